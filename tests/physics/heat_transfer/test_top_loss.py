"""The loss through covers. The examples are Duffie and Beckman's unless named otherwise."""

import numpy as np
import pytest
from scipy.optimize import fsolve

from trnpy.physics.heat_transfer import convection, top_loss

SIGMA = 5.670374419e-8


def test_example_6_4_1():
    found = top_loss.solve_top_loss(100, 10, 10, 10, 45, 1, 0.025, 0.95, 0.88)
    assert found.u_value == pytest.approx(6.62, abs=0.01)
    assert found.temp_cover == pytest.approx(48.4, abs=0.05)


@pytest.mark.parametrize(
    ("count", "emittance", "book"), [(1, 0.95, 6.6), (1, 0.1, 3.6), (2, 0.95, 3.9), (2, 0.1, 2.4)]
)
def test_example_6_4_2_and_figure_6_4_3(count, emittance, book):
    found = top_loss.solve_top_loss(100, 10, 10, 10, 45, count, 0.025, emittance, 0.88)
    assert found.u_value == pytest.approx(book, abs=0.05)


@pytest.mark.parametrize(("emittance", "u_value", "cover"), [(0.1, 3.56, 18.0), (0.9, 6.64, 27.1)])
def test_example_3_8_of_eicker(emittance, u_value, cover, monkeypatch):
    """Its Nusselt number of 2.78 gives 2.9 W/m2K only with 0.026 W/mK, not the 0.0286 it states."""
    terms = convection.gap_tilt_terms(45)
    assert convection.gap_nusselt_from_terms(31089, terms) == pytest.approx(2.78, abs=0.005)
    given = (70, 10, 269 - 273.15, 14.9, 45, 1, 0.025, emittance, 0.88)
    found = top_loss.solve_top_loss(*given)
    assert 1 < found.u_value * (70 - found.temp_sink) / 60 / u_value < 1.05
    monkeypatch.setattr(convection, "_air_conductivity", lambda _: 2.9 * 0.025 / 2.78)
    found = top_loss.solve_top_loss(*given)
    assert found.u_value * (70 - found.temp_sink) / 60 == pytest.approx(u_value, rel=0.01)
    assert found.temp_cover == pytest.approx(cover, abs=0.2)


@pytest.mark.parametrize("plate", [-20, 10, 90, 250])
@pytest.mark.parametrize("count", [0, 1, 2, 3])
def test_the_same_heat_crosses_every_layer(count, plate):
    def fluxes(inner):
        temps = np.array([plate, *inner])
        black, facing = SIGMA * (temps + 273.15) ** 4, [0.2] + [0.88] * count
        gaps = [
            convection.gap_convection(temps[i], temps[i + 1], 0.03, 30) * (temps[i] - temps[i + 1])
            + (black[i] - black[i + 1]) / (1 / facing[i] + 1 / 0.88 - 1)
            for i in range(count)
        ]
        return [*gaps, 12 * (temps[-1] - 10) + facing[-1] * (black[-1] - SIGMA * 263.15**4)]

    start = np.linspace(plate, 5, count + 2)[1:-1]
    inner = fsolve(lambda temps: np.diff(fluxes(temps)), start) if count else []
    found = top_loss.solve_top_loss(plate, 10, -10, 12, 30, count, 0.03, 0.2, 0.88)
    assert found.u_value * (plate - found.temp_sink) == pytest.approx(fluxes(inner)[0], rel=1e-6)


@pytest.mark.parametrize(("count", "book"), [(1, 0.27), (2, 0.77 / 2), (3, 1.34 / 3)])
def test_the_heat_returned_from_the_covers_is_that_of_table_6_10_1(count, book):
    found = top_loss.solve_top_loss(100, 10, 10, 24, 45, count, 0.025, 0.95, 0.88)
    assert found.returned == pytest.approx(book, abs=0.015)


def test_covers_that_do_not_converge_are_an_error(monkeypatch):
    monkeypatch.setattr(top_loss, "_MAX_ITERATIONS", 1)
    with pytest.raises(ArithmeticError, match="did not converge"):
        top_loss.solve_top_loss(100, 10, 10, 10, 45, 2, 0.025, 0.95, 0.88)
