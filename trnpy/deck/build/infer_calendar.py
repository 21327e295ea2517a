"""Inferring the run's start, year and time zone from its data, where the deck leaves them open."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta, timezone

from trnpy.component.forcing import Forcing
from trnpy.component.instance import Instance
from trnpy.component.time_zones import find_zone, standard_offset
from trnpy.component.timeline import HOUR, TYPICAL_YEAR, Calendar
from trnpy.deck.system import Settings


def infer_calendar(
    settings: Settings, instances: Mapping[str, Instance], has_start: bool
) -> Settings:
    """Return the settings with the time zone, year and start that the forcings imply."""
    components = (each.component for _, each in sorted(instances.items()) if each.is_set_up)
    forcings = [each for each in components if isinstance(each, Forcing)]
    calendar = _align_with_dated_data(settings.calendar, forcings, has_start)
    years = [each._year_of_data for each in forcings if each._year_of_data]
    zones = [each._zone_of_run for each in forcings if each._zone_of_run]
    if years and calendar.year is None:
        calendar = replace(calendar, actual_year=years[0])
    if zones and calendar.utc_offset is None:
        seconds = standard_offset(find_zone(zones[0]), calendar._year_of_rules(0))
        calendar = replace(calendar, utc_offset=seconds / HOUR)
    return replace(settings, calendar=calendar)


def _align_with_dated_data(
    calendar: Calendar, forcings: Sequence[Forcing], has_start: bool
) -> Calendar:
    """Return the calendar with the UTC offset, start and year of the data that have dates.

    A run without a start begins when all those data have begun. A run without a year takes their
    year.
    """
    dated = [each._beginning for each in forcings if each._beginning]
    offsets = [each._utc_offset for each in forcings if each._utc_offset is not None]
    offsets += [
        zone / timedelta(hours=1) for each in dated if (zone := each.utcoffset()) is not None
    ]
    calendar = replace(calendar, utc_offset=offsets[0] if offsets else None)
    if calendar.year is not None or not dated:
        return calendar
    start = first = max(_to_run_time(instant, calendar) for instant in dated)
    if has_start:
        wanted = datetime(TYPICAL_YEAR, 1, 1) + timedelta(seconds=calendar.start)
        start = wanted.replace(year=first.year)
        if start < first - timedelta(days=1):
            start = wanted.replace(year=first.year + 1)
    seconds = (start - datetime(start.year, 1, 1)).total_seconds()
    return replace(calendar, start=seconds, year=start.year)


def _to_run_time(instant: datetime, calendar: Calendar) -> datetime:
    """Return an instant in the run's standard time, without a time zone."""
    if instant.tzinfo and calendar.utc_offset is not None:
        instant = instant.astimezone(timezone(timedelta(hours=calendar.utc_offset)))
    return instant.replace(tzinfo=None)
