"""From the analysed tree to Python code."""
