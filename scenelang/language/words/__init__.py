"""One record for each statement, clause and built-in function."""
