"""Sort the runs of a program by their kind of input, and say in a sentence on which kinds it fails, and how."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from itertools import product
from typing import NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.base.phrases import listed

from .programs import Stroke

RIGHT, WRONG, EMPTY, CRASH, ENDLESS = "is right", "sets wrong pixels", "draws nothing", "crashes", "never stops"
"""How a run can end."""


class Sorting(NamedTuple):
    kind_of: Callable[[Stroke], Hashable]
    names: Mapping[str, frozenset[Hashable]]  # for some sets of kinds, the narrowest first
    rare: frozenset[Hashable] = frozenset()  # kinds that are named only if no other fails

    def name(self, some: Iterable[Hashable], seen: Iterable[Hashable]) -> str:
        """The fewest names that take in these kinds, and none of the others that were seen."""
        left = set(some) - self.rare or set(some)
        fitting = {name: kinds for name, kinds in self.names.items() if kinds.isdisjoint(set(seen) - left)}
        chosen = []
        while left:
            chosen.append(max(fitting, key=lambda name: len(fitting[name] & left)))
            left -= fitting[chosen[-1]]
        return listed(chosen if len(chosen) <= 2 else [chosen[0], "some others"], "and")


def _alone(*names: str) -> dict[str, frozenset[Hashable]]:
    return {name: frozenset([name]) for name in names}


def _octant(stroke: Stroke) -> Hashable:
    """Whether the line is steep, whether it falls, and whether it runs from right to left."""
    x0, y0, x1, y1 = stroke.numbers
    dx, dy = x1 - x0, y1 - y0
    if dx and dy and abs(dx) != abs(dy):
        return abs(dy) > abs(dx), dx * dy < 0, dx < 0
    return _EDGE_CASES[(dx == 0) + 2 * (dy == 0)]


def _octant_names() -> dict[str, frozenset[Hashable]]:
    either = False, True
    slopes = {
        "slopes from 0 to 1": ([False], [False]), "slopes from -1 to 0": ([False], [True]),
        "steep rising lines": ([True], [False]), "steep falling lines": ([True], [True]),
        "slopes from -1 to 1": ([False], either), "steep lines": ([True], either),
        "rising lines": (either, [False]), "falling lines": (either, [True]), "lines": (either, either),
    }  # fmt: skip
    ways = {"": either, " drawn from left to right": [False], " drawn from right to left": [True]}
    names: dict[str, frozenset[Hashable]] = {
        slope + way: frozenset(product(*slopes[slope], ways[way])) for way in ways for slope in slopes
    }
    names["lines whose y decreases"] = frozenset((steep, falls, not falls) for steep in either for falls in either)
    return dict(sorted(names.items(), key=lambda named: len(named[1])))


_EDGE_CASES = "slopes of 1 or -1", "vertical lines", "horizontal lines", "a line of no length"
_SIGNS = "lines with no negative coordinate", "lines with negative coordinates"
_CENTRES = "shapes round 0,0", "centres whose x and y are equal", "centres whose x and y differ"
_PROPORTIONS = "ellipses with a = b", "wide ellipses", "tall ellipses"

BY_SIGNS = Sorting(lambda stroke: _SIGNS[min(stroke.numbers) < 0], _alone(*_SIGNS))
BY_OCTANT = Sorting(_octant, _alone(*_EDGE_CASES) | _octant_names(), frozenset(_EDGE_CASES))
BY_CENTRE = Sorting(
    lambda stroke: _CENTRES[any(stroke.centre) + (stroke.centre[0] != stroke.centre[1])],
    _alone(*_CENTRES) | {"other centres": frozenset(_CENTRES[1:])},
)
_BY_PROPORTION = Sorting(
    lambda stroke: _PROPORTIONS[(stroke.numbers[0] > stroke.numbers[1]) - (stroke.numbers[0] < stroke.numbers[1])],
    _alone(*_PROPORTIONS),
    frozenset(_PROPORTIONS[:1]),
)
_SORTINGS = {
    Family.LINE: [BY_SIGNS, BY_OCTANT],
    Family.CIRCLE: [BY_CENTRE],
    Family.ELLIPSE: [_BY_PROPORTION, BY_CENTRE],
}


class Split(NamedTuple):
    sorting: Sorting
    outcomes: dict[Hashable, str]  # for each kind: right if all its runs are, or else how most of the others end

    @staticmethod
    def of(runs: Sequence[tuple[Stroke, str]]) -> "Split":
        """By the first sorting that parts the right runs from the others, or else by the last."""
        for sorting in _SORTINGS[runs[0][0].using.family]:
            counts: dict[Hashable, Counter[str]] = {}
            for stroke, outcome in runs:
                counts.setdefault(sorting.kind_of(stroke), Counter())[outcome] += 1
            outcomes = {
                kind: next((outcome for outcome, _ in count.most_common() if outcome != RIGHT), RIGHT)
                for kind, count in counts.items()
            }
            is_clean = all(
                2 * count[RIGHT] <= count.total() or outcomes[kind] == RIGHT for kind, count in counts.items()
            )
            if is_clean and any(outcomes[kind] == RIGHT for kind in outcomes.keys() - sorting.rare):
                break
        return Split(sorting, outcomes if is_clean or sorting is BY_OCTANT else {})

    def name(self, kinds: Iterable[Hashable]) -> str:
        return self.sorting.name(kinds, self.outcomes)

    def groups(self) -> dict[str, list[Hashable]]:
        """The kinds for each outcome."""
        usual = {outcome for kind, outcome in self.outcomes.items() if kind not in self.sorting.rare}
        found: dict[str, list[Hashable]] = {outcome: [] for outcome in (RIGHT, EMPTY, CRASH, ENDLESS, WRONG)}
        for kind, outcome in self.outcomes.items():
            if kind not in self.sorting.rare or (usual == {RIGHT} and outcome != RIGHT):
                found[outcome].append(kind)
        return {outcome: kinds for outcome, kinds in found.items() if kinds}

    def sentence(self) -> str:
        """Empty if all kinds end alike."""
        groups = self.groups()
        clauses = [f"{outcome} for {self.name(kinds)}" for outcome, kinds in groups.items()]
        if len(clauses) < 2:
            return ""
        if clauses[-1].count(" and ") and len(self.outcomes) > 8:
            clauses[-1] = f"{list(groups)[-1]} for the others"
        if RIGHT in groups:
            return f"The program {clauses[0]}, but {', and '.join(clauses[1:])}."
        return f"The program {', and '.join(clauses)}."
