"""One string of photovoltaic cells in partial shade, with a bypass diode across each group.

Eicker, Solar Technologies for Buildings, sections 5.7.3 and 5.8. A slope is that of the voltage
over the current, and so is negative.
"""

import math
from typing import Final, NamedTuple

from trnpy.arrays import Floats
from trnpy.physics.pv.diode import Circuit, leakage, leakage_slope, open_circuit_voltage

# In 1/V, of the photocurrent in the sun. With no shunt at all, a cell's voltage would jump.
_LEAST_SHUNT: Final = 1e-7
_LAST_STEP: Final = 1e-9
_TOLERANCE: Final = 1e-11  # of the string's thermal voltage, or about 20 times less of its own
_ROUNDING: Final = 4e-16
_MOST_ITERATIONS: Final = 200


class Breakdown(NamedTuple):
    """The avalanche in a cell that is driven backwards."""

    voltage: float  # V, below 0
    factor: float
    exponent: float


class Cells(NamedTuple):
    """The cells of a group. A shadow darkens `width` of them together, and then the next."""

    sunlit: Circuit  # of one cell
    shadow: float  # the light in the shadow, over that in the sun
    breakdown: Breakdown
    in_group: int
    width: int


class String(NamedTuple):
    """`counts[i]` groups have the share `shares[i]` of their cells in shadow."""

    cells: Cells
    bypass_drop: float  # V
    counts: Floats
    shares: Floats


def dimmed(cell: Circuit, light: float) -> Circuit:
    """In a share of the light, which the photocurrent and the shunt follow as in `translate`."""
    shunt = max(cell.shunt_conductance * light, _LEAST_SHUNT * cell.photocurrent)
    return Circuit(
        cell.photocurrent * light,
        cell.saturation_current,
        cell.thermal_voltage,
        cell.series_resistance,
        shunt,
    )


def reverse_current(cell: Circuit, breakdown: Breakdown, junction: float) -> tuple[float, float]:
    """What a junction passes below 0 V besides its photocurrent, and its conductance.

    Equation 5.31 in Bishop's form, as in pvlib: the factor stands outside the power. The
    saturation current, a billionth of an ampere, is left out.
    """
    margin = 1 - junction / breakdown.voltage
    avalanche = breakdown.factor * math.pow(margin, -breakdown.exponent)
    growth = 1 + breakdown.exponent * (1 - margin) / margin
    shunt = cell.shunt_conductance
    return -shunt * junction * (1 + avalanche), shunt * (1 + avalanche * growth)


def cell_voltage(cell: Circuit, breakdown: Breakdown, current: float) -> tuple[float, float]:
    """The voltage of a cell at any current, and its slope."""
    series, spare = cell.series_resistance, cell.photocurrent - current
    if spare >= 0:
        junction = open_circuit_voltage(
            Circuit(
                spare, cell.saturation_current, cell.thermal_voltage, 0.0, cell.shunt_conductance
            )
        )
        return junction - current * series, -1 / leakage_slope(cell, junction, spare) - series
    # Both guesses lie beyond the root of a convex function, so Newton's method cannot overshoot.
    ohmic = spare / (cell.shunt_conductance * breakdown.voltage)
    depth = ohmic / (1 + breakdown.factor)
    if depth > 0.5:
        margin = math.pow(breakdown.factor / (2 * ohmic), 1 / breakdown.exponent)
        depth = min(depth, max(1 - margin, 0.5))
    junction, conductance = depth * breakdown.voltage, 1.0
    for _ in range(_MOST_ITERATIONS):
        passed, conductance = reverse_current(cell, breakdown, junction)
        step = (passed + spare) / conductance
        junction += step
        if abs(step) <= _LAST_STEP * (junction - breakdown.voltage):
            break
    return junction - current * series, -1 / conductance - series


def _parts(cells: Cells, share: float) -> tuple[int, int, int, float]:
    """The cells of a group in sun, in shadow and under its edge, and the light of the last."""
    depth = share * cells.in_group / cells.width
    whole = int(depth)
    dark, edge = whole * cells.width, cells.width if depth > whole else 0
    return cells.in_group - dark - edge, dark, edge, 1 - (depth - whole) * (1 - cells.shadow)


def string_voltage(string: String, current: float) -> tuple[float, float]:
    """The voltage of a string at a current, and its slope."""
    cells, breakdown = string.cells, string.cells.breakdown
    in_sun = cell_voltage(dimmed(cells.sunlit, 1.0), breakdown, current)
    in_shadow = cell_voltage(dimmed(cells.sunlit, cells.shadow), breakdown, current)
    voltage = slope = 0.0
    for index in range(len(string.counts)):
        lit, dark, edge, light = _parts(cells, string.shares[index])
        at_edge = (0.0, 0.0)
        if edge:
            at_edge = cell_voltage(dimmed(cells.sunlit, light), breakdown, current)
        group = lit * in_sun[0] + dark * in_shadow[0] + edge * at_edge[0]
        count = string.counts[index]
        voltage += count * max(group, -string.bypass_drop)
        if group > -string.bypass_drop:
            slope += count * (lit * in_sun[1] + dark * in_shadow[1] + edge * at_edge[1])
    return voltage, slope


def string_current(
    string: String, voltage: float, guess: float, high: float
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


def string_flows(string: String, current: float) -> tuple[float, float]:
    """The power of all sources, and the heat in all cells and bypass diodes, in W."""
    cells, source, heat = string.cells, 0.0, 0.0
    for index in range(len(string.counts)):
        count, shares = string.counts[index], string.shares[index : index + 1]
        if count == 0:
            continue
        # Without its diode, to find the current at which the cells leave the rest to it.
        bare = String(cells, math.inf, string.counts[index : index + 1], shares)
        through, clamp = current, -count * string.bypass_drop
        if string_voltage(bare, current)[0] < clamp:
            through = string_current(bare, clamp, current / 2, current)[0]
        heat += count * string.bypass_drop * (current - through)
        lit, dark, edge, at_edge = _parts(cells, shares[0])
        for number, light in ((lit, 1.0), (dark, cells.shadow), (edge, at_edge)):
            if number:
                made, lost = _cell_flows(dimmed(cells.sunlit, light), cells.breakdown, through)
                source += count * number * made
                heat += count * number * lost
    return source, heat


def _cell_flows(cell: Circuit, breakdown: Breakdown, current: float) -> tuple[float, float]:
    drop = current * cell.series_resistance
    junction = cell_voltage(cell, breakdown, current)[0] + drop
    if junction >= 0:
        return cell.photocurrent * junction, leakage(cell, junction) * junction + drop * current
    passed = cell.photocurrent + reverse_current(cell, breakdown, junction)[0]
    return 0.0, drop * current - junction * passed
