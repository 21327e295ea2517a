"""Chains of operators have no limit on their length."""

import math
import random

import dck
import pytest
from parts import block
from support import refusal, simulate

import trnpy

LOSS = "block.loss / 1 W"


def random_chain(operators, low, high, count=1500):
    draw = random.Random(1)
    return [(draw.choice(operators), draw.uniform(low, high)) for _ in range(count)]


def test_a_sum_of_many_components_feeds_an_input():
    loads = {f"h{i}": {"type": "ElectricLoad", "demand": i} for i in range(120)}
    grid = {"type": "Grid", "demand": " + ".join(f"{name}.power" for name in loads)}
    result = simulate(loads | {"grid": grid}, record=["grid.demand"])
    assert result.series["grid.demand"].iloc[0] == pytest.approx(119 * 120 / 2)


def test_long_chains_keep_their_meaning():
    terms, factors = random_chain("+-", 0, 1), random_chain("*/", 0.9, 1.1)
    report = {
        "x": f"final({LOSS})",
        "sum": "final(0 W" + "".join(f" {op} {n} * block.loss" for op, n in terms) + ") / 1 W",
        "of_figures": "0" + "".join(f" {op} {n} * x" for op, n in terms),
        "product": f"final({LOSS}" + "".join(f" {op} {n}" for op, n in factors) + ")",
        "lowest": "min(" + ", ".join(f"x + {n}" for _, n in terms) + ")",
        "all": " and ".join(["x"] * 1500),
        "not_all": " and ".join(["x"] * 700 + ["0"] + ["x"] * 700),
        "any": " or ".join(["0"] * 1500 + ["x"]),
    }
    found = simulate({"block": block()}, report=report, record=[]).report
    x, total = found["x"], sum(n if op == "+" else -n for op, n in terms)
    assert x != 0
    assert found["sum"] == pytest.approx(total * x, rel=1e-11)
    assert found["of_figures"] == pytest.approx(total * x, rel=1e-11)
    product = math.prod(n if op == "*" else 1 / n for op, n in factors)
    assert found["product"] == pytest.approx(product * x, rel=1e-11)
    assert found["lowest"] == pytest.approx(x + min(n for _, n in terms))
    assert (found["all"], found["not_all"], found["any"]) == (1, 0, 1)


def test_a_long_sum_of_temperatures_is_a_temperature_once_divided():
    report = {"many": "final((" + " + ".join(["block.temp"] * 300) + ") / 300)"}
    result = simulate({"block": block()}, report=report)
    assert result.report["many"] == pytest.approx(result.final["block.temp"])
    assert result.units["many"] == "degC"


def test_variables_can_make_a_formula_deeper_than_the_stack():
    variables = {"v0": "block.loss"}
    for level in range(1, 16):
        variables[f"v{level}"] = f"v{level - 1}" + " + block.loss" * 90
    deck = trnpy.Deck(
        variables=variables,
        components={"block": block(), "grid": {"type": "Grid", "demand": "v15"}},
        report={"one": "total(block.loss)", "all": "total(v15)"},
        simulation={"duration": "1 h"},
    )
    report = trnpy.run(deck).report
    assert report["all"] == pytest.approx((1 + 15 * 90) * report["one"])


def test_a_trnsys_equation_may_be_long(tmp_path):
    text = dck.equations(x="+".join(["TIME"] * 1200) + "-TIME" * 200, y="1000*TIME")
    table = dck.printed(tmp_path, text, "x y")
    assert table[:, -2] == pytest.approx(table[:, -1]) and table[-1, -1] == 1000


def test_a_message_leaves_out_the_middle_of_a_long_expression():
    for heat in (" + ".join(["1 kg"] * 500), " + ".join(["1 W"] * 500) + " +"):
        assert len(refusal({"block": block(heat=heat)})) < 400
