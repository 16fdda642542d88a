"""Hold a user's own algorithm against the textbook's, and say why its pixels differ, as `check` would."""

from collections.abc import Iterable, Sequence

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS, Choice
from scenelang.algorithms.own import Numbers
from scenelang.model.geometry import Box
from scenelang.model.shapes import Shape, calls_of
from scenelang.study.diagnosis.explanations import findings
from scenelang.study.diagnosis.programs import Stroke
from scenelang.study.diagnosis.theories import MOST_SEARCHED, Observation, right_program, theories
from scenelang.study.records import Explanation

_MOST_WRONG, _MOST_RIGHT = 5, 2  # calls that are explained together
_MOST_LOOKED_AT = 2000


def of_shapes(shapes: Iterable[Shape], rivals: Sequence[Choice]) -> list[Explanation]:
    calls: dict[tuple[Family, str], list[tuple[Choice, Numbers]]] = {}
    for shape in shapes:
        if (using := shape.style.using).own:
            calls.setdefault((using.family, using.name), []).extend((using, numbers) for numbers in calls_of(shape))
    return [explanation for some in calls.values() for explanation in of_calls(some, rivals)]


def of_calls(calls: list[tuple[Choice, Numbers]], rivals: Sequence[Choice]) -> list[Explanation]:
    """The textbook's is the first rival that is one, or else the default. Agreeing with any rival needs no cause."""
    if not calls:
        return []
    family = calls[0][0].family
    books = [c for c in dict.fromkeys(rivals) if c.family is family and not c.own and not c.algorithm.is_antialiased]
    wrong_by_book = []
    for book in books or [DEFAULTS[family]]:
        found = (_observed(book, *call) for call in list(dict.fromkeys(calls))[:_MOST_LOOKED_AT])
        seen = sorted(filter(None, found), key=lambda one: one.strokes[0].length)
        program = right_program(book)
        is_right = [program.draw(one.strokes[0]) == one.answer for one in seen]
        if all(is_right):
            return []
        wrong, right = (
            [one for one, ok in zip(seen, is_right, strict=True) if ok == wanted] for wanted in (False, True)
        )
        wrong_by_book.append(_spread(wrong, _MOST_WRONG) + _spread(right, _MOST_RIGHT))
    return findings(theories(wrong_by_book[0])).explanations


def _spread(some: list[Observation], most: int) -> list[Observation]:
    return some[:: -(-len(some) // most) or 1]


def _observed(book: Choice, own: Choice, numbers: Numbers) -> Observation | None:
    """None if it cannot be searched: it is too large, or antialiased."""
    x, y, coverage, _ = own.function(numbers)
    if book.family is Family.LINE:
        stroke = Stroke(book, numbers)
    else:
        stroke = Stroke(book, (numbers[2], numbers[-1]), (numbers[0], numbers[1]))
    if max(stroke.length, len(x)) > MOST_SEARCHED or (coverage < 1).any():
        return None
    order = list(zip(x.tolist(), y.tolist(), strict=True))
    window = Box.around([(numbers[0], numbers[1]), *order])
    return Observation([stroke], set(), set(order), order, (), window, False, book.name)
