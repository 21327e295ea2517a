"""What every component and every shipped deck must have."""

import re

import pytest
from support import ROOT, shared_file

import trnpy
from trnpy import components
from trnpy.component.parts import members
from trnpy.deck.build.steps import build_system

DECKS = sorted(path.stem for path in (ROOT / "decks").glob("*.yaml"))
MAIN_FIGURE_FIRST = (
    *("trough_plant", "tower_plant", "absorption_cooling", "desiccant_cooling"),
    *("direct_gain_house", "trombe_wall", "sunspace"),
    *("solar_pond", "solar_still", "crop_dryer", "box_cooker"),
)


@pytest.mark.parametrize("name", DECKS)
def test_a_shipped_deck_runs_compiled_and_balanced_with_no_warning_whatever_the_step(name):
    result = trnpy.run(name)
    assert result.balance["relative"].max() < 1e-6
    assert (result.water_balance["relative"] < 1e-6).all()
    assert result.warnings == []
    if name in MAIN_FIGURE_FIRST:
        fine, main = trnpy.run(name, {"simulation.step": "5 min"}), next(iter(result.report))
        print(name, main, result.report[main], fine.report[main])
        assert fine.report[main] == pytest.approx(result.report[main], rel=0.02)
        assert fine.warnings == []
    elif "solar_fraction" in result.report:
        hourly = trnpy.run(name, {"simulation.step": "1 h"}).report["solar_fraction"]
        fine = trnpy.run(name, {"simulation.step": "5 min"})
        print(name, hourly, fine.report["solar_fraction"], fine.balance["relative"].max())
        assert fine.report["solar_fraction"] == pytest.approx(hourly, abs=0.01)
        assert fine.balance["relative"].max() < 1e-6


@pytest.mark.parametrize("name", [name for name in DECKS if re.match("pv_|off_grid|wind_", name)])
def test_the_yearly_energies_of_an_electric_deck_hardly_move_with_the_step(name):
    hourly, fine = (trnpy.run(name, {"simulation.step": step}) for step in ("1 h", "5 min"))
    energies = {k: v for k, v in hourly.report.items() if hourly.units[k] in ("kWh", "MWh")}
    if name == "pv_tracker":
        del energies["clipped_energy"]  # the peaks within an hour, 0.08 % of its yield
    assert {k: fine.report[k] for k in energies} == pytest.approx(energies, rel=0.006)
    assert fine.balance["relative"].max() < 1e-6 and fine.warnings == []


def in_santiago(name):
    weather = shared_file("weather/epw_santiago_south.epw")
    found = trnpy.load(name).components.items()
    return {f"{key}.file": str(weather) for key, entry in found if entry.get("type") == "Weather"}


@pytest.mark.slow
@pytest.mark.parametrize(
    "name",
    [
        name
        for name in DECKS
        if trnpy.load(name).components.get("weather", {}).get("type") == "Weather"
    ],
)
def test_a_shipped_deck_has_no_warning_in_the_south(name):
    assert trnpy.run(name, in_santiago(name)).warnings == []


@pytest.mark.parametrize("name", ["boiler_house", "direct_gain_house", "sunspace", "trombe_wall"])
def test_a_house_turns_its_glass_to_the_equator(name):
    report = {side: f"total({side}.poa_global)" for side in ("south", "north")}
    deck = trnpy.load(name)
    keep = ("weather", *report)
    planes = {key: deck.components[key] for key in keep}
    walls = trnpy.Deck(variables={"turn": deck.variables["turn"]}, components=planes, report=report)
    for overrides in ({}, in_santiago(name)):
        found = trnpy.run(walls, overrides).report
        assert found["south"] > 1.5 * found["north"]


def test_the_heliostats_favour_the_sun_at_noon_in_either_hemisphere():
    field = trnpy.load("tower_plant").components["field"] | {"area": 1000}
    noon = "abs(weather.solar_zenith - 55 deg) < 5 deg and abs(sin(weather.solar_azimuth)) < 0.3"
    report = {"noon": f"total(field.optical_efficiency * ({noon})) / total({noon})"}
    weather = {"type": "Weather", "file": "sample:greensboro"}
    deck = trnpy.Deck(components={"weather": weather, "field": field}, report=report)
    north, south = (
        trnpy.run(deck, each).report["noon"] for each in ({}, in_santiago("tower_plant"))
    )
    assert south == pytest.approx(north, rel=0.01)


def test_each_component_is_in_a_shipped_deck():
    used = {
        type(e.component).__name__
        for n in DECKS
        for e in build_system(trnpy.load(n)).instances.values()
    }
    assert set(components.__all__) <= used


@pytest.mark.parametrize("name", components.__all__)
def test_a_component_states_its_source_and_limits_and_describes_its_signals(name):
    cls = getattr(components, name)
    assert "Source" in cls.__doc__ and "Limits:" in cls.__doc__
    declared = {key: each for key, each in members(cls).items() if hasattr(each, "role")}
    assert [key for key, each in declared.items() if not each.doc] == []


def descriptions(cls, prefix=""):
    for name, member in members(cls).items():
        yield prefix + name, getattr(member, "doc", "")
        if isinstance(member, trnpy.Part | trnpy.Parts):
            yield from descriptions(getattr(member, "part", type(member)), f"{prefix}{name}.")


def test_each_description_stands_alone():
    """Errors and forms show one without its neighbours."""
    leans = re.compile(r"^(Of|That|Its|Their|Those|These|This|The same|At|For|In)\b|[Ll]ikewise")
    classes = (getattr(components, name) for name in components.__all__)
    found = [each for cls in classes for each in descriptions(cls, f"{cls.__name__}.")]
    assert len(found) > 1000
    assert [each for each in found if leans.search(each[1])] == []
