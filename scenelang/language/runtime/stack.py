"""Make room for deep calls."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError

_STACK_FRAMES = 7 * limits.CALL_DEPTH  # the deepest calls that the limits allow, each inside the deepest blocks
_stack_lock = threading.Lock()
_stack_users: list[int] = []


@contextmanager
def deep_stack() -> Iterator[None]:
    """Raise Python's recursion limit for as long as any thread is running a scene."""
    with _stack_lock:
        _stack_users.append(_stack_users[0] if _stack_users else sys.getrecursionlimit())
        sys.setrecursionlimit(max(_STACK_FRAMES, _stack_users[0]))
    try:
        yield
    except RecursionError:
        hint = "break the longest expression, or the deepest list, into parts."
        raise SceneError("this scene is nested too deeply to work out", hint=hint) from None
    finally:
        with _stack_lock:
            usual = _stack_users.pop()
            if not _stack_users:
                sys.setrecursionlimit(usual)
