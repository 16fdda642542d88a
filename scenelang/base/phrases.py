"""Small pieces of sentences, and the guess at what a mistyped word meant."""

from collections.abc import Iterable


def near_miss(word: str, known: Iterable[str]) -> str | None:
    """The known word that was most likely meant, if a slip of the fingers can explain the difference."""
    from difflib import get_close_matches

    word = word.lower()[:80]
    spellings = {name.lower(): name for name in known}
    for match in get_close_matches(word, spellings, 5, 0.5):
        length = max(len(word), len(match))
        slips = _slips(word, match)
        is_cut_short = len(word) >= 3 and match.startswith(word)
        # Two slips make another word of a short one, and so does one in a first letter together with any other.
        if is_cut_short or slips <= 1 or (word[0] == match[0] and slips <= (length + 2) // 4):
            return spellings[match]
    return None


def _slips(one: str, other: str) -> int:
    """How many letters must be added, dropped, changed or exchanged with the next to make one word the other."""
    rows = [list(range(len(other) + 1))]
    for i, letter in enumerate(one, 1):
        row = [i]
        for j, theirs in enumerate(other, 1):
            fewest = min(row[-1] + 1, rows[-1][j] + 1, rows[-1][j - 1] + (letter != theirs))
            if i > 1 and j > 1 and (letter, one[i - 2]) == (other[j - 2], theirs):
                fewest = min(fewest, rows[-2][j - 2] + 1)
            row.append(fewest)
        rows.append(row)
    return rows[-1][-1]


def suggestion(word: str, known: Iterable[str], advice: str = "") -> str:
    """A hint that offers the near miss, if there is one, and then the advice."""
    guess = near_miss(word, known)
    return f"did you mean '{guess}'? {advice}".strip() if guess else advice


def listed(words: Iterable[str], last: str = "or") -> str:
    """Join words as a sentence does: 'a, b or c'."""
    *others, final = words
    return f"{', '.join(others)} {last} {final}" if others else final


def counted(count: int, noun: str) -> str:
    """A number with its noun: '1 pixel', '1,200 pixels'."""
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def shortened(text: str, length: int = 40) -> str:
    return text if len(text) <= length else text[: length - 3] + "..."
