"""Build Python code as `ast` nodes.

No name in the code comes from the scene: `v1` is a variable of its, `t2` a temporary, and `sin_3` or `k_4` something
that `refer` has put in the namespace. Nothing else of Python's is there, and a scene's strings are only constants.

A node's line number is the index of its `Site`. So a traceback tells where in the scene each frame was, and code
that goes well pays nothing for its error messages.
"""

import ast
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from types import BuiltinFunctionType, FunctionType
from typing import Any, Literal, NamedTuple

from scenelang.base.diagnostics import Span

FILE_NAME = "<compiled scene>"

_LOAD, _STORE = ast.Load(), ast.Store()
_OPERATORS = {
    "+": ast.Add(), "-": ast.Sub(), "*": ast.Mult(), "/": ast.Div(), "//": ast.FloorDiv(), "%": ast.Mod(),
}  # fmt: skip
_RELATIONS = {
    "<": ast.Lt(), "<=": ast.LtE(), ">": ast.Gt(), ">=": ast.GtE(), "==": ast.Eq(), "!=": ast.NotEq(),
    "is": ast.Is(), "is not": ast.IsNot(), "in": ast.In(), "not in": ast.NotIn(),
}  # fmt: skip


class Suspect(NamedTuple):
    """An operation that was left to Python, with the function that does the same and says what is wrong."""

    span: Span
    function: Callable[..., object]
    arguments: Sequence[ast.expr]


class Enclosure(NamedTuple):
    """A loop or a function that code stands in."""

    outer: "Enclosure | None"  # within the same function
    kind: Literal["for", "while", "call"]
    name: str
    values: Sequence[ast.expr]  # the item, the number of the turn, or the arguments
    span: Span


class Site(NamedTuple):
    span: Span
    enclosure: Enclosure | None
    suspects: Sequence[Suspect] = ()
    is_entry: bool = False  # a function's first lines, whose faults are its caller's
    is_passage: bool = False  # a call of a Python function that is only a part of the scene's own


class PythonFunction:
    """The Python function that is being written."""

    def __init__(self) -> None:
        self.made: set[str] = set()
        self.changed: set[str] = set()
        self.loops = 0  # how many enclose the present place


class Writer:
    def __init__(self) -> None:
        self.sites: list[Site] = [Site((0, 0), None)]
        self.namespace: dict[str, Any] = {"__builtins__": {}}
        self.body: list[ast.stmt] = []
        self.current = PythonFunction()
        self.enclosure: Enclosure | None = None
        self.globals: set[str] = set()
        self._referred: dict[int, str] = {}
        self._variables: set[str] = set()
        self._count = 0
        self._at: dict[str, Any] = {}
        self._go_to(0)

    def site(self, span: Span, suspects: Sequence[Suspect] = (), **flags: bool) -> None:
        """The nodes that are made next stand for this piece of the scene."""
        self.sites.append(Site(span, self.enclosure, suspects, **flags))
        self._go_to(len(self.sites) - 1)

    def _go_to(self, line: int) -> None:
        self._at = {"lineno": line, "end_lineno": line, "col_offset": 0, "end_col_offset": 0}

    def fresh(self, stem: str = "t") -> str:
        self._count += 1
        return f"{stem}{self._count}"

    def variable(self) -> str:
        """A name for one of the scene's variables, which later code may change."""
        name = self.fresh("v")
        self._variables.add(name)
        return name

    def is_steady(self, code: ast.expr) -> bool:
        """Whether this is a constant, or a name whose value no statement of the scene changes."""
        return isinstance(code, ast.Constant) or (isinstance(code, ast.Name) and code.id not in self._variables)

    # Expressions

    def name(self, name: str) -> ast.expr:
        return ast.Name(name, _LOAD, **self._at)

    def refer(self, thing: object) -> ast.expr:
        """Any Python object, under a name of its own."""
        if id(thing) not in self._referred:
            stem = thing.__name__.strip("<_>") if isinstance(thing, FunctionType | BuiltinFunctionType | type) else "k"
            self._referred[id(thing)] = self.fresh(f"{stem}_")
            self.namespace[self._referred[id(thing)]] = thing
        return self.name(self._referred[id(thing)])

    def constant(self, value: Any) -> ast.expr:
        is_plain = value is None or type(value) in (float, bool, int, str)
        return ast.Constant(value, **self._at) if is_plain else self.refer(value)

    def call(self, function: ast.expr | Callable[..., object], /, *arguments: ast.expr, **named: ast.expr) -> ast.expr:
        callee = function if isinstance(function, ast.expr) else self.refer(function)
        keywords = [ast.keyword(name, value, **self._at) for name, value in named.items()]
        return ast.Call(callee, list(arguments), keywords, **self._at)

    def attribute(self, owner: ast.expr | str, name: str) -> ast.expr:
        return ast.Attribute(self.name(owner) if isinstance(owner, str) else owner, name, _LOAD, **self._at)

    def item(self, container: ast.expr, index: ast.expr) -> ast.expr:
        return ast.Subscript(container, index, _LOAD, **self._at)

    def tuple_of(self, entries: Sequence[ast.expr]) -> ast.expr:
        return ast.Tuple(list(entries), _LOAD, **self._at)

    def list_of(self, entries: Sequence[ast.expr]) -> ast.expr:
        return ast.List([*entries], _LOAD, **self._at)

    def dictionary(self, entries: dict[str, ast.expr]) -> ast.expr:
        return ast.Dict([self.constant(key) for key in entries], [*entries.values()], **self._at)

    def operate(self, left: ast.expr, symbol: str, right: ast.expr | float) -> ast.expr:
        right = right if isinstance(right, ast.expr) else self.constant(right)
        if symbol in _RELATIONS:
            return ast.Compare(left, [_RELATIONS[symbol]], [right], **self._at)
        return ast.BinOp(left, _OPERATORS[symbol], right, **self._at)

    def is_none(self, value: ast.expr) -> ast.expr:
        return self.operate(value, "is", self.constant(None))

    def negative(self, value: ast.expr) -> ast.expr:
        return ast.UnaryOp(ast.USub(), value, **self._at)

    def negation(self, condition: ast.expr) -> ast.expr:
        return ast.UnaryOp(ast.Not(), condition, **self._at)

    def logic(self, is_or: bool, operands: Sequence[ast.expr]) -> ast.expr:
        operator = ast.Or() if is_or else ast.And()
        return ast.BoolOp(operator, [*operands], **self._at) if len(operands) > 1 else operands[0]

    def choose(self, condition: ast.expr, if_true: ast.expr, if_false: ast.expr) -> ast.expr:
        return ast.IfExp(condition, if_true, if_false, **self._at)

    def naming(self, name: str, value: ast.expr) -> ast.expr:
        return ast.NamedExpr(ast.Name(name, _STORE, **self._at), value, **self._at)

    # Statements

    def do(self, action: ast.expr) -> None:
        self.body.append(ast.Expr(action, **self._at))

    def assign(self, target: ast.expr | str | Sequence[str], value: ast.expr) -> None:
        self.body.append(ast.Assign([self._target(target)], value, **self._at))

    def update(self, target: ast.expr | str, symbol: str, value: ast.expr) -> None:
        self.body.append(ast.AugAssign(self._target(target), _OPERATORS[symbol], value, **self._at))

    def keep(self, value: ast.expr) -> ast.expr:
        """Work a value out now, and return the name that then holds it."""
        name = self.fresh()
        self.assign(name, value)
        return self.name(name)

    def _target(self, target: ast.expr | str | Sequence[str]) -> Any:
        if isinstance(target, str):
            return ast.Name(target, _STORE, **self._at)
        if isinstance(target, ast.Attribute | ast.Subscript):
            target.ctx = _STORE
            return target
        assert not isinstance(target, ast.expr)
        return ast.Tuple([self._target(name) for name in target], _STORE, **self._at)

    def jump(self, word: str, value: ast.expr | None = None) -> None:
        jumps = {"break": ast.Break, "continue": ast.Continue}
        self.body.append(jumps[word](**self._at) if word in jumps else ast.Return(value, **self._at))

    @contextmanager
    def into(self, body: list[ast.stmt]) -> Iterator[None]:
        """Write into another list of statements for a while."""
        outer, self.body = self.body, body
        yield
        self.body = outer

    @contextmanager
    def _inside(self, statement: ast.If | ast.For | ast.While | ast.FunctionDef) -> Iterator[None]:
        self.body.append(statement)
        with self.into(statement.body):
            yield
            if not self.body:
                self.body.append(ast.Pass(**self._at))

    @contextmanager
    def when(self, condition: ast.expr) -> Iterator[list[ast.stmt]]:
        """Write the inside of an `if`. Gives the list for its `else`."""
        statement = ast.If(condition, [], [], **self._at)
        with self._inside(statement):
            yield statement.orelse

    @contextmanager
    def loop(self, over: tuple[str | Sequence[str], ast.expr] | None = None) -> Iterator[None]:
        """Write the inside of a `for` over a target and its source, or else of a `while True`."""
        statement: ast.For | ast.While = ast.While(self.constant(True), [], [], **self._at)
        if over:
            statement = ast.For(self._target(over[0]), over[1], [], [], **self._at)
        self.current.loops += 1
        with self._inside(statement):
            yield
        self.current.loops -= 1

    @contextmanager
    def function(self, name: str, parameters: Sequence[str]) -> Iterator[None]:
        arguments = ast.arguments(
            [], [ast.arg(parameter, **self._at) for parameter in parameters], None, [], [], None, []
        )
        statement = ast.FunctionDef(name, arguments, [], [], **self._at)
        outer, current = self.current, PythonFunction()
        self.current = current
        current.made.update(parameters)
        with self._inside(statement):
            yield
        if shared := (current.made | current.changed) & self.globals:
            statement.body.insert(0, ast.Global(sorted(shared), **self._at))
        if borrowed := current.changed - current.made - self.globals:
            statement.body.insert(0, ast.Nonlocal(sorted(borrowed), **self._at))
        self.current = outer
