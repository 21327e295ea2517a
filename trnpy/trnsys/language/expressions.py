"""The expressions of CONSTANTS and EQUATIONS, read into postfix order."""

import math
import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Final

from trnpy.errors import BadValueError, suggest_name

NUMBER: Final = r"(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[ed][-+]?[0-9]+)?"
NAME: Final = r"[^\W\d]\w*"
_TOKEN: Final = re.compile(
    rf"\s*({NUMBER}|{NAME}|\[\s*[0-9]{{1,9}}\s*,\s*[0-9]{{1,9}}\s*\]|\*\*|\S)", re.I
)
_MAX_DEPTH: Final = 100


@dataclass(frozen=True)
class UnitOutput:
    """A reference to an output of a unit, written `[unit,output]`."""

    unit: int
    output: int


@dataclass(frozen=True)
class Operation:
    """An operator or a function, which applies to the values before it in postfix order."""

    name: str


Term = float | str | UnitOutput | Operation  # a name is in lower case
Expression = tuple[Term, ...]

_OPERATORS: Final[dict[str, tuple[int, Callable[..., float]]]] = {
    "+": (2, operator.add),
    "-": (2, operator.sub),
    "*": (2, operator.mul),
    "/": (2, operator.truediv),
    "^": (2, math.pow),
    "negative": (1, operator.neg),
}
# Each function with its number of arguments. Angles are in degrees.
_FUNCTIONS: Final[dict[str, tuple[int, Callable[..., float]]]] = {
    "abs": (1, abs),
    "int": (1, math.trunc),
    "mod": (2, math.fmod),
    "min": (2, min),
    "max": (2, max),
    "exp": (1, math.exp),
    "ln": (1, math.log),
    "log": (1, math.log10),
    "sin": (1, lambda angle: math.sin(math.radians(angle))),
    "cos": (1, lambda angle: math.cos(math.radians(angle))),
    "tan": (1, lambda angle: math.tan(math.radians(angle))),
    "asin": (1, lambda value: math.degrees(math.asin(value))),
    "acos": (1, lambda value: math.degrees(math.acos(value))),
    "atan": (1, lambda value: math.degrees(math.atan(value))),
    "lt": (2, operator.lt),
    "le": (2, operator.le),
    "gt": (2, operator.gt),
    "ge": (2, operator.ge),
    "eql": (2, operator.eq),
    "ne": (2, operator.ne),
    "ae": (3, lambda first, second, margin: abs(first - second) < margin),
    "and": (2, lambda first, second: bool(first and second)),
    "or": (2, lambda first, second: bool(first or second)),
    "not": (1, operator.not_),
}
_UNCONFIRMED: Final = ("gtwarn", "gewarn", "eqwarn", "newarn")


def parse(text: str) -> Expression:
    """Return the terms of an expression, each operation after its operands."""
    return _Parser(text).parse_all()


def evaluate(expression: Expression, values: Mapping[str, float]) -> float:
    """Return the value of an expression that reads only these names, and no unit's output."""
    stack: list[float] = []
    for term in expression:
        if isinstance(term, Operation):
            count, function = _OPERATORS.get(term.name) or _FUNCTIONS[term.name]
            arguments = stack[-count:]
            try:
                stack[-count:] = [float(function(*arguments))]
            except (ArithmeticError, ValueError):
                stack[-1] = math.nan
            if not math.isfinite(stack[-1]):
                operands = " and ".join(f"{each:g}" for each in arguments)
                raise BadValueError(f"'{term.name}' has no value for {operands}. Change them.")
        else:
            assert not isinstance(term, UnitOutput)
            stack.append(values[term] if isinstance(term, str) else term)
    return stack[0]


class _Parser:
    """A recursive-descent parser, with a method for each level of precedence."""

    def __init__(self, text: str) -> None:
        tokens = _TOKEN.findall(text.strip().lower())
        self.remaining = ["", *("^" if each == "**" else each for each in reversed(tokens))]
        self.terms: list[Term] = []
        self.depth = 0

    def parse_all(self) -> Expression:
        self.sum()
        self.expect("", "an operator")
        return tuple(self.terms)

    def take(self, *tokens: str) -> str:
        return self.remaining.pop() if self.remaining[-1] in tokens else ""

    def expect(self, token: str, wanted: str) -> None:
        if self.remaining[-1] != token:
            raise self.unexpected(self.remaining[-1], wanted)
        self.take(token)

    def unexpected(self, token: str, wanted: str) -> BadValueError:
        place = f"in place of '{token}'" if token else "at the end"
        hint = " A number has a decimal point, not a comma." if token == "," else ""
        return BadValueError(f"{wanted} is needed {place}.{hint}")

    def sum(self) -> None:
        self.depth += 1
        if self.depth > _MAX_DEPTH:
            raise BadValueError(f"brackets may be {_MAX_DEPTH} deep. Split the equation.")
        self.product()
        while sign := self.take("+", "-"):
            self.product()
            self.terms.append(Operation(sign))
        self.depth -= 1

    def product(self) -> None:
        self.power()
        while sign := self.take("*", "/"):
            self.power()
            self.terms.append(Operation(sign))

    def power(self) -> None:
        # How TRNSYS groups these two forms is not confirmed, so neither is guessed.
        negative = self.signed()
        if not self.take("^"):
            return
        if negative:
            raise BadValueError("'-a^b' can be read in two ways. Write -(a^b) or (-a)^b.")
        self.signed()
        self.terms.append(Operation("^"))
        if self.take("^"):
            raise BadValueError("'a^b^c' can be read in two ways. Write a^(b^c) or (a^b)^c.")

    def signed(self) -> bool:
        negative = False
        while sign := self.take("+", "-"):
            negative ^= sign == "-"
        self.operand()
        if negative:
            self.terms.append(Operation("negative"))
        return negative

    def operand(self) -> None:
        token = self.remaining.pop()
        if token == "(":
            self.sum()
            self.expect(")", "')'")
        elif re.fullmatch(NUMBER, token):
            self.terms.append(_number(token))
        elif token.startswith("[") and token.endswith("]"):
            self.terms.append(UnitOutput(*map(int, token[1:-1].split(","))))
        elif not re.fullmatch(NAME, token):
            raise self.unexpected(token, "a number, a name or [unit,output]")
        elif self.take("("):
            self.call(token)
        else:
            self.terms.append(token)

    def call(self, name: str) -> None:
        if name in _UNCONFIRMED:
            plain = "eql" if name == "eqwarn" else name.removesuffix("warn")
            raise BadValueError(
                f"'{name}' is not supported. Use '{plain}', which gives no warning."
            )
        if name not in _FUNCTIONS:
            raise BadValueError(f"there is no function '{name}'. {suggest_name(name, _FUNCTIONS)}")
        given, wanted = 1, _FUNCTIONS[name][0]
        self.sum()
        while self.take(","):
            self.sum()
            given += 1
        self.expect(")", "')'")
        if given != wanted:
            raise BadValueError(f"'{name}' takes {wanted} in its brackets, but is given {given}.")
        self.terms.append(Operation(name))


def _number(token: str) -> float:
    value = float(token.replace("d", "e"))
    if math.isinf(value):
        raise BadValueError(f"{token} is too large for a number. Check its exponent.")
    return value
