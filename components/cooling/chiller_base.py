"""The base classes and helpers of chillers."""

from typing import Final

from trnpy import Input, Output, Parameter, ParameterError, PortPair
from trnpy.arrays import Floats

from ..base.streams import pass_through
from ..base.usual_ranges import CHILLED_TEMP
from ..heating.performance import ModulatingMachine

NO_LIFT: Final = (
    "the cooling water enters colder than the chilled water leaves, which the model does not "
    "cover. Give the tower a 'temp_set', or cool through a HeatExchanger then"
)
FREEZING: Final = "its refrigerant, which is water, would freeze. Raise 'temp_set'"


def inlet_capacity_rate(port: PortPair) -> float:
    """Return the capacity rate of the stream that enters a port pair, in W/K."""
    return port.inlet.flow * port.inlet.cp


def add_heat(port: PortPair, heat: float) -> None:
    """Set a port pair's outlet to its inlet's stream with `heat` added, in W."""
    rate = inlet_capacity_rate(port)
    pass_through(port.inlet, port.outlet, port.inlet.temp + (heat / rate if rate > 0.0 else 0.0))


def rated_temps_parameter(stream: str) -> Parameter[Floats]:
    """Declare the inlet and outlet temperatures of a stream on a data sheet."""
    return Parameter(
        "degC",
        size=2,
        usual=(-60, 250),
        doc=f"Inlet and outlet temperatures of {stream} on the data sheet",
    )


def rated_temp_range(name: str, inlet: float, outlet: float, *, is_cooled: bool) -> float:
    """Return the difference between a rated inlet and outlet in K, and check their order."""
    change = inlet - outlet if is_cooled else outlet - inlet
    if change <= 0.0:
        order = "warmer" if is_cooled else "colder"
        raise ParameterError(name, f"give the inlet first, which is {order} than the outlet.")
    return float(change)


class Chiller(ModulatingMachine, register=False):
    """A base class for chillers, to which a subclass adds the drive and the heat sink."""

    control = Input(default=1.0, ge=0, le=1, doc="Fraction of full load that is allowed; 0 is off")
    temp_set = Input(
        "degC",
        usual=CHILLED_TEMP,
        doc="Set point of the chilled outlet; the chiller modulates so as not to go below it",
    )
    chilled = PortPair(doc="Stream that the chiller cools")

    cooling = Output("W", doc="Heat taken from the chilled stream")
    part_load = Output(doc="Cooling as a fraction of the cooling at full load")


class SorptionChiller(Chiller, register=False):
    """A base class for chillers that are driven by hot water."""

    hot = PortPair(doc="Hot stream that drives the chiller")
    sink = PortPair(doc="Cooling water, which takes the rejected heat")

    drive_heat = Output("W", doc="Heat taken from the hot stream")
    rejected = Output("W", doc="Heat given to the cooling water")

    def _can_run(self) -> bool:
        flow = min(self.hot.inlet.flow, self.sink.inlet.flow, self.chilled.inlet.flow)
        return flow > 0.0 and self.control > 0.0 and self.chilled.inlet.temp > self.temp_set

    def _deliver(self, cooling: float, drive: float, rejected: float) -> None:
        self.cooling, self.drive_heat, self.rejected = cooling, drive, rejected
        add_heat(self.chilled, -cooling)
        add_heat(self.hot, -drive)
        add_heat(self.sink, rejected)
