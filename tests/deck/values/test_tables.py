"""An array takes its values from a maker's table."""

import jsonschema
import pandas as pd
import pytest
from support import refusal, simulate

import trnpy
from trnpy.components import WindTurbine
from trnpy.deck.schema import deck_schema

CURVE = "Wind speed [m/s],Power [kW]\n3,0\n7.5,1.5\n12,6\n25,6\n"


def turbine(file, speeds="wind speed", powers="power", **keys):
    return {
        "type": "WindTurbine",
        "speeds": {"file": file, "column": speeds},
        "powers": {"file": file, "column": powers, **keys},
        "hub_height": "10 m",
        "wind_speed": "9.75 m/s",
        "temp_air": "15 degC",
        "pressure": "101325 Pa",
    }


def power(entry):
    result = simulate({"wind": entry}, report={"power": "mean(wind.power)"}, duration="1 h")
    return result.report["power"], result.warnings


@pytest.fixture
def write(tmp_path):
    def write(text, encoding="utf-8"):
        (tmp_path / "curve.csv").write_bytes(text.encode(encoding))
        return tmp_path / "curve.csv"

    return write


@pytest.fixture(scope="module")
def typed():
    lists = {"speeds": [3, 7.5, 12, 25], "powers": [0, 1500, 6000, 6000]}
    return pytest.approx(power(turbine("") | lists)[0])


@pytest.mark.parametrize(
    "text",
    [
        CURVE,
        "Model 6, rev. 2\n\nWind speed;Power\nm/s;W\n3;0\n7,5;1.500\n12;6.000\n25;6.000\n",
        "Wind speed (km/h)\tPower in kW\n10.8\t0\n27\t1.5\n43.2\t6\n90\t6\n",
        "Wind speed,m/s,3,7.5,12,25\nPower,kW,0,1.5,6,6\n",
        "Wind speed;Power\n3 m/s;0 kW\n7,5 m/s;1,5 kW\n12 m/s;6 kW\n25 m/s;6 kW\n",
        f"{CURVE}Measured at sea level,\n",
    ],
)
def test_ways_to_save_a_power_curve(write, typed, text):
    assert power(turbine(write(text, "utf-16"))) == (typed, [])


def test_columns_by_number_and_units_in_names(write, typed):
    assert power(turbine(write("3 0\n7.5 1.5\n12 6\n25 6\n"), 1, 2, unit="kW")) == (typed, [])
    file = write(CURVE.replace("Power [kW]", "power_kW"))
    assert power(turbine(file, powers="power_kW")) == (typed, [])


def test_a_workbook(write, typed, tmp_path):
    pd.read_csv(write(CURVE)).to_excel(tmp_path / "curve.xlsx", index=False)
    assert power(turbine(tmp_path / "curve.xlsx")) == (typed, [])


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("1.5", "", "line 3: value 2 of 'Power [kW]' is missing"),
        ("1.5", "tbd", "line 3: value 2 of 'Power [kW]' is 'tbd'"),
        ("25,6", "25,ERR", "line 5: value 4 of 'Power [kW]' is 'ERR'"),
        ("1.5", "-1.5", "line 3: value 2 of 'Power [kW]': '-1.5 kW' is out of bounds"),
        ("1.5", "1,5", "line 3: this row has 3 cells"),
        ("[kW]", "[kWh]", "line 2: value 1 of 'Power [kWh]'"),
        ("Power", "Powers", "It has: Powers [kW], Wind speed [m/s]"),
    ],
)
def test_faults_name_the_line_of_the_table(write, old, new, message):
    assert message in refusal({"wind": turbine(write(CURVE.replace(old, new)))}, duration="1 h")


def test_the_decks_unit_must_agree_with_the_heading(write):
    assert "its heading says kW, not W" in refusal({"wind": turbine(write(CURVE), unit="W")})


def test_a_grid_is_read_row_after_row(write):
    file = write("source,35,55\n-7,2.8,1.9\n7,4.6,2.9\n")
    axes = {
        "source": {"points": {"file": file, "column": "source"}, "at": 7},
        "sink": {"points": [35, 55], "at": 40},
    }
    table = {"type": "LookupTable", "axes": axes, "values": {"file": file, "column": [35, 55]}}
    result = simulate({"cop": table}, report={"cop": "mean(cop.value)"}, duration="1 h")
    assert result.report["cop"] == pytest.approx(4.6 - 1.7 / 4)


def test_the_table_goes_with_the_deck_and_a_store_sees_it_change(write, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write(CURVE)
    deck = trnpy.Deck(simulation={"duration": "1 h"}, report={"power": "mean(wind.power)"})
    deck.components["wind"] = turbine("curve.csv")
    jsonschema.validate(
        {"trnpy": 1, "components": deck.components}, deck_schema({"WindTurbine": WindTurbine})
    )
    (tmp_path / "elsewhere").mkdir()
    deck.save(path := tmp_path / "elsewhere" / "deck.yaml")

    def swept():
        cases = {"wind.wind_speed": [15]}
        return trnpy.sweep(path, cases, workers=1, store="store", progress=False)["power"][0]

    before = swept()
    write(CURVE.replace(",6", ",12"))
    assert swept() == pytest.approx(2 * before)
