"""Printing a summary of a weather file."""

import math
from collections.abc import Mapping
from typing import Any

from trnpy.cli.display import make_console, make_table
from trnpy.component.timeline import MONTHS
from trnpy.deck.build.steps import build_system
from trnpy.deck.deck import Deck
from trnpy.errors import DeckError, TrnpyError

_COLUMNS = {
    "ghi": "kWh/m2/d",
    "dni": "kWh/m2/d",
    "dhi": "kWh/m2/d",
    "temp_air": "degC",
    "wind_speed": "m/s",
}


def weather_summary(file: str, keys: Mapping[str, Any]) -> dict[str, Any]:
    """Return a file's figures, read as a deck's Weather with these keys would read it."""
    overrides = {f"weather.{name}": value for name, value in {"file": file, **keys}.items()}
    try:
        component: Any = build_system(Deck().add("weather", "Weather"), overrides).instances[
            "weather"
        ]
    except DeckError as error:
        keys_at_fault = (f.name.split()[0].removeprefix("weather.") for f in error.faults)
        lines = (
            fault.message if key == "file" else f"{key}: {fault.message}"
            for key, fault in zip(keys_at_fault, error.faults, strict=True)
        )
        raise TrnpyError("\n".join(lines)) from None
    return dict(component.component.summary())


def show_weather(summary: Mapping[str, Any]) -> None:
    """Print the site, period, monthly means and repairs, and whether the data fit the sun."""
    console, zone = make_console(), summary["utc_offset"]
    north, east = summary["latitude"], summary["longitude"]
    kind = "typical year" if summary["typical"] else "real dates"
    if summary["actual_year"]:
        kind = f"the year {summary['actual_year']}, repeated as a typical one"
    facts = {
        "Format": summary["format"],
        "Site": f"{abs(north):.3f} {'NS'[north < 0]}, {abs(east):.3f} {'EW'[east < 0]}, "
        f"{summary['elevation']:g} m, {'solar time' if zone is None else f'UTC{zone:+g}'}",
        "Period": f"{summary['start']} to {summary['end']} ({kind})",
        "Rows": f"{summary['rows']:,}, every {summary['interval'] / 60:g} min",
        "Radiation": f"{summary['ghi']:.1f} kWh/m2 on the horizontal",
        "Air": "not given" if summary["temp_air"] is None else f"{summary['temp_air']:.1f} degC",
    }
    if summary["wind_speed"] is not None:
        facts["Wind"] = f"{summary['wind_speed']:.1f} m/s at {summary['wind_height']:g} m"
    for label, text in facts.items():
        console.print(f" {label:10} {text}")
    names = [name for name in _COLUMNS if summary[name] is not None]
    table = make_table(["Mean", *(f"{name}\n{_COLUMNS[name]}" for name in names)])
    for month in summary["months"]:
        label = MONTHS[int(month["month"]) - 1] if summary["typical"] else month["month"]
        table.add_row(label, *(f"{month[name]:z.2f}" for name in names))
    console.print(table)
    for text in summary["repairs"] or ["none"]:
        console.print(f" {'Repairs':10} {text}")
    for text in _verdict(summary):
        console.print(f" {'Sun':10} {text}")


def _verdict(summary: Mapping[str, Any]) -> list[str]:
    if not summary["aligned"]:
        return [text for text in summary["warnings"] if text not in summary["repairs"]]
    if summary["sun_lag"] is None:
        return ["no radiation falls in the dark; there are too few bright days to tell more"]
    return [f"the radiation lines up with the sun, within {math.ceil(abs(summary['sun_lag']))} min"]
