"""Which clauses each statement takes."""

from collections.abc import Sequence
from typing import NamedTuple

from scenelang.algorithms.catalog import FAMILIES
from scenelang.base import colors
from scenelang.base.diagnostics import SceneError, Span, listed, shortened, suggestion

from . import using
from .nodes import Clauses, Conditional, Constant, Expression, Group, ListOf, Name, Template

_STROKE = "using color width dash cap join samples"
_SHAPES = {
    "point": "using color",
    "line": _STROKE,
    "curve": _STROKE,
    "rect": f"{_STROKE} fill radius",
    "polygon": f"{_STROKE} fill rule",
    "circle": f"r at {_STROKE} fill",
    "ellipse": f"a b at {_STROKE} fill",
    "arc": f"r a b from to at {_STROKE} fill",
    "pie": f"r a b from to at {_STROKE} fill",
    "flood": "using color neighbors until",
    "text": "at color size align valign font",
}
_OTHERS = {
    "pen": f"{_STROKE} {' '.join(_SHAPES.values())}",
    "canvas": "origin y background zoom grid axes",
    "frames": "fps",
    "translate": "",
    "rotate": "about",
    "scale": "about",
    "shear": "about",
    "reflect": "",
    "clip": "using",
    "viewport": "using",
}
TAKEN = {statement: tuple(dict.fromkeys(words.split())) for statement, words in (_SHAPES | _OTHERS).items()}

FAMILY = {
    "point": "point", "line": "line", "rect": "line", "polygon": "line", "curve": "curve",
    "circle": "circle", "ellipse": "ellipse", "flood": "flood", "clip": "clip", "viewport": "clip",
}  # fmt: skip

COLORS = ("color", "fill", "until", "background")

_SYNONYMS = {"colour": "color", "rx": "a", "ry": "b", "neighbours": "neighbors", "smooth": "samples"}
WORDS = {
    "rule": ("evenodd", "nonzero"),
    "align": ("left", "center", "right"),
    "valign": ("top", "middle", "baseline", "bottom"),
    "cap": ("butt", "round", "square"),
    "join": ("round", "miter", "bevel"),
    "origin": ("bottom-left", "center", "top-left"),
    "y": ("up", "down"),
}


class Dash(NamedTuple):
    lengths: tuple[int, ...]
    times_width: bool = False

    def for_width(self, width: float) -> tuple[float, ...]:
        return tuple(width * length for length in self.lengths) if self.times_width else self.lengths


_NAMED_DASHES = {"solid": Dash(()), "dashed": Dash((6, 3), True), "dotted": Dash((1, 2), True)}
FLAGS = _NAMED_DASHES | {"smooth": 4.0, "grid": True, "axes": True}
"""The clauses that take no value, each with its setting."""


class Written(NamedTuple):
    """A clause as the parser found it. A flag has no value."""

    word: str
    span: Span
    value: Expression | list[using.Named] | None
    end: int


def words_of(statement: str) -> list[str]:
    flags = {"dash": list(_NAMED_DASHES), "samples": ["smooth"]}
    return [word for taken in TAKEN[statement] for word in [*flags.get(taken, []), taken]]


def advice(statement: str) -> str:
    words = words_of(statement)
    return f"'{statement}' takes {listed(words, 'and') if words else 'no clauses'}."


def check(statement: str, written: Sequence[Written]) -> Clauses:
    settings = [
        "dash" if clause.word in _NAMED_DASHES else _SYNONYMS.get(clause.word, clause.word) for clause in written
    ]
    checked: list[tuple[str, Expression]] = []
    for index, (setting, clause) in enumerate(zip(settings, written, strict=True)):
        if setting == "radius" and "r" in TAKEN[statement] and statement != "pen":
            raise SceneError(f"'{statement}' has no clause called 'radius'", clause.span, "write 'r', as in r=10.")
        if setting not in TAKEN[statement]:
            hint = "put -> between the points." if setting == "to" and statement != "circle" else advice(statement)
            raise SceneError(f"'{statement}' cannot use '{clause.word}'", clause.span, hint)
        if setting in settings[:index]:
            earlier = written[settings.index(setting)].word
            problem = "is given twice" if earlier == clause.word else f"sets what '{earlier}' has set already"
            raise SceneError(f"'{clause.word}' {problem}", clause.span, "remove one of them.")
        if isinstance(clause.value, list):
            resolved = using.resolve(clause.value, families_of(statement, settings))
            checked += [(f"using {family}", choices) for family, choices in resolved.items()]
        elif clause.value is None:
            checked.append((setting, Constant(*clause.span, FLAGS[clause.word])))
        else:
            checked.append((setting, _in_context(setting, clause.value)))
    return tuple(checked)


def insist_on_point(group: Group) -> None:
    """Brackets that a drawing statement is given directly were meant as a point, or as a call in another language."""
    if len(group.entries) != 2:
        raise bad_group(len(group.entries), group.span)
    group.must_be_point = True


def bad_group(count: int, span: Span) -> SceneError:
    hint = "a shape takes points as (x, y), a colour is rgb(r, g, b), and a line needs no brackets: line 0,0 -> 5,2"
    return SceneError(f"round brackets hold one value or a point here, but these hold {count} values", span, hint)


def families_of(statement: str, settings: list[str]) -> list[str]:
    if statement in ("arc", "pie"):
        return ["circle"] if "r" in settings else ["ellipse"] if "a" in settings else ["circle", "ellipse"]
    if statement == "polygon":
        return ["line", "fill"]
    return [FAMILY[statement]] if statement in FAMILY else list(FAMILIES)


def _in_context(setting: str, value: Expression) -> Expression:
    if isinstance(value, Group):
        insist_on_point(value)
    if setting in COLORS and isinstance(value, Name):
        value.is_color = True
    if setting in COLORS and isinstance(value, ListOf):
        value.entries = [
            _in_context(setting, e) if isinstance(e, Name) and e.name.lower() in colors.NAMES else e
            for e in value.entries
        ]
    if isinstance(value, Conditional):
        value.if_true, value.if_false = _in_context(setting, value.if_true), _in_context(setting, value.if_false)
    if setting == "font" and isinstance(value, Template) and all(isinstance(part, Constant) for part in value.parts):
        return Constant(value.start, value.end, value.raw.replace("\\", "/"))  # fonts\new.ttf holds no line break
    if setting in WORDS and isinstance(value, Constant) and isinstance(value.value, str):
        words = {word.replace("-", ""): word for word in WORDS[setting]}
        word = words.get(value.value.replace("_", "").replace("centre", "center").replace("mitre", "miter"))
        if word is None:
            hint = suggestion(value.value, words.values(), f"It can be {listed(words.values())}.")
            raise SceneError(f"'{setting}' cannot be '{shortened(value.value)}'", value.span, hint)
        return Constant(value.start, value.end, word)
    return value
