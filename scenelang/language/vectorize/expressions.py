"""Work out expressions on lanes."""

from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from scenelang.language.analysis import resolved
from scenelang.language.analysis.resolved import Use
from scenelang.language.recording.run import Run
from scenelang.language.runtime import formatting, lists, operators, randomness, sequences
from scenelang.language.runtime.builtins import Needs
from scenelang.language.runtime.lists import List
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression

from . import functions
from .lanes import Abandoned, Lanes, Ranges, Wide, merged, stacked, take, unstacked, varies

DRAWN = "how many random numbers come before the next"


class Evaluator:
    def __init__(self, run: Run) -> None:
        self.run = run

    def own_call(self, node: resolved.OwnCall, lanes: Lanes) -> Wide:
        raise NotImplementedError

    def comprehension(self, node: nodes.Comprehension, lanes: Lanes) -> Wide:
        raise NotImplementedError

    def value(self, node: Expression, lanes: Lanes) -> Wide:
        if type(node) is Use:
            return lanes.read(node.variable)
        if type(node) is Constant:
            return node.value
        meter = self.run.meter
        match node:
            case nodes.Arithmetic():
                left = self.value(node.first, lanes)
                for symbol, operand in node.links:
                    pair = symbol, left, self.value(operand, lanes)
                    left = functions.calculate(*pair)
                    if left is None:
                        left = self.apply(lanes, None, partial(operators.calculate, meter), pair)
                return left
            case nodes.Comparison():
                return self._compare(self.value(node.first, lanes), node.links, lanes)
            case resolved.BuiltinCall():
                return self._builtin(node, lanes)
            case resolved.OwnCall():
                return self.own_call(node, lanes)
            case nodes.Unary():
                return self.apply(
                    lanes, functions.unary, operators.unary, (node.symbol, self.value(node.operand, lanes))
                )
            case nodes.Group():
                entries = self.values(node.entries, lanes)
                if node.must_be_point or (len(entries) <= 3 and all(map(functions.is_number, entries))):
                    return tuple(map(functions.number, entries))
                return self.listed(entries)
            case nodes.ListOf():
                return self.listed(self.values(node.entries, lanes))
            case nodes.Logic():
                return self._logic(node.operands, node.settles, lanes)
            case nodes.Conditional():
                holds = self.condition(node.condition, lanes)
                return self._either(lanes, holds, partial(self.value, node.if_true), partial(self.value, node.if_false))
            case nodes.Index():
                container, index = self.values([node.container, node.index], lanes)
                return functions.entry(container, functions.whole(index))
            case nodes.RangeOf():
                parts = self.values([node.first, node.last, node.step or Constant(0, 0, 1.0)], lanes)
                ranges = Ranges(*map(functions.number, parts))
                if np.any(ranges.step == 0):
                    raise Abandoned
                return ranges if any(map(varies, ranges)) else lists.range_of(*ranges)
            case nodes.Comprehension():
                return self.comprehension(node, lanes)
            case nodes.Slice():
                parts = [part and self.value(part, lanes) for part in (node.container, *node.bounds)]
                return self.apply(lanes, None, partial(sequences.sliced, meter), parts)
            case nodes.Template():
                return self.apply(lanes, None, partial(formatting.joined, meter), self.values(node.parts, lanes))
            case nodes.Field():
                return self.apply(
                    lanes, None, partial(formatting.field, meter), (self.value(node.value, lanes), node.format)
                )
            case resolved.ColorOr():
                value = self.value(node.value, lanes)
                return value if functions.is_color(value) else node.constant.value
            case resolved.SceneValue() if (known := self.run.value_of(node.name)) is not None:
                return known
        raise Abandoned

    def values(self, operands: Sequence[Expression], lanes: Lanes) -> list[Wide]:
        return [self.value(operand, lanes) for operand in operands]

    @staticmethod
    def listed(entries: list[Wide]) -> Wide:
        return entries if any(map(varies, entries)) else List(entries)

    def condition(self, node: Expression, lanes: Lanes) -> Wide:
        """True or False if all lanes agree, and otherwise an array."""
        if isinstance(node, nodes.Logic):
            holds = self._all_or_any(node.operands, node.settles, lanes)
        else:
            holds = functions.truth(self.value(node, lanes))
        return _settled(holds)

    @staticmethod
    def apply(
        lanes: Lanes, on_arrays: Callable[..., Wide] | None, on_one: Callable[..., Wide], arguments: Sequence[Wide]
    ) -> Wide:
        if not any(map(varies, arguments)):
            return on_one(*arguments)
        result = on_arrays(*arguments) if on_arrays else None
        if result is None:
            return stacked(list(map(on_one, *(unstacked(argument, lanes.count) for argument in arguments))))
        return result

    def _builtin(self, node: resolved.BuiltinCall, lanes: Lanes) -> Wide:
        builtin, arguments = node.builtin, self.values(node.arguments, lanes)
        if builtin.needs is Needs.RANDOM:
            lanes.change(DRAWN, lanes.read(DRAWN) + 1)
            arguments.insert(0, randomness.draw(self.run.dice.seed, lanes.read(DRAWN)))
        on_one = partial(builtin.function, self.run.meter) if builtin.needs is Needs.METER else builtin.function
        return self.apply(lanes, functions.FUNCTIONS.get(builtin.name), on_one, arguments)

    # Whatever is worked out in only some lanes

    @staticmethod
    def _either(lanes: Lanes, holds: Wide, if_true: Callable[[Lanes], Wide], if_false: Callable[[Lanes], Wide]) -> Wide:
        if type(holds) is bool:
            return if_true(lanes) if holds else if_false(lanes)
        pieces = []
        for index, action in (holds.nonzero()[0], if_true), ((~holds).nonzero()[0], if_false):
            part = lanes.part(index)
            pieces.append((index, action(part)))
            part.rejoin()
        return merged(lanes.count, None, pieces)

    @staticmethod
    def _unless_settled(lanes: Lanes, holds: Wide, settles: bool, rest: Callable[[Lanes], Wide]) -> Wide:
        """`holds or rest`, or `holds and rest`."""
        if type(holds) is bool:
            return holds if holds == settles else rest(lanes)
        index = (holds != settles).nonzero()[0]
        part, result = lanes.part(index), holds.copy()
        result[index] = rest(part)
        part.rejoin()
        return result

    def _all_or_any(self, operands: Sequence[Expression], settles: bool, lanes: Lanes) -> Wide:
        holds = self.condition(operands[0], lanes)
        for operand in operands[1:]:
            holds = _settled(self._unless_settled(lanes, holds, settles, partial(self.condition, operand)))
        return holds

    def _logic(self, operands: Sequence[Expression], settles: bool, lanes: Lanes) -> Wide:
        value = self.value(operands[0], lanes)
        for operand in operands[1:]:
            lanes.make(operand, value)
            is_settled = _settled(functions.truth(value) == settles)
            value = self._either(lanes, is_settled, lambda part: part.read(operand), partial(self.value, operand))  # noqa: B023
        return value

    def _compare(self, left: Wide, links: nodes.Links, lanes: Lanes) -> Wide:
        symbol, operand = links[0]
        right = self.value(operand, lanes)
        holds = self.apply(lanes, functions.relate, partial(operators.relate, self.run.meter), (symbol, left, right))
        if len(links) == 1:
            return holds
        holds = _settled(holds)
        there = right if type(holds) is bool else take(right, holds.nonzero()[0])
        return self._unless_settled(lanes, holds, False, partial(self._compare, there, links[1:]))


def _settled(holds: Wide) -> Wide:
    if type(holds) is bool:
        return holds
    count = np.count_nonzero(holds)
    return holds if 0 < count < np.size(holds) else bool(count)
