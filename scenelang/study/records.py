"""The plain results that the library hands out."""

from dataclasses import dataclass, field


@dataclass(frozen=True)
class Explanation:
    kind: str
    message: str


@dataclass(frozen=True)
class Work:
    """The steps that a contender took with one textbook algorithm, and what the dearest kind of step costs."""

    algorithm: str
    steps: int | None  # None if there are too many to count
    step: str
    arithmetic: str  # "whole" or "float"
    additions: int
    multiplications: int
    divisions: int
    roots: int
    sines: int
    roundings: int


@dataclass(frozen=True)
class Contender:
    """How one contender did. Errors are distances from the true curve, and None if it drew no outline."""

    name: str
    pixels: int
    max_error: float | None
    mean_error: float | None
    pieces: int
    work: list[Work] = field(default_factory=list, repr=False)
    explanations: list[Explanation] = field(default_factory=list, repr=False)


@dataclass(frozen=True)
class Difference:
    """A pixel that only some contenders set. On a line, `reason` is such as "tie" or "float drift"."""

    x: int
    y: int
    set_by: list[str]
    reason: str | None


@dataclass(frozen=True)
class Covered:
    """A pixel that some contender covers only in part, with the share of each, from 0 to 1."""

    x: int
    y: int
    by: dict[str, float]


@dataclass(frozen=True)
class Comparison:
    title: str
    verdict: str
    contenders: list[Contender]
    differing: list[Difference] = field(repr=False)
    coverage: list[Covered] = field(default_factory=list, repr=False)
