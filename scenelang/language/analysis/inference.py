"""Infer which kinds of value each expression can have, so that most code needs no checks and no boxes.

The kind of a variable takes in all that is ever given to it, and that of a parameter
all that any call passes, for functions are not values and so every call is in plain sight. Lists are told apart by
the place that makes them. The tree is gone through until nothing more is learned.
"""

from collections import defaultdict
from collections.abc import Hashable
from functools import partial

from scenelang.language.runtime.kinds import (
    COLOR,
    NOTHING,
    NUMBER,
    POINT,
    POINT3,
    POINTS,
    STRING,
    TRUTH,
    Kind,
    Lists,
    Plain,
    items_of,
    lists_in,
    of_value,
    union,
)
from scenelang.language.runtime.operators import IN_PLACE
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression, Node, Statement
from scenelang.language.words.functions.builtin import CallKinds

from . import resolved
from .resolved import BuiltinCall, Function, Use, Variable


class Kinds:
    def __init__(self, functions: dict[nodes.Def, Function], root: Statement) -> None:
        self.variables: defaultdict[Variable, Kind] = defaultdict(frozenset)
        """For a function, this is the kind of what it returns."""
        self.changes_list: set[Node] = set()
        """The `+=` and `*=` that may be given a list."""
        self._functions = functions
        self._found: dict[Expression, Kind] = {}
        self._lists: defaultdict[Hashable, Lists] = defaultdict(Lists)
        self._changed: set[Lists] = set()
        self._function: Function | None = None
        self._collected: Kind = NOTHING
        self._is_backwards = False
        self._has_learned = True
        while self._has_learned:
            self._has_learned = False
            self._statement(root)
            self._is_backwards = not self._is_backwards  # arguments flow up the page, and values down it

    def of(self, node: Expression) -> Kind:
        if type(node) is Constant:
            return of_value(node.value)
        return self.variables[node.variable] if type(node) is Use else self._found[node]

    def arithmetic(self, node: nodes.Arithmetic, symbol: str, left: Kind, right: Kind) -> Kind:
        if left == right == NUMBER:
            return NUMBER
        found, plain = left & right & NUMBER, IN_PLACE.get(symbol, symbol)
        if plain in ("+", "-"):
            found |= left & right & (POINTS if plain == "-" else POINTS | STRING)
        if plain in ("*", "/") and right & NUMBER:
            found |= left & (POINTS if plain == "/" else POINTS | STRING)
        if plain == "*" and left & NUMBER:
            found |= right & (POINTS | STRING)
        if plain in ("+", "*") and (joined := union(frozenset(lists_in(kind)) for kind in (left, right))):
            if symbol in IN_PLACE and lists_in(left):
                self.changes_list.add(node)
                self._store(left, items_of(joined))
                found |= frozenset(lists_in(left))
            found |= self._new_list(node, items_of(joined))
        return found

    # Learning

    def _give(self, variable: Variable, kind: Kind) -> None:
        if not kind <= self.variables[variable]:
            self.variables[variable] |= kind
            self._has_learned = True

    def _fill(self, lists: Lists, items: Kind) -> None:
        if not items <= lists.items:
            lists.items |= items
            self._has_learned = True

    def _store(self, container: Kind, items: Kind) -> None:
        """Note that a list is changed, and what may be put into it."""
        for lists in lists_in(container):
            self._fill(lists, items)
            self._has_learned |= lists not in self._changed
            self._changed.add(lists)
            lists.by_index = None

    def _new_list(self, place: Hashable, items: Kind) -> Kind:
        self._fill(self._lists[place], items)
        return frozenset([self._lists[place]])

    def _row(self, place: Hashable, entries: list[Kind]) -> Kind:
        lists = self._lists[place]
        if lists not in self._changed and lists.by_index != entries:
            lists.by_index, self._has_learned = entries, True
        return self._new_list(place, union(entries))

    def _group(self, place: Hashable, entries: list[Kind]) -> Kind:
        may_be_point = len(entries) <= 3 and all(kind & NUMBER for kind in entries)
        found = (POINT if len(entries) == 2 else POINT3) if may_be_point else NOTHING
        if len(entries) > 3 or any(kind - NUMBER for kind in entries):
            found |= self._row(place, entries)
        return found

    # The tree

    def _statement(self, node: Node) -> None:
        match node:
            case nodes.Block(statements=statements):
                for statement in reversed(statements) if self._is_backwards else statements:
                    if not resolved.is_constant_shape(statement):
                        self._statement(statement)
            case nodes.Assign():
                self._assign(node.target, self._value(node.value))
            case nodes.For():
                self._assign(node.target, items_of(self._value(node.source)))
                self._statement(node.block)
            case nodes.Param():
                kind = self._value(node.value)
                if lists_in(kind):  # one from outside may hold anything
                    kind |= self._new_list(node, frozenset([*Plain, self._lists[node]]))
                self._assign(node.target, kind)
                if node.bounds:
                    self._value(node.bounds)
            case nodes.Def():
                outer, self._function = self._function, self._functions[node]
                if isinstance(node.body, Expression):
                    self._give(self._function, self._value(node.body))
                else:
                    self._statement(node.body)
                self._function = outer
            case nodes.Jump(value=Expression() as value) if self._function:
                self._give(self._function, self._value(value))
            case nodes.Collect():
                entry = self._value(node.entry)
                self._collected |= entry
            case Expression():
                self._value(node)
            case _:
                for child in resolved.children(node):
                    self._statement(child)

    def _assign(self, target: Expression, kind: Kind) -> None:
        match target:
            case Use():
                self._give(target.variable, kind)
            case nodes.Unpack():
                for index, inner in enumerate(target.targets):
                    self._assign(inner, items_of(kind, index))
            case nodes.Index():
                self._value(target.index)
                self._store(self._value(target.container), kind)
            case nodes.Conditional():
                self._assign(target.if_true, kind)
                self._assign(target.if_false, kind)

    def _value(self, node: Expression) -> Kind:
        if type(node) is not Constant and type(node) is not Use:
            self._found[node] = self._infer(node)
        return self.of(node)

    def _infer(self, node: Expression) -> Kind:
        if isinstance(node, nodes.Comprehension):
            outer, self._collected = self._collected, NOTHING
            self._statement(node.loop)
            items, self._collected = self._collected, outer
            return self._new_list(node, items)
        parts = [self._value(child) for child in resolved.children(node) if isinstance(child, Expression)]
        match node:
            case nodes.Arithmetic():
                kind = parts[0]
                for (symbol, _), right in zip(node.links, parts[1:], strict=True):
                    kind = self.arithmetic(node, symbol, kind, right)
                return kind
            case BuiltinCall():
                return self._builtin(node, parts)
            case resolved.OwnCall():
                for parameter, kind in zip(node.function.definition.parameters, parts, strict=True):
                    self._assign(parameter, kind)
                return NOTHING if node.is_statement else self.variables[node.function]
            case nodes.Relation() | resolved.IsMade() | nodes.Unary(symbol="not"):
                return TRUTH
            case nodes.Unary():
                return parts[0] & (NUMBER | POINTS) if node.symbol in "+-" else NUMBER
            case nodes.Group():
                return POINT if node.must_be_point else self._group(node, parts)
            case nodes.ListOf():
                return self._row(node, parts)
            case nodes.RangeOf():
                return self._new_list(node, NUMBER)
            case resolved.SceneValue(variable=Variable() as presses):
                self._give(presses, self._new_list(presses, NUMBER))
                return self.variables[presses]
            case resolved.SceneValue():
                return NUMBER
            case nodes.Index(index=Constant(value=float(place))):
                return items_of(parts[0], int(place))
            case nodes.Index():
                return items_of(parts[0])
            case nodes.Slice():
                found = parts[0] & STRING | (POINTS if parts[0] & POINTS else NOTHING)
                return found | (self._new_list(node, items_of(parts[0] - STRING)) if parts[0] - STRING else NOTHING)
            case nodes.Logic():
                return union(parts)
            case nodes.Conditional():
                return parts[1] | parts[2]
            case resolved.ColorOr():
                return parts[0] & COLOR | parts[1]
            case nodes.Template() | nodes.Field():
                return STRING
        return NOTHING

    def _builtin(self, node: BuiltinCall, arguments: list[Kind]) -> Kind:
        builtin = node.builtin
        call = CallKinds(arguments, partial(self._new_list, node), partial(self._group, (node, "row")))
        if builtin.stores:
            self._store(arguments[0], builtin.stores(call))
        return builtin.gives(call) if callable(builtin.gives) else builtin.gives
