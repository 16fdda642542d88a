"""Write loops and comprehensions."""

import ast
import math
from collections.abc import Callable, Sequence
from typing import Any

from scenelang.language.analysis.effects import JUMPS, Does
from scenelang.language.analysis.resolved import BuiltinCall, Use
from scenelang.language.runtime import values
from scenelang.language.runtime.kinds import NUMBER, TRUTH, items_of, may_change
from scenelang.language.runtime.lists import List, Range
from scenelang.language.runtime.operators import ORDER
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression
from scenelang.language.vectorize.plan import Plan, plan_for
from scenelang.language.words.builtins import FUNCTIONS

from . import indexes, remembering, turns
from .assignments import store
from .builtin_calls import add_item
from .conditions import condition
from .context import Context
from .drawing import setting
from .expressions import range_parts
from .terms import Held, Term
from .writer import Enclosure, Suspect

_MOST_NESTED_LOOPS = 18  # Python allows 20 in a function
_WENT_THROUGH = object()  # what a loop that was made a function gives, unless it met a `return`


def loop(ctx: Context, node: nodes.For | nodes.While) -> None:
    py = ctx.py
    if py.current.loops < _MOST_NESTED_LOOPS:
        return _for(ctx, node) if isinstance(node, nodes.For) else _while(ctx, node)
    name = py.variable()
    with py.function(name, []):
        loop(ctx, node)
        py.jump("return", py.refer(_WENT_THROUGH))
    py.site(node.span, is_passage=True)
    result = py.keep(py.call(py.name(name)))
    with py.when(py.operate(result, "is not", py.refer(_WENT_THROUGH))):
        py.jump("return", result)
    return None


# for


def _for(ctx: Context, node: nodes.For) -> None:
    py, target, turn = ctx.py, node.target, ctx.effects.of_turn(node)
    may_grow = Does.CHANGE_LIST in turn.does and not isinstance(node.source, nodes.RangeOf)
    kind = items_of(ctx.kinds.of(node.source))
    is_direct = isinstance(target, Use) and not target.variable.is_changed and ctx.kinds.of(target) == kind
    variable = target.variable if isinstance(target, Use) and is_direct else None
    names = ctx.names(variable) if variable else ctx.terms.fresh_names(kind)
    fixed = _fixed_items(node.source)
    if variable and isinstance(fixed, Range):
        ctx.bounds[variable] = [max(abs(fixed.first), abs(fixed.last)) + abs(fixed.step)]
    few = fixed if fixed is not None and len(fixed) < turns.FEWEST_LANES else None
    plan = _plan(ctx, node) if few is None or Does.LOOP in turn.does else None

    is_written_out = few is not None and py.enclosure is not None and plan is None
    counts_own_turns = turn.may_leave or (may_grow and not is_written_out)
    twin = ctx.twins.get(variable) if variable and is_written_out else None
    if few is not None and is_written_out:
        py.site(node.source.span)
        if not counts_own_turns:
            ctx.count_steps(py.constant(len(few)))
        source = py.refer(tuple((item, indexes.twin_of(item)) for item in few) if twin else tuple(few))
    else:
        source = py.keep(_turns(ctx, node, plan, counts_own_turns, may_grow))
    given = [*names, twin] if twin else names
    py.current.made.update(given)
    with remembering.during(ctx, node), py.loop((given if given[1:] else given[0], source)), ctx.undone_by_jumps(None):
        if counts_own_turns:
            ctx.count_steps(py.constant(1))
        item = Held(kind, tuple(Term(py.name(name)) for name in names))
        with ctx.within(Enclosure(py.enclosure, "for", _written(target), [ctx.terms.boxed(item).code], node.span)):
            if not variable:
                store(ctx, target, item, is_made=True)
            elif not twin:
                indexes.give_twin(ctx, variable)
            ctx.statement(node.block)


def _plan(ctx: Context, node: nodes.For) -> Plan | None:
    """A plan's inputs are called through C, whose stack has no room for a deep recursion."""
    may_recur = node in ctx.open_ended and any(map(ctx.effects.is_recursive, ctx.effects.of(node.block).calls))
    return None if may_recur else plan_for(node, ctx.kinds, ctx.effects)


def _turns(ctx: Context, node: nodes.For, plan: Plan | None, counts_own_turns: bool, may_grow: bool) -> ast.expr:
    """Code that gives the items of the turns which are to be run as code."""
    py, source = ctx.py, node.source
    is_outermost, has_inner_for = py.enclosure is None, Does.LOOP in ctx.effects.of_turn(node).does
    driver: Callable[..., object] = turns.over_range if isinstance(source, nodes.RangeOf) else turns.over_value
    arguments = range_parts(ctx, source) if isinstance(source, nodes.RangeOf) else ctx.boxed([source])
    is_sure = not ctx.effects.of(node.block).does & JUMPS
    sure_shapes = sum(type(statement) is nodes.Draw for statement in node.block.statements) if is_sure else 0
    facts = turns.ForLoop(
        is_outermost, node in ctx.open_ended, counts_own_turns, may_grow, sure_shapes,
        plan, is_nested_plan=bool(plan) and has_inner_for,
    )  # fmt: skip
    inputs = _inputs(ctx, plan) if plan else py.constant(None)
    py.site(source.span)
    return py.call(driver, py.name("run"), py.refer(facts), inputs, *(term.code for term in arguments))


def _inputs(ctx: Context, plan: Plan) -> ast.expr:
    """A function that gives a function for each of a plan's inputs, so that a loop which stays code pays for one."""
    py, outer = ctx.py, ctx.py.fresh()
    with py.function(outer, []):
        names = [py.fresh() for _ in plan.inputs]
        for name, (node, clause) in zip(names, plan.inputs.items(), strict=True):
            with py.function(name, []):
                py.jump("return", ctx.terms.boxed(setting(ctx, clause, node) if clause else ctx.value(node)).code)
        py.jump("return", py.tuple_of([py.name(name) for name in names]))
    return py.name(outer)


def _written(target: Expression) -> str:
    if isinstance(target, nodes.Unpack):
        parts = (
            f"({_written(inner)})" if isinstance(inner, nodes.Unpack) else _written(inner) for inner in target.targets
        )
        return ", ".join(parts)
    assert isinstance(target, Use)
    return target.variable.name


def _fixed_items(source: Expression) -> Sequence[Any] | None:
    """Those of a range, a list or a point that is written out."""
    if isinstance(source, Constant) and type(source.value) is tuple:
        return source.value
    if isinstance(source, nodes.ListOf | nodes.Group):
        items = [entry.value for entry in source.entries if type(entry) is Constant]
        return items if len(items) == len(source.entries) else None
    if not isinstance(source, nodes.RangeOf):
        return None
    numbers = [part.value for part in source.numbers if type(part) is Constant and type(part.value) is float]
    is_fixed = len(numbers) == 3 and numbers[2] != 0 and max(map(abs, numbers)) < 1e300
    return Range(*numbers) if is_fixed else None


# while


def _while(ctx: Context, node: nodes.While) -> None:
    """Its turns are counted in a local variable, and charged for at each look and at the end."""
    py = ctx.py
    turn, due, watch = py.fresh(), py.fresh(), py.fresh()
    sides = _compared_numbers(ctx, node.condition) if py.enclosure is None else None

    def charge() -> None:
        py.site(node.condition.span)
        charged = py.choose(py.is_none(py.name(watch)), py.constant(0), py.attribute(watch, "turn"))
        ctx.count_steps(py.operate(py.name(turn), "-", charged))

    ctx.set_names([turn, due, watch], [py.constant(n) for n in (0, 0 if sides else turns.TURNS_BETWEEN_LOOKS, None)])
    enclosure = Enclosure(py.enclosure, "while", "", [py.name(turn)], node.span)
    with ctx.within(enclosure), ctx.undone_by_jumps(charge):
        with py.loop(), ctx.undone_by_jumps(None):
            with py.when(py.negation(condition(ctx, node.condition).code)):
                py.jump("break")
            py.update(turn, "+", py.constant(1))
            with py.when(py.operate(py.name(turn), ">", py.name(due))):
                gap = _difference(ctx, sides) if sides else py.constant(None)
                state = _state(ctx, node)
                py.site(node.condition.span)
                py.assign(watch, py.call(turns.watched, py.name("run"), py.name(watch), py.name(turn), state, gap))
                py.assign(due, py.attribute(watch, "next_turn"))
            ctx.statement(node.block)
        charge()


def _compared_numbers(ctx: Context, condition: Expression) -> list[Expression] | None:
    """The two sides of a condition like `i < n`, if working them out again has no effect."""
    if isinstance(condition, nodes.Logic) and not condition.settles:
        condition = condition.operands[0]
    if not isinstance(condition, nodes.Relation) or condition.links[0][0] not in (*ORDER, "!="):
        return None
    sides, effects = [condition.first, condition.links[0][1]], ctx.effects.of(condition)
    is_plain = not effects.does and not effects.calls and all(ctx.kinds.of(side) == NUMBER for side in sides)
    return sides if is_plain else None


def _difference(ctx: Context, sides: list[Expression]) -> ast.expr:
    left, right = ctx.numbers(sides)
    return ctx.py.operate(left.code, "-", right.code)


def _state(ctx: Context, node: nodes.While) -> ast.expr:
    """All that decides whether the loop goes on, and that its turns can change. None if that is not known."""
    py, turn, test = ctx.py, ctx.effects.of_turn(node), ctx.effects.of(node.condition)
    reads_list = any(may_change(ctx.kinds.variables[variable]) for variable in test.reads)
    may_differ = test.reads & turn.writes or test.does or (reads_list and Does.CHANGE_LIST in turn.does)
    if not may_differ and not turn.may_leave:
        return py.tuple_of([])
    if turn.does & (Does.CHANGE_LIST | Does.DRAW_RANDOM | Does.ACT_IN_ORDER):
        return py.constant(None)
    return py.tuple_of([ctx.terms.boxed(ctx.read(variable)).code for variable in turn.writes])


# Comprehensions


def comprehension(ctx: Context, node: nodes.Comprehension) -> Held:
    py = ctx.py
    items = py.keep(py.list_of([]))

    def add(entry: ast.expr) -> None:
        py.site(node.span)
        add_item(ctx, items, entry)

    _collect_by(ctx, node, add)
    return ctx.helper(node, List, [Term(items)])


def is_total(ctx: Context, node: BuiltinCall) -> bool:
    """Whether this is the `sum` of a comprehension of numbers, for which no list need be made."""
    first, *others = node.arguments or [node]
    is_sum = node.builtin is FUNCTIONS["sum"] and not others and isinstance(first, nodes.Comprehension)
    return is_sum and items_of(ctx.kinds.of(first)) <= NUMBER | TRUTH


def total(ctx: Context, node: BuiltinCall) -> Held:
    py, name = ctx.py, ctx.py.fresh()
    assert isinstance(node.arguments[0], nodes.Comprehension)
    py.current.made.add(name)
    py.assign(name, py.constant(0.0))

    def add(entry: ast.expr) -> None:
        py.current.changed.add(name)
        py.update(name, "+", entry)

    _collect_by(ctx, node.arguments[0], add)
    suspects = (Suspect(node.span, values.finite, [py.name(name)]),)
    return Held(NUMBER, (ctx.terms.finite(Term(py.name(name), math.inf, suspects)),))


def _collect_by(ctx: Context, node: nodes.Comprehension, add: Callable[[ast.expr], None]) -> None:
    outer, ctx.collect = ctx.collect, add
    ctx.statement(nodes.Block(*node.span, [node.loop]))
    ctx.collect = outer
