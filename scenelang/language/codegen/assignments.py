"""Compile the giving of values to names, to the items of lists, and to several targets at once."""

import ast
import sys

from scenelang.base import limits
from scenelang.language.analysis.effects import Does
from scenelang.language.analysis.kinds import NOTHING, NUMBER, STRING, is_list
from scenelang.language.analysis.resolved import Use, Variable
from scenelang.language.runtime import sequences, values
from scenelang.language.runtime.operators import calculate
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression

from .calls import CallCompiler
from .terms import LARGEST, Held, Term
from .writer import Suspect


class AssignmentCompiler(CallCompiler):
    def assignment(self, node: nodes.Assign) -> None:
        target, value = node.target, node.value
        if type(value) is Constant and value.value is None and type(target) is Use:  # a late name, not made yet
            names = self._written(target.variable, is_made=True)
            self.set_names(names, [self.py.constant(None)] * len(names))
        elif self._grows_string(node):
            self._grow_string(node)
        elif (
            isinstance(target, nodes.Unpack)
            and isinstance(value, nodes.Group)
            and len(target.targets) == len(value.entries)
        ):
            self._store_each(target.targets, self.in_order(value.entries), node.is_let)  # no list need be made
        else:
            self.store(target, self.value(value), node.is_let)

    def store(self, target: Expression, held: Held, is_made: bool) -> None:
        py = self.py
        if isinstance(target, Use):
            self._store_each([target], [held], is_made)
        elif isinstance(target, nodes.Unpack):
            self._store_each(target.targets, self._unpacked(target, held), is_made)
        elif isinstance(target, nodes.Index):
            self._store_item(target, self.terms.kept(self.terms.boxed(held)))
        elif isinstance(target, nodes.Conditional):
            held = self.terms.all_kept(held)
            with py.when(self.condition(target.condition).code) as otherwise:
                self.store(target.if_true, held, is_made)
            with py.into(otherwise):
                self.store(target.if_false, held, is_made)
        else:
            self.value(target)  # which fails

    def _store_each(self, targets: list[Expression], parts: list[Held], is_made: bool) -> None:
        variables = [target.variable for target in targets if isinstance(target, Use)]
        if len(variables) < len(targets):
            for target, held in zip(targets, list(map(self.terms.all_kept, parts)), strict=True):
                self.store(target, held, is_made)
            return
        names: list[str] = []
        codes: list[ast.expr] = []
        for variable, held in zip(variables, parts, strict=True):
            names += self._written(variable, is_made)
            codes += self.terms.as_kind(held, self.kinds.variables[variable])
        self.set_names(names, codes)
        for variable, held in zip(variables, parts, strict=True):
            if not variable.is_changed and held.kind == self.kinds.variables[variable]:
                self.bounds[variable] = [min(term.bound, LARGEST) for term in held.terms]

    def _written(self, variable: Variable, is_made: bool) -> list[str]:
        routine = self.py.routine
        (routine.made if is_made else routine.changed).update(self.names(variable))
        return self.names(variable)

    def _unpacked(self, target: nodes.Unpack, held: Held) -> list[Held]:
        py, terms, count = self.py, self.terms, len(target.targets)
        if len(held.terms) == count > 1:
            return [Held(NUMBER, (term,)) for term in held.terms]
        whole, names = terms.simple(terms.boxed(held)).code, [py.fresh() for _ in range(count)]
        py.site(target.span, [Suspect(target.span, sequences.unpacked, [whole, py.constant(count)])])
        items = (
            py.attribute(whole, "items")
            if is_list(held.kind)
            else py.call(sequences.unpacked, whole, py.constant(count))
        )
        py.assign(names, items)
        return [terms.unboxed(Term(py.name(name)), self.kinds.items(held.kind, i)) for i, name in enumerate(names)]

    def _store_item(self, target: nodes.Index, value: Term) -> None:
        py, terms = self.py, self.terms
        container, index = self.in_order([target.container, target.index])
        whole = terms.simple(terms.boxed(container)).code
        if not is_list(container.kind):
            py.site(target.container.span)
            py.do(py.call(sequences.changeable, whole))
        place = terms.simple(self.checked(index, NUMBER, values.number, target.index.span).terms[0])
        py.site(target.span, [Suspect(target.index.span, sequences.entry, [whole, place.code])])
        py.assign(py.item(self.own_items(whole), self.whole_number(place)), value.code)

    def _grows_string(self, node: nodes.Assign) -> bool:
        """Whether this is `s += more` or `s = s + more`, where s may be a string that `more` leaves alone."""
        target, value = node.target, node.value
        if not isinstance(value, nodes.Arithmetic) or not self.kinds.of(value.first) & STRING or not value.links:
            return False
        if any(symbol not in ("+", "+=") for symbol, _ in value.links):
            return False
        if isinstance(target, Use) and isinstance(value.first, Use) and value.first.variable is target.variable:
            return target.variable not in self.effects.of(value).writes
        is_item = isinstance(target, nodes.Index) and value.first is target
        return is_item and Does.CHANGE_LIST not in self.effects.of(value.links[0][1]).does

    def _grow_string(self, node: nodes.Assign) -> None:
        """Python adds to a string where it is, if nothing but a local variable holds it. So loops are linear."""
        assert isinstance(node.value, nodes.Arithmetic)
        py, value, growing = self.py, node.value, self.py.fresh()
        additions = [self.terms.kept(term).code for term in self.boxed(more for _, more in value.links)]

        def put(code: ast.expr) -> None:
            self.store(node.target, Held(NOTHING, (Term(code),)), node.is_let)

        py.assign(growing, self.boxed([value.first])[0].code)
        for (symbol, more), addition in zip(value.links, additions, strict=True):
            py.site((value.start, more.end))
            parts = (py.name(growing), value.first), (addition, more)
            doubtful = [code for code, source in parts if self.kinds.of(source) != STRING]
            tests = [py.operate(py.call(type, code), "is", py.refer(str)) for code in doubtful]
            with py.when(py.logic(False, tests or [py.constant(True)])) as otherwise:
                put(py.constant(None))
                is_shared = py.keep(py.operate(py.call(sys.getrefcount, py.name(growing)), ">", 2))  # so it is copied
                py.update(growing, "+", addition)
                # This comes first: Python 3.13 copies the string if the very next thing is to load a variable.
                is_long = py.keep(py.operate(py.call(len, py.name(growing)), ">", limits.STRING_LENGTH))
                put(py.name(growing))
                py.site((value.start, more.end))
                with py.when(py.logic(True, [is_shared, is_long])):
                    py.do(py.call(sequences.note_copy, py.name("meter"), py.name(growing)))
            with py.into(otherwise):
                py.assign(
                    growing, py.call(calculate, py.name("meter"), py.constant(symbol), py.name(growing), addition)
                )
                put(py.name(growing))
        py.assign(growing, py.constant(None))
