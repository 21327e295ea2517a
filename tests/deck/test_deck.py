"""Loading, overriding and saving."""

import copy
import pickle
import shutil

import pytest
from support import ROOT

import trnpy

WEEK = {"simulation.duration": "7 d"}


def test_overrides_act_and_leave_the_deck_alone():
    deck = trnpy.load("water_heater")
    before = copy.deepcopy(deck)
    plain = trnpy.run(deck, WEEK).report
    larger = trnpy.run(deck, {**WEEK, "area": 8, "tank.solar.inlet_height": 0.7}).report
    assert larger["collector_gain"] > 1.1 * plain["collector_gain"]
    assert deck == before
    assert trnpy.run(deck, WEEK).report == plain


def test_a_plain_number_takes_the_unit_of_its_variable():
    reports = [
        trnpy.run("water_heater", {**WEEK, "daily_draw": draw}).report
        for draw in (100, "100 kg/d", "200 kg/d")
    ]
    assert reports[0] == reports[1]
    assert reports[0]["demand"] == pytest.approx(reports[2]["demand"] / 2)


@pytest.mark.parametrize(
    ("name", "message"),
    [("aera", "'area'"), ("tnak.volume", "'tank'"), ("tank.volum", "'volume'")],
)
def test_a_misspelt_override(name, message):
    with pytest.raises(trnpy.DeckError, match=f"Did you mean {message}"):
        trnpy.run("water_heater", {name: 1})


@pytest.mark.parametrize("name", ["water_heater", "heated_floor", "boulder_week"])
def test_a_deck_saved_elsewhere_gives_the_same(name, tmp_path):
    trnpy.load(name).save(tmp_path / "copy.yaml")
    assert trnpy.run(tmp_path / "copy.yaml", WEEK).report == trnpy.run(name, WEEK).report


def test_a_plugin_is_found_from_another_folder(tmp_path, monkeypatch):
    for suffix in ("yaml", "py"):
        shutil.copy(ROOT / "decks" / f"heated_floor.{suffix}", tmp_path)
    (tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(tmp_path / "elsewhere")
    assert trnpy.run("../heated_floor.yaml").report == trnpy.run("heated_floor").report


def test_a_plugin_with_a_bad_import(tmp_path):
    shutil.copy(ROOT / "decks" / "heated_floor.yaml", tmp_path)
    (tmp_path / "heated_floor.py").write_text("\nimport no_such_thing\n", "utf-8")
    with pytest.raises(trnpy.DeckError, match=r"heated_floor.py, line 2: .*no_such_thing"):
        trnpy.load(tmp_path / "heated_floor.yaml")


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\n"), ("utf-8", "\r")],
)
def test_a_deck_as_editors_save_it(encoding, newline, tmp_path):
    text = (ROOT / "decks" / "water_heater.yaml").read_text("utf-8").replace("degC", "°C")
    (tmp_path / "deck.yaml").write_bytes(text.replace("\n", newline).encode(encoding))
    assert trnpy.run(tmp_path / "deck.yaml", WEEK).report == trnpy.run("water_heater", WEEK).report


def test_every_deck_that_reaches_the_user_is_of_the_public_class(tmp_path):
    loaded = trnpy.load("block_of_flats")
    result = trnpy.run(loaded, {"simulation.duration": "1 h"})
    result.save(tmp_path)
    types = [entry["type"] for entry in result.deck.components.values()]
    subsystems = [each for each in types if not isinstance(each, str)]
    assert subsystems
    for deck in (loaded, result.deck, trnpy.load_result(tmp_path).deck, *subsystems):
        assert type(deck) is trnpy.Deck
        assert pickle.loads(pickle.dumps(deck)) == deck
