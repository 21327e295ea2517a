"""The California Energy Commission's lists of modules and inverters, which come with pvlib."""

import csv
import re
from collections.abc import Iterable
from functools import cache
from importlib.util import find_spec
from pathlib import Path
from typing import Literal

from trnpy import ParameterError, suggest_name

Kind = Literal["modules", "inverters"]

_MAX_SUGGESTIONS = 8
_NOTE_ROWS = 2  # units and SAM's own names, below the header


def lookup_cec_product(kind: Kind, name: str, parameter: str) -> dict[str, str]:
    """Return a product's values by column. Case, spaces and punctuation in its name are ignored."""
    header, rows = _read_list(kind, parameter)
    return dict(
        zip(header, rows[name if name in rows else _find_name(kind, name, parameter)], strict=True)
    )


@cache
def _read_list(kind: Kind, parameter: str) -> tuple[list[str], dict[str, list[str]]]:
    spec = find_spec("pvlib")  # importing it would take longer than a run
    folders = [Path(spec.origin).parent / "data"] if spec and spec.origin else []
    paths = [path for each in folders for path in each.glob(f"sam-library-cec-{kind}-*.csv")]
    if not paths:
        raise ParameterError(
            parameter, f"the CEC {kind} come with pvlib, but were not found there. Reinstall pvlib."
        )
    with max(paths).open(encoding="utf-8", newline="") as file:
        header, *rows = csv.reader(file)
    return header, {row[0]: row for row in rows[_NOTE_ROWS:]}


@cache
def _find_name(kind: Kind, name: str, parameter: str) -> str:
    keys, key = _normalized_names(kind, parameter), _normalize(name)
    matches = [each for each in keys if keys[each] == key]
    if len(matches) > 1:  # pvlib's spelling, with underscores for punctuation, may decide
        matches = [each for each in matches if re.sub(r"[^\w]", "_", each) == name] or matches
    if len(matches) == 1:
        return matches[0]
    if matches:
        raise ParameterError(
            parameter, f"'{name}' could be {_format_choices(matches)}. Write it exactly."
        )
    words = [_normalize(word) for word in name.split()]
    partial_matches = [each for each in keys if words and all(word in keys[each] for word in words)]
    advice = (
        f"Did you mean {_format_choices(partial_matches)}?"
        if partial_matches
        else suggest_name(name, keys)
    )
    if not advice.startswith("Did you mean"):  # the start of so long a list would not help
        advice = "Give a part of the name to see what it matches, or use the data sheet's values."
    raise ParameterError(parameter, f"'{name}' is not among the CEC {kind}. {advice}")


@cache
def _normalized_names(kind: Kind, parameter: str) -> dict[str, str]:
    return {name: _normalize(name) for name in _read_list(kind, parameter)[1]}


def _normalize(name: str) -> str:
    """Keep only letters and digits, and a dot between numbers, so that 3.0 differs from 30."""
    return "".join(re.findall(r"[^\W_]|(?<=\d)[\W_]+(?=\d)", re.sub(r"[\W_]+", ".", name.lower())))


def _format_choices(names: Iterable[str]) -> str:
    quoted = [f"'{name}'" for name in names]
    more = len(quoted) - _MAX_SUGGESTIONS
    return " or ".join(quoted[:_MAX_SUGGESTIONS] + ([f"one of {more} more"] if more > 0 else []))
