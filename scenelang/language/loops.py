"""Loops, and `break`."""

from ..diagnostics import SceneError, Span, placed, reached_through
from . import lanes, values
from .expressions import Constant, Expression, in_turn
from .state import Run, Scope
from .statements import Block, Statement, WithBlock
from .values import Items, NotInLanes, Value

_TURNS_BETWEEN_CHECKS = 5000  # of a `while` loop, for whether it can ever end


class _Loop(WithBlock):
    __slots__ = ()

    def loose_break(self) -> Span | None:
        return None


class _Broken(Exception):
    """Carries a `break` to its loop."""


class Break(Statement):
    __slots__ = ()
    draws = False

    def run(self, scope: Scope) -> None:
        scope.run.in_order()
        raise _Broken

    def loose_break(self) -> Span | None:
        return self.span


class While(_Loop):
    __slots__ = ("condition",)

    def __init__(self, start: int, condition: Expression, block: Block) -> None:
        self.start, self.end, self.condition, self.block = start, block.end, condition, block

    def run(self, scope: Scope) -> None:
        run = scope.run
        run.in_order()
        turn, state = 0, (-1, -1)
        try:
            while self.condition.read(scope, values.truth):
                turn += 1
                run.steps.spend(1)
                self.block.run(scope)
                if turn % _TURNS_BETWEEN_CHECKS == 0:
                    state, earlier = (run.changes, run.draws), state
                    self._refuse_if_endless(run, state == earlier)
        except _Broken:
            pass
        except SceneError as error:
            placed(error, self.condition.span)
            raise (reached_through(error, f"in turn {turn:,} of the loop", self.span) if turn else error) from None

    def _refuse_if_endless(self, run: Run, is_stuck: bool) -> None:
        if is_stuck or (isinstance(self.condition, Constant) and self.block.loose_break() is None):
            message = f"this loop never ends, so it would pass the limit of {run.steps.limit:,} loop turns and calls"
            hint = (
                "let each turn change a name that the condition tests, as in n = n + 1 with no 'let', or add a 'break'."
            )
            raise SceneError(message, hint=hint)


class For(_Loop):
    __slots__ = ("name", "source", "suits_lanes")

    def __init__(self, start: int, name: str, source: Expression, block: Block) -> None:
        self.start, self.end, self.name, self.source, self.block = start, block.end, name, source, block
        self.suits_lanes = True  # until an attempt fails

    def run(self, scope: Scope) -> None:
        run, turns = scope.run, self.source.read(scope, values.items)
        if run.lanes is not None and turns.count > 2 * lanes.FEWEST:
            raise NotInLanes  # this loop is the better one to run at once
        try:
            if self.block.loose_break() is None:
                run.steps.foresee(turns.count)
                run.shapes.foresee(turns.count * self.block.sure_shapes)
            for index in range(self._run_in_lanes(scope, turns), turns.count):
                self._turn(scope, turns.at(index))
        except _Broken:
            pass
        except SceneError as error:
            raise placed(error, self.source.span) from None

    def _run_in_lanes(self, scope: Scope, turns: Items) -> int:
        """Run as many turns as can be run at once, and return their number."""
        run = scope.run
        if not self.suits_lanes or run.lanes is not None or turns.count < lanes.FEWEST:
            return 0
        draws = run.draws
        self._turn(scope, turns.at(0))  # shows how many random numbers a turn takes
        done, draws = 1, run.draws - draws

        def body(value: Value) -> None:
            self.block.run(Scope(run, scope, {self.name: value}))

        while done < turns.count and self.suits_lanes:
            stop = min(done + lanes.MOST, turns.count)
            self.suits_lanes = lanes.attempt(run, turns, done, stop, draws, body)
            done = stop if self.suits_lanes else done
        return done

    def _turn(self, scope: Scope, value: Value) -> None:
        scope.run.step()
        try:
            self.block.run(Scope(scope.run, scope, {self.name: value}))
        except SceneError as error:
            raise in_turn(error, self.name, value, self.span) from None
