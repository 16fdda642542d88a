"""Traces as text, Markdown, CSV, LaTeX and JSON."""

import csv
import io
from collections.abc import Callable, Sequence

from scenelang.study.wording import to_json

from .record import Trace
from .sections import Grid, Section, of_transform, sections, setup_lines, table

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


def remarks(trace: Trace) -> list[str]:
    """All that is said above the table, its transform included, in lines."""
    return _transform_in_lines(trace) + setup_lines(trace) + trace.notes


def _transform_in_lines(trace: Trace) -> list[str]:
    if not (trace._opens and trace._working):
        return []
    section = of_transform(trace, trace._working)
    matrices = [f"{title}: [{'; '.join(map(' '.join, rows))}]" for title, rows in section.matrices]
    moves = ", ".join(f"({x},{y}) goes to ({u},{v})" for x, y, u, v, *_ in section.table[1:])
    return [*section.notes, *matrices, f"So {moves}."]


def _drawn_matrices(section: Section) -> list[str]:
    lines = []
    for title, rows in section.matrices:
        lines += ["", title, *(f"  [ {'  '.join(row)} ]" for row in aligned(rows, lambda _: False))]
    return lines


def _text(traces: Sequence[Trace]) -> str:
    blocks = [
        "\n".join([own.heading, *own.remarks, *_drawn_matrices(own), "", *ruled(aligned(own.table))])
        for own in sections(traces)
    ]
    return "\n\n".join(blocks) + "\n"


def _markdown(traces: Sequence[Trace]) -> str:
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


def _csv(traces: Sequence[Trace]) -> str:
    """One table for all the traces. Each one's first row also holds its set-up values, remarks and transform."""
    columns = [*dict.fromkeys(column for trace in traces for column in trace.columns)]
    columns += ["note", "line", "shape", "algorithm", "setup", *["transform"] * any(own._working for own in traces)]
    file = io.StringIO()
    writer = csv.DictWriter(file, columns, lineterminator="\n")
    writer.writeheader()
    for trace in traces:
        header, *rows = table(trace, pairs_pixels=False)
        about = {"line": trace.line, "shape": trace.shape, "algorithm": trace.algorithm}
        opening = {"setup": "; ".join([trace.title] * trace._layout.blank + setup_lines(trace) + trace.notes)}
        opening |= {"transform": " ".join(_transform_in_lines(trace))} if trace._working else {}
        for index, row in enumerate(rows):
            writer.writerow(dict(zip(header, row, strict=True)) | about | ({} if index else opening))
    return file.getvalue()


def _latex(traces: Sequence[Trace]) -> str:
    def escaped(text: str) -> str:
        return text.translate(_LATEX_ESCAPES).replace("$-$$>$", r"$\to$").replace("$<$=", r"$\le$")

    def matrix(rows: Grid) -> str:
        body = r" \\ ".join(" & ".join(cell or r"\quad" for cell in row) for row in rows)
        return rf"\[ \left[ \begin{{array}}{{rrr}} {body} \end{{array}} \right] \]"

    lines = [r"\documentclass{article}", r"\usepackage{longtable}", r"\begin{document}", r"\raggedright"]
    for section in sections(traces):
        header, *rows = section.table
        setup = "\n\\par ".join(map(escaped, section.setup))
        setup = setup.replace("dx =", r"$\Delta x$ =").replace("dy =", r"$\Delta y$ =")
        lines += ["", rf"\subsection*{{{escaped(section.heading)}}}", setup]
        lines += [rf"\par {escaped(note).replace('$-$', '-')}" for note in section.notes]
        lines += [rf"\par {escaped(title)} {matrix(own)}" for title, own in section.matrices]
        lines.append(rf"\begin{{longtable}}{{{''.join('l' if is_wordy(name) else 'r' for name in header)}}}")
        lines.append(r"\hline " + " & ".join(map(escaped, header)) + r" \\ \hline \endhead")
        lines += [" & ".join(map(escaped, row)) + r" \\" for row in rows]
        lines += [r"\hline", r"\end{longtable}"]
    return "\n".join([*lines, r"\end{document}", ""])


def _json(traces: Sequence[Trace]) -> str:
    keys = "line", "shape", "algorithm", "setup", "notes", "steps", "title", "exact_points", "transform"
    return to_json([{key: getattr(trace, key) for key in keys} for trace in traces])


FORMATS: dict[str, Callable[[Sequence[Trace]], str]] = {
    "text": _text,
    "markdown": _markdown,
    "csv": _csv,
    "latex": _latex,
    "json": _json,
}
