"""The playground: a page, and a local server that renders for it. Its routes are private to that page."""
