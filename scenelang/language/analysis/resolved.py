"""The nodes that stand in the tree for names and calls, once it is known what they mean."""

from collections.abc import Callable, Iterator, Sequence

from scenelang.algorithms.algorithm import Family
from scenelang.base.diagnostics import SceneError
from scenelang.language.syntax.nodes import Constant, Def, Draw, Expression, Name, Node, Setting, node
from scenelang.language.words.functions.builtin import Builtin
from scenelang.language.words.statements import STATEMENTS


class Variable:
    """One name of one block. A second `let` in the same block only changes it."""

    __slots__ = ("is_changed", "is_late", "is_read", "name", "place")

    def __init__(self, name: str, place: int) -> None:
        self.name = name
        self.place = place  # where in the source it is made
        self.is_changed = self.is_read = False
        self.is_late = False  # whether a function that uses it may be called before it is made

    @property
    def is_built_in(self) -> bool:
        """Whether it is `presses` or `keys`, which the run holds and no variable of the compiled code."""
        return self.place < 0

    def is_made_in(self, owner: Node) -> bool:
        return owner.start <= self.place < owner.end


class Function(Variable):
    """One `def`."""

    __slots__ = ("definition", "gives_value", "parameter_names")

    def __init__(self, definition: Def, gives_value: bool) -> None:
        super().__init__(definition.name, definition.start)
        self.definition = definition
        self.gives_value = gives_value
        self.parameter_names = [part.name for part in definition.parameters if isinstance(part, Name)]

    @property
    def needed(self) -> list[str]:
        """The parameters that have no default."""
        return [name for name in self.parameter_names if name not in self.definition.defaults_of]


@node
class Use(Expression):
    """A variable that is read or, as a target, given a value."""

    variable: Variable


@node
class IsMade(Expression):
    """Whether the `let` or the `def` of a late name has run."""

    variable: Variable


@node
class ColorOr(Expression):
    """The value if it is a colour, and otherwise the constant that has the same name."""

    value: Expression
    constant: Constant


@node
class SceneValue(Expression):
    """`frame`, `frames`, `presses`, `keys`, `width` or `height`."""

    name: str
    unknown: "Failure"
    variable: Variable | None  # for `presses` and `keys`, each of which is one list that the scene may change


@node
class Failure(Expression):
    """An error, which counts only if the scene comes this way."""

    error: Callable[[], SceneError]


@node
class BuiltinCall(Expression):
    """A call of a built-in function or a method."""

    builtin: Builtin
    arguments: list[Expression]
    keywords: tuple[str, ...] = ()  # of the last arguments


@node
class OwnCall(Expression):
    """A call of a function that the scene defines."""

    function: Function
    arguments: list[Expression]  # in the order in which they are worked out
    places: list[int]  # for each, that of its parameter
    is_statement: bool

    @property
    def parameters(self) -> list[Expression]:
        """The one for each argument."""
        return [self.function.definition.parameters[place] for place in self.places]


@node
class OwnAlgorithm(Expression):
    """A function of the scene that `using` names, as a call of it with numbers that come later."""

    function: Function
    family: Family
    parameters: list[Expression]
    call: Expression


@node
class Kept(Expression):
    """A value that is also given to a hidden variable, so that a later argument can read it."""

    target: Use
    value: Expression


def hidden(at: Node) -> Use:
    """A variable that the scene cannot name."""
    return Use(*at.span, Variable("", at.start))


def children(parent: Node) -> list[Node]:
    if type(parent) is Constant or type(parent) is Setting:
        return []
    found: list[Node] = []
    _gather([getattr(parent, field) for field in parent.fields[2:]], found)
    return found


def _gather(parts: Sequence[object], found: list[Node]) -> None:
    for part in parts:
        if isinstance(part, Node):
            found.append(part)
        elif type(part) is list or type(part) is tuple:
            _gather(part, found)


def within(root: Node, skipping: type[Node] | None = None) -> Iterator[Node]:
    """The node and all below it, in no certain order, without going into those of one type."""
    todo = [root]
    while todo:
        current = todo.pop()
        yield current
        if current is root or type(current) is not skipping:
            todo += children(current)


def is_constant_shape(statement: Node) -> bool:
    """Whether this is a shape with nothing left to work out or check, as those of a generated file are."""
    if type(statement) is not Draw:
        return False
    for operand in statement.operands:
        if type(operand) is not Constant or type(operand.value) is not tuple or len(operand.value) != 2:
            return False
    if statement.kind == "text" or (len(statement.operands) == 1 and STATEMENTS[statement.kind].takes_a_list):
        return False
    return not statement.clauses or all(type(value) is Setting for _, value in statement.clauses)
