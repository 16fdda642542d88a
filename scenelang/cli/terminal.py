"""Tell a terminal from a file or a pipe."""

import os
from typing import TextIO


def is_terminal(stream: TextIO) -> bool:
    if os.name != "nt" or not stream.isatty():
        return stream.isatty()
    try:
        os.get_terminal_size(stream.fileno())  # NUL says that it is one, but it has no size
    except OSError:
        return False
    return True
