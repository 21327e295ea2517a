"""Converting the values that a study varies to one unit, and warning of mixed units."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any

from trnpy.component.units import Unit, parse_unit
from trnpy.deck.build.steps import build_system
from trnpy.deck.deck import Deck
from trnpy.deck.expressions.formula import Constant
from trnpy.deck.expressions.quantities import convert, to_quantity
from trnpy.deck.expressions.syntax import Number, literal_unit, parse
from trnpy.errors import BadValueError, DeckError, TrnpyError
from trnpy.studies.cases import Case

_SETTING_UNITS = {
    **{f"simulation.{name}": "s" for name in ("duration", "step", "min_dwell", "max_substep")},
    "simulation.tolerance": "K",
}


def read_literal(value: Any) -> Number | None:
    """Parse a single number with its unit, if any. A time of day, name or formula gives None."""
    if isinstance(value, int | float):
        return Number(float(value)) if abs(value) < 1e300 else None
    return _parsed(value) if isinstance(value, str) and ":" not in value else None


@lru_cache(maxsize=4096)  # a grid repeats its values
def _parsed(text: str) -> Number | None:
    with suppress(BadValueError):
        if isinstance(tree := parse(text), Number):
            return tree
    return None


def to_common_unit(values: Iterable[Any], plain_units: Iterable[str]) -> tuple[list[float], str]:
    """Convert values to the first unit that is written among them. Return them and that unit.

    `plain_units` gives, for each value, the unit in which the deck reads a plain number. A value
    that cannot be converted becomes NaN. If none has a unit, the unit is "".
    """
    numbers = list(map(read_literal, values))
    units = [number.unit for number in numbers if number and number.unit]
    if not units:
        return [], ""
    target = next((unit for unit in units if unit.is_temperature), units[0])  # rather than K
    converted = [
        _converted(number.value, number.unit or (parse_unit(plain) if plain else None), target)
        if number
        else math.nan
        for number, plain in zip(numbers, plain_units, strict=False)
    ]
    return converted, target.text


def _converted(value: float, unit: Unit | None, target: Unit) -> float:
    if unit == target:
        return value
    with suppress(BadValueError):
        if unit and isinstance(
            found := convert(to_quantity(Constant(value), unit), target), Constant
        ):
            return float(f"{found.value:.13g}")  # so that 0.2 m3 equals 200 L
    return math.nan


def find_default_units(deck: Deck, cases: Sequence[Case]) -> dict[str, str]:
    """Return the unit in which the deck reads a plain number, for each name where it is known."""
    found = {}
    for name, numbers in _columns(cases):
        written = literal_unit(deck.variables.get(name.removeprefix("variables.")))
        unit = written.text if written else _SETTING_UNITS.get(name, "")
        with_unit = [index for index, number in numbers.items() if number.unit]
        if not unit and 0 < len(with_unit) < len(numbers):  # only then is a check worth its time
            unit = _declared_unit(deck, cases[with_unit[0]], name)
        if unit:
            found[name] = unit
    return found


def _declared_unit(deck: Deck, case: Case, name: str) -> str:
    try:
        system = build_system(deck, {key: value for key, value in case.items() if key != name})
    except DeckError:
        try:  # the entry may be a required one
            system = build_system(deck, case)
        except DeckError:
            return ""
    owner, _, last = name.rpartition(".")
    for subsystem in system.top.walk():
        if subsystem.source.prefix == f"{owner}." and last in subsystem.deck.variables:
            unit = literal_unit(subsystem.deck.variables[last])
            unit = unit or literal_unit(subsystem.original.variables[last])
            return unit.text if unit else ""
    field = system.fields.get(name.replace(".initial.", "."))
    return field.unit.text if field else ""


def mixed_unit_warnings(
    cases: Sequence[Case], plain_units: Mapping[str, str]
) -> dict[int, list[str]]:
    """Warn for each case whose plain number is read in another unit than the other cases have."""
    found: dict[int, list[str]] = {}
    for name, numbers in _columns(cases):
        units = {number.unit for number in numbers.values() if number.unit}
        plain = parse_unit(plain_units[name]) if name in plain_units else None
        for index, number in numbers.items():
            if number.unit:
                continue
            for unit in sorted(units, key=lambda unit: unit.text):
                is_zero = number.value == 0 and not unit.offset
                if not is_zero and _converted(number.value, plain, unit) != number.value:
                    reading = f"in {plain.text}" if plain else "in the deck's own unit"
                    reading = "as a pure number" if plain and plain.text == "1" else reading
                    found.setdefault(index, []).append(
                        f"{name}: a value without a unit is read {reading}, although others are "
                        f"in {unit.text}. Write the unit after each value."
                    )
                    break
    return found


def refuse_lone_units(deck: Deck, cases: Sequence[Case]) -> None:
    """Refuse a grid such as `(100, 500, "L")`, which would run as three cases in the wrong unit."""
    for name, numbers in _columns(cases):
        if not numbers or any(number.unit for number in numbers.values()):
            continue
        texts = (case[name] for case in cases if isinstance(case.get(name), str))
        for text in dict.fromkeys(texts):
            is_word = text[:1].isalpha() and text not in deck.variables
            if is_word and text not in deck.components and literal_unit(f"1 {text}"):
                raise TrnpyError(
                    f"{name}: '{text}' is a unit, not a value. Write it after each number, as in "
                    f"'{next(iter(numbers.values())).value:g} {text}', or draw cases from a range "
                    "with trnpy.sample."
                )


def carries_units(name: str) -> bool:
    """Whether a word after a number is a unit. In `simulation.start` it is a month."""
    return name != "simulation.start"


def _columns(cases: Sequence[Case]) -> Iterator[tuple[str, dict[int, Number]]]:
    """Yield each varied name with its single numbers, by the index of their case."""
    for name in filter(carries_units, dict.fromkeys(name for case in cases for name in case)):
        numbers = enumerate(read_literal(case.get(name)) for case in cases)
        yield name, {index: number for index, number in numbers if number}
