"""The output and the losses of an inverter between its start and its rating."""

from collections.abc import Sequence
from typing import Final, NamedTuple

import numpy as np

from trnpy.arrays import Floats

_TABLE_STEPS: Final = 200


class SandiaInverter(NamedTuple):
    """An inverter at one DC voltage, at which its output is a parabola in its input.

    King, Gonzalez, Galbraith and Boyson, Performance Model for Grid-Connected Photovoltaic
    Inverters, as cited by pvlib.
    """

    rating: float  # W of AC
    full: float  # W of DC at which the rating is reached
    start: float  # W of DC at which the output is zero
    curvature: float  # 1/W


def sandia_at_voltage(
    nominal: SandiaInverter, excess_voltage: float, c1: float, c2: float, c3: float
) -> SandiaInverter:
    """The inverter at `excess_voltage` above its nominal DC voltage."""
    return SandiaInverter(
        nominal.rating,
        nominal.full * (1 + c1 * excess_voltage),
        max(nominal.start * (1 + c2 * excess_voltage), 0.0),  # some fits would create power
        nominal.curvature * (1 + c3 * excess_voltage),
    )


def sandia_ac_power(inverter: SandiaInverter, power_dc: float) -> float:
    """The AC power: a line from the start to the rating, and a bow that is zero at both."""
    above, span = power_dc - inverter.start, inverter.full - inverter.start
    return inverter.rating * above / span + inverter.curvature * above * (above - span)


def sandia_loss(inverter: SandiaInverter, power_dc: float) -> float:
    """The heat: own consumption, a part linear in the power, and an ohmic part."""
    above, span = power_dc - inverter.start, inverter.full - inverter.start
    linear = 1 - inverter.rating / span + inverter.curvature * span
    return inverter.start + linear * above - inverter.curvature * above**2


def inverter_curve_tables(curves: Sequence[Floats], rating: float) -> tuple[Floats, Floats, Floats]:
    """Curves of DC and AC power, from the start to the rating, at shares of that way.

    Gives the shares, and a row of DC and of AC powers for each curve. Straight lines join the
    points of a curve, and beyond its last the efficiency holds.
    """
    ways = []
    for dc, ac in (curve.T for curve in curves):
        full = np.interp(rating, ac, dc, right=rating * dc[-1] / ac[-1])
        ways.append((np.append(dc[ac < rating], full), np.append(ac[ac < rating], rating)))
    own = [(dc - dc[0]) / (dc[-1] - dc[0]) for dc, _ in ways]
    shares = np.unique(np.concatenate(own))
    dc_rows, ac_rows = (
        np.array([np.interp(shares, x, way[side]) for x, way in zip(own, ways, strict=True)])
        for side in (0, 1)
    )
    return shares, dc_rows, ac_rows


def _fit_loss_coefficients(load: Floats, efficiency: Floats) -> Floats:
    """The constant, linear and square terms of the loss against the output, none negative.

    Eicker, Solar Technologies for Buildings, 5.47, with all powers as shares of the AC rating.
    One point gives a constant efficiency, and two give no square term.
    """
    from scipy.optimize import nnls

    powers = [1] if load.size == 1 else [0, 1, 2][: load.size]
    # Loss over output is fitted, so that low loads weigh as much as they do in the efficiency.
    terms = np.column_stack([load ** (power - 1.0) for power in powers])
    coefficients = np.zeros(3)
    coefficients[powers] = nnls(terms, 1 / efficiency - 1)[0]
    return coefficients


def inverter_loss_table(load: Floats, efficiency: Floats) -> tuple[Floats, Floats]:
    """Outputs from 0 to 1 and the loss at each, as shares of the AC rating.

    The loss law gives the shape. What it misses at the given points is interpolated and added,
    so that the curve passes through every one.
    """
    law = np.polynomial.Polynomial(_fit_loss_coefficients(load, efficiency))
    missed = load * (1 / efficiency - 1) - law(load)
    output = np.union1d(np.arange(_TABLE_STEPS + 1) / _TABLE_STEPS, load.round(12))
    loss = law(output) + np.interp(output, np.append(0.0, load), np.append(0.0, missed))
    return output, np.maximum(loss, 0.0)
