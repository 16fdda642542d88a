"""From text to a tree of plain nodes, or to an error that says what to type instead."""
