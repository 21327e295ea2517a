"""Tanks. Their nodes count from the top."""

from itertools import accumulate, pairwise
from typing import Final

from trnpy.trnsys.connections import Inflow, Outflow
from trnpy.trnsys.types.base import Entry, Outputs, TypeTranslator
from trnpy.trnsys.values import (
    CONDUCTIVITY,
    CP,
    DENSITY,
    FLOW,
    POWER,
    TEMP,
    U_VALUE,
    ExpressionText,
    Value,
    is_number,
)

_MIN_DEAD_BAND: Final = 0.5  # K; without one, a heater would switch without end


class _StratifiedTank(TypeTranslator):
    """The base of the stratified tanks."""

    def port(self, position: int, cp: int, inlet_height: object, outlet_height: object) -> Entry:
        """Return a pair of ports, with the temperature in this input and the flow in the next."""
        heights = {"inlet_height": inlet_height, "outlet_height": outlet_height}
        return heights | {"inlet": self.inflow(position, cp), "outlet": Outflow()}

    def initial_temps(self, nodes: list[int]) -> Entry:
        """Return the initial temperatures, from these positions under DERIVATIVES."""
        temps = [self.initial_state(node, TEMP) for node in nodes]
        return {"temp": temps if len(set(temps)) > 1 else temps[0]}

    def total(self, parts: list[str]) -> Value:
        """Return the sum of the heat rates of these parts of the tank."""
        return Value(" + ".join(f"{self.name}.{part}.heat" for part in parts) or "0 W", POWER)


class HeatedTank(_StratifiedTank):
    """Type 4, the stratified tank with two heaters."""

    def outputs(self) -> Outputs:
        self.nodes = nodes = max(len(self.unit.derivatives), 1)
        self.require_counts(19 + nodes, 7, nodes)
        self.has_seeking_inlets = self.mode(1, "inlet mode", (1, 2)) == 2
        self.edges = self._edges()
        # Each heater's name, and the position of its first parameter.
        heaters = {f"heater_{n}": nodes + 2 + 5 * n for n in (1, 2)}
        self.heaters = {k: at for k, at in heaters.items() if self.parameter(at + 4) != "0"}
        name = self.name
        self.builder.running_totals.add(f"{name}.stored")
        temps = " + ".join(f"{self.initial_state(node, 'K')}" for node in self._initial_nodes())
        at_start = f"{name}.volume * {name}.density * {name}.cp * ({temps}) / {nodes}"
        return {
            **self.outlet_outputs(1, "source.outlet"),
            **self.outlet_outputs(3, "load.outlet"),
            5: self.own_signal("loss", POWER),
            6: Value(f"-{name}.load.heat", POWER),
            7: Value(f"{name}.stored - {at_start}", "kJ"),
            8: self.total(list(self.heaters)),
            **{8 + n: self.total([k] * (k in self.heaters)) for n, k in enumerate(heaters, 1)},
            11: self.own_signal("source.heat", POWER),
            12: self.own_signal("temp_mean", TEMP),
            **{
                11 + node: self.own_signal(f"temp[{int((1 - self._height(node)) * nodes)}]", TEMP)
                for node in range(2, nodes)
            },
        }

    def _edges(self) -> list[float]:
        """Return the depth of each boundary between nodes, as a fraction of the height."""
        positions = range(6, 6 + self.nodes)
        heights = [1.0] * self.nodes
        if len(set(map(self.parameter, positions))) > 1:
            heights = list(map(self.structural_value, positions))
        if min(heights) <= 0:
            raise self.error("each node needs a height above 0. Correct them.", 6)
        if len(set(heights)) > 1:
            self.warn(
                f"its nodes differ in height, but are taken as {self.nodes} equal ones, with the "
                "heaters and thermostats at their own heights."
            )
        return [each / sum(heights) for each in accumulate(heights, initial=0.0)]

    def _height(self, node: int) -> float:
        """Return the height of the middle of a node, as a fraction of the tank's height."""
        return round(1 - (self.edges[node - 1] + self.edges[node]) / 2, 6)

    def _initial_nodes(self) -> list[int]:
        """Return the deck's node that gives each of the equal nodes its initial temperature."""
        middles = ((index + 0.5) / self.nodes for index in range(self.nodes))
        spans = list(enumerate(pairwise(self.edges), start=1))
        return [next(n for n, (_, bottom) in spans if middle <= bottom) for middle in middles]

    def build(self) -> None:
        nodes = self.nodes
        placed = {name: self.structural_count(at, 1, nodes) for name, at in self.heaters.items()}
        upper = min(placed, key=placed.__getitem__, default="")
        ports = {"source": self.port(1, 3, self._hot_inlet(placed), 0)}
        ports["load"] = self.port(3, 3, 0, 1)
        heights = [self.parameter(position, "m") for position in range(6, 6 + nodes)]
        is_even = len(set(heights)) == 1
        entry: Entry = {
            "volume": self.parameter(2, "m3"),
            "height": f"{nodes} * {heights[0]}" if is_even else " + ".join(map(format, heights)),
            "nodes": nodes,
            "cp": self.parameter(3, CP),
            "density": self.parameter(4, DENSITY),
            "u_value": self.parameter(5, U_VALUE),
            "conductivity": 0,
            "temp_boiling": self.parameter(19 + nodes, TEMP),
            "temp_ambient": self.input(5, TEMP),
            "ports": {
                k: v | {"entry": "seeking"} if self.has_seeking_inlets else v
                for k, v in ports.items()
            },
            "heaters": {name: self._heater(name, upper) for name in self.heaters},
            "initial": self.initial_temps(self._initial_nodes()),
        }
        if self.structural_value(17 + nodes):
            raise self.error("the loss through a flue is not supported. Give 0.", 17 + nodes)
        self.add_component("Tank", entry)

    def _hot_inlet(self, placed: dict[str, int]) -> float | str:
        """Return the hot inlet's height, just below the highest heater that has power.

        The height may be an expression, because an override can take a heater's power away.
        """
        inlet: float | str = 1
        for name in sorted(placed, key=placed.__getitem__, reverse=True):
            below = self._height(min(placed[name] + 1, self.nodes))
            power = self.parameter(self.heaters[name] + 4)
            inlet = below if is_number(power) else f"{below} if {power} > 0 else ({inlet})"
        return inlet

    def _heater(self, name: str, upper: str) -> Entry:
        first = self.heaters[name]
        temp_set, band = self.parameter(first + 2, TEMP), self.parameter(first + 3, "K")
        if self.peek_value(first + 3) <= 0:
            wider = ExpressionText(f"max({band}, {_MIN_DEAD_BAND} K)")
            temp_set, band = ExpressionText(f"{temp_set} + ({wider} - {band}) / 2"), wider
        control = self.input(5 + int(name[-1]))
        if self.mode(6 + self.nodes, "heater mode", (1, 2)) == 1 and name != upper:
            control = ExpressionText(f"{control} * ({self.name}.{upper}.heat <= 0)")
        return {
            "power": self.parameter(first + 4, POWER),
            "height": self._height(self.structural_count(first, 1, self.nodes)),
            "sensor_height": self._height(self.structural_count(first + 1, 1, self.nodes)),
            "temp_set": temp_set,
            "dead_band": band,
            "control": control,
        }


class Tank(_StratifiedTank):
    """Type 158, the stratified tank with two pairs of ports."""

    # The positions of the first port height, the thermostat count and the first ambient input.
    heights_at, counts_at, ambient_at = 10, 14, 5

    def outputs(self) -> Outputs:
        self._read_counts()
        found = self.outlet_outputs(1, "port_1.outlet") | self.outlet_outputs(3, "port_2.outlet")
        return found | self._numbered(
            5, [self.own_signal("temp_mean", TEMP), *self._energy_outputs([])], 14
        )

    def _read_counts(self) -> None:
        self.nodes = self.structural_count(3, 1)
        self.sensors = self.structural_count(self.counts_at)
        self.heaters = [
            f"heater_{n + 1}"
            for n in range(self.structural_count(self.counts_at + self.sensors + 1))
        ]
        parameters = self.counts_at + self.sensors + 1 + len(self.heaters)
        self.require_counts(parameters, self.ambient_at + 2 + len(self.heaters), self.nodes)

    def _numbered(self, first: int, values: list[object], sensors: int) -> dict[int, Value]:
        """Number `values` from `first`, and the thermostats and then the nodes from `sensors`."""
        temps = [self.own_signal(f"sensor_{n + 1}.temp", TEMP) for n in range(self.sensors)]
        temps += (self.own_signal(f"temp[{node}]", TEMP) for node in range(self.nodes))
        return dict([*enumerate(values, first), *enumerate(temps, sensors)])  # type: ignore[list-item]

    def _energy_outputs(self, coils: list[str]) -> list[object]:
        """Return the energy outputs, from port 1's heat to the balance error, which is 0."""
        name = self.name
        gained = self.total(["port_1", "port_2", *coils, *self.heaters]).text
        return [
            *(Value(f"-{name}.port_{n}.heat", POWER) for n in (1, 2)),
            *(lambda side=side: self._loss(side) for side in range(3)),
            self.total(self.heaters),
            Value(f"{gained} - {name}.loss", POWER),
            Value("0"),
        ]

    def _conductance(self, side: int) -> ExpressionText:
        """Return the loss conductance of the top (0), the edge (1) or the bottom (2)."""
        volume, height = self.parameter(1, "m3"), self.parameter(2, "m")
        edge = f"2 * sqrt(pi * {volume} * {height})"
        area = edge if side == 1 else f"{volume} / {height}"
        return ExpressionText(f"{self.parameter(4 + side, U_VALUE)} * {area}")

    def _loss(self, side: int) -> Value:
        temp = f"{self.name}.{('temp_top', 'temp_mean', 'temp_bottom')[side]}"
        outside = self.input(self.ambient_at + side, TEMP)
        return Value(f"{self._conductance(side)} * ({temp} - {outside})", POWER)

    def _temp_ambient(self) -> str:
        """Return the one ambient temperature that gives the same loss as the three inputs."""
        top, edge, bottom = (self.input(self.ambient_at + side, TEMP) for side in range(3))
        if top == edge == bottom:
            return edge
        sides = [self._conductance(side) for side in range(3)]
        shift = f"{sides[0]} * ({top} - {edge}) + {sides[2]} * ({bottom} - {edge})"
        return f"{edge} + ({shift}) / max({' + '.join(map(format, sides))}, 1e-9 W/K)"

    def build(self) -> None:
        self.add_component("Tank", self._entry())

    def _entry(self) -> Entry:
        heights = [self.parameter(self.heights_at + index) for index in range(4)]
        sensors = range(1, self.sensors + 1)
        return {
            "volume": self.parameter(1, "m3"),
            "height": self.parameter(2, "m"),
            "nodes": self.nodes,
            "u_value_top": self.parameter(4, U_VALUE),
            "u_value": self.parameter(5, U_VALUE),
            "u_value_bottom": self.parameter(6, U_VALUE),
            "cp": self.parameter(7, CP),
            "density": self.parameter(8, DENSITY),
            "conductivity": self.parameter(9, CONDUCTIVITY),
            "temp_ambient": self._temp_ambient(),
            "ports": {
                "port_1": self.port(1, 7, *heights[:2]),
                "port_2": self.port(3, 7, *heights[2:]),
            },
            "sensors": {
                f"sensor_{n}": {"height": self.parameter(self.counts_at + n)} for n in sensors
            },
            "heaters": {
                name: {
                    "height": self.parameter(self.counts_at + self.sensors + 1 + n),
                    "power": self.input(self.ambient_at + 2 + n, POWER),
                }
                for n, name in enumerate(self.heaters, start=1)
            },
            "initial": self.initial_temps(list(range(1, self.nodes + 1))),
        }


class TankWithCoil(Tank):
    """Type 156, the stratified tank with an immersed coil."""

    inferred_outputs = (8, 9, 11, 12, 13, 14, 15, 18, 19, 20)
    heights_at, counts_at, ambient_at = 12, 32, 7

    def outputs(self) -> Outputs:
        self._read_counts()
        coil, (*rates, error) = f"{self.name}.coil", self._energy_outputs(["coil"])
        values = [
            self.own_signal("temp_mean", TEMP),
            Value(f"({coil}.inlet.temp + {coil}.outlet.temp) / 2", TEMP),
            *rates,
            Value(f"{coil}.heat", POWER),
            Value(f"-{coil}.heat", POWER),
            *(Value("0 W", POWER), error, error),
        ]
        found = self.outlet_outputs(1, "port_1.outlet") | self.outlet_outputs(3, "port_2.outlet")
        return found | self.outlet_outputs(5, "coil.outlet") | self._numbered(7, values, 21)

    def _entry(self) -> Entry:
        entry, ends = super()._entry(), (self.parameter(16), self.parameter(17))
        ua = f"{self.extra_component('coil', 'HelicalCoil', self._coil)}.ua"
        entry["sensors"]["at_coil"] = {"height": f"({ends[0]} + {ends[1]}) / 2"}
        return entry | {"coils": {"coil": {"ua": ua, **self.port(5, 28, *ends)}}}

    def _coil(self) -> Entry:
        viscosity = "kg/m/h"
        given = {
            **{"inner_diameter": (18, "m"), "outer_diameter": (19, "m"), "length": (20, "m")},
            **{"tubes": (21, ""), "tube_conductivity": (22, CONDUCTIVITY)},
            **{"coil_diameter": (23, "m"), "multiplier": (25, ""), "exponent": (26, "")},
            **{"cp": (28, CP), "conductivity": (30, CONDUCTIVITY), "viscosity": (31, viscosity)},
            **{"tank_cp": (7, CP), "tank_density": (8, DENSITY)},
            **{"tank_conductivity": (9, CONDUCTIVITY), "tank_viscosity": (10, viscosity)},
        }
        return {name: self.parameter(*each) for name, each in given.items()} | {
            "tank_expansion": f"{self.parameter(11)} / (1 K)",
            "temp_inlet": f"{self.name}.coil.inlet.temp",
            "flow": f"{self.name}.coil.inlet.flow",
            "temp_tank": f"{self.name}.at_coil.temp",
        }


class VariableVolumeTank(TypeTranslator):
    """Type 39, the tank of variable volume."""

    def outputs(self) -> Outputs:
        self.require_counts(12, range(4, 6))
        self.diverts = self.mode(1, "mode", (1, 2)) == 2
        name = self.name
        self.builder.running_totals.add(f"{name}.stored")
        at_start = f"{self.parameter(12, 'm3')} * {name}.density * {name}.cp"
        diverted = {3: lambda: self.input_source(1), 4: lambda: Value(self._excess(), FLOW)}
        return {
            **self.outlet_outputs(1, "main.outlet"),
            **(diverted if self.diverts else self.outlet_outputs(3, "overflow.outlet")),
            5: Value(f"{name}.level * {name}.volume", "m3"),
            7: self.own_signal("loss", POWER),
            8: Value(f"{name}.stored - {at_start} * {self.parameter(11, 'K')}", "kJ"),
            9: Value(f"{name}.full - {name}.empty"),
        }

    def _excess(self) -> ExpressionText:
        return ExpressionText(
            f"{self.name}.full * max({self.input(2, FLOW)} - {self.input(3, FLOW)}, 0)"
        )

    def _conductance(self, filled: ExpressionText) -> str:
        """Return the loss conductance at a filling. The floor is wet, and the lid is dry."""
        section, whole = self.parameter(6, "m2"), self.parameter(2, "m3")
        wall = f"{self.parameter(5, 'm')} / {section}"
        wet = f"{self.parameter(7, U_VALUE)} * ({section} + {wall} * {filled})"
        return f"{wet} + {self.parameter(8, U_VALUE)} * ({section} + {wall} * ({whole} - {filled}))"

    def build(self) -> None:
        full, inflow = self.parameter(4, "m3"), self.inflow(1, 9)
        if self.diverts:
            inflow = Inflow(inflow.temp, f"{inflow.flow} - {self._excess()}", inflow.cp)
        level = f"{self.parameter(12, 'm3')} / {full}"
        entry = {
            "volume": full,
            "min_level": f"max({self.parameter(3, 'm3')} / {full}, 0.001)",
            "ua": self._conductance(full),
            "ua_empty": self._conductance(ExpressionText("0 m3")),
            "cp": self.parameter(9, CP),
            "density": self.parameter(10, DENSITY),
            "flow": self.input(3, FLOW),
            "temp_ambient": self.input(4, TEMP),
            **({"heat": self.input(5, POWER)} if len(self.unit.sources) > 4 else {}),
            "main": {"inlet": inflow, "outlet": Outflow()},
            "initial": {"temp": self.parameter(11, TEMP), "level": f"max({level}, 0.001)"},
        }
        self.add_component("VariableVolumeTank", entry)
