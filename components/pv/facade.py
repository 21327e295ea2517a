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

# The count is fixed, because stopping at a tolerance would leave small jumps in the outlet
# temperature, on which an algebraic loop could not converge.
_ITERATIONS: Final = 5
_TYPICAL_LOSS_COEFFICIENT: Final = 25.0  # W/m2K, for the first guess
_GAP_RANGE: Final = (0.1, 1.0)  # m, for which the convection correlation holds
_MAX_LEAN: Final = 30.0  # degrees from upright


class PVFacade(PlaneOfArray, CooledCells):
    """A wall of PV modules, with a gap behind them through which air rises.

    With G for the irradiance after reflection, a square metre of module, gap and back wall obeys

        absorptance G - power = U_f (T_cell - T_out) + h_c (T_cell - T) + h_r (T_cell - T_back)
        flow cp dT / dA = h_c (T_cell - T) + h_b (T_back - T)
        back_absorptance transmittance G
            = h_r (T_back - T_cell) + h_b (T_back - T) + u_back (T_back - temp_room)

    and `power = control rated_power G / (1000 W/m2) (1 + gamma_pmp (T_cell - 25 degC)) / area`.
    U_f is the loss coefficient from the cells through `front_resistance` to the wind, the sky and
    the ground, and T_out is a weighted mean of their temperatures. h_c and h_b combine free and
    forced convection. Without flow the gap is closed, and the outlet shows its air temperature.

    Add `room_heat` and `transmitted` to a Building's `heat`, and leave this wall out of its `ua`.

    Source: Eicker, Solar Technologies for Buildings, sections 5.9 and 6.2; Duffie, Beckman and
    Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind, section 3.10, for the
    radiation.

    Limits: buoyancy drives no flow of its own, so a real open gap with the fan off is cooler than
    this model. There is no heat capacity, leakage or pressure drop. The coefficients hold for the
    whole height. The back wall reflects no light. The cells lose nothing by mismatch or in weak
    light. The air is dry and at sea level.
    """

    area = Parameter("m2", gt=0, usual=AREA, doc="Area of the facade")
    height = Parameter(
        "m", gt=0, usual=(0.2, 300), doc="Height of the gap, which is the length of the air's path"
    )
    gap = Parameter("m", ge=0.01, le=3, doc="Distance from the modules to the back wall")
    u_back = Parameter(
        "W/m2/K",
        ge=0,
        usual=(None, 20),
        doc="Heat transfer coefficient from the gap's face of the back wall to the room's air",
    )
    absorptance = Parameter(
        default=0.9,
        gt=0,
        le=1,
        usual=(0.1, None),
        doc="Solar absorptance of the modules, including the light that becomes electric power",
    )
    transmittance = Parameter(
        default=0.0,
        ge=0,
        lt=1,
        doc="Solar transmittance of the modules, through the spaces between their cells",
    )
    back_absorptance = Parameter(
        default=1.0,
        ge=0,
        le=1,
        doc="Fraction of the transmitted light that the back wall absorbs; the rest enters the "
        "room",
    )
    emittance = Parameter(
        default=0.88, gt=0, le=1, doc="Long-wave emittance of both faces of the modules"
    )
    back_emittance = Parameter(
        default=0.88, gt=0, le=1, doc="Long-wave emittance of the gap's face of the back wall"
    )
    front_resistance = Parameter(
        "m2*K/W",
        default=0.005,
        ge=0,
        le=0.1,
        doc="Thermal resistance from the cells to the front surface; by default 4 mm of glass",
    )
    b0 = Parameter(
        default=0.05, ge=0, le=0.5, doc="Coefficient of the ASHRAE incidence angle modifier"
    )
    wind_factor = Parameter(
        default=LOCAL_WIND_FRACTION,
        ge=0,
        usual=WIND_FACTOR,
        doc="Wind speed at the facade divided by `wind_speed`",
    )

    temp_air = Input(
        "degC",
        ge=-100,
        le=100,
        usual=OUTDOOR_TEMP,
        doc="Temperature of the outdoor air, which is also used for the ground",
    )
    temp_sky = Input(
        "degC", ge=-150, le=100, usual=SKY_TEMP, doc="Temperature of the sky as a black body"
    )
    temp_room = Input("degC", usual=AMBIENT_TEMP, doc="Temperature behind the back wall")
    wind_speed = Input(
        "m/s", ge=0, usual=WIND_SPEED, doc="Wind speed, before `wind_factor` is applied"
    )
    inlet = Inlet()
    outlet = Outlet()

    gain = Output("W", doc="Heat that the air carries away")
    absorbed = Output("W", energy="in", doc="Light that the modules absorb or let through")
    loss = Output("W", energy="out", doc="Heat lost from the front")
    room_heat = Output(
        "W",
        energy="out",
        doc="Heat flow through the back wall into the room; negative if the room loses heat",
    )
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
        if not _GAP_RANGE[0] <= self.gap <= _GAP_RANGE[1]:
            self.warn(f"'gap' is {self.gap:g} m, and the convection is for gaps of 0.1 to 1 m.")
        self.section = self.gap * self.area / self.height  # flow area of the gap
        self.air = air_table()

    def modifier(self, angle: float) -> float:
        return ashrae_modifier(angle, self.b0)

    def evaluate(self) -> None:
        super().evaluate()
        light, inlet, tilt = max(self.poa_global, 0.0), self.inlet, self._tilt()
        if self.b0 > 0.0 and light > 0.0:
            light *= self.mean_modifier(None)
        gap, front_loss = self._solve_temperatures(
            light, radiant_temperature(self.temp_sky, self.temp_air, tilt)
        )
        pass_through(inlet, self.outlet, gap.outlet)
        self.generate(light, gap.module)
        self.gain = inlet.flow * inlet.cp * (gap.outlet - inlet.temp)
        self.absorbed = self.area * (self.absorptance + self.transmittance) * light
        self.transmitted = self.area * self.transmittance * (1.0 - self.back_absorptance) * light
        self.loss = self.area * front_loss
        self.room_heat = self.area * self.u_back * (gap.back - self.temp_room)
        self.temp_back = gap.back
        self.not_air = is_not_air(inlet)
        self.not_upright = abs(tilt - 90.0) > _MAX_LEAN

    def _tilt(self) -> float:
        tilt = self.surface_tilt
        if tilt is None:
            return 90.0
        return tilt + 0.0  # the sum makes numba see a plain number

    def _solve_temperatures(
        self, light: float, temp_radiant: float
    ) -> tuple[GapTemperatures, float]:
        """Return the temperatures, and the heat loss from the front in W/m2."""
        air, inlet, drawn = self.temp_air, self.inlet, self.drawn_share() / self.area
        wind = self.wind_factor * max(self.wind_speed, 0.0)
        capacity_rate = inlet.flow * inlet.cp / self.area
        back_gain = self.transmittance * self.back_absorptance * light
        slope = drawn * self.power_slope(light)
        temp_face, front_loss = air + light / _TYPICAL_LOSS_COEFFICIENT, 0.0
        temp_middle = 0.5 * (temp_face + inlet.temp)
        gap = GapTemperatures(temp_face, temp_middle, 0.5 * (temp_middle + inlet.temp), temp_middle)
        for _ in range(_ITERATIONS):
            convection = outdoor_convection_coefficient(wind, temp_face - air)
            radiation = radiation_coefficient(temp_face, temp_radiant, self.emittance, 1.0)
            temp_outside = (convection * air + radiation * temp_radiant) / (convection + radiation)
            front = 1.0 / (self.front_resistance + 1.0 / (convection + radiation))
            coefficients = GapCoefficients(
                front + slope,  # power that falls as the cells warm acts as a smaller loss
                self._convection(gap.module, gap.air),
                self._convection(gap.back, gap.air),
                radiation_coefficient(gap.module, gap.back, self.emittance, self.back_emittance),
                self.u_back,
            )
            heat = self.absorptance * light - drawn * self.greatest_power(light, temp_outside)
            gap = gap_temperatures(
                coefficients,
                heat,
                back_gain,
                temp_outside,
                self.temp_room,
                inlet.temp,
                capacity_rate,
            )
            front_loss = front * (gap.module - temp_outside)
            temp_face = gap.module - self.front_resistance * front_loss
        return gap, front_loss

    def _convection(self, temp_wall: float, temp_gap: float) -> float:
        air = air_properties_at(self.air, 0.5 * (temp_wall + temp_gap))
        mass_flux = max(self.inlet.flow, 0.0) / self.section
        # Conduction is all that remains in still air at the wall's temperature.
        conduction = 2.0 * air.conductivity / self.gap
        return max(
            gap_convection_coefficient(temp_wall, temp_gap, mass_flux, self.height, air), conduction
        )
