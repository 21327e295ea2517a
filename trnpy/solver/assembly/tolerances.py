"""The error tolerances and the longest sub-step that follow from a deck's settings."""

import math

from trnpy.component.instance import Field
from trnpy.component.units import TEMPERATURE
from trnpy.network.graph import Network

# A deck gives its tolerance in kelvin. Divided by this, it is the tolerance of all other units.
_REFERENCE_MAGNITUDE = 100.0  # K
_MAX_UNCHECKED_STEP = 240.0  # s; events are checked in the middle of a sub-step too
_UPDATE_STEP = 300.0  # s at a tolerance of 1 K, and so 30 s at the default


def relative_tolerance(tolerance: float) -> float:
    """Return the relative tolerance that corresponds to a deck's `tolerance`."""
    return tolerance / _REFERENCE_MAGNITUDE


def state_tolerances(field: Field, tolerance: float) -> tuple[float, float]:
    """Return the absolute and the relative tolerance of a state."""
    if field.unit.dimension == TEMPERATURE:
        return tolerance / field.unit.scale, 0.0
    relative = relative_tolerance(tolerance)
    return relative * getattr(field.declaration, "scale", 1.0), relative


def max_substep(network: Network) -> float:
    """Return the longest sub-step: the deck's own limit, or one that the system calls for.

    A component that has a limit of its own calls for none here.
    """
    settings = network.system.settings
    if settings.max_substep:
        return settings.max_substep
    if network.counts_time_in_update():
        # No error estimate covers an update, so the tolerance acts on it through this limit.
        return min(max(_UPDATE_STEP * math.sqrt(settings.tolerance), 1.0), _MAX_UNCHECKED_STEP)
    return _MAX_UNCHECKED_STEP if network.may_hide_events() else settings.duration
