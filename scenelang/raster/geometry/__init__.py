"""The arithmetic that families of shapes share: paths, sides, bands, closed forms and bounds."""
