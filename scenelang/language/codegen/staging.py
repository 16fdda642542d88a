"""Write pens, transforms, clips and comparisons, and the statements that are about the whole frame."""

import ast
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from scenelang.language.recording import stage
from scenelang.language.recording.run import EachFrame
from scenelang.language.syntax import nodes
from scenelang.language.words.statements import STATEMENTS

from .assignments import store
from .context import Context
from .drawing import setting, settings_of, validated
from .terms import Term


def pen(ctx: Context, node: nodes.Pen) -> None:
    _set_stage(ctx, stage.with_pen, ctx.py.dictionary(settings_of(ctx, node.clauses)))


def offer(ctx: Context, node: nodes.Offer) -> None:
    py, (name, algorithm) = ctx.py, node.clauses[-1]
    py.do(py.call(py.attribute("caller", "offer"), py.refer(algorithm), setting(ctx, name, algorithm).terms[0].code))


def staged(ctx: Context, node: nodes.Staged) -> None:
    py, validator = ctx.py, STATEMENTS[node.kind].operand
    with _own_stage(ctx):
        given = [py.keep(ctx.terms.boxed(validated(ctx, operand, validator)).code) for operand in node.operands]
        settings = settings_of(ctx, node.clauses)
        if node.kind in stage.BY_POINTS:
            py.site(node.span)
            source = py.attribute("run", "source")
            _set_stage(ctx, stage.by_points, source, py.refer(node), py.tuple_of(given), py.dictionary(settings))
        else:
            _set_stage(ctx, stage.by_amount, py.constant(node.kind), *given, settings.get("about") or py.constant(None))
        ctx.statement(node.block)


def with_own_pen(ctx: Context, block: nodes.Block) -> AbstractContextManager[None]:
    return _own_stage(ctx) if any(type(statement) is nodes.Pen for statement in block.statements) else nullcontext()


@contextmanager
def _own_stage(ctx: Context) -> Iterator[None]:
    py = ctx.py
    found = py.keep(py.attribute("run", "stage"))

    def put_back() -> None:
        py.assign(py.attribute("run", "stage"), found)

    with ctx.undone_by_jumps(put_back):
        yield
    put_back()


def _set_stage(ctx: Context, change: Callable[..., stage.Stage], *arguments: ast.expr) -> None:
    py = ctx.py
    py.assign(py.attribute("run", "stage"), py.call(change, py.attribute("run", "stage"), *arguments))


def compare(ctx: Context, node: nodes.Compare) -> None:
    py = ctx.py

    def tell(method: str, *arguments: ast.expr) -> None:
        py.do(py.call(py.attribute(py.attribute("run", "comparing"), method), *arguments))

    tell("begin", py.refer(node))
    with with_own_pen(ctx, node.block), ctx.undone_by_jumps(lambda: tell("end", py.constant(False))):
        for statement in node.block.statements:
            tell("mark")
            ctx.statement(statement)
    tell("end", py.constant(True))


def each_frame(ctx: Context, node: nodes.EachFrame) -> None:
    """The block becomes a function, which keeps the scene's variables alive."""
    py, name = ctx.py, ctx.py.fresh()
    with py.function(name, []):
        ctx.statement(node.block)
    py.assign(py.attribute("run", "each_frame"), py.call(EachFrame, py.name(name), py.constant(node.keeps)))


def declare(ctx: Context, node: nodes.Declare) -> None:
    py = ctx.py
    py.site(node.span)
    py.do(py.call(py.attribute("run", "refuse_second"), py.constant(node.kind)))
    operand = ctx.terms.kept(validated(ctx, node.operand, STATEMENTS[node.kind].operand).terms[0])
    settings = py.dictionary(settings_of(ctx, node.clauses))
    py.site(node.span)
    py.do(py.call(py.attribute("run", "declare"), py.constant(node.kind), operand.code, settings))


def param(ctx: Context, node: nodes.Param) -> None:
    py = ctx.py
    value, bounds = ctx.boxed([node.value, node.bounds or nodes.Constant(*node.span, None)])
    py.site(node.span)
    given = py.keep(py.call(py.attribute("run", "param"), py.refer(node), value.code, bounds.code))
    store(ctx, node.target, ctx.terms.unboxed(Term(given), ctx.kinds.of(node.target)), is_made=True)
