"""Write calls of built-in functions and methods."""

import ast
import math
from collections.abc import Callable
from typing import assert_never

from scenelang.base import limits
from scenelang.language.analysis.resolved import BuiltinCall
from scenelang.language.runtime import lists
from scenelang.language.runtime.kinds import COLOR, NOTHING, NUMBER, POINT, is_list
from scenelang.language.words.builtins import FUNCTIONS, METHODS
from scenelang.language.words.functions.builtin import Builtin, Direct, Needs, are_numbers

from .context import Context
from .terms import Held, Term
from .writer import Suspect


def builtin_call(ctx: Context, node: BuiltinCall) -> Held:
    builtin, arguments = node.builtin, ctx.in_order(node.arguments)
    kinds = [held.kind for held in arguments]
    if builtin.direct and are_numbers(kinds) and not node.keywords and builtin.suits(kinds):
        return _direct(ctx, node, builtin.direct, arguments)
    if builtin is FUNCTIONS["getpixel"] and kinds in ([NUMBER, NUMBER], [POINT]):
        return _getpixel(ctx, node, [ctx.terms.finite(term).code for held in arguments for term in held.terms])
    boxes = [ctx.terms.boxed(held) for held in arguments]
    if kinds and is_list(kinds[0]) and (write := _ON_A_LIST.get((builtin, len(kinds)))):
        return write(ctx, node, *(ctx.terms.simple(box).code for box in boxes))
    first = _given_first(ctx, builtin.needs)
    if builtin is FUNCTIONS["random"] and not boxes:
        return Held(NUMBER, (first[0],))
    is_metered = builtin.needs in (Needs.METER, Needs.DICE)
    held = ctx.apply(node.span, ctx.kinds.of(node), builtin.plain, [*first, *boxes], is_metered, node.keywords)
    return ctx.terms.all_kept(held) if builtin.needs is Needs.RUN else held


def _given_first(ctx: Context, needs: Needs) -> list[Term]:
    """All but the meter."""
    py = ctx.py
    match needs:
        case Needs.NOTHING | Needs.METER:
            return []
        case Needs.RUN:
            return [Term(py.name("run"))]
        case Needs.DICE:
            return [Term(py.attribute("run", "dice"))]
        case Needs.RANDOM:
            ahead = py.name("ahead")
            return [
                Term(py.keep(py.choose(ahead, py.call(py.attribute(ahead, "pop")), py.call(py.name("refill")))), 1.0)
            ]
        case _:
            assert_never(needs)


def _direct(ctx: Context, node: BuiltinCall, direct: Direct, arguments: list[Held]) -> Held:
    numbers = [ctx.terms.finite(held.terms[0]) for held in arguments]
    codes = [number.code for number in numbers]
    meter = [ctx.py.name("meter")] if node.builtin.needs is Needs.METER else []
    suspects = (Suspect(node.span, node.builtin.plain, meter + codes),)
    ctx.py.site(node.span, suspects)
    term = Term(ctx.py.call(direct.function, *codes), direct.bound, suspects if direct.bound == math.inf else ())
    return Held(NUMBER, (ctx.terms.deeper(term, numbers),))


# What programs do at every turn is written out, which saves calls of ours.


def _getpixel(ctx: Context, node: BuiltinCall, place: list[ast.expr]) -> Held:
    py = ctx.py
    py.site(node.span)
    return Held(COLOR, (Term(py.keep(py.call(py.attribute(py.attribute("run", "sight"), "color_at"), *place))),))


def _len(ctx: Context, node: BuiltinCall, subject: ast.expr) -> Held:
    return Held(NUMBER, (Term(ctx.py.operate(ctx.py.attribute(subject, "count"), "+", 0.0), depth=2),))


def _append(ctx: Context, node: BuiltinCall, subject: ast.expr, item: ast.expr) -> Held:
    ctx.py.site(node.span)
    add_item(ctx, ctx.py.keep(items_to_change(ctx, subject)), item)
    return Held(NOTHING, (Term(ctx.py.constant(None)),))


def _pop(ctx: Context, node: BuiltinCall, subject: ast.expr) -> Held:
    py = ctx.py
    py.site(node.span, [Suspect(node.span, node.builtin.plain, [py.name("meter"), subject])])
    item = py.keep(py.call(py.attribute(items_to_change(ctx, subject), "pop")))
    return ctx.terms.unboxed(Term(item), ctx.kinds.of(node))


_ON_A_LIST: dict[tuple[Builtin, int], Callable[..., Held]] = {  # by the function and its number of arguments
    (FUNCTIONS["len"], 1): _len,
    (METHODS["append"], 2): _append,
    (METHODS["pop"], 1): _pop,
}


def items_to_change(ctx: Context, whole: ast.expr) -> ast.expr:
    """The Python list inside a list, ready to be changed."""
    py = ctx.py
    is_own = py.is_none(py.attribute(whole, "lease"))
    return py.choose(is_own, py.attribute(whole, "items"), py.call(py.attribute(whole, "to_change"), py.name("meter")))


def add_item(ctx: Context, items: ast.expr, value: ast.expr) -> None:
    py = ctx.py
    with py.when(py.operate(py.call(len, items), ">=", limits.LIST_ITEMS)):
        py.do(py.call(lists.check_count, py.constant(math.inf)))
    py.do(py.call(py.attribute(items, "append"), value))
