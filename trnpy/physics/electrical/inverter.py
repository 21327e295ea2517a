"""The output and the losses of an inverter between its start and its rating."""

from collections.abc import Sequence
from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats

_TABLE_STEPS: Final = 200


class SandiaInverter(NamedTuple):
    """The Sandia model of an inverter at one DC voltage, where AC power is a parabola in DC power.

    Attributes:
        rating: Rated AC power, Paco [W].
        full: DC power at which the rating is reached, Pdco [W].
        start: DC power at which the AC power is zero, Pso [W].
        curvature: Curvature of the parabola, C0 [1/W].
    """

    rating: float
    full: float
    start: float
    curvature: float


def sandia_at_voltage(
    nominal: SandiaInverter, excess_voltage: float, c1: float, c2: float, c3: float
) -> SandiaInverter:
    """Translate the Sandia model of an inverter from its nominal DC voltage to another.

    Args:
        nominal: Inverter at its nominal DC voltage.
        excess_voltage: DC voltage less the nominal one [V].
        c1: Relative change of `full` with the voltage [1/V].
        c2: Relative change of `start` with the voltage [1/V].
        c3: Relative change of `curvature` with the voltage [1/V].

    Returns:
        The inverter at that voltage. Its `start` is never below 0.

    Source:
        King, Gonzalez, Galbraith and Boyson, Performance Model for Grid-Connected Photovoltaic
        Inverters, as cited by pvlib.
    """
    return SandiaInverter(
        nominal.rating,
        nominal.full * (1 + c1 * excess_voltage),
        max(nominal.start * (1 + c2 * excess_voltage), 0.0),  # some fits would create power
        nominal.curvature * (1 + c3 * excess_voltage),
    )


def sandia_ac_power(inverter: SandiaInverter, power_dc: float) -> float:
    """Return the AC power of an inverter by the Sandia model.

    Args:
        inverter: Inverter at its present DC voltage.
        power_dc: DC power, from the inverter's `start` to its `full` [W].

    Returns:
        AC power [W].

    Source:
        King, Gonzalez, Galbraith and Boyson, Performance Model for Grid-Connected Photovoltaic
        Inverters, as cited by pvlib.
    """
    above_start, span = power_dc - inverter.start, inverter.full - inverter.start
    return inverter.rating * above_start / span + inverter.curvature * above_start * (
        above_start - span
    )


def sandia_loss(inverter: SandiaInverter, power_dc: float) -> float:
    """Return the heat loss of an inverter by the Sandia model.

    The loss is the sum of the self-consumption, a term linear in the power and an ohmic term.

    Args:
        inverter: Inverter at its present DC voltage.
        power_dc: DC power, from the inverter's `start` to its `full` [W].

    Returns:
        Heat loss [W].

    Source:
        King, Gonzalez, Galbraith and Boyson, Performance Model for Grid-Connected Photovoltaic
        Inverters, as cited by pvlib.
    """
    above_start, span = power_dc - inverter.start, inverter.full - inverter.start
    linear = 1 - inverter.rating / span + inverter.curvature * span
    return inverter.start + linear * above_start - inverter.curvature * above_start**2


def inverter_curve_tables(curves: Sequence[Floats], rating: float) -> tuple[Floats, Floats, Floats]:
    """Resample an inverter's power curves at common fractions of the way from start to rating.

    Straight lines join the points of a curve, and beyond its last point the efficiency is constant.
    This function is for `setup`.

    Args:
        curves: Curves, each with rows of DC and AC power that rise from an AC power of 0 [W].
        rating: Rated AC power [W].

    Returns:
        The fractions of the range of DC power [-], and two tables with a row for each curve: the DC
        powers [W] and the AC powers [W] at those fractions.

    Source:
        Definition, by linear interpolation.
    """
    truncated = []
    for dc, ac in (curve.T for curve in curves):
        dc_rated = np.interp(rating, ac, dc, right=rating * dc[-1] / ac[-1])
        truncated.append((np.append(dc[ac < rating], dc_rated), np.append(ac[ac < rating], rating)))
    own_fractions = [(dc - dc[0]) / (dc[-1] - dc[0]) for dc, _ in truncated]
    fractions = np.unique(np.concatenate(own_fractions))
    dc_rows, ac_rows = (
        np.array(
            [
                np.interp(fractions, x, curve[side])
                for x, curve in zip(own_fractions, truncated, strict=True)
            ]
        )
        for side in (0, 1)
    )
    return fractions, dc_rows, ac_rows


def _fit_loss_coefficients(load: Floats, efficiency: Floats) -> Floats:
    """Fit the constant, linear and square terms of the loss against the output, none negative.

    This is equation 5.47 of Eicker, Solar Technologies for Buildings, with all powers as fractions
    of the AC rating. One point gives a constant efficiency, and two give no square term.
    """
    from scipy.optimize import nnls

    exponents = [1] if load.size == 1 else [0, 1, 2][: load.size]
    # Loss over output is fitted, so that low loads weigh as much as they do in the efficiency.
    terms = np.column_stack([load ** (exponent - 1.0) for exponent in exponents])
    coefficients = np.zeros(3)
    coefficients[exponents] = nnls(terms, 1 / efficiency - 1)[0]
    return coefficients


def inverter_loss_table(load_fraction: Floats, efficiency: Floats) -> tuple[Floats, Floats]:
    """Tabulate the loss of an inverter against its output, from points of its efficiency curve.

    A quadratic fit of the loss gives the shape. Its misfit at the given points is interpolated and
    added, so that the curve passes through every point. This function is for `setup`.

    Args:
        load_fraction: Rising values of the AC power over the rated AC power, up to 1 [-].
        efficiency: AC power over DC power at each load [-].

    Returns:
        Outputs from 0 to 1, and the loss at each, both as fractions of the rated AC power [-].

    Source:
        Eicker, Solar Technologies for Buildings, equation 5.47.
    """
    polynomial = np.polynomial.Polynomial(_fit_loss_coefficients(load_fraction, efficiency))
    misfit = load_fraction * (1 / efficiency - 1) - polynomial(load_fraction)
    output = np.union1d(np.arange(_TABLE_STEPS + 1) / _TABLE_STEPS, load_fraction.round(12))
    loss = polynomial(output) + np.interp(
        output, np.append(0.0, load_fraction), np.append(0.0, misfit)
    )
    return output, np.maximum(loss, 0.0)
