"""A dead time."""

from trnpy import Alarm, Component, Input, Mode, Output, Parameter, State, Text


class Delay(Component):
    """Delays a signal by a fixed time, `delay`.

    The delay is cut into equal `slices`. The output holds the signal's mean over one slice after
    another, so its total is kept exactly. Until the delay has passed, it gives `value_before`.

    Source: none is needed; it is a definition.

    Limits: what happens within a slice is averaged, so an on/off signal has a fraction at each
    edge. The solver stops at every slice: short ones make a year slow, and none can be shorter than
    `min_dwell`. For the travel time of a fluid, use a pipe.
    """

    unit = Text(default="1", doc="The unit of the signal")
    delay = Parameter("s", gt=0, doc="Time by which the signal is delayed")
    slices = Parameter(
        integer=True,
        default=10,
        ge=1,
        le=1000,
        doc="Number of equal slices into which the delay is divided",
    )
    value_before = Parameter(
        "{unit}",
        default=None,
        doc="Value of the signal before the run; by default its value at the start",
    )

    signal = Input("{unit}", doc="The signal to delay")

    value = Mode("{unit}", doc="The delayed signal")
    _waiting = Output(
        "{unit}",
        size="slices",
        doc="Mean of the signal in the slice at the output, and in each that has yet to reach it",
    )
    _integral = State(
        initial=0.0,
        scale=1.0,
        doc="Integral of the signal in this slice, in its unit times seconds",
    )
    due = Alarm(doc="Time at which the current slice ends")

    def derivatives(self) -> None:
        self.ddt._integral = self.signal

    def switch(self) -> None:
        if self.time <= 0.0:
            before = self.value_before
            self.value = self.signal if before is None else before
        elif self.time < self.due:
            self.value = self._waiting[0]
        else:  # ahead of on_event, so that all modes that change at this instant change together
            self.value = self._waiting[1] if self.slices > 1 else self._integral / self.delay

    def on_event(self) -> None:
        length = self.delay / self.slices
        if self.time <= 0.0:
            self._waiting[:] = self.value
        elif self.time >= self.due:
            for index in range(self.slices - 1):
                self._waiting[index] = self._waiting[index + 1]
            self._waiting[-1] = self._integral / length
        else:
            return
        self._integral, self.due = 0.0, length * (round(self.time / length) + 1)
