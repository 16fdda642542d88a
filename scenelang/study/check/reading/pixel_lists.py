"""Read a list of pixels, in the forms that programs print."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import groupby, islice
from typing import Any, NamedTuple

from scenelang.algorithms.steps import Pixel
from scenelang.base.diagnostics import SceneError, Source, Span
from scenelang.language.syntax.lookalikes import normalize
from scenelang.model.geometry import Box

NUMBER = r"[-+]?[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?"
_SEPARATORS = re.compile(r"""->|→|[\s,;|()\[\]{}"']+""")
_LABEL = re.compile(
    r"^\s*(?:(?:step|pixel|point|plot|putpixel|setpixel|p|第|点|像素)\s*#?[0-9]*\s*步?\s*[:=.]|[0-9]+\s*:|"
    r"[0-9]+[.)]\s+(?=[(x]|-?[0-9]+[ ,]+-?[0-9]+\s*$))"
    r"|\b(?:pixel|point|plot|putpixel|setpixel)\b|\(\s*x\s*,\s*y\s*\)\s*=|#[0-9a-f]{6}(?:[0-9a-f]{2})?\b",
    re.IGNORECASE,
)
NUMPY = re.compile(r"np\.\w+\(([^()]*)\)")
_NAMED = re.compile(rf"""(\w+)["']?\s*[=:]\s*({NUMBER})""")
_NUMBERED = re.compile(rf"(?i)\bx(_?[0-9ik]+|\[[0-9]+\]) *= *({NUMBER})[ \t,;]+y\1 *= *({NUMBER})")
_WITH_COLOR = re.compile(r"(?i)((?:put|set)pixel *\([^(),\n]+,[^(),\n]+),[^()\n]+\)")
_ON_TWO_LINES = re.compile(rf"(?im)^ *x *[=:] *{NUMBER} *\n *y *[=:] *{NUMBER} *$")
_AXIS_COLUMN = re.compile(r"([xy])(?:[_ (\[]?[kin]?(?:\+1)?[)\]]?|[-_ ]?(?:coord\w*|plot|pixel|坐标))|([横纵])坐标")
_PAIR = re.compile(rf"[(\[] *({NUMBER}) *[, ] *({NUMBER}) *[)\]]")
_BRACKETED_LIST = re.compile(rf"[(\[]\s*({NUMBER}(?:[,;\s]+{NUMBER})++),?\s*[)\]]")
_BARE_LIST = re.compile(rf"(?m)(?<![\w.-])({NUMBER}(?:[,; \t]+{NUMBER})++)[, \t]*$")
_DECISION = re.compile(rf"(?i)\b(?:d|p|e|err|error|decision)(?:_?k|_?i|[0-9]*)\s*[=:]\s*({NUMBER})")
_DECISION_COLUMN = re.compile(r"(?:d|p|e|err|error|decision)_?[ki]?|判别式")
_FOOTER = re.compile(
    r"(?i)press any key|按任意键|process (exited|returned|finished)"
    r"|^\W*(total|count|共|总)\D*\d+\D*$|^\W*(time|elapsed|execution time|耗时|用时|运行时间)\D*[\d.e-]+\D*$"
)
_PROMPT = re.compile(
    r"(?i)enter|input|give|type|please|\?|输入|輸入|入力|입력|введите|ingres|introdu|digite|eingeben|entrez"
)
_HEADING = re.compile(rf"[^0-9]*[0-9]?[^0-9]*:\s*|(?:\s*[^\W\d][\w ]*[=:] *{NUMBER}[,;]?)+\s*")
_NEXT_COLUMN = re.compile(r"(?i)\b[xy][_ (\[{]*[kin] *\+ *1|next[ _(]*(?:x|pixel|point)")
_RULE = re.compile(r"[-=+|:*_\s]+|```\w*")
_FORMS = (
    "write each pixel as 3,4 or (3, 4) or x=3 y=4, with no remark among them. A table needs a header such as x,y,d, "
    "and a grid needs rows as long as the scene is wide."
)


class Answer(NamedTuple):
    pixels: set[Pixel]
    order: Sequence[Pixel] = ()  # as they were printed, if they were
    printed_d: Sequence[float] = ()
    may_lack_start: bool = False  # it is a table as textbooks print it, whose first row is the first step


class _PrintedLine(NamedTuple):
    span: Span
    text: str
    label: str  # the letters before its pixels, if they had to be set aside
    numbers: list[float]  # x and y by turns
    d: float | None = None
    is_settled: bool = False  # its numbers are known to have been typed


def read(source: Source, window: Box, is_file: bool) -> Answer:
    """A file may be a console's, in which what was typed stands after each prompt. What is skipped in it is said.

    What comes straight from a program has no such echo. It may have remarks anywhere, and fractions, which are kept.
    """
    text = NUMPY.sub(lambda found: found[1].center(len(found[0])), normalize(source.text, "(?!)"))
    text = _WITH_COLOR.sub(lambda found: f"{found[1]})".ljust(len(found[0])), text)
    text = _ON_TWO_LINES.sub(lambda found: found[0].replace("\n", " "), text)
    if len(_NUMBERED.findall(text)) > 2:  # one or two are the ends that the program was given
        text = _NUMBERED.sub(lambda found: f"x={found[2]} y={found[3]}".ljust(len(found[0])), text)
    if apart := _x_and_y_apart(text, window, is_file):
        return Answer(set(apart), apart)
    lines, header_at = _lines(text)
    lines = _with_pixel_after_prompt(_without_odd_labels(lines, is_file), is_file)
    listing = [line for line in lines if line.numbers]
    forms = Counter(map(_letters, (line.text for line in lines)))
    for line in (line for line in lines if not line.numbers):
        is_outside = not listing or not listing[0].span < line.span < listing[-1].span
        is_remark = is_outside or not is_file or forms[_letters(line.text)] > 1 or _HEADING.fullmatch(line.text)
        if not (_FOOTER.search(line.text) or (is_remark and _is_title(line.text))):
            raise _unreadable(line)
        if is_file and (listing or header_at < len(text)):
            source.warn("this line holds no pixels, and was taken for a title or a remark", line.span)
    if not listing and header_at == len(text) and is_file and (first := re.search(r"[^\s()\[\]].*", text)):
        raise SceneError("this line cannot be read as pixels", first.span(), _FORMS)
    order = [pixel for line in listing for pixel in _pixels(line.numbers, line.span, is_file)]
    printed_d = [line.d for line in listing if line.d is not None]
    if len(printed_d) > len(set(order)):
        printed_d = [d for d, _ in groupby(printed_d)]
    is_table = bool(listing) and (_NEXT_COLUMN.search(text[: listing[0].span[0]]) or _is_row(listing[0]))
    return Answer(set(order), order, printed_d, bool(is_table))


def _unreadable(line: _PrintedLine) -> SceneError:
    if len(re.findall(NUMBER, line.text)) % 2 and not _letters(line.text):
        message = "this line cannot be read as pixels: it has a number too many, and nothing says which are x and y"
        return SceneError(message, line.span, "put brackets round the pixel, or add a header such as x,y,d.")
    return SceneError("this line cannot be read as pixels", line.span, _FORMS)


def _is_row(line: _PrintedLine) -> bool:
    """Whether it has a d, and nothing but numbers."""
    return line.d is not None and not _letters(line.text)


def _without_odd_labels(lines: list[_PrintedLine], is_file: bool) -> list[_PrintedLine]:
    """Numbers after a label that no other line has are a remark, or a reply to a prompt."""
    labels = Counter(line.label for line in lines if line.numbers)
    most_are_labelled = 2 * labels[""] < labels.total() and 2 * max(labels.values()) <= labels.total() + 1
    found: list[_PrintedLine] = []
    has_begun = False
    for index, line in enumerate(lines):
        is_odd = bool(line.label) and labels[line.label] == 1 and not most_are_labelled
        if not has_begun and line.label and _PROMPT.search(line.text):
            later = lines[index + 1 :][:1]
            is_typed = len(line.numbers) != 2 or any(_PROMPT.search(o.text) or _form(o) != _form(line) for o in later)
            # If an earlier prompt has its reply after it, so has this one.
            is_typed |= any(_PROMPT.search(o.text) and re.search(r"[0-9]\s*$", o.text) for o in lines[:index])
            is_odd = is_file and is_typed
        found.append(
            line._replace(numbers=[], is_settled=is_file and bool(line.numbers and _PROMPT.search(line.text)))
            if is_odd or _FOOTER.search(line.text)
            else line
        )
        has_begun |= bool(found[-1].numbers)
    return found


def _with_pixel_after_prompt(lines: list[_PrintedLine], is_file: bool) -> list[_PrintedLine]:
    """A prompt with no line end runs into the first pixel. In any language, that shows by its joining the others."""
    first = next((index for index, line in enumerate(lines) if line.numbers), len(lines))
    if not first or lines[first - 1].is_settled:
        return lines
    prompt, following = lines[first - 1], [n for line in lines[first:][:20] for n in line.numbers]
    # The first digit after a letter may be the prompt's own, as in "Enter x2 y2".
    for cut in re.finditer(r"(?<![-+.0-9])(?=[-0-9(\[xX])|(?<=[^\W\d][0-9])(?=[-0-9])", prompt.text[:300]):
        rest = _read_line(prompt.span, prompt.text[cut.start() :])
        is_alike = not following or (len(rest.numbers), rest.label) == (len(lines[first].numbers), lines[first].label)
        is_alone = not is_file and not following and len(rest.numbers) == 2 and _PROMPT.search(prompt.text)
        if (
            rest.numbers
            and _letters(prompt.text[: cut.start()])
            and (is_alone or (is_alike and _joins(rest.numbers + following)))
        ):
            return [*lines[: first - 1], rest, *lines[first:]]
    return lines


def _joins(numbers: Sequence[float]) -> bool:
    """Whether the first pixel is where the others begin, be they a walk or mirror images by turns."""
    first, *others = (complex(x, y) for x, y in zip(numbers[:80:2], numbers[1:80:2], strict=True))
    is_walk = len(others) < 2 or abs(others[1] - others[0]) < 2
    return any(abs(first - other) < 2 for other in (others[:1] if is_walk else [2 * others[0] - others[1], *others]))


def _pixels(numbers: Sequence[float], span: Span, must_be_whole: bool = True) -> list[Any]:
    if any((must_be_whole and not number.is_integer()) or not abs(number) <= 2**31 for number in numbers):
        raise SceneError(
            "this is not a pixel's coordinates", span, "print the pixel after rounding, as two whole numbers."
        )
    numbers = [int(number) if number.is_integer() else number for number in numbers]
    return list(zip(numbers[::2], numbers[1::2], strict=True))


def _lines(text: str) -> tuple[list[_PrintedLine], int]:
    """Those that are not blank, a rule or a header; and where the first header is, or else the text's end."""
    lines: list[_PrintedLine] = []
    header: list[str] = []
    header_at = len(text)
    # JSON is often printed with one number a line.
    is_one_list = re.fullmatch(r"\s*\[[-0-9\s,\[\]()]*\]\s*", text)
    for match in re.finditer(r"(?s).+" if is_one_list else r".+", text):
        line, span = match[0], match.span()
        if not _SEPARATORS.sub("", line) or _RULE.fullmatch(line):
            continue
        cells = list(map(_column_name, _cells(line)))
        if header and len(cells) == len(header) + 1 and cells[0] == str(len(lines)):  # as pandas numbers its rows
            cells = cells[1:]
        if (
            {"x", "y"} <= set(cells)
            and not _PROMPT.search(line)
            and not any(re.match("[^a-z].*[0-9]|[0-9]", c) and not re.fullmatch(r"2[a-z].*", c) for c in cells)
        ):
            header, header_at = cells, min(header_at, span[0])
        elif (numbers := _under(header, cells)) and not _has_rounded_pair(line, numbers):
            decisions = (cell for name, cell in zip(header, cells, strict=False) if _DECISION_COLUMN.fullmatch(name))
            lines.append(
                _PrintedLine(
                    span, line, "", numbers, next((float(c) for c in decisions if re.fullmatch(NUMBER, c)), None)
                )
            )
        else:
            lines.append(_read_line(span, line))
    return lines, header_at


def _read_line(span: Span, line: str) -> _PrintedLine:
    named = _DECISION.search(line)
    d = float(named[1]) if named else None
    if numbers := coordinates_in(line):
        pairs = _PAIR.findall(line)
        if len(pairs) != 1 or len(numbers) == 2:
            return _PrintedLine(span, line, "", numbers, d)
    pairs = list(_PAIR.finditer(line))
    if len(pairs) == 1 and not re.search(r"[^\W\d]", _NAMED.sub("", line[pairs[0].end() :])):
        # One pixel in brackets, among a label, the row's number and its d.
        before, after = line[: pairs[0].start()], line[pairs[0].end() :]
        others = re.findall(NUMBER, before)[1:] or re.findall(NUMBER, after)
        label = _letters(_NAMED.sub("", before))
        return _PrintedLine(
            span,
            line,
            label,
            list(map(float, pairs[0].groups())),
            float(others[0]) if others and not label and d is None else d,
        )
    for cut in re.finditer(r"[:?>=]|[^\W\d](?=\W*[-0-9xX(\[])", line[:300]):
        if (label := _letters(line[: cut.end()])) and (numbers := coordinates_in(line[cut.end() :])):
            is_whole_rest = not re.match(r"[0-9]", line[cut.end() :]) or not cut[0].isalpha()
            if is_whole_rest and not _PAIR.search(line, 0, cut.end()):
                return _PrintedLine(span, line, label, numbers, d)
    return _PrintedLine(span, line, _letters(line), [])


def _letters(text: str) -> str:
    return re.sub(r"[\W\d]", "", text)


def _form(line: _PrintedLine) -> str:
    """How a line writes its last pixel."""
    found = re.search(rf"[(\[]? *{NUMBER}[ ,]+{NUMBER} *[)\]]?\s*$", line.text)
    return re.sub(r"[-+0-9.\s]", "", found[0]) if found else "?"


def _x_and_y_apart(text: str, window: Box, must_be_whole: bool) -> list[Pixel] | None:
    """The pixels, if the text is a list of x and then a list of y."""
    found = list(islice(_BRACKETED_LIST.finditer(text), 3)) or list(islice(_BARE_LIST.finditer(text), 3))
    if len(found) != 2 or re.search(r"(?m)^\W*[0-9]", text[: found[0].start()] + "\n" + text[found[1].end() :]):
        return None
    first, second = ([float(word) for word in re.findall(NUMBER, match[1])] for match in found)
    leads = text[: found[0].start()].rpartition("\n")[2], text[found[0].end() : found[1].start()]
    names = ["".join(set(re.findall(r"(?i)(?<![a-z])[xy]|[xy](?![a-z])|横|纵", lead.lower()))) for lead in leads]
    span = found[0].span()
    is_named = names in (["x", "y"], ["y", "x"], ["横", "纵"])
    if is_named and len(first) != len(second):
        raise SceneError(f"these lists hold {len(first)} and {len(second)} numbers", span, "print a y for each x.")
    if len(first) != len(second) or (len(first) == 2 and not is_named) or re.search(r"(?im)^\W*x\W+y\W*$", text):
        return None
    apart = _pixels(
        [n for pair in zip(*((second, first) if names[0] == "y" else (first, second)), strict=True) for n in pair],
        span,
        must_be_whole,
    )
    if is_named:
        return apart
    as_lists = _likeness(apart, window)
    if len(first) % 2:
        return apart if as_lists > 1 else None
    as_pairs = _likeness(_pixels(first + second, span, must_be_whole), window)
    if abs(as_lists - as_pairs) < 0.2 and set(apart) != set(_pixels(first + second, span, must_be_whole)):
        message = "these two lines may be a list of x and a list of y, or pixels one after another"
        raise SceneError(message, span, "put x: and y: before the lists, or brackets round each pixel.")
    return apart if as_lists > as_pairs else None


def _likeness(pixels: list[Pixel], window: Box) -> float:
    """How much like a drawing of the scene they are: the share that touch another, plus the share that are in view."""
    found = set(pixels)
    around = [(i, j) for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j]
    touching = sum(any((x + i, y + j) in found for i, j in around) for x, y in found)
    return (touching + sum(bool(window.holds(*pixel)) for pixel in found)) / len(found)


def _has_rounded_pair(line: str, exact: list[float]) -> bool:
    """Whether a row has its pixel in brackets, beside its exact x and y."""
    pairs = _PAIR.findall(line)
    return len(pairs) == 1 and list(map(float, pairs[0])) != exact and bool(re.search(r"[0-9]\.[0-9]", line))


def _cells(line: str) -> list[str]:
    delimiter = next((d for d in "\t;|," if d in line), None)
    return [cell.strip(" \"'()").lower() for cell in line.strip("| ").split(delimiter)]


def _column_name(cell: str) -> str:
    """Books head the column of x with Xk+1, x_i and the like."""
    found = _AXIS_COLUMN.fullmatch(cell)
    return cell if not found else found[1] or "xy"["横纵".index(found[2])]


def _under(header: list[str], cells: list[str]) -> list[float]:
    """The x and y of a table's row. A row may be shorter than its header, but one with more holds other pixels."""
    if not header or len(cells) > len(header) or len(cells) <= max(header.index("x"), header.index("y")):
        return []
    pair = [cells[header.index(name)] for name in "xy"]
    return [float(cell) for cell in pair] if all(re.fullmatch(NUMBER, cell) for cell in pair) else []


def coordinates_in(line: str) -> list[float]:
    """The coordinates on a line, x and y by turns; empty unless the whole line can be read."""
    line = _LABEL.sub(" ", line)
    named = [(name.lower(), float(value)) for name, value in _NAMED.findall(line)]
    xs, ys = ([value for name, value in named if name == axis] for axis in "xy")
    rest = _SEPARATORS.sub(" ", _NAMED.sub(" ", line)).split()
    if xs or ys:
        return [value for pair in zip(xs, ys, strict=True) for value in pair] if len(xs) == len(ys) and not rest else []
    groups = re.findall(r"[(\[]([^()\[\]]*)[)\]]", line)
    if len(rest) % 2 or any(len(re.findall(NUMBER, group)) % 2 for group in groups):
        return []
    return [float(word) for word in rest] if all(re.fullmatch(NUMBER, word) for word in rest) else []


def _is_title(line: str) -> bool:
    """Whether a line that was not read is words, and not a pixel gone wrong."""
    starts_as_pixel = re.match(r"(?i)[\s(\[]*([-+]?([0-9]+|nan|inf)\s*[,;]|[xy]\s*=)", line)
    return bool(re.search(r"[^\W\d]", line)) and not starts_as_pixel
