"""Run a function of the scene as an algorithm: in a run of its own, whose shapes become the pixels of a `Walk`."""

import sys
from collections.abc import Callable, Iterator
from functools import partial
from types import FrameType

from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.own import Moment, Numbers, Walk, points_allowed
from scenelang.base import limits
from scenelang.base.diagnostics import SceneError, place_of
from scenelang.language.analysis.resolved import Function, OwnAlgorithm, Use, Variable
from scenelang.language.recording.recorder import Misdrawn
from scenelang.language.recording.routines import Callee
from scenelang.language.recording.run import Run
from scenelang.language.runtime.kinds import NOTHING
from scenelang.language.runtime.meter import Meter
from scenelang.language.runtime.stack import deep_stack
from scenelang.model.display_list import joined
from scenelang.model.scene import Listing

from . import faults
from .context import Context
from .faults import Names
from .terms import Held, Term
from .writer import FILE_NAME, Site

_STEPS_A_CALL = 500  # charged for setting its run up
_STEPS_A_POINT = 20  # that a call may take outside the scene's own run


def write(ctx: Context, node: OwnAlgorithm) -> Held:
    """A Python function that calls the scene's, as a `Callee`."""
    py, name = ctx.py, ctx.py.fresh()
    parameters = [ctx.names(number.variable)[0] for number in node.parameters if isinstance(number, Use)]
    outer, py.enclosure = py.enclosure, None
    with py.function(name, parameters):
        ctx.value(node.call)
    py.enclosure = outer
    py.site(node.span)
    return Held(NOTHING, (Term(py.keep(py.call(py.attribute("caller", "callee"), py.refer(node), py.name(name)))),))


def bindings(run: Run, note_order: Callable[[int], None]) -> Names:
    """The names through which compiled code reaches its run."""
    waiting = {f"waiting{n}": values.extend for n, values in enumerate(run.recorder.waiting)}
    dice = {"ahead": run.dice.ahead, "refill": run.dice.refill}
    return {"run": run, "meter": run.meter, "note_order": note_order, **waiting, **dice}


class Caller:
    def __init__(self, names: Names, sites: list[Site], variables: dict[Variable, list[str]]) -> None:
        self.offered: dict[str, Choice] = {}
        self._names = names
        self._sites = sites
        self._variables = {
            held_in: (variable, variable.name + (f".{'xyz'[index]}" if len(parts) > 1 else ""))
            for variable, parts in sorted(variables.items(), key=lambda pair: pair[0].place)
            if variable.name.isidentifier() and not isinstance(variable, Function)
            for index, held_in in enumerate(parts)
        }

    def callee(self, node: OwnAlgorithm, function: Callable[..., None]) -> Callee:
        return Callee(partial(self._walk, node, function), node.function.definition.span)

    def offer(self, node: OwnAlgorithm, callee: Callee) -> None:
        self.offered[node.function.name] = Choice(node.family, node.function.name, own=callee.routine())

    def _walk(self, node: OwnAlgorithm, function: Callable[..., None], is_running: bool, numbers: Numbers) -> Walk:
        outer: Run = self._names["run"]
        run = _run_for(node, numbers, outer, shares_meter=is_running)
        moments: list[Moment] = []

        def note_moment(layout: int) -> None:
            run.recorder.order.append(layout)
            if len(moments) < limits.TRACE_ROWS:
                moments.append(self._moment(function))

        earlier = bindings(outer, self._names["note_order"])
        self._names |= bindings(run, note_moment if run.request.keeps_working else run.recorder.order.append)
        try:
            with deep_stack():
                function(*map(float, numbers))
            run.recorder.flush()
        except Misdrawn as fault:
            raise faults.in_call(fault.error, node.function.name, numbers) from None
        except (SceneError, *faults.PYTHONS_OWN) as exception:
            raise faults.explained(exception, self._sites) from None
        finally:
            run.forget_sight()
            self._names |= earlier
            outer.meter.tidy = outer.recorder.tidy
        x, y, alpha, rows = _pixels_of(run, node)
        return Walk(x, y, alpha, [moments[min(row, len(moments) - 1)] for row in rows.tolist()] if moments else ())

    def _moment(self, function: Callable[..., None]) -> Moment:
        """Of two variables with one name, that of the outer function counts; but in a recursion, the latest call's."""
        latest = {frame.f_code: frame for frame in reversed(list(_frames_within(function)))}
        found: dict[str, tuple[Variable, float]] = {}
        for frame in latest.values():
            found |= {name: entry for name, entry in self._numbers(frame).items() if name not in found}
        place = self._sites[next(iter(latest.values())).f_lineno].span[0]
        changing = {name for name, (variable, _) in found.items() if variable.is_changed}
        return Moment(place, {name: value for name, (_, value) in found.items()}, changing)

    def _numbers(self, frame: FrameType) -> dict[str, tuple[Variable, float]]:
        """Leaves out what the function makes further down, which is only left over from an earlier turn."""
        site, held = self._sites[frame.f_lineno], frame.f_locals
        whole = site.enclosure
        while whole and whole.outer:
            whole = whole.outer
        later = range(site.span[0], whole.span[1] if whole else 0)
        return {
            name: (variable, held[held_in])
            for held_in, (variable, name) in self._variables.items()
            if type(held.get(held_in)) is float and variable.place not in later
        }


def _pixels_of(run: Run, node: OwnAlgorithm) -> Listing:
    try:
        return run.request.lister(joined(run.recorder.tables)) if run.recorder.tables else Listing.empty()
    except SceneError as error:
        message = f"what '{node.function.name}' draws here is too large to work out"
        raise SceneError(message, place_of(error), "give it a smaller shape, or have it draw only points.") from None


def _frames_within(function: Callable[..., None]) -> Iterator[FrameType]:
    """Those of compiled code, from the innermost."""
    frame: FrameType | None = sys._getframe()
    while frame and frame.f_code is not function.__code__:
        if frame.f_code.co_filename == FILE_NAME:
            yield frame
        frame = frame.f_back


def _run_for(node: OwnAlgorithm, numbers: Numbers, outer: Run, shares_meter: bool) -> Run:
    """It has a fresh pen, and no transform or clip: those have acted on its numbers, or will on its pixels."""
    name, request = node.function.name, outer.request
    if outer.nesting == limits.OWN_NESTING:
        hint = "set its pixels with 'point', or draw with a textbook's algorithm."
        raise SceneError(f"'{name}' goes on drawing shapes by itself, {limits.OWN_NESTING} deep", node.span, hint)
    run = Run(outer.source, request, outer.recorder.layouts, None)
    run.recorder.allowance = points_allowed(name, node.family, numbers, request.max_steps)
    run.canvas, run.timing, run.dice, run.nesting = outer.canvas, outer.timing, outer.dice, outer.nesting + 1
    if shares_meter:
        run.meter = outer.meter
        run.meter.step(_STEPS_A_CALL)
    else:
        run.meter = Meter(request.max_steps or _STEPS_A_POINT * run.recorder.allowance.limit)
    run.meter.tidy = run.recorder.tidy
    return run
