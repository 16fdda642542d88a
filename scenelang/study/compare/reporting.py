"""A comparison in words and tables."""

from collections.abc import Iterator, Sequence
from dataclasses import astuple

from scenelang.study.records import Comparison, Contender, Work
from scenelang.study.trace.tables import aligned, ruled
from scenelang.study.wording import pixel

MOST_LISTED = 40


def report(entry: Comparison, with_verdict: bool = True) -> str:
    blocks = [
        [entry.title] * with_verdict,
        _scores(entry.contenders),
        [entry.verdict] * with_verdict,
        _differences(entry),
        _coverage(entry),
        *_costs(entry.contenders),
    ]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def first_rows(header: list[str], rows: Sequence[list[str]], count: int, numbers: Sequence[str] = ()) -> list[str]:
    """A table that says how many of the `count` it leaves out."""
    rest = [f"and {count - len(rows):,} more; --format json lists them all."] * (count > len(rows))
    return [*ruled(aligned([header, *rows], lambda name: name not in numbers)), *rest] if rows else []


def _scores(contenders: Sequence[Contender]) -> list[str]:
    def distance(error: float | None) -> str:
        return "-" if error is None else f"{error:.3f}"

    header = ["contender", "pixels", "max error", "mean error", "pieces"]
    rows = [[c.name, str(c.pixels), distance(c.max_error), distance(c.mean_error), str(c.pieces)] for c in contenders]
    return first_rows(header, rows, len(rows), header[1:])


def _differences(entry: Comparison) -> list[str]:
    columns = 2 + any(difference.reason for difference in entry.differing)
    rows = [[pixel(d.x, d.y), ", ".join(d.set_by), d.reason or ""][:columns] for d in entry.differing[:MOST_LISTED]]
    return first_rows(["pixel", "set by", "reason"][:columns], rows, len(entry.differing))


def _coverage(entry: Comparison) -> list[str]:
    names = [contender.name for contender in entry.contenders]
    rows = [[pixel(c.x, c.y), *(f"{share:.3f}" for share in c.by.values())] for c in entry.coverage[:MOST_LISTED]]
    return first_rows(["coverage of", *names], rows, len(entry.coverage), names)


def _is_all(contender: Contender, work: Work) -> bool:
    return len(contender.work) == 1 and work.algorithm.endswith(f" {contender.name}")


def _costs(contenders: Sequence[Contender]) -> Iterator[list[str]]:
    works = [
        (contender.name if _is_all(contender, work) else f"{work.algorithm}, in {contender.name}", work)
        for contender in contenders
        for work in contender.work
    ]
    if works:
        header = ["contender", "steps", "numbers", "add", "multiply", "divide", "root", "sine", "round"]
        rows = [
            [name, "-" if work.steps is None else str(work.steps), *map(str, astuple(work)[3:])] for name, work in works
        ]
        yield [
            "Steps, and what the dearest step costs:",
            *first_rows(header, rows, len(rows), [header[1], *header[3:]]),
        ]
        yield [f"A step of {name}: {work.step}" for name, work in works]
