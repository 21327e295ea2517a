"""The ports, coils, heaters and sensors of a tank."""

from trnpy import Choice, Input, Mode, Output, Parameter, Part, PortPair

from ..base.usual_ranges import EXCHANGER_UA, HEATER_POWER, kelvin_set_point_alert


class TankPort(PortPair):
    """An inlet and an outlet for the tank's own liquid. The outflow equals the inflow."""

    inlet_height = Parameter(
        ge=0, le=1, doc="Relative height of the inlet, from 0 at the bottom to 1 at the top"
    )
    outlet_height = Parameter(
        ge=0, le=1, doc="Relative height of the outlet, from 0 at the bottom to 1 at the top"
    )
    entry = Choice(
        "fixed",
        "seeking",
        default="fixed",
        doc="Where the inflow enters: fixed at `inlet_height`, or seeking the node of its own "
        "temperature",
    )
    heat = Output("W", doc="Heat that the stream brings to the tank")

    inlet_node: int = 0
    outlet_node: int = 0


class Coil(PortPair):
    """An immersed heat exchanger, spread evenly over the nodes between its two ends."""

    ua = Input(
        "W/K", gt=0, usual=EXCHANGER_UA, doc="Conductance between the coil's fluid and the tank"
    )
    inlet_height = Parameter(
        ge=0, le=1, doc="Relative height of the coil's inlet, from 0 at the bottom to 1 at the top"
    )
    outlet_height = Parameter(
        ge=0, le=1, doc="Relative height of the coil's outlet, from 0 at the bottom to 1 at the top"
    )
    heat = Output("W", doc="Heat that the coil gives to the tank")

    inlet_node: int = 0
    node_count: int = 1
    direction: int = 1


class Heater(Part):
    """An immersed heater, with a thermostat if `temp_set` is given."""

    power = Input("W", ge=0, usual=HEATER_POWER, doc="Heat output while the heater is on")
    height = Parameter(
        ge=0, le=1, doc="Relative height of the heater, from 0 at the bottom to 1 at the top"
    )
    sensor_height = Parameter(
        default=None,
        ge=0,
        le=1,
        doc="Relative height of the thermostat, if it differs from `height`",
    )
    dead_band = Parameter(
        "K",
        default=5.0,
        gt=0,
        usual=(None, 50),
        doc="Dead band of the thermostat, which switches on this far below `temp_set`",
    )
    temp_set = Input("degC", default=None, doc="Temperature at which the thermostat switches off")
    control = Input(default=1.0, ge=0, le=1, doc="Fraction of `power` that is allowed")
    on = Mode(initial=0, ge=0, le=1, doc="1 while the thermostat calls for heat")
    heat = Output("W", energy="in", doc="Heat given to the tank")
    _in_kelvin = kelvin_set_point_alert()

    node: int = 0
    sensor_node: int = 0


class Sensor(Part):
    """A temperature sensor in a tank."""

    height = Parameter(
        ge=0, le=1, doc="Relative height of the sensor, from 0 at the bottom to 1 at the top"
    )
    temp = Output("degC", doc="Temperature of the tank at the sensor's height")

    node: int = 0
