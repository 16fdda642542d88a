"""The ways in which books lay the same steps out."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import TIP, Step
from scenelang.base.diagnostics import SceneError, listed
from scenelang.study.wording import written

Cells = dict[str, Any]


class Layout(NamedTuple):
    rows: str = "current"
    working: bool = False
    fractions: bool = False
    vectors: str = "column"
    blank: bool = False

    def checked(self) -> "Layout":
        for name, words in ("rows", ("current", "next")), ("vectors", ("column", "row")):
            if getattr(self, name) not in words:
                raise SceneError(f"{name} cannot be {getattr(self, name)!r}", hint=f"use {listed(words)}.")
        return self


class Walked(NamedTuple):
    using: Choice
    columns: list[str]
    setup: Mapping[str, Any]
    formulas: Mapping[str, str]
    steps: Sequence[Step]

    @property
    def decides(self) -> bool:
        return "d0" in self.setup

    @property
    def adds_up(self) -> bool:
        return "x_increment" in self.setup


def cells_of(step: Step, columns: Sequence[str]) -> Cells:
    own = (column for column in columns if column not in ("x", "y"))
    return {"x": step.x, "y": step.y} | dict(zip(own, step.values, strict=True))


def columns(walk: Walked, layout: Layout) -> list[str]:
    names = walk.columns
    if layout.rows == "next" and walk.decides:
        names = [*["region"] * ("region" in names), "k", "d", "x", "y", *_terms(walk)]
    elif layout.rows == "next" and walk.adds_up:
        names = ["k", "exact_x", "exact_y", "x", "y"]
    return names + ["working"] * (layout.working and bool(walk.formulas or walk.adds_up))


def rows(walk: Walked, layout: Layout) -> Iterator[tuple[Cells, str]]:
    """The cells of each row, and its mark."""
    names = columns(walk, layout)
    found = _current(walk, "working" in names, layout.fractions)
    for cells, mark in _next(walk, found) if "k" in names else found:
        cells = {name: cells[name] for name in names} if "k" in names else cells
        yield (
            ({name: value if name == "k" else None for name, value in cells.items()}, "")
            if layout.blank
            else (cells, mark)
        )


def _terms(walk: Walked) -> dict[str, tuple[int, str]]:
    """The columns that books add for round shapes: each is a factor times x or y."""
    if "r" in walk.setup:
        return {"2x": (2, "x"), "2y": (2, "y")}
    if walk.using.family == "ellipse":
        return {"2b^2x": (2 * walk.setup["b"] ** 2, "x"), "2a^2y": (2 * walk.setup["a"] ** 2, "y")}
    return {}


def _current(walk: Walked, with_working: bool, fractions: bool) -> Iterator[tuple[Cells, str]]:
    before, k = None, 0
    for step in walk.steps:
        cells = cells_of(step, walk.columns)
        if with_working:
            if before and before.get("region") != cells.get("region"):
                before, k = None, 0
            cells["working"] = _working(walk, before, cells, k, fractions)
        yield cells, step.mark
        before, k = cells, k + 1


def _next(walk: Walked, current: Iterator[tuple[Cells, str]]) -> Iterator[tuple[Cells, str]]:
    """Each d stands beside the pixel that it chooses. As in the books, k starts afresh in each region."""
    terms, k = _terms(walk), 0

    def row(deciding: Cells, x: int, y: int) -> Cells:
        chosen = {"x": x, "y": y}
        return deciding | chosen | {"k": k} | {name: factor * chosen[axis] for name, (factor, axis) in terms.items()}

    before, mark = next(current)
    for cells, own_mark in current:
        if walk.adds_up:
            yield cells | {"k": k}, own_mark
        elif own_mark == TIP:
            yield row(cells, cells["x"], cells["y"]), TIP
        else:
            yield row(before, cells["x"], cells["y"]), mark
        k = k + 1 if before.get("region") == cells.get("region") else 0
        before, mark = cells, own_mark
    if walk.using.mirrors == 8 and before["x"] < before["y"]:  # the books go on until x >= y
        yield row(before, before["x"] + 1, before["y"] - 1), mark


def _working(walk: Walked, before: Cells | None, cells: Cells, k: int, fractions: bool) -> str:
    """The sum that gives this row's value."""

    def equation(name: str, formula: str, values: Mapping[str, Any], result: Any) -> str:
        sides = name, _substituted(formula, values, fractions), written(result, fractions)
        return "" if result is None else " = ".join(dict.fromkeys(sides))

    if walk.adds_up:
        sums = (
            equation(f"{axis}{k}", "v + i" if before else "v", values, cells[f"exact_{axis}"])
            for axis in "xy"
            for values in [{"v": (before or cells)[f"exact_{axis}"], "i": walk.setup[f"{axis}_increment"]}]
        )
        return ", ".join(sums)
    if not walk.decides:
        ((name, formula),) = walk.formulas.items()
        return equation(name, formula, {**walk.setup, **cells}, cells.get("exact", cells.get("t")))
    if before is None:
        formula = walk.formulas["region2_d0" if cells.get("region") == 2 else "d0"]
        return equation("d0", formula, {**walk.setup, **cells}, cells["d"])
    if cells["d"] is None:
        return ""
    name, known = f"{before['move']}_increment", {**walk.setup, **walk.formulas}
    increment = known.get(f"region{cells.get('region')}_{name}", known.get(name))
    formula = f"d + {increment}" if isinstance(increment, str) else "d + increment"
    return equation(f"d{k}", formula, {**walk.setup, **before, "increment": increment}, cells["d"])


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
