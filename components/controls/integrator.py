"""The time integral of a signal."""

from trnpy import Component, Input, Mode, Output, State, Text


class Integrator(Component):
    """Integrates a rate over time, for controls that act on a total.

    `total` starts from its initial value, and again from 0 whenever `period` changes. Wire that to
    a Clock's `days` for a daily total.

    Source: none is needed; it is a definition.

    Limits: it only observes a signal, so it has no energy balance. For a figure of the run,
    `total(...)` under `report` is enough.
    """

    unit = Text(default="1", doc="The unit of the total, such as kWh")

    rate = Input("{unit_of_rate}", doc="The rate to integrate, such as a power")
    period = Input(default=0.0, doc="A number whose every change resets the total to 0")

    _sum = State(initial=0.0, doc="Integral of the rate in the current period, in `unit`")
    _resets = Mode(doc="Number of times that `period` has changed")
    _period = Mode(doc="Value of `period` during the current period")
    total = Output("{unit}", initial=0.0, doc="Integral of the rate since the last reset")

    @property
    def unit_of_rate(self) -> str:
        """The unit of the input `rate`, which is `unit` per second."""
        return f"{self.unit}/s"

    def setup(self) -> None:
        self._sum, self._resets_made = self.total, 0.0

    def evaluate(self) -> None:
        # No switch() may see the old total in the new period, even before on_event has run.
        self.total = self._sum if self._resets == self._resets_made else 0.0

    def derivatives(self) -> None:
        self.ddt._sum = self.rate

    def switch(self) -> None:
        if self.period != self._period and self.time > 0.0:
            self._resets += 1
        self._period = self.period

    def on_event(self) -> None:
        if self._resets != self._resets_made:
            self._sum, self._resets_made = 0.0, self._resets
