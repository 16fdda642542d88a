"""Where algorithms differ, and why."""
