"""What several families of components share."""

from typing import Final

from trnpy import Component, Inlet, Outlet, ParameterError

WATER_CP: Final[float] = Inlet.cp.default  # J/(kg K)
WATER_DENSITY: Final = 1000.0  # kg/m3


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
