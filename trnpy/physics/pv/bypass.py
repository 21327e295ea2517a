"""One string of photovoltaic cells in partial shade, with a bypass diode across each group.

The model is that of Eicker, Solar Technologies for Buildings, sections 5.7.3 and 5.8. In this file,
a slope is the derivative dV/dI of a current-voltage curve, and so is negative.
"""

import math
from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats
from trnpy.numerics import find_root
from trnpy.physics.pv.single_diode import (
    SingleDiodeCircuit,
    dark_conductance,
    dark_current,
    single_diode_open_circuit_voltage,
)

# The shunt conductance over the photocurrent in the sun, in 1/V. With no shunt at all, the voltage
# of a cell would jump at its photocurrent.
_MIN_SHUNT: Final = 1e-7
_REVERSE_TOLERANCE: Final = 1e-9  # the last Newton step, over the distance from breakdown
_VOLTAGE_TOLERANCE: Final = 1e-11  # relative to the thermal voltage of the string


class ReverseBreakdown(NamedTuple):
    """The avalanche breakdown of a cell in reverse bias, in Bishop's form.

    At a junction voltage U below 0, the shunt current is multiplied by
    `1 + factor * (1 - U / voltage) ** -exponent`.

    Attributes:
        voltage: Breakdown voltage of one cell, below 0 [V].
        factor: Fraction of the ohmic current that takes part in the avalanche [-].
        exponent: Avalanche exponent [-].
    """

    voltage: float
    factor: float
    exponent: float


class CellGroup(NamedTuple):
    """The cells in series that one bypass diode protects.

    Attributes:
        sunlit: Circuit of one unshaded cell.
        shadow: Irradiance in the shadow over the irradiance in the sun [-].
        breakdown: Reverse breakdown of one cell.
        in_group: Number of cells in the group.
        width: Number of cells that an advancing shadow darkens together before it reaches the next.
    """

    sunlit: SingleDiodeCircuit
    shadow: float
    breakdown: ReverseBreakdown
    in_group: int
    width: int


class ShadedString(NamedTuple):
    """A string of cell groups that differ only in how much of each is shaded.

    Attributes:
        cells: The cells of any one group.
        bypass_drop: Forward voltage of a bypass diode [V].
        counts: Number of groups that have each of the `shares` [-].
        shares: Shaded fraction of the cells in those groups [-].
    """

    cells: CellGroup
    bypass_drop: float
    counts: Floats
    shares: Floats


def shaded_cell(cell: SingleDiodeCircuit, light_fraction: float) -> SingleDiodeCircuit:
    """Return a cell in a fraction of its light, which scales its photocurrent and its shunt."""
    return SingleDiodeCircuit(
        cell.photocurrent * light_fraction,
        cell.saturation_current,
        cell.thermal_voltage,
        cell.series_resistance,
        max(cell.shunt_conductance * light_fraction, _MIN_SHUNT * cell.photocurrent),
    )


def _reverse_current(
    cell: SingleDiodeCircuit, breakdown: ReverseBreakdown, v_junction: float
) -> tuple[float, float]:
    """Return the current beyond the photocurrent in reverse bias, and the conductance there.

    This is equation 5.31 in Bishop's form, as in pvlib: the factor stands outside the power. The
    saturation current, a billionth of an ampere, is left out.
    """
    margin = 1 - v_junction / breakdown.voltage
    avalanche = breakdown.factor * math.pow(margin, -breakdown.exponent)
    growth = 1 + breakdown.exponent * (1 - margin) / margin
    shunt = cell.shunt_conductance
    return -shunt * v_junction * (1 + avalanche), shunt * (1 + avalanche * growth)


def _reverse_voltage(cell: SingleDiodeCircuit, breakdown: ReverseBreakdown, excess: float) -> float:
    """Solve for the junction voltage at which a cell passes `excess` beyond its photocurrent."""
    # Both estimates, as fractions of the breakdown voltage, lie beyond the root of a convex
    # function. So they bound the root, and Newton's method cannot overshoot from them.
    ohmic = -excess / (cell.shunt_conductance * breakdown.voltage)
    fraction = ohmic / (1 + breakdown.factor)
    if fraction > 0.5:
        margin = math.pow(breakdown.factor / (2 * ohmic), 1 / breakdown.exponent)
        fraction = min(fraction, max(1 - margin, 0.5))
    low, args = fraction * breakdown.voltage, (cell, breakdown, excess)
    tolerance = _REVERSE_TOLERANCE * (low - breakdown.voltage)
    return find_root(_reverse_residual, low, 0.0, args, low, tolerance, _reverse_slope)


def _reverse_residual(
    v_junction: float, cell: SingleDiodeCircuit, breakdown: ReverseBreakdown, excess: float
) -> float:
    return excess - _reverse_current(cell, breakdown, v_junction)[0]


def _reverse_slope(
    v_junction: float, cell: SingleDiodeCircuit, breakdown: ReverseBreakdown, excess: float
) -> float:
    return _reverse_current(cell, breakdown, v_junction)[1]


def _cell_voltage(
    cell: SingleDiodeCircuit, breakdown: ReverseBreakdown, current: float
) -> tuple[float, float]:
    """Return the voltage of a cell at any current, and the slope there."""
    resistance, dark = cell.series_resistance, cell.photocurrent - current
    if dark >= 0:
        # The junction is at the open-circuit voltage of the photocurrent that is not drawn.
        v_junction = single_diode_open_circuit_voltage(
            SingleDiodeCircuit(
                dark, cell.saturation_current, cell.thermal_voltage, 0.0, cell.shunt_conductance
            )
        )
        conductance = dark_conductance(cell, v_junction, dark)
    else:
        v_junction = _reverse_voltage(cell, breakdown, -dark)
        conductance = _reverse_current(cell, breakdown, v_junction)[1]
    return v_junction - current * resistance, -1 / conductance - resistance


def _split_by_shade(cells: CellGroup, shaded_fraction: float) -> tuple[int, int, int, float]:
    """Count the cells of a group that are sunlit, fully shaded and under the shadow's edge.

    The fourth result is the fraction of the light that the cells under the edge receive.
    """
    depth = shaded_fraction * cells.in_group / cells.width
    whole = int(depth)
    shaded, edge = whole * cells.width, cells.width if depth > whole else 0
    return cells.in_group - shaded - edge, shaded, edge, 1 - (depth - whole) * (1 - cells.shadow)


def string_voltage(string: ShadedString, current: float) -> tuple[float, float]:
    """Return the voltage of a string at a current, and the slope there."""
    cells, breakdown = string.cells, string.cells.breakdown
    in_sun = _cell_voltage(shaded_cell(cells.sunlit, 1.0), breakdown, current)
    in_shadow = _cell_voltage(shaded_cell(cells.sunlit, cells.shadow), breakdown, current)
    voltage = slope = 0.0
    for index in range(len(string.counts)):
        sunlit, shaded, edge, edge_light = _split_by_shade(cells, string.shares[index])
        at_edge = (0.0, 0.0)
        if edge:
            at_edge = _cell_voltage(shaded_cell(cells.sunlit, edge_light), breakdown, current)
        v_group = sunlit * in_sun[0] + shaded * in_shadow[0] + edge * at_edge[0]
        count = string.counts[index]
        voltage += count * max(v_group, -string.bypass_drop)
        if v_group > -string.bypass_drop:
            slope += count * (sunlit * in_sun[1] + shaded * in_shadow[1] + edge * at_edge[1])
    return voltage, slope


def string_current(
    string: ShadedString, voltage: float, guess: float, high: float
) -> tuple[float, float]:
    """Return the current of a string at a voltage below its open circuit, and the slope there.

    The current must be known to lie between 0 and `high`.
    """
    thermal = string.cells.sunlit.thermal_voltage * string.cells.in_group * string.counts.sum()
    slope = np.zeros(1)
    args = (string, voltage, _VOLTAGE_TOLERANCE * thermal, slope)
    start = guess if 0 <= guess <= high else high / 2
    return find_root(_voltage_residual, 0.0, high, args, start, 0.0, _voltage_slope), slope[0]


def _voltage_residual(
    current: float, string: ShadedString, voltage: float, tolerance: float, slope: Floats
) -> float:
    """Return the excess of the string's voltage, and store its slope, which comes at no cost.

    The curve is a staircase, on whose steep parts a tiny error in the current is a large one in
    the voltage. So the tolerance applies to the voltage: within it, the residual is 0.
    """
    found, slope[0] = string_voltage(string, current)
    return 0.0 if abs(found - voltage) <= tolerance else found - voltage


def _voltage_slope(
    current: float, string: ShadedString, voltage: float, tolerance: float, slope: Floats
) -> float:
    """Return the slope that `_voltage_residual` has just stored for the same current."""
    stored: float = slope[0]
    return stored


def string_power_flows(string: ShadedString, current: float) -> tuple[float, float]:
    """Return the power of all current sources, and the heat in all cells and diodes, in W."""
    cells, generated, heat = string.cells, 0.0, 0.0
    for index in range(len(string.counts)):
        count, fractions = string.counts[index], string.shares[index : index + 1]
        if count == 0:
            continue
        # The cells carry the current that gives the diodes' voltage; the diodes carry the rest.
        unprotected = ShadedString(cells, math.inf, string.counts[index : index + 1], fractions)
        cell_current, v_bypass = current, -count * string.bypass_drop
        if string_voltage(unprotected, current)[0] < v_bypass:
            cell_current = string_current(unprotected, v_bypass, current / 2, current)[0]
        heat += count * string.bypass_drop * (current - cell_current)
        sunlit, shaded, edge, edge_light = _split_by_shade(cells, fractions[0])
        for number, light in ((sunlit, 1.0), (shaded, cells.shadow), (edge, edge_light)):
            if number:
                cell = shaded_cell(cells.sunlit, light)
                cell_power, cell_heat = _cell_power_flows(cell, cells.breakdown, cell_current)
                generated += count * number * cell_power
                heat += count * number * cell_heat
    return generated, heat


def _cell_power_flows(
    cell: SingleDiodeCircuit, breakdown: ReverseBreakdown, current: float
) -> tuple[float, float]:
    drop = current * cell.series_resistance
    v_junction = _cell_voltage(cell, breakdown, current)[0] + drop
    if v_junction >= 0:
        heat = dark_current(cell, v_junction) * v_junction + drop * current
        return cell.photocurrent * v_junction, heat
    total = cell.photocurrent + _reverse_current(cell, breakdown, v_junction)[0]
    return 0.0, drop * current - v_junction * total


# The compiler copies a helper into each of its callers unless it has this mark. These two hold
# nested searches and have many callers, so copies would make compiling much slower.
vars(_cell_voltage)["is_noinline"] = vars(string_current)["is_noinline"] = True
