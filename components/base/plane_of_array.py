"""What collectors and PV arrays share: light on a plane, and what a cover lets through."""

from typing import Final

from trnpy import Alert, Component, Input
from trnpy.physics.optics import effective_ground_angle, effective_sky_angle

POA_PARTS: Final = ("poa_direct", "aoi", "poa_sky_diffuse", "poa_ground_diffuse", "surface_tilt")
_ROUNDING: Final = 1.0  # W/m2, in parts that come from a file


class PlaneOfArray(Component, register=False):
    """The inputs that a Surface supplies. The parts only weight the incidence angle modifiers,
    so a deck can shade or scale `poa_global` alone.
    """

    poa_global = Input(
        "W/m2", ge=-50, le=2500, doc="Irradiance on the plane; a sensor's offset below 0 is dark"
    )
    poa_direct = Input("W/m2", default=None, ge=0, doc="Its beam part")
    poa_sky_diffuse = Input("W/m2", default=None, ge=0, doc="Its part from the sky")
    poa_circumsolar = Input(
        "W/m2", default=0.0, ge=0, doc="The part of poa_sky_diffuse that comes from around the sun"
    )
    poa_ground_diffuse = Input("W/m2", default=None, ge=0, doc="Its part from the ground")
    aoi = Input("deg", default=None, ge=0, le=180, doc="Angle of incidence of the beam")
    surface_tilt = Input("deg", default=None, ge=0, le=180, doc="Tilt from the horizontal")
    parts_fall_short = Alert(
        "poa_direct, poa_sky_diffuse and poa_ground_diffuse add up to less than poa_global. The "
        "output follows poa_global, and the parts only weight the reflection: change them together"
    )

    def evaluate(self) -> None:
        beam, sky, ground = self.poa_direct, self.poa_sky_diffuse, self.poa_ground_diffuse
        self.parts_fall_short = False
        if beam is not None and sky is not None and ground is not None:
            self.parts_fall_short = beam + sky + ground < self.poa_global - _ROUNDING

    def modifier(self, angle: float) -> float:
        """The share of a beam at this angle that passes the cover, relative to normal incidence."""
        return 1.0

    def beam_modifier(self, aoi: float) -> float:
        """That of the light from the sun's direction."""
        return self.modifier(aoi)

    def sky_modifier(self, tilt: float) -> float:
        """That of the light from an even sky."""
        return self.modifier(effective_sky_angle(tilt))

    def ground_modifier(self, tilt: float) -> float:
        """That of the light from the ground."""
        return self.modifier(effective_ground_angle(tilt))

    def mean_modifier(self, diffuse: float | None) -> float:
        """That of all the light. `diffuse`, if given, stands for all that is not beam.

        It needs every one of POA_PARTS. Duffie and Beckman, equation 6.17.11.
        """
        beam, sky, ground = self.poa_direct, self.poa_sky_diffuse, self.poa_ground_diffuse
        aoi, tilt = self.aoi, self.surface_tilt
        assert beam is not None and sky is not None and ground is not None
        assert aoi is not None and tilt is not None
        if beam + sky + ground <= 0.0:
            return self.beam_modifier(aoi)
        if diffuse is not None:
            passed = beam * self.beam_modifier(aoi) + (sky + ground) * diffuse
        else:
            circumsolar = min(self.poa_circumsolar, sky)
            passed = (
                (beam + circumsolar) * self.beam_modifier(aoi)
                + (sky - circumsolar) * self.sky_modifier(tilt)
                + ground * self.ground_modifier(tilt)
            )
        return passed / (beam + sky + ground)
