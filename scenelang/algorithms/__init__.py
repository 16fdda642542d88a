"""The textbook algorithms: numbers in, steps out. They know no colour and no canvas, and explain nothing."""
