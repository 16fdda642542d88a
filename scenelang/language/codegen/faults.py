"""Turn an exception in compiled code into an error with its place, and with the calls and turns that led there."""

import ast
from collections.abc import Iterator
from types import FrameType
from typing import Any

from scenelang.base.diagnostics import TRAIL_ENDS, SceneError, placed, reached_through
from scenelang.language.runtime.values import brief

from .writer import FILE_NAME, Enclosure, Site

PYTHONS_OWN = (ArithmeticError, ValueError, LookupError)
"""What the operations that are left to Python can raise."""

Names = dict[str, Any]


def explained(exception: Exception, sites: list[Site]) -> Exception:
    frames = list(_frames(exception, sites))
    if not frames:
        return exception
    site, parts = frames[-1]
    error = exception if isinstance(exception, SceneError) else _culprit(site, _names(parts))
    if error is None:
        return exception
    if site.is_entry:
        frames.pop()
    placed(error, frames[-1][0].span)
    for depth in reversed(range(len(frames))):
        site, parts = frames[depth]
        is_shown = min(depth, len(frames) - 1 - depth) <= TRAIL_ENDS + 1  # the others are only counted
        enclosure = site.enclosure
        while enclosure:
            span = frames[depth - 1][0].span if enclosure.kind == "call" else enclosure.span
            if not is_shown:
                reached_through(error, "")
            elif step := _step(enclosure, _names(parts)):
                reached_through(error, step, span)
            enclosure = enclosure.outer
    return error.with_traceback(None)  # which may hold a great many frames


def in_call(error: SceneError, function: str, numbers: tuple[int, ...]) -> SceneError:
    return reached_through(error, f"in the call {function}({', '.join(map(str, numbers))})")


def _frames(exception: Exception, sites: list[Site]) -> Iterator[tuple[Site, list[FrameType]]]:
    """The scene itself and each call of its functions, outermost first: where it was, and Python's frames for it."""
    entry = exception.__traceback__
    parts = []
    while entry:
        if entry.tb_frame.f_code.co_filename == FILE_NAME:
            site = sites[entry.tb_lineno]
            parts.append(entry.tb_frame)
            if not site.is_passage:
                yield site, parts
                parts = []
        entry = entry.tb_next


def _names(parts: list[FrameType]) -> Names:
    return {name: value for part in parts for name, value in part.f_locals.items()} | {"globals": parts[0].f_globals}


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
