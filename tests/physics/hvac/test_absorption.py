"""Ammonia in water and the ideal absorption cycle, against Eicker's examples."""

from pytest import approx

from trnpy.physics.hvac import ideal_absorption_cop
from trnpy.physics.hvac.absorption import (
    _ammonia_boiling_point,
    _ammonia_pressure,
    _rich_solution_fraction,
)


def test_eicker_examples_4_14_4_16_and_4_17_ammonia_in_water():
    pressures = [_ammonia_pressure(1, temp) for temp in (-10, 5, 30, 50)]
    assert pressures == approx([2.76e5, 4.88e5, 11.1e5, 19.6e5], rel=0.005)
    boiling = [_ammonia_boiling_point(fraction, 20e5) for fraction in (0.2, 0.35, 0.5)]
    assert boiling == approx([156, 120.6, 92.5], abs=0.2)
    assert _rich_solution_fraction(40, -10) == approx(0.38, abs=0.005)


def test_eicker_example_4_19_the_ideal_cop():
    """The book's labels for cooling and heating are swapped."""
    cases = [(140, 30, -10), (140, 50, -10), (140, 50, 5), (100, 30, 5), (100, 50, 5)]
    found = [ideal_absorption_cop(*case) for case in cases]
    assert found == approx([1.75, 0.95, 1.34, 2.09, 0.83], abs=0.01)


def test_the_rich_solution_is_pure_where_the_temperatures_allow_no_mixture():
    assert _rich_solution_fraction(10, 20) == 1
    assert _rich_solution_fraction(150, -30) == 0
