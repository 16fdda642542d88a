"""What compiled code calls while it runs: values, built-in functions, limits, and the recording of shapes."""
