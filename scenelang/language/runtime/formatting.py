"""Put values into strings."""

import re

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import shortened

from . import sequences, values
from .dicts import Dict
from .lists import List
from .meter import Meter
from .values import Value

_FORMAT = re.compile(r"(?:.?[<>^=])?[-+ ]?#?[0-9]{0,4}[,_]?(?:\.[0-9]{1,2})?[bdeEfFgGosxX%]?")


def checked_format(spec: str) -> str:
    if not _FORMAT.fullmatch(spec):
        hint = 'write formats as in Python: "{m:02}" pads with zeros, and "{v:.2f}" keeps two decimals.'
        raise SceneError(f"'{shortened(spec)}' is not a format", hint=hint)
    return spec


def written(meter: Meter, value: Value, quotes: bool = False) -> str:
    text = values.as_text(value, quotes=quotes)
    if type(value) is List or type(value) is Dict:
        meter.handle(16 * len(text))
        sequences.check_length(len(text), limits.TEXT_LENGTH)
    return text


def field(meter: Meter, value: Value, spec: str) -> str:
    """What `{value:spec}` inserts. A whole number is formatted as Python's int is, and any other as its float."""
    if not spec:
        return written(meter, value)
    try:
        if type(value) is not float:
            return format(written(meter, value), spec)
        if "." in spec or spec[-1] in "eEfFgG%":
            return format(value + 0.0, spec)
        return format(int(value) if value.is_integer() else float(values.as_text(value)), spec)
    except ValueError:
        hint = "round( ) makes a number whole." if type(value) is float else "this format is for numbers."
        raise SceneError(f"the format '{spec}' does not suit {values.brief(value)}", hint=hint) from None


def joined(meter: Meter, *pieces: str) -> str:
    length = sum(map(len, pieces))
    if length >= sequences.CHARACTERS_AN_ITEM:
        sequences.make_room(meter, length)
    return "".join(pieces)
