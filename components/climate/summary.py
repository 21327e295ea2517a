"""The summary of a table of weather that `trnpy weather` shows."""

from typing import Any

import numpy as np

from trnpy.physics.constants import DAY, KILOWATT_HOUR

from .period import describe_period, row_timeline
from .prepared import PreparedWeather


def summarise_weather(weather: PreparedWeather) -> dict[str, Any]:
    """Return the site, the period, and the totals and means of the whole table and each month.

    Radiation is in kWh/m2 for the whole table, and in kWh/m2 a day for a month.
    """
    table, timeline = weather.table, row_timeline(weather.table)
    series = {name: table.columns.get(name) for name in ("ghi", "dni", "dhi")} | {
        "ghi": weather.ghi
    }
    means = {name: table.columns.get(name) for name in ("temp_air", "wind_speed")}
    months = timeline.calendar.stamps(timeline.middles.clip(0.0)).astype("datetime64[M]")

    def figures(rows: Any, seconds: float) -> dict[str, float | None]:
        scales = dict.fromkeys(series, seconds / KILOWATT_HOUR) | dict.fromkeys(means, 1.0)
        return {
            name: None if values is None else float(values[rows].mean() * scales[name])
            for name, values in (series | means).items()
        }

    first, last = describe_period(table)
    return {
        "format": table.format,
        **vars(table.site),
        "typical": table.year is None,
        "actual_year": table.actual_year,
        "start": first,
        "end": last,
        "rows": table.count,
        "interval": table.interval,
        **figures(slice(None), table.count * table.interval),
        "months": [
            {"month": month.item().strftime("%Y-%m")[0 if table.year else 5 :]}
            | figures(months == month, DAY)
            for month in np.unique(months)
        ],
        "repairs": [text for text in weather.warnings if text not in weather.alignment.doubts],
        "sun_lag": weather.alignment.lag,
        "aligned": not weather.alignment.doubts,
        "warnings": list(weather.warnings),
    }
