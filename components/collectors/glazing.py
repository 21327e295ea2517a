"""What a collector's cover lets through."""

import numpy as np

from trnpy import Component, Input, Parameter, ParameterError
from trnpy.physics.optics import ashrae_modifier, ground_angle, sky_angle, tabulated_modifier

from ..common import refuse_unused

_PARTS = ("poa_direct", "poa_sky_diffuse", "poa_ground_diffuse", "aoi", "surface_tilt")


class Glazed(Component, register=False):
    """The irradiance on a collector, and its incidence angle modifiers."""

    b0 = Parameter(
        default=0.0,
        ge=0,
        le=1,
        doc="K = 1 - b0 s - b1 s^2 with s = 1/cos(aoi) - 1. If a sheet has 1 + b0 s, flip the sign",
    )
    b1 = Parameter(default=0.0, ge=-1, le=1, doc="Second-order coefficient of the modifier")
    iam_angles = Parameter(
        "deg", size="*", default=None, ge=0, le=90, doc="Rising angles of a table of modifiers"
    )
    iam_values = Parameter(
        size="*", default=None, ge=0, le=2, doc="Beam modifier at each of `iam_angles`"
    )
    iam_diffuse = Parameter(
        default=None,
        ge=0,
        le=2,
        doc="Kd, for sky and ground. Else their equivalent angles are used",
    )

    poa_global = Input("W/m2", ge=0, doc="Irradiance on the plane")
    poa_direct = Input("W/m2", default=None, ge=0, doc="Its beam part; needed with a modifier")
    poa_sky_diffuse = Input("W/m2", default=None, ge=0, doc="Its part from the sky; likewise")
    poa_ground_diffuse = Input("W/m2", default=None, ge=0, doc="Its part from the ground; likewise")
    poa_circumsolar = Input("W/m2", default=0.0, ge=0, doc="The sky's part from around the sun")
    aoi = Input("deg", default=None, ge=0, le=180, doc="Angle of incidence; needed with a modifier")
    surface_tilt = Input("deg", default=None, ge=0, le=180, doc="Tilt; needed with a modifier")

    def setup(self) -> None:
        self._check_table()
        table = dict(zip(self.iam_angles.tolist(), self.iam_values.tolist(), strict=True))
        self.has_table = bool(table)
        table = {0.0: 1.0, 90.0: 0.0} | table
        self.table_angles = np.array(sorted(table))
        self.table_values = np.array([table[angle] for angle in sorted(table)])
        self.has_modifier = bool(
            self.has_table or self.b0 or self.b1 or self.iam_diffuse is not None
        )
        for name in _PARTS if self.has_modifier else ():
            self.require(name, "the incidence angle modifier needs it")

    def _check_table(self) -> None:
        if len(self.iam_angles) != len(self.iam_values):
            raise ParameterError(
                "iam_values",
                f"it has {len(self.iam_values)} values, but 'iam_angles' has "
                f"{len(self.iam_angles)}. Give one modifier for each angle.",
            )
        if (np.diff(self.iam_angles) <= 0).any():
            raise ParameterError("iam_angles", "each angle must be larger than the one before.")
        if len(self.iam_angles):
            refuse_unused(self, "beside a table of modifiers", "b0", "b1")

    def modifier(self, angle: float) -> float:
        """The modifier for a beam at this angle of incidence."""
        if self.has_table:
            return tabulated_modifier(angle, self.table_angles, self.table_values)
        return ashrae_modifier(angle, self.b0, self.b1)

    def effective_irradiance(self) -> float:
        """The irradiance at normal incidence that would give the same gain."""
        direct, sky, ground = self.poa_direct, self.poa_sky_diffuse, self.poa_ground_diffuse
        aoi, tilt, diffuse = self.aoi, self.surface_tilt, self.iam_diffuse
        if not self.has_modifier:
            return self.poa_global
        assert direct is not None and sky is not None and ground is not None
        assert aoi is not None and tilt is not None
        if direct + sky + ground <= 0.0:
            return self.poa_global * self.modifier(aoi)
        if diffuse is not None:  # ISO 9806 counts all that is not beam as diffuse
            weighted = self.modifier(aoi) * direct + diffuse * (sky + ground)
        else:
            weighted = (
                self.modifier(aoi) * (direct + self.poa_circumsolar)
                + self.modifier(sky_angle(tilt)) * (sky - self.poa_circumsolar)
                + self.modifier(ground_angle(tilt)) * ground
            )
        # The parts only weight the modifiers, so a deck can shade or scale poa_global alone.
        return self.poa_global * weighted / (direct + sky + ground)
