"""Tell whether an answer is pixels or corners, and check it as that."""

from collections.abc import Callable, Iterable, Sequence, Set
from contextlib import suppress
from pathlib import Path
from typing import Any

from scenelang.base.decoding import decode, read_bytes
from scenelang.base.diagnostics import SceneError, Source, warnings_sent_to
from scenelang.study.diagnosis.labs.corners import Printed

from .checking import CheckReport, Expected
from .corner_report import CornerReport
from .reading import answers, corner_lists
from .reading.pixel_lists import Answer

_MOST_BYTES = 320 * 2**20  # room for a BMP of the largest canvas
_MOST_BYTES_OF_CORNERS = 20_000


def check_file(expected: Expected, path: Path, encoding: str | None = None) -> CheckReport:
    return check_bytes(expected, read_bytes(path, _MOST_BYTES), str(path), path, encoding)


def check_bytes(
    expected: Expected, data: bytes, name: str, path: Path | None = None, encoding: str | None = None
) -> CheckReport:
    def as_pixels() -> CheckReport:
        return CheckReport(
            expected, with_start(expected, answers.read(data, name, path, expected.framebuffer, encoding), name)
        )

    if len(data) > _MOST_BYTES_OF_CORNERS or not expected.tasks:
        return as_pixels()
    return _as_corners(expected, as_pixels, lambda: decode(data, name, path, encoding).text, name) or as_pixels()


def check_pairs(expected: Expected, pairs: Iterable[Any]) -> CheckReport:
    given = pairs if isinstance(pairs, Set | Sequence) else list(pairs)

    def as_pixels() -> CheckReport:
        return CheckReport(expected, answers.from_pairs(given))

    if len(given) > _MOST_BYTES_OF_CORNERS / 20 or not expected.tasks:
        return as_pixels()
    return _as_corners(expected, as_pixels, lambda: "\n".join(map(str, given)), "the answer") or as_pixels()


def _as_corners(
    expected: Expected, as_pixels: Callable[[], CheckReport], text: Callable[[], str], name: str
) -> CheckReport | None:
    """None if the answer is pixels: a picture, a grid, or a list in which most touch another."""
    is_readable = False
    with warnings_sent_to(lambda _: None):
        with suppress(SceneError):
            check, is_readable = as_pixels(), True
            if check.match or (check.observation.answer and not check.observation.order):
                return None
        try:
            words = text()
        except SceneError:
            return None
    rejections = sum(bool(corner_lists.REJECTED.search(line)) for line in words.split("\n"))
    readings = corner_lists.readings(words, expected.tasks)
    reports = [CornerReport(expected, printed, rejections) for printed in readings[:1] + [r for r in readings[1:] if r]]
    best = next((one for one in reports if one.match), None) or next(
        (one for one in reports if one.findings.lead), reports[0]
    )
    printed, most = readings[0], 2 * sum(len(task.given) for task in expected.tasks)
    is_pixels = _is_drawing(printed) or (is_readable and len(printed) > most and not best.findings.lead)
    if not best.match and (is_pixels or not (printed or rejections or is_readable)):
        return None
    if not printed and not rejections and words.strip():
        Source("", name).warn("this has no numbers, so it was taken to say that nothing is left")
    return best


def _is_drawing(printed: Sequence[Printed]) -> bool:
    pixels = {(one.x, one.y) for one in printed if one.x % 1 == one.y % 1 == 0}
    touching = sum(any((x + i, y + j) in pixels for i in (-1, 0, 1) for j in (-1, 0, 1) if i or j) for x, y in pixels)
    return len(pixels) > 2 and 4 * touching > 3 * len({one[:2] for one in printed})


def with_start(expected: Expected, answer: Answer, name: str) -> Answer:
    """A textbook's table has a row for each step, and none for the pixel that the first step starts from."""
    if not (answer.may_lack_start and len(expected.strokes) == 1):
        return answer
    (stroke,) = expected.strokes
    if stroke.is_round:
        (x, y), (a, b) = stroke.centre, stroke.numbers
        starts, firsts = [(x, y + b), (x, y - b), (x + a, y), (x - a, y)], answer.order[:8]
    else:
        starts, firsts = [stroke.numbers[:2], stroke.numbers[2:]], answer.order[:1]
    if answer.order[0] in starts:
        return answer
    lacking = [(x, y) for x, y in starts if any(max(abs(x - u), abs(y - v)) == 1 for u, v in firsts)]
    lacking = [start for start in lacking if start not in answer.pixels][: 4 if stroke.is_round else 1]
    if not lacking:
        return answer
    Source("", name).warn("this table has no row for the start, which was taken to be plotted")
    return answer._replace(pixels=answer.pixels.union(lacking), order=[*lacking, *answer.order])
