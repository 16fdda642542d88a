"""A frame's title and labels, which are decoration and set no pixel."""

from typing import NamedTuple

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError, Source
from scenelang.base.rounding import snap
from scenelang.model import transforms
from scenelang.model.display_list import SHADED
from scenelang.model.scene import Tag

from .stage import Settings, Stage, beyond_limit


class Captions(NamedTuple):
    title: str = ""
    labels: tuple[Tag, ...] = ()

    def with_label(self, text: str, settings: Settings, stage: Stage) -> "Captions":
        """A transform moves its place. The pen does not count."""
        x, y = transforms.apply(stage.transform, settings["at x"], settings["at y"])
        if fault := beyond_limit(x, y):
            raise fault
        if settings.get("color", 0) >= SHADED:
            raise SceneError("a label takes one colour", hint="write one, such as 'color red'.")
        if len(self.labels) == limits.LABELS:
            hint = "label fewer pixels, or write with 'text' on a canvas."
            raise SceneError(f"this passes the limit of {limits.LABELS:,} labels in a frame", hint=hint)
        return self._replace(labels=(*self.labels, Tag(snap(x), snap(y), text, settings.get("color"))))

    def warn_of_missing_glyphs(self, source: Source) -> None:
        if text := "".join([self.title, *(tag.text for tag in self.labels)]).replace("\t", " "):
            from scenelang.base import fonts

            try:
                fonts.require(text, None)
            except SceneError as error:
                hint = 'an SVG keeps it. For Chinese, Japanese and Korean, run pip install ".[cjk]".'
                source.warn(f"{error.message}, so a PNG shows '?' in its place", hint=hint)
