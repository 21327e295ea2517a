"""Cover optics and top loss. The examples are Duffie and Beckman's unless named otherwise."""

import numpy as np
import pytest
from scipy.optimize import fsolve

from trnpy.components.base.fluid import parse_fluid
from trnpy.physics.heat_transfer import top_loss
from trnpy.physics.optics import covers

SIGMA = 5.670374419e-8


def shares(optics):
    ways = (covers.cover_transmittance, covers.cover_reflectance, covers.cover_absorptance)
    return [way(optics) for way in ways]


def test_example_5_3_1():
    glass = covers.single_cover_optics(60, 1.526, 32 * 0.0023)
    assert shares(glass) == pytest.approx([0.768, 0.147, 0.085], abs=0.0005)


def test_example_5_3_3():
    both = covers._stack_covers(
        covers.single_cover_optics(60, 1.526, 16.1 * 0.0023),
        covers.single_cover_optics(60, 1.45, 0),
    )
    assert shares(both) == pytest.approx([0.733, 0.219, 0.048], abs=0.001)


@pytest.mark.parametrize("count", [0, 1, 2, 3])
def test_clear_covers_pass_what_the_closed_form_gives(count):
    face = (0.526 / 2.526) ** 2
    passed = (1 - face) / (1 + (2 * count - 1) * face)
    assert shares(covers.cover_system_optics(0, count, 1.526, 0)) == pytest.approx(
        [passed, 1 - passed, 0]
    )


def test_nothing_is_absorbed_at_grazing_incidence():
    assert covers.tau_alpha(90, 2, 1.526, 0.01, 0.9) == 0
    assert covers.tau_alpha(89.9, 2, 1.526, 0.01, 0.9) < 1e-3


def test_the_fits_for_air_follow_coolprop():
    air = parse_fluid("air").table
    known = (air.temp >= -40) & (air.temp <= 250)
    rayleigh = (
        9.81 * air.density**2 * air.cp / (air.temp + 273.15) / air.viscosity / air.conductivity
    )
    found = top_loss._gap_rayleigh(air.temp + 0.5, air.temp - 0.5, 1.0)
    assert found[known] == pytest.approx(rayleigh[known], rel=0.01)
    assert top_loss._air_conductivity(air.temp[known]) == pytest.approx(
        air.conductivity[known], rel=0.005
    )


def test_example_3_11_1():
    assert top_loss._gap_rayleigh(70, 50, 0.025) == pytest.approx(1.82e4, rel=0.015)
    assert top_loss.gap_nusselt(1.82e4, 45) == pytest.approx(2.4, abs=0.05)
    # The book has 2.78 from the rounded Nusselt number, and 2.74 from its chart.
    assert 2.73 < top_loss.gap_convection(70, 50, 0.025, 45) < 2.79


def test_a_thin_layer_or_a_level_one_heated_from_above_only_conducts():
    still = top_loss._air_conductivity(60)
    assert top_loss.gap_convection(70, 50, 0.005, 45) == pytest.approx(still / 0.005)
    assert top_loss.gap_convection(50, 70, 0.05, 0) == pytest.approx(still / 0.05)


def test_an_upright_layer_does_not_care_which_side_is_warm():
    forth, back = (top_loss.gap_convection(*ends, 0.03, 90) for ends in ((70, 50), (50, 70)))
    assert forth == pytest.approx(back)


def test_example_6_4_1():
    found = top_loss.top_loss(100, 10, 10, 10, 45, 1, 0.025, 0.95, 0.88)
    assert found.u_value == pytest.approx(6.62, abs=0.01)
    assert found.temp_cover == pytest.approx(48.4, abs=0.05)


@pytest.mark.parametrize(
    ("count", "emittance", "book"), [(1, 0.95, 6.6), (1, 0.1, 3.6), (2, 0.95, 3.9), (2, 0.1, 2.4)]
)
def test_example_6_4_2_and_figure_6_4_3(count, emittance, book):
    found = top_loss.top_loss(100, 10, 10, 10, 45, count, 0.025, emittance, 0.88)
    assert found.u_value == pytest.approx(book, abs=0.05)


@pytest.mark.parametrize(("emittance", "u_value", "cover"), [(0.1, 3.56, 18.0), (0.9, 6.64, 27.1)])
def test_example_3_8_of_eicker(emittance, u_value, cover, monkeypatch):
    """Its Nusselt number of 2.78 gives 2.9 W/m2K only with 0.026 W/mK, not the 0.0286 it states."""
    assert top_loss.gap_nusselt(31089, 45) == pytest.approx(2.78, abs=0.005)
    given = (70, 10, 269 - 273.15, 14.9, 45, 1, 0.025, emittance, 0.88)
    found = top_loss.top_loss(*given)
    assert 1 < found.u_value * (70 - found.temp_sink) / 60 / u_value < 1.05
    monkeypatch.setattr(top_loss, "_air_conductivity", lambda _: 2.9 * 0.025 / 2.78)
    found = top_loss.top_loss(*given)
    assert found.u_value * (70 - found.temp_sink) / 60 == pytest.approx(u_value, rel=0.01)
    assert found.temp_cover == pytest.approx(cover, abs=0.2)


@pytest.mark.parametrize("plate", [-20, 10, 90, 250])
@pytest.mark.parametrize("count", [0, 1, 2, 3])
def test_the_same_heat_crosses_every_layer(count, plate):
    def fluxes(inner):
        temps = np.array([plate, *inner])
        black, facing = SIGMA * (temps + 273.15) ** 4, [0.2] + [0.88] * count
        gaps = [
            top_loss.gap_convection(temps[i], temps[i + 1], 0.03, 30) * (temps[i] - temps[i + 1])
            + (black[i] - black[i + 1]) / (1 / facing[i] + 1 / 0.88 - 1)
            for i in range(count)
        ]
        return [*gaps, 12 * (temps[-1] - 10) + facing[-1] * (black[-1] - SIGMA * 263.15**4)]

    start = np.linspace(plate, 5, count + 2)[1:-1]
    inner = fsolve(lambda temps: np.diff(fluxes(temps)), start) if count else []
    found = top_loss.top_loss(plate, 10, -10, 12, 30, count, 0.03, 0.2, 0.88)
    assert found.u_value * (plate - found.temp_sink) == pytest.approx(fluxes(inner)[0], rel=1e-6)


@pytest.mark.parametrize(("count", "book"), [(1, 0.27), (2, 0.77 / 2), (3, 1.34 / 3)])
def test_the_heat_returned_from_the_covers_is_that_of_table_6_10_1(count, book):
    found = top_loss.top_loss(100, 10, 10, 24, 45, count, 0.025, 0.95, 0.88)
    assert found.returned == pytest.approx(book, abs=0.015)


def test_the_wind_coefficient_of_section_3_15():
    assert top_loss.wind_coefficient(5, 8) == pytest.approx(10, abs=0.2)
    assert top_loss.wind_coefficient(0) == 5
