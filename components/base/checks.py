"""Checks on combinations of parameters, for use in `setup`."""

import numpy as np

from trnpy import Component, ParameterError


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
