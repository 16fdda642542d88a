"""Make a record of a function of Python's own that works on strings and whole numbers."""

import math
import re
from collections.abc import Callable
from typing import Any

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import listed
from scenelang.language.runtime import sequences, values
from scenelang.language.runtime.lists import List
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.values import Value, brief

from .builtin import Builtin, metered

_SLOW_SEARCHES = "strip", "lstrip", "rstrip", "rfind", "rindex", "rsplit", "rpartition"
"""At worst, these go through their argument once for each character."""


def borrowed(function: Callable[..., Any], usage: str, help: str, largest: float = 2**53, **fields: Any) -> Builtin:
    """Square brackets in the usage hold what may be left out. `largest` bounds the numbers, and so the work."""

    def plain(meter: Meter, *arguments: Value, **named: Value) -> Value:
        given = [_for_python(meter, value, largest) for value in arguments]
        options = {name: _for_python(meter, value, largest) for name, value in named.items()}
        if function.__name__ in _SLOW_SEARCHES and type(given[0]) is str and given[1:] and type(given[1]) is str:
            meter.handle(len(given[0]) * len(given[1]) // 64)
        try:
            return _from_python(meter, function(*given, **options))
        except OverflowError:
            raise limits.too_large() from None
        except (TypeError, ValueError):
            shown = listed(map(brief, [*arguments, *named.values()]), "and")
            raise SceneError(f"{record.name} cannot take {shown}", hint=f"write {usage}. {help}") from None

    subject, _, parameters = usage.partition("(")
    needed, most = (len(re.findall(r"\w+", part)) + ("." in subject) for part in (parameters.split("[")[0], parameters))
    record = metered(usage, help, needed, math.inf if "..." in usage else most, plain, **fields)
    return record


def _for_python(meter: Meter, value: Value, largest: float) -> Any:
    """Whatever Python would mistake for something else stays as it is, and Python refuses it."""
    if type(value) is str:
        meter.handle(len(value) // 8)
    elif type(value) is float and value.is_integer():
        return int(values.between(value, -largest, largest, "this number"))
    elif type(value) is List:
        return tuple(sequences.read(meter, value, 4))
    elif type(value) is int:
        return None if values.is_none(value) else complex(value)
    return value


def _from_python(meter: Meter, result: Any) -> Value:
    if type(result) is str:
        sequences.make_room(meter, len(result))
        return result
    if type(result) is bool:
        return result
    if type(result) is int:
        return float(result)
    return List(list(sequences.read(meter, List(result), 8)))
