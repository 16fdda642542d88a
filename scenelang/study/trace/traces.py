"""All the traces of a scene, which can be shown and saved."""

from collections.abc import Callable

from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import listed
from scenelang.document.model import Document, Paragraph
from scenelang.export.look import Look
from scenelang.export.sheet import Sheet
from scenelang.model.scene import shapes_of
from scenelang.renderer import Renderer
from scenelang.study.report import Report

from .data import as_data, to_csv
from .documents import document
from .floods import with_regions
from .step_figure import lay_out_steps
from .step_table import TableLayout
from .tracing import Convention, trace_shapes

_MOST_TABLES_IN_A_NOTEBOOK, _MOST_ROWS_IN_A_NOTEBOOK = 48, 200


class TraceReport(Report):
    """As a picture it is the textbook figure of each table."""

    def __init__(
        self,
        renderer: Renderer,
        frame: int,
        line: int | None,
        layout: TableLayout,
        convention: Convention | None = None,
    ) -> None:
        source = self.source = renderer.source
        scene = self._scene = renderer.run(frame, keeps_working=True).scene
        shapes, where = with_regions(renderer, scene), "this scene" if line is None else f"line {line}"
        if line is not None:
            shapes = (p for p in shapes if source.line_of(p[0].span[0]) <= line <= source.line_of(p[0].span[1]))
        with source.reporting():
            self._layout = layout.checked()
            self.tables = trace_shapes(shapes, source, self._layout, convention=convention)
            if not self.tables:
                lines = list(dict.fromkeys(str(source.line_of(shape.span[0])) for shape in shapes_of(scene.items)))
                hint = "add a shape such as line 0,0 -> 5,2. A flood has steps only with 'using', as in using stack."
                if line is not None and lines and str(line) not in lines:
                    hint = f"pick a line that draws a shape, such as {listed(lines[:8])}."
                raise SceneError(f"{where} has nothing to trace", hint=hint)
            if self._layout.at and not any(table.shape.style.kind == "curve" for table in self.tables):
                hint = "add one, such as curve 0,0 -> 2,4 -> 6,0, or leave out --at."
                raise SceneError(f"--at lists the points of curves, but {where} has none", hint=hint)

    def __repr__(self) -> str:
        return repr(self.tables)

    def sheet(self, look: Look) -> Sheet:
        return lay_out_steps(self.tables, self._layout, look, self._scene)

    def document(self, look: Look) -> Document:
        return document(self.tables, self._layout, look, self._scene)

    def abridged(self, look: Look) -> Document:
        shown = self.tables[:_MOST_TABLES_IN_A_NOTEBOOK]
        whole = document(shown, self._layout, look, self._scene, _MOST_ROWS_IN_A_NOTEBOOK)
        rest = [Paragraph([f"Only the first {len(shown)} tables are shown."])] * (len(shown) < len(self.tables))
        return whole._replace(blocks=[*whole.blocks, *rest])

    def data(self) -> object:
        return list(map(as_data, self.tables))

    def for_programs(self) -> dict[str, Callable[[], str]]:
        return super().for_programs() | {"csv": lambda: to_csv(self.tables)}
