"""Build the tree as Lark reduces: one method for each rule of the grammar.

What can be judged without running the scene is judged here, so it is reported even in a branch that never runs.
"""

import math
import re
from functools import lru_cache
from typing import Any

from lark import Token

from scenelang.base import colors, limits
from scenelang.base.diagnostics import SceneError, Span, placed
from scenelang.language.words import statements

from . import clauses, nodes, precedence
from .lookalikes import word_of
from .nodes import Block, Call, Constant, Expression, Group, Name, Statement

Children = list[Any]


def span_of(token: Token) -> Span:
    return token.start_pos or 0, token.end_pos or 0


def _word(token: Token) -> str:
    return word_of(token).replace("-", "_")


_NOT_IN_A_BOX = "r", "a", "b", "rx", "ry", "at"
_BY_RADII = {"ellipse": "ellipse a=8 b=5", "arc": "arc r=10 from 0 to 90", "pie": "pie r=10 from 0 to 60"}


@lru_cache(maxsize=256)
def _keyword(typed: str) -> Any:
    """The grammar has seen to it that this is a word which the node can have. A million statements share one string."""
    return word_of(typed)


def _new(target: Expression, taken: set[str] = statements.NO_VALUES) -> Expression:
    """Make sure that the names which a statement makes may be names."""
    if isinstance(target, nodes.Unpack):
        for inner in target.targets:
            _new(inner)
    elif isinstance(target, Name) and target.name.lower() in taken:
        name = target.name
        role = "starts a statement" if name.lower() in statements.STATEMENTS else "is an operator"
        raise SceneError(f"'{name}' {role}, so it cannot be a name", target.span, f"choose another, like my_{name}.")
    return target


def _new_name(token: Token) -> Expression:
    return _new(Name(*span_of(token), token.value))


def _changeable(target: Expression) -> Expression:
    if isinstance(target, nodes.Slice):
        raise SceneError("a slice cannot be changed", target.span, "join a new list, as in xs = xs[:2] + ys + xs[5:].")
    if isinstance(target, Call):
        hint = "keep it under a name first, with 'let'. To make a function, write def f(x) = 2 * x."
        raise SceneError("what a call gives cannot be changed", target.span, hint)
    if isinstance(target, nodes.Unary):
        if target.symbol in (".r", ".g", ".b"):
            hint = 'make a new colour, as in c = rgb(255, c.g, c.b). For a dict, write d["r"].'
            raise SceneError("a channel of a colour cannot be changed", target.span, hint)
        _changeable(target.operand)
    return target


def _one_or_several(targets: list[Expression]) -> Expression:
    return targets[0] if len(targets) == 1 else nodes.Unpack(targets[0].start, targets[-1].end, targets)


def _is_point(node: Expression) -> bool:
    return type(node) is Group and len(node.entries) == 2 and not any(map(_is_point, node.entries))


def _end(written: list[clauses.Written], otherwise: int) -> int:
    return written[-1].end if written else otherwise


def _flat(parts: Children) -> list[Statement]:
    """A `def` comes as a list, with the statements that work out its defaults."""
    return [statement for part in parts for statement in (part if type(part) is list else (part,))]


def _call(span: Span, name: str, given: Children) -> Call:
    arguments: list[Expression] = []
    keywords: list[Name] = []
    for argument in given:
        if type(argument) is tuple:
            keyword, argument = argument
            if any(keyword.name == earlier.name for earlier in keywords):
                raise SceneError(f"'{keyword.name}' is given twice", keyword.span, "remove one of them.")
            keywords.append(keyword)
        elif keywords:
            raise SceneError(
                "this value has no name, but one before it has", argument.span, "put those with names last."
            )
        arguments.append(argument)
    return Call(*span, name, arguments, tuple(keywords))


class Builder:
    def scene(self, parts: Children) -> Block:
        return Block(0, 0, _flat(parts))

    def block(self, parts: Children) -> Block:
        return Block(parts[0].start_pos, parts[-1].end_pos, _flat(parts[1:-1]))

    # Drawing

    def shape(self, parts: Children) -> Statement:
        keyword, path, written = parts
        kind = _keyword(keyword.value)
        if kind in _BY_RADII and path and (sized := [c for c in written if c.word in _NOT_IN_A_BOX]):
            by_radii = f"{_BY_RADII[kind]} at 3,4"
            if len(path) == 1 and sized[0].word != "at":
                raise SceneError("this centre needs 'at' before it", path[0].span, f"write {by_radii}.")
            hint = f"write {kind} 0,0 -> 15,9{' from 0 to 90' * (kind != 'ellipse')}, or else {by_radii}."
            message = f"{'a' if kind == 'pie' else 'an'} {kind} in a box cannot also use '{sized[0].word}'"
            raise SceneError(message, sized[0].span, hint)
        end = _end(written, path[-1].end if path else keyword.end_pos)
        return nodes.Draw(keyword.start_pos, end, kind, path, clauses.check(kind, written) if written else ())

    def round_shape(self, parts: Children) -> Statement:
        return self.shape([parts[0], (), parts[1]])

    def canvas(self, parts: Children) -> Statement:
        keyword, operand, written = parts
        kind = _keyword(keyword.value)
        return nodes.Declare(keyword.start_pos, _end(written, operand.end), kind, operand, clauses.check(kind, written))

    frames = canvas

    def caption(self, parts: Children) -> Statement:
        keyword, _, written = parts
        if _keyword(keyword.value) == "label" and all(clause.word != "at" for clause in written):
            raise SceneError("this label has no 'at'", span_of(keyword), statements.usage("label"))
        return self.canvas(parts)

    def seed(self, parts: Children) -> Statement:
        return self.canvas([*parts, []])

    def pen(self, parts: Children) -> Statement:
        keyword, written, block = parts
        pen = nodes.Pen(keyword.start_pos, _end(written, keyword.end_pos), clauses.check("pen", written))
        return Block(pen.start, block.end, [pen, block]) if block else pen

    def transform(self, parts: Children) -> Statement:
        keyword, amount, written, block = parts
        return self.clip([keyword, self.path([amount]), written, block])

    def clip(self, parts: Children) -> Statement:
        keyword, path, written, block = parts
        kind = _keyword(keyword.value)
        return nodes.Staged(keyword.start_pos, block.end, kind, path, clauses.check(kind, written), block)

    def viewport(self, parts: Children) -> Statement:
        keyword, window, port, written, block = parts
        if (len(window), len(port)) != (2, 2):
            span = keyword.start_pos, port[-1].end
            raise SceneError("a viewport needs two corners, 'onto', and two more", span, statements.usage("viewport"))
        return self.clip([keyword, (*window, *port), written, block])

    def compare(self, parts: Children) -> Statement:
        return nodes.Compare(parts[0].start_pos, parts[1].end, parts[1])

    def path(self, parts: Children) -> tuple[Expression, ...]:
        for operand in parts:
            # One pair of brackets may hold all of a path's points.
            if type(operand) is Group and (len(parts) > 1 or not any(map(_is_point, operand.entries))):
                clauses.insist_on_point(operand)
        return tuple(parts)

    def size(self, parts: Children) -> Expression:
        return Constant(*span_of(parts[0]), tuple(_finite(n, parts[0]) for n in re.findall("[0-9]+", parts[0])))

    def clause_list(self, parts: Children) -> Children:
        return parts

    def clause(self, parts: Children) -> clauses.Written:
        keyword, value = parts[0], parts[1] if len(parts) > 1 else None
        end = keyword.end_pos if value is None else value[-1].end if isinstance(value, list) else value.end
        return clauses.Written(_word(keyword), span_of(keyword), value, end)

    def word(self, parts: Children) -> Expression:
        return Constant(*span_of(parts[0]), _word(parts[0]))

    def algorithm(self, parts: Children) -> nodes.Named:
        name, options = parts
        written, end = (options[1:-1], options[-1].end_pos) if options else ([], name.end_pos)
        return nodes.Named(_word(name), span_of(name), written, end, name.value)

    def option(self, parts: Children) -> nodes.WrittenOption:
        return nodes.WrittenOption(_word(parts[0]), span_of(parts[0]), parts[1])

    algorithms = options = items = arguments = parameter = entry = bounds = each = only = clause_list

    # Computing

    def let(self, parts: Children) -> Statement:
        keyword, pattern, value = parts
        return nodes.Assign(keyword.start_pos, value.end, _new(pattern), value, is_let=True)

    def param(self, parts: Children) -> Statement:
        keyword, name, value, bounds = parts
        if bounds is not None and not isinstance(bounds, nodes.RangeOf):
            raise SceneError("a range should follow 'in'", bounds.span, statements.usage("param"))
        return nodes.Param(keyword.start_pos, value.end, name.value, _new_name(name), value, bounds)

    def assign(self, parts: Children) -> Statement:
        *targets, value = parts
        target = _one_or_several([_changeable(target) for target in targets])
        return nodes.Assign(target.start, value.end, target, value, is_let=False)

    def update(self, parts: Children) -> Statement:
        target, operator, value = parts
        symbol = precedence.SPELLINGS.get(operator[:-1], operator[:-1])
        return nodes.Update(target.start, value.end, _changeable(target), symbol, value)

    def pattern(self, parts: Children) -> Expression:
        return _one_or_several(parts)

    def nested(self, parts: Children) -> Expression:
        opener, inside, close = parts
        targets = inside.targets if type(inside) is nodes.Unpack else [inside]
        return nodes.Unpack(opener.start_pos, close.end_pos, targets)

    def def_value(self, parts: Children) -> list[Statement]:
        """As in Python, a default is worked out once, where the function is made."""
        keyword, name, parameters, body = parts
        _new(self.name([name]), statements.RESERVED)
        lets: list[Statement] = []
        defaults: dict[str, Expression] = {token.value: default for token, default in parameters if default}
        for parameter, default in defaults.items():
            if type(default) is not Constant:
                keeper = f"the default at {default.start}"
                outside = Name(body.end, body.end, keeper)  # or it would be the function's own
                lets.append(nodes.Assign(*default.span, outside, default, is_let=True))
                defaults[parameter] = Name(*default.span, keeper)
        names = [_new_name(token) for token, _ in parameters]
        return [*lets, nodes.Def(keyword.start_pos, body.end, name.value, names, body, defaults)]

    def_block = def_value

    def parameters(self, parts: Children) -> Children:
        seen = set()
        for token, _ in parts[1:-1]:
            if token.value in seen:
                raise SceneError(f"two parameters are called '{token.value}'", span_of(token), "rename one of them.")
            seen.add(token.value)
        return parts[1:-1]

    def do(self, parts: Children) -> Statement:
        return nodes.Do(parts[0].start, parts[0].end, parts[0])

    def del_(self, parts: Children) -> Statement:
        keyword, item = parts
        if not isinstance(item, nodes.Index):
            hint = "write del xs[i] or del d[key]. A name ends with its block, and xs = xs[:2] + xs[5:] drops a slice."
            raise SceneError("'del' removes one item of a list or a dict", item.span, hint)
        return self.do([Call(keyword.start_pos, item.end, ".pop", [item.container, item.index])])

    def each_frame(self, parts: Children) -> Statement:
        keyword, _, keep, block = parts
        return nodes.EachFrame(keyword.start_pos, block.end, block, keep is not None)

    def if_(self, parts: Children) -> Statement:
        branches, otherwise = list(zip(parts[1:-1:3], parts[2:-1:3], strict=True)), parts[-1]
        return nodes.If(parts[0].start_pos, (otherwise or branches[-1][1]).end, branches, otherwise)

    def for_(self, parts: Children) -> Statement:
        keyword, pattern, source, block = parts
        return nodes.For(keyword.start_pos, block.end, _new(pattern), source, block)

    def while_(self, parts: Children) -> Statement:
        keyword, condition, block = parts
        return nodes.While(keyword.start_pos, block.end, condition, block)

    def jump(self, parts: Children) -> Statement:
        return nodes.Jump(*span_of(parts[0]), _keyword(parts[0].value), *parts[1:])

    # Expressions

    def pair(self, parts: Children) -> Expression:
        x, y = parts
        if type(x) is type(y) is Constant and type(x.value) is type(y.value) is float:
            return Constant(x.start, y.end, (x.value, y.value))
        return Group(x.start, y.end, parts, must_be_point=True)

    def values(self, parts: Children) -> Expression:
        return Group(parts[0].start, parts[-1].end, parts)

    def conditional(self, parts: Children) -> Expression:
        if_true, _, condition, if_false = parts
        return nodes.Conditional(if_true.start, if_false.end, condition, if_true, if_false)

    def range_of(self, parts: Children) -> Expression:
        first, last, step = parts
        return nodes.RangeOf(first.start, (step or last).end, first, last, step)

    def operations(self, parts: Children) -> Expression:
        return precedence.grouped(parts)

    def index(self, parts: Children) -> Expression:
        container, _, subscript, close = parts
        if isinstance(subscript, list):
            return nodes.Slice(container.start, close.end_pos, container, subscript)
        return nodes.Index(container.start, close.end_pos, container, subscript)

    def member(self, parts: Children) -> Expression:
        subject, name = parts
        return nodes.Unary(subject.start, name.end_pos, f".{_word(name)}", subject)

    def number(self, parts: Children) -> Expression:
        token = parts[0]
        return Constant(token.start_pos, token.end_pos, _finite(token, token))

    def hex(self, parts: Children) -> Expression:
        token = parts[0]
        if len(token) - 1 not in (3, 4, 6, 8):
            raise SceneError(f"'{token}' is not a colour", span_of(token), colors.HEX_ADVICE)
        return Constant(*span_of(token), colors.parse(token.value))

    def string(self, parts: Children) -> Any:
        return parts[0].value  # the parser has built it already

    def name(self, parts: Children) -> Expression:
        return Name(*span_of(parts[0]), parts[0].value)

    def call(self, parts: Children) -> Expression:
        name, _, arguments, close = parts
        return _call((name.start_pos, close.end_pos), name.value, arguments)

    def method(self, parts: Children) -> Expression:
        subject, name, _, arguments, close = parts
        return _call((subject.start, close.end_pos), f".{name.value}", [subject, *arguments])

    def keyword(self, parts: Children) -> tuple[Expression, Expression]:
        return self.name(parts), parts[1]

    def spread(self, parts: Children) -> Expression:
        return nodes.Spread(parts[0].start_pos, parts[1].end, parts[1])

    def lambda_(self, parts: Children) -> Expression:
        keyword, target, body = parts
        return nodes.Lambda(keyword.start_pos, body.end, _new(target), body)

    def brackets(self, parts: Children) -> Expression:
        opener, inside, close = parts
        span = opener.start_pos, close.end_pos
        if not inside:
            raise clauses.bad_group(0, span)
        node: Expression = inside[0] if len(inside) == 1 else Group(*span, inside)
        if isinstance(node, Call | Name):  # their errors point at the name
            return nodes.Arithmetic(*span, node, [])
        node.start, node.end = span
        return node

    def comprehension(self, parts: Children) -> Expression:
        entry, *steps = parts
        span = entry.start, steps[-1][-1].end
        if len(steps) > limits.NESTING:
            message = f"this passes the limit of {limits.NESTING} on nesting, with its 'for's and 'if's"
            raise SceneError(message, span, "move the inner part into a 'def'.")
        inner: Statement = nodes.Collect(entry.start, entry.end, entry)
        for _, *operands in reversed(steps):
            block = Block(*span, [inner])
            if len(operands) == 1:
                inner = nodes.If(*span, [(operands[0], block)], None)
            else:
                inner = nodes.For(*span, _new(operands[0]), operands[1], block)
        return nodes.Comprehension(*span, inner, is_generator=True)

    def listed(self, parts: Children) -> Expression:
        opener, comprehension, close = parts
        return nodes.Comprehension(opener.start_pos, close.end_pos, comprehension.loop, opener == "(")

    def list_of(self, parts: Children) -> Expression:
        opener, entries, close = parts
        if len(entries) > limits.LIST_ITEMS:
            raise placed(limits.too_many_items(), span_of(opener))
        return nodes.ListOf(opener.start_pos, close.end_pos, entries)

    def dict_of(self, parts: Children) -> Expression:
        opener, *entries, close = parts
        return nodes.DictOf(opener.start_pos, close.end_pos, [part for entry in entries for part in entry])

    def dict_comprehension(self, parts: Children) -> Expression:
        opener, (key, value), *steps, close = parts
        pairs = self.comprehension([nodes.ListOf(key.start, value.end, [key, value]), *steps])
        return nodes.DictFrom(opener.start_pos, close.end_pos, pairs)


def _finite(digits: str, token: Token) -> float:
    if digits[1:2].lower() in ("x", "b", "o"):
        if int(digits, 0) > 2**53:
            raise SceneError("this number is too large to have exact bits", span_of(token), "use at most 53 of them.")
        return float(int(digits, 0))
    value = float(digits)
    if value == math.inf:
        raise placed(limits.too_large(), span_of(token))
    return value
