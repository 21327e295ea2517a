"""What several families of components share."""

from typing import Final

import numpy as np

from trnpy import Component, Inlet, Input, Outlet, ParameterError
from trnpy.physics.constants import SEA_LEVEL_PRESSURE

from .usual import AIR_PRESSURE

WATER_CP: Final[float] = Inlet.cp.default  # J/(kg K)
WATER_DENSITY: Final = 1000.0  # kg/m3


def air_pressure(doc: str = "Air pressure") -> Input[float]:
    """The declaration. Its bound refuses a number in hPa or kPa."""
    return Input("Pa", default=SEA_LEVEL_PRESSURE, ge=30_000, usual=AIR_PRESSURE, doc=doc)


def pass_through(inlet: Inlet, outlet: Outlet, temp: float) -> None:
    """Hand on a stream at a new temperature."""
    outlet.temp = temp
    outlet.flow = inlet.flow
    outlet.cp = inlet.cp


def require_one_of(component: Component, *names: str) -> None:
    """In `setup`: the deck must give exactly one of these."""
    given = [name for name in names if component.is_given(name)]
    choices = " or ".join(f"'{name}'" for name in names)
    if not given:
        raise ParameterError(names[0], f"give {choices}.")
    if len(given) > 1:
        raise ParameterError(given[1], f"give {choices}, but only one.")


def refuse_unused(component: Component, reason: str, *names: str) -> None:
    """In `setup`: a value that would be ignored is more likely a mistake than a comment."""
    for name in names:
        if component.is_given(name):
            raise ParameterError(name, f"it has no effect {reason}. Remove it.")


def require_rising(component: Component, name: str, least: int = 2) -> None:
    """In `setup`: the points of a table."""
    points = getattr(component, name)
    if len(points) < least:
        raise ParameterError(name, f"it has {len(points)} values. Give {least} or more.")
    if (np.diff(points) <= 0).any():
        raise ParameterError(name, "each must be higher than the one before.")


def require_curve(component: Component, points: str, values: str, least: int = 2) -> None:
    """In `setup`: rising points, and a value at each."""
    wanted, given = (len(getattr(component, name)) for name in (points, values))
    if given != wanted:
        message = f"it has {given} values, but '{points}' has {wanted}. Give one for each."
        raise ParameterError(values, message)
    require_rising(component, points, least)
