"""The other labs: fills, curves, clipping and transforms, each with its conventions and its usual faults."""
