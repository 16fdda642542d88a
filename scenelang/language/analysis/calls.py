"""Match a call's arguments with its function's parameters, and rewrite the calls that are more than calls."""

import inspect
import math
from collections.abc import Callable
from functools import partial
from itertools import chain

from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime.kinds import NOTHING
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Block, Call, Constant, Expression, Name, Statement
from scenelang.language.words.builtins import FUNCTIONS
from scenelang.language.words.functions.builtin import Builtin, Needs
from scenelang.language.words.functions.lists import RANGE_END, SPREAD, TRANSPOSED

from . import name_errors
from .folding import folded
from .resolved import BuiltinCall, Failure, Function, Kept, OwnCall, hidden

Resolve = Callable[[Expression], Expression]

_GIVEN_FIRST = {Needs.NOTHING: 0, Needs.METER: 1, Needs.RANDOM: 1, Needs.DICE: 2, Needs.RUN: 1}
_LONGEST_STEP = 1e6  # beyond this, the tolerance of a range with two dots could add an item


def of_own(call: Call, function: Function, is_statement: bool, resolve: Resolve) -> Expression:
    names, defaults = function.parameter_names, function.definition.defaults_of
    usage = f"{call.name}({', '.join(names)})"
    if is_statement and not isinstance(function.definition.body, Block):
        return Failure(*call.span, partial(name_errors.unused_value, call, usage))
    if not is_statement and not function.gives_value:
        return Failure(*call.span, partial(name_errors.no_value, call, usage, True))
    call = _spread(call, len({*function.needed, *(keyword.name for keyword in call.keywords)}), resolve)
    unnamed = len(call.arguments) - len(call.keywords)
    for keyword in call.keywords:
        if keyword.name not in names[unnamed:]:
            return Failure(*call.span, partial(name_errors.wrong_keyword, call, keyword, names, usage))
    given = names[:unnamed] + [keyword.name for keyword in call.keywords]
    missing = [name for name in names if name not in given]
    if unnamed > len(names) or any(name not in defaults for name in missing):
        return Failure(*call.span, partial(name_errors.wrong_count, call, usage))
    arguments = [resolve(argument) for argument in (*call.arguments, *(defaults[name] for name in missing))]
    return OwnCall(*call.span, function, arguments, list(map(names.index, given + missing)), is_statement)


def of_builtin(call: Call, builtin: Builtin, is_statement: bool, resolve: Resolve) -> Expression:
    match call.arguments:
        case [nodes.Spread(source=source)] if builtin.name in ("zip", "min", "max"):
            call.arguments, builtin = [source], TRANSPOSED if builtin.name == "zip" else builtin
        case [nodes.Spread(source=source)] if builtin.name in ("hypot", "getpixel"):  # which also take a point
            call.arguments = [BuiltinCall(*source.span, FUNCTIONS["tuple"], [resolve(source)])]
        case _ if builtin.fewest > 1 or builtin.most == 1:
            call = _spread(call, builtin.fewest, resolve)
    unnamed = len(call.arguments) - len(call.keywords)
    if builtin is FUNCTIONS["dict"] and call.keywords and not unnamed and not is_statement:
        keys = (Constant(*keyword.span, keyword.name) for keyword in call.keywords)
        return resolve(nodes.DictOf(*call.span, list(chain(*zip(keys, call.arguments, strict=True)))))
    if error := _misuse(call, builtin, is_statement):
        return Failure(*call.span, error)
    given = call.arguments[:unnamed]
    named = {
        keyword.name.lower(): value for keyword, value in zip(call.keywords, call.arguments[unnamed:], strict=True)
    }
    if builtin.name in ("any", "all") and isinstance(given[0], nodes.Comprehension) and given[0].is_generator:
        given = [_until_settled(given[0], settles=builtin.name == "any")]
    arguments = [resolve(argument) for argument in given]
    if builtin is FUNCTIONS["range"] and (with_dots := _with_dots(call, arguments)):
        return with_dots
    if "key" in named:
        source = hidden(call)
        arguments = [Kept(*call.span, source, nodes.ListOf(*call.span, arguments) if arguments[1:] else arguments[0])]
        named["key"] = _keys(named["key"], source)
    arguments += [resolve(argument) for argument in named.values()]
    return folded(BuiltinCall(*call.span, builtin, arguments, tuple(named)))


def _spread(call: Call, needed: int, resolve: Resolve) -> Call:
    """`f(*p)` is `f(p[0], p[1])`, with as many items as the function needs."""
    places = [place for place, argument in enumerate(call.arguments) if isinstance(argument, nodes.Spread)]
    count, left_over = divmod(needed - len(call.arguments) + len(places), len(places) or 1)
    for place in reversed(places) if count > 0 and not left_over else ():
        star, items = call.arguments[place], hidden(call)
        assert isinstance(star, nodes.Spread)
        checked = BuiltinCall(*star.span, SPREAD, [resolve(star.source), Constant(*star.span, float(count))])
        sources = [Kept(*star.span, items, checked), *[items] * (count - 1)]
        parts = (nodes.Index(*star.span, source, Constant(*star.span, float(i))) for i, source in enumerate(sources))
        call.arguments[place : place + 1] = parts
    return call


def _misuse(call: Call, builtin: Builtin, is_statement: bool) -> Callable[[], SceneError] | None:
    gives_value, unnamed = builtin.gives != NOTHING, len(call.arguments) - len(call.keywords)
    if is_statement and gives_value and not builtin.stores:
        return partial(name_errors.unused_value, call, builtin.usage)
    if not is_statement and not gives_value:
        return partial(name_errors.no_value, call, builtin.usage, False)
    for keyword in call.keywords:
        if keyword.name.lower() not in builtin.keywords:
            return partial(name_errors.wrong_keyword, call, keyword, builtin.keywords, builtin.usage)
    fits = builtin.fewest <= len(call.arguments) and unnamed <= builtin.most
    if not fits or (call.keywords and not _binds(builtin, unnamed, call.keywords)):
        return partial(name_errors.wrong_count, call, builtin.usage)
    return None


def _binds(builtin: Builtin, unnamed: int, keywords: tuple[Name, ...]) -> bool:
    """Whether each parameter gets just one value."""
    try:
        given = [None] * (_GIVEN_FIRST[builtin.needs] + unnamed)
        inspect.signature(builtin.plain).bind(*given, **{keyword.name.lower(): None for keyword in keywords})
    except TypeError:
        return False
    return unnamed >= min(builtin.fewest, 1)


def _with_dots(call: Call, arguments: list[Expression]) -> Expression | None:
    """`range(a, b)` is `a..b - 1`, which loops know how to run quickly."""
    start, stop, *rest = [Constant(*call.span, 0.0)] * (len(arguments) == 1) + arguments
    step = rest[0] if rest else Constant(*call.span, 1.0)
    size = step.value if type(step) is Constant else None
    if type(size) is not float or not size.is_integer() or not 0 < abs(size) < _LONGEST_STEP:
        return None
    first, end = (folded(BuiltinCall(*part.span, RANGE_END, [part])) for part in (start, stop))
    last = nodes.Arithmetic(*stop.span, end, [("-", Constant(*stop.span, math.copysign(1, size)))])
    return nodes.RangeOf(*call.span, first, folded(last), step)


def _keys(key: Expression, source: Expression) -> Expression:
    """Functions are not values, so `key=f` becomes `key=[f(item) for item in source]`."""
    target: Expression = Name(*key.span, "the item")
    match key:
        case nodes.Lambda(target=Name()):
            target, value = key.target, key.body
        case Name() if key.name.lower() == "none":
            value = Name(*key.span, "the item")
        case Name():
            value = Call(*key.span, key.name, [Name(*key.span, "the item")])
        case nodes.Unary(operand=Name(name="str")) if key.symbol[0] == ".":
            value = Call(*key.span, key.symbol, [Name(*key.span, "the item")])
        case nodes.Unary() if key.symbol[0] == ".":  # a method, as in key=d.get
            value = Call(*key.span, key.symbol, [key.operand, Name(*key.span, "the item")])
        case _:
            return Failure(*key.span, partial(name_errors.wrong_key, key))
    body = Block(*key.span, [nodes.Collect(*value.span, value)])
    return nodes.Comprehension(*key.span, nodes.For(*key.span, target, source, body))


def _until_settled(generator: nodes.Comprehension, settles: bool) -> Expression:
    """As in Python, `any` and `all` stop at the first item that settles the matter. Only that one is collected."""
    span, name = generator.span, "is settled"

    def when(condition: Expression, *statements: Statement) -> Statement:
        return nodes.If(*span, [(condition, Block(*span, list(statements)))], None)

    def stopping(step: Statement) -> Statement:
        if isinstance(step, nodes.Collect):
            note = nodes.Assign(*span, Name(*span, name), Constant(*span, True), is_let=False)
            settled = step.entry if settles else nodes.Unary(*step.span, "not", step.entry)
            return when(settled, note, nodes.Collect(*span, Constant(*span, settles)))
        assert isinstance(step, nodes.For | nodes.If)
        inside = (step.block if isinstance(step, nodes.For) else step.branches[0][1]).statements
        inside[0] = stopping(inside[0])
        if isinstance(step, nodes.For):
            inside.append(when(Name(*span, name), nodes.Jump(*span, "break")))
        return step

    start = nodes.Assign(*span, Name(*span, name), Constant(*span, False), is_let=True)
    return nodes.Comprehension(*span, Block(*span, [start, stopping(generator.loop)]))
