"""Turn a table into coloured spans in painting order: a shape's fill, hatching and outline, then the next shape.

Some hundreds or thousands of rows are taken at a time. Those that are drawn in the same way go to their family as one
batch, and the painter interleaves the families' spans. Here a span's shape is its *layer*: twice its row for a fill
or its hatching, and one more for an outline.
"""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from scenelang.base.arrays import Ints, chunks, groups
from scenelang.base.diagnostics import SceneError, placed
from scenelang.model.display_list import SHADED, Form, Table, Tile
from scenelang.model.geometry import Dot, Flood, Geometry, Text
from scenelang.model.style import Style
from scenelang.raster.geometry import bounds, clipping
from scenelang.raster.pixels.batch import Batch, View
from scenelang.raster.pixels.spans import Spans, joined
from scenelang.raster.shapes.families import family_of, may_pass_outline

_MOST_ROWS = 25_000
_MOST_POINTS = 200_000
_MOST_EFFORT = 200_000
_FILL, _HATCH, _OUTLINE = "fill", "hatch", "outline"
_VISIBLE = 1 << 24  # the least colour with some alpha


class Sorted(NamedTuple):
    """The rows of a table, sorted by the way in which they are drawn."""

    table: Table
    forms: list[Form]  # those that it uses
    form: Ints  # for each row, an index in `forms`
    ways: list[tuple[type[Geometry], Style]]
    way: Ints  # for each row, an index in `ways`

    @staticmethod
    def of(table: Table) -> "Sorted":
        forms, form = _used(table.shared.forms, table.form)
        ways: dict[tuple[type[Geometry], Style], int] = {}
        way = np.array([ways.setdefault(_way(one), len(ways)) for one in forms])
        return Sorted(table, forms, form, list(ways), way.take(form))

    @property
    def has_hatch(self) -> bool:
        return any(style.hatch for _, style in self.ways)

    def groups(self, rows: Ints) -> Iterator[Ints]:
        """These rows, in groups that are drawn in one way."""
        if len(self.ways) == 1:
            return iter([rows] if len(rows) else [])
        return (rows[places] for places in groups(self.way[rows]))

    def batch(self, rows: Ints, paints: Ints | None = None) -> Batch:
        """For rows of one group, and the colours in which they are painted, if they are."""
        is_stretch = rows[-1] - rows[0] == len(rows) - 1
        table = self.table.rows(slice(rows[0], rows[-1] + 1) if is_stretch else rows)
        forms, form = self.forms_of(rows)
        width = np.array([one.style.width for one in forms], np.float64)[form if forms[1:] else 0]
        blends = paints is not None and bool(((paints >> 24 != 255) & (paints >= _VISIBLE)).any())
        geometry, style = self.ways[int(self.way[rows[0]])]
        return Batch(table, geometry, style, np.broadcast_to(width, len(rows)), blends)

    def forms_of(self, rows: Ints) -> tuple[list[Form], Ints]:
        return _used(self.forms, self.form[rows])

    def boxes(self, y_up: bool) -> Ints:
        """For every row, a box that holds its pixels, cut to its clips."""
        found = np.empty((4, self.table.size), np.int64)
        for rows in self.groups(np.arange(self.table.size)):
            found[:, rows if len(self.ways) > 1 else slice(None)] = _boxes(self.batch(rows), y_up)
        if any(form.style.clips for form in self.forms):
            windows = clipping.boxes(self.forms)[:, self.form]
            found = np.concatenate([np.maximum(found[:2], windows[:2]), np.minimum(found[2:], windows[2:])])
        return found


def _used(forms: list[Form], numbers: NDArray[np.integer]) -> tuple[list[Form], Ints]:
    """The forms that have these numbers, and the place of each number's among them."""
    if len(forms) == 1 or (numbers == numbers[0]).all():
        return [forms[numbers[0]]], np.zeros(len(numbers), np.int64)
    used, places = np.unique(numbers, return_inverse=True)
    return [forms[number] for number in used.tolist()], places


def _boxes(batch: Batch, y_up: bool) -> Ints:
    if batch.style.using.own:
        from scenelang.raster.shapes import own

        return own.widened(bounds.rough(own.by_default(batch)), batch)
    if batch.geometry is not Text:
        return bounds.rough(batch)
    from scenelang.raster.shapes import text  # loads Pillow's font support

    margin = np.ceil(batch.style.reach(batch.width)).astype(np.int64)
    boxes: Ints = text.bounds(batch.table, y_up) + np.array([-margin, -margin, margin, margin])
    return boxes


def _way(form: Form) -> tuple[type[Geometry], Style]:
    style = form.style
    cutters = () if style.samples else tuple(clip for clip in style.clips if clip.cutter)
    return form.geometry, style._replace(width=1 if style.samples else min(style.width, 2), clips=cutters)


def slices(table: Table) -> Iterator[Table]:
    """The table in parts of a bearable size."""
    first = 0
    for part in chunks(np.maximum(table.entries, _MOST_POINTS // _MOST_ROWS), _MOST_POINTS):
        some = table.stretch(part, first)
        first += len(some.points)
        yield some


def rasterize(table: Table, view: View) -> Iterator[tuple[Table, list[Spans]]]:
    """Each step gives sources of spans to be painted together, and the part of the table that their layers count from.

    Nothing is worked out before it is asked for, so a flood finds the earlier steps painted.
    """
    for part in slices(table):
        shapes = Sorted.of(part)
        for rows in _stretches(shapes, view):
            try:
                for sources in _steps(shapes, rows, view):
                    if some := [spans for spans in sources if len(spans.start)]:
                        yield part, some
            except SceneError as error:
                raise placed(error, part.span_of(rows[0])) from None


def _stretches(shapes: Sorted, view: View) -> Iterator[Ints]:
    """The rows that may be seen, as many at a time as take a bearable amount of memory."""
    table, window = shapes.table, view.grid.window
    if table.size == 1 or all(geometry is Dot for geometry, _ in shapes.ways):
        return iter([np.arange(table.size)])
    boxes, effort = shapes.boxes(view.grid.y_up), np.zeros(table.size)
    is_seen = (boxes[0] <= np.minimum(boxes[2], window.x_max)) & (boxes[2] >= window.x_min)
    is_seen &= (boxes[1] <= np.minimum(boxes[3], window.y_max)) & (boxes[3] >= window.y_min)
    for rows in shapes.groups(np.arange(table.size)):
        where = rows if len(shapes.ways) > 1 else slice(None)
        batch = shapes.batch(rows, table.color[where])
        fill, outline = bounds.efforts(batch, boxes[:, where], window)
        effort[where] = fill * (batch.table.fill >= _VISIBLE) + outline * (batch.table.color >= _VISIBLE)
        if batch.geometry is Flood:
            effort[where], is_seen[where] = _MOST_EFFORT + 1, True  # it may reach into its clip from a seed outside
    if shapes.has_hatch or max(table.color.max(), table.fill.max()) >= SHADED:
        area = np.minimum(boxes[2] - boxes[0], window.width) * np.minimum(boxes[3] - boxes[1], window.height)
        goes_by_pixels = (table.fill >= SHADED) | table.is_hatched
        effort += area * goes_by_pixels + 8 * effort * (table.color >= SHADED)
    seen = np.flatnonzero(is_seen)
    return (seen[part] for part in chunks(np.minimum(effort[seen], 1e12).astype(np.int64) + 1, _MOST_EFFORT))


def _steps(shapes: Sorted, rows: Ints, view: View) -> Iterable[list[Spans]]:
    sources, table = [], shapes.table
    for part, paints in (_FILL, table.fill), (_HATCH, _hatch_paints(shapes, rows)), (_OUTLINE, table.color):
        if paints is not None:
            alike = chain.from_iterable(map(shapes.groups, _by_kind_of_paint(rows, paints, table.shared.shades)))
            sources += [_colored(shapes, group, paints.take(group), part, view) for group in alike]
    if len(sources) == 1 or len(rows) == 1:
        return ([spans] for source in sources for spans in source)
    return [[joined(list(source)) for source in sources]]


def _hatch_paints(shapes: Sorted, rows: Ints) -> Ints | None:
    if not shapes.has_hatch:
        return None
    paints, shades = np.where(shapes.table.is_hatched, shapes.table.color, 0), shapes.table.shared.shades
    shaded = rows[paints[rows] >= SHADED]
    paints[shaded] = [shades[paint - SHADED][0] for paint in paints[shaded].tolist()]
    return paints


def _by_kind_of_paint(rows: Ints, paints: Ints, shades: list[tuple[int, ...]]) -> list[Ints]:
    """The rows with one visible colour, those that are shaded, and those that are tiled."""
    paint = paints.take(rows)
    plain, others = rows[(paint >= _VISIBLE) & (paint < SHADED)], rows[paint >= SHADED]
    is_tiled = np.array([type(shades[one - SHADED]) is Tile for one in paints[others].tolist()], bool)
    return [plain, others[~is_tiled], others[is_tiled]] if len(others) else [plain]


def _colored(shapes: Sorted, rows: Ints, paints: Ints, part: str, view: View) -> Iterator[Spans]:
    batch, is_outline = shapes.batch(rows, paints), part == _OUTLINE
    pieces = family_of(batch.geometry, batch.style, is_outline)(batch, view)
    if not is_outline and may_pass_outline(batch.geometry, batch.style):
        from scenelang.raster.shapes.confinement import confined

        pieces = confined(pieces, batch, view)
    forms, form = shapes.forms_of(rows)
    if any(one.style.clips for one in forms):
        boxes = clipping.boxes(forms)
        pieces = (clipping.masked(spans, view.grid, forms, form, boxes) for spans in pieces)
    if part == _HATCH or paints[0] >= SHADED:
        paint = _pixel_painter(batch, paints, part, view)
        pieces = (paint(dots) for spans in pieces if len(spans.start) for dots in spans.pixels())
    plain = paints.astype(np.uint32)
    for spans in pieces:
        color = plain.take(spans.shapes).repeat(spans.sizes) if spans.color is None else spans.color
        if spans.coverage is not None:
            alpha = ((color >> 24) * spans.coverage + 0.5).astype(np.uint32)
            color = (alpha << 24 | color & 0xFFFFFF).astype(np.uint32, copy=False)
        kept = None
        if view.keeps_coverage:
            kept = np.ones(len(color)) if spans.coverage is None else spans.coverage
        yield Spans(2 * rows.take(spans.shapes) + is_outline, spans.sizes, spans.start, spans.length, kept, color)


def _pixel_painter(batch: Batch, paints: Ints, part: str, view: View) -> Callable[[Spans], Spans]:
    """What colours, or picks among, spans of one pixel each."""
    from scenelang.raster.shapes import patterns, shading

    if part == _HATCH:
        return partial(patterns.hatched, batch.style, view.grid)
    shades = [batch.table.shared.shades[paint - SHADED] for paint in paints.tolist()]
    if type(shades[0]) is Tile:
        return patterns.tiler(shades, view.grid)
    return shading.shader(batch, shades, part == _OUTLINE, view)
