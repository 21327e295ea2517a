"""A deck as a component of another."""

import copy
import math
import re
import shutil

import pytest
from parts import block
from support import ROOT, command

import trnpy

ROOM = """
trnpy: 1
variables: {size: 18 kJ/K, outside: null}
signals: {lost: mass.loss}
components:
  mass: {type: Block, capacity: size, temp_ambient: outside}
"""
HOUSE = """
trnpy: 1
simulation: {duration: 1 h, tolerance: 1e-6}
components:
  small: {type: parts/room.yaml, outside: 0 degC}
  large: {type: parts/room.yaml, outside: 0 degC, size: 36}
report: {small: final(small.mass.temp), large: final(large.mass.temp), lost: total(large.lost)}
"""


@pytest.fixture
def house(tmp_path):
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts" / "room.yaml").write_text(ROOM, "utf-8")
    (tmp_path / "house.yaml").write_text(HOUSE, "utf-8")
    return tmp_path / "house.yaml"


def decayed(time_constants):
    return pytest.approx(20 * math.exp(-time_constants), abs=1e-4)


def test_each_use_has_its_own_variables_and_states(house):
    report = trnpy.run(house).report
    assert (report["small"], report["large"]) == (decayed(1), decayed(0.5))
    assert report["lost"] == pytest.approx(36e3 * (20 - report["large"]))


@pytest.mark.parametrize(
    "override", [{"small.size": 9}, {"small.size": "9000 J/K"}, {"small.mass.ua": 10}]
)
def test_an_override_reaches_one_use(house, override):
    report = trnpy.run(house, override).report
    assert (report["small"], report["large"]) == (decayed(2), decayed(0.5))


def test_a_plain_number_takes_the_unit_of_the_value_that_it_replaces(house):
    house.write_text(HOUSE.replace("size: 36", "size: 0.036 MJ/K"), "utf-8")
    assert trnpy.run(house, {"large.size": 0.009}).report["large"] == decayed(2)


def test_a_variable_can_follow_a_signal_of_another_use(house):
    """Two equal lags in a row decay as (1 + t) exp(-t)."""
    report = trnpy.run(house, {"large.outside": "small.mass.temp", "large.size": 18}).report
    assert report["large"] == pytest.approx(20 * 2 / math.e, abs=1e-4)


def test_decks_nest_from_python_and_survive_saving(house, tmp_path):
    street = trnpy.Deck(simulation={"duration": "1 h", "tolerance": 1e-6})
    street.add("one", trnpy.load(house)).add("two", str(house), small={"size": 6})
    street.report = {name: f"final({name}.small.mass.temp)" for name in ("one", "two")}
    (tmp_path / "elsewhere").mkdir()
    street.save(tmp_path / "elsewhere" / "street.yaml")
    for deck in (street, tmp_path / "elsewhere" / "street.yaml"):
        assert trnpy.run(deck).report == {"one": decayed(1), "two": decayed(3)}


def test_the_flats_equal_the_same_system_written_out():
    flats = trnpy.load("block_of_flats")
    flat = trnpy.load(ROOT / "decks" / "parts" / "flat.yaml")
    flats.simulation, flats.record = {"start": "1 Apr", "duration": "10 d"}, None
    text = sections_of(flats)
    parts = trnpy.Deck()
    for name in ("top", "middle", "ground"):
        entry = text["components"].pop(name)
        values = flat.variables | entry
        renamed = {key: f"{name}_{key}" for key in (*flat.components, *values) if key != "weather"}
        parts.variables |= {renamed[k]: values[k] for k in flat.variables if k != "weather"}
        parts.components |= renamed_in(flat.components, renamed)
        parts.connections += renamed_in(flat.connections, renamed)
        outer = {f"{name}.{k}": renamed_in(v, renamed) for k, v in flat.signals.items()}
        text = renamed_in(text, outer | {f"-> {name} ->": f"-> {name}_cylinder.solar ->"})
    written_out = trnpy.Deck(**text)
    written_out.variables |= parts.variables
    written_out.components |= parts.components
    written_out.connections += parts.connections
    expected = trnpy.run(written_out).report
    assert trnpy.run(flats).report == pytest.approx(expected, rel=1e-9)
    assert 0.5 < expected["solar_fraction"] < 1


def sections_of(deck):
    sections = ("simulation", "variables", "components", "connections", "report")
    return {name: copy.copy(getattr(deck, name)) for name in sections}


def renamed_in(value, names, is_top=True):
    """Whole names in the values, and in the keys of the outermost mapping."""
    if isinstance(value, dict):
        return {
            names.get(key, key) if is_top else key: renamed_in(each, names, False)
            for key, each in value.items()
        }
    if isinstance(value, list):
        return [renamed_in(each, names, False) for each in value]
    for old, new in names.items() if isinstance(value, str) else ():
        value = re.sub(rf"(?<![\w.]){re.escape(old)}(?!\w)", new, value)
    return value


@pytest.mark.parametrize(
    ("file", "old", "new", "message"),
    [
        ("house.yaml", "size: 36", "sise: 36", "Did you mean 'size'?"),
        ("house.yaml", "size: 36", "size: 36 m", "it is in m, but must be in kJ/K"),
        ("house.yaml", "outside: 0 degC}", "size: 1}", "no default for this variable"),
        ("house.yaml", "large.lost", "large.lots", "Did you mean 'lost'?"),
        ("house.yaml", "size: 36", "mass: {ua: -1}", "at least 0"),
        ("house.yaml", "room.yaml, outside: 0 degC}", "rom.yaml}", "was not found"),
        ("parts/room.yaml", "capacity: size", "capacity: size, ua: 1 m", "wrong unit"),
        ("parts/room.yaml", "mass.loss", "small.mass.loss", "no component 'small'"),
        ("parts/room.yaml", "mass: {", "me: {type: room.yaml}\n  mass: {", "a part of itself"),
    ],
)
def test_a_fault_is_told_once_in_the_file_that_has_it(house, file, old, new, message):
    path = house.parent / file
    text = path.read_text("utf-8").replace(old, new, 1)
    path.write_text(text, "utf-8")
    with pytest.raises(trnpy.DeckError) as caught:
        trnpy.load(house)
    (fault,) = caught.value.faults
    assert message in fault.message and fault.file.endswith(file)
    assert new.splitlines()[0] in text.splitlines()[fault.line - 1]


def test_a_loose_port_is_named_as_the_outer_deck_knows_it():
    deck = trnpy.load("block_of_flats")
    deck.connections[1] = "upper_split.branch -> upper_joint.branch"
    with pytest.raises(trnpy.DeckError, match=r"top\.solar\.inlet"):
        trnpy.run(deck)


def test_a_part_is_checked_alone_but_not_run():
    part = trnpy.load(ROOT / "decks" / "parts" / "flat.yaml")
    with pytest.raises(trnpy.DeckError, match="cannot run alone"):
        trnpy.run(part)


def test_repetition_past_the_limit_is_refused_before_it_is_expanded():
    deck = trnpy.Deck(components={"mass": block()})
    for _ in range(7):
        deck = trnpy.Deck(components={f"part{number}": {"type": deck} for number in range(30)})
    with pytest.raises(trnpy.DeckError, match="the limit is 5,000"):
        trnpy.run(deck)


@pytest.fixture
def with_files(tmp_path):
    """A subsystem in a folder of its own, with a plugin and a data file."""
    (tmp_path / "parts").mkdir()
    for name in ("heated_floor.yaml", "heated_floor.py", "tapping.yaml", "tapping.csv"):
        shutil.copy(ROOT / "decks" / name, tmp_path / "parts")
    (tmp_path / "home.yaml").write_text(
        "trnpy: 1\nsimulation: {duration: 2 d}\n"
        "components: {floor: {type: parts/heated_floor.yaml}, bath: {type: parts/tapping.yaml}}\n"
        "report: {heat: total(floor.room.heat), water: {value: total(bath.tapping.value), unit: L}}"
    )
    return tmp_path / "home.yaml"


def test_its_files_are_found_beside_it_by_workers_too(with_files):
    table = trnpy.sweep(with_files, {"floor.room.ua": [60, 90]}, workers=2)
    assert table["water"].tolist() == pytest.approx([280, 280])
    assert table["heat"][0] < table["heat"][1] == trnpy.run(with_files).report["heat"]


def test_a_file_that_a_variable_named_can_be_replaced_and_the_run_repeated(with_files):
    part, other = with_files.parent / "parts" / "tapping.yaml", with_files.parent / "other.csv"
    text = part.read_text("utf-8").replace("file: tapping.csv", "file: profile")
    part.write_text(f"{text}variables: {{profile: tapping.csv}}\n", "utf-8")
    other.write_text("time,Flow\n00:00,1\n01:00,0\n", "utf-8")
    for deck, name in ((with_files, "bath.tapping.file"), (part, "tapping.file")):
        result = trnpy.run(deck, {name: other, "simulation.duration": "1 h"})
        result.save(out := with_files.parent / "out")
        assert trnpy.run(out / "resolved.yaml").report["water"] == pytest.approx(60)


def test_a_store_sees_a_change_in_a_subsystem(with_files):
    def heat():
        store = with_files.parent / "store"
        return trnpy.sweep(with_files, {"bath.tank.nodes": [2]}, workers=1, store=store)["heat"][0]

    before, part = heat(), with_files.parent / "parts" / "heated_floor.yaml"
    part.write_text(part.read_text("utf-8").replace("ua: 90", "ua: 60"), "utf-8")
    assert heat() < 0.9 * before


def test_no_plugins_looks_inside_subsystems(with_files):
    (with_files.parent / "parts" / "heated_floor.py").write_text("open('ran', 'w')")
    done = command("run", with_files, "--no-plugins", cwd=with_files.parent)
    assert (done.returncode, "plugins" in done.stderr) == (1, True)
    assert not (with_files.parent / "ran").exists()
