"""Sentences with mathematics in them.

Wherever a document takes a string, a plain one is shown just as it is, so users' text needs no care.
"""

from collections.abc import Iterable, Sequence
from string import Formatter
from typing import Self


class Formula(str):
    """Mathematics in ASCII, as `maths` reads it."""


class Phrase(str):
    """As a string it is what a terminal shows. On paper it is its parts: plain strings and formulas."""

    parts: tuple[str, ...]

    def __new__(cls, parts: Iterable[str], in_ascii: str | None = None) -> Self:
        parts = list(parts)
        phrase = super().__new__(cls, "".join(parts) if in_ascii is None else in_ascii)
        phrase.parts = tuple(inner for part in parts for inner in parts_of(part))
        return phrase


class Advice(str):
    """A remark on our options, which has no place in what is handed in."""


def on_paper(text: str) -> Phrase:
    """What plain text does without."""
    return Phrase([text], "")


def parts_of(text: str) -> Sequence[str]:
    return text.parts if isinstance(text, Phrase) else [text]


def said(template: str, /, **places: object) -> Phrase:
    """Fill the places in braces. What the template has between dollar signs is a formula."""
    parts: list[str] = []
    for number, piece in enumerate(template.split("$")):
        if number % 2:
            parts.append(Formula(piece.format(**places)))
            continue
        for words, name, _, _ in Formatter().parse(piece):
            value = places[name] if name else ""
            parts += [words, value if isinstance(value, str) else str(value)]
    return Phrase(filter(None, parts))


def joined(phrases: Iterable[str], separator: str = " ") -> Phrase:
    return Phrase([part for phrase in phrases for part in (separator, phrase)][1:])


def listing(phrases: Iterable[str]) -> str:
    """As a sentence joins them: 'a, b and c'."""
    *others, last = phrases
    return said("{others} and {last}", others=joined(others, ", "), last=last) if others else last
