"""Run a student's own program."""
