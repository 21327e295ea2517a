"""The final values of a run start the next."""

import pytest
from parts import block

import trnpy


def as_initial(result):
    return {name.replace(".", ".initial.", 1): value for name, value in result.final.items()}


@pytest.mark.parametrize(
    "name",
    [
        "water_heater",
        *(
            pytest.param(name, marks=pytest.mark.slow)
            for name in (
                *("block_of_flats", "box_cooker", "crop_dryer", "phase_change_heating"),
                *("pv_battery_home", "sunspace"),
            )
        ),
    ],
)
def test_two_runs_end_where_one_does(name):
    def run(start, hours, initial):
        period = {"simulation.start": start, "simulation.duration": f"{hours} h"}
        return trnpy.run(name, initial | period | {"simulation.tolerance": 0.001})

    first, whole = run("1 Mar", 35, {}), run("1 Mar", 38, {})
    second = run("2 Mar 11:00", 3, as_initial(first))
    assert second.final.keys() == whole.final.keys()
    for signal, value in whole.final.items():
        assert second.final[signal] == pytest.approx(value, rel=1e-3, abs=1e-3), signal


def test_initial_reaches_the_parts_and_components_inside():
    heaters = {"coil": {"power": 0, "height": 0.5, "temp_set": 50, "initial": {"on": 0}}}
    tank = {"type": "Tank", "volume": 1, "ua": 0, "temp_ambient": 20, "heaters": heaters}
    inner = trnpy.Deck(components={"tank": tank, "block": block(ua=0)})
    outer = trnpy.Deck(components={"flat": {"type": inner}})
    deck = trnpy.Deck(components={"house": {"type": outer}}, simulation={"duration": "1 h"})
    start = {"block.temp": 33, "tank.temp": 49.9, "tank.coil.on": 1}
    final = trnpy.run(deck, {f"house.initial.flat.{k}": v for k, v in start.items()}).final
    for name, value in start.items():
        assert final[f"house.flat.{name}"] == pytest.approx(value)
    for name, message in {
        "flat.tank.coyl.on": "'coyl' is not a state or mode",
        "flat.tank.coil.onn": "Did you mean 'on'",
        "flat.tonk.temp": "Did you mean 'tank'",
        "flat": "name a component and its state",
    }.items():
        with pytest.raises(trnpy.DeckError, match=message):
            trnpy.run(deck, {f"house.initial.{name}": 1})
