"""The `using` clause: match the names and options that were written against the catalog."""

from collections.abc import Sequence
from typing import NamedTuple

from ...algorithms.catalog import FAMILIES, Algorithm, Choice
from ...diagnostics import SceneError, Span, listed, shortened, suggestion
from .nodes import Algorithms, Constant, Expression, Name

MOST_CONTENDERS = 6


class Option(NamedTuple):
    name: str
    span: Span
    value: Expression


class Named(NamedTuple):
    """An algorithm as it was written."""

    name: str
    span: Span
    options: list[Option]
    end: int


def resolve(written: Sequence[Named], families: Sequence[str]) -> dict[str, Expression]:
    """For each family that has all of these algorithms, an expression that gives its tuple of choices."""
    if len(written) > MOST_CONTENDERS:
        raise too_many(written[MOST_CONTENDERS].span)
    start, end = written[0].span[0], written[-1].end
    resolved: dict[str, Expression] = {}
    failures = []
    # Families that know the most names go first, for their complaints are the most useful.
    for family in sorted(families, key=lambda f: -sum(named.name in FAMILIES[f] for named in written)):
        try:
            choices = [_choice(named, family, families) for named in written]
        except SceneError as error:
            failures.append(error)
            continue
        if len(choices) > 1 and family == "clip":
            failures.append(SceneError("a clip takes one algorithm", written[1].span, "remove the others."))
        elif steps := [value for choice in choices for _, value in choice.given if isinstance(value, Expression)]:
            resolved[family] = Algorithms(start, end, tuple(choices), steps)
        else:
            resolved[family] = Constant(start, end, tuple(choices))
    if not resolved:
        raise failures[0]
    return resolved


def too_many(span: Span | None) -> SceneError:
    return SceneError(f"a comparison takes at most {MOST_CONTENDERS} contenders", span, "split it into two.")


def _choice(named: Named, family: str, families: Sequence[str]) -> Choice:
    algorithm = FAMILIES[family].get(named.name)
    if algorithm is None:
        names = dict.fromkeys(name for other in families for name in FAMILIES[other])
        if named.name in names:
            hint = "name algorithms of one kind of shape; 'scenelang algorithms' lists them."
            raise SceneError(f"no shape has both '{named.name}' and the other algorithms here", named.span, hint)
        kind, users = (f"{family} ", f"{family.capitalize()}s") if len(families) == 1 else ("", "Shapes")
        hint = suggestion(named.name, names, f"{users} can use {listed(names)}.")
        raise SceneError(f"no {kind}algorithm is called '{shortened(named.name)}'", named.span, hint)
    given: dict[str, str | Expression] = {}
    for option in named.options:
        if option.name in given:
            raise SceneError(f"the option '{option.name}' is given twice", option.span, "remove one of them.")
        given[option.name] = _option(option, algorithm)
    return Choice(family, named.name, tuple(given.items()))


def _option(option: Option, algorithm: Algorithm) -> str | Expression:
    options = algorithm.options
    if option.name not in options:
        advice = f"It takes {listed(options, 'and')}." if options else "It takes no options."
        message = f"the {algorithm.family} algorithm '{algorithm.name}' has no option '{shortened(option.name)}'"
        raise SceneError(message, option.span, suggestion(option.name, options, advice))
    words = options[option.name]
    if not words:
        return option.value
    word = option.value.name.lower() if isinstance(option.value, Name) else ""
    if word not in words:
        message = f"'{option.name}' cannot be {repr(shortened(word)) if word else 'this'}"
        raise SceneError(message, option.value.span, suggestion(word, words, f"It can be {listed(words)}."))
    return word
