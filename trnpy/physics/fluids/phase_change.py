"""The enthalpy and the temperature of a phase-change material (PCM).

Equation 8.8.4 of Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics
and Wind, 5th edition, is widened to a melting range, over which the liquid fraction rises linearly.
Within that range the specific heat is the mean of the solid's and the liquid's. Outside it, the
enthalpy is therefore that of a material with a sharp melting point in the middle of the range.
Enthalpy is counted from the solid at 0 degC.
"""


def _melting_enthalpies(
    solidus: float, liquidus: float, cp_solid: float, cp_liquid: float, latent_heat: float
) -> tuple[float, float]:
    """Return the specific enthalpies at which melting begins and ends, in J/kg."""
    at_solidus = cp_solid * solidus
    return at_solidus, at_solidus + latent_heat + 0.5 * (cp_solid + cp_liquid) * (
        liquidus - solidus
    )


def pcm_enthalpy(
    temp: float,
    solidus: float,
    liquidus: float,
    cp_solid: float,
    cp_liquid: float,
    latent_heat: float,
) -> float:
    """Return the specific enthalpy of a phase-change material at a temperature.

    At a sharp melting point, the material counts as solid.

    Args:
        temp: Temperature [degC].
        solidus: Temperature at which melting begins [degC].
        liquidus: Temperature at which melting ends, which may equal `solidus` [degC].
        cp_solid: Specific heat of the solid [J/(kg K)].
        cp_liquid: Specific heat of the liquid [J/(kg K)].
        latent_heat: Heat of fusion [J/kg].

    Returns:
        Enthalpy, counted from the solid at 0 degC [J/kg].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 8.8.4, widened to a melting range.
    """
    at_solidus, at_liquidus = _melting_enthalpies(
        solidus, liquidus, cp_solid, cp_liquid, latent_heat
    )
    if temp <= solidus:
        return cp_solid * temp
    if temp >= liquidus:
        return at_liquidus + cp_liquid * (temp - liquidus)
    return at_solidus + (at_liquidus - at_solidus) * (temp - solidus) / (liquidus - solidus)


def pcm_temperature_and_liquid_fraction(
    enthalpy: float,
    solidus: float,
    liquidus: float,
    cp_solid: float,
    cp_liquid: float,
    latent_heat: float,
) -> tuple[float, float]:
    """Return the temperature and the liquid fraction of a phase-change material at an enthalpy.

    Args:
        enthalpy: Enthalpy, counted from the solid at 0 degC [J/kg].
        solidus: Temperature at which melting begins [degC].
        liquidus: Temperature at which melting ends, which may equal `solidus` [degC].
        cp_solid: Specific heat of the solid [J/(kg K)].
        cp_liquid: Specific heat of the liquid [J/(kg K)].
        latent_heat: Heat of fusion [J/kg].

    Returns:
        Temperature [degC], and the fraction of the mass that is liquid [-].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 8.8.4, widened to a melting range.
    """
    at_solidus, at_liquidus = _melting_enthalpies(
        solidus, liquidus, cp_solid, cp_liquid, latent_heat
    )
    if enthalpy <= at_solidus:
        return enthalpy / cp_solid, 0.0
    if enthalpy >= at_liquidus:
        return liquidus + (enthalpy - at_liquidus) / cp_liquid, 1.0
    liquid_fraction = (enthalpy - at_solidus) / (at_liquidus - at_solidus)
    return solidus + liquid_fraction * (liquidus - solidus), liquid_fraction
