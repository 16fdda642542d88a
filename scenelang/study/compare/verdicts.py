"""Say what a comparison found, and why lines differ."""

from collections import Counter
from collections.abc import Callable
from functools import reduce
from operator import or_

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.algorithms.steps import Pixel
from scenelang.base.phrases import counted, listed
from scenelang.export.look import Caption
from scenelang.model.geometry import Straight, sides
from scenelang.model.shapes import Shape
from scenelang.raster.pipeline.comparison import Tally
from scenelang.raster.pipeline.painter import Rendering
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.study.outlines import as_set, covered
from scenelang.study.records import Explanation
from scenelang.study.wording import described

_MOST_CAPTIONS = 6
_TIE_RULES = [Choice(Family.LINE, "bresenham", (("ties", rule),)) for rule in ("diagonal", "straight")]
_EXPLAINED = {
    "float drift": "float drift: rounding errors add up, and tip a pixel to the other side of a half",
    "axis=x": "axis=x: one pixel for each column leaves gaps in a steep line",
    "antialiasing": "antialiasing: Wu's line shares each step between two pixels",
    "tie": "a tie: the line passes exactly halfway between two pixels, and the rules for that differ",
}


def reasons(tally: Tally, framebuffer: Framebuffer) -> dict[Pixel, str]:
    """Why each disputed pixel of a line is disputed, where that can be told."""
    lines = [[s for s in entry.shapes if _is_thin_line(s)] for entry in tally.contest.contenders]
    asked = [{frozenset(side) for shape in shapes for side in _sides(shape)} for shapes in lines]
    if not len(tally.disputed) or any(other != asked[0] for other in asked):
        return {}

    def drawn(shape: Shape, choice: Choice) -> set[Pixel]:
        return as_set(covered([shape._replace(style=shape.style._replace(using=choice))], framebuffer), framebuffer)

    found: dict[str, set[Pixel]] = {reason: set() for reason in _EXPLAINED}
    for shape in lines[0]:
        found["tie"] |= drawn(shape, _TIE_RULES[0]) ^ drawn(shape, _TIE_RULES[1])
    for shape in (shape for shapes in lines for shape in shapes):
        choice = shape.style.using
        for reason, option in ("float drift", "precision"), ("axis=x", "axis"):
            if option in dict(choice.given):
                usual = choice._replace(given=tuple(pair for pair in choice.given if pair[0] != option))
                found[reason] |= drawn(shape, choice) ^ drawn(shape, usual)
        if choice.algorithm.is_antialiased:
            found["antialiasing"] |= drawn(shape, choice)
    places = zip(tally.x[tally.disputed].tolist(), tally.y[tally.disputed].tolist(), strict=True)
    setters = dict(zip(places, tally.setters[tally.disputed].tolist(), strict=True))

    def those(test: Callable[[Choice], object]) -> int:
        return sum(1 << index for index, shapes in enumerate(lines) if any(test(shape.style.using) for shape in shapes))

    own, hard = those(lambda using: using.own), those(lambda using: not using.algorithm.is_antialiased)
    # Antialiasing explains no quarrel among the others. Nor does a tie explain a function that sets neither pixel.
    found["antialiasing"] = {pixel for pixel in found["antialiasing"] if setters.get(pixel, 0) & hard in (0, hard)}
    found["tie"] = {pixel for pixel in found["tie"] if _set_there_or_beside(pixel, found["tie"], setters) & own == own}
    named = ((pixel, next((reason for reason in found if pixel in found[reason]), None)) for pixel in setters)
    return {pixel: reason for pixel, reason in named if reason}


def _set_there_or_beside(pixel: Pixel, ties: set[Pixel], setters: dict[Pixel, int]) -> int:
    x, y = pixel
    near = {pixel, (x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)} & ties
    return reduce(or_, (setters.get(other, 0) for other in near))


def _is_thin_line(shape: Shape) -> bool:
    return bool(_sides(shape)) and shape.style.width == 1 and not shape.style.samples


def _sides(shape: Shape) -> list[tuple[Pixel, Pixel]]:
    return sides(shape.geometry) if isinstance(shape.geometry, Straight) else []


def title(tally: Tally) -> str:
    subjects = {tuple(map(described, entry.shapes[:2])) for entry in tally.contest.contenders}
    subject = subjects.pop()
    return subject[0] if not subjects and len(subject) == 1 else " vs ".join(tally.names)


def verdict(tally: Tally, why: dict[Pixel, str]) -> list[str]:
    total, disputed = len(tally.x), len(tally.disputed)
    if not disputed and len(tally.uneven):
        return [f"They set the same {counted(total, 'pixel')}, but the coverage of {len(tally.uneven):,} differs."]
    if not disputed:
        return [f"No pixel differs: {listed(tally.names, 'and')} set exactly the same {counted(total, 'pixel')}."]
    counts = Counter(why.values())
    lines = [f"{disputed:,} of {counted(total, 'pixel')} {'differs' if disputed == 1 else 'differ'}."]
    share = {reason: "The reason" if n == disputed else f"For {n:,}, the reason" for reason, n in counts.items()}
    return lines + [f"{share[reason]} is {words}." for reason, words in _EXPLAINED.items() if reason in share]


def causes(name: str, explanations: list[Explanation], is_brief: bool = False) -> list[str]:
    """A figure has room for the likeliest alone."""
    if is_brief:
        return [f"{name}, most likely: {cause.message}" for cause in explanations[:1]]
    return [f"{name}: {cause.message} [{cause.kind}]" for cause in explanations]


def captions(rendering: Rendering) -> list[Caption]:
    shown = rendering.tallies[:_MOST_CAPTIONS]
    found = [Caption(t, [title(t), *verdict(t, reasons(t, rendering.framebuffer))]) for t in shown]
    if rest := rendering.tallies[_MOST_CAPTIONS:]:
        disputed = sum(len(tally.disputed) for tally in rest)
        found.append(Caption(None, [f"and {len(rest):,} more", f"They dispute {counted(disputed, 'pixel')}."]))
    return found
