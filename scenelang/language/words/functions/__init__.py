"""The built-in functions by subject. Each file has their records, their plain forms and their array forms."""
