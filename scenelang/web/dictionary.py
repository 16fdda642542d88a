"""The language's own tables, in the form that the editor's completion and help read."""

from typing import Any

from scenelang.algorithms.catalog import ALGORITHMS, FAMILIES
from scenelang.base import colors
from scenelang.language.analysis.name_errors import SCENE_VALUES
from scenelang.language.runtime.values import NAMED
from scenelang.language.words import validators
from scenelang.language.words.builtins import FUNCTIONS, METHODS
from scenelang.language.words.clauses import CLAUSES, TAKEN, Clause, Flag, Words
from scenelang.language.words.functions.builtin import Builtin
from scenelang.language.words.statements import RESERVED, STATEMENTS


def words() -> dict[str, list[str]]:
    """For colouring."""
    return {
        "statement": sorted({*RESERVED, *STATEMENTS, "else", "in", "step", "onto"}),
        "clause": sorted(CLAUSES),
        "algorithm": sorted({algorithm.name for algorithm in ALGORITHMS}),
    }


def language() -> dict[str, Any]:
    return {
        "statements": {
            word: {"help": keyword.help, "example": keyword.example} for word, keyword in STATEMENTS.items()
        },
        "clausesOf": TAKEN,
        "clauses": {word: _clause(clause) for word, clause in CLAUSES.items()},
        "colorClauses": [word for word, clause in CLAUSES.items() if clause.takes is validators.COLOR],
        "algorithmsOf": {statement: _algorithms(statement) for statement, taken in TAKEN.items() if "using" in taken},
        "functions": _described(FUNCTIONS),
        "methods": _described(METHODS),
        "values": [*filter(str.isascii, NAMED), *SCENE_VALUES],
        "colors": {name: colors.unpack(max(colors.parse(name), 0)) for name in colors.NAMES},
    }


def _described(builtins: dict[str, Builtin]) -> dict[str, Any]:
    return {name: {"help": builtin.help, "example": builtin.usage} for name, builtin in builtins.items()}


def _clause(clause: Clause) -> dict[str, Any]:
    takes = clause.takes
    return {"help": clause.help, "words": takes if isinstance(takes, Words) else None, "isFlag": type(takes) is Flag}


def _algorithms(statement: str) -> dict[str, Any]:
    return {
        name: {
            "help": f"{algorithm.summary[0].upper()}{algorithm.summary[1:]}.",
            "options": {key: list(map(option.spelled, option.values)) for key, option in algorithm.options.items()},
        }
        for family in reversed(STATEMENTS[statement].families)
        for name, algorithm in FAMILIES[family].items()
    }
