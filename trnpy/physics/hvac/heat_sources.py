"""Burners and heat pumps. Temperatures are in degC."""

from trnpy.physics.constants import KELVIN


def carnot_cop(temp_source: float, temp_sink: float, min_lift: float) -> float:
    """Heat over work of a reversible heat pump that lifts by at least `min_lift`."""
    return (temp_sink + KELVIN) / max(temp_sink - temp_source, min_lift)


def burner_heat(need: float, standby_loss: float, least: float) -> float:
    """The mean heat of a burner that meets `need`, and the `standby_loss` of its pauses.

    Below its `least` flame it burns for the share `heat / least` of the time, so that
    `heat = need + standby_loss (1 - heat / least)`.
    """
    if need >= least:
        return need
    return max(need + standby_loss, 0.0) / (1.0 + standby_loss / least)
