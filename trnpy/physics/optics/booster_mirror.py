"""A plane booster mirror, hinged to the back of a horizontal aperture of the same size."""


def booster_mirror_incidence(zenith: float) -> float:
    """Return the angle at which the beam from an optimally aimed mirror meets the aperture.

    The mirror faces the sun, and gives most when the ray from its top edge lands on the front edge
    of the aperture. Those edges and the hinge then form an isosceles triangle. The sun meets the
    mirror at the same angle, so the mirror adds the normal beam times the cosine of that angle.

    Args:
        zenith: Zenith angle of the sun [deg].

    Returns:
        Angle of incidence of the reflected beam [deg].

    Source:
        Geometry, with the law of reflection.
    """
    return 60.0 - zenith / 3.0
