"""PV modules in front of a ventilated gap."""

from typing import Final

from trnpy import Alert, Inlet, Input, Outlet, Output, Parameter, ParameterError
from trnpy.physics.heat_transfer import radiant_temperature, radiation_coefficient
from trnpy.physics.optics import ashrae_modifier
from trnpy.physics.pv import (
    LOCAL_WIND_FRACTION,
    STANDARD_IRRADIANCE,
    GapCoefficients,
    GapTemperatures,
    gap_convection_coefficient,
    gap_temperatures,
    outdoor_convection_coefficient,
)

from ..base.checks import refuse_unused
from ..base.dry_air import NOT_AIR, air_properties_at, air_table, is_not_air
from ..base.plane_of_array import POA_PARTS, PlaneOfArray
from ..base.streams import pass_through
from ..base.usual_ranges import (
    AMBIENT_TEMP,
    AREA,
    OUTDOOR_TEMP,
    SKY_TEMP,
    WIND_FACTOR,
    WIND_SPEED,
    warn_if_unusual_ratio,
)
from .cooled_cells import CooledCells

# A fixed number, since stopping at a tolerance would leave jumps for a circuit's iteration.
_ROUNDS: Final = 5
_USUAL_LOSS: Final = 25.0  # W/m2K, for the first guess
_WIDE_GAPS: Final = (0.1, 1.0)  # m
_MOST_LEAN: Final = 30.0  # degrees from upright


class PVFacade(PlaneOfArray, CooledCells):
    """A wall of PV modules, with a gap behind them through which air rises.

    With G for the irradiance after reflection, a square metre of module, gap and back wall obeys

        absorptance G - power = U_f (T_cell - T_out) + h_c (T_cell - T) + h_r (T_cell - T_back)
        flow cp dT / dA = h_c (T_cell - T) + h_b (T_back - T)
        back_absorptance transmittance G
            = h_r (T_back - T_cell) + h_b (T_back - T) + u_back (T_back - temp_room)

    and `power = control rated_power G / (1000 W/m2) (1 + gamma_pmp (T_cell - 25 degC)) / area`.
    U_f leads through `front_resistance` to the wind, the sky and the ground, and T_out lies
    between their temperatures. h_c and h_b are for free and forced convection together. Without
    flow the gap is closed, and the outlet shows the temperature of its air.

    Add `room_heat` and `transmitted` to a Building's `heat`, and leave this wall out of its `ua`.

    Source: Eicker, Solar Technologies for Buildings, sections 5.9 and 6.2; Duffie, Beckman and
    Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind, section 3.10, for the
    radiation.

    Limits: buoyancy drives no flow of its own, so an open gap with the fan off is cooler than this.
    No heat capacity, leaks or pressure drop. The coefficients hold for the whole height. The back
    wall reflects no light. The cells lose nothing by mismatch or in weak light. The air is dry
    and at sea level.
    """

    area = Parameter("m2", gt=0, usual=AREA, doc="Area of the facade")
    height = Parameter("m", gt=0, usual=(0.2, 300), doc="Length of the air's path")
    gap = Parameter("m", ge=0.01, le=3, doc="From the modules to the back wall")
    u_back = Parameter(
        "W/m2/K",
        ge=0,
        usual=(None, 20),
        doc="From the gap's face of the back wall to the room's air",
    )
    absorptance = Parameter(
        default=0.9, gt=0, le=1, usual=(0.1, None), doc="Of the modules, with what becomes power"
    )
    transmittance = Parameter(default=0.0, ge=0, lt=1, doc="Of the modules, between their cells")
    back_absorptance = Parameter(
        default=1.0, ge=0, le=1, doc="Of the back wall, for that light; the rest enters the room"
    )
    emittance = Parameter(default=0.88, gt=0, le=1, doc="Of both faces of the modules")
    back_emittance = Parameter(default=0.88, gt=0, le=1, doc="Of the gap's face of the back wall")
    front_resistance = Parameter(
        "m2*K/W", default=0.005, ge=0, le=0.1, doc="From the cells to the front; 4 mm of glass"
    )
    b0 = Parameter(default=0.05, ge=0, le=0.5, doc="Coefficient of the incidence modifier")
    wind_factor = Parameter(
        default=LOCAL_WIND_FRACTION,
        ge=0,
        usual=WIND_FACTOR,
        doc="Wind at the facade over `wind_speed`",
    )

    temp_air = Input(
        "degC", ge=-100, le=100, usual=OUTDOOR_TEMP, doc="Temperature outdoors, and of the ground"
    )
    temp_sky = Input(
        "degC", ge=-150, le=100, usual=SKY_TEMP, doc="Temperature of the sky as a black body"
    )
    temp_room = Input("degC", usual=AMBIENT_TEMP, doc="Temperature behind the back wall")
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Wind, before `wind_factor`")
    inlet = Inlet()
    outlet = Outlet()

    gain = Output("W", doc="Heat that the air carries away")
    absorbed = Output("W", energy="in", doc="Light that the modules absorb or let through")
    loss = Output("W", energy="out", doc="Heat lost from the front")
    room_heat = Output("W", energy="out", doc="Through the back wall; negative if the room loses")
    transmitted = Output("W", energy="out", doc="Light that enters the room")
    temp_back = Output("degC", doc="Mean temperature of the gap's face of the back wall")
    not_air = Alert(NOT_AIR)
    not_upright = Alert(
        "'surface_tilt' is over 30 degrees from upright, and the convection in the gap is that of "
        "a wall"
    )

    def setup(self) -> None:
        for name in POA_PARTS if self.b0 else ():
            self.require(name, "reflection needs it unless 'b0: 0' is set")
        if not self.transmittance:
            refuse_unused(self, "without a 'transmittance'", "back_absorptance")
        if self.absorptance + self.transmittance > 1.0:
            raise ParameterError(
                "transmittance",
                f"{self.transmittance:g} and an 'absorptance' of {self.absorptance:g} add up to "
                "more than all the light. Lower one of them.",
            )
        efficiency = self.rated_power / (STANDARD_IRRADIANCE * self.area)
        if efficiency > 0.5 * self.absorptance:
            raise ParameterError(
                "rated_power",
                f"{self.rated_power:g} W from {self.area:g} m2 is {efficiency:.0%} of the light, "
                "which is over half of 'absorptance'. Give both for the whole facade.",
            )
        if self.rated_power:
            density = self.rated_power / self.area
            warn_if_unusual_ratio(self, "rated_power", density, "W for each m2 of 'area'", (5, 350))
        if not _WIDE_GAPS[0] <= self.gap <= _WIDE_GAPS[1]:
            self.warn(f"'gap' is {self.gap:g} m, and the convection is for gaps of 0.1 to 1 m.")
        self.section = self.gap * self.area / self.height
        self.air = air_table()

    def modifier(self, angle: float) -> float:
        return ashrae_modifier(angle, self.b0)

    def evaluate(self) -> None:
        super().evaluate()
        light, inlet, tilt = max(self.poa_global, 0.0), self.inlet, self._tilt()
        if self.b0 > 0.0 and light > 0.0:
            light *= self.mean_modifier(None)
        gap, lost = self._settle(light, radiant_temperature(self.temp_sky, self.temp_air, tilt))
        pass_through(inlet, self.outlet, gap.outlet)
        self.generate(light, gap.module)
        self.gain = inlet.flow * inlet.cp * (gap.outlet - inlet.temp)
        self.absorbed = self.area * (self.absorptance + self.transmittance) * light
        self.transmitted = self.area * self.transmittance * (1.0 - self.back_absorptance) * light
        self.loss = self.area * lost
        self.room_heat = self.area * self.u_back * (gap.back - self.temp_room)
        self.temp_back = gap.back
        self.not_air = is_not_air(inlet)
        self.not_upright = abs(tilt - 90.0) > _MOST_LEAN

    def _tilt(self) -> float:
        tilt = self.surface_tilt
        if tilt is None:
            return 90.0
        return tilt + 0.0  # the sum makes numba see a plain number

    def _settle(self, light: float, temp_radiant: float) -> tuple[GapTemperatures, float]:
        """The temperatures, and the loss from the front in W/m2."""
        air, inlet, drawn = self.temp_air, self.inlet, self.drawn_share() / self.area
        wind, rate = self.wind_factor * max(self.wind_speed, 0.0), inlet.flow * inlet.cp / self.area
        in_back = self.transmittance * self.back_absorptance * light
        slope = drawn * self.power_slope(light)
        face, lost = air + light / _USUAL_LOSS, 0.0
        middle = 0.5 * (face + inlet.temp)
        gap = GapTemperatures(face, middle, 0.5 * (middle + inlet.temp), middle)
        for _ in range(_ROUNDS):
            convection = outdoor_convection_coefficient(wind, face - air)
            to_sky = radiation_coefficient(face, temp_radiant, self.emittance, 1.0)
            outside = (convection * air + to_sky * temp_radiant) / (convection + to_sky)
            front = 1.0 / (self.front_resistance + 1.0 / (convection + to_sky))
            links = GapCoefficients(
                front + slope,  # power that falls as the cells warm acts as a smaller loss
                self._convection(gap.module, gap.air),
                self._convection(gap.back, gap.air),
                radiation_coefficient(gap.module, gap.back, self.emittance, self.back_emittance),
                self.u_back,
            )
            heat = self.absorptance * light - drawn * self.greatest_power(light, outside)
            gap = gap_temperatures(links, heat, in_back, outside, self.temp_room, inlet.temp, rate)
            lost = front * (gap.module - outside)
            face = gap.module - self.front_resistance * lost
        return gap, lost

    def _convection(self, temp_wall: float, temp_gap: float) -> float:
        air = air_properties_at(self.air, 0.5 * (temp_wall + temp_gap))
        flux = max(self.inlet.flow, 0.0) / self.section
        conduction = 2.0 * air.conductivity / self.gap  # all that is left in still, even air
        return max(
            gap_convection_coefficient(temp_wall, temp_gap, flux, self.height, air), conduction
        )
