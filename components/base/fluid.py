"""Fluids by name."""

import re
from dataclasses import dataclass
from functools import lru_cache
from importlib.metadata import version
from typing import Final

import numpy as np

from trnpy import Alert, Component, Parameter, ParameterError, disk_cache, suggest_name
from trnpy.physics.fluids import FLUIDS, FluidProperties, tabulate_fluid

from .checks import refuse_unused
from .streams import WATER_CP, WATER_DENSITY

FLUID_DOC: Final = "Such as water, air, oil or propylene_glycol 40 %"
LIQUID_DOC: Final = "Such as water, oil or propylene_glycol 40 %"
FROZEN: Final = "the fluid flows below its freezing point, or below the range that is known of it"
_ALIASES: Final = {"oil": "therminol_66"}
_ROUNDING: Final = 1e-6  # K
_MARGIN: Final = 0.05  # K
# How far below and above its table a fluid may flow before the run warns, in K. A glycol boils at
# 140 degC under the usual 3 bar of a solar circuit, and solar salt freezes near 240 degC.
_LEEWAY: Final = {
    "water": (5.0, 0.0),
    "propylene_glycol": (5.0, 40.0),
    "ethylene_glycol": (5.0, 40.0),
    "therminol_66": (25.0, 30.0),
    "solar_salt": (60.0, 30.0),
    "air": (90.0, 600.0),
}
_OTHER_LEEWAY: Final = (5.0, 30.0)
_NUMBER = r"-?\d+(?:[.,]\d+)?"
_TEXT = re.compile(
    rf"(?P<name>[a-z].*?)(?:\s+(?P<percent>{_NUMBER})\s*%)?"
    rf"(?:\s+at\s+(?P<temp>{_NUMBER})\s*(?:degc|°c))?"
)


@dataclass(frozen=True)
class Fluid:
    """A stream has one `cp` and a store one `density`: those at `temp`."""

    name: str
    solute: float
    temp: float
    is_plain_water: bool = False  # which must match a circuit that names no fluid

    @property
    def table(self) -> FluidProperties:
        """For a model that follows the temperature."""
        return _table(self.name, self.solute)

    @property
    def cp(self) -> float:
        """In J/(kg K)."""
        return WATER_CP if self.is_plain_water else self.at_its_temp("cp")

    @property
    def density(self) -> float:
        """In kg/m3."""
        return WATER_DENSITY if self.is_plain_water else self.at_its_temp("density")

    def at_its_temp(self, column: str) -> float:
        """Any column of the table."""
        return float(np.interp(self.temp, self.table.temp, getattr(self.table, column)))


def parse_fluid(text: str, parameter: str = "fluid") -> Fluid:
    """From a name, a share of the mass for a glycol, and optionally 'at 60 degC'."""
    found = _TEXT.fullmatch(" ".join(text.lower().split()))
    name = re.sub(r"[ -]", "_", found["name"]) if found else text
    if not found or (kind := FLUIDS.get(name := _ALIASES.get(name, name))) is None:
        advice = suggest_name(name, [*FLUIDS, *_ALIASES])
        form = "A whole name is like 'propylene_glycol 40 % at 60 degC'."
        raise ParameterError(parameter, f"'{text}' is not a fluid. {advice} {form}")
    solute, temp = _number(found["percent"], 0.0) / 100, _number(found["temp"], kind.usual)
    if kind.most_solute and not 0.01 <= solute <= kind.most_solute:
        share = f"from 1 to {100 * kind.most_solute:g} %, as in '{name} 40 %'"
        raise ParameterError(parameter, f"'{text}' needs its share of the mass, {share}.")
    if found["percent"] and not kind.most_solute:
        raise ParameterError(parameter, f"{name} is no mixture. Remove the percentage.")
    fluid = Fluid(name, solute, temp, name == "water" and not found["temp"])
    if found["temp"] and not fluid.table.temp[0] <= temp <= kind.high:
        known = f"from {fluid.table.temp[0]:.0f} to {kind.high:g} degC"
        raise ParameterError(parameter, f"'{text}' is out of range: it is known {known}.")
    return fluid


def apply_fluid(component: Component, text: str, *names: str) -> Fluid | None:
    """In `setup`: if a fluid is named, it sets these parameters, such as 'cp' and 'density'."""
    if not text:
        return None
    fluid = parse_fluid(text)
    refuse_unused(component, "beside a 'fluid'", *names)
    declare_fluid_range(component, fluid)
    for name in names:
        setattr(component, name, getattr(fluid, name))
    return fluid


def declare_fluid_range(component: Component, fluid: Fluid) -> None:
    """In `setup`: have the run warn wherever this fluid flows far beyond its range."""
    if not fluid.is_plain_water:  # which the engine knows, so its table need not be loaded
        below, above = _LEEWAY.get(fluid.name, _OTHER_LEEWAY)
        low, high = fluid.table.temp[[0, -1]].tolist()
        component.declare_fluid(fluid.name, fluid.cp, low - below, high + above)


def freezing_limit(fluid: Fluid | None, cp: float | None) -> float:
    """Where a circuit's fluid freezes, less a margin. One with a bare `cp` never does."""
    if fluid and fluid.name != "water":
        return float(fluid.table.temp[0]) - _MARGIN
    return -_MARGIN if fluid or cp in (None, WATER_CP) else -np.inf


class LiquidVessel(Component, register=False):
    """A vessel that warns of a liquid which would boil or freeze."""

    temp_boiling = Parameter("degC", default=100.0, doc="Above this, the run warns")
    temp_freezing = Parameter("degC", default=0.0, doc="Below this, the run warns")
    boiling = Alert(
        "the liquid is above 'temp_boiling', and boiling is not modelled", highest="temp"
    )
    freezing = Alert(
        "the liquid is below 'temp_freezing', and freezing is not modelled", lowest="temp"
    )

    def watch_liquid(self, hottest: float, coldest: float) -> None:
        """In `evaluate`."""
        self.boiling = hottest > self.temp_boiling + _ROUNDING
        self.freezing = coldest < self.temp_freezing - _ROUNDING


def apply_liquid(store: Component, text: str) -> None:
    """In `setup`: a named fluid sets `cp`, `density`, `temp_freezing` and `temp_boiling`."""
    if (fluid := apply_fluid(store, text, "cp", "density")) and fluid.name != "water":
        for name, row in (("temp_freezing", 0), ("temp_boiling", -1)):
            if not store.is_given(name):
                setattr(store, name, float(fluid.table.temp[row]))


def _number(text: str | None, default: float) -> float:
    return default if text is None else float(text.replace(",", "."))


@lru_cache(maxsize=64)
def _table(name: str, solute: float) -> FluidProperties:
    """Kept on disk, since importing CoolProp takes seconds."""
    versions = f"fluids-{version('CoolProp')}-{version('trnpy-sim')}"
    path = disk_cache.folder() / versions / f"{name}-{solute}"
    if (columns := disk_cache.load(path)) is None:
        columns = [column.tolist() for column in tabulate_fluid(FLUIDS[name], solute)]
        disk_cache.store(path, columns)
    return FluidProperties(*map(np.array, columns))
