"""Resolve a `using` clause that names functions of the scene."""

from collections.abc import Callable, Iterable, Iterator

from scenelang.algorithms import own
from scenelang.algorithms.algorithm import Family
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import counted, near_miss
from scenelang.language.recording.routines import NAMED, setting_of
from scenelang.language.syntax import nodes, using
from scenelang.language.syntax.nodes import Call, Clauses, Expression

from .resolved import Function, OwnAlgorithm, hidden
from .scopes import Scope


def resolve(clause: nodes.Using, scope: Scope, resolve_call: Callable[[Call], Expression]) -> Clauses:
    """The usual settings, and after them one for each function, which holds the way to call it."""
    others = [named for named in clause.written if not using.is_textbooks(named, clause.families)]
    functions = {named.typed: function for named in others if (function := _function(named, scope))}
    if not functions:
        return using.resolve(clause.written, clause.families)  # which says what is wrong
    mine = {named.typed: named for named in others if named.typed in functions}.values()
    likeliest, *rest = (_families(named, functions[named.typed], clause.families) for named in mine)
    errors = []
    for family in (family for family in likeliest if all(family in families for families in rest)):
        try:
            settings = using.resolve(clause.written, [family], dict.fromkeys(functions, NAMED))
        except SceneError as error:
            errors.append(error)
            continue
        for named in mine:
            numbers: list[Expression] = [hidden(clause) for _ in own.PARAMETERS[family].split()]
            start, end = named.span
            call = resolve_call(Call(start, end, named.typed, numbers.copy()))
            algorithm = OwnAlgorithm(start, end, functions[named.typed], family, numbers, call)
            settings += ((setting_of(family, named.typed), algorithm),)
        return settings
    raise errors[0] if errors else SceneError("these functions draw different shapes", clause.span, own.ADVICE)


def _function(named: nodes.Named, scope: Scope) -> Function | None:
    late, sure = scope.meanings(f"{named.typed}()")
    found = next((function for function in (*late, sure) if isinstance(function, Function)), None)
    defined = [name.removesuffix("()") for name in scope.visible() if name.endswith("()")] if not found else []
    if meant := near_miss(named.typed, defined):
        raise SceneError(f"no algorithm or function is called '{named.typed}'", named.span, f"did you mean '{meant}'?")
    return found


def _families(named: nodes.Named, function: Function, allowed: Iterable[Family]) -> list[Family]:
    name, definition = named.typed, function.definition
    if named.options:
        hint = f"make another function that calls {name} with them."
        raise SceneError("a function of the scene takes no options here", named.options[0].span, hint)
    if not isinstance(definition.body, nodes.Block):
        hint = f"write def {name}(...) {{ ... }}, and set each pixel with 'point'."
        raise SceneError(f"'{name}' gives a value, and draws nothing", named.span, hint)
    needed = function.needed
    found = [family for family in own.families_for(name, needed) if family in allowed]
    if not found:
        forms = " or ".join(f"def {name}({own.PARAMETERS[family]})" for family in allowed if family in own.PARAMETERS)
        message = f"'{name}' takes {counted(len(needed), 'value')}, so it cannot draw this"
        raise SceneError(message, named.span, f"write {forms}.")
    return found


def might_be_one(function: Function) -> bool:
    return isinstance(function.definition.body, nodes.Block) and bool(own.families_for(function.name, function.needed))


def hidden_by_textbooks(setting: Expression, defined: set[str]) -> Iterator[SceneError]:
    """`defined` has the names of the functions that might be algorithms, in lower case."""
    for choice in setting.choices if isinstance(setting, nodes.Algorithms) else getattr(setting, "value", ()):
        if choice.name in defined and not choice.own:
            yield own.hidden_by(choice.name, setting.span)
