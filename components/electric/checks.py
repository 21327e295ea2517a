"""Checks for components that can be described in more than one way."""

from collections.abc import Iterable

from trnpy import Component, ParameterError


def refuse_given(component: Component, names: Iterable[str], reason: str) -> None:
    """Refuse parameters that would have no effect."""
    for name in names:
        if component.is_given(name):
            raise ParameterError(
                name, f"this would be ignored, since {reason}. Remove one of them."
            )
