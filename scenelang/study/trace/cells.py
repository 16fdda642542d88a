"""A table of steps as people read it: its set-up, its headings and its cells."""

import re
from itertools import islice

from scenelang.algorithms.algorithm import Family
from scenelang.document.model import BLANK, Column, Table, words
from scenelang.document.prose import Formula, Phrase, said
from scenelang.study.naming import number
from scenelang.study.wording import pixel

from . import layouts
from .step_table import StepTable

_SHOWN_OF_A_STACK = 8
_NUMBER_ROOM = 13


def _listed(heading: str, room: float) -> Column:
    return Column(heading, is_left=True, room=room)


def _worded(heading: str, room: float) -> Column:
    return words(heading)._replace(room=room)


_COLUMNS = {
    "exact_x": Column(said("exact $x$"), room=17),
    "exact_y": Column(said("exact $y$"), room=17),
    "index": Column(Formula("i")),
    "piece": Column(said("piece $i$")),
    "pixel": Column("pixel", room=22),
    "crossings": _listed("crossings", 24),
    "spans": _listed("spans", 22),
    "active": _listed("active edges", 52),
    "stack": _listed("stack", 50),
    "working": _listed("working", 56),
    "move": _worded("move", 20),
    "action": _worded("action", 32),
    "edge": _worded("edge", 15),
    "reason": _worded("reason", 18),
    "note": words("note"),
} | dict.fromkeys(["code", "code0", "code1"], _worded("outcode", 15))
_BESIDE_K = {
    "d": "d[k]", "pixel": "(x[k+1], y[k+1])", "2x": "2x[k+1]", "2y": "2y[k+1]", "2b^2x": "2b^2x[k+1]",
    "2a^2y": "2a^2y[k+1]",
}  # fmt: skip
_SETUP_NAMES = {
    "x_increment": said("increment of $x$"),
    "y_increment": said("increment of $y$"),
    "e_increment": said("increment of $e$"),
    "region2_d0": said("in region 2, $d0$"),
    "region2_diagonal_increment": "diagonal increment in region 2",
    "step": "step in degrees",
    "neighbors": "neighbours",
}
_RULES = {"evenodd": "even-odd", "nonzero": "non-zero"}
_ONLY_A_SECOND_VIEW = "e", "e0", "e_increment"  # of Bresenham's d; nobody is asked for them
_SYMBOL = re.compile(r"[a-z][01]?|d[xy]|[xy]_m(in|ax)|2.*")


def _name(key: str) -> str:
    return Formula(key) if _SYMBOL.fullmatch(key) else key.replace("_", " ")


def _is_shown(trace: StepTable, key: str) -> bool:
    return not (trace.layout.is_exercise and key in _ONLY_A_SECOND_VIEW and not trace.is_own)


def setup(trace: StepTable) -> dict[str, str]:
    """By its key, an equation for each value."""
    return {key: _equation(trace, key) for key in trace.setup if key != "edge_table" and _is_shown(trace, key)}


def _equation(trace: StepTable, key: str) -> str:
    value = number(trace.setup[key]) if trace.is_construction else trace.written(trace.setup[key])
    name = key if trace.is_own else _SETUP_NAMES.get(key) or _name(key)
    if key.endswith("d0") and trace.formulas.get(key, value) != value:
        name = said("{name} $= {formula}$", name=name, formula=trace.formulas[key])
    if key not in trace.shown_setup:
        return said("{name} = {blank}", name=name, blank=BLANK * (1 + isinstance(trace.setup[key], str)))
    if trace.family is Family.FLOOD and key == "seed":
        value = "({}, {})".format(*trace.setup[key])
    elif trace.family is Family.FLOOD and key == "order":
        value = value.replace(" ", ", ")
    return said("{name} = {value}", name=name, value=_RULES.get(value) or Formula(value))


def edge_table(trace: StepTable) -> list[str]:
    template = "Edges from $y$ = {y}: {edges}"
    return [
        said(template, y=BLANK[:4], edges=3 * BLANK)
        if trace.layout.blank
        else said(template, y=Formula(y), edges=Formula(trace.written(edges)))
        for y, edges in trace.setup.get("edge_table", {}).items()
    ]


def keys(trace: StepTable) -> list[str]:
    """Of the columns that people see. An outcode's letters share its cell, and so do the x and y that a row chooses."""
    names = layouts.columns(trace)
    if trace.is_own:
        return names
    if "k" in names:
        names = ["pixel" if name == "x" else name for name in names if name != "y"]
    if trace.is_blending:
        weights = [f"w{i}" for i in range(len(trace.cells(trace.steps[0])["weights"]))]
        names = [*names[2 : names.index("weights")], *weights, "exact_x", "exact_y"]
    is_marked = any(mark for _, mark in layouts.rows(trace)) if "k" in names else any(s.mark for s in trace.steps)
    shown = (name for name in names if not name.startswith("letters") and _is_shown(trace, name))
    return [*shown, *["note"] * (is_marked and not trace.layout.blank)]


def column(trace: StepTable, key: str) -> Column:
    if trace.is_own:
        found = Column(Formula(key) if key in ("x", "y") else key)
    elif key == "exact" and not (trace.side and trace.layout.is_exercise):  # sides share a table, but not an axis
        found = _COLUMNS["exact_x" if "x" in trace.formulas else "exact_y"]
    else:
        found = _COLUMNS.get(key) or Column(Formula(key) if re.fullmatch(r"w\d+", key) else _name(key))
    if key in _BESIDE_K and "k" in layouts.columns(trace) and not trace.is_own:
        found = found._replace(heading=Phrase([Formula(_BESIDE_K[key])], found.heading))
    return found._replace(room=(found.room or _NUMBER_ROOM) * trace.layout.blank)


def table(trace: StepTable, most_rows: int | None = None) -> Table:
    if trace.layout.is_exercise and trace.cut and trace.cut.is_closed:
        return _corners_by_edge(trace)
    names = keys(trace)

    def shown(cells: layouts.RowCells, mark: str) -> list[str]:
        if trace.is_own:
            return [cell(trace, cells, name) for name in names]
        cells = cells | {"note": mark} | {f"w{i}": weight for i, weight in enumerate(cells.get("weights") or ())}
        return [_with_its_partner(trace, cells, name) for name in names]

    return Table(
        [column(trace, name) for name in names], [shown(*row) for row in islice(layouts.rows(trace), most_rows)]
    )


def _corners_by_edge(trace: StepTable) -> Table:
    """As an exam has it, since a row for each corner would tell how many there are."""
    rows = []
    for edge in "left", "right", "bottom", "top":
        corners = (
            f"({pixel(s.values[1], s.values[2], trace.layout.fractions)})" for s in trace.steps if s.values[0] == edge
        )
        rows.append([edge, "" if trace.layout.blank else ", ".join(corners) or "none"])
    return Table([words("edge"), _listed("corners that are left", 90 * trace.layout.blank)], rows)


def _with_its_partner(trace: StepTable, cells: layouts.RowCells, key: str) -> str:
    if key == "pixel":
        return "" if cells["x"] is None else f"({cells['x']},{cells['y']})"
    if key.startswith("code") and (letters := cells[key.replace("code", "letters")]) not in (None, "in"):
        return f"{cells[key]} ({letters})"
    return cell(trace, cells, key)


def cell(trace: StepTable, cells: layouts.RowCells, key: str) -> str:
    if key == "stack" and cells[key]:
        top = " ".join(f"({x},{y})" for x, y in cells[key][-_SHOWN_OF_A_STACK:])
        return f"... {top}" if cells["depth"] > _SHOWN_OF_A_STACK else top
    return trace.written(cells.get(key))
