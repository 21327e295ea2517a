"""Fluids by name, against handbook values."""

import subprocess
import sys

import pytest
from support import refusal, simulate

import trnpy
from trnpy.components.base.fluid import parse_fluid


@pytest.mark.parametrize(
    ("text", "cp", "density", "viscosity"),
    [
        # Incropera and DeWitt, Fundamentals of Heat and Mass Transfer, tables A.4 and A.6
        ("air at 26.85 degC", 1007, 101_325 / (287.05 * 300), 18.46e-6),
        ("Water at 76,85 °C", 4195, 1 / 1.027e-3, 365e-6),
    ],
)
def test_pure_fluids(text, cp, density, viscosity):
    fluid = parse_fluid(text)
    assert (fluid.cp, fluid.density) == pytest.approx((cp, density), rel=2e-3)
    assert fluid.at_its_temp("viscosity") == pytest.approx(viscosity, rel=0.015)


def test_the_tables_hold_coolprops_values_between_their_rows():
    from CoolProp.CoolProp import PropsSI

    for text, key in (("Ethylene glycol 35%", "INCOMP::MEG[0.35]"), ("oil", "INCOMP::T66")):
        fluid = parse_fluid(f"{text} at 61.3 degC")
        expected = [PropsSI(each, "T", 334.45, "P", 3e5, key) for each in "CD"]
        assert [fluid.cp, fluid.density] == pytest.approx(expected, rel=1e-5)


def circuit(fluid, **tank):
    ports = {"loop": {"inlet_height": 1, "outlet_height": 0}}
    tank = {"type": "Tank", "volume": 1, "ua": 0, "temp_ambient": 0, "ports": ports, **tank}
    pump = {"type": "Pump", "flow": 1, "fluid": fluid}
    return {"tank": tank, "pump": pump}, ["tank.loop -> pump -> tank.loop"]


def test_a_tank_of_glycol_holds_its_heat_and_freezes_at_its_own_point():
    name = "propylene_glycol 40 %"
    parts, chains = circuit(name)
    parts["tank"] |= {"fluid": name, "initial": {"temp": -15}}
    result = simulate(parts, chains, {"heat": "final(tank.stored)"})
    fluid = parse_fluid(name)
    assert result.report["heat"] == pytest.approx(-15 * fluid.cp * fluid.density)
    assert result.warnings == []
    parts["tank"]["initial"] = {"temp": -25}
    assert "freezing" in simulate(parts, chains).warnings[0]


def test_water_by_name_is_the_default_fluid_and_another_is_not():
    assert simulate(*circuit("water")).warnings == []
    assert "two fluids" in refusal(*circuit("oil"))


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"fluid": "propylen glycol 40 %"}, "Did you mean 'propylene_glycol'"),
        ({"fluid": "propylene_glycol"}, "needs its share of the mass"),
        ({"fluid": "propylene_glycol 0.4 %"}, "needs its share of the mass"),
        ({"fluid": "propylene_glycol 0.4"}, "A whole name is like"),
        ({"fluid": "oil 30 %"}, "no mixture"),
        ({"fluid": "ethylene_glycol 20 % at -30 degC"}, "from -8 to 100 degC"),
        ({"fluid": "air", "cp": 1000}, "no effect beside a 'fluid'"),
    ],
)
def test_refusals(keys, message):
    with pytest.raises(trnpy.DeckError, match=message):
        trnpy.probe("FluidSource", temp=20, flow=1, **keys)


def test_a_later_process_does_not_import_coolprop():
    expected = parse_fluid("air").cp
    code = "from trnpy.components.fluid import *; import sys; print(read_fluid('air').cp, "
    code += "'CoolProp' in sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert done.stdout == f"{expected} False\n"


@pytest.mark.parametrize("kind", ["Pump", "FluidSource"])
@pytest.mark.parametrize(
    ("keys", "warns"),
    [
        ({}, True),
        ({"fluid": "propylene_glycol 10 %"}, True),
        ({"fluid": "propylene_glycol 40 %"}, False),
        ({"cp": 3500}, False),
    ],
)
def test_a_fluid_that_flows_while_it_would_be_frozen(kind, keys, warns):
    cold = {"inlet": {"temp": -12, "flow": 1}} if kind == "Pump" else {"temp": -12}
    warnings = trnpy.probe(kind, flow=1, **cold, **keys).warnings
    assert any("freezing point" in each for each in warnings) == warns


@pytest.mark.parametrize("keys", [{"type": "Pipe", "nodes": 2}, {"type": "PlugFlowPipe"}])
def test_a_pipe_that_holds_another_fluid_than_its_circuits(keys):
    pipe = {"length": 9, "diameter": 0.1, "insulation": 0.1, "temp_ambient": 9, **keys}
    source = {"type": "FluidSource", "fluid": "oil", "temp": 90, "flow": 1}
    parts, line = {"a": source, "pipe": pipe, "b": {"type": "FluidSink"}}, ["a -> pipe -> b"]
    assert "wrong mass" in simulate(parts, line).warnings[0]
    pipe["fluid"] = "oil"
    assert simulate(parts, line).warnings == []
