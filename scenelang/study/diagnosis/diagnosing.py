"""Try the ways to explain some runs, from the surest to the vaguest, and keep the first that succeeds."""

from collections.abc import Hashable, Iterable, Iterator, Sequence

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.steps import Pixel
from scenelang.study.records import Explanation

from .explanations import NO_MISTAKE, OTHER_TIES, TOGETHER, Findings, findings
from .input_kinds import BY_CENTRE, BY_OCTANT, EMPTY, RIGHT, WRONG, Split
from .labs import floods, polygons, samples
from .loops.directions import GENERAL
from .loops.model import Edit
from .observations import Observation, right_program
from .programs import Stroke
from .theories import Theory, likeliest, theories

Mishap = tuple[Stroke, str]
"""A run that gave no answer, and how it ended."""

_MOST_COST_OF_A_PART = 13  # in bits; a few runs fit too many long lists of mistakes
_MOST_COST_OF_TIES = 8
_MOST_PARTS = 2
_NEARLY_ALL = 0.75  # the others may have met a division by zero, or floats that round another way
_FEWEST_PIXELS_OF_A_PART = 12
_TIES = Edit("variant", 0, f"{NO_MISTAKE}: your lines {OTHER_TIES}")
_CENTRE = "The centre is used wrongly. Walk round 0,0, and add the centre's x to x and its y to y only to plot."
_DECISION = Edit(
    "decision",
    0,
    "The start and the mirror images are right, so the fault is in d: its first value, its test or its increments. "
    "Print d at each step, and hold it against 'scenelang trace'.",
)
_REGION_2 = Edit(
    "region",
    0,
    "Region 1 is right every time, so the fault is in region 2, or in the test that ends region 1. "
    "Hold its first d, its test and its two increments against 'scenelang trace'.",
)


def diagnose(observations: Sequence[Observation], mishaps: Sequence[Mishap] = ()) -> Findings:
    """At least one of the runs is wrong."""
    split = split_of(observations, mishaps)
    if mishaps and split and all(seen.is_sound for seen in observations):
        return _by_kind(observations, split)
    if found := _together(observations):
        return findings(found)
    attempts = (attempt(observations, split) for attempt in (_by_kind, _by_place) if split)
    return next((found for found in attempts if found.explanations), findings([]))


def split_of(observations: Sequence[Observation], mishaps: Sequence[Mishap] = ()) -> Split | None:
    """None unless these are several runs of one routine."""
    if not all(seen.is_one_stroke for seen in observations):
        return None
    runs = [(seen.strokes[0], RIGHT if seen.is_sound else WRONG if seen.answer else EMPTY) for seen in observations]
    runs += mishaps
    families = {stroke.using.family for stroke, _ in runs}
    return Split.of(runs) if len(runs) > 1 and len(families) == 1 and Family.POINT not in families else None


def _together(observations: Sequence[Observation]) -> list[Theory]:
    if all(seen.is_sound and seen.strokes[0].using.family is Family.LINE for seen in observations):
        found = theories(observations, _MOST_COST_OF_TIES, may_move=len(observations) == 1)
        is_named = found and findings(found[:1]).summary == "variant"
        return found if is_named else [Theory(min((theory.cost for theory in found), default=0), (_TIES,)), *found]
    found = theories(observations)
    if not any(theory.accounts for theory in found):
        found = likeliest([*found, *_of_other_labs(observations)])
    return found or _loosely(observations)


def _of_other_labs(observations: Sequence[Observation]) -> list[Theory]:
    if not any(seen.answer for seen in observations):
        return []
    fitting = (edits for lab in (polygons, floods, samples) for edits in lab.explanations(observations) if edits)
    return likeliest(Theory(sum(edit.cost for edit in edits), edits) for edits in fitting)


def _loosely(observations: Sequence[Observation]) -> list[Theory]:
    """Any steady line is some d's, so a line must be known to have one."""
    strokes = [(stroke, seen.text.lower()) for seen in observations for stroke in seen.strokes]
    is_known = all(stroke.is_round or stroke.using.name in text for stroke, text in strokes)
    return theories(observations, may_move=False, is_loose=True) if is_known else []


def _by_kind(observations: Sequence[Observation], split: Split) -> Findings:
    groups, sentence = split.groups(), split.sentence()
    wrong = [seen for seen in observations if seen.answer and not seen.is_sound]
    causes: list[Explanation] = []
    about, left = list[Stroke](), wrong
    for theory, explained in _covering(observations, wrong, split):
        told = " ".join(cause.message for cause in causes)
        lead = [cause for cause in findings([theory]).lead if cause.message.removeprefix(TOGETHER) not in told]
        if len(explained) >= _NEARLY_ALL * len(wrong) and not (RIGHT in groups and split.sorting is BY_OCTANT):
            causes += lead
        elif kinds := _kinds_within(explained, wrong, split):
            opening = f"For {split.name(kinds)}: "
            causes += [Explanation(cause.kind, opening * (not i) + cause.message) for i, cause in enumerate(lead)]
        else:
            continue
        about, left = about or [seen.strokes[0] for seen in explained], [seen for seen in left if seen not in explained]
    is_all = len(left) <= (1 - _NEARLY_ALL) * len(wrong)
    if sentence and split.sorting is BY_OCTANT and not (is_all and groups.keys() <= {RIGHT, WRONG}):
        # If the plainest lines are right, the surest thing to say is that the others are not.
        causes.insert(0 if RIGHT in groups else len(causes), Explanation("one_octant", f"{sentence} {GENERAL}"))
    if groups.keys() == {RIGHT, WRONG} and split.sorting is BY_CENTRE and not causes:
        causes.append(Explanation("shifted", f"{sentence} {_CENTRE}"))
    # Some runs may be unexplained, so these kinds excuse nothing.
    summary = " + ".join(dict.fromkeys(cause.kind for cause in causes))
    return Findings(causes, [], summary, lead=causes, about=about)


def _covering(
    observations: Sequence[Observation], wrong: list[Observation], split: Split
) -> Iterator[tuple[Theory, list[Observation]]]:
    """Each kind of input has its theories. Gives the one that explains most wrong runs of all kinds, and the next."""
    candidates = []
    for kind in split.groups().get(WRONG, ()):
        some = [seen for seen in observations if split.sorting.kind_of(seen.strokes[0]) == kind]
        if sum(seen.strokes[0].length for seen in some) >= _FEWEST_PIXELS_OF_A_PART:
            found = theories(some, _MOST_COST_OF_A_PART, may_move=False) or _loosely(some)
            candidates += [
                (theory, [seen for seen in wrong if seen in some or _draws(theory, seen)]) for theory in found
            ]
            if not candidates and RIGHT not in split.groups():  # what the plainest inputs suffer from is in all
                return
    for _ in range(_MOST_PARTS):
        if candidates := [(theory, runs) for theory, runs in candidates if runs]:
            best, explained = max(candidates, key=lambda pair: 2 * len(pair[1]) - pair[0].cost)
            yield best, explained
            candidates = [(theory, [seen for seen in runs if seen not in explained]) for theory, runs in candidates]


def _draws(theory: Theory, seen: Observation) -> bool:
    return theory.accounts[0][1].program.draw(seen.strokes[0]) == seen.answer


def _kinds_within(explained: list[Observation], wrong: list[Observation], split: Split) -> list[Hashable]:
    """The kinds of input whose wrong runs are all among those that are explained."""
    spoilt = {split.sorting.kind_of(seen.strokes[0]) for seen in wrong if seen not in explained}
    kinds = dict.fromkeys(split.sorting.kind_of(seen.strokes[0]) for seen in explained)
    return [kind for kind in kinds if kind not in spoilt and kind in split.groups().get(WRONG, ())]


def _by_place(observations: Sequence[Observation], _: Split) -> Findings:
    """What is right in a round shape says where its fault is not."""
    strokes = [seen.strokes[0] for seen in observations]
    is_a_walk = all(stroke.is_round and stroke.using.name in ("midpoint", "bresenham") for stroke in strokes)
    if not is_a_walk or sum(min(stroke.numbers) for stroke in strokes) < 30 or not all(map(_begins_well, observations)):
        return findings([])
    is_ellipse = strokes[0].using.family is Family.ELLIPSE
    return findings([Theory(0, (_REGION_2 if is_ellipse and all(map(_has_region_1, observations)) else _DECISION,))])


def _offsets(pixels: Iterable[Pixel], stroke: Stroke) -> set[Pixel]:
    return {(x - stroke.centre[0], y - stroke.centre[1]) for x, y in pixels}


def _begins_well(seen: Observation) -> bool:
    """Whether it is symmetrical, and the start is joined to a neighbour."""
    offsets, (a, b) = _offsets(seen.answer, seen.strokes[0]), seen.strokes[0].numbers
    is_mirrored = offsets == {(-x, y) for x, y in offsets} == {(x, -y) for x, y in offsets}
    return is_mirrored and (0, b) in offsets and (min(a, b) < 3 or bool({(1, b), (1, b - 1)} & offsets))


def _has_region_1(seen: Observation) -> bool:
    (stroke,), (a, b) = seen.strokes, seen.strokes[0].numbers
    missing = _offsets((right_program(stroke.using).draw(stroke) or set()) - seen.answer, stroke)
    return not any(b * b * (abs(x) + 1) < a * a * (abs(y) - 0.5) for x, y in missing)
