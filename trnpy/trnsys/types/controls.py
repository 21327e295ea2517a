"""Controllers. TRNSYS counts their oscillations within a step, but here they switch in time."""

from typing import Final

from trnpy.trnsys.language.expressions import UnitOutput
from trnpy.trnsys.types.base import Entry, Outputs, TypeTranslator
from trnpy.trnsys.values import TEMP, ExpressionText, Value, format_number, is_number

_LIMIT_BAND: Final = "0.1 K"  # TRNSYS has none, but holds its decision for a step
_MAX_CONTROL_RANGE: Final = 1e9  # a wider range stands for no limits at all


class _Switching(TypeTranslator):
    """The base of the on-off controllers."""

    def min_cycle_times(self) -> Entry:
        """Return minimum on and off times, so that it cycles no faster than TRNSYS's steps."""
        hold = f"min({self.builder.step.to('h')!s}, 5 min)"
        return {"min_run_time": hold, "min_off_time": hold}


class Differential(_Switching):
    """Type 165, the differential controller."""

    bands_at = 4  # the input with the upper dead band

    def outputs(self) -> Outputs:
        self.require_counts(2, self.bands_at + 1)
        return {1: self.own_signal("on")}

    def was_on(self) -> ExpressionText:
        """Return the expression for the state that chooses between the two dead bands."""
        return ExpressionText(f"{self.name}.on")

    def build(self) -> None:
        upper, lower = self.input(self.bands_at, "K"), self.input(self.bands_at + 1, "K")
        cold, was_on = self.input(2, TEMP), self.was_on()
        unitless = [self.input(self.bands_at + index) for index in (0, 1)]
        is_reversed = all(map(is_number, unitless)) and float(unitless[0]) < float(unitless[1])
        is_usual = was_on == f"{self.name}.on" and not is_reversed
        if not (
            is_usual and self.is_constant(self.bands_at) and self.is_constant(self.bands_at + 1)
        ):
            cold = ExpressionText(f"{cold} + ({lower} if {was_on} else {upper})")
            upper = lower = ExpressionText("0 K")
        entry = {
            "temp_hot": self.input(1, TEMP),
            "temp_cold": cold,
            "on_difference": upper,
            "off_difference": lower,
            "temp_monitored": self.input(3, TEMP),
            "high_limit": self.parameter(2, TEMP),
            "limit_dead_band": _LIMIT_BAND,
        }
        self.add_component("DifferentialController", entry | self.min_cycle_times())


class DifferentialWithFeedback(Differential):
    """Type 2, the differential controller whose input 4 is usually its own output."""

    bands_at = 5

    def was_on(self) -> ExpressionText:
        if self.unit.sources[3].feed == UnitOutput(self.unit.number, 1):
            return super().was_on()
        return ExpressionText(self.on_off(4))

    def build(self) -> None:
        super().build()
        if self.was_on() == f"{self.name}.on" and self.initial_input(4) != "0":
            self.builder.components[self.name]["initial"] = {
                "on": f"{self.initial_input(4)} >= 0.5"
            }


class _Thermostats(_Switching):
    """The base of the thermostats, which become one Thermostat for each stage."""

    def stage(self, suffix: str, action: str, position: int) -> Value:
        """Return a stage's signal, with the dead band centred on the set point in this input."""

        def entry() -> Entry:
            last = len(self.unit.parameters)
            band, more = self.parameter(last, "K"), {}
            if self.peek_value(last) == 0:
                band, more = ExpressionText(f"max({band}, 1e-6 K)"), self.min_cycle_times()
            sign = "+" if action == "heating" else "-"
            temp_set = f"{self.input(position, TEMP)} {sign} {band} / 2"
            temps = {"temp": self.input(1, TEMP), "temp_set": temp_set}
            return {"action": action, **temps, "dead_band": band, **more}

        return Value(f"{self.extra_component(suffix, 'Thermostat', entry)}.on")


class Aquastat(_Thermostats):
    """Type 106, the heating aquastat."""

    def outputs(self) -> Outputs:
        self.require_counts(2, 2)
        return {1: self.stage("", "heating", 2)}


class RoomThermostat(_Thermostats):
    """Type 166, the room thermostat for heating and cooling."""

    def outputs(self) -> Outputs:
        self.require_counts(2, 3)
        return {1: self.stage("heating", "heating", 2), 2: self.stage("cooling", "cooling", 3)}


class StagedThermostat(_Thermostats):
    """Type 108, the thermostat with three heating and two cooling stages."""

    def outputs(self) -> Outputs:
        self.require_counts(6, 6)
        flags = {self.mode(position, "flag", (0, 1)) for position in range(2, 6)}
        if len(flags) > 1:
            problem = "which flag belongs to which stages is not confirmed."
            raise self.error(f"{problem} Make all four 1, and turn stages off in equations.", 2)
        found, every = {}, []
        for action, first, count in (("heating", 1, 3), ("cooling", 4, 2)):
            stages = [self.stage(f"{action}_{n + 1}", action, first + n + 1) for n in range(count)]
            every += stages
            for index, stage in enumerate(stages):
                later = "".join(f" and not {each.text}" for each in stages[index + 1 :])
                found[first + index] = stage if flags == {1} else Value(stage.text + later)
        return found | {6: Value(" or ".join(each.text for each in every))}


class _Continuous(TypeTranslator):
    """The base of the continuous controllers.

    Inputs 1 to 6 are the set point, the measurement, on or off, two limits and a threshold.
    """

    def control(self) -> Value:
        """Return the control signal, which is 0 while its size is below the threshold."""
        control, threshold = f"{self.name}.control", self.input(6)
        return Value(
            control if threshold == "0" else f"{control} * (abs({control}) >= {threshold})"
        )

    def add_controller(self, entry: Entry) -> None:
        """Add a PIDController that works on plain numbers."""
        signals = {"set_point": self.input(1), "measured": self.input(2), "enabled": self.on_off(3)}
        limits = {"minimum": self.input(4), "maximum": self.input(5)}
        self.add_component("PIDController", {"unit": 1, **signals, **limits, **entry})

    def constant(self, position: int) -> float:
        """Return the value of an input that must be constant."""
        if not self.is_constant(position):
            raise self.error(f"input {position} must be a constant. Fix it.")
        feed = self.unit.sources[position - 1].feed
        if isinstance(feed, str):
            return self.builder.equations.values[feed]
        self.initial_input(position)
        return self.builder.peek_value(self.unit.initial[position - 1])


class FeedbackController(_Continuous):
    """Type 22, the feedback controller, which TRNSYS solves to meet the set point."""

    def outputs(self) -> Outputs:
        self.require_counts(2, 7)
        return {1: self.control}

    def build(self) -> None:
        if self.constant(5) - self.constant(4) > _MAX_CONTROL_RANGE:
            raise self.error("its gain comes from inputs 4 and 5. Give the real limits there.")
        self.initial_input(1)
        typical = (
            self.constant(1)
            if self.is_constant(1)
            else self.builder.peek_value(self.unit.initial[0])
        )
        error = 1.0 if self.input_source(2).unit == TEMP or not typical else 0.02 * abs(typical)
        self.warn(
            "Type 22 is run as a tight PI controller, which raises its signal while the value is "
            "below the set point. If a higher signal lowers the value, swap inputs 1 and 2."
        )
        band = f"{format_number(error)} / ({self.input(5)} - {self.input(4)})"
        self.add_controller({"band": band, "integral_time": "5 min"})


class PIDController(_Continuous):
    """Type 23, the PID controller."""

    def outputs(self) -> Outputs:
        self.require_counts(2, 13)
        return {1: self.control}

    def build(self) -> None:
        gain, integral, derivative, tracking = map(self.constant, range(7, 11))
        entry: Entry = {"band": f"1 / {self.input(7)}"}
        if gain < 0:
            entry = {"band": f"-1 / {self.input(7)}", "action": "cooling"}
        for name, position, is_used in (
            ("integral_time", 8, integral > 0),
            ("derivative_time", 9, True),
            ("tracking_time", 10, integral > 0 and tracking > 0),
        ):
            if is_used:
                entry[name] = self.input(position, "h")
            elif not is_number(self.input(position)):
                self.warn(f"input {position} is not above 0, so no override of it has an effect.")
        weights = list(map(self.constant, (11, 12, 13)))
        if weights[0] != 1 or (derivative and weights[1:] != [0, 10]):
            self.warn("inputs 11 to 13 are taken as 1, 0 and 10, the only weights that trnpy has.")
        self.add_controller(entry)
