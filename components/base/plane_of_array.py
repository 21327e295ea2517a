"""The irradiance on the plane of a collector or a PV array, and its incidence angle modifiers."""

from typing import Final

from trnpy import Alert, Component, Input
from trnpy.physics.optics import effective_ground_angle, effective_sky_angle

POA_PARTS: Final = ("poa_direct", "aoi", "poa_sky_diffuse", "poa_ground_diffuse", "surface_tilt")
_PARTS_TOLERANCE: Final = 1.0  # W/m2, for the rounding of parts that come from a file


class PlaneOfArray(Component, register=False):
    """The base of components that take the irradiance of a Surface as their inputs.

    The beam and diffuse parts only weight the incidence angle modifiers, so a deck can shade or
    scale `poa_global` alone.
    """

    poa_global = Input(
        "W/m2",
        ge=-50,
        le=2500,
        doc="Total irradiance on the plane; a sensor's negative offset counts as 0",
    )
    poa_direct = Input("W/m2", default=None, ge=0, doc="Beam irradiance on the plane")
    poa_sky_diffuse = Input(
        "W/m2", default=None, ge=0, doc="Diffuse irradiance on the plane from the sky"
    )
    poa_circumsolar = Input(
        "W/m2", default=0.0, ge=0, doc="Part of poa_sky_diffuse that comes from around the sun"
    )
    poa_ground_diffuse = Input(
        "W/m2", default=None, ge=0, doc="Ground-reflected irradiance on the plane"
    )
    aoi = Input("deg", default=None, ge=0, le=180, doc="Angle of incidence of the beam")
    surface_tilt = Input(
        "deg", default=None, ge=0, le=180, doc="Tilt of the plane from the horizontal"
    )
    parts_fall_short = Alert(
        "poa_direct, poa_sky_diffuse and poa_ground_diffuse add up to less than poa_global. The "
        "output follows poa_global, and the parts only weight the reflection: change them together"
    )

    def evaluate(self) -> None:
        beam, sky, ground = self.poa_direct, self.poa_sky_diffuse, self.poa_ground_diffuse
        self.parts_fall_short = False
        if beam is not None and sky is not None and ground is not None:
            self.parts_fall_short = beam + sky + ground < self.poa_global - _PARTS_TOLERANCE

    def modifier(self, angle: float) -> float:
        """Return the incidence angle modifier at this angle, which is 1 at normal incidence."""
        return 1.0

    def beam_modifier(self, aoi: float) -> float:
        """Return the modifier of the beam and the circumsolar light."""
        return self.modifier(aoi)

    def sky_modifier(self, tilt: float) -> float:
        """Return the modifier of isotropic light from the sky."""
        return self.modifier(effective_sky_angle(tilt))

    def ground_modifier(self, tilt: float) -> float:
        """Return the modifier of the light that the ground reflects."""
        return self.modifier(effective_ground_angle(tilt))

    def mean_modifier(self, diffuse: float | None) -> float:
        """Return the modifier of the total irradiance (Duffie and Beckman, equation 6.17.11).

        If `diffuse` is given, it is the modifier of all light but the beam. Every input in
        `POA_PARTS` must be wired.
        """
        beam, sky, ground = self.poa_direct, self.poa_sky_diffuse, self.poa_ground_diffuse
        aoi, tilt = self.aoi, self.surface_tilt
        assert beam is not None and sky is not None and ground is not None
        assert aoi is not None and tilt is not None
        if beam + sky + ground <= 0.0:
            return self.beam_modifier(aoi)
        if diffuse is not None:
            modified = beam * self.beam_modifier(aoi) + (sky + ground) * diffuse
        else:
            circumsolar = min(self.poa_circumsolar, sky)
            modified = (
                (beam + circumsolar) * self.beam_modifier(aoi)
                + (sky - circumsolar) * self.sky_modifier(tilt)
                + ground * self.ground_modifier(tilt)
            )
        return modified / (beam + sky + ground)
