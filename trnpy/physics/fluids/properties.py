"""Property tables of heat transfer fluids, computed with CoolProp."""

from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats
from trnpy.physics.constants import KELVIN, SEA_LEVEL_PRESSURE

_LIQUID_PRESSURE: Final = 2e6  # Pa, so that no liquid boils within its range
_ROW_COUNT: Final = 201


class FluidSpec(NamedTuple):
    """A fluid's name in CoolProp, and the range over which its properties are tabulated.

    Attributes:
        key: Name of the fluid in CoolProp.
        usual: Temperature at which constant properties are taken, unless a deck gives one [degC].
        low: Lowest temperature of the table. A solution's table starts at its freezing point
            instead [degC].
        high: Highest temperature of the table [degC].
        most_solute: Largest mass fraction of solute, or 0 for a pure fluid [-].
    """

    key: str
    usual: float
    low: float
    high: float
    most_solute: float = 0.0


# The fluids that `tabulate_fluid` knows, by their names in a deck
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
    """A table of a fluid's properties, with one array for each column.

    Attributes:
        temp: Evenly spaced, rising temperatures. For a solution, the first is its freezing point
            [degC].
        density: Density [kg/m3].
        cp: Specific heat [J/(kg K)].
        viscosity: Dynamic viscosity [Pa s].
        conductivity: Thermal conductivity [W/(m K)].
    """

    temp: Floats
    density: Floats
    cp: Floats
    viscosity: Floats
    conductivity: Floats


def tabulate_fluid(spec: FluidSpec, solute_fraction: float) -> FluidProperties:
    """Tabulate a fluid's properties over its range: air at sea level, and liquids at 20 bar.

    Call it in `setup`, since it does not compile. The first call imports CoolProp, which takes some
    seconds.

    Args:
        spec: The fluid, such as `FLUIDS["water"]`.
        solute_fraction: Mass fraction of a solution that is not water. A pure fluid ignores it [-].

    Returns:
        The table of properties.

    Source:
        Bell, Wronski, Quoilin and Lemort, Pure and Pseudo-pure Fluid Thermophysical Property
        Evaluation and the Open-Source Thermophysical Property Library CoolProp.
    """
    from CoolProp.CoolProp import PropsSI

    key, low = spec.key, spec.low
    if spec.most_solute:
        key = f"{key}[{solute_fraction}]"
        low = PropsSI("T_freeze", key) - KELVIN + 1e-6
    temps = np.linspace(low, spec.high, _ROW_COUNT)
    pressure = SEA_LEVEL_PRESSURE if key == "Air" else _LIQUID_PRESSURE
    columns = (PropsSI(each, "T", temps + KELVIN, "P", pressure, key) for each in "DCVL")
    return FluidProperties(temps, *map(np.asarray, columns))
