"""The air of a room, with its moisture."""

from typing import Final

from trnpy import Alert, Component, Input, MoistInlet, MoistOutlet, Output, Parameter, State
from trnpy.physics.constants import SEA_LEVEL_PRESSURE
from trnpy.physics.fluids import (
    dry_air_density,
    relative_humidity,
    saturation_humidity_ratio,
    vapour_enthalpy,
)

from ..base.moist_air import SUPERSATURATED, is_supersaturated, set_moist_outlet
from ..base.streams import air_pressure_input
from ..base.usual_ranges import AMBIENT_TEMP, DEW_POINT

_DENSITY: Final = dry_air_density(20.0, 0.0, SEA_LEVEL_PRESSURE)  # kg/m3, as in a Building


class RoomAir(Component):
    """Takes supply air into a room and returns it. Wire its `heat` to the `heat` of a Building.

    `heat = flow cp (T_in - temp_room)`. The air leaves at `temp_room` and with the room's humidity
    ratio w, where `rho volume buffering dw/dt = flow (w_in - w) + rho ventilation (w_outdoors - w)
    + moisture_gains`. Give it the Building's `ventilation`, whose sensible heat the Building
    counts.

    Source: conservation of water and energy in a fully mixed zone.

    Limits: walls and furniture follow the air's humidity at once, and nothing condenses on them.
    As much air returns as is supplied. Volumes are those of dry air at 20 degC and sea level.
    """

    volume = Parameter("m3", gt=0, usual=(0.1, 1e7), doc="Volume of the room")
    buffering = Parameter(
        default=1.0,
        ge=1,
        usual=(None, 200),
        doc="Moisture capacity of the room divided by that of its air; 10 to 20 if furnished",
    )

    temp_room = Input("degC", usual=AMBIENT_TEMP, doc="Temperature of the room, from the Building")
    moisture_gains = Input(
        "kg/s",
        default=0.0,
        ge=0,
        water="in",
        doc="Vapour released in the room; about 60 g/h for each person",
    )
    ventilation = Input(
        "m3/s", default=0.0, ge=0, doc="Flow of outdoor air that enters other than through `inlet`"
    )
    temp_dew = Input(
        "degC",
        default=None,
        usual=DEW_POINT,
        doc="Dew point of the outdoor air, used with `ventilation`",
    )
    pressure = air_pressure_input()
    inlet = MoistInlet()
    outlet = MoistOutlet()
    humidity_ratio = State(
        initial=0.008,
        scale=0.05,
        usual=(None, 0.5),
        doc="Humidity ratio of the room: mass of vapour per mass of dry air",
    )
    # This state only follows the humidity, so a large scale keeps it out of the error control.
    stored = State(
        "J",
        initial=0.0,
        scale=1e12,
        energy="stored",
        doc="Heat in the vapour gained since the start",
    )

    heat = Output(
        "W",
        energy="out",
        doc="Sensible heat given to the room; negative while the supply air cools it",
    )
    relative_humidity = Output("%", doc="Relative humidity of the room")
    vented_water = Output("kg/s", water="out", doc="Vapour lost with `ventilation`")
    latent_gain = Output(
        "W", energy="in", doc="Enthalpy of `moisture_gains` less the enthalpy of `vented_water`"
    )
    stored_water = Output("kg", water="stored", doc="Mass of water stored in the room")
    foggy = Alert(SUPERSATURATED)
    saturated = Alert(
        "the room's air is more than saturated, and condensation on walls is not modelled. "
        "Ventilate or dry it",
        highest="relative_humidity",
    )

    def setup(self) -> None:
        if self.is_given("ventilation"):
            self.require("temp_dew", "'ventilation' brings the humidity of outdoor air")
        self.mass = _DENSITY * self.volume * self.buffering

    def evaluate(self) -> None:
        inlet, temp, ratio, dew = self.inlet, self.temp_room, self.humidity_ratio, self.temp_dew
        outdoors = ratio if dew is None else saturation_humidity_ratio(dew, self.pressure)
        self.heat = inlet.flow * inlet.cp * (inlet.temp - temp)
        self.vented_water = _DENSITY * self.ventilation * (ratio - outdoors)
        self.latent_gain = (self.moisture_gains - self.vented_water) * vapour_enthalpy(temp)
        self.stored_water = self.mass * ratio
        self.relative_humidity = 100.0 * relative_humidity(temp, ratio, self.pressure)
        self.foggy = is_supersaturated(inlet, self.pressure)
        self.saturated = self.relative_humidity > 100.0
        set_moist_outlet(self.outlet, temp, inlet.flow, ratio)

    def derivatives(self) -> None:
        supplied = self.inlet.flow * (self.inlet.humidity_ratio - self.humidity_ratio)
        gained = supplied + self.moisture_gains - self.vented_water
        self.ddt.humidity_ratio = gained / self.mass
        self.ddt.stored = gained * vapour_enthalpy(self.temp_room)
