"""The working of the transforms round a shape: each matrix, their product, and where its points go."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from scenelang.algorithms.steps import Pixel
from scenelang.base.rounding import exactly, snap
from scenelang.document.model import Matrix
from scenelang.document.prose import Formula, joined, listing, said
from scenelang.model import transforms
from scenelang.model.shapes import Shape
from scenelang.model.transforms import Placement
from scenelang.study.naming import degrees, number, of_points, point
from scenelang.study.wording import path, pixel, plain, written

_NOUNS = {"translate": "a translation", "rotate": "a rotation", "scale": "a scaling", "shear": "a shear"}


class Working(NamedTuple):
    shape: Shape
    placement: Placement
    by_rows: bool  # whether points are row vectors, so that the matrices are printed transposed
    fractions: bool

    @property
    def given(self) -> list[tuple[Any, Any]]:
        return [(exactly(x), exactly(y)) for x, y in self.placement.points]

    @property
    def points(self) -> list[tuple[Any, Any]]:
        return landed(self.placement)

    @property
    def pixels(self) -> list[Pixel]:
        return [(snap(x), snap(y)) for x, y in self.points]

    @property
    def title(self) -> str:
        kind, given = self.shape.style.kind, self.given
        if len(given) == 1 and kind != "point":
            return f"The transform of the {kind}'s centre {pixel(*given[0])}"
        return f"The transform of {path(kind, given[::2] if kind == 'rect' else given)}"

    def _amount(self, amount: Any) -> str:
        return ",".join(
            written(exactly(v), self.fractions) for v in (amount if isinstance(amount, tuple) else [amount])
        )

    def words(self) -> list[str]:
        """For each step, its statement."""
        return [f"{kind} {self._amount(amount)}" for kind, amount, _ in self.placement.steps]

    def problem(self) -> str:
        """The transforms as they were written."""
        found = []
        for kind, amount, points in self.placement.statements:
            places = list(map(self._amount, points))
            if amount is None:
                found.append(
                    f"{kind} " + " onto ".join(f"{p} -> {q}" for p, q in zip(places[::2], places[1::2], strict=True))
                )
            else:
                found.append(" about ".join([f"{kind} {self._amount(amount)}", *places]))
        return f"Apply {', and then '.join(found)}."

    def stated(self) -> str:
        kind, given = self.shape.style.kind, self.given
        shape = of_points(kind, given, list(map(name_of, range(len(given)))))
        moves = joined((_in_words(*statement) for statement in self.placement.statements), ", and then ")
        template = "Transform {shape} by {moves}. Find the {matrices}, and where each point goes."
        return said(template, shape=shape, moves=moves, matrices="matrices" if self.placement.steps[1:] else "matrix")

    def convention(self) -> str:
        points = said("rows $[x, y, 1]$, and $p' = p*M$" if self.by_rows else "columns $(x, y, 1)$, and $p' = M*p$")
        first = [said("$M1$ acts first.")] * (len(self.placement.steps) > 1)
        return joined([said("Points are {points}.", points=points), *first])

    def meanings(self, is_blank: bool) -> str:
        """What each matrix does."""
        steps = enumerate(self.placement.steps, 1)
        told = ((n, _NOUNS[word] if is_blank else _in_words(word, amount, ())) for n, (word, amount, _) in steps)
        each = [said("$M{n}$ is {it}", n=n, it=it) for n, it in told]
        return said("{each}.", each=listing(each)) if each[1:] else ""

    def matrices(self, is_blank: bool) -> list[Matrix]:
        """The product is the last."""
        steps = {f"M{n}": step.matrix for n, step in enumerate(self.placement.steps, 1)}
        product = "M = " + " ".join(steps if self.by_rows else reversed(steps))
        shown = steps | {product: self.placement.whole} if len(steps) > 1 else {"M": self.placement.whole}
        found = []
        for name, transform in shown.items():
            rows = zip(*_matrix(transform), strict=True) if self.by_rows else _matrix(transform)
            found.append(Matrix(Formula(name), [[self._answer(value, is_blank) for value in row] for row in rows]))
        return found

    def rows(self, is_blank: bool) -> list[list[str]]:
        """Each point's name, where it was, and where it goes."""
        return [
            [name_of(index), *map(number, given), *(self._answer(value, is_blank) for value in moved)]
            for index, (given, moved) in enumerate(zip(self.given, self.points, strict=True))
        ]

    def _answer(self, value: Any, is_blank: bool) -> str:
        return Formula("" if is_blank else written(value, self.fractions))

    def in_lines(self, is_blank: bool) -> list[str]:
        """For where there is no room for a table."""
        matrices = [f"{name}: [{'; '.join(map(' '.join, rows))}]" for name, rows in self.matrices(is_blank)]
        moves = ", ".join(f"({x},{y}) goes to ({u},{v})" for _, x, y, u, v in self.rows(is_blank))
        return [
            self.problem(),
            self.convention(),
            *([] if is_blank else [self.meanings(False), *matrices, f"So {moves}."]),
        ]

    def data(self) -> dict[str, Any]:
        """Always for column vectors."""
        steps = zip(self.words(), self.placement.steps, strict=True)
        return {
            "matrix": plain(_matrix(self.placement.whole)),
            "points": plain(self.points),
            "steps": [{"transform": words, "matrix": plain(_matrix(step.matrix))} for words, step in steps],
        }


def landed(placement: Placement) -> list[tuple[Any, Any]]:
    """Where its points go, unrounded."""
    moved = (transforms.apply(placement.whole, x, y) for x, y in placement.points)
    return [(exactly(x), exactly(y)) for x, y in moved]


def name_of(index: int) -> str:
    """A to Z, and then A1."""
    return f"{chr(65 + index % 26)}{index // 26 or ''}"


def _in_words(word: str, amount: Any, places: Sequence[tuple[float, ...]]) -> str:
    p, q, r, s = [point(x, y) for x, y in places] + [""] * (4 - len(places))
    if word == "reflect":
        return said("a reflection in the line through {p} and {q}", p=p, q=q)
    if word == "viewport":
        return said("the map of the window from {p} to {q} onto the viewport from {r} to {s}", p=p, q=q, r=r, s=s)
    if word == "shear":
        x, y = map(number, amount)
        adds = [said("${x}*y$ to $x$", x=x)] * (x != "0") + [said("${y}*x$ to $y$", y=y)] * (y != "0")
        move = said("a shear that adds {it}", it=listing(adds or ["nothing"]))
    else:
        move = said("{noun} of {it}", noun=_NOUNS[word], it=degrees(amount) if word == "rotate" else point(*amount))
    return said("{move} about {p}", move=move, p=p) if p else move


def _matrix(transform: transforms.Transform) -> list[list[Any]]:
    numbers = list(map(exactly, transform))
    return [numbers[::2], numbers[1::2], [0, 0, 1]]
