"""The plain results that the library hands out."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Contender:
    """How one contender did. Errors are distances from the true curve, and None if it drew no outline."""

    name: str
    pixels: int
    max_error: float | None
    mean_error: float | None
    pieces: int


@dataclass(frozen=True)
class Difference:
    """A pixel that only some contenders set. On a line, `reason` is such as "tie" or "float drift"."""

    x: int
    y: int
    set_by: list[str]
    reason: str | None


@dataclass(frozen=True)
class Comparison:
    title: str
    verdict: str
    contenders: list[Contender]
    differing: list[Difference] = field(repr=False)


@dataclass(frozen=True)
class Explanation:
    kind: str
    message: str
