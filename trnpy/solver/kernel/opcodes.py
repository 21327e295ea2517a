"""The operation codes of instructions, and the arithmetic that they stand for."""

import math
from typing import Final

from trnpy.deck.expressions.formula import OPERATIONS
from trnpy.solver.kernel.ffi import noinline

# Calls are negative, so that one comparison tells them from arithmetic.
CALL: Final = -1
CALL_PYTHON: Final = -2

OPCODES: Final = {name: opcode for opcode, name in enumerate(OPERATIONS)}

ADD, SUBTRACT, MULTIPLY, DIVIDE, POWER = (OPCODES[name] for name in ("+", "-", "*", "/", "^"))
LESS, AT_MOST, EQUAL, UNEQUAL = (OPCODES[name] for name in ("<", "<=", "==", "!="))
AND, OR, NOT, IF = (OPCODES[name] for name in ("and", "or", "not", "if"))
MIN, MAX, ABS, FLOOR = (OPCODES[name] for name in ("min", "max", "abs", "floor"))
EXP, LOG, LOG10 = (OPCODES[name] for name in ("exp", "log", "log10"))
SIN, COS, TAN, ASIN, ACOS = (OPCODES[name] for name in ("sin", "cos", "tan", "asin", "acos"))


def calculate(opcode: int, a: float, b: float, c: float) -> float:
    """Return the result of one operation. A NaN is passed on, so that it is noticed."""
    if opcode == ADD:
        return a + b
    if opcode == SUBTRACT:
        return a - b
    if opcode == MULTIPLY:
        return a * b
    if opcode == DIVIDE:
        return a / b
    if opcode == IF:
        return b if a else c
    if a != a or b != b:
        return math.nan
    if opcode == MIN:
        return a if a < b else b
    if opcode == MAX:
        return a if a > b else b
    return _calculate_rare(opcode, a, b)


@noinline
def _calculate_rare(opcode: int, a: float, b: float) -> float:
    if opcode == POWER:
        return math.pow(a, b)
    if opcode == LESS:
        return 1.0 if a < b else 0.0
    if opcode == AT_MOST:
        return 1.0 if a <= b else 0.0
    if opcode == EQUAL:
        return 1.0 if a == b else 0.0
    if opcode == UNEQUAL:
        return 1.0 if a != b else 0.0
    if opcode == AND:
        return 1.0 if a and b else 0.0
    if opcode == OR:
        return 1.0 if a or b else 0.0
    if opcode == NOT:
        return 0.0 if a else 1.0
    if opcode == ABS:
        return abs(a)
    if opcode == FLOOR:
        return a // 1.0
    if opcode == EXP:
        return math.exp(a)
    if opcode == LOG:
        return math.log(a)
    if opcode == SIN:
        return math.sin(a)
    if opcode == COS:
        return math.cos(a)
    if opcode == TAN:
        return math.tan(a)
    if opcode == LOG10:
        return math.log10(a)
    if opcode == ASIN:
        return math.asin(a)
    return math.acos(a) if opcode == ACOS else math.atan(a)
