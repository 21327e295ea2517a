"""Controllers. TRNSYS counts their oscillations within a step; here they switch in time."""

from typing import Final

from trnpy.trnsys.expressions import UnitOutput
from trnpy.trnsys.model import Entry, Model, Outputs
from trnpy.trnsys.values import TEMP, Text, Value, is_number, number

_LIMIT_BAND: Final = "0.1 K"  # TRNSYS has none, but holds its decision for a step
_WIDEST_RANGE: Final = 1e9  # of a control signal; more stands for no limit at all


class _Switching(Model):
    def shortest_times(self) -> Entry:
        """Where TRNSYS would go on and off step by step, this does so too, and no faster."""
        hold = f"min({self.draft.step.to('h')!s}, 5 min)"
        return {"min_run_time": hold, "min_off_time": hold}


class Differential(_Switching):
    """Type 165."""

    bands = 4  # the input with the upper dead band

    def outputs(self) -> Outputs:
        self.expect(2, self.bands + 1)
        return {1: self.own("on")}

    def was_on(self) -> Text:
        """What chooses between the dead bands."""
        return Text(f"{self.name}.on")

    def build(self) -> None:
        upper, lower = self.input(self.bands, "K"), self.input(self.bands + 1, "K")
        cold, was_on = self.input(2, TEMP), self.was_on()
        plain = [self.input(self.bands + index) for index in (0, 1)]
        is_reversed = all(map(is_number, plain)) and float(plain[0]) < float(plain[1])
        is_usual = was_on == f"{self.name}.on" and not is_reversed
        if not (is_usual and self.is_constant(self.bands) and self.is_constant(self.bands + 1)):
            cold = Text(f"{cold} + ({lower} if {was_on} else {upper})")
            upper = lower = Text("0 K")
        entry = {
            "temp_hot": self.input(1, TEMP),
            "temp_cold": cold,
            "on_difference": upper,
            "off_difference": lower,
            "temp_monitored": self.input(3, TEMP),
            "high_limit": self.parameter(2, TEMP),
            "limit_dead_band": _LIMIT_BAND,
        }
        self.add("DifferentialController", entry | self.shortest_times())


class DifferentialWithFeedback(Differential):
    """Type 2, whose input 4 is usually its own output."""

    bands = 5

    def was_on(self) -> Text:
        if self.unit.sources[3].feed == UnitOutput(self.unit.number, 1):
            return super().was_on()
        return Text(self.on_off(4))

    def build(self) -> None:
        super().build()
        if self.was_on() == f"{self.name}.on" and self.initial(4) != "0":
            self.draft.components[self.name]["initial"] = {"on": f"{self.initial(4)} >= 0.5"}


class _Thermostats(_Switching):
    def stage(self, suffix: str, action: str, position: int) -> Value:
        """For the set point in this input, with half the dead band on either side of it."""

        def entry() -> Entry:
            last = len(self.unit.parameters)
            band, more = self.parameter(last, "K"), {}
            if self.peek(last) == 0:
                band, more = Text(f"max({band}, 1e-6 K)"), self.shortest_times()
            sign = "+" if action == "heating" else "-"
            temp_set = f"{self.input(position, TEMP)} {sign} {band} / 2"
            temps = {"temp": self.input(1, TEMP), "temp_set": temp_set}
            return {"action": action, **temps, "dead_band": band, **more}

        return Value(f"{self.helper(suffix, 'Thermostat', entry)}.on")


class Aquastat(_Thermostats):
    """Type 106."""

    def outputs(self) -> Outputs:
        self.expect(2, 2)
        return {1: self.stage("", "heating", 2)}


class RoomThermostat(_Thermostats):
    """Type 166."""

    def outputs(self) -> Outputs:
        self.expect(2, 3)
        return {1: self.stage("heating", "heating", 2), 2: self.stage("cooling", "cooling", 3)}


class StagedThermostat(_Thermostats):
    """Type 108."""

    def outputs(self) -> Outputs:
        self.expect(6, 6)
        flags = {self.mode(position, "flag", (0, 1)) for position in range(2, 6)}
        if len(flags) > 1:
            problem = "which flag belongs to which stages is not confirmed."
            raise self.refusal(f"{problem} Make all four 1, and turn stages off in equations.", 2)
        found, every = {}, []
        for action, first, count in (("heating", 1, 3), ("cooling", 4, 2)):
            stages = [self.stage(f"{action}_{n + 1}", action, first + n + 1) for n in range(count)]
            every += stages
            for index, stage in enumerate(stages):
                later = "".join(f" and not {each.text}" for each in stages[index + 1 :])
                found[first + index] = stage if flags == {1} else Value(stage.text + later)
        return found | {6: Value(" or ".join(each.text for each in every))}


class _Continuous(Model):
    """Inputs 1 to 6 are the set point, the measurement, on or off, two limits and a threshold."""

    def control(self) -> Value:
        """A signal smaller than the threshold is 0."""
        control, threshold = f"{self.name}.control", self.input(6)
        return Value(
            control if threshold == "0" else f"{control} * (abs({control}) >= {threshold})"
        )

    def add_controller(self, entry: Entry) -> None:
        """On plain numbers."""
        signals = {"set_point": self.input(1), "measured": self.input(2), "enabled": self.on_off(3)}
        limits = {"minimum": self.input(4), "maximum": self.input(5)}
        self.add("PIDController", {"unit": 1, **signals, **limits, **entry})

    def constant(self, position: int) -> float:
        """The number of an input that may not change."""
        if not self.is_constant(position):
            raise self.refusal(f"input {position} must be a constant. Fix it.")
        feed = self.unit.sources[position - 1].feed
        if isinstance(feed, str):
            return self.draft.equations.values[feed]
        self.initial(position)
        return self.draft.peek(self.unit.initial[position - 1])


class FeedbackController(_Continuous):
    """Type 22, which TRNSYS solves for the signal that meets the set point."""

    def outputs(self) -> Outputs:
        self.expect(2, 7)
        return {1: self.control}

    def build(self) -> None:
        if self.constant(5) - self.constant(4) > _WIDEST_RANGE:
            raise self.refusal("its gain comes from inputs 4 and 5. Give the real limits there.")
        self.initial(1)
        usual = self.constant(1) if self.is_constant(1) else self.draft.peek(self.unit.initial[0])
        error = 1.0 if self.source(2).unit == TEMP or not usual else 0.02 * abs(usual)
        self.warn(
            "Type 22 is run as a tight PI controller, which raises its signal while the value is "
            "below the set point. If a higher signal lowers the value, swap inputs 1 and 2."
        )
        band = f"{number(error)} / ({self.input(5)} - {self.input(4)})"
        self.add_controller({"band": band, "integral_time": "5 min"})


class PIDController(_Continuous):
    """Type 23."""

    def outputs(self) -> Outputs:
        self.expect(2, 13)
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
