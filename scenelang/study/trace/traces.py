"""All the traces of a scene, which can be shown and saved."""

from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import listed, suggestion
from scenelang.export.exhibit import Formats, Report, table_formats, text_writer
from scenelang.export.look import Look
from scenelang.export.sheet import Sheet
from scenelang.model.scene import shapes_of
from scenelang.renderer import Renderer

from . import page, tables
from .floods import with_regions
from .step_figure import figure, lay_out_steps
from .step_table import TableLayout
from .tracing import Convention, trace_shapes

_EXTENSIONS = {".txt": "text", ".md": "markdown", ".csv": "csv", ".tex": "latex", ".json": "json"}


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
        scene = renderer.run(frame, keeps_working=True).scene
        self._scene = scene
        shapes = with_regions(renderer, scene)
        if line is not None:
            shapes = (p for p in shapes if source.line_of(p[0].span[0]) <= line <= source.line_of(p[0].span[1]))
        with source.reporting():
            self.tables = trace_shapes(shapes, source, layout.checked(), convention=convention)
            if not self.tables:
                lines = list(dict.fromkeys(str(source.line_of(shape.span[0])) for shape in shapes_of(scene.items)))
                hint = "add a shape such as line 0,0 -> 5,2. A flood has steps only with 'using', as in using stack."
                if line is not None and lines and str(line) not in lines:
                    hint = f"pick a line that draws a shape, such as {listed(lines[:8])}."
                raise SceneError(f"{'this scene' if line is None else f'line {line}'} has nothing to trace", hint=hint)

    def to_text(self, format: str = "text") -> str:
        if format == "html":
            return self._page(Look())
        if format not in tables.FORMATS:
            hint = suggestion(format, tables.FORMATS, f"Use {listed([*tables.FORMATS, 'html'])}.")
            raise SceneError(f"no table format is called '{format}'", hint=hint)
        return tables.FORMATS[format](self.tables)

    def __repr__(self) -> str:
        return repr(self.tables)

    def sheet(self, look: Look) -> Sheet:
        return lay_out_steps(self.tables, look, self._scene)

    def formats(self, look: Look) -> Formats:
        as_page = {".html": text_writer(lambda: [self._page(look)])}
        return super().formats(look) | table_formats(self.to_text, _EXTENSIONS) | as_page

    def _page(self, look: Look) -> str:
        return page.page(self.tables, lambda section: figure(section, look, self._scene, has_heading=False))

    def words_html(self) -> str:
        return page.fragment(self.tables)
