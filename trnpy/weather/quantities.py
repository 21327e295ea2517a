"""The headings and units that tables use for the quantities of weather."""

import re
from typing import Final

import numpy as np

from trnpy.arrays import Floats
from trnpy.component.units import parse_unit
from trnpy.tabular.cells import normalize_name
from trnpy.tabular.units import find_unit

# Headings without case or punctuation: pvlib's, SAM's, the NSRDB's, TMY3's and PVGIS's.
HEADINGS: Final = {
    "ghi": ("ghi", "gh", "global", "globalhorizontal", "globalhorizontalirradiance", "globhor"),
    "dni": ("dni", "dn", "gbn", "bni", "beam", "directnormal", "directnormalirradiance"),
    "dhi": ("dhi", "df", "gdh", "diffuse", "diffusehorizontal", "diffusehorizontalirradiance"),
    "infrared": ("infrared", "ghiinfrared", "irh"),
    "temp_air": (
        *("tempair", "tdry", "temperature", "drybulb", "t2m", "tamb", "airtemperature"),
        *("ambienttemperature", "drybulbtemp", "drybulbtemperature", "ambient"),
    ),
    "temp_dew": ("tempdew", "tdew", "dewpoint", "dewpointtemperature"),
    "relative_humidity": ("relativehumidity", "rh", "rhum", "humidity"),
    "pressure": ("pressure", "pres", "sp", "atmosphericpressure", "airpressure"),
    "wind_speed": ("windspeed", "wspd", "ws10m", "windvelocity"),
    "opaque_cover": ("opaquecover", "opaqueskycover", "opqcld"),
}
# Headings that name a quantity only in the exports of one publisher.
PUBLISHER_HEADINGS: Final = {
    "Open-Meteo": {
        "ghi": "shortwave_radiation",
        "dhi": "diffuse_radiation",
        "temp_air": "temperature_2m",
        "temp_dew": "dew_point_2m",
        "relative_humidity": "relative_humidity_2m",
        "pressure": "surface_pressure",
        "wind_speed": "wind_speed_10m",
    },
    "SURFRAD": {
        "ghi": "dw_solar",
        "dni": "direct_n",
        "infrared": "dw_ir",
        "temp_air": "temp",
        "wind_speed": "windspd",
    },
}

_KJ_PER_HOUR: Final = ("kjhm2", "kjhrm2", "kjm2h", "kjm2hr")
_IRRADIANCE: Final = {"wm2": 1.0, "kwm2": 1e3, "btuhft2": 3.154591} | dict.fromkeys(
    _KJ_PER_HOUR, 1 / 3.6
)
_JOULES: Final = {"whm2": 3600.0, "kwhm2": 3.6e6, "jm2": 1.0, "kjm2": 1e3, "mjm2": 1e6, "jcm2": 1e4}
_FACTORS: Final = {
    "relative_humidity": {"%": 1.0, "percent": 1.0, "1": 100.0, "fraction": 100.0},
    "pressure": {"pa": 1.0, "hpa": 100.0, "mbar": 100.0, "mb": 100.0, "kpa": 1e3, "bar": 1e5},
    "wind_speed": {"ms": 1.0, "ms1": 1.0, "mph": 0.44704, "kn": 1852 / 3600}
    | dict.fromkeys(("kmh", "kph"), 1 / 3.6),
    "opaque_cover": {"tenths": 1.0, "oktas": 1.25, "%": 0.1},
}
_BASES: Final = {"pressure": {"Pa": 1.0}, "wind_speed": {"m/s": 1.0}}
_SCALED: Final = re.compile(r"(0[.,]0*1) (.+)")  # as in KNMI's `0.1 m/s`
_TEMPERATURES: Final = {  # scale and offset
    **dict.fromkeys(("c", "degc", "celsius", "degreesc", "degreecelsius", "gradc"), (1.0, 0.0)),
    **dict.fromkeys(("f", "degf", "fahrenheit", "degreesf"), (5 / 9, -160 / 9)),
    **dict.fromkeys(("k", "kelvin"), (1.0, -273.15)),
}


def to_table_unit(name: str, values: Floats, unit: str, interval: float) -> Floats | None:
    """Convert values to the unit of a WeatherTable. An energy is that of a row's interval.

    The result is None if `unit` is not a unit of the quantity `name`.
    """
    if scaled := _SCALED.fullmatch(unit.strip()):
        return to_table_unit(name, values * float(scaled[1].replace(",", ".")), scaled[2], interval)
    key = normalize_name(unit)
    if name.startswith("temp"):
        known = _TEMPERATURES.get(key)
        return known and values * known[0] + known[1]
    factors = _FACTORS.get(name) or _IRRADIANCE | {k: v / interval for k, v in _JOULES.items()}
    if key in factors:
        return values * factors[key]
    # A lone letter, as in G(h), is no unit.
    if (known_unit := find_unit(unit)) is None or len(key) < 2:
        return None
    is_radiation = name not in _FACTORS
    bases = {"W/m2": 1.0, "J/m2": 1 / interval} if is_radiation else _BASES.get(name, {})
    for base, factor in bases.items():
        if parse_unit(base).dimension == known_unit.dimension:
            return values * known_unit.scale * factor
    return None


def infer_unit_and_convert(name: str, values: Floats) -> Floats:
    """Convert values that state no unit, if their size shows hPa, a fraction or kelvin."""
    known = values[np.isfinite(values) & (values > 0)]
    usual = float(np.median(known)) if known.size else 0.0
    if (name == "pressure" and 300 < usual < 1200) or (name == "relative_humidity" and usual <= 1):
        return values * 100
    return values - 273.15 if name.startswith("temp") and 200 < usual < 330 else values
