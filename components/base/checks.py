"""Checks on combinations of parameters, for use in `setup`."""

import numpy as np

from trnpy import Component, ParameterError


def require_one_of(component: Component, *names: str) -> None:
    """Raise a ParameterError unless the deck gives exactly one of the named values."""
    given = [name for name in names if component.is_given(name)]
    choices = " or ".join(f"'{name}'" for name in names)
    if not given:
        raise ParameterError(names[0], f"give {choices}.")
    if len(given) > 1:
        raise ParameterError(given[1], f"give {choices}, but only one.")


def refuse_unused(component: Component, reason: str, *names: str) -> None:
    """Raise a ParameterError if the deck gives any of the named values, which would be ignored.

    `reason` completes the message "it has no effect ...". An ignored value is usually a mistake.
    """
    for name in names:
        if component.is_given(name):
            raise ParameterError(name, f"it has no effect {reason}. Remove it.")


def require_rising(component: Component, name: str, least: int = 2) -> None:
    """Raise a ParameterError unless a list has at least `least` values, in rising order."""
    points = getattr(component, name)
    if len(points) < least:
        raise ParameterError(name, f"it has {len(points)} values. Give {least} or more.")
    if (np.diff(points) <= 0).any():
        raise ParameterError(name, "each must be higher than the one before.")


def require_curve(component: Component, points: str, values: str, least: int = 2) -> None:
    """Raise a ParameterError unless the list `points` rises and `values` has one entry for each."""
    point_count, value_count = (len(getattr(component, name)) for name in (points, values))
    if value_count != point_count:
        message = (
            f"it has {value_count} values, but '{points}' has {point_count}. Give one for each."
        )
        raise ParameterError(values, message)
    require_rising(component, points, least)
