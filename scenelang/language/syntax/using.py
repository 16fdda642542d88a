"""The `using` clause: match the names and options that were written against the catalog."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from typing import assert_never

from scenelang.algorithms.algorithm import Algorithm, Family, Option, Takes
from scenelang.algorithms.catalog import ALGORITHMS, FAMILIES, OTHER_NAMES, Choice
from scenelang.algorithms.own import PARAMETERS, Routine
from scenelang.algorithms.seed_fills import DIAGONALS, DIRECTIONS
from scenelang.base.diagnostics import SceneError, Span
from scenelang.base.phrases import listed, near_miss, shortened, suggestion

from .nodes import Algorithms, Clauses, Constant, Expression, Name, Named, Setting, Template, WrittenOption

MOST_CONTENDERS = 6

_SAME_FORMS = {
    "5/4-r": "1.25-r", "2(1-r)": "2-2r", "a+b/2": "a+0.5b", "1/2-k": "0.5-k", "-1/2": "-0.5", "dy-0.5dx": "dy-dx/2",
}  # fmt: skip


def is_textbooks(named: Named, families: Sequence[Family]) -> bool:
    return any(OTHER_NAMES.get(named.name, named.name) in FAMILIES[family] for family in families)


def resolve(written: Sequence[Named], families: Sequence[Family], own: Mapping[str, Routine] = {}) -> Clauses:
    """For each family that has all of these algorithms, its setting. `own` has the names that are the scene's."""
    if len(written) > MOST_CONTENDERS:
        raise too_many(written[MOST_CONTENDERS].span)
    written = [named._replace(name=OTHER_NAMES.get(named.name, named.name)) for named in written]
    start, end = written[0].span[0], written[-1].end
    resolved: dict[str, Expression] = {}
    failures = []
    # Families that know the most names go first, for their complaints are the most useful.
    for family in sorted(families, key=lambda f: -sum(named.name in FAMILIES[f] for named in written)):
        try:
            choices = [
                Choice(family, named.typed, own=own[named.typed])
                if named.typed in own
                else _choice(named, family, families)
                for named in written
            ]
        except SceneError as error:
            failures.append(error)
            continue
        if len(choices) > 1 and family in (Family.CLIP, Family.FILL):
            failures.append(SceneError(f"a {family} takes one algorithm", written[1].span, "remove the others."))
        elif computed := [value for choice in choices for _, value in choice.given if isinstance(value, Expression)]:
            resolved[setting_for(family)] = Algorithms(start, end, tuple(choices), computed)
        else:
            resolved[setting_for(family)] = Setting(start, end, tuple(choices))
    if not resolved:
        raise failures[0]
    return tuple(resolved.items())


def setting_for(family: Family) -> str:
    """The name under which a statement or a pen holds its `using`, since one clause may serve several families."""
    return f"using {family}"


def too_many(span: Span | None) -> SceneError:
    return SceneError(f"a comparison takes at most {MOST_CONTENDERS} contenders", span, "split it into two.")


def _choice(named: Named, family: Family, families: Sequence[Family]) -> Choice:
    algorithm = FAMILIES[family].get(named.name)
    if algorithm is None:
        names = dict.fromkeys(name for other in families for name in FAMILIES[other])
        if named.name in names:
            hint = "name algorithms of one kind of shape; 'scenelang algorithms' lists them."
            raise SceneError(f"no shape has both '{named.name}' and the other algorithms here", named.span, hint)
        is_one = len(set(families) - {Family.FILL}) == 1
        kind, users = (f"{family} ", f"{family.capitalize()}s") if is_one else ("", "Shapes")
        may_be_own = family in PARAMETERS and not near_miss(named.name, names)
        yours = " A function of your own needs its 'def' before this." * may_be_own
        hint = suggestion(named.name, names, f"{users} can use {listed(names)}.{yours}")
        if named.name in FAMILIES[Family.CLIP]:
            hint = f"it belongs to the window: clip 0,0 -> 9,9 using {named.name} {{ ... }}"
        raise SceneError(f"no {kind}algorithm is called '{shortened(named.name)}'", named.span, hint)
    given: dict[str, str | Expression] = {}
    for option in named.options:
        if option.name in given:
            raise SceneError(f"the option '{option.name}' is given twice", option.span, "remove one of them.")
        given[option.name] = _option(option, algorithm)
    return Choice(family, named.name, tuple(given.items()))


def _option(option: WrittenOption, algorithm: Algorithm) -> str | Expression:
    options = algorithm.options
    if option.name not in options:
        advice = f"It takes {listed(options, 'and')}." if options else "It takes no options."
        message = f"the {algorithm.family} algorithm '{algorithm.name}' has no option '{shortened(option.name)}'"
        raise SceneError(message, option.span, suggestion(option.name, options, advice))
    takes = options[option.name].takes
    match takes:
        case Takes.WORD:
            return _word(option, options[option.name].values)
        case Takes.FORMULA:
            return _formula(option, options[option.name])
        case Takes.DIRECTIONS:
            return _order(option)
        case Takes.NUMBER | Takes.WHOLE_NUMBER:
            return option.value
        case _:
            assert_never(takes)


def _word(option: WrittenOption, words: Sequence[str]) -> str:
    word = option.value.name.lower() if isinstance(option.value, Name) else ""
    if word not in words:
        message = f"'{option.name}' cannot be {repr(shortened(word)) if word else 'this'}"
        raise SceneError(message, option.value.span, suggestion(word, words, f"It can be {listed(words)}."))
    return word


def _quoted(option: WrittenOption) -> str | None:
    """Its string, in plain lower-case characters and with no spaces round it."""
    value = option.value
    text = value.raw if isinstance(value, Template) else value.value if isinstance(value, Constant) else None
    if not isinstance(text, str | float):
        return None
    plain = unicodedata.normalize("NFKC", text if isinstance(text, str) else f"{text:g}")
    return plain.lower().translate(str.maketrans("−–δ△∆。", "--ddd.")).strip()


def _formula(written: WrittenOption, option: Option) -> str:
    name, text = written.name, _quoted(written)
    form = re.sub(r"[\s*×·]", "", text or "")
    form = _SAME_FORMS.get(form, form)
    if form in option.values:
        return form
    message = f"'{name}' takes a formula in quotes" if text is None else f"{name} cannot be '{shortened(text)}' here"
    hint = f"it can be {listed(map(option.spelled, option.values))}."
    for other in ALGORITHMS:
        if name in other.options and form in other.options[name].values:
            hint += f" For this one, write {other.name}({name}={option.spelled(form)}) after a {other.family}."
    raise SceneError(message, written.value.span, hint)


def _order(option: WrittenOption) -> str:
    names = (_quoted(option) or "").replace(",", " ").split()
    if sorted(names) not in (sorted(DIRECTIONS), sorted(DIRECTIONS | DIAGONALS)):
        hint = 'write it as order="-x +y +x -y". For 8 neighbours, +x+y, -x+y, +x-y and -x-y may stand among them.'
        raise SceneError("'order' must name each direction once, in quotes", option.value.span, hint)
    return " ".join(names)
