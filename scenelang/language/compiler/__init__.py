"""From the tree to Python code: names are resolved, kinds and effects are inferred, and code is built."""
