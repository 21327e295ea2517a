"""One string of photovoltaic cells in partial shade, with a bypass diode across each group.

Eicker, Solar Technologies for Buildings, sections 5.7.3 and 5.8. A slope is that of the voltage
over the current, and so is negative.
"""

import math
from typing import Final, NamedTuple

from trnpy.arrays import Floats
from trnpy.physics.pv.single_diode import (
    SingleDiodeCircuit,
    dark_conductance,
    dark_current,
    single_diode_open_circuit_voltage,
)

# In 1/V, of the photocurrent in the sun. With no shunt at all, a cell's voltage would jump.
_LEAST_SHUNT: Final = 1e-7
_LAST_STEP: Final = 1e-9
_TOLERANCE: Final = 1e-11  # of the string's thermal voltage, or about 20 times less of its own
_ROUNDING: Final = 4e-16
_MOST_ITERATIONS: Final = 200


class ReverseBreakdown(NamedTuple):
    """The avalanche in a cell that is driven backwards."""

    voltage: float  # V, below 0
    factor: float
    exponent: float


class CellGroup(NamedTuple):
    """The cells of a group. A shadow darkens `width` of them together, and then the next."""

    sunlit: SingleDiodeCircuit  # of one cell
    shadow: float  # the light in the shadow, over that in the sun
    breakdown: ReverseBreakdown
    in_group: int
    width: int


class ShadedString(NamedTuple):
    """`counts[i]` groups have the share `shares[i]` of their cells in shadow."""

    cells: CellGroup
    bypass_drop: float  # V
    counts: Floats
    shares: Floats


def shaded_cell(cell: SingleDiodeCircuit, light: float) -> SingleDiodeCircuit:
    """In a share of the light, which the photocurrent and the shunt follow as in `translate`."""
    shunt = max(cell.shunt_conductance * light, _LEAST_SHUNT * cell.photocurrent)
    return SingleDiodeCircuit(
        cell.photocurrent * light,
        cell.saturation_current,
        cell.thermal_voltage,
        cell.series_resistance,
        shunt,
    )


def _reverse_current(
    cell: SingleDiodeCircuit, breakdown: ReverseBreakdown, junction: float
) -> tuple[float, float]:
    """What a junction passes below 0 V besides its photocurrent, and its conductance.

    Equation 5.31 in Bishop's form, as in pvlib: the factor stands outside the power. The
    saturation current, a billionth of an ampere, is left out.
    """
    margin = 1 - junction / breakdown.voltage
    avalanche = breakdown.factor * math.pow(margin, -breakdown.exponent)
    growth = 1 + breakdown.exponent * (1 - margin) / margin
    shunt = cell.shunt_conductance
    return -shunt * junction * (1 + avalanche), shunt * (1 + avalanche * growth)


def _cell_voltage(
    cell: SingleDiodeCircuit, breakdown: ReverseBreakdown, current: float
) -> tuple[float, float]:
    """The voltage of a cell at any current, and its slope."""
    series, spare = cell.series_resistance, cell.photocurrent - current
    if spare >= 0:
        junction = single_diode_open_circuit_voltage(
            SingleDiodeCircuit(
                spare, cell.saturation_current, cell.thermal_voltage, 0.0, cell.shunt_conductance
            )
        )
        return junction - current * series, -1 / dark_conductance(cell, junction, spare) - series
    # Both guesses lie beyond the root of a convex function, so Newton's method cannot overshoot.
    ohmic = spare / (cell.shunt_conductance * breakdown.voltage)
    depth = ohmic / (1 + breakdown.factor)
    if depth > 0.5:
        margin = math.pow(breakdown.factor / (2 * ohmic), 1 / breakdown.exponent)
        depth = min(depth, max(1 - margin, 0.5))
    junction, conductance = depth * breakdown.voltage, 1.0
    for _ in range(_MOST_ITERATIONS):
        passed, conductance = _reverse_current(cell, breakdown, junction)
        step = (passed + spare) / conductance
        junction += step
        if abs(step) <= _LAST_STEP * (junction - breakdown.voltage):
            break
    return junction - current * series, -1 / conductance - series


def _parts(cells: CellGroup, share: float) -> tuple[int, int, int, float]:
    """The cells of a group in sun, in shadow and under its edge, and the light of the last."""
    depth = share * cells.in_group / cells.width
    whole = int(depth)
    dark, edge = whole * cells.width, cells.width if depth > whole else 0
    return cells.in_group - dark - edge, dark, edge, 1 - (depth - whole) * (1 - cells.shadow)


def string_voltage(string: ShadedString, current: float) -> tuple[float, float]:
    """The voltage of a string at a current, and its slope."""
    cells, breakdown = string.cells, string.cells.breakdown
    in_sun = _cell_voltage(shaded_cell(cells.sunlit, 1.0), breakdown, current)
    in_shadow = _cell_voltage(shaded_cell(cells.sunlit, cells.shadow), breakdown, current)
    voltage = slope = 0.0
    for index in range(len(string.counts)):
        lit, dark, edge, light = _parts(cells, string.shares[index])
        at_edge = (0.0, 0.0)
        if edge:
            at_edge = _cell_voltage(shaded_cell(cells.sunlit, light), breakdown, current)
        group = lit * in_sun[0] + dark * in_shadow[0] + edge * at_edge[0]
        count = string.counts[index]
        voltage += count * max(group, -string.bypass_drop)
        if group > -string.bypass_drop:
            slope += count * (lit * in_sun[1] + dark * in_shadow[1] + edge * at_edge[1])
    return voltage, slope


def string_current(
    string: ShadedString, voltage: float, guess: float, high: float
) -> tuple[float, float]:
    """The current, known to lie from 0 to `high`, at a voltage below the open circuit's.

    The slope comes with it. The curve is a staircase, so Newton's method is kept in a bracket.
    """
    thermal = string.cells.sunlit.thermal_voltage * string.cells.in_group * string.counts.sum()
    low, slope = 0.0, 0.0
    current = guess if low <= guess <= high else high / 2
    for _ in range(_MOST_ITERATIONS):
        found, slope = string_voltage(string, current)
        excess = found - voltage
        if abs(excess) <= max(_TOLERANCE * thermal, -slope * current * _ROUNDING):
            break
        low, high = (current, high) if excess > 0 else (low, current)
        current = current - excess / slope if slope < 0 else low
        if not low < current < high:
            current = (low + high) / 2
        if high - low <= _ROUNDING * high:
            break
    return current, slope


def string_power_flows(string: ShadedString, current: float) -> tuple[float, float]:
    """The power of all sources, and the heat in all cells and bypass diodes, in W."""
    cells, source, heat = string.cells, 0.0, 0.0
    for index in range(len(string.counts)):
        count, shares = string.counts[index], string.shares[index : index + 1]
        if count == 0:
            continue
        # Without its diode, to find the current at which the cells leave the rest to it.
        bare = ShadedString(cells, math.inf, string.counts[index : index + 1], shares)
        through, clamp = current, -count * string.bypass_drop
        if string_voltage(bare, current)[0] < clamp:
            through = string_current(bare, clamp, current / 2, current)[0]
        heat += count * string.bypass_drop * (current - through)
        lit, dark, edge, at_edge = _parts(cells, shares[0])
        for number, light in ((lit, 1.0), (dark, cells.shadow), (edge, at_edge)):
            if number:
                made, lost = _cell_flows(shaded_cell(cells.sunlit, light), cells.breakdown, through)
                source += count * number * made
                heat += count * number * lost
    return source, heat


def _cell_flows(
    cell: SingleDiodeCircuit, breakdown: ReverseBreakdown, current: float
) -> tuple[float, float]:
    drop = current * cell.series_resistance
    junction = _cell_voltage(cell, breakdown, current)[0] + drop
    if junction >= 0:
        return cell.photocurrent * junction, dark_current(
            cell, junction
        ) * junction + drop * current
    passed = cell.photocurrent + _reverse_current(cell, breakdown, junction)[0]
    return 0.0, drop * current - junction * passed
