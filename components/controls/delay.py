"""A dead time."""

from trnpy import Alarm, Component, Input, Mode, Parameter, State, Text


class Delay(Component):
    """Gives a signal back `delay` later.

    The delay is cut into equal `slices`. The output holds the signal's mean over one slice after
    another, so its total is kept exactly. Until the delay has passed, it gives `value_before`.

    Source: none is needed; it is a definition.

    Limits: what happens within a slice is averaged, so an on/off signal has a fraction at each
    edge. The solver stops at every slice: short ones make a year slow, and none can be shorter than
    `min_dwell`. For the travel time of a fluid, use a pipe.
    """

    unit = Text(default="1", doc="The unit of the signal")
    delay = Parameter("s", gt=0, doc="How much later")
    slices = Parameter(integer=True, default=10, ge=1, le=1000, doc="Parts of the delay")
    value_before = Parameter(
        "{unit}", default=None, doc="The signal before the run; else as it is at the start"
    )

    signal = Input("{unit}", doc="What is delayed")

    value = Mode("{unit}", doc="The signal, that much earlier")
    _waiting = Mode("{unit}", size="slices", doc="The means of the slices on their way")
    _integral = State(initial=0.0, scale=1.0, doc="Of the signal's number over the seconds")
    _integral_before = Mode(doc="The same when this slice began")
    _began = Mode("s", doc="When that was")
    due = Alarm(doc="When this slice ends")

    def derivatives(self) -> None:
        self.ddt._integral = self.signal

    def switch(self) -> None:
        if self.time <= 0.0:
            before = self.value_before
            self._waiting[:] = self.signal if before is None else before
            self._integral_before, self.due = self._integral, self.delay / self.slices
        elif self.time >= self.due:
            for index in range(self.slices - 1):
                self._waiting[index] = self._waiting[index + 1]
            self._waiting[-1] = (self._integral - self._integral_before) / (self.time - self._began)
            self._integral_before, self._began = self._integral, self.time
            length = self.delay / self.slices
            self.due = length * (round(self.time / length) + 1)
        self.value = self._waiting[0]
