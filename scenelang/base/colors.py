"""Colours, packed into one integer whose little-endian bytes are red, green, blue and alpha."""

from typing import Any

from PIL import ImageColor

NONE = -1
"""Paints nothing, as in `color none`."""
CLEAR = 0
BLACK = 0xFF000000
WHITE = 0xFFFFFFFF

NAMES = [*ImageColor.colormap, "none", "transparent"]
HEX_ADVICE = "a hex colour has 3, 4, 6 or 8 digits from 0-9 and a-f, such as #3366cc."


def pack(red: Any, green: Any, blue: Any, alpha: Any = 255) -> Any:
    """Pack channels, which may be integers or arrays of them."""
    return red | green << 8 | blue << 16 | alpha << 24


def unpack(color: Any) -> tuple[Any, Any, Any, Any]:
    return color & 255, color >> 8 & 255, color >> 16 & 255, color >> 24


def is_opaque(color: int) -> bool:
    return color >> 24 == 255


def parse(text: str) -> int:
    """The colour with this CSS name or hex code."""
    if text in ("none", "transparent"):
        return NONE if text == "none" else CLEAR
    return int(pack(*ImageColor.getrgb(text)))


def to_hex(color: int) -> str:
    """`#rrggbb`, or `#rrggbbaa` when the colour is not opaque."""
    return "#" + color.to_bytes(4, "little")[: 3 if is_opaque(color) else 4].hex()


def name_of(color: int) -> str | None:
    """The CSS name of the colour, if it has one."""
    return next((name for name in ImageColor.colormap if parse(name) == color), None)


def is_dark(color: int) -> bool:
    """Whether light ink reads better than dark on this colour, laid over white paper."""
    red, green, blue, alpha = unpack(color)
    return bool(alpha > 127 and 0.3 * red + 0.59 * green + 0.11 * blue < 110)
