"""Write the giving of values to names, to the items of lists and dicts, and to several targets at once."""

import ast
import sys

from scenelang.base import limits
from scenelang.language.analysis.effects import Does
from scenelang.language.analysis.resolved import Use, Variable
from scenelang.language.runtime import sequences
from scenelang.language.runtime.kinds import NOTHING, NUMBER, STRING, dicts_in, is_list, items_of
from scenelang.language.runtime.operators import calculate
from scenelang.language.runtime.values import LARGEST
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression

from . import indexes
from .builtin_calls import items_to_change
from .conditions import condition
from .context import Context
from .terms import Held, Term
from .writer import Suspect


def _references_when_alone() -> int:
    """What `getrefcount` says of a string that only a local variable holds. That depends on the version of Python."""
    text = str(object())
    return sys.getrefcount(text)


_ALONE = _references_when_alone()


def assignment(ctx: Context, node: nodes.Assign) -> None:
    target, value = node.target, node.value
    if type(value) is Constant and value.value is None and type(target) is Use:  # a late name, not made yet
        names = _written(ctx, target.variable, is_made=True)
        ctx.set_names(names, [ctx.py.constant(None)] * len(names))
    elif _grows_string(ctx, node):
        _grow_string(ctx, node)
    elif isinstance(target, nodes.Unpack) and isinstance(value, nodes.Group) and _pair_off(target, value):
        _store_each(ctx, target.targets, ctx.in_order(value.entries), node.is_let)  # no list need be made
    else:
        store(ctx, target, ctx.value(value), node.is_let)


def _pair_off(target: nodes.Unpack, value: nodes.Group) -> bool:
    return len(target.targets) == len(value.entries)


def store(ctx: Context, target: Expression, held: Held, is_made: bool) -> None:
    py = ctx.py
    if isinstance(target, Use):
        _store_each(ctx, [target], [held], is_made)
    elif isinstance(target, nodes.Unpack):
        _store_each(ctx, target.targets, _unpacked(ctx, target, held), is_made)
    elif isinstance(target, nodes.Index):
        _store_item(ctx, target, ctx.terms.kept(ctx.terms.boxed(held)))
    elif isinstance(target, nodes.Conditional):
        held = ctx.terms.all_kept(held)
        with py.when(condition(ctx, target.condition).code) as otherwise:
            store(ctx, target.if_true, held, is_made)
        with py.into(otherwise):
            store(ctx, target.if_false, held, is_made)
    else:
        ctx.value(target)  # which fails


def _store_each(ctx: Context, targets: list[Expression], parts: list[Held], is_made: bool) -> None:
    variables = [target.variable for target in targets if isinstance(target, Use)]
    if len(variables) < len(targets):
        for target, held in zip(targets, list(map(ctx.terms.all_kept, parts)), strict=True):
            store(ctx, target, held, is_made)
        return
    names: list[str] = []
    codes: list[ast.expr] = []
    for variable, held in zip(variables, parts, strict=True):
        names += _written(ctx, variable, is_made)
        codes += ctx.terms.as_kind(held, ctx.kinds.variables[variable])
    ctx.set_names(names, codes)
    for variable, held in zip(variables, parts, strict=True):
        if not variable.is_changed and held.kind == ctx.kinds.variables[variable]:
            ctx.bounds[variable] = [min(term.bound, LARGEST) for term in held.terms]
        indexes.give_twin(ctx, variable)


def _written(ctx: Context, variable: Variable, is_made: bool) -> list[str]:
    current = ctx.py.current
    (current.made if is_made else current.changed).update(ctx.names(variable))
    return ctx.names(variable)


def _unpacked(ctx: Context, target: nodes.Unpack, held: Held) -> list[Held]:
    py, terms, count = ctx.py, ctx.terms, len(target.targets)
    if len(held.terms) == count > 1:
        return [Held(NUMBER, (term,)) for term in held.terms]
    whole, names = terms.simple(terms.boxed(held)).code, [py.fresh() for _ in range(count)]
    py.site(target.span, [Suspect(target.span, sequences.unpacked, [whole, py.constant(count)])])
    if is_list(held.kind):
        py.assign(names, py.attribute(whole, "items"))
    else:
        py.assign(names, py.call(sequences.unpacked, whole, py.constant(count)))
    return [terms.unboxed(Term(py.name(name)), items_of(held.kind, i)) for i, name in enumerate(names)]


def _store_item(ctx: Context, target: nodes.Index, value: Term) -> None:
    py, terms = ctx.py, ctx.terms
    container, index = indexes.operands(ctx, target)
    whole = terms.simple(terms.boxed(container)).code
    if index and dicts_in(container.kind):
        ctx.apply(target.span, NOTHING, sequences.put, [Term(whole), terms.boxed(index), value], metered=True)
        return
    if not is_list(container.kind):
        py.site(target.container.span)
        py.do(py.call(sequences.changeable, whole))
    place, suspects = indexes.place(ctx, target, whole, index)
    py.site(target.span, suspects)
    py.assign(py.item(items_to_change(ctx, whole), place), value.code)


def _grows_string(ctx: Context, node: nodes.Assign) -> bool:
    """Whether this is `s += more` or `s = s + more`, where s may be a string that `more` leaves alone."""
    target, value = node.target, node.value
    if not isinstance(value, nodes.Arithmetic) or not ctx.kinds.of(value.first) & STRING or not value.links:
        return False
    if any(symbol not in ("+", "+=") for symbol, _ in value.links):
        return False
    if isinstance(target, Use) and isinstance(value.first, Use) and value.first.variable is target.variable:
        return target.variable not in ctx.effects.of(value).writes
    is_item = isinstance(target, nodes.Index) and value.first is target
    return is_item and Does.CHANGE_LIST not in ctx.effects.of(value.links[0][1]).does


def _grow_string(ctx: Context, node: nodes.Assign) -> None:
    """Python adds to a string where it is, if nothing but a local variable holds it. So loops are linear."""
    assert isinstance(node.value, nodes.Arithmetic)
    py, value, growing = ctx.py, node.value, ctx.py.fresh()
    additions = [ctx.terms.kept(term).code for term in ctx.boxed(more for _, more in value.links)]

    def put(code: ast.expr) -> None:
        store(ctx, node.target, Held(NOTHING, (Term(code),)), node.is_let)

    py.assign(growing, ctx.boxed([value.first])[0].code)
    for (symbol, more), addition in zip(value.links, additions, strict=True):
        py.site((value.start, more.end))
        parts = (py.name(growing), value.first), (addition, more)
        doubtful = [code for code, source in parts if ctx.kinds.of(source) != STRING]
        tests = [py.operate(py.call(type, code), "is", py.refer(str)) for code in doubtful]
        with py.when(py.logic(False, tests or [py.constant(True)])) as otherwise:
            put(py.constant(None))
            # If anything else holds it, it is copied.
            is_shared = py.keep(py.operate(py.call(sys.getrefcount, py.name(growing)), ">", _ALONE))
            py.update(growing, "+", addition)
            # This comes first: Python 3.13 copies the string if the very next thing is to load a variable.
            is_long = py.keep(py.operate(py.call(len, py.name(growing)), ">", limits.STRING_LENGTH))
            put(py.name(growing))
            py.site((value.start, more.end))
            with py.when(py.logic(True, [is_shared, is_long])):
                py.do(py.call(sequences.note_copy, py.name("meter"), py.name(growing)))
        with py.into(otherwise):
            py.assign(growing, py.call(calculate, py.name("meter"), py.constant(symbol), py.name(growing), addition))
            put(py.name(growing))
    py.assign(growing, py.constant(None))
