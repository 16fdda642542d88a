"""Work out expressions on lanes."""

from collections.abc import Callable

import numpy as np

from scenelang.base.arrays import Bools
from scenelang.language.analysis.resolved import BuiltinCall, ColorOr, OwnCall, Use
from scenelang.language.runtime import randomness
from scenelang.language.runtime.values import all_whole
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression
from scenelang.language.words.functions.builtin import Needs

from . import operators
from .lanes import Lanes, LaneValue, taken
from .operators import same_for_all, single, truth
from .plan import InputValues

DRAWN = "the variable that counts the random numbers which come before a lane's next"


class Evaluator:
    def __init__(self, inputs: InputValues, seed: int, call: Callable[[OwnCall, Lanes], LaneValue]) -> None:
        self._inputs, self._seed, self._call = inputs, seed, call

    def value(self, node: Expression, lanes: Lanes) -> LaneValue:
        """A node whose lanes take different ways keeps its results among the variables, under itself."""
        if node in self._inputs:
            return same_for_all(self._inputs[node]())
        match node:
            case Use():
                return lanes.read(node.variable)
            case Constant():
                return same_for_all(node.value)
            case nodes.Arithmetic():
                left = self.value(node.first, lanes)
                for symbol, operand in node.links:
                    left = operators.calculate(symbol, left, self.value(operand, lanes))
                return left
            case nodes.Relation():
                return self._comparison(node, lanes)
            case BuiltinCall():
                return self._builtin(node, lanes)
            case OwnCall():
                return self._call(node, lanes)
            case nodes.Unary(symbol="not"):
                return ~self.condition(node.operand, lanes)
            case nodes.Unary():
                return operators.unary(node.symbol, self.value(node.operand, lanes))
            case nodes.Group():
                return tuple([single(self.value(entry, lanes)) for entry in node.entries])
            case nodes.Index():
                whole, places = self.value(node.container, lanes), all_whole(single(self.value(node.index, lanes)))
                return whole[places.item()] if isinstance(whole, tuple) else operators.entry(whole, places)
            case nodes.Logic():
                return self._logic(node, lanes, self.value)
            case nodes.Conditional():
                holds = self.condition(node.condition, lanes)
                for branch, some in (node.if_true, lanes.where(holds)), (node.if_false, lanes.where(~holds)):
                    if some.count:
                        some.write(node, self.value(branch, some))
                return lanes.read(node)
            case ColorOr():
                return self.value(node.value, lanes)
        raise AssertionError(f"a plan has let a {type(node).__name__} through")

    def condition(self, node: Expression, lanes: Lanes) -> Bools:
        if isinstance(node, nodes.Logic):
            return truth(self._logic(node, lanes, self.condition))
        return truth(self.value(node, lanes))

    def _logic(self, node: nodes.Logic, lanes: Lanes, work_out: Callable[[Expression, Lanes], LaneValue]) -> LaneValue:
        undecided = lanes
        for operand in node.operands:
            value = work_out(operand, undecided)
            undecided.write(node, value)
            if operand is not node.operands[-1]:
                undecided = undecided.where(truth(value) != node.settles)
            if not undecided.count:
                break
        return lanes.read(node)

    def _comparison(self, node: nodes.Relation, lanes: Lanes) -> LaneValue:
        left, undecided = self.value(node.first, lanes), lanes
        for symbol, operand in node.links:
            right = self.value(operand, undecided)
            holds = operators.relate(symbol, left, right)
            if len(node.links) == 1:
                return holds
            undecided.write(node, holds)
            left = taken(right, np.flatnonzero(holds)) if holds.ndim else right
            undecided = undecided.where(holds)
            if not undecided.count:
                break
        return lanes.read(node)

    def _builtin(self, node: BuiltinCall, lanes: Lanes) -> LaneValue:
        assert node.builtin.on_arrays
        arguments = [_for_each_lane(self.value(argument, lanes), lanes.count) for argument in node.arguments]
        if node.builtin.needs is Needs.RANDOM:
            lanes.write(DRAWN, single(lanes.read(DRAWN)) + 1)
            arguments.insert(0, randomness.draw(self._seed, lanes.read(DRAWN)))
        result: LaneValue = node.builtin.on_arrays(*arguments)
        return result


def _for_each_lane(value: LaneValue, count: int) -> LaneValue:
    if isinstance(value, tuple):
        return tuple([np.broadcast_to(part, count) for part in value])
    return value if value.ndim else np.broadcast_to(value, count)
