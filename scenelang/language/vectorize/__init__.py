"""Run the independent turns of a loop together, on NumPy arrays."""

MOST_LANES = 16_384
"""Turns that are run at a time."""
