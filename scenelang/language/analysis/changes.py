"""Rewrite `x += v` and `p.y = v` as plain assignments. Their parts have been resolved already."""

from scenelang.language.runtime.operators import IN_PLACE
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Assign, Constant, Expression, Statement
from scenelang.language.words.functions.points import WITH_PART

from .resolved import BuiltinCall, hidden


def update(node: nodes.Update) -> Statement:
    """`x += v` is `x = x + v`, but that a list changes in place, and that an index is worked out once."""
    first = _pinned(node.target)
    symbol = f"{node.symbol}=" if f"{node.symbol}=" in IN_PLACE else node.symbol
    value = nodes.Arithmetic(*node.span, node.target, [(symbol, node.value)])
    return _as_one(node, [*first, _giving(node, node.target, value)])


def assignment(node: Assign) -> Statement:
    """As in Python, the value is worked out first, and then each target in turn."""
    if not _has_part(node.target):
        return node
    later: list[Statement] = []

    def stand_in(target: Expression) -> Expression:
        if isinstance(target, nodes.Unpack):
            return nodes.Unpack(*target.span, [stand_in(inner) for inner in target.targets])
        value = hidden(node)
        later.extend([*_pinned(target), _giving(node, target, value)])
        return value

    return _as_one(node, [Assign(*node.span, stand_in(node.target), node.value, is_let=True), *later])


def _has_part(target: Expression) -> bool:
    return any(map(_has_part, target.targets)) if isinstance(target, nodes.Unpack) else isinstance(target, nodes.Unary)


def _giving(node: Statement, target: Expression, value: Expression) -> Statement:
    """A point is a value, so `p.y = 0` gives p another."""
    if isinstance(target, nodes.Unary):
        return _giving(node, target.operand, BuiltinCall(*node.span, WITH_PART[target.symbol], [value, target.operand]))
    return Assign(*node.span, target, value, is_let=False)


def _pinned(target: Expression) -> list[Statement]:
    """Change a target so that it can be both read and written. Gives what has to run before."""
    if isinstance(target, nodes.Unary):
        return _pinned(target.operand)
    if not isinstance(target, nodes.Index):
        return []
    parts = target.container, target.index
    target.container, target.index = kept = [part if type(part) is Constant else hidden(part) for part in parts]
    return [
        Assign(*part.span, name, part, is_let=True) for name, part in zip(kept, parts, strict=True) if name is not part
    ]


def _as_one(node: Statement, statements: list[Statement]) -> Statement:
    return nodes.Expansion(*node.span, statements) if statements[1:] else statements[0]
