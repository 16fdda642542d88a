"""From source text to a scene: the parser, and a tree whose nodes evaluate themselves."""
