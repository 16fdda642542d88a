"""What is learned from the tree before it runs: what names mean, the kinds of values, and effects."""
