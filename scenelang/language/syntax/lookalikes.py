"""Make what a Chinese keyboard or a word processor types mean what it looks like.

One character always becomes one character, so places in the result are places in the source.
"""

import re
import unicodedata

QUOTES = "\"'“”＂‘’＇"

_PLAIN = {
    look: plain
    for looks, plain in [
        ("。", "."), ("、", ","), ("【〔", "["), ("】〕", "]"), ("「『", "{"), ("」』", "}"), ("《〈", "<"),
        ("》〉", ">"), ("−–—‐‑", "-"), ("×", "*"), ("÷", "/"), ("⟶➔➜", "→"),
        ("²³", "?"),  # Python counts these as letters, and x² must not pass for a name
    ]
    for look in looks
}  # fmt: skip


def normalize(text: str, string_pattern: str) -> str:
    """Replace look-alikes everywhere but in strings."""
    if text.isascii() and "\f" not in text:
        return text
    return re.sub(rf"(?:{string_pattern})|(?P<odd>[^\t\n -~])", _replace, text)


def _replace(match: re.Match[str]) -> str:
    character = match["odd"]
    if character is None or character in QUOTES:
        return match[0]
    if "！" <= character <= "～":
        return unicodedata.normalize("NFKC", character)
    category = unicodedata.category(character)
    if category in ("Zs", "Cf") or character == "\f":
        return " "
    if category in ("Mn", "Mc"):
        return "_"  # an accent or a vowel sign goes on with its name; `name_as_typed` puts it back
    return _PLAIN.get(character, character)


def name_as_typed(typed: str) -> str:
    """One spelling for a name, however its letters and accents were entered."""
    return unicodedata.normalize("NFKC", typed)


def word_of(typed: str) -> str:
    """One spelling for a word of the language, in which letter case does not matter."""
    return typed.casefold().replace("ı", "i").replace("\u0307", "")  # İ and ı match /i/i
