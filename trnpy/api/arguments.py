"""Checking what a script passes, so that a slip gives an error that names the argument."""

import os
import reprlib
from collections.abc import Collection, Mapping
from numbers import Real
from typing import Any, cast

import numpy as np

from trnpy.api.deck import read_deck
from trnpy.deck.deck import Deck
from trnpy.deck.model import SECTIONS
from trnpy.errors import DeckError, Fault, TrnpyError

DeckLike = Deck | str | os.PathLike[str]


def describe_value(value: object) -> str:
    """Format a value for an error message: short, and on one line."""
    if isinstance(value, str | Real | list | tuple | set | dict | None):
        return reprlib.repr(value).replace("\n", " ")
    return f"a {type(value).__name__}"


def as_deck(deck: object) -> Deck:
    """Return a Deck as it is, or read the deck that a path or name stands for."""
    if isinstance(deck, Deck):
        _check_sections(deck)
        return deck
    if isinstance(deck, str | os.PathLike):
        return read_deck(deck)
    if isinstance(deck, dict) and "components" in deck:
        raise TrnpyError("a dict is no deck. Pass its sections to trnpy.Deck(components=..., ...).")
    if isinstance(deck, list | tuple | set | dict):
        raise TrnpyError(
            f"one deck is taken at a time, not {describe_value(deck)}. For several decks, make "
            "one call for each, and join the tables with pandas.concat."
        )
    raise TrnpyError(
        f"'deck' is a Deck, a file or an installed deck's name, not {describe_value(deck)}."
    )


def _check_sections(deck: Deck) -> None:
    empty = Deck()
    for name in SECTIONS:
        value, is_dict = getattr(deck, name), isinstance(getattr(empty, name), dict)
        is_empty = isinstance(value, str | list | tuple) and not value
        if name == "title" or (name == "record" and value is None):
            continue
        if is_empty and (name == "signals" or not is_dict):  # nothing reads these by key
            continue
        if not isinstance(value, Mapping if is_dict else Collection) or isinstance(value, str):
            message = (
                f"this section is a {'dict' if is_dict else 'list'}, not {describe_value(value)}."
            )
            raise DeckError([Fault(message, name)])
    for key in (key for key in deck.components if not isinstance(key, str)):
        raise DeckError(
            [Fault(f"a component's name is text, not {describe_value(key)}.", "components")]
        )


def as_dict(name: str, value: Any, example: str) -> dict[str, Any]:
    """Convert a mapping or a pandas Series to a dict. None counts as empty."""
    if value is None or (isinstance(value, list | tuple) and not value):
        return {}
    if not hasattr(value, "items") or hasattr(value, "columns"):
        raise TrnpyError(f"'{name}' is a dict such as {example}, not {describe_value(value)}.")
    return dict(value.items())


def as_overrides(overrides: Any) -> dict[str, Any]:
    """Convert the `overrides` argument of a run or a study to a dict."""
    return as_dict("overrides", overrides, "{'area': 4}")


def as_count(name: str, value: Any, minimum: int = 1) -> int:
    """Check that an argument is a whole number, which may be written as 1e3."""
    if not (isinstance(value, Real) and float(value).is_integer() and float(value) >= minimum):
        raise TrnpyError(f"'{name}' is a whole number from {minimum}, not {describe_value(value)}.")
    return int(cast(float, value))


def as_seed(seed: Any) -> Any:
    """Check a random seed. None and numpy's generators are accepted too."""
    if seed is None or isinstance(seed, np.random.Generator | np.random.RandomState):
        return seed
    return as_count("seed", seed, 0)


def as_path(name: str, value: Any) -> str:
    """Check that an argument is the name of a file or a folder."""
    if not isinstance(value, str | os.PathLike):
        raise TrnpyError(
            f"'{name}' is the name of a file or a folder, not {describe_value(value)}."
        )
    return str(os.fspath(value))


def as_report_entry(name: str, value: Any) -> str:
    """Check that an argument is the name of one entry of the report."""
    if isinstance(value, str):
        return value
    if callable(value):
        problem = "not a function. Write the formula as an entry"
    elif isinstance(value, list | tuple | set | dict):
        several = describe_value(value)
        problem = f"not several as in {several}. Take one at a time, or weigh them in an entry"
    else:
        problem = f"not {describe_value(value)}. Add an entry if none fits"
    raise TrnpyError(
        f"'{name}' is the name of one entry of the report, {problem}, as in "
        "deck.report['goal'] = 'total(heater.heat) + 3 * total(pump.power)'."
    )
