"""Run Lark over a source, and hand back the tree that `builder` makes as it goes."""

import os
import re
import sys
from functools import cache, cached_property
from pathlib import Path
from types import NoneType
from typing import Any

from lark import Lark, Token, UnexpectedInput
from lark.parsers.lalr_interactive_parser import InteractiveParser

from scenelang.base import limits
from scenelang.base.diagnostics import SceneError
from scenelang.base.resources import shipped
from scenelang.language.words.clauses import BY_SPELLING, Flag, Words
from scenelang.language.words.statements import NO_VALUES, RESERVED
from scenelang.language.words.validators import Validator

from . import lookalikes, strings
from .builder import Builder, span_of
from .lexer import Lexer
from .nodes import Block, Expression

_OPENERS = {"OPEN", "OPEN_LIST", "OPEN_DICT", "OPEN_BLOCK"}
_CLOSERS = {"CLOSE", "CLOSE_LIST", "CLOSE_BLOCK"}
_STATEMENT_STARTS_AFTER = {"_NEWLINE", "_SEMICOLON", "OPEN_BLOCK"}
_GOES_ON = re.compile(r"(?:\s|#.*|//.*)*+(?:\{|(?P<word>else|elif)\b)", re.IGNORECASE)
_FREE_WORDS = {
    "return": "RETURN",
    "continue": "CONTINUE",
    "pie": "ROUND_SHAPE",
    "reflect": "CLIP",
    "viewport": "VIEWPORT",
    "title": "CAPTION",
    "label": "CAPTION",
}
_MAY_BE_ALONE = {word for word, clause in BY_SPELLING.items() if clause.alone}
_ALSO_NAMES = RESERVED - NO_VALUES
_ARROW_FOLLOWS = re.compile(r"""[^\n;}#"']*(?:->|→)""")
_HAS_CORNERS = re.compile(rf"[ \t]*[-0-9(]|{_ARROW_FOLLOWS.pattern}")
_NEXT = re.compile(r"[ \t]*(?:(?P<end>[\n;{}#]|$)|(?P<word>\w+)(?P<after>[ \t]*=|[ \t]+[\[(\"'.]|[ \t]+[-#]?\w+)?)")
_INDEX = r"\[(?:\[[^\n\]]*\]|[^\n\]])*+\][ \t]*"
_CHANGED = re.compile(rf"[ \t]*(?:(?:{_INDEX})*(?:(?:\*\*|//|<<|>>|[-+*/%^&|])?=(?!=))|,|\.[^\W\d])")
_LAMBDAS_NAMES = re.compile(r"[ \t]+\w+(?:[ \t]*,[ \t]*\w+)*[ \t]*:")
_DECLARATION = re.compile(r"(?i)\b(?:(?:let|param|for|lambda)\b[^=:;{\n]*|def\b[^{\n]*)")
_INDEXED = re.compile(r"[ \t]*\[")
_CALLED = re.compile(r"[ \t]*\(")


class _OwnWords:
    """Tells whether a word that is not reserved is, at some place, one of the scene's own names."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._is_function: dict[str, bool] = {}

    def holds(self, word: str, end: int) -> bool:
        if _CHANGED.match(self._text, end):
            return True
        if word.lower() in ("title", "label") and _INDEXED.match(self._text, end):
            return True
        if word.lower() == "pie":
            return bool(_CALLED.match(self._text, end) and not _ARROW_FOLLOWS.match(self._text, end))
        if word not in self._is_function:
            definition = rf"(?m)(?:^|[;{{])[ \t]*(?i:def)[ \t]+{word}[ \t]*\("
            self._is_function[word] = bool(re.search(definition, self._text))
        return self._is_function[word] and bool(_CALLED.match(self._text, end))

    def is_changed(self, word: str, end: int) -> bool:
        """Whether the word of a statement stands for a name here, as in `scale *= 2`."""
        return bool(_CHANGED.match(self._text, end)) and word in self._declared

    @cached_property
    def _declared(self) -> set[str]:
        return set(re.findall(r"\w+", " ".join(_DECLARATION.findall(self._text))))

    def has_no_value(self, end: int) -> bool:
        """Whether a clause that may have a value has none. `hatch a` is followed by one, and `hatch a 5` is not."""
        following = _NEXT.match(self._text, end)
        if not following or not following["word"]:
            return bool(following)
        word, after = following["word"], (following["after"] or "").strip().lower()
        if word.lower() not in BY_SPELLING or word not in self._declared:
            return word.lower() in BY_SPELLING
        is_flag = isinstance(BY_SPELLING[word.lower()].takes, Flag)
        value_follows = bool(after) and after not in ("if", "and", "or")
        return value_follows and not is_flag and not self.has_no_value(following.end("word"))

    def statement_goes_on(self, previous: Token, line_end: int) -> bool:
        """Whether the next line starts with something that belongs to the statement before."""
        found = _GOES_ON.match(self._text, line_end)
        if found and found["word"] and previous.type != "CLOSE_BLOCK":
            return False
        return found is not None and not (found["word"] and self.holds(found["word"], found.end()))


def parse_scene(text: str) -> Block:
    scene: Block = _parse(text, "scene", 0)
    return scene


def parse_value(text: str, offset: int = 0) -> Expression:
    """Parse one value, which stands at `offset` in its source."""
    value: Expression = _parse(text, "value", offset)
    return value


def _parse(typed: str, start: str, offset: int) -> Any:
    lark = _lark()
    text = lookalikes.normalize(typed, lark.get_terminal("STRING").pattern.value)
    parser = lark.parse_interactive(start=start)
    feed = parser.parser_state.feed_token
    own_words = _OwnWords(text)
    head = previous = None
    unclosed: list[Token] = []
    joining = False
    token: Any  # Lark's types allow for a token with no place
    try:
        for token in _lexer().tokens(text, parser):
            kind = token.type
            if kind == "_NEWLINE":
                if previous is None or previous.type == "_NEWLINE" or joining:
                    continue
                in_brackets = bool(unclosed) and unclosed[-1].type != "OPEN_BLOCK"
                if in_brackets or previous.type == "_ARROW" or own_words.statement_goes_on(previous, token.end_pos):
                    joining = True
                    continue
            elif previous is None or previous.type in _STATEMENT_STARTS_AFTER:
                head = token
                if kind == "NAME" and start == "scene" and token.lower() in _FREE_WORDS:
                    kind = token.type = "NAME" if own_words.holds(token, token.end_pos) else _FREE_WORDS[token.lower()]
                elif token.lower() in _ALSO_NAMES and own_words.is_changed(token, token.end_pos):
                    kind = token.type = "NAME"
                if kind == "ROUND_SHAPE" and token.lower() != "circle" and _HAS_CORNERS.match(text, token.end_pos):
                    kind = token.type = "SHAPE"
            elif kind == "VALUE_CLAUSE" and token.lower() in _MAY_BE_ALONE and own_words.has_no_value(token.end_pos):
                kind = token.type = "FLAG"
            elif kind == "_IN" and _tests_membership(parser, head, unclosed):
                kind = token.type = "OPERATOR"
            elif kind == "NAME" and token.lower() == "lambda" and _LAMBDAS_NAMES.match(text, token.end_pos):
                kind = token.type = "LAMBDA"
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
        from .errors import Place, explain

        # The fault is whatever follows the last token that the parser took.
        place = Place(" " * offset + text, " " * offset + typed, previous, head, unclosed, joining, start == "value")
        raise explain(place, parser.accepts()) from None  # type: ignore[no-untyped-call]


def _tests_membership(parser: InteractiveParser, head: Token | None, unclosed: list[Token]) -> bool:
    """Whether an `in` is the operator, and not part of a `for` or a `param`."""
    in_brackets = bool(unclosed) and unclosed[-1].type != "OPEN_BLOCK"
    return "OPERATOR" in parser.choices() and (in_brackets or head is None or head.type != "PARAM")  # type: ignore[no-untyped-call]


def grammar() -> str:
    """The grammar's file, and a terminal for each form of clause."""
    terminals = {Validator: "VALUE_CLAUSE", Words: "WORD_CLAUSE", Flag: "FLAG", NoneType: "USING"}
    lines = [(shipped("grammar") / "scene.lark").read_text(encoding="utf-8")]
    for form, terminal in terminals.items():
        words = (word for word, clause in BY_SPELLING.items() if type(clause.takes) is form)
        lines.append(rf"{terminal}.2: /({'|'.join(words)})\b/i")
    return "\n".join([*lines, ""])


@cache
def _lark() -> Lark:
    """Its own lexer is never run, so it is given the one that costs least to set up."""
    options = {"parser": "lalr", "start": ["scene", "value"], "transformer": Builder(), "lexer": "basic"}
    try:
        return Lark(grammar(), cache=str(_cache_file()), **options)
    except Exception:  # an unusable cache, in whatever way, only costs time
        return Lark(grammar(), **options)


@cache
def _lexer() -> Lexer:
    return Lexer(_lark())


def _cache_file() -> Path:
    """Where the parser's tables are kept. They are a pickle, so the folder must be the user's own."""
    caches = os.environ.get("LOCALAPPDATA" if os.name == "nt" else "XDG_CACHE_HOME")
    folder = Path(caches or Path.home() / ".cache", "scenelang")
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder / f"grammar-{sys.implementation.cache_tag}.cache"
