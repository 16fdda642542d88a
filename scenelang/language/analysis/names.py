"""Resolve every name and call in the tree, once, before anything runs."""

from collections.abc import Callable
from copy import deepcopy
from functools import partial

from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime import values
from scenelang.language.runtime.kinds import NOTHING
from scenelang.language.runtime.operators import IN_PLACE
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Block, Call, Clauses, Constant, Expression, Name, Statement
from scenelang.language.words import statements
from scenelang.language.words.builtins import FUNCTIONS, METHODS
from scenelang.language.words.clauses import validator_of
from scenelang.language.words.functions.builtin import Builtin

from . import folding, name_errors
from .resolved import BuiltinCall, ColorOr, Failure, Function, IsMade, OwnCall, SceneValue, Use, Variable
from .scopes import Scope


class NameResolver:
    """Rewrites a tree in place. What it learns of the whole is left in its attributes."""

    def __init__(self) -> None:
        self.functions: dict[nodes.Def, Function] = {}
        self.params: list[str] = []
        self.outermost: list[Variable] = []
        self.has_for = False
        self.whiles: list[nodes.While] = []
        self._scope = self._root = Scope(None)
        self._in_loop = self._in_function = False
        self._presses = Variable("presses", -1)

    def block(self, block: Block) -> None:
        outer = self._scope
        scope = self._scope = Scope(outer, block.statements)
        self.functions |= scope.functions
        for scope.now, statement in enumerate(block.statements):  # noqa: B020
            block.statements[scope.now] = self._statement(statement)
        self._scope = outer
        if outer is self._root:
            self.outermost = scope.variables
        # A late name starts each run of its block as not made.
        span = block.start, block.start
        late = (Use(*span, variable) for variable in scope.variables if variable.is_late)
        block.statements[:0] = [nodes.Assign(*span, target, Constant(*span, None), is_let=True) for target in late]

    def _statement(self, node: Statement) -> Statement:
        match node:
            case nodes.Draw() | nodes.Staged():
                if any(type(operand) is not Constant for operand in node.operands):
                    node.operands = tuple(map(self._value, node.operands))
                node.clauses = node.clauses and self._clauses(node.clauses)
                if isinstance(node, nodes.Staged):
                    self.block(node.block)
            case nodes.Assign():
                node.value = self._value(node.value)
                node.target = self._made(node.target) if node.is_let else self._changed(node.target)
            case nodes.Update():
                return self._update(node)
            case nodes.Do(call=Call() as call):
                node.call = self._call(call, is_statement=True)
                node.may_draw = not isinstance(node.call, BuiltinCall)
            case nodes.If():
                node.branches = [(self._value(condition), block) for condition, block in node.branches]
                for block in filter(None, [*(block for _, block in node.branches), node.otherwise]):
                    self.block(block)
            case nodes.For():
                self.has_for = True
                node.source = self._value(node.source)
                (node.target,) = self._body([node.target], node, in_loop=True)
            case nodes.While():
                self.whiles.append(node)
                node.condition = self._value(node.condition)
                self._body([], node, in_loop=True)
            case nodes.Def():
                node.parameters = self._body(node.parameters, node, in_loop=False)
            case nodes.Jump():
                self._refuse_if_stray(node)
                node.value = node.value and self._value(node.value)
            case nodes.Param():
                self.params.append(node.name)
                node.value, node.target = self._value(node.value), self._made(node.target)
                if node.bounds:
                    self._value(node.bounds)
            case nodes.Declare():
                node.operand, node.clauses = self._value(node.operand), self._clauses(node.clauses)
            case nodes.Pen():
                node.clauses = self._clauses(node.clauses)
            case nodes.Collect():
                node.entry = self._value(node.entry)
            case nodes.Compare():
                self.block(node.block)
            case Block():
                self.block(node)
        return node

    def _body(
        self, targets: list[Expression], owner: nodes.For | nodes.While | nodes.Def, in_loop: bool
    ) -> list[Expression]:
        """Resolve the inside of a loop or a function, and return the names that each turn or call makes."""
        outer = self._scope, self._in_loop, self._in_function
        self._scope, self._in_loop, self._in_function = Scope(self._scope), in_loop, self._in_function or not in_loop
        for target in targets:
            self._scope.add(target)
        made = [self._made(target) for target in targets]
        if not isinstance(owner, nodes.Def):
            self.block(owner.block)
        elif isinstance(owner.body, Block):
            self.block(owner.body)
        else:
            owner.body = self._value(owner.body)
        self._scope, self._in_loop, self._in_function = outer
        return made

    def _refuse_if_stray(self, jump: nodes.Jump) -> None:
        if jump.word == "return" and not self._in_function:
            raise SceneError("this 'return' is not inside a function", jump.span, statements.usage("return"))
        if jump.word != "return" and not self._in_loop:
            hint = "put it in a 'for' or 'while' block, or remove it."
            raise SceneError(f"this '{jump.word}' is not inside a loop", jump.span, hint)

    def _clauses(self, clauses: Clauses) -> Clauses:
        return tuple((name, self._clause(name, value)) for name, value in clauses)

    def _clause(self, name: str, node: Expression) -> Expression:
        if isinstance(node, nodes.Algorithms):  # several families may share their options, and resolving changes them
            return nodes.Algorithms(*node.span, node.choices, list(map(self._value, deepcopy(node.computed))))
        return node if isinstance(node, nodes.Setting) else folding.checked(self._value(node), validator_of(name))

    # Targets

    def _made(self, target: Expression) -> Expression:
        if isinstance(target, nodes.Unpack):
            target.targets = [self._made(inner) for inner in target.targets]
            return target
        assert isinstance(target, Name)
        return Use(*target.span, self._scope.variable(target.name))

    def _changed(self, target: Expression) -> Expression:
        if isinstance(target, nodes.Unpack):
            target.targets = [self._changed(inner) for inner in target.targets]
            return target
        if not isinstance(target, Name):
            return self._value(target)

        def use(variable: Variable | None) -> Expression:
            if variable is None:
                return Failure(*target.span, partial(name_errors.nothing_to_change, target, self._scope.visible()))
            variable.is_changed = True
            return Use(*target.span, variable)

        return self._whichever(target.name, target, use)

    def _update(self, node: nodes.Update) -> Statement:
        """`x += v` is `x = x + v`, but that a list changes in place, and that an index is worked out once."""
        target, first = self._changed(node.target), []
        if isinstance(target, nodes.Index):
            parts = target.container, target.index
            target.container, target.index = kept = [Use(*part.span, Variable("", node.start)) for part in parts]
            first = [nodes.Assign(*node.span, *pair, is_let=True) for pair in zip(kept, parts, strict=True)]
        symbol = f"{node.symbol}=" if f"{node.symbol}=" in IN_PLACE else node.symbol
        value = nodes.Arithmetic(*node.span, target, [(symbol, self._value(node.value))])
        assignment = nodes.Assign(*node.span, target, value, is_let=False)
        return nodes.Expansion(*node.span, [*first, assignment]) if first else assignment

    # Expressions

    def _value(self, node: Expression) -> Expression:
        value = self._value
        match node:
            case Constant():
                return node
            case Name():
                return self._whichever(node.name, node, partial(self._read, node))
            case Call():
                return self._call(node, is_statement=False)
            case nodes.Arithmetic() | nodes.Relation():
                node.first, node.links = value(node.first), [(symbol, value(right)) for symbol, right in node.links]
            case nodes.Group() | nodes.ListOf():
                node.entries = [value(entry) for entry in node.entries]
            case nodes.Unary():
                node.operand = value(node.operand)
            case nodes.Logic():
                node.operands = [value(operand) for operand in node.operands]
            case nodes.Conditional():
                node.condition, node.if_true = value(node.condition), value(node.if_true)
                node.if_false = value(node.if_false)
            case nodes.Index():
                node.container, node.index = value(node.container), value(node.index)
            case nodes.Slice():
                node.container, node.bounds = value(node.container), [bound and value(bound) for bound in node.bounds]
            case nodes.RangeOf():
                node.first, node.last, node.step = value(node.first), value(node.last), node.step and value(node.step)
            case nodes.Template():
                node.parts = [value(part) for part in node.parts]
            case nodes.Field():
                node.value = value(node.value)
            case nodes.Comprehension():
                node.loop = self._statement(node.loop)
        return folding.folded(node)

    def _whichever(self, name: str, at: Expression, meaning: Callable[[Variable | None], Expression]) -> Expression:
        late, sure = self._scope.meanings(name)
        node = meaning(sure)
        for variable in reversed(late):
            node = nodes.Conditional(*at.span, IsMade(*at.span, variable), meaning(variable), node)
        return node

    def _read(self, name: Name, variable: Variable | None) -> Expression:
        word = name.name.lower()
        constant = Constant(*name.span, values.constant(word)) if word in values.CONSTANTS else None
        if variable:
            use = Use(name.start, name.end, variable)
            return ColorOr(*name.span, use, constant) if name.is_color and constant else use
        if constant:
            return constant
        unknown = Failure(*name.span, partial(name_errors.unknown_value, name, self._scope.visible()))
        if word not in name_errors.SCENE_VALUES or name.is_color:
            return unknown
        return SceneValue(*name.span, word, unknown, self._presses if word == "presses" else None)

    def _call(self, call: Call, is_statement: bool) -> Expression:
        if call.name.startswith(".") and call.name[1:].lower() not in METHODS:
            raise name_errors.unknown_method(call)
        arguments = [self._value(argument) for argument in call.arguments]

        def meaning(function: Variable | None) -> Expression:
            if isinstance(function, Function):
                error = _misuse_of_own(call, function, is_statement)
                return Failure(*call.span, error) if error else OwnCall(*call.span, function, arguments, is_statement)
            builtin = METHODS[call.name[1:].lower()] if call.name[0] == "." else FUNCTIONS.get(call.name.lower())
            if builtin is None:
                visible = self._scope.visible()
                return Failure(*call.span, partial(name_errors.unknown_function, call, is_statement, visible))
            error = _misuse_of_builtin(call, builtin, is_statement)
            return Failure(*call.span, error) if error else folding.folded(BuiltinCall(*call.span, builtin, arguments))

        return self._whichever(f"{call.name}()", call, meaning)


def _misuse_of_own(call: Call, function: Function, is_statement: bool) -> Callable[[], SceneError] | None:
    usage = f"{call.name}({', '.join(function.parameter_names)})"
    if is_statement and not isinstance(function.definition.body, Block):
        return partial(name_errors.unused_value, call, usage)
    if not is_statement and not function.gives_value:
        return partial(name_errors.no_value, call, usage, True)
    if len(call.arguments) != len(function.parameter_names):
        return partial(name_errors.wrong_count, call, usage)
    return None


def _misuse_of_builtin(call: Call, builtin: Builtin, is_statement: bool) -> Callable[[], SceneError] | None:
    gives_value = builtin.gives != NOTHING
    if is_statement and gives_value and not builtin.stores:
        return partial(name_errors.unused_value, call, builtin.usage)
    if not is_statement and not gives_value:
        return partial(name_errors.no_value, call, builtin.usage, False)
    if not builtin.fewest <= len(call.arguments) <= builtin.most:
        return partial(name_errors.wrong_count, call, builtin.usage)
    return None
