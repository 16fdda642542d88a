"""Cut a source into the grammar's terminals, trying at each place only those that the parser can take there.

Lark's contextual lexer gives the same tokens. But it compiles one long pattern for each state that the parser comes
to, which is a tenth of a small scene's whole command. Here each terminal is compiled once.
"""

import re
from collections.abc import Callable, Collection, Iterator

from lark import Lark, Token, UnexpectedInput
from lark.lexer import TerminalDef
from lark.parsers.lalr_interactive_parser import InteractiveParser

_Trial = tuple[str, Callable[[str, int], re.Match[str] | None]]
"""A terminal's name, and what matches it at a place."""


class Lexer:
    def __init__(self, lark: Lark) -> None:
        self._terminals = sorted(lark.terminals, key=_precedence)
        self._ignored = set(lark.lexer_conf.ignore)
        self._trials_by_state: dict[int, list[_Trial]] = {}

    def tokens(self, text: str, parser: InteractiveParser) -> Iterator[Token]:
        """A line end passes at any place, so that the caller can judge it."""
        place = 0
        while place < len(text):
            state = parser.parser_state.position
            if state not in self._trials_by_state:
                self._trials_by_state[state] = self._trials(parser.choices())  # type: ignore[no-untyped-call]
            for name, match in self._trials_by_state[state]:
                if found := match(text, place):
                    if name not in self._ignored:
                        yield Token(name, found[0], place, end_pos=found.end())
                    place = found.end()
                    break
            else:
                raise UnexpectedInput

    def _trials(self, accepted: Collection[str]) -> list[_Trial]:
        names = {*accepted, *self._ignored, "_NEWLINE"}
        return [(one.name, re.compile(one.pattern.to_regexp()).match) for one in self._terminals if one.name in names]


def _precedence(terminal: TerminalDef) -> tuple[int, int, bool, int, str]:
    """By priority, and then the longer first. Fixed text wins over a pattern that is no longer."""
    pattern = terminal.pattern
    return -terminal.priority, -pattern.max_width, pattern.type != "str", -len(pattern.value), terminal.name
