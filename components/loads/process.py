"""A demand for heat at a temperature."""

from trnpy import Alert, Component, Inlet, Input, Outlet, Output, Parameter

from ..base.streams import pass_through
from ..base.usual_ranges import kelvin_set_point_alert, suspected_kelvin


class ProcessLoad(Component):
    """A process or a heating network whose own fluid must be raised to `temp_supply`.

    That fluid comes back, or enters fresh, at `temp_return`, so its capacity rate is
    `C = demand / (temp_supply - temp_return)`. A stream through the ports preheats it by
    `delivered = min(effectiveness C_min (T_in - temp_return), demand)`, and the rest is
    `auxiliary`. With equal temperatures all the heat is needed at one temperature, as in a boiler.
    With an effectiveness of 1 and the flow `flow_needed`, the stream is itself the process's fluid,
    tempered if it is too hot. The ports may be left unconnected.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equation 9.2.1 and sections 16.1 and 16.6.

    Limits: the process holds no heat, and its temperatures do not depend on what is delivered. A
    stream below `temp_return` passes unchanged. The auxiliary heater is in series, downstream of
    the preheating.
    """

    effectiveness = Parameter(
        default=1.0,
        gt=0,
        le=1,
        doc="Effectiveness of the heat exchanger between the stream and the process",
    )

    demand = Input("W", ge=0, doc="Heat that the process needs")
    temp_supply = Input("degC", doc="Temperature that the process's fluid must reach")
    temp_return = Input("degC", doc="Temperature of the process's fluid before it is heated")
    inlet = Inlet(optional=True)
    outlet = Outlet(optional=True)

    delivered = Output("W", energy="out", doc="Part of the demand that the stream covers")
    auxiliary = Output("W", doc="Part of the demand that is left for an auxiliary heater")
    flow_needed = Output(
        "kg/s", doc="Smallest flow that delivers all the heat that the stream's temperature allows"
    )
    inverted = Alert(
        "'temp_return' is above 'temp_supply', so all heat is taken at 'temp_return'",
        highest="temp_return",
    )
    _in_kelvin = kelvin_set_point_alert("temp_supply")

    def evaluate(self) -> None:
        demand, rate = max(self.demand, 0.0), self.inlet.flow * self.inlet.cp
        required_rise = self.temp_supply - self.temp_return
        max_rise = self.effectiveness * max(self.inlet.temp - self.temp_return, 0.0)
        span = max(required_rise, max_rise)
        useful_rate = demand / span if span > 0.0 else 0.0
        self.flow_needed = useful_rate / self.inlet.cp
        self.delivered = min(min(rate, useful_rate) * max_rise, demand)
        self.auxiliary = demand - self.delivered
        self.inverted = required_rise < 0.0 and demand > 0.0
        self._in_kelvin = suspected_kelvin(self.temp_supply, self.inlet.cp) if rate > 0.0 else 0.0
        drop = self.delivered / rate if rate > 0.0 else 0.0
        pass_through(self.inlet, self.outlet, self.inlet.temp - drop)
