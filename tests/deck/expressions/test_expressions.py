"""Units and expressions."""

import math

import pytest
from parts import block
from support import refusal, simulate

import trnpy
from trnpy.component.common_units import COMMON_UNITS
from trnpy.component.unit_names import lookup_in_pint
from trnpy.component.units import parse_unit


def value_of(expression, unit):
    report = {"x": {"value": expression, "unit": unit}}
    return simulate({"block": block()}, report=report).report["x"]


@pytest.mark.parametrize(
    ("written", "unit", "expected"),
    [
        ("3.6 kJ/(h m2 K)", "W/m2/K", 1),
        ("3.6 kJ/h/m^2/K", "W/m2K", 1),
        ("1 W/m²·K", "W/(m2 K)", 1),
        ("200 kg/h", "kg/s", 200 / 3600),
        ("4.19 kJ/(kg K)", "J/kgK", 4190),
        ("0.04 W/mK", "W/m/K", 0.04),
        ("300 L", "m3", 0.3),
        ("80 gal", "L", 302.8329),
        ("1 Btu/h/ft2/degF", "W/m2/K", 5.678263),
        ("-40 degF", "degC", -40),
        ("300 K", "K", 300),
        ("kelvin(20 °C)", "K", 293.15),
        ("50 degF - 41 degF", "K", 5),
        ("(20 degC + 30 degC) / 2", "degF", 77),
        ("15 %", "1", 0.15),
        ("1 year", "h", 8760),
        ("06:30", "h", 6.5),
        ("1 rad", "deg", math.degrees(1)),
    ],
)
def test_units(written, unit, expected):
    assert value_of(written, unit) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("1 + 2 * 3 - 4 / 8", 6.5),
        ("-2^2", -4),
        ("2^3^2", 512),
        ("2**-1", 0.5),
        ("10 - 3 - 2", 5),
        ("1 if 2 > 3 else 4 if not 0 else 5", 4),
        ("1 < 2 and 2 <= 1 or 3 != 4", 1),
        ("mod(-1, 24) + floor(-0.5)", 22),
        ("clip(5, 0, 2) + min(3, 1, 2) + max(1, 2) + abs(-1)", 6),
        ("sqrt(9 m2) / 1 m", 3),
        ("log(exp(2)) + sin(30 deg) + cos(60 deg) + tan(45 deg)", 4),
    ],
)
def test_arithmetic(expression, expected):
    assert value_of(expression, "1") == pytest.approx(expected)


def test_the_compiled_operations_equal_pythons():
    x = "(block.temp - 0 degC) / 1 K"
    cases = {
        f"exp({x} / 10) + log({x}) + sqrt({x})": lambda t: math.exp(t / 10) + math.log(t) + t**0.5,
        f"sin({x} * 1 rad) * cos({x} * 1 rad) + tan({x} * 1 rad)": lambda t: (
            math.sin(t) * math.cos(t) + math.tan(t)
        ),
        f"mod(-{x}, 3) + floor({x}) + abs(-{x})": lambda t: -t % 3 + t // 1 + t,
        f"min({x}, 5) if {x} < 8 and not {x} == 1 else max({x}, 9)": lambda t: 5,
    }
    report = {f"r{index}": f"final({text})" for index, text in enumerate(cases)}
    result = simulate({"block": block()}, report=report)
    expected = [function(result.final["block.temp"]) for function in cases.values()]
    assert list(result.report.values()) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"capacity": "5 kW"}, "it is in W, but must be in J/K"),
        ({"capacity": "5 kJ/Q"}, "no variable 'Q'"),
        ({"temp_ambient": "20 C"}, "write degC"),
        ({"temp_ambient": "5 K"}, "temperatures in degC and differences in K"),
        ({"temp_ambient": "-300 degC"}, "above absolute zero"),
        ({"heat": "2 W/K * block.temp"}, "depends on where its scale starts"),
        ({"heat": "1 kW + 5"}, "Give the number a unit"),
        ({"heat": "1,500 W"}, "decimal point"),
        ({"heat": "1 kW / 0"}, "Check its arithmetic"),
        ({"heat": "total(block.loss) / 1 h"}, "belongs under 'report'"),
        ({"heat": "__import__('os').getcwd()"}, "cannot read"),
        ({"heat": "(" * 500 + "1" + ")" * 500}, "operations deep"),
        ({"ua": "block.loss / 1 K"}, "known before the run"),
    ],
)
def test_refusals(entry, message):
    assert message in refusal({"block": block(**entry)})


def test_variables_in_a_circle():
    deck = trnpy.Deck(variables={"a": "b", "b": "2 * a"}, components={"block": block(ua="a")})
    with pytest.raises(trnpy.DeckError, match="a -> b -> a"):
        trnpy.run(deck)


@pytest.mark.parametrize("name", COMMON_UNITS)
def test_the_common_units_are_pints(name):
    assert (parse_unit(name).scale, parse_unit(name).dimension) == lookup_in_pint(name)
