"""The water heater beside SAM's. With `-s`, it prints the table of the validation page."""

import numpy as np
import pytest
from support import simulate

import trnpy

sam = pytest.importorskip("sam")

KWH_PER_K = 300 * 4182 / 3.6e6  # of the tank
# SAM's collector, pipes and exchanger as one collector, from its documented corrections.
ETA0, A1 = 0.659, 4.874


def executed(model):
    model.execute()
    found = {name: np.array(value) for name, value in model.Outputs.export().items()}
    useful, delivered, loss, auxiliary, demand = (
        8760 * found[f"Q_{name}"].mean() for name in ("useful", "deliv", "loss", "aux", "auxonly")
    )
    stored = KWH_PER_K * (found["T_tank"][-1] - found["T_tank"][0])
    found["row"] = (useful, loss, auxiliary, 1 - auxiliary / demand)
    found["residual"] = useful - delivered - loss - stored
    return found


@pytest.fixture(scope="module")
def hourly():
    return executed(sam.water_heater())


def yearly(unit, values):
    return {"type": "Schedule", "unit": unit, "values": values, "period": "1 year"}


def test_the_same_sun_and_the_same_load(hourly):
    report = trnpy.run("water_heater").report
    assert report["plane_irradiation"] == pytest.approx(hourly["I_incident"].sum() / 1e3, rel=1e-3)
    assert report["demand"] == pytest.approx(hourly["annual_Q_auxonly"], rel=1e-3)


def test_collector_pipes_and_exchanger_give_sams_heat_at_sams_inlet(hourly):
    deck = trnpy.load("water_heater")
    # From its second hour of pumping on, SAM's inlet is the last hour's cold zone.
    pumping = (hourly["mode"] == 2) & np.roll(hourly["mode"] == 2, 1)
    kept = ("collector", "pipe_up", "pipe_down", "exchanger", "glycol_pump")
    components = {name: dict(deck.components[name]) for name in kept}
    components["glycol_pump"] |= {"flow": 0.091056, "control": 1}
    components["collector"] |= {"area": 5.96, "b0": 0, "inputs_from": []}
    components["collector"] |= {"poa_global": "light.value", "temp_air": "air.value"}
    components["pipe_up"]["temp_ambient"] = components["pipe_down"]["temp_ambient"] = "air.value"
    components |= {
        "light": yearly("W/m2", hourly["I_transmitted"]),
        "air": yearly("degC", hourly["T_amb"]),
        "inlet": yearly("degC", np.roll(hourly["T_cold"], 1)),
        "source": {"type": "FluidSource", "temp": "inlet.value", "flow": 0.091056},
        "sink": {"type": "FluidSink"},
    }
    chains = [deck.connections[0], "source -> exchanger.cold -> sink"]
    heat = simulate(components, chains, None, ["exchanger.heat"], duration="1 year").series
    ours = heat["exchanger.heat"].to_numpy()[pumping].sum() / 1e3
    print(f"\nHeat to the tank, kWh: {ours:.1f}, SAM {hourly['Q_useful'][pumping].sum():.1f}")
    assert ours == pytest.approx(hourly["Q_useful"][pumping].sum(), rel=0.001)


def test_the_difference_is_explained_step_by_step(hourly):
    deck = trnpy.load("water_heater")
    deck.add("light", "Schedule", unit="W/m2", values=hourly["I_transmitted"], period="1 year")
    for name, signal in (("useful", "exchanger.heat"), ("loss", "tank.loss")):
        deck.report[name] = {"value": f"total({signal})", "unit": "kWh"}
    gains = f"{ETA0} * light.value > {A1} W/m2/K * (tank.temp_bottom - weather.temp_air)"
    steps = {
        "as shipped": {},
        "no tempering valve": {"valve.temp_set": 150},
        "SAM's optics": {"collector.b0": 0, "collector.poa_global": "light.value"},
        "pump on for any gain": {"glycol_pump.control": gains, "water_pump.control": gains},
        "seeking inlet": {"tank.solar.entry": "seeking"},
        "1 node": {"nodes": 1},
    }
    rows, overrides = {}, {}
    for label, change in steps.items():
        report = trnpy.run(deck, overrides := overrides | change).report
        rows[label] = [report[name] for name in ("useful", "loss", "auxiliary", "solar_fraction")]
    fine = executed(sam.at_five_minutes())
    rows |= {"SAM, 5 min": fine["row"], "SAM, 60 min": hourly["row"]}
    for label, row in rows.items():
        print("| {} | {:.0f} | {:.0f} | {:.0f} | {:.3f} |".format(label, *row))
    print(f"SAM's tank makes {-hourly['residual']:.0f} and {-fine['residual']:.0f} kWh")
    fraction = {label: row[-1] for label, row in rows.items()}
    assert fraction["pump on for any gain"] < fraction["SAM, 5 min"] < fraction["seeking inlet"]
    assert fraction["as shipped"] == pytest.approx(fraction["SAM, 5 min"], abs=0.01)
    assert fraction["as shipped"] == pytest.approx(fraction["SAM, 60 min"], abs=0.015)
