"""Which clauses each statement takes, and what their values must be."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from .. import limits
from ..algorithms.catalog import FAMILIES
from ..algorithms.steps import snap
from ..diagnostics import SceneError, Span, listed, shortened, suggestion
from . import using, values
from .expressions import ColorName, Constant, Expression, Name, Template
from .state import Scope
from .values import Value

_STROKE = "using color width dash"
_SHAPES = {
    "point": "using color",
    "line": _STROKE,
    "curve": _STROKE,
    "rect": f"{_STROKE} fill",
    "polygon": f"{_STROKE} fill rule",
    "circle": f"r at {_STROKE} fill",
    "ellipse": f"a b at {_STROKE} fill",
    "arc": f"r a b from to at {_STROKE} fill",
    "flood": "color neighbors until",
    "text": "at color size align font",
}
_OTHERS = {
    "pen": f"{_STROKE} {' '.join(_SHAPES.values())}",
    "canvas": "origin y background zoom grid axes",
    "frames": "fps",
    "translate": "",
    "rotate": "about",
    "scale": "about",
    "shear": "about",
    "clip": "using",
}
TAKEN = {statement: tuple(dict.fromkeys(words.split())) for statement, words in (_SHAPES | _OTHERS).items()}

FAMILY = {
    "point": "point", "line": "line", "rect": "line", "polygon": "line", "curve": "curve",
    "circle": "circle", "ellipse": "ellipse", "clip": "clip",
}  # fmt: skip

_SYNONYMS = {"colour": "color", "rx": "a", "ry": "b", "neighbours": "neighbors"}
_WORDS = {
    "rule": ("evenodd", "nonzero"),
    "align": ("left", "center", "right"),
    "origin": ("bottom-left", "center", "top-left"),
    "y": ("up", "down"),
}


class Dash(NamedTuple):
    lengths: tuple[int, ...]
    times_width: bool = False

    def for_width(self, width: int) -> tuple[int, ...]:
        return tuple(width * length for length in self.lengths) if self.times_width else self.lengths


_NAMED_DASHES = {"solid": Dash(()), "dashed": Dash((6, 3), True), "dotted": Dash((1, 2), True)}


class Written(NamedTuple):
    """A clause as the parser found it. A flag has no value."""

    word: str
    span: Span
    value: Expression | list[using.Named] | None
    end: int


Clauses = tuple[tuple[str, Expression, Callable[[Value], Any]], ...]
"""Checked clauses: each setting's name, its expression and its check. `using` is set for a family, as `using line`."""


def words_of(statement: str) -> list[str]:
    return [word for taken in TAKEN[statement] for word in ([*_NAMED_DASHES, "dash"] if taken == "dash" else [taken])]


def advice(statement: str) -> str:
    words = words_of(statement)
    return f"'{statement}' takes {listed(words, 'and') if words else 'no clauses'}."


def check(statement: str, written: Sequence[Written]) -> Clauses:
    settings = [
        "dash" if clause.word in _NAMED_DASHES else _SYNONYMS.get(clause.word, clause.word) for clause in written
    ]
    checked: list[tuple[str, Expression, Callable[[Value], Any]]] = []
    for index, (setting, clause) in enumerate(zip(settings, written, strict=True)):
        if setting not in TAKEN[statement]:
            hint = "put -> between the points." if setting == "to" and statement != "circle" else advice(statement)
            raise SceneError(f"'{statement}' cannot use '{clause.word}'", clause.span, hint)
        if setting in settings[:index]:
            earlier = written[settings.index(setting)].word
            problem = "is given twice" if earlier == clause.word else f"sets what '{earlier}' has set already"
            raise SceneError(f"'{clause.word}' {problem}", clause.span, "remove one of them.")
        if isinstance(clause.value, list):
            resolved = using.resolve(clause.value, _families(statement, settings))
            checked += [(f"using {family}", choices, _as_it_is) for family, choices in resolved.items()]
        elif clause.value is None:
            checked.append((setting, Constant(*clause.span, _NAMED_DASHES.get(clause.word, True)), _as_it_is))
        else:
            checked.append((setting, _in_context(setting, clause.value), _CHECKS.get(setting, _as_it_is)))
    return tuple(checked)


def evaluate(clauses: Clauses, scope: Scope) -> dict[str, Any]:
    return {setting: expression.read(scope, check) for setting, expression, check in clauses}


def _families(statement: str, settings: list[str]) -> list[str]:
    if statement == "arc":
        return ["circle"] if "r" in settings else ["ellipse"] if "a" in settings else ["circle", "ellipse"]
    return [FAMILY[statement]] if statement in FAMILY else list(FAMILIES)


def _in_context(setting: str, value: Expression) -> Expression:
    if _CHECKS.get(setting) is values.color and isinstance(value, Name):
        return ColorName(value.start, value.end, value.name)
    if setting == "font" and isinstance(value, Template) and all(isinstance(part, str) for part in value.parts):
        return Constant(value.start, value.end, value.raw.replace("\\", "/"))  # fonts\new.ttf holds no line break
    if setting in _WORDS and isinstance(value, Constant):
        words = {word.replace("-", ""): word for word in _WORDS[setting]}
        word = words.get(value.value.replace("_", "").replace("centre", "center"))
        if word is None:
            hint = suggestion(value.value, words.values(), f"It can be {listed(words.values())}.")
            raise SceneError(f"'{setting}' cannot be '{shortened(value.value)}'", value.span, hint)
        return Constant(value.start, value.end, word)
    return value


def _as_it_is(value: Value) -> Value:
    return value


def radius(value: Value) -> Any:
    if not values.everywhere(values.number(value) >= -1e-9):
        raise SceneError(f"a radius cannot be negative, but this is {values.brief(value)}", hint="use 0 or more.")
    return value


def _pixels(value: Value, what: str) -> int:
    if values.one_number(value) <= 0:
        raise SceneError(f"{what} must be more than 0, not {values.brief(value)}", hint="the smallest is 1 pixel.")
    return max(1, int(snap(values.between(value, 0, limits.WIDTH, what))))


def _dash(value: Value) -> Dash:
    hint = "write the lengths on and off, as in dash [6,3]."
    if not isinstance(value, values.Items):
        raise values.mismatch("a list of lengths", value, hint)
    values.check_count(value.count)
    lengths = tuple(snap(values.between(values.one_number(n), 0, limits.COORDINATE, "a dash's length")) for n in value)
    if not any(lengths):
        raise SceneError("a dash pattern needs a length of 1 or more", hint=hint)
    return Dash(lengths * 2 if len(lengths) % 2 else lengths)


def _neighbors(value: Value) -> int:
    if values.one_number(value) not in (4, 8):
        raise SceneError(f"a pixel has 4 or 8 neighbours, not {values.brief(value)}", hint="write neighbors 4 or 8.")
    return int(value)


def _font(value: Value) -> str:
    if type(value) is not str:
        raise values.mismatch("a file name", value, 'write it in quotes, as in font "myfont.ttf".')
    return value


_CHECKS: dict[str, Callable[[Value], Any]] = {
    **dict.fromkeys(["color", "fill", "until", "background"], values.color),
    **dict.fromkeys(["at", "about"], values.point),
    **dict.fromkeys(["r", "a", "b"], radius),
    **dict.fromkeys(["from", "to"], values.one_number),
    "width": lambda value: _pixels(value, "the width"),
    "size": lambda value: _pixels(value, "the text size"),
    "zoom": lambda value: values.whole(value, 1, limits.SIDE, "the zoom"),
    "fps": lambda value: values.between(values.one_number(value), 0.01, 1000, "fps"),
    "dash": _dash,
    "neighbors": _neighbors,
    "font": _font,
}
