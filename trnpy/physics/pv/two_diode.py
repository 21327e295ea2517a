"""The two-diode model of a photovoltaic module, with ideality factors of 1 and 2.

Equations are those of Eicker, Solar Technologies for Buildings, section 5.7.2.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.constants import KELVIN
from trnpy.physics.pv.modules import STANDARD_IRRADIANCE, STANDARD_TEMP
from trnpy.physics.pv.single_diode import BOLTZMANN_EV

_LAST_STEP: Final = 1e-12  # of the thermal voltage
_MOST_ITERATIONS: Final = 100


class TwoDiodeCircuit(NamedTuple):
    """A source of current in parallel with two diodes and a shunt, behind a series resistance."""

    photocurrent: float  # A
    diffusion: float  # A; the saturation current of the first diode
    recombination: float  # A; that of the second
    thermal_voltage: float  # V; kT/q times the cells in series
    series_resistance: float  # ohm
    shunt_conductance: float  # 1/ohm


def translate_two_diode(
    standard: TwoDiodeCircuit, alpha: float, band_gap: float, irradiance: float, temp_cell: float
) -> TwoDiodeCircuit:
    """Away from standard conditions (5.7, 5.8, 5.13). `alpha` is in 1/K and `band_gap` in eV."""
    kelvin, reference = temp_cell + KELVIN, STANDARD_TEMP + KELVIN
    ratio, suns = kelvin / reference, irradiance / STANDARD_IRRADIANCE
    activation = math.exp(band_gap / (2 * BOLTZMANN_EV) * (1 / reference - 1 / kelvin))
    return TwoDiodeCircuit(
        standard.photocurrent * suns * (1 + alpha * (temp_cell - STANDARD_TEMP)),
        standard.diffusion * ratio**3 * activation**2,
        standard.recombination * ratio**2.5 * activation,
        standard.thermal_voltage * ratio,
        standard.series_resistance,
        standard.shunt_conductance,
    )


def _dark_current(circuit: TwoDiodeCircuit, junction: float) -> tuple[float, float, float]:
    """The current through the diodes and the shunt (5.6), with its first two derivatives."""
    thermal = circuit.thermal_voltage
    rise = math.expm1(junction / (2 * thermal))
    first, second = circuit.diffusion * (rise + 1) ** 2, circuit.recombination * (rise + 1)
    diodes = rise * (circuit.diffusion * (rise + 2) + circuit.recombination)
    return (
        diodes + circuit.shunt_conductance * junction,
        (first + second / 2) / thermal + circuit.shunt_conductance,
        (first + second / 4) / thermal**2,
    )


def two_diode_open_circuit_voltage(circuit: TwoDiodeCircuit) -> float:
    """Newton's method falls to it from the voltage that the first diode alone would give."""
    voltage = circuit.thermal_voltage * math.log1p(circuit.photocurrent / circuit.diffusion)
    for _ in range(_MOST_ITERATIONS):
        leak, slope, _bend = _dark_current(circuit, voltage)
        step = (leak - circuit.photocurrent) / slope
        voltage -= step
        if abs(step) <= _LAST_STEP * voltage:
            break
    return voltage


def two_diode_current(circuit: TwoDiodeCircuit, voltage: float, v_open: float) -> float:
    """The current at a voltage of at least 0, and none from `v_open` up."""
    if voltage >= v_open:
        return 0.0
    light, series = circuit.photocurrent, circuit.series_resistance
    junction, current = min(voltage + series * light, v_open), 0.0
    for _ in range(_MOST_ITERATIONS):
        leak, slope, _bend = _dark_current(circuit, junction)
        step = (junction - voltage - series * (light - leak)) / (1 + series * slope)
        junction, current = junction - step, light - leak + slope * step
        if abs(step) <= _LAST_STEP * circuit.thermal_voltage:
            break
    return max(current, 0.0)


def two_diode_max_power_voltage(circuit: TwoDiodeCircuit, v_open: float) -> float:
    """The voltage of the greatest power (5.25), by Newton's method inside a bracket."""
    thermal, series = circuit.thermal_voltage, circuit.series_resistance
    low, high, voltage = 0.0, v_open, 0.0
    junction = v_open - thermal * math.log1p(v_open / thermal)
    for _ in range(_MOST_ITERATIONS):
        leak, slope, bend = _dark_current(circuit, junction)
        current, divisor = circuit.photocurrent - leak, 1 + 2 * series * slope
        voltage = junction - series * current
        excess = current - junction * slope / divisor
        step = excess / (slope + (slope + junction * bend / divisor) / divisor)
        if abs(step) <= _LAST_STEP * thermal:
            break
        low, high = (junction, high) if excess > 0 else (low, junction)
        junction = junction + step if low < junction + step < high else (low + high) / 2
    return max(voltage, 0.0)


def two_diode_power_flows(
    circuit: TwoDiodeCircuit, voltage: float, current: float
) -> tuple[float, float]:
    """The power of the source, and the heat in the diodes and both resistances, in W."""
    drop = current * circuit.series_resistance
    junction = voltage + drop
    heat = _dark_current(circuit, junction)[0] * junction + drop * current
    return circuit.photocurrent * junction, heat
