"""The ordering constraint that `stratified=True` declares, against exact solutions."""

import numpy as np
import pytest
from scipy.optimize import isotonic_regression
from support import every_integrator, simulate

import trnpy
from trnpy import Component, Input, State
from trnpy.solver.kernel.isotonic import project_states


class Layers(Component, register=False):
    push = Input("K/s", size=4)
    temp = State("degC", size=4, initial=20.0, stratified=True)

    def derivatives(self):
        for layer in range(4):
            self.ddt.temp[layer] = self.push[layer]


def layers(push, start, **simulation):
    entry = {"type": Layers, "push": push, "initial": {"temp": start}}
    gap = {"gap": {"value": "min(layers.temp[0] - layers.temp[1])", "unit": "K"}}
    return simulate({"layers": entry}, report=gap, **simulation)


def test_the_projection_is_isotonic_regression():
    random = np.random.default_rng(5)
    for count in random.integers(1, 30, 200):
        values = random.normal(size=count).round(1) - np.arange(count) * random.uniform(0, 0.5)
        expected = isotonic_regression(values, increasing=False).x
        project_states(values, 0, count)
        assert values == pytest.approx(expected, abs=1e-12)


@every_integrator
def test_a_cooled_top_takes_in_one_layer_after_another(integrator):
    result = layers([-0.02, 0, 0, 0], [80, 70, 60, 10], integrator=integrator)
    assert result.final["layers.temp"] == pytest.approx([46, 46, 46, 10], abs=1e-6)


def test_the_compiled_integrator_rejects_no_step_for_a_meeting_and_shows_no_inversion():
    result = layers([-0.02, 0, 0, 0], [80, 70, 60, 10], record=[])  # a mean of them has a kink
    assert (result.statistics["rejected_substeps"], result.report["gap"]) == (0, 0)


@every_integrator
def test_mixed_layers_part_as_soon_as_the_top_is_warmed(integrator):
    push = "(time - 1800 s) * 1e-5 K/s/s"  # it takes 16.2 K away, and then gives it back
    result = layers([push, 0, 0, 0], [50, 50, 10, 0], integrator=integrator)
    assert result.final["layers.temp"] == pytest.approx([58.1, 41.9, 10, 0], abs=0.02)


def test_layers_that_meet_and_part_within_one_step_keep_what_they_mixed():
    push = "(time - 1800 s) * 1e-5 K/s/s"  # which the formula would follow exactly in one step
    result = layers([push, 0, 0, 0], [60, 50, 10, 0], max_substep="1 h")
    assert result.final["layers.temp"] == pytest.approx([63.1, 46.9, 10, 0], abs=0.02)


def test_an_inverted_start_is_mixed_before_anything_sees_it():
    result = layers([0] * 4, [10, 30, 15, 5])
    assert (list(result.final["layers.temp"]), result.report["gap"]) == ([20, 20, 15, 5], 0)


def test_a_probe_shows_the_shared_rates():
    reading = trnpy.probe(Layers, push=[-3, 0, 0, 1], initial={"temp": [50, 50, 50, 20]})
    assert reading.derivatives["temp"] == pytest.approx([-1, -1, -1, 1])


def test_a_single_state_cannot_be_stratified():
    with pytest.raises(TypeError, match="needs a size"):
        State("degC", stratified=True)
