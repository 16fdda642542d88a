"""Search for one cause, or two together, that turn a scene into exactly the student's answer."""

from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cache
from itertools import combinations
from typing import Any, NamedTuple

from .. import colors
from ..algorithms.catalog import Choice
from ..algorithms.steps import Pixel
from ..diagnostics import listed
from ..scene import Box, Dot, Polygon, Polyline, Rect, Round, Shape, sides
from . import mistakes, programs
from .mistakes import Cause, Recipe

Pixels = frozenset[Pixel]
Move = Callable[[int, int], Pixel]

# When several causes give the same pixels, the likelier is named first.
_LIKELIHOOD = (
    "variant last_pixel overshoot open_tips symmetry steep flipped swapped truncation one_octant initial_value shifted"
)
_LIBRARIES = {"bresenham(start=first)": "Pillow and scikit-image", "bresenham(ties=straight)": "OpenCV"}
_MOST_PAIRS = 4


class Stroke(NamedTuple):
    """One call of the student's routine."""

    using: Choice
    numbers: tuple[Any, ...]

    @property
    def length(self) -> int:
        """About how many pixels it plots."""
        if self.using.family == "point":
            return 1
        x, y, p, q = self.numbers
        return int(max(abs(p - x), abs(q - y)) if self.using.family == "line" else 4 * max(p, q) + 2 * min(p, q))


class Guess(NamedTuple):
    causes: tuple[Cause, ...]
    pixels: Pixels


def strokes_of(shape: Shape) -> list[Stroke]:
    """The shape as calls of one routine, or none if it has more to it than its algorithm's pixels."""
    geometry, style = shape.geometry, shape.style
    if style.samples:
        return []
    if style.width > 1 or style.dash or style.clips or shape.fill != colors.NONE or shape.color == colors.NONE:
        return []
    if isinstance(geometry, Polyline | Polygon | Rect):
        return [Stroke(style.using, p + q) for p, q in sides(geometry)]
    if isinstance(geometry, Dot) or (isinstance(geometry, Round) and geometry.sector is None):
        return [Stroke(style.using, geometry[:4])]
    return []


class Search:
    def __init__(self, strokes: Sequence[Stroke], rest: Pixels, answer: Pixels, window: Box, crops: bool) -> None:
        """`rest` is what the scene draws besides strokes. With `crops`, the answer may lack what the window hides."""
        self._strokes, self._rest, self._answer, self._window, self._crops = strokes, rest, answer, window, crops
        self._box = Box.around(answer) if answer else None
        self._drawn = cache(self._draw)
        self._parts = cache(self._split)
        self._recipes = {family: mistakes.recipes(family) for family in {s.using.family for s in strokes}}

    def explanations(self) -> list[tuple[str, str]]:
        """The kind and the message of each cause that was found."""
        groups = self._groups()
        sound = self._whole(())
        singles = {group: list(self._guesses(group, 1)) for group in groups}
        whole = [Guess(g.causes, g.pixels | self._whole(group)) for group in groups for g in singles[group]]
        found = [guess.causes for guess in whole if self._matches(guess.pixels)] + list(self._moved(Guess((), sound)))
        if found:
            return _worded(found, len(found))
        for guess in whole + [Guess((cause,), _apply(move, sound)) for cause, move in self._moves()]:
            found += self._moved(guess)
        for group in groups:
            others = self._whole(group)
            found += [guess.causes for guess in self._guesses(group, 2) if self._matches(guess.pixels | others)]
        fitting = {group: [g for g in singles[group] if self._seen(g.pixels) <= self._answer] for group in groups}
        for one, other in combinations(groups, 2):
            if not set(one) & set(other):
                others = self._whole(one + other)
                pairs = ((a, b) for a in fitting[one] for b in fitting[other])
                found += [a.causes + b.causes for a, b in pairs if self._matches(a.pixels | b.pixels | others)]
        return _worded(found, _MOST_PAIRS)

    def _groups(self) -> list[tuple[int, ...]]:
        """The strokes that one routine might have drawn: all of a family, or all of one algorithm."""
        groups: dict[object, list[int]] = {}
        for index, stroke in enumerate(self._strokes):
            for key in stroke.using.family, stroke.using[:2]:
                groups.setdefault(key, []).append(index)
        return list(dict.fromkeys(map(tuple, groups.values())))

    def _draw(self, index: int, draw: Callable[..., list[Pixel]], settings: tuple[tuple[str, Any], ...]) -> list[Pixel]:
        using, numbers = self._strokes[index]
        return draw(using, *numbers, **dict(settings))

    def _run(self, group: tuple[int, ...], recipe: Recipe, causes: Collection[Cause]) -> list[list[Pixel]]:
        settings = recipe.settings + tuple((cause.setting, cause.value) for cause in causes)
        return [(self._drawn if len(causes) < 2 else self._draw)(index, recipe.draw, settings) for index in group]

    def _whole(self, without: tuple[int, ...]) -> Pixels:
        """The scene as it should be, less some strokes."""
        left_out = set(without)
        kept = [(i, self._recipes[s.using.family][0]) for i, s in enumerate(self._strokes) if i not in left_out]
        return self._rest.union(*(self._drawn(index, recipe.draw, ()) for index, recipe in kept))

    def _guesses(self, group: tuple[int, ...], count: int) -> Iterator[Guess]:
        """The group's pixels under every choice of so many causes, each of which must make a difference."""
        family = self._strokes[group[0]].using.family
        omissions = mistakes.omissions(family)
        for number, recipe in enumerate(self._recipes[family]):
            for inner in (count, count - 1) if count > 1 or number == 0 else (count,):
                for causes in combinations(recipe.causes, inner):
                    if len({cause.setting for cause in causes}) < inner:
                        continue
                    walks = self._run(group, recipe, causes)
                    pixels = _joined(walks)
                    if any(pixels == _joined(self._run(group, recipe, set(causes) - {c})) for c in causes):
                        continue
                    if inner == count:
                        yield Guess(causes, pixels)
                        continue
                    for omission in omissions:
                        fewer = self._omit(group, walks, omission)
                        if len(fewer) < len(pixels):
                            yield Guess((*causes, omission), fewer)

    def _omit(self, group: tuple[int, ...], walks: list[list[Pixel]], omission: Cause) -> Pixels:
        numbers = [self._strokes[index].numbers for index in group]
        if omission.kind == "last_pixel":
            return _joined(programs.without_last(w, n, omission.value) for w, n in zip(walks, numbers, strict=True))
        kept, count = omission.value
        parts = (self._parts(tuple(walk), n[:2], count) for walk, n in zip(walks, numbers, strict=True))
        return _joined(part for own in parts for index, part in enumerate(own) if kept >> index & 1)

    @staticmethod
    def _split(walk: tuple[Pixel, ...], centre: Pixel, count: int) -> list[list[Pixel]]:
        bits = [programs.parts_of(x - centre[0], y - centre[1], count) for x, y in walk]
        return [[pixel for pixel, own in zip(walk, bits, strict=True) if own >> index & 1] for index in range(count)]

    def _seen(self, pixels: Pixels) -> Pixels:
        return frozenset(p for p in pixels if self._window.holds(*p)) if self._crops else pixels

    def _could_match(self, pixels: Pixels) -> bool:
        return len(pixels) == len(self._answer) or (self._crops and len(pixels) > len(self._answer))

    def _matches(self, pixels: Pixels) -> bool:
        if not self._could_match(pixels) or not self._answer <= pixels:
            return False
        return len(pixels) == len(self._answer) or self._seen(pixels) == self._answer

    def _moves(self) -> list[tuple[Cause, Move]]:
        middle = self._window.y_min + self._window.y_max
        moves: list[tuple[Cause, Move]] = []
        for total in dict.fromkeys([0, middle, middle + self._crops]):
            message = (
                f"The picture is upside down: your y is {total or ''}{' - ' if total else '-'}y of the scene's. "
                "Check which way y points in your program; 'canvas ... origin top-left' makes it point down."
            )
            moves.append((Cause("flipped", message), lambda x, y, total=total: (x, total - y)))  # type: ignore[misc]
        message = "x and y are exchanged. Check the order of their arguments, and of [row][column] in your array."
        return [*moves, (Cause("swapped", message), lambda x, y: (y, x))]

    def _moved(self, guess: Guess) -> Iterator[tuple[Cause, ...]]:
        """The guess's causes with each flip, swap or shift that makes it the answer."""
        pixels, kinds = guess.pixels, {cause.kind for cause in guess.causes}
        if not self._box or not self._could_match(pixels):
            return
        box = Box.around(pixels)
        shifts = {(self._box[i] - box[i], self._box[j] - box[j]) for i in (0, 2) for j in (1, 3)} - {(0, 0)}
        moves = self._moves()
        for dx, dy in sorted(shifts):
            message = f"Everything is moved by {dx:+} in x and {dy:+} in y. Check your origin and offsets."
            moves.append((Cause("shifted", message), lambda x, y, dx=dx, dy=dy: (x + dx, y + dy)))  # type: ignore[misc]
        for cause, move in moves:
            places = (move(*pixel) for pixel in pixels)
            is_near = all(p in self._answer or (self._crops and not self._window.holds(*p)) for p in places)
            if is_near and cause.kind not in kinds and self._matches(_apply(move, pixels)):
                yield *guess.causes, cause


def _apply(move: Move, pixels: Pixels) -> Pixels:
    return frozenset(move(x, y) for x, y in pixels)


def _joined(walks: Iterable[Iterable[Pixel]]) -> Pixels:
    return frozenset().union(*walks)


def _worded(found: list[tuple[Cause, ...]], most: int) -> list[tuple[str, str]]:
    """One account for each set of kinds, the likeliest first."""
    rank = _LIKELIHOOD.split().index
    accounts: dict[tuple[str, ...], list[tuple[Cause, ...]]] = {}
    for causes in sorted(found, key=lambda causes: sum(rank(cause.kind) for cause in causes)):
        ordered = tuple(sorted(causes, key=lambda cause: rank(cause.kind)))
        accounts.setdefault(tuple(cause.kind for cause in ordered), []).append(ordered)
    worded = []
    for number, alike in enumerate(list(accounts.values())[:most]):
        for place, cause in enumerate(alike[0]):
            message = cause.message
            if cause.kind == "variant":
                rest = alike[0][:place] + alike[0][place + 1 :]
                message = _variant([c[place].value for c in alike if c[:place] + c[place + 1 :] == rest], not rest)
            lead = "Together with that: " if place else "The same pixels can also come from this: " if number else ""
            worded.append((cause.kind, lead + message))
    return worded


def _variant(choices: list[Choice], alone: bool) -> str:
    exact = [choice for choice in choices if choice.is_exact] or choices
    simplest = min(len(choice.given) for choice in exact)
    shown = sorted(set(exact), key=lambda c: (c.name != "bresenham", len(c.given), c.label))
    labels = [choice.label for choice in shown if len(choice.given) <= max(simplest, 1)][:6]
    clauses = [
        f"'using {label}'" + (f" (as in {_LIBRARIES[label]})" if label in _LIBRARIES else "") for label in labels
    ]
    opening = "This is no mistake, but a legitimate variant" if alone else "One difference is a legitimate variant"
    return f"{opening}: your {choices[0].family}s are drawn as by {listed(clauses)}."
