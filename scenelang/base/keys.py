"""The keys that a scene can be given, and when they are pressed."""

import re
import string
import unicodedata
from operator import index
from typing import Any, NamedTuple

from .diagnostics import SceneError
from .phrases import shortened, suggestion

NAMED_KEYS = "up", "down", "left", "right", "space"
KEYS = (*NAMED_KEYS, *string.ascii_lowercase, *string.digits)
ADVICE = "The keys are up, down, left, right, space, a to z and 0 to 9."

GivenPress = int | str | tuple[int, str]
"""A frame for the space bar, or a frame and a key, as a pair or as in "40:up"."""


class Press(NamedTuple):
    frame: int
    key: str


def press_of(given: Any) -> Press:
    frame, key = given if isinstance(given, tuple | list) and len(given) == 2 else (given, "space")
    if isinstance(given, str) and (
        written := re.fullmatch(r"(\d{1,16})(?::(.*))?", unicodedata.normalize("NFKC", given))
    ):
        frame, key = int(written[1]), "space" if written[2] is None else written[2]
    if str(key).lower() not in KEYS:
        advice = f"{ADVICE} Write a press as in 40:up."
        raise SceneError(f"no key is called '{shortened(str(key))}'", hint=suggestion(str(key), NAMED_KEYS, advice))
    return Press(frame_number(frame, "a press"), str(key).lower())


def frame_number(value: Any, what: str) -> int:
    try:
        if 0 <= index(value) <= 2**53:
            return index(value)
    except TypeError:
        pass
    raise SceneError(f"{what} cannot be numbered {value!r}", hint="frames are whole numbers, counted from 0.")
