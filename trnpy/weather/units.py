"""The unit in a column's heading, against the one that a deck gives for it."""

import math
from collections.abc import Iterable
from contextlib import suppress

from trnpy.component.units import parse_unit
from trnpy.errors import BadValueError

_SPELLINGS = {"c": "degC", "f": "degF", "deg c": "degC", "deg f": "degF", "bar": "bar"}


def conflicting_unit(given: str, written: Iterable[str]) -> str:
    """The first of the written units that measures the same thing on another scale."""
    for text in written:
        with suppress(BadValueError):  # a heading may hold anything
            ours, theirs = parse_unit(given), parse_unit(_SPELLINGS.get(text.lower(), text[:40]))
            differs = not math.isclose(ours.scale, theirs.scale) or ours.offset != theirs.offset
            # Case is often lost in a heading.
            if ours.dimension == theirs.dimension and differs and given.lower() != text.lower():
                return text
    return ""
