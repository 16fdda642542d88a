"""Resolve every name and call in the tree, once, before anything runs."""

from collections.abc import Callable
from copy import deepcopy
from functools import partial

from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime import values
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Block, Call, Clauses, Constant, Expression, Name, Statement
from scenelang.language.words import statements
from scenelang.language.words.builtins import FUNCTIONS, METHODS
from scenelang.language.words.clauses import validator_of

from . import calls, changes, doubts, folding, name_errors, own_algorithms
from .resolved import BuiltinCall, ColorOr, Failure, Function, IsMade, OwnAlgorithm, SceneValue, Use, Variable, within
from .scopes import Scope


class NameResolver:
    """Rewrites a tree in place. What it learns of the whole is left in its attributes."""

    def __init__(self) -> None:
        self.functions: dict[nodes.Def, Function] = {}
        self.params: list[str] = []
        self.outermost: list[Variable] = []
        self.has_for = False
        self.whiles: list[nodes.While] = []
        self.has_state = False
        """Whether it has an `each frame`."""
        self.scene_values: set[str] = set()
        """Those that it reads."""
        self.warnings: list[SceneError] = []
        self.own_algorithms: list[OwnAlgorithm] = []
        self._defined: set[str] = set()  # see `hidden_by_textbooks`
        self.operations: list[doubts.Operation] = []
        self._ended: set[str] = set()  # the names of the blocks that have closed
        self._scope = self._root = Scope(None)
        self._in_loop = self._in_function = False
        self._in_frame = False  # and in no function of that block
        self._of_keyboard = {name: Variable(name, -1) for name in ("presses", "keys")}

    def block(self, block: Block) -> None:
        outer = self._scope
        scope = self._scope = Scope(outer, block.statements)
        self.functions |= scope.functions
        self._defined.update(f.name.lower() for f in scope.functions.values() if own_algorithms.might_be_one(f))
        for scope.now, statement in enumerate(block.statements):  # noqa: B020
            block.statements[scope.now] = self._statement(statement)
        self._scope = outer
        if outer is self._root:
            self.outermost = scope.variables
        elif scope.names:
            self._close(scope, outer)
        # A late name starts each run of its block as not made.
        span = block.start, block.start
        late = (Use(*span, variable) for variable in scope.variables if variable.is_late)
        block.statements[:0] = [nodes.Assign(*span, target, Constant(*span, None), is_let=True) for target in late]

    def _close(self, scope: Scope, outer: Scope) -> None:
        """A `let` of an outer name was meant to change it, if nothing reads it, or if it should carry state."""
        self._ended.update(scope.names)
        for statement in scope.statements:
            match statement:
                case nodes.Assign(is_let=True, target=Use(variable=inner)):
                    first = outer.meanings(inner.name, is_a_use=False).sure
                    if first and (
                        not (inner.is_read or inner.is_changed) or self._is_frozen(first, statement.value, outer)
                    ):
                        self.warnings.append(doubts.second_let(inner))

    def _is_frozen(self, variable: Variable, new_value: Expression, outer: Scope) -> bool:
        if not self._in_frame or outer.parent is not self._root or variable.is_changed:
            return False
        parts = list(within(new_value))
        reads_frame = any(type(part) is SceneValue and part.name == "frame" for part in parts)
        return not reads_frame and any(type(part) is Use and part.variable is variable for part in parts)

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
                return changes.assignment(node)
            case nodes.Update():
                node.target, node.value = self._changed(node.target), self._value(node.value)
                return changes.update(node)
            case nodes.EachFrame():
                self._each_frame(node)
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
                if self._in_frame and not self._in_loop and node.word == "continue":
                    node.word = "return"  # either ends the frame
                self._refuse_if_stray(node)
                node.value = node.value and self._value(node.value)
            case nodes.Param():
                self.params.append(node.name)
                node.value, node.target = self._value(node.value), self._made(node.target)
                if node.bounds:
                    self._value(node.bounds)
            case nodes.Declare():
                node.operand, node.clauses = self._value(node.operand), self._clauses(node.clauses)
            case nodes.Pen() | nodes.Offer():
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
        outer = self._scope, self._in_loop, self._in_function, self._in_frame
        self._in_frame &= in_loop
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
        self._ended.update(self._scope.names)
        self._scope, self._in_loop, self._in_function, self._in_frame = outer
        return made

    def _each_frame(self, node: nodes.EachFrame) -> None:
        keyword = node.start, node.block.start
        if self._scope.parent is not self._root:
            raise SceneError("'each frame' cannot stand inside a block", keyword, "make it the scene's last statement.")
        if later := self._scope.statements[self._scope.now + 1 :]:
            hint = "move it before the block, to run it once, or into the block, to run it in every frame."
            raise SceneError("nothing can come after the block of 'each frame'", later[0].span, hint)
        self.has_state = self._in_frame = True
        self.block(node.block)

    def _refuse_if_stray(self, jump: nodes.Jump) -> None:
        if jump.word == "return" and not self._in_function and not self._in_frame:
            raise SceneError("this 'return' is not inside a function", jump.span, statements.usage("return"))
        if jump.word != "return" and not self._in_loop:
            hint = "'continue' ends a frame." if self._in_frame else "put it in a 'for' or 'while' block, or remove it."
            raise SceneError(f"this '{jump.word}' is not inside a loop", jump.span, hint)

    def _clauses(self, clauses: Clauses) -> Clauses:
        found: list[tuple[str, Expression]] = []
        for name, value in clauses:
            if isinstance(value, nodes.Using):
                found += own_algorithms.resolve(value, self._scope, partial(self._call, is_statement=True))
            else:
                found.append((name, value))
        for name, value in found:
            if isinstance(value, OwnAlgorithm):
                self.own_algorithms.append(value)
            elif self._defined and name.startswith("using"):
                self.warnings += own_algorithms.hidden_by_textbooks(value, self._defined)
        return tuple((name, self._clause(name, value)) for name, value in found)

    def _clause(self, name: str, node: Expression) -> Expression:
        if isinstance(node, nodes.Algorithms):  # several families may share their options, and resolving changes them
            return nodes.Algorithms(*node.span, node.choices, list(map(self._value, deepcopy(node.computed))))
        if isinstance(node, nodes.Setting | OwnAlgorithm):
            return node
        return folding.checked(self._value(node), validator_of(name))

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
        if isinstance(target, nodes.Unary):
            name_errors.refuse_unknown_part(target)
            target.operand = self._changed(target.operand)
            return target
        if not isinstance(target, Name):
            return self._value(target)

        def use(variable: Variable | None) -> Expression:
            if variable is None:
                target.hint = name_errors.ENDED if target.name in self._ended else ""
                return Failure(*target.span, partial(name_errors.nothing_to_change, target, self._scope.visible()))
            variable.is_changed = True
            return Use(*target.span, variable)

        return self._whichever(target.name, target, use)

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
                self.operations.append(node)
                node = folding.exact_if_masked(node)
            case nodes.Group() | nodes.ListOf() | nodes.DictOf():
                node.entries = [value(entry) for entry in node.entries]
            case nodes.Unary():
                name_errors.refuse_unknown_part(node)
                node.operand = value(node.operand)
            case nodes.DictFrom():
                return BuiltinCall(*node.span, FUNCTIONS["dict"], [value(node.pairs)])
            case nodes.Lambda():
                return Failure(*node.span, partial(name_errors.stray_lambda, node))
            case nodes.Spread():
                return Failure(*node.span, partial(name_errors.stray_spread, node))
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
            variable.is_read = True
            use = Use(name.start, name.end, variable)
            return ColorOr(*name.span, use, constant) if name.is_color and constant else use
        if constant:
            return constant
        if name.name in self._ended:
            name.hint = name_errors.ENDED
        unknown = Failure(*name.span, partial(name_errors.unknown_value, name, self._scope.visible()))
        if word not in name_errors.SCENE_VALUES or name.is_color:
            return unknown
        self.scene_values.add(word)
        return SceneValue(*name.span, word, unknown, self._of_keyboard.get(word))

    def _call(self, call: Call, is_statement: bool) -> Expression:
        if call.name.startswith(".") and call.name[1:].lower() not in METHODS:
            raise name_errors.unknown_method(call)
        builtin = METHODS[call.name[1:].lower()] if call.name[0] == "." else FUNCTIONS.get(call.name.lower())
        late, sure = self._scope.meanings(f"{call.name}()")

        def meaning(function: Variable | None) -> Expression:
            its_own = deepcopy(call) if len(late) + bool(sure or builtin) > 1 else call  # resolving changes it
            if isinstance(function, Function):
                return calls.of_own(its_own, function, is_statement, self._value)
            if builtin is None:
                visible = self._scope.visible()
                return Failure(*call.span, partial(name_errors.unknown_function, call, is_statement, visible))
            self.warnings += doubts.large_shares(call, builtin.name)
            return calls.of_builtin(its_own, builtin, is_statement, self._value)

        return self._whichever(f"{call.name}()", call, meaning)
