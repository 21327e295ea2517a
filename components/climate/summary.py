"""A table of weather in a few figures."""

from typing import Any

import numpy as np

from trnpy.physics.constants import DAY, KILOWATT_HOUR

from .period import describe_period, row_timeline
from .prepared import PreparedWeather


def summarise(climate: PreparedWeather) -> dict[str, Any]:
    """Radiation is in kWh/m2 in all, or a day for the months. Other values are means."""
    table, whole = climate.table, row_timeline(climate.table)
    series = {name: table.columns.get(name) for name in ("ghi", "dni", "dhi")} | {
        "ghi": climate.ghi
    }
    means = {name: table.columns.get(name) for name in ("temp_air", "wind_speed")}
    months = whole.calendar.stamps(whole.middles.clip(0.0)).astype("datetime64[M]")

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
        "repairs": [text for text in climate.warnings if text not in climate.alignment.doubts],
        "sun_lag": climate.alignment.lag,
        "aligned": not climate.alignment.doubts,
        "warnings": list(climate.warnings),
    }
