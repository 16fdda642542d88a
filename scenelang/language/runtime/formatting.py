"""Put values into strings."""

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError

from . import sequences, values
from .lists import List
from .meter import Meter
from .values import Value


def field(meter: Meter, value: Value, spec: str) -> str:
    """What `{value:spec}` inserts. A whole number is formatted as Python's int is, and any other as its float."""
    if type(value) is List:
        text = values.as_text(value)
        meter.handle(16 * len(text))
        sequences.check_length(len(text), limits.TEXT_LENGTH)
        value = text
    if not spec:
        return values.as_text(value)
    try:
        if type(value) is not float:
            return format(values.as_text(value), spec)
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
