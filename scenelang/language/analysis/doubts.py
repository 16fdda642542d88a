"""Warnings for what runs, but can hardly be what was meant."""

from collections.abc import Iterator
from itertools import pairwise

from scenelang.base.diagnostics import SceneError
from scenelang.base.keys import ADVICE, KEYS, NAMED_KEYS
from scenelang.base.phrases import shortened, suggestion
from scenelang.language.runtime import bits, values
from scenelang.language.runtime.kinds import COLOR, NUMBER, POINT3, STRING, TRUTH
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression
from scenelang.language.words.functions.colors import SHARES

from .inference import Kinds
from .resolved import SceneValue, Variable

Operation = nodes.Arithmetic | nodes.Relation


def large_shares(call: nodes.Call, function: str) -> Iterator[SceneError]:
    """The likes of hsl(120, 100, 50), which would be clamped to white."""
    for share in call.arguments[SHARES.get(function, slice(0))]:
        if type(share) is Constant and type(share.value) is float and share.value >= 10:
            hint = "divide it by 100 if it is a percentage, or by 255 if it is a byte."
            yield SceneError(f"this goes from 0 to 1, so {values.brief(share.value)} counts as 1", share.span, hint)


def second_let(inner: Variable) -> SceneError:
    span, name = (inner.place, inner.place + len(inner.name)), shortened(inner.name)
    return SceneError(
        f"this makes a second '{name}', and leaves the first as it is", span, "to change that, omit 'let'."
    )


def of_operation(node: Operation, kinds: Kinds) -> Iterator[SceneError]:
    operands = [node.first, *(operand for _, operand in node.links)]
    for (symbol, _), (left, right) in zip(node.links, pairwise(operands), strict=True):
        if symbol in ("==", "!="):
            yield from _never_equal(left, right, kinds)
        elif symbol in ("in", "not in"):
            yield from _no_key(left, right)
        elif symbol in bits.OPERATORS or symbol == "^":
            yield from _power_among_bits(node, symbol, left, right)
        elif symbol == "/" and _last_operator(left) == "+" and kinds.of(left) == COLOR:
            hint = "for an average, write mix(a, b, 0.5), or divide each colour before adding."
            yield SceneError("the channels of this sum stop at 255, before it is divided", left.span, hint)


def _last_operator(node: Expression) -> str:
    return node.links[-1][0] if isinstance(node, nodes.Arithmetic) and node.links else ""


def _never_equal(left: Expression, right: Expression, kinds: Kinds) -> Iterator[SceneError]:
    """Only the habits that are known: any other test of two kinds may be in a function that is meant for both."""
    sides, found = (left, right), {kinds.of(left), kinds.of(right)}
    for applies, hint in [
        (found == {COLOR, POINT3}, "write the colour as rgb(255, 255, 255)."),
        (found == {COLOR, STRING}, "write the colour without quotes."),
        (found == {TRUTH, NUMBER} and nodes.Relation in map(type, sides), "true is not 1 here, but int(true) is."),
        (STRING in found and any(map(_is_keys, sides)), "to look for a key, write 'in'."),
    ]:
        if applies and not any(type(side) is Constant and values.is_none(side.value) for side in sides):
            yield SceneError("these are of different kinds, so they are never equal", (left.start, right.end), hint)


def _is_keys(node: Expression) -> bool:
    return isinstance(node, SceneValue) and node.name == "keys"


def _no_key(key: Expression, container: Expression) -> Iterator[SceneError]:
    if _is_keys(container) and type(key) is Constant and key.value not in KEYS:
        hint = suggestion(values.as_text(key.value), NAMED_KEYS, ADVICE)
        yield SceneError(f"no key is called {values.brief(key.value)}", key.span, hint)


def _power_among_bits(node: Operation, symbol: str, left: Expression, right: Expression) -> Iterator[SceneError]:
    """As in `(x ^ y) & 1` or `h ^ (h << 3)`, but not in `2 ^ n & mask` or `x ^ 2 >> 1`."""
    if symbol == "^":
        powers: list[Expression] = [node] if {*map(_last_operator, (left, right))} & {*bits.OPERATORS} else []
    else:
        powers = [side for side in (left, right) if _last_operator(side) == "^"]
    for power in powers:
        assert isinstance(power, nodes.Arithmetic)
        if Constant not in (type(power.first), type(power.links[-1][1])):
            yield SceneError("^ is the power here", power.span, "for the exclusive or, write xor(a, b).")
