"""Hold a user's own algorithm against the textbook's, and say why its pixels differ, as `check` would."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import redirect_stderr, suppress

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS, Choice
from scenelang.algorithms.own import Numbers
from scenelang.base.diagnostics import SceneError
from scenelang.model.geometry import Box
from scenelang.model.shapes import Shape, calls_of
from scenelang.study.diagnosis import inputs
from scenelang.study.diagnosis.diagnosing import diagnose
from scenelang.study.diagnosis.observations import MOST_SEARCHED, Observation, right_program
from scenelang.study.records import Explanation

_MOST_WRONG, _MOST_RIGHT = 5, 2  # calls that are explained together
_MOST_LOOKED_AT = 2000
_PROBES = {family: numbers[4::3] for family, numbers in inputs.NUMBERS.items()}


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
    calls = list(dict.fromkeys(calls))[:_MOST_LOOKED_AT]
    sorted_out = [_wrong_and_right(book, calls) for book in books or [DEFAULTS[family]]]
    if not all(wrong for wrong, _ in sorted_out):
        return []
    wrong, right = sorted_out[0]
    seen = _spread(wrong, _MOST_WRONG) + _spread(right, _MOST_RIGHT)
    probes = list(_probed(seen[0].strokes[0].using, calls[0][0]))
    return (diagnose(seen + probes).explanations if probes else []) or diagnose(seen).explanations


def _wrong_and_right(book: Choice, calls: list[tuple[Choice, Numbers]]) -> tuple[list[Observation], list[Observation]]:
    """Each from the smallest up."""
    program, found = right_program(book), (list[Observation](), list[Observation]())
    for one in sorted(filter(None, (_observed(book, *call) for call in calls)), key=lambda one: one.strokes[0].length):
        found[program.draw(one.strokes[0]) == one.answer].append(one)
    return found


def _probed(book: Choice, own: Choice) -> Iterator[Observation]:
    """One shape fits many causes, so a function of the scene is tried on others too. Python's may not be safe to."""
    for numbers in _PROBES[book.family] if own.own and any(own.own.definition) else ():
        with suppress(SceneError), redirect_stderr(None):
            yield from filter(None, [_observed(book, own, numbers)])


def _spread(some: list[Observation], most: int) -> list[Observation]:
    return some[:: -(-len(some) // most) or 1]


def _observed(book: Choice, own: Choice, numbers: Numbers) -> Observation | None:
    """None if it cannot be searched: it is too large, or antialiased."""
    x, y, coverage, _ = own.function(numbers)
    stroke = inputs.stroke(book, numbers)
    if max(stroke.length, len(x)) > MOST_SEARCHED or (coverage < 1).any():
        return None
    order = list(zip(x.tolist(), y.tolist(), strict=True))
    window = Box.around([(numbers[0], numbers[1]), *order])
    return Observation([stroke], set(), set(order), order, (), window, False, own.name)
