"""The shade of an overhang and of wingwalls."""

import math

from trnpy import Alert, Input, Parameter, ParameterError
from trnpy.physics.buildings import (
    MIN_RAY_SLOPE,
    OverhangGeometry,
    beam_shaded_fraction,
    diffuse_shaded_fractions,
)

from ..climate.shading import Shading


class OverhangShading(Shading):
    """The irradiance on a window or a storage wall below an overhang and between wingwalls.

    Wire it with `inputs_from: [surface, weather]`, and let the window take its inputs from this
    component in place of the surface. The beam and the circumsolar light are reduced by the
    fraction of the window that the shadows cover. The light from the sky and the ground is reduced
    by the mean of that fraction over their directions. Left and right are as seen from indoors. The
    wingwalls reach from the ground to the height of the overhang.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equations 14.4.1 and 14.4.2.

    Limits: the window must be vertical. The overhang and the wingwalls are thin, opaque and
    perpendicular to the wall, and they reflect nothing. The window's view of the cold sky is not
    reduced.
    """

    width = Parameter("m", gt=0, usual=(0.1, 300), doc="Width of the window")
    height = Parameter("m", gt=0, usual=(0.1, 50), doc="Height of the window")
    projection = Parameter(
        "m", default=0.0, ge=0, usual=(None, 20), doc="Projection of the overhang from the glass"
    )
    gap = Parameter(
        "m",
        default=0.0,
        ge=0,
        usual=(None, 20),
        doc="Distance from the top of the window to the overhang",
    )
    extension = Parameter(
        "m",
        default=0.0,
        ge=0,
        usual=(None, 100),
        doc="Extension of the overhang past each side of the window",
    )
    left_projection = Parameter(
        "m", default=0.0, ge=0, usual=(None, 20), doc="Projection of the left wingwall"
    )
    right_projection = Parameter(
        "m", default=0.0, ge=0, usual=(None, 20), doc="Projection of the right wingwall"
    )
    wing_gap = Parameter(
        "m",
        default=0.0,
        ge=0,
        usual=(None, 50),
        doc="Distance from each side of the window to its wingwall",
    )

    solar_azimuth = Input("deg", ge=0, le=360, doc="Azimuth of the sun, clockwise from north")
    not_upright = Alert("the surface is not upright, so its shade is wrong. Give it a tilt of 90")

    def setup(self) -> None:
        wings = self.left_projection, self.right_projection
        if not (self.is_given("projection") or any(wings)):
            advice = "Give this, 'left_projection' or 'right_projection'."
            raise ParameterError("projection", f"nothing projects. {advice}")
        left, right = (diffuse_shaded_fractions(self._geometry(wing)) for wing in wings)
        self.lost_sky, self.lost_ground = (left[0] + right[0]) / 2, (left[1] + right[1]) / 2

    def _geometry(self, wing: float) -> OverhangGeometry:
        overhang = self.projection
        return OverhangGeometry(
            self.width, self.height, overhang, self.gap, self.extension, wing, self.wing_gap
        )

    def evaluate(self) -> None:
        self.not_upright = abs(self.unshaded.surface_tilt - 90.0) > 1.0
        beam = 0.0
        relative_azimuth = math.radians(self.solar_azimuth - self.unshaded.surface_azimuth)
        if self.sun_is_in_front() and math.cos(relative_azimuth) > 0.0:
            right_slope, altitude = (
                math.tan(relative_azimuth),
                math.radians(90.0 - self.solar_zenith),
            )
            up_slope = max(math.tan(altitude) / math.cos(relative_azimuth), MIN_RAY_SLOPE)
            wing = self.right_projection if right_slope > 0.0 else self.left_projection
            beam = min(beam_shaded_fraction(self._geometry(wing), abs(right_slope), up_slope), 1.0)
        self.hand_on(beam, self.lost_sky, self.lost_ground)
