"""Photovoltaic cells behind lenses or mirrors."""

from typing import Final

import numpy as np

from trnpy import Component, Input, Mode, Output, Parameter, ParameterError
from trnpy.numerics import interpolate
from trnpy.physics.constants import SEA_LEVEL_PRESSURE
from trnpy.physics.pv import (
    STANDARD_IRRADIANCE,
    absolute_air_mass,
    air_mass_modifier,
    pvwatts_dc_power,
    sapm_temperature,
)

from ..base.electric_ranges import LOSS_FRACTION
from ..base.usual_ranges import AREA, BEAM_IRRADIANCE, OUTDOOR_TEMP, WIND_SPEED
from .string_array import check_air_mass_coefficients

_TRIPLE_JUNCTION_COEFFICIENTS: Final = (0.935, 0.06557, -0.017012, 0.0015426, -4.57e-05)
_MIN_GAMMA: Final = 0.02  # %/K; no cell has less, so the number was meant in 1/K


class ConcentratingPV(Component):
    """High-concentration PV modules on two-axis trackers, which use only the beam.

    Wire it with `inputs_from: weather`. With w for `wind_speed`, and M for the polynomial in the
    air mass that `air_mass_coefficients` give,

        G = dni * (1 - soiling) * optical_efficiency * M * (1 - wind_loss * w)
        temp_cell = temp_air + dni * (exp(sapm_a + sapm_b * w) + sapm_step / (1000 W/m2))
        power_dc = area * G * efficiency * (1 + gamma_pmp * (temp_cell - 25 degC))
            * (1 - loss_fraction)

    `efficiency` may be a table over the dni, and its end values hold outside it. At
    `stow_wind_speed` and above, the trackers turn away from the sun. The defaults are SAM's, for
    air-cooled triple-junction cells.

    Sources: the high-concentration PV model of NREL's System Advisor Model; Duffie and Beckman,
    Solar Engineering of Thermal Processes, sections 5.12 and 23.8.

    Limits: the trackers reach every angle, draw no power and do not shade each other. The spectrum
    follows the air mass alone. There is no voltage and no heat capacity.
    """

    area = Parameter("m2", ge=0, usual=AREA, doc="Aperture area of all modules")
    efficiency = Parameter(
        size="*",
        gt=0,
        le=0.6,
        usual=(0.1, None),
        doc="Efficiency of the cells at 25 degC, with one value for each irradiance",
    )
    irradiance = Parameter(
        "W/m2",
        size="*",
        default=None,
        ge=0,
        usual=BEAM_IRRADIANCE,
        doc="Rising values of the dni at which the efficiency is given",
    )
    optical_efficiency = Parameter(
        default=0.837,
        gt=0,
        le=1,
        usual=(0.3, None),
        doc="Fraction of the beam that the optics and their alignment bring to the cells",
    )
    gamma_pmp = Parameter(
        "%/K", default=-0.15, ge=-1, le=0, doc="Temperature coefficient of the power"
    )
    air_mass_coefficients = Parameter(
        size="*",
        default=None,
        doc="Coefficients of the spectral correction in the air mass, from the constant term up; "
        "by default those of a triple-junction cell, and [1] for no correction",
    )
    sapm_a = Parameter(
        default=-3.2,
        le=-2,
        usual=(-6, None),
        doc="Logarithm of the module's temperature rise in K for each W/m2, in still air",
    )
    sapm_b = Parameter(
        "s/m",
        default=-0.09,
        le=0,
        usual=(-0.5, None),
        doc="Change of the logarithm of the module's temperature rise with wind_speed",
    )
    sapm_step = Parameter(
        "K",
        default=17.0,
        ge=0,
        usual=(None, 60),
        doc="Temperature of the cells above that of the module, at 1000 W/m2",
    )
    wind_loss = Parameter(
        "s/m",
        default=0.01,
        ge=0,
        le=0.1,
        doc="Fraction of the light lost to tracker flutter, for each m/s of wind",
    )
    stow_wind_speed = Parameter(
        "m/s",
        default=None,
        gt=0,
        usual=(3, 60),
        doc="Wind speed at which the trackers stow; without it, they never do",
    )
    loss_fraction = Parameter(
        default=0.0,
        ge=0,
        lt=1,
        usual=LOSS_FRACTION,
        doc="Fraction of the power lost to wiring, mismatch and ageing",
    )

    dni = Input(
        "W/m2", ge=0, le=1500, usual=BEAM_IRRADIANCE, doc="Beam irradiance, normal to the sun"
    )
    solar_zenith = Input("deg", ge=0, le=180, doc="Zenith angle of the sun")
    pressure = Input(
        "Pa",
        default=SEA_LEVEL_PRESSURE,
        gt=0,
        usual=(40_000, 150_000),
        doc="Air pressure, for the air mass",
    )
    temp_air = Input("degC", ge=-100, le=100, usual=OUTDOOR_TEMP, doc="Temperature of the air")
    wind_speed = Input("m/s", ge=0, usual=WIND_SPEED, doc="Wind speed at 10 m, as in weather files")
    soiling = Input(default=0.0, ge=0, le=1, doc="Fraction of the light lost to dirt or snow")

    stowed = Mode(initial=0, doc="1 while the trackers are turned away from the wind")

    power_dc = Output("W", energy="out", doc="DC power delivered, after loss_fraction")
    rating = Output("W", doc="Power at 1000 W/m2 and 25 degC, with no loss but that of the optics")
    temp_cell = Output("degC", doc="Temperature of the cells")
    effective_irradiance = Output("W/m2", doc="Irradiance that the cells use, per area of aperture")
    generated = Output(
        "W",
        energy="in",
        doc="Electric power that the light generates in the cells, before any loss",
    )
    loss_dc = Output("W", energy="out", doc="Power lost to loss_fraction")

    def setup(self) -> None:
        given = self.air_mass_coefficients
        # Coefficients of the air mass modifier.
        self.spectrum = np.array(given if given.size else _TRIPLE_JUNCTION_COEFFICIENTS)
        check_air_mass_coefficients(self.spectrum)
        if 0 < -self.gamma_pmp < _MIN_GAMMA:
            raise ParameterError(
                "gamma_pmp",
                f"{self.gamma_pmp:g} %/K is far less than any cell has. "
                f"Did you mean '{100 * self.gamma_pmp:g} %/K'?",
            )
        dni_points = self.irradiance if self.irradiance.size else np.full(1, STANDARD_IRRADIANCE)
        if dni_points.size != self.efficiency.size or np.any(np.diff(dni_points) <= 0):
            raise ParameterError(
                "irradiance",
                f"give a rising value for each of the {self.efficiency.size} efficiencies, such "
                "as [200, 600, 1000].",
            )
        # The beam irradiances of `efficiencies`. The ends are repeated, since interpolation needs
        # two points and one may be given.
        self.levels = np.concatenate(([dni_points[0] - 1], dni_points, [dni_points[-1] + 1]))
        self.efficiencies = np.pad(self.efficiency, 1, mode="edge")
        self.stow_from = self.stow_wind_speed or np.inf  # wind speed
        self.standard_power = self._rated_power(STANDARD_IRRADIANCE) * self.optical_efficiency

    def switch(self) -> None:
        self.stowed = self.wind_speed >= self.stow_from

    def evaluate(self) -> None:
        beam = max(self.dni, 0.0) if self.solar_zenith <= 90 and not self.stowed else 0.0
        wind = max(self.wind_speed, 0.0)
        air_mass = absolute_air_mass(self.solar_zenith, self.pressure)
        optical_factor = self.optical_efficiency * max(1 - self.soiling, 0.0)
        wind_factor = max(1 - self.wind_loss * wind, 0.0)
        self.effective_irradiance = (
            beam * optical_factor * wind_factor * air_mass_modifier(air_mass, self.spectrum)
        )
        self.temp_cell = sapm_temperature(
            beam, self.temp_air, wind, self.sapm_a, self.sapm_b, self.sapm_step
        )
        self.rating = self.standard_power
        self.generated = pvwatts_dc_power(
            self.effective_irradiance, self.temp_cell, self._rated_power(beam), self.gamma_pmp / 100
        )
        self.power_dc = self.generated * (1 - self.loss_fraction)
        self.loss_dc = self.generated * self.loss_fraction

    def _rated_power(self, beam: float) -> float:
        return self.area * STANDARD_IRRADIANCE * interpolate(beam, self.levels, self.efficiencies)
