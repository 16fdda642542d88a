"""Errors and warnings: what went wrong, where, and what to do about it."""

import sys
import unicodedata
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from types import FrameType
from typing import Self

Span = tuple[int, int]
"""The start and end of a piece of source, as character offsets."""

_EXCERPT = 100  # characters of a long source line that are shown on either side of the fault
TRAIL_ENDS = 4  # entries shown at either end of a long chain of calls


class SceneError(Exception):
    """Something is wrong with a scene, a file or a request.

    `line` and `column` count from 1, and are None when the fault has no place in a file.
    `str(error)` is the whole report, with the source line and a caret.
    """

    def __init__(self, message: str, span: Span | None = None, hint: str | None = None) -> None:
        super().__init__(message)
        self.message = message
        self.hint = hint
        self.line: int | None = None
        self.column: int | None = None
        self._span = span
        self._trail: list[tuple[str, Span | None]] = []
        self._steps_there: list[str] = []  # the trail in words, once the source is known
        self._report: str | None = None

    def __str__(self) -> str:
        return self._report or "\n".join([f"error: {self.message}", *_hint_lines(self.hint)])


class SceneWarning(UserWarning):
    """The scene was drawn, but perhaps not as its author meant."""


def placed(error: SceneError, span: Span) -> SceneError:
    """Give an error a place, unless it already has a more exact one."""
    if error._span is None:
        error._span = span
    return error


def place_of(error: SceneError) -> Span | None:
    return error._span


def trail_of(error: SceneError) -> list[str]:
    """The calls and turns that led to an error which has been reported, in words."""
    return error._steps_there


def reached_through(error: SceneError, step: str, span: Span | None = None) -> SceneError:
    """Record a call or a loop turn that led to the error, innermost first."""
    error._trail.append((step, span))
    return error


@contextmanager
def warnings_sent_to(receiver: Callable[[str], object]) -> Iterator[None]:
    """Hand the text of each SceneWarning to the receiver, and keep other libraries' warnings from the user."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        warnings.simplefilter("always", SceneWarning)
        warnings.showwarning = lambda message, *_, **__: receiver(str(message))  # type: ignore[assignment]
        yield


def _warn_the_caller(report: str) -> None:
    """Point at the line that called scenelang. With no registry, Python does not hide the warning the next time."""
    frame: FrameType | None = sys._getframe()
    caller = sys._getframe()
    while frame:
        if frame.f_back and frame.f_globals.get("__name__", "").startswith("scenelang."):
            caller = frame.f_back
        frame = frame.f_back
    module = caller.f_globals.get("__name__", "")
    warnings.warn_explicit(report, SceneWarning, caller.f_code.co_filename, caller.f_lineno, module)


class Source:
    """A named text that errors and warnings can point into."""

    def __init__(self, text: str, name: str = "<scene>", path: Path | None = None) -> None:
        text = text.removeprefix("\ufeff").removesuffix("\x1a").replace("\r\n", "\n")
        for line_end in "\r\x85\u2028\u2029":
            text = text.replace(line_end, "\n")
        self.text = text
        self.name = name
        self.path = path
        self._warned: set[tuple[str, Span | None]] = set()
        self._counted = (0, 1)

    def line_of(self, offset: int) -> int:
        # Counting on from the last answer keeps a pass over all of a long file's shapes linear.
        known, line = self._counted
        line += self.text.count("\n", known, offset) - self.text.count("\n", offset, known)
        self._counted = (offset, line)
        return line

    def column_of(self, offset: int) -> int:
        return offset - self.text.rfind("\n", 0, offset)

    def warn(self, message: str, span: Span | None = None, hint: str | None = None) -> None:
        """Give a warning, once for each place however often a loop passes it."""
        if (message, span) not in self._warned:
            self._warned.add((message, span))
            report = "\n".join([*self._point_at("warning", message, span), *_hint_lines(hint)])
            _warn_the_caller(report)

    def forget_warnings(self) -> None:
        """Let warnings that were given be given again."""
        self._warned.clear()

    @contextmanager
    def reporting(self) -> Iterator[Self]:
        """Turn the offsets in any escaping error into lines, columns and an excerpt of this text."""
        try:
            yield self
        except SceneError as error:
            raise self._locate(error) from None
        except MemoryError:
            hint = "use a smaller canvas, shorter lists or fewer shapes."
            raise self._locate(SceneError("this scene needs more memory than is free", hint=hint)) from None

    def _locate(self, error: SceneError) -> SceneError:
        if error._report is None:
            if error._span is not None:
                error.line, error.column = self.line_of(error._span[0]), self.column_of(error._span[0])
            trail = [f"  {step}" + (f" (line {self.line_of(at[0])})" if at else "") for step, at in error._trail]
            if len(trail) > 2 * TRAIL_ENDS + 1:
                trail[TRAIL_ENDS:-TRAIL_ENDS] = [f"  ... {len(trail) - 2 * TRAIL_ENDS} more ..."]
            error._steps_there = trail
            lines = [*self._point_at("error", error.message, error._span), *trail, *_hint_lines(error.hint)]
            error._report = "\n".join(lines)
        return error

    def _point_at(self, severity: str, message: str, span: Span | None) -> list[str]:
        if span is None:
            return [f"{self.name}: {severity}: {printable(message)}"]
        start, end = span
        line, column = self.line_of(start), self.column_of(start)
        before = self.text[start - min(column - 1, _EXCERPT) : start]
        if column - 1 > _EXCERPT:
            before = "..." + before
        rest = self.text[start : start + _EXCERPT + 1].partition("\n")[0]
        if len(rest) > _EXCERPT:
            rest = rest[:_EXCERPT] + "..."
        before, fault, rest = printable(before), printable(rest[: end - start]), printable(rest)
        return [
            f"{self.name}:{line}:{column}: {severity}: {printable(message)}",
            f"{line} | {before}{rest}",
            f"{' ' * len(str(line))} | {' ' * _columns(before)}{'^' * max(1, _columns(fault))}",
        ]


def _hint_lines(hint: str | None) -> list[str]:
    return [f"  hint: {printable(hint)}"] if hint else []


def printable(text: str) -> str:
    """Make text safe for one line of a terminal or an XML file: tabs become spaces, control codes `?`."""
    if text.isprintable():
        return text
    unsafe = ("Cc", "Cs", "Cn")
    return "".join("?" if unicodedata.category(c) in unsafe else c for c in text.replace("\t", "    "))


def _columns(text: str) -> int:
    """How many terminal columns the text takes: two for a Chinese character, none for an accent."""
    spacing = (c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in spacing)
