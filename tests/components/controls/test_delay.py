"""The delay of a signal."""

import numpy as np
import pytest
from support import simulate


def test_a_delay_gives_the_means_of_its_slices_later():
    delay = {"type": "Delay", "unit": "W", "signal": "1 kW * (2 + sin(time * 1 deg/min))"}
    parts = {"d": delay | {"delay": "50 min", "slices": 5}}
    result = simulate(parts, duration="1 d", step="10 min", tolerance=1e-6)
    edges = np.radians(np.arange(0, 1391, 10))
    expected = [2000] * 5 + list(2000 - 1000 * np.diff(np.cos(edges)) / np.diff(edges))
    assert result.series["d.value"].tolist() == pytest.approx(expected, abs=0.05)
    assert result.warnings == []


def test_a_delay_keeps_the_total_of_a_pulse_between_its_slices():
    pulse = {"type": "Schedule", "times": ["00:07", "00:10"], "values": [1, 0]}
    delay = {"type": "Delay", "signal": "p.value", "delay": "2 h", "value_before": 0.5}
    found = simulate({"p": pulse, "d": delay}, duration="4 h").series["d.value"]
    assert found.tolist() == pytest.approx([0.5, 0.5, 3 / 60, 0])


def test_slices_that_are_too_short_for_the_solver_are_warned_of():
    delay = {"type": "Delay", "signal": "time / 1 h", "delay": "20 s"}
    assert "min_dwell" in simulate({"d": delay}).warnings[0]
