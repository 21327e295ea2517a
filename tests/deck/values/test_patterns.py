"""Patterns of names in sums, in `record` and in array inputs."""

import pytest
from parts import block

import trnpy
from trnpy import Component, Deck, DeckError, Input, Output

TANK = {
    "type": "Tank",
    "volume": 0.3,
    "ua": 2,
    "temp_ambient": 20,
    "nodes": 3,
    "initial": {"temp": [60, 50, 10]},
    "heaters": {
        "upper": {"power": 100, "temp_set": 90, "height": 0.5},
        "lower": {"power": 30, "temp_set": 90, "height": 0.5},
    },
}


class Meter(Component):
    readings = Input("kW", size=3, default=0)
    power = Output("kW")

    def evaluate(self):
        self.power = self.readings[0] + 10 * self.readings[1] + 100 * self.readings[2]


def street(**sections):
    """Three houses that draw 1, 2 and 10 W, in no order."""
    houses = {f"house{n}": {"type": "ElectricLoad", "demand": n} for n in (10, 1, 2)}
    components = houses | sections.pop("components", {})
    return Deck(components=components, simulation={"duration": "1 h"}, **sections)


def run(deck):
    return trnpy.run(deck, compile=False)


def at_start(expression, **sections):
    return run(street(report={"x": f"initial({expression})"}, **sections)).report["x"]


def refusal(deck):
    with pytest.raises(DeckError) as caught:
        run(deck)
    return str(caught.value)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [
        ("sum(house*.power)", 13),
        ("2*sum( house1*.power )*.5", 11),
        ("sum(house*.power, 1 kW, house2.power)", 1015),
        ("mean(house*.power)", 13 / 3),
        ("min(house*.power)", 1),
        ("max(house*.power, 3 W)", 10),
        ("max(house2*.power)", 2),
        ("sum(h*_pv.power)", 7),
        ("sum(*.power)", 20),
        ("sum(tank.*.heat)", 130),
        ("sum(tank.*.power)", 130),
        ("mean(tank.temp[*])", 40),
        ("sum(tank.temp) / 3", 40),
        ("mean(t*.temp)", 40),
        ("min(t*.temp[-2])", 50),
    ],
)
def test_values(expression, expected):
    others = {"tank": TANK, "h1_pv": {"type": "ElectricLoad", "demand": 7}}
    assert at_start(expression, components=others) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("expression", "expected"),
    [("a*b", 6), ("a*.5", 1), ("a**b", 8), ("a*_b", 10), ("a_*b", 21), ("a*house2.power/1 W", 4)],
)
def test_arithmetic_is_never_a_pattern(expression, expected):
    variables = {"a": 2, "b": 3, "_b": 5, "a_": 7, "ab": 100, "a_b": 100}
    for text in (expression, f"sum({expression})", f"max({expression}, 0)"):
        assert at_start(text, variables=variables) == expected
    series = run(street(variables=variables, record=[expression])).series
    assert series.to_dict("list") == {expression: [expected]}


def test_a_forgotten_variable_does_not_make_a_product_a_pattern():
    deck = street(variables={"kmax": 1, "x": 2}, report={"y": "max(k*x, 0)"})
    assert "there is no variable 'k'" in refusal(deck)


def test_a_sum_feeds_an_input_and_counts_in_the_report():
    grid = {"grid": {"type": "Grid", "demand": "sum(house*.power)"}}
    report = {"used": "total(sum(house*.power))", "given": "total(grid.demand)"}
    result = run(street(components=grid, report=report))
    assert result.report == pytest.approx({"used": 13 * 3600, "given": 13 * 3600})
    assert result.warnings == []


def test_units_are_converted_and_an_array_takes_the_matches_in_natural_order():
    meter = {"meter": {"type": Meter, "readings": "house*.power"}}
    assert at_start("meter.power", components=meter) == pytest.approx(1021)
    assert at_start("sum(*.power)", components=meter) == pytest.approx(1034)


def test_a_star_does_not_reach_into_a_subsystem():
    flat = Deck(
        variables={"size": 1, "outer": None},
        components={"lamp": {"type": "ElectricLoad", "demand": "size * sum(outer.pow*)"}},
        signals={"power": "sum(*.power)"},
    )
    flats = {f"flat{n}": {"type": flat, "size": n, "outer": "house2"} for n in (3, 20)}
    assert at_start("sum(flat*.power)", components=flats) == 46
    assert at_start("sum(flat*.*.power)", components=flats) == 46
    assert at_start("sum(flat*.size)", components=flats) == 23
    everything = list(run(street(components=flats)).series)
    recorded = list(run(street(components=flats, record=["flat*"])).series)
    assert recorded[0] == "flat3.power"
    assert sorted(recorded) == sorted(name for name in everything if name.startswith("flat"))


def test_variables_and_entries_match_but_never_themselves():
    variables = {"roof_area": "3 m2", "wall_area": "4 m2", "all_area": "sum(*_area)"}
    report = {"cost_a": 1, "cost_b": {"value": 2}, "cost_all": "sum(cost_*)", "area": "all_area"}
    grid = {"grid": {"type": "Grid", "demand": "sum(*.demand)"}}
    deck = street(variables=variables, report=report | {"x": "mean(grid.demand)"}, components=grid)
    found = run(deck).report
    assert (found["cost_all"], found["area"], found["x"]) == pytest.approx((3, 7, 13))


def test_matching_an_output_of_the_same_component_gives_a_warning():
    blocks = {"b1": block(), "b2": block(heat="sum(b*.loss)")}
    (warning,) = run(street(components=blocks)).warnings
    assert "'b*.loss' also matches 'b2.loss', of this component itself" in warning
    blocks["b2"] = block(heat="losses", temp_ambient="mean(b*.temp)")
    assert run(street(components=blocks, signals={"losses": "sum(b*.loss)"})).warnings == []


def test_record():
    def columns(*record):
        return list(run(street(components={"tank": TANK}, record=list(record) or None)).series)

    assert columns("house*.power", "house1.power") == [f"house{n}.power" for n in (1, 2, 10)]
    assert columns("t*.temp[-1]", "*.*.heat") == [
        "tank.temp[-1]",
        "tank.lower.heat",
        "tank.upper.heat",
    ]
    assert columns("tank.temp[*]") == columns("t*.temp") == columns("tank.temp")
    assert sorted(columns("tank.*")) == sorted(n for n in columns() if n.startswith("tank."))
    assert sorted(columns("*")) == sorted(columns())


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        ("total(sum(huose*.power))", "no name like 'huose*'. The nearest name is 'house"),
        (
            "total(sum(house*.powr))",
            "'house*' has no name like 'powr'. The nearest name is 'power'",
        ),
        ("total(sum(house*))", "'house1' is no signal"),
        ("total(sum(tank.*))", "different kinds: 'tank."),
        ("total(house*.power)", "A pattern must be a whole argument"),
        ("total(sum(2 * house*.power))", "A pattern must be a whole argument"),
        ("total(tank.temp[*])", "A pattern must be a whole argument"),
        ("house*.power", "A pattern must be a whole argument"),
        ("total(sum(tank.temp[:]))", "write [*]"),
        ("total(sum(house*.power[0]))", "'house1.power' is a single value"),
        ("total(sum(t*.temp[3]))", "from tank.temp[0] to tank.temp[2]"),
        ("max(house*.power)", "you want: max(max(house*.power))"),
        ("sum(house*.power)", "you want: total(sum(house*.power))"),
    ],
)
def test_refusals(expression, message):
    assert message in refusal(street(components={"tank": TANK}, report={"x": expression}))


def test_a_parameter_may_sum_variables_but_not_signals():
    variables = {"ua_roof": "2 W/K", "ua_wall": "3 W/K"}
    blocks = {"b": block(ua="sum(ua_*)")}
    assert at_start("b.loss", components=blocks, variables=variables) == 100
    blocks = {"b": block(ua="sum(house*.power) / 1 K")}
    assert "known before the run" in refusal(street(components=blocks))


def test_patterns_survive_saving_and_can_be_overridden(tmp_path):
    grid = {"grid": {"type": "Grid", "demand": 0}}
    street(components=grid, record=["*.demand"]).save(tmp_path / "street.yaml")
    result = trnpy.run(tmp_path / "street.yaml", {"grid.demand": "sum(house*.power)"})
    result.save(tmp_path / "out")
    again = trnpy.run(trnpy.load_result(tmp_path / "out").deck)
    assert list(again.series.iloc[0]) == [13, 1, 2, 10]
    assert {link["start"] for link in again._outline["links"]} == {"house1", "house2", "house10"}
    with pytest.raises(DeckError, match="takes no pattern"):
        trnpy.run(again.deck, {"house*.demand": 5})


@pytest.mark.parametrize("record", ["[*.power]", "\n  - *.power", "[*_load]", "[*]", "*"])
def test_yaml_needs_quotes_around_a_leading_star(tmp_path, record):
    (tmp_path / "deck.yaml").write_text(f"trnpy: 1\nrecord: {record}\n", encoding="utf-8")
    with pytest.raises(DeckError, match="starts with \\* in quotes"):
        trnpy.load(tmp_path / "deck.yaml")


def test_data_are_summed_in_the_units_of_their_files(tmp_path):
    """A mean of 60 must not pass for a conversion from minutes."""
    deck = street(record=[], report={"x": {"value": "mean(mean(data*.value))", "unit": "W"}})
    for unit in ("W", "kW"):
        rows = "".join(f"2024-01-01 0{hour}:00,2\n" for hour in range(3))
        (tmp_path / f"{unit}.csv").write_text(f"time,load [{unit}]\n{rows}", encoding="utf-8")
        for n in range(30):
            deck.add(f"data_{unit}{n}", "DataReader", file=tmp_path / f"{unit}.csv", column="load")
    assert run(deck).report["x"] == pytest.approx(1001)
