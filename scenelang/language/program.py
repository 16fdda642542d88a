"""A parsed scene, ready to be run for any frame."""

import sys
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from numbers import Real
from typing import Any, NamedTuple

from .. import limits
from ..algorithms.catalog import FAMILIES, Choice
from ..decoding import check_length
from ..diagnostics import SceneError, Source, listed, reached_through, shortened, suggestion
from ..scene import Scene
from .parser import parse_scene, parse_value
from .staging import SetPen
from .state import Override, Parameter, Run, Scope
from .statements import Block, Param
from .values import Items, Point, Value

_STACK_FRAMES = 200_000  # room for the deepest calls that the limits allow, each inside the deepest blocks
_stack_lock = threading.Lock()
_stack_users: list[int] = []


class Outcome(NamedTuple):
    scene: Scene
    parameters: list[Parameter]
    reads_presses: bool


class Program:
    def __init__(self, source: Source) -> None:
        self.source = source
        check_length(len(source.text), "the scene")
        with source.reporting():
            self._block = parse_scene(source.text)

    def overrides(self, params: Mapping[str, object]) -> dict[str, Override]:
        """Check the names that were given values from outside, and convert the values."""
        declared = list(_param_names(self._block)) if params else []
        for name in params:
            if name not in declared:
                advice = f"It has {listed(declared, 'and')}." if declared else f"Declare it with: param {name} = 1"
                hint = suggestion(str(name), declared, advice)
                raise SceneError(f"this scene has no param called '{shortened(str(name))}'", hint=hint)
        return {name: _override(given) for name, given in params.items()}

    def run(self, overrides: Mapping[str, Override], frame: int, presses: Sequence[int], max_steps: int) -> Outcome:
        run = Run(self.source, overrides, frame, presses, max_steps)
        with self.source.reporting(), _deep_stack():
            try:
                self._block.run(Scope(run, None, {}))
            except SceneError as error:
                if run.timing is None and not frame:
                    raise
                raise reached_through(error, f"in frame {frame}") from None
        return Outcome(Scene(run.output.finish(), run.canvas, run.timing), run.parameters, run.reads_presses)


def read_algorithm(text: str) -> dict[str, Choice]:
    """What one algorithm, written as after `using`, means for each family that has it."""
    source = Source(f"pen using {text}")
    try:
        pen, *others = parse_scene(source.text).statements
        run = Run(source, {}, 0, (), limits.STEPS)
        if isinstance(pen, SetPen) and not others:
            pen.run(Scope(run, None, {}))
    except SceneError as error:
        raise SceneError(f"cannot use '{shortened(text)}': {error.message}", hint=error.hint) from None
    choices = {family: run.pen.pop(f"using {family}") for family in FAMILIES if f"using {family}" in run.pen}
    if run.pen or not choices or any(len(chosen) > 1 for chosen in choices.values()):
        hint = "name one algorithm, such as dda or bresenham(ties=straight)."
        raise SceneError(f"'{shortened(text)}' is not an algorithm", hint=hint)
    return {family: chosen[0] for family, chosen in choices.items()}


def _param_names(block: Block) -> Iterator[str]:
    for statement in block.statements:
        if isinstance(statement, Param):
            yield statement.name
        for inner in statement.blocks():
            yield from _param_names(inner)


def _override(given: object) -> Override:
    if not isinstance(given, str):
        return Override(None, _from_python(given))
    try:
        with _deep_stack():
            return Override(
                given, parse_value(given).evaluate(Scope(Run(Source(given), {}, 0, (), limits.STEPS), None, {}))
            )
    except SceneError:
        return Override(given, None)  # it can still be a string


def _is_finite(number: Any) -> bool:
    return bool(abs(number) <= sys.float_info.max)


def _from_python(given: Any) -> Value:
    if isinstance(given, bool | str):
        return given
    if isinstance(given, Real) and _is_finite(given):
        return float(given)
    if not isinstance(given, list | tuple):
        hint = "give a finite number, True or False, a string, a pair of numbers or a list."
        raise SceneError(f"a param cannot be set to {shortened(repr(given))}", hint=hint)
    entries = [_from_python(entry) for entry in given]
    is_point = isinstance(given, tuple) and [type(entry) for entry in entries] == [float, float]
    return Point(*entries) if is_point else Items(entries)


@contextmanager
def _deep_stack() -> Iterator[None]:
    """Raise Python's recursion limit for as long as any thread is running a scene."""
    with _stack_lock:
        _stack_users.append(_stack_users[0] if _stack_users else sys.getrecursionlimit())
        sys.setrecursionlimit(max(_STACK_FRAMES, _stack_users[0]))
    try:
        yield
    except RecursionError:
        hint = "break the longest expression, or the deepest list, into parts."
        raise SceneError("this scene is nested too deeply to work out", hint=hint) from None
    finally:
        with _stack_lock:
            usual = _stack_users.pop()
            if not _stack_users:
                sys.setrecursionlimit(usual)
