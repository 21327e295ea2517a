"""Covers, incidence angle modifiers, mirrors and concentrators."""

from trnpy.physics.optics.biaxial import BIAXIAL_ANGLES, biaxial_diffuse_modifiers, projected_angles
from trnpy.physics.optics.booster_mirror import booster_mirror_incidence
from trnpy.physics.optics.concentrators import (
    CPCShape,
    cpc_diffuse_angle,
    cpc_shape,
    cpc_view_factors,
    end_loss_factor,
    horizontal_axis_angles,
    linear_fresnel_modifier,
    trough_focal_distance,
)
from trnpy.physics.optics.covers import (
    CoverOptics,
    cover_absorptance,
    cover_reflectance,
    cover_system_optics,
    cover_transmittance,
    single_cover_optics,
    tau_alpha,
)
from trnpy.physics.optics.incidence_modifiers import (
    ashrae_modifier,
    effective_ground_angle,
    effective_sky_angle,
)

__all__ = [
    "BIAXIAL_ANGLES",
    "CPCShape",
    "CoverOptics",
    "ashrae_modifier",
    "biaxial_diffuse_modifiers",
    "booster_mirror_incidence",
    "cover_absorptance",
    "cover_reflectance",
    "cover_system_optics",
    "cover_transmittance",
    "cpc_diffuse_angle",
    "cpc_shape",
    "cpc_view_factors",
    "effective_ground_angle",
    "effective_sky_angle",
    "end_loss_factor",
    "horizontal_axis_angles",
    "linear_fresnel_modifier",
    "projected_angles",
    "single_cover_optics",
    "tau_alpha",
    "trough_focal_distance",
]
