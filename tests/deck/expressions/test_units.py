"""Units of the trade, prices, and signals in kelvin."""

import pickle

import pytest
from parts import block
from support import refusal, simulate

import trnpy
from trnpy.component.unit_names import AMBIGUOUS_NAMES, TRADE_UNITS
from trnpy.component.units import parse_unit
from trnpy.deck.expressions.syntax import Number, parse
from trnpy.errors import BadValueError

# The definitions, in SI. The Btu is ISO's.
GALLON, FOOT, BTU, GRAVITY = 3.785411784e-3, 0.3048, 1055.056, 9.80665
SPELLINGS = [
    (["cfm", "CFM", "ft3/min", "cu ft/min"], FOOT**3 / 60, "m3/s"),
    (["gpm", "GPM", "gallons per minute"], GALLON / 60, "m3/s"),
    (["gph"], GALLON / 3600, "m3/s"),
    (["lpm", "l/min", "litres/min", "L min-1"], 1e-3 / 60, "m3/s"),
    (["m3/h", "m³/h", "cbm/hr", "cmh", "m3 h-1", "m^3/h"], 1 / 3600, "m3/s"),
    (["bbl", "barrels"], 42 * GALLON, "m3"),
    (["dam3", "ML"], 1000, "m3"),
    (["sqft", "sq ft", "ft²"], FOOT**2, "m2"),
    (["Nm3", "Nm³", "Nm^3", "m3N"], 1000, "NL"),
    (["PS", "CV"], 75 * GRAVITY, "W"),
    (["hp", "HP"], 745.69987, "W"),
    (["TR", "RT"], 12000 * BTU / 3600, "W"),
    (["MBH", "kBtu/h", "kBTU/hr"], 1000 * BTU / 3600, "W"),
    (["MMBtu", "mmBtu", "MMBTU", "Dth"], 1e6 * BTU, "J"),
    (["therm", "therms"], 1e5 * BTU, "J"),
    (["kWth", "kW_th", "kW th", "kW(th)", "kWel", "kWe", "kWp", "kWac", "kVA"], 1000, "W"),
    (["kw", "KW", "Kw", "kilowatts", "Kilowatt"], 1000, "W"),
    (["MWhth", "MWh_el", "MWH", "Mwh", "megawatt_hours"], 3.6e9, "J"),
    (["Kwh", "KWh", "kwh", "kW h", "kW-h", "kWhr"], 3.6e6, "J"),
    (["kWs"], 1000, "J"),
    (["ktoe"], 41.868e12, "J"),
    (["mH2O", "mWS", "mWC", "m H2O", "m w.c.", "mCE"], 1000 * GRAVITY, "Pa"),
    (["inH2O", "inwc", "in. w.g.", "in WC"], 25.4 * GRAVITY, "Pa"),
    (["psia", "psi", "PSI"], 6894.757, "Pa"),
    (["bara", "bar(a)", "bar a", "Bar"], 1e5, "Pa"),
    (["at"], 1e4 * GRAVITY, "Pa"),
    (["mPas", "cP", "mPa·s"], 1e-3, "Pa s"),
    (["Nm"], 1, "J"),
    (["Mt", "MtCO2e"], 1e9, "kg"),
    (["ach", "ACH", "h-1", "h⁻¹"], 1 / 3600, "1/s"),
    (["°K", "degK", "deg K", "Kelvin"], 1, "K"),
    (["°R", "degR"], 5 / 9, "K"),
    (["°C", "deg C", "degrees Celsius", "degree_Celsius", "℃", "oC", "°c"], 1, "degC"),
    (["hrs", "hours", "Hr"], 3600, "s"),
    (["yrs", "years", "a"], 365 * 86400, "s"),
    (["W/m²", "W m-2", "Wm-2", "W/m^2", "W m^-2", "W·m⁻²", "W.m-2", "w/m2", "W m−2"], 1, "W/m2"),  # noqa: RUF001
    (["W/(m²·K)", "W m-2 K-1", "W/m2°C", "W/m2C", "W/(m2 K)", "W/m^2-K"], 1, "W/m2/K"),
    (["kJ/hm2K", "kJ/h-m2-K"], 1 / 3.6, "W/m2/K"),
    (["Btu/hr-ft2-F", "Btu/(h ft2 °F)"], 5.678264, "W/m2/K"),
    (["W/mK", "W/(mK)"], 1, "W/m/K"),
    (["mK/W"], 1, "m K/W"),
    (["Btu/hft2F", "Btu/(hft²°F)"], 5.678264, "W/m2/K"),
    (["wt%", "vol%", "% vol", "%RH", "% rh"], 0.01, "1"),
    (["ks"], 1000, "s"),
    (["tpd"], 1000 / 86400, "kg/s"),
    (["mmCE", "mmWS", "kp/m2"], GRAVITY, "Pa"),
    (["EUR/month", "€/mo", "EUR per month"], 12, "1/year"),
    (["EUR/kWa", "€/(kW a)"], 1, "1/kW/year"),
    (["ms-1", "m s-1"], 1, "m/s"),
    (["EUR/MWh", "€/MWh", "Euro per MWh", "k€/GWh"], 1e-3, "1/kWh"),
    (["ct/kWh", "c/kWh", "p/kWh", "¢/kWh", "öre/kWh", "€ct/kWh", "cents/kWh"], 0.01, "1/kWh"),
]


@pytest.mark.parametrize(("spellings", "size", "reference"), SPELLINGS, ids=lambda x: str(x)[:12])
def test_a_spelling_is_read_alone_and_after_a_number(spellings, size, reference):
    known = parse_unit(reference)
    for spelling in spellings:
        number = parse(f"7 {spelling}")
        assert isinstance(number, Number), spelling
        for unit in (parse_unit(spelling), number.unit):
            assert unit.dimension == known.dimension, spelling
            assert unit.scale == pytest.approx(size * known.scale, rel=1e-6), spelling
            assert (unit.is_temperature, unit.doubt) == (known.is_temperature, ""), spelling


def test_every_listed_name_is_read_or_explained():
    assert all(parse_unit(name).scale > 0 for name in TRADE_UNITS)
    for name in AMBIGUOUS_NAMES:
        with pytest.raises(BadValueError, match=r"Write|Give"):
            parse(f"3 {name}")


@pytest.mark.parametrize("name", ["dpm", "ppb_", "kd", "mh", "Pm", "cd_", "ca", "fl", "pu", "Ym"])
def test_no_prefix_makes_a_unit_out_of_other_letters(name):
    with pytest.raises(BadValueError, match="is not a unit"):
        parse_unit(name)


def reported(value, unit=None, variables=None, **components):
    entry = {"value": value} | ({"unit": unit} if unit else {})
    deck = trnpy.Deck(
        components=components or {"block": block()},
        variables=variables or {},
        report={"x": entry},
        simulation={"duration": "1 d"},
    )
    result = trnpy.run(deck)
    return result.report["x"], result.units["x"], result.warnings


def test_a_minus_between_like_quantities_stays_a_subtraction():
    assert reported("5 m-2 m")[0] == 3
    assert reported("3 kW h-1 kWh", "kWh")[0] == pytest.approx(2)
    assert reported("2 h-30 min", "min")[0] == pytest.approx(90)


def test_a_variable_wins_over_a_name_of_the_trade():
    assert reported("6 kg/TR/p", variables={"TR": 2, "p": 3})[:2] == (1, "kg")


def test_normal_cubic_metres_stay_what_they_are():
    gas = {"type": "Schedule", "unit": "Nm3/h", "values": [2]}
    assert reported("total(gas.value)", gas=gas) == (pytest.approx(48), "Nm3", [])
    assert reported("total(gas.value) * 10 kWh/Nm3", "kWh", gas=gas)[0] == pytest.approx(480)
    with pytest.raises(trnpy.DeckError, match="amount of gas"):
        reported("total(gas.value)", "m3", gas=gas)


@pytest.mark.parametrize(
    ("written", "unit", "advice"),
    [("2 ton", "kg", "t for 1000 kg"), ("5 mW", "W", "MW for a million"), ("9 kt", "m/s", "kn")],
)
def test_a_doubtful_unit_is_read_with_a_warning(written, unit, advice):
    (warning,) = reported(written, unit)[2]
    assert warning.startswith("report.x")
    assert advice in warning
    assert not reported("60 mW/m2")[2]


@pytest.mark.parametrize(
    ("unit", "values", "words"),
    [
        ("kg/s", [40, 60, "90 kg/h"], "40 kg/s, not 40 kg/h"),
        ("W", ["2 kW", 0, 3], "3 W, not 3 kW"),
        ("degC", [0, "50 degF"], "0 degC, not 0 degF"),
        ("degC", [20, "300 K"], "20 degC, not 20 K"),
        ("1", [20, "50 %"], "20, not 20 %"),
        ("1", [1, 0.2, "50 %"], None),
        ("W", [0, "2 kW"], None),
        ("kW", [1, "2 kW"], None),
    ],
)
def test_a_unit_in_a_list_that_may_be_meant_for_all(unit, values, words):
    warnings = reported("max(s.value)", s={"type": "Schedule", "unit": unit, "values": values})[2]
    assert [each.startswith("s.values") and words in each for each in warnings] == [True] * bool(
        words
    )


@pytest.mark.parametrize("written", ["[4, 6] kW", "'[4, 6] kW'", "4, 6, 8 kW"])
def test_a_unit_after_a_list_is_refused_with_the_right_form(tmp_path, written):
    entry = f"  s:\n    type: Schedule\n    unit: W\n    values: {written}\n"
    (tmp_path / "deck.yaml").write_text(f"trnpy: 1\ncomponents:\n{entry}")
    with pytest.raises(trnpy.DeckError, match=r"line 6.*a unit after each value"):
        trnpy.run(tmp_path / "deck.yaml")


def test_a_point_in_money_that_may_mark_thousands():
    for written in ("14.500 EUR", "€14.500", "14.500 EUR/kW * 1 kW"):
        found, _, (warning,) = reported(written)
        assert found == pytest.approx(14.5)
        assert "write 14500" in warning
    for written in ("14.50 EUR", "0.300 EUR/kWh", "1.729 EUR/L", "1.080 USD/EUR", "1.500 m"):
        assert not reported(written)[2]


def grid(**entries):
    return {"type": "Grid", "demand": "2 kW", **entries}


@pytest.mark.parametrize(
    "price",
    [
        *(0.25, "0.25/kWh", "25 ct/kWh", "250 EUR/MWh", "0.25 €/kWh", "$0.25/kWh", "€0,25/kWh"),
        *("CHF 0.25 per kWh", "25 p/kWh", "0.2 EUR/kWh + 5 ct/kWh", "2.5 SEK/kWh * 0.1 EUR/SEK"),
    ],
)
def test_a_price_in_any_spelling(price):
    bill, _, warnings = reported("total(grid.cost)", grid=grid(import_price=price))
    assert (bill, warnings) == (pytest.approx(12), [])


@pytest.mark.parametrize(
    ("unit", "values"), [("1", [0.1, 0.4]), ("1/kWh", [0.1, 0.4]), ("EUR/MWh", [100, 400])]
)
def test_a_tariff_from_a_schedule(unit, values):
    parts = {
        "tariff": {"type": "Schedule", "unit": unit, "values": values},
        "grid": grid(import_price="tariff.value", daily_charge="730 EUR/year"),
    }
    assert reported("total(grid.cost)", "ct", **parts)[0] == pytest.approx(1400)
    assert reported("mean(grid.import_price)", **parts)[0] == pytest.approx(0.25)
    assert reported("mean(grid.import_price)", "EUR/MWh", **parts)[0] == pytest.approx(250)
    assert reported("mean(grid.import_price > 30 ct/kWh)", **parts)[0] == pytest.approx(0.5)
    paid = "total(grid.import_price * grid.imported)"
    assert reported(paid, "EUR", **parts)[0] == pytest.approx(12)
    assert reported(f"{paid} / 1 kWh", **parts)[0] == pytest.approx(12)


def test_money_in_economics_and_overrides():
    deck = trnpy.Deck(
        variables={"price": "20 ct/kWh", "outlay": "$900"},
        components={"grid": grid(import_price="price")},
        report={"bill": "total(grid.imported) * price * 1 USD"},
        economics={"investment": "outlay + 100", "fuel_savings": "total(grid.cost)"}
        | {"years": 10, "discount_rate": 0},
        simulation={"duration": "1 d"},
    )
    result = trnpy.run(deck, {"price": 10, "outlay": 1900})
    assert (result.report["bill"], result.units["bill"]) == (pytest.approx(4.8), "USD")
    assert result.report["life_cycle_savings"] == pytest.approx(10 * 365 * 4.8 - 2000)
    with pytest.raises(trnpy.DeckError, match="different currencies"):
        trnpy.run(deck, {"grid.import_price": "90 EUR/MWh"})


@pytest.mark.parametrize(
    ("value", "unit", "prices"),
    [
        ("1 EUR + 1 USD", None, {}),
        ("max(1 GBP, 1 $)", None, {}),
        ("1 EUR", "CHF", {}),
        ("total(grid.cost)", "USD", {"import_price": "0.3 EUR/kWh"}),
        ("total(grid.cost) + 5 USD", None, {"import_price": "0.3 EUR/kWh"}),
        ("total(grid.cost)", None, {"import_price": "0.3 EUR/kWh", "export_price": "5 p/kWh"}),
    ],
)
def test_two_currencies_do_not_mix(value, unit, prices):
    with pytest.raises(trnpy.DeckError, match="different currencies"):
        reported(value, unit, grid=grid(**prices))


def test_what_is_yearly_in_economics_may_say_so():
    def figures(**entries):
        deck = trnpy.Deck(
            variables={"upkeep": "4 EUR/(m2 a) * 10 m2"},
            components={"grid": grid()},
            economics={"investment": 3000, "years": 15, **entries},
            simulation={"duration": "1 d"},
        )
        return trnpy.run(deck).report

    plain = {"fuel_savings": 450.5, "running_cost": 40, "energy": 2000, "discount_rate": 0.03}
    yearly = {"fuel_savings": "450,5 €/a", "running_cost": "upkeep", "energy": "2 MWh per year"}
    assert figures(**yearly, discount_rate="3 %/yr") == pytest.approx(figures(**plain))
    for slip in ({"energy": "2 kW"}, {"investment": "3000 EUR/a"}):
        with pytest.raises(trnpy.DeckError, match="must be"):
            figures(**plain | slip)
    with pytest.raises(trnpy.DeckError, match="no separators"):
        figures(**plain, incentives="1 200 EUR")


def test_a_bill_in_another_currency():
    parts = {"grid": grid(import_price="0.25 EUR/kWh")}
    assert reported("total(grid.cost) * 11 SEK/EUR", "SEK", **parts)[0] == pytest.approx(132)


def test_a_price_of_the_wrong_thing():
    assert "a price in 1/kWh" in refusal({"grid": grid(import_price="90 EUR/kW")})
    assert "such as 1/kWh" in refusal({"grid": grid(import_price="0.3/kWh - 0.1")})


def test_a_declared_price_reaches_another_process():
    assert parse_unit(pickle.loads(pickle.dumps(trnpy.price_per("d")))).price_unit == parse_unit(
        "1/d"
    )


def kelvins(*values):
    return {"type": "Schedule", "unit": "K", "values": list(values)}


@pytest.mark.parametrize(
    ("value", "unit", "expected"),
    [
        ("mean(air.value)", None, 283.15),
        ("mean(air.value)", "degC", 10),
        ("max(air.value + 2 K)", "degF", 62.6),
        ("mean(air.value - 273.15 K)", None, 10),
        ("mean(0 degC + (air.value - 273.15 K))", None, 10),
        ("mean(0 degC + air.value - 273.15 K)", None, 10),
        ("mean(air.value - 4 degC)", None, 6),
        ("mean(18 degC - air.value)", "K", 8),
        ("mean(100 W/K * (18 degC - air.value))", "W", 800),
        ("total(max(12 degC - air.value, 0))", "K d", 3.5),
        ("mean((air.value + 20 degC) / 2)", None, 15),
        ("mean(air.value < 10 degC)", None, 0.5),
        ("mean(max(air.value, 10 degC))", None, 12.5),
        ("mean(kelvin(air.value))", None, 283.15),
        ("mean(air.value * 2 W/K)", None, 566.3),
    ],
)
def test_a_signal_in_kelvin(value, unit, expected):
    found, _, warnings = reported(value, unit, air=kelvins(278.15, 288.15))
    assert (found, warnings) == (pytest.approx(expected), [])


def test_kelvin_from_data_a_table_and_a_constant_is_a_temperature(tmp_path):
    (tmp_path / "air.csv").write_text("time,air\n2019-05-01 00:00,280\n2019-05-01 01:00,280\n")
    axis = {"points": [0, 1], "at": 0.5}
    sources = {
        "data": {"type": "DataReader", "file": tmp_path / "air.csv", "column": "air", "unit": "K"},
        "table": {"type": "LookupTable", "unit": "K", "axes": {"x": axis}, "values": [270, 290]},
    }
    wires = {"a": "data.value", "b": "table.value", "c": "280 K"}
    blocks = {name: block(temp_ambient=wire) for name, wire in wires.items()}
    report = {name: f"mean({name}.temp_ambient)" for name in wires}
    found = simulate(sources | blocks, report=report).report
    assert list(found.values()) == pytest.approx([6.85] * 3)


@pytest.mark.parametrize(
    ("values", "wire"),
    [([5], "air.value"), ([280, 0], "air.value"), ([280], "air.value - 273.15 K")],
)
def test_differences_do_not_become_temperatures(values, wire):
    message = refusal({"air": kelvins(*values), "block": block(temp_ambient=wire)})
    assert "If x is a difference, add it to a temperature" in message


def test_a_large_difference_keeps_its_meaning_with_a_warning():
    found, unit, (warning,) = reported("mean(565 degC - air.value)", air=kelvins(275))
    assert (found, unit) == (pytest.approx(290), "degC")
    assert "is taken as a difference" in warning


@pytest.mark.parametrize(
    ("name", "number", "unit"),
    [("kn", 1852 / 3600, "m/s"), ("mmHg", 101325 / 760, "Pa"), ("kilopond", 9.80665, "N")],
)
def test_a_unit_on_which_the_releases_of_pint_differ(name, number, unit):
    assert parse_unit(name).dimension == parse_unit(unit).dimension
    assert parse_unit(name).scale == pytest.approx(number)
