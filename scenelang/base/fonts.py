"""Find a font for each character, and draw its glyph."""

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from importlib.util import find_spec
from pathlib import Path

from PIL import ImageFont

from .diagnostics import SceneError

BUILT_IN = str(Path(__file__).parent / "font" / "DejaVuSans.ttf")

# Fonts of Windows, macOS and Linux in order of preference: Chinese first, then other scripts and symbols.
_SYSTEM_FONTS = (
    "msyh.ttc", "msyh.ttf", "simhei.ttf", "simsun.ttc", "pingfang.ttc", "hiragino sans gb.ttc", "stheiti light.ttc",
    "notosanscjk-regular.ttc", "notosanscjksc-regular.otf", "wqy-microhei.ttc", "wqy-zenhei.ttc",
    "droidsansfallbackfull.ttf", "malgun.ttf", "msgothic.ttc", "segoeui.ttf", "seguisym.ttf", "nirmala.ttf",
    "leelawui.ttf", "arial unicode.ttf", "dejavusans.ttf", "notosans-regular.ttf", "freeserif.ttf",
)  # fmt: skip
_FONT_PACKAGES = "noto_cjk_sans_otc", "noto_cjk_sans_jp_regular"  # Japanese shapes are better than no letters
_MOST_FACES = 64
_NEVER_A_CHARACTER = "\U0010ffff"


def load(path: str, size: int) -> ImageFont.FreeTypeFont:
    return (_few if _is_costly(path) else _many)(path, size, _face(path))


def _open(path: str, size: int, face: int) -> ImageFont.FreeTypeFont:
    # The basic layout engine is in every build of Pillow, so text is placed alike everywhere.
    return ImageFont.truetype(path, size, face, layout_engine=ImageFont.Layout.BASIC)


_many, _few = lru_cache(maxsize=64)(_open), lru_cache(maxsize=2)(_open)


@cache
def _is_costly(path: str) -> bool:
    """On Windows, Pillow holds two copies of a font for each size, unless its path is ASCII."""
    return os.name == "nt" and not path.isascii() and os.path.getsize(path) > 2**19


@cache
def _face(path: str) -> int:
    """The Simplified Chinese face of a collection, whose first is often Japanese; otherwise the first."""
    with suppress(OSError):
        for face in range(_MOST_FACES if path.lower().endswith((".ttc", ".otc")) else 0):
            if re.search(r"\b(SC|GB)\b", _open(path, 16, face).getname()[0] or ""):
                return face
    return 0


def check_file(path: Path) -> str:
    """Make sure that a file which a scene names is a font."""
    hint = "give the path of a .ttf, .otf or .ttc file, relative to the scene file."
    if not os.path.isfile(path):
        raise SceneError(f"there is no font file '{path}'", hint=hint)
    try:
        load(os.path.abspath(path), 16)
    except (OSError, ValueError):
        raise SceneError(f"'{path}' cannot be read as a font", hint=hint) from None
    return os.path.abspath(path)


@lru_cache(maxsize=8192)
def find(character: str, preferred: str | None = None) -> str | None:
    """The path of the first font that has a glyph for the character."""
    return next((path for path in _candidates(preferred) if _has_glyph(path, character)), None)


def require(text: str, preferred: str | None) -> None:
    """Refuse text that would come out as empty boxes."""
    for character in dict.fromkeys(text):
        if character != "\n" and find(character, preferred) is None:
            raise SceneError(
                f"no font here has the character '{character}' (U+{ord(character):04X})",
                hint='name a font that has it, as in font "myfont.ttf". For Chinese, Japanese and Korean you can '
                'install one: run pip install ".[cjk]" in the scenelang folder, which adds the extra scenelang[cjk].',
            )


def _candidates(preferred: str | None) -> Iterator[str]:
    if preferred:
        yield preferred
    yield BUILT_IN
    yield from _installed()


@cache
def _installed() -> list[str]:
    home = Path(os.path.expanduser("~"))  # which, unlike Path.home, does not fail if there is none
    folders = [
        Path(os.environ.get("WINDIR", "C:/Windows"), "Fonts"),
        *map(Path, ["/System/Library/Fonts", "/Library/Fonts", "/usr/share/fonts", "/usr/local/share/fonts"]),
        *(home / folder for folder in ["Library/Fonts", ".local/share/fonts", ".fonts"]),
    ]
    found = {
        name.lower(): os.path.join(parent, name)
        for folder in folders
        for parent, _, names in os.walk(folder)
        for name in names
    }
    paths = [found[name] for name in _SYSTEM_FONTS if name in found]
    for package in map(find_spec, _FONT_PACKAGES):
        if package and package.origin:
            paths += map(str, Path(package.origin).parent.glob("*.[ot]t[cf]"))
    return paths


def _has_glyph(path: str, character: str) -> bool:
    # A font draws one and the same box for every character that it lacks.
    try:
        font = load(path, 24)
        glyph, box = ((font.getlength(c), bytes(font.getmask(c))) for c in (character, _NEVER_A_CHARACTER))
    except (OSError, ValueError):
        return False
    return glyph != box or character == " "
