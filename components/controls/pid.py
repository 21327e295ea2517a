"""A continuous controller."""

import math

from trnpy import Choice, Component, Input, Mode, Output, Parameter, ParameterError, State, Text

from ..base.checks import refuse_unused

_FILTER_RATIO = 10.0  # derivative_time over the time constant of its filter


class PIDController(Component):
    """Proportional, integral and derivative control, whose integral does not wind up.

    With `e = set_point - measured`, the unlimited output is `u = integral + (e - derivative_time
    d(measured)/dt) / band`, and `control` is `u` within its limits. The integral follows `e / (band
    integral_time) + (control - u) / tracking_time`, so it stops growing at a limit. The derivative
    is filtered over a tenth of `derivative_time`. `action: cooling` reverses the signs, for an
    output that lowers what is measured. While not `enabled`, the output is 0 and the integral
    holds. Without an `integral_time` it holds anyway, and its initial value is the bias.

    Source: Astrom and Hagglund, PID Controllers: Theory, Design, and Tuning, with their
    back-calculation.

    Limits: it acts continuously, not in samples. Times of a few seconds make a year slow.
    """

    unit = Text(default="degC", doc="The unit of the measured quantity")
    action = Choice(
        "heating",
        "cooling",
        default="heating",
        doc="Direction of action: whether the output raises or lowers the measured quantity",
    )
    band = Parameter(
        "{unit_of_difference}",
        gt=0,
        doc="Proportional band: the error that moves the output by 1, in K or `unit`",
    )
    integral_time = Parameter(
        "s",
        default=None,
        gt=0,
        usual=(1, None),
        doc="Integral time; without it there is no integral action",
    )
    derivative_time = Parameter(
        "s", default=0.0, ge=0, doc="Derivative time; 0 for no derivative action"
    )
    tracking_time = Parameter(
        "s",
        default=None,
        gt=0,
        doc="Time constant of the anti-windup; by default `integral_time`, or its geometric mean "
        "with `derivative_time`",
    )
    minimum = Parameter(default=0.0, doc="Lowest output while the controller is enabled")
    maximum = Parameter(default=1.0, doc="Highest output of the controller")

    measured = Input("{unit}", doc="Measured value of the controlled quantity")
    set_point = Input("{unit}", doc="Set point of the controlled quantity")
    enabled = Input(
        default=1.0,
        ge=0,
        le=1,
        doc="Enable signal: 1 lets the controller act, and 0 sets its output to 0",
    )

    integral = State(initial=0.0, scale=1.0, doc="Integral term of the output")
    _filtered = State(
        initial=0.0,
        scale=1.0,
        doc="Change of the filtered measurement since the start, divided by `band`",
    )
    _first_reading = Mode("{unit}", doc="Measured value at the start of the run")
    _has_started = Mode(doc="Flag that is 1 once the measured value at the start is stored")
    control = Output(doc="Output of the controller, within its limits")
    unlimited = Output(doc="Output of the controller before its limits are applied")

    @property
    def unit_of_difference(self) -> str:
        """The unit of `band`, which is that of a difference of the measured quantity."""
        return "K" if self.unit in ("degC", "°C") else self.unit

    def setup(self) -> None:
        if self.unit in ("degF", "°F"):
            raise ParameterError("unit", "use degC. Its values can still be written in degF.")
        if self.minimum >= self.maximum:
            raise ParameterError("minimum", f"it must be below 'maximum', {self.maximum:g}.")
        if self.integral_time is not None and self.derivative_time > self.integral_time:
            self.warn(
                f"{self.derivative_time:g} s is longer than 'integral_time', which is "
                f"{self.integral_time:g} s. A quarter of that or less is usual. Check both units.",
                about="derivative_time",
            )
        self.sign = 1.0 if self.action == "heating" else -1.0
        self.integral_rate = self.tracking_rate = 0.0
        if self.integral_time is None:
            refuse_unused(self, "without an 'integral_time'", "tracking_time")
        else:
            usual = math.sqrt(self.integral_time * (self.derivative_time or self.integral_time))
            self.integral_rate = 1.0 / self.integral_time
            self.tracking_rate = 1.0 / (self.tracking_time or usual)

    def _error(self) -> float:
        return self.sign * (self.set_point - self.measured) / self.band

    def _lead(self) -> float:
        """Return the filtered slope of `measured` times `derivative_time`, divided by `band`."""
        if not self.derivative_time:
            return 0.0
        return _FILTER_RATIO * ((self.measured - self._first_reading) / self.band - self._filtered)

    def evaluate(self) -> None:
        self.unlimited = self.integral + self._error() - self.sign * self._lead()
        limited = min(max(self.unlimited, self.minimum), self.maximum)
        self.control = limited if self.enabled > 0.5 else 0.0

    def derivatives(self) -> None:
        if self.derivative_time:
            self.ddt._filtered = self._lead() / self.derivative_time
        if self.enabled > 0.5:
            excess = self.unlimited - self.control
            self.ddt.integral = self.integral_rate * self._error() - self.tracking_rate * excess

    def switch(self) -> None:
        # The filter starts at rest, so the output gets no kick.
        if not self._has_started:
            self._first_reading, self._has_started = self.measured, True
