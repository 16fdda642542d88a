"""The working of the transforms round a shape: each matrix, their product, and where its points go."""

from typing import Any, NamedTuple

from scenelang.base.rounding import exactly
from scenelang.model import transforms
from scenelang.model.shapes import Shape
from scenelang.model.transforms import Placement
from scenelang.study.wording import path, pixel, plain, written

Matrix = list[list[Any]]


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
        moved = (transforms.apply(self.placement.whole, *point) for point in self.placement.points)
        return [(exactly(x), exactly(y)) for x, y in moved]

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

    def convention(self) -> str:
        if self.by_rows:
            return "Points are rows [x y 1], and p' = p M. M1 acts first."
        return "Points are columns (x, y, 1), and p' = M p. M1 acts first."

    def matrices(self) -> list[tuple[str, Matrix]]:
        """As they are printed, each after its name. The product is the last."""
        names = [f"M{number}" for number in range(1, len(self.placement.steps) + 1)]
        titles = [f"{name}: {words}" for name, words in zip(names, self.words(), strict=True)]
        found = [(title, _matrix(step.matrix)) for title, step in zip(titles, self.placement.steps, strict=True)]
        found.append((f"M = {' '.join(names if self.by_rows else names[::-1])}", _matrix(self.placement.whole)))
        if len(names) == 1:
            found = [(f"M = {titles[0]}", found[1][1])]
        return [(title, list(map(list, zip(*rows, strict=True))) if self.by_rows else rows) for title, rows in found]

    def data(self) -> dict[str, Any]:
        """Always for column vectors."""
        steps = zip(self.words(), self.placement.steps, strict=True)
        return {
            "matrix": plain(_matrix(self.placement.whole)),
            "points": plain(self.points),
            "steps": [{"transform": words, "matrix": plain(_matrix(step.matrix))} for words, step in steps],
        }


def _matrix(transform: transforms.Transform) -> Matrix:
    numbers = list(map(exactly, transform))
    return [numbers[::2], numbers[1::2], [0, 0, 1]]
