"""Decide, before a loop runs, whether its turns can run together on arrays.

Whatever differs from turn to turn must be a number, a truth value, a point or a colour, or be read from a list that
was made outside. Whatever does not differ is an *input*, which compiled code works out, and so may be anything.
"""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from scenelang.language.analysis.effects import JUMPS, Does, EffectFinder
from scenelang.language.analysis.inference import Kinds
from scenelang.language.analysis.resolved import BuiltinCall, ColorOr, Function, OwnCall, Use
from scenelang.language.recording.recorder import RowLayout
from scenelang.language.recording.stage import BY_POINTS
from scenelang.language.runtime.kinds import COLOR, NUMBER, POINT, POINT3, POINTS, TRUTH, Kind, is_list, items_of
from scenelang.language.runtime.operators import ORDER
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Clauses, Constant, Expression, Node, Statement
from scenelang.language.words.clauses import validator_of
from scenelang.language.words.statements import STATEMENTS
from scenelang.language.words.validators import Validator

_PLAIN = NUMBER, TRUTH, COLOR, POINT, POINT3
_HAVE_PART = {".x": POINTS, ".y": POINTS, ".z": POINT3, ".r": COLOR, ".g": COLOR, ".b": COLOR, "~": NUMBER}

Inputs = Callable[[], Sequence[Callable[[], Any]]]
"""Gives a function for each input of a plan, in order."""
InputValues = Mapping[Expression, Callable[[], Any]]


class Plan(NamedTuple):
    loop: nodes.For
    inputs: dict[Expression, str | None]  # each with its clause, if it is the whole value of one
    effects: EffectFinder


def plan_for(loop: nodes.For, kinds: Kinds, effects: EffectFinder) -> Plan | None:
    if not effects.is_independent(loop):
        return None
    planner = _Planner(loop, kinds, effects)
    try:
        _require(is_list(kinds.of(loop.source)))
        planner.target(loop.target, items_of(kinds.of(loop.source)))
        planner.statement(loop.block)
    except _Unsuited:
        return None
    return planner.plan


class _Unsuited(Exception):
    pass


def _require(holds: object) -> None:
    if not holds:
        raise _Unsuited


class _Planner:
    """Goes through the body, and through every function that it calls. What is not named here is unsuited."""

    def __init__(self, loop: nodes.For, kinds: Kinds, effects: EffectFinder) -> None:
        self.plan = Plan(loop, {}, effects)
        self._kinds, self._effects = kinds, effects
        self._inside: list[Node] = [loop]  # and the functions that lead to the present place
        self._seen: set[Function] = set()

    def statement(self, node: Statement) -> None:
        match node:
            case nodes.Block():
                for index, statement in enumerate(node.statements):
                    self.statement(statement)
                    if self._effects.of(statement).does & JUMPS:
                        self._only_sometimes(node.statements[index + 1 :])
            case nodes.Assign():
                self._assignment(node.target, node.value)
            case nodes.Draw():
                _require(node.kind != "text")
                if RowLayout.of(node).has_path:
                    self._shared(node.operands)
                else:
                    _require(all(self._value(operand) == POINT for operand in node.operands))
                self._clauses(node.clauses)
            case nodes.Pen():
                self._clauses(node.clauses)
            case nodes.Staged():
                for operand in node.operands:
                    self._validated(operand, STATEMENTS[node.kind].operand)
                if node.kind in BY_POINTS:
                    self._shared(node.operands)
                self._clauses(node.clauses)
                self.statement(node.block)
            case nodes.If():
                conditions, blocks = zip(*node.branches, strict=True)
                blocks += (node.otherwise,) if node.otherwise else ()
                self._only_sometimes([*conditions[1:], *blocks])
                for condition in conditions:
                    self._condition(condition)
                for block in blocks:
                    self.statement(block)
            case nodes.While():
                self._only_sometimes([node])
                self._condition(node.condition)
                self.statement(node.block)
            case nodes.For():
                self._inner_for(node)
            case nodes.Do(call=OwnCall() as call):
                self._call(call)
            case nodes.Jump():
                if node.value:
                    self._value(node.value)
            case _:
                raise _Unsuited

    def _shared(self, operands: Iterable[Expression]) -> None:
        for operand in operands:
            _require(self._effects.is_invariant(operand, *self._inside))
            self.plan.inputs[operand] = None

    def _only_sometimes(self, parts: Iterable[Node]) -> None:
        """Every turn must take equally many random numbers, or no lane would know where its own begin."""
        _require(not any(Does.DRAW_RANDOM in self._effects.of(part).does for part in parts))

    def _assignment(self, target: Expression, value: Expression) -> None:
        if isinstance(target, nodes.Unpack) and isinstance(value, nodes.Group):  # of which no list need be made
            _require(len(target.targets) == len(value.entries))
            for inner, entry in zip(target.targets, value.entries, strict=True):
                self.target(inner, self._value(entry))
        else:
            self.target(target, self._value(value))

    def target(self, target: Expression, given: Kind) -> None:
        _require(_fits_an_array(given))
        if isinstance(target, nodes.Unpack):
            for index, inner in enumerate(target.targets):
                self.target(inner, items_of(given, index))
        else:
            _require(isinstance(target, Use) and _fits_an_array(self._kinds.of(target)))

    def _inner_for(self, node: nodes.For) -> None:
        if not self._effects.is_invariant(node.source, *self._inside) or self._effects.of_turn(node).may_leave:
            self._only_sometimes([node.block])
        if isinstance(node.source, nodes.RangeOf):
            _require(all(self._value(number) == NUMBER for number in node.source.numbers))
        else:
            _require(is_list(self._value(node.source)))
        self.target(node.target, items_of(self._kinds.of(node.source)))
        self.statement(node.block)

    def _call(self, call: OwnCall) -> None:
        function, definition = call.function, call.function.definition
        _require(not self._effects.is_recursive(function))
        for argument, parameter in zip(call.arguments, call.parameters, strict=True):
            self._assignment(parameter, argument)
        if function not in self._seen:
            self._seen.add(function)
            _require(not function.gives_value or _fits_an_array(self._kinds.variables[function]))
            self._inside.append(definition)
            if isinstance(definition.body, nodes.Block):
                self.statement(definition.body)
            else:
                self._value(definition.body)
            self._inside.pop()

    def _clauses(self, clauses: Clauses) -> None:
        for name, node in clauses:
            if isinstance(node, nodes.Setting):
                continue
            if self._effects.is_invariant(node, *self._inside):
                self.plan.inputs[node] = name
            else:
                _require(not isinstance(node, nodes.Algorithms))
                self._validated(node, validator_of(name))

    def _validated(self, node: Expression, validator: Validator) -> None:
        kind = self._value(node)
        _require(kind <= validator.passes or (kind == NUMBER and validator.number_range))

    def _condition(self, node: Expression) -> None:
        if isinstance(node, nodes.Logic):  # whose operands may here be of both kinds
            self._only_sometimes(node.operands[1:])
            for operand in node.operands:
                self._condition(operand)
        else:
            _require(self._value(node) in (TRUTH, NUMBER))

    def _value(self, node: Expression) -> Kind:
        kind = self._kinds.of(node)
        _require(_fits_an_array(kind))
        if isinstance(node, Constant):
            return kind
        if self._effects.is_invariant(node, *self._inside):
            self.plan.inputs[node] = None
        else:
            _require(self._is_suited(node, kind))
        return kind

    def _is_suited(self, node: Expression, kind: Kind) -> bool:
        match node:
            case Use():
                return True
            case nodes.Arithmetic():
                # Operands that do not go together would have left it with no kind.
                operands = [self._value(operand) for operand in (node.first, *(operand for _, operand in node.links))]
                return not node.links or all(operand <= NUMBER | POINTS | COLOR for operand in operands)
            case nodes.Relation():
                self._only_sometimes(operand for _, operand in node.links[1:])
                first = self._value(node.first)
                return all(self._value(other) == first and _can_relate(first, symbol) for symbol, other in node.links)
            case nodes.Unary(symbol="not"):
                self._condition(node.operand)
                return True
            case nodes.Unary():
                return self._value(node.operand) <= _HAVE_PART.get(node.symbol, NUMBER | POINTS)
            case nodes.Logic():
                self._only_sometimes(node.operands[1:])
                return kind in (TRUTH, NUMBER) and all(self._value(operand) == kind for operand in node.operands)
            case nodes.Conditional():
                self._only_sometimes([node.if_true, node.if_false])
                self._condition(node.condition)
                return all(self._value(branch) for branch in (node.if_true, node.if_false))
            case nodes.Group():
                return all(self._value(entry) == NUMBER for entry in node.entries) and kind in (POINT, POINT3)
            case nodes.Index(index=Constant(value=0.0 | 1.0)) if self._kinds.of(node.container) == POINT:
                return self._value(node.container) == POINT and self._value(node.index) == NUMBER
            case nodes.Index():
                return is_list(self._value(node.container)) and self._value(node.index) == NUMBER
            case ColorOr():
                return self._value(node.value) == COLOR
            case BuiltinCall(builtin=builtin):
                _require(builtin.on_arrays and not node.keywords)
                return builtin.suits([self._value(one) for one in node.arguments])
            case OwnCall():
                self._call(node)
                return True
        return False


def _fits_an_array(kind: Kind) -> bool:
    return kind in _PLAIN or is_list(kind)


def _can_relate(kind: Kind, symbol: str) -> bool:
    return kind in _PLAIN if symbol in ("==", "!=") else kind == NUMBER and symbol in ORDER
