"""Pumps, pipes and junctions."""

from dataclasses import replace
from functools import partial

from trnpy.trnsys.connections import Inflow, Outflow
from trnpy.trnsys.types.base import Entry, Outputs, TypeTranslator
from trnpy.trnsys.values import CP, DENSITY, FLOW, POWER, TEMP, U_VALUE, ExpressionText, Value


class Pump(TypeTranslator):
    """Type 3, the pump."""

    def outputs(self) -> Outputs:
        self.require_counts(max(len(self.unit.parameters), 4), 3)
        return self._shared_outputs()

    def build(self) -> None:
        self._add(self.input(3), self.parameter(4), 5)

    def _shared_outputs(self) -> dict[int, Value]:
        temp, flow = self.outlet_outputs(1, "outlet").values()
        return {
            1: temp,
            2: replace(flow, first=self.initial_input(2)),
            3: self.own_signal("power", POWER),
        }

    def _add(self, control: str, heat_fraction: str, first_coefficient: int) -> None:
        positions = range(first_coefficient, len(self.unit.parameters) + 1)
        entry: Entry = {
            "flow": self.parameter(1, FLOW),
            "cp": self.parameter(2, CP),
            "rated_power": self.parameter(3, POWER),
            **({"power_coefficients": list(map(self.parameter, positions))} if positions else {}),
            "heat_fraction": heat_fraction,
            "control": control,
        }
        self.add_component(
            "Pump", entry | {"inlet": self.inflow(1, 2, is_pumped=True), "outlet": Outflow()}
        )


class SingleSpeedPump(Pump):
    """Type 114, the single-speed pump.

    The impeller's loss warms the fluid, and so does a fraction of the motor's loss.
    """

    def outputs(self) -> Outputs:
        self.require_counts(self._parameter_count(), 5)
        power = f"{self.name}.power"
        return self._shared_outputs() | {
            4: Value(f"{power} - {self.name}.loss", POWER),
            5: lambda: Value(f"{power} * (1 - {self.input(5)}) * (1 - {self.parameter(4)})", POWER),
        }

    def build(self) -> None:
        self._add(self.on_off(3), self._heat_fraction(), 5)

    def _parameter_count(self) -> int:
        return 4

    def _heat_fraction(self) -> str:
        if not (self.is_constant(4) and self.is_constant(5)):
            raise self.error("the efficiencies in inputs 4 and 5 must be constants. Fix them.")
        overall, motor = self.input(4), self.input(5)
        return f"{motor} - {overall} + (1 - {motor}) * {self.parameter(4)}"


class VariableSpeedPump(SingleSpeedPump):
    """Type 110, the variable-speed pump."""

    def build(self) -> None:
        self._add(self.input(3), self._heat_fraction(), 6)

    def _parameter_count(self) -> int:
        return 5 + self.structural_count(5, 1)


class Pipe(TypeTranslator):
    """Type 31, the pipe."""

    inferred_outputs = (4, 5, 6, 7)

    def outputs(self) -> Outputs:
        self.require_counts(6, 3)
        name = self.name
        carried = f"{name}.inlet.flow * {name}.inlet.cp * ({name}.inlet.temp - {name}.outlet.temp)"
        volume = f"{name}.length * {name}.diameter ^ 2 * pi / 4"
        at_start = f"{volume} * {name}.density * {self.parameter(5, CP)} * {self.parameter(6, 'K')}"
        self.builder.running_totals.add(f"{name}.stored")
        return self.outlet_outputs(1, "outlet") | {
            3: self.own_signal("loss", POWER),
            4: Value(carried, POWER),
            5: Value(f"{name}.stored - {at_start}", "kJ"),
            6: self.own_signal("temp", TEMP),
            7: Value(f"{carried} - {name}.loss", POWER),
        }

    def build(self) -> None:
        diameter = self.parameter(1, "m")
        entry = {
            "diameter": diameter,
            "length": self.parameter(2, "m"),
            "loss_coefficient": f"{self.parameter(3, U_VALUE)} * pi * {diameter}",
            "density": self.parameter(4, DENSITY),
            "temp_ambient": self.input(3, TEMP),
            "initial": {"temp": self.parameter(6, TEMP)},
        }
        self.add_component(
            "PlugFlowPipe", entry | {"inlet": self.inflow(1, 5), "outlet": Outflow()}
        )


def _valve(temp_set: ExpressionText, hot: ExpressionText, cold: ExpressionText) -> Entry:
    """Return the entry of a TemperingValve that only computes its `fraction`."""
    sides = {"cold": cold, "hot": hot}
    ports = {side: {"inlet": {"temp": temp}, "outlet": "open"} for side, temp in sides.items()}
    return {"temp_set": temp_set, **ports}


class Junction(TypeTranslator):
    """Type 11, the tee, diverter, mixer or tempering valve."""

    def outputs(self) -> Outputs:
        self.kind = self.mode(1, "mode", (1, 2, 3, 4, 5))
        self.require_counts(*{1: (1, 4), 2: (1, 3), 3: (1, 5)}.get(self.kind, (2, 4)))
        if self.kind in (1, 3):
            return self.outlet_outputs(1, "outlet")
        return self.outlet_outputs(1, "main") | self.outlet_outputs(3, "branch")

    def build(self) -> None:
        if self.kind in (1, 3):
            main, branch = self.inflow(1), self.inflow(3)
            if self.kind == 3:
                main = replace(main, flow=f"{main.flow} * (1 - {self.input(5)})")
                branch = replace(branch, flow=f"{branch.flow} * {self.input(5)}")
            self.add_component("Tee", {"main": main, "branch": branch, "outlet": Outflow()})
            return
        fraction = self.input(3) if self.kind == 2 else self._bypass()
        ports = {"inlet": self.inflow(1), "main": Outflow(), "branch": Outflow()}
        self.add_component("Diverter", {"fraction": fraction, **ports})

    def _bypass(self) -> str:
        cold, hot = self.input(1, TEMP), self.input(3, TEMP)
        valve = self.extra_component(
            "valve", "TemperingValve", lambda: _valve(self.input(4, TEMP), hot, cold)
        )
        self.warn(
            f"should the source get colder than the inlet, mode {self.kind} is taken to send all "
            f"the flow to outlet {self.kind - 3}. That case is not confirmed."
        )
        return f"1 if {hot} < {cold} else " * (self.kind == 5) + f"1 - {valve}.fraction"


class TemperingController(TypeTranslator):
    """Type 115, the controller of a tempering valve."""

    def outputs(self) -> Outputs:
        self.require_counts(1, 3)
        return {1: self.own_signal("fraction"), 2: Value(f"1 - {self.name}.fraction")}

    def build(self) -> None:
        self.add_component(
            "TemperingValve", _valve(*(self.input(each, TEMP) for each in (1, 2, 3)))
        )


class Splitter(TypeTranslator):
    """Type 647, the diverting valve with any number of outlets."""

    def outputs(self) -> Outputs:
        count = self.structural_count(1, 1)
        self.require_counts(1, 2 + count)
        return {position: partial(self._value, position) for position in range(1, 2 * count + 1)}

    def _value(self, position: int) -> Value:
        if position % 2:
            return Value(self.input(1, TEMP), TEMP)
        return Value(f"{self.input(2, FLOW)} * {self.input(2 + position // 2)}", FLOW)


class Mixer(TypeTranslator):
    """Type 649, the mixing valve with any number of inlets. It becomes a row of tees."""

    def outputs(self) -> Outputs:
        self.inlets = self.structural_count(1, 1)
        self.require_counts(1, 2 * self.inlets)
        if self.inlets == 1:
            return {position: partial(self.input_source, position) for position in (1, 2)}
        return self.outlet_outputs(1, "outlet")

    def build(self) -> None:
        main = self.inflow(1)
        for inlet in range(2, self.inlets + 1):
            name = (
                self.name
                if inlet == self.inlets
                else self.builder.unique_name(f"{self.name}_{inlet}")
            )
            entry = {"main": main, "branch": self.inflow(2 * inlet - 1), "outlet": Outflow()}
            self.add_component("Tee", entry, name)
            main = Inflow(f"{name}.outlet.temp", f"{name}.outlet.flow")
