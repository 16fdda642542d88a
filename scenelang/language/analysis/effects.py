"""What running a piece of the tree reads and changes, and so whether the turns of a loop are independent."""

from collections.abc import Iterable
from enum import Flag, auto
from typing import NamedTuple

from scenelang.algorithms.own import PARAMETERS
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression, Node
from scenelang.language.words.functions.builtin import Needs
from scenelang.language.words.statements import STATEMENTS

from . import resolved
from .inference import Kinds
from .resolved import Function, Use, Variable


class Does(Flag):
    NOTHING = 0
    CHANGE_LIST = auto()  # or a dict
    DRAW_RANDOM = auto()
    DRAW_SHAPE = auto()
    ACT_IN_ORDER = auto()  # prints, reads a pixel, seeds, declares, compares, or asks whether a late name is made
    LOOP = auto()  # has a `for`
    BREAK = auto()  # these four are noted until their own loop, function or comprehension is reached
    CONTINUE = auto()
    RETURN = auto()
    COLLECT = auto()


JUMPS = Does.BREAK | Does.CONTINUE | Does.RETURN


class Effects(NamedTuple):
    """Those of a loop or a function leave out its own variables."""

    reads: frozenset[Variable] = frozenset()
    writes: frozenset[Variable] = frozenset()
    calls: frozenset[Function] = frozenset()
    does: Does = Does.NOTHING

    @property
    def changes_values(self) -> bool:
        return bool(self.writes or Does.CHANGE_LIST in self.does)

    @property
    def is_pure(self) -> bool:
        return not self.writes and not self.does & ~Does.LOOP

    @property
    def may_leave(self) -> bool:
        return bool(self.does & (Does.BREAK | Does.RETURN))

    def outside(self, owner: Node, ends: Does) -> "Effects":
        reads, writes = (frozenset(v for v in some if not v.is_made_in(owner)) for some in (self.reads, self.writes))
        return Effects(reads, writes, self.calls, self.does & ~ends)


_NONE = Effects()
_OF_NEEDS = {Needs.RANDOM: Does.DRAW_RANDOM, Needs.DICE: Does.DRAW_RANDOM, Needs.RUN: Does.ACT_IN_ORDER}
_OF_JUMP = {"break": Does.BREAK, "continue": Does.CONTINUE, "return": Does.RETURN}
_SEEN_BY_LATER_TURNS = Does.CHANGE_LIST | Does.ACT_IN_ORDER | Does.BREAK | Does.RETURN | Does.COLLECT


def _together(parts: Iterable[Effects]) -> Effects:
    some = [part for part in parts if part is not _NONE]
    if len(some) <= 1:
        return some[0] if some else _NONE
    does = Does.NOTHING
    for flags in {part.does for part in some}:
        does |= flags
    reads, writes, calls, _ = zip(*some, strict=True)
    return Effects(frozenset().union(*reads), frozenset().union(*writes), frozenset().union(*calls), does)


class EffectFinder:
    def __init__(self, functions: Iterable[Function], kinds: Kinds, algorithms: list[resolved.OwnAlgorithm]) -> None:
        self.algorithms = algorithms
        self._kinds = kinds
        self._of_function = dict.fromkeys(functions, _NONE)
        self._known: dict[Node, Effects] = {}
        earlier = None
        while earlier != self._of_function:  # a function has the effects of all that it calls
            earlier, self._known = self._of_function.copy(), {}
            for function in earlier:
                definition = function.definition
                self._of_function[function] = self.of(definition.body).outside(definition, Does.RETURN)

    def open_ended(self, whiles: Iterable[nodes.While]) -> set[Node]:
        """All that these loops, or a recursion, may run again and again."""
        roots: list[Node] = [*whiles, *(f.definition.body for f in self._of_function if self.is_recursive(f))]
        called = {function.definition for root in roots for function in self.of(root).calls}
        return {node for root in (*roots, *called) for node in resolved.within(root)}

    def may_call_own(self, shape: nodes.Draw) -> bool:
        """Whether a function of the scene may draw it. Only the run knows, since a pen reaches into calls."""
        return bool(self.algorithms) and not PARAMETERS.keys().isdisjoint(STATEMENTS[shape.kind].families)

    def is_recursive(self, function: Function) -> bool:
        return function in self._of_function[function].calls

    def of(self, node: Node) -> Effects:
        if type(node) is Constant:
            return _NONE
        if type(node) is Use:
            return Effects(reads=frozenset([node.variable]))
        if node not in self._known:
            self._known[node] = self._find(node)
        return self._known[node]

    def of_turn(self, loop: nodes.For | nodes.While) -> Effects:
        """What one turn does to the world outside the loop."""
        parts = [loop.block] if isinstance(loop, nodes.For) else [loop.condition, loop.block]
        return _together(map(self.of, parts)).outside(loop, Does.CONTINUE)

    def is_independent(self, loop: nodes.For) -> bool:
        """Whether no turn can notice another, but by the random numbers that it has used up."""
        turn = self.of_turn(loop)
        return not turn.writes and not turn.does & _SEEN_BY_LATER_TURNS

    def is_invariant(self, node: Expression, *owners: Node) -> bool:
        """Within an independent loop: whether the node has no effect, and reads nothing that these make."""
        effects = self.of(node)
        return effects.is_pure and not any(variable.is_made_in(owner) for variable in effects.reads for owner in owners)

    def _find(self, node: Node) -> Effects:
        match node:
            case nodes.Assign() | resolved.Kept():
                return _together([self.of(node.value), self._of_target(node.target)])
            case nodes.For():
                turns = self.of_turn(node).outside(node, Does.BREAK)
                return _together([self.of(node.source), turns, Effects(does=Does.LOOP)])
            case nodes.While():
                return self.of_turn(node).outside(node, Does.BREAK)
            case nodes.Comprehension():
                return self.of(node.loop).outside(node, Does.COLLECT)
            case nodes.Def():
                return _NONE
            case resolved.OwnAlgorithm():
                return Effects(does=Does.ACT_IN_ORDER)
        # Not by `map`: a recursion through C has a low limit of its own on Windows.
        parts = [self.of(child) for child in resolved.children(node)]
        return _together([self._of_itself(node), *parts])

    def _of_itself(self, node: Node) -> Effects:
        match node:
            case resolved.OwnCall(function=function):
                return _together([self._of_function[function], Effects(calls=frozenset([function]))])
            case resolved.BuiltinCall(builtin=builtin):
                does = _OF_NEEDS.get(builtin.needs, Does.NOTHING) | (
                    Does.CHANGE_LIST if builtin.stores else Does.NOTHING
                )
                return Effects(does=does) if does else _NONE
            case nodes.Arithmetic() if node in self._kinds.changes_list:
                return Effects(does=Does.CHANGE_LIST)
            case resolved.SceneValue(variable=Variable() as variable):
                return Effects(reads=frozenset([variable]))
            case nodes.Draw() if self.may_call_own(node):
                calls = (
                    self._of_itself(resolved.OwnCall(*node.span, own.function, [], [], True)) for own in self.algorithms
                )
                return _together([Effects(does=Does.DRAW_SHAPE | Does.ACT_IN_ORDER), *calls])
            case nodes.Draw():
                return Effects(does=Does.DRAW_SHAPE)
            case nodes.Jump():
                return Effects(does=_OF_JUMP[node.word])
            case nodes.Collect():
                return Effects(does=Does.COLLECT)
            case nodes.Declare() | nodes.Param() | nodes.Compare() | resolved.IsMade():
                return Effects(does=Does.ACT_IN_ORDER)
        return _NONE

    def _of_target(self, target: Expression) -> Effects:
        if isinstance(target, Use):
            return Effects(writes=frozenset([target.variable]))
        if isinstance(target, nodes.Index):
            return _together([self.of(target), Effects(does=Does.CHANGE_LIST)])
        if isinstance(target, nodes.Unpack | nodes.Conditional):
            parts = resolved.children(target)
            return _together(self._of_target(part) for part in parts if isinstance(part, Expression))
        return self.of(target)
