"""A file for each family of shapes, each a batch in and spans out. `families` picks among them."""
