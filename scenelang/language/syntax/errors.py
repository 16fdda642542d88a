"""Say in a beginner's words why the parser stopped."""

import re
from typing import NamedTuple

from lark import Token

from scenelang.algorithms.catalog import FAMILIES
from scenelang.base import colors
from scenelang.base.diagnostics import SceneError, Span
from scenelang.base.phrases import listed, shortened, suggestion
from scenelang.language.words import clauses, statements
from scenelang.language.words.foreign import WRITTEN_OTHERWISE

from . import rewrites
from .builder import span_of
from .lookalikes import QUOTES
from .precedence import NOT_A_COMMENT

_GAP = re.compile(r"(?:[ \t]|#.*|(?<![^\n])[ \t]*//.*)*+")
_GAP_OVER_LINES = re.compile(r"(?:(?<![^\n])[ \t]*//.*|\s|#.*)*+")
_PIECE = re.compile(r"""[^\W\d]\w*|[0-9]+(?:\.[0-9]+)?|"[^"\n]*"|->|&&|\|\||[-+*/=!<>]=|\.\.|.|""")

_DUE = [
    ("NUMBER", "a value"), ("WORD", "a word"), ("NAME", "a name"), ("OPEN_BLOCK", "'{'"), ("EQUAL", "'='"),
    ("CLOSE", "')'"), ("CLOSE_LIST", "']'"), ("_IN", "'in'"), ("COLON", "':'"), ("OPEN", "'('"),
]  # fmt: skip

# Habits from other languages, each as a pattern for the place where the parser stops.
_HABITS = [
    (r"&&", "write 'and' for '&&'."),
    (r"\|\|", "write 'or' for '||'."),
    (r"![rsa]\b *(?::|$)", 'leave it out, as in "{name}".'),
    (r"!(?!=)", "write 'not' for '!'."),
    (r"(?<=[0-9]) *~ *[0-9]|~ *[0-9]", "a range has two dots, as in 0..9."),
    (r"xor\b", "xor is a function, as in xor(a, b)."),
    (r"@", "for a product of vectors write dot(p, q), and for one of matrices a function of your own."),
    (r":=", "give the name its value first, in a 'let' of its own."),
    (
        r"(?<=[(\[{, ])\*\*?(?:[^\W\d]|[(\[])",
        "a * spreads only the values of a call. Name each value, join lists with +, or slice them as in xs[1:].",
    ),
    (r"(?<=[0-9])[jJ]\b", WRITTEN_OTHERWISE["complex"]),
    (r"(?<=\b[rRuU])[\"']", "leave out the letter: a backslash stays as it is, except before n, a quote or a brace."),
    (r"(?<=\b[bB])[\"']", WRITTEN_OTHERWISE["bytes"]),
    (
        r"(?<=\"\")\"|(?<='')'",
        "a string has one line and one quote at each end. Write \\n for a line break, and # for a comment.",
    ),
    (r"(?:(?<=[\"'])|(?<=[\"'] ))[\"']", "join two strings with +."),
    (r": *(?:int|float|str|bool|list|dict|tuple)\b|-> *(?:int|float|str|bool|list|None)\b", "leave the type out."),
    (r":\s*$|:\s+[a-z]", "a block goes between braces, as in if n > 0 { point n,0 }."),
    (r"(?<=-) *>|=>|(?<==)>", "the arrow is written ->, with nothing between its two characters."),
    (r"/\*|(?<=/)\*", "a comment starts with # and runs to the end of the line."),
    (r"(?<=\.)\.|\.{3}|…", "a range has two dots, as in 0..9."),
    (
        r"(?<=[0-9]), *[0-9.]+ *(?:$|[a-z])",
        "a point has two numbers, with -> before the next. A colour is rgb(255, 0, 0).",
    ),
    (r"(?<=[0-9.])[fF]\b", "leave out the f: every number can have a fraction."),
    (r"\\ *$", "leave it out: a statement goes on in the next line inside ( ) or [ ]."),
    (r"°", "angles in statements are degrees already, so leave the sign out."),
    (r"[²³]", "write a power with ^, as in x^2."),
    (r"(?<=[0-9])px\b", "lengths are pixels already, so leave 'px' out."),
    (r"(?<=[0-9)])\(|(?<=[0-9])(?:pi|[a-zπ])\b", "write the * of a product, as in 2 * x."),
]


class Place(NamedTuple):
    """What the parser had read when it stopped."""

    text: str
    typed: str  # the same, with its look-alikes as they were typed
    previous: Token | None  # the last token that it took
    head: Token | None  # the first token of the statement
    unclosed: list[Token]
    joining: bool  # whether it has passed line ends since `previous`
    in_string: bool


def explain(place: Place, accepts: set[str]) -> SceneError:
    after = span_of(place.previous)[1] if place.previous is not None else len(place.text) - len(place.text.lstrip())
    at_start = "SHAPE" in accepts or (place.previous is not None and place.previous.type == "_NEWLINE")
    gap = (_GAP_OVER_LINES if place.joining or at_start else _GAP).match(place.text, after)
    piece = gap and _PIECE.match(place.text, gap.end())
    assert piece, "both patterns match the empty string"
    found, span = piece[0], piece.span()
    shown = f"'{shortened(place.typed[span[0] : span[1]])}'"
    head = "" if place.head is None or place.in_string or at_start else place.head.lower()

    if "HEX" in accepts and (code := re.compile(r"[ \t]*(#\w+)").match(place.text, after)):
        return SceneError(f"'{shortened(code[1])}' is not a colour", code.span(1), colors.HEX_ADVICE)
    if found and found in QUOTES and "STRING" in accepts:
        return SceneError("this string is never closed", span, "end it on the same line, with the same kind of quote.")
    if not place.in_string and (rewrite := rewrites.from_c(place.text, span[0])):
        return SceneError(rewrite.problem, rewrite.span, f"write it like this: {rewrite.code}")
    if error := _unbalanced(place, found, span, at_start):
        return error
    if at_start:
        return _cannot_start(found, shown, span)
    if head and place.head is not None and (error := _bad_head(place, place.head, found)):
        return error

    hint = _hint(place, head, found, span)
    if re.search(r"(?i)\b(d0|order) *=[^\"'(),\n]*$", place.text[max(0, span[0] - 40) : span[0]]) and place.unclosed:
        hint = "put the value in quotes, as in d0='3-2r' or order='+x -x +y -y'."
    if found.isidentifier() and "FLAG" in accepts and head in clauses.TAKEN:
        hint = hint or _clause_hint(head, found, str(place.previous))
        return SceneError(f"'{head}' has no clause called {shown}", span, hint)
    hint = hint or _usage(head)
    due = next((words for terminal, words in _DUE if terminal in accepts), None)
    could_end = ("OPERATOR" in accepts and due == "'('") or ("FLAG" in accepts and "OPEN_BLOCK" not in accepts)
    if found and (due is None or could_end):
        return SceneError(f"{shown} cannot stand here", span, hint)
    if found:
        return SceneError(f"{due} should come here, not {shown}", span, hint)
    message = f"{due or 'something'} is missing after '{shortened(place.previous or '')}'"
    return SceneError(message, (after, after), hint)


def _unbalanced(place: Place, found: str, span: Span, at_start: bool) -> SceneError | None:
    if not place.unclosed:
        if found and found in ")]}":
            return SceneError(f"this '{found}' closes nothing", span, "remove it, or add the bracket that opens it.")
        return None
    opener = place.unclosed[-1]
    closer = {"(": ")", "[": "]", "{": "}"}[opener]
    ran_out = span[0] == len(place.text) and (at_start or opener != "{" or "}" not in place.text[opener.end_pos :])
    ran_on = opener != "{" and place.joining and found.lower() in statements.RESERVED
    ran_on |= opener != "{" and place.previous is not None and place.previous.lower() in statements.RESERVED_STATEMENTS
    if ran_out or ran_on or (found in tuple(")]}") and found != closer):
        return SceneError(f"this '{opener}' is never closed", span_of(opener), f"add the '{closer}' that ends it.")
    return None


def _cannot_start(found: str, shown: str, span: Span) -> SceneError:
    hint = "a statement starts with a word such as line, circle or let, and a comment with #."
    if found in ("->", "→"):
        hint = "to go on in the next line, put the -> at the end of the line before."
    return SceneError(f"a statement cannot start with {shown}", span, hint)


def _bad_head(place: Place, head: Token, found: str) -> SceneError | None:
    """The fault may be the statement's first word, though the parser stopped later."""
    word, alone = head.lower(), place.previous is head
    if word in statements.RESERVED and alone and found == "=":
        hint = f"choose another, such as my_{word}."
        if word not in statements.NO_VALUES:
            hint = f"make the name first, with let {head} = ... For the statement, {statements.usage(word)}"
            return SceneError(f"there is no '{head}' to change", span_of(head), hint)
        return SceneError(f"'{head}' starts a statement, so it cannot be a name", span_of(head), hint)
    if head.type in ("OPEN", "OPEN_LIST") and "=" not in place.text[head.end_pos :].partition("\n")[0]:
        return _cannot_start(head, f"'{head}'", span_of(head))
    if head.type != "NAME":
        return None
    if not alone and (word == "print" or re.search(rf"(?i:def)[ \t]+{head}[ \t]*\(", place.text)):
        return None
    rest = place.text[head.end_pos :].lstrip(" \t")
    if rest.startswith(("=", "+=", "-=", "*=", "/=", "%=", "//=", "++")):
        return None
    meant = statements.meant_by(head.value)
    if word in ("else", "elif"):
        hint = f"'{word}' goes straight after the '}}' of an 'if'."
    elif word in WRITTEN_OTHERWISE:
        hint = WRITTEN_OTHERWISE[word]
    elif word == "print" and alone:
        hint = 'write print(x) to see a value while debugging, or text "hello" at 0,0 to draw words.'
    elif rest.rstrip().endswith(".scene"):
        hint = "this is read as the scene's own text. To read a file, use render_file, or leave out -e."
    elif meant and not rest.startswith(("[", ".", ",")):
        hint = statements.offer(meant)
    elif alone and rest[:1] in tuple("+-*/^}"):
        hint = "a value alone does nothing. To give it back from a function, write 'return' before it."
    elif alone:
        hint = f"statements start with {listed(statements.RESERVED_STATEMENTS)}; comments start with #."
    else:
        return None
    return SceneError(f"no statement is called '{shortened(head.value)}'", span_of(head), hint)


def _hint(place: Place, head: str, found: str, span: Span) -> str | None:
    line_so_far = place.text[place.text.rfind("\n", 0, span[0]) + 1 : span[0]]
    if " //" in line_so_far or found == "/" and place.text.startswith("//", span[0]):
        return NOT_A_COMMENT
    for pattern, remedy in _HABITS:
        if any(re.compile(pattern, re.MULTILINE).match(text, span[0]) for text in (place.text, place.typed)):
            return remedy
    if place.unclosed and place.unclosed[-1].type == "OPEN_DICT":
        return _dict_hint(place, head, found, span[0])
    if re.search(r", *[^\W\d]+ *$", line_so_far) and str(place.previous).lower() in clauses.TAKEN["pen"]:
        return "put only a space between clauses, with no comma."
    if found == "=" and head not in (*clauses.TAKEN, "if", "while", "") and re.search(r"\w *= *\w+ *$", line_so_far):
        return "give each name its value in a statement of its own, or write a, b = 0, 0."
    if found == "=" and head in ("if", "while"):
        return "write == to compare two values."
    if re.search(r"(?i)\S +if [^{]*$", line_so_far) and not re.search(r"(?i)else", line_so_far) and head != "if":
        return "a choice between values is 'a if c else b'. An 'if' statement starts on a new line, or after ';'."
    if found == "=" and place.in_string:
        return 'write the name before the braces, as in "x={x}". To compare two values, write ==.'
    if found == "=" and place.unclosed and place.unclosed[-1] == "(":
        return "to compare two values, write ==."
    if found == "," and head == "for":
        return "put the items in square brackets, as in for x in [1, 2, 3]."
    if found == "," and place.unclosed and re.search(r"\w\(.*\bfor\b", line_so_far):
        return "before further values, put square brackets round this one, as in min([f(x) for x in xs], default=0)."
    if found == "," and head in ("ellipse", "arc", "pie") and re.fullmatch(r" *\w+ [^,=]+,[^,=]+", line_so_far):
        return f"put -> between the two corners of its box, as in {head} 0,0 -> 20,10."
    if found.lower() == "rotate" and head == "text":
        return 'to turn the letters, write text "Aa" angle 90.'
    if found.lower() in statements.RESERVED_STATEMENTS:
        return f"start '{found}' on a new line, or put ';' before it."
    return None


def _dict_hint(place: Place, head: str, found: str, start: int) -> str:
    """These braces stand where a value is due, so they were read as a dict."""
    if str(place.previous).lower() in statements.STATEMENTS:
        return "a function that runs statements has no '=' before its '{'." if head == "def" else _usage(head)
    inside = place.text[place.unclosed[-1].end_pos : start]
    if found in (",", "}", "for") and ":" not in inside:
        return f"for a list, use square brackets. Otherwise, {WRITTEN_OTHERWISE['set']}"
    return 'write a dict like this: {"pos": p, "life": 3}'


def _clause_hint(head: str, found: str, previous: str) -> str:
    word = found.lower()
    if previous.lower() + word in colors.NAMES:
        return f"write it as one word: {previous.lower()}{word}."
    if word in colors.NAMES and "color" in clauses.TAKEN[head]:
        return f"write 'color {word}'."
    if any(word in family for family in FAMILIES.values()):
        return f"write 'using {word}'."
    usual = {"radius": "r", "center": "at", "centre": "at", "x": "at", "thickness": "width", "with": "using"}
    return suggestion(usual.get(word, word), clauses.TAKEN[head], clauses.advice(head))


def _usage(head: str) -> str:
    if head in statements.STATEMENTS:
        return statements.usage(head)
    return "a value looks like 3, (1, 2), red or 2 * sin(x)."
