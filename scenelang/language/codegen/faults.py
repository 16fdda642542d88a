"""Turn an exception in compiled code into an error with its place, and with the calls and turns that led there."""

import ast
from collections.abc import Iterator
from typing import Any

from scenelang.base.diagnostics import SceneError, placed, reached_through
from scenelang.language.runtime.values import brief

from .writer import FILE_NAME, Enclosure, Site

PYTHONS_OWN = (ArithmeticError, ValueError, LookupError)
"""What the operations that are left to Python can raise."""

Names = dict[str, Any]


def explained(exception: Exception, sites: list[Site]) -> Exception:
    frames = list(_frames(exception, sites))
    if not frames:
        return exception
    site, names = frames[-1]
    error = exception if isinstance(exception, SceneError) else _culprit(site, names)
    if error is None:
        return exception
    if site.is_entry:
        frames.pop()
    placed(error, frames[-1][0].span)
    for depth in reversed(range(len(frames))):
        site, names = frames[depth]
        enclosure = site.enclosure
        while enclosure:
            span = frames[depth - 1][0].span if enclosure.kind == "call" else enclosure.span
            if step := _step(enclosure, names):
                reached_through(error, step, span)
            enclosure = enclosure.outer
    return error


def _frames(exception: Exception, sites: list[Site]) -> Iterator[tuple[Site, Names]]:
    """The scene itself and each call of its functions, outermost first: where it was, and its variables."""
    entry = exception.__traceback__
    names: Names = {}
    while entry:
        if entry.tb_frame.f_code.co_filename == FILE_NAME:
            site = sites[entry.tb_lineno]
            names = names | dict(entry.tb_frame.f_locals) | {"globals": entry.tb_frame.f_globals}
            if not site.is_passage:
                yield site, names
                names = {}
        entry = entry.tb_next


def _value(code: ast.expr, names: Names) -> Any:
    """Work out again a piece of compiled code that has no effects."""
    return eval(compile(ast.Expression(code), "<fault>", "eval"), names["globals"], names)


def _culprit(site: Site, names: Names) -> SceneError | None:
    for span, function, arguments in site.suspects:
        try:
            function(*(_value(argument, names) for argument in arguments))
        except SceneError as error:
            return placed(error, span)
    return None


def _step(enclosure: Enclosure, names: Names) -> str | None:
    values = [_value(code, names) for code in enclosure.values]
    if enclosure.kind == "while":
        return f"in turn {values[0]:,} of the loop" if values[0] else None
    if enclosure.kind == "for":
        return f"in the turn where {enclosure.name} = {brief(values[0])}"
    return f"in the call {enclosure.name}({', '.join(map(brief, values))})"
