"""Ports of a user's own: further signals, signals that travel upstream, and conserved flows."""

import pytest
from pytest import approx
from support import refusal, simulate

import trnpy
from trnpy import Component, ConservedFlow, Inlet, Input, Outlet, Output, Parameter, Port, State

SALT = ConservedFlow("salt", "g/s", "flow", "salinity")
HYDROGEN = ConservedFlow("hydrogen", "kg/s", "flow")


def hand_on(inlet, outlet):
    outlet.temp, outlet.flow, outlet.cp = inlet.temp, inlet.flow, inlet.cp


class BrineInlet(Inlet, conserves=[SALT], passes_through=["salinity"]):
    salinity = Input("g/kg", default=0.0)


class BrineOutlet(Outlet, conserves=[SALT], passes_through=["salinity"]):
    salinity = Output("g/kg")


class Sea(Component):
    outlet = BrineOutlet()

    def evaluate(self):
        outlet = self.outlet
        outlet.temp, outlet.flow, outlet.cp, outlet.salinity = 20.0, 0.1, 4182.0, 35.0


class SaltFilter(Component):
    leak = Parameter(default=0.0)
    inlet = BrineInlet()
    outlet = BrineOutlet()
    caught = State("kg", initial=0.0, balances={"salt": "stored"})

    def evaluate(self):
        hand_on(self.inlet, self.outlet)
        self.outlet.salinity = 0.2 * self.inlet.salinity

    def derivatives(self):
        self.ddt.caught = (0.8 - self.leak) * 1e-3 * self.inlet.flow * self.inlet.salinity


class PlainPassage(Component):
    inlet = Inlet()
    outlet = Outlet()

    def evaluate(self):
        hand_on(self.inlet, self.outlet)


def types(**names):
    return {name: {"type": each} for name, each in names.items()}


BRINE = types(sea="Sea", pipe="PlainPassage", filter="SaltFilter", end="FluidSink")
BRINE_CHAIN = ["sea -> pipe -> filter -> end"]


def test_salt_passes_a_plain_component_and_is_balanced(tmp_path):
    result = simulate(BRINE, BRINE_CHAIN)
    assert result.warnings == []
    salt = result.other_balances["salt"]
    assert list(salt.index) == ["filter"] and salt.attrs["unit"] == "kg"
    assert salt.loc["filter", ["in", "stored"]].tolist() == approx([0.8 * 0.0035 * 3600] * 2)
    result.save(tmp_path)
    loaded = trnpy.load_result(tmp_path).other_balances["salt"]
    assert loaded.equals(salt) and loaded.attrs == salt.attrs
    assert "Salt balance" in (tmp_path / "report.html").read_text("utf-8")


def test_a_leak_of_salt_is_found():
    leaking = BRINE | {"filter": {"type": "SaltFilter", "leak": 0.1}}
    (warning,) = simulate(leaking, BRINE_CHAIN).warnings
    assert "filter: the salt balance does not close. 1.26 kg vanished" in warning
    reading = trnpy.probe(SaltFilter, leak=0.1, inlet={"flow": 1, "salinity": 10})
    assert reading.other_balances["salt"]["residual"] == approx(1e-3)


def test_a_stream_without_a_source_of_salt_is_refused():
    fresh = BRINE | {"sea": {"type": "FluidSource", "temp": 20, "flow": 0.1}}
    assert "needs 'salinity', but its stream comes from 'sea.outlet'" in refusal(fresh, BRINE_CHAIN)


def test_salt_that_passes_a_tank_with_another_stream_warns():
    heights = {"inlet_height": 0, "outlet_height": 1}
    tank = {"type": "Tank", "volume": 1, "ua": 1, "temp_ambient": 20}
    parts = BRINE | {
        "pipe": tank | {"ports": {"brine": heights, "fresh": heights}},
        "tap": {"type": "FluidSource", "temp": 20, "flow": 0.1},
        "drain": {"type": "FluidSink"},
    }
    chains = ["sea -> pipe.brine -> filter -> end", "tap -> pipe.fresh -> drain"]
    (warning,) = simulate(parts, chains).warnings
    assert "'salinity' is carried through 'pipe' unchanged" in warning


def test_a_conserved_flow_in_another_unit_than_its_signals_is_refused():
    class Wrong(Inlet, conserves=[ConservedFlow("salt", "kg/s", "flow", "salinity")]):
        salinity = Input("g/kg", default=0.0)

    with pytest.raises(TypeError, match=r"in kg/s, but the product .* kg/s \* g/kg"):
        Wrong()


class HydrogenInlet(Port, side="inlet", conserves=[HYDROGEN]):
    flow = Input("kg/s")


class HydrogenOutlet(Port, side="outlet", conserves=[HYDROGEN]):
    flow = Output("kg/s")


class OxygenInlet(Port, side="inlet", conserves=[ConservedFlow("oxygen", "kg/s", "flow")]):
    flow = Input("kg/s")


class CooledCell(Component):
    inlet = Inlet()
    outlet = Outlet()
    gas = HydrogenOutlet()
    made = Output("kg/h", balances={"hydrogen": "in"})

    def evaluate(self):
        hand_on(self.inlet, self.outlet)
        self.made, self.gas.flow = 3.6, 1e-3


class GasBottle(Component):
    inlet = HydrogenInlet()
    mass = State("kg", initial=0.0, balances={"hydrogen": "stored"})

    def derivatives(self):
        self.ddt.mass = self.inlet.flow


class OxygenBottle(Component):
    inlet = OxygenInlet()


class MislabelledBottle(GasBottle):
    mass = State("m3", initial=0.0, balances={"hydrogen": "stored"})


PLANT = types(sea="Sea", cell="CooledCell", end="FluidSink", bottle="GasBottle")
PLANT_CHAINS = ["sea -> cell", "cell.outlet -> end", "cell.gas -> bottle"]


def test_a_port_that_carries_no_fluid(tmp_path):
    result = simulate(PLANT, PLANT_CHAINS)
    assert result.warnings == []
    assert result.final["bottle.mass"] == approx(3.6)
    assert result.other_balances["hydrogen"]["in"].to_dict() == approx({"cell": 3.6, "bottle": 3.6})
    result.save(tmp_path)


@pytest.mark.parametrize(
    ("bottle", "message"),
    [
        ("OxygenBottle", "carry different things (hydrogen, oxygen)"),
        ("FluidSink", "carry different things (cp, temp)"),
        ("MislabelledBottle", "its unit must be kg or a like one, not m3"),
    ],
)
def test_unlike_ports_and_terms_are_refused(bottle, message):
    assert message in refusal(PLANT | types(bottle=bottle), PLANT_CHAINS)


def test_a_required_input_of_a_port_needs_a_connection_or_a_value():
    assert trnpy.probe(GasBottle, inlet={"flow": 2}).derivatives == {"mass": 2}
    with pytest.raises(trnpy.DeckError, match="Connect the port, or give it one"):
        trnpy.probe(GasBottle)


def pressure_line(received, sent=None, **keywords):
    """A fan that reads the pressure that a nozzle sends upstream."""

    class FanOutlet(Outlet, **keywords):
        pressure = received

    class NozzleInlet(Inlet, **keywords):
        pressure = sent or Output("Pa")

    sends = isinstance(NozzleInlet.pressure, Output)

    class BackPressureFan(Component):
        outlet = FanOutlet()
        seen = Output()

        def evaluate(self):
            self.outlet.temp, self.outlet.flow, self.outlet.cp = 20.0, 0.1, 4182.0
            if isinstance(received, Output):
                self.outlet.pressure = 5.0
            self.seen = -1.0 if self.outlet.pressure is None else self.outlet.pressure

    class BackPressureNozzle(Component):
        inlet = NozzleInlet()

        def evaluate(self):
            if sends:
                self.inlet.pressure = 1e5 * self.inlet.flow**2

    return types(fan=BackPressureFan, nozzle=BackPressureNozzle)


def run_in_python(components, connections):
    deck = trnpy.Deck(
        components=components, connections=connections, simulation={"duration": "1 h"}
    )
    result = trnpy.run(deck, compile=False)
    return result.series["fan.seen"].iloc[-1], result.warnings


@pytest.mark.parametrize(
    ("received", "expected"),
    [
        (Input("Pa", default=0.0), 1000),
        (Input("Pa"), 1000),
        (Input("Pa", default=None), 1000),
        (Input("kPa", default=0.0), 1),
    ],
)
def test_a_signal_travels_upstream(received, expected):
    assert run_in_python(pressure_line(received), ["fan -> nozzle"]) == (approx(expected), [])


def test_it_travels_through_a_subsystem_and_past_a_plain_component():
    line = pressure_line(Input("Pa", default=0.0), passes_through=["pressure"])
    inner = trnpy.Deck(
        components=types(pipe="PlainPassage") | {"nozzle": line["nozzle"]},
        connections=["pipe -> nozzle"],
        ports={"supply": {"inlet": "pipe"}},
    )
    components = {"fan": line["fan"], "branch": {"type": inner}}
    assert run_in_python(components, ["fan -> branch"]) == (approx(1000), [])


def test_it_cannot_pass_a_plain_component_unless_its_port_says_so():
    line = pressure_line(Input("Pa", default=0.0)) | types(pipe="PlainPassage")
    assert "carry different things (pressure)" in refusal(line, ["fan -> pipe -> nozzle"])


@pytest.mark.parametrize(
    ("received", "sent", "message"),
    [
        (Input("Pa", default=0.0), Input("Pa", default=0.0), "nor 'fan.outlet' sends 'pressure'"),
        (Output("Pa"), Output("Pa"), "so neither receives it"),
        (Input(default=0.0), Output("Pa"), "arrives unconverted"),
    ],
)
def test_a_signal_that_cannot_arrive_gives_a_warning(received, sent, message):
    _, (warning,) = run_in_python(pressure_line(received, sent), ["fan -> nozzle"])
    assert message in warning


def test_ports_that_are_wired_by_hand():
    line = pressure_line(Input("Pa", default=0.0))
    line["nozzle"]["inlet"] = {"flow": "fan.outlet.flow"}
    line["fan"]["outlet"] = "open"
    seen, (warning,) = run_in_python(line, [])
    assert seen == 0 and "{pressure: nozzle.inlet.pressure}" in warning
    line["fan"]["outlet"] = {"pressure": "nozzle.inlet.pressure"}
    assert run_in_python(line, []) == (approx(1000), [])


def test_a_moist_port_counts_once_in_the_mass_balance():
    class Leak(Component):
        air = trnpy.MoistPortPair()

        def evaluate(self):
            hand_on(self.air.inlet, self.air.outlet)
            self.air.outlet.flow, self.air.outlet.humidity_ratio = 0.75, 0.0

    assert "0.25 kg/s more" in trnpy.probe(Leak, air={"inlet": {"flow": 1}}).warnings[0]


def test_mistakes_in_a_port_class_are_refused():
    class Sideless(Port):
        flow = Input()

    class Unsalted(Inlet, conserves=[SALT]):
        pass

    for make, message in (
        (Sideless, "needs a side"),
        (Unsalted, "no such Input or Output"),
        (lambda: ConservedFlow("energy", "kg/s", "flow"), "must be W"),
        (lambda: ConservedFlow("energy", "kW", "flow", "cp", "temp"), "three signals"),
    ):
        with pytest.raises(TypeError, match=message):
            make()
