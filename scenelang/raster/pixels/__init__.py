"""What every family of shapes works with: the batch that it is given, spans, and the framebuffer."""
