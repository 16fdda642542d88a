"""Traces as text, Markdown, CSV, LaTeX and JSON."""

import csv
import io
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from scenelang.algorithms.steps import TIE, TIP
from scenelang.study.wording import plain, to_json

from . import layouts
from .sections import CellRows, Section, of_transform, sections, setup_lines, table
from .step_table import StepTable

_LATEX_ESCAPES = str.maketrans(
    {c: f"\\{c}" for c in "_%&#{}$"}
    | {"^": r"\^{}", "~": r"\~{}", "\\": r"\textbackslash{}", "<": "$<$", ">": "$>$", "-": "$-$", "|": "$|$"}
    | {'"': r"\texttt{\char34}", "[": "{[}", "]": "{]}"}
)
_WORDY_COLUMNS = {"move", "note", "action", "edge", "reason", "crossings", "spans", "active", "stack", "working"}


def is_wordy(column: str) -> bool:
    return column in _WORDY_COLUMNS or column.startswith("letters")


def aligned(rows: list[list[str]], wordy: Callable[[str], bool] = is_wordy) -> list[list[str]]:
    """Pad the cells: words to the left, numbers to the right."""
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    pads = [str.ljust if wordy(name) else str.rjust for name in rows[0]]
    return [[pad(cell, width) for cell, pad, width in zip(row, pads, widths, strict=True)] for row in rows]


def ruled(rows: list[list[str]]) -> list[str]:
    """Aligned rows as lines of text, with a rule under the header."""
    return ["  ".join(row).rstrip() for row in [rows[0], ["-" * len(cell) for cell in rows[0]], *rows[1:]]]


def remarks(trace: StepTable) -> list[str]:
    """All that is said above the table, its transform included, in lines."""
    return _transform_in_lines(trace) + setup_lines(trace) + trace.shown_notes


def _transform_in_lines(trace: StepTable) -> list[str]:
    if not (trace.opens and trace.working):
        return []
    section = of_transform(trace, trace.working)
    matrices = [f"{title}: [{'; '.join(map(' '.join, rows))}]" for title, rows in section.matrices]
    moves = ", ".join(f"({x},{y}) goes to ({u},{v})" for x, y, u, v, *_ in section.table[1:])
    return [*section.notes, *matrices, f"So {moves}."]


def _drawn_matrices(section: Section) -> list[str]:
    lines = []
    for title, rows in section.matrices:
        lines += ["", title, *(f"  [ {'  '.join(row)} ]" for row in aligned(rows, lambda _: False))]
    return lines


def _text(traces: Sequence[StepTable]) -> str:
    blocks = [
        "\n".join([section.heading, *section.remarks, *_drawn_matrices(section), "", *ruled(aligned(section.table))])
        for section in sections(traces)
    ]
    return "\n\n".join(blocks) + "\n"


def _markdown(traces: Sequence[StepTable]) -> str:
    def escaped(text: str) -> str:
        return text.replace("*", r"\*").replace("|", r"\|")

    blocks = []
    for section in sections(traces):
        header, *rows = aligned([list(map(escaped, row)) for row in section.table])
        rule = ["-" * (len(name) - 1) + ("-" if is_wordy(name.strip()) else ":") for name in header]
        blocks += [f"### `{section.title}` (line {section.line})", *map(escaped, section.remarks)]
        if section.matrices:
            blocks.append("\n".join(["```", *_drawn_matrices(section)[1:], "", *ruled(aligned(section.table)), "```"]))
        else:
            blocks.append("\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *rows]))
    return "\n\n".join(blocks) + "\n"


def _csv(traces: Sequence[StepTable]) -> str:
    """One table for all the traces. Each one's first row also holds its set-up values, remarks and transform."""
    columns = [*dict.fromkeys(column for trace in traces for column in layouts.columns(trace))]
    columns += ["note", "line", "shape", "algorithm", "setup", *["transform"] * any(trace.working for trace in traces)]
    file = io.StringIO()
    writer = csv.DictWriter(file, columns, lineterminator="\n")
    writer.writeheader()
    for trace in traces:
        header, *rows = table(trace, pairs_pixels=False)
        about = {"line": trace.line, "shape": trace.shape.style.kind, "algorithm": trace.algorithm}
        opening = {"setup": "; ".join([trace.title] * trace.layout.blank + setup_lines(trace) + trace.shown_notes)}
        opening |= {"transform": " ".join(_transform_in_lines(trace))} if trace.working else {}
        for index, row in enumerate(rows):
            writer.writerow(dict(zip(header, row, strict=True)) | about | ({} if index else opening))
    return file.getvalue()


def _latex(traces: Sequence[StepTable]) -> str:
    def escaped(text: str) -> str:
        return text.translate(_LATEX_ESCAPES).replace("$-$$>$", r"$\to$").replace("$<$=", r"$\le$")

    def matrix(rows: CellRows) -> str:
        body = r" \\ ".join(" & ".join(cell or r"\quad" for cell in row) for row in rows)
        return rf"\[ \left[ \begin{{array}}{{rrr}} {body} \end{{array}} \right] \]"

    lines = [r"\documentclass{article}", r"\usepackage{longtable}", r"\begin{document}", r"\raggedright"]
    for section in sections(traces):
        header, *rows = section.table
        setup = "\n\\par ".join(map(escaped, section.setup))
        setup = setup.replace("dx =", r"$\Delta x$ =").replace("dy =", r"$\Delta y$ =")
        lines += ["", rf"\subsection*{{{escaped(section.heading)}}}", setup]
        lines += [rf"\par {escaped(note).replace('$-$', '-')}" for note in section.notes]
        lines += [rf"\par {escaped(title)} {matrix(grid)}" for title, grid in section.matrices]
        lines.append(rf"\begin{{longtable}}{{{''.join('l' if is_wordy(name) else 'r' for name in header)}}}")
        lines.append(r"\hline " + " & ".join(map(escaped, header)) + r" \\ \hline \endhead")
        lines += [" & ".join(map(escaped, row)) + r" \\" for row in rows]
        lines += [r"\hline", r"\end{longtable}"]
    return "\n".join([*lines, r"\end{document}", ""])


def _json(traces: Sequence[StepTable]) -> str:
    return to_json([as_data(trace) for trace in traces])


def as_data(trace: StepTable, with_steps: bool = True) -> dict[str, Any]:
    """For programs: the JSON, and the attributes of the library's `Trace`."""
    is_blank = trace.layout.blank
    return {
        "line": trace.line,
        "shape": trace.shape.style.kind,
        "algorithm": trace.algorithm,
        "setup": plain(trace.shown_setup),
        "notes": trace.shown_notes,
        "steps": list(plain_rows(trace)) if with_steps else None,
        "title": trace.title,
        "exact_points": plain(trace.remainder) if trace.cuts and not is_blank else None,
        "transform": trace.working.data() if trace.working and not is_blank else None,
    }


def plain_rows(trace: StepTable) -> Iterator[dict[str, Any]]:
    for cells, mark in layouts.rows(trace):
        row = {column: plain(value) for column, value in cells.items()} | {"tie": mark == TIE}
        yield row | {"tip": True} if mark == TIP else row


FORMATS: dict[str, Callable[[Sequence[StepTable]], str]] = {
    "text": _text,
    "markdown": _markdown,
    "csv": _csv,
    "latex": _latex,
    "json": _json,
}
