"""A rendered frame, which can be shown and saved, alone or as a part of its animation."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import BinaryIO

from .base import limits
from .base.diagnostics import SceneError
from .export import text
from .export.exhibit import Exhibit, Formats, text_writer
from .export.image import to_packed
from .export.layout import cropped, lay_out
from .export.look import Caption, Look
from .export.sheet import Sheet
from .raster.pipeline.painter import Rendering
from .raster.pixels.spans import Packed
from .renderer import Renderer


class FrameExhibit(Exhibit):
    def __init__(self, renderer: Renderer, frame: int = 0, alone: bool = False) -> None:
        """With `alone`, even an animated format gets only this frame."""
        self._renderer, self.source = renderer, renderer.source
        self.rendering = renderer.render(renderer.scene(frame))
        self.timing = None if alone else self.rendering.scene.timing
        self.first_frame = 0

    def __repr__(self) -> str:
        window = self.rendering.framebuffer.window
        return f"<scenelang.Picture, {window.width} by {window.height} pixels>"

    def grid(self, look: Look) -> str:
        return text.to_text(self.rendering, look, self._captions)

    def warn_if_blank(self) -> None:
        scene, framebuffer, _ = self.rendering
        is_moving = scene.timing or self._renderer.program.has_state
        if scene.canvas and scene.items and not is_moving and (framebuffer.packed == framebuffer.background).all():
            hint = "it shows {},{} to {},{}. Are the shapes inside, and unlike the background in colour?"
            self.source.warn("nothing that is drawn can be seen on the canvas", hint=hint.format(*framebuffer.window))

    @cached_property
    def _captions(self) -> list[Caption]:
        return _captions_of(self.rendering)

    def sheet(self, look: Look) -> Sheet:
        return lay_out(self.rendering, look, self._captions)

    def formats(self, look: Look) -> Formats:
        return super().formats(look) | {
            ".txt": text_writer(lambda: self.grid(look)),
            ".csv": lambda file: file.writelines(
                map(str.encode, text.to_csv(cropped(self.rendering, look).framebuffer))
            ),
            ".gif": lambda file: self._write_animation(file, look, as_gif=True),
            ".apng": lambda file: self._write_animation(file, look, as_gif=False),
        }

    def _write_animation(self, file: BinaryIO, look: Look, as_gif: bool) -> None:
        from .export import animation
        from .raster.pipeline.reveal import reveal

        sheets: Iterable[Sheet]
        if self.timing and not look.animate:
            durations = [1 / self.timing.fps] * self.timing.frames
            numbers = range(self.first_frame, self.first_frame + self.timing.frames)
            sheets = (lay_out(frame, look, _captions_of(frame)) for frame in self._renderer.frames(numbers))
        elif look.animate:
            durations, stages = reveal(self.rendering, self._renderer.max_steps)
            sheets = (lay_out(stage, look, self._captions) for stage in stages)
        else:
            if self._renderer.program.has_state and not self.rendering.scene.timing:
                hint = "say how many there are before 'each frame', as in: frames 100"
                self.source.warn("this scene has no 'frames', so only one is written", hint=hint)
            durations, sheets = [1.0], [self.sheet(look)]
        frames = self._frames(sheets, len(durations))
        if not as_gif:
            animation.write_apng(file, frames, durations)
            return
        altered = animation.write_gif(file, frames, durations)
        # The smooth edges of labels and curves take many rare colours, and nobody needs to hear of those.
        if altered > 0.02 or (altered and len(self.sheet(look).marks) == 1):
            hint = "save it as .apng to keep every colour."
            self.source.warn("a GIF has 256 colours a frame and no partial transparency, so some changed", hint=hint)

    def _frames(self, sheets: Iterable[Sheet], count: int) -> Iterator[Packed]:
        size = None
        for index, sheet in enumerate(sheets):
            # A legend may grow or shrink on the way, but the frames of a file are all one size.
            size = sheet.width, sheet.height = size or (sheet.width, sheet.height)
            if count * sheet.width * sheet.height > limits.ANIMATION_PIXELS:
                message = f"these frames pass the limit of {limits.ANIMATION_PIXELS:,} pixels in all"
                raise SceneError(message, hint="use fewer frames, a smaller canvas or a smaller zoom.")
            yield to_packed(sheet).copy()
            self._renderer.progress((index + 1) / count)


def _captions_of(rendering: Rendering) -> list[Caption]:
    if not rendering.tallies:
        return []
    from .study.compare.verdicts import captions  # most scenes compare nothing, and start sooner without it

    return captions(rendering)
