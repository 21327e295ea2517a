"""The general mechanism for constraints on states."""

import pytest
from parts import relays
from support import simulate

from trnpy import Component, Input, State
from trnpy.solver.kernel.constraints import (
    CONSTRAINT_CODES,
    UNCONSTRAINED,
    _by_code,
    constraint_code,
)


class Pair(Component, register=False):
    push = Input("K/s", default=0.0)
    ordered = State("degC", size=2, initial=20.0, stratified=True)
    free = State("degC", size=2, initial=20.0)

    def derivatives(self):
        self.ddt.ordered[1] = self.ddt.free[1] = self.push


def test_a_constraint_acts_only_on_the_state_that_declares_it():
    result = simulate({"pair": {"type": Pair, "push": 0.01}})
    assert result.final["pair.ordered"] == pytest.approx([38, 38])
    assert result.final["pair.free"] == pytest.approx([20, 56])
    assert list(result.layers) == ["pair.ordered[0]", "pair.ordered[1]"]


def test_a_group_too_small_for_its_constraint_is_unconstrained():
    assert constraint_code("non_increasing", 1) == UNCONSTRAINED
    assert constraint_code("non_increasing", 2) == CONSTRAINT_CODES["non_increasing"]


def test_each_code_reaches_the_function_of_its_own_kind():
    call = _by_code([min, max, pow])
    assert [call(code, 2, 3) for code in range(3)] == [2, 3, 8]


def test_stages_are_still_projected_after_a_loop_was_rescued():
    """The root finder gives the kernel commands of its own in the middle of a sub-step."""
    components = {
        "pair": {"type": Pair, "push": 0.01, "initial": {"ordered": [40, 20]}},
        **relays(loop="log(loop.value - 2) + 5"),  # its first guess of zero is out of range
    }
    gap = {"gap": {"value": "min(pair.ordered[0] - pair.ordered[1])", "unit": "K"}}
    result = simulate(components, report=gap, record=[])
    assert result.statistics["loop_rescues"] > 0
    assert (result.statistics["rejected_substeps"], result.report["gap"]) == (0, 0)
    assert result.final["pair.ordered"] == pytest.approx([48, 48])
