"""Find out how a program wants its numbers and where it puts its pixels, from a few runs."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import reduce
from operator import and_
from typing import Any, NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import DEFAULTS
from scenelang.algorithms.own import Numbers
from scenelang.algorithms.steps import Pixel
from scenelang.base import colors
from scenelang.base.diagnostics import SceneError, warnings_sent_to
from scenelang.model.geometry import Box
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.study.check.reading import answers
from scenelang.study.check.reading.cells import marks_in
from scenelang.study.check.reading.pixel_lists import Answer
from scenelang.study.check.views import Place, View, best_view
from scenelang.study.diagnosis import inputs
from scenelang.study.diagnosis.observations import right_program
from scenelang.study.outlines import columns

from .feeding import LAYOUTS, ORDERS, Layout, Order, numbers_of, words_for
from .outputs import PLOTS, Lab, Output
from .processes import text_of

PRINTED, GRID = "printed", "grid"

# No two numbers are alike, and a line has a slope from 0 to 1 in either order, since some programs draw no other.
_PROBES: dict[Family, list[Numbers]] = {
    Family.LINE: [(3, 20, 26, 35), (12, 37, 31, 45), (7, 29, 48, 61)],
    Family.CIRCLE: [(23, 31, 12), (40, 17, 26), (14, 45, 33)],
    Family.ELLIPSE: [(31, 24, 17, 9), (45, 28, 26, 12), (19, 37, 11, 22)],
}
_CONVINCING = 0.25
_NO_LIKENESS = 0.015
_LEAST_BACKDROP = 20  # pixels, which are axes and no chance meeting
_MOST_HANGS = 2
_MENU = re.compile(r"(?i)\b(switch|choice|menu|option)\b|选择")
_OF_READING = (
    "ValueError",
    "TypeError",
    "SyntaxError",
    "EOFError",
    "IndexError",
    "NumberFormat",
    "InputMismatch",
    "Bounds",
)


class Manner(NamedTuple):
    """How a program reads and draws."""

    order: Order
    layout: Layout = LAYOUTS[0]
    channel: str = PRINTED  # or `GRID`, or one of `PLOTS`
    view: View = View()
    backdrop: Counter[Place] = Counter()  # what it plots whatever it is given
    is_screen: bool = False
    last_words: str = ""  # if it always crashes, but only after it has drawn
    fixed: Output | None = None  # what it always gives, if it reads nothing

    def answer(self, output: Output, scene: Framebuffer) -> Answer:
        """In the program's own coordinates."""
        if self.channel == PRINTED:
            text = text_of(output.printed).encode("utf-8", "replace")
            return answers.read(text, "its output", None, scene, is_file=False)
        left, places = Counter(self.backdrop), list[Any]()
        for place in marks_in(text_of(output.printed)) if self.channel == GRID else output.plots.get(self.channel, ()):
            left[place] -= 1
            places += [place] * (left[place] < 0)
        return Answer(set(places), places)


def pixels_due(family: Family, numbers: Numbers) -> set[Pixel]:
    return right_program(DEFAULTS[family]).draw(inputs.stroke(DEFAULTS[family], numbers)) or set()


def probe(lab: Lab, family: Family, given: Order | None) -> Manner:
    """If nothing that it draws is like the shape, our own order stands, and the runs will show what is wrong."""
    likeness, manner = _probed(lab, family, [given] if given else ORDERS[family], LAYOUTS)
    for choice in "123" if not given and _MENU.search(lab.source) else ():
        if likeness < _CONVINCING:
            other = _probed(lab, family, [[choice, *order] for order in ORDERS[family]], LAYOUTS[1:2])
            likeness, manner = other if other[0] >= _CONVINCING else (likeness, manner)
    for shape in ORDERS if likeness < _CONVINCING and not given and not manner.fixed else ():
        if shape is not family and _probed(lab, shape, ORDERS[shape], [manner.layout])[0] >= 3 * _CONVINCING:
            raise SceneError(f"this program draws no {family}", hint=f"write --shape {shape}.")
    return manner


def _probed(lab: Lab, family: Family, orders: Sequence[Order], layouts: Sequence[Layout]) -> tuple[float, Manner]:
    """The first layout in which it draws anything counts, unless a later one gives the shape."""
    probes = [words_for(family, orders[0], numbers) for numbers in _PROBES[family]]
    best: tuple[float, Manner] | None = None
    firsts: dict[Layout, Output] = {}
    for layout in layouts:
        if any(layout.typed(probes[0]) == other.typed(probes[0]) for other in firsts):
            continue
        first = lab.run(layout.typed(probes[0]))
        is_new, firsts[layout] = first not in firsts.values(), first
        if sum(output.problem == "hang" for output in firsts.values()) == _MOST_HANGS:
            break
        if is_new and (first.printed or any(first.plots.values())):
            outputs = [first, *(lab.run(layout.typed(words)) for words in probes[1:])]
            # It reads no more than the shortest order has if the other numbers make no difference.
            is_short = lab.run(layout.typed(probes[0][: len(orders[-1])])) == first
            found = _manners(family, orders[-1:] if is_short else orders[:2], probes, outputs, layout)
            likest = max(found, key=lambda pair: pair[0], default=None)
            if likest and likest[0] >= _CONVINCING:
                return likest
            best = best or likest
    layout = min(firsts, key=lambda layout: any(word in firsts[layout].detail for word in _OF_READING))
    return best or (0, Manner(orders[0], layout, PLOTS[0] if firsts[layout].is_screen else PRINTED))


def _manners(
    family: Family, orders: Sequence[Order], probes: list[list[str]], outputs: list[Output], layout: Layout
) -> Iterator[tuple[float, Manner]]:
    """Each with how like the shape its pixels are."""
    details = {output.detail for output in outputs}
    plain = Manner(
        orders[0], layout, is_screen=outputs[0].is_screen, last_words=details.pop() if len(details) == 1 else ""
    )
    for rank, channel in enumerate((*PLOTS, PRINTED, GRID)):
        manner, trust = plain._replace(channel=channel), 1 - rank / 10
        drawings = [places_of(manner, output, family, i) for i, output in enumerate(outputs)]
        if not any(drawings):
            continue
        if all(drawing == drawings[0] for drawing in drawings):
            yield _NO_LIKENESS * trust * min(len(set(drawings[0])), 5), manner._replace(fixed=outputs[0])
            continue
        backdrop = reduce(and_, map(Counter, drawings))
        if channel != PRINTED and len(backdrop) >= _LEAST_BACKDROP:
            manner = manner._replace(backdrop=backdrop)
            drawings = [places_of(manner, output, family) for output in outputs]
        yield _NO_LIKENESS * trust, manner
        for order in orders:
            due = [pixels_due(family, numbers_of(family, order, words)) for words in probes]
            has_no_centre = family is not Family.LINE and "cx" not in order
            likeness, view = best_view(list(zip(drawings, due, strict=True)), may_follow=has_no_centre)
            yield likeness * trust, manner._replace(order=order, view=view)


def places_of(manner: Manner, output: Output, family: Family, probe: int = 0) -> list[Place]:
    """A text grid can only be read against a scene, so that of our own order is drawn."""
    due = pixels_due(family, _PROBES[family][probe])
    scene = Framebuffer(Box.around(due), True, colors.WHITE)
    scene.overwrite(scene.offset(*columns(due)), colors.BLACK)
    with suppress(SceneError), warnings_sent_to(lambda _: None):
        answer = manner.answer(output, scene)
        return list(answer.order or sorted(answer.pixels))
    return []
