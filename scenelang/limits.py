"""How much a scene may ask for. docs/limits.md lists the same figures."""

from .diagnostics import SceneError

SOURCE_BYTES = 32 * 2**20
NESTING = 100
CALL_DEPTH = 200
STEPS = 10_000_000
SHAPES = 5_000_000
LIST_ITEMS = 5_000_000
STRING_LENGTH = 100_000
COPIED_ITEMS = 200_000_000
COORDINATE = 1_000_000_000
RADIUS = 1_000_000
WIDTH = 4096
BEZIER_POINTS = 10_000
SIDE = 16_384
AREA = 80_000_000
PAINTED_PIXELS = 5_000_000_000
TRACE_ROWS = 1_000_000
FRAMES = 10_000
FILM_PIXELS = 2_000_000_000

RAISE_STEPS = "if the scene really needs more, raise the limit with --max-steps."


class Allowance:
    """A stock of something that one frame may use up."""

    __slots__ = ("_hint", "_what", "left", "limit")

    def __init__(self, limit: int, what: str, hint: str) -> None:
        self.left = self.limit = limit
        self._what = what
        self._hint = hint

    def spend(self, amount: int) -> None:
        self.left -= amount
        if self.left < 0:
            raise SceneError(f"this passes the limit of {self.limit:,} {self._what}", hint=self._hint)

    def foresee(self, amount: int) -> None:
        """Refuse at once an amount that is known to be coming."""
        if amount > self.left:
            self.spend(amount)


def fits_picture(width: int, height: int) -> bool:
    return max(width, height) <= SIDE and width * height <= AREA


def check_picture(width: int, height: int, what: str, hint: str) -> None:
    if not fits_picture(width, height):
        raise picture_too_large(f"{what}, at {width:,} by {height:,},", hint)


def picture_too_large(what: str, hint: str) -> SceneError:
    return SceneError(
        f"{what} passes the limit of {SIDE:,} pixels a side and {AREA // 10**6} million in all", hint=hint
    )
