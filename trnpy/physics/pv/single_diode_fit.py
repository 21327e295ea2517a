"""The single-diode circuit that reproduces a data sheet.

The conditions are those of Duffie and Beckman, Solar Engineering of Thermal Processes, 23.2.3-7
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

_HALF_SPAN: Final = 5.0  # K; of the differences that stand for temperature coefficients
_THERMAL_VOLTAGES: Final = (0.01, 0.15)  # as shares of v_oc; silicon has about 0.04
_ADJUSTMENTS: Final = (-0.75, 0.75)
_IDEALITY_DRIFTS: Final = (-0.008, 0.008)  # 1/K
_VOLTAGE_COEFFICIENTS: Final = (-0.01, -0.001)  # 1/K


class DataSheet(NamedTuple):
    """A module at standard conditions, in V and A, with relative coefficients in 1/K."""

    v_oc: float
    i_sc: float
    v_mp: float
    i_mp: float
    alpha_sc: float
    beta_voc: float
    gamma_pmp: float | None = None


def fit_single_diode(sheet: DataSheet) -> tuple[SingleDiodeCircuit, float]:
    """The circuit at standard conditions, and the rise of its photocurrent in A/K.

    Needs v_oc / 2 < v_mp < 0.94 v_oc. The maximum power point and `v_oc` are met exactly, and the
    rest as nearly as a physical circuit can. With `gamma_pmp`, the
    other two coefficients give way to it, as in the CEC list.
    """
    gamma = sheet.gamma_pmp
    if gamma is None:
        return _adjusted(sheet, 0.0)
    adjustment = _nearest_root(lambda x: _gamma(*_adjusted(sheet, x)) - gamma, *_ADJUSTMENTS)
    return _adjusted(sheet, adjustment)


def fit_temperature_coefficients(
    sheet: DataSheet, circuit: SingleDiodeCircuit
) -> TemperatureCoefficients:
    """The drift that gives a fitted circuit all three temperature coefficients of its sheet.

    Where the ideality factor cannot make up the difference, `beta_voc` gives way to `gamma_pmp`.
    """
    gamma = sheet.gamma_pmp
    assert gamma is not None

    def drift(beta: float, ideality: float) -> TemperatureCoefficients:
        return TemperatureCoefficients(
            sheet.alpha_sc * sheet.i_sc, sheet.v_oc, beta * sheet.v_oc, ideality
        )

    def excess(tried: TemperatureCoefficients) -> float:
        at = partial(translate_by_coefficients, circuit, tried)
        return _relative_slope(_greatest_power, at) - gamma

    ideality = _nearest_root(lambda x: excess(drift(sheet.beta_voc, x)), *_IDEALITY_DRIFTS)
    beta = _nearest_root(lambda x: -excess(drift(x, ideality)), 2 * _VOLTAGE_COEFFICIENTS[0], 0.0)
    return drift(beta, ideality)


def implied_beta_voc(sheet: DataSheet) -> float:
    """The `beta_voc` at which a fit has the sheet's `gamma_pmp`, for a sheet that lacks its own."""
    gamma = sheet.gamma_pmp
    assert gamma is not None
    return _nearest_root(
        lambda x: gamma - _gamma(*_adjusted(sheet._replace(beta_voc=x), 0.0)),
        *_VOLTAGE_COEFFICIENTS,
    )


def single_diode_data_sheet(circuit: SingleDiodeCircuit, alpha: float) -> DataSheet:
    """The data sheet that a circuit would have."""
    v_mp, i_mp = single_diode_max_power_point(circuit)
    return DataSheet(
        _open_circuit_voltage(circuit),
        _short_circuit_current(circuit),
        v_mp,
        i_mp,
        _coefficient(_short_circuit_current, circuit, alpha),
        _coefficient(_open_circuit_voltage, circuit, alpha),
        _gamma(circuit, alpha),
    )


def _adjusted(sheet: DataSheet, adjustment: float) -> tuple[SingleDiodeCircuit, float]:
    """The circuit whose open-circuit voltage falls at the right rate (23.2.7, 23.2.20)."""
    alpha = sheet.alpha_sc * sheet.i_sc * (1 - adjustment)
    beta = sheet.beta_voc * (1 + adjustment)
    least, most = (share * sheet.v_oc for share in _THERMAL_VOLTAGES)
    most = _nearest_root(lambda x: _through_points(sheet, x, 0.0).shunt_conductance, least, most)
    thermal = _nearest_root(
        lambda x: _coefficient(_open_circuit_voltage, _standard(sheet, x), alpha) - beta,
        least,
        most,
    )
    return _standard(sheet, thermal), alpha


def _standard(sheet: DataSheet, thermal: float) -> SingleDiodeCircuit:
    """The circuit with this thermal voltage that has the right short-circuit current (23.2.3)."""

    def excess(series: float) -> float:
        circuit = _through_points(sheet, thermal, series)
        return circuit.photocurrent - dark_current(circuit, sheet.i_sc * series) - sheet.i_sc

    # More series resistance leaves less for the shunt to explain, until that is gone.
    most = 0.999 * (sheet.v_oc - sheet.v_mp) / sheet.i_mp
    most = _nearest_root(lambda x: _through_points(sheet, thermal, x).shunt_conductance, 0.0, most)
    circuit = _through_points(sheet, thermal, _nearest_root(excess, 0.0, most))
    return circuit._replace(shunt_conductance=max(circuit.shunt_conductance, 0.0))


def _through_points(sheet: DataSheet, thermal: float, series: float) -> SingleDiodeCircuit:
    """The solution of 23.2.4-6, which are linear in the other three parameters."""
    junction = sheet.v_mp + sheet.i_mp * series
    margin = sheet.v_oc - junction
    conductance = sheet.i_mp / (sheet.v_mp - sheet.i_mp * series)
    diode = (sheet.i_mp - conductance * margin) / (math.expm1(margin / thermal) - margin / thermal)
    saturation, shunt = diode * math.exp(-junction / thermal), conductance - diode / thermal
    photocurrent = sheet.i_mp + diode - saturation + shunt * junction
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


def _greatest_power(circuit: SingleDiodeCircuit) -> float:
    return math.prod(single_diode_max_power_point(circuit))


def _gamma(circuit: SingleDiodeCircuit, alpha: float) -> float:
    return _coefficient(_greatest_power, circuit, alpha)


def _coefficient(
    quantity: Callable[[SingleDiodeCircuit], float], circuit: SingleDiodeCircuit, alpha: float
) -> float:
    return _relative_slope(quantity, partial(translate_single_diode, circuit, alpha))


def _relative_slope(
    quantity: Callable[[SingleDiodeCircuit], float],
    at: Callable[[float, float], SingleDiodeCircuit],
) -> float:
    """The relative change of a quantity per kelvin. `at` takes an irradiance and a temperature."""
    cold, standard, hot = (
        quantity(at(STANDARD_IRRADIANCE, STANDARD_TEMP + rise))
        for rise in (-_HALF_SPAN, 0.0, _HALF_SPAN)
    )
    return (hot - cold) / (2 * _HALF_SPAN * standard)


def _nearest_root(falling: Callable[[float], float], low: float, high: float) -> float:
    """Where a falling function is zero, or the end of the range at which it comes closest."""
    from scipy.optimize import brentq

    if falling(low) <= 0:
        return low
    if falling(high) >= 0:
        return high
    return float(brentq(falling, low, high))
