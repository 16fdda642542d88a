"""Group a flat row of operators and operands, with Python's precedence."""

from itertools import pairwise

from lark import Token

from .lookalikes import word_of
from .nodes import Arithmetic, Constant, Expression, Logic, Name, Relation, Unary

NOT_A_COMMENT = "after a statement, // divides. Start a comment with # instead."
SPELLINGS = {"**": "^", "≤": "<=", "≥": ">=", "≠": "!="}

_OR, _AND, _NOT, _RELATION, _BIT_OR, _BIT_AND, _SHIFT, _SUM, _PRODUCT, _SIGN, _POWER = range(11)
_BINDING = {
    "or": _OR,
    "and": _AND,
    **dict.fromkeys(["==", "!=", "<", "<=", ">", ">=", "in", "not in", "is", "is not"], _RELATION),
    "|": _BIT_OR,
    "&": _BIT_AND,
    **dict.fromkeys(["<<", ">>"], _SHIFT),
    **dict.fromkeys(["+", "-"], _SUM),
    **dict.fromkeys(["*", "/", "//", "%"], _PRODUCT),
    "^": _POWER,
}


def grouped(row: list[Token | Expression]) -> Expression:
    """The shunting-yard method: an operator waits until one that binds no tighter comes."""
    operands: list[Expression] = []
    waiting: list[tuple[int, str, int]] = []  # binding, symbol and place

    def apply_tighter_than(binding: int) -> None:
        while waiting and waiting[-1][0] > binding:
            level, symbol, start = waiting.pop()
            if level in (_NOT, _SIGN):
                operands.append(_prefixed(symbol, start, operands.pop()))
                continue
            symbols = [symbol]
            while level != _POWER and waiting and waiting[-1][0] == level:
                symbols.append(waiting.pop()[1])
            count = len(symbols) + 1
            operands[-count:] = [_joined(level, symbols[::-1], operands[-count:])]

    for previous, part in pairwise([None, *row]):
        if isinstance(part, Expression):
            operands.append(part)
        elif part is not None:
            symbol = SPELLINGS.get(part) or " ".join(word_of(part).split())
            if isinstance(previous, Expression):
                binding = _BINDING[symbol]
                apply_tighter_than(binding)
            else:
                binding = _NOT if symbol == "not" else _SIGN
            waiting.append((binding, symbol, part.start_pos or 0))
    apply_tighter_than(-1)
    return operands[0]


def _prefixed(symbol: str, start: int, operand: Expression) -> Expression:
    if symbol == "-" and type(operand) is Constant and type(operand.value) is float:
        return Constant(start, operand.end, -operand.value)
    return Unary(start, operand.end, symbol, operand)


def _joined(level: int, symbols: list[str], operands: list[Expression]) -> Expression:
    first, *rest = operands
    links = list(zip(symbols, rest, strict=True))
    start, end = first.start, operands[-1].end
    if level in (_OR, _AND):
        return Logic(start, end, operands, settles=level == _OR)
    if level == _RELATION:
        return Relation(start, end, first, links)
    for symbol, operand in links:
        if symbol == "//" and isinstance(operand, Name):
            operand.hint = NOT_A_COMMENT
    return Arithmetic(start, end, first, links)
