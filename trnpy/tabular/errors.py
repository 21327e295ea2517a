"""Errors in the content of a user's file, and the lists of lines that messages cite."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Final

import numpy as np

from trnpy.arrays import Integers
from trnpy.errors import BadValueError, ParameterError

_MAX_LISTED: Final = 8


class ContentError(Exception):
    """An error at a line of a file. `errors_naming` adds the file's name."""

    def __init__(self, line: int | None, message: str) -> None:
        super().__init__(line, message)
        self.line = None if line is None else int(line)
        self.message = message


@contextmanager
def errors_naming(source: object) -> Iterator[None]:
    """Turn a ContentError or an OSError into a BadValueError that names the source."""
    is_file = isinstance(source, Path)
    name = str(source) if is_file else f"the {type(source).__name__}"
    try:
        yield
    except ContentError as error:
        place = f"{name}, {'line' if is_file else 'row'} {error.line}" if error.line else name
        raise BadValueError(f"{place}: {error.message}") from None
    except OSError as error:
        raise BadValueError(f"{name} cannot be read: {error.strerror or error}") from None


def check_choice(name: str, value: str, *choices: str) -> None:
    """Refuse a value of the argument `name` that is none of the choices."""
    if value not in choices:
        listing = ", ".join(f"'{choice}'" for choice in choices if choice)
        raise ParameterError(name, f"{value!r} is not one of the texts {listing}.")


def format_lines(lines: Integers, word: str = "line") -> str:
    """Format line numbers as a short list of ranges, such as `lines 3-5, 9`."""
    found = consecutive_runs(np.unique(lines))
    spans = [f"{run[0]}" if run.size == 1 else f"{run[0]}-{run[-1]}" for run in found]
    more = sum(run.size for run in found[_MAX_LISTED:])
    text = ", ".join(spans[:_MAX_LISTED]) + (f" and {more} more" if more else "")
    return f"{word} {text}" if len(found) == 1 == found[0].size else f"{word}s {text}"


def consecutive_runs(numbers: Integers) -> list[Integers]:
    """Split rising whole numbers into runs of consecutive ones."""
    return np.split(numbers, np.flatnonzero(np.diff(numbers) > 1) + 1) if numbers.size else []
