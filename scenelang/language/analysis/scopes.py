"""Which `let` or `def` a name means.

A name means the nearest one that has run. Outside functions, the text alone tells which that is. But a function
also sees what its own block makes after the `def`, if that has happened by the time of the call.
"""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Expression, Statement

from .resolved import Function, Variable, within


class Candidates(NamedTuple):
    late: list[Variable]  # the first of these that has been made counts
    sure: Variable | None  # and otherwise this one


class Scope:
    """The names of one block. A function is kept under its name with `()`, so it hides no value."""

    def __init__(self, parent: "Scope | None", statements: Sequence[Statement] = ()) -> None:
        self.parent = parent
        self.now = 0
        """The index of the statement that is being resolved."""
        self.functions: dict[nodes.Def, Function] = {}
        self.statements = statements
        self.names: dict[str, list[tuple[int, Variable]]] = {}  # each with the index of the statement that makes it
        self._calling: list[int] | None = None
        for index, statement in enumerate(statements):
            if type(statement) is nodes.Def:
                self.functions[statement] = Function(statement, _gives_value(statement))
                self.names.setdefault(f"{statement.name}()", []).append((index, self.functions[statement]))
            elif type(statement) is nodes.Param or (type(statement) is nodes.Assign and statement.is_let):
                self.add(statement.target, index)

    @property
    def variables(self) -> list[Variable]:
        return [variable for made in self.names.values() for _, variable in made]

    def add(self, target: Expression, index: int = -1) -> None:
        for name in names_in(target):
            if name.name in self.names:
                self.variable(name.name).is_changed = True
            else:
                self.names[name.name] = [(index, Variable(name.name, name.start))]

    def variable(self, name: str) -> Variable:
        return self.names[name][0][1]

    def meanings(self, name: str, is_a_use: bool = True) -> Candidates:
        late: list[Variable] = []
        scope: Scope | None = self
        while scope is not None:
            for index, variable in reversed(scope.names.get(name, ())):
                if index < scope.now or (scope.is_in_def and index < scope.first_call()):
                    return Candidates(late, variable)
                if scope.is_in_def and is_a_use:
                    variable.is_late = True
                    late.append(variable)
            scope = scope.parent
        return Candidates(late, None)

    def visible(self) -> list[str]:
        """The names that a hint may suggest."""
        here = [name for name, made in self.names.items() if made[0][0] < self.now or self.is_in_def]
        return here + (self.parent.visible() if self.parent else [])

    @property
    def is_in_def(self) -> bool:
        return bool(self.statements) and type(self.statements[self.now]) is nodes.Def

    def first_call(self) -> int:
        """The first later statement during which a function of this block can run."""
        if self._calling is None:
            later = range(self.now + 1, len(self.statements))
            self._calling = [index for index in later if self._calls_own(self.statements[index])]
            self._calling.append(len(self.statements))
        return self._calling[bisect_right(self._calling, self.now)]

    def _calls_own(self, statement: Statement) -> bool:
        parts = () if type(statement) is nodes.Def else within(statement)
        return any(
            type(part) is nodes.Using
            or (type(part) is nodes.Call and (f"{part.name}()" in self.names or part.keywords))  # as key=f has
            for part in parts
        )


def names_in(target: Expression) -> Iterator[nodes.Name]:
    if isinstance(target, nodes.Unpack):
        for inner in target.targets:
            yield from names_in(inner)
    elif isinstance(target, nodes.Name):
        yield target


def _gives_value(definition: nodes.Def) -> bool:
    if not isinstance(definition.body, nodes.Block):
        return True
    return any(type(part) is nodes.Jump and part.value for part in within(definition.body, skipping=nodes.Def))
