"""The root finder against scipy's, on hard functions, and inside a compiled method."""

import math
import random

import pytest
from scipy.optimize import brentq

import trnpy
from trnpy import Component, Output, Parameter
from trnpy.numerics import find_root, interpolate
from trnpy.solver.compiler import machine_code

# The function, its derivative and its bounds.
HARD = {
    "exponential": (lambda x: math.exp(40 * x) - 2, lambda x: 40 * math.exp(40 * x), -3, 15),
    "arctangent": (lambda x: math.atan(x - 1), lambda x: 1 / (1 + (x - 1) ** 2), -50, 80),
    "cycling": (lambda x: x**3 - 2 * x + 2, lambda x: 3 * x * x - 2, -3, 2),
    "falling": (lambda x: 1e9 - x**4, lambda x: -4 * x**3, 0, 1e4),
    "flat": (lambda x: max(x - 3, 0) - 0.1, lambda x: float(x > 3), -10, 10),
    "jump": (lambda x: 1.0 if x > 0.3 else -1.0, lambda x: 0.0, 0, 1),
    "infinite": (lambda x: x - 1 if x < 2 else math.inf, lambda x: 1.0, 0, 9),
    "steep at a bound": (lambda x: math.log(x) - 1, lambda x: 1 / x, 1e-12, 10),
    "steeper": (lambda x: math.sqrt(x) - 1, lambda x: 0.5 / math.sqrt(x), 1e-200, 1e6),
    "at a bound": (lambda x: x * x - 4, lambda x: 2 * x, 0, 2),
}


@pytest.mark.parametrize("name", HARD)
@pytest.mark.parametrize("has_slope", [False, True])
def test_every_start_reaches_the_root_and_stays_within_the_bounds(name, has_slope):
    function, slope, low, high = HARD[name]
    root = brentq(function, low, high, xtol=1e-13, maxiter=500)

    def guarded(x):
        assert low <= x <= high
        return function(x)

    draw = random.Random(name)
    for guess in (math.nan, low, high, high + 1, *(draw.uniform(low, high) for _ in range(200))):
        found = find_root(guarded, low, high, (), guess, 1e-9, slope if has_slope else None)
        assert found == pytest.approx(root, abs=1e-9)


@pytest.mark.parametrize(("slope", "most"), [(None, 7), (lambda x, calls: 2 * x, 4)])
def test_a_good_guess_needs_few_evaluations_and_none_at_the_bounds(slope, most):
    def residual(x, calls):
        calls.append(x)
        return x * x - 2

    calls = []
    found = find_root(residual, 0, 100, (calls,), guess=1.4, derivative=slope)
    assert found == pytest.approx(math.sqrt(2), abs=1e-14)
    assert len(calls) <= most
    assert 1 < min(calls) < max(calls) < 2


@pytest.mark.parametrize(
    ("function", "low", "high", "cause"),
    [
        (lambda x: x * x + 1, -1, 3, "no change of sign"),
        (lambda x: x - 5, 0, 1, "no change of sign"),
        (lambda x: x - 5, 1, 1, "no change of sign"),
        (lambda x: math.nan, 0, 1, "NaN"),
        (lambda x: x, 1, -1, "lower one first"),
        (lambda x: x, -1, math.inf, "finite"),
        (lambda x: math.copysign(1, x), -1e300, 2e300, "did not converge"),
    ],
)
@pytest.mark.parametrize("guess", [math.nan, 0.5])
def test_no_value_is_returned_without_a_root(function, low, high, cause, guess):
    with pytest.raises(ArithmeticError, match=cause):
        find_root(function, low, high, guess=guess)


def test_a_root_that_underflows_needs_no_absolute_tolerance():
    found = find_root(lambda x: 1e3 * (x / 1e3) - 3.3e-320, 0, 1e-319, (), 1e-319, 0, lambda x: 1.0)
    assert 0 <= found <= 1e-319


def excess(x, target):
    return x * x - target


def excess_slope(x, target):
    return 2 * x


class Roots(Component):
    target = Parameter()
    points = Parameter(size=3, default=[0.0, 1.0, 10.0])
    values = Parameter(size=3, default=[0.0, 1.0, 19.0])
    by_secant = Output()
    by_newton = Output()
    by_method = Output()

    def residual(self, x):
        return interpolate(x, self.points, self.values) - self.target

    def evaluate(self):
        self.by_secant = find_root(excess, 0, 10, (self.target,))
        self.by_newton = find_root(excess, 0, 10, (self.target,), guess=1, derivative=excess_slope)
        self.by_method = find_root(residual_of, 0.0, 10.0, (self,), tolerance=1e-12)


def residual_of(x, component):
    return component.residual(x)


def deck_with(target):
    deck = trnpy.Deck(simulation={"duration": "1 h"})
    deck.add("roots", Roots, target=target)
    return deck


def test_it_compiles_with_a_users_method():
    result = trnpy.run(deck_with(2.0))
    assert result.warnings == []  # a method that runs as Python gives one
    row = result.series.iloc[-1]
    assert row["roots.by_secant"] == pytest.approx(math.sqrt(2), abs=1e-10)
    assert row["roots.by_newton"] == pytest.approx(math.sqrt(2), abs=1e-10)
    assert row["roots.by_method"] == pytest.approx(1.5, abs=1e-12)


def test_the_machine_code_of_a_caller_is_kept_on_disk(monkeypatch):
    """It would not be if the address of a function that is passed on stayed in the code."""
    for _ in range(2):
        monkeypatch.setattr(machine_code, "_loaded", {})
        result = trnpy.run(deck_with(2.0))
    assert result.statistics["compiled_methods"] == 0


def test_a_missing_root_stops_the_run_at_the_users_line():
    with pytest.raises(trnpy.SimulationError, match="no change of sign") as caught:
        trnpy.run(deck_with(-1.0))
    assert "self.by_secant = find_root" in str(caught.value)
