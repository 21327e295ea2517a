"""The unit in a column's heading, against the one that a deck gives for it."""

import math
from collections.abc import Iterable
from contextlib import suppress

from trnpy.component.units import TIME, combine, parse_unit
from trnpy.errors import BadValueError

_SPELLINGS = {"c": "degC", "f": "degF", "deg c": "degC", "deg f": "degF", "bar": "bar"}


def unit_conflict(given: str, written: Iterable[str]) -> str:
    """What to say if a heading measures the same thing on another scale, or as an amount."""
    for text in written:
        with suppress(BadValueError):  # a heading may hold anything
            ours, theirs = parse_unit(given), parse_unit(_SPELLINGS.get(text.lower(), text[:40]))
            differs = not math.isclose(ours.scale, theirs.scale) or ours.offset != theirs.offset
            # Case is often lost in a heading.
            if ours.dimension == theirs.dimension and differs and given.lower() != text.lower():
                return f"its heading says {text}, not {given}. Give that unit: inputs convert it."
            if any(ours.dimension) and combine(ours.dimension, TIME) == theirs.dimension:
                return (
                    f"its heading says {text}, an amount and not a rate like {given}. Give that "
                    "unit, and divide the value by the rows' interval where it is used."
                )
    return ""
