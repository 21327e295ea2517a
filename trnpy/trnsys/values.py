"""The numbers that units pass to one another, as expressions of a deck."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import Final

from trnpy.errors import Fault
from trnpy.trnsys.expressions import Expression, Operation, UnitOutput

# TRNSYS's units, as a deck writes them.
TEMP, FLOW, POWER, IRRADIANCE = "degC", "kg/h", "kJ/h", "kJ/h/m2"
CP, DENSITY, U_VALUE, CONDUCTIVITY = "kJ/kg/K", "kg/m3", "kJ/h/m2/K", "kJ/h/m/K"
TOTALS: Final = {POWER: "kJ", FLOW: "kg", IRRADIANCE: "kJ/m2", "W": "Wh"}  # over hours

NAMES: Final = re.compile(r"(?<![\w.])[^\W\d][\w.]*")
_SIMPLE: Final = re.compile(r"[\w.]+(?:\[\d+\])?")
_NUMBER: Final = re.compile(r"-?[0-9.]+(?:e[-+]?[0-9]+)?")
_SUM, _PRODUCT, _SIGN, _POWER, _WHOLE = range(5)  # how tightly each binds
_STRENGTHS: Final = {"+": _SUM, "-": _SUM, "*": _PRODUCT, "/": _PRODUCT, "^": _POWER}
_BETWEEN: Final = {"lt": "<", "le": "<=", "gt": ">", "ge": ">=", "eql": "==", "ne": "!="}
_RENAMED: Final = {"int": "trunc", "mod": "fmod", "ln": "log", "log": "log10"}


class Text(str):
    """An expression. In an f-string it brings the brackets that it needs."""

    place: Fault | None = None  # where the deck gave it
    alone: str = ""  # a shorter form, for when it is a whole entry

    def __str__(self) -> str:
        return plain(self)

    def __format__(self, spec: str) -> str:
        return plain(self) if _is_whole(self) else f"({plain(self)})"


@dataclass(frozen=True)
class Value:
    """What TRNSYS sees is the number of `unit`s in `text`. Without a unit, `text` is a number."""

    text: str
    unit: str = ""
    first: str = ""  # what TRNSYS prints at the start, if that is not its value then

    def to(self, unit: str = "") -> Text:
        """That number, taken in a unit. Like TRNSYS, this never converts."""
        text = Text(self.text)
        if unit == self.unit:
            return text
        if self.unit:
            above_zero = f"({text} - 0 degC) / (1 K)"
            plain = above_zero if self.unit == TEMP else f"{text} / (1 {self.unit})"
            return Value(plain).to(unit)
        if is_number(text):
            return Text(f"{self.text} {unit}")
        return Text(f"0 degC + {text} * (1 K)" if unit == TEMP else f"{text} * (1 {unit})")


def plain(text: str) -> str:
    """Of the class `str` itself."""
    return "".join(text)


def number(value: float) -> str:
    """In the fewest digits that give it back."""
    return repr(float(value) + 0.0).removesuffix(".0")


def is_number(text: str) -> bool:
    """Whether an expression is nothing else."""
    return bool(_NUMBER.fullmatch(text))


def written(expression: Expression, read: Callable[[str | UnitOutput], str]) -> str:
    """An equation in the language of decks. `read` gives the number of a name or an output."""
    stack: list[tuple[str, int]] = []

    def operand(weakest: int = _SUM) -> str:
        text, strength = stack.pop()
        return text if strength >= weakest else f"({text})"

    for term in expression:
        if isinstance(term, Operation):
            stack.append(_operation(term.name, operand))
        else:
            text = number(term) if isinstance(term, float) else read(term)
            stack.append((text, _WHOLE if _is_whole(text) else _SUM))
    return operand()


def _operation(name: str, operand: Callable[[int], str]) -> tuple[str, int]:
    if name in _STRENGTHS:
        strength = _STRENGTHS[name]
        right, left = operand(strength + 1), operand(_WHOLE if name == "^" else strength)
        return f"{left} {name} {right}", strength
    if name == "negative":
        return f"-{operand(_WHOLE)}", _SIGN
    if name in ("sin", "cos", "tan"):
        return f"{name}({operand(_PRODUCT)} * (1 deg))", _WHOLE
    last = operand(_SUM)
    if name in ("asin", "acos", "atan"):
        return f"{name}({last}) / (1 deg)", _PRODUCT
    if name == "not":
        return f"(not {last})", _WHOLE
    if name in (*_BETWEEN, "and", "or"):
        return f"({operand(_SUM)} {_BETWEEN.get(name, name)} {last})", _WHOLE
    if name == "ae":
        second = operand(_PRODUCT)
        return f"(abs({operand(_SUM)} - {second}) < {last})", _WHOLE
    arguments = f"{operand(_SUM)}, {last}" if name in ("min", "max", "mod") else last
    return f"{_RENAMED.get(name, name)}({arguments})", _WHOLE


def _is_whole(text: str) -> bool:
    """A name, a number, a call or a bracket."""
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
