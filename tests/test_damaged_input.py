"""Seeded damage to every kind of file that we parse must give a result or a clear error."""

import os
import random
import re
import shutil

import pytest
from support import ROOT, shared_file

import trnpy
from trnpy.api.deck import read_deck
from trnpy.deck.build.steps import build_system
from trnpy.weather.samples import sample_path

PIECES = [
    *"0123456789,;:.-+/\\\t \n\"'[]{}()<>*&!#%eE°²\x00\u00a0\u0663",
    *("nan", "inf", "1e999", "-9999", "9" * 25, "24:00", "29", "13", "0", "\n\n", "PM", "Z", ""),
]
TYPE_99 = "\n".join(
    [
        "<userdefined>\n<longitude> -8\n<latitude> 45\n<gmt> 1\n<interval> 1\n<firsttime> 1",
        "<var> IGLOB_H <col> 1 <interp> 0 <add> 0 <mult> 1 <samp> -1",
        "<var> TAMB <col> 2 <interp> 2 <add> 0 <mult> 1 <samp> 0\n<data>",
        *(f"{max(300 - 70 * abs(hour % 24 - 12), 0)} 4.5" for hour in range(30)),
    ]
)
TABLES = {
    "dots": ["Log", "Datum;Zeit;ghi [W/m2]", *(f"13.03.2024;{h}:00;{h},5" for h in range(24))],
    "slashes": ["time,ghi", *(f"3/13/24 {h % 12 + 1}:00 PM,{h}" for h in range(11))],
    "offsets": ["time ghi", *(f"2024-03-13T{h:02}:00+01:00 {h}.5" for h in range(24))],
    "fields": ["year,month,day,hour,ghi", *(f"2024,2,29,{h},{h}" for h in range(24))],
    "clock": ["time\tghi", *(f"{h}:30\t{h}" for h in range(24))],
}
WEATHER = [
    *("dwd_try2015_aachen.dat", "epw_pvgis_45N_8E.epw", "epw_ssc_30min.epw", "sam_fargo_tmy.csv"),
    *("nsrdb_psm3_30min.csv", "pvgis_tmy_45N_8E.csv", "tmy2_madison_14837.tm2"),
    *("pvgis_tmy_45N_8E.json", "tmy3", "type99"),
]
SEEDS = range(int(os.environ.get("TRNPY_TEST_SEEDS", "60")))


def damaged(text, seed):
    draw = random.Random(seed)
    for _ in range(draw.choice((1, 1, 2, 5))):
        words = re.split(r"(\W)", text)
        lines = text.split("\n")
        at, row = draw.randrange(len(words)), draw.randrange(len(lines))
        match draw.randrange(6):
            case 0 | 1 | 2:
                at = draw.choice((at, at % 150))  # the header deserves its share
                words[at] = draw.choice(PIECES) + draw.choice(("", words[at]))
                text = "".join(words)
            case 3:
                text = "\n".join(lines[:row] + lines[row + draw.choice((1, 3)) :])
            case 4:
                text = "\n".join([*lines[:row], draw.choice(lines), *lines[row:]])
            case _:
                text = "".join(words[:at]) or "x"
    return text


def start_of(name):
    if name == "type99":
        return TYPE_99
    if name == "tmy3":
        return "\n".join(sample_path("greensboro").read_text("latin-1").split("\n")[:40])
    text = shared_file(f"weather/{name}").read_text("latin-1")
    if name.endswith("json"):
        return text[: text.index(', {"time(UTC)": "20180102:0000"')] + "]}}"
    return "\n".join(text.split("\n")[:60])


def assert_clear(action, seed):
    """A bug in a component's setup would come as a DeckError too, but names the exception."""
    try:
        action()
    except trnpy.DeckError as error:
        assert not re.search(r"failed: |Error: ", str(error)), f"seed {seed}: {error}"


def try_component(path, text, kind, **keys):
    deck = trnpy.Deck(simulation={"duration": "3 h"}).add("x", kind, file=path, **keys)
    for seed in SEEDS:
        path.write_text(damaged(text, seed), "utf-8")
        assert_clear(lambda: trnpy.run(deck), seed)


@pytest.mark.parametrize("name", WEATHER)
def test_weather_formats(tmp_path, name):
    try_component(tmp_path / "file", start_of(name), "Weather")


@pytest.mark.parametrize("name", TABLES)
def test_tables(tmp_path, name):
    path, text = tmp_path / "file", "\n".join(TABLES[name])
    zone = {"timezone": "Europe/Berlin"} if name == "dots" else {}
    try_component(path, text, "DataReader", column="ghi", repeat=name == "clock", **zone)
    site = {"latitude": 50, "longitude": 10, "utc_offset": 1}
    try_component(path, text, "Weather", site=site, stamps="middle", **zone)


@pytest.mark.parametrize("name", ["boulder_week", "water_heater", "space_heating"])
def test_decks(tmp_path, name):
    text = (ROOT / "decks" / f"{name}.yaml").read_text("utf-8")
    for seed in SEEDS:
        (tmp_path / "deck.yaml").write_text(damaged(text, seed), "utf-8")
        assert_clear(lambda: build_system(read_deck(tmp_path / "deck.yaml")), seed)


@pytest.mark.parametrize("name", ["block_of_flats.yaml", "parts/flat.yaml"])
def test_subsystems(tmp_path, name):
    shutil.copytree(ROOT / "decks", tmp_path, dirs_exist_ok=True)
    text = (tmp_path / name).read_text("utf-8")
    for seed in SEEDS:
        (tmp_path / name).write_text(damaged(text, seed), "utf-8")
        assert_clear(lambda: build_system(read_deck(tmp_path / "block_of_flats.yaml")), seed)
