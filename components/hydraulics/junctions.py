"""Components that split and join streams."""

from trnpy import Component, Inlet, Input, Outlet, Output, PortPair

from ..base.streams import pass_through
from ..base.usual_ranges import kelvin_set_point_alert, suspected_kelvin


class Diverter(Component):
    """Sends a `fraction` of a stream to `branch`, and the rest to `main`.

    Source: conservation of mass.

    Limits: the split follows the signal, whatever the resistance of the two paths.
    """

    fraction = Input(ge=0, le=1, doc="Fraction of the flow that goes to `branch`")
    inlet = Inlet()
    main = Outlet(doc="Outlet for the flow that does not go to `branch`")
    branch = Outlet(doc="Outlet for the `fraction` of the flow")

    def evaluate(self) -> None:
        fraction = min(max(self.fraction, 0.0), 1.0)
        self.main.temp = self.branch.temp = self.inlet.temp
        self.main.cp = self.branch.cp = self.inlet.cp
        self.main.flow = (1.0 - fraction) * self.inlet.flow
        self.branch.flow = fraction * self.inlet.flow


class Tee(Component):
    """Joins two streams of one fluid: the flows add, and the temperature is their weighted mean.

    Without any flow, the outlet shows the temperature of `main`.

    Source: conservation of mass and energy.

    Limits: mixing is complete, and the tee holds no heat.
    """

    main = Inlet()
    branch = Inlet()
    outlet = Outlet()

    def evaluate(self) -> None:
        flow = self.main.flow + self.branch.flow
        fraction = self.branch.flow / flow if flow > 0.0 else 0.0
        self.outlet.temp = self.main.temp + fraction * (self.branch.temp - self.main.temp)
        self.outlet.flow = flow
        self.outlet.cp = self.main.cp


class TemperingValve(Component):
    """Bypasses a store with cold water, so that the mix is no warmer than `temp_set`.

    Connect it on both sides of the store: `tap -> valve.cold -> tank.draw -> valve.hot -> tap`. The
    fraction of the draw that goes through the store is `(T_set - T_cold) / (T_hot - T_cold)`, or
    all of it while the store is not above the set point.

    Source: conservation of mass and energy.

    Limits: the valve is ideal: it neither lags nor leaks.
    """

    temp_set = Input("degC", doc="Highest temperature to deliver")
    cold = PortPair(
        doc="Cold side, which takes the whole draw and sends a fraction of it to the store"
    )
    hot = PortPair(doc="Hot side, which takes the water from the store and delivers the mix")
    fraction = Output(doc="Fraction of the draw that goes through the store")
    _in_kelvin = kelvin_set_point_alert()

    def evaluate(self) -> None:
        cold, hot = self.cold.inlet, self.hot.inlet
        fraction = 1.0
        if hot.temp > max(self.temp_set, cold.temp):
            fraction = max(self.temp_set - cold.temp, 0.0) / (hot.temp - cold.temp)
        self.fraction = fraction
        self._in_kelvin = suspected_kelvin(self.temp_set, cold.cp)
        self.cold.outlet.temp = cold.temp
        self.cold.outlet.flow = fraction * cold.flow
        self.cold.outlet.cp = cold.cp
        pass_through(cold, self.hot.outlet, cold.temp + fraction * (hot.temp - cold.temp))
