"""Find variables that are made at the top, as in C, but that only carry a value within one turn of a loop.

Such a variable is moved into the loop, whose turns may then be independent.
"""

from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Node

from .resolved import Use, Variable, children, is_constant_shape, within

_Home = tuple[nodes.Assign, nodes.Block]


def move_into_loops(root: nodes.Block) -> None:
    finder = _Finder()
    finder.visit(root, root, in_loop=False)
    for assignment in {home[0] for home in finder.homes.values() if home}:
        variables = _assigned(assignment)
        if all((home := finder.homes[variable]) and home[0] is assignment for variable in variables):
            assignment.is_let = True
            for variable in variables:
                variable.place = assignment.start


def _assigned(assignment: nodes.Assign) -> list[Variable]:
    """The variables that it gives values, or none if it does anything else."""
    parts = list(within(assignment.target))
    is_plain = all(isinstance(part, Use | nodes.Unpack) for part in parts)
    return [part.variable for part in parts if isinstance(part, Use)] if is_plain else []


class _Finder:
    """A variable's home is the assignment that is its first use, while every later use is in the same block."""

    def __init__(self) -> None:
        self.homes: dict[Variable, _Home | None] = {}
        self._function: nodes.Def | None = None

    def visit(self, node: Node, block: nodes.Block, in_loop: bool) -> None:
        if isinstance(node, Use):
            self._use(node.variable, node.start)
        elif isinstance(node, nodes.Assign):
            self.visit(node.value, block, in_loop)
            for variable in _assigned(node) if in_loop and not node.is_let else ():
                if variable.place < block.start:
                    self.homes.setdefault(variable, (node, block))
            if not node.is_let:
                self.visit(node.target, block, in_loop)
        elif isinstance(node, nodes.Def):
            outer, self._function = self._function, node
            self.visit(node.body, block, in_loop=False)
            self._function = outer
        elif not is_constant_shape(node):
            for child in children(node):
                inner = child if type(child) is nodes.Block else block
                self.visit(child, inner, in_loop or (isinstance(node, nodes.For) and child is node.block))

    def _use(self, variable: Variable, place: int) -> None:
        home, function = self.homes.get(variable), self._function
        is_borrowed = function is not None and not variable.is_made_in(function)
        if not home or is_borrowed or variable.is_late or not home[0].start <= place < home[1].end:
            self.homes[variable] = None
