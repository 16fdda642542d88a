"""Our lexer against Lark's own, in every state of the parser."""

import re
from types import SimpleNamespace

import lark
from support import EXAMPLES

from scenelang.language.syntax.lexer import Lexer
from scenelang.language.syntax.parser import grammar

AWKWARD = (
    "{ } {} // //= ** **= * - --> -> .. ... 1..2 1.5 9x7 9x7+1 0x1f #f00 #note == = : , . ~ not is in @ $ 'a' f\"b\""
)


def first(tokens):
    try:
        return next(((token.type, token.value, token.start_pos, token.end_pos) for token in tokens), None)
    except lark.UnexpectedInput:
        return "refused"


def test_the_tokens_are_larks(rng, rounds):
    newlines = SimpleNamespace(always_accept=["_NEWLINE"], process=iter)
    plain = lark.Lark(grammar(), parser="lalr", start=["scene", "value"], postlex=newlines)
    lexer, examples = Lexer(plain), "".join(path.read_text("utf-8") for path in sorted(EXAMPLES.glob("*.scene")))
    starts = [found.start() for found in re.finditer(r"\w+|\W", examples)]
    table = plain.parse_interactive("", "scene").parser_state.parse_conf.states
    for state in {frozenset(accepted): state for state, accepted in table.items()}.values():
        for text in AWKWARD.split() + [examples[start : start + 20] for start in rng.sample(starts, 60 * rounds)]:
            parser = plain.parse_interactive(text, "scene")
            parser.parser_state.state_stack[:] = [state]
            assert first(lexer.tokens(text, parser)) == first(parser.lexer_thread.lex(parser.parser_state)), text
