"""The `simulation` section."""

import datetime
import re
from collections.abc import Mapping
from typing import Any, Final

from trnpy.component.declarations import Choice
from trnpy.component.timeline import DAY, HOUR, MONTHS, TYPICAL_YEAR, YEAR, Calendar
from trnpy.component.units import parse_unit
from trnpy.deck.system import Settings
from trnpy.deck.values.readers import read_text
from trnpy.deck.values.scope import Scope
from trnpy.errors import BadValueError

INTEGRATORS: Final = ("auto", "implicit", "RK23", "RK45", "LSODA", "BDF", "Radau")
MAX_STEPS: Final = 20_000_000

_MAX_DURATION = 1000 * YEAR
# The unit, default, minimum and maximum of each numeric setting.
_NUMERIC_SETTINGS = {
    "duration": ("s", YEAR, 1e-3, _MAX_DURATION),
    "step": ("s", HOUR, 1e-3, _MAX_DURATION),
    "tolerance": ("K", 0.01, 1e-12, 1.0),
    "min_dwell": ("s", 10.0, 0.01, DAY),
    "max_substep": ("s", _MAX_DURATION, 1e-3, _MAX_DURATION),
}
SETTINGS: Final = {
    "start": "Such as 8 Jan, 01-08 06:00 or 2024-01-08. The default is 1 January.",
    "duration": "The default is 1 year.",
    "step": "How often weather is sampled and a row is recorded. The default is 1 h.",
    "tolerance": "The error allowed in a temperature per sub-step. The default is 0.01 K.",
    "integrator": "The default, auto, uses implicit where that pays. The others are scipy's.",
    "min_dwell": "The shortest time between two changes of one mode. The default is 10 s.",
    "max_substep": "The longest sub-step, for brief events that nothing announces.",
}

_CLOCK = r"(?:[ T]+(?P<hour>\d{1,2}):(?P<minute>\d\d)(?::(?P<second>\d\d))?)?"
_MONTH = f"(?P<month>{'|'.join(MONTHS)})[a-z]*"
_DATE_PATTERNS = [
    re.compile(pattern + _CLOCK, re.IGNORECASE)
    for pattern in (
        r"(?:(?P<year>\d{4})-)?(?P<month>\d\d)-(?P<day>\d\d)",
        r"(?P<day>\d\d?)\.(?P<month>\d\d?)\.(?P<year>\d{4})?",
        rf"(?P<day>\d{{1,2}})\.? *{_MONTH}(?: +(?P<year>\d{{4}}))?",
        rf"{_MONTH} +(?P<day>\d{{1,2}})(?:,? +(?P<year>\d{{4}}))?",
    )
]


def read_settings(section: Mapping[str, Any], scope: Scope) -> Settings:
    """Return the settings, with the default for each one that is left out or faulty."""
    faults = scope.faults
    faults.refuse_unknown(("simulation",), section, SETTINGS, "a setting")
    numbers = {}
    for name, (unit, default, minimum, maximum) in _NUMERIC_SETTINGS.items():
        numbers[name] = default
        with faults.at(("simulation", name)):
            value = scope.number(section.get(name, default), parse_unit(unit))
            if not minimum <= value <= maximum:
                raise BadValueError(
                    f"{scope.quote(section[name])} is out of bounds: it must be from "
                    f"{minimum:g} to {maximum:g} {unit}."
                )
            numbers[name] = value
    steps = numbers["duration"] / numbers["step"]
    if steps > MAX_STEPS:
        faults.add(
            ("simulation", "step"),
            f"the run would have {steps:,.0f} steps of {numbers['step']:g} s, and the limit is "
            f"{MAX_STEPS:,}. Use a longer step: it does not limit the accuracy of the states.",
        )
    max_substep = numbers.pop("max_substep")
    if numbers["duration"] / max_substep > MAX_STEPS:
        message = f"the run would have over {MAX_STEPS:,} sub-steps. Allow longer ones."
        faults.add(("simulation", "max_substep"), message)
    calendar, integrator = Calendar(), INTEGRATORS[0]
    with faults.at(("simulation", "start")):
        calendar = _read_start(section.get("start", 0), scope)
    with faults.at(key := ("simulation", "integrator")):
        integrator = read_text(Choice(*INTEGRATORS), section.get(key[1], integrator), key, scope)
    limit = max_substep if "max_substep" in section else None
    return Settings(calendar=calendar, integrator=integrator, max_substep=limit, **numbers)


def read_date(text: str, year: int = TYPICAL_YEAR) -> tuple[datetime.datetime, bool]:
    """Parse a date in any form that `start` takes. Return it, and whether it names its year."""
    advice = "Write such as '8 Jan', '01-08 06:00' or '2024-01-08'."
    for pattern in _DATE_PATTERNS:
        if found := pattern.fullmatch(text.strip()):
            month = found["month"]
            try:
                moment = datetime.datetime(
                    int(found["year"] or year),
                    int(month) if month.isdigit() else MONTHS.index(month.title()) + 1,
                    *(int(found[name] or 0) for name in ("day", "hour", "minute", "second")),  # type: ignore[arg-type]
                )
            except ValueError as error:
                raise BadValueError(f"'{text}' is not a date: {error}. {advice}") from None
            return moment, bool(found["year"])
    raise BadValueError(f"'{text}' is not a date. {advice}")


def _read_start(value: Any, scope: Scope) -> Calendar:
    """Return the calendar for a `start` that is a date, or a time since the new year."""
    text, _ = scope.text(value, ("simulation", "start"))
    advice = "Write a date such as '8 Jan', '01-08 06:00' or '2024-01-08', or a time such as '7 d'."
    if any(pattern.fullmatch(text.strip()) for pattern in _DATE_PATTERNS):
        moment, has_year = read_date(text)
        seconds = (moment - datetime.datetime(moment.year, 1, 1)).total_seconds()
        return Calendar(seconds, moment.year if has_year else None)
    try:
        quantity = scope.quantity(text)
        seconds = scope.number(text, parse_unit("s"))
    except BadValueError:
        seconds = -1.0
    # Without a unit, 1/8 or 6-1 is a date in a form that we do not guess at.
    if (
        not 0 <= seconds < YEAR
        or (quantity.bare and seconds != 0)
        or re.fullmatch(r"\d+-\d+", text)
    ):
        raise BadValueError(f"'{text}' is not a start within the year. {advice}")
    return Calendar(seconds)
