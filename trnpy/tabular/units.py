"""The unit in a column's heading, against the one that a deck gives for it."""

import math
from collections.abc import Iterable
from contextlib import suppress

from trnpy.component.units import TIME, Unit, multiply_dimensions, parse_unit
from trnpy.errors import BadValueError

_SPELLINGS = {"c": "degC", "f": "degF", "deg c": "degC", "deg f": "degF", "bar": "bar"}
_MAX_UNIT_LENGTH = 40


def find_unit(text: str) -> Unit | None:
    """The unit that a heading's text names, if it names one."""
    text = text.strip()[:_MAX_UNIT_LENGTH]
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1].strip()
    if text in ("L1", "L2", "L3"):  # the phases of a meter, not litres
        return None
    with suppress(BadValueError):  # a heading may hold anything
        return parse_unit(_SPELLINGS.get(text.lower(), text)) if text else None
    return None


def first_unit(texts: Iterable[str]) -> Unit | None:
    """The first unit among these texts. A lone letter, as in `G(h)` or `Phase (A)`, is none."""
    named = (text for text in texts if len(text) > 1 or text in "%WKV")
    return next(filter(None, map(find_unit, named)), None)


def is_unit(text: str) -> bool:
    """Whether a cell is a unit, or is in brackets as one would be."""
    text = text.strip(" #\t")
    return text[:1] + text[-1:] in ("[]", "()") or find_unit(text) is not None


def unit_conflict(given: str, written: Iterable[str]) -> str:
    """What to say if a heading measures the same thing on another scale, or as an amount."""
    ours = parse_unit(given)
    for text in written:
        if (theirs := find_unit(text)) is None:
            continue
        differs = not math.isclose(ours.scale, theirs.scale) or ours.offset != theirs.offset
        # Case is often lost in a heading.
        if ours.dimension == theirs.dimension and differs and given.lower() != text.lower():
            return f"its heading says {text}, not {given}. Give that unit: inputs convert it."
        if any(ours.dimension) and multiply_dimensions(ours.dimension, TIME) == theirs.dimension:
            return (
                f"its heading says {text}, an amount and not a rate like {given}. Give that "
                "unit, and divide the value by the rows' interval where it is used."
            )
    return ""
