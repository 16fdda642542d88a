"""The ways in which programs want their numbers: in which order, on how many lines, and with what between them."""

import re
from collections.abc import Sequence
from itertools import chain, islice, repeat
from typing import NamedTuple

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.own import Numbers
from scenelang.base.diagnostics import SceneError
from scenelang.base.phrases import listed, shortened
from scenelang.language.syntax.lookalikes import normalize

Order = Sequence[str]
"""The names of the numbers. A number among them is typed as it stands."""

ORDERS: dict[Family, list[Order]] = {
    Family.LINE: [order.split() for order in ("x0 y0 x1 y1", "x0 x1 y0 y1", "x1 y1")],
    Family.CIRCLE: [order.split() for order in ("cx cy r", "r cx cy", "r")],
    Family.ELLIPSE: [order.split() for order in ("cx cy a b", "a b cx cy", "a b")],
}
"""The first is ours. A number that an order lacks is 0."""

_OTHER_NAMES = {"xc": "cx", "yc": "cy", "x": "cx", "y": "cy", "radius": "r", "rx": "a", "ry": "b"}
_COUNTED_FROM_1 = {"x1": "x0", "y1": "y0", "x2": "x1", "y2": "y1"}


class Layout(NamedTuple):
    counts: tuple[int, ...]  # of the numbers on each line; the last holds for all further lines
    separator: str

    def typed(self, words: Sequence[str]) -> str:
        left = iter(words)
        lines = (
            self.separator.join(islice(left, count))
            for count in chain(self.counts, repeat(self.counts[-1], len(words)))
        )
        return "".join(f"{line}\n" for line in lines if line)


LAYOUTS = [
    Layout(counts, separator)
    for separator in " ,"
    for counts in [(99,), (1,), (2,), (1, 2), (2, 1), (1, 1, 2), (1, 99)]
]


def words_for(family: Family, order: Order, numbers: Numbers) -> list[str]:
    values = dict(zip(ORDERS[family][0], map(str, numbers), strict=True))
    return [values.get(word, word) for word in order]


def numbers_of(family: Family, order: Order, words: Sequence[str]) -> Numbers:
    """What a program that reads in this order takes the words for."""
    values = dict(zip(order, words, strict=False))
    return tuple(int(values.get(name, 0)) for name in ORDERS[family][0])


def read_order(family: Family, text: str) -> Order:
    """What --input says."""
    names, words = ORDERS[family][0], normalize(text, "(?!)").replace(",", " ").split()
    others = _COUNTED_FROM_1 if "x2" in map(str.lower, words) else _OTHER_NAMES if family is not Family.LINE else {}
    order = [name if (name := others.get(word.lower(), word.lower())) in names else word for word in words]
    example = " ".join(ORDERS[family][1])
    hint = f'put {listed(names, "and")} in the order in which it reads them, as in --input "{example}". '
    hint += "A number among them is typed as it stands."
    for word in order:
        if word not in names and not re.fullmatch(r"-?[0-9.]+", word):
            raise SceneError(f"--input has '{shortened(word)}', which is no number of a {family}", hint=hint)
        if word in names and order.count(word) > 1:
            raise SceneError(f"--input has {word} twice", hint=hint)
    if lacking := [name for name in ORDERS[family][-1] if name not in order]:
        raise SceneError(f"--input lacks {listed(lacking, 'and')}", hint=hint)
    return order
