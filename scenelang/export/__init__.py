"""From a framebuffer to files. Decoration is laid out once, on a sheet that PNG and SVG both draw."""
