"""Fins, tubes and the iterated plate. The examples are Duffie and Beckman's unless named."""

import math

import numpy as np
import pytest

from trnpy.physics.collectors import SheetAndTube
from trnpy.physics.collectors import absorber as plate
from trnpy.physics.heat_transfer import CoverNetwork, gap_tilt_terms, liquid_tube_nusselt
from trnpy.physics.heat_transfer.top_loss import solve_top_loss

COPPER = SheetAndTube(0.15, 0.01, 385 * 0.0005, 1 / (math.pi * 0.01 * 300), 1)
SERPENTINE = SheetAndTube(0.1, 0.0075, 211 * 0.0015, 1 / (math.pi * 0.0065 * 1500), 2)
RATE = 0.03 * 4190 / 2


def factors(absorber, u_value):
    fin = plate.fin_efficiency(absorber, u_value)
    return fin, plate.collector_efficiency_factor(absorber, u_value, fin)


def test_example_6_5_1():
    assert factors(COPPER, 8) == pytest.approx((0.937, 0.841), abs=0.0005)


def test_example_6_7_1():
    removal = plate.heat_removal_factor(COPPER, 8, RATE)
    assert removal == pytest.approx(0.797, abs=0.001)
    assert removal * (3.29 - 8 * 38 * 0.0036) == pytest.approx(1.76, abs=0.01)


def test_example_6_9_1():
    removal = plate.heat_removal_factor(COPPER, 8, RATE)
    stagnation = 40 + 1.42e6 / 3600 / (8 * removal)
    fluid = plate._mean_temperature(40, stagnation, removal / factors(COPPER, 8)[1])
    assert fluid == pytest.approx(43, abs=0.5)
    assert plate._mean_temperature(40, stagnation, removal) == pytest.approx(53, abs=0.5)


@pytest.mark.parametrize(
    ("flow", "book", "gain", "mean"), [(10, 0.80, 454.4, 58.4), (50, 0.91, 516.9, 42.8)]
)
def test_example_3_7_of_eicker(flow, book, gain, mean):
    strip = SheetAndTube(0.15, 0.008, 385 * 0.0005, 1 / (math.pi * 0.006 * 1000), 1)
    assert factors(strip, 4) == pytest.approx((0.966, 0.94), abs=0.002)
    removal = plate.heat_removal_factor(strip, 4, flow * 4180 / 3600)
    assert removal == pytest.approx(book, abs=0.005)
    assert removal * (648 - 80) == pytest.approx(gain, rel=0.005)  # the book iterations F_R first
    assert plate._mean_temperature(30, 10 + 648 / 4, book) == pytest.approx(mean, abs=0.05)


def test_example_6_13_1():
    """The book takes the solution for two passes."""
    coupling = plate._serpentine_coupling(SERPENTINE, 5, plate.fin_efficiency(SERPENTINE, 5))
    assert coupling / (2 + coupling) == pytest.approx(0.846, abs=0.001)
    removal = plate.heat_removal_factor(SERPENTINE, 5, 0.014 * 3352 / 0.72)
    assert removal == pytest.approx(0.148 * 6.310, abs=0.001)


def exact_serpentine(absorber, u_value, rate):
    """F_R from the coupled equations of all the passes, by their eigenvectors."""
    count, strip = absorber.passes, absorber.spacing - absorber.diameter
    m, unit = math.sqrt(u_value / absorber.sheet), np.eye(absorber.passes)
    kappa = absorber.sheet * m / math.sinh(m * strip)
    own = 2 * kappa * math.cosh(m * strip) + absorber.diameter * u_value
    sheet = kappa * (np.eye(count, k=1) + np.eye(count, k=-1)) - own * unit
    sheet[[0, -1], [0, -1]] += kappa
    heat = np.linalg.solve(unit - absorber.resistance * sheet, sheet)
    directions = (-1) ** np.arange(count)[:, None]
    growth, modes = np.linalg.eig(heat * directions / (rate * count * absorber.spacing))
    ends = [modes * np.exp(growth * (end - (growth.real > 0))) for end in (0, 1)]
    bends = [ends[1 - i % 2][i] - ends[1 - i % 2][i + 1] for i in range(count - 1)]
    weights = np.linalg.solve([ends[0][0], *bends], unit[0])
    return rate / u_value * (1 - (ends[count % 2][-1] @ weights).real)


@pytest.mark.parametrize("passes", [2, 3, 4, 6, 11, 20])
@pytest.mark.parametrize("sheet", [0.05, 0.3])
def test_a_serpentine_against_the_exact_solution(sheet, passes):
    absorber = SERPENTINE._replace(passes=passes, sheet=sheet)
    for rate in (0.5, 1, 2, 3, 5, 8, 12, 20, 65):
        found, exact = (
            plate.heat_removal_factor(absorber, 5, rate),
            exact_serpentine(absorber, 5, rate),
        )
        if passes == 2:
            assert found == pytest.approx(exact, rel=1e-9)
        elif rate >= 20:
            assert found == pytest.approx(exact, rel=0.01)
        else:
            assert (
                plate.is_outside_serpentine_range(absorber, 5, rate)
                or abs(found / exact - 1) < 0.05
            )


def test_the_film_meets_its_limits_and_has_no_jump():
    assert liquid_tube_nusselt(0, 5, 200) == 3.7
    dittus_boelter = 0.023 * 2e4**0.8 * 3**0.4
    assert liquid_tube_nusselt(2e4, 3, 200) == pytest.approx(dittus_boelter, rel=0.05)
    steps = np.diff([liquid_tube_nusselt(reynolds, 5, 200) for reynolds in range(2000, 4500)])
    assert steps.min() > 0 and steps.max() < 0.02


def test_the_fixed_iterations_come_close_to_the_converged_state():
    rng = np.random.default_rng(1)
    for case in range(200):
        air, tilt, wind, gap = rng.uniform([-30, 0, 5, 0.008], [45, 90, 30, 0.06]).tolist()
        sun, inlet, rate = rng.uniform([-200, -10, 1], [1100, 150, 100]).tolist()
        build = (case % 3 + 1, gap, float(rng.choice([0.03, 0.1, 0.95])), 0.88)
        network = CoverNetwork(air, air - 15, wind, gap_tilt_terms(tilt), *build)
        given = (network, COPPER, 1.0, max(sun, 0), 0.0, inlet, rate * (case % 2))
        quick, slow = plate.solve_flat_plate(*given), plate.solve_flat_plate(*given, iterations=50)
        top = solve_top_loss(slow.temp_plate, air, air - 15, wind, tilt, *build)
        lost = top.u_value * (slow.temp_plate - top.temp_sink) + slow.temp_plate - air
        assert slow.loss == pytest.approx(lost, abs=1e-4)
        assert quick.loss == pytest.approx(slow.loss, abs=0.5)
        assert quick.temp_outlet == pytest.approx(slow.temp_outlet, abs=1)
