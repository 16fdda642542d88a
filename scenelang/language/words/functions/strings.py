"""Functions and methods of strings."""

from typing import Any

from scenelang.base import limits
from scenelang.language.runtime import formatting, values
from scenelang.language.runtime.kinds import NUMBER, STRING, TRUTH, Kind
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.sequences import make_room, read, whole_index
from scenelang.language.runtime.values import Value

from .borrowed import borrowed
from .builtin import Builtin, CallKinds, metered


def _replace(meter: Meter, subject: Value, old: Value, new: Value, count: Value = -1.0) -> str:
    text, old, new = map(values.string, (subject, old, new))
    meter.handle(len(text) // 8)
    times, most = text.count(old), whole_index(count)
    times = times if most < 0 else min(times, most)
    make_room(meter, len(text) + times * (len(new) - len(old)))
    return text.replace(old, new, times)


def _join(meter: Meter, subject: Value, parts: Value) -> str:
    separator, pieces = values.string(subject), list(map(values.string, read(meter, parts, 2)))
    make_room(meter, sum(map(len, pieces)) + len(separator) * max(len(pieces) - 1, 0))
    return separator.join(pieces)


def _format(meter: Meter, value: Value, spec: Value = "") -> str:
    return formatting.field(meter, value, formatting.checked_format(values.string(spec)))


def _character(code: int) -> str:
    return chr(code).encode().decode()  # which refuses half of a surrogate pair


def _strings(call: CallKinds) -> Kind:
    return call.list_of(STRING)


def _method(signature: str, help: str, gives: Any = STRING, **fields: Any) -> Builtin:
    function = getattr(str, signature.partition("(")[0])
    return borrowed(function, f"s.{signature}", help, limits.STRING_LENGTH, gives=gives, **fields)


RECORDS = [
    metered(
        "str(value)", "The value as a string.", 0, 1,
        lambda meter, value="": formatting.written(meter, value, quotes=True), gives=STRING,
    ),
    metered('format(value, ".2f")', "The value as a string, in a format.", 1, 2, _format, gives=STRING),
    borrowed(ord, "ord(character)", "The number of one character."),
    borrowed(_character, "chr(number)", "The character that has this number.", gives=STRING),
    borrowed(bin, "bin(n)", "A whole number in binary digits.", gives=STRING),
    borrowed(oct, "oct(n)", "A whole number in octal digits.", gives=STRING),
    borrowed(hex, "hex(n)", "A whole number in hexadecimal digits.", gives=STRING),
]  # fmt: skip

COUNT = _method("count(piece[, start, end])", "How often a piece occurs.", NUMBER)
INDEX = _method("index(piece[, start, end])", "Where a piece first stands; it must be there, unlike for find.", NUMBER)
"""These two are reached through the methods of lists that have the same names."""

METHOD_RECORDS = [
    metered("s.replace(old, new)", "The string with a piece replaced everywhere.", 3, 4, _replace, gives=STRING),
    metered('"".join(list)', "The strings of a list, with this one between them.", 2, 2, _join, gives=STRING),
    _method(
        "split([sep, maxsplit])", "The pieces between spaces, or a separator.", _strings, keywords=("sep", "maxsplit"),
    ),
    _method("rsplit([sep, maxsplit])", "As split, from the right.", _strings, keywords=("sep", "maxsplit")),
    _method("splitlines([keepends])", "The lines.", _strings),
    _method("partition(sep)", "What comes before a separator, that itself, and the rest.", _strings),
    _method("rpartition(sep)", "As partition, at the last separator.", _strings),
    _method("find(piece[, start, end])", "Where a piece first stands, or -1.", NUMBER),
    _method("rfind(piece[, start, end])", "Where a piece last stands, or -1.", NUMBER),
    _method("rindex(piece[, start, end])", "Where a piece last stands; it must be there, unlike for rfind.", NUMBER),
    _method("startswith(piece[, start, end])", "Whether it begins with a piece.", TRUTH),
    _method("endswith(piece[, start, end])", "Whether it ends with a piece.", TRUTH),
    _method("removeprefix(piece)", "The string without a piece at its start."),
    _method("removesuffix(piece)", "The string without a piece at its end."),
    _method("strip([characters])", "The string without spaces, or these characters, at its ends."),
    _method("lstrip([characters])", "As strip, at the start."),
    _method("rstrip([characters])", "As strip, at the end."),
    _method("ljust(width[, fill])", "The string, padded on the right."),
    _method("rjust(width[, fill])", "The string, padded on the left."),
    _method("center(width[, fill])", "The string, padded on both sides."),
    _method("zfill(width)", "The string, padded with zeros."),
    _method("upper()", "In capitals."),
    _method("lower()", "In small letters."),
    _method("casefold()", "In small letters, for comparing."),
    _method("swapcase()", "With capitals and small letters exchanged."),
    _method("capitalize()", "With a capital first."),
    _method("title()", "With a capital first in every word."),
    _method("isalpha()", "Whether it is all letters.", TRUTH),
    _method("isalnum()", "Whether it is all letters and digits.", TRUTH),
    _method("isdigit()", "Whether it is all digits.", TRUTH),
    _method("isdecimal()", "Whether it is all decimal digits.", TRUTH),
    _method("isnumeric()", "Whether it is all numerals.", TRUTH),
    _method("isspace()", "Whether it is all spaces.", TRUTH),
    _method("isupper()", "Whether all its letters are capitals.", TRUTH),
    _method("islower()", "Whether all its letters are small.", TRUTH),
    _method("istitle()", "Whether every word has a capital first.", TRUTH),
    _method("isascii()", "Whether it is all ASCII.", TRUTH),
]  # fmt: skip
