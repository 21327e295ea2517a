"""The single-diode model of a photovoltaic module.

Equation numbers are those of Duffie, Beckman and Blair. The
junction voltage is the voltage across the diode and the shunt, V + I * R_s.
"""

import math
from typing import Final, NamedTuple

from trnpy.numerics import find_root
from trnpy.physics.constants import KELVIN
from trnpy.physics.pv.modules import STANDARD_IRRADIANCE, STANDARD_TEMP

# Boltzmann constant [eV/K]
BOLTZMANN_EV: Final = 8.617333262e-5
# The relative size of the last Newton step. That step is still taken, and it leaves an error of
# about its square, so the results are smooth to rounding, as an algebraic loop needs them.
NEWTON_TOLERANCE: Final = 1e-8
# These are silicon's values. The CEC list was fitted with them for every technology.
_BAND_GAP: Final = 1.121  # eV
_BAND_GAP_COEFFICIENT: Final = 0.0002677  # 1/K, relative fall with temperature


class SingleDiodeCircuit(NamedTuple):
    """A current source in parallel with a diode and a shunt, behind a series resistance.

    Attributes:
        photocurrent: Light-generated current, I_L [A].
        saturation_current: Reverse saturation current of the diode, I_0 [A].
        thermal_voltage: kT/q times the ideality factor and the number of cells in series [V].
        series_resistance: Series resistance, R_s [ohm].
        shunt_conductance: Inverse of the shunt resistance, which stays finite in the dark [1/ohm].
    """

    photocurrent: float
    saturation_current: float
    thermal_voltage: float
    series_resistance: float
    shunt_conductance: float


class TemperatureCoefficients(NamedTuple):
    """The change of a module at 1000 W/m2 with the temperature of its cells.

    Attributes:
        photocurrent: Temperature coefficient of the photocurrent [A/K].
        v_oc: Open-circuit voltage at 25 degC [V].
        voltage: Temperature coefficient of the open-circuit voltage [V/K].
        ideality: Relative temperature coefficient of the ideality factor [1/K].
    """

    photocurrent: float
    v_oc: float
    voltage: float
    ideality: float


def translate_single_diode(
    standard: SingleDiodeCircuit, alpha_sc: float, irradiance: float, temp_cell: float
) -> SingleDiodeCircuit:
    """Translate a single-diode circuit from standard test conditions to operating conditions.

    The saturation current follows the band gap of silicon, as the CEC list assumes.

    Args:
        standard: Circuit at 1000 W/m2 and 25 degC.
        alpha_sc: Temperature coefficient of the photocurrent [A/K].
        irradiance: Effective irradiance [W/m2].
        temp_cell: Cell temperature [degC].

    Returns:
        The circuit at that irradiance and temperature.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 23.2.8 to 23.2.12.
    """
    suns, temp_rise = irradiance / STANDARD_IRRADIANCE, temp_cell - STANDARD_TEMP
    kelvin, reference = temp_cell + KELVIN, STANDARD_TEMP + KELVIN
    band_gap = _BAND_GAP * (1 - _BAND_GAP_COEFFICIENT * temp_rise)
    activation = math.exp((_BAND_GAP / reference - band_gap / kelvin) / BOLTZMANN_EV)
    return SingleDiodeCircuit(
        suns * (standard.photocurrent + alpha_sc * temp_rise),
        standard.saturation_current * (kelvin / reference) ** 3 * activation,
        standard.thermal_voltage * kelvin / reference,
        standard.series_resistance,
        standard.shunt_conductance * suns,
    )


def translate_by_coefficients(
    standard: SingleDiodeCircuit,
    temp_coefficients: TemperatureCoefficients,
    irradiance: float,
    temp_cell: float,
) -> SingleDiodeCircuit:
    """Translate a single-diode circuit so that it keeps a data sheet's temperature coefficients.

    The open-circuit voltage and the ideality factor are both linear in the temperature, so the
    coefficients of voltage and of power can both be met. The saturation current is the one that
    gives this voltage. The rest is as in `translate_single_diode`.

    Args:
        standard: Circuit at 1000 W/m2 and 25 degC.
        temp_coefficients: Temperature coefficients, as from `fit_temperature_coefficients`.
        irradiance: Effective irradiance [W/m2].
        temp_cell: Cell temperature [degC].

    Returns:
        The circuit at that irradiance and temperature.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 23.2.4. The linear ideality factor is that of the PVsyst model in
        pvlib.
    """
    suns, temp_rise = irradiance / STANDARD_IRRADIANCE, temp_cell - STANDARD_TEMP
    photocurrent = standard.photocurrent + temp_coefficients.photocurrent * temp_rise
    # The limits only keep the circuit physical at temperatures that no module survives.
    ideality = min(max(1 + temp_coefficients.ideality * temp_rise, 0.5), 2.0)
    thermal = standard.thermal_voltage * ideality * (temp_cell + KELVIN) / (STANDARD_TEMP + KELVIN)
    v_oc = max(
        temp_coefficients.v_oc + temp_coefficients.voltage * temp_rise,
        1e-3 * temp_coefficients.v_oc,
    )
    diode_current = max(photocurrent - standard.shunt_conductance * v_oc, 1e-3 * photocurrent)
    return SingleDiodeCircuit(
        suns * photocurrent,
        diode_current / math.expm1(v_oc / thermal),
        thermal,
        standard.series_resistance,
        standard.shunt_conductance * suns,
    )


def dark_current(circuit: SingleDiodeCircuit, v_junction: float) -> float:
    """Return the current through the diode and the shunt at a junction voltage (23.2.1)."""
    diode = circuit.saturation_current * math.expm1(v_junction / circuit.thermal_voltage)
    return diode + circuit.shunt_conductance * v_junction


def dark_conductance(circuit: SingleDiodeCircuit, v_junction: float, current: float) -> float:
    """Return the slope of `dark_current` at a junction voltage, given its value there."""
    diode = current - circuit.shunt_conductance * v_junction + circuit.saturation_current
    return diode / circuit.thermal_voltage + circuit.shunt_conductance


def ideal_open_circuit_voltage(circuit: SingleDiodeCircuit) -> float:
    """Return the open-circuit voltage that a single-diode circuit would have without its shunt.

    No operating point has a higher junction voltage.

    Args:
        circuit: Circuit of a cell or a module.

    Returns:
        Voltage [V].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 23.2.4 with no shunt.
    """
    return circuit.thermal_voltage * math.log1p(circuit.photocurrent / circuit.saturation_current)


def single_diode_open_circuit_voltage(circuit: SingleDiodeCircuit) -> float:
    """Return the voltage of a single-diode circuit at zero current.

    Args:
        circuit: Circuit of a cell or a module.

    Returns:
        Open-circuit voltage, which is 0 in the dark [V].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 23.2.4.
    """
    if circuit.photocurrent <= 0:
        return 0.0
    # The diode alone, or the shunt alone, would take the photocurrent at a higher voltage.
    high, shunt = ideal_open_circuit_voltage(circuit), circuit.shunt_conductance
    if shunt * high > circuit.photocurrent:
        high = guess = circuit.photocurrent / shunt
    else:
        # The diode's current is known there, so a step of Halley's method needs no exponential.
        thermal = circuit.thermal_voltage
        diode = (circuit.photocurrent + circuit.saturation_current) / thermal
        step = shunt * high / (diode + shunt)
        guess = high - step / (1 - step * diode / (2 * thermal * (diode + shunt)))
    tolerance = NEWTON_TOLERANCE * high
    return find_root(_v_oc_residual, 0.0, high, (circuit,), guess, tolerance, _v_oc_slope)


def _v_oc_residual(v_junction: float, circuit: SingleDiodeCircuit) -> float:
    return dark_current(circuit, v_junction) - circuit.photocurrent


def _v_oc_slope(v_junction: float, circuit: SingleDiodeCircuit) -> float:
    return dark_conductance(circuit, v_junction, dark_current(circuit, v_junction))


def single_diode_current(circuit: SingleDiodeCircuit, voltage: float) -> float:
    """Return the current of a single-diode circuit at a voltage.

    Args:
        circuit: Circuit of a cell or a module.
        voltage: Terminal voltage, from 0 to the open-circuit voltage [V].

    Returns:
        Current, which is 0 in the dark [A].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equation 23.2.1.
    """
    photocurrent, resistance = circuit.photocurrent, circuit.series_resistance
    if photocurrent <= 0:
        return 0.0
    if resistance == 0:
        return photocurrent - dark_current(circuit, voltage)
    # The bounds also hold at a negative voltage, and beyond the open circuit.
    low = -abs(voltage) / resistance
    high = photocurrent + circuit.saturation_current - circuit.shunt_conductance * min(voltage, 0.0)
    guess = min(photocurrent, (ideal_open_circuit_voltage(circuit) - voltage) / resistance)
    tolerance = NEWTON_TOLERANCE * circuit.thermal_voltage / resistance
    args = (circuit, voltage)
    return find_root(_current_residual, low, high, args, guess, tolerance, _current_slope)


def _current_residual(current: float, circuit: SingleDiodeCircuit, voltage: float) -> float:
    return current + _v_oc_residual(voltage + current * circuit.series_resistance, circuit)


def _current_slope(current: float, circuit: SingleDiodeCircuit, voltage: float) -> float:
    resistance = circuit.series_resistance
    return 1 + resistance * _v_oc_slope(voltage + current * resistance, circuit)


def single_diode_max_power_point(circuit: SingleDiodeCircuit) -> tuple[float, float]:
    """Return the maximum power point of a single-diode circuit.

    The current comes from the condition of maximum power, not from the circuit's own equation. It
    obeys Kirchhoff's law only if the solution is right, so an energy balance checks the solution.

    Args:
        circuit: Circuit of a cell or a module.

    Returns:
        The voltage [V] and the current [A]. Both are 0 in the dark.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 23.2.13 and 23.2.14.
    """
    if circuit.photocurrent <= 0:
        return 0.0, 0.0
    # Both equations give the current from the junction voltage, which is thus the only unknown.
    thermal, high = circuit.thermal_voltage, ideal_open_circuit_voltage(circuit)
    guess = high - thermal * math.log1p(high / thermal)  # close to the root for an ideal diode
    tolerance = NEWTON_TOLERANCE * min(high, thermal)
    v_junction = find_root(_mpp_residual, 0.0, high, (circuit,), guess, tolerance, _mpp_slope)
    current = _mpp_current(v_junction, circuit)
    return v_junction - current * circuit.series_resistance, current


def _mpp_current(v_junction: float, circuit: SingleDiodeCircuit) -> float:
    """Return the current at which the power would have its maximum at this junction voltage."""
    conductance = _v_oc_slope(v_junction, circuit)
    return v_junction * conductance / (1 + 2 * circuit.series_resistance * conductance)


def _mpp_residual(v_junction: float, circuit: SingleDiodeCircuit) -> float:
    return _v_oc_residual(v_junction, circuit) + _mpp_current(v_junction, circuit)


def _mpp_slope(v_junction: float, circuit: SingleDiodeCircuit) -> float:
    conductance = _v_oc_slope(v_junction, circuit)
    curvature = (conductance - circuit.shunt_conductance) / circuit.thermal_voltage
    divisor = 1 + 2 * circuit.series_resistance * conductance
    return conductance + (conductance + v_junction * curvature / divisor) / divisor


def single_diode_power_flows(
    circuit: SingleDiodeCircuit, voltage: float, current: float
) -> tuple[float, float]:
    """Return the terms of the energy balance of a single-diode circuit at an operating point.

    Args:
        circuit: Circuit of a cell or a module.
        voltage: Terminal voltage [V].
        current: Terminal current [A].

    Returns:
        The power of the current source [W], and the heat in the diode and both resistances [W].

    Source:
        Definition, for the circuit of Duffie, Beckman and Blair, Solar Engineering of Thermal
        Processes, Photovoltaics and Wind, 5th edition, equation 23.2.1.
    """
    drop = current * circuit.series_resistance
    v_junction = voltage + drop
    heat = dark_current(circuit, v_junction) * v_junction + drop * current
    return circuit.photocurrent * v_junction, heat
