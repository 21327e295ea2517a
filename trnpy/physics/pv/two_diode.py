"""The two-diode model of a photovoltaic module, with ideality factors of 1 and 2.

Equation numbers are those of Eicker, Solar Technologies for Buildings, section 5.7.2. The junction
voltage is the voltage across the diodes and the shunt, V + I * R_s.
"""

import math
from typing import NamedTuple

from trnpy.numerics import find_root
from trnpy.physics.constants import KELVIN
from trnpy.physics.pv.modules import STANDARD_IRRADIANCE, STANDARD_TEMP
from trnpy.physics.pv.single_diode import BOLTZMANN_EV, NEWTON_TOLERANCE


class TwoDiodeCircuit(NamedTuple):
    """A current source in parallel with two diodes and a shunt, behind a series resistance.

    Attributes:
        photocurrent: Light-generated current, I_L [A].
        diffusion: Saturation current of the diode with ideality factor 1, I_01 [A].
        recombination: Saturation current of the diode with ideality factor 2, I_02 [A].
        thermal_voltage: kT/q times the number of cells in series [V].
        series_resistance: Series resistance, R_s [ohm].
        shunt_conductance: Inverse of the shunt resistance [1/ohm].
    """

    photocurrent: float
    diffusion: float
    recombination: float
    thermal_voltage: float
    series_resistance: float
    shunt_conductance: float


def translate_two_diode(
    standard: TwoDiodeCircuit,
    relative_alpha_sc: float,
    band_gap: float,
    irradiance: float,
    temp_cell: float,
) -> TwoDiodeCircuit:
    """Translate a two-diode circuit from standard test conditions to operating conditions.

    Args:
        standard: Circuit at 1000 W/m2 and 25 degC.
        relative_alpha_sc: Relative temperature coefficient of the photocurrent [1/K].
        band_gap: Band gap of the cells [eV].
        irradiance: Effective irradiance [W/m2].
        temp_cell: Cell temperature [degC].

    Returns:
        The circuit at that irradiance and temperature.

    Source:
        Eicker, Solar Technologies for Buildings, equations 5.7, 5.8 and 5.13.
    """
    kelvin, reference = temp_cell + KELVIN, STANDARD_TEMP + KELVIN
    ratio, suns = kelvin / reference, irradiance / STANDARD_IRRADIANCE
    activation = math.exp(band_gap / (2 * BOLTZMANN_EV) * (1 / reference - 1 / kelvin))
    return TwoDiodeCircuit(
        standard.photocurrent * suns * (1 + relative_alpha_sc * (temp_cell - STANDARD_TEMP)),
        standard.diffusion * ratio**3 * activation**2,
        standard.recombination * ratio**2.5 * activation,
        standard.thermal_voltage * ratio,
        standard.series_resistance,
        standard.shunt_conductance,
    )


def _dark_current(circuit: TwoDiodeCircuit, v_junction: float) -> tuple[float, float, float]:
    """Return the current through the diodes and the shunt (5.6), and its first two derivatives."""
    thermal = circuit.thermal_voltage
    growth = math.expm1(v_junction / (2 * thermal))
    first, second = circuit.diffusion * (growth + 1) ** 2, circuit.recombination * (growth + 1)
    diodes = growth * (circuit.diffusion * (growth + 2) + circuit.recombination)
    return (
        diodes + circuit.shunt_conductance * v_junction,
        (first + second / 2) / thermal + circuit.shunt_conductance,
        (first + second / 4) / thermal**2,
    )


def two_diode_open_circuit_voltage(circuit: TwoDiodeCircuit) -> float:
    """Return the voltage of a two-diode circuit at zero current.

    Args:
        circuit: Circuit of a cell or a module.

    Returns:
        Open-circuit voltage, which is 0 in the dark [V].

    Source:
        Eicker, Solar Technologies for Buildings, equation 5.6.
    """
    if circuit.photocurrent <= 0:
        return 0.0
    # The diodes alone, or the shunt alone, would take the photocurrent at a higher voltage. The
    # current of the diodes is quadratic in the `growth` of `_dark_current`.
    linear = 2 * circuit.diffusion + circuit.recombination
    root = math.sqrt(linear * linear + 4 * circuit.diffusion * circuit.photocurrent)
    high = 2 * circuit.thermal_voltage * math.log1p(2 * circuit.photocurrent / (linear + root))
    if circuit.shunt_conductance * high > circuit.photocurrent:
        high = circuit.photocurrent / circuit.shunt_conductance
    tolerance = NEWTON_TOLERANCE * high
    return find_root(_v_oc_residual, 0.0, high, (circuit,), high, tolerance, _v_oc_slope)


def _v_oc_residual(v_junction: float, circuit: TwoDiodeCircuit) -> float:
    return _dark_current(circuit, v_junction)[0] - circuit.photocurrent


def _v_oc_slope(v_junction: float, circuit: TwoDiodeCircuit) -> float:
    return _dark_current(circuit, v_junction)[1]


def two_diode_current(circuit: TwoDiodeCircuit, voltage: float, v_oc: float) -> float:
    """Return the current of a two-diode circuit at a voltage.

    Args:
        circuit: Circuit of a cell or a module.
        voltage: Terminal voltage, at least 0 [V].
        v_oc: Open-circuit voltage, from `two_diode_open_circuit_voltage` [V].

    Returns:
        Current, which is 0 from `v_oc` up [A].

    Source:
        Eicker, Solar Technologies for Buildings, equation 5.6.
    """
    if voltage >= v_oc:
        return 0.0
    photocurrent, resistance = circuit.photocurrent, circuit.series_resistance
    if resistance == 0:
        return max(-_v_oc_residual(voltage, circuit), 0.0)
    # The bounds also hold at a negative voltage, and where `v_oc` is rounded up.
    low, high = -abs(voltage) / resistance, photocurrent
    if voltage < 0:
        high = -_v_oc_residual(voltage, circuit)
    guess = min(photocurrent, (v_oc - voltage) / resistance)
    tolerance = NEWTON_TOLERANCE * circuit.thermal_voltage / resistance
    args = (circuit, voltage)
    return max(find_root(_current_residual, low, high, args, guess, tolerance, _current_slope), 0.0)


def _current_residual(current: float, circuit: TwoDiodeCircuit, voltage: float) -> float:
    return current + _v_oc_residual(voltage + current * circuit.series_resistance, circuit)


def _current_slope(current: float, circuit: TwoDiodeCircuit, voltage: float) -> float:
    resistance = circuit.series_resistance
    return 1 + resistance * _v_oc_slope(voltage + current * resistance, circuit)


def two_diode_max_power_voltage(circuit: TwoDiodeCircuit, v_oc: float) -> float:
    """Return the voltage at the maximum power point of a two-diode circuit.

    Args:
        circuit: Circuit of a cell or a module.
        v_oc: Open-circuit voltage, from `two_diode_open_circuit_voltage` [V].

    Returns:
        Voltage, which is 0 in the dark [V].

    Source:
        Eicker, Solar Technologies for Buildings, equation 5.25.
    """
    if v_oc <= 0:
        return 0.0
    thermal = circuit.thermal_voltage
    guess = v_oc - thermal * math.log1p(v_oc / thermal)  # close to the root for an ideal diode
    tolerance = NEWTON_TOLERANCE * min(v_oc, thermal)
    v_junction = find_root(_mpp_residual, 0.0, v_oc, (circuit,), guess, tolerance, _mpp_slope)
    current = -_v_oc_residual(v_junction, circuit)
    return max(v_junction - circuit.series_resistance * current, 0.0)


def _mpp_residual(v_junction: float, circuit: TwoDiodeCircuit) -> float:
    """Return the current at which the power would peak at this voltage, less the true current."""
    dark, conductance, _ = _dark_current(circuit, v_junction)
    divisor = 1 + 2 * circuit.series_resistance * conductance
    return v_junction * conductance / divisor - (circuit.photocurrent - dark)


def _mpp_slope(v_junction: float, circuit: TwoDiodeCircuit) -> float:
    _, conductance, curvature = _dark_current(circuit, v_junction)
    divisor = 1 + 2 * circuit.series_resistance * conductance
    return conductance + (conductance + v_junction * curvature / divisor) / divisor


def two_diode_power_flows(
    circuit: TwoDiodeCircuit, voltage: float, current: float
) -> tuple[float, float]:
    """Return the terms of the energy balance of a two-diode circuit at an operating point.

    Args:
        circuit: Circuit of a cell or a module.
        voltage: Terminal voltage [V].
        current: Terminal current [A].

    Returns:
        The power of the current source [W], and the heat in the diodes and both resistances [W].

    Source:
        Definition, for the circuit of Eicker, Solar Technologies for Buildings, equation 5.6.
    """
    drop = current * circuit.series_resistance
    v_junction = voltage + drop
    heat = _dark_current(circuit, v_junction)[0] * v_junction + drop * current
    return circuit.photocurrent * v_junction, heat
