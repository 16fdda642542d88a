"""Hold the clauses that were written against those that the statement takes."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.own import PARAMETERS
from scenelang.base import colors
from scenelang.base.diagnostics import SceneError, Span
from scenelang.base.phrases import listed, shortened, suggestion
from scenelang.language.words import validators
from scenelang.language.words.clauses import BY_SPELLING, TAKEN, Clause, Flag, Words, advice
from scenelang.language.words.statements import STATEMENTS

from . import using
from .nodes import Clauses, Conditional, Constant, Expression, Group, ListOf, Name, Named, Setting, Template, Using


class Written(NamedTuple):
    """A clause as the parser found it. A flag has no value."""

    word: str
    span: Span
    value: Expression | list[Named] | None
    end: int


def check(statement: str, written: Sequence[Written]) -> Clauses:
    records = [BY_SPELLING[clause.word] for clause in written]
    settings = [record.sets for record in records]
    checked: list[tuple[str, Expression]] = []
    for index, (record, clause) in enumerate(zip(records, written, strict=True)):
        if record.word not in TAKEN[statement]:
            raise _not_taken(statement, clause)
        if record.sets in settings[:index]:
            earlier = written[settings.index(record.sets)].word
            problem = "is given twice" if earlier == clause.word else f"sets what '{earlier}' has set already"
            raise SceneError(f"'{clause.word}' {problem}", clause.span, "remove one of them.")
        if isinstance(clause.value, list):
            checked += of_using(clause.value, _families(statement, settings))
        elif clause.value is None:
            setting = record.takes.setting if isinstance(record.takes, Flag) else record.alone
            checked.append((record.sets, Setting(*clause.span, setting)))
        else:
            checked.append((record.sets, _in_context(record, clause.value)))
    return tuple(checked)


def of_using(written: list[Named], families: Sequence[Family]) -> Clauses:
    """Any name that may be a function's is left until the scene's names are known."""
    if PARAMETERS.keys().isdisjoint(families) or all(using.is_textbooks(named, families) for named in written):
        return using.resolve(written, families)
    return (("using", Using(written[0].span[0], written[-1].end, tuple(written), tuple(families))),)


def _not_taken(statement: str, clause: Written) -> SceneError:
    if clause.word == "radius" and "r" in TAKEN[statement]:
        return SceneError(f"'{statement}' has no clause called 'radius'", clause.span, "write 'r', as in r=10.")
    hint = "put -> between the points." if clause.word == "to" and statement != "circle" else advice(statement)
    return SceneError(f"'{statement}' cannot use '{clause.word}'", clause.span, hint)


def insist_on_point(group: Group) -> None:
    """Brackets that a drawing statement is given directly were meant as a point, or as a call in another language."""
    if len(group.entries) != 2:
        raise bad_group(len(group.entries), group.span)
    group.must_be_point = True


def bad_group(count: int, span: Span) -> SceneError:
    hint = "a shape takes points as (x, y), a colour is rgb(r, g, b), and a line needs no brackets: line 0,0 -> 5,2"
    return SceneError(f"round brackets hold one value or a point here, but these hold {count} values", span, hint)


def _families(statement: str, settings: list[str]) -> Sequence[Family]:
    """The radii of an arc or a pie tell whether it is part of a circle or of an ellipse."""
    if statement in ("arc", "pie") and ("r" in settings or "a" in settings):
        return [Family.CIRCLE if "r" in settings else Family.ELLIPSE]
    return STATEMENTS[statement].families


def _in_context(record: Clause, value: Expression) -> Expression:
    takes = record.takes
    match value:
        case Group():
            insist_on_point(value)
        case Conditional():
            value.if_true, value.if_false = _in_context(record, value.if_true), _in_context(record, value.if_false)
        case Name() if takes is validators.COLOR:
            value.is_color = True
        case ListOf() if takes is validators.COLOR:
            for entry in value.entries:
                if isinstance(entry, Name) and entry.name.lower() in colors.NAMES:
                    entry.is_color = True
        case Template() if takes is validators.FONT and all(isinstance(part, Constant) for part in value.parts):
            return Constant(*value.span, value.raw.replace("\\", "/"))  # fonts\new.ttf holds no line break
        case Constant() if isinstance(takes, Words):
            return Setting(*value.span, _one_of(takes, record.word, value))
    return value


def _one_of(words: Words, clause: str, written: Constant) -> str:
    letters = written.value.replace("_", "").replace("centre", "center").replace("mitre", "miter")
    for word in words:
        if letters == re.sub("[-_]", "", word):
            return word
    hint = suggestion(written.value, words, f"It can be {listed(words)}.")
    raise SceneError(f"'{clause}' cannot be '{shortened(written.value)}'", written.span, hint)
