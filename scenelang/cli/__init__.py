"""The `scenelang` command."""
