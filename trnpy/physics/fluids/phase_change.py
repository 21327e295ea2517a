"""A material that melts.

Equation 8.8.4 of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics
and Wind, 5th edition, widened to a range over which the melted share rises linearly. Within that
range the specific heat is the mean of the solid's and the liquid's, so outside it the enthalpy is
that of a material that melts at once in its middle. Enthalpy counts from the solid at 0 degC.
"""


def _melting_enthalpies(
    solidus: float, liquidus: float, cp_solid: float, cp_liquid: float, latent_heat: float
) -> tuple[float, float]:
    """J/kg where melting begins and where it ends."""
    begins = cp_solid * solidus
    return begins, begins + latent_heat + 0.5 * (cp_solid + cp_liquid) * (liquidus - solidus)


def pcm_enthalpy(
    temp: float,
    solidus: float,
    liquidus: float,
    cp_solid: float,
    cp_liquid: float,
    latent_heat: float,
) -> float:
    """J/kg at a temperature. At a sharp melting point the material counts as solid."""
    begins, ends = _melting_enthalpies(solidus, liquidus, cp_solid, cp_liquid, latent_heat)
    if temp <= solidus:
        return cp_solid * temp
    if temp >= liquidus:
        return ends + cp_liquid * (temp - liquidus)
    return begins + (ends - begins) * (temp - solidus) / (liquidus - solidus)


def pcm_temp_and_liquid_fraction(
    enthalpy: float,
    solidus: float,
    liquidus: float,
    cp_solid: float,
    cp_liquid: float,
    latent_heat: float,
) -> tuple[float, float]:
    """The temperature at an enthalpy, and the share that is liquid."""
    begins, ends = _melting_enthalpies(solidus, liquidus, cp_solid, cp_liquid, latent_heat)
    if enthalpy <= begins:
        return enthalpy / cp_solid, 0.0
    if enthalpy >= ends:
        return liquidus + (enthalpy - ends) / cp_liquid, 1.0
    melted = (enthalpy - begins) / (ends - begins)
    return solidus + melted * (liquidus - solidus), melted
