"""The errors that trnpy raises, and the wording they share."""

import linecache
import os
import sysconfig
import traceback
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

_MAX_LISTED = 24
INSTALLED = tuple(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib"))
_ENGINE_FOLDERS = ("component", "analysis", "deck", "trnsys", "solver", "numerics")
_INTERNAL_PATHS = (
    "<frozen",
    *(str(Path(__file__).parent / name) + os.sep for name in _ENGINE_FOLDERS),
    *(str(Path(sysconfig.get_path("platlib"), name)) + os.sep for name in ("numpy", "numba")),
)


class TrnpyError(Exception):
    """Base of every error that trnpy raises on purpose."""


@dataclass(frozen=True)
class Fault:
    """One thing wrong with a deck: where it is, and what to do about it."""

    message: str
    name: str = ""
    file: str = ""
    line: int | None = None

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else self.file
        return ": ".join(part for part in (place, self.name, self.message) if part)


class DeckError(TrnpyError):
    """A deck was refused before the run. `faults` lists everything found."""

    def __init__(self, faults: Sequence[Fault]) -> None:
        super().__init__(tuple(faults))
        self.faults = tuple(faults)

    def __str__(self) -> str:
        return "\n".join(map(str, self.faults))


class ParameterError(TrnpyError):
    """A value is refused. Raised in a component's `setup`, it gets the deck's line for `name`.

    Args:
        name: The parameter or input that is wrong.
        message: What is wrong with it, and what to try.
    """

    def __init__(self, name: str, message: str) -> None:
        super().__init__(name, message)
        self.name = name
        self.message = message

    def __str__(self) -> str:
        return f"{self.name}: {self.message}"


class SimulationError(TrnpyError):
    """A run could not go on.

    Attributes:
        result: The `Result` up to the failure, or None if that came at the very start.
    """

    result: Any = None


class BadValueError(TrnpyError):
    """A value cannot be used. The caller that knows where it was written adds the file and line."""


class PicklingError(TrnpyError, TypeError):
    """An object cannot leave its process. Python's own error for that is a TypeError."""


def closest(word: str, known: Iterable[str]) -> str | None:
    """Return the known name that a misspelt one most likely stands for, or None."""
    by_lower_case = {name.lower(): name for name in known}
    close = get_close_matches(str(word).lower(), by_lower_case, n=1, cutoff=0.65)
    return by_lower_case[close[0]] if close else None


def suggest_name(word: str, known: Iterable[str], listing: str = "Choose from") -> str:
    """Return a sentence for an error message that points from a wrong name to the likely one.

    Args:
        word: The name that was not found.
        known: The names that exist.
        listing: The words that introduce the list of names, which is given if none is close.

    Returns:
        A sentence such as "Did you mean 'water'?" or "Choose from: air, water.". It is empty if
        `known` is empty.
    """
    names = sorted(set(known))
    if close := closest(word, names):
        return f"Did you mean '{close}'?"
    if not names:
        return ""
    more = ", ..." if len(names) > _MAX_LISTED else "."
    return f"{listing}: {', '.join(names[:_MAX_LISTED])}{more}"


def is_users_file(name: str) -> bool:
    """Whether a source file belongs neither to trnpy's engine nor to numpy or numba."""
    return not name.startswith(_INTERNAL_PATHS)


def describe_line(file: str, number: int, remark: str = "") -> str:
    """Format a file and line number, with the text of the line if it can be read."""
    text = linecache.getline(file, number).strip()
    return f"{file}, line {number}{remark}" + (f" (in `{text}`)" if text else "")


def describe_exception(error: BaseException) -> str:
    """Format an exception with the last line of the user's code that it passed through."""
    if isinstance(error, SyntaxError):
        return f"{error.filename}, line {error.lineno}: {type(error).__name__}: {error.msg}"
    frames = traceback.extract_tb(error.__traceback__)
    theirs = [frame for frame in frames if is_users_file(frame.filename)]
    # A component from an installed package is blamed, and not the library that it called.
    own = [frame for frame in theirs if not frame.filename.startswith(INSTALLED)] or [
        frame for frame in theirs if Path(frame.filename).parent == Path(theirs[0].filename).parent
    ]
    text = f"{type(error).__name__}: {error}"
    if not frames:
        return text
    frame = (own or frames)[-1]
    return describe_line(frame.filename, frame.lineno or 0, f": {text}")
