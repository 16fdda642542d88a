"""A scene that is parsed and compiled, ready to be run for any frame."""

import ast
import gc
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from numbers import Real
from typing import Any

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.base.decoding import check_length
from scenelang.base.diagnostics import SceneError, Source
from scenelang.base.phrases import listed, shortened, suggestion

from .codegen.compiled import Compiled, Ended
from .recording.run import Override, Run, RunRequest
from .runtime.dicts import Dict, key_of
from .runtime.lists import List
from .runtime.stack import deep_stack
from .runtime.values import Value
from .syntax import nodes
from .syntax.parser import parse_scene, parse_value
from .syntax.using import setting_for

Offered = tuple[str, Sequence[Family]]
"""A function's name, and what it may draw."""


class Program:
    def __init__(
        self, source: Source, show: Callable[[ast.Module], None] | None = None, offers: Sequence[Offered] = ()
    ) -> None:
        """`offers` names functions that are wanted as algorithms from outside, once the scene has run."""
        self.source = source
        check_length(len(source.text), "the scene")
        with source.reporting(), deep_stack(), _no_collecting():
            tree = parse_scene(source.text)
            self.functions = [statement.name for statement in tree.statements if isinstance(statement, nodes.Def)]
            """Those outside all blocks."""
            for name, families in offers:
                _offer(tree, name, families)
            self._compiled = Compiled(source, tree, show)
        self.has_state = self._compiled.has_state
        """Whether it has an `each frame`, so that a frame depends on those before it."""
        self.scene_values = self._compiled.scene_values
        """Which of `frame`, `keys` and their like it reads."""

    def overrides(self, params: Mapping[str, object]) -> dict[str, Override]:
        """Check the names that were given values from outside, and convert the values."""
        declared = self._compiled.params
        for name in params:
            if name not in declared:
                advice = f"It has {listed(declared, 'and')}." if declared else f"Declare it with: param {name} = 1"
                hint = suggestion(str(name), declared, advice)
                raise SceneError(f"this scene has no param called '{shortened(str(name))}'", hint=hint)
        return {name: _override(given) for name, given in params.items()}

    def run(self, request: RunRequest, earlier: Ended | None = None) -> Ended:
        """One frame. With `each frame`, it goes on from the frame before, which only frame 0 may lack."""
        with self.source.reporting(), deep_stack():
            if self.has_state and not earlier:
                earlier = self._compiled.run(request)
            return self._compiled.run(request, earlier)


def _offer(tree: nodes.Block, name: str, families: Sequence[Family]) -> None:
    """Errors point at the function's `def`."""
    statements = tree.statements
    start = next(part.start for part in reversed(statements) if isinstance(part, nodes.Def) and part.name == name)
    span = start, start + len("def")
    clause = nodes.Using(*span, (nodes.Named(name, span, [], span[1], name),), tuple(families))
    is_last = isinstance(statements[-1], nodes.EachFrame)
    statements.insert(len(statements) - is_last, nodes.Offer(*span, (("using", clause),)))


def read_algorithm(text: str) -> dict[Family, Choice]:
    """What one algorithm, written as after `using`, means for each family that has it."""
    source = Source(f"pen using {text}")
    try:
        statements = parse_scene(source.text).statements
        pen = dict(_run_alone(source, statements[0]).stage.pen) if len(statements) == 1 else {}
    except SceneError as error:
        raise SceneError(f"cannot use '{shortened(text)}': {error.message}", hint=error.hint) from None
    choices = {family: pen.pop(setting_for(family)) for family in Family if setting_for(family) in pen}
    if pen or not choices or any(len(chosen) > 1 for chosen in choices.values()):
        hint = "name one algorithm, such as dda or bresenham(ties=straight)."
        raise SceneError(f"'{shortened(text)}' is not an algorithm", hint=hint)
    return {family: chosen[0] for family, chosen in choices.items()}


def _run_alone(source: Source, statement: nodes.Statement) -> Run:
    with deep_stack():
        return Compiled(source, nodes.Block(0, 0, [statement])).run(RunRequest()).run


def _override(given: object) -> Override:
    if not isinstance(given, str):
        return Override(None, _from_python(given))
    try:
        value, span = parse_value(given), (0, len(given))
        statement = nodes.Param(*span, "it", nodes.Name(*span, "it"), value, None)
        return Override(given, _run_alone(Source(given), statement).last_param)
    except SceneError:
        return Override(given, None)  # it can still be a string


def _from_python(given: Any) -> Value:
    if isinstance(given, bool | str):
        return bool(given) if isinstance(given, bool) else str(given)
    if isinstance(given, Real) and abs(given) <= sys.float_info.max:  # type: ignore[operator]
        return float(given)
    if isinstance(given, dict):
        return Dict({key_of(_from_python(key)): _from_python(value) for key, value in given.items()})
    if not isinstance(given, list | tuple):
        hint = "give a finite number, True or False, a string, a pair of numbers, a list or a dict."
        raise SceneError(f"a param cannot be set to {shortened(repr(given))}", hint=hint)
    entries = [_from_python(entry) for entry in given]
    numbers = [entry for entry in entries if type(entry) is float]
    return tuple(numbers) if isinstance(given, tuple) and len(numbers) == len(entries) == 2 else List(entries)


@contextmanager
def _no_collecting() -> Iterator[None]:
    """A long file makes millions of small objects and no garbage; the collector would only keep rescanning them."""
    was_collecting = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_collecting:
            gc.enable()
