"""From source text to a `Scene`: `program` parses, analyses and compiles it once, and runs it for any frame."""
