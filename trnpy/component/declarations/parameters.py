"""Declarations of values that stay fixed through a run."""

from typing import Any, Literal, Unpack, overload

from trnpy.arrays import Floats
from trnpy.component.declarations.base import REQUIRED, Declaration, Options, Size, T


class Parameter(Declaration[T]):
    """A number or an array that stays fixed through a run.

    Args:
        unit: Unit in which the methods see the value. A deck may use any compatible unit.
        default: Value where the deck gives none. Without it the parameter is required, and with
            None it is optional.
        size: Makes it an array. Give a length, the name of an integer parameter, or "*" for any
            length. A pair of lengths or names gives it rows and columns.
        integer: Whether the value must be a whole number.
        **options: `doc`, the bounds `gt`, `ge`, `lt` and `le`, and the range `usual=(low, high)`.
    """

    role = "parameter"

    @overload
    def __init__(
        self: "Parameter[Floats]",
        unit: str = ...,
        *,
        size: Size,
        default: Any = ...,
        **options: Unpack[Options],
    ) -> None: ...
    @overload
    def __init__(
        self: "Parameter[int]",
        unit: str = ...,
        *,
        integer: Literal[True],
        default: int = ...,
        **options: Unpack[Options],
    ) -> None: ...
    @overload
    def __init__(
        self: "Parameter[float | None]",
        unit: str = ...,
        *,
        default: None,
        **options: Unpack[Options],
    ) -> None: ...
    @overload
    def __init__(
        self: "Parameter[float]",
        unit: str = ...,
        *,
        default: float = ...,
        **options: Unpack[Options],
    ) -> None: ...
    def __init__(
        self,
        unit: str = "1",
        *,
        default: Any = REQUIRED,
        size: Size | None = None,
        integer: bool = False,
        **options: Any,
    ) -> None:
        super().__init__(unit, default, size, **options)
        self.integer = integer


class Text(Declaration[str]):
    """A parameter that holds text, for `setup` to read.

    Args:
        default: Text where the deck gives none. Without it the parameter is required.
        doc: Description that the reference and error messages show.
    """

    role = "parameter"

    def __init__(self, *, default: str = REQUIRED, doc: str = "") -> None:
        super().__init__("", default, doc=doc)


class Choice(Text):
    """A parameter that holds one of a few words. Compiled methods compare it with `==`.

    Args:
        *choices: The words that a deck may give.
        default: Word where the deck gives none. Without it the parameter is required.
        doc: Description that the reference and error messages show.
    """

    def __init__(self, *choices: str, default: str = REQUIRED, doc: str = "") -> None:
        super().__init__(default=default, doc=doc)
        self.choices = choices


class File(Text):
    """A parameter that names a file, relative to the deck. `setup` gets the full path.

    Args:
        default: File where the deck gives none. Without it the parameter is required.
        weather: Whether it also takes the `sample:` years, and is set by the flag `--weather`.
        pandas: Whether a script may give a DataFrame or a Series, which `setup` gets unchanged.
        suffixes: If given, only a text that ends in one of them is a file, and any other stays a
            text.
        doc: Description that the reference and error messages show.
    """

    def __init__(
        self,
        *,
        default: str = REQUIRED,
        weather: bool = False,
        pandas: bool = False,
        suffixes: tuple[str, ...] = (),
        doc: str = "",
    ) -> None:
        super().__init__(default=default, doc=doc)
        self.weather = weather
        self.pandas = pandas
        self.suffixes = (suffixes,) if isinstance(suffixes, str) else suffixes

    def names_file(self, text: str) -> bool:
        """Return whether a text is to be looked for as a file.

        Args:
            text: The value that the deck gives.
        """
        return not self.suffixes or text.lower().endswith(tuple(map(str.lower, self.suffixes)))
