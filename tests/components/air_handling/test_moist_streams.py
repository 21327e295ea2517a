"""Streams of moist air, and the water balance."""

import psychrolib
import pytest
from pytest import approx
from support import command, refusal, simulate

import trnpy
from trnpy import Component, MoistInlet, MoistOutlet, Output, Parameter, State

SINK = {"type": "FluidSink"}


def source(temp=30, ratio=0.012, flow=1):
    return {"type": "AirSource", "temp_air": temp, "humidity_ratio": ratio, "flow": flow}


class Sponge(Component):
    """Keeps half of the vapour, and owns up to a share of that."""

    honesty = Parameter(default=1.0)
    inlet = MoistInlet()
    outlet = MoistOutlet()
    held = State("kg", initial=0.0, water="stored")
    heat = Output("W", energy="out")

    def evaluate(self):
        inlet, outlet = self.inlet, self.outlet
        outlet.temp, outlet.flow = inlet.temp, inlet.flow
        outlet.humidity_ratio = inlet.humidity_ratio / 2
        outlet.cp = 1006 + 1860 * outlet.humidity_ratio
        self.heat = inlet.flow * outlet.humidity_ratio * (2.501e6 + 1860 * inlet.temp)

    def derivatives(self):
        self.ddt.held = self.honesty * self.inlet.flow * self.outlet.humidity_ratio


def test_a_dew_point_and_a_mixture_agree_with_psychrolib():
    outdoor = {"type": "AirSource", "temp_air": 35, "temp_dew": 21, "pressure": 9e4, "flow": 1}
    parts = {"a": outdoor, "b": source(12, 0.004, 3), "tee": {"type": "AirTee"}, "end": SINK}
    report = {"temp": "mean(tee.outlet.temp)", "ratio": "mean(tee.outlet.humidity_ratio)"}
    found = simulate(parts, ["a -> tee.main", "b -> tee.branch", "tee -> end"], report)
    humid = psychrolib.GetHumRatioFromTDewPoint(21, 9e4)
    ratio = (humid + 3 * 0.004) / 4
    enthalpies = (
        psychrolib.GetMoistAirEnthalpy(35, humid),
        psychrolib.GetMoistAirEnthalpy(12, 0.004),
    )
    temp = psychrolib.GetTDryBulbFromEnthalpyAndHumRatio(
        (enthalpies[0] + 3 * enthalpies[1]) / 4, ratio
    )
    assert found.report == approx({"temp": temp, "ratio": ratio}, rel=1e-9)
    assert list(found.water_balance.index) == ["tee"]


def through_plain_parts(fan=None, **sponge):
    parts = {
        "air": source(),
        "fan": {"type": "Fan", "flow": 1, "fluid": "moist_air"} | (fan or {}),
        "heater": {"type": "InlineHeater", "temp_set": 60},
        "split": {"type": "Diverter", "fraction": 0.25},
        "sponge": {"type": Sponge, **sponge},
        "end": SINK,
        "bypass": SINK,
    }
    chains = [
        "air -> fan -> heater -> split",
        "split.branch -> sponge -> end",
        "split.main -> bypass",
    ]
    report = {"heat": "mean(heater.heat)", "held": "final(sponge.held)"}
    return trnpy.Deck(
        components=parts, connections=chains, report=report, simulation={"duration": "1 h"}
    )


def test_vapour_passes_through_plain_components_and_is_heated_with_the_air(tmp_path):
    result = trnpy.run(through_plain_parts(), compile=False)
    heat = psychrolib.GetMoistAirEnthalpy(60, 0.012) - psychrolib.GetMoistAirEnthalpy(30, 0.012)
    assert result.report == approx({"heat": heat, "held": 0.25 * 0.006 * 3600})
    assert result.warnings == []
    assert result.water_balance.loc["sponge", ["in", "stored"]].tolist() == approx([5.4, 5.4])
    result.save(tmp_path)
    assert trnpy.load_result(tmp_path).water_balance.equals(result.water_balance)
    assert "Water balance" in (tmp_path / "report.html").read_text("utf-8")


def test_water_that_vanishes_is_told():
    [warning] = trnpy.run(through_plain_parts(honesty=0.5), compile=False).warnings
    assert "sponge: the water balance does not close. 2.7 kg vanished" in warning
    reading = trnpy.probe(
        Sponge, honesty=0.5, inlet={"temp": 20, "flow": 1, "humidity_ratio": 0.01}
    )
    assert reading.water_balance["relative"] == approx(0.5)
    assert reading.balance["relative"] < 1e-9


def test_a_fan_for_dry_air_is_refused_in_moist_air():
    with pytest.raises(trnpy.DeckError, match="fluid: moist_air"):
        trnpy.run(through_plain_parts({"fluid": "air"}), compile=False)


def test_a_stream_that_knows_no_humidity_is_refused():
    dry = {"type": "FluidSource", "fluid": "air", "temp": 20, "flow": 1}
    parts = {"air": dry, "sponge": {"type": Sponge}, "end": SINK}
    assert "from 'air.outlet', which knows no humidity" in refusal(parts, ["air -> sponge -> end"])
    parts |= {"air": source(), "more": source(), "tee": {"type": "Tee"}}
    chains = ["air -> tee.main", "more -> tee.branch", "tee -> sponge -> end"]
    assert "join two with an AirTee" in refusal(parts, chains)


def test_a_component_takes_the_pressure_of_its_source_even_in_a_loop():
    air = {"type": "AirSource", "temp_air": 32, "relative_humidity": 50, "pressure": 8e4, "flow": 1}
    parts = {"air": air, "tee": {"type": "AirTee"}, "split": {"type": "Diverter", "fraction": 0.5}}
    parts |= {"pad": {"type": "EvaporativeHumidifier", "effectiveness": 1}, "end": SINK}
    chains = [
        "air -> tee.branch",
        "tee -> pad -> split",
        "split.main -> tee.main",
        "split.branch -> end",
    ]
    deck = trnpy.Deck(components=parts, connections=chains, simulation={"duration": "1 h"})
    deck.report = {"temp": "mean(pad.outlet.temp)"}
    wet_bulb = psychrolib.GetTWetBulbFromRelHum(32, 0.5, 8e4)
    assert trnpy.run(deck, compile=False).report["temp"] == approx(wet_bulb, abs=0.002)


def test_the_command_shows_the_water_balance(tmp_path):
    parts = {"a": source(), "b": source(10, 0.002), "tee": {"type": "AirTee"}, "end": SINK}
    chains = ["a -> tee.main", "b -> tee.branch", "tee -> end"]
    trnpy.Deck(components=parts, connections=chains).save(tmp_path / "mix.yaml")
    assert "Water balance" in command("run", tmp_path / "mix.yaml").stdout
