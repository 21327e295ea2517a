import pytest
from parts import Block, Thermostat

import trnpy


def test_outputs_derivatives_and_balance():
    reading = trnpy.probe(Block, capacity="2 kJ/K", heat=300, temp_ambient=10, initial={"temp": 30})
    assert reading.outputs == {"loss": 100, "stored": 60000}
    assert reading.derivatives == {"temp": 0.1}
    expected = {"in": 300, "out": 100, "stored": 200}
    assert {name: reading.balance[name] for name in expected} == pytest.approx(expected)
    assert reading.balance["relative"] < 1e-9


class ForgetsItsLoss(Block):
    def derivatives(self):
        self.ddt.temp = self.heat / self.capacity


def test_the_balance_shows_a_forgotten_term():
    balance = trnpy.probe(ForgetsItsLoss, capacity=2000, heat=300, temp_ambient=0).balance
    assert (balance["residual"], balance["relative"]) == pytest.approx((-100, 0.25))


@pytest.mark.parametrize(("temp", "before", "after"), [(18, 0, 1), (20, 0, 0), (20, 1, 1)])
def test_modes(temp, before, after):
    reading = trnpy.probe(Thermostat, temp=temp, low=19, high=21, initial={"on": before})
    assert reading.modes == {"on": after}


def test_inlets_arrays_and_a_type_by_name():
    port = {"inlet_height": 1, "outlet_height": 0, "inlet": {"temp": 60, "flow": "360 kg/h"}}
    keys = {"volume": 0.2, "nodes": 2, "u_value": 0, "temp_ambient": 20, "initial": {"temp": 20}}
    reading = trnpy.probe("Tank", ports={"solar": port}, **keys)
    assert reading.outputs["solar.outlet.temp"] == 20
    assert sorted(reading.derivatives["temp"]) == pytest.approx([0, 0.1 * 40 / 100], rel=0.01)
    assert reading.balance["stored"] == pytest.approx(0.1 * 4182 * 40)
    assert reading.balance["relative"] < 1e-6


def test_mistakes_are_refused_as_in_a_deck():
    with pytest.raises(trnpy.DeckError, match="Did you mean 'capacity'"):
        trnpy.probe(Block, capacty=1, temp_ambient=0)


def test_a_pump_with_nothing_at_its_inlet_is_explained():
    assert "mass is not conserved" in trnpy.probe("Pump", flow=1).warnings[0]


def test_heat_that_only_moves_within_a_store_is_no_residual():
    tank = {"volume": 0.37, "nodes": 3, "ua": 0, "temp_ambient": 20}
    reading = trnpy.probe("Tank", **tank, initial={"temp": [71.3, 44.1, 20.7]})
    assert reading.derivatives["temp"][0] < 0 and reading.balance["relative"] < 1e-6
