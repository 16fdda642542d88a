"""Turn many runs of shape statements into rows of the display list: apply the pen, and see that they make sense."""

import unicodedata
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS, FAMILIES, Choice
from scenelang.base import colors
from scenelang.base.arrays import Bools
from scenelang.base.diagnostics import SceneError, Source, placed
from scenelang.base.phrases import counted
from scenelang.base.rounding import snap
from scenelang.language.syntax.using import setting_for
from scenelang.language.words import statements
from scenelang.language.words.clauses import CLAUSES
from scenelang.model.display_list import SHADED, Form, Shared, Table, Tile
from scenelang.model.geometry import (
    BoxedEllipse,
    Curve,
    Lettering,
    Polyline,
    Rect,
    RoundedRect,
    SlantedEllipse,
    SlantedRoundedRect,
    Text,
)
from scenelang.model.shapes import misfit
from scenelang.model.style import ROUND_SHAPES, ShapeWord, Style

from . import placing
from .columns import Column, Drawn, each_row, filled, numbered, settled, varies
from .grey import GreyWatch
from .placing import Located
from .radians import RadianWatch

# The clauses that a field of the same name takes, each with that field's default.
_OF_STYLE = {name: default for name, default in Style._field_defaults.items() if name in CLAUSES}
_OF_LETTERING = {name: default for name, default in Lettering._field_defaults.items() if name in CLAUSES}

_SHADE_EXAMPLES = {
    "line": "line 0,0 -> 9,0 color [black, red]",
    "polygon": "polygon 0,0 -> 9,0 -> 0,9 fill [red, lime, blue]",
    "rect": "rect 0,0 -> 9,9 fill [navy, skyblue]",
}


class TableMaker:
    def __init__(self, source: Source) -> None:
        self._source = source
        self.y_up = True
        self.radians, self.grey = RadianWatch(), GreyWatch()
        self.shared = Shared([], [], [])
        self._form_numbers: dict[Form, int] = {}
        self._lettering_numbers: dict[Lettering, int] = {}

    def table(self, drawn: Drawn) -> Table:
        """An error is about the first row only if there is no other."""
        kind, size = drawn.kind, drawn.size
        with np.errstate(all="ignore"):  # what overflows is past the limit for a coordinate
            shapes = self._texts(drawn) if kind == "text" else placing.place(drawn, self.y_up)
        named = _named(drawn, shapes.is_circular)
        fields = {name: drawn.setting(name, default) for name, default in _OF_STYLE.items()}
        if kind == "text":  # its samples belong to its lettering
            fields["samples"] = 0
        fields["width"] = _rounded(fields["width"], unless=fields["samples"])
        fields["tangents"] = placing.vectors(drawn, fields["tangents"])
        fields |= {"clips": drawn.clips, "placement": _placements(drawn)}
        roundness = {"is_circular": shapes.is_circular, "is_stretched": shapes.is_stretched}
        form = numbered(size, partial(self._form, kind), number=shapes.geometry, named=named, **roundness, **fields)
        color = filled(size, drawn.setting("color", colors.BLACK), np.int64)
        fill = filled(size, drawn.setting("fill", colors.NONE), np.int64)
        if kind == "flood" and "fill" in drawn.clauses:  # it is all one part, under either name
            if "color" in drawn.clauses:
                raise SceneError("a flood cannot have both 'fill' and 'color'", hint="they mean the same, so keep one.")
            color, fill = fill, filled(size, colors.NONE, np.int64)
        start, end = filled(size, drawn.start, np.int32), filled(size, drawn.end, np.int32)
        table = Table(self.shared, form, start, end, color, fill, shapes.entries, shapes.points)
        if self.shared.shades:
            self._check_shades(table, drawn)
        if named is not None or kind == "curve":
            # A statement that asks for samples by itself may well mean to overrule the pen's algorithm.
            overrules = "samples" in drawn.clauses and not any(name.startswith("using") for name in drawn.clauses)
            self._hold_against_algorithms(table, None if overrules else named)
        if "tangents" in drawn.clauses:
            self._refuse_idle_tangents(table)
        if fields["hatch"]:
            hint = "give it a colour. The lines of a hatch are drawn in that of the outline."
            self._warn(table, table.is_hatched & (color == colors.NONE), "a hatch cannot be seen in 'color none'", hint)
        elif "gap" in drawn.clauses and "hatch" not in drawn.clauses:
            self._warn(table, np.ones(size, bool), "'gap' does nothing without 'hatch'", "write hatch gap 3.")
        if kind in ("arc", "pie"):
            self.radians.see(table, drawn.numbers("from"), drawn.numbers("to"))
        return table

    def _texts(self, drawn: Drawn) -> Located:
        if (drawn.counts != 1).any():
            raise SceneError("text takes one string", hint=statements.usage("text"))
        fields = {name: drawn.setting(name, default) for name, default in _OF_LETTERING.items()}
        fields["size"] = _rounded(fields["size"])
        fields["angle"] = np.where(placing.is_clockwise(drawn, self.y_up), -1, 1) * drawn.numbers("angle", 0) % 360
        lettering = numbered(drawn.size, self._lettering, text=drawn.text, **fields)
        return placing.chosen((True, Text, [placing.centres(drawn), lettering]))

    def _lettering(self, **fields: Any) -> int:
        given = Lettering(**fields)
        if given not in self._lettering_numbers:
            from scenelang.base import fonts

            text, font = unicodedata.normalize("NFC", given.text).replace("\t", "    "), given.font
            if font is not None:
                font = fonts.check_file((self._source.path.parent if self._source.path else Path()) / font)
            fonts.require(text, font)
            self._lettering_numbers[given] = len(self.shared.letterings)
            self.shared.letterings.append(given._replace(text=text, size=int(given.size), font=font))
        return self._lettering_numbers[given]

    def _form(
        self, kind: ShapeWord, number: int, named: Any, is_circular: bool, is_stretched: bool, **fields: Any
    ) -> int:
        geometry = placing.GEOMETRIES[number]
        fields["width"] = fields["width"] if fields["samples"] else int(fields["width"])
        fields["dash"] = fields["dash"] and fields["dash"].for_width(fields["width"])
        choices = named or (DEFAULTS.get(_family(kind, is_circular), DEFAULTS[Family.POINT]),)
        if is_stretched:
            choices = list(map(_for_ellipse, choices))
        if kind == "ellipse" and geometry is Rect:
            choices = [DEFAULTS[Family.LINE]] * len(choices)
        styles = tuple(Style(kind, choice, **fields) for choice in choices)
        return self.number_of(Form(geometry, styles[0], styles if len(styles) > 1 else ()))

    def number_of(self, form: Form) -> int:
        if form not in self._form_numbers:
            self._form_numbers[form] = len(self.shared.forms)
            self.shared.forms.append(form)
        return self._form_numbers[form]

    def _check_shades(self, table: Table, drawn: Drawn) -> None:
        kind = drawn.kind
        for paints in table.color, table.fill:
            rows = np.flatnonzero(paints >= SHADED)
            for paint, points in zip(paints[rows].tolist(), drawn.counts[rows].tolist(), strict=True):
                shade = self.shared.shades[paint - SHADED]
                if type(shade) is Tile:
                    continue
                if kind in ROUND_SHAPES and paints is table.fill:
                    if len(shade) < 2:
                        hint = "give the centre's and the edge's, as in circle r=9 fill [white, red]"
                        raise SceneError("a round shape shades between two colours or more", hint=hint)
                elif kind not in _SHADE_EXAMPLES:
                    hint = f"give it one colour. Closed shapes' fills shade, and lines: {_SHADE_EXAMPLES['line']}"
                    raise SceneError(f"'{kind}' cannot shade between a list of colours", hint=hint)
                elif len(shade) != points:
                    message = f"this {kind} has {counted(points, 'point')}, but {counted(len(shade), 'colour')}"
                    raise SceneError(message, hint=f"give one colour for each point, as in {_SHADE_EXAMPLES[kind]}")

    def _hold_against_algorithms(self, table: Table, named: Column) -> None:
        is_named = filled(table.size, list(map(bool, named)) if type(named) is list else bool(named), bool)
        for number in np.unique(table.form).tolist():
            form, rows = self.shared.forms[number], table.form == number
            for style in form.rivals or (form.style,):
                if remark := _remark(form, style):
                    self._warn(table, rows & is_named, *remark)
                elif style.using.algorithm.is_antialiased and form.geometry is Polyline and not style.samples:
                    self.grey.see(table.rows(rows), style.using.name)
                if form.geometry is Curve or style.using.option("axis") == "x":
                    _refuse_misfits(table.rows(rows), style)

    def _refuse_idle_tangents(self, table: Table) -> None:
        for form in map(self.shared.forms.__getitem__, np.unique(table.form).tolist()):
            if not any(style.using.algorithm.takes_tangents for style in form.rivals or (form.style,)):
                raise SceneError(f"'{form.style.using.name}' takes no tangents", hint="write 'using hermite'.")

    def _warn(self, table: Table, rows: Bools, message: str, hint: str) -> None:
        for span in dict.fromkeys(zip(table.start[rows].tolist(), table.end[rows].tolist(), strict=True)):
            self._source.warn(message, span, hint)


def _placements(drawn: Drawn) -> Column:
    """For a study, the working of each row's transforms, and the points that its clips were given."""
    if drawn.placement is None or drawn.kind == "text":
        return None
    x, y, counts = drawn.x, drawn.y, drawn.counts.tolist()
    if not len(x):
        x, y, counts = drawn.numbers("at x", 0), drawn.numbers("at y", 0), [1] * drawn.size
    found, remaining = [], zip(x.tolist(), y.tolist(), strict=True)
    for placement, count in zip(each_row(drawn.placement), counts, strict=False):
        points = tuple(islice(remaining, count))
        if drawn.kind == "rect":
            (x0, y0), (x1, y1) = points
            points = (x0, y0), (x1, y0), (x1, y1), (x0, y1)
        found.append(placement._replace(points=points) if placement.steps or drawn.clips else None)
    return found


def _for_ellipse(circle: Choice) -> Choice:
    """What a circle's algorithm becomes when a transform stretches the circle."""
    if circle.own:  # which is found to be missing when the shape is walked
        return circle._replace(family=Family.ELLIPSE)
    ellipse = FAMILIES[Family.ELLIPSE].get(circle.name)
    if ellipse is None:
        message = f"the transform stretches this circle, and '{circle.name}' cannot draw an ellipse"
        raise SceneError(message, hint="remove 'using', or scale x and y alike.")
    return Choice(Family.ELLIPSE, circle.name, tuple(pair for pair in circle.given if pair[0] in ellipse.options))


def _remark(form: Form, style: Style) -> tuple[str, str] | None:
    """Why the algorithm that was named is not the one that draws the shape, and what to do."""
    name, accept = style.using.name, "Remove 'using' to accept that."
    is_parametric = form.geometry is SlantedEllipse and style.using.label == "polar"  # as a turned ellipse is anyway
    if style.using.own or (style.samples and style.using.family is Family.CURVE):
        return None
    if style.samples:
        hint = f"'smooth' and 'samples' use no algorithm. {accept}"
        return f"this {style.kind} is sampled, so '{name}' does not draw it", hint
    if is_parametric:
        return None
    if form.geometry in (SlantedEllipse, SlantedRoundedRect):
        message = f"the transform turns this {style.kind} off its axes, so '{name}' cannot draw it"
        return message, f"it is drawn as a curve instead. {accept}"
    if form.geometry is BoxedEllipse and style.using != DEFAULTS[Family.ELLIPSE]:
        message = f"this box has no middle pixel, so '{style.using.label}' cannot draw its ellipse"
        return message, f"it is drawn by 'midpoint' instead. {accept}"
    if style.using.algorithm.is_antialiased and style.width > 1:
        hint = "it is drawn with hard edges. Use width 1, or 'smooth', to see antialiasing."
        return f"'{name}' draws only lines that are 1 pixel wide", hint
    if style.using.algorithm.is_antialiased and form.geometry is RoundedRect:
        return f"'{name}' cannot draw round corners", "they have hard edges. Write 'smooth' to get antialiasing."
    return None


def _refuse_misfits(table: Table, style: Style) -> None:
    if style.using.family is Family.CURVE:  # only the number of their points matters
        table = table.rows(np.array([table.entries.argmin(), table.entries.argmax()]))
    for shape in table.shapes():
        if fault := misfit(shape.geometry, style):
            raise placed(fault, shape.span)


def _rounded(length: Column, unless: Column = 0) -> Column:
    """A width or a size in whole pixels, and at least one."""
    if not varies(length) and not varies(unless):
        return length if unless else max(1, snap(length))
    length = np.asarray(length, np.float64)
    return settled(np.where(unless, length, np.maximum(1, snap(np.atleast_1d(length)))))


def _family(kind: str, is_circular: bool) -> Family:
    """That of the algorithms which draw a shape's outline. Text has none, and counts as a point."""
    if kind in ("arc", "pie"):
        return Family.CIRCLE if is_circular else Family.ELLIPSE
    return next(iter(statements.STATEMENTS[kind].families), Family.POINT)


def _named(drawn: Drawn, is_circular: Column) -> Column:
    """The algorithms that `using` names, or None."""
    if not varies(is_circular):
        return drawn.setting(setting_for(_family(drawn.kind, is_circular)))
    circles, ellipses = (each_row(drawn.setting(setting_for(family))) for family in (Family.CIRCLE, Family.ELLIPSE))
    return [one if is_one else other for is_one, one, other in zip(is_circular, circles, ellipses, strict=False)]
