"""The fit of a single-diode circuit to a data sheet.

The conditions are those of Duffie, Beckman and Blair, 23.2.3-7
and 23.2.19-20. Solved all at once they need good guesses and may end at a negative resistance.
Here they are nested searches in one unknown each, over the range in which the circuit is physical.
"""

import math
from collections.abc import Callable
from functools import partial
from typing import Final, NamedTuple

from trnpy.physics.pv.modules import STANDARD_IRRADIANCE, STANDARD_TEMP
from trnpy.physics.pv.single_diode import (
    SingleDiodeCircuit,
    TemperatureCoefficients,
    dark_current,
    ideal_open_circuit_voltage,
    single_diode_max_power_point,
    translate_by_coefficients,
    translate_single_diode,
)

_TEMP_STEP: Final = 5.0  # K; a temperature coefficient is a central difference over twice this
_THERMAL_VOLTAGE_RANGE: Final = (0.01, 0.15)  # as fractions of v_oc; silicon has about 0.04
_ADJUSTMENT_RANGE: Final = (-0.75, 0.75)
_IDEALITY_COEFFICIENT_RANGE: Final = (-0.008, 0.008)  # 1/K
_BETA_VOC_RANGE: Final = (-0.01, -0.001)  # 1/K


class DataSheet(NamedTuple):
    """The data sheet of a module at standard test conditions: 1000 W/m2 and 25 degC.

    Attributes:
        v_oc: Open-circuit voltage [V].
        i_sc: Short-circuit current [A].
        v_mp: Voltage at the maximum power point [V].
        i_mp: Current at the maximum power point [A].
        alpha_sc: Relative temperature coefficient of `i_sc` [1/K].
        beta_voc: Relative temperature coefficient of `v_oc` [1/K].
        gamma_pmp: Relative temperature coefficient of the maximum power, if it is known [1/K].
    """

    v_oc: float
    i_sc: float
    v_mp: float
    i_mp: float
    alpha_sc: float
    beta_voc: float
    gamma_pmp: float | None = None


def fit_single_diode(sheet: DataSheet) -> tuple[SingleDiodeCircuit, float]:
    """Fit a single-diode circuit to a data sheet.

    The maximum power point and `v_oc` are met exactly, and the other values as nearly as a physical
    circuit can meet them; `single_diode_data_sheet` shows how nearly. If the sheet has `gamma_pmp`,
    the other two coefficients are adjusted to meet it, as in the CEC list, and
    `fit_temperature_coefficients` restores them. This function does not compile, so call it in
    `setup`.

    Args:
        sheet: Data sheet, with `v_mp` between 0.5 and 0.94 times `v_oc`.

    Returns:
        The circuit at standard test conditions, and the temperature coefficient of its
        photocurrent [A/K].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 23.2.3 to 23.2.7, 23.2.19 and 23.2.20.
    """
    gamma = sheet.gamma_pmp
    if gamma is None:
        return _fit_with_adjustment(sheet, 0.0)
    adjustment = _nearest_root(
        lambda x: _gamma_pmp(*_fit_with_adjustment(sheet, x)) - gamma, *_ADJUSTMENT_RANGE
    )
    return _fit_with_adjustment(sheet, adjustment)


def fit_temperature_coefficients(
    sheet: DataSheet, circuit: SingleDiodeCircuit
) -> TemperatureCoefficients:
    """Fit the coefficients that give a circuit all three temperature coefficients of its sheet.

    Where the ideality factor cannot make up the difference, `beta_voc` is changed so that
    `gamma_pmp` is met. This function does not compile, so call it in `setup`.

    Args:
        sheet: Data sheet, which must have `gamma_pmp`.
        circuit: Circuit that `fit_single_diode` gives for this sheet.

    Returns:
        The coefficients for `translate_by_coefficients`.

    Source:
        Definition of the coefficients, as central differences from 20 to 30 degC.
    """
    gamma = sheet.gamma_pmp
    assert gamma is not None

    def coefficients(beta: float, ideality: float) -> TemperatureCoefficients:
        return TemperatureCoefficients(
            sheet.alpha_sc * sheet.i_sc, sheet.v_oc, beta * sheet.v_oc, ideality
        )

    def residual(trial: TemperatureCoefficients) -> float:
        translate = partial(translate_by_coefficients, circuit, trial)
        return _relative_slope(_max_power, translate) - gamma

    ideality = _nearest_root(
        lambda x: residual(coefficients(sheet.beta_voc, x)), *_IDEALITY_COEFFICIENT_RANGE
    )
    beta = _nearest_root(
        lambda x: -residual(coefficients(x, ideality)), 2 * _BETA_VOC_RANGE[0], 0.0
    )
    return coefficients(beta, ideality)


def implied_beta_voc(sheet: DataSheet) -> float:
    """Estimate the temperature coefficient of the open-circuit voltage from that of the power.

    The result is the `beta_voc` at which an unadjusted fit has the sheet's `gamma_pmp`. This
    function does not compile, so call it in `setup`.

    Args:
        sheet: Data sheet, which must have `gamma_pmp`. Its `beta_voc` is ignored.

    Returns:
        Relative temperature coefficient of the open-circuit voltage [1/K].

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, equations 23.2.3 to 23.2.7, 23.2.19 and 23.2.20.
    """
    gamma = sheet.gamma_pmp
    assert gamma is not None
    return _nearest_root(
        lambda x: gamma - _gamma_pmp(*_fit_with_adjustment(sheet._replace(beta_voc=x), 0.0)),
        *_BETA_VOC_RANGE,
    )


def single_diode_data_sheet(circuit: SingleDiodeCircuit, alpha_sc: float) -> DataSheet:
    """Return the data sheet that a single-diode circuit would have.

    This function does not compile, so call it in `setup`.

    Args:
        circuit: Circuit at standard test conditions.
        alpha_sc: Temperature coefficient of the photocurrent [A/K].

    Returns:
        The data sheet. Its temperature coefficients are central differences from 20 to 30 degC.

    Source:
        Duffie, Beckman and Blair, Solar Engineering of Thermal Processes, Photovoltaics and Wind,
        5th edition, section 23.2.
    """
    v_mp, i_mp = single_diode_max_power_point(circuit)
    return DataSheet(
        _open_circuit_voltage(circuit),
        _short_circuit_current(circuit),
        v_mp,
        i_mp,
        _temperature_coefficient(_short_circuit_current, circuit, alpha_sc),
        _temperature_coefficient(_open_circuit_voltage, circuit, alpha_sc),
        _gamma_pmp(circuit, alpha_sc),
    )


def _fit_with_adjustment(sheet: DataSheet, adjustment: float) -> tuple[SingleDiodeCircuit, float]:
    """Fit the circuit whose open-circuit voltage falls at the adjusted rate (23.2.7, 23.2.20)."""
    alpha = sheet.alpha_sc * sheet.i_sc * (1 - adjustment)
    beta = sheet.beta_voc * (1 + adjustment)
    low, high = (fraction * sheet.v_oc for fraction in _THERMAL_VOLTAGE_RANGE)
    high = _nearest_root(
        lambda x: _circuit_through_points(sheet, x, 0.0).shunt_conductance, low, high
    )
    thermal = _nearest_root(
        lambda x: (
            _temperature_coefficient(_open_circuit_voltage, _fit_series_resistance(sheet, x), alpha)
            - beta
        ),
        low,
        high,
    )
    return _fit_series_resistance(sheet, thermal), alpha


def _fit_series_resistance(sheet: DataSheet, thermal: float) -> SingleDiodeCircuit:
    """Fit the circuit that has this thermal voltage and the sheet's `i_sc` (23.2.3)."""

    def residual(series: float) -> float:
        circuit = _circuit_through_points(sheet, thermal, series)
        return circuit.photocurrent - dark_current(circuit, sheet.i_sc * series) - sheet.i_sc

    # More series resistance leaves less for the shunt to explain, until that is gone.
    high = 0.999 * (sheet.v_oc - sheet.v_mp) / sheet.i_mp
    high = _nearest_root(
        lambda x: _circuit_through_points(sheet, thermal, x).shunt_conductance, 0.0, high
    )
    circuit = _circuit_through_points(sheet, thermal, _nearest_root(residual, 0.0, high))
    return circuit._replace(shunt_conductance=max(circuit.shunt_conductance, 0.0))


def _circuit_through_points(sheet: DataSheet, thermal: float, series: float) -> SingleDiodeCircuit:
    """Solve 23.2.4 to 23.2.6, which are linear in the other three parameters of the circuit."""
    v_junction = sheet.v_mp + sheet.i_mp * series
    margin = sheet.v_oc - v_junction
    conductance = sheet.i_mp / (sheet.v_mp - sheet.i_mp * series)
    diode = (sheet.i_mp - conductance * margin) / (math.expm1(margin / thermal) - margin / thermal)
    saturation, shunt = diode * math.exp(-v_junction / thermal), conductance - diode / thermal
    photocurrent = sheet.i_mp + diode - saturation + shunt * v_junction
    return SingleDiodeCircuit(photocurrent, saturation, thermal, series, shunt)


def _open_circuit_voltage(circuit: SingleDiodeCircuit) -> float:
    return _nearest_root(
        lambda voltage: circuit.photocurrent - dark_current(circuit, voltage),
        0.0,
        ideal_open_circuit_voltage(circuit),
    )


def _short_circuit_current(circuit: SingleDiodeCircuit) -> float:
    return _nearest_root(
        lambda current: (
            circuit.photocurrent
            - dark_current(circuit, current * circuit.series_resistance)
            - current
        ),
        0.0,
        circuit.photocurrent,
    )


def _max_power(circuit: SingleDiodeCircuit) -> float:
    return math.prod(single_diode_max_power_point(circuit))


def _gamma_pmp(circuit: SingleDiodeCircuit, alpha: float) -> float:
    return _temperature_coefficient(_max_power, circuit, alpha)


def _temperature_coefficient(
    quantity: Callable[[SingleDiodeCircuit], float], circuit: SingleDiodeCircuit, alpha: float
) -> float:
    return _relative_slope(quantity, partial(translate_single_diode, circuit, alpha))


def _relative_slope(
    quantity: Callable[[SingleDiodeCircuit], float],
    translate: Callable[[float, float], SingleDiodeCircuit],
) -> float:
    """Return the relative change of a quantity per kelvin at standard test conditions.

    `translate` gives the circuit at an irradiance and a cell temperature.
    """
    cold, standard, hot = (
        quantity(translate(STANDARD_IRRADIANCE, STANDARD_TEMP + temp_rise))
        for temp_rise in (-_TEMP_STEP, 0.0, _TEMP_STEP)
    )
    return (hot - cold) / (2 * _TEMP_STEP * standard)


def _nearest_root(residual: Callable[[float], float], low: float, high: float) -> float:
    """Return the root of a falling function, or the bound at which it comes closest to zero."""
    from scipy.optimize import brentq

    if residual(low) <= 0:
        return low
    if residual(high) >= 0:
        return high
    return float(brentq(residual, low, high))
