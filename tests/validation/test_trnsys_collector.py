"""A year of a TRNSYS collector, from the Modelica IBPSA library, with its inlet and flow."""

import numpy as np
import pytest
from support import shared_file, simulate


@pytest.mark.parametrize("circumsolar", ["roof.poa_circumsolar", 0], ids=["beam", "diffuse"])
def test_irradiation_and_heat(circumsolar):
    lines = shared_file("reference/trnsys_collector_year.txt").read_text("utf-8").splitlines()
    table = np.loadtxt([line for line in lines if line.strip()[:1].isdigit()])
    _, inlet, outlet, plane, flow = table[-35040:].T
    heat = flow * 4190 * (outlet - inlet)
    weather = shared_file("weather/epw_sanfrancisco_tmy3.epw")
    components = {
        "weather": {"type": "Weather", "file": str(weather)},
        "roof": {"type": "Surface", "inputs_from": "weather", "tilt": 45, "sky": "hdkr"},
        "inlet": {"type": "Schedule", "unit": "degC", "values": inlet, "period": "1 year"},
        "flow": {"type": "Schedule", "unit": "kg/s", "values": flow, "period": "1 year"},
        "source": {"type": "FluidSource", "cp": 4190, "temp": "inlet.value", "flow": "flow.value"},
        "collector": {
            "type": "Collector",
            "inputs_from": ["roof", "weather"],
            "area": 5,
            "temp_basis": "inlet",
            "eta0": 0.8,
            "a1": 3.6111,
            "b0": 0.2,
            "poa_circumsolar": circumsolar,
            "test_flow": "40 kg/h/m2",
            "test_cp": 4190,
        },
        "sink": {"type": "FluidSink"},
    }
    record = ["roof.poa_global", "collector.gain"]
    chains = ["source -> collector -> sink"]
    found = simulate(components, chains, None, record, duration="1 year", step="15 min").series
    print(f"kWh/m2, kWh: {(found.sum() / 4000).round(1).tolist()}, TRNSYS", end=" ")
    print(f"{plane.sum() / 4000:.1f}, {heat.sum() / 4000:.1f}")
    assert found["roof.poa_global"].sum() == pytest.approx(plane.sum(), rel=0.005)
    assert found["collector.gain"].sum() == pytest.approx(heat.sum(), rel=0.01)
    assert np.corrcoef(found["collector.gain"], heat)[0, 1] > 0.999
