"""The ways in which books lay the same steps out."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.steps import TIP
from scenelang.model.geometry import Ellipse
from scenelang.study.wording import written

from .step_table import StepTable

RowCells = dict[str, Any]


def columns(table: StepTable) -> list[str]:
    names, layout = table.step_columns, table.layout
    if table.is_own:
        return names
    if layout.rows == "next" and _decides(table):
        names = [*["region"] * ("region" in names), "k", "d", "x", "y", *_terms(table)]
    elif layout.rows == "next" and _adds_up(table):
        names = ["k", "exact_x", "exact_y", "x", "y"]
    return [*names, "working"] if layout.working and _has_sums(table) else names


def rows(table: StepTable) -> Iterator[tuple[RowCells, str]]:
    """The cells of each row, and its mark."""
    names = columns(table)
    found = _current(table, "working" in names)
    if names[: len(table.step_columns)] != table.step_columns:
        found = (({name: cells[name] for name in names}, mark) for cells, mark in _next(table, found))
    if table.layout.blank:
        given = ["t"] if table.is_blending else ["level", "index"] if table.is_construction else ["k"]
        return (({name: cells[name] if name in given else None for name in cells}, "") for cells, _ in found)
    return found


def sums(table: StepTable) -> Iterator[str]:
    """For each step, how its value comes about."""
    return (cells.get("working", "") for cells, _ in _current(table, _has_sums(table)))


def _decides(table: StepTable) -> bool:
    return "d0" in table.setup and "d" in table.step_columns


def _adds_up(table: StepTable) -> bool:
    return {"x_increment", "y_increment", "exact_x", "exact_y"} <= {*table.setup, *table.step_columns}


def _has_sums(table: StepTable) -> bool:
    return not table.is_own and (bool(table.formulas) or _adds_up(table))


def _terms(table: StepTable) -> dict[str, tuple[int, str]]:
    """The columns that books add for round shapes: each is a factor times x or y."""
    if table.family is Family.CIRCLE:
        return {"2x": (2, "x"), "2y": (2, "y")}
    if table.family is Family.ELLIPSE and isinstance(table.shape.geometry, Ellipse):
        a, b = table.shape.geometry.a, table.shape.geometry.b
        return {"2b^2x": (2 * b**2, "x"), "2a^2y": (2 * a**2, "y")}
    return {}


def _current(table: StepTable, with_working: bool) -> Iterator[tuple[RowCells, str]]:
    before, k = None, 0
    for step in table.steps:
        cells = table.cells(step)
        if with_working:
            if before and before.get("region") != cells.get("region"):
                before, k = None, 0
            cells["working"] = _working(table, before, cells, k)
        yield cells, step.mark
        before, k = cells, k + 1


def _next(table: StepTable, current: Iterator[tuple[RowCells, str]]) -> Iterator[tuple[RowCells, str]]:
    """Each d stands beside the pixel that it chooses. As in the books, k starts afresh in each region."""
    terms, k = _terms(table), 0

    def row(deciding: RowCells, x: int, y: int) -> RowCells:
        chosen = {"x": x, "y": y}
        return deciding | chosen | {"k": k} | {name: factor * chosen[axis] for name, (factor, axis) in terms.items()}

    before, mark = next(current)
    for cells, next_mark in current:
        if _adds_up(table):
            yield cells | {"k": k}, next_mark
        elif next_mark == TIP:
            yield row(cells, cells["x"], cells["y"]), TIP
        else:
            yield row(before, cells["x"], cells["y"]), mark
        k = k + 1 if before.get("region") == cells.get("region") else 0
        before, mark = cells, next_mark
    if table.shape.style.using.algorithm.mirrors == 8 and before["x"] < before["y"]:  # the books go on until x >= y
        yield row(before, before["x"] + 1, before["y"] - 1), mark


def _working(table: StepTable, before: RowCells | None, cells: RowCells, k: int) -> str:
    """The sum that gives this row's value."""
    fractions = table.layout.fractions

    def equation(name: str, formula: str, values: Mapping[str, Any], result: Any) -> str:
        sides = name, _substituted(formula, values, fractions), written(result, fractions)
        return "" if result is None else " = ".join(dict.fromkeys(sides))

    if _adds_up(table):
        sums = (
            equation(f"{axis}{k}", "v + i" if before else "v", values, cells[f"exact_{axis}"])
            for axis in "xy"
            for values in [{"v": (before or cells)[f"exact_{axis}"], "i": table.setup[f"{axis}_increment"]}]
        )
        return ", ".join(sums)
    if not _decides(table):
        ((name, formula),) = table.formulas.items()
        return equation(name, formula, {**table.setup, **cells}, cells.get("exact", cells.get("t")))
    if before is None:
        formula = table.formulas["region2_d0" if cells.get("region") == 2 else "d0"]
        return equation("d0", formula, {**table.setup, **cells}, cells["d"])
    if cells["d"] is None:
        return ""
    increment = table.increment(before["move"], cells.get("region"))
    formula = f"d + {increment}" if isinstance(increment, str) else "d + increment"
    return equation(f"d{k}", formula, {**table.setup, **before, "increment": increment}, cells["d"])


def _substituted(formula: str, values: Mapping[str, Any], fractions: bool) -> str:
    """The formula with numbers for its names, and with every product written out."""
    formula = re.sub(r"(?<=[0-9)])(?=[a-z(]|\|[a-z])", "*", formula)

    def number(found: re.Match[str]) -> str:
        name = found[0].strip("|")
        if name not in values:
            return name
        text = written(abs(values[name]) if "|" in found[0] else values[name], fractions)
        is_first = not found.start() and formula[found.end() :][:1] != "^"
        is_in_sum = formula[found.start() - 1] == " " and formula[found.end() :][:1] in ("", " ")
        is_bare = is_first or (not text.startswith("-") and ("/" not in text or is_in_sum))
        return text if is_bare else f"({text})"

    return re.sub(r"\|[a-z]+\||[a-z]+", number, formula)
