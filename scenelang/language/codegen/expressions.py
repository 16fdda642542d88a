"""Write operators, points, lists and indexing.

Each gives terms without effects. Whatever has one, such as a call or a random number, is written as a statement first.
"""

import ast

from scenelang.base.diagnostics import Span
from scenelang.language.runtime import lists, operators, sequences, values
from scenelang.language.runtime.kinds import NUMBER, OWN_KEYS, POINT, POINT3, STRING, Kind, dicts_in, is_dict, is_list
from scenelang.language.runtime.lists import List
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression

from . import indexes
from .context import Context
from .terms import Held, Term, width
from .writer import Suspect


def range_parts(ctx: Context, node: nodes.RangeOf) -> list[Term]:
    return [ctx.terms.finite(part) for part in ctx.numbers(node.numbers)]


def arithmetic(ctx: Context, node: nodes.Arithmetic) -> Held:
    terms, left = ctx.terms, ctx.value(node.first)
    for symbol, operand in node.links:
        if ctx.changes_values(operand):
            left = terms.all_kept(left)
        right, span = ctx.value(operand), (node.first.start, operand.end)
        kind = ctx.kinds.arithmetic(node, symbol, left.kind, right.kind)
        plain = operators.IN_PLACE.get(symbol, symbol)
        if left.kind == right.kind == kind and (kind == NUMBER or width(kind) > 1):
            pairs = list(zip(left.terms, right.terms, strict=True))
        elif width(kind) > 1 and {left.kind, right.kind} == {kind, NUMBER}:
            point, factor = (left, right) if right.kind == NUMBER else (right, left)
            number = terms.simple(factor.terms[0])
            pairs = [(part, number) for part in point.terms]
        else:
            arguments = [Term(ctx.py.constant(symbol)), terms.boxed(left), terms.boxed(right)]
            left = ctx.apply(span, kind, operators.calculate, arguments, metered=True)
            continue
        left = Held(kind, tuple([terms.arithmetic(one, plain, other, span) for one, other in pairs]))
    return left


def unary(ctx: Context, node: nodes.Unary) -> Held:
    py, terms, held = ctx.py, ctx.terms, ctx.value(node.operand)
    if node.symbol in "+-" and held.kind in (NUMBER, POINT, POINT3):
        if node.symbol == "+":
            return held
        parts = [terms.kept(term) if term.depth > 16 else term for term in held.terms]
        return Held(held.kind, tuple(t._replace(code=py.negative(t.code), depth=t.depth + 1) for t in parts))
    if node.symbol in (".x", ".y", ".z")[: len(held.terms)] and len(held.terms) > 1:
        parts = [terms.simple(term) for term in held.terms]  # the others are worked out too, since they may fail
        return Held(NUMBER, (parts["xyz".index(node.symbol[1])],))
    arguments = [Term(py.constant(node.symbol)), terms.boxed(held)]
    return ctx.apply(node.operand.span, ctx.kinds.of(node), operators.unary, arguments)


def group(ctx: Context, node: nodes.Group) -> Held:
    kind = ctx.kinds.of(node)
    if width(kind) > 1:
        return Held(kind, tuple(ctx.numbers(node.entries)))
    if is_list(kind):
        return list_of(ctx, node, node.entries)
    return ctx.helper(node, sequences.group, ctx.boxed(node.entries))


def list_of(ctx: Context, node: Expression, entries: list[Expression]) -> Held:
    py = ctx.py
    constants = tuple(entry.value for entry in entries if type(entry) is Constant)
    if len(constants) == len(entries) > 16:
        return ctx.helper(node, List, [Term(py.refer(constants)), Term(py.refer(lists.read_only))])
    parts = ctx.boxed(entries)
    return ctx.helper(node, List, [ctx.terms.made_of(py.list_of([part.code for part in parts]), parts)])


def index(ctx: Context, node: nodes.Index) -> Held:
    py, terms = ctx.py, ctx.terms
    container, index = indexes.operands(ctx, node)
    whole = terms.simple(terms.boxed(container))
    if index and dicts_in(container.kind):
        return _entry(ctx, node, whole, index, is_plain=is_dict(container.kind) and index.kind <= OWN_KEYS)
    items = _items(ctx, container.kind, whole, node.container.span)
    place, suspects = indexes.place(ctx, node, whole.code, index)
    py.site(node.span, [Suspect(node.container.span, values.items, [whole.code]), *suspects])
    return terms.unboxed(Term(py.item(items, place), depth=4), ctx.kinds.of(node))


def _entry(ctx: Context, node: nodes.Index, whole: Term, index: Held, is_plain: bool) -> Held:
    """Of what may be a dict."""
    py, kind, key = ctx.py, ctx.kinds.of(node), ctx.terms.simple(ctx.terms.boxed(index))
    if not is_plain:
        return ctx.apply(node.index.span, kind, sequences.entry, [whole, key])
    py.site(node.span, [Suspect(node.index.span, sequences.entry, [whole.code, key.code])])
    return ctx.terms.unboxed(Term(py.item(py.attribute(whole.code, "entries"), key.code), depth=3), kind)


def _items(ctx: Context, kind: Kind, whole: Term, span: Span) -> ast.expr:
    """The Python sequence inside a value."""
    if kind in (STRING, POINT, POINT3):
        return whole.code
    ctx.py.site(span)
    return ctx.py.attribute(whole.code, "items") if is_list(kind) else ctx.py.call(values.items, whole.code)
