"""Turn many runs of shape statements into rows of the display list: apply the pen, and see that they make sense."""

import unicodedata
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from scenelang.algorithms.catalog import DEFAULTS, Choice
from scenelang.algorithms.steps import snap
from scenelang.base import colors
from scenelang.base.arrays import Bools, ends
from scenelang.base.diagnostics import SceneError, Source, counted, placed
from scenelang.language.syntax import clauses
from scenelang.language.words import vocabulary
from scenelang.model.display_list import SHADED, Form, Lettering, Shared, Table
from scenelang.model.geometry import Curve, Polyline, Rect, RoundedRect, SlantedEllipse, SlantedRoundedRect, Text
from scenelang.model.shapes import misfit
from scenelang.model.style import Placement, Style

from . import placing, stage
from .columns import Column, Drawn, each_row, filled, numbered, settled, varies
from .placing import Placed
from .radians import RadianWatch

_STROKE = {"dash": clauses.Dash(()), "rule": "evenodd", "cap": "butt", "join": "round", "samples": 0}
_SHADE_EXAMPLES = {
    "line": "line 0,0 -> 9,0 color [black, red]",
    "polygon": "polygon 0,0 -> 9,0 -> 0,9 fill [red, lime, blue]",
    "rect": "rect 0,0 -> 9,9 fill [navy, skyblue]",
}


class Resolver:
    def __init__(self, source: Source) -> None:
        self._source = source
        self.radians = RadianWatch()
        self.shared = Shared([], [], [])
        self._form_numbers: dict[Form, int] = {}
        self._lettering_numbers: dict[tuple[Any, ...], int] = {}

    def table(self, drawn: Drawn) -> Table:
        """An error is about the first row only if there is no other."""
        kind, size = drawn.kind, drawn.size
        with np.errstate(all="ignore"):  # what overflows is past the limit for a coordinate
            shapes = self._texts(drawn) if kind == "text" else placing.place(drawn)
        named = _named(drawn, shapes.is_circular)
        stroke = [drawn.setting(name, default) for name, default in _STROKE.items()]
        width = _rounded(drawn.setting("width", 1.0), unless=drawn.setting("samples", 0))
        parts = shapes.geometry, *shapes[3:], named, drawn.clips, width, *stroke, _placements(drawn)
        form = numbered(size, partial(self._form, kind), *parts)
        color = filled(size, drawn.setting("color", colors.BLACK), np.int64)
        fill = filled(size, drawn.setting("fill", colors.NONE), np.int64)
        start, end = filled(size, drawn.start, np.int32), filled(size, drawn.end, np.int32)
        table = Table(self.shared, form, start, end, color, fill, shapes.entries, shapes.points)
        if self.shared.shades:
            self._check_shades(table, drawn)
        if named is not None or kind == "curve":
            self._hold_against_algorithms(table, named)
        if kind in ("arc", "pie"):
            self.radians.see(table, drawn.numbers("from"), drawn.numbers("to"))
        return table

    def _texts(self, drawn: Drawn) -> Placed:
        if (drawn.counts != 1).any():
            raise SceneError("text takes one string", hint=vocabulary.usage("text"))
        setting = drawn.setting
        settings = (
            _rounded(setting("size", 16.0)),
            setting("align", "left"),
            setting("font"),
            setting("valign", "baseline"),
        )
        lettering = numbered(drawn.size, self._lettering, drawn.text, *settings)
        return placing.chosen((True, Text, [placing.centres(drawn), lettering]))

    def _lettering(self, *given: Any) -> int:
        if given not in self._lettering_numbers:
            from scenelang.base import (
                fonts,  # Pillow's font support takes a while to load, and most scenes have no text
            )

            text, size, align, font, valign = given
            text = unicodedata.normalize("NFC", text).replace("\t", "    ")
            if font is not None:
                font = fonts.check_file((self._source.path.parent if self._source.path else Path()) / font)
            fonts.require(text, font)
            self._lettering_numbers[given] = len(self.shared.letterings)
            self.shared.letterings.append(Lettering(text, int(size), align, font, valign))
        return self._lettering_numbers[given]

    def _form(self, kind: str, *parts: Any) -> int:
        number, is_circular, is_stretched, named, clips, width, dash, rule, cap, join, samples, placement = parts
        geometry, width = placing.GEOMETRIES[number], width if samples else int(width)
        choices = named or (DEFAULTS.get(_family(kind, is_circular), DEFAULTS["point"]),)
        if is_stretched:
            choices = [choice.for_ellipse() for choice in choices]
        if kind == "ellipse" and geometry is Rect:
            choices = [DEFAULTS["line"]] * len(choices)
        rest = width, dash.for_width(width), rule, clips, cap, join, samples, placement
        styles = tuple(Style(kind, choice, *rest) for choice in choices)
        form = Form(geometry, styles[0], styles if len(styles) > 1 else ())
        if form not in self._form_numbers:
            self._form_numbers[form] = len(self.shared.forms)
            self.shared.forms.append(form)
        return self._form_numbers[form]

    def _check_shades(self, table: Table, drawn: Drawn) -> None:
        for paints in table.color, table.fill:
            rows = np.flatnonzero(paints >= SHADED)
            if len(rows) and drawn.kind not in _SHADE_EXAMPLES:
                hint = f"give it one colour. Lines, polygons and rectangles can shade, as in {_SHADE_EXAMPLES['line']}"
                raise SceneError(f"'{drawn.kind}' cannot shade between a list of colours", hint=hint)
            for paint, points in zip(paints[rows].tolist(), drawn.counts[rows].tolist(), strict=True):
                if (count := len(self.shared.shades[paint - SHADED])) != points:
                    message = f"this {drawn.kind} has {counted(points, 'point')}, but {counted(count, 'colour')}"
                    raise SceneError(
                        message, hint=f"give one colour for each point, as in {_SHADE_EXAMPLES[drawn.kind]}"
                    )

    def _hold_against_algorithms(self, table: Table, named: Column) -> None:
        is_named = filled(table.size, [bool(own) for own in named] if type(named) is list else bool(named), bool)
        for number in np.unique(table.form).tolist():
            form, rows = self.shared.forms[number], table.form == number
            for style in form.rivals or (form.style,):
                if remark := _remark(form, style):
                    self._warn(table, rows & is_named, *remark)
                elif style.using.name == "wu" and form.geometry is Polyline and not style.samples:
                    hint = "write 'smooth' in place of 'using wu': it rounds nothing."
                    message = "'wu' gives no grey here, because the points are first rounded to whole pixels"
                    self._warn(table.rows(rows), _lose_their_grey(table.rows(rows)), message, hint)
                if form.geometry is Curve or style.using.option("axis") == "x":
                    _refuse_misfits(table.rows(rows), style.using)

    def _warn(self, table: Table, rows: Bools, message: str, hint: str) -> None:
        for span in dict.fromkeys(zip(table.start[rows].tolist(), table.end[rows].tolist(), strict=True)):
            self._source.warn(message, span, hint)


def _placements(drawn: Drawn) -> Column:
    """For a trace, the working of each row's transforms."""
    workings = drawn.pen(stage.WORKING, None)
    if workings is None or drawn.kind == "text":
        return None
    points = list(zip(drawn.x.tolist(), drawn.y.tolist(), strict=True))
    counts = drawn.counts.tolist()
    if not points:
        centres = drawn.numbers("at x", 0), drawn.numbers("at y", 0)
        points, counts = list(zip(*(own.tolist() for own in centres), strict=True)), [1] * drawn.size
    found, remaining = [], iter(points)
    for working, count in zip(each_row(workings), counts, strict=False):
        own = tuple(islice(remaining, count))
        if drawn.kind == "rect":
            own = own[0], (own[1][0], own[0][1]), own[1], (own[0][0], own[1][1])
        found.append(working and Placement(working[0], working[1], working[2], own))
    return found


def _remark(form: Form, style: Style) -> tuple[str, str] | None:
    """Why the algorithm that was named is not the one that draws the shape, and what to do."""
    name, accept = style.using.name, "Remove 'using' to accept that."
    if style.samples or (
        form.geometry is SlantedEllipse and style.using.label == "polar"
    ):  # which is the parametric way
        return None
    if form.geometry in (SlantedEllipse, SlantedRoundedRect):
        message = f"the transform turns this {style.kind} off its axes, so '{name}' cannot draw it"
        return message, f"it is drawn as a curve instead. {accept}"
    if form.geometry is RoundedRect and style.kind == "ellipse" and style.using != DEFAULTS["ellipse"]:
        message = f"this box has no middle pixel, so '{style.using.label}' cannot draw its ellipse"
        return message, f"it is drawn by 'midpoint' instead. {accept}"
    if name == "wu" and style.width > 1:
        hint = "it is drawn with hard edges. Use width 1, or 'smooth', to see antialiasing."
        return "'wu' draws only lines that are 1 pixel wide", hint
    if name == "wu" and form.geometry is RoundedRect:
        return "'wu' cannot draw round corners", "they have hard edges. Write 'smooth' to get antialiasing."
    return None


def _lose_their_grey(lines: Table) -> Bools:
    """The rows of statements whose pieces are all level, upright or diagonal, but only because of rounding."""
    row = np.arange(lines.size).repeat(lines.entries)
    is_piece = ~ends(row)[:-1]

    def have_grey(x: Any, y: Any) -> Any:
        dx, dy = abs(np.diff(x)), abs(np.diff(y))
        return lines.start[row[:-1][is_piece & (np.minimum(np.minimum(dx, dy), abs(dx - dy)) > 1e-6)]]

    x, y = lines.points.real, lines.points.imag
    return np.isin(lines.start, have_grey(x, y)) & ~np.isin(lines.start, have_grey(snap(x), snap(y)))


def _refuse_misfits(table: Table, choice: Choice) -> None:
    if choice.family == "curve":  # only the number of their points matters
        table = table.rows(np.array([table.entries.argmin(), table.entries.argmax()]))
    for shape in table.shapes():
        if fault := misfit(shape.geometry, choice):
            raise placed(fault, shape.span)


def _rounded(length: Column, unless: Column = 0) -> Column:
    """A width or a size in whole pixels, and at least one."""
    if not varies(length) and not varies(unless):
        return length if unless else max(1, snap(length))
    length = np.asarray(length, np.float64)
    return settled(np.where(unless, length, np.maximum(1, snap(np.atleast_1d(length)))))


def _family(kind: str, is_circular: bool) -> str:
    if kind in ("arc", "pie"):
        return "circle" if is_circular else "ellipse"
    return clauses.FAMILY.get(kind, "point")


def _named(drawn: Drawn, is_circular: Column) -> Column:
    """The algorithms that `using` names, or None."""
    if not varies(is_circular):
        return drawn.setting(f"using {_family(drawn.kind, is_circular)}")
    circles, ellipses = (each_row(drawn.setting(f"using {family}")) for family in ("circle", "ellipse"))
    return [one if is_one else other for is_one, one, other in zip(is_circular, circles, ellipses, strict=False)]
