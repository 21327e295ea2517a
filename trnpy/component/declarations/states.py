"""Declarations of the values that a component keeps from one instant to the next."""

from typing import Any, Unpack, overload

from trnpy.arrays import Floats
from trnpy.component.declarations.base import REQUIRED, Declaration, Options, SignalOptions, Size, T


class State(Declaration[T]):
    """A value that is integrated from `self.ddt.<name>`, its rate per second.

    `scale` is the magnitude below which the error of a state that is no temperature is
    judged absolutely instead of relatively. `stratified` makes an array the temperatures of equal
    layers from the top down: one that would get warmer than the one above mixes with it at once.
    """

    role = "state"

    @overload
    def __init__(
        self: "State[Floats]",
        unit: str = ...,
        *,
        size: Size,
        initial: Any = ...,
        scale: float = ...,
        stratified: bool = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    @overload
    def __init__(
        self: "State[float]",
        unit: str = ...,
        *,
        initial: float = ...,
        scale: float = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    def __init__(
        self,
        unit: str = "1",
        *,
        initial: Any = REQUIRED,
        size: Size | None = None,
        scale: float = 0.01,
        stratified: bool = False,
        **options: Any,
    ) -> None:
        if stratified and size is None:
            raise TypeError("a stratified State needs a size, such as size='nodes'")
        super().__init__(unit, initial, size, **options)
        self.scale = scale
        self.stratified = stratified

    @property
    def constraint(self) -> str:
        """The name of the constraint that the solver keeps on the elements of this state."""
        return "non_increasing" if self.stratified else "none"


class Mode(Declaration[T]):
    """A value that holds still until `switch` changes it."""

    role = "mode"

    @overload
    def __init__(
        self: "Mode[Floats]",
        unit: str = ...,
        *,
        size: Size,
        initial: Any = ...,
        **options: Unpack[Options],
    ) -> None: ...
    @overload
    def __init__(
        self: "Mode[float]", unit: str = ..., *, initial: float = ..., **options: Unpack[Options]
    ) -> None: ...
    def __init__(
        self, unit: str = "1", *, initial: Any = 0.0, size: Size | None = None, **options: Any
    ) -> None:
        super().__init__(unit, initial, size, **options)


class Alarm(Declaration[float]):
    """A mode that holds an instant on the scale of `self.time`. The solver stops exactly there."""

    role = "mode"

    def __init__(self, *, doc: str = "") -> None:
        super().__init__("s", 0.0, doc=doc)
