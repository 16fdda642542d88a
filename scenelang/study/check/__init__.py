"""Hold the pixels of a student's own program against a scene, and explain the difference."""
