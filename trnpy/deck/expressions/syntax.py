"""The grammar of expressions. Text becomes a tree; nothing is ever handed to `eval`."""

import re
from collections.abc import Container, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import lru_cache

from trnpy.component.currencies import CURRENCY_SIGN, parse_money
from trnpy.component.units import DIMENSIONLESS, Unit, parse_unit, scan_unit
from trnpy.errors import BadValueError

MAX_DEPTH = 100  # of brackets, arguments and the like, each inside the last
AGGREGATES = ("sum", "mean", "min", "max")  # the functions whose arguments may be patterns
PATTERN_ADVICE = (
    "A pattern must be a whole argument of sum, mean, min or max, as in "
    "2 * total(sum(house*.power))."
)
LIST_ADVICE = "A list has brackets, and a unit after each value, as in [100 L, 200 L]."

# A single number with a decimal comma, and perhaps a unit. 1,500 does not match: it may be 1500.
DECIMAL_COMMA = re.compile(
    rf"\s*[-+]?(?:(?:{CURRENCY_SIGN.pattern}|[A-Z]{{3}} ) ?)?"
    r"(?![1-9]\d{0,2},\d{3}(?!\d))\d+,\d+(?![\d.])[^,]*"
)

_TYPOGRAPHY = str.maketrans("\N{MINUS SIGN}\N{EN DASH}\N{MULTIPLICATION SIGN}", "--*")
_CLOCK = re.compile(r"(\d+):([0-5]\d)(?::([0-5]\d))?")
_NUMBER = re.compile(r"(?:[0-9]+(?:_[0-9]{3})*\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_PRICE = re.compile(
    rf"({CURRENCY_SIGN.pattern}|[A-Z]{{3}}\b)\s*(?:(?<![A-Z\s])(-))?({_NUMBER.pattern})"
)
_MAY_BE_THOUSANDS = re.compile(r"-?[1-9]\d{0,2}\.\d{3}")
_PER = re.compile(r"/|per\s")
_NAME = re.compile(r"[^\W\d]\w*(?:\.[^\W\d]\w*)*")
_OPERATOR = re.compile(r"\*\*|<=|>=|==|!=|[-+*/^<>]|(?:and|or|if)\b")
# A * between two letters or digits, or beside another *, is always arithmetic.
_WILDCARD = r"(?<!\*)(?:(?<![^\W_])\*|\*(?![^\W_]))(?!\*)"
_WORD = rf"(?!\d)(?:\w|{_WILDCARD})+"
_PATTERN = re.compile(rf"(?=[\w.]*\*){_WORD}(?:\.{_WORD})*(?=\s*(?:\[[^][]*\]\s*)*(?:[,)]|$))")
_STRAY_PATTERN = re.compile(r"\*\.[^\W\d]|[^\W\d]\w*\.\*|_\*\s*(?:[,)]|$)")
_SPACE = re.compile(r"\s*")
_PLAIN_WORD = re.compile(r"\w+")
_DIGIT = re.compile(r"\d")
_NOT_WORD = re.compile(r"not\b")

# The precedence of each operator.
_CONDITIONAL, _NOT, _COMPARISON, _SIGN, _POWER = 1, 4, 5, 8, 9
_PRECEDENCE = {
    "if": _CONDITIONAL,
    "or": 2,
    "and": 3,
    **dict.fromkeys(("<", "<=", ">", ">=", "==", "!="), _COMPARISON),
    **dict.fromkeys("+-", 6),
    **dict.fromkeys("*/", 7),
    **dict.fromkeys(("^", "**"), _POWER),
}
_INVERSE = {"+": "-", "-": "+", "*": "/", "/": "*"}
_MAX_IN_ORDER = 100  # operators of one chain that are applied strictly from left to right
_MAX_REMEMBERED = 500  # characters of a text whose tree is kept
_MAX_QUOTED = 300  # characters


@dataclass(frozen=True)
class Number:
    """A literal, with the unit written after it."""

    value: float
    unit: Unit | None = None


@dataclass(frozen=True)
class Name:
    """A variable or a signal, with the indices written after it. None stands for `*`."""

    text: str
    indices: "tuple[Syntax | None, ...]" = ()

    def __str__(self) -> str:
        """Return the name with its indices, which must be numbers."""
        numbers = [f"{each.value:.0f}" for each in self.indices if isinstance(each, Number)]
        return f"{self.text}[{', '.join(numbers)}]" if numbers else self.text


@dataclass(frozen=True)
class Pattern:
    """A name with a `*` in it. `product` is the tree of the same text, if it is arithmetic too."""

    name: Name
    product: "Syntax | None"


@dataclass(frozen=True)
class Call:
    """A function or an operator applied to its arguments."""

    function: str
    arguments: "tuple[Syntax, ...]"


Syntax = Number | Name | Pattern | Call


def parse(text: str, deck_names: Container[str] = ()) -> Syntax:
    """Return the tree of an expression or pattern. `deck_names` are never read as a unit."""
    named = frozenset([word for word in _PLAIN_WORD.findall(text) if word in deck_names])
    return (_parse if len(text) > _MAX_REMEMBERED else _parse_and_remember)(text, named)


def _parse(text: str, deck_names: frozenset[str]) -> Syntax:
    parser = _Parser(text, deck_names)
    tree = parser.pattern_or_expression(0)
    if parser.rest():
        raise parser.unexpected("an operator or the end")
    return tree


_parse_and_remember = lru_cache(maxsize=4096)(_parse)


def literal_unit(value: object) -> Unit | None:
    """Return the unit of a value that is a single number with a unit, or else None."""
    is_short_text = isinstance(value, str) and len(value) <= _MAX_REMEMBERED
    return _unit_of_text(value) if is_short_text and _DIGIT.search(str(value)) else None


@lru_cache(maxsize=1024)
def _unit_of_text(text: str) -> Unit | None:
    parser = _Parser(text, ())
    with suppress(BadValueError):
        if isinstance(number := parser.operand(0), Number) and not parser.rest():
            return number.unit
    return None


def with_decimal_point(text: str) -> str:
    """Replace the decimal comma of a single number by a point. Other text stays as it is."""
    return text.replace(",", ".") if DECIMAL_COMMA.fullmatch(text) else text


def abridged(text: str) -> str:
    """Return an expression for a message, without its middle if it is very long."""
    return text if len(text) <= _MAX_QUOTED else f"{text[:60]} ... {text[-60:]}"


def chain(first: Syntax, rest: Sequence[tuple[str, Syntax]]) -> Syntax:
    """Return the tree of a chain such as `a - b + c`, from each operator with its right operand.

    A long chain is grouped in pairs, which keeps its tree shallow and its rounding error small.
    """
    if len(rest) > _MAX_IN_ORDER:
        return _in_pairs(first, rest)
    for operator, operand in rest:
        first = Call(operator, (first, operand))
    return first


def _in_pairs(first: Syntax, rest: Sequence[tuple[str, Syntax]]) -> Syntax:
    if not rest:
        return first
    middle = len(rest) // 2
    (operator, second), tail = rest[middle], rest[middle + 1 :]
    if operator in ("-", "/"):  # a - b + c is a - (b - c)
        tail = [(_INVERSE[each], operand) for each, operand in tail]
    return Call(operator, (_in_pairs(first, rest[:middle]), _in_pairs(second, tail)))


def _literal(digits: str, unit: Unit | None) -> Number:
    """Return a number, with a warning on its unit if its point may be a thousands separator.

    That holds for money such as 12.000 EUR, but not for a price such as 1.659 EUR/L.
    """
    if unit and unit.currency and _MAY_BE_THOUSANDS.fullmatch(digits):
        is_amount = unit.dimension == DIMENSIONLESS and unit.scale == 1
        is_rate = len(unit.currency) > 1
        if not is_rate and (is_amount or digits.endswith("0")):
            doubt = (
                f"{digits} {unit.text} is read as {float(digits):g} {unit.text}. If the point "
                f"marks thousands, write {digits.replace('.', '')}."
            )
            unit = replace(unit, doubt=doubt)
    return Number(float(digits), unit)


class _Parser:
    """A precedence-climbing parser of one expression."""

    def __init__(self, text: str, deck_names: Container[str]) -> None:
        self.text = with_decimal_point(text.translate(_TYPOGRAPHY))
        self.deck_names = deck_names
        self.position = 0

    def rest(self) -> str:
        return self.text[self.position :].strip()

    def next_start(self) -> int:
        if not self.text[self.position : self.position + 1].isspace():
            return self.position
        space = _SPACE.match(self.text, self.position)
        assert space is not None
        return space.end()

    def peek(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        return pattern.match(self.text, self.next_start())

    def skip(self, character: str) -> bool:
        if found := self.text.startswith(character, start := self.next_start()):
            self.position = start + 1
        return found

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self.text, self.next_start())
        if found:
            self.position = found.end()
        return found

    def expect(self, pattern: str, wanted: str) -> None:
        if not self.take(re.compile(pattern)):
            raise self.unexpected(wanted)

    def unexpected(self, wanted: str) -> BadValueError:
        rest = self.rest()
        message = f"cannot read '{abridged(self.text)}': expected {wanted} "
        message += f"at '{abridged(rest)}'." if rest else "at the end."
        if re.match(r",\d|['\N{RIGHT SINGLE QUOTATION MARK}]?\d{3}\b", rest):
            message += " Write numbers with a decimal point and no separators."
        elif re.match(r",\s*[-+.]?\d|\[\s*[-+.]?\d", rest):
            message += f" {LIST_ADVICE}"
        elif _STRAY_PATTERN.search(self.text):
            message += f" {PATTERN_ADVICE}"
        elif rest.startswith(":") and "[" in self.text:
            message += " For all the elements of an array, write [*]."
        elif not rest and self.text.count("(") > self.text.count(")"):
            message += " Inside {...} or [...], put an expression that has a comma in quotes."
        return BadValueError(message)

    def pattern_or_expression(self, depth: int) -> Syntax:
        """Parse a whole entry, or an argument of one of the `AGGREGATES`."""
        start = self.position
        if not (found := self.take(_PATTERN)):
            return self.expression(0, depth)
        name, end = Name(found[0], self.indices(depth + 1)), self.position
        self.position, product = start, None
        with suppress(BadValueError):
            product = self.expression(0, depth)
        product, self.position = product if self.position == end else None, end
        return Pattern(name, product)

    def expression(self, min_precedence: int, depth: int) -> Syntax:
        """Parse operands for as long as the operators have a precedence above `min_precedence`."""
        left = self.operand(depth)
        compared = False
        while (found := self.peek(_OPERATOR)) and _PRECEDENCE[found[0]] > min_precedence:
            self.position, operator, depth = found.end(), found[0], depth + 1
            precedence = _PRECEDENCE[operator]
            if precedence == _CONDITIONAL:
                condition = self.expression(_CONDITIONAL, depth)
                self.expect(r"else\b", "'else'")
                left = Call("if", (condition, left, self.expression(0, depth)))
            elif precedence == _POWER:
                left = Call("^", (left, self.expression(_SIGN - 1, depth)))
            elif precedence == _COMPARISON and compared:
                raise BadValueError(
                    f"in '{abridged(self.text)}', join the two comparisons with 'and'."
                )
            elif precedence == _COMPARISON:
                compared = True
                left = Call(operator, (left, self.expression(precedence, depth)))
            else:
                left = chain(left, self.rest_of_chain(operator, depth))
        return left

    def rest_of_chain(self, operator: str, depth: int) -> list[tuple[str, Syntax]]:
        """Parse the operand of an operator, and all that follow with the same precedence."""
        precedence = _PRECEDENCE[operator]
        rest = [(operator, self.expression(precedence, depth))]
        while (found := self.peek(_OPERATOR)) and _PRECEDENCE[found[0]] == precedence:
            self.position = found.end()
            rest.append((found[0], self.expression(precedence, depth)))
        return rest

    def operand(self, depth: int) -> Syntax:
        if depth > MAX_DEPTH:
            raise BadValueError(
                f"the expression is over {MAX_DEPTH} operations deep. Split it into variables."
            )
        first = self.text[(start := self.next_start()) : start + 1]
        if first == "(":
            self.position = start + 1
            inner = self.expression(0, depth + 1)
            self.expect(r"\)", "')'")
            return inner
        if first == "n" and self.take(_NOT_WORD):
            return Call("not", (self.expression(_NOT, depth + 1),))
        if first in ("-", "+"):
            self.position = start + 1
            inner = self.expression(_SIGN, depth + 1)
            if first == "+":
                return inner
            # The sign of -5 degF belongs to the reading, not to the converted temperature.
            if isinstance(inner, Number):
                return Number(-inner.value, inner.unit)
            return Call("negate", (inner,))
        if first.isdigit() and (clock := self.take(_CLOCK)):
            hours, minutes, seconds = (int(part or 0) for part in clock.groups())
            return Number(3600.0 * hours + 60.0 * minutes + seconds, parse_unit("s"))
        if number := self.take(_NUMBER):
            unit, self.position = scan_unit(self.text, self.position, self.deck_names)
            return _literal(number[0], unit)
        if (price := self.peek(_PRICE)) and parse_money(price[1]):
            return self.price(price)
        if name := self.take(_NAME):
            return self.after_name(name[0], depth + 1)
        raise self.unexpected("a number or a name")

    def price(self, found: re.Match[str]) -> Number:
        """Parse a price that has its currency before the number, as in $0.30/kWh."""
        self.position, per = found.end(), None
        if self.peek(_PER):
            per, self.position = scan_unit(self.text, self.position, self.deck_names)
        unit = parse_unit(f"{found[1]} {per.text}".replace(" /", "/") if per else found[1])
        return _literal((found[2] or "") + found[3], unit)

    def after_name(self, name: str, depth: int) -> Syntax:
        """Parse the indices or the arguments that may follow a name."""
        if not self.skip("("):
            return Name(name, self.indices(depth))
        arguments: list[Syntax] = []
        while not arguments or self.skip(","):
            arguments.append(
                self.pattern_or_expression(depth)
                if name in AGGREGATES
                else self.expression(0, depth)
            )
        self.expect(r"\)", "')'")
        return Call(name, tuple(arguments))

    def indices(self, depth: int) -> tuple[Syntax | None, ...]:
        """Parse any indices, written as [1, 2] or as [1][2]."""
        found: list[Syntax | None] = []
        while self.skip("["):
            count = len(found)
            while len(found) == count or self.skip(","):
                found.append(None if self.skip("*") else self.expression(0, depth))
            self.expect(r"\]", "']'")
        return tuple(found)
