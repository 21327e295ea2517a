"""The incidence angle modifier of a collector's data sheet."""

import numpy as np

from trnpy import Parameter
from trnpy.arrays import Floats
from trnpy.numerics import interpolate
from trnpy.physics.optics import ashrae_modifier

from ..base.checks import refuse_unused, require_curve
from ..base.plane_of_array import POA_PARTS, PlaneOfArray


class IncidenceModifier(PlaneOfArray, register=False):
    """The base of collectors whose modifier is given by coefficients or by a table."""

    b0 = Parameter(
        default=0.0,
        ge=0,
        le=1,
        doc="Coefficient of the modifier K = 1 - b0 s - b1 s^2, with s = 1/cos(aoi) - 1. If the "
        "data sheet has 1 + b0 s, flip the sign",
    )
    b1 = Parameter(
        default=0.0, ge=-1, le=1, doc="Second-order coefficient of the incidence angle modifier"
    )
    iam_angles = Parameter(
        "deg",
        size="*",
        default=None,
        ge=0,
        le=90,
        doc="Angles of the table of incidence angle modifiers, in rising order",
    )
    iam_values = Parameter(
        size="*", default=None, ge=0, le=2, doc="Beam modifier at each of `iam_angles`"
    )
    iam_diffuse = Parameter(
        default=None,
        ge=0,
        le=2,
        doc="Diffuse modifier Kd for sky and ground; by default the beam's modifier at their "
        "effective angles",
    )

    def setup(self) -> None:
        self._check_table()
        self.has_table = bool(len(self.iam_values))
        self.table_angles, self.table_values = self.whole_table(self.iam_values)
        self.has_modifier = bool(
            self.has_table or self.b0 or self.b1 or self.iam_diffuse is not None
        )
        for name in POA_PARTS if self.has_modifier else ():
            self.require(name, "the incidence angle modifier needs it")

    def _check_table(self) -> None:
        self.check_column("iam_values")

    def check_column(self, name: str) -> None:
        """Check in `setup` that the parameter `name` has a modifier for each of `iam_angles`."""
        require_curve(self, "iam_angles", name, least=0)
        if len(self.iam_values):
            refuse_unused(self, "beside a table of modifiers", "b0", "b1")

    def whole_table(self, values: Floats) -> tuple[Floats, Floats]:
        """Return the angles and modifiers, with 1 at 0 degrees and 0 at 90 unless given."""
        given = zip(self.iam_angles.tolist(), values.tolist(), strict=False)
        table = {0.0: 1.0, 90.0: 0.0} | dict(given)
        return np.array(sorted(table)), np.array([table[angle] for angle in sorted(table)])

    def modifier(self, angle: float) -> float:
        if self.has_table and angle < 90.0:
            return interpolate(angle, self.table_angles, self.table_values)
        return ashrae_modifier(angle, self.b0, self.b1)

    def effective_irradiance(self) -> float:
        """Return the irradiance at normal incidence that would give the same gain."""
        if self.poa_global <= 0.0:
            return 0.0
        return self.poa_global * (
            self.mean_modifier(self.iam_diffuse) if self.has_modifier else 1.0
        )
