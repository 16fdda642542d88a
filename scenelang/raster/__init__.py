"""From shapes to pixels. NumPy kernels here stand beside the readable algorithms, and tests hold them equal."""
