"""The conventions that some publishers' exports follow without stating them."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Final

from trnpy.tabular.cells import cell_kind
from trnpy.tabular.formats.preamble import preamble_entries, preamble_lines, read_preamble
from trnpy.tabular.sheet import Heading, Sheet

# Open-Meteo gives these as means or sums over the interval that ends at the stamp.
_PRECEDING_INTERVAL: Final = re.compile(
    r"(?!.*_instant)(?:\w+_(?:radiation|irradiance)|precipitation|rain|showers|snowfall"
    r"|sunshine_duration|\w*evapotranspiration)(?!_sum|_probability)"
)
# After the time and the sun's zenith angle, each of SURFRAD's quantities has a flag beside it.
_SURFRAD_TIME: Final = ("year", "jday", "month", "day", "hour", "min", "dt", "zen [deg]")
_SURFRAD: Final = (
    *(f"{name} [W/m2]" for name in ("dw_solar", "uw_solar", "direct_n", "diffuse", "dw_ir")),
    *("dw_casetemp", "dw_dometemp", "uw_ir [W/m2]", "uw_casetemp", "uw_dometemp", "uvb", "par"),
    *(f"{name} [W/m2]" for name in ("netsolar", "netir", "totalnet")),
    *("temp [degC]", "rh [%]", "windspd [m/s]", "winddir [deg]", "pressure [mbar]"),
)
_SURFRAD_SITE: Final = re.compile(
    r"\s*(-?\d+\.\d+)\s+-?(\d+\.\d+)\s+(\d+)\s+m\s+version\b", re.IGNORECASE
)


def with_metadata(sheet: Sheet) -> Sheet:
    """Add to a sheet what its file states, and what its publisher's conventions imply."""
    sheet = replace(sheet, metadata=read_preamble(sheet))
    publishers: tuple[Callable[[Sheet], Sheet | None], ...]
    publishers = (_pvgis, _open_meteo, _cams, _surfrad, _nord_pool, _entso_e, _enedis)
    return next(filter(None, (publisher(sheet) for publisher in publishers)), sheet)


def _update_metadata(sheet: Sheet, **facts: object) -> Sheet:
    return replace(sheet, metadata=replace(sheet.metadata, **facts))  # type: ignore[arg-type]


def _column_names(sheet: Sheet) -> list[str]:
    return [heading.cells[-1] if heading.cells else "" for heading in sheet.headings]


def _pvgis(sheet: Sheet) -> Sheet | None:
    """Recognise PVGIS, whose stamps are in UTC. One like 12:10 is the satellite's instant."""
    stamp = re.fullmatch(r"\d{8}:\d\d(\d\d)", sheet.columns[0][0].strip())
    is_named = "pvgis" in " ".join(preamble_lines(sheet)).lower() or {"H_sun", "T2m"} <= {
        *_column_names(sheet)
    }
    if not (stamp and is_named):
        return None
    positions = dict.fromkeys(range(len(sheet.columns)), "middle") if stamp[1] != "00" else {}
    return _update_metadata(sheet, timezone="UTC", stamps=positions)


def _open_meteo(sheet: Sheet) -> Sheet | None:
    """Recognise Open-Meteo, which gives radiation over the interval before each stamp."""
    if "utcoffsetseconds" not in preamble_entries(sheet):
        return None
    names = (heading.cells[0] if heading.cells else "" for heading in sheet.headings)
    positions = ("end" if _PRECEDING_INTERVAL.match(name) else "instant" for name in names)
    is_daily = not any(":" in c or c.isdecimal() for each in sheet.columns[:2] for c in each[:1])
    return (
        sheet
        if is_daily
        else _update_metadata(sheet, stamps=dict(enumerate(positions)), publisher="Open-Meteo")
    )


def _cams(sheet: Sheet) -> Sheet | None:
    """Recognise CAMS, whose radiation is a sum over the row's interval, by default in UTC."""
    if _column_names(sheet)[0] != "Observation period":
        return None
    sums = [i for i, name in enumerate(_column_names(sheet)) if re.search(r"TOA|[GBD][HN]I", name)]
    sheet = _update_metadata(sheet, units=dict.fromkeys(sums, "Wh/m2") | dict(sheet.metadata.units))
    if "solar" not in preamble_entries(sheet).get("timereference", "").lower():
        return _update_metadata(sheet, timezone="UTC", notes=())
    note = "its stamps are in solar time, which no clock keeps. Download it in universal time."
    return _update_metadata(sheet, timezone="", notes=(note,))


def _surfrad(sheet: Sheet) -> Sheet | None:
    """Recognise SURFRAD, which has no headings. Its stamps are in UTC and end a minute's mean."""
    site = next(filter(None, map(_SURFRAD_SITE.match, preamble_lines(sheet)[:2])), None)
    if site is None or any(_column_names(sheet)) or len(sheet.columns) <= len(_SURFRAD_TIME):
        return None
    flagged = (text for name in _SURFRAD for text in (name, f"qc_{name.split()[0]}"))
    names = [*_SURFRAD_TIME, *flagged, *[""] * len(sheet.columns)][: len(sheet.columns)]
    return _update_metadata(
        replace(sheet, headings=[Heading((name,) * bool(name)) for name in names]),
        timezone="UTC",
        stamps=dict.fromkeys(range(len(names)), "end"),
        # All stations are in the west, whichever sign the file gives them.
        site={
            "latitude": float(site[1]),
            "longitude": -float(site[2]),
            "elevation": float(site[3]),
        },
        missing=(-9999.9,),
        publisher="SURFRAD",
    )


def _nord_pool(sheet: Sheet) -> Sheet | None:
    """Recognise Nord Pool, whose CET has summer time and whose prices are per MWh."""
    names = _column_names(sheet)
    title = re.search(r"Elspot Prices in (\w+/MWh)", " ".join(preamble_lines(sheet)), re.IGNORECASE)
    if title:
        prices = [i for i, cells in enumerate(sheet.columns) if cell_kind(cells[0]) == "number"]
        units = dict.fromkeys(prices, title[1])
    elif any("Delivery Start (CET)" in heading.cells for heading in sheet.headings):
        found = (re.search(r"Price \(([A-Z]{3})\)", name) for name in names)
        units = {index: f"{each[1]}/MWh" for index, each in enumerate(found) if each}
    else:
        return None
    return _update_metadata(
        sheet, timezone="Europe/Berlin", date_order=_day_first_order(sheet), units=units
    )


def _entso_e(sheet: Sheet) -> Sheet | None:
    """Recognise ENTSO-E, whose dates have the day first."""
    if not any(re.fullmatch(r"MTU(?: \(.*\))?", name) for name in _column_names(sheet)):
        return None
    return _update_metadata(sheet, date_order=_day_first_order(sheet))


def _enedis(sheet: Sheet) -> Sheet | None:
    """Recognise a load curve of Enedis, which gives the mean power up to each stamp."""
    entries = preamble_entries(sheet)
    if entries.get("typededonnees") != "Courbe de charge" or _column_names(sheet)[:1] != [
        "Horodate"
    ]:
        return None
    return _update_metadata(sheet, stamps={1: "end"}, units={1: entries.get("unite", "")})


def _day_first_order(sheet: Sheet) -> str:
    """Return `dmy`, unless a spreadsheet may have rewritten the dates. It leaves ranges alone."""
    cell = sheet.columns[0][0]
    return "dmy" if " - " in cell or re.fullmatch(r"\s*\d\d-\d\d-\d{4}\s*", cell) else ""
