"""A plane mirror, hinged to the back of a level aperture of its own size that faces the sun."""


def booster_mirror_incidence(zenith: float) -> float:
    """The angle in degrees at which the reflected beam meets the aperture.

    The mirror gives most when the ray from its top edge lands on the aperture's front edge. Those
    edges and the hinge then form an isosceles triangle, and the law of reflection gives the angle.
    The mirror meets the sun at this angle too, so it adds the beam times its cosine.
    """
    return 60.0 - zenith / 3.0
