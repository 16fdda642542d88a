"""A trace as a document: a report, a worksheet, or the key to that."""

from collections.abc import Iterator, Sequence
from functools import partial

from scenelang.algorithms.algorithm import Family
from scenelang.base.diagnostics import printable
from scenelang.document.maths import NO_BREAK
from scenelang.document.model import (
    BLANK,
    Block,
    Column,
    Document,
    Equations,
    Figure,
    Heading,
    Matrices,
    Paragraph,
    Part,
    Question,
    Table,
)
from scenelang.document.prose import Formula, Phrase, joined, said
from scenelang.export.look import Look, Room
from scenelang.export.sheet import Sheet
from scenelang.model.scene import Scene
from scenelang.model.shapes import Shape
from scenelang.study.wording import pixel

from . import cells, statements
from .matrices import Working
from .problems import Problem, as_one, problems_of
from .step_figure import figure
from .step_table import StepTable, TableLayout

_NAME_LINE = Equations([f"Name: {3 * BLANK}", f"Class: {2 * BLANK}", f"Date: {2 * BLANK}"])


def document(
    traces: Sequence[StepTable], layout: TableLayout, look: Look, scene: Scene, most_rows: int | None = None
) -> Document:
    writer, problems = _Writer(layout, look, scene, most_rows), problems_of(traces)
    blocks: list[Block] = [_NAME_LINE] * layout.blank
    for number, problem in enumerate(problems, 1):
        stages = list(writer.stages(problem))
        if layout.is_exercise:
            blocks.append(Question([Heading(f"Question {number}"), *(part for parts in stages for part in parts)]))
        else:
            stages[0].insert(0, Heading(f"Problem {number}" if problems[1:] else "", in_terminal=""))
            blocks += map(Question, stages)
    return Document(scene.title, "Worksheet" if layout.blank else "Answer key" if layout.key else "Steps", blocks)


class _Writer:
    def __init__(self, layout: TableLayout, look: Look, scene: Scene, most_rows: int | None) -> None:
        self._layout, self._look, self._scene, self._most_rows = layout, look, scene, most_rows

    def stages(self, problem: Problem) -> Iterator[list[Part]]:
        if problem.working:
            yield [*self._source(problem.working.title, problem.line), *self._transform(problem.working)]
        for tables in problem.stages():
            first = tables[0]
            is_given_away = self._layout.blank and first.follows_an_answer
            drawn = [] if is_given_away else [self._figure(as_one(tables), _caption(first))]
            if not self._layout.is_exercise:
                pairs = zip(tables, [None, *tables], strict=False)
                yield [*(part for one, before in pairs for part in self._steps(one, before, len(tables) > 1)), *drawn]
            elif tables[1:] and not first.is_own:
                yield [*self._sides_in_one_table(tables), *drawn]
            else:
                yield [*(part for table in tables for part in self._exercise(table, problem.walls)), *drawn]

    def _source(self, subject: str, line: int) -> list[Part]:
        """Whoever reads a terminal has the scene open beside it."""
        return [] if self._layout.is_exercise else [Heading("", in_terminal=f"{subject} (line {line})")]

    def _figure(self, about: StepTable | Working, caption: str) -> Figure:
        caption = "The grid for your answer" if self._layout.blank else caption
        if isinstance(about, StepTable) and about.origin != (0, 0):
            caption = said("{it}, relative to the centre ${centre}$", it=caption, centre=pixel(*about.origin))
        return Figure(partial(self._draw, about), caption)

    def _draw(self, about: StepTable | Working, room: Room) -> Sheet:
        return figure(about, self._layout, self._look._replace(room=room), self._scene)

    def _steps(self, table: StepTable, before: StepTable | None, is_side: bool) -> Iterator[Part]:
        """`before` is that of the side before."""
        yield from self._source(table.subject, table.line)
        opening = [] if before else [statements.stated(table, is_side)]
        yield Paragraph([*opening, statements.side(table)] if is_side else opening)
        yield Equations(list(cells.setup(table).values()))
        notes = [note for note in table.notes if not (before and note in before.notes)]
        yield Paragraph([*notes, *cells.edge_table(table)])
        yield cells.table(table, self._most_rows)
        if self._most_rows and len(table.steps) > self._most_rows:
            yield Paragraph([f"Only the first {self._most_rows} rows are shown."])
        yield Paragraph(table.results)

    def _exercise(self, table: StepTable, walls: Sequence[Shape]) -> Iterator[Part]:
        """The same, in less room."""
        is_first = not table.side or table.side.number == 1
        statement = joined(filter(None, [statements.stated(table), statements.boundary(walls)]))
        yield Paragraph([statement, joined(table.notes)])
        yield Paragraph(list(map(_as_code, table.listing)) if is_first else [])
        yield Equations([*cells.setup(table).values(), *cells.edge_table(table) * self._layout.blank])
        yield Paragraph([] if self._layout.blank else cells.edge_table(table))
        yield cells.table(table, self._most_rows)
        yield Paragraph([f"What is left: {3 * BLANK}"] if table.cut and self._layout.blank else table.results)

    def _sides_in_one_table(self, sides: list[StepTable]) -> Iterator[Part]:
        """So that a triangle is one question, on one page. Of each set-up, only the first d is told."""
        lines = [statements.stated(sides[0], is_whole=True)]
        shared = [note for note in sides[0].notes if all(note in side.notes for side in sides)]
        for side in sides:
            start = [said("Start from $d0 = {d0}$.", d0=side.formulas["d0"])] if "d0" in side.formulas else []
            lines.append(joined([statements.side(side), *start, *(note for note in side.notes if note not in shared)]))
        yield Paragraph(lines + shared)
        tables = [cells.table(side, self._most_rows) for side in sides]
        columns = max((table.columns for table in tables), key=len)  # only some have a note
        rows = [
            [str(side.side and side.side.number), *row, *[""] * (len(columns) - len(row))]
            for side, table in zip(sides, tables, strict=True)
            for row in table.rows
        ]
        yield Table([Column("side"), *columns], rows)

    def _transform(self, working: Working) -> Iterator[Part]:
        is_blank = self._layout.blank
        yield Paragraph([working.stated(), joined(filter(None, [working.convention(), working.meanings(is_blank)]))])
        yield Matrices(working.matrices(is_blank))
        columns = [Column("point"), Column(Formula("x")), Column(Formula("y"))]
        columns += [Column(Formula(f"{axis}'"), room=16 * is_blank) for axis in "xy"]
        rows = working.rows(is_blank)
        if not self._layout.is_exercise and any(value % 1 for one in working.points for value in one):
            columns.append(Column("pixel"))
            rows = [[*row, f"({pixel(*one)})"] for row, one in zip(rows, working.pixels, strict=True)]
        yield Table(columns, rows)
        yield self._figure(working, "Before and after the transform")


def _as_code(line: str) -> str:
    shown = printable(line).rstrip()
    return Phrase([2 * NO_BREAK * (len(shown) - len(shown.lstrip())), shown.lstrip()], shown)


def _caption(table: StepTable) -> str:
    if table.cut:
        return "The window, and what is left in it"
    if table.is_construction or table.is_blending:
        return "The curve and its points"
    if table.family is Family.FLOOD:
        return "The order of the fill"
    return "The filled pixels" if table.family is Family.FILL else "The chosen pixels"
