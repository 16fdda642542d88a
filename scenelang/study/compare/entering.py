"""Read the algorithms that are named from outside a scene: the textbook's, the scene's own, and Python functions."""

import inspect
import re
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import islice
from typing import Any

import numpy as np

from scenelang.algorithms import own
from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import FAMILIES, OTHER_NAMES, Choice
from scenelang.algorithms.own import Numbers, Routine, Walk
from scenelang.base import limits
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import listed, near_miss, shortened
from scenelang.base.rounding import snap
from scenelang.language.program import read_algorithm
from scenelang.language.syntax.using import MOST_CONTENDERS
from scenelang.model.scene import Scene
from scenelang.renderer import Renderer

PythonAlgorithm = Callable[..., Iterable[Sequence[float]]]
Given = Sequence[str | PythonAlgorithm]
"""Names are written as in a scene. One string is split at its commas."""


Entry = dict[Family, Choice]
"""What one contender is in each family that has it."""


def what_it_is_for(entry: Entry) -> str:
    return f"it is an algorithm for {listed([f'{family}s' for family in entry], 'and')}."


def enter(
    renderer: Renderer, frame: int, given: Given, families: Sequence[Family] = (*own.PARAMETERS,)
) -> tuple[Scene, list[Entry]]:
    """Run the scene. `families` are those that a function may be for."""
    if isinstance(given, str):
        given = re.split(r"[,，、](?![^(（]*[)）])", given)
    if callable(given) or not 2 <= len(given) <= MOST_CONTENDERS:
        message = (
            f"a comparison takes from 2 to {MOST_CONTENDERS} algorithms, not {1 if callable(given) else len(given)}"
        )
        raise SceneError(message, hint="separate their names with commas, as in --using dda,bresenham.")
    names = [one.strip() for one in given if isinstance(one, str)]
    functions = [name for name in names if _is_the_scenes(name, renderer, families)]
    ended = (renderer.offering([(name, families) for name in functions]) if functions else renderer).run(frame)
    choices = []
    for one in given:
        if isinstance(one, str) and one.strip() not in functions:
            choices.append(read_algorithm(one))
            continue
        choice = ended.offered(one.strip()) if isinstance(one, str) else _of_python(one, families, renderer.max_steps)
        choices.append({choice.family: choice})
    return ended.scene, choices


def _is_the_scenes(name: str, renderer: Renderer, families: Sequence[Family]) -> bool:
    word, defined = name.lower().partition("(")[0], renderer.program.functions
    textbook = {*OTHER_NAMES, *(known for family in families for known in FAMILIES[family])}
    if word in textbook and word in map(str.lower, defined):
        warning = own.hidden_by(word)
        renderer.source.warn(warning.message, hint=warning.hint)
    is_known = word in textbook or any(word in algorithms for algorithms in FAMILIES.values())
    if not is_known and name not in defined and (meant := near_miss(name, defined)):
        raise SceneError(f"no algorithm or function is called '{shortened(name)}'", hint=f"did you mean '{meant}'?")
    return word not in textbook and name in defined


def _of_python(function: PythonAlgorithm, families: Sequence[Family], max_steps: int | None) -> Choice:
    if not callable(function):
        raise SceneError(f"{shortened(repr(function))} is not an algorithm", hint="give a name, or a function.")
    name = getattr(function, "__name__", "function").strip("<>")
    try:
        parameters = inspect.signature(function).parameters.values()
        needed = [p.name for p in parameters if p.default is p.empty and p.kind <= p.POSITIONAL_OR_KEYWORD]
    except ValueError:
        needed = []
    family = next((f for f in own.families_for(name, needed or "pqrs") if f in families), None)
    if family is None:
        raise SceneError(f"'{name}' takes {', '.join(needed)}, so it cannot draw a shape", hint=own.ADVICE)
    return Choice(family, name, own=Routine(partial(_python_walk, function, name, family, max_steps)))


def _python_walk(function: Any, name: str, family: Family, max_steps: int | None, numbers: Numbers) -> Walk:
    """What the function itself raises is left to its author."""
    allowance, result = own.points_allowed(name, family, numbers, max_steps), function(*numbers)
    pairs = list(islice(result, allowance.limit + 1)) if isinstance(result, Iterable) else None
    allowance.spend(len(pairs or ()))
    try:
        places = np.array(pairs, np.float64).reshape(len(pairs), 2)  # type: ignore[arg-type]
        if not (abs(places) <= limits.COORDINATE).all():
            raise ValueError
    except (TypeError, ValueError, OverflowError):
        message = f"{name}{numbers} gave {shortened(repr(result if pairs is None else pairs[:3]))}, and not pixels"
        raise SceneError(message, hint="return or yield pairs of numbers, as in [(0, 0), (1, 0)].") from None
    return Walk(snap(places[:, 0]), snap(places[:, 1]), np.ones(len(places)))
