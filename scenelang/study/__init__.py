"""Learning from the pixels: traces, comparisons, and checks of other programs."""
