"""Turn many runs of shape statements into rows of the display list: apply transforms and pens, and check limits."""

import math
import unicodedata
from collections.abc import Callable, Iterable
from functools import partial
from itertools import repeat
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from ... import colors, limits
from ...algorithms.catalog import DEFAULTS, Choice
from ...algorithms.steps import snap
from ...arrays import Bools, Floats, Ints, Points, each, points_of
from ...diagnostics import SceneError, Source, placed
from ...display_list import Form, Lettering, Table
from ...scene import Curve, Dot, Flood, Geometry, Oval, Polygon, Polyline, Rect, Round, Sector, Style, Text, misfit
from ..syntax import clauses, vocabulary
from . import stage, transforms, values
from .radians import RadianWatch
from .transforms import IDENTITY, Transform

Column = Any
"""One value for all the rows, or a list or an array with a value for each."""

_COUNTS = {"point": (1, 1), "flood": (1, 1), "rect": (2, 2), "line": (2, math.inf), "curve": (2, math.inf)}
_COUNTS["polygon"] = 3, math.inf
_GEOMETRY: dict[str, type[Geometry]] = {
    "point": Dot, "line": Polyline, "polygon": Polygon, "curve": Curve, "flood": Flood, "text": Text, "rect": Rect,
}  # fmt: skip


class Drawn(NamedTuple):
    """Shapes of one kind, as their statements gave them."""

    kind: str
    size: int
    start: Column
    end: Column
    x: Floats  # of all the operands, a row after another
    y: Floats
    counts: Ints  # of each row's operands
    text: Column
    own: dict[str, Column]  # the settings of the statements' clauses
    pen: Callable[[str, Any], Column]  # gives a setting of the pen, or else the default
    transform: Transform
    clips: Column

    def setting(self, name: str, default: Any = None) -> Column:
        return self.own[name] if name in self.own else self.pen(name, default)

    def numbers(self, name: str, default: float = math.nan) -> Floats:
        found: Floats = _filled(self.size, self.setting(name, default), np.float64)
        return found


class BadOperand(SceneError):
    """The fault is with one of a statement's points."""

    def __init__(self, error: SceneError, index: int) -> None:
        super().__init__(error.message, hint=error.hint)
        self.index = index


class _Placed(NamedTuple):
    points: Points
    counts: Ints
    is_slanted: Column = False  # a rectangle that has become a polygon, or a round shape an oval
    is_circular: Column = False  # whether it was given by one radius
    is_stretched: Column = False  # whether it was, and yet has two


class Resolver:
    def __init__(self, source: Source) -> None:
        self._source = source
        self.radians = RadianWatch()
        self.forms: list[Form] = []
        self._form_numbers: dict[Form, int] = {}
        self._letterings: list[Lettering] = []
        self._lettering_numbers: dict[tuple[Any, ...], int] = {}

    def table(self, drawn: Drawn) -> Table:
        """An error is about the first row only if there is no other."""
        kind, size, taken = drawn.kind, drawn.size, clauses.TAKEN[drawn.kind]
        with np.errstate(all="ignore"):  # what overflows is past the limit for a coordinate
            shapes = self._place(drawn)
        form = _numbered(size, partial(self._form, kind), *_style_columns(drawn, shapes))
        color = _filled(size, drawn.setting("color", colors.BLACK), np.int64)
        fill = _filled(size, drawn.setting("fill", colors.NONE) if "fill" in taken else colors.NONE, np.int64)
        start, end = _filled(size, drawn.start, np.int32), _filled(size, drawn.end, np.int32)
        table = Table(self.forms, self._letterings, form, start, end, color, fill, shapes.counts, shapes.points)
        self._hold_against_algorithms(table, drawn, shapes)
        if kind == "arc":
            self.radians.see(table, drawn.numbers("from"), drawn.numbers("to"))
        return table

    def _place(self, drawn: Drawn) -> _Placed:
        if drawn.kind == "text":
            if (drawn.counts != 1).any():
                raise SceneError("text takes one string", hint=vocabulary.usage("text"))
            settings = drawn.setting("size", 16), drawn.setting("align", "left"), drawn.setting("font")
            lettering = _numbered(drawn.size, self._lettering, drawn.text, *settings)
            return _entries(_centres(drawn), lettering)
        if drawn.kind not in _COUNTS:
            return _rounds(drawn)
        # A rectangle's other two corners come from the given ones before any transform.
        transform = IDENTITY if drawn.kind == "rect" else _for_each(drawn.transform, drawn.counts)
        points = _landed(transform, drawn.x, drawn.y, are_operands=True)
        fewest, most = _COUNTS[drawn.kind]
        if drawn.counts.min() < fewest or drawn.counts.max() > most:
            raise stage.wrong_count(drawn.kind, int(drawn.counts[0]), fewest, most)
        if drawn.kind == "flood":
            return _entries(points, points_of(drawn.numbers("neighbors", 4), drawn.numbers("until")))
        if drawn.kind == "rect" and drawn.transform is not IDENTITY:
            return _transformed_rects(drawn)
        return _Placed(points, drawn.counts)

    def _lettering(self, *given: Any) -> int:
        if given not in self._lettering_numbers:
            from ... import fonts  # Pillow's font support takes a while to load, and most scenes have no text

            text, size, align, font = given
            text = unicodedata.normalize("NFC", text).replace("\t", "    ")
            folder = self._source.path.parent if self._source.path else Path()
            font = None if font is None else fonts.check_file(folder / font)
            fonts.require(text, font)
            self._lettering_numbers[given] = len(self._letterings)
            self._letterings.append(Lettering(text, int(size), align, font))
        return self._lettering_numbers[given]

    def _form(self, kind: str, *parts: Any) -> int:
        named, is_slanted, is_circular, is_stretched, width, dash, rule, clips = parts
        usual = _GEOMETRY.get(kind, Round)
        geometry = usual if not is_slanted else Oval if usual is Round else Polygon
        choices = named or (DEFAULTS[_family(kind, is_circular)],)
        if is_stretched:
            choices = [choice._replace(family="ellipse") for choice in choices]
        styles = tuple(Style(kind, c, int(width), dash.for_width(int(width)), rule, clips) for c in choices)
        form = Form(geometry, styles[0], styles if len(styles) > 1 else ())
        if form not in self._form_numbers:
            self._form_numbers[form] = len(self.forms)
            self.forms.append(form)
        return self._form_numbers[form]

    def _hold_against_algorithms(self, table: Table, drawn: Drawn, shapes: _Placed) -> None:
        named = _named(drawn, shapes.is_circular)
        if named is None and drawn.kind != "curve":
            return
        is_named = _filled(table.size, [bool(own) for own in named] if type(named) is list else bool(named), bool)
        for number in np.flatnonzero(np.bincount(table.form)).tolist():
            form = self.forms[number]
            for style in form.rivals or (form.style,):
                choice = style.using
                if form.geometry is Oval:
                    message = f"the transform turns this {style.kind} off its axes, so '{choice.name}' cannot draw it"
                    hint = "it is drawn as a curve instead. Remove 'using' to accept that."
                    self._warn(table, (table.form == number) & is_named, message, hint)
                elif choice.name == "wu" and style.width > 1:
                    hint = "it is drawn with hard edges. Use width 1 to see the antialiasing."
                    self._warn(table, table.form == number, "'wu' draws only lines that are 1 pixel wide", hint)
                if form.geometry is Curve or choice.option("axis") == "x":
                    _refuse_misfits(table.rows(table.form == number), choice)

    def _warn(self, table: Table, rows: Bools, message: str, hint: str) -> None:
        for span in dict.fromkeys(zip(table.start[rows].tolist(), table.end[rows].tolist(), strict=True)):
            self._source.warn(message, span, hint)


def _refuse_misfits(table: Table, choice: Choice) -> None:
    if choice.family == "curve":  # only the number of their points matters
        table = table.rows(np.array([table.count.argmin(), table.count.argmax()]))
    for shape in table.shapes():
        if fault := misfit(shape.geometry, choice):
            raise placed(fault, shape.span)


def _family(kind: str, is_circular: bool) -> str:
    return clauses.FAMILY.get(kind) or ("point" if kind != "arc" else "circle" if is_circular else "ellipse")


def _named(drawn: Drawn, is_circular: Column) -> Column:
    """The algorithms that `using` names, or None."""
    if "using" not in clauses.TAKEN[drawn.kind]:
        return None
    if not _varies(is_circular):
        return drawn.setting(f"using {_family(drawn.kind, is_circular)}")
    circles, ellipses = (_each_row(drawn.setting(f"using {family}")) for family in ("circle", "ellipse"))
    return [one if is_one else other for is_one, one, other in zip(is_circular, circles, ellipses, strict=False)]


def _style_columns(drawn: Drawn, shapes: _Placed) -> list[Column]:
    taken = clauses.TAKEN[drawn.kind]
    stroke = [
        drawn.setting(name, default) if name in taken else default
        for name, default in [("width", 1), ("dash", clauses.Dash(())), ("rule", "evenodd")]
    ]
    return [_named(drawn, shapes.is_circular), *shapes[2:], *stroke, drawn.clips]


# Columns


def _varies(column: Column) -> bool:
    return type(column) is list or type(column) is np.ndarray


def _each_row(column: Column) -> Iterable[Any]:
    return column.tolist() if type(column) is np.ndarray else column if type(column) is list else repeat(column)


def _filled(size: int, column: Column, dtype: type) -> Any:
    return np.asarray(column, dtype) if _varies(column) else np.full(size, column, dtype)


def _settled(column: Column) -> Column:
    """One value for an array whose entries are all the same."""
    return column[0].item() if type(column) is np.ndarray and (column == column[0]).all() else column


def _numbered(size: int, number_of: Callable[..., int], *columns: Column) -> Any:
    """Call a function once for each different row of the columns, and return its result for every row."""
    row = list(map(_settled, columns))
    varying = [index for index, column in enumerate(row) if _varies(column)]
    if not varying:
        return np.full(size, number_of(*row), np.int32)
    keys = list(zip(*(_each_row(row[index]) for index in varying), strict=True))
    numbers = dict.fromkeys(keys, 0)
    for key in numbers:
        for index, value in zip(varying, key, strict=True):
            row[index] = value
        numbers[key] = number_of(*row)
    return np.fromiter(map(numbers.__getitem__, keys), np.int32, size)


# Geometry


def _for_each(transform: Transform, counts: Ints | int) -> Transform:
    """The rows' transforms, for each of their points."""
    if not any(map(_varies, transform)):
        return transform
    return tuple(part.repeat(counts) if _varies(part) else part for part in transform)


def _landed(transform: Transform, x: Floats, y: Floats, are_operands: bool = False) -> Points:
    points = points_of(x, y) if transform is IDENTITY else points_of(*transforms.apply(transform, x, y))
    numbers = points.view(np.float64)
    if len(points) and not (numbers.min() >= -limits.COORDINATE and numbers.max() <= limits.COORDINATE):
        index = int((abs(numbers) <= limits.COORDINATE).argmin()) // 2
        error = stage.beyond_limit(*numbers[2 * index : 2 * index + 2].tolist())
        assert error
        raise BadOperand(error, index) if are_operands else error
    return points


def _entries(*columns: Any) -> _Placed:
    return _Placed(np.stack(columns, 1, dtype=np.complex128).ravel(), np.full(len(columns[0]), len(columns)))


def _centres(drawn: Drawn) -> Points:
    return _landed(drawn.transform, drawn.numbers("at x", 0), drawn.numbers("at y", 0))


def _transformed_rects(drawn: Drawn) -> _Placed:
    x, y = drawn.x.reshape(-1, 2)[:, [0, 1, 1, 0]], drawn.y.reshape(-1, 2)[:, [0, 0, 1, 1]]
    corners = _landed(_for_each(drawn.transform, 4), x.ravel(), y.ravel()).reshape(-1, 4)
    is_slanted = ~_filled(drawn.size, transforms.keeps_axes(drawn.transform), bool)
    return _Placed(corners[is_slanted[:, None] | [True, False, True, False]], 2 + 2 * is_slanted, is_slanted)


def _radii(drawn: Drawn) -> tuple[Floats, Floats, Column]:
    """a and b, and whether they are both r."""
    kind, r = drawn.kind, drawn.numbers("r")
    if kind == "circle":
        return _given(kind, "r", r), r, True
    a, b = drawn.numbers("a"), drawn.numbers("b")
    if kind == "arc" and "r" in drawn.own and {"a", "b"} & drawn.own.keys():
        raise SceneError("an arc takes r, or a and b, but not both", hint=vocabulary.usage("arc"))
    if kind == "ellipse" or {"a", "b"} & drawn.own.keys():
        return _given(kind, "a", a), _given(kind, "b", b), False
    is_circular = ~np.isnan(r) | (np.isnan(a) & np.isnan(b))
    _given(kind, "r", r[is_circular])
    a, b = np.where(is_circular, r, a), np.where(is_circular, r, b)
    return _given(kind, "a", a), _given(kind, "b", b), _settled(is_circular)


def _given(kind: str, word: str, numbers: Floats) -> Floats:
    if np.isnan(numbers).any():
        raise SceneError(f"this {kind} has no '{word}'", hint=vocabulary.usage(kind))
    return numbers


def _sectors(drawn: Drawn) -> Points:
    if drawn.kind != "arc":
        return np.full(drawn.size, complex(math.nan, math.nan))
    start, end = (_given("arc", word, drawn.numbers(word)) for word in ("from", "to"))
    sweep = (end - start) % 360
    sectors = points_of(start % 360, np.where(sweep < 360 - 1e-9, sweep, 0))
    sectors[abs(end - start) >= 360 - 1e-9] = complex(math.nan, math.nan)
    return sectors


def _rounds(drawn: Drawn) -> _Placed:
    a, b, is_circular = _radii(drawn)
    sectors, centres, transform = _sectors(drawn), _centres(drawn), drawn.transform
    is_turned = ~_filled(drawn.size, transforms.only_moves(transform), bool)
    if not is_turned.any():
        return _entries(centres, _within_limit(a, b), sectors)._replace(is_circular=is_circular)

    xx, xy, yx, yy, _, _ = transform
    u, v = points_of(a * xx, a * xy), points_of(b * yx, b * yy)
    a = np.where(is_turned, each(math.hypot, u.real, v.real), a)
    b = np.where(is_turned, each(math.hypot, u.imag, v.imag), b)
    radii = _within_limit(a, b)
    for row in np.flatnonzero(is_turned & ~np.isnan(sectors.real)).tolist():
        own: Any = tuple(float(part[row]) if _varies(part) else part for part in transform)
        sector = Sector(float(sectors[row].real), float(sectors[row].imag))
        sectors[row] = complex(*transforms.turned_sector(own, sector))
    # The ellipse is upright when, along it, x and y are uncorrelated.
    is_oval = abs(u.real * u.imag + v.real * v.imag) > 1e-12 * (a * a + b * b)
    entries = np.stack([centres, np.where(is_oval, u, radii), np.where(transforms.mirrors(transform), -v, v), sectors])
    points = entries.T[is_oval[:, None] | [True, True, False, True]]
    return _Placed(points, 3 + is_oval, is_oval, is_circular, is_circular & ~is_oval & (snap(a) != snap(b)))


def _within_limit(a: Floats, b: Floats) -> Points:
    for radii in a, b:
        values.between(float(radii.max()), 0, limits.RADIUS, "a radius")
    return points_of(a, b)
