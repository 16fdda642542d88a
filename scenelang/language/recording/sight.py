"""Let a scene read what it has drawn so far.

The pixels are on a `Surface` that comes from outside, and that is brought up to date only when the scene reads.
"""

from typing import TYPE_CHECKING

from scenelang.algorithms.algorithm import Family
from scenelang.base import colors
from scenelang.base.diagnostics import SceneError
from scenelang.language.syntax.using import setting_for
from scenelang.model import transforms
from scenelang.model.display_list import SHADED
from scenelang.model.transforms import IDENTITY

from .comparisons import items_after
from .recorder import RowLayout

if TYPE_CHECKING:
    from .run import Run

_PLAIN_POINTS = RowLayout("point", 1, ()), RowLayout("point", 1, ("color",))
_USING = setting_for(Family.POINT)


class Sight:
    def __init__(self, run: "Run") -> None:
        if run.canvas is None:
            raise SceneError("getpixel needs a canvas to read", hint="begin the scene with one, such as: canvas 64x48")
        self._run, self._recorder = run, run.recorder
        self._widths = [layout.width if layout in _PLAIN_POINTS else 0 for layout in run.recorder.layouts]
        self._surface = run.request.reader(run.scene_so_far())
        self._note_flushed()

    def _note_flushed(self) -> None:
        self._tables_seen, self._waiting_seen = len(self._recorder.tables), 0
        self._values_seen = [0] * len(self._widths)

    def color_at(self, x: float, y: float) -> int:
        """The place is transformed as that of a `point` is."""
        recorder = self._recorder
        if len(recorder.tables) != self._tables_seen or (
            len(recorder.order) > self._waiting_seen and not self._put_points()
        ):
            recorder.flush()
            for item in items_after(recorder.tables[self._tables_seen :], self._waiting_seen):
                self._surface.paint(item)
            self._note_flushed()
        transform = self._run.stage.transform
        if transform is not IDENTITY:
            x, y = transforms.apply(transform, x, y)
        return self._surface.color_at(x, y)

    def _put_points(self) -> bool:
        """Show the waiting shapes while they are plain points, and say whether all were.

        A seed fill reads after every point that it draws, and a table for each would take hundreds of times as long.
        """
        recorder = self._recorder
        for layout in recorder.order[self._waiting_seen :]:
            first, width = self._values_seen[layout], self._widths[layout]
            if not width:
                return False
            _, stage, x, y, *own = recorder.waiting[layout][first : first + width]
            color = own[0] if own else stage.pen.get("color", colors.BLACK)
            if stage.clips or color >= SHADED or _USING in stage.pen:
                return False
            if stage.transform is not IDENTITY:
                x, y = transforms.apply(stage.transform, x, y)
            self._surface.put(x, y, color)
            self._values_seen[layout] += width
            self._waiting_seen += 1
        return True
