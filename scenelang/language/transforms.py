"""Affine transforms of the plane."""

import cmath
import math
from typing import Any, NamedTuple

from ..scene import Sector


class Transform(NamedTuple):
    """Takes (x, y) to x·`x_axis` + y·`y_axis` + `origin`, with vectors written as complex numbers."""

    x_axis: complex = 1 + 0j
    y_axis: complex = 1j
    origin: complex = 0j

    def point(self, x: Any, y: Any) -> tuple[Any, Any]:
        i, j, origin = self
        return x * i.real + y * j.real + origin.real, x * i.imag + y * j.imag + origin.imag

    def vector(self, v: complex) -> complex:
        return v.real * self.x_axis + v.imag * self.y_axis

    def after(self, inner: "Transform") -> "Transform":
        return Transform(self.vector(inner.x_axis), self.vector(inner.y_axis), self.vector(inner.origin) + self.origin)

    def about(self, centre: complex) -> "Transform":
        """The same turn or stretch, but leaving `centre` in place."""
        return self._replace(origin=centre - self.vector(centre))

    @property
    def only_moves(self) -> bool:
        return self[:2] == (1, 1j)

    @property
    def keeps_axes(self) -> bool:
        """Whether level and upright lines stay level or upright."""
        i, j, _ = self
        straight, crossed = abs(i.real) + abs(j.imag), abs(i.imag) + abs(j.real)
        return min(straight, crossed) <= 1e-12 * max(straight, crossed)

    @property
    def mirrors(self) -> bool:
        return (self.x_axis.conjugate() * self.y_axis).imag < 0

    def sector(self, sector: Sector) -> Sector:
        """Where the directions of an arc go."""
        edges = (self.vector(direction(angle)) for angle in (sector.start, sector.start + sector.sweep))
        start, end = (math.degrees(math.atan2(edge.imag, edge.real)) for edge in edges)
        if self.mirrors:
            start, end = end, start
        return Sector(start % 360, (end - start) % 360 if sector.sweep else 0)


IDENTITY = Transform()


def direction(degrees: float) -> complex:
    """The unit vector at an angle, exactly so on the axes."""
    quarters, rest = divmod(degrees % 360, 90)
    return (1, 1j, -1, -1j)[int(quarters) % 4] * cmath.rect(1, math.radians(rest))


def rotation(degrees: float) -> Transform:
    return Transform(direction(degrees), 1j * direction(degrees))
