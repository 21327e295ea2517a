"""Finding the unit in a heading, and comparing it with the unit that a deck gives."""

import math
from collections.abc import Iterable
from contextlib import suppress

from trnpy.component.units import TIME, Unit, multiply_dimensions, parse_unit
from trnpy.errors import BadValueError

_SPELLINGS = {"c": "degC", "f": "degF", "deg c": "degC", "deg f": "degF", "bar": "bar"}
_MAX_UNIT_LENGTH = 40


def find_unit(text: str) -> Unit | None:
    """Return the unit that a text from a heading names, or None."""
    text = text.strip()[:_MAX_UNIT_LENGTH]
    if text[:1] + text[-1:] in ("[]", "()"):
        text = text[1:-1].strip()
    if text in ("L1", "L2", "L3"):  # the phases of a meter, not litres
        return None
    with suppress(BadValueError):  # a heading may hold anything
        return parse_unit(_SPELLINGS.get(text.lower(), text)) if text else None
    return None


def first_unit(texts: Iterable[str]) -> Unit | None:
    """Return the first unit among these texts. A lone letter, as in `G(h)`, mostly is none."""
    named = (text for text in texts if len(text) > 1 or text in "%WKV")
    return next(filter(None, map(find_unit, named)), None)


def is_unit(text: str) -> bool:
    """Tell whether a cell is a unit, or stands in brackets as a unit would."""
    text = text.strip(" #\t")
    return text[:1] + text[-1:] in ("[]", "()") or find_unit(text) is not None


def unit_conflict(given: str, written: Iterable[str]) -> str:
    """Return a message if a written unit contradicts the given one, or else "".

    It does so if it measures the same quantity on another scale, or the amount of a given rate.
    """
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
