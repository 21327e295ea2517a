"""A single-zone building with lumped heat capacity."""

from trnpy import (
    Alert,
    Component,
    Input,
    Output,
    Parameter,
    ParameterError,
    Part,
    Parts,
    State,
)
from trnpy.physics.constants import HOUR

from ..base.fluid import parse_fluid
from ..base.usual_ranges import (
    AMBIENT_TEMP,
    BUILDING_UA,
    EXCHANGER_UA,
    OUTDOOR_TEMP,
    warn_if_unusual_ratio,
)
from ..base.zone_air import ZoneAir


class Window(Part):
    """The glazing that faces in one direction. Its heat loss belongs in the building's `ua`."""

    area = Parameter("m2", ge=0, usual=(None, 1e6), doc="Area of the glass, without frames")
    g_value = Parameter(
        ge=0,
        le=1,
        doc="Fraction of the sunlight that enters as heat; averaged over all angles, it is 0.9 "
        "times the data sheet's figure",
    )
    poa_global = Input("W/m2", ge=-50, le=2500, doc="Irradiance on the window, from a Surface")
    shading = Input(default=0.0, ge=0, le=1, doc="Fraction of `poa_global` that blinds keep out")
    gain = Output("W", energy="in", doc="Solar heat gain through the window")


class Building(Component, ZoneAir):
    """One zone, with a heat capacity at the room's temperature and optionally a mass behind it.

    The room obeys `capacity dT/dt = heat + gains + sun + auxiliary - vented - (ua + rho cp
    ventilation) (T -
    temp_air)`. With `mass_capacity`, the sun falls on the mass instead, which exchanges `mass_ua
    (T_mass - T)` with the room. A window lets in `area g_value poa_global (1 - shading)`.

    Once the room cools to `temp_heating`, an ideal heater supplies the heat that holds it there.
    Once it warms to `temp_venting`, the surplus heat is vented. Both follow a change of their set
    point with a time constant of 15 minutes. With `max_venting`, at most that flow of outdoor air
    carries the surplus away. Without it, `vented` is the sensible cooling load, whatever the
    weather.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 9.3 to 9.5.

    Limits: the air and the surfaces share one temperature, and there is no moisture. The envelope
    has no heat capacity, and neither absorbs sunlight nor radiates to the sky. A window's g-value
    is the same at all angles. The air is at sea level. For walls with mass, use a ZonedBuilding.
    """

    ua = Parameter(
        "W/K", ge=0, usual=BUILDING_UA, doc="Loss coefficient of the envelope, with its windows"
    )
    capacity = Parameter(
        "J/K",
        gt=0,
        usual=(10_000, None),
        doc="Heat capacity of all that is at the room's temperature. Per m2 of floor, 60 kJ/K is "
        "a light house and 400 a heavy one; with a separate mass, air and furniture have "
        "about 15",
    )
    mass_capacity = Parameter(
        "J/K",
        default=None,
        gt=0,
        usual=(1e5, None),
        doc="Heat capacity of inner walls and floors, which lag behind the room",
    )
    mass_ua = Parameter(
        "W/K",
        default=None,
        gt=0,
        usual=EXCHANGER_UA,
        doc="Conductance from the mass to the room; about 6 W/K per m2 of its faces",
    )
    windows = Parts(Window, doc="Named windows")

    temp_air = Input("degC", usual=OUTDOOR_TEMP, doc="Temperature of the outdoor air")
    temp_mass = State(
        "degC",
        size="mass_count",
        initial=20.0,
        usual=AMBIENT_TEMP,
        doc="Temperature of the mass, if there is one",
    )

    solar_gain = Output("W", doc="Solar heat gain through all the windows")
    loss = Output("W", energy="out", doc="Heat lost through the envelope")
    stored = Output("J", energy="stored", doc="Stored heat, counted from 0 degC")
    _draught = Alert(
        "'ventilation' takes {value} times as much heat as 'ua', but usually {usual} times. Check "
        "the units of both",
        usual=(None, 100),
    )

    def setup(self) -> None:
        if (self.mass_capacity is None) != (self.mass_ua is None):
            missing = "mass_ua" if self.mass_ua is None else "mass_capacity"
            raise ParameterError(missing, "a mass needs both 'mass_capacity' and 'mass_ua'.")
        self._require_set_points(self, "")
        self.mass_count = 0 if self.mass_capacity is None else 1
        # The conductance to the thermal mass, and its heat capacity.
        self.to_mass, self.of_mass = (
            self.mass_ua or 0.0,
            self.mass_capacity or 0.0,
        )
        if self.ua:
            hours = (self.capacity + self.of_mass) / self.ua / HOUR
            warn_if_unusual_ratio(
                self, "capacity", hours, "h as the time constant with 'ua'", (0.1, 5000)
            )
        air = parse_fluid("air")
        self.air_capacity = air.density * air.cp

    def evaluate(self) -> None:
        solar_gain = 0.0
        for window in self.windows:
            unshaded = 1.0 - min(max(window.shading, 0.0), 1.0)
            window.gain = window.area * window.g_value * max(window.poa_global, 0.0) * unshaded
            solar_gain += window.gain
        self.solar_gain = solar_gain
        self.loss = self.ua * (self.temp - self.temp_air)
        loss_per_volume = self.air_capacity * (self.temp - self.temp_air)
        self.loss_ventilation = self.ventilation * loss_per_volume
        self._draught = self.ventilation * self.air_capacity / self.ua if self.ua else 0.0
        self.stored = self.capacity * self.temp
        if self.mass_count:
            self.stored += self.of_mass * self.temp_mass[0]
        self._hold_set_points(self.capacity, self._surplus(), loss_per_volume)

    def _surplus(self) -> float:
        """Return the net heat gain of the room in W, without the ideal heater and venting."""
        indirect = self.solar_gain
        if self.mass_count:
            indirect = self.to_mass * (self.temp_mass[0] - self.temp)
        return self.heat + self.gains + indirect - self.loss - self.loss_ventilation

    def derivatives(self) -> None:
        self.ddt.temp = (self._surplus() + self.auxiliary - self.vented) / self.capacity
        if self.mass_count:
            to_room = self.to_mass * (self.temp_mass[0] - self.temp)
            self.ddt.temp_mass[0] = (self.solar_gain - to_room) / self.of_mass

    def switch(self) -> None:
        self._switch_holds()
