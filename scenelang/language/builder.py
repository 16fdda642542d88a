"""Build the tree as Lark reduces: one method for each rule of the grammar.

What can be judged without running the scene is judged here, so it is reported even in a branch that never runs.
"""

import math
import re
from typing import Any

from lark import Token

from .. import colors, limits
from ..diagnostics import SceneError, Span, placed, shortened
from . import clauses, expressions, loops, operators, precedence, staging, statements, using, values, vocabulary
from .calls import Call
from .expressions import Arithmetic, Constant, Expression, Name
from .shapes import DrawShape
from .statements import Block, Statement
from .values import Color, Point

Parts = list[Any]


def span_of(token: Token) -> Span:
    return token.start_pos or 0, token.end_pos or 0


def _word(token: Token) -> str:
    return token.casefold().replace("ı", "i").replace("\u0307", "").replace("-", "_")  # İ and ı match /i/i


def _new_name(token: Token) -> str:
    name: str = token.value
    if name.lower() in vocabulary.RESERVED:
        role = "starts a statement" if name.lower() in vocabulary.EXAMPLES else "is an operator"
        raise SceneError(f"'{name}' {role}, so it cannot be a name", span_of(token), f"choose another, like my_{name}.")
    return name


def _without_break(block: Block) -> Block:
    if span := block.loose_break():
        raise SceneError("this 'break' is not inside a loop", span, "put it in a 'for' or 'while' block, or remove it.")
    return block


def _end(written: list[clauses.Written], otherwise: int) -> int:
    return written[-1].end if written else otherwise


class Builder:
    def scene(self, parts: Parts) -> Block:
        return _without_break(Block(0, 0, parts))

    def block(self, parts: Parts) -> Block:
        return Block(parts[0].start_pos, parts[-1].end_pos, parts[1:-1])

    # Drawing

    def shape(self, parts: Parts) -> Statement:
        keyword, path, written = parts
        kind = _word(keyword)
        end = _end(written, path[-1].end if path else keyword.end_pos)
        return DrawShape(keyword.start_pos, end, kind, path, clauses.check(kind, written) if written else ())

    def round_shape(self, parts: Parts) -> Statement:
        return self.shape([parts[0], (), parts[1]])

    def canvas(self, parts: Parts) -> Statement:
        keyword, size, written = parts
        return staging.SetCanvas((keyword.start_pos, _end(written, size.end)), size, clauses.check("canvas", written))

    def frames(self, parts: Parts) -> Statement:
        keyword, count, written = parts
        return staging.SetFrames((keyword.start_pos, _end(written, count.end)), count, clauses.check("frames", written))

    def pen(self, parts: Parts) -> Statement:
        keyword, written, block = parts
        pen = staging.SetPen((keyword.start_pos, _end(written, keyword.end_pos)), clauses.check("pen", written))
        return Block(pen.start, block.end, [pen, block]) if block else pen

    def transform(self, parts: Parts) -> Statement:
        keyword, amount, written, block = parts
        kind = _word(keyword)
        return staging.Transformed(keyword.start_pos, kind, amount, clauses.check(kind, written), block)

    def clip(self, parts: Parts) -> Statement:
        keyword, path, written, block = parts
        return staging.Clipped(keyword.start_pos, path, clauses.check("clip", written), block)

    def compare(self, parts: Parts) -> Statement:
        return staging.Compare(parts[0].start_pos, parts[1])

    def path(self, parts: Parts) -> tuple[Expression, ...]:
        return tuple(parts)

    def size(self, parts: Parts) -> Expression:
        return Constant(*span_of(parts[0]), Point(*(_finite(n, parts[0]) for n in re.findall("[0-9]+", parts[0]))))

    def clause_list(self, parts: Parts) -> Parts:
        return parts

    def clause(self, parts: Parts) -> Any:
        keyword, value = parts[0], parts[1] if len(parts) > 1 else None
        end = keyword.end_pos if value is None else value[-1].end if isinstance(value, list) else value.end
        return clauses.Written(_word(keyword), span_of(keyword), value, end)

    def word(self, parts: Parts) -> Expression:
        return Constant(*span_of(parts[0]), _word(parts[0]))

    def algorithms(self, parts: Parts) -> Parts:
        return parts

    def algorithm(self, parts: Parts) -> using.Named:
        name, options = parts
        written, end = (options[1:-1], options[-1].end_pos) if options else ([], name.end_pos)
        return using.Named(_word(name), span_of(name), written, end)

    def options(self, parts: Parts) -> Parts:
        return parts

    def option(self, parts: Parts) -> using.Option:
        return using.Option(_word(parts[0]), span_of(parts[0]), parts[1])

    # Computing

    def let(self, parts: Parts) -> Statement:
        keyword, name, value = parts
        return statements.Let(keyword.start_pos, _new_name(name), value)

    def param(self, parts: Parts) -> Statement:
        keyword, name, value, bounds = parts
        if bounds is not None and not isinstance(bounds, expressions.RangeOf):
            raise SceneError("a range should follow 'in'", bounds.span, vocabulary.usage("param"))
        return statements.Param(keyword.start_pos, _new_name(name), value, bounds)

    def assign(self, parts: Parts) -> Statement:
        name, value = parts
        return statements.Assign(name.start_pos, name.value, value)

    def def_value(self, parts: Parts) -> Statement:
        keyword, name, parameters, body = parts
        return statements.Def(keyword.start_pos, _new_name(name), parameters, body)

    def def_block(self, parts: Parts) -> Statement:
        _without_break(parts[-1])
        return self.def_value(parts)

    def parameters(self, parts: Parts) -> list[str]:
        names: dict[str, None] = {}
        for token in parts[1:-1]:
            if token.value in names:
                raise SceneError(f"two parameters are called '{token.value}'", span_of(token), "rename one of them.")
            names[_new_name(token)] = None
        return list(names)

    def do(self, parts: Parts) -> Statement:
        name, _, arguments, close = parts
        return statements.Do(Call(name.start_pos, close.end_pos, name.value, arguments, is_statement=True))

    def if_(self, parts: Parts) -> Statement:
        return statements.If(parts[0].start_pos, list(zip(parts[1:-1:3], parts[2:-1:3], strict=True)), parts[-1])

    def for_(self, parts: Parts) -> Statement:
        keyword, name, source, block = parts
        return loops.For(keyword.start_pos, _new_name(name), source, block)

    def while_(self, parts: Parts) -> Statement:
        return loops.While(parts[0].start_pos, parts[1], parts[2])

    def break_(self, parts: Parts) -> Statement:
        return loops.Break(*span_of(parts[0]))

    def seed(self, parts: Parts) -> Statement:
        return statements.Seed(parts[0].start_pos, parts[1])

    # Expressions

    def pair(self, parts: Parts) -> Expression:
        x, y = parts
        if precedence.is_plain_number(x) and precedence.is_plain_number(y):
            return Constant(x.start, y.end, Point(x.value, y.value))
        return expressions.Pair(x, y)

    def range_of(self, parts: Parts) -> Expression:
        return expressions.RangeOf(*parts)

    def operations(self, parts: Parts) -> Expression:
        return precedence.grouped(parts)

    def index(self, parts: Parts) -> Expression:
        container, _, index, close = parts
        return expressions.Index(close.end_pos, container, index)

    def member(self, parts: Parts) -> Expression:
        point, name = parts
        if _word(name) not in operators.MEMBERS:
            hint = "a point has .x and .y, and the length of a list is len(xs)."
            raise SceneError(f"no value has a part called '{shortened(name)}'", span_of(name), hint)
        return expressions.Unary(point.start, name.end_pos, operators.MEMBERS[_word(name)], point)

    def number(self, parts: Parts) -> Expression:
        token = parts[0]
        return Constant(token.start_pos, token.end_pos, _finite(token, token))

    def hex(self, parts: Parts) -> Expression:
        token = parts[0]
        if len(token) - 1 not in (3, 4, 6, 8):
            raise SceneError(f"'{token}' is not a colour", span_of(token), values.HEX_ADVICE)
        return Constant(*span_of(token), Color(colors.parse(token.value)))

    def string(self, parts: Parts) -> Any:
        return parts[0].value  # the parser has built it already

    def name(self, parts: Parts) -> Expression:
        return Name(*span_of(parts[0]), parts[0].value)

    def call(self, parts: Parts) -> Expression:
        name, _, arguments, close = parts
        return Call(name.start_pos, close.end_pos, name.value, arguments, is_statement=False)

    def brackets(self, parts: Parts) -> Expression:
        opener, inside, close = parts
        if len(inside) not in (1, 2):
            hint = "a point is (x, y), a colour is rgb(r, g, b), and a line needs no brackets: line 0,0 -> 5,2"
            message = f"round brackets hold one value or a point, but these hold {len(inside)} values"
            raise SceneError(message, (opener.start_pos, close.end_pos), hint)
        node: Expression = inside[0] if len(inside) == 1 else self.pair(inside)
        if isinstance(node, Call | Name):  # their errors point at the name
            node = Arithmetic(node, [])
        node.start, node.end = opener.start_pos, close.end_pos
        return node

    def comprehension(self, parts: Parts) -> Expression:
        opener, entry, _, name, source, _, condition, close = parts
        return expressions.Comprehension((opener.start_pos, close.end_pos), entry, _new_name(name), source, condition)

    def items(self, parts: Parts) -> Parts:
        return parts

    def list_of(self, parts: Parts) -> Expression:
        opener, entries, close = parts
        if len(entries) > limits.LIST_ITEMS:
            raise placed(values.too_many_items(), span_of(opener))
        return expressions.ListOf(opener.start_pos, close.end_pos, entries)


def _finite(digits: str, token: Token) -> float:
    value = float(digits)
    if math.isinf(value):
        raise placed(operators.too_large(), span_of(token))
    return value
