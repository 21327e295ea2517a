"""A very slow run says what limits it. The clock is a mock that ticks at each look."""

import itertools
from types import SimpleNamespace

import pytest
from parts import Thermostat, block, relays
from support import simulate

from trnpy.solver.diagnostics import slow_runs

SHAKEN = block(temp_ambient="10 degC + 1000 K * sin(time * 1 rad/s)")
CHATTERING = {
    "b": block(heat="500 W * t.on"),
    "t": {"type": Thermostat, "temp": "b.temp", "low": 21, "high": 21},
}


@pytest.fixture
def notices(monkeypatch, capsys):
    clock = SimpleNamespace(perf_counter=itertools.count(step=2.0).__next__)
    monkeypatch.setattr(slow_runs, "time", clock)
    return lambda: [line for line in capsys.readouterr().err.splitlines() if "is slow" in line]


@pytest.mark.parametrize(
    ("components", "settings", "cause"),
    [
        ({"calm": block(), "b": SHAKEN}, {"record": []}, "limited by the state 'b.temp'"),
        (CHATTERING, {"min_dwell": "1 s"}, "The modes of 't' change"),
        ({"b": block()}, {"max_substep": "0.5 s"}, "held to 0.5 s by the setting 'max_substep'"),
        (relays(wave="sin(time * 1 rad/s)"), {"tolerance": 1e-5}, "a recorded or reported signal"),
    ],
    ids=["state", "mode", "limit", "total"],
)
def test_the_notice_names_the_cause_once(notices, components, settings, cause):
    simulate(components, duration="6 h", **settings)
    (notice,) = notices()
    assert cause in notice


def test_one_of_scipys_methods_names_the_stiff_state_and_the_cure(notices):
    components = {"calm": block(), "fast": block(capacity=20)}
    simulate(components, duration="2 h", step="2 min", integrator="RK23", record=[])
    (notice,) = notices()
    assert "'fast.temp'" in notice
    assert "'auto' may be quicker than 'RK23'" in notice


def test_a_run_that_is_merely_long_gets_no_notice(notices):
    simulate({"b": block()}, duration="1 year")
    assert not notices()
