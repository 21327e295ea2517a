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

    _sum = State(initial=0.0, doc="Integral of the rate through all periods, in `unit`")
    _sum_before = Mode(doc="Integral of the rate when the current period began")
    _period = Mode(doc="Value of `period` during the current period")
    total = Output("{unit}", initial=0.0, doc="Integral of the rate since the last reset")

    @property
    def unit_of_rate(self) -> str:
        """The unit of the input `rate`, which is `unit` per second."""
        return f"{self.unit}/s"

    def setup(self) -> None:
        self._sum = self.total

    def evaluate(self) -> None:
        self.total = self._sum - self._sum_before

    def derivatives(self) -> None:
        self.ddt._sum = self.rate

    def switch(self) -> None:
        if self.period != self._period and self.time > 0.0:
            self._sum_before = self._sum
        self._period = self.period
