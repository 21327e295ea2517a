"""The interface of an integrator is all that a new method needs."""

import math

import pytest
from parts import block
from support import simulate

from trnpy.solver import engine
from trnpy.solver.integrators.base import Integrator
from trnpy.solver.kernel.commands import ACCEPT, PREPARE, PROPOSE

STEP = 60.0


class Euler(Integrator):
    def advance(self):
        solution = self.kernel.solution
        if not self.kernel.status.is_prepared:
            self.driver.require(PREPARE)
        solution.trial_time = min(solution.time + STEP, self.kernel.control.stop)
        size = solution.trial_time - solution.time
        solution.trial[:] = solution.current + size * solution.slope
        self.driver.require(PROPOSE)
        self.driver.require(ACCEPT)


def test_eulers_method_runs_a_deck_and_closes_its_balance(monkeypatch):
    monkeypatch.setattr(engine, "select_integrator", lambda name, driver, _: Euler(driver))
    result = simulate({"block": block()})
    assert result.statistics["substeps"] == 60
    assert result.final["block.temp"] == pytest.approx(20 * math.pow(1 - STEP / 3600, 60))
