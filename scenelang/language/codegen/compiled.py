"""A scene as Python code, which can be run for any frame."""

import ast
from collections.abc import Callable
from typing import NamedTuple

from scenelang.algorithms.catalog import Choice
from scenelang.base.diagnostics import SceneError, Source, place_of, reached_through
from scenelang.language.analysis import doubts, temporaries
from scenelang.language.analysis.effects import EffectFinder
from scenelang.language.analysis.inference import Kinds
from scenelang.language.analysis.names import NameResolver
from scenelang.language.recording.recorder import Misdrawn
from scenelang.language.recording.run import Run, RunRequest, Start
from scenelang.language.syntax import nodes
from scenelang.model.scene import Scene

from . import faults, generator
from .context import Context
from .faults import Names
from .own_algorithms import Caller, bindings
from .writer import FILE_NAME

_MOST_SECONDS_TO_REPEAT = 8


class Ended(NamedTuple):
    """A run that has ended well. Only one later run may go on from it, since that changes its variables."""

    run: Run
    scene: Scene
    next_start: Start | None
    names: Names
    seconds: float  # with those of the runs before it

    def offered(self, function: str) -> Choice:
        """One that the program was asked to offer."""
        caller: Caller = self.names["caller"]
        return caller.offered[function]


class Compiled:
    def __init__(self, source: Source, tree: nodes.Block, show: Callable[[ast.Module], None] | None = None) -> None:
        """`show` is given the code as it is written."""
        self._source = source
        resolver = NameResolver()
        resolver.block(tree)
        if resolver.has_for:
            temporaries.move_into_loops(tree)
        kinds = Kinds(resolver.functions, tree)
        effects = EffectFinder(resolver.functions.values(), kinds, resolver.own_algorithms)
        open_ended = effects.open_ended(resolver.whiles)
        ctx = Context(kinds, effects, open_ended, resolver.functions, generator.value, generator.statement)
        self._has_own_algorithms = bool(resolver.own_algorithms)
        self.params, self.has_state, self._warnings = resolver.params, resolver.has_state, resolver.warnings
        for operation in filter(kinds.has, resolver.operations):
            self._warnings += doubts.of_operation(operation, kinds)
        self.scene_values = resolver.scene_values
        self._modules = []
        for module in generator.generate(ctx, tree, resolver.outermost):
            self._modules.append(compile(module, FILE_NAME, "exec"))
            if show:
                show(module)
        self._sites, self._namespace = ctx.py.sites, ctx.py.namespace
        self._variables = ctx.variables if resolver.own_algorithms else {}
        self._layouts = list(ctx.layouts)
        self._is_open_ended = bool(open_ended)

    def run(self, request: RunRequest, earlier: Ended | None = None) -> Ended:
        """The whole scene; or its `each frame` block, given the run that came before."""
        run, names = self._begin(request, earlier)
        before = earlier.seconds if earlier else 0
        try:
            try:
                self._execute(run, names, run.recorder.order.append)
            except (SceneError, RecursionError, MemoryError):
                run.recorder.flush()  # a shape before it may have been wrong already, or a line may wait to be printed
                raise
            scene = run.scene()
            return Ended(run, scene, run.handed_on(scene), names, before + run.meter.seconds)
        except Misdrawn as fault:
            is_quick = before + run.meter.seconds < _MOST_SECONDS_TO_REPEAT
            raise self._in_frame(self._with_trail(fault, run) if is_quick else fault.error, run) from None
        except SceneError as error:
            raise self._in_frame(error, run) from None

    def _begin(self, request: RunRequest, earlier: Ended | None) -> tuple[Run, Names]:
        for warning in self._warnings:
            self._source.warn(warning.message, place_of(warning), warning.hint)
        run = Run(self._source, request, self._layouts, earlier.next_start if earlier else None)
        run.meter.is_open_ended = self._is_open_ended
        if earlier:
            return run, earlier.names
        names = dict(self._namespace)
        if self._has_own_algorithms:
            names["caller"] = Caller(names, self._sites, self._variables)
        return run, names

    def _in_frame(self, error: SceneError, run: Run) -> SceneError:
        is_a_frame = run.start if self.has_state else run.timing or run.request.frame
        return reached_through(error, f"in frame {run.request.frame}") if is_a_frame else error

    def _with_trail(self, fault: Misdrawn, failed: Run) -> SceneError:
        """Shapes are checked some time after they are drawn. So run again, and stop at the one that is wrong."""
        request, earlier = failed.request._replace(is_quiet=True, progress=None), None
        for frame in [0, *range(request.frame)] if failed.start else ():
            earlier = self.run(request._replace(frame=frame), earlier)
        run, names = self._begin(request, earlier)

        def note_order(layout: int) -> None:
            if run.recorder.count == fault.number:
                raise fault.error
            run.recorder.order.append(layout)

        try:
            self._execute(run, names, note_order)
        except SceneError as error:
            return error
        return fault.error

    def _execute(self, run: Run, names: Names, note_order: Callable[[int], None]) -> None:
        names |= bindings(run, note_order)
        try:
            if run.start:
                return run.start.each_frame.block()
            for module in self._modules:
                exec(module, names)
                names[generator.ENTRY]()
                run.recorder.tidy()
        except (SceneError, *faults.PYTHONS_OWN) as exception:
            raise faults.explained(exception, self._sites) from None
        finally:
            run.forget_sight()
            if not self.has_state and not self._has_own_algorithms:
                names.clear()  # its functions refer back to it, and would keep the frame's data until a collection
        return None
