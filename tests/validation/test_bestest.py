"""Cases 600 and 900 of ASHRAE Standard 140, against its limits and the published programs."""

from functools import cache

import pytest
from scipy.optimize import brentq
from support import ROOT, shared_file

import trnpy
from trnpy.physics.buildings import windows
from trnpy.physics.heat_transfer import gap_convection, radiation_coefficient


def layer(name, thickness, conductivity, density, cp):
    keys = ("thickness", "conductivity", "density", "cp")
    values = (thickness, conductivity, density, cp)
    return {f"house.{name}.{key}": value for key, value in zip(keys, values, strict=True)}


HEAVY = layer("floor.insulation", 1.007, 0.04, 0, 1000) | layer(
    "floor.lining", 0.08, 1.13, 1400, 1000
)
for side in ("south", "west", "north", "east"):
    HEAVY |= layer(f"{side}.insulation", 0.0615, 0.04, 10, 1400)
    HEAVY |= layer(f"{side}.lining", 0.1, 0.51, 1400, 1000)


def data_sheet():
    """Two panes of 3.048 mm that each pass 0.834, with 12 mm of air, rated 15 K apart."""
    gap = gap_convection(17.5, 2.5, 0.012, 90) + radiation_coefficient(17.5, 2.5, 0.84, 0.84)
    u_value = 1 / (windows.TOTAL_FILM_RESISTANCE + 1 / gap + 2 * 0.003048)
    depth = brentq(lambda depth: windows.glazing_optics(0, 1, depth).passed - 0.834, 0, 1)
    g_value = windows.total_solar_transmittance(windows.glazing_optics(0, 2, depth), u_value)
    return {"u_value": u_value, "g_value": g_value}


def year(overrides):
    weather = {"weather.file": shared_file("weather/epw_denver_tmy3.epw")}
    result = trnpy.run(ROOT / "tests/validation/bestest.yaml", weather | data_sheet() | overrides)
    assert result.warnings == []
    return result


@cache
def loads(case):
    report = year(HEAVY if case == 900 else {}).report
    print(f"\ncase {case}: {report}")
    return report


@pytest.mark.parametrize(
    ("case", "load", "least", "most"),
    [
        (600, "heating", 3.75, 4.98),
        (600, "cooling", 5.00, 6.83),
        (900, "heating", 1.04, 2.28),
        (900, "cooling", 2.35, 2.60),
    ],
)
def test_the_loads_are_inside_the_acceptance_limits(case, load, least, most):
    """Those of ANSI/ASHRAE Standard 140-2023, addendum b, in MWh."""
    assert least < loads(case)[load] < most


@pytest.mark.parametrize(
    ("case", "load", "least", "most"),
    [
        (600, "heating", 3.993, 4.504),
        (900, "heating", 1.379, 1.814),
        (900, "cooling", 2.267, 2.714),
    ],
)
def test_three_loads_are_among_those_of_the_programs(case, load, least, most):
    assert least < loads(case)[load] < most


def test_the_fourth_is_at_most_0_3_percent_above_them_and_hangs_on_the_outdoor_film():
    assert 5.432 < loads(600)["cooling"] < 6.162 * 1.003
    assert 5.432 < year({"house.wind_speed": "1.5 * weather.wind_speed"}).report["cooling"] < 6.0


def test_case_600_floating_free():
    free = {"house.room.temp_heating": None, "house.room.temp_venting": None}
    hours = year(free).series["house.room.temp"]
    print(f"\ncase 600FF: {hours.min():.1f}, {hours.mean():.1f}, {hours.max():.1f} degC")
    assert -13.8 < hours.min() < -9.9
    assert 24.3 < hours.mean() < 26.1
    assert 62.4 < hours.max() < 68.4
