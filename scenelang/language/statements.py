"""Statements that compute: blocks, names, functions and conditions."""

from collections.abc import Iterable

from ..diagnostics import SceneError, Span, shortened, suggestion
from . import lanes, values, vocabulary
from .calls import Call, Function
from .expressions import Expression, Node, RangeOf, built_in
from .state import Parameter, Scope
from .values import Array, Value


class Statement(Node):
    __slots__ = ()

    draws = True  # whether it is a contender in a `compare` block
    makes_name = False
    is_shape = False

    def run(self, scope: Scope) -> None:
        raise NotImplementedError

    def blocks(self) -> "Iterable[Block]":
        """The blocks that are part of it."""
        return ()

    def loose_break(self) -> Span | None:
        """The place of a `break` inside that belongs to no loop inside."""
        return next(filter(None, (block.loose_break() for block in self.blocks())), None)


class Block(Statement):
    """Statements between braces, or a whole scene. Its names and its pen end with it."""

    __slots__ = ("_break", "_needs_scope", "statements", "sure_shapes")

    def __init__(self, start: int, end: int, statements: list[Statement]) -> None:
        self.start, self.end, self.statements = start, end, statements
        self._needs_scope = any(statement.makes_name for statement in statements)
        self.sure_shapes = sum(statement.is_shape for statement in statements)
        self._break = next(filter(None, (statement.loose_break() for statement in statements)), None)

    def run(self, scope: Scope) -> None:
        run = scope.run
        pen = run.pen
        if self._needs_scope:
            scope = Scope(run, scope, {})
        try:
            for statement in self.statements:
                statement.run(scope)
        finally:
            run.pen = pen

    def blocks(self) -> "Iterable[Block]":
        return (self,)

    def loose_break(self) -> Span | None:
        return self._break


class WithBlock(Statement):
    """A statement that ends in a block."""

    __slots__ = ("block",)
    block: Block

    def blocks(self) -> Iterable[Block]:
        return (self.block,)


class Let(Statement):
    __slots__ = ("name", "value")
    draws, makes_name = False, True

    def __init__(self, start: int, name: str, value: Expression) -> None:
        self.start, self.end, self.name, self.value = start, value.end, name, value

    def run(self, scope: Scope) -> None:
        scope.names[self.name] = self.value.evaluate(scope)


class Param(Let):
    __slots__ = ("bounds",)

    def __init__(self, start: int, name: str, value: Expression, bounds: RangeOf | None) -> None:
        super().__init__(start, name, value)
        self.bounds = bounds

    def run(self, scope: Scope) -> None:
        scope.run.in_order()
        value = self.value.evaluate(scope)
        given = scope.run.overrides.get(self.name)
        if given is not None:
            due = values.kind_of(value)
            value = given.text if type(value) is str and given.text is not None else given.value
            if value is None or values.kind_of(value) != due:
                message = (
                    f"'{self.name}' is {due}, so it cannot be set to {shortened(given.text or values.brief(value))}"
                )
                raise SceneError(message, self.span, "give it a value of the same kind as the one here.")
        if self.bounds:
            bounds = self.bounds.evaluate(scope)
            low, high = sorted((bounds.first, bounds.last))
            if type(value) is not float or not low <= value <= high:
                hint = f"give it a number from {values.brief(low)} to {values.brief(high)}, or change the range."
                raise SceneError(f"'{self.name}' cannot be {values.brief(value)}", self.bounds.span, hint)
            step = abs(bounds.step) if self.bounds.step else None
            scope.run.parameters.append(Parameter(self.name, value, low, high, step))
        scope.names[self.name] = value


class Assign(Let):
    __slots__ = ()
    makes_name = False

    def run(self, scope: Scope) -> None:
        scope.run.in_order()
        names = scope.holder(self.name)
        if names is None:
            name = shortened(self.name)
            hint = suggestion(self.name, scope.visible(), f"A new name needs 'let', as in: let {name} = ...")
            if built_in(self.name, scope) is not None:
                hint = f"'{name}' is built in. Make your own with: let {name} = ..."
            elif self.name[:-1].lower() in ("circle", "ellipse", "arc"):
                hint = vocabulary.offer(self.name[:-1].lower())
            span = self.start, self.start + len(self.name)
            raise SceneError(f"there is no '{name}' to change", span, hint)
        names[self.name] = self.value.evaluate(scope)
        scope.run.changes += 1


class Def(Statement):
    __slots__ = ("body", "name", "parameters")
    draws, makes_name = False, True

    def __init__(self, start: int, name: str, parameters: list[str], body: Expression | Block) -> None:
        self.start, self.end, self.name, self.parameters, self.body = start, body.end, name, parameters, body

    def run(self, scope: Scope) -> None:
        body = self.body
        action = body.run if isinstance(body, Block) else body.evaluate
        scope.names[self.name + "()"] = Function(self.parameters, action, not isinstance(body, Block), scope)

    def blocks(self) -> Iterable[Block]:
        return (self.body,) if isinstance(self.body, Block) else ()


class Do(Statement):
    """A call on a line of its own."""

    __slots__ = ("call",)

    def __init__(self, call: Call) -> None:
        self.start, self.end, self.call = call.start, call.end, call

    def run(self, scope: Scope) -> None:
        self.call.evaluate(scope)


class Seed(Statement):
    __slots__ = ("value",)
    draws = False

    def __init__(self, start: int, value: Expression) -> None:
        self.start, self.end, self.value = start, value.end, value

    def run(self, scope: Scope) -> None:
        run = scope.run
        run.in_order()
        run.seed = self.value.read(scope, lambda seed: values.whole(seed, -(10**15), 10**15, "a seed"))
        run.draws = 0
        run.changes += 1


class If(Statement):
    __slots__ = ("branches", "otherwise")

    def __init__(self, start: int, branches: list[tuple[Expression, Block]], otherwise: Block | None) -> None:
        self.start, self.end = start, (otherwise or branches[-1][1]).end
        self.branches, self.otherwise = branches, otherwise

    def run(self, scope: Scope, first: int = 0) -> None:
        for index in range(first, len(self.branches)):
            condition, block = self.branches[index]
            holds = condition.read(scope, values.truth)
            if type(holds) is Array:
                return self._split(scope, holds, block, index + 1)
            if holds:
                return block.run(scope)
        return self.otherwise.run(scope) if self.otherwise else None

    def _split(self, scope: Scope, holds: Value, block: Block, next_branch: int) -> None:
        lanes.only(scope.run, holds, lambda: block.run(scope))
        lanes.only(scope.run, ~holds, lambda: self.run(scope, next_branch))

    def blocks(self) -> Iterable[Block]:
        return filter(None, [*(block for _, block in self.branches), self.otherwise])
