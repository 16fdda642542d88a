"""Have the shape that was just drawn walked by the functions that its `using` names."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, NamedTuple, NoReturn

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS, Choice
from scenelang.algorithms.own import Numbers, Routine, Walk
from scenelang.base.diagnostics import Source, Span
from scenelang.model.shapes import Shape, calls_of, why_no_routine

if TYPE_CHECKING:
    from .run import Run


def _not_called(numbers: Numbers) -> NoReturn:
    raise AssertionError("each shape gets a routine of its own before it is rasterized")


NAMED = Routine(_not_called)
"""What a `Choice` holds until its shape is walked."""


class Callee(NamedTuple):
    """A function as a statement or a pen holds it. `walk` is told whether the scene is still running."""

    walk: Callable[[bool, Numbers], Walk]
    definition: Span

    def routine(self) -> Routine:
        return Routine(partial(self.walk, False), self.definition)


def setting_of(family: Family, function: str = "") -> str:
    return f"function {family} {function}"


def walk_last_shape(run: "Run", families: tuple[Family, ...]) -> None:
    """The functions run at once, so that they see the scene's names as they are now."""
    recorder = run.recorder
    settings = run.stage.pen | recorder.last_settings()
    beginnings = tuple(map(setting_of, families))
    if not any(name.startswith(beginnings) for name in settings):
        return
    recorder.flush()
    table = recorder.tables[-1]
    form = table.shared.forms[table.form[-1]]
    (shape,) = table.rows(slice(table.size - 1, None)).shapes()
    styles = list(form.rivals or [form.style])
    for index, style in enumerate(styles):
        if style.using.own:
            callee = settings.get(setting_of(style.using.family, style.using.name))
            styles[index] = style._replace(using=_walked(run, shape._replace(style=style), callee))
    numbers = table.form.copy()
    numbers[-1] = recorder.maker.number_of(form._replace(style=styles[0], rivals=tuple(styles) if form.rivals else ()))
    recorder.tables[-1] = table._replace(form=numbers)


def _walked(run: "Run", shape: Shape, callee: Callee | None) -> Choice:
    using = shape.style.using
    reason = why_no_routine(shape)
    if reason or not callee:
        warn_of_default(run.source, using.name, shape, reason or "the transform stretches it")
        return DEFAULTS[using.family]
    walks = {numbers: callee.walk(True, numbers) for numbers in calls_of(shape)}
    for numbers in (numbers for numbers, walk in walks.items() if not len(walk.x)):
        hint = f"{using.name}{numbers} sets none with 'point'. What it returns does not count."
        run.source.warn(f"'{using.name}' draws no pixel here", shape.span, hint)
    # Shapes that share a routine are drawn together. They can, unless the same call has plotted something else.
    routine = run.routines.get(using)
    if not routine or not all(walk.is_like(routine.known.get(numbers, walk)) for numbers, walk in walks.items()):
        routine = run.routines[using] = callee.routine()
    routine.known |= walks
    return using._replace(own=routine)


def warn_of_default(source: Source, function: str, shape: Shape, reason: str) -> None:
    hint = "it is drawn as without it. Your own algorithm draws thin, upright outlines."
    source.warn(f"'{function}' cannot draw this {shape.style.kind}, since {reason}", shape.span, hint)
