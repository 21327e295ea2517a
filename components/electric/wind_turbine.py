"""A wind turbine."""

import math
from typing import Final

from trnpy import Choice, Component, Input, Output, Parameter, ParameterError, Wiring
from trnpy.numerics import interpolate
from trnpy.physics.electrical import (
    BETZ_LIMIT,
    STANDARD_AIR_DENSITY,
    equivalent_wind_speed,
    hub_air_density,
    wind_power,
    wind_shear_factor,
)
from trnpy.weather import STANDARD_WIND_HEIGHT

from ..base.checks import refuse_unused, require_curve, require_one_of
from ..base.streams import air_pressure_input

_MIN_SPECIFIC_POWER: Final = 20.0  # W for each m2 of rotor; real ratings are from 100 to 600
_MAX_HEIGHT_RATIO: Final = 5.0  # hub height over diameter, to estimate the smallest rotor
_MIN_POWER: Final = 25.0  # W


class WindTurbine(Component):
    """Wind turbines, described by a power curve or by a rotor's diameter and power coefficient.

    The wind at the hub is `wind_speed (hub_height / wind_height)^shear_exponent`, and the air's
    density follows from its temperature and pressure. The curve is interpolated linearly. Below its
    first speed and above its last, the turbine is off. A `pitch` machine keeps its rating in any
    air, so its curve is read at `speed (density / curve_density)^(1/3)`; the power of a `stall`
    machine is scaled by the density. Without a curve the power is
    `power_coefficient density area speed^3 / 2`, up to `rated_power`.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, sections 24.2 to 24.4; the two corrections for density are those of IEC 61400-12-1.

    Limits: a weather station's wind says little about another site, and the power goes with its
    cube. One exponent holds by day and night. Wakes, gusts, ice and the delay after a storm are
    not modelled, except through `efficiency`. The air is dry.
    """

    speeds = Parameter(
        "m/s",
        size="*",
        default=None,
        ge=0,
        usual=(None, 60),
        doc="Wind speeds of the power curve, from cut-in to cut-out",
    )
    powers = Parameter(
        "W",
        size="*",
        default=None,
        ge=0,
        usual=(None, 3e7),
        doc="Power of one turbine at each of `speeds`",
    )
    curve_density = Parameter(
        "kg/m3",
        default=STANDARD_AIR_DENSITY,
        gt=0,
        usual=(0.6, 1.6),
        doc="Air density for which the power curve is given",
    )
    regulation = Choice(
        "pitch", "stall", default="pitch", doc="Method by which the turbine limits its power"
    )
    diameter = Parameter(
        "m",
        default=None,
        gt=0,
        usual=(0.2, 320),
        doc="Diameter of the rotor; with a curve, only a check",
    )
    power_coefficient = Parameter(
        default=None,
        gt=0,
        le=0.593,
        usual=(0.05, None),
        doc="Fraction of the wind's power that the turbine converts, as an alternative to a curve",
    )
    rated_power = Parameter(
        "W",
        default=None,
        gt=0,
        usual=(None, 3e7),
        doc="Highest power of one turbine without a curve",
    )
    efficiency = Parameter(
        default=1.0,
        gt=0,
        le=1,
        usual=(0.3, None),
        doc="Fraction of the power that remains after losses which the curve does not include",
    )
    count = Parameter(integer=True, default=1, ge=0, doc="Number of turbines")
    hub_height = Parameter(
        "m", gt=0, le=500, usual=(2, 250), doc="Height of the hub above the ground"
    )
    wind_height = Parameter(
        "m",
        default=STANDARD_WIND_HEIGHT,
        gt=0,
        usual=(1, 300),
        doc="Height of `wind_speed`; by default that of the weather which it is wired to",
    )
    shear_exponent = Parameter(
        default=1 / 7,
        ge=0,
        le=0.6,
        doc="Exponent of the wind profile: about 0.1 over water, 0.14 on open land and 0.3 in "
        "woods",
    )

    wind_speed = Input("m/s", ge=0, usual=(None, 60), doc="Wind speed at `wind_height`")
    temp_air = Input(
        "degC", default=15.0, ge=-100, le=100, usual=(-90, 60), doc="Temperature of the air"
    )
    pressure = air_pressure_input("Air pressure at `wind_height`")
    control = Input(
        default=1.0, ge=0, le=1, doc="Fraction of the available power that is allowed; 0 is off"
    )

    power = Output("W", energy="out", doc="Electric power of all the turbines")
    generated = Output(
        "W", energy="in", doc="Electric power of all the turbines, before `efficiency`"
    )
    loss = Output("W", energy="out", doc="Power lost to `efficiency`")
    hub_speed = Output("m/s", doc="Wind speed at the hub")
    density = Output("kg/m3", doc="Density of the air at the hub")

    def setup(self) -> None:
        require_one_of(self, "powers", "power_coefficient")
        # Ratio of the wind speed at the hub to the measured one.
        self.shear = wind_shear_factor(self.hub_height, self.wind_height, self.shear_exponent)
        self.area = math.pi / 4 * (self.diameter or 0.0) ** 2  # swept by the rotor
        self.ceiling = self.rated_power or math.inf  # limit of the power
        if self.power_coefficient is None:
            refuse_unused(self, "beside a curve", "rated_power")
            self._check_curve()
        else:
            refuse_unused(self, "without a curve", "speeds", "curve_density", "regulation")
            if self.diameter is None:
                raise ParameterError("diameter", "it is required with 'power_coefficient'.")
        self._check_size()

    def after_wiring(self, wiring: Wiring) -> None:
        sources = wiring.sources("wind_speed")
        winds = (each for each, name in sources if name == "wind_speed")
        heights = {getattr(each, "wind_height", None) for each in winds}
        if len(heights) != 1 or not isinstance(height := heights.pop(), float):
            return
        if not self.is_given("wind_height"):
            self.wind_height = height
            self.shear = wind_shear_factor(self.hub_height, height, self.shear_exponent)
        elif height != self.wind_height and height != STANDARD_WIND_HEIGHT:  # 10 m is only presumed
            self.warn(
                f"it is {self.wind_height:g} m, but the weather's wind is at {height:g} m. Remove "
                "it to use that, or give the weather the same 'wind_height'.",
                about="wind_height",
            )

    def _check_size(self) -> None:
        if self.diameter is not None and self.diameter > 2 * self.hub_height:
            self.warn(
                f"a rotor of {self.diameter:g} m on a hub at {self.hub_height:g} m would strike "
                "the ground. Check both.",
                about="diameter",
            )
        name = "rated_power" if self.power_coefficient else "powers"
        max_power = float(self.powers.max()) if len(self.powers) else self.ceiling
        if self.area:
            min_power = _MIN_SPECIFIC_POWER * self.area
            rotor = f"a rotor of {self.diameter:g} m"
        else:
            min_power = (
                _MIN_SPECIFIC_POWER * math.pi / 4 * (self.hub_height / _MAX_HEIGHT_RATIO) ** 2
            )
            min_power, rotor = max(min_power, _MIN_POWER), f"a hub at {self.hub_height:g} m"
        if max_power < min_power:
            self.warn(
                f"the turbine gives at most {max_power:g} W, which is very little for {rotor}. "
                f"A number without a unit is read in W. Did you mean {max_power:g} kW?",
                about=name,
            )

    def _check_curve(self) -> None:
        require_curve(self, "speeds", "powers")
        for speed, power in zip(self.speeds, self.powers, strict=True):
            max_power = BETZ_LIMIT * wind_power(speed, self.curve_density, self.area)
            if self.area and power > max_power:
                raise ParameterError(
                    "powers",
                    f"{power:g} W at {speed:g} m/s is more than a rotor of this 'diameter' can "
                    f"take from the wind, {max_power:.0f} W. Check the units.",
                )

    def _power_from_curve(self, speed: float, density: float) -> float:
        speeds = self.speeds
        if speed > speeds[-1]:  # a storm stops it by the true speed, in any air
            return 0.0
        scale = density / self.curve_density
        if self.regulation == "pitch":
            speed, scale = equivalent_wind_speed(speed, density, self.curve_density), 1.0
        if speed < speeds[0]:
            return 0.0
        return scale * interpolate(speed, speeds, self.powers)

    def evaluate(self) -> None:
        speed, coefficient = self.shear * max(self.wind_speed, 0.0), self.power_coefficient
        density = hub_air_density(self.temp_air, self.pressure, self.hub_height - self.wind_height)
        if coefficient is None:
            turbine_power = self._power_from_curve(speed, density)
        else:
            turbine_power = min(coefficient * wind_power(speed, density, self.area), self.ceiling)
        self.hub_speed, self.density = speed, density
        self.generated = self.count * turbine_power * min(max(self.control, 0.0), 1.0)
        self.power = self.efficiency * self.generated
        self.loss = (1.0 - self.efficiency) * self.generated
