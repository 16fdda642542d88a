"""A rendered frame, as the library hands it out."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import BinaryIO, Unpack

import numpy as np
from numpy.typing import NDArray

from .base import colors, limits
from .base.diagnostics import SceneError
from .export import text
from .export.drawable import Drawable, Formats, text_writer
from .export.image import to_image
from .export.layout import lay_out
from .export.look import Caption, Look, Options
from .export.sheet import Sheet
from .raster.pipeline.painter import Rendering
from .raster.pixels.spans import Packed
from .renderer import Renderer


class Picture(Drawable):
    """One frame of a scene. Get one from `render` or `render_file`."""

    def __init__(self, renderer: Renderer, frame: int = 0, alone: bool = False) -> None:
        """With `alone`, even an animated format gets only this frame."""
        self._renderer, self._source = renderer, renderer.source
        self._rendering = renderer.render(renderer.scene(frame))
        self._timing = None if alone else self._rendering.scene.timing
        self._first_frame = 0

    @cached_property
    def array(self) -> NDArray[np.uint8]:
        """The framebuffer: shape (height, width, 4), RGBA, top row first."""
        packed = np.ascontiguousarray(self._rendering.framebuffer.packed)
        return packed.view(np.uint8).reshape(*packed.shape, 4)

    def pixels(self) -> dict[tuple[int, int], tuple[int, int, int, int]]:
        """The colour of each pixel that differs from the background, by its scene coordinates."""
        framebuffer = self._rendering.framebuffer
        x, y = framebuffer.coordinates(framebuffer.drawn())
        channels = (channel.tolist() for channel in colors.unpack(framebuffer.at(x, y)))
        return dict(zip(zip(x.tolist(), y.tolist(), strict=True), zip(*channels, strict=True), strict=True))

    def to_text(self, **options: Unpack[Options]) -> str:
        """The picture as an ASCII grid."""
        with self._source.reporting():
            return text.to_text(self._rendering, Look(**options).checked(), self._captions)

    def __repr__(self) -> str:
        height, width, _ = self.array.shape
        return f"<scenelang.Picture, {width} by {height} pixels>"

    def _repr_png_(self) -> bytes | None:
        self._warn_if_blank()
        return super()._repr_png_()

    def _warn_if_blank(self) -> None:
        scene, framebuffer, _ = self._rendering
        if scene.canvas and scene.items and not scene.timing and (framebuffer.packed == framebuffer.background).all():
            hint = "it shows {},{} to {},{}. Are the shapes inside, and unlike the background in colour?"
            self._source.warn("nothing that is drawn can be seen on the canvas", hint=hint.format(*framebuffer.window))

    @cached_property
    def _captions(self) -> list[Caption]:
        return _captions_of(self._rendering)

    def _sheet(self, look: Look) -> Sheet:
        return lay_out(self._rendering, look, self._captions)

    def _formats(self, look: Look) -> Formats:
        return super()._formats(look) | {
            ".txt": text_writer(lambda: [text.to_text(self._rendering, look, self._captions)]),
            ".csv": text_writer(lambda: text.to_csv(self._rendering.framebuffer)),
            ".gif": lambda file: self._write_animation(file, look, as_gif=True),
            ".apng": lambda file: self._write_animation(file, look, as_gif=False),
        }

    def _write_animation(self, file: BinaryIO, look: Look, as_gif: bool) -> None:
        from .export import animation
        from .raster.pipeline.reveal import reveal

        sheets: Iterable[Sheet]
        if self._timing and not look.animate:
            durations = [1 / self._timing.fps] * self._timing.frames
            numbers = range(self._first_frame, self._first_frame + self._timing.frames)
            sheets = (lay_out(frame, look, _captions_of(frame)) for frame in self._renderer.frames(numbers))
        elif look.animate:
            durations, stages = reveal(self._rendering, self._renderer.max_steps)
            sheets = (lay_out(stage, look, self._captions) for stage in stages)
        else:
            durations, sheets = [1.0], [self._sheet(look)]
        frames = self._frames(sheets, len(durations))
        if not as_gif:
            animation.write_apng(file, frames, durations)
            return
        altered = animation.write_gif(file, frames, durations)
        # The smooth edges of labels and curves take many rare colours, and nobody needs to hear of those.
        if altered > 0.02 or (altered and len(self._sheet(look).marks) == 1):
            hint = "save it as .apng to keep every colour."
            self._source.warn("a GIF has 256 colours a frame and no partial transparency, so some changed", hint=hint)

    def _frames(self, sheets: Iterable[Sheet], count: int) -> Iterator[Packed]:
        size = None
        for index, sheet in enumerate(sheets):
            # A legend may grow or shrink on the way, but the frames of a file are all one size.
            size = sheet.width, sheet.height = size or (sheet.width, sheet.height)
            if count * sheet.width * sheet.height > limits.ANIMATION_PIXELS:
                message = f"these frames pass the limit of {limits.ANIMATION_PIXELS:,} pixels in all"
                raise SceneError(message, hint="use fewer frames, a smaller canvas or a smaller zoom.")
            yield _packed(sheet)
            self._renderer.progress((index + 1) / count)


def _packed(sheet: Sheet) -> Packed:
    bare = sheet.bare_cells()
    if bare and bare.zoom == 1 and len(sheet.marks) == 1:
        return bare.packed.copy()
    return np.asarray(to_image(sheet)).view("<u4")[:, :, 0]


def _captions_of(rendering: Rendering) -> list[Caption]:
    if not rendering.tallies:
        return []
    from .study.compare.verdicts import captions  # most scenes compare nothing, and start sooner without it

    return captions(rendering)
