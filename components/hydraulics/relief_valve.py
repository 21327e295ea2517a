"""A relief valve."""

from trnpy import Component, Inlet, Input, Outlet, Output

from ..base.streams import pass_through
from ..base.usual_ranges import kelvin_set_point_alert, suspected_kelvin


class ReliefValve(Component):
    """Holds a stream at or below `temp_set`: `dumped = flow cp max(T_in - temp_set, 0)`.

    Source: the first law; Duffie, Beckman and Blair, Solar Engineering of Thermal Processes,
    Photovoltaics and Wind, section 12.2, on protection from boiling.

    Limits: the mass of the vented steam is neglected; it is 0.2 % of the flow for each kelvin by
    which water is cooled. Nothing is dumped without flow, so a stagnating collector is not cooled.
    """

    temp_set = Input("degC", default=100.0, doc="Highest temperature to let through")
    inlet = Inlet()
    outlet = Outlet()

    dumped = Output("W", energy="out", doc="Heat that is vented")
    _in_kelvin = kelvin_set_point_alert()

    def evaluate(self) -> None:
        temp = min(self.inlet.temp, self.temp_set)
        self.dumped = self.inlet.flow * self.inlet.cp * (self.inlet.temp - temp)
        pass_through(self.inlet, self.outlet, temp)
        self._in_kelvin = suspected_kelvin(self.temp_set, self.inlet.cp)
