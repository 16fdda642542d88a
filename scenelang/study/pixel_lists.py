"""Read a list of pixels, in the forms that programs print."""

import re
from collections import Counter

from ..algorithms.steps import Pixel
from ..diagnostics import SceneError, Source
from ..language.syntax.lookalikes import normalize

_NUMBER = r"[-+]?[0-9]+(?:\.[0-9]*)?(?:[eE][-+]?[0-9]+)?"
_SEPARATORS = re.compile(r"""->|→|[\s,;|()\[\]{}"']+""")
_LABEL = re.compile(
    r"^\s*(?:(?:step|pixel|point|plot|putpixel|setpixel|p|第|点|像素)\s*#?[0-9]*\s*步?\s*[:=.]|[0-9]+\s*:|[0-9]+[.)]\s+(?=[(x]))"
    r"|\b(?:pixel|point|plot|putpixel|setpixel)\b|\(\s*x\s*,\s*y\s*\)\s*=|#[0-9a-f]{6}(?:[0-9a-f]{2})?\b",
    re.IGNORECASE,
)
_NUMPY = re.compile(r"np\.\w+\(([^()]*)\)")
_NAMED = re.compile(rf"""(\w+)["']?\s*[=:]\s*({_NUMBER})""")
_WORDS_THEN_PIXEL = re.compile(rf"(?m)^([^\W\d][^\n(\[]*+)(\( *{_NUMBER} *, *{_NUMBER} *\)) *$")
_FOOTER = re.compile(r"(?i)press any key|按任意键|process (exited|returned|finished)|^\W*(total|count|共|总)\D*\d+\D*$")
_PROMPT = re.compile(r"(?i)(enter|input|输入).*: *[-(\[0-9]")
_RULE = re.compile(r"[-=+|:*_\s]+|```\w*")
_FORMS = (
    "write each pixel as 3,4 or (3, 4) or x=3 y=4, with no prompt or remark among them. "
    "A table needs a header such as x,y,d, and a grid needs . for its background, as --plain gives."
)


def read(source: Source) -> set[Pixel]:
    text = _without_repeated_words(normalize(source.text, "(?!)"))
    found: set[Pixel] = set()
    header: list[str] = []
    skipped = []
    # JSON is often printed with one number a line.
    is_one_list = re.fullmatch(r"\s*\[[-0-9\s,\[\]()]*\]\s*", text)
    for match in re.finditer(r"(?s).+" if is_one_list else r".+", text):
        line, span = match[0], match.span()
        if not _SEPARATORS.sub("", line) or _RULE.fullmatch(line):
            continue
        cells = _cells(line)
        if {"x", "y"} <= set(cells) and not re.search("[0-9]", "".join(c for c in cells if not c[:1].isalpha())):
            header = cells
            continue
        numbers = _under(header, cells) or coordinates_in(line)
        if numbers:
            if any(not number.is_integer() or abs(number) > 2**31 for number in numbers):
                hint = "print the pixel after rounding, as two whole numbers."
                raise SceneError("this is not a pixel's coordinates", span, hint)
            found.update(zip(map(int, numbers[::2]), map(int, numbers[1::2]), strict=True))
        elif _FOOTER.search(line) or (not found and not header and _is_title(line)):
            skipped.append(span)
        else:
            raise SceneError("this line cannot be read as pixels", span, _FORMS)
    if not found and not header and (first := re.search(r"[^\s()\[\]].*", text)):
        raise SceneError("this line cannot be read as pixels", first.span(), _FORMS)
    for span in skipped:
        source.warn("this line holds no pixels, and was taken for a title or a remark", span)
    return found


def _without_repeated_words(text: str) -> str:
    """Blank out words that stand before the pixel on several lines, such as "Plotting at". A title stands once."""

    def words(match: re.Match[str]) -> str:
        return re.sub(r"[-0-9\s]", "", match[1])

    counts = Counter(map(words, _WORDS_THEN_PIXEL.finditer(text)))
    return _WORDS_THEN_PIXEL.sub(lambda m: m[2].rjust(len(m[0])) if counts[words(m)] > 1 else m[0], text)


def _cells(line: str) -> list[str]:
    delimiter = next((d for d in "\t;|," if d in line), None)
    return [cell.strip(" \"'()").lower() for cell in line.strip("| ").split(delimiter)]


def _under(header: list[str], cells: list[str]) -> list[float]:
    """The x and y of a table's row. A row may be shorter than its header, but one with more holds other pixels."""
    if not header or len(cells) > len(header) or len(cells) <= max(header.index("x"), header.index("y")):
        return []
    pair = [cells[header.index(name)] for name in "xy"]
    return [float(cell) for cell in pair] if all(re.fullmatch(_NUMBER, cell) for cell in pair) else []


def coordinates_in(line: str) -> list[float]:
    """The coordinates on a line, x and y by turns; empty unless the whole line can be read."""
    line = _LABEL.sub(" ", _NUMPY.sub(r"\1", line))
    named = [(name.lower(), float(value)) for name, value in _NAMED.findall(line)]
    xs, ys = ([value for name, value in named if name == axis] for axis in "xy")
    rest = _SEPARATORS.sub(" ", _NAMED.sub(" ", line)).split()
    if xs or ys:
        return [value for pair in zip(xs, ys, strict=True) for value in pair] if len(xs) == len(ys) and not rest else []
    groups = re.findall(r"[(\[]([^()\[\]]*)[)\]]", line)
    if len(rest) % 2 or any(len(re.findall(_NUMBER, group)) % 2 for group in groups):
        return []
    return [float(word) for word in rest] if all(re.fullmatch(_NUMBER, word) for word in rest) else []


def _is_title(line: str) -> bool:
    """Whether a line that could not be read is words, and not a pixel gone wrong."""
    starts_as_pixel = re.match(r"(?i)[\s(\[]*([-+]?[0-9]+\s*[,;]|[xy]\s*=)", line)
    return bool(re.search(r"[^\W\d]", line)) and not starts_as_pixel and not _PROMPT.search(line)
