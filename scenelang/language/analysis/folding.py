"""Work out beforehand what depends on nothing. What would fail is left as it is, to fail if it is ever reached."""

import math
from functools import partial

from scenelang.base.diagnostics import SceneError
from scenelang.language.runtime import bits, operators, sequences
from scenelang.language.runtime.lists import List
from scenelang.language.syntax import nodes
from scenelang.language.syntax.nodes import Constant, Expression, Setting
from scenelang.language.words.functions.builtin import Builtin, Needs
from scenelang.language.words.validators import Validator

from .resolved import BuiltinCall

_WIDE_MASK = 2.0**24  # narrower ones are common in loops over pixels, which are quicker as they stand
_MOST_OPERANDS = 16  # so that a product stays within what a float can hold


def folded(node: Expression) -> Expression:
    """The node, whose own parts are folded already, or the constant that it comes to."""
    try:
        value = _value(node)
    except SceneError:
        return node
    is_fixed = value is not None and type(value) is not List  # each run must make a list of its own
    return Constant(node.start, node.end, value) if is_fixed else node


def _value(node: Expression) -> object:
    match node:
        case nodes.Group(entries=entries) if len(entries) <= 3 and (numbers := _numbers(entries)):
            return sequences.group(*numbers)
        case nodes.Unary(operand=Constant() as operand):
            return operators.unary(node.symbol, operand.value)
        case nodes.Arithmetic(first=Constant() as first, links=links):
            if numbers := _numbers([first, *(operand for _, operand in links)]):
                result = numbers[0]
                for (symbol, _), number in zip(links, numbers[1:], strict=True):
                    result = operators.on_numbers(symbol, result, number)
                return result
        case nodes.Template(parts=parts) if all(type(part) is Constant for part in parts):
            return "".join(part.value for part in parts if type(part) is Constant)
        case BuiltinCall(builtin=builtin, arguments=arguments) if builtin.needs is Needs.NOTHING and not node.keywords:
            constants = [argument.value for argument in arguments if type(argument) is Constant]
            if len(constants) == len(arguments):
                return builtin.plain(*constants)
    return None


def _numbers(entries: list[Expression]) -> list[float] | None:
    numbers = [entry.value for entry in entries if type(entry) is Constant and type(entry.value) is float]
    return numbers if len(numbers) == len(entries) else None


def exact_if_masked(node: Expression) -> Expression:
    """A product under a wide mask, as in `(a * b + c) & 0x7FFFFFFF`, becomes one call."""
    match node:
        case nodes.Arithmetic(links=[("&", Constant(value=float(mask)) as written)]) if mask >= _WIDE_MASK:
            operands: list[Expression] = []
            formula = _formula(node.first, operands)
            if "*" in str(formula) and len(operands) <= _MOST_OPERANDS:
                builtin = Builtin(
                    "masked()", "", 1, math.inf, partial(bits.masked, formula), partial(bits.all_masked, formula)
                )
                return BuiltinCall(*node.span, builtin, [written, *operands])
    return node


def _formula(node: Expression, operands: list[Expression]) -> bits.Formula:
    if not isinstance(node, nodes.Arithmetic) or any(symbol not in bits.EXACTLY for symbol, _ in node.links):
        operands.append(node)
        return len(operands) - 1
    formula = _formula(node.first, operands)
    for symbol, operand in node.links:
        formula = symbol, formula, _formula(operand, operands)
    return formula


def checked(node: Expression, validator: Validator) -> Expression:
    """A clause's value, as a `Setting` if it is a constant that passes the check."""
    if type(node) is not Constant:
        return node
    try:
        return Setting(node.start, node.end, validator.check(node.value))
    except SceneError:
        return node
