"""Write conditions, and what runs only if they hold."""

import ast
from collections.abc import Callable, Sequence
from functools import partial

from scenelang.base.diagnostics import Span
from scenelang.language.runtime import operators, values
from scenelang.language.runtime.kinds import COLOR, INFINITY, NUMBER, OWN_KEYS, POINT, STRING, TRUTH, is_dict
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Expression

from .context import Context
from .terms import Held, Term

_BRANCHES_A_GROUP = 12  # Python nests each `elif` in the one before, and cannot nest very deep
_LEFT_TO_PYTHON = {  # the kinds that it compares as a scene does
    **dict.fromkeys(operators.ORDER, (NUMBER, STRING)),
    **dict.fromkeys(["==", "!="], (NUMBER, STRING, TRUTH, COLOR, POINT)),
}

Branch = tuple[Expression, Callable[[], None]]


def condition(ctx: Context, node: Expression) -> Term:
    """Code that is True or False."""
    py = ctx.py
    if isinstance(node, nodes.Unary) and node.symbol == "not":
        inner = condition(ctx, node.operand)
        return ctx.terms.made_of(py.negation(inner.code), [inner])
    if isinstance(node, nodes.Logic):
        return _in_turn(ctx, node.settles, [partial(condition, ctx, operand) for operand in node.operands])
    return _truth(ctx, ctx.value(node), node.span)


def _truth(ctx: Context, held: Held, span: Span) -> Term:
    if held.kind != NUMBER:
        return ctx.checked(held, TRUTH, values.truth, span).terms[0]
    number = ctx.terms.finite(held.terms[0])
    return ctx.terms.made_of(ctx.py.operate(number.code, "!=", 0.0), [number])


def _in_turn(ctx: Context, settles: bool, conditions: Sequence[Callable[[], Term]]) -> Term:
    """`or` or `and`: each condition is worked out only if those before it have not settled the matter."""
    py = ctx.py
    parts: list[tuple[list[ast.stmt], Term]] = [([], conditions[0]())]
    for condition in conditions[1:]:
        first: list[ast.stmt] = []
        with py.into(first):
            parts.append((first, condition()))
    if not any(first for first, _ in parts):
        terms = [term for _, term in parts]
        return ctx.terms.made_of(py.logic(settles, [term.code for term in terms]), terms)
    result = py.fresh()
    py.assign(result, parts[0][1].code)
    for first, term in parts[1:]:
        with py.when(py.negation(py.name(result)) if settles else py.name(result)):
            py.body += first
            py.assign(result, term.code)
    return Term(py.name(result))


def comparison(ctx: Context, node: nodes.Relation) -> Term:
    terms, left = ctx.terms, ctx.value(node.first)

    def link(symbol: str, operand: Expression) -> Term:
        nonlocal left
        if ctx.changes_values(operand):
            left = terms.all_kept(left)
        right = ctx.value(operand)
        if operand is not node.links[-1][1]:
            right = Held(right.kind, tuple(map(terms.simple, right.terms)))
        sides = [terms.boxed(left), terms.boxed(right)]
        is_plain = left.kind - INFINITY == right.kind - INFINITY and left.kind - INFINITY in _LEFT_TO_PYTHON.get(
            symbol, ()
        )
        if symbol in ("in", "not in") and is_dict(right.kind) and left.kind <= OWN_KEYS:
            is_plain, sides[1] = True, sides[1]._replace(code=ctx.py.attribute(sides[1].code, "entries"))
        left = right
        if is_plain:
            return terms.made_of(ctx.py.operate(sides[0].code, symbol, sides[1].code), sides)
        arguments = [Term(ctx.py.constant(symbol)), *sides]
        return ctx.apply(node.span, TRUTH, operators.relate, arguments, metered=True).terms[0]

    return _in_turn(ctx, False, [partial(link, *pair) for pair in node.links])


def logic(ctx: Context, node: nodes.Logic) -> Held:
    py, kind = ctx.py, ctx.kinds.of(node)
    if kind == TRUTH:
        return Held(TRUTH, (condition(ctx, node),))
    result, is_open = ctx.terms.fresh_names(kind), py.fresh()
    py.assign(is_open, py.constant(True))
    for operand in node.operands:
        with py.when(py.name(is_open)):
            held = ctx.terms.all_kept(ctx.value(operand))
            ctx.set_names(result, ctx.terms.as_kind(held, kind))
            if operand is not node.operands[-1]:
                holds = _truth(ctx, held, operand.span).code
                py.assign(is_open, py.negation(holds) if node.settles else holds)
    return Held(kind, tuple(Term(py.name(name)) for name in result))


def conditional(ctx: Context, node: nodes.Conditional) -> Held:
    kind = ctx.kinds.of(node)
    result = ctx.terms.fresh_names(kind)

    def giving(value: Expression) -> Callable[[], None]:
        return lambda: ctx.set_names(result, ctx.terms.as_kind(ctx.value(value), kind))

    branches: list[Branch] = []
    rest: Expression = node
    while isinstance(rest, nodes.Conditional):
        branches.append((rest.condition, giving(rest.if_true)))
        rest = rest.if_false
    branch(ctx, branches, giving(rest))
    return Held(kind, tuple(Term(ctx.py.name(name)) for name in result))


def branch(ctx: Context, branches: Sequence[Branch], otherwise: Callable[[], None] | None) -> None:
    """Write `if`, `elif` and `else`."""
    py = ctx.py
    if len(branches) <= _BRANCHES_A_GROUP:
        with py.when(condition(ctx, branches[0][0]).code) as other:
            branches[0][1]()
        with py.into(other):
            if branches[1:]:
                branch(ctx, branches[1:], otherwise)
            elif otherwise:
                otherwise()
        return
    is_open = py.fresh()
    py.assign(is_open, py.constant(True))
    for start in range(0, len(branches), _BRANCHES_A_GROUP):
        with py.when(py.name(is_open)):
            py.assign(is_open, py.constant(False))
            branch(ctx, branches[start : start + _BRANCHES_A_GROUP], lambda: py.assign(is_open, py.constant(True)))
    if otherwise:
        with py.when(py.name(is_open)):
            otherwise()
