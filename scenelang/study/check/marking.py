"""Decide which answers pass, and list the marks of a class."""

import csv
import io
from collections.abc import Sequence
from typing import Any, NamedTuple

from scenelang.base.diagnostics import SceneError, printable
from scenelang.base.phrases import listed, shortened, suggestion
from scenelang.document.model import Column, Document, Paragraph, Table
from scenelang.document.prose import on_paper
from scenelang.study.diagnosis.explanations import KINDS, Findings

from .checking import CheckReport

STATUS = {"match": 0, "accepted": 0, "differs": 1, "unreadable": 2}
"""The exit status for each verdict."""

ACCEPTED = "It passes, since --within or --accept allows for that."

_COLUMNS = ["file", "verdict", "closeness", "distance", "causes", "description", "cause", "warnings"]
_PRINTED_COLUMNS = 5
_NUMBERS = "closeness", "distance"


class Leniency(NamedTuple):
    within: int | None
    kinds: frozenset[str]

    @staticmethod
    def of(within: int | None, kinds: Sequence[str]) -> "Leniency":
        for kind in kinds:
            if kind not in KINDS:
                hint = suggestion(kind, KINDS, f"The kinds are {listed(sorted(KINDS), 'and')}.")
                raise SceneError(f"no kind of cause is called '{shortened(kind)}'", hint=hint)
        return Leniency(within, frozenset(kinds))

    def is_near(self, check: CheckReport) -> bool:
        distance = check.largest_distance
        return check.match or (self.within is not None and distance is not None and distance <= self.within)

    def excuses(self, findings: Findings) -> bool:
        return any(kinds <= self.kinds for kinds in findings.kinds)

    def verdict(self, check: CheckReport) -> str:
        if check.match:
            return "match"
        return "accepted" if self.is_near(check) or self.excuses(check.findings) else "differs"


class Grade(NamedTuple):
    file: str
    verdict: str
    share: float | None
    distance: int | None
    causes: str
    description: str
    cause: str  # in a sentence
    data: dict[str, Any]
    warnings: Sequence[str] = ()

    @staticmethod
    def of(file: str, check: CheckReport, leniency: Leniency) -> "Grade":
        verdict, causes = leniency.verdict(check), check.findings.summary
        near = check.exact_share, check.largest_distance
        return Grade(file, verdict, *near, causes, check.description, check.findings.sentence, check.data())

    @staticmethod
    def unreadable(file: str, error: SceneError) -> "Grade":
        problem = f"line {error.line}: {error.message}" if error.line else error.message
        return Grade(file, "unreadable", None, None, "", problem, "", {"error": problem})

    def whole_data(self) -> dict[str, Any]:
        return {"file": self.file, "verdict": self.verdict} | self.data | {"warnings": list(self.warnings)}

    def cells(self) -> list[str]:
        share = "" if self.share is None else f"{int(1000 * self.share) / 10:g}%"
        distance = "" if self.distance is None else str(self.distance)
        words = self.description, self.cause, "; ".join(self.warnings)
        return [printable(self.file), self.verdict, share, distance, self.causes, *map(printable, words)]


def document(marks: Sequence[Grade], title: str = "") -> Document:
    """On paper, what is wrong with each answer follows the table."""
    columns = [Column(name, is_maths=False, is_left=name not in _NUMBERS) for name in _COLUMNS[:_PRINTED_COLUMNS]]
    table = Table(columns, [mark.cells()[:_PRINTED_COLUMNS] for mark in marks])
    faults = [f"{mark.file}: {mark.description} {mark.cause}" for mark in marks if mark.verdict != "match"]
    return Document(title, "Marks", [table, Paragraph(list(map(on_paper, faults)))])


def to_csv(marks: Sequence[Grade]) -> bytes:
    """With a byte-order mark, which is how Excel knows UTF-8. No cell begins as a formula does."""
    file = io.StringIO()
    rows = (
        [f"'{cell}" if cell.lstrip().startswith(tuple("=+-@＝＋－＠")) else cell for cell in mark.cells()]
        for mark in marks
    )
    csv.writer(file).writerows([_COLUMNS, *rows])
    return file.getvalue().encode("utf-8-sig", "replace")
