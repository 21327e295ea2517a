"""The diode and mismatch solvers over seeded inputs far beyond those of any real module."""

import math
import random

import numpy as np
import pytest

from trnpy.physics import pv
from trnpy.physics.pv.bypass import string_voltage


def conditions(draw):
    """An irradiance from darkness through underflow to concentration, and a cell temperature."""
    exponent = draw.uniform(*draw.choice([(-323, -290), (-290, -6), (-6, 3.3), (3, 6)]))
    return draw.choice([0.0, *[10**exponent] * 9]), draw.uniform(-150, 200)


def resistances(draw):
    """A series resistance and a shunt conductance, either of which may be zero."""
    return [draw.choice([0.0, 10 ** draw.uniform(-9, 1)]) for _ in range(2)]


def check_curve(photocurrent, v_oc, v_mp, current_at, power_flows):
    assert 0 <= v_mp <= v_oc + 1e-290
    currents = [current_at(fraction * v_oc) for fraction in (0.0, 0.3, 0.9, 1.0)]
    if photocurrent < 1e-100:  # the powers would underflow
        assert np.isfinite(currents).all()
        return
    assert currents[-1] == pytest.approx(0, abs=1e-11 * photocurrent)
    for fraction, current in zip((0.3, 0.9), currents[1:], strict=False):
        generated, heat = power_flows(fraction * v_oc, current)
        assert (fraction * v_oc * current + heat) / generated == pytest.approx(1, abs=1e-11)
    for voltage in (0.999 * v_mp, 1.001 * v_mp):
        assert voltage * current_at(voltage) < v_mp * current_at(v_mp)


def test_single_diode():
    draw = random.Random(0)
    for _ in range(1500):
        standard = pv.SingleDiodeCircuit(9.0, 10 ** draw.uniform(-14, -7), 1.6, *resistances(draw))
        circuit = pv.translate_single_diode(standard, 0.004, *conditions(draw))
        check_curve(
            circuit.photocurrent,
            pv.single_diode_open_circuit_voltage(circuit),
            pv.single_diode_max_power_point(circuit)[0],
            lambda voltage, circuit=circuit: pv.single_diode_current(circuit, voltage),
            lambda *point, circuit=circuit: pv.single_diode_power_flows(circuit, *point),
        )


def test_two_diodes():
    draw = random.Random(0)
    for _ in range(1500):
        saturation = 10 ** draw.uniform(-14, -9), draw.choice([0.0, 10 ** draw.uniform(-8, -4)])
        standard = pv.TwoDiodeCircuit(9.0, *saturation, 1.54, *resistances(draw))
        circuit = pv.translate_two_diode(standard, 0.0005, 1.124, *conditions(draw))
        v_oc = pv.two_diode_open_circuit_voltage(circuit)
        check_curve(
            circuit.photocurrent,
            v_oc,
            pv.two_diode_max_power_voltage(circuit, v_oc),
            lambda voltage, c=circuit, v_oc=v_oc: pv.two_diode_current(c, voltage, v_oc),
            lambda *point, circuit=circuit: pv.two_diode_power_flows(circuit, *point),
        )


def test_the_maximum_power_point_is_smooth_enough_for_an_algebraic_loop():
    standard = pv.SingleDiodeCircuit(9.7, 7e-11, 1.55, 0.26, 1e-3)
    voltages = [
        pv.single_diode_max_power_point(pv.translate_single_diode(standard, 0.003, 800, temp))[0]
        for temp in np.linspace(-40, 90, 2001)
    ]
    assert np.abs(np.diff(voltages, 5)).max() < 1e-11


@pytest.mark.parametrize("seed", range(30))
def test_a_shaded_array_finds_its_highest_peak_and_balances(seed):
    draw = random.Random(seed)
    resistance, shunt = draw.choice([0.0, 0.005]), draw.choice([0.0, 1e-4, 0.1])
    standard = pv.SingleDiodeCircuit(9.7, 7e-11, 0.026, resistance, shunt)
    cell = pv.translate_single_diode(
        standard, 0.003, 10 ** draw.uniform(-3, 3.2), draw.uniform(-80, 120)
    )
    breakdown = pv.ReverseBreakdown(-draw.uniform(1, 50), 10 ** draw.uniform(-6, 0), 3.7)
    cells = pv.CellGroup(cell, draw.choice([0.0, draw.random()]), breakdown, 20, 2)
    fractions = np.array([draw.random(), 0.1 * draw.random(), draw.choice([0.0, 1.0])])
    string = pv.ShadedString(cells, 0.5, np.array([1.0, 3.0, 20.0]), fractions)
    array = pv.build_shaded_array(string, draw.choice([0.0, 0.4]), draw.choice([0.0, 0.3]))
    v_oc = pv.shaded_open_circuit_voltage(array)

    peak = pv.shaded_max_power_point(array, pv.shaded_operating_point(array, 0.0))
    curve = [pv.shaded_operating_point(array, voltage) for voltage in np.linspace(0, v_oc, 25)]
    assert peak.voltage * peak.current >= 0.999 * max(p.voltage * p.current for p in curve)
    for point in (peak, *curve[::6]):
        generated, heat = pv.shaded_power_flows(array, point)
        imbalance = generated - heat - point.voltage * point.current
        assert abs(imbalance) < 1e-7 * cell.photocurrent * v_oc
        if point.voltage < array.v_open:
            found = string_voltage(string, point.shaded_current)[0]
            assert math.isclose(found, point.voltage, abs_tol=1e-5)
