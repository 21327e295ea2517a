"""Covers, incidence angle modifiers, mirrors and concentrators."""

from trnpy.physics.optics.biaxial import MIDDLES, diffuse_modifiers, projected_angles
from trnpy.physics.optics.booster import booster_incidence
from trnpy.physics.optics.concentrators import (
    angles_to_axis,
    cpc_diffuse_angle,
    cpc_shape,
    cpc_views,
    end_factor,
    fresnel_factor,
    trough_distance,
)
from trnpy.physics.optics.covers import (
    cover_absorptance,
    like_covers,
    one_cover,
    reflectance,
    tau_alpha,
    transmittance,
)
from trnpy.physics.optics.incidence_modifiers import ashrae_modifier, ground_angle, sky_angle

__all__ = [
    "MIDDLES",
    "angles_to_axis",
    "ashrae_modifier",
    "booster_incidence",
    "cover_absorptance",
    "cpc_diffuse_angle",
    "cpc_shape",
    "cpc_views",
    "diffuse_modifiers",
    "end_factor",
    "fresnel_factor",
    "ground_angle",
    "like_covers",
    "one_cover",
    "projected_angles",
    "reflectance",
    "sky_angle",
    "tau_alpha",
    "transmittance",
    "trough_distance",
]
