"""Unequally lit strings in parallel, whose power may have several peaks over the voltage.

Currents add at equal voltage (Eicker, Solar Technologies for Buildings, section 5.7.3). No string
takes current backwards.
"""

from typing import Final, NamedTuple

from trnpy.numerics import find_root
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

_COARSE_STEPS: Final = 8  # from the short circuit to the open circuit
_MIN_STEP: Final = 1e-3  # relative to the voltage; also the most power that a step can hide
_PEAK_TOLERANCE: Final = 1e-7  # relative, on the voltage; the power's error is about its square


class UniformStrings(NamedTuple):
    """Evenly lit strings, each of which is one single-diode circuit.

    Attributes:
        share: Fraction of all strings that are of this kind [-].
        circuit: Circuit of one whole string.
        v_open: Open-circuit voltage, or 0 if there are no such strings [V].
    """

    share: float
    circuit: SingleDiodeCircuit
    v_open: float


class ShadedArray(NamedTuple):
    """Parallel strings that are partly shaded, unshaded or fully shaded.

    Make one with `build_shaded_array`.

    Attributes:
        share: Fraction of all strings that are partly shaded [-].
        string: One partly shaded string.
        v_open: Open-circuit voltage of a partly shaded string [V].
        sunlit: The unshaded strings.
        dark: The fully shaded strings.
    """

    share: float
    string: ShadedString
    v_open: float
    sunlit: UniformStrings
    dark: UniformStrings


class OperatingPoint(NamedTuple):
    """A point on the current-voltage curve of a `ShadedArray`.

    Attributes:
        voltage: Voltage of the strings [V].
        current: Mean current of all strings [A].
        rise: Derivative of the mean power with respect to the voltage [W/V].
        shaded_current: Current of a partly shaded string [A].
        shaded_slope: Derivative of that current with respect to the voltage [A/V].
    """

    voltage: float
    current: float
    rise: float
    shaded_current: float
    shaded_slope: float


def build_shaded_array(
    string: ShadedString, sunlit_fraction: float, shaded_fraction: float
) -> ShadedArray:
    """Put partly shaded strings in parallel with evenly lit strings of the same cells.

    Args:
        string: One partly shaded string. It stands for all that are not evenly lit.
        sunlit_fraction: Fraction of the strings that are unshaded [-].
        shaded_fraction: Fraction of the strings that are fully shaded [-].

    Returns:
        The array.

    Source:
        Eicker, Solar Technologies for Buildings, section 5.7.3.
    """
    return ShadedArray(
        1 - sunlit_fraction - shaded_fraction,
        string,
        string_voltage(string, 0.0)[0],
        _uniform_strings(string, sunlit_fraction, 1.0),
        _uniform_strings(string, shaded_fraction, string.cells.shadow),
    )


def _uniform_strings(string: ShadedString, fraction: float, light: float) -> UniformStrings:
    cell = shaded_cell(string.cells.sunlit, light)
    cell_count = string.cells.in_group * string.counts.sum()
    circuit = SingleDiodeCircuit(
        cell.photocurrent,
        cell.saturation_current,
        cell.thermal_voltage * cell_count,
        cell.series_resistance * cell_count,
        cell.shunt_conductance / cell_count,
    )
    v_oc = single_diode_open_circuit_voltage(circuit) if fraction > 0 else 0.0
    return UniformStrings(fraction, circuit, v_oc)


def shaded_open_circuit_voltage(array: ShadedArray) -> float:
    """Return the open-circuit voltage of a shaded array, which is that of its best-lit string.

    Args:
        array: The array, from `build_shaded_array`.

    Returns:
        Open-circuit voltage [V].

    Source:
        Definition, for parallel strings of which none takes current backwards.
    """
    return max(array.v_open, array.sunlit.v_open, array.dark.v_open)


def _uniform_current(strings: UniformStrings, voltage: float) -> tuple[float, float]:
    """Return the current of an evenly lit string at a voltage, and its derivative dI/dV."""
    if voltage >= strings.v_open:
        return 0.0, 0.0
    circuit, resistance = strings.circuit, strings.circuit.series_resistance
    current = single_diode_current(circuit, voltage)
    v_junction = voltage + current * resistance
    conductance = dark_conductance(circuit, v_junction, circuit.photocurrent - current)
    return current, -conductance / (1 + resistance * conductance)


def _solve_point(array: ShadedArray, voltage: float, guess: float, high: float) -> OperatingPoint:
    """Find the point at a voltage, given a guess and a bound for a shaded string's current."""
    shaded_current = shaded_slope = 0.0
    if voltage < array.v_open:
        shaded_current, resistance = string_current(array.string, voltage, guess, high)
        shaded_slope = 1 / resistance if resistance < 0 else 0.0
    current, slope = array.share * shaded_current, array.share * shaded_slope
    for strings in (array.sunlit, array.dark):
        uniform_current, uniform_slope = _uniform_current(strings, voltage)
        current += strings.share * uniform_current
        slope += strings.share * uniform_slope
    return OperatingPoint(voltage, current, current + voltage * slope, shaded_current, shaded_slope)


def shaded_operating_point(array: ShadedArray, voltage: float) -> OperatingPoint:
    """Return the operating point of a shaded array at a voltage.

    Args:
        array: The array, from `build_shaded_array`.
        voltage: Voltage of the strings, at least 0 [V].

    Returns:
        A named tuple with the `voltage` [V] and the mean `current` of all strings [A].

    Source:
        Eicker, Solar Technologies for Buildings, sections 5.7.3 and 5.8.
    """
    photocurrent = array.string.cells.sunlit.photocurrent
    return _solve_point(array, voltage, photocurrent, photocurrent)


def _next_point(array: ShadedArray, previous: OperatingPoint, voltage: float) -> OperatingPoint:
    """Find the point at a higher voltage, starting on the tangent at the previous point."""
    guess = previous.shaded_current + previous.shaded_slope * (voltage - previous.voltage)
    return _solve_point(array, voltage, guess, previous.shaded_current)


def _power(point: OperatingPoint) -> float:
    return point.voltage * point.current


def shaded_max_power_point(array: ShadedArray, short_circuit: OperatingPoint) -> OperatingPoint:
    """Return the global maximum power point of a shaded array.

    At worst, the result is another peak whose power is within 0.1 % of the highest.

    Args:
        array: The array, from `build_shaded_array`.
        short_circuit: The point at 0 V, from `shaded_operating_point`.

    Returns:
        A named tuple with the `voltage` [V] and the mean `current` of all strings [A].

    Source:
        Definition, on the curve of Eicker, Solar Technologies for Buildings, section 5.7.3.
    """
    # A coarse scan gives the fine one a power to beat, so that it can skip most of the curve.
    best = short_circuit
    for step in (shaded_open_circuit_voltage(array) / _COARSE_STEPS, 0.0):
        best = _scan(array, short_circuit, best, step)
    return best


def _scan(
    array: ShadedArray, point: OperatingPoint, best: OperatingPoint, step: float
) -> OperatingPoint:
    """Scan the curve upwards from `point`, by at least `step`, for more power than `best` has.

    The current only falls as the voltage rises. So from any point the scan can skip to the
    voltage at which that point's current would beat the best power so far.
    """
    v_oc = shaded_open_circuit_voltage(array)
    while point.current * v_oc > _power(best) and point.voltage < v_oc:
        min_voltage = point.voltage + max(step, _MIN_STEP * point.voltage, _PEAK_TOLERANCE * v_oc)
        voltage = min(max(min_voltage, _power(best) / point.current), v_oc)
        following = _next_point(array, point, voltage)
        if _power(following) > _power(best):
            best = following
        if point.rise > 0 >= following.rise and point.current * voltage >= _power(best):
            peak = _peak_between(array, point, following)
            if _power(peak) > _power(best):
                best = peak
        point = following
    return best


def _peak_between(
    array: ShadedArray, left: OperatingPoint, right: OperatingPoint
) -> OperatingPoint:
    """Find the peak between a point at which the power rises and one at which it does not."""
    args, tolerance = (array, left, right), _PEAK_TOLERANCE * right.voltage
    voltage = find_root(_power_slope, left.voltage, right.voltage, args, tolerance=tolerance)
    return _next_point(array, left, voltage)


def _power_slope(
    voltage: float, array: ShadedArray, left: OperatingPoint, right: OperatingPoint
) -> float:
    if voltage == left.voltage:
        return left.rise
    point = right if voltage == right.voltage else _next_point(array, left, voltage)
    # From the open circuit up the slope is 0, which must not pass for a peak.
    return point.rise if point.current > 0 else -left.rise


def shaded_power_flows(array: ShadedArray, point: OperatingPoint) -> tuple[float, float]:
    """Return the terms of the energy balance of a shaded array, as means for one string.

    Args:
        array: The array, from `build_shaded_array`.
        point: Operating point, from `shaded_operating_point` or `shaded_max_power_point`.

    Returns:
        The power of the current sources [W], and the heat in the cells and bypass diodes [W].

    Source:
        Definition, for the circuits of Eicker, Solar Technologies for Buildings, section 5.8.
    """
    string_power, string_heat = string_power_flows(array.string, point.shaded_current)
    generated, heat = array.share * string_power, array.share * string_heat
    for strings in (array.sunlit, array.dark):
        voltage = min(point.voltage, strings.v_open)
        current = _uniform_current(strings, voltage)[0]
        string_power, string_heat = single_diode_power_flows(strings.circuit, voltage, current)
        generated += strings.share * string_power
        heat += strings.share * string_heat
    return generated, heat
