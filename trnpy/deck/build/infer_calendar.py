"""Taking the run's clock and year from its data, where the deck leaves them open."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime, timedelta, timezone

from trnpy.component.base import Component
from trnpy.component.forcing import Forcing
from trnpy.component.time_zones import find_zone, standard_offset
from trnpy.component.timeline import HOUR, TYPICAL_YEAR, Calendar
from trnpy.deck.system import Settings


def infer_calendar(
    settings: Settings, components: Sequence[Component], has_start: bool
) -> Settings:
    """The settings, with the clock, the year and the start that the forcings imply."""
    forcings = [each for each in components if isinstance(each, Forcing)]
    calendar = _dated(settings.calendar, forcings, has_start)
    years = [each._year_of_data for each in forcings if each._year_of_data]
    zones = [each._zone_of_run for each in forcings if each._zone_of_run]
    if years and calendar.year is None:
        calendar = replace(calendar, actual_year=years[0])
    if zones and calendar.utc_offset is None:
        seconds = standard_offset(find_zone(zones[0]), calendar._year_of_rules(0))
        calendar = replace(calendar, utc_offset=seconds / HOUR)
    return replace(settings, calendar=calendar)


def _dated(calendar: Calendar, forcings: Sequence[Forcing], has_start: bool) -> Calendar:
    """A run with no start begins where all dated data have. One with no year takes theirs."""
    dated = [each._beginning for each in forcings if each._beginning]
    offsets = [each._utc_offset for each in forcings if each._utc_offset is not None]
    offsets += [
        zone / timedelta(hours=1) for each in dated if (zone := each.utcoffset()) is not None
    ]
    calendar = replace(calendar, utc_offset=offsets[0] if offsets else None)
    if calendar.year is not None or not dated:
        return calendar
    start = first = max(_on_clock(instant, calendar) for instant in dated)
    if has_start:
        wanted = datetime(TYPICAL_YEAR, 1, 1) + timedelta(seconds=calendar.start)
        start = wanted.replace(year=first.year)
        if start < first - timedelta(days=1):
            start = wanted.replace(year=first.year + 1)
    seconds = (start - datetime(start.year, 1, 1)).total_seconds()
    return replace(calendar, start=seconds, year=start.year)


def _on_clock(instant: datetime, calendar: Calendar) -> datetime:
    if instant.tzinfo and calendar.utc_offset is not None:
        instant = instant.astimezone(timezone(timedelta(hours=calendar.utc_offset)))
    return instant.replace(tzinfo=None)
