"""What can be fitted to a tank. Heights run from 0 at the bottom to 1 at the top."""

from trnpy import Choice, Input, Mode, Output, Parameter, Part, PortPair

from ..base.usual_ranges import EXCHANGER_UA, HEATER_POWER, kelvin_set_point_alert


class TankPort(PortPair):
    """An inlet and an outlet through which the tank's own liquid flows, as much out as in."""

    inlet_height = Parameter(ge=0, le=1, doc="From 0 at the bottom to 1 at the top")
    outlet_height = Parameter(ge=0, le=1, doc="From 0 at the bottom to 1 at the top")
    entry = Choice(
        "fixed",
        "seeking",
        default="fixed",
        doc="A seeking inflow finds the node of its own temperature, whatever `inlet_height`",
    )
    heat = Output("W", doc="Heat that the stream brings to the tank")

    inlet_node: int = 0
    outlet_node: int = 0


class Coil(PortPair):
    """An immersed heat exchanger, spread evenly over the nodes between its two ends."""

    ua = Input(
        "W/K", gt=0, usual=EXCHANGER_UA, doc="Conductance between the coil's fluid and the tank"
    )
    inlet_height = Parameter(ge=0, le=1, doc="From 0 at the bottom to 1 at the top")
    outlet_height = Parameter(ge=0, le=1, doc="From 0 at the bottom to 1 at the top")
    heat = Output("W", doc="Heat that the coil gives to the tank")

    inlet_node: int = 0
    node_count: int = 1
    direction: int = 1


class Heater(Part):
    """An immersed heater, with a thermostat if `temp_set` is given."""

    power = Input("W", ge=0, usual=HEATER_POWER, doc="Heat when it is on")
    height = Parameter(ge=0, le=1, doc="From 0 at the bottom to 1 at the top")
    sensor_height = Parameter(default=None, ge=0, le=1, doc="Of the thermostat; else `height`")
    dead_band = Parameter(
        "K", default=5.0, gt=0, usual=(None, 50), doc="It comes on this far below `temp_set`"
    )
    temp_set = Input("degC", default=None, doc="The thermostat switches off here")
    control = Input(default=1.0, ge=0, le=1, doc="Share of `power` that is allowed")
    on = Mode(initial=0, ge=0, le=1, doc="Whether the thermostat calls for heat")
    heat = Output("W", energy="in", doc="Heat given to the tank")
    _in_kelvin = kelvin_set_point_alert()

    node: int = 0
    sensor_node: int = 0


class Sensor(Part):
    """A thermometer."""

    height = Parameter(ge=0, le=1, doc="From 0 at the bottom to 1 at the top")
    temp = Output("degC", doc="Temperature of the node at that height")

    node: int = 0
