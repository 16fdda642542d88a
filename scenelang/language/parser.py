"""Run Lark over a source, and hand back the tree that `builder` makes as it goes."""

import gc
import os
import re
import sys
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, UnexpectedInput
from lark.lark import PostLex

from .. import limits
from ..diagnostics import SceneError
from ..resources import shipped
from . import lookalikes, strings
from .builder import Builder, span_of
from .expressions import Expression
from .statements import Block
from .syntax_errors import Place, explain

_OPENERS = {"OPEN", "OPEN_LIST", "OPEN_BLOCK"}
_CLOSERS = {"CLOSE", "CLOSE_LIST", "CLOSE_BLOCK"}
_STATEMENT_STARTS_AFTER = {"_NEWLINE", "_SEMICOLON", "OPEN_BLOCK"}
_GOES_ON = re.compile(r"(?:\s|#.*|//.*)*+(?:\{|else\b(?!\s*=))", re.IGNORECASE)


class _SeeEveryNewline(PostLex):
    """Lets the lexer pass a line end at any place, so that `_parse` can judge it."""

    always_accept = ("_NEWLINE",)

    def process(self, stream: Iterator[Token]) -> Iterator[Token]:
        return stream


def parse_scene(text: str) -> Block:
    # A long file makes millions of small objects and no cycles; the collector would only keep rescanning them.
    collecting = gc.isenabled()
    gc.disable()
    try:
        scene: Block = _parse(text, "scene", 0)
        return scene
    finally:
        if collecting:
            gc.enable()


def parse_value(text: str, offset: int = 0) -> Expression:
    """Parse one value, which stands at `offset` in its source."""
    value: Expression = _parse(text, "value", offset)
    return value


def _parse(typed: str, start: str, offset: int) -> Any:
    lark = _lark()
    text = lookalikes.normalize(typed, lark.get_terminal("STRING").pattern.value)
    parser = lark.parse_interactive(text, start)
    feed = parser.parser_state.feed_token
    head = previous = None
    unclosed: list[Token] = []
    joining = False
    try:
        for token in parser.lexer_thread.lex(parser.parser_state):  # type: ignore[no-untyped-call]
            kind = token.type
            if kind == "_NEWLINE":
                if previous is None or previous.type == "_NEWLINE" or joining:
                    continue
                in_brackets = bool(unclosed) and unclosed[-1].type != "OPEN_BLOCK"
                if in_brackets or previous.type == "_ARROW" or _GOES_ON.match(text, token.end_pos):
                    joining = True
                    continue
            elif previous is None or previous.type in _STATEMENT_STARTS_AFTER:
                head = token
            if kind == "NAME" and text is not typed:
                token.value = lookalikes.name_as_typed(typed[token.start_pos : token.end_pos])
            if offset:
                token.start_pos += offset
                token.end_pos += offset
            if kind == "STRING":
                token.value = strings.parse(token.value, token.start_pos, parse_value)
            feed(token)
            if kind in _OPENERS:
                unclosed.append(token)
                if len(unclosed) > limits.NESTING:
                    message = f"blocks and brackets are nested past the limit of {limits.NESTING}"
                    raise SceneError(message, span_of(token), "move the inner part into a 'def'.")
            elif kind in _CLOSERS:
                unclosed.pop()
            previous, joining = token, False
        return feed(Token("$END", "", offset + len(text)), True)
    except UnexpectedInput:
        # The fault is whatever follows the last token that the parser took.
        place = Place(" " * offset + text, " " * offset + typed, previous, head, unclosed, joining, start == "value")
        raise explain(place, parser.accepts()) from None  # type: ignore[no-untyped-call]


@cache
def _lark() -> Lark:
    grammar = (shipped("grammar") / "scene.lark").read_text(encoding="utf-8")
    options = {"parser": "lalr", "start": ["scene", "value"], "transformer": Builder(), "postlex": _SeeEveryNewline()}
    try:
        return Lark(grammar, cache=str(_cache_file()), **options)
    except Exception:  # an unusable cache, in whatever way, only costs time
        return Lark(grammar, **options)


def _cache_file() -> Path:
    """Where the parser's tables are kept. They are a pickle, so the folder must be the user's own."""
    own = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME")
    folder = Path(own or Path.home() / ".cache", "scenelang")
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder / f"grammar-{sys.implementation.cache_tag}.cache"
