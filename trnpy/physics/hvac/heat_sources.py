"""Burners and heat pumps."""

from trnpy.physics.constants import KELVIN


def carnot_cop(temp_source: float, temp_sink: float, min_lift: float) -> float:
    """Return the heating COP of a reversible heat pump.

    Args:
        temp_source: Temperature of the heat source [degC].
        temp_sink: Temperature of the heat sink [degC].
        min_lift: Smallest temperature lift to use, which keeps the result finite [K].

    Returns:
        Heat delivered divided by work [-]. The cooling COP is this less 1.

    Source:
        Definition of the Carnot cycle.
    """
    return (temp_sink + KELVIN) / max(temp_sink - temp_source, min_lift)


def burner_heat(demand: float, standby_loss: float, min_heat: float) -> float:
    """Return the mean heat of a burner that meets a demand and its own standby loss.

    Below its minimum output, the burner cycles and is on for the fraction `heat / min_heat` of the
    time. Then `heat = demand + standby_loss (1 - heat / min_heat)`.

    Args:
        demand: Heat that the stream needs [W].
        standby_loss: Heat that the boiler loses while the burner is off [W].
        min_heat: Lowest output at which the burner fires continuously [W].

    Returns:
        Heat of the burner, averaged over its cycles [W].

    Source:
        Energy balance, with the losses split as in the boiler cycling method of EN 15316-4-1.
    """
    if demand >= min_heat:
        return demand
    return max(demand + standby_loss, 0.0) / (1.0 + standby_loss / min_heat)
