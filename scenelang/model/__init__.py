"""Geometry, style and the display list: all that the language and the renderer have in common."""
