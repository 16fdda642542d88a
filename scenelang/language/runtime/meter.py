"""Count what a frame uses up, and stop one that runs away."""

import time
from collections.abc import Callable

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError

from .memory import MemoryGauge

_STEPS_BETWEEN_CHECKS = 8192
_ITEMS_BETWEEN_CHECKS = 500_000
_SECONDS_BETWEEN_LOOKS = 0.05
_FORECAST_SECONDS = 4  # how long a forecast stays good
_HANDLED = "list items and characters handled in a frame"
_TOO_MANY_HANDLED = "keep long lists and strings out of loops. Adding at the end, as in xs.append(x), costs nothing."


class Meter:
    """Compiled code takes each loop turn and call from `fuel`, and calls `refuel` when that falls below zero."""

    __slots__ = (
        "_advanced_at", "_forecast", "_forecast_at", "_gauge", "_granted", "_is_lifted", "_looked_at", "_next_check",
        "_progress", "_started", "fuel", "handled", "is_open_ended", "limit", "tidy",
    )  # fmt: skip

    def __init__(self, max_steps: int | None = None, progress: Callable[[float], None] | None = None) -> None:
        self.limit = limits.STEPS if max_steps is None else max_steps
        self.fuel = self._granted = min(self.limit, _STEPS_BETWEEN_CHECKS)
        self.handled = 0
        self.is_open_ended = True
        """Whether the scene has a `while` or a function that calls itself."""
        self.tidy: Callable[[], None] = lambda: None
        """Is called now and then, to keep the shapes that wait to be recorded few."""
        self._is_lifted = limits.is_lifted(max_steps)
        self._progress = progress
        self._next_check = min(_ITEMS_BETWEEN_CHECKS, limits.COPIED_ITEMS)
        self._started = time.thread_time()
        self._looked_at = self._forecast = 0.0
        self._forecast_at = self._advanced_at = -float(_FORECAST_SECONDS)
        self._gauge = MemoryGauge()

    @property
    def steps(self) -> int:
        """The loop turns and calls so far."""
        return self._granted - self.fuel

    @property
    def seconds(self) -> float:
        return time.thread_time() - self._started

    def step(self, count: int) -> None:
        self.fuel -= count
        if self.fuel < 0:
            self.refuel()

    def foresee(self, count: int) -> None:
        """Refuse at once steps that are known to be coming."""
        if self.steps + count > self.limit:
            raise self._too_many_steps("passes")

    def refuel(self) -> None:
        self.foresee(0)
        steps = self.steps
        self.fuel = min(self.limit - steps, _STEPS_BETWEEN_CHECKS)
        self._granted = steps + self.fuel
        self._look()

    def rewind(self, steps: int, handled: int) -> None:
        """Take back what an abandoned attempt has used."""
        self.fuel, self._granted, self.handled = 0, steps, handled

    def handle(self, count: int) -> None:
        """Count work on lists and strings, which no loop turn stands for."""
        self.handled += count
        if self.handled > self._next_check:
            if self.handled > limits.COPIED_ITEMS:
                raise SceneError(f"this passes the limit of {limits.COPIED_ITEMS:,} {_HANDLED}", hint=_TOO_MANY_HANDLED)
            self._next_check = min(self.handled + _ITEMS_BETWEEN_CHECKS, limits.COPIED_ITEMS)
            self._look()

    def forecast(self, steps_before: int, share_done: float) -> None:
        """An outermost loop, which began after `steps_before` steps, has come nearer its end."""
        self._forecast = steps_before + (self.steps - steps_before) / share_done
        self._forecast_at = self._advanced_at = self.seconds
        if self._progress:
            self._progress(share_done)

    def advance(self) -> None:
        """An inner loop has come nearer its end, and no `while` or recursion can begin it again."""
        self._advanced_at = self.seconds

    def _look(self) -> None:
        self.tidy()
        now = self.seconds
        if self._is_lifted or now < self._looked_at + _SECONDS_BETWEEN_LOOKS:
            return
        self._looked_at = now
        if self._gauge.megabytes_taken() > limits.MEMORY_MEGABYTES:
            message = f"this passes the limit of {limits.MEMORY_MEGABYTES:,} MB of memory for a frame"
            raise SceneError(message, hint=f"look for a loop that never ends; {limits.RAISE_STEPS}")
        if now > limits.OPEN_ENDED_SECONDS:
            self._insist_on_an_end(now)

    def _insist_on_an_end(self, now: float) -> None:
        has_forecast = now - self._forecast_at < _FORECAST_SECONDS
        if has_forecast and self._forecast > self.limit:
            raise self._too_many_steps("would pass")
        if self.is_open_ended and now - self._advanced_at >= _FORECAST_SECONDS:
            message = f"this passes the limit of {limits.OPEN_ENDED_SECONDS} seconds for work with no end in sight"
            raise SceneError(message, hint=f"see that each 'while' and each recursion can stop; {limits.RAISE_STEPS}")

    def _too_many_steps(self, verb: str) -> SceneError:
        message = f"this {verb} the limit of {self.limit:,} loop turns and calls in a frame"
        return SceneError(message, hint=limits.RAISE_STEPS)
