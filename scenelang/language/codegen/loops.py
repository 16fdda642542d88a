"""Write loops and comprehensions."""

import ast
from collections.abc import Callable

from scenelang.language.analysis.effects import JUMPS, Does
from scenelang.language.analysis.resolved import Use
from scenelang.language.runtime.kinds import NUMBER, items_of, lists_in
from scenelang.language.runtime.lists import List, Range
from scenelang.language.runtime.operators import ORDER
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression
from scenelang.language.vectorize.plan import Plan, plan_for

from . import remembering, turns
from .assignments import store
from .builtin_calls import add_item
from .conditions import condition
from .context import Context
from .drawing import setting
from .expressions import range_parts
from .terms import Held, Term
from .writer import Enclosure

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
    counts_own_turns = turn.may_leave or may_grow
    source = py.keep(_turns(ctx, node, counts_own_turns, may_grow))
    kind = items_of(ctx.kinds.of(node.source))
    is_direct = isinstance(target, Use) and not target.variable.is_changed and ctx.kinds.of(target) == kind
    names = ctx.names(target.variable) if isinstance(target, Use) and is_direct else ctx.terms.fresh_names(kind)
    py.current.made.update(names)
    over = names[0] if len(names) == 1 else names, source
    with remembering.during(ctx, node), py.loop(over), ctx.undone_by_jumps(None):
        if counts_own_turns:
            ctx.count_steps(py.constant(1))
        item = Held(kind, tuple(Term(py.name(name)) for name in names))
        with ctx.within(Enclosure(py.enclosure, "for", _written(target), [ctx.terms.boxed(item).code], node.span)):
            if not is_direct:
                store(ctx, target, item, is_made=True)
            ctx.statement(node.block)


def _turns(ctx: Context, node: nodes.For, counts_own_turns: bool, may_grow: bool) -> ast.expr:
    """Code that gives the items of the turns which are to be run as code."""
    py, source = ctx.py, node.source
    is_outermost, has_inner_for = py.enclosure is None, Does.LOOP in ctx.effects.of_turn(node).does
    fixed = _fixed_range(source)
    if fixed is not None and isinstance(node.target, Use) and not node.target.variable.is_changed:
        ctx.bounds[node.target.variable] = [max(abs(fixed.first), abs(fixed.last)) + abs(fixed.step)]
    is_short = fixed is not None and fixed.size < turns.FEWEST_LANES
    plan = plan_for(node, ctx.kinds, ctx.effects) if has_inner_for or not is_short else None
    if fixed is not None and is_short and not is_outermost and plan is None:
        py.site(source.span)
        if not counts_own_turns:
            ctx.count_steps(py.constant(fixed.size))
        return py.refer(tuple(fixed))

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


def _fixed_range(source: Expression) -> Range | None:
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
    reads_list = any(lists_in(ctx.kinds.variables[variable]) for variable in test.reads)
    may_differ = test.reads & turn.writes or test.does or (reads_list and Does.CHANGE_LIST in turn.does)
    if not may_differ and not turn.may_leave:
        return py.tuple_of([])
    if turn.does & (Does.CHANGE_LIST | Does.DRAW_RANDOM | Does.ACT_IN_ORDER):
        return py.constant(None)
    return py.tuple_of([ctx.terms.boxed(ctx.read(variable)).code for variable in turn.writes])


# Comprehensions


def comprehension(ctx: Context, node: nodes.Comprehension) -> Held:
    py = ctx.py
    outer, items = ctx.collector, py.keep(py.list_of([]))
    ctx.collector = items, node
    ctx.statement(nodes.Block(*node.span, [node.loop]))
    ctx.collector = outer
    return ctx.helper(node, List, [Term(items)])


def collect(ctx: Context, node: nodes.Collect) -> None:
    assert ctx.collector
    items, comprehension = ctx.collector
    (entry,) = ctx.boxed([node.entry])
    ctx.py.site(comprehension.span)
    add_item(ctx, items, entry.code)
