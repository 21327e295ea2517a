"""Declarations of the values that a component keeps from one instant to the next."""

from typing import Any, Unpack, overload

from trnpy.arrays import Floats
from trnpy.component.declarations.base import REQUIRED, Declaration, Options, SignalOptions, Size, T


class State(Declaration[T]):
    """A value that the solver integrates from its rate per second, `self.ddt.<name>`.

    Args:
        unit: Unit in which the methods see the value. A deck may use any compatible unit.
        initial: Value at the start, unless the deck or `setup` gives one. Without it, one of them
            must.
        size: Makes it an array. Give a length, or the name of an integer parameter or of an
            attribute that `setup` stores. A pair of these gives it rows and columns.
        scale: Magnitude below which the error is judged absolutely instead of relatively. It has
            no effect on a temperature, whose error is always judged in kelvin.
        stratified: Whether the array holds the temperatures of equal layers from the top down. A
            layer that would get warmer than the one above mixes with it at once.
        **options: `doc`, the bounds `gt`, `ge`, `lt` and `le`, and the range `usual=(low, high)`.
            `energy`, `water` and `balances={name: ...}` make it a term of a balance: "in" or "out"
            for a rate, and "stored" for an amount.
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
        if stratified and len(self.dimensions) > 1:
            raise TypeError(
                f"a stratified State has one dimension, from the top down, but size={size!r} has "
                "two. Declare a State for each column, or leave out stratified"
            )
        self.scale = scale
        self.stratified = stratified

    @property
    def constraint(self) -> str:
        """The name of the constraint that the solver keeps on the elements of this state."""
        return "non_increasing" if self.stratified else "none"


class Mode(Declaration[T]):
    """A discrete value, such as on or off, that stays constant until `switch` changes it.

    Args:
        unit: Unit in which the methods see the value. A deck may use any compatible unit.
        initial: Value at the start, unless the deck or `setup` gives one.
        size: Makes it an array. Give a length, or the name of an integer parameter or of an
            attribute that `setup` stores. A pair of these gives it rows and columns.
        **options: `doc`, the bounds `gt`, `ge`, `lt` and `le`, and the range `usual=(low, high)`.
    """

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
    """A mode that holds an instant on the scale of `self.time`. The solver stops exactly there.

    `switch` or `on_event` sets it. When it is due, the solver calls the component's `on_event`.

    Args:
        doc: Description for the reader of the code.
    """

    role = "mode"

    def __init__(self, *, doc: str = "") -> None:
        super().__init__("s", 0.0, doc=doc)
