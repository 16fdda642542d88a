"""Read what a student's program made."""
