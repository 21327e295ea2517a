"""An evacuated-tube collector, described by its test report."""

import numpy as np

from trnpy import Choice, Input, Parameter
from trnpy.numerics import interpolate
from trnpy.physics.optics import BIAXIAL_ANGLES, biaxial_diffuse_modifiers, projected_angles

from ..base.plane_of_array import POA_PARTS
from .collector import Collector


class EvacuatedTubeCollector(Collector):
    """A Collector whose incidence angle modifier differs along and across its tubes.

    The beam's modifier is `K_L(theta_L) K_T(theta_T)`. The longitudinal angle is the angle of
    incidence projected on the plane that holds a tube and the normal. The transversal angle is its
    projection on the plane across the tubes. `K_T` is `iam_transversal`. `K_L` is `iam_values`, or
    else follows from `b0` and `b1`. Without `iam_diffuse`, the product is averaged over the sky and
    over the ground that the collector sees.

    Source: Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and
    Wind, equation 6.17.12, and as for Collector.

    Limits: both modifiers are symmetric about the normal. Heat pipes neither dry out nor need a
    minimum tilt. The flow does not change F'. The fluid neither boils nor freezes.
    """

    iam_values = Parameter(
        size="*", default=None, ge=0, le=2, doc="Longitudinal modifier at each of `iam_angles`"
    )
    iam_transversal = Parameter(
        size="*", ge=0, le=3, doc="Transversal modifier at each of `iam_angles`"
    )
    iam_diffuse = Parameter(
        default=None,
        ge=0,
        le=2,
        doc="Diffuse modifier Kd for sky and ground; by default the beam's is averaged",
    )
    tube_direction = Choice(
        "along_slope",
        "horizontal",
        default="along_slope",
        doc="Direction of the tubes in the plane of the collector",
    )

    solar_zenith = Input("deg", ge=0, le=180, doc="Zenith angle of the sun")
    solar_azimuth = Input("deg", ge=0, le=360, doc="Azimuth of the sun, clockwise from north")
    surface_azimuth = Input(
        "deg", ge=0, le=360, doc="Azimuth that the plane faces, clockwise from north"
    )

    def setup(self) -> None:
        super().setup()
        self.has_modifier = True
        for name in POA_PARTS:
            self.require(name, "the incidence angle modifier needs it")
        # The table of the transversal modifier.
        self.across_angles, self.across_values = self.whole_table(self.iam_transversal)
        self.is_horizontal = self.tube_direction == "horizontal"
        longitudinal = np.array([self.modifier(angle) for angle in BIAXIAL_ANGLES.tolist()])
        transversal = np.interp(BIAXIAL_ANGLES, self.across_angles, self.across_values)
        in_slope, across_slope = (
            (transversal, longitudinal) if self.is_horizontal else (longitudinal, transversal)
        )
        self.sky_by_tilt, self.ground_by_tilt = biaxial_diffuse_modifiers(in_slope, across_slope)
        self._tilts = np.arange(181.0)

    def _check_table(self) -> None:
        self.check_column("iam_transversal")
        if len(self.iam_values):
            self.check_column("iam_values")

    def beam_modifier(self, aoi: float) -> float:
        if aoi >= 90.0:
            return 0.0
        offset = self.solar_azimuth - self.surface_azimuth
        in_slope, across_slope = projected_angles(aoi, self.solar_zenith, offset)
        longitudinal, transversal = (
            (across_slope, in_slope) if self.is_horizontal else (in_slope, across_slope)
        )
        k_transversal = interpolate(transversal, self.across_angles, self.across_values)
        return self.modifier(longitudinal) * k_transversal

    def sky_modifier(self, tilt: float) -> float:
        return interpolate(tilt, self._tilts, self.sky_by_tilt)

    def ground_modifier(self, tilt: float) -> float:
        return interpolate(tilt, self._tilts, self.ground_by_tilt)
