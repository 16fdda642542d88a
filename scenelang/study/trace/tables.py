"""Traces as text, Markdown, CSV, LaTeX, HTML and JSON."""

import csv
import html
import io
from collections.abc import Callable, Sequence

from ..wording import to_json, written
from .tracing import Trace

_LATEX_ESCAPES = str.maketrans(
    {c: f"\\{c}" for c in "_%&#{}$"}
    | {"^": r"\^{}", "~": r"\~{}", "\\": r"\textbackslash{}", "<": "$<$", ">": "$>$", "-": "$-$", "|": "$|$"}
)
_WORDY_COLUMNS = {"move", "note", "action", "edge", "reason", "crossings", "spans"}


def heading(trace: Trace) -> str:
    return f"{trace._title} (line {trace.line})"


def setup_line(trace: Trace) -> str:
    return ", ".join(f"{name} = {written(value)}" for name, value in trace._setup.items())


def table(trace: Trace, most: int | None = None) -> list[list[str]]:
    """The header and the rows, as they are shown."""
    marked = any(step.mark for step in trace._steps)
    rows = [trace.columns + ["note"] * marked]
    for step in trace._steps[:most]:
        cells = trace._cells(step)
        rows.append([written(cells[column]) for column in trace.columns] + [step.mark] * marked)
    return rows


def aligned(rows: list[list[str]], wordy: Callable[[str], bool] = _WORDY_COLUMNS.__contains__) -> list[list[str]]:
    """Pad the cells: words to the left, numbers to the right."""
    widths = [max(3, *map(len, column)) for column in zip(*rows, strict=True)]
    pads = [str.ljust if wordy(name) else str.rjust for name in rows[0]]
    return [[pad(cell, width) for cell, pad, width in zip(row, pads, widths, strict=True)] for row in rows]


def ruled(rows: list[list[str]]) -> list[str]:
    """Aligned rows as lines of text, with a rule under the header."""
    return ["  ".join(row).rstrip() for row in [rows[0], ["-" * len(cell) for cell in rows[0]], *rows[1:]]]


def remarks(trace: Trace) -> list[str]:
    return [line for line in [setup_line(trace), *trace.notes] if line]


def _text(traces: Sequence[Trace]) -> str:
    blocks = ["\n".join([heading(trace), *remarks(trace), "", *ruled(aligned(table(trace)))]) for trace in traces]
    return "\n\n".join(blocks) + "\n"


def _markdown(traces: Sequence[Trace]) -> str:
    blocks = []
    for trace in traces:
        header, *rows = aligned(table(trace))
        rule = ["-" * (len(name) - 1) + ("-" if name.strip() in _WORDY_COLUMNS else ":") for name in header]
        blocks += [f"### `{trace._title}` (line {trace.line})", *(line.replace("*", r"\*") for line in remarks(trace))]
        blocks.append("\n".join(f"| {' | '.join(row)} |" for row in [header, rule, *rows]))
    return "\n\n".join(blocks) + "\n"


def _csv(traces: Sequence[Trace]) -> str:
    """One table for all the traces. Each one's first row also holds its set-up values and remarks."""
    columns = dict.fromkeys(column for trace in traces for column in trace.columns)
    file = io.StringIO()
    writer = csv.DictWriter(file, [*columns, "note", "line", "shape", "algorithm", "setup"], lineterminator="\n")
    writer.writeheader()
    for trace in traces:
        header, *rows = table(trace)
        about = {"line": trace.line, "shape": trace.shape, "algorithm": trace.algorithm}
        for index, row in enumerate(rows):
            opening = {} if index else {"setup": "; ".join(remarks(trace))}
            writer.writerow(dict(zip(header, row, strict=True)) | about | opening)
    return file.getvalue()


def _latex(traces: Sequence[Trace]) -> str:
    def escaped(text: str) -> str:
        return text.translate(_LATEX_ESCAPES).replace("$-$$>$", r"$\to$").replace("$<$=", r"$\le$")

    lines = [r"\documentclass{article}", r"\usepackage{longtable}", r"\begin{document}", r"\raggedright"]
    for trace in traces:
        header, *rows = table(trace)
        setup = escaped(setup_line(trace)).replace("dx =", r"$\Delta x$ =").replace("dy =", r"$\Delta y$ =")
        lines += ["", rf"\subsection*{{{escaped(heading(trace))}}}", setup]
        lines += [rf"\par {escaped(note).replace('$-$', '-')}" for note in trace.notes]
        lines.append(rf"\begin{{longtable}}{{{''.join('l' if name in _WORDY_COLUMNS else 'r' for name in header)}}}")
        lines.append(r"\hline " + " & ".join(map(escaped, header)) + r" \\ \hline \endhead")
        lines += [" & ".join(map(escaped, row)) + r" \\" for row in rows]
        lines += [r"\hline", r"\end{longtable}"]
    return "\n".join([*lines, r"\end{document}", ""])


def _json(traces: Sequence[Trace]) -> str:
    keys = "line", "shape", "algorithm", "setup", "notes", "steps"
    return to_json([{key: getattr(trace, key) for key in keys} for trace in traces])


def to_html(traces: Sequence[Trace], most: int = 200) -> str:
    parts = []
    for trace in traces[:most]:
        lines = remarks(trace) + [f"Only the first {most} rows are shown."] * (len(trace._steps) > most)
        parts.append(f"<p><b>{html.escape(heading(trace))}</b><br>{'<br>'.join(map(html.escape, lines))}</p><table>")
        for index, row in enumerate(table(trace, most)):
            tag = "td" if index else "th"
            parts.append("<tr>" + "".join(f"<{tag}>{html.escape(cell)}</{tag}>" for cell in row) + "</tr>")
        parts.append("</table>")
    return "".join(parts)


FORMATS: dict[str, Callable[[Sequence[Trace]], str]] = {
    "text": _text,
    "markdown": _markdown,
    "csv": _csv,
    "latex": _latex,
    "json": _json,
}
