"""Declarations of values that stay fixed through a run."""

from typing import Any, Literal, Unpack, overload

from trnpy.arrays import Floats
from trnpy.component.declarations.base import REQUIRED, Declaration, Options, Size, T


class Parameter(Declaration[T]):
    """A number that stays fixed through a run.

    Without `default` the deck must give it; `default=None` makes it optional. `size` makes it
    an array: a length, the name of an integer parameter, or "*" for any length.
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
    """A parameter that holds text, for `setup` to read."""

    role = "parameter"

    def __init__(self, *, default: str = REQUIRED, doc: str = "") -> None:
        super().__init__("", default, doc=doc)


class Choice(Text):
    """A parameter that holds one of a few words. Compiled methods compare it with `==`."""

    def __init__(self, *choices: str, default: str = REQUIRED, doc: str = "") -> None:
        super().__init__(default=default, doc=doc)
        self.choices = choices


class File(Text):
    """A parameter that names a file, relative to the deck. `setup` gets the full path.

    With `weather=True` it also takes the `sample:` years, and `--weather` sets it. With
    `pandas=True` a script may give a DataFrame or a Series instead, which `setup` gets as it is.
    With `suffixes`, only a text that ends in one of them is a file, and any other stays a text.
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
        """Whether a text that the deck gives is to be looked for as a file."""
        return not self.suffixes or text.lower().endswith(tuple(map(str.lower, self.suffixes)))
