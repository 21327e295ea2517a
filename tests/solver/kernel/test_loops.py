"""Algebraic loops."""

import numpy as np
import pytest
from parts import relays
from support import simulate

import trnpy


def solve(**expressions):
    report = {name: f"final({name}.value)" for name in expressions}
    return simulate(relays(**expressions), report=report)


def test_a_loop_on_which_plain_substitution_diverges():
    assert solve(x="2 * y.value + 1", y="x.value").report == pytest.approx({"x": -1, "y": -1})


def test_a_nonlinear_loop():
    assert solve(x="cos(x.value * 1 rad)").report["x"] == pytest.approx(0.7390851332)


def test_a_root_that_lies_beyond_a_near_miss():
    """The residual falls almost to zero at 0 and 20, where the root finders start."""
    near_misses = "0.01 + 0.1 * min(abs(x.value), abs(x.value - 20))"
    found = solve(x=f"x.value + min({near_misses}, 50 - x.value)")
    assert found.report["x"] == pytest.approx(50)


def test_a_loop_without_a_solution_names_time_signal_and_residual():
    with pytest.raises(trnpy.SimulationError, match=r"1 Jan 00:00:00.* 'x.given' \(1\)"):
        solve(x="x.value + 1")


@pytest.mark.parametrize("seed", range(6))
def test_dense_linear_loops_equal_linear_algebra(seed):
    random = np.random.default_rng(seed)
    matrix, constant = random.normal(size=(5, 5)).round(3), random.normal(size=5).round(3)
    expressions = {
        f"x{i}": " + ".join([str(constant[i]), *(f"{a} * x{j}.value" for j, a in enumerate(row))])
        for i, row in enumerate(matrix)
    }
    exact = np.linalg.solve(np.eye(5) - matrix, constant)
    assert list(solve(**expressions).report.values()) == pytest.approx(exact, abs=1e-6)
