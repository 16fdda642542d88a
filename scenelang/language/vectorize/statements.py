"""Run statements on lanes. Each gives back the lanes that go on to the next, so without those that have jumped."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from scenelang.base.arrays import Bools, Floats, Ints
from scenelang.language.analysis.effects import Does
from scenelang.language.analysis.resolved import BuiltinCall, Function, OwnCall, Use, children
from scenelang.language.recording import operands, stage
from scenelang.language.recording.columns import Column, Drawn, in_parts
from scenelang.language.recording.recorder import RowLayout
from scenelang.language.recording.run import Run
from scenelang.language.recording.stage import Settings
from scenelang.language.runtime.lists import counts_of, range_items, range_sizes
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Clauses, Expression, Node, Statement
from scenelang.language.words.clauses import validator_of
from scenelang.language.words.functions.builtin import Needs

from . import operators
from .expressions import DRAWN, Evaluator
from .lanes import Abandoned, Array, Lanes, LaneValue, is_moving
from .operators import single
from .plan import InputValues, Plan

MOST_LANES = 16_384
"""Turns that are run at a time."""
MOST_SHAPES = 1_000_000
"""Of one attempt, which may have to sort them."""
LANES_TO_PAY = 60
"""A statement on arrays costs about as much as this many run one by one."""

_SHAPE_WORTH, _SHAPE_EFFORT = 3, 25  # in statements: a shape in one lane, and making a table of them
_MOST_TURNS_WITH_NO_END = 10_000  # of a `while` that no lane leaves; code can tell whether it is endless


class Executor:
    """Runs one attempt. It keeps account of the work that it saves, and gives up when it has cost more than that."""

    def __init__(self, run: Run, plan: Plan, inputs: InputValues) -> None:
        self.shapes = 0
        self._run, self._plan, self._inputs = run, plan, inputs
        evaluator = Evaluator(inputs, run.dice.seed, self._call)
        self._value, self._condition = evaluator.value, evaluator.condition
        self._jumped: dict[str, list[Lanes]] = {"break": [], "continue": [], "return": []}
        """The lanes that have left the innermost loop or function, by each way."""
        self._functions: list[Function] = []  # that are running; each keeps its result among the variables

    def _charge(self, lanes: Lanes, worth: int = 1, effort: int = 1) -> None:
        credit, loop = self._run.array_credit, self._plan.loop
        credit[loop] += worth * lanes.count - effort * LANES_TO_PAY
        if credit[loop] < 0:
            raise Abandoned

    def statement(self, node: Statement, lanes: Lanes) -> Lanes:
        if isinstance(node, nodes.Block):
            going = lanes
            for statement in node.statements:
                going = self.statement(statement, going) if going.count else going
            return lanes.among([going])  # which leaves any pen behind
        self._charge(lanes)
        match node:
            case nodes.Assign(target=nodes.Unpack(targets=targets), value=nodes.Group(entries=entries)):
                self._store_each(targets, [self._value(entry, lanes) for entry in entries], lanes)
            case nodes.Assign():
                self.store(node.target, self._value(node.value, lanes), lanes)
            case nodes.Draw():
                self._shape(node, lanes)
            case nodes.Do():
                self._value(node.call, lanes)
            case nodes.Pen():
                return lanes.on(stage.with_pen(lanes.stage, self._settings(node.clauses, lanes)))
            case nodes.Staged():
                return lanes.among([self.statement(node.block, self._transformed(node, lanes))])
            case nodes.If():
                return self._if(node, lanes)
            case nodes.While():
                return self._while(node, lanes)
            case nodes.For():
                return self._for(node, lanes)
            case nodes.Jump():
                if node.value:
                    lanes.write(self._functions[-1], self._value(node.value, lanes))
                if node.value or node.word != "return":  # after a bare `return`, nothing needs to know the lanes
                    self._jumped[node.word].append(lanes)
                return lanes.among([])
            case _:
                raise AssertionError(f"a plan has let a {type(node).__name__} through")
        return lanes

    def store(self, target: Expression, value: LaneValue, lanes: Lanes) -> None:
        if isinstance(target, nodes.Unpack):
            self._store_each(target.targets, operators.unpacked(value, len(target.targets)), lanes)
        else:
            assert isinstance(target, Use)
            lanes.write(target.variable, value)

    def _store_each(self, targets: list[Expression], values: Sequence[LaneValue], lanes: Lanes) -> None:
        for target, value in zip(targets, values, strict=True):
            self.store(target, value, lanes)

    def _if(self, node: nodes.If, lanes: Lanes) -> Lanes:
        others, going = lanes, []
        for condition, block in node.branches:
            if others.count:
                holds = self._condition(condition, others)
                going.append(self.statement(block, others.where(holds)))
                others = others.where(~holds)
        return lanes.among([*going, self.statement(node.otherwise, others) if node.otherwise else others])

    # Loops and calls

    def _while(self, node: nodes.While, lanes: Lanes) -> Lanes:
        count, since = lanes.count, 0

        def goes_on(going: Lanes, _: Ints) -> Bools:
            nonlocal count, since
            count, since = going.count, since + 1 if going.count == count else 0
            if since > _MOST_TURNS_WITH_NO_END:
                raise Abandoned
            return self._condition(node.condition, going)

        return self._repeat(node.block, lanes, goes_on)

    def _for(self, node: nodes.For, lanes: Lanes) -> Lanes:
        """Each lane's source is kept among the variables."""
        source = self._source(node, lanes)
        lanes.write(node, source)
        if self._plan.effects.is_independent(node):
            self._spread(node, lanes, np.broadcast_to(source[-1], lanes.count))
            return lanes
        begin = partial(self._begin_turn, node)
        return self._repeat(node.block, lanes, lambda going, turn: turn < going.read(node)[-1], begin)

    def _source(self, node: nodes.For, lanes: Lanes) -> tuple[Array, ...]:
        """The list, or the three numbers of a range, and then the number of turns."""
        source = node.source
        if not isinstance(source, nodes.RangeOf):
            lists = single(self._value(source, lanes))
            return lists, counts_of(lists)
        first, last, step = (single(self._value(number, lanes)) for number in source.numbers)
        return first, last, step, range_sizes(first, last, step)

    def draws(self, node: Node, lanes: Lanes) -> int:
        """How many random numbers the node takes. A plan has seen to it that this is the same every time."""
        if Does.DRAW_RANDOM not in self._plan.effects.of(node).does:
            return 0
        if isinstance(node, nodes.For) and (in_a_turn := self.draws(node.block, lanes)):
            return in_a_turn * int(self._source(node, lanes)[-1])
        count = sum(self.draws(child, lanes) for child in children(node))
        if isinstance(node, OwnCall):
            return count + self.draws(node.function.definition.body, lanes)
        return count + (isinstance(node, BuiltinCall) and node.builtin.needs is Needs.RANDOM)

    def _begin_turn(self, node: nodes.For, lanes: Lanes, turn: Ints) -> None:
        source = lanes.read(node)
        if isinstance(node.source, nodes.RangeOf):
            first, last, step, count = source
            self.store(node.target, range_items(first, last, step, count, turn), lanes)
        else:
            self.store(node.target, operators.entry(source[0], turn), lanes)

    def _spread(self, node: nodes.For, lanes: Lanes, counts: Ints) -> None:
        """Give each turn of an inner loop, in each lane, a lane of its own."""
        self._run.meter.foresee(int(counts.max()))
        ends = counts.cumsum()
        total = int(ends[-1])
        self._run.meter.foresee(total)
        if not total:
            return
        pieces, draws = max(1, round(total / MOST_LANES)), self.draws(node.block, lanes)
        for start, stop in pairwise(total * piece // pieces for piece in range(pieces + 1)):
            shares = np.diff(np.clip(ends, start, stop), prepend=start)  # how many of these turns each lane has
            owner = np.arange(lanes.count).repeat(shares)
            inner = lanes.multiplied(owner)
            self._run.meter.step(inner.count)
            turn = np.arange(start, stop) - (ends - counts).take(owner)
            self._begin_turn(node, inner, turn)
            if draws:
                inner.write(DRAWN, single(inner.read(DRAWN)) + draws * turn)
            self._catching(node.block, inner, "continue")
            lanes.turns.drawn += [(lanes.index[owner[which]], table) for which, table in inner.turns.in_order()]
        if draws:
            lanes.write(DRAWN, single(lanes.read(DRAWN)) + draws * counts)

    def _repeat(
        self,
        block: nodes.Block,
        lanes: Lanes,
        goes_on: Callable[[Lanes, Ints], Bools],
        begin: Callable[[Lanes, Ints], None] | None = None,
    ) -> Lanes:
        """Take one turn after another, dropping each lane as its own loop ends."""
        outer, ended = self._jumped["break"], list[Lanes]()
        self._jumped["break"], going, turn = ended, lanes, 0
        while going.count:
            self._charge(going)
            holds = goes_on(going, np.array(turn))
            if not holds.all():
                ended.append(going.where(~holds))
                going = going.where(holds)
            if going.count:
                self._run.meter.step(going.count)
                if begin:
                    begin(going, np.array(turn))
                going, turn = going.among(self._catching(block, going, "continue")), turn + 1
        self._jumped["break"] = outer
        return lanes.among(ended)

    def _catching(self, block: nodes.Block, lanes: Lanes, jump: str) -> list[Lanes]:
        """Run a block. Gives the lanes that came to its end, and after them those that left it by this jump."""
        outer, self._jumped[jump] = self._jumped[jump], []
        found = [self.statement(block, lanes), *self._jumped[jump]]
        self._jumped[jump] = outer
        return found

    def _call(self, node: OwnCall, lanes: Lanes) -> LaneValue:
        """There is no recursion, so a function's variables can stand among its caller's."""
        definition = node.function.definition
        self._store_each(node.parameters, [self._value(argument, lanes) for argument in node.arguments], lanes)
        self._charge(lanes)
        self._run.meter.step(lanes.count)
        if isinstance(definition.body, Expression):
            return self._value(definition.body, lanes)
        self._functions.append(node.function)
        _, *with_a_value = self._catching(definition.body, lanes, "return")
        self._functions.pop()
        if node.is_statement:
            return ()
        if sum(some.count for some in with_a_value) < lanes.count:
            raise Abandoned
        return lanes.read(node.function)

    # Drawing

    def _settings(self, clauses: Clauses, lanes: Lanes) -> Settings:
        found: Settings = {}
        for name, node in clauses:
            if isinstance(node, nodes.Setting) or node in self._inputs:
                found |= in_parts(name, node.value if isinstance(node, nodes.Setting) else self._inputs[node]())
                continue
            value, number_range = self._value(node, lanes), validator_of(name).number_range
            if number_range and (single(value).min() < number_range[0] or single(value).max() > number_range[1]):
                raise Abandoned
            found |= in_parts(name, _as_columns(value))
        return found

    def _transformed(self, node: nodes.Staged, lanes: Lanes) -> Lanes:
        if self._run.request.keeps_working:
            raise Abandoned
        settings, outer = self._settings(node.clauses, lanes), lanes.stage
        if node.kind not in stage.BY_POINTS:
            amount = _as_columns(self._value(node.operands[0], lanes))
            return lanes.on(stage.by_amount(outer, node.kind, amount, settings.get("about")))
        if is_moving(outer):  # then each lane would have a window of its own
            raise Abandoned
        points = tuple(self._inputs[operand]() for operand in node.operands)
        return lanes.on(stage.by_points(outer, self._run.source, node, points, settings))

    def _points(self, node: nodes.Draw, lanes: Lanes) -> Floats:
        """Its x and its y, each with a row for each lane."""
        if RowLayout.of(node).has_path:
            path = operands.path(self._run.meter, self._inputs[node.operands[0]](), times=lanes.count).coordinates
            if lanes.count * len(path) > MOST_SHAPES:
                raise Abandoned
            return np.reshape(path, (1, -1, 2)).transpose(2, 0, 1).repeat(lanes.count, 1)
        x, y = points = np.empty((2, lanes.count, len(node.operands)))
        for index, operand in enumerate(node.operands):
            x[:, index], y[:, index] = self._value(operand, lanes)
        return points

    def _shape(self, node: nodes.Draw, lanes: Lanes) -> None:
        self._charge(lanes, _SHAPE_WORTH, _SHAPE_EFFORT)
        x, y = self._points(node, lanes)
        settings, there = self._settings(node.clauses, lanes), lanes.stage
        self.shapes += lanes.count
        if self.shapes > MOST_SHAPES:
            raise Abandoned
        self._run.recorder.foresee(self.shapes)
        drawn = Drawn(
            node.kind, lanes.count, node.start, node.end,
            x=x.ravel(), y=y.ravel(), counts=np.broadcast_to(x.shape[1], lanes.count), text=None, clauses=settings,
            pen=there.pen.get, transform=there.transform, clips=there.clips, placement=there.placement,
        )  # fmt: skip
        lanes.turns.drawn.append((lanes.index, self._run.recorder.maker.table(drawn)))


def _as_columns(value: LaneValue) -> Column:
    if isinstance(value, tuple):
        return tuple(map(_as_columns, value))
    return value if value.ndim else value.item()
