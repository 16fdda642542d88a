"""Programs as students write them, each with one mistake that can be switched on. They share nothing with scenelang."""

import math


def bresenham(x0, y0, x1, y1, fault=False):
    """With the fault, the loop stops before the end point."""
    dx, dy = abs(x1 - x0), abs(y1 - y0)
    sx, sy = (1 if x1 >= x0 else -1), (1 if y1 >= y0 else -1)
    error, points = dx - dy, []
    while (x0, y0) != (x1, y1):
        points.append((x0, y0))
        twice = 2 * error
        if twice >= -dy:
            error, x0 = error - dy, x0 + sx
        if twice <= dx:
            error, y0 = error + dx, y0 + sy
    return points if fault else [*points, (x1, y1)]


def _dda(x0, y0, x1, y1, whole, steps):
    x, y, points = float(x0), float(y0), []
    for _ in range(steps + 1):
        points.append((whole(x), whole(y)))
        x, y = x + (x1 - x0) / steps, y + (y1 - y0) / steps
    return points


def _rounded(v):
    return math.floor(v + 0.5)


def dda_cast(x0, y0, x1, y1, fault):
    return _dda(x0, y0, x1, y1, int if fault else _rounded, max(abs(x1 - x0), abs(y1 - y0)))


def dda_cast_after_half(x0, y0, x1, y1, fault):
    return _dda(x0, y0, x1, y1, (lambda v: int(v + 0.5)) if fault else _rounded, max(abs(x1 - x0), abs(y1 - y0)))


def dda_along_x(x0, y0, x1, y1, fault):
    return _dda(x0, y0, x1, y1, _rounded, abs(x1 - x0) if fault else max(abs(x1 - x0), abs(y1 - y0)))


def first_octant(x0, y0, x1, y1, fault):
    if x0 > x1:
        x0, y0, x1, y1 = x1, y1, x0, y0
    if not fault:
        return bresenham(x0, y0, x1, y1)
    dx, dy = x1 - x0, y1 - y0
    p, points = 2 * dy - dx, []
    for x in range(x0, x1 + 1):
        points.append((x, y0))
        y0, p = (y0, p + 2 * dy) if p < 0 else (y0 + 1, p + 2 * dy - 2 * dx)
    return points


def adds_before_testing(x0, y0, x1, y1, fault):
    """For slopes from 0 to 1."""
    dx, dy = x1 - x0, y1 - y0
    d, points = 2 * dy - dx if fault else -dx, []
    for x in range(x0, x1 + 1):
        points.append((x, y0))
        d += 2 * dy
        if d >= 0:
            y0, d = y0 + 1, d - 2 * dx
    return points


def midpoint_line(x0, y0, x1, y1, fault):
    """For slopes from 0 to 1."""
    a, b = y0 - y1, x1 - x0
    d, points = a + 2 * b if fault else 2 * a + b, []
    for x in range(x0, x1 + 1):
        points.append((x, y0))
        y0, d = (y0 + 1, d + 2 * (a + b)) if d < 0 else (y0, d + 2 * a)
    return points


def _eight(x, y):
    return [(x, y), (y, x), (-x, y), (-y, x), (x, -y), (y, -x), (-x, -y), (-y, -x)]


def circle_plots_last(r, fault):
    x, y, d = 0, r, 3 - 2 * r
    points = _eight(x, y)
    while x <= y:
        y, d = (y, d + 4 * x + 6) if d < 0 else (y - 1, d + 4 * (x - y) + 10)
        x += 1
        if fault or x <= y:
            points += _eight(x, y)
    return points


def circle_forgets_mirrors(r, fault):
    points = circle_plots_last(r, False)
    return [point for index, point in enumerate(points) if not fault or index % 8 in (0, 2, 4, 5, 6)]


def ellipse(a, b, fault):
    x, y, quadrant = 0, b, [(0, b)]
    while b * b * (x + 1) < a * a * (y - 0.5):
        x += 1
        y -= b * b * x * x + a * a * (y - 0.5) ** 2 >= a * a * b * b
        quadrant.append((x, y))
    while y > 0:
        y -= 1
        x += b * b * (x + 0.5) ** 2 + a * a * y * y <= a * a * b * b
        quadrant.append((x, y))
    quadrant += [] if fault else [(rest, 0) for rest in range(x, a + 1)]
    return [(s * x, t * y) for x, y in quadrant for s in (1, -1) for t in (1, -1)]
