"""Fluids that a deck names, such as 'propylene_glycol 40 %', and the limits of their use."""

import re
from dataclasses import dataclass
from functools import lru_cache
from importlib.metadata import version
from typing import Final

import numpy as np

from trnpy import Alert, Component, Parameter, ParameterError, cached_on_disk, suggest_name
from trnpy.physics.fluids import FLUIDS, FluidProperties, tabulate_fluid

from .checks import refuse_unused
from .streams import WATER_CP, WATER_DENSITY

FLUID_DOC: Final = "Name of the fluid, such as water, air, oil or propylene_glycol 40 %"
LIQUID_DOC: Final = "Name of the liquid, such as water, oil or propylene_glycol 40 %"
FROZEN: Final = "the fluid flows below its freezing point, or below the range that is known of it"
_ALIASES: Final = {"oil": "therminol_66"}
_ROUNDING: Final = 1e-6  # K
_FREEZING_MARGIN: Final = 0.05  # K
# How far below and above its table a fluid may flow before the run warns, in K. A glycol boils at
# 140 degC under the usual 3 bar of a solar circuit, and solar salt freezes near 240 degC.
_RANGE_MARGINS: Final = {
    "water": (5.0, 0.0),
    "propylene_glycol": (5.0, 40.0),
    "ethylene_glycol": (5.0, 40.0),
    "therminol_66": (25.0, 30.0),
    "solar_salt": (60.0, 30.0),
    "air": (90.0, 600.0),
}
_DEFAULT_RANGE_MARGINS: Final = (5.0, 30.0)
_NUMBER = r"-?\d+(?:[.,]\d+)?"
_FLUID_PATTERN = re.compile(
    rf"(?P<name>[a-z].*?)(?:\s+(?P<percent>{_NUMBER})\s*%)?"
    rf"(?:\s+at\s+(?P<temp>{_NUMBER})\s*(?:degc|°c))?"
)


@dataclass(frozen=True)
class Fluid:
    """A named fluid. Streams and stores use its constant `cp` and `density`, taken at `temp`."""

    name: str
    solute: float
    temp: float
    is_plain_water: bool = False  # it then has the constants of a circuit that names no fluid

    @property
    def table(self) -> FluidProperties:
        """The properties over the fluid's range, for models that follow the temperature."""
        return _cached_table(self.name, self.solute)

    @property
    def cp(self) -> float:
        """The constant specific heat, in J/(kg K)."""
        return WATER_CP if self.is_plain_water else self.at_its_temp("cp")

    @property
    def density(self) -> float:
        """The constant density, in kg/m3."""
        return WATER_DENSITY if self.is_plain_water else self.at_its_temp("density")

    def at_its_temp(self, column: str) -> float:
        """Return a property from the table, such as "viscosity", at the fluid's `temp`."""
        return float(np.interp(self.temp, self.table.temp, getattr(self.table, column)))


def parse_fluid(text: str, parameter: str = "fluid") -> Fluid:
    """Parse a fluid's name, a glycol's percentage by mass, and an optional 'at 60 degC'."""
    match = _FLUID_PATTERN.fullmatch(" ".join(text.lower().split()))
    name = re.sub(r"[ -]", "_", match["name"]) if match else text
    if not match or (spec := FLUIDS.get(name := _ALIASES.get(name, name))) is None:
        advice = suggest_name(name, [*FLUIDS, *_ALIASES])
        form = "A whole name is like 'propylene_glycol 40 % at 60 degC'."
        raise ParameterError(parameter, f"'{text}' is not a fluid. {advice} {form}")
    solute, temp = (
        _parse_number(match["percent"], 0.0) / 100,
        _parse_number(match["temp"], spec.usual),
    )
    if spec.most_solute and not 0.01 <= solute <= spec.most_solute:
        limits = f"from 1 to {100 * spec.most_solute:g} %, as in '{name} 40 %'"
        raise ParameterError(parameter, f"'{text}' needs its share of the mass, {limits}.")
    if match["percent"] and not spec.most_solute:
        raise ParameterError(parameter, f"{name} is no mixture. Remove the percentage.")
    fluid = Fluid(name, solute, temp, name == "water" and not match["temp"])
    if match["temp"] and not fluid.table.temp[0] <= temp <= spec.high:
        known = f"from {fluid.table.temp[0]:.0f} to {spec.high:g} degC"
        raise ParameterError(parameter, f"'{text}' is out of range: it is known {known}.")
    return fluid


def apply_fluid(component: Component, text: str, *names: str) -> Fluid | None:
    """Set the named parameters, such as 'cp' and 'density', from the fluid that `text` names.

    Call it in `setup`. It returns the fluid, or None if `text` is empty.
    """
    if not text:
        return None
    fluid = parse_fluid(text)
    refuse_unused(component, "beside a 'fluid'", *names)
    declare_fluid_range(component, fluid)
    for name in names:
        setattr(component, name, getattr(fluid, name))
    return fluid


def declare_fluid_range(component: Component, fluid: Fluid) -> None:
    """Make the run warn wherever this fluid flows far outside its range. Call it in `setup`."""
    if not fluid.is_plain_water:  # water's range is checked anyway, and needs no table
        below, above = _RANGE_MARGINS.get(fluid.name, _DEFAULT_RANGE_MARGINS)
        low, high = fluid.table.temp[[0, -1]].tolist()
        component.declare_fluid(fluid.name, fluid.cp, low - below, high + above)


def freezing_limit(fluid: Fluid | None, cp: float | None) -> float:
    """Return a circuit's freezing point less a margin, or -inf for a fluid known only by `cp`."""
    if fluid and fluid.name != "water":
        return float(fluid.table.temp[0]) - _FREEZING_MARGIN
    return -_FREEZING_MARGIN if fluid or cp in (None, WATER_CP) else -np.inf


class LiquidVessel(Component, register=False):
    """A base class for vessels, which warns if their liquid would boil or freeze."""

    temp_boiling = Parameter(
        "degC", default=100.0, doc="Boiling point of the liquid, above which the run warns"
    )
    temp_freezing = Parameter(
        "degC", default=0.0, doc="Freezing point of the liquid, below which the run warns"
    )
    boiling = Alert(
        "the liquid is above 'temp_boiling', and boiling is not modelled", highest="temp"
    )
    freezing = Alert(
        "the liquid is below 'temp_freezing', and freezing is not modelled", lowest="temp"
    )

    def watch_liquid(self, hottest: float, coldest: float) -> None:
        """Set both alerts from the highest and the lowest temperature. Call it in `evaluate`."""
        self.boiling = hottest > self.temp_boiling + _ROUNDING
        self.freezing = coldest < self.temp_freezing - _ROUNDING


def apply_liquid(store: Component, text: str) -> None:
    """Set `cp`, `density`, `temp_freezing` and `temp_boiling` from a named liquid, in `setup`."""
    if (fluid := apply_fluid(store, text, "cp", "density")) and fluid.name != "water":
        for name, row in (("temp_freezing", 0), ("temp_boiling", -1)):
            if not store.is_given(name):
                setattr(store, name, float(fluid.table.temp[row]))


def _parse_number(text: str | None, default: float) -> float:
    return default if text is None else float(text.replace(",", "."))


@lru_cache(maxsize=64)
def _cached_table(name: str, solute: float) -> FluidProperties:
    """Return a fluid's table from the disk cache if possible, since CoolProp is slow to import."""
    versions = f"fluids-{version('CoolProp')}-{version('trnpy-sim')}"
    columns = cached_on_disk(
        f"{versions}/{name}-{solute}",
        lambda: [column.tolist() for column in tabulate_fluid(FLUIDS[name], solute)],
    )
    return FluidProperties(*map(np.array, columns))
