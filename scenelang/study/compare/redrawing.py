"""Draw a whole scene once with each of several algorithms, as one comparison."""

from collections.abc import Iterator

import numpy as np

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.base import colors
from scenelang.base.diagnostics import SceneError, Source, placed
from scenelang.language.recording.routines import warn_of_default
from scenelang.model.display_list import table_of
from scenelang.model.geometry import BoxedEllipse, Flood, RoundedRect, SlantedEllipse, SlantedRoundedRect, Text
from scenelang.model.scene import Scene, one_by_one
from scenelang.model.shapes import Contest, Entrant, Shape, misfit, why_no_routine
from scenelang.raster.pipeline.comparison import tally
from scenelang.raster.pipeline.easel import Easel
from scenelang.raster.pipeline.painter import Rendering, with_coverage
from scenelang.raster.pixels.batch import view_of
from scenelang.raster.pixels.framebuffer import Framebuffer
from scenelang.renderer import Renderer
from scenelang.study.outlines import covered

from .entering import Given, enter, what_it_is_for

_DRAWN_ONE_WAY = Flood | Text | SlantedEllipse | BoxedEllipse | RoundedRect | SlantedRoundedRect


def redraw(renderer: Renderer, frame: int, using: Given) -> Rendering:
    scene, entered = enter(renderer, frame, using)
    shapes = list(_once_each(scene))
    contenders, changed = [], set()
    for choices in entered:
        name = next(iter(choices.values())).label
        versions = [_with(shape, choices, renderer.source) for shape in shapes]
        if not any(versions):
            raise SceneError(f"no shape in this scene can use '{name}'", hint=what_it_is_for(choices))
        changed |= {index for index, version in enumerate(versions) if version}
        contenders.append(Entrant(name, tuple(new or old for new, old in zip(versions, shapes, strict=True))))

    contest = Contest(tuple(contenders), (0, 0))
    whole = scene._replace(items=[contest], timing=None, settled=0, beneath=None)
    overlay = renderer.blank(whole)
    pictures = [
        _picture(whole._replace(items=[table_of(entry.shapes)]), overlay, renderer.max_steps) for entry in contenders
    ]
    marks = [picture != overlay.background for picture in pictures]
    # Over a fill every version sets the pixel, but only some put the redrawn outline there.
    hidden = np.logical_and.reduce(marks) & np.logical_or.reduce([picture != pictures[0] for picture in pictures])
    if hidden.any():
        outlined = [_outlined([entry.shapes[index] for index in changed], overlay) for entry in contenders]
        hidden &= np.logical_or.reduce(outlined)
        marks = [np.where(hidden, outline, mark) for outline, mark in zip(outlined, marks, strict=True)]
    overlay = Framebuffer(overlay.window, overlay.y_up, colors.WHITE)  # the palette is chosen to read on white
    result = tally(contest, [overlay.marked(mark) for mark in marks], overlay)
    result.paint(overlay)
    return Rendering(whole, overlay, [with_coverage(result, view_of(overlay, renderer.max_steps))])


def _once_each(scene: Scene) -> Iterator[Shape]:
    """The scene's shapes, taking one that several contenders draw only from the first."""
    for item in one_by_one(scene.items):
        if isinstance(item, Contest):
            firsts = {entry.shapes[0].span: entry for entry in reversed(item.contenders) if entry.shapes}
            yield from (shape for entry in reversed(firsts.values()) for shape in entry.shapes)
        else:
            yield item


def _with(shape: Shape, choices: dict[Family, Choice], source: Source) -> Shape | None:
    """The shape drawn with the algorithm, or None if it cannot use it."""
    style = shape.style
    if Family.CLIP in choices and style.clips:
        clips = tuple(clip if clip.slanted else clip._replace(cutter=choices[Family.CLIP]) for clip in style.clips)
        return shape._replace(style=style._replace(clips=clips))
    choice = choices.get(style.using.family)
    if choice and choice.own and (reason := why_no_routine(shape)):
        warn_of_default(source, choice.name, shape, reason)
        return None
    if choice is None or isinstance(shape.geometry, _DRAWN_ONE_WAY) or style.samples:
        return None
    style = style._replace(using=choice)
    if fault := misfit(shape.geometry, style):
        raise placed(fault, shape.span)
    return shape._replace(style=style)


def _picture(scene: Scene, like: Framebuffer, max_steps: int | None) -> np.ndarray:
    blank = Framebuffer(like.window, like.y_up, like.background)
    return Easel(max_steps).painted(scene, blank).framebuffer.packed


def _outlined(shapes: list[Shape], framebuffer: Framebuffer) -> np.ndarray:
    mask = np.zeros(framebuffer.size, bool)
    mask[covered(shapes, framebuffer)] = True
    return np.asarray(framebuffer.as_rows(mask))
