"""What every other part shares: errors with places, limits, decoding, colours, fonts and arrays."""
