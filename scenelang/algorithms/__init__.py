"""The textbook algorithms: numbers in, steps out. They know no colour, no canvas and no wording."""
