"""Shading by rows and by a horizon, between a Surface and the components that it lights."""

import math
from typing import Final

import numpy as np

from trnpy import Alert, Input, Output, Parameter, ParameterError, Part
from trnpy.physics.solar import (
    ground_shaded_fraction,
    horizon_shaded_fraction,
    horizon_slices,
    horizon_view_factor,
    row_shaded_fraction,
    row_view_factors,
    sky_view_factor,
)

from .surface import PlaneIrradiance

_MIN_VIEW_FACTOR: Final = 1e-9
_EDGE_WIDTH: Final = 1e-6  # degrees of azimuth, over which an upright edge rises


class Unshaded(Part):
    """The signals of a Surface, or of the shading before this one. `inputs_from` wires them."""

    poa_global = Input("W/m2", ge=-50, doc="Total irradiance on the plane, before this shade")
    poa_direct = Input("W/m2", ge=0, doc="Beam irradiance on the plane, before this shade")
    poa_sky_diffuse = Input(
        "W/m2", ge=0, doc="Diffuse irradiance from the sky on the plane, before this shade"
    )
    poa_circumsolar = Input(
        "W/m2",
        default=0.0,
        ge=0,
        doc="Circumsolar part of the sky's diffuse irradiance, before this shade",
    )
    poa_ground_diffuse = Input(
        "W/m2", ge=0, doc="Irradiance that the ground reflects onto the plane, before this shade"
    )
    aoi = Input("deg", ge=0, le=180, doc="Angle between the sun and the plane's normal")
    surface_tilt = Input("deg", ge=0, le=180, doc="Slope of the plane")
    surface_azimuth = Input(
        "deg", ge=0, le=360, doc="Direction that the plane faces, clockwise from north"
    )


class Shading(PlaneIrradiance, register=False):
    """The parent of shading components, which give a Surface's signals under the same names."""

    unshaded = Unshaded()
    ghi = Input("W/m2", ge=0, doc="Global irradiance on the horizontal")
    dhi = Input("W/m2", ge=0, doc="Diffuse irradiance on the horizontal")
    solar_zenith = Input("deg", ge=0, le=180, doc="Zenith angle of the sun")

    shaded_fraction = Output(
        ge=0, le=1, doc="Fraction of the beam that this shade blocks; 0 at night"
    )

    def sun_is_in_front(self) -> bool:
        """Tell whether the sun is up and in front of the plane, so that there can be a shadow."""
        return self.solar_zenith <= 90.0 and self.unshaded.aoi < 90.0

    def lost_on_ground(self, beam: float, sky: float) -> float:
        """Return the fraction of its light that the ground loses, given those of beam and sky."""
        diffuse = min(max(self.dhi / self.ghi, 0.0), 1.0) if self.ghi > 0.0 else 1.0
        return (1.0 - diffuse) * beam + diffuse * sky

    def hand_on(self, beam: float, sky: float, ground: float) -> None:
        """Set the outputs, given the fraction that is lost of the beam, the sky and the ground."""
        given = self.unshaded
        circumsolar = min(given.poa_circumsolar, given.poa_sky_diffuse)
        isotropic = (given.poa_sky_diffuse - circumsolar) * (1.0 - min(max(sky, 0.0), 1.0))
        self.shaded_fraction = beam
        self.poa_direct = given.poa_direct * (1.0 - beam)
        self.poa_circumsolar = circumsolar * (1.0 - beam)
        self.poa_sky_diffuse = isotropic + self.poa_circumsolar
        self.poa_ground_diffuse = given.poa_ground_diffuse * (1.0 - min(max(ground, 0.0), 1.0))
        # As for a collector, the parts only weight a poa_global that the deck has scaled.
        before = given.poa_direct + given.poa_sky_diffuse + given.poa_ground_diffuse
        after = self.poa_direct + self.poa_sky_diffuse + self.poa_ground_diffuse
        self.poa_global = max(given.poa_global, 0.0) * (after / before if before > 0.0 else 1.0)
        self.aoi = given.aoi
        self.surface_tilt = given.surface_tilt
        self.surface_azimuth = given.surface_azimuth


class RowShading(Shading):
    """The mean irradiance on equal rows, one behind another, of which the first is unshaded.

    Wire it with `inputs_from: [surface, weather]`, and name it in place of the surface from then
    on. The other rows lose `1 - pitch cos(zenith) / (slant_height cos(aoi))` of the beam and the
    circumsolar light. They see the rest of the sky, and the ground between the rows, by the view
    factors of crossed strings. That ground is itself shaded from beam and sky.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, example 1.9.3; Eicker, Solar Technologies for Buildings, section 2.5.

    Limits: long rows on level ground, fixed or turning about a level axis. Their backs reflect
    nothing. The shade is spread evenly, which suits thermal collectors. It understates the loss of
    PV strings, unless they are a `ShadedPVArray`.
    """

    rows = Parameter(integer=True, ge=1, doc="Number of rows")
    pitch = Parameter(
        "m", gt=0, usual=(0.1, 100), doc="Distance from the foot of one row to the foot of the next"
    )
    slant_height = Parameter(
        "m", gt=0, usual=(0.05, 30), doc="Length of a row's slope, from its foot to its top"
    )
    row_count = Output(doc="Number of rows, against which a ShadedPVArray checks its own")
    overlapping = Alert(
        "each row reaches over the foot of the next. 'pitch' is from foot to foot, not the aisle"
    )

    def evaluate(self) -> None:
        tilt, aoi = self.unshaded.surface_tilt, self.unshaded.aoi
        spacing, fraction_behind = self.pitch / self.slant_height, 1.0 - 1.0 / self.rows
        self.row_count = self.rows
        self.overlapping = (
            self.rows > 1 and spacing < math.cos(math.radians(tilt)) - _MIN_VIEW_FACTOR
        )
        beam = (
            row_shaded_fraction(spacing, self.solar_zenith, aoi) if self.sun_is_in_front() else 0.0
        )
        to_sky, to_ground, ground_to_sky = row_view_factors(spacing, tilt)
        ground_loss = self.lost_on_ground(
            ground_shaded_fraction(spacing, self.solar_zenith, aoi), 1.0 - ground_to_sky
        )
        open_sky = sky_view_factor(tilt)
        sky = 1.0 - to_sky / max(open_sky, _MIN_VIEW_FACTOR)
        ground = 1.0 - (1.0 - ground_loss) * to_ground / max(1.0 - open_sky, _MIN_VIEW_FACTOR)
        self.hand_on(fraction_behind * beam, fraction_behind * sky, fraction_behind * ground)


class HorizonShading(Shading):
    """The irradiance that is left behind hills, trees or buildings.

    Wire it with `inputs_from: [surface, weather]`, and name it in place of the surface from then
    on. The horizon runs straight from point to point, and from the last through north to the first.
    Give an azimuth twice for an upright edge. The beam and the circumsolar light are lost while the
    sun is below it. The rest of the sky loses the part below it, weighted by the cosine of
    incidence, and the light on the ground is reduced in the same way.

    The weather holds the sun's position for a whole step, so the sun could skip a narrow obstacle.
    So the shade is a mean over `interval` of the sun's path, and totals hardly change with the
    step.

    Source: Eicker, Solar Technologies for Buildings, section 2.5.

    Limits: one horizon for the whole plane, and it reflects nothing. A shadow's edge is spread
    over `interval`. In a chain with RowShading, low sky that both hide is taken off twice, which
    costs up to 2 % of a year's irradiation under a horizon of about 10 degrees.
    """

    azimuths = Parameter(
        "deg",
        size="*",
        ge=0,
        le=360,
        doc="Azimuths of the horizon's points, rising clockwise from north (south is 180)",
    )
    heights = Parameter(
        "deg", size="*", ge=0, le=90, doc="Elevation angle of the horizon at each of `azimuths`"
    )
    interval = Parameter(
        "s",
        default=3600.0,
        ge=0,
        le=3 * 3600,
        doc="Time over which the shade is averaged, at least the step. Lower it to the step for "
        "sharper shadows",
    )

    solar_azimuth = Input("deg", ge=0, le=360, doc="Azimuth of the sun, clockwise from north")
    latitude = Input("deg", ge=-90, le=90, doc="Latitude, which gives the sun's path")

    def setup(self) -> None:
        if len(self.heights) != len(self.azimuths) or not len(self.heights):
            raise ParameterError(
                "heights",
                f"it has {len(self.heights)} values, and 'azimuths' has {len(self.azimuths)}. "
                "Give one height for each azimuth, and at least one.",
            )
        if (np.diff(self.azimuths) < 0).any():
            raise ParameterError(
                "azimuths", "none may be smaller than the one before. Start from north, at 0 deg."
            )
        if len(self.azimuths) > 2 and 1 < self.azimuths[-1] <= 2 * math.pi + 0.01:
            self.warn(
                f"all lie within {self.azimuths[-1]:g} deg of north. If they are radians, write "
                "'rad' after each, and after each of 'heights'.",
                about="azimuths",
            )
        around = np.concatenate(
            ([self.azimuths[-1] - 360], self.azimuths, [self.azimuths[0] + 360])
        )
        self.line_azimuths = around + _EDGE_WIDTH * np.arange(-1, len(around) - 1)
        self.line_heights = np.concatenate((self.heights[-1:], self.heights, self.heights[:1]))
        self.slices = horizon_slices(self.line_azimuths, self.line_heights)
        self.hidden_from_ground = float(2 * self.slices[4].mean())
        # Above this the sun is clear all through the interval, as it moves 1 degree in 240 s.
        self.clear_height = float(self.heights.max()) + 0.5 * self.interval / 240

    def _hidden_beam(self, tilt: float, azimuth: float) -> float:
        if not 0.0 <= 90.0 - self.solar_zenith <= self.clear_height:
            return 0.0
        sun, plane = (self.solar_zenith, self.solar_azimuth), (tilt, azimuth)
        return horizon_shaded_fraction(
            self.line_azimuths, self.line_heights, sun, plane, self.latitude, self.interval
        )

    def evaluate(self) -> None:
        given = self.unshaded
        tilt, azimuth = given.surface_tilt, given.surface_azimuth
        beam = self._hidden_beam(tilt, azimuth) if self.sun_is_in_front() else 0.0
        sky = ground = 0.0
        if given.poa_sky_diffuse > 0.0:
            sky = horizon_view_factor(self.slices, tilt, azimuth) / max(
                sky_view_factor(tilt), _MIN_VIEW_FACTOR
            )
        if given.poa_ground_diffuse > 0.0:
            ground = self.lost_on_ground(self._hidden_beam(0.0, 0.0), self.hidden_from_ground)
        self.hand_on(beam, sky, ground)
