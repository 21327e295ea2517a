"""Concentrating collectors against the examples of Duffie and Beckman, geometry and scipy."""

import math

import numpy as np
import pytest
from scipy.integrate import quad, solve_ivp
from scipy.optimize import brentq, fsolve

import trnpy
from trnpy.physics.collectors import (
    receiver_tube,
    receiver_tube_loss,
    tube_wall_resistance,
    tube_wind_coefficient,
)
from trnpy.physics.constants import KELVIN, STEFAN_BOLTZMANN
from trnpy.physics.optics import cpc_shape, cpc_view_factors, linear_fresnel_modifier
from trnpy.physics.solar import cos_incidence

NIGHT = {"temp_air": 10, "temp_sky": 2}
OVERHEAD = {"solar_zenith": 0, "solar_azimuth": 180, "dni": 1000}


def outputs(kind, **keys):
    reading = trnpy.probe(kind, **keys)
    assert reading.balance["relative"] < 1e-9
    return reading.outputs


# The CPC of examples 7.7.1 and 7.7.2.
CPC = {"area": 1, "half_angle": 12, "u_value": 6.1, "temp_air": 28}
IDEAL = {"covers": 0, "reflectance": 1, "absorptance": 1}


def cpc(dni=0, dhi=0, reflected=0, tilt=25, zenith=31.6, azimuth=114.8, **keys):
    facing, sky = cos_incidence(tilt, 180, zenith, azimuth), (1 + math.cos(math.radians(tilt))) / 2
    parts = {"poa_direct": dni * facing, "poa_sky_diffuse": dhi * sky}
    parts["poa_ground_diffuse"] = reflected * (1 - sky)
    angles = {"aoi": math.degrees(math.acos(facing)), "surface_tilt": tilt, "surface_azimuth": 180}
    angles |= {"solar_zenith": zenith, "solar_azimuth": azimuth}
    keys = CPC | {"inlet": {"temp": 130, "flow": 0.135, "cp": 3560}} | keys
    return outputs("CPCCollector", poa_global=sum(parts.values()), **parts, **angles, **keys)


def test_the_shape_of_a_cpc_is_that_of_example_7_6_1_and_the_charts():
    assert cpc_shape(30, 2)[1:] == pytest.approx((2.67, 0.67), abs=0.005)
    assert cpc_shape(27.02, 2) == pytest.approx((1.57 / 2, 1.66, 0.5), abs=0.006)
    full = cpc_shape(12, 1 / math.sin(math.radians(12)))
    assert (full.height, full.reflections) == pytest.approx((2.8, 0.97), rel=0.03)
    # The book reads 5.6 off its chart for the mirror. The length of the parabola gives 5.8.
    angle = math.radians(12)
    side = quad(
        lambda phi: (1 + math.sin(angle)) / math.sin(phi / 2) ** 3, 2 * angle, angle + math.pi / 2
    )[0]
    assert full.mirror == pytest.approx(side * math.sin(angle))
    assert cpc_shape(12, 4.5).reflections == pytest.approx(0.81, abs=0.03)


def test_example_7_7_1_a_cpc_takes_the_beam_only_within_its_angle():
    assert cpc(dni=805, **IDEAL)["absorbed"] == pytest.approx(700, rel=0.006)
    # Seen along the troughs, the sun is 14.5 degrees from the zenith.
    taken = [cpc(dni=805, tilt=tilt, **IDEAL)["absorbed"] > 0 for tilt in (2, 3, 26, 27)]
    assert taken == [False, True, True, False]


def test_example_7_7_2_a_truncated_cpc_under_glass():
    real = {"concentration": 4.5, "reflectance": 0.89, "absorptance": 0.94}
    assert 4.5 * cpc(dni=805, dhi=320, **real)["absorbed"] == pytest.approx(2668, rel=0.01)


def test_example_7_7_3_a_steep_cpc_sees_sky_and_ground():
    steep = IDEAL | {"tilt": 80, "half_angle": 18}
    assert cpc(dhi=175, **steep)["absorbed"] == pytest.approx(42.2, abs=0.05)
    assert cpc(reflected=530 * 0.7, **steep)["absorbed"] == pytest.approx(25.1, abs=0.05)
    assert cpc_view_factors(2, 180) == (0, 0.5)


def test_example_7_8_1_the_output_of_a_cpc():
    field = IDEAL | {"area": 10, "concentration": 4.5, "efficiency_factor": 0.87}
    found = cpc(dni=590, zenith=25, azimuth=180, **field)
    # The book's F_R of 0.82, and so its 3.7 kW and 7.7 K, take U_L per aperture, against 7.3.13.
    units = 6.1 / 4.5 * 0.87 / (0.0135 * 3560)
    removal = 0.87 * -math.expm1(-units) / units
    assert found["gain"] * 0.82 / removal == pytest.approx(3700, rel=0.002)
    assert (found["outlet.temp"] - 130) * 0.82 / removal == pytest.approx(7.7, abs=0.02)
    still = cpc(dni=590, zenith=25, azimuth=180, inlet={"temp": 130, "flow": 0}, **field)
    assert still["outlet.temp"] == pytest.approx(28 + 590 * 4.5 / 6.1)


# The receiver and the trough of examples 7.3.1 and 7.3.2.
TUBE = NIGHT | {
    "tube_diameter": 0.06,
    "tube_wall": 0.005,
    "tube_coefficient": 300,
    "emittance": 0.31,
    "glass_diameter": 0.09,
    "glass_thickness": 0.004,
    "wind_speed": 5,
    "capacity": 5000,
    "length": 10,
    "eta0": 1,
    "temp_max": 400,
    "nodes": 1,
    "inlet": {"temp": 155.2, "flow": 0.0537, "cp": 3260},
}
TROUGH = TUBE | OVERHEAD | {"width": 2.41, "focal_length": 1, "dni": 430}


def steady(**keys):
    def rate(temp):
        reading = trnpy.probe("ParabolicTrough", initial={"temp": temp}, **TROUGH | keys)
        return next(iter(reading.derivatives.values()))

    temp = brentq(lambda temp: np.sum(rate(temp)), 100, 450, xtol=1e-5)
    return outputs("ParabolicTrough", initial={"temp": temp}, **TROUGH | keys)


def test_example_7_3_1_the_loss_of_an_evacuated_receiver():
    wind = tube_wind_coefficient(5, 0.09)
    tube = receiver_tube(0.06, 0.09, 0.004, 0.31, 0)
    loss = receiver_tube_loss(tube, 200, 0, 0, 10, 2, wind)
    assert wind == pytest.approx(40.5, rel=0.05)
    assert (loss, loss / (math.pi * 0.06 * 190)) == pytest.approx((136.7, 3.82), rel=0.003)


@pytest.mark.parametrize(
    ("temp", "absorbed", "emittance", "gas", "wind", "resistance"),
    [(390, 4000, 0.1, 0, 30, 0.002), (550, 5000, 0.9, 0.08, 5, 0.02), (5, 0, 0.1, 0.08, 60, 0.25)],
)
def test_the_loss_of_a_tube_solves_the_receivers_equations(
    temp, absorbed, emittance, gas, wind, resistance
):
    def misses(unknown):
        wall, inner, outer, loss = unknown
        grey = 1 / emittance + 0.12 / 0.88 * 0.07 / 0.114
        across = math.pi * 0.07 * STEFAN_BOLTZMANN * (wall**4 - inner**4) / grey
        across += 2 * math.pi * gas * (wall - inner) / math.log(0.114 / 0.07)
        through = 2 * math.pi * 1.4 * (inner - outer) / math.log(0.12 / 0.114)
        away = wind * (outer - 283.15) + 0.88 * STEFAN_BOLTZMANN * (outer**4 - 275.15**4)
        gain = (wall - temp - KELVIN) / resistance
        return across - loss, through - loss, math.pi * 0.12 * away - loss, absorbed - gain - loss

    exact = fsolve(misses, [temp + KELVIN, 400, 400, 500])[-1]
    tube = receiver_tube(0.07, 0.12, 0.003, emittance, gas)
    found = receiver_tube_loss(tube, temp, absorbed, resistance, 10, 2, wind)
    assert found == pytest.approx(exact, rel=1e-3)


def test_example_7_3_2_the_gain_of_a_trough():
    # The book's 8675 W puts the absorber's 200 degC where its equation has the inlet's 155.2.
    gain = 24.1 * 0.964 * (430 - 1.88 * 3.82 / 24.1 * (155.2 - 10))
    assert steady()["gain"] == pytest.approx(gain, rel=0.003)


@pytest.mark.parametrize(("dni", "aoi", "gain"), [(975, 0, 9300), (810, 43.9, 1910)])
def test_example_7_13_1_a_trough_at_noon_and_at_three(dni, aoi, gain):
    keys = {"width": 2.5, "length": 10.5, "eta0": 0.86 * 0.78 * 0.916, "axis_azimuth": 90}
    keys |= {"iam_angles": [43.9], "iam_values": [0.8 * 0.73 / 0.78], "dni": dni}
    keys |= {"solar_zenith": aoi, "solar_azimuth": 270}
    absorbed = outputs("ParabolicTrough", **TROUGH | keys)["absorbed"]
    # The example has no end loss, and gives F_R and U_L in place of the receiver's make.
    absorbed /= 1 - (1 + 2.5**2 / 48) / 10.5 * math.tan(math.radians(aoi))
    found = 0.85 * (absorbed - 10.5 * 2.5 * 13.7 / 10.9 * (170 - 25))
    assert found == pytest.approx(gain, rel=0.008)


def test_the_end_loss_is_the_mean_over_the_parabola():
    keys = {"width": 6, "focal_length": 1.7, "solar_zenith": 50}
    spilt = quad(lambda x: (1.7 + x * x / 6.8) * math.tan(math.radians(50)), -3, 3)[0] / 60
    found = outputs("ParabolicTrough", **TROUGH | keys)["optical_efficiency"]
    assert found == pytest.approx(math.cos(math.radians(50)) * (1 - spilt))


@pytest.mark.parametrize(
    ("zenith", "lit"), [(55, 1), (75, 2 * math.cos(math.radians(75))), (81, 0)]
)
def test_a_low_sun_shades_all_rows_but_the_first_until_they_are_stowed(zenith, lit):
    keys = {"rows": 4, "pitch": 4.82, "max_rotation": 80, "solar_azimuth": 90}
    found = outputs("ParabolicTrough", **TROUGH | keys | {"solar_zenith": zenith})
    assert found["optical_efficiency"] == pytest.approx((1 + 3 * lit) / 4 if lit else 0)


def test_a_slow_stream_is_defocused_to_its_highest_temperature():
    found = steady(temp_max=180)
    assert found["outlet.temp"] == pytest.approx(180, abs=1e-3)
    assert found["absorbed"] + found["defocused"] == pytest.approx(430 * 24.1)
    assert found["defocused"] > 0.4 * 430 * 24.1


def test_the_flow_that_a_trough_asks_for_brings_its_goal_by_the_differential_equation():
    flow = outputs("ParabolicTrough", **TROUGH, temp_set=300)["flow_needed"]
    tube = receiver_tube(0.06, 0.09, 0.004, 0.31, 0)
    around = (tube_wall_resistance(0.06, 0.005, 16, 300), 10, 2, 42)

    def slope(_, temp):
        return (430 * 2.41 - receiver_tube_loss(tube, temp[0], 430 * 2.41, *around)) / (flow * 3260)

    course = solve_ivp(slope, (0, 10), [155.2], rtol=1e-8, t_eval=[2.5, 5, 7.5, 10]).y[0]
    # The estimate takes the profile as straight, and this receiver loses a quarter of its light.
    assert course[-1] == pytest.approx(300, abs=2)
    keys = {"nodes": 4, "inlet": {"temp": 155.2, "flow": flow, "cp": 3260}}
    found = outputs("ParabolicTrough", initial={"temp": course.tolist()}, **TROUGH | keys)
    assert found["absorbed"] - found["loss"] == pytest.approx(found["gain"], rel=0.002)


def traced(turn, places, width, height):
    """The share of points on the mirrors with a free way to sun and receiver, times the cosine."""
    sun, aims = math.radians(turn), np.arctan2(-places, height)
    tilts = (sun + aims) / 2
    centres, along = places + 0j, np.exp(-1j * tilts)
    points = centres[:, None] + along[:, None] * width * np.linspace(-0.499, 0.499, 500)
    lit = np.ones(points.shape, bool)
    for angles in (np.full(len(places), sun), aims):
        rays = (1j * np.exp(-1j * angles))[:, None]
        for other in range(len(places)):
            gap, cross = centres[other] - points, (np.conj(rays) * along[other]).imag
            way, spot = (
                (np.conj(gap) * along[other]).imag / cross,
                (np.conj(gap) * rays).imag / cross,
            )
            lit &= ~((way > 1e-9) & (abs(spot) < width / 2))
    return np.mean(lit.mean(axis=1) * np.cos(sun - tilts))


@pytest.mark.parametrize("turn", [0, 30, 50, 65, 80])
def test_the_mirrors_of_a_fresnel_against_traced_rays(turn):
    places = 0.65 * (np.arange(16) - 7.5)
    expected = traced(turn, places, 0.5, 5)
    assert linear_fresnel_modifier(turn, places, 0.5, 5) == pytest.approx(expected, abs=0.005)
    field = {"mirrors": 16, "mirror_width": 0.5, "pitch": 0.65, "height": 5, "temp_max": 1000}
    sun = {"dni": 500, "solar_zenith": turn, "solar_azimuth": 90}
    found = outputs("LinearFresnel", **TUBE | field | sun)
    assert found["absorbed"] == pytest.approx(expected * 500 * 80, abs=0.005 * 500 * 80)


TOWER = {"receiver_area": 100, "convection": 20, "temp_max": 565, "temp_air": 20, "temp_sky": 20}


def tower(flow, temp=290, **keys):
    keys = TOWER | {"incident": 50e6, "inlet": {"temp": temp, "flow": flow, "cp": 1500}} | keys
    return outputs("CentralReceiver", **keys)


@pytest.mark.parametrize(("flow", "incident"), [(120, 50e6), (900, 50e6), (20, 10e6), (50, 0)])
def test_a_central_receiver_against_the_differential_equation(flow, incident):
    def slope(_, temp):
        def miss(gain):
            wall = temp[0] + gain / 6000
            radiated = 0.88 * STEFAN_BOLTZMANN * ((wall + KELVIN) ** 4 - 293.15**4)
            return 0.94 * incident / 100 - radiated - 20 * (wall - 20) - gain

        return brentq(miss, -1e5, 1e6) / (flow * 1500)

    gain = flow * 1500 * (solve_ivp(slope, (0, 100), [290], rtol=1e-9).y[0, -1] - 290)
    found = tower(flow, incident=incident)
    assert found["loss"] == pytest.approx(0.94 * incident - gain, rel=0.03)
    assert found["defocused"] == 0


def test_a_central_receiver_reaches_its_goal_and_defocuses_below_that_flow():
    assert tower(tower(0, temp_set=500)["flow_needed"])["outlet.temp"] == pytest.approx(
        500, abs=0.1
    )
    needed = tower(0)["flow_needed"]
    slow = tower(needed / 2)
    assert slow["outlet.temp"] == pytest.approx(565)
    assert slow["defocused"] == pytest.approx(slow["gain"], rel=0.03)
    assert (tower(0)["defocused"], tower(0)["loss"]) == (47e6, 0)
    assert tower(100, temp=600)["absorbed"] == 0


@pytest.mark.parametrize("flow", [1e-6, 0.01, 1, 1e4])
@pytest.mark.parametrize("temp", [0, 290, 564.9, 700])
def test_a_central_receiver_stays_between_air_and_its_limit_at_any_flow(flow, temp):
    for incident in (0, 1e5, 80e6):
        found = tower(flow, temp, incident=incident)["outlet.temp"]
        assert min(temp, 20) - 1e-6 <= found <= max(temp, 565) + 1e-6


def test_a_dish_stagnates_where_its_cavity_radiates_all_that_it_takes():
    keys = {"area": 1, "parallel": 3, "eta0": 0.8, "receiver_area": 0.01, "emittance": 1}
    keys |= {"dni": 1000, "solar_zenith": 60}
    keys |= {"convection": 0, "temp_max": 1500, "inlet": {"temp": 20, "flow": 1e-9}}
    found = outputs("ParabolicDish", **TOWER | keys)
    black = (800 / 0.01 / STEFAN_BOLTZMANN + 293.15**4) ** 0.25 - KELVIN
    assert (found["absorbed"], found["outlet.temp"]) == pytest.approx((2400, black), rel=1e-4)


FIELD = {"area": 1000, "reflectance": 0.9, "zeniths": [0, 80], "azimuths": [90, 180, 270]}
FIELD |= {"efficiencies": [0.7, 0.7, 0.7, 0.3, 0.5, 0.4], "dni": 800}


@pytest.mark.parametrize(
    ("zenith", "azimuth", "share", "warns"),
    [(80, 270, 0.4, False), (40, 135, 0.55, False), (83, 0, 0, False), (80, 60, 0.3, True)],
)
def test_heliostats_follow_their_table(zenith, azimuth, share, warns):
    reading = trnpy.probe("HeliostatField", **FIELD, solar_zenith=zenith, solar_azimuth=azimuth)
    assert reading.outputs["incident"] == pytest.approx(720e3 * share)
    assert bool(reading.warnings) == warns


@pytest.mark.parametrize(
    ("kind", "keys", "advice"),
    [
        ("ParabolicTrough", TROUGH | {"pitch": 15}, "give 'rows'"),
        ("ParabolicTrough", TROUGH | {"rows": 2, "pitch": 2}, "at least their 'width'"),
        ("ParabolicTrough", TROUGH | {"glass_diameter": 0.065}, "Make it wider"),
        ("ParabolicTrough", TROUGH | {"iam_values": [0.9]}, "Give one for each"),
        ("HeliostatField", FIELD | OVERHEAD | {"zeniths": [0, 40, 80]}, "need 9"),
    ],
)
def test_a_mistake_is_refused_with_advice(kind, keys, advice):
    with pytest.raises(trnpy.DeckError, match=advice):
        trnpy.probe(kind, **keys)


def test_a_cpc_cannot_pass_the_limit_of_concentration():
    with pytest.raises(trnpy.DeckError, match=r"at most 4\.8097"):
        cpc(concentration=5)
