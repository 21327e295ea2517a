"""The two ends of an open circuit."""

from trnpy import Alert, Component, Inlet, Input, Outlet, Parameter, Text

from ..base.fluid import FLUID_DOC, FROZEN, apply_fluid, freezing_limit
from ..base.streams import WATER_CP
from ..base.usual_ranges import MASS_FLOW, SPECIFIC_HEAT


class FluidSource(Component):
    """Starts an open circuit with a stream of the given temperature and flow.

    Source: none is needed; it is a boundary condition.

    Limits: it lies outside the system, so it has no energy balance.
    """

    fluid = Text(default="", doc=FLUID_DOC)
    cp = Parameter(
        "J/kg/K",
        default=WATER_CP,
        gt=0,
        usual=SPECIFIC_HEAT,
        doc="Specific heat of the fluid, in place of `fluid`",
    )
    temp = Input("degC", doc="Temperature of the stream")
    flow = Input("kg/s", ge=0, usual=MASS_FLOW, doc="Mass flow of the stream")
    outlet = Outlet()
    freezing = Alert(FROZEN, lowest="temp")

    def setup(self) -> None:
        # Temperature below which the fluid freezes.
        self.coldest = freezing_limit(apply_fluid(self, self.fluid, "cp"), self.cp)

    def evaluate(self) -> None:
        self.outlet.temp = self.temp
        self.outlet.flow = self.flow
        self.outlet.cp = self.cp
        self.freezing = self.flow > 0.0 and self.temp < self.coldest


class FluidSink(Component):
    """Ends an open circuit. The arriving stream can be read as `inlet.temp` and `inlet.flow`.

    Source: none is needed; it is a boundary condition.

    Limits: it lies outside the system, so it has no energy balance.
    """

    inlet = Inlet()
