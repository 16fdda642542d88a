"""The table of a user's own algorithm: each point that it plots, with its variables at that moment."""

import math

from scenelang.algorithms.own import Walk
from scenelang.algorithms.steps import Step
from scenelang.base.diagnostics import Source

from .step_table import StepTable

_TAKEN = {
    "x", "y", "coverage", "note", "tie", "tip", "pixel", "stack", "working", "line", "shape", "algorithm", "setup",
    "transform", "edge_table",
}  # fmt: skip
"""Names that the formats use for something else."""


def fill(table: StepTable, walk: Walk, source: Source) -> None:
    """A variable that is the same in every row stands above the table, unless the function changes it."""
    found: dict[str, list[object]] = {}
    for row, moment in enumerate(walk.moments):
        for name, value in moment.variables.items():
            found.setdefault(name, [None] * len(walk.x))[row] = _plain(value)
    pixels = {"x": walk.x.tolist(), "y": walk.y.tolist()}
    changing = {name for moment in walk.moments for name in moment.changing}
    columns = {"coverage": walk.coverage.round(3).tolist()} if (walk.coverage < 1).any() else {}
    for name, values in found.items():
        shown = f"my_{name}" if name in _TAKEN else name
        if name not in changing and len(set(values)) == 1:
            table.setup[shown] = values[0]
        elif values != pixels.get(name):
            columns[shown] = values
    table.step_columns = ["x", "y", *columns]
    table.steps = [Step(x, y, tuple(rest)) for x, y, *rest in zip(*pixels.values(), *columns.values(), strict=True)]
    if table.using and table.using.own:
        start, end = table.using.own.definition
        table.listing = source.text[start:end].split("\n")
        table.listed_at = [source.text.count("\n", start, moment.place) for moment in walk.moments]
    table.notes += ["The function plots no point here."] * (not table.steps)


def _plain(value: float) -> object:
    return str(value) if math.isinf(value) else int(value) if value.is_integer() and abs(value) < 2**53 else value
