"""Properties of heat carriers, from CoolProp.

Bell, Wronski, Quoilin and Lemort, Pure and Pseudo-pure Fluid Thermophysical Property Evaluation
and the Open-Source Thermophysical Property Library CoolProp.
"""

from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.constants import KELVIN, SEA_LEVEL_PRESSURE

_LIQUID_PRESSURE: Final = 2e6  # Pa, so that none boils within its range
_ROWS: Final = 201


class FluidSpec(NamedTuple):
    """A fluid as CoolProp knows it. Temperatures are in degC."""

    key: str
    usual: float  # where its constants are taken, unless the deck says otherwise
    low: float
    high: float
    most_solute: float = 0.0  # by mass; 0 for a pure fluid


FLUIDS: Final = {
    "water": FluidSpec("Water", 20.0, 0.01, 200.0),
    "air": FluidSpec("Air", 20.0, -100.0, 900.0),
    "propylene_glycol": FluidSpec("INCOMP::MPG", 50.0, -60.0, 100.0, 0.6),
    "ethylene_glycol": FluidSpec("INCOMP::MEG", 50.0, -60.0, 100.0, 0.6),
    "therminol_66": FluidSpec("INCOMP::T66", 150.0, 0.0, 345.0),
    "therminol_vp1": FluidSpec("INCOMP::TVP1", 300.0, 12.0, 397.0),
    "syltherm_800": FluidSpec("INCOMP::S800", 250.0, -39.0, 398.0),
    "solar_salt": FluidSpec("INCOMP::NaK", 400.0, 300.0, 600.0),
}


class FluidProperties(NamedTuple):
    """Columns over the range of a fluid, in SI and degC. A solution's starts where it freezes."""

    temp: Floats
    density: Floats
    cp: Floats
    viscosity: Floats
    conductivity: Floats


def tabulate_fluid(kind: FluidSpec, solute: float) -> FluidProperties:
    """`solute` is the share of the mass that is not water."""
    from CoolProp.CoolProp import PropsSI

    key, low = kind.key, kind.low
    if kind.most_solute:
        key = f"{key}[{solute}]"
        low = PropsSI("T_freeze", key) - KELVIN + 1e-6
    temps = np.linspace(low, kind.high, _ROWS)
    pressure = SEA_LEVEL_PRESSURE if key == "Air" else _LIQUID_PRESSURE
    columns = (PropsSI(each, "T", temps + KELVIN, "P", pressure, key) for each in "DCVL")
    return FluidProperties(temps, *map(np.asarray, columns))
