"""A comparison in words and tables."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple

from scenelang.document.model import Column, Figure, Heading, Paragraph, Part, Rows, Table, words
from scenelang.document.prose import Advice, listing, on_paper, said
from scenelang.raster.pipeline.comparison import Tally
from scenelang.study.naming import algorithm_name, capitalized, in_common
from scenelang.study.records import Comparison, Contender, Work
from scenelang.study.report import as_cause
from scenelang.study.wording import pixel

MOST_LISTED = 40

_PIXEL = Column("pixel", is_left=True)
_MEANINGS = (
    "An error is the distance from a pixel's centre to the true curve. Pixels that touch, if only at a corner, "
    "make one piece."
)


def blocks(entry: Comparison, tally: Tally | None, figures: Sequence[Figure]) -> Iterator[Part]:
    yield from _opening(entry, tally)
    yield Paragraph(list(map(as_cause, entry.verdict.split("\n"))))
    yield from figures
    yield from tables(entry)


def _opening(entry: Comparison, tally: Tally | None) -> Iterator[Part]:
    entrants = tally.contest.contenders if tally else ()
    shapes = [one.shapes[0] for one in entrants if [shape.style.using.label for shape in one.shapes] == [one.name]]
    if not shapes or len(shapes) < len(entrants):  # it is not one shape with a list of algorithms
        yield Heading(entry.title)
        return
    subject, names = in_common(shapes[0]), [algorithm_name(shape.style.using) for shape in shapes]
    those = listing(names if len(set(names)) == len(names) else (one.name for one in entry.contenders))
    yield Heading(capitalized(subject), in_terminal=entry.title)
    yield Paragraph([on_paper(said("We compare {those} on {subject}.", those=those, subject=subject))])


def tables(entry: Comparison) -> Iterator[Part]:
    yield from _scores(entry.contenders)
    yield from _differences(entry)
    yield from _coverage(entry)
    yield from _costs(entry.contenders)


def first_rows(columns: Sequence[Column], rows: Rows, count: int, caption: str) -> Iterator[Part]:
    """A table that says how many of the `count` it leaves out."""
    if rows:
        yield Table(columns, rows, caption)
    if count > len(rows):
        yield Paragraph([f"And {count - len(rows):,} more.", Advice("--format json lists them all.")])


def _scores(contenders: Sequence[Contender]) -> Iterator[Part]:
    def distance(error: float | None) -> str:
        return "-" if error is None else f"{error:.3f}"

    columns = [words("contender"), *map(Column, ["pixels", "max error", "mean error", "pieces"])]
    rows = [[c.name, str(c.pixels), distance(c.max_error), distance(c.mean_error), str(c.pieces)] for c in contenders]
    yield Table(columns, rows, "Pixels and errors")
    yield Paragraph([on_paper(_MEANINGS)])


def _differences(entry: Comparison) -> Iterator[Part]:
    count = 2 + any(difference.reason for difference in entry.differing)
    rows = [[pixel(d.x, d.y), ", ".join(d.set_by), d.reason or ""][:count] for d in entry.differing[:MOST_LISTED]]
    columns = [_PIXEL, words("set by"), words("reason")][:count]
    return first_rows(columns, rows, len(entry.differing), "The pixels that differ")


def _coverage(entry: Comparison) -> Iterator[Part]:
    columns = [_PIXEL, *(Column(contender.name) for contender in entry.contenders)]
    rows = [[pixel(c.x, c.y), *(f"{share:.3f}" for share in c.by.values())] for c in entry.coverage[:MOST_LISTED]]
    return first_rows(columns, rows, len(entry.coverage), "The coverage of each pixel")


def _is_all(contender: Contender, work: Work) -> bool:
    return len(contender.work) == 1 and work.algorithm.endswith(f" {contender.name}")


def _costs(contenders: Sequence[Contender]) -> Iterator[Part]:
    works = [
        (contender.name if _is_all(contender, work) else f"{work.algorithm}, in {contender.name}", work)
        for contender in contenders
        for work in contender.work
    ]
    if works:
        operations = map(Column, ["add", "multiply", "divide", "root", "sine", "round"])
        columns = [words("contender"), Column("steps"), words("numbers"), *operations]
        rows = [
            [name, "-" if work.steps is None else str(work.steps), *map(str, astuple(work)[3:])] for name, work in works
        ]
        yield Table(columns, rows, "Steps, and the operations of the costliest step")
        yield Paragraph([f"A step of {name}: {work.step}" for name, work in works])
