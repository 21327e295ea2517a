"""The errors that trnpy raises, and the wording they share."""

import sysconfig
import traceback
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

_MOST_LISTED = 24
_NOT_THE_USERS = (
    "<frozen",
    str(Path(__file__).parent / "_")[:-1],
    *(sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")),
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
    """Raised by a component's `setup`; the deck's line for `name` is added to the message."""

    def __init__(self, name: str, message: str) -> None:
        super().__init__(name, message)
        self.name = name
        self.message = message

    def __str__(self) -> str:
        return f"{self.name}: {self.message}"


class SimulationError(TrnpyError):
    """A run could not go on."""


class BadValueError(TrnpyError):
    """A value that cannot be used. Whoever knows where it was written adds the place."""


def suggest(word: str, known: Iterable[str], listing: str = "Choose from") -> str:
    """A sentence that points from a wrong name to the likely one, or else lists the choices."""
    by_lower_case = {name.lower(): name for name in known}
    close = get_close_matches(word.lower(), by_lower_case, n=1, cutoff=0.65)
    if close:
        return f"Did you mean '{by_lower_case[close[0]]}'?"
    names = sorted(by_lower_case.values())
    if not names:
        return ""
    more = ", ..." if len(names) > _MOST_LISTED else "."
    return f"{listing}: {', '.join(names[:_MOST_LISTED])}{more}"


def describe_exception(error: BaseException) -> str:
    """An exception from a user's code, with the last line of that code that it passed through."""
    if isinstance(error, SyntaxError):
        return f"{error.filename}, line {error.lineno}: {type(error).__name__}: {error.msg}"
    frames = traceback.extract_tb(error.__traceback__)
    own = [frame for frame in frames if not frame.filename.startswith(_NOT_THE_USERS)]
    text = f"{type(error).__name__}: {error}"
    if not frames:
        return text
    frame = (own or frames)[-1]
    return f"{frame.filename}, line {frame.lineno}: {text}"
