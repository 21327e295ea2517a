"""What the report shows as entering and leaving a system."""

import pytest
from parts import block
from support import simulate

import trnpy
from trnpy.results.energy_flows import boundary_flows
from trnpy.results.report.chart_data import sankey


@pytest.mark.parametrize(
    ("heat", "share", "extra"),
    [
        ("first.loss", 1, 0),
        ("max(first.loss, 0 W)", 1, 0),
        ("first.loss + 0.1 kW", 1, 100),
        ("10 W + first.loss / 4", 0.25, 10),
        ("0.3 * first.loss", 0.3, 0),
    ],
)
def test_heat_that_is_handed_on_stays_inside(heat, share, extra):
    parts = {"first": block(), "second": block(heat=heat)}
    result = simulate(parts, report={name: f"total({name}.loss)" for name in parts})
    expected = {
        "first.loss": (share - 1) * result.report["first"],
        "second.heat": extra * 3600,
        "second.loss": -result.report["second"],
    }
    found = {name: months.sum() for name, months in boundary_flows(result._energy).items()}
    assert found == pytest.approx({name: joules for name, joules in expected.items() if joules})


def test_outdoor_air_brings_no_heat_of_its_own():
    result = trnpy.run("ventilation_preheat", {"simulation.duration": "9 d"})
    terms = {name: months.sum() for name, months in boundary_flows(result._energy).items()}
    assert not any("intake" in name for name in terms)
    assert terms["fluid of circuit 1"] < 0


def test_what_a_diverter_delivers_is_the_heat_of_its_element():
    result = trnpy.run("pv_heat_pump", {"simulation.duration": "9 d"})
    assert "diverter.delivered" in [term["name"] for term in result._energy["terms"]]
    assert not {"diverter.delivered", "tank.element.heat"} & set(boundary_flows(result._energy))


def test_a_part_of_a_signal_does_not_go_by_the_name_of_the_whole():
    parts = {"first": block(), "second": block(heat="first.loss + 250 W")}
    result = simulate(parts, report={"whole": "total(second.heat)"})
    drawn = sankey(result)
    names = [node["name"] for node in drawn["nodes"]]
    assert "second.heat" not in names and result.report["whole"] > 260 * 3600
    (amount,) = (n for start, _, n in drawn["links"] if names[start] == "rest of second.heat")
    assert (amount, drawn["unit"]) in ((pytest.approx(250), "Wh"), (pytest.approx(0.25), "kWh"))
