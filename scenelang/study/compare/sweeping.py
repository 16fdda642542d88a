"""Try every line, circle or ellipse up to some size, and find those on which the contenders differ."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.base import colors
from scenelang.base.arrays import Ints, chunks
from scenelang.base.diagnostics import SceneError
from scenelang.model.display_list import table_of
from scenelang.model.geometry import Ellipse, Polyline
from scenelang.model.shapes import Shape, calls_of, misfit
from scenelang.model.style import Style
from scenelang.raster.geometry.line_kernel import has_closed_form
from scenelang.raster.pipeline.listing import listing
from scenelang.renderer import Renderer

Input = tuple[int, ...]
INPUT_NAMES = {Family.LINE: ("x", "y"), Family.CIRCLE: ("r",), Family.ELLIPSE: ("a", "b")}

MOST_EFFORT = 100_000_000  # in pixels of a closed form; that is about half a minute
_OF_A_WALKED_PIXEL, _OF_AN_OWN_PIXEL, _OF_AN_OWN_CALL = 30, 5, 1000
_MOST_FAILURES = 2000
_BITS = 20  # for a coordinate, in a key


class Outcome(NamedTuple):
    """Of an input on which the contenders differ."""

    numbers: Input
    pixels: int  # that only some of them set
    groups: tuple[tuple[int, ...], ...]  # of those that agree
    error: str | None  # if one of them could not draw it


def count_inputs(family: Family, up_to: int) -> int:
    return int(len(values_of(family, up_to)) ** len(INPUT_NAMES[family]))


def values_of(family: Family, up_to: int) -> range:
    return range(-up_to if family is Family.LINE else 1, up_to + 1)


def refuse_if_too_large(choices: list[Choice], up_to: int) -> None:
    if _effort(choices, up_to) > MOST_EFFORT:
        most = next(size for size in range(1, up_to + 1) if _effort(choices, size) > MOST_EFFORT) - 1
        count = count_inputs(choices[0].family, up_to)
        raise SceneError(
            f"a sweep of {count:,} shapes is too large", hint=f"for these, --up-to can be {most:,} at most."
        )


def _effort(choices: list[Choice], up_to: int) -> int:
    family = choices[0].family
    pixels = up_to * (1 if family is Family.LINE else 3)  # about, in a shape of the middle size
    each = 0
    for choice in choices:
        if choice.own:
            each += _OF_AN_OWN_CALL + _OF_AN_OWN_PIXEL * pixels
        else:
            is_quick = has_closed_form(choice) or (choice.name == "midpoint" and family is not Family.LINE)
            each += (pixels + 20) * (2 if is_quick else _OF_A_WALKED_PIXEL // (1 if family is Family.LINE else 4))
            each += round(4 * 360 / choice.option("step")) if choice.option("step") else 0
    return count_inputs(family, up_to) * each


def shape_of(choice: Choice, numbers: Input) -> Shape:
    if choice.family is Family.LINE:
        return Shape(
            Polyline(((0, 0), (numbers[0], numbers[1]))), Style("line", choice), colors.BLACK, colors.NONE, (0, 0)
        )
    return Shape(Ellipse(0, 0, numbers[0], numbers[-1]), Style("ellipse", choice), colors.BLACK, colors.NONE, (0, 0))


def sweep(renderer: Renderer, choices: list[Choice], up_to: int) -> Iterator[Outcome]:
    family = choices[0].family
    inputs = list(product(values_of(family, up_to), repeat=len(INPUT_NAMES[family])))
    failures = 0
    for part in chunks(np.full(len(inputs), 6 * up_to + 500), 500_000):
        some, errors = inputs[part], dict[int, str]()
        keys = [_keys(choice, some, errors, renderer.max_steps) for choice in choices]
        every, counts = np.unique(np.concatenate(keys), return_counts=True)
        disputed = every[counts < len(choices)]
        rows = disputed >> 2 * _BITS
        has = np.array([np.isin(disputed, own, assume_unique=True) for own in keys])
        for row in sorted({*rows.tolist(), *errors}):
            pixels, groups = slice(*rows.searchsorted([row, row + 1])), dict[bytes, list[int]]()
            for index, pattern in enumerate(has[:, pixels]):
                groups.setdefault(pattern.tobytes(), []).append(index)
            yield Outcome(
                some[row], int(pixels.stop - pixels.start), tuple(map(tuple, groups.values())), errors.get(row)
            )
        failures += len(errors)
        if failures > _MOST_FAILURES:  # a loop that never ends takes long to stop
            message = f"a contender fails on over {_MOST_FAILURES:,} of these shapes: {errors[min(errors)]}"
            raise SceneError(message, hint="--up-to 20 shows on which.")
        renderer.progress(part.stop / len(inputs))


def _keys(choice: Choice, inputs: list[Input], errors: dict[int, str], max_steps: int | None) -> Ints:
    """One number for each pixel of each shape. What cannot be drawn is noted in `errors`."""
    shapes, rows, found = [], [], [np.arange(0)]
    for row, numbers in enumerate(inputs):
        shape = shape_of(choice, numbers)
        try:
            if choice.own:
                x, y, *_ = choice.own.of(*calls_of(shape))
                found.append(_key(np.array(row), x, y))
            elif fault := misfit(shape.geometry, shape.style):
                raise fault
            else:
                shapes.append(shape)
                rows.append(row)
        except SceneError as error:
            errors.setdefault(row, error.message)  # the error itself would keep its whole run alive
    if shapes:
        x, y, _, places = listing(table_of(shapes), max_steps)
        found.append(_key(np.array(rows)[places], x, y))
    return np.unique(np.concatenate(found))


def _key(row: Ints, x: Ints, y: Ints) -> Ints:
    """A pixel that is absurdly far off may share its key with another such."""
    half = 1 << _BITS - 1
    x, y = (np.clip(column, -half, half - 1) + half for column in (x, y))
    return row << 2 * _BITS | x << _BITS | y
