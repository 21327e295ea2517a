"""Natural circulation, against exact solutions and the textbook."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq
from support import simulate

import trnpy
from trnpy.components import Thermosiphon
from trnpy.physics.heat_transfer import (
    fittings_resistance,
    flow_from_pressure_drop,
    tube_resistance,
)
from trnpy.physics.heat_transfer.tubes import _friction_over_laminar

LOOP = {
    "collector_height": 1,
    "tank_elevation": 1.5,
    "tank_height": 1,
    "nodes": 2,
    "pipe_length": 8,
    "pipe_diameter": 0.02,
    "fittings": 0,
    "risers": 10,
    "riser_length": 2,
    "riser_diameter": 0.008,
}
GRAVITY = 9.80665


class LinearSiphon(Thermosiphon, register=False):
    """Its liquid loses 0.4 kg/m3 for each kelvin, and has 4e-6 m2/s of kinematic viscosity."""

    def setup(self):
        super().setup()
        self.densities = 1000 - 0.4 * self.temps
        self.viscosities = 4e-6 * self.densities


def poiseuille(length, diameter, kinematic):
    return 128 * kinematic * length / (math.pi * diameter**4)


RESISTANCE = poiseuille(8, 0.02, 4e-6) + poiseuille(2, 0.008, 4e-6) / 10


def reading(cls=LinearSiphon, cold=20, hot=50, tank=(40, 20), **keys):
    keys = LOOP | {"temp_collector": hot, "temp_tank": list(tank), "inlet": {"temp": cold}} | keys
    return trnpy.probe(cls, **keys)


@pytest.mark.parametrize(
    ("keys", "area", "more"),
    [
        # Kelvin-metres above 20 degC: collector, hot pipe, and less those of the tank.
        ({}, 15 * 1 + 30 * 1.5 - 20 * 0.5, 0),
        ({"inlet_height": 0.7, "outlet_height": 0.1}, 15 * 1 + 30 * 1.2 - 20 * 0.2, 0),
        ({"temp_hot_pipe": 44}, 15 * 1 + 24 * 1.5 - 20 * 0.5, 0),
        ({"tank_elevation": -0.2}, 15 * 1 - 30 * 0.2 - 20 * 0.5, 0),
        ({"header_length": 3, "header_diameter": 0.015}, 50, poiseuille(2, 0.015, 4e-6)),
    ],
)
def test_laminar_flow_with_linear_density(keys, area, more):
    found = reading(**keys).outputs
    assert found["buoyancy"] == pytest.approx(GRAVITY * 0.4 * area)
    assert found["outlet.flow"] == pytest.approx(max(found["buoyancy"], 0) / (RESISTANCE + more))


def collector_loop(siphon, irradiance, cold, **collector):
    components = {
        "tank": {"type": "FluidSource", "temp": cold, "flow": "siphon.outlet.flow"},
        "siphon": siphon | {"temp_collector": "collector.outlet.temp", "temp_tank": cold},
        "collector": {"type": "Collector", "temp_basis": "mean", "temp_air": 15, **collector},
        "sink": {"type": "FluidSink"},
    }
    components["collector"]["poa_global"] = irradiance
    report = {
        "flow": "final(siphon.outlet.flow)",
        "gain": "final(collector.gain)",
        "rise": "final(collector.outlet.temp - collector.inlet.temp)",
    }
    result = simulate(components, ["tank -> siphon -> collector -> sink"], report)
    assert result.warnings == []
    return result.report


@pytest.mark.parametrize("irradiance", [100, 900])
def test_the_flow_through_a_loop_without_loss_grows_as_the_root_of_the_heat(irradiance):
    siphon = {"type": LinearSiphon, **LOOP}
    found = collector_loop(siphon, irradiance, 15, area=2, eta0=1, a1=1e-6)
    exact = math.sqrt(GRAVITY * 0.4 * (0.5 + 1.5) * 2 * irradiance / (4182 * RESISTANCE))
    assert found["flow"] == pytest.approx(exact, rel=1e-5)


def test_example_12_6_1_in_a_loop_that_is_built_for_its_rise_of_10_k():
    # Water at 30, 35 and 40 degC, from the steam tables.
    density, viscosity = (995.65, 994.03, 992.22), (797.2e-6, 719.1e-6, 652.7e-6)

    def drop(length, diameter, flow, row):
        speed = flow / (density[row] * math.pi * diameter**2 / 4)
        reynolds = density[row] * speed * diameter / viscosity[row]
        factor = 64 / reynolds if reynolds < 2300 else 0.3164 * reynolds**-0.25
        return factor * length / diameter * density[row] * speed**2 / 2

    flow = 2550 / 41900
    friction = drop(7, 0.024, flow, 0) + drop(7, 0.024, flow, 2) + drop(2, 0.01, flow / 16, 1)
    in_collector = density[0] - (density[0] + 4 * density[1] + density[2]) / 6
    elevation = (friction / GRAVITY - in_collector) / (density[0] - density[2])
    sizes = {"pipe_length": 14, "pipe_diameter": 0.024, "risers": 16, "riser_diameter": 0.01}
    siphon = {"type": "Thermosiphon", **LOOP, **sizes, "tank_elevation": elevation}
    found = collector_loop(siphon, 780, 30, area=4, eta0=0.91, a1=0.91 * 4.2)
    assert found["rise"] == pytest.approx(10, abs=0.05)
    assert found["flow"] == pytest.approx(0.060, abs=0.001)
    assert found["gain"] == pytest.approx(2550, abs=20)


@pytest.mark.parametrize("reynolds", [4000, 1e4, 1e5])
def test_turbulent_friction_is_close_to_colebrooks_for_a_smooth_tube(reynolds):
    exact = brentq(lambda f: f**-0.5 + 2 * math.log10(2.51 / (reynolds * f**0.5)), 1e-3, 1)
    assert 64 / reynolds * _friction_over_laminar(reynolds)[0] == pytest.approx(exact, rel=0.03)


def test_the_flow_uses_up_the_pressure_in_every_regime():
    pipe, fittings = tube_resistance(6, 0.02, 1, 1000, 1e-3), fittings_resistance(4, 0.02, 1000)
    for reynolds in np.r_[np.geomspace(1e-3, 1e6, 40), np.linspace(2200, 4200, 41)]:
        speed = reynolds * 1e-6 / 0.02
        factor = 64 / reynolds * _friction_over_laminar(reynolds)[0]
        pressure = (factor * 6 / 0.02 + 4) * 1000 * speed**2 / 2
        exact = 1000 * speed * math.pi * 0.01**2
        assert flow_from_pressure_drop(pressure, (pipe,), fittings) == pytest.approx(
            exact, rel=1e-10
        )


def test_nothing_flows_at_an_even_temperature_or_backwards():
    assert reading(Thermosiphon, 35, 35, (35, 35)).outputs["outlet.flow"] == 0
    night = reading(Thermosiphon, 30, -5, (60, 30))
    assert night.outputs["buoyancy"] < 0 and night.outputs["outlet.flow"] == 0
    assert night.warnings == []


def test_glycol_expands_more_but_flows_less_and_warns_beyond_its_table():
    glycol = {"fluid": "propylene_glycol 50 %"}
    water, mixture = reading(Thermosiphon).outputs, reading(Thermosiphon, **glycol).outputs
    assert mixture["buoyancy"] > 1.5 * water["buoyancy"]
    assert mixture["outlet.flow"] < water["outlet.flow"]
    assert "hotter than" in reading(Thermosiphon, hot=120, **glycol).warnings[0]


def test_a_hot_pipe_that_falls_is_warned_of():
    assert "falls by 0.2 m" in reading(Thermosiphon, tank_elevation=-0.2).warnings[0]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"pipe_length": 2}, "cannot span"),
        ({"riser_length": 0.5}, "cannot span"),
        ({"inlet_height": 0, "outlet_height": 1}, "Swap"),
        ({"header_diameter": 0.02}, "no effect"),
        ({"fluid": "wter"}, "not a fluid"),
        ({"nodes": 3}, "temp_tank"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(trnpy.DeckError, match=message):
        reading(Thermosiphon, **keys)
