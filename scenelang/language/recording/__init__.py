"""From what running code draws, with its pens and transforms, to the display list."""
