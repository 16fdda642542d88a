"""Infer which kinds of value each expression can have, so that most code needs no checks and no boxes.

The kind of a variable takes in all that is ever given to it, and that of a parameter
all that any call passes, for functions are not values and so every call is in plain sight. Lists and dicts are told
apart by the place that makes them. The tree is gone through until nothing more is learned.
"""

from collections import defaultdict
from collections.abc import Hashable
from functools import partial

from scenelang.language.runtime import bits
from scenelang.language.runtime.kinds import (
    COLOR,
    INFINITY,
    NOTHING,
    NUMBER,
    POINT,
    POINT3,
    POINTS,
    STRING,
    TRUTH,
    Dicts,
    Kind,
    Lists,
    Plain,
    dicts_in,
    entry_of,
    items_of,
    lists_in,
    of_value,
    union,
)
from scenelang.language.runtime.operators import IN_PLACE, SCALING
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression, Node, Statement
from scenelang.language.words.functions.builtin import CallKinds

from . import resolved
from .resolved import BuiltinCall, Function, Use, Variable

_WITH_A_NUMBER = dict.fromkeys(SCALING, POINTS) | {"*": POINTS | COLOR | STRING, "/": POINTS | COLOR}
_BETWEEN_TWO_ALIKE = dict.fromkeys(SCALING, POINTS) | {
    "+": POINTS | COLOR | STRING, "-": POINTS | COLOR, "*": POINTS | COLOR, "&": TRUTH, "|": TRUTH,
}  # fmt: skip


def _known(key: Expression) -> object:
    return key.value if type(key) is Constant else None


class Kinds:
    def __init__(self, functions: dict[nodes.Def, Function], root: Statement) -> None:
        self.variables: defaultdict[Variable, Kind] = defaultdict(frozenset)
        """For a function, this is the kind of what it returns."""
        self.changes_list: set[Node] = set()
        """The `+=` and `*=` that may be given a list."""
        self._functions = functions
        self._found: dict[Expression, Kind] = {}
        self._lists: defaultdict[Hashable, Lists] = defaultdict(Lists)
        self._dicts: defaultdict[Hashable, Dicts] = defaultdict(Dicts)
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

    def has(self, node: Expression) -> bool:
        """Whether it is still in the tree, and was not folded or rewritten."""
        return node in self._found

    def arithmetic(self, node: nodes.Arithmetic, symbol: str, left: Kind, right: Kind) -> Kind:
        if left == right == NUMBER:
            return NUMBER
        plain = IN_PLACE.get(symbol, symbol)
        if plain in ("&", "|") and left == right == TRUTH:
            return TRUTH
        left, right = (kind | NUMBER if kind & TRUTH else kind for kind in (left, right))
        found = left & right & NUMBER
        if found and plain not in bits.OPERATORS:
            found |= (left | right) & INFINITY
        found |= left & right & _BETWEEN_TWO_ALIKE.get(plain, NOTHING)
        if right & NUMBER:
            found |= left & _WITH_A_NUMBER.get(plain, NOTHING)
        if plain == "*" and left & NUMBER:
            found |= right & _WITH_A_NUMBER[plain]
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

    def _enter(self, container: Kind, keys: Kind, values: Kind, key: object = None) -> None:
        """Note what may be put into a dict."""
        slot = key if type(key) is str else None
        for dicts in dicts_in(container):
            earlier = dicts.values.get(slot, NOTHING)
            self._has_learned |= not (keys <= dicts.keys and values <= earlier)
            dicts.keys, dicts.values[slot] = dicts.keys | keys, earlier | values

    def _new_dict(self, place: Hashable, keys: Kind, values: Kind, key: object = None) -> Kind:
        kind = Kind([self._dicts[place]])
        self._enter(kind, keys, values, key)
        return kind

    def _new_list(self, place: Hashable, items: Kind) -> Kind:
        self._fill(self._lists[place], items)
        return frozenset([self._lists[place]])

    def _row(self, place: Hashable, entries: list[Kind]) -> Kind:
        lists = self._lists[place]
        if lists not in self._changed and lists.by_index != entries:
            lists.by_index, self._has_learned = entries, True
        return self._new_list(place, union(entries))

    def _group(self, place: Hashable, entries: list[Kind]) -> Kind:
        may_be_point = len(entries) in (2, 3) and all(kind & NUMBER for kind in entries)
        found = (POINT if len(entries) == 2 else POINT3) if may_be_point else NOTHING
        if len(entries) not in (2, 3) or any(kind - NUMBER for kind in entries):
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
                anything = Kind([*Plain, self._lists[node], self._dicts[node]])  # may be in one from outside
                lists, dicts = self._new_list(node, anything), self._new_dict(node, anything, anything)
                kind |= (lists if lists_in(kind) else NOTHING) | (dicts if dicts_in(kind) else NOTHING)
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
                container = self._value(target.container)
                self._store(container, kind)
                self._enter(container, self._value(target.index), kind, _known(target.index))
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
        for parameter in node.parameters if isinstance(node, resolved.OwnAlgorithm) else ():
            self._assign(parameter, NUMBER)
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
                for parameter, kind in zip(node.parameters, parts, strict=True):
                    self._assign(parameter, kind)
                return NOTHING if node.is_statement else self.variables[node.function]
            case nodes.Relation() | resolved.IsMade() | nodes.Unary(symbol="not"):
                return TRUTH
            case nodes.Unary(symbol="+" | "-"):
                return parts[0] & (NUMBER | INFINITY | POINTS) | (NUMBER if parts[0] & TRUTH else NOTHING)
            case nodes.Unary():
                return NUMBER
            case nodes.Group():
                return POINT if node.must_be_point else self._group(node, parts)
            case nodes.ListOf():
                return self._row(node, parts)
            case nodes.DictOf():
                for key, keys, values in zip(node.entries[::2], parts[::2], parts[1::2], strict=True):
                    self._new_dict(node, keys, values, _known(key))
                return Kind([self._dicts[node]])
            case resolved.Kept():
                self._assign(node.target, parts[1])
                return parts[1]
            case nodes.RangeOf():
                return self._new_list(node, NUMBER)
            case resolved.SceneValue(variable=Variable() as variable):
                self._give(variable, self._new_list(variable, STRING if node.name == "keys" else NUMBER))
                return self.variables[variable]
            case resolved.SceneValue():
                return NUMBER
            case nodes.Index():
                return entry_of(parts[0], _known(node.index))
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
        builtin, unnamed = node.builtin, len(arguments) - len(node.keywords)
        named = dict(zip(node.keywords, arguments[unnamed:], strict=True))
        makers = partial(self._new_list, node), partial(self._group, (node, "row")), partial(self._new_dict, node)
        call = CallKinds(arguments[:unnamed], named, *makers)
        if builtin.stores:
            stored = builtin.stores(call)
            self._store(arguments[0], stored)
            for dicts in dicts_in(stored):
                for key, values in list(dicts.values.items()):
                    self._enter(arguments[0], dicts.keys, values, key)
        return builtin.gives(call) if callable(builtin.gives) else builtin.gives
