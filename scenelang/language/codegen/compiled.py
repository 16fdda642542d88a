"""A scene as Python code, which can be run for any frame."""

import ast
from collections.abc import Callable
from typing import Any

from scenelang.base.diagnostics import SceneError, Source
from scenelang.language.analysis import temporaries
from scenelang.language.analysis.effects import EffectFinder
from scenelang.language.analysis.inference import Kinds
from scenelang.language.analysis.names import NameResolver
from scenelang.language.recording.recorder import Misdrawn
from scenelang.language.recording.run import Run, RunRequest
from scenelang.language.syntax import nodes
from scenelang.model.scene import Scene

from . import faults, generator
from .context import Context
from .writer import FILE_NAME

_MOST_SECONDS_TO_REPEAT = 8


class Compiled:
    def __init__(self, source: Source, tree: nodes.Block, show: Callable[[ast.Module], None] | None = None) -> None:
        """`show` is given the code as it is written."""
        self._source = source
        resolver = NameResolver()
        resolver.block(tree)
        if resolver.has_for:
            temporaries.move_into_loops(tree)
        kinds = Kinds(resolver.functions, tree)
        effects = EffectFinder(resolver.functions.values(), kinds)
        open_ended = effects.open_ended(resolver.whiles)
        ctx = Context(kinds, effects, open_ended, resolver.functions, generator.value, generator.statement)
        self.params = resolver.params
        self._modules = []
        for module in generator.generate(ctx, tree, resolver.outermost):
            self._modules.append(compile(module, FILE_NAME, "exec"))
            if show:
                show(module)
        self._sites, self._namespace = ctx.py.sites, ctx.py.namespace
        self._layouts = list(ctx.layouts)
        self._is_open_ended = bool(open_ended)

    def start(self, request: RunRequest) -> Run:
        run = Run(self._source, request, self._layouts)
        run.meter.is_open_ended = self._is_open_ended
        return run

    def finish(self, run: Run) -> Scene:
        try:
            try:
                self._execute(run, run.recorder.order.append)
            except (SceneError, RecursionError, MemoryError):
                run.recorder.flush()  # a shape before it may have been wrong already, or a line may wait to be printed
                raise
            return run.scene()
        except Misdrawn as fault:
            is_quick = run.meter.seconds < _MOST_SECONDS_TO_REPEAT
            raise (self._with_trail(fault, run.request) if is_quick else fault.error) from None

    def _with_trail(self, fault: Misdrawn, request: RunRequest) -> SceneError:
        """Shapes are checked some time after they are drawn. So run again, and stop at the one that is wrong."""
        run = self.start(request._replace(is_quiet=True, progress=None))

        def note_order(layout: int) -> None:
            if run.recorder.count == fault.number:
                raise fault.error
            run.recorder.order.append(layout)

        try:
            self._execute(run, note_order)
        except SceneError as error:
            return error
        return fault.error

    def _execute(self, run: Run, note_order: Callable[[int], None]) -> None:
        names: dict[str, Any] = self._namespace | {
            f"waiting{n}": values.extend for n, values in enumerate(run.recorder.waiting)
        }
        names |= {"run": run, "meter": run.meter, "note_order": note_order}
        names |= {"ahead": run.dice.ahead, "refill": run.dice.refill}
        try:
            for module in self._modules:
                exec(module, names)
                names[generator.ENTRY]()
                run.recorder.tidy()
        except (SceneError, *faults.PYTHONS_OWN) as exception:
            raise faults.explained(exception, self._sites) from None
        finally:
            names.clear()  # its functions refer back to it, and would keep the frame's data until a collection
