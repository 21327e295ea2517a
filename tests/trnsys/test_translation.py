"""Whole TRNSYS decks: the public samples, two water heaters, options and conversion."""

import json
import random
import re
import shutil

import numpy as np
import pandas as pd
import pytest
from dck import DECKS, equations, printed, unit, write
from pytest import approx
from support import command, shared_file

import trnpy
from trnpy.api.deck import read_deck
from trnpy.errors import BadValueError
from trnpy.trnsys.language.expressions import evaluate, parse
from trnpy.trnsys.types import TYPES

PLUGIN = """
from trnpy import Component, Inlet, Input, Outlet, Output, Parameter, State

class Block(Component):
    trnsys_type = 201
    capacity = Parameter("kJ/K", gt=0)
    count = Parameter(integer=True)
    weights = Parameter(size="count")
    inlet = Inlet()
    heat = Input("kJ/h", size="count")
    temp = State("degC", initial=0.0)
    outlet = Outlet()
    shown = Output("degC")
    parts = Output("W", size="count")

    def evaluate(self):
        self.outlet.temp, self.outlet.flow = self.inlet.temp, self.inlet.flow
        self.outlet.cp, self.shown = self.inlet.cp, self.temp
        self.parts[:] = self.weights * self.heat

    def derivatives(self):
        self.ddt.temp = self.parts.sum() / self.capacity / 3600
"""


def sample(folder, name):
    return shutil.copyfile(shared_file(f"trnsys/decks/{name}"), folder / name)


def test_the_pump_prints_what_trnsys_printed_to_the_byte_and_so_does_its_conversion(tmp_path):
    deck, expected = (
        sample(tmp_path, "pump.dck"),
        sample(tmp_path, "pump.expected.txt").read_bytes(),
    )
    assert command("run", deck).returncode == 0
    assert (tmp_path / "trnOut_PumpData.txt").read_bytes() == expected
    assert command("convert", deck).returncode == 0
    trnpy.run(tmp_path / "pump.yaml").save_printouts(tmp_path / "again")
    assert (tmp_path / "again" / "trnOut_PumpData.txt").read_bytes() == expected
    assert "is there already" in command("convert", deck).stderr


def test_the_pv_thermal_sample_runs_on_other_weather_and_prints_under_out(tmp_path):
    deck, weather = (
        sample(tmp_path, "pvt_battery.dck"),
        shared_file("weather/tmy2_pueblo_93058.tm2"),
    )
    with pytest.raises(trnpy.DeckError, match=r"line 142: .*Boulder-94018.tm2.*--weather"):
        trnpy.load(deck)
    done = command("run", deck, "--weather", weather, "--out", tmp_path / "out", "--json")
    found = json.loads(done.stdout)
    assert max(found["balance"].values()) < 1e-6
    negative, unusual = found["warnings"]  # both of the sign of its temperature coefficient
    assert "with a negative" in negative and "0.03 %/K is outside the usual range" in unusual
    report = found["report"]
    assert report["mean_p_outLoad_T48"] + report["mean_p_fromGrid"] == approx(600)
    row = (tmp_path / "out" / "pvt_battery.weekly").read_text().splitlines()[2].split()
    assert list(map(float, row)) == approx(
        [1, 3048, report["total_qThermal"], 168 * report["mean_p_PV"]]
    )
    assert {each.name for each in tmp_path.iterdir()} == {"out", "pvt_battery.dck"}
    assert trnpy.load_result(tmp_path / "out").deck.printers["power"]["layout"] == "totals"


@pytest.mark.parametrize(
    ("name", "lacking"),
    [
        ("multizone", ["Type 56"]),
        ("user_type", ["Type 139", "Type 3830"]),
        ("large_building", ["INCLUDE", "Type 34", "Type 56"]),
    ],
)
def test_the_other_samples_name_exactly_what_they_lack(name, lacking):
    with pytest.raises(trnpy.DeckError, match=r"used by unit \d+") as refusal:
        trnpy.load(shared_file(f"trnsys/decks/{name}.dck"))
    assert [each.name for each in refusal.value.faults] == lacking


@pytest.mark.parametrize("version", [16, 18])
def test_a_water_heater_matches_its_native_equivalent_and_its_conversion(tmp_path, version):
    weather = {"weather.file": shared_file("weather/tmy2_madison_14837.tm2")}
    deck = DECKS / f"heater_{version}.dck"
    result, native = trnpy.run(deck, weather), trnpy.run(deck.with_suffix(".yaml"), weather)
    [path] = result.save_printouts(tmp_path)
    last = path.read_text().splitlines()[-1].split()
    fraction = float(last[4]) if version == 16 else 1 - float(last[2]) / float(last[3])
    print(f"TRNSYS {version} deck {fraction:.4f}, native {native.report['solar_fraction']:.4f}")
    assert fraction == approx(native.report["solar_fraction"], abs=0.004)
    assert fraction == approx(1 - result.report["total_QAux"] / result.report["total_QLoad"])
    assert result.balance["relative"].max() < 1e-6

    read_deck(deck).save(tmp_path / "converted.yaml")
    week = weather | {"STOP": 168}
    converted, original = trnpy.run(tmp_path / "converted.yaml", week), trnpy.run(deck, week)
    pd.testing.assert_frame_equal(converted.series, original.series, check_exact=True)
    chain = "glycol_pump -> collectors -> hot_pipe" if version == 16 else "pump -> solar_collector"
    assert any(chain in each for each in converted.deck.connections)


def test_constants_are_set_in_any_case_and_swept(tmp_path):
    deck = sample(tmp_path, "pump.dck")
    table = trnpy.sweep(deck, {"T_ON": [3, 11]}, {"s_low": 0, "Step": 0.5}, workers=1)
    assert table["mean_Outlet"].tolist() == approx([100 * 20 / 24, 100 * 12 / 24])
    assert [each.name for each in tmp_path.iterdir()] == ["pump.dck"]


def test_what_shapes_the_system_or_varies_cannot_be_set(tmp_path):
    text = equations(kind="base + 1", base="1", now="TIME") + unit(1, 11, "kind", "10 40 0.25")
    deck = write(tmp_path, text, "1,2")
    with pytest.raises(trnpy.DeckError, match="'base' shapes the system, as unit 1, parameter 1"):
        trnpy.run(deck, {"base": 0})
    with pytest.raises(trnpy.DeckError, match="'now' changes during the run"):
        trnpy.run(deck, {"NOW": 0})


def test_names_that_mean_something_else_in_a_deck_keep_their_meaning(tmp_path):
    names = {"h": "2", "kg": "3", "inlet": "1", "pi": "4", "if": "5", "clock": "TIME"}
    text = equations(**names) + unit(1, 1, "1 h 4 inlet 50 0.8 14 0 1", "kg 100 kg 3000")
    [found] = printed(tmp_path, text, "1,3 pi if clock", overrides={"H": 2.0})
    assert found == approx([4800, 4, 5, 1])


@pytest.mark.parametrize(("step", "warns"), [("0.016666668", []), ("0.0167", ["1/60 h"])])
def test_a_step_that_is_nearly_a_part_of_an_hour_is_one(tmp_path, step, warns):
    found = printed(tmp_path, equations(dt=step), "TIME", "0 1 dt", warns=warns)
    assert found[:, 0] == approx(np.arange(1, 61) / 60)


def test_a_curve_or_an_idle_equation_that_cannot_be_had_stops_nothing(tmp_path):
    text = unit(1, 91, "1 4 4", "0 0 0 0") + equations(idle="[1,5]", also="2*idle")
    text += unit(2, 65, "1 1 0 1 0 1 1 1 0 -1 0 0", "1,5 also")
    assert printed(tmp_path, text, "1,2", warns=["output 5", "output 5", "also"]).tolist() == [[0]]


def random_expression(draw, depth):
    if not depth:
        return draw.choice(["x", "y", "-x", "2", "0.5", "(-3)", "1d1"])
    a, b, c = (random_expression(draw, draw.randrange(depth)) for _ in range(3))
    one = draw.choice(
        [
            "ABS",
            "INT",
            "EXP",
            "LN",
            "LOG",
            "SIN",
            "COS",
            "TAN",
            "ASIN",
            "ACOS",
            "ATAN",
            "NOT",
            "-",
            "+",
        ]
    )
    two = draw.choice(["MOD", "MIN", "MAX", "LT", "LE", "GT", "GE", "EQL", "NE", "AND", "OR"])
    sign = draw.choice("+-*/")
    forms = [f"{one}({a})", f"{two}({a},{b})", f"{a}{sign}{b}", f"({a}){sign}({b})", f"({a})^2"]
    return draw.choice([*forms, f"AE({a},{b},{c})"])


def test_random_equations_come_to_the_same_in_the_run_as_in_the_parser(tmp_path):
    draw, cases = random.Random(0), {}
    while len(cases) < 300:
        text = random_expression(draw, 4)
        try:
            cases[text] = evaluate(parse(text), {"x": 0.37, "y": -7.9})
        except BadValueError:
            continue
    named = {f"e{index}": text for index, text in enumerate(cases)}
    text = equations(x="0.37 + 0*TIME", y="-7.9", **named)
    assert printed(tmp_path, text, " ".join(named))[0] == approx(list(cases.values()))


@pytest.mark.parametrize("name", ["heater_16.dck", "heater_18.dck"])
def test_a_deck_with_other_numbers_gives_only_faults_with_file_and_line(tmp_path, name):
    draw, whole = random.Random(name), (DECKS / name).read_text("utf-8")
    numbers = list(re.finditer(r"(?<![\w.])[\d.]+(?![\w.])", whole))
    pieces = ["0", "-1", "1", "2", "3", "0.5", "1e300", "Area", "TIME", "x", *map(str, TYPES)]
    refused = 0
    for _ in range(200):
        text = whole
        for each in sorted(draw.sample(numbers, 2), key=lambda each: -each.start()):
            text = text[: each.start()] + draw.choice(pieces) + text[each.end() :]
        (tmp_path / name).write_text(text, "utf-8")
        try:
            read_deck(tmp_path / name)
        except trnpy.DeckError as error:
            assert error.faults and all(each.file and each.line for each in error.faults), text
            refused += 1
    assert 60 < refused < 190


def test_a_type_of_ones_own_takes_its_lists_by_position(tmp_path):
    (plugin := tmp_path / "mine.py").write_text(PLUGIN)
    block = unit(1, 201, "10 2 1 3", "30 72 100 200", "20")
    deck = write(tmp_path, block, "1,1 1,2 1,3 1,5")
    done = command("check", deck)
    assert done.returncode and "Type 201" in done.stderr and "--plugin" in done.stderr
    assert command("convert", deck, "--plugin", plugin).returncode == 0
    for loaded in (trnpy.load(deck, plugins=[plugin]), trnpy.load(tmp_path / "system.yaml")):
        assert list(trnpy.run(loaded, compile=False).report.values()) == approx([30, 72, 55, 600])
    assert loaded.plugins == ["mine.py"]
    write(tmp_path, unit(1, 201, "10 2 1 3 5", "30 72 100 200"), "1,1")
    with pytest.raises(trnpy.DeckError, match="5 parameters, but Block takes 4"):
        trnpy.load(deck, plugins=[plugin])


def test_a_translated_deck_serves_as_a_subsystem(tmp_path):
    path = tmp_path / "inner.dck"
    path.write_text("SIMULATION 0 2 1\nEQUATIONS 2\nSlope = 3\nRamp = Slope * TIME\n", "utf-8")
    outer = trnpy.Deck(simulation={"duration": "2 h"}, report={"ramp": "max(inner.Ramp)"})
    outer.add("inner", trnpy.load(path), Slope=5)
    assert trnpy.run(outer).report == {"ramp": approx(10)}
