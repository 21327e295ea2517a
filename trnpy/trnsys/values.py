"""The values that units pass to one another, written as expressions of a deck."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Final

from trnpy.errors import Fault
from trnpy.trnsys.language.expressions import Expression, Operation, UnitOutput

# TRNSYS's units, as a deck writes them.
TEMP, FLOW, POWER, IRRADIANCE = "degC", "kg/h", "kJ/h", "kJ/h/m2"
CP, DENSITY, U_VALUE, CONDUCTIVITY = "kJ/kg/K", "kg/m3", "kJ/h/m2/K", "kJ/h/m/K"
# The unit of each rate's integral over hours.
INTEGRAL_UNITS: Final = {POWER: "kJ", FLOW: "kg", IRRADIANCE: "kJ/m2", "W": "Wh"}

NAME_PATTERN: Final = re.compile(r"(?<![\w.])[^\W\d][\w.]*")
_SIMPLE: Final = re.compile(r"[\w.]+(?:\[\d+\])?")
_NUMBER: Final = re.compile(r"-?[0-9.]+(?:e[-+]?[0-9]+)?")
_SUM, _PRODUCT, _SIGN, _POWER, _ATOM = range(5)  # the levels of precedence
_PRECEDENCE: Final = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_COMPARISONS: Final = {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eql": "==", "ne": "!="}
_RENAMED: Final = {"int": "trunc", "mod": "fmod", "ln": "log", "log": "log10"}


class ExpressionText(str):
    """The text of an expression. In an f-string, it adds the brackets that it needs."""

    location: Fault | None = None  # where the TRNSYS deck gives it
    short_form: str = ""  # a shorter form, for when it is a whole entry

    def __str__(self) -> str:
        return as_str(self)

    def __format__(self, spec: str) -> str:
        return as_str(self) if _is_atom(self) else f"({as_str(self)})"


@dataclass(frozen=True)
class Value:
    """An expression, with the unit in which TRNSYS sees its number.

    Without a unit, the expression is a plain number.
    """

    text: str
    unit: str = ""
    first: str = ""  # what TRNSYS prints at the start, if that is not its value then

    def to(self, unit: str = "") -> ExpressionText:
        """Return the expression with its number taken in another unit.

        Like TRNSYS, this never converts the number.
        """
        text = ExpressionText(self.text)
        if unit == self.unit:
            return text
        if self.unit:
            above_zero = f"({text} - 0 degC) / (1 K)"
            unitless = above_zero if self.unit == TEMP else f"{text} / (1 {self.unit})"
            return Value(unitless).to(unit)
        if is_number(text):
            return ExpressionText(f"{self.text} {unit}")
        return ExpressionText(
            f"0 degC + {text} * (1 K)" if unit == TEMP else f"{text} * (1 {unit})"
        )


def as_str(text: str) -> str:
    """Return a text as a built-in `str`, without the attributes of a subclass."""
    return "".join(text)


def format_number(value: float) -> str:
    """Return a number in the fewest digits that reproduce it."""
    return repr(float(value) + 0.0).removesuffix(".0")


def is_number(text: str) -> bool:
    """Return whether an expression is a single number."""
    return bool(_NUMBER.fullmatch(text))


def translate_expression(expression: Expression, read: Callable[[str | UnitOutput], str]) -> str:
    """Return an equation in the language of decks. `read` translates a name or an output."""
    stack: list[tuple[str, int]] = []

    def operand(min_precedence: int = _SUM) -> str:
        text, precedence = stack.pop()
        return text if precedence >= min_precedence else f"({text})"

    for term in expression:
        if isinstance(term, Operation):
            stack.append(_operation(term.name, operand))
        else:
            text = format_number(term) if isinstance(term, float) else read(term)
            stack.append((text, _ATOM if _is_atom(text) else _SUM))
    return operand()


def _operation(name: str, operand: Callable[[int], str]) -> tuple[str, int]:
    """Return the text and the precedence of an operation. `operand` pops the last operand."""
    if name in _PRECEDENCE:
        precedence = _PRECEDENCE[name]
        right, left = operand(precedence + 1), operand(_ATOM if name == "^" else precedence)
        return f"{left} {name} {right}", precedence
    if name == "negative":
        return f"-{operand(_ATOM)}", _SIGN
    if name in ("sin", "cos", "tan"):
        return f"{name}({operand(_PRODUCT)} * (1 deg))", _ATOM
    last = operand(_SUM)
    if name in ("asin", "acos", "atan"):
        return f"{name}({last}) / (1 deg)", _PRODUCT
    if name == "not":
        return f"(not {last})", _ATOM
    if name in (*_COMPARISONS, "and", "or"):
        return f"({operand(_SUM)} {_COMPARISONS.get(name, name)} {last})", _ATOM
    if name == "ae":
        second = operand(_PRODUCT)
        return f"(abs({operand(_SUM)} - {second}) < {last})", _ATOM
    arguments = f"{operand(_SUM)}, {last}" if name in ("min", "max", "mod") else last
    return f"{_RENAMED.get(name, name)}({arguments})", _ATOM


def _is_atom(text: str) -> bool:
    """Return whether an expression needs no brackets: a name, a number, a call or a bracket."""
    if _SIMPLE.fullmatch(text):
        return True
    head, bracket, rest = text.partition("(")
    if not (bracket and (not head or head.isidentifier())):
        return False
    depth = 1
    for index, letter in enumerate(rest, start=1):
        depth += (letter == "(") - (letter == ")")
        if not depth:
            return index == len(rest)
    return False
