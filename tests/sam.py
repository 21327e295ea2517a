"""SAM's solar water heater, as a peer for validation and benchmarks."""

import pandas as pd
import pvlib
from PySAM import Swh

from trnpy.weather.samples import sample_path

WEATHER = str(sample_path("sample:greensboro"))


def water_heater():
    """SAM's default system on the weather of decks/water_heater.yaml, ready to execute."""
    model = Swh.default("SolarWaterHeatingNone")
    model.SolarResource.solar_resource_file = WEATHER
    return model


def at_five_minutes():
    """The same with each hour's weather repeated, which removes most of SAM's step error."""
    data, site = pvlib.iotools.read_tmy3(WEATHER, map_variables=True)
    times = pd.date_range("2001-01-01", periods=12 * 8760, freq="5min")
    columns = {"dn": "dni", "df": "dhi", "gh": "ghi", "tdry": "temp_air", "wspd": "wind_speed"}
    model = Swh.default("SolarWaterHeatingNone")
    model.SolarResource.solar_resource_data = {
        **{"lat": site["latitude"], "lon": site["longitude"], "tz": site["TZ"], "elev": 0},
        **{name: getattr(times, name).tolist() for name in ("year", "month", "day", "hour")},
        "minute": (times.minute + 2.5).tolist(),
        **{key: data[name].repeat(12).tolist() for key, name in columns.items()},
    }
    return model
