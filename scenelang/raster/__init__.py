"""From the display list to pixels. Each family of shapes turns a table into spans, and one painter paints them."""
