"""Explain one or several answers together: which routines drew them, and what is or might be wrong with each."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.steps import Pixel
from scenelang.model.geometry import Box
from scenelang.study.outlines import columns, distances

from .evidence import Evidence
from .loops.model import Edit
from .observations import Observation, right_program
from .programs import Stroke
from .search import RIVALRY, Account, Search

_MOST_STEPS = 700_000  # which take about a second
_MOST_STEPS_WHEN_MOVED = 60_000
_MOST_LOOP_COST_WHEN_MOVED = 3.5
_BENEFIT_OF_DOUBT = 7  # bits; the shapes' own steps earn one more each


class Theory(NamedTuple):
    """What explains everything: an account of each routine, and what else is amiss, such as a move of the picture."""

    cost: float
    edits: tuple[Edit, ...]
    accounts: tuple[tuple[list[Stroke], Account], ...] = ()  # each with the calls that it is about


def theories(
    observations: Sequence[Observation], most_cost: float = math.inf, may_move: bool = True, is_loose: bool = False
) -> list[Theory]:
    """The best first, and then its rivals."""
    if not any(seen.answer for seen in observations):
        return []
    # A long list of mistakes can explain any few pixels, so it takes more pixels to earn one.
    strokes = [stroke for seen in observations for stroke in seen.strokes]
    steps = sum(s.length / {Family.CIRCLE: 8, Family.ELLIPSE: 4}.get(s.using.family, 1) for s in strokes)
    most_cost = min(most_cost, steps / 2 - 4 * len(strokes) ** 0.5 if is_loose else _BENEFIT_OF_DOUBT + steps)
    rights = [_right_pixels(seen.strokes) for seen in observations]
    found: list[Theory] = []
    for move in islice(_moves(observations, rights), None if may_move else 1):
        base = move.edit.cost if move.edit else 0
        if base <= most_cost:
            under = _under(move, observations, rights, most_cost - base, is_loose)
            found += [theory._replace(cost=theory.cost + base) for theory in under]
            most_cost = min([most_cost, *(theory.cost + RIVALRY for theory in found)])
    found = likeliest(found)
    # What fits the algorithm that the scene names leaves no room for the parts of another.
    return [theory for theory in found if all(a.is_as_named for _, a in theory.accounts)] or found


def likeliest(found: Iterable[Theory]) -> list[Theory]:
    """The best first, and then its rivals."""
    ordered = sorted(found, key=lambda theory: theory.cost)
    return [theory for theory in ordered if theory.cost <= ordered[0].cost + RIVALRY]


Routine = tuple[str, str]


def _routine(stroke: Stroke) -> Routine:
    return stroke.using.family, stroke.using.name


def _right_pixels(strokes: list[Stroke]) -> dict[Routine, set[Pixel]]:
    found: dict[Routine, set[Pixel]] = {}
    programs = {using: right_program(using) for using in {stroke.using for stroke in strokes}}
    for stroke in strokes:
        found.setdefault(_routine(stroke), set()).update(programs[stroke.using].draw(stroke) or ())
    return found


class _Move(NamedTuple):
    edit: Edit | None
    there: Callable[[Observation, int, int], Pixel]  # from the scene to the answer
    back: Callable[[Observation, int, int], Pixel]


def _flip(total: Callable[[Observation], int], example: Observation) -> _Move:
    def flipped(seen: Observation, x: int, y: int) -> Pixel:
        return x, total(seen) - y

    formula = f"{total(example)} - y" if total(example) else "-y"
    message = (
        f"The picture is upside down: your y is {formula} of the scene's. "
        "Check which way y points in your program; 'canvas ... origin top-left' makes it point down."
    )
    return _Move(Edit("flipped", 3.5, message), flipped, flipped)


def _shift(dx: int, dy: int) -> _Move:
    message = f"Everything is moved by {dx:+} in x and {dy:+} in y. Check your origin and offsets."
    cost = 6 if max(abs(dx), abs(dy)) <= 1 else 4.5  # a slip in the loop is the likelier cause of a small shift
    return _Move(Edit("shifted", cost, message), lambda _, x, y: (x + dx, y + dy), lambda _, x, y: (x - dx, y - dy))


def _moves(observations: Sequence[Observation], rights: Sequence[dict[Routine, set[Pixel]]]) -> Iterator[_Move]:
    yield _Move(None, lambda _, x, y: (x, y), lambda _, x, y: (x, y))
    example, right = next((seen, pixels) for seen, pixels in zip(observations, rights, strict=True) if seen.answer)
    totals: list[Callable[[Observation], int]] = [
        lambda _: 0,
        lambda seen: seen.window.y_min + seen.window.y_max,
        lambda seen: seen.window.y_min + seen.window.y_max + seen.crops,
    ]
    yield from (
        _flip(total, example) for total in {tuple(map(total, observations)): total for total in totals}.values()
    )
    message = "x and y are exchanged. Check the order of their arguments, and of [row][column] in your array."
    yield _Move(Edit("swapped", 4, message), lambda _, x, y: (y, x), lambda _, x, y: (y, x))
    if expected := example.rest.union(*right.values()):
        theirs, ours = Box.around(example.answer), Box.around(expected)
        shifts = {(theirs[i] - ours[i], theirs[j] - ours[j]) for i in (0, 2) for j in (1, 3)}
        yield from (_shift(*shift) for shift in sorted(shifts - {(0, 0)}))
    if all(len(seen.strokes) == 1 and seen.strokes[0].is_round for seen in observations):
        edit = Edit("shifted", 3, "The centre is never added, so the shape lies round 0,0.")
        if any(any(seen.strokes[0].centre) for seen in observations):
            yield _Move(
                edit,
                lambda seen, x, y: (x - seen.strokes[0].centre[0], y - seen.strokes[0].centre[1]),
                lambda seen, x, y: (x + seen.strokes[0].centre[0], y + seen.strokes[0].centre[1]),
            )


def _under(
    move: _Move,
    observations: Sequence[Observation],
    rights: Sequence[dict[Routine, set[Pixel]]],
    most_cost: float,
    is_loose: bool,
) -> list[Theory]:
    evidence: dict[Routine, list[Evidence]] = {}
    for seen, right in zip(observations, rights, strict=True):
        shares = _shared_out(move, seen, right)
        if shares is None:
            return []
        for routine, run in shares.items():
            evidence.setdefault(routine, []).append(run)

    wrong = {
        routine: runs
        for routine, runs in evidence.items()
        if not all(run.required <= run.right and all(map(run.allows, run.right)) for run in runs)
    }
    options: list[list[tuple[list[Stroke], Account]]] = []
    for (_, name), runs in wrong.items():
        search = Search(runs, is_named=any(name in seen.text.lower() for seen in observations), is_loose=is_loose)
        if move.edit:
            accounts = search.accounts(most_cost, _MOST_STEPS_WHEN_MOVED * len(runs), _MOST_LOOP_COST_WHEN_MOVED)
        else:
            accounts = search.accounts(most_cost, _MOST_STEPS // len(wrong) + _MOST_STEPS_WHEN_MOVED * (len(runs) - 1))
        options.append([([stroke for run in runs for stroke in run.strokes], account) for account in accounts])
        if not accounts:
            return []
    edits = (move.edit,) if move.edit else ()
    if not options:
        return [Theory(0, edits)] if edits else []
    best = [accounts[0] for accounts in options]
    mixes = [
        best,
        *([*best[:i], rival, *best[i + 1 :]] for i, accounts in enumerate(options) for rival in accounts[1:]),
    ]
    return [Theory(sum(account.cost for _, account in mix), edits, tuple(mix)) for mix in mixes]


def _shared_out(move: _Move, seen: Observation, right: dict[Routine, set[Pixel]]) -> dict[Routine, Evidence] | None:
    """Give each pixel of the answer to the routine that must have drawn it. None if the rest of the scene is wrong."""
    answer = {move.back(seen, *pixel) for pixel in seen.answer} if move.edit else seen.answer
    is_hidden = (lambda x, y: not seen.window.holds(*move.there(seen, x, y))) if seen.crops else None
    if not all(pixel in answer or (is_hidden and is_hidden(*pixel)) for pixel in seen.rest):
        return None
    stray = list(answer - seen.rest.union(*right.values()))
    if stray and not right:
        return None
    gaps = (
        [distances(columns(stray), columns(drawn)) for drawn in right.values()]
        if len(right) > 1
        else [[0] * len(stray)]
    )
    nearest = [min(range(len(gaps)), key=lambda i: gaps[i][k]) for k in range(len(stray))]
    found = {}
    for index, (routine, drawn) in enumerate(right.items()):
        others = seen.rest.union(*(pixels for other, pixels in right.items() if other != routine))
        required = (answer & drawn) - others | {pixel for pixel, i in zip(stray, nearest, strict=True) if i == index}
        run = found[routine] = Evidence(
            [s for s in seen.strokes if _routine(s) == routine], required, answer, is_hidden
        )
        run.right, run.printed_d = drawn, seen.printed_d
        run.order = [move.back(seen, *pixel) for pixel in seen.order]
    return found
