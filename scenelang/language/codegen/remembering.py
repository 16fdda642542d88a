"""Write the use of the `Memo`, for expressions that go through a whole list."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager

from scenelang.language.analysis import resolved
from scenelang.language.runtime.kinds import lists_in, may_change
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Expression, Node
from scenelang.language.words.functions.builtin import Needs

from .context import Context
from .terms import Held, Term


@contextmanager
def during(ctx: Context, loop: nodes.For) -> Iterator[None]:
    """No jump leaves an independent loop, so its end is always reached."""
    if ctx.has_memo or not ctx.effects.is_independent(loop) or not _may_recall(ctx, loop):
        yield
        return
    py, memo = ctx.py, ctx.py.attribute("run", "memo")
    py.do(py.call(py.attribute(memo, "enter")))
    ctx.has_memo = True
    yield
    ctx.has_memo = False
    py.do(py.call(py.attribute(memo, "leave")))


def value(ctx: Context, node: Expression, work_out: Callable[[], Held]) -> Held:
    py = ctx.py
    if not (ctx.has_memo or ctx.is_in_function) or not _is_worth_keeping(ctx, node):
        return work_out()
    memo, key = py.attribute("run", "memo"), py.refer(node)
    variables = [variable for variable in ctx.effects.of(node).reads if not variable.is_built_in]
    names = [name for variable in variables for name in ctx.names(variable)]
    reads, found = py.keep(py.tuple_of([py.name(name) for name in names])), py.fresh()
    is_open = py.attribute(memo, "loops")
    py.assign(found, py.choose(is_open, py.call(py.attribute(memo, "recall"), key, reads), py.constant(None)))
    with py.when(py.is_none(py.name(found))):
        py.assign(found, ctx.terms.boxed(work_out()).code)
        with py.when(is_open):
            py.do(py.call(py.attribute(memo, "keep"), key, reads, py.name(found)))
    return ctx.terms.unboxed(Term(py.name(found)), ctx.kinds.of(node))


def _may_recall(ctx: Context, loop: nodes.For) -> bool:
    parts = resolved.within(loop.block)
    return bool(ctx.effects.of(loop.block).calls) or any(_is_worth_keeping(ctx, part) for part in parts)


def _is_worth_keeping(ctx: Context, node: Node) -> bool:
    is_metered = isinstance(node, resolved.BuiltinCall) and node.builtin.needs is Needs.METER
    if not is_metered and not isinstance(node, nodes.Slice | nodes.Relation | nodes.Arithmetic | nodes.Field):
        return False
    goes_through = may_change if is_metered else lists_in  # `in` finds a key of a dict at once
    operands = (child for child in resolved.children(node) if isinstance(child, Expression))
    return any(goes_through(ctx.kinds.of(operand)) for operand in operands) and ctx.effects.of(node).is_pure
