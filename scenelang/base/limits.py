"""How much a scene may ask for. docs/limits.md lists the same figures."""

from .diagnostics import SceneError

SOURCE_BYTES = 32 * 2**20
NESTING = 100
OWN_NESTING = 20
CLIPS = 1_000
CALL_DEPTH = 250_000
STEPS = 50_000_000
WALKED_STEPS = 10_000_000
OPEN_ENDED_SECONDS = 15
MEMORY_MEGABYTES = 1_500
SHAPES = 5_000_000
LIST_ITEMS = 5_000_000
KEY_ITEMS = 100
STRING_LENGTH = 10_000_000
TEXT_LENGTH = 100_000
CAPTION_LENGTH = 300
LABELS = 1_000
COPIED_ITEMS = 200_000_000
COORDINATE = 1_000_000_000
RADIUS = 1_000_000
WIDTH = 4096
HATCH_ANGLES = 16
SAMPLES = 16
CONTROL_POINTS = 10_000
SIDE = 16_384
AREA = 80_000_000
PAINTED_PIXELS = 5_000_000_000
TRACE_ROWS = 1_000_000
FRAMES = 10_000
LAST_FRAME_WITH_STATE = 1_000_000
KEPT_SHAPES = 1_000_000
ANIMATION_PIXELS = 2_000_000_000

RAISE_STEPS = "if the scene really needs more, raise the limit with --max-steps."


class Allowance:
    """A stock of something that one frame may use up."""

    __slots__ = ("_hint", "_what", "left", "limit")

    def __init__(self, limit: int, what: str, hint: str) -> None:
        self.left = self.limit = limit
        self._what = what
        self._hint = hint

    def renew(self) -> None:
        self.left = self.limit

    def spend(self, amount: int) -> None:
        self.foresee(amount)
        self.left -= amount

    def foresee(self, amount: int) -> None:
        """Refuse at once an amount that is known to be coming."""
        if amount > self.left:
            raise SceneError(f"this passes the limit of {self.limit:,} {self._what}", hint=self._hint)


def fits_picture(width: int, height: int) -> bool:
    return max(width, height) <= SIDE and width * height <= AREA


def check_picture(width: int, height: int, what: str, hint: str) -> None:
    if not fits_picture(width, height):
        raise picture_too_large(f"{what}, at {width:,} by {height:,},", hint)


def picture_too_large(what: str, hint: str) -> SceneError:
    return SceneError(
        f"{what} passes the limit of {SIDE:,} pixels a side and {AREA // 10**6} million in all", hint=hint
    )


def too_large() -> SceneError:
    return SceneError("this number is too large", hint="numbers go up to about 1e308.")


def too_many_items() -> SceneError:
    hint = "a 'for' loop can draw things one by one without keeping a list of them."
    return SceneError(f"this list passes the limit of {LIST_ITEMS:,} items", hint=hint)


def is_lifted(max_steps: int | None) -> bool:
    """Whether a limit on steps was asked for that is high enough to lift the other limits on a frame's work."""
    return max_steps is not None and max_steps > WALKED_STEPS


def raised(limit: int, max_steps: int | None) -> int:
    return max_steps if max_steps and is_lifted(max_steps) else limit
