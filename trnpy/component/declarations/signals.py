"""Declarations of the values that enter and leave a component."""

from typing import Any, Unpack, overload

from trnpy.arrays import Floats
from trnpy.component.declarations.base import (
    REQUIRED,
    Declaration,
    SignalOptions,
    Size,
    T,
    UsualRange,
)


class Input(Declaration[T]):
    """A value that the deck gives as a constant or wires to other signals.

    Args:
        unit: Unit in which the methods see the value. A deck may use any compatible unit.
        default: Value where the deck gives none. Without it the input is required. With None the
            methods see None unless the input is wired.
        size: Makes it an array. Give a length, or the name of an integer parameter or of an
            attribute that `setup` stores. A pair of these gives it rows and columns.
        **options: `doc`, the bounds `gt`, `ge`, `lt` and `le`, and the range `usual=(low, high)`.
            `energy`, `water` and `balances={name: ...}` make it a term of a balance: "in" or "out"
            for a rate, and "stored" for an amount.
    """

    role = "input"

    @overload
    def __init__(
        self: "Input[Floats]",
        unit: str = ...,
        *,
        size: Size,
        default: Any = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    @overload
    def __init__(
        self: "Input[float | None]",
        unit: str = ...,
        *,
        default: None,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    @overload
    def __init__(
        self: "Input[float]",
        unit: str = ...,
        *,
        default: float = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    def __init__(
        self, unit: str = "1", *, default: Any = REQUIRED, size: Size | None = None, **options: Any
    ) -> None:
        super().__init__(unit, default, size, **options)


class Output(Declaration[T]):
    """A value that `evaluate` sets, in every one of its branches.

    `on_event` may set it instead. It then keeps its value until the next event, or is an impulse if
    it enters or leaves a balance as an amount.

    Args:
        unit: Unit in which `evaluate` sets the value.
        size: Makes it an array. Give a length, or the name of an integer parameter or of an
            attribute that `setup` stores. A pair of these gives it rows and columns.
        initial: If given, a deck may set the output under `initial`, and this is the default.
            `setup` reads that value and turns it into the initial values of the real states.
        **options: `doc`, the bounds `gt`, `ge`, `lt` and `le`, and the range `usual=(low, high)`.
            `energy`, `water` and `balances={name: ...}` make it a term of a balance: "in" or "out"
            for a rate, and "stored" for an amount.
    """

    role = "output"

    @overload
    def __init__(
        self: "Output[Floats]",
        unit: str = ...,
        *,
        size: Size,
        initial: float = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    @overload
    def __init__(
        self: "Output[float]",
        unit: str = ...,
        *,
        initial: float = ...,
        **options: Unpack[SignalOptions],
    ) -> None: ...
    def __init__(
        self,
        unit: str = "1",
        *,
        size: Size | None = None,
        initial: float | None = None,
        **options: Any,
    ) -> None:
        super().__init__(unit, float("nan"), size, **options)
        self.initial = initial


class Alert(Declaration[float]):
    """A flag that `evaluate` raises. The run then warns once, with the count and the duration.

    Give at most one of `highest`, `lowest` and `usual`.

    Args:
        message: Text of the warning. With `usual`, it may hold the fields `{value}` and `{usual}`.
        highest: Name of a signal whose highest value during the alert the warning states.
        lowest: Name of a signal whose lowest value during the alert the warning states.
        usual: Lower and upper end of a usual range. `evaluate` then sets a magnitude instead of a
            flag, and the run warns if the magnitude leaves the range.
        unit: Unit of that magnitude.
    """

    role = "output"

    def __init__(
        self,
        message: str,
        *,
        highest: str = "",
        lowest: str = "",
        usual: UsualRange | None = None,
        unit: str = "1",
    ) -> None:
        if bool(highest) + bool(lowest) + (usual is not None) > 1:
            raise TypeError("an Alert takes only one of highest, lowest and usual")
        super().__init__(unit, 0.0, doc=message, usual=usual)
        self.highest, self.lowest = highest, lowest

    @property
    def zero_means_off(self) -> bool:
        """Whether zero, which means that there is nothing to judge, lies below the usual range."""
        return (self.usual[0] or 0.0) > 0
