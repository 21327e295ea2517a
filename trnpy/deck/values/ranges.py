"""The wording of messages about a value outside the usual or allowed range of its declaration."""

from collections.abc import Sequence
from typing import Any

from trnpy.component.declarations import Declaration
from trnpy.component.units import KELVIN_AT_ZERO_CELSIUS, Unit, parse_unit

# For each declared unit, the other units that a user may have in mind when writing a bare number.
_MISTAKEN_FOR = {
    "m": ("mm", "cm", "km"),
    "m2": ("cm2",),
    "m3": ("L",),
    "m/s": ("km/h",),
    "s": ("min", "h", "d"),
    "kg/s": ("kg/h",),
    "m3/s": ("m3/h", "L/s"),
    "kg/s/m2": ("kg/h/m2",),
    "W": ("kW", "MW"),
    "W/K": ("kW/K",),
    "J": ("kJ", "kWh"),
    "J/K": ("kJ/K", "MJ/K"),
    "J/mol": ("kJ/mol",),
    "J/kg": ("kJ/kg",),
    "J/kg/K": ("kJ/kg/K",),
    "J/m/K": ("kJ/m/K",),
    "J/m2/K": ("kJ/m2/K",),
    "J/m3/K": ("kJ/m3/K", "MJ/m3/K"),
    "kg/m3": ("kg/L",),
    "Pa": ("hPa", "kPa", "bar"),
    "1/s": ("1/h",),
    "1/K": ("%/K",),
}


def format_with_unit(number: float, unit: Unit, digits: int = 6) -> str:
    """Return a number with its unit, such as `32 m`."""
    return f"{float(f'{number:.{digits}g}'):g}{_suffix(unit)}"


def usual_range(declaration: Declaration[Any], unit: Unit) -> str:
    """Return words for the usual range of a declaration, such as `from 0.002 to 3 m`."""
    return declaration.describe_usual() + _suffix(unit)


def allowed_range(declaration: Declaration[Any], unit: Unit) -> str:
    """Return words for the bounds of a declaration, with their unit."""
    return declaration.describe_bounds() + _suffix(unit)


def likely_units(numbers: Sequence[float], declaration: Declaration[Any], unit: Unit) -> list[str]:
    """Return the commonly mistaken units in which all these numbers would be usual and allowed."""
    if unit.text == "degC":
        conversions = {"K": (1.0, -KELVIN_AT_ZERO_CELSIUS)}
    elif unit.text == "1":
        upper_limits = (
            declaration.usual[1],
            declaration.bounds.get("le"),
            declaration.bounds.get("lt"),
        )
        is_fraction = any(high is not None and high <= 1 for high in upper_limits)
        conversions = {"%": (0.01, 0.0)} if is_fraction and max(numbers) >= 2 else {}
    else:
        others = _MISTAKEN_FOR.get(unit.text, ())
        conversions = {other: (parse_unit(other).scale / unit.scale, 0.0) for other in others}
    return [
        other
        for other, (scale, offset) in conversions.items()
        if all(
            declaration.is_usual(value) and declaration.admits(value)
            for value in (number * scale + offset for number in numbers)
        )
        and (other != "K" or min(numbers) > 200)
    ]


def describe_unusual(
    numbers: Sequence[float], declaration: Declaration[Any], unit: Unit, is_bare: bool
) -> str:
    """Return the warning for an unusual constant or array. `is_bare` means it has no unit."""
    unusual = [each for each in numbers if not declaration.is_usual(each)]
    first, others = unusual[0], len(set(unusual)) - 1
    more = f", as {'is 1 other value' if others == 1 else f'are {others} other values'}"
    text = (
        f"{format_with_unit(first, unit)} is outside the usual range, which is "
        f"{usual_range(declaration, unit)}{more * bool(others)}."
    )
    if is_bare and unit.text != "1":
        text += f" A number without a unit is read in {unit.text}."
    likely = likely_units(unusual, declaration, unit) if is_bare or unit.is_temperature else []
    if likely:
        return f"{text} Did you mean {' or '.join(f'{first:.6g} {each}' for each in likely)}?"
    meaning = f" ({declaration.doc.rstrip('.')}.)" if declaration.doc else ""
    return f"{text} Check the value{' and its unit' * (unit.text != '1')}.{meaning}"


def _suffix(unit: Unit) -> str:
    return "" if unit.text == "1" else f" {unit.text}"
