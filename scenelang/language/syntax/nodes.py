"""The tree of a scene, as plain data. Every node knows where it stands in the source."""

from typing import Any, ClassVar, Literal, NamedTuple, TypeVar, dataclass_transform

from scenelang.algorithms.algorithm import Family
from scenelang.algorithms.catalog import Choice
from scenelang.base.diagnostics import Span
from scenelang.model.style import ShapeWord

T = TypeVar("T")


@dataclass_transform(eq_default=False)
def node(cls: type[T]) -> type[T]:
    """Make the annotated names of a class its slots and its arguments.

    `dataclass` does the same, but compiles code for every class, which would add a twentieth to the start-up.
    """
    added = tuple(cls.__annotations__)
    body = {name: value for name, value in vars(cls).items() if name not in (*added, "__dict__", "__weakref__")}
    defaults = tuple(vars(cls)[name] for name in added if name in vars(cls))
    return type(
        cls.__name__, cls.__bases__, body | {"__slots__": added, "fields": Node.fields + added, "defaults": defaults}
    )


@dataclass_transform(eq_default=False)
def _root(cls: type[T]) -> type[T]:
    """Tells a type checker that every node's arguments begin with these."""
    return cls


@_root
class Node:
    """A piece of source, from one character offset to another. Nodes are told apart by identity."""

    __slots__ = ("end", "start")
    fields: ClassVar[tuple[str, ...]] = "start", "end"
    defaults: ClassVar[tuple[Any, ...]] = ()

    start: int
    end: int

    def __init__(self, *given: Any, **named: Any) -> None:
        if missing := len(self.fields) - len(given):
            given += self.defaults[-missing:]
        for field, value in zip(self.fields, given, strict=False):
            setattr(self, field, value)
        for field, value in named.items():
            setattr(self, field, value)

    @property
    def span(self) -> Span:
        return self.start, self.end


class Expression(Node):
    __slots__ = ()


class Statement(Node):
    __slots__ = ()


Links = list[tuple[str, Expression]]
"""Operators, each with the operand on its right. Being flat, a sum may have any number of terms."""


# Expressions


@node
class Constant(Expression):
    """A value that is known before the scene runs."""

    value: Any

    def __init__(self, start: int, end: int, value: Any) -> None:  # a generated file has millions
        self.start, self.end, self.value = start, end, value


@node
class Name(Expression):
    """A name that is read, made or changed."""

    name: str
    hint: str = ""  # for when it is unknown, if its place in the source suggests a cause
    is_color: bool = False  # where a colour is due, it means the CSS colour even if a number has the same name


@node
class Field(Expression):
    """`{value}` or `{value:format}` in a string."""

    value: Expression
    format: str


@node
class Template(Expression):
    """A string. Its parts are constants and fields."""

    parts: list[Expression]
    raw: str


@node
class Group(Expression):
    """Values with commas between them: a point if they are two or three numbers, and otherwise a list."""

    entries: list[Expression]
    must_be_point: bool = False


@node
class Unary(Expression):
    """A sign, `not`, `~`, or a part such as `.x`."""

    symbol: str
    operand: Expression


@node
class Arithmetic(Expression):
    """A value with operations applied from left to right."""

    first: Expression
    links: Links


@node
class Relation(Expression):
    """`a < b`, or a chain such as `a < b <= c`."""

    first: Expression
    links: Links


@node
class Logic(Expression):
    """Operands joined by `or`, which true settles, or by `and`. The first that settles the matter is the result."""

    operands: list[Expression]
    settles: bool


@node
class Conditional(Expression):
    """`if_true if condition else if_false`."""

    condition: Expression
    if_true: Expression
    if_false: Expression


@node
class Index(Expression):
    """`container[index]`."""

    container: Expression
    index: Expression


@node
class Slice(Expression):
    """`container[start:stop:step]`."""

    container: Expression
    bounds: list[Expression | None]


@node
class ListOf(Expression):
    """`[a, b, c]`."""

    entries: list[Expression]


@node
class DictOf(Expression):
    """`{a: b, c: d}`."""

    entries: list[Expression]  # keys and values by turns


@node
class DictFrom(Expression):
    """`{k: v for ...}`, as the list of its pairs."""

    pairs: Expression


@node
class RangeOf(Expression):
    """`first..last step step`."""

    first: Expression
    last: Expression
    step: Expression | None

    @property
    def numbers(self) -> list[Expression]:
        """The first, the last and the step, which is 1 unless it is written."""
        return [self.first, self.last, self.step or Constant(*self.span, 1.0)]


@node
class Comprehension(Expression):
    """Its `for`s and `if`s are ordinary statements, with a `Collect` innermost."""

    loop: Statement
    is_generator: bool = False  # whether it was written without square brackets


@node
class Call(Expression):
    """`name(arguments)`. A method's name starts with a dot, and its subject is the first argument."""

    name: str
    arguments: list[Expression]
    keywords: tuple[Name, ...] = ()  # of the last arguments


@node
class Spread(Expression):
    """`*source` among a call's arguments."""

    source: Expression


@node
class Lambda(Expression):
    """`lambda target: body`."""

    target: Expression
    body: Expression


@node
class Unpack(Expression):
    """Several targets that take the items of one value, as in `x, y = p`."""

    targets: list[Expression]


# Clauses


@node
class Setting(Expression):
    """A clause's value that is known before the scene runs, and has passed its check."""

    value: Any


@node
class Algorithms(Expression):
    """The choices of a `using` clause that has options to compute. `computed` has those, in order."""

    choices: tuple[Choice, ...]
    computed: list[Expression]


class WrittenOption(NamedTuple):
    name: str
    span: Span
    value: Expression


class Named(NamedTuple):
    """An algorithm as it was written."""

    name: str
    span: Span
    options: list[WrittenOption]
    end: int
    typed: str  # the name in its own letter case, as a function's must be


@node
class Using(Expression):
    """A `using` clause with a name that is no textbook's, and so may be a function's."""

    written: tuple[Named, ...]
    families: tuple[Family, ...]


Clauses = tuple[tuple[str, Expression], ...]
"""Each setting's name and its value. `using` is set for a family, as `using line`."""


# Statements

Declared = Literal["canvas", "frames", "seed", "title", "label"]


@node
class Block(Statement):
    """Statements between braces, or a whole scene. Its names and its pen end with it."""

    statements: list[Statement]


class Expansion(Block):
    """What one statement of the source is broken into."""

    __slots__ = ()


@node
class Draw(Statement):
    """A shape."""

    kind: ShapeWord
    operands: tuple[Expression, ...]
    clauses: Clauses


@node
class Declare(Statement):
    """`canvas`, `frames`, `seed`, `title` or `label`."""

    kind: Declared
    operand: Expression
    clauses: Clauses


@node
class Pen(Statement):
    """`pen` without a block. With one, it is the first statement of a block round that block."""

    clauses: Clauses


@node
class Offer(Statement):
    """Hands out the algorithm of a `using` clause, for those who name one from outside the scene."""

    clauses: Clauses


@node
class Staged(Statement):
    """A transform or a clip, with the block that it applies to."""

    kind: str
    operands: tuple[Expression, ...]
    clauses: Clauses
    block: Block


@node
class Compare(Statement):
    """`compare { ... }`."""

    block: Block


@node
class Assign(Statement):
    """`target = value`. A `let` makes the names in its target."""

    target: Expression
    value: Expression
    is_let: bool


@node
class Update(Statement):
    """`target += value` and its like."""

    target: Expression
    symbol: str
    value: Expression


@node
class Param(Statement):
    """`param name = value in bounds`."""

    name: str
    target: Expression
    value: Expression
    bounds: RangeOf | None


@node
class Def(Statement):
    """A function, whose body is a value or a block."""

    name: str
    parameters: list[Expression]
    body: Expression | Block
    defaults_of: dict[str, Expression]  # each a constant, or the name of a `let` that comes just before


@node
class Do(Statement):
    """A call on a line of its own."""

    call: Expression
    may_draw: bool = True  # as `print` and the methods cannot


@node
class If(Statement):
    """`if`, with any number of `elif` branches."""

    branches: list[tuple[Expression, Block]]
    otherwise: Block | None


@node
class For(Statement):
    """`for target in source { ... }`."""

    target: Expression
    source: Expression
    block: Block


@node
class While(Statement):
    """`while condition { ... }`."""

    condition: Expression
    block: Block


@node
class EachFrame(Statement):
    """`each frame { ... }`, which is the scene's last statement."""

    block: Block
    keeps: bool


@node
class Jump(Statement):
    """`break`, `continue` or `return`."""

    word: Literal["break", "continue", "return"]
    value: Expression | None = None


@node
class Collect(Statement):
    """Adds an item to the list that a comprehension makes."""

    entry: Expression
