"""Run the independent turns of a loop together, on NumPy arrays. No pixel depends on this package."""
