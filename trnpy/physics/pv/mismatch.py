"""Unequally lit strings in parallel, whose power may have several peaks over the voltage.

Currents add at equal voltage (Eicker, Solar Technologies for Buildings, section 5.7.3). No string
takes current backwards.
"""

from typing import Final, NamedTuple

from trnpy.physics.pv.bypass import String, dimmed, string_current, string_flows, string_voltage
from trnpy.physics.pv.diode import (
    Circuit,
    current_at,
    leakage_slope,
    open_circuit_voltage,
    power_flows,
)

_ROUGH_STEPS: Final = 8  # from no voltage to the open circuit
_FINEST: Final = 1e-3  # a step, as a share of its voltage, and so the most power that it can hide
_TOLERANCE: Final = 1e-7  # of a peak's voltage; the error of its power is about the square
_MOST_ITERATIONS: Final = 60


class Even(NamedTuple):
    """Evenly lit strings, each of them one circuit."""

    share: float  # of all strings
    circuit: Circuit
    v_open: float


class Generator(NamedTuple):
    """Strings that are partly shaded, wholly in the sun, and wholly in the shadow."""

    share: float  # of the first kind
    string: String
    v_open: float
    sunlit: Even
    dark: Even


class Point(NamedTuple):
    """A point on the curve. The current is the mean of all strings."""

    voltage: float
    current: float
    rise: float  # of the power with the voltage
    shaded_current: float  # of a partly shaded string
    shaded_slope: float  # of that current over the voltage


def generator(string: String, sunlit_share: float, dark_share: float) -> Generator:
    """With these shares of evenly lit strings, and the rest like `string`."""
    return Generator(
        1 - sunlit_share - dark_share,
        string,
        string_voltage(string, 0.0)[0],
        _even(string, sunlit_share, 1.0),
        _even(string, dark_share, string.cells.shadow),
    )


def _even(string: String, share: float, light: float) -> Even:
    cell, count = dimmed(string.cells.sunlit, light), string.cells.in_group * string.counts.sum()
    circuit = Circuit(
        cell.photocurrent,
        cell.saturation_current,
        cell.thermal_voltage * count,
        cell.series_resistance * count,
        cell.shunt_conductance / count,
    )
    return Even(share, circuit, open_circuit_voltage(circuit) if share > 0 else 0.0)


def highest_voltage(array: Generator) -> float:
    """The open-circuit voltage of the best string."""
    return max(array.v_open, array.sunlit.v_open, array.dark.v_open)


def _even_current(strings: Even, voltage: float) -> tuple[float, float]:
    if voltage >= strings.v_open:
        return 0.0, 0.0
    circuit, series = strings.circuit, strings.circuit.series_resistance
    current = current_at(circuit, voltage)
    inner = leakage_slope(circuit, voltage + current * series, circuit.photocurrent - current)
    return current, -inner / (1 + series * inner)


def _point(array: Generator, voltage: float, guess: float, high: float) -> Point:
    shaded = shaded_slope = 0.0
    if voltage < array.v_open:
        shaded, resistance = string_current(array.string, voltage, guess, high)
        shaded_slope = 1 / resistance if resistance < 0 else 0.0
    current, slope = array.share * shaded, array.share * shaded_slope
    for strings in (array.sunlit, array.dark):
        more, steeper = _even_current(strings, voltage)
        current, slope = current + strings.share * more, slope + strings.share * steeper
    return Point(voltage, current, current + voltage * slope, shaded, shaded_slope)


def point_at(array: Generator, voltage: float) -> Point:
    """The point at a voltage of at least 0."""
    most = array.string.cells.sunlit.photocurrent
    return _point(array, voltage, most, most)


def _point_after(array: Generator, before: Point, voltage: float) -> Point:
    guess = before.shaded_current + before.shaded_slope * (voltage - before.voltage)
    return _point(array, voltage, guess, before.shaded_current)


def _power(point: Point) -> float:
    return point.voltage * point.current


def highest_peak(array: Generator, short_circuit: Point) -> Point:
    """The point of greatest power, or at worst a peak that is within 0.1 % of it.

    A rough search gives the fine one a power to beat.
    """
    rough = _search(array, short_circuit, short_circuit, highest_voltage(array) / _ROUGH_STEPS)
    return _search(array, short_circuit, rough, 0.0)


def _search(array: Generator, point: Point, best: Point, stride: float) -> Point:
    """Up the curve from `point`, by at least `stride` at a time.

    The current only falls as the voltage rises. So from any point the search can leap to the
    voltage at which that point's current would beat the best power so far.
    """
    top = highest_voltage(array)
    while point.current * top > _power(best) and point.voltage < top:
        least = point.voltage + max(stride, _FINEST * point.voltage, _TOLERANCE * top)
        voltage = min(max(least, _power(best) / point.current), top)
        after = _point_after(array, point, voltage)
        if _power(after) > _power(best):
            best = after
        if point.rise > 0 >= after.rise and point.current * voltage >= _power(best):
            peak = _peak_between(array, point, after)
            if _power(peak) > _power(best):
                best = peak
        point = after
    return best


def _peak_between(array: Generator, left: Point, right: Point) -> Point:
    """The Illinois method, on the rise of the power."""
    up, down, last = left.rise, right.rise, 0
    for _ in range(_MOST_ITERATIONS):
        span = right.voltage - left.voltage
        if span <= _TOLERANCE * right.voltage:
            break
        share = up / (up - down) if down < 0 else 0.5
        point = _point_after(array, left, left.voltage + share * span)
        if abs(point.rise) < _TOLERANCE * point.current:
            return point
        if point.rise > 0:
            left, up, down, last = point, point.rise, down / 2 if last > 0 else down, 1
        else:
            right, up, down, last = point, up / 2 if last < 0 else up, point.rise, -1
    return left if _power(left) > _power(right) else right


def mean_flows(array: Generator, point: Point) -> tuple[float, float]:
    """The power of the sources and the heat in a mean string, in W."""
    made, lost = string_flows(array.string, point.shaded_current)
    source, heat = array.share * made, array.share * lost
    for strings in (array.sunlit, array.dark):
        voltage = min(point.voltage, strings.v_open)
        made, lost = power_flows(strings.circuit, voltage, _even_current(strings, voltage)[0])
        source, heat = source + strings.share * made, heat + strings.share * lost
    return source, heat
