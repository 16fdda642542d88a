"""The language's own tables, in the form that the editor's completion and help read."""

from typing import Any

from scenelang.algorithms.catalog import FAMILIES, spelled
from scenelang.base import colors
from scenelang.language.runtime import builtins
from scenelang.language.syntax import clauses
from scenelang.language.words import meanings, vocabulary


def words() -> dict[str, list[str]]:
    """For colouring."""
    return {
        "statement": [*vocabulary.RESERVED, *vocabulary.FREE_WORDS, "else", "in", "step", "onto"],
        "clause": sorted({word for statement in clauses.TAKEN for word in clauses.words_of(statement)}),
        "algorithm": sorted({name for family in FAMILIES.values() for name in family}),
    }


def language() -> dict[str, Any]:
    return {
        "statements": {
            word: {"help": meanings.STATEMENTS[word], "example": example}
            for word, example in (vocabulary.EXAMPLES | vocabulary.FREE_WORDS).items()
        },
        "clausesOf": {statement: clauses.words_of(statement) for statement in clauses.TAKEN},
        "clauses": {
            word: {"help": meaning, "words": clauses.WORDS.get(word), "isFlag": word in clauses.FLAGS}
            for word, meaning in meanings.CLAUSES.items()
        },
        "colorClauses": clauses.COLORS,
        "algorithmsOf": {s: _algorithms(s) for s, taken in clauses.TAKEN.items() if "using" in taken},
        "functions": {
            name: {"help": meanings.FUNCTIONS.get(name, ""), "example": builtin.usage}
            for name, builtin in builtins.FUNCTIONS.items()
        },
        "colors": {name: colors.unpack(max(colors.parse(name), 0)) for name in colors.NAMES},
    }


def _algorithms(statement: str) -> dict[str, Any]:
    return {
        name: {
            "help": f"{algorithm.summary[0].upper()}{algorithm.summary[1:]}.",
            "options": {key: [spelled(key, word) for word in own] for key, own in algorithm.options.items()},
        }
        for family in reversed(clauses.families_of(statement, []))
        for name, algorithm in FAMILIES[family].items()
    }
