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

_MOST_LISTED = 8
_NOTE_ROWS = 2  # units and SAM's own names, below the header


def lookup_cec_product(kind: Kind, name: str, parameter: str) -> dict[str, str]:
    """One product by column. Case, spaces and punctuation in its name may differ from the list."""
    header, rows = _read(kind, parameter)
    return dict(
        zip(header, rows[name if name in rows else _match(kind, name, parameter)], strict=True)
    )


@cache
def _read(kind: Kind, parameter: str) -> tuple[list[str], dict[str, list[str]]]:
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
def _match(kind: Kind, name: str, parameter: str) -> str:
    keys, key = _keys(kind, parameter), _key(name)
    alike = [each for each in keys if keys[each] == key]
    if len(alike) > 1:  # pvlib's spelling, with an underscore for each mark, may still tell
        alike = [each for each in alike if re.sub(r"[^\w]", "_", each) == name] or alike
    if len(alike) == 1:
        return alike[0]
    if alike:
        raise ParameterError(parameter, f"'{name}' could be {_either(alike)}. Write it exactly.")
    words = [_key(word) for word in name.split()]
    holding = [each for each in keys if words and all(word in keys[each] for word in words)]
    advice = f"Did you mean {_either(holding)}?" if holding else suggest_name(name, keys)
    if not advice.startswith("Did you mean"):  # the start of so long a list would not help
        advice = "Give a part of the name to see what it matches, or use the data sheet's values."
    raise ParameterError(parameter, f"'{name}' is not among the CEC {kind}. {advice}")


@cache
def _keys(kind: Kind, parameter: str) -> dict[str, str]:
    return {name: _key(name) for name in _read(kind, parameter)[1]}


def _key(name: str) -> str:
    """Letters and digits alone, but with a mark between numbers: a 3.0 is not a 30."""
    return "".join(re.findall(r"[^\W_]|(?<=\d)[\W_]+(?=\d)", re.sub(r"[\W_]+", ".", name.lower())))


def _either(names: Iterable[str]) -> str:
    quoted = [f"'{name}'" for name in names]
    more = len(quoted) - _MOST_LISTED
    return " or ".join(quoted[:_MOST_LISTED] + ([f"one of {more} more"] if more > 0 else []))
