"""Run statements on lanes."""

from collections.abc import Callable, Hashable, Sequence
from functools import partial

import numpy as np

from scenelang.base import limits
from scenelang.language.analysis import resolved
from scenelang.language.analysis.effects import Does, EffectFinder
from scenelang.language.analysis.resolved import Use
from scenelang.language.recording import settings, stage
from scenelang.language.recording.columns import Drawn
from scenelang.language.recording.recorder import Layout
from scenelang.language.recording.run import Run
from scenelang.language.recording.stage import Settings
from scenelang.language.runtime import transforms
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Clauses, Expression, Statement

from . import MOST_LANES, functions
from .expressions import DRAWN, Evaluator
from .lanes import BREAK, CONTINUE, RETURN, RETURN_VALUE, RUNNING, Abandoned, Lanes, Wide, unstacked, varies

LANES_TO_PAY = 60
"""A statement on arrays costs about as much as this many run one by one."""

_FREE_STATEMENTS = 400  # an attempt may run this many before it has to pay
_SHAPE_EFFORT = 4
_FEW_TURNS = 8
_MOST_CORNERS = 64
_RESULT = "what the function returns"
_JUMPS = {"break": BREAK, "continue": CONTINUE, "return": RETURN}


class Executor(Evaluator):
    def __init__(self, run: Run, effects: EffectFinder, depth: int) -> None:
        super().__init__(run)
        self.stage: Hashable = "the stage that the loop found"
        """The key under which the lanes hold the present stage."""
        self.gain = 0
        """The work that was done, less what it cost, in statements run one by one."""
        self._effects, self._depth = effects, depth
        self._shapes = 0
        self._collected: tuple[int, list[Wide]] = 0, []

    def _weigh(self, lanes: Lanes, effort: int = 1) -> None:
        self.gain += lanes.count - effort * LANES_TO_PAY
        if self.gain < -_FREE_STATEMENTS * LANES_TO_PAY:
            raise Abandoned

    def block(self, statements: Sequence[Statement], lanes: Lanes) -> None:
        outer = self.stage
        for done, statement in enumerate(statements, 1):
            self._statement(statement, lanes)
            if lanes.jump is not None:
                self._where_running(statements[done:], lanes)
                break
        self.stage = outer

    def _where_running(self, statements: Sequence[Statement], lanes: Lanes) -> None:
        running = np.flatnonzero(lanes.jump == RUNNING)
        if len(running) and statements:
            part = lanes.part(running)
            self.block(statements, part)
            part.rejoin()

    def _statement(self, node: Statement, lanes: Lanes) -> None:
        self._weigh(lanes, _SHAPE_EFFORT if type(node) is nodes.Draw else 1)
        match node:
            case nodes.Assign():
                self.store(node.target, self.value(node.value, lanes), lanes.make if node.is_let else lanes.change)
            case nodes.Draw():
                self._shape(node, lanes)
            case nodes.If():
                self._if(node, 0, lanes)
            case nodes.While():
                self._repeat(node.block, lanes, lambda live, _: self.condition(node.condition, live), None)
            case nodes.For():
                self._for(node, lanes)
            case nodes.Do():
                self.value(node.call, lanes)
            case nodes.Jump():
                if node.value:
                    lanes.change(_RESULT, self.value(node.value, lanes))
                lanes.jump = RETURN_VALUE if node.value else _JUMPS[node.word]
            case nodes.Block():
                self.block(node.statements, lanes)
            case nodes.Pen():
                self._set_stage(
                    node, lanes, stage.with_pen(lanes.read(self.stage), self._settings(node.clauses, lanes))
                )
            case nodes.Staged():
                outer = self.stage
                self._set_stage(node, lanes, self._staged(node, lanes))
                self.block(node.block.statements, lanes)
                self.stage = outer
            case nodes.Collect():
                count, entries = self._collected
                if lanes.count != count:  # the lists would differ in length
                    raise Abandoned
                entries.append(self.value(node.entry, lanes))

    def store(self, target: Expression, value: Wide, give: Callable[[Hashable, Wide], None]) -> None:
        if isinstance(target, Use):
            return give(target.variable, value)
        if not isinstance(target, nodes.Unpack) or np.any(functions.count_of(value) != len(target.targets)):
            raise Abandoned
        for index, inner in enumerate(target.targets):
            self.store(inner, functions.entry(value, index), give)
        return None

    def _if(self, node: nodes.If, first: int, lanes: Lanes) -> None:
        for index in range(first, len(node.branches)):
            condition, block = node.branches[index]
            holds = self.condition(condition, lanes)
            if holds is True:
                return self.block(block.statements, lanes)
            if holds is not False:
                part = lanes.part(holds.nonzero()[0])
                self.block(block.statements, part)
                part.rejoin()
                if node.otherwise or index + 1 < len(node.branches):
                    part = lanes.part((~holds).nonzero()[0])
                    self._if(node, index + 1, part)
                    part.rejoin()
                return None
        return self.block(node.otherwise.statements, lanes) if node.otherwise else None

    # Loops and calls

    def _for(self, node: nodes.For, lanes: Lanes) -> None:
        source = self.value(node.source, lanes)
        counts = functions.count_of(source)
        lanes.make(node, (source, counts))
        is_short = type(counts) is int and counts <= _FEW_TURNS and lanes.count >= 4 * LANES_TO_PAY
        if self._effects.is_independent(node) and not is_short:
            return self._spread(node, lanes, counts)

        def begin(live: Lanes, turn: int) -> None:
            self.store(node.target, functions.entry(live.read(node)[0], turn), live.make)

        return self._repeat(node.block, lanes, lambda live, turn: turn < live.read(node)[1], begin)

    def _spread(self, node: nodes.For, lanes: Lanes, counts: Wide) -> None:
        """Give each turn of an inner loop, in each lane, a lane of its own."""
        self.run.meter.foresee(int(np.max(counts)))
        ends = np.broadcast_to(counts, lanes.count).cumsum()
        self.run.meter.foresee(int(ends[-1]))
        draws = self._draws_a_turn(node, lanes, counts) if ends[-1] else 0
        pieces = max(1, round(ends[-1] / MOST_LANES))
        for piece in range(pieces if ends[-1] else 0):
            start, stop = (int(ends[-1]) * n // pieces for n in (piece, piece + 1))
            owner = np.arange(lanes.count).repeat(np.diff(np.clip(ends, start, stop), prepend=start))
            turns = lanes.part(owner)
            turns.drawn = []
            self.run.meter.step(turns.count)
            turn = np.arange(start, stop) - (ends - counts).take(owner)
            self.store(node.target, functions.entry(turns.read(node)[0], turn), turns.make)
            drawn_before = turns.read(DRAWN) + draws * turn if draws is not None else 0
            turns.make(DRAWN, drawn_before)
            self.block(node.block.statements, turns)
            if draws is not None and (turns.read(DRAWN) != drawn_before + draws).any():
                raise Abandoned
            for lane, table in turns.in_order():
                lanes.draw(owner.take(lane), table)
        if draws:
            lanes.change(DRAWN, lanes.read(DRAWN) + draws * counts)

    def _draws_a_turn(self, node: nodes.For, lanes: Lanes, counts: Wide) -> int | None:
        """How many random numbers one trial turn takes, or None if the loop can take none."""
        if Does.DRAW_RANDOM not in self._effects.of_turn(node).does:
            return None
        meter, trial = self.run.meter, lanes.part(np.array([np.argmax(counts)]))
        used, before, trial.drawn = (meter.steps, meter.handled), trial.read(DRAWN), []
        self.store(node.target, functions.entry(trial.read(node)[0], 0), trial.make)
        self.block(node.block.statements, trial)
        meter.rewind(*used)
        return int((trial.read(DRAWN) - before)[0])

    def _repeat(
        self,
        block: nodes.Block,
        lanes: Lanes,
        goes_on: Callable[[Lanes, int], Wide],
        begin: Callable[[Lanes, int], None] | None,
    ) -> None:
        """Take one turn after another, dropping each lane as its own loop ends."""
        live, turn, outer = lanes.part(), 0, self.stage
        while live.count:
            self._weigh(live)
            stays = goes_on(live, turn)
            live.forget_own()
            if not np.any(stays):
                break
            if not np.all(stays):
                live.shed(stays)
            self.run.meter.step(live.count)
            if begin:
                begin(live, turn)
            for done, statement in enumerate(block.statements, 1):
                self._statement(statement, live)
                if live.jump is not None and np.any(live.jump == CONTINUE):
                    self._where_running(block.statements[done:], live)
                    self._leave(live)
                    break
                self._leave(live)
                if not live.count:
                    break
            turn, self.stage = turn + 1, outer
        live.rejoin()

    @staticmethod
    def _leave(live: Lanes) -> None:
        """Drop the lanes that have met a `break` or a `return`."""
        if live.jump is not None:
            jump, live.jump = np.broadcast_to(live.jump, live.count), None
            if (jump >= BREAK).any():
                live.shed(jump < BREAK, np.where(jump >= RETURN, jump, RUNNING) if (jump >= RETURN).any() else None)

    def own_call(self, node: resolved.OwnCall, lanes: Lanes) -> Wide:
        definition, inner = node.function.definition, lanes.part()
        for parameter, value in zip(definition.parameters, self.values(node.arguments, lanes), strict=True):
            self.store(parameter, value, inner.make)
        self._weigh(lanes)
        self.run.meter.step(lanes.count)
        if self._depth == limits.CALL_DEPTH:
            raise Abandoned
        self._depth += 1
        if isinstance(definition.body, nodes.Block):
            inner.make(_RESULT, None)
            self.block(definition.body.statements, inner)
            if not node.is_statement and not np.all(inner.jump == RETURN_VALUE):
                raise Abandoned
            result, inner.jump = inner.read(_RESULT), lanes.jump
        else:
            result, inner.jump = self.value(definition.body, inner), lanes.jump
        self._depth -= 1
        inner.rejoin()
        return result

    def comprehension(self, node: nodes.Comprehension, lanes: Lanes) -> Wide:
        outer, self._collected = self._collected, (lanes.count, [])
        self._statement(node.loop, lanes)
        (_, entries), self._collected = self._collected, outer
        return self.listed(entries)

    # Drawing

    def _checked(self, node: Expression, check: settings.Check, lanes: Lanes) -> Wide:
        value = self.value(node, lanes)
        if varies(value) and check not in functions.CHECKS:
            raise Abandoned
        return functions.CHECKS[check](value) if varies(value) else check(value)

    def _settings(self, clauses: Clauses, lanes: Lanes) -> Settings:
        found: Settings = {}
        for name, node in clauses:
            if type(node) is nodes.Algorithms:
                steps = map(partial(self._checked, lanes=lanes), node.steps, settings.option_checks(node.choices))
                value: Wide = settings.with_steps(node.choices, *steps)
            elif type(node) is resolved.Setting:
                value = node.value
            elif name in settings.PAINTS:
                value = self.value(node, lanes)
                if not functions.is_color(value):
                    value = self.apply(lanes, None, partial(settings.paint, self.run.meter, self.run.shades), [value])
            else:
                value = self._checked(node, settings.CLAUSES[name], lanes)
            found |= {"at x": value[0], "at y": value[1]} if name == "at" else {name: value}
        return found

    def _set_stage(self, node: Statement, lanes: Lanes, new: stage.Stage) -> None:
        self.stage = object()
        lanes.make(self.stage, new)

    def _staged(self, node: nodes.Staged, lanes: Lanes) -> stage.Stage:
        operands = [self._checked(operand, settings.OPERANDS[node.kind], lanes) for operand in node.operands]
        own, outer = self._settings(node.clauses, lanes), lanes.read(self.stage)
        if self.run.request.keeps_working and node.kind != "clip":
            raise Abandoned
        if node.kind in stage.BY_POINTS:
            if any(map(varies, [*operands, outer[1]])):
                raise Abandoned
            return stage.by_points(outer, self.run.source, node, tuple(operands), own, False)
        (amount,) = operands
        if node.kind == "rotate":
            amount = functions.direction(amount) if varies(amount) else transforms.direction(amount)
        return stage.transformed(outer, node.kind, amount, own.get("about"))

    def _shape(self, node: nodes.Draw, lanes: Lanes) -> None:
        count, meter = lanes.count, self.run.meter
        operands, text = self.values(node.operands, lanes), None
        per_row = len(operands)
        if node.kind == "text":
            text, operands = [settings.label(meter, value) for value in unstacked(operands[0], count)], []
        elif Layout.of(node).has_path:
            per_row = functions.count_of(operands[0])
            if type(per_row) is not int or per_row > _MOST_CORNERS:
                raise Abandoned
            operands = [functions.entry(operands[0], index) for index in range(per_row)]
        x, y = np.empty((2, count, len(operands)))
        for index, operand in enumerate(operands):
            x[:, index], y[:, index] = functions.point(operand)
        own = self._settings(node.clauses, lanes)
        pen, transform, clips = lanes.read(self.stage)
        self._shapes += count
        self.run.recorder.foresee(self._shapes)
        counts = np.broadcast_to(per_row, count)
        drawn = Drawn(node.kind, count, *node.span, x.ravel(), y.ravel(), counts, text, own, pen.get, transform, clips)
        lanes.draw(np.arange(count), self.run.recorder.resolver.table(drawn))
