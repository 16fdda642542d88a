"""What the interpreter keeps while it runs one frame."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from .. import limits
from ..diagnostics import Source
from ..scene import Canvas, Clip, Contest, Shape, Timing, four_numbers
from . import randomness
from .output import Output
from .transforms import IDENTITY
from .values import Items, NotInLanes, Value

_MOST_LANE_EFFORT = 256  # calls, turns and shapes in one pass; beyond it, most lanes are likely to be idle


class Override(NamedTuple):
    """What was given for a `param`: the text as typed, and its value if it has one."""

    text: str | None
    value: Value


class Parameter(NamedTuple):
    """A `param` with a range, for which the playground shows a slider."""

    name: str
    value: float
    low: float
    high: float
    step: float | None


class Lanes:
    """The turns of a loop that are being run at once."""

    def __init__(self, count: int, draws_a_turn: int) -> None:
        self.count = count
        self.active: Any = None  # which lanes the enclosing conditions leave running; None is all
        self.shapes: list[tuple[Shape, Any]] = []
        self.draws_a_turn = draws_a_turn
        self.draws = 0
        self.effort = 0

    def weigh(self) -> int:
        """Count one piece of work, and return the number of turns that it stands for."""
        self.effort += 1
        if self.effort > _MOST_LANE_EFFORT:
            raise NotInLanes
        return self.count if self.active is None else int(np.count_nonzero(self.active))


class Run:
    def __init__(
        self, source: Source, overrides: Mapping[str, Override], frame: int, presses: Sequence[int], max_steps: int
    ) -> None:
        self.source = source
        self.overrides = overrides
        self.frame = frame
        self.presses = Items([float(press) for press in sorted(set(presses)) if press <= frame])
        self.reads_presses = False
        self.parameters: list[Parameter] = []

        self.steps = limits.Allowance(max_steps, "loop turns and calls in a frame", limits.RAISE_STEPS)
        most_shapes = max_steps if max_steps > limits.STEPS else limits.SHAPES
        self.shapes = limits.Allowance(most_shapes, "shapes in a frame", limits.RAISE_STEPS)
        hint = "keep long lists and strings out of loops. Adding at the end, as in xs = xs + [x], costs nothing."
        self.copies = limits.Allowance(limits.COPIED_ITEMS, "list items and characters handled in a frame", hint)
        self.depth = 0
        self.seed = 0
        self.draws = 0
        self.changes = 0  # counts assignments and new seeds

        self.canvas: Canvas | None = None
        self.timing: Timing | None = None
        self.pen: dict[str, Any] = {}
        self.transform = IDENTITY
        self.clips: tuple[Clip, ...] = ()
        self.output = Output()
        self.lanes: Lanes | None = None

    @property
    def has_drawn(self) -> bool:
        return self.shapes.left < self.shapes.limit

    def step(self) -> None:
        """Count a loop turn or a call."""
        self.steps.spend(1 if self.lanes is None else self.lanes.weigh())

    def draw(self, item: Shape | Contest) -> None:
        if self.lanes is None:
            self.shapes.spend(1)
            self.output.add(item)
        elif isinstance(item, Shape) and four_numbers(item.geometry):
            self.shapes.spend(self.lanes.weigh())
            self.lanes.shapes.append((item, self.lanes.active))
        else:
            raise NotInLanes

    def random(self) -> Any:
        lanes = self.lanes
        if lanes is None:
            self.draws += 1
            return randomness.draw(self.seed, self.draws)
        if lanes.active is not None:
            raise NotInLanes
        lanes.draws += 1
        return randomness.draw(self.seed, self.draws + lanes.draws + lanes.draws_a_turn * np.arange(lanes.count))

    def in_order(self) -> None:
        """Mark an effect that later turns of a loop could see, so the turns must run one after another."""
        if self.lanes is not None:
            raise NotInLanes


class Scope:
    """The names of one block. A function is kept under its name with `()`, so it hides no value."""

    __slots__ = ("names", "parent", "run")

    def __init__(self, run: Run, parent: "Scope | None", names: dict[str, Value]) -> None:
        self.run = run
        self.parent = parent
        self.names = names

    def holder(self, name: str) -> dict[str, Value] | None:
        """The names of the nearest block that has this one."""
        scope: Scope | None = self
        while scope is not None:
            if name in scope.names:
                return scope.names
            scope = scope.parent
        return None

    def visible(self) -> list[str]:
        names: list[str] = []
        scope: Scope | None = self
        while scope is not None:
            names += scope.names
            scope = scope.parent
        return names
