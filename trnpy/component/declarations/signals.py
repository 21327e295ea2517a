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

    Without `default` the deck must give it; with `default=None` it is None unless given.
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
    """A value that `evaluate` sets.

    With `initial`, a deck can say where it starts, and `setup` turns that into the real states.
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
    """A flag that `evaluate` raises. The run warns once with `message`, and counts the time.

    `highest` or `lowest` names a signal, whose extreme meanwhile the warning states. With `usual`,
    `evaluate` sets a magnitude in `unit` instead of a flag, and the run warns if that leaves the
    range. The message may then hold `{value}` and `{usual}`.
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
        """Zero means that there is nothing to judge."""
        return (self.usual[0] or 0.0) > 0
