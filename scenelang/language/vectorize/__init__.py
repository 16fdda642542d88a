"""Run the independent turns of a loop together, on NumPy arrays. Nothing but speed depends on this package."""
