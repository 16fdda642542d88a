"""The steps of the algorithms, as tables and figures."""
