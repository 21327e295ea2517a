"""PVsyst's text files of modules (PAN) and inverters (OND), which pvlib parses."""

import math
import tempfile
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Any, Final, NamedTuple

import numpy as np

from trnpy import ParameterError
from trnpy.arrays import Floats
from trnpy.physics.pv import STANDARD_IRRADIANCE, STANDARD_TEMP
from trnpy.tabular import decode_text

PVSYST_SUFFIXES: Final = (".pan", ".ond")

_KINDS: Final = {"pvModule": "a module", "pvGInverter": "an inverter"}
_MIN_EFFICIENCY: Final = 0.5  # at the rating; less is a mistake of units


class InverterFile(NamedTuple):
    """The contents of an OND file, in W and V."""

    rating: float
    night_power: float
    window: tuple[float, float]
    voltages: list[float]  # rising, one for each curve
    curves: list[Floats]  # rows of DC and AC power, from the start at no AC power
    is_flat: bool  # the file has an efficiency, but no curve


def is_pvsyst_file(name: str) -> bool:
    """Return whether a parameter holds the path of a PVsyst file, and not the name of a product."""
    return name.lower().endswith(PVSYST_SUFFIXES)


def read_pan_file(path: str, parameter: str) -> dict[str, float]:
    """Read the data sheet's values from a PAN file, with the names and units of a `PVArray`."""
    file = _read_file(path, "pvModule", parameter)
    for key, standard in (("GRef", STANDARD_IRRADIANCE), ("TRef", STANDARD_TEMP)):
        if file.optional(key) not in (None, standard):
            raise file.error(f"has {key}={file.optional(key):g}, but only {standard:g} is read.")
    v_oc, i_sc, v_mp, i_mp = map(file.required, ("Voc", "Isc", "Vmp", "Imp"))
    current, voltage = file.optional("muISC"), file.optional("muVocSpec")  # mA/K and mV/K
    area = (file.optional("Width") or 0.0) * (file.optional("Height") or 0.0)
    values = {
        **{"v_oc": v_oc, "i_sc": i_sc, "v_mp": v_mp, "i_mp": i_mp},
        "alpha_sc": None if current is None else current / i_sc / 10,
        # PVsyst writes 0 for what is not known.
        "beta_voc": voltage / v_oc / 10 if voltage else None,
        "gamma_pmp": file.optional("muPmpReq") or None,
        "cells_in_series": file.optional("NCelS") or None,
        "bypass_diodes": file.optional("NDiode") or None,
        "rated_power": file.optional("PNom") or None,
        "efficiency": v_mp * i_mp / area / STANDARD_IRRADIANCE if area else None,
    }
    return {name: value for name, value in values.items() if value is not None}


def read_ond_file(path: str, parameter: str) -> InverterFile:
    """Read the rating, the voltage window and the curves from an OND file."""
    file = _read_file(path, "pvGInverter", parameter)
    rating = 1000 * file.required("PNomConv")
    window = (file.optional("VMppMin") or 0.0, file.optional("VMPPMax") or math.inf)
    night = file.optional("Night_Loss") or 0.0
    if night < 0 or window[0] >= window[1]:
        raise file.error("has a Night_Loss below 0, or a VMppMin that is not below VMPPMax.")
    named = {number: file.curve(f"ProfilPIOV{number}") for number in (1, 2, 3)}
    found = {number: curve for number, curve in named.items() if curve is not None}
    voltages, curves = [0.0], list(found.values())
    if found:
        levels = file.numbers("VNomEff")
        voltages = [levels[number - 1] for number in found if number <= len(levels)]
        if len(voltages) < len(curves) or np.any(np.diff(voltages) <= 0):
            raise file.error("needs a rising voltage in VNomEff for each of its curves.")
    elif (single := file.curve("ProfilPIO")) is not None:
        curves = [single]
    is_flat = not curves
    if is_flat:
        percent = file.optional("EfficEuro") or file.required("EfficMax")
        if not 100 * _MIN_EFFICIENCY <= percent <= 100:
            raise file.error(f"has an efficiency of {percent:g} %, which no inverter has.")
        curves = [np.array([[0.0, 0.0], [rating * 100 / percent, rating]])]
    for curve in curves:
        if not 0.1 <= curve[-1, 1] / rating <= 10:
            raise file.error(
                f"has curves up to {curve[-1, 1]:g} W, which do not go with PNomConv="
                f"{rating / 1000:g}. That is in kW, and the points are in W."
            )
    return InverterFile(rating, night, window, voltages, curves, is_flat)


@dataclass(frozen=True)
class _ParsedFile:
    name: str
    parameter: str
    entries: Mapping[str, Any]  # from all levels of the file, by their keys in lower case

    def error(self, text: str) -> ParameterError:
        return ParameterError(self.parameter, f"'{self.name}' {text}")

    def numbers(self, key: str) -> list[float]:
        return self._as_numbers(key, self.entries.get(key.lower()))

    def optional(self, key: str) -> float | None:
        numbers = self.numbers(key)
        if len(numbers) > 1:
            raise self.error(f"has a comma in {key}. Write its number with a decimal point.")
        return numbers[0] if numbers else None

    def required(self, key: str) -> float:
        value = self.optional(key)
        if value is None or value <= 0:
            raise self.error(f"has no {key} above 0. Add it, or use the data sheet's values.")
        return value

    def curve(self, key: str) -> Floats | None:
        """Return the points of a curve that are in use. PVsyst keeps spare ones after them."""
        profile = self.entries.get(key.lower())
        if not isinstance(profile, Mapping):
            return None
        rows = [
            self._as_numbers(f"{key} {name}", value)
            for name, value in profile.items()
            if name.lower().startswith("point_")
        ]
        used = profile.get("NPtsEff")
        rows = [row for row in rows[: used if isinstance(used, int) else None] if any(row)]
        if not rows:
            return None
        if any(len(row) != 2 for row in rows):
            raise self.error(f"has a point in {key} that is not a DC and an AC power.")
        if rows[0][1] > 0:
            rows.insert(0, [self.optional("PSeuil") or 0.0, 0.0])
        points = np.array(rows)
        if len(rows) < 2 or points.min() < 0 or np.any(np.diff(points, axis=0) <= 0):
            raise self.error(f"has points in {key} whose powers do not rise from 0.")
        for dc, ac in points[points[:, 1] > points[:, 0]]:
            raise self.error(f"has a point in {key} that makes {ac:g} W out of {dc:g} W.")
        return points

    def _as_numbers(self, key: str, value: Any) -> list[float]:
        items = value if isinstance(value, list) else [value]
        numbers = []
        for item in (each for each in items if each not in ("", None)):
            try:
                numbers.append(float(item))
            except (TypeError, ValueError):
                numbers.append(math.nan)
            if not math.isfinite(numbers[-1]):
                raise self.error(f"has '{item}' for {key}, which is not a number.")
        return numbers


def _read_file(path: str, kind: str, parameter: str) -> _ParsedFile:
    name = Path(path).name
    text = decode_text(Path(path).read_bytes())
    lines = [line.rstrip().expandtabs(2) for line in text.split("\n") if line.strip()]
    found = next((each for each in _KINDS if lines[:1] == [f"PVObject_={each}"]), None)
    if found is None:
        problem = (
            f"is not PVsyst's text file of {_KINDS[kind]}, which starts with 'PVObject_={kind}'. "
            "If it is a binary one from before version 6.40, save it again in a newer PVsyst."
        )
    elif found != kind:
        problem = f"describes {_KINDS[found]}, but that of {_KINDS[kind]} is needed here."
    elif f"End of PVObject {kind}" not in lines:
        problem = f"is cut short: it lacks the last line, 'End of PVObject {kind}'."
    else:
        object_lines = lines[: lines.index(f"End of PVObject {kind}") + 1]
        try:
            return _ParsedFile(name, parameter, _parse("\n".join(object_lines)))
        except IndexError:
            problem = "is not indented by two spaces for each level, as PVsyst writes it."
    raise ParameterError(parameter, f"'{name}' {problem}")


@lru_cache(maxsize=16)
def _parse(text: str) -> dict[str, Any]:
    from pvlib.iotools import read_panond  # importing it takes longer than a run

    # It takes only a path, and neither guesses an encoding nor skips a line of spaces.
    with tempfile.TemporaryDirectory() as folder:
        copy = Path(folder) / "copy"
        copy.write_text(text, encoding="utf-8")
        return dict(_flatten(read_panond(copy, encoding="utf-8")))


def _flatten(level: Mapping[str, Any]) -> Iterator[tuple[str, Any]]:
    for key, value in level.items():
        if isinstance(value, Mapping):
            yield from _flatten(value)
        yield key.lower(), value
