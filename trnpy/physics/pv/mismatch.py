"""Unequally lit strings in parallel, whose power may have several peaks over the voltage.

Currents add at equal voltage (Eicker, Solar Technologies for Buildings, section 5.7.3). No string
takes current backwards.
"""

from typing import Final, NamedTuple

from trnpy.physics.pv.bypass import (
    ShadedString,
    shaded_cell,
    string_current,
    string_power_flows,
    string_voltage,
)
from trnpy.physics.pv.single_diode import (
    SingleDiodeCircuit,
    dark_conductance,
    single_diode_current,
    single_diode_open_circuit_voltage,
    single_diode_power_flows,
)

_ROUGH_STEPS: Final = 8  # from no voltage to the open circuit
_FINEST: Final = 1e-3  # a step, as a share of its voltage, and so the most power that it can hide
_TOLERANCE: Final = 1e-7  # of a peak's voltage; the error of its power is about the square
_MOST_ITERATIONS: Final = 60


class UniformStrings(NamedTuple):
    """Evenly lit strings, each of them one circuit."""

    share: float  # of all strings
    circuit: SingleDiodeCircuit
    v_open: float


class ShadedArray(NamedTuple):
    """Strings that are partly shaded, wholly in the sun, and wholly in the shadow."""

    share: float  # of the first kind
    string: ShadedString
    v_open: float
    sunlit: UniformStrings
    dark: UniformStrings


class OperatingPoint(NamedTuple):
    """A point on the curve. The current is the mean of all strings."""

    voltage: float
    current: float
    rise: float  # of the power with the voltage
    shaded_current: float  # of a partly shaded string
    shaded_slope: float  # of that current over the voltage


def build_shaded_array(string: ShadedString, sunlit_share: float, dark_share: float) -> ShadedArray:
    """With these shares of evenly lit strings, and the rest like `string`."""
    return ShadedArray(
        1 - sunlit_share - dark_share,
        string,
        string_voltage(string, 0.0)[0],
        _even(string, sunlit_share, 1.0),
        _even(string, dark_share, string.cells.shadow),
    )


def _even(string: ShadedString, share: float, light: float) -> UniformStrings:
    cell, count = (
        shaded_cell(string.cells.sunlit, light),
        string.cells.in_group * string.counts.sum(),
    )
    circuit = SingleDiodeCircuit(
        cell.photocurrent,
        cell.saturation_current,
        cell.thermal_voltage * count,
        cell.series_resistance * count,
        cell.shunt_conductance / count,
    )
    return UniformStrings(
        share, circuit, single_diode_open_circuit_voltage(circuit) if share > 0 else 0.0
    )


def shaded_open_circuit_voltage(array: ShadedArray) -> float:
    """The open-circuit voltage of the best string."""
    return max(array.v_open, array.sunlit.v_open, array.dark.v_open)


def _even_current(strings: UniformStrings, voltage: float) -> tuple[float, float]:
    if voltage >= strings.v_open:
        return 0.0, 0.0
    circuit, series = strings.circuit, strings.circuit.series_resistance
    current = single_diode_current(circuit, voltage)
    inner = dark_conductance(circuit, voltage + current * series, circuit.photocurrent - current)
    return current, -inner / (1 + series * inner)


def _point(array: ShadedArray, voltage: float, guess: float, high: float) -> OperatingPoint:
    shaded = shaded_slope = 0.0
    if voltage < array.v_open:
        shaded, resistance = string_current(array.string, voltage, guess, high)
        shaded_slope = 1 / resistance if resistance < 0 else 0.0
    current, slope = array.share * shaded, array.share * shaded_slope
    for strings in (array.sunlit, array.dark):
        more, steeper = _even_current(strings, voltage)
        current, slope = current + strings.share * more, slope + strings.share * steeper
    return OperatingPoint(voltage, current, current + voltage * slope, shaded, shaded_slope)


def shaded_operating_point(array: ShadedArray, voltage: float) -> OperatingPoint:
    """The point at a voltage of at least 0."""
    most = array.string.cells.sunlit.photocurrent
    return _point(array, voltage, most, most)


def _point_after(array: ShadedArray, before: OperatingPoint, voltage: float) -> OperatingPoint:
    guess = before.shaded_current + before.shaded_slope * (voltage - before.voltage)
    return _point(array, voltage, guess, before.shaded_current)


def _power(point: OperatingPoint) -> float:
    return point.voltage * point.current


def shaded_max_power_point(array: ShadedArray, short_circuit: OperatingPoint) -> OperatingPoint:
    """The point of greatest power, or at worst a peak that is within 0.1 % of it.

    A rough search gives the fine one a power to beat.
    """
    rough = _search(
        array, short_circuit, short_circuit, shaded_open_circuit_voltage(array) / _ROUGH_STEPS
    )
    return _search(array, short_circuit, rough, 0.0)


def _search(
    array: ShadedArray, point: OperatingPoint, best: OperatingPoint, stride: float
) -> OperatingPoint:
    """Up the curve from `point`, by at least `stride` at a time.

    The current only falls as the voltage rises. So from any point the search can leap to the
    voltage at which that point's current would beat the best power so far.
    """
    top = shaded_open_circuit_voltage(array)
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


def _peak_between(
    array: ShadedArray, left: OperatingPoint, right: OperatingPoint
) -> OperatingPoint:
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


def shaded_power_flows(array: ShadedArray, point: OperatingPoint) -> tuple[float, float]:
    """The power of the sources and the heat in a mean string, in W."""
    made, lost = string_power_flows(array.string, point.shaded_current)
    source, heat = array.share * made, array.share * lost
    for strings in (array.sunlit, array.dark):
        voltage = min(point.voltage, strings.v_open)
        made, lost = single_diode_power_flows(
            strings.circuit, voltage, _even_current(strings, voltage)[0]
        )
        source, heat = source + strings.share * made, heat + strings.share * lost
    return source, heat
