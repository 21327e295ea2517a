"""The integral of a signal."""

import math

import pytest
from support import simulate


def test_a_late_period_is_as_accurate_as_the_first():
    rate, period = "(1 + sin(1 rad * time / 1000 s)) / 1 s", "floor(time / 1 d + 0.5)"
    parts = {"m": {"type": "Integrator", "rate": rate, "period": period}}
    settings = {"duration": "200 d", "step": "6 h", "max_substep": "6 h"}
    found = simulate(parts, [], {"x": "final(m.total)"}, [], **settings).report["x"]
    end = 200 * 86400
    exact = 43200 - 1000 * (math.cos(end / 1000) - math.cos((end - 43200) / 1000))
    assert found == pytest.approx(exact, rel=2e-4)
