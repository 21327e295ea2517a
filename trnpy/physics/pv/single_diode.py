"""The single-diode model of a photovoltaic module.

Equations are those of Duffie and Beckman, Solar Engineering of Thermal Processes, section 23.2.
"""

import math
from typing import Final, NamedTuple

from trnpy.physics.constants import KELVIN
from trnpy.physics.pv.modules import STANDARD_IRRADIANCE, STANDARD_TEMP

BOLTZMANN_EV: Final = 8.617333262e-5  # eV/K
# Silicon's. The CEC list was fitted with these for every technology, so they suit all of it.
_BAND_GAP: Final = 1.121  # eV
_BAND_GAP_DROP: Final = 0.0002677  # 1/K
_TOLERANCE: Final = 1e-13
_LAST_STEP: Final = 1e-8  # Newton's method leaves an error of about its square
_MOST_ITERATIONS: Final = 100


class SingleDiodeCircuit(NamedTuple):
    """A source of current in parallel with a diode and a shunt, behind a series resistance."""

    photocurrent: float  # A
    saturation_current: float  # A
    thermal_voltage: float  # V; kT/q times the ideality factor and the cells in series
    series_resistance: float  # ohm
    shunt_conductance: float  # 1/ohm, which stays finite in the dark


def translate_single_diode(
    standard: SingleDiodeCircuit, alpha: float, irradiance: float, temp_cell: float
) -> SingleDiodeCircuit:
    """The circuit away from standard conditions (23.2.8-12). `alpha` is in A/K."""
    suns, rise = irradiance / STANDARD_IRRADIANCE, temp_cell - STANDARD_TEMP
    kelvin, reference = temp_cell + KELVIN, STANDARD_TEMP + KELVIN
    gap = _BAND_GAP * (1 - _BAND_GAP_DROP * rise)
    activation = math.exp((_BAND_GAP / reference - gap / kelvin) / BOLTZMANN_EV)
    return SingleDiodeCircuit(
        suns * (standard.photocurrent + alpha * rise),
        standard.saturation_current * (kelvin / reference) ** 3 * activation,
        standard.thermal_voltage * kelvin / reference,
        standard.series_resistance,
        standard.shunt_conductance * suns,
    )


class TemperatureCoefficients(NamedTuple):
    """How a module at 1000 W/m2 changes with the temperature of its cells."""

    photocurrent: float  # A/K
    v_oc: float  # V, at 25 degC
    voltage: float  # V/K, of that
    ideality: float  # 1/K, relative


def translate_by_coefficients(
    standard: SingleDiodeCircuit,
    drift: TemperatureCoefficients,
    irradiance: float,
    temp_cell: float,
) -> SingleDiodeCircuit:
    """Translate with the saturation current that gives the open-circuit voltage (23.2.4).

    That voltage is linear in the temperature, and so is the ideality factor, as in the PVsyst
    model of pvlib. So the coefficients of voltage and of power can both be met.
    """
    suns, rise = irradiance / STANDARD_IRRADIANCE, temp_cell - STANDARD_TEMP
    light = standard.photocurrent + drift.photocurrent * rise
    # The limits only keep the circuit physical at temperatures that no module survives.
    ideality = min(max(1 + drift.ideality * rise, 0.5), 2.0)
    thermal = standard.thermal_voltage * ideality * (temp_cell + KELVIN) / (STANDARD_TEMP + KELVIN)
    v_open = max(drift.v_oc + drift.voltage * rise, 1e-3 * drift.v_oc)
    diode = max(light - standard.shunt_conductance * v_open, 1e-3 * light)
    return SingleDiodeCircuit(
        suns * light,
        diode / math.expm1(v_open / thermal),
        thermal,
        standard.series_resistance,
        standard.shunt_conductance * suns,
    )


def dark_current(circuit: SingleDiodeCircuit, junction: float) -> float:
    """The current through the diode and the shunt at a voltage across them (23.2.1)."""
    diode = circuit.saturation_current * math.expm1(junction / circuit.thermal_voltage)
    return diode + circuit.shunt_conductance * junction


def ideal_open_circuit_voltage(circuit: SingleDiodeCircuit) -> float:
    """The open-circuit voltage without the shunt, which no operating point exceeds."""
    return circuit.thermal_voltage * math.log1p(circuit.photocurrent / circuit.saturation_current)


def single_diode_open_circuit_voltage(circuit: SingleDiodeCircuit) -> float:
    """The voltage at no current (23.2.4). Newton's method falls to it from above."""
    if circuit.photocurrent <= 0:
        return 0.0
    voltage = ideal_open_circuit_voltage(circuit)
    for _ in range(_MOST_ITERATIONS):
        leak = dark_current(circuit, voltage)
        step = (leak - circuit.photocurrent) / dark_conductance(circuit, voltage, leak)
        voltage -= step
        if abs(step) <= _LAST_STEP * voltage:
            break
    return voltage


def single_diode_current(circuit: SingleDiodeCircuit, voltage: float) -> float:
    """The current at a voltage from 0 to that of the open circuit (23.2.1)."""
    if circuit.photocurrent <= 0:
        return 0.0
    light, series = circuit.photocurrent, circuit.series_resistance
    junction, current = min(voltage + series * light, ideal_open_circuit_voltage(circuit)), 0.0
    for _ in range(_MOST_ITERATIONS):
        leak = dark_current(circuit, junction)
        conductance = dark_conductance(circuit, junction, leak)
        step = (junction - voltage - series * (light - leak)) / (1 + series * conductance)
        junction, current = junction - step, light - leak + conductance * step
        if abs(step) <= _LAST_STEP * circuit.thermal_voltage:
            break
    return current


def dark_conductance(circuit: SingleDiodeCircuit, junction: float, leak: float) -> float:
    """The slope of `dark_current`, from its value."""
    diode = leak - circuit.shunt_conductance * junction + circuit.saturation_current
    return diode / circuit.thermal_voltage + circuit.shunt_conductance


def single_diode_max_power_point(circuit: SingleDiodeCircuit) -> tuple[float, float]:
    """The voltage and current of the greatest power (23.2.13-14).

    Both equations give the current explicitly from the junction voltage, so Newton's method,
    kept inside a bracket, has one unknown. The current returned is that of 23.2.13: it obeys
    Kirchhoff's law only if the solution is right, which lets an energy balance check it.
    """
    if circuit.photocurrent <= 0:
        return 0.0, 0.0
    thermal, series = circuit.thermal_voltage, circuit.series_resistance
    low, high = 0.0, ideal_open_circuit_voltage(circuit)
    junction = high - thermal * math.log1p(high / thermal)  # close, for an ideal diode
    current = 0.0
    for _ in range(_MOST_ITERATIONS):
        diode = circuit.saturation_current * math.exp(junction / thermal) / thermal
        conductance = diode + circuit.shunt_conductance
        divisor = 1 + 2 * series * conductance
        current = junction * conductance / divisor
        excess = circuit.photocurrent - dark_current(circuit, junction) - current
        if abs(excess) <= _TOLERANCE * circuit.photocurrent:
            break
        low, high = (junction, high) if excess > 0 else (low, junction)
        slope = conductance + (conductance + junction * diode / thermal / divisor) / divisor
        junction += excess / slope
        if not low < junction < high:
            junction = (low + high) / 2
    return junction - current * series, current


def single_diode_power_flows(
    circuit: SingleDiodeCircuit, voltage: float, current: float
) -> tuple[float, float]:
    """The power of the source, and the heat in the diode and both resistances, in W."""
    drop = current * circuit.series_resistance
    junction = voltage + drop
    return circuit.photocurrent * junction, dark_current(
        circuit, junction
    ) * junction + drop * current
