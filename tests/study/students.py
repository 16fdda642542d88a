"""Whole programs in the styles that students use, each with the kinds of its faults. They share nothing with scenelang.

The programs and their labels were written by a model, for these tests.
"""

import math

import numpy as np

PROGRAMS = []


def student(shape, using, *kinds):
    def register(program):
        PROGRAMS.append((shape, using, set(kinds), program))
        return program

    return register


def eight(x, y):
    return [(x, y), (y, x), (-x, y), (-y, x), (x, -y), (y, -x), (-x, -y), (-y, -x)]


def four(x, y):
    return [(x, y), (-x, y), (x, -y), (-x, -y)]


def sign(v):
    return (v > 0) - (v < 0)


def nearest(v):
    return math.floor(v + 0.5)


# Lines


@student("line", "dda", "integer_division")
def slope_in_whole_numbers(x0, y0, x1, y1):
    steep = abs(y1 - y0) > abs(x1 - x0)
    if steep:
        x0, y0, x1, y1 = y0, x0, y1, x1
    k = int((y1 - y0) / (x1 - x0))
    for i in range(abs(x1 - x0) + 1):
        x = x0 + i * sign(x1 - x0)
        yield (y0 + k * (x - x0), x) if steep else (x, y0 + k * (x - x0))


@student("line", "dda", "steep", "one_octant")
def dda_of_the_first_lecture(x0, y0, x1, y1):
    k, y = np.float32((y1 - y0) / (x1 - x0)), np.float32(y0)
    for x in range(x0, x1 + 1):
        yield x, int(y + 0.5)
        y += k


@student("line", "dda", "truncation", "last_pixel")
def dda_with_putpixel_of_floats(x0, y0, x1, y1):
    step = max(abs(x1 - x0), abs(y1 - y0))
    dx, dy, x, y = (np.float32(v) for v in ((x1 - x0) / step, (y1 - y0) / step, x0, y0))
    for _ in range(1, step + 1):
        yield int(x), int(y)
        x, y = x + dx, y + dy


@student("line", "dda", "first_pixel", "overshoot")
def dda_steps_first_and_too_often(x0, y0, x1, y1):
    step = max(abs(x1 - x0), abs(y1 - y0))
    x, y = x0, y0
    for _ in range(step + 1):
        x, y = x + (x1 - x0) / step, y + (y1 - y0) / step
        yield round(x), round(y)


@student("line", "dda", "first_pixel")
def dda_by_one_over_k(x0, y0, x1, y1):
    k = np.float32(y1 - y0) / np.float32(x1 - x0)
    x, y = float(x0), float(y0)
    for _ in range(max(abs(x1 - x0), abs(y1 - y0))):
        if abs(k) <= 1:
            x, y = x + sign(x1 - x0), y + float(k) * sign(x1 - x0)
        else:
            x, y = x + sign(y1 - y0) / float(k), y + sign(y1 - y0)
        yield nearest(x), nearest(y)


@student("line", "dda", "variant")
def dda_with_short_increments(x0, y0, x1, y1):
    step = max(abs(x1 - x0), abs(y1 - y0))
    dx, dy = round((x1 - x0) / step, 3), round((y1 - y0) / step, 3)
    for i in range(step + 1):
        yield nearest(x0 + i * dx), nearest(y0 + i * dy)


@student("line", "dda", "one_octant", "step_count", "last_pixel")
def dda_of_absolute_deltas(x0, y0, x1, y1):
    dx, dy = abs(x1 - x0), abs(y1 - y0)
    step, x, y = max(dx, dy), x0, y0
    for _ in range(step):
        yield int(x + 0.5), int(y + 0.5)
        x, y = x + dx / step, y + dy / step


@student("line", "dda", "truncation")
def dda_with_half_a_sign(x0, y0, x1, y1):
    length = max(abs(x1 - x0), abs(y1 - y0))
    dx, dy = (x1 - x0) / length, (y1 - y0) / length
    x, y = x0 + 0.5 * sign(dx), y0 + 0.5 * sign(dy)
    for _ in range(length + 1):
        yield int(x), int(y)
        x, y = x + dx, y + dy


@student("line", "dda", "truncation", "stuck", "integer_division")
def dda_in_int_variables(x0, y0, x1, y1):
    step, x, y = max(abs(x1 - x0), abs(y1 - y0)), x0, y0
    yield x, y
    for _ in range(step):
        x, y = int(x + (x1 - x0) / step), int(y + (y1 - y0) / step)
        yield x, y


@student("line", "dda", "one_octant", "steep", "last_pixel")
def dda_while_both_are_short(x0, y0, x1, y1):
    step, x, y = max(abs(x1 - x0), abs(y1 - y0)), x0, y0
    while x < x1 - 1e-6 and y < y1 - 1e-6:
        yield nearest(x), nearest(y)
        x, y = x + (x1 - x0) / step, y + (y1 - y0) / step


@student("line", "bresenham", "one_octant", "last_pixel", "plot_order")
def bresenham_plots_in_the_branches(x0, y0, x1, y1):
    dx, dy, x, y = x1 - x0, y1 - y0, x0, y0
    p = 2 * dy - dx
    while x < x1:
        yield x, y
        y, p = (y + 1, p + 2 * dy - 2 * dx) if p >= 0 else (y, p + 2 * dy)
        x += 1


@student("line", "bresenham", "update_order", "initial_value", "one_octant")
def bresenham_with_a_slope_error(x0, y0, x1, y1):
    m = 2 * (y1 - y0)
    error, y = m - (x1 - x0), y0
    for x in range(x0, x1 + 1):
        yield x, y
        error += m
        if error >= 0:
            y, error = y + 1, error - 2 * (x1 - x0)


@student("line", "bresenham", "one_octant", "first_pixel")
def bresenham_from_the_left_end(x0, y0, x1, y1):
    dx, dy = abs(x1 - x0), abs(y1 - y0)
    p = 2 * dy - dx
    x, y, end = (x1, y1, x0) if x0 > x1 else (x0, y0, x1)
    while x < end:
        x += 1
        y, p = (y, p + 2 * dy) if p < 0 else (y + 1, p + 2 * (dy - dx))
        yield x, y


@student("line", "bresenham", "integer_division", "initial_value", "one_octant")
def bresenham_with_a_whole_e(x0, y0, x1, y1):
    k, e, y = int((y1 - y0) / (x1 - x0)), -0.5, y0
    for x in range(x0, x1 + 1):
        yield x, y
        e += k
        if e >= 0:
            y, e = y + 1, e - 1


def _with_interchange(x0, y0, x1, y1, first, straight, diagonal, count=1):
    dx, dy, sx, sy = abs(x1 - x0), abs(y1 - y0), sign(x1 - x0), sign(y1 - y0)
    swapped = dy > dx
    dx, dy = (dy, dx) if swapped else (dx, dy)
    e, x, y = first(dx, dy), x0, y0
    for _ in range(dx + count):
        yield x, y
        if e >= 0:
            x, y, e = x + sx, y + sy, e + diagonal(dx, dy)
        else:
            x, y, e = x + sx * (not swapped), y + sy * swapped, e + straight(dx, dy)


@student("line", "bresenham", "initial_value")
def bresenham_with_misplaced_brackets(*ends):
    return _with_interchange(*ends, lambda dx, dy: 2 * (dy - dx), lambda dx, dy: 2 * dy, lambda dx, dy: 2 * (dy - dx))


@student("line", "bresenham", "increment", "last_pixel")
def bresenham_without_brackets(*ends):
    return _with_interchange(*ends, lambda dx, dy: 2 * dy - dx, lambda dx, dy: 2 * dy, lambda dx, dy: 2 * dy - dx, 0)


@student("line", "bresenham", "increment")
def bresenham_adds_dx(*ends):
    return _with_interchange(*ends, lambda dx, dy: 2 * dy - dx, lambda dx, dy: 2 * dx, lambda dx, dy: 2 * (dy - dx))


@student("line", "bresenham", "update_order", "initial_value", "one_octant")
def bresenham_works_out_p_before_the_interchange(x0, y0, x1, y1):
    p = 2 * abs(y1 - y0) - abs(x1 - x0)
    return _with_interchange(x0, y0, x1, y1, lambda *_: p, lambda dx, dy: 2 * dy, lambda dx, dy: 2 * (dy - dx))


@student("line", "bresenham", "wrong_test")
def error_loop_with_else(x0, y0, x1, y1):
    dx, dy = abs(x1 - x0), -abs(y1 - y0)
    error = dx + dy
    while (x0, y0) != (x1, y1):
        yield x0, y0
        if 2 * error >= dy:
            error, x0 = error + dy, x0 + sign(x1 - x0)
        elif 2 * error <= dx:
            error, y0 = error + dx, y0 + sign(y1 - y0)
    yield x1, y1


@student("line", "bresenham", "integer_division", "variant", "last_pixel")
def error_loop_with_a_half(x0, y0, x1, y1):
    dx, dy, sx, sy = abs(x1 - x0), abs(y1 - y0), sign(x1 - x0), sign(y1 - y0)
    error = int((dx if dx > dy else -dy) / 2)
    while (x0, y0) != (x1, y1):
        yield x0, y0
        before = error
        if before > -dx:
            error, x0 = error - dy, x0 + sx
        if before < dy:
            error, y0 = error + dx, y0 + sy


@student("line", "bresenham", "first_pixel")
def error_loop_plots_last(x0, y0, x1, y1):
    dx, dy, sx, sy = abs(x1 - x0), abs(y1 - y0), sign(x1 - x0), sign(y1 - y0)
    error = dx - dy
    while (x0, y0) != (x1, y1):
        twice = 2 * error
        if twice > -dy:
            error, x0 = error - dy, x0 + sx
        if twice < dx:
            error, y0 = error + dx, y0 + sy
        yield x0, y0


@student("line", "midpoint", "wrong_test", "one_octant")
def midpoint_tests_the_wrong_sign(x0, y0, x1, y1):
    a, b = y0 - y1, x1 - x0
    d, x, y = 2 * a + b, x0, y0
    yield x, y
    while x < x1:
        x, y, d = (x + 1, y + 1, d + 2 * (a + b)) if d > 0 else (x + 1, y, d + 2 * a)
        yield x, y


@student("line", "midpoint", "increment", "initial_value", "one_octant")
def midpoint_doubles_only_the_increments(x0, y0, x1, y1):
    a, b = y0 - y1, x1 - x0
    d, y = a + 0.5 * b, y0
    for x in range(x0, x1 + 1):
        yield x, y
        y, d = (y + 1, d + 2 * (a + b)) if d < 0 else (y, d + 2 * a)


@student("line", "midpoint", "plot_order", "one_octant", "first_pixel")
def midpoint_decides_before_the_first_pixel(x0, y0, x1, y1):
    dx, dy, y = x1 - x0, y1 - y0, y0
    d = dy - dx / 2
    for x in range(x0, x1 + 1):
        y, d = (y, d + dy) if d < 0 else (y + 1, d + dy - dx)
        yield x, y


@student("line", "direct", "truncation", "steep")
def line_by_its_intercept(x0, y0, x1, y1):
    m = (y1 - y0) / (x1 - x0)
    c = y0 - m * x0
    return [(x, int(m * x + c)) for x in range(min(x0, x1), max(x0, x1) + 1)]


# Circles


@student("circle", "bresenham", "update_order", "overshoot")
def circle_moves_then_adds(r):
    x, y, d = 0, r, 3 - 2 * r
    yield from eight(x, y)
    while y >= x:
        x += 1
        if d > 0:
            y -= 1
            d += 4 * (x - y) + 10
        else:
            d += 4 * x + 6
        yield from eight(x, y)


@student("circle", "midpoint", "update_order")
def circle_from_the_side_adds_then_moves(r):
    x, y, p = r, 0, 1 - r
    while x >= y:
        yield from eight(x, y)
        p, x = (p + 2 * y + 1, x) if p < 0 else (p + 2 * y - 2 * x + 1, x - 1)
        y += 1


@student("circle", "midpoint", "axis_pixels", "first_pixel")
def circle_from_the_side_steps_first(r):
    x, y, p = r, 0, 1 - r
    while x > y:
        y += 1
        x -= p > 0
        p += 2 * y + 1 if p <= 0 else 2 * y - 2 * x + 1
        if x >= y:
            yield from eight(x, y)


@student("circle", "midpoint", "walked_part")
def circle_lists_its_table(r):
    x, y, p = 0, r, 1 - r
    while x <= y:
        yield x, y
        x += 1
        y -= p >= 0
        p += 2 * x + 1 if p < 0 else 2 * (x - y) + 1


@student("circle", "midpoint", "walked_part", "overshoot", "axis_pixels", "first_pixel")
def circle_lists_its_table_from_the_side(r):
    x, y, p = r, 0, 1 - r
    while x > y:
        y += 1
        x -= p >= 0
        p += 2 * y + 1 if p < 0 else 2 * (y - x) + 1
        yield x, y


@student("circle", "midpoint", "last_pixel")
def circle_stops_before_the_diagonal(r):
    x, y, d = 0, r, 1.25 - r
    while x < y:
        yield from eight(x, y)
        d, y = (d + 2 * x + 3, y) if d < 0 else (d + 2 * (x - y) + 5, y - 1)
        x += 1


@student("circle", "midpoint", "increment")
def circle_adds_y(r):
    x, y, p = 0, r, 1 - r
    while x <= y:
        yield from eight(x, y)
        x += 1
        y -= p >= 0
        p += 2 * x + 1 if p < 0 else 2 * (x + y) + 1


@student("circle", "bresenham", "increment")
def circle_without_brackets(r):
    x, y, d = 0, r, 3 - 2 * r
    while x <= y:
        yield from eight(x, y)
        d, y = (d + 4 * x + 6, y) if d < 0 else (d + 4 * x - y + 10, y - 1)
        x += 1


@student("circle", "bresenham", "initial_value")
def circle_starts_from_nothing(r):
    x, y, d = 0, r, 3 - r
    while x <= y:
        yield from eight(x, y)
        d, y = (d + 4 * x + 6, y) if d < 0 else (d + 4 * (x - y) + 10, y - 1)
        x += 1


@student("circle", "midpoint", "initial_value", "increment", "wrong_test", "update_order")
def circle_with_an_error_of_zero(r):
    x, y, error = r, 0, 0
    while x >= y:
        yield from eight(x, y)
        if error <= 0:
            y += 1
            error += 2 * y + 1
        if error > 0:
            x -= 1
            error -= 2 * x + 1


@student("circle", "midpoint", "initial_value", "increment", "wrong_test", "update_order")
def circle_with_one_test_of_its_error(r):
    x, y, error = r, 0, 0
    while x >= y:
        yield from eight(x, y)
        y += 1
        error += 1 + 2 * y
        if 2 * (error - x) + 1 > 0:
            x -= 1
            error += 1 - 2 * x


@student("circle", "midpoint", "initial_value")
def circle_starts_one_in(r):
    x, y, dx, dy = r - 1, 0, 1, 1
    error = dx - 2 * r
    while x >= y:
        yield from eight(x, y)
        if error <= 0:
            y, error, dy = y + 1, error + dy, dy + 2
        if error > 0:
            x, dx = x - 1, dx + 2
            error += dx - 2 * r


@student("circle", "bresenham", "symmetry")
def circle_repeats_a_mirror(r):
    x, y, d = 0, r, 3 - 2 * r
    while x <= y:
        yield from [*eight(x, y)[:7], (-y, x)]
        d, y = (d + 4 * x + 6, y) if d < 0 else (d + 4 * (x - y) + 10, y - 1)
        x += 1


@student("circle", "midpoint", "update_order", "plot_order")
def circle_tests_the_new_p(r):
    x, y, p = 0, r, 1 - r
    while x <= y:
        yield from eight(x, y)
        p += 2 * x + 3 if p < 0 else 2 * (x - y) + 5
        x, y = x + 1, y - (p >= 0)


@student("circle", "bresenham", "wrong_test", "increment", "update_order")
def circle_of_three_candidates_tests_amiss(r):
    x, y, delta = 0, r, 1 - 2 * r
    while y >= 0:
        yield from four(x, y)
        error = 2 * (delta + y) - 1
        if delta < 0 and error <= 0:
            x += 1
            delta += 2 * x + 1
        elif delta > 0 and error > 0:
            y -= 1
            delta -= 2 * y + 1
        else:
            x += 1
            delta += 2 * (x - y)
            y -= 1


@student("circle", "midpoint", "increment", "update_order")
def circle_with_second_differences(r):
    x, y, d, east, south_east = 0, r, 1 - r, 3, 5 - 2 * r
    while x <= y:
        yield from eight(x, y)
        if d < 0:
            d, east = d + east, east + 2
        else:
            d, east, south_east, y = d + south_east, east + 2, south_east + 4, y - 1
        x += 1


@student("circle", "polar", "truncation")
def circle_by_degrees(r):
    for degrees in range(360):
        yield int(r * math.cos(math.radians(degrees))), int(r * math.sin(math.radians(degrees)))


@student("circle", "cartesian", "truncation")
def circle_by_roots(r):
    for x in range(-r, r + 1):
        yield from four(x, int(math.sqrt(r * r - x * x)))


# Ellipses


def _regions(a, b, d1=None, d2=None, *, is_first=None, last_row=0, slips=(0, 0, 0, 0), is_early=False):
    """With running sums for 2b²x and 2a²y."""
    x, y, dx, dy = 0, b, 0, 2 * a * a * b
    d = b * b - a * a * b + a * a / 4 if d1 is None else d1
    while is_first(x, y) if is_first else dx < dy:
        yield from four(x, y)
        old, falls = (dx, dy), d >= 0
        x, y, dx, dy = x + 1, y - falls, dx + 2 * b * b, dy - 2 * a * a * falls
        u, v = old if is_early else (dx, dy)
        d += u - v + b * b + slips[1] if falls else u + b * b + slips[0]
    d = d2(x, y) if d2 else b * b * (x + 0.5) ** 2 + a * a * (y - 1) ** 2 - a * a * b * b
    while y >= last_row:
        yield from four(x, y)
        old, moves = (dx, dy), d <= 0
        x, y, dx, dy = x + moves, y - 1, dx + 2 * b * b * moves, dy - 2 * a * a
        u, v = old if is_early else (dx, dy)
        d += u - v + a * a + slips[3] if moves else a * a - v + slips[2]


@student("ellipse", "midpoint", "update_order")
def ellipse_adds_before_its_sums(a, b):
    return _regions(a, b, is_early=True)


@student("ellipse", "midpoint", "last_pixel", "axis_pixels")
def ellipse_stops_above_the_axis(a, b):
    return _regions(a, b, last_row=1)


@student("ellipse", "midpoint", "increment")
def ellipse_subtracts_in_region_two(a, b):
    return _regions(a, b, slips=(0, 0, -2 * a * a, -2 * a * a))


@student("ellipse", "midpoint", "initial_value", "region")
def ellipse_with_xor_for_squares(a, b):
    return _regions(a, b, d2=lambda x, y: b * b * (x + 0.5) * 2 + a * a * (y - 1) * 2 - a * a * b * b)


@student("ellipse", "midpoint", "initial_value", "region")
def ellipse_with_misplaced_brackets(a, b):
    return _regions(a, b, d2=lambda x, y: b * b * (x + 0.5) ** 2 + a * a * (y - 1) ** 2 - a * a - b * b)


@student("ellipse", "midpoint", "initial_value")
def ellipse_starts_amiss(a, b):
    return _regions(a, b, d1=b * b + a * a * b + a * a / 4)


@student("ellipse", "midpoint", "region", "wrong_test")
def ellipse_switches_as_a_circle(a, b):
    return _regions(a, b, is_first=lambda x, y: x < y)


def _from_the_lecture(a, b, *, is_late=False, is_past=False, plots_first=True, doubles=1):
    x, y, d = 0, b, b * b + a * a * (0.25 - b)
    yield from four(x, y) if plots_first else ()
    while b * b * (x + 1) < a * a * (y - 0.5):
        falls = d >= 0
        u, v = (x + 1, y - falls) if is_late else (x, y)
        d += b * b * (2 * u + 3) + falls * a * a * (2 - 2 * v) * doubles
        x, y = x + 1, y - falls
        yield from four(x, y)
    d = b * b * (x + 0.5) ** 2 + a * a * (y - 1) ** 2 - a * a * b * b
    while y > 0 or (is_past and y == 0):
        moves = d < 0
        u, v = (x + moves, y - 1) if is_late else (x, y)
        d += a * a * (3 - 2 * v) + moves * b * b * (2 * u + 2)
        x, y = x + moves, y - 1
        yield from four(x, y)


@student("ellipse", "midpoint", "update_order")
def ellipse_moves_then_adds(a, b):
    return _from_the_lecture(a, b, is_late=True)


@student("ellipse", "midpoint", "axis_pixels", "first_pixel")
def ellipse_steps_first(a, b):
    return _from_the_lecture(a, b, plots_first=False)


@student("ellipse", "midpoint", "increment")
def ellipse_with_a_lost_minus(a, b):
    return _from_the_lecture(a, b, doubles=-1)


@student("ellipse", "midpoint", "walked_part", "overshoot")
def ellipse_lists_a_quadrant_and_more(a, b):
    return list(_from_the_lecture(a, b, is_past=True))[::4]


@student("ellipse", "midpoint", "symmetry")
def ellipse_forgets_a_quadrant(a, b):
    return [pixel for index, pixel in enumerate(_regions(a, b)) if index % 4 != 3]


@student("ellipse", "midpoint", "initial_value", "integer_division")
def ellipse_without_the_quarter(a, b):
    return _regions(a, b, d1=b * b - a * a * b)


@student("ellipse", "midpoint", "integer_division", "initial_value")
def ellipse_with_a_half_of_nothing(a, b):
    return _regions(a, b, d2=lambda x, y: b * b * x * x + a * a * (y - 1) ** 2 - a * a * b * b)
