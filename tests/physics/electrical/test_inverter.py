"""The inverter's laws, against pvlib and Eicker."""

import numpy as np
import pvlib
import pytest

from trnpy.numerics import interpolate
from trnpy.physics.electrical import (
    SandiaInverter,
    inverter_loss_table,
    sandia_ac_power,
    sandia_at_voltage,
    sandia_loss,
)
from trnpy.physics.electrical.inverter import _fit_loss_coefficients


@pytest.fixture(scope="module")
def inverters():
    return pvlib.pvsystem.retrieve_sam("cecinverter").T.infer_objects()


def at(row, voltage):
    nominal = SandiaInverter(row.Paco, row.Pdco, row.Pso, row.C0)
    return sandia_at_voltage(nominal, voltage - row.Vdco, row.C1, row.C2, row.C3)


def test_sandia_output_is_pvlibs_and_the_loss_completes_it(inverters):
    random = np.random.default_rng(0)
    for row in inverters.sample(300, random_state=0).itertuples():
        voltage = random.uniform(row.Mppt_low, row.Mppt_high)
        power = random.uniform(0.05, 0.9) * row.Pdco
        expected = pvlib.inverter.sandia(voltage, power, row._asdict())
        assert sandia_ac_power(at(row, voltage), power) == pytest.approx(expected)
        assert sandia_loss(at(row, voltage), power) == pytest.approx(power - expected)


def test_no_listed_inverter_creates_power(inverters):
    for row in inverters.itertuples():
        for voltage in (row.Mppt_low, row.Mppt_high):
            unit = at(row, voltage)
            assert sandia_loss(unit, np.geomspace(row.Pso, unit.full, 20)).min() > 0, row.Index


@pytest.mark.parametrize(
    ("efficiency", "printed"),
    [
        ([0.794, 0.899, 0.889], [0.016575, 0.045513, 0.067941]),
        ([0.830, 0.919, 0.898], [0.015505, 0.010553, 0.095879]),
    ],
)
def test_eicker_example_5_8(efficiency, printed):
    # The book's powers are shares of the DC rating; the law is the same for any reference.
    power_dc = np.array([0.1, 0.5, 1.0])
    own, linear, ohmic = printed
    output = (np.sqrt((1 + linear) ** 2 + 4 * ohmic * (power_dc - own)) - 1 - linear) / (2 * ohmic)
    # Its coefficients come from efficiencies with more digits than it prints.
    assert output / power_dc == pytest.approx(efficiency, abs=0.0005)
    assert _fit_loss_coefficients(output, output / power_dc) == pytest.approx(printed)


@pytest.mark.parametrize(
    ("load", "efficiency"),
    [
        ([1.0], [0.96]),
        ([0.2, 1.0], [0.9, 0.95]),
        ([0.1, 0.5, 1.0], [0.97, 0.95, 0.96]),
        ([0.013, 0.05, 0.1, 0.333, 1.0], [0.5, 0.9, 0.95, 0.99, 0.96]),
    ],
)
def test_table_passes_through_any_curve(load, efficiency):
    output, loss = inverter_loss_table(np.array(load), np.array(efficiency))
    assert loss.min() >= 0
    assert [x / (x + interpolate(x, output, loss)) for x in load] == pytest.approx(efficiency)
