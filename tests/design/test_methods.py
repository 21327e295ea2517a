"""The worked examples of Duffie, Beckman and Blair for the monthly methods. Inputs are in MJ."""

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import trnpy
from trnpy import design
from trnpy.design import MonthlyWeather, Plane
from trnpy.physics.solar import mean_day
from trnpy.physics.weather import MONTH_DAYS

pytestmark = pytest.mark.filterwarnings(
    "ignore::trnpy.design.RangeWarning", "error::RuntimeWarning"
)
GJ = 1000 / 3.6  # kWh


def site(latitude, megajoules, temp_air=0):
    return MonthlyWeather(latitude=latitude, ghi=np.divide(megajoules, 3.6), temp_air=temp_air)


def at_clearness(latitude, clearness):
    dim = design.tilted_radiation(site(latitude, 1e-3), Plane(tilt=0)).monthly["clearness"]
    return site(latitude, 1e-3 * clearness / dim)


MADISON = site(
    43,
    [6.44, 9.89, 12.86, 16.05, 21.36, 23.04, 22.58, 20.33, 14.59, 10.48, 6.37, 5.74],
    [-8, -5, 1, 9, 14, 19, 22, 20, 15, 11, 2, -5],
)
SNOW = [0.7, 0.7, 0.4, *[0.2] * 8, 0.4]
ROOF = Plane(tilt=60, albedo=SNOW)
LOADS = GJ * np.array([36.0, 30.4, 26.7, 15.7, 9.2, 4.1, 2.9, 3.4, 6.3, 13.2, 22.8, 32.5])
LIQUID = {"area": 50, "eta0": 0.74 * 0.97 * 0.96, "a1": 4 * 0.97, "demand": LOADS}
AIR = {"area": 50, "eta0": 0.49 * 0.93, "a1": 2.84, "demand": LOADS}


def daily(weather, plane):
    return 3.6 * design.tilted_radiation(weather, plane).monthly["daily_irradiation"].to_numpy()


def test_examples_2_19_1_2_20_1_and_2_20_2_tilted_radiation():
    book = [13.71, 17.25, 15.79, 14.69, 16.58, 16.53, 16.76, 17.47, 15.58, 15.18, 11.36, 12.72]
    assert daily(MADISON, ROOF) == approx(book, rel=0.005)
    book = [13.16, 16.69, 15.56, 14.88, 17.04, 17.07, 17.27, 17.82, 15.53, 14.73, 10.85, 12.19]
    better = {"tilt": 60, "albedo": SNOW, "method": "klein_theilacker"}
    assert daily(MADISON, Plane(**better)) == approx(book, rel=0.005)
    turned = 6.44 * (1.39 + 0.41 * 0.75 + 0.7 * 0.25)  # the book adds these up to 1.94, not 1.87
    assert daily(MADISON, Plane(azimuth=210, **better))[0] == approx(turned, abs=0.05)


def test_examples_2_11_1_2_12_1_and_2_13_3_diffuse_and_hourly_shares():
    sunset, hour = np.radians([113.4]), np.radians([22.5])
    assert mean_day.daily_diffuse_fraction(np.array([0.69]), sunset) == approx(0.26, abs=0.005)
    assert mean_day.monthly_diffuse_fraction(np.array([0.55]), sunset) == approx(0.38, abs=0.005)
    share = mean_day.hourly_to_daily_diffuse_ratio(hour, sunset)
    total = 23.0 * share * mean_day.hourly_to_daily_clearness_ratio(hour, sunset)
    assert [*total, *(8.74 * share)] == approx([2.48, 0.89], rel=0.015)


def test_the_southern_hemisphere_mirrors_the_northern():
    north, south = (at_clearness(latitude, 0.5) for latitude in (35, -35))
    yearly = [design.tilted_radiation(each, Plane(tilt=50)).report for each in (north, south)]
    assert yearly[1] == approx(yearly[0], rel=0.02)
    assert daily(south, Plane(tilt=50))[5] > 2 * daily(south, Plane(tilt=50, azimuth=180))[5]


def test_example_2_23_3_hourly_utilizability():
    critical = np.full(24, 1e9)
    critical[[11, 12]] = 1.28e6 / 3600
    plane = Plane(tilt=40, albedo=0.7)
    found = design.hourly_utilizability(at_clearness(40, 0.5), plane, critical=critical)
    assert 3.6 * found.monthly["utilizable"][2] == approx(2.33 * 0.52 * 2 * 28, rel=0.02)
    arguments = map(np.array, (0.549, 1.44, 0.536, np.radians(40), np.radians(-13)))
    assert mean_day.clark_utilizability(*arguments) == approx(0.52, abs=0.005)


def test_example_21_1_1_process_heat_by_the_hour():
    """The book gives diffuse light the beam's modifier, so that is applied here hour by hour."""
    modifiers = [0.929, 0.971, 0.991, 1, 1, 0.991, 0.971, 0.929]
    gains = []
    for hour, modifier, rise in zip(
        range(8, 16), modifiers, [20] * 3 + [24] * 2 + [38] * 3, strict=True
    ):
        critical = np.where(np.arange(24) == hour, 3.89 * rise / (0.726 * modifier), 1e9)
        found = design.hourly_utilizability(
            at_clearness(35, 0.68), Plane(tilt=35), critical=critical
        )
        gains.append(0.726 * modifier * 3.6 * found.monthly["utilizable"][3])
    assert gains == approx([27.9, 45.9, 60.1, 66.3, 66.3, 52.5, 38.4, 20.9], rel=0.005)


def test_example_2_24_1_daily_utilizability():
    """The book prints 0.64 and 314 MJ/m2, but its own a, b, c and X give 0.68, as in 21.2.1."""
    march = design.daily_utilizability(MADISON, ROOF, critical=145).monthly.loc[3]
    by_hand = np.exp((-0.632 - 0.872 * 0.91) * (0.25 + 0.385 * 0.25**2))
    assert march["utilizability"] == approx(by_hand, abs=0.005)
    assert 3.6 * march["utilizable"] == approx(12.86 * 1.23 * 31 * by_hand, rel=0.01)


def test_example_21_2_1_a_seasonal_tank():
    radiation = [5.85, 9.13, 12.89, 15.88, 19.79, 22.11, 21.96, 19.39, 14.75, 10.34, 5.72, 4.42]
    air = np.array([-6, -5, 1, 9, 15, 21, 23, 22, 17, 12, 4, -4])
    days = np.array([828, 695, 602, 340, 194, 79, 50, 60, 140, 282, 508, 743])
    means = np.full(12, 40.0)
    for _ in range(30):
        critical = 4.55 * np.maximum(means - air, 0) / (0.78 * 0.96)
        found = design.daily_utilizability(site(43, radiation), ROOF, critical=critical)
        net = 50 * 0.78 * 0.96 * found.monthly["utilizable"].to_numpy() - 0.2 * 24 * days
        rises = np.roll(net - 0.03 * 24 * MONTH_DAYS * (means - 7), -2) * 3.6e6 / (4190 * 25e4)
        starts = np.roll(24.6 + np.cumsum(rises) - rises, 2)
        means = (means + starts + np.roll(rises, 2) / 2) / 2
    book = [37.5, 28.2, 24.6, 25.2, 29.2, 36.4, 44.6, 52.1, 57.8, 59.6, 57.9, 49.4]
    assert starts == approx(book, abs=0.4)


def test_examples_20_2_1_and_20_3_1_the_f_chart_for_liquid():
    found = design.f_chart_liquid(MADISON, ROOF, **LIQUID)
    assert found.monthly.loc[1, ["x", "y"]].tolist() == approx([1.56, 0.41], abs=0.005)
    # February is left out, where the book takes the radiation above the air.
    book = [0.28, 0.44, 0.61, 0.95, 1, 1, 1, 1, 0.73, 0.34, 0.28]
    assert found.monthly["solar_fraction"].drop(2).tolist() == approx(book, abs=0.0055)
    assert found.report["solar_fraction"] == approx(0.470, abs=0.003)
    assert found.warnings == [
        "Y is outside the correlation's 0 to 3 in Jun, Jul, Aug, so the chart is read at its edge, "
        "which may be too low."
    ]


@pytest.mark.parametrize(
    ("method", "keys", "january", "year"),
    [
        (design.f_chart_liquid, LIQUID | {"volume": 7.5}, 0.30, 0.49),
        (design.f_chart_liquid, LIQUID | {"exchanger_ratio": 0.94}, 0.27, 0.45),
        (design.f_chart_air, AIR, 0.20, 0.37),
        (
            design.f_chart_air,
            AIR | {"eta0": 0.52 * 0.93, "a1": 3.01, "volume_flow": 0.75},
            0.20,
            0.38,
        ),
        (design.f_chart_air, AIR | {"volume": 7.5}, 0.18, 0.36),
    ],
    ids=["20.3.2", "20.3.3", "20.4.1", "20.4.2", "20.4.3"],
)
def test_the_f_charts_corrections(method, keys, january, year):
    found = method(MADISON, ROOF, **keys)
    fractions = [found.monthly["solar_fraction"][1], found.report["solar_fraction"]]
    assert fractions == approx([january, year], abs=0.005)


def test_example_20_5_1_hot_water():
    keys = {"area": 10, "eta0": 0.64 * 0.94, "a1": 3.64, "daily_draw": 400, "standby_loss": 55}
    plane = Plane(tilt=45, albedo=SNOW)
    found = design.f_chart_water(MADISON, plane, temp_set=60, temp_mains=11, **keys)
    january = found.monthly.loc[1, ["demand", "x", "y", "solar_fraction"]].tolist()
    assert january == approx([2.70 * GJ, 5.19, 0.88, 0.44], rel=0.015)
    assert found.report["solar_fraction"] == approx(0.64, abs=0.005)


OMAHA = site(
    41,
    [8.6, 11.6, 14.9, 19.4, 21.5, 23.6, 23.8, 21.8, 16.6, 12.3, 8.3, 7.0],
    [-5, -3, 3, 10, 17, 22, 25, 23, 19, 12, 4, -2],
)
PROCESS = {
    "eta0": 0.72
    * np.array([0.94, 0.94, 0.93, 0.93, 0.91, 0.9, 0.91, 0.92, 0.93, 0.94, 0.93, 0.94]),
    **{"area": 50, "a1": 2.63, "demand": 144 * MONTH_DAYS, "temp_min": 60, "volume": 4.18},
}


@pytest.mark.parametrize(
    ("keys", "january", "year"),
    [
        ({}, 0.52, 127.2 / 189.6),
        ({"ua": 5.9}, 0.48, 0.64),
        ({"ua": 5.9, "exchanger_rate": 1350, "daily_hours": 12}, 0.46, None),
    ],
    ids=["21.3.1", "21.3.2", "21.3.3"],
)
def test_the_phi_f_chart(keys, january, year):
    found = design.phi_f_chart(OMAHA, Plane(tilt=40), **PROCESS, **keys)
    assert found.monthly["solar_fraction"][1] == approx(january, abs=0.01)
    assert year is None or found.report["solar_fraction"] == approx(year, abs=0.01)


def test_example_22_2_1_the_solar_load_ratio():
    tulsa, wall = site(36, 9), Plane(tilt=90)
    tau_alpha = np.minimum(5.67 / daily(tulsa, wall), 1)
    keys = {"area": 15, "tau_alpha": tau_alpha, "ua": 200, "degree_days": 491}
    found = design.solar_load_ratio(tulsa, wall, design="vented_wall D2", **keys).monthly.loc[1]
    assert [found["solar_fraction"], found["auxiliary"] / GJ] == approx([0.137, 7.3], rel=0.005)


def test_the_two_branches_of_each_direct_gain_design_meet():
    """That holds for the published constants, and so shows a slip in any of them."""
    for a, b, c, d, r, _ in design.passive._DIRECT_GAIN.values():
        assert a * r == approx(b - c * np.exp(-d * r), abs=0.002)


SPRINGFIELD = site(
    40,
    [6.63, 9.77, 12.97, 17.20, 21.17, 23.80, 23.36, 20.50, 16.50, 12.13, 7.68, 5.57],
    [-3, -1, 4, 12, 17, 23, 25, 24, 20, 14, 6, -1],
)
WALL = Plane(tilt=90, albedo=0.3)
LOST = np.array([12.09, 9.90, 8.15, 3.90, 1.56, 0.33, 0.18, 0.26, 0.87, 3.07, 7.12, 10.89])
BUILDING = {"ua": 138, "swing": 6, "degree_days": LOST * GJ / (0.213 * 24)}
ABSORBED = np.array([7.60, 8.47, 7.32, 6.36, 5.84, 5.63, 5.66, 6.42, 7.98, 9.35, 8.44, 6.61])
GLASS = {"area": 18, "tau_alpha": ABSORBED / daily(SPRINGFIELD, WALL)}


def test_example_5_10_1_absorbed_radiation():
    """The book reads its double glazing from charts, for which b0 is 0.17."""
    found = design.tilted_radiation(SPRINGFIELD, Plane(tilt=90, albedo=0.3, b0=0.17)).monthly
    book = [10.84, 12.59, 11.65, 11.03, 10.59, 10.52, 10.79, 11.69, 13.18, 14.23, 12.09, 9.46]
    assert (3.6 * found["daily_irradiation"]).tolist() == approx(book, rel=0.005)
    assert 3.6 * 0.754 * (found["daily_irradiation"] * found["modifier"])[1] == approx(
        7.60, rel=0.02
    )


def assert_is_the_books(found, january, year):
    assert found.monthly["solar_fraction"][1] == approx(january, abs=0.003)
    assert found.report["auxiliary"] / GJ == approx(year, rel=0.01)


def test_example_22_3_1_direct_gain():
    keys = {"u_value": 4.17, "capacity": 41.4e6}
    assert_is_the_books(
        design.direct_gain(SPRINGFIELD, WALL, **GLASS, **BUILDING, **keys), 0.344, 29.5
    )


def test_example_22_4_1_a_storage_wall():
    keys = {"u_value": 2.5, "thickness": 0.46, "conductivity": 1.73, "density": 2105, "cp": 950}
    found = design.storage_wall(SPRINGFIELD, WALL, **GLASS, **BUILDING, **keys, capacity=23.5e6)
    assert_is_the_books(found, 0.234, 27.4)


def test_example_22_5_1_collectors_and_passive_storage():
    plane = Plane(tilt=55, albedo=0.3)
    absorbed = [9.50, 11.65, 11.74, 12.38, 12.97, 13.46, 13.66, 13.85, 14.16, 13.59, 11.11, 8.16]
    keys = {"area": 20, "eta0": 0.733 * (absorbed / daily(SPRINGFIELD, plane)), "a1": 3.1}
    keys |= BUILDING | {"ua": 175, "capacity": 22.9e6, "swing": 5, "temp_room": 21}
    assert_is_the_books(design.active_passive(SPRINGFIELD, plane, **keys), 0.273, 26.7)


def test_example_9_3_1_degree_days():
    assert MADISON.degree_days()[[0, 1, 2, 3, 8]] == approx([815, 653, 537, 283, 121], abs=1.5)


@pytest.mark.parametrize(("capacity", "fraction"), [(0, 0.703), (1.2, 0.935)])
def test_example_23_7_1_pv_with_a_battery(capacity, fraction):
    found = design.pv_battery(
        site(40, [6, 9, 13.2, 17, 20, 22, 22, 19, 16, 12, 7, 5]),
        Plane(tilt=35),
        **{"area": 4 * 0.427, "efficiency": 0.104, "gamma_pmp": -0.05 / 0.104, "noct": 46},
        **{"converter_efficiency": 0.9, "battery_efficiency": 0.8, "capacity": capacity},
        hourly_demand=[0] * 9 + [100] * 6 + [0] * 9,
        temp_air=[4] * 6 + [4, 5, 5, 6, 8, 10, 11, 12, 12, 11, 10, 9] + [9] * 6,
    ).monthly.loc[3]
    assert found["solar_fraction"] == approx(fraction, abs=0.005)
    assert [found["generated"], found["surplus"]] == approx([0.664 * 31, 0.242 * 31], rel=0.01)


BETZ = {"diameter": 34, "power_coefficient": 0.593, "efficiency": 0.9, "density": 1.22}


def test_examples_24_2_2_and_24_4_2_weibull():
    windy = MonthlyWeather(wind_speed=10, wind_deviation=[2, 3, 4, 5, 6, 8] * 2)
    found = design.wind_yield(windy, hub_height=10, **BETZ).monthly[:6]
    assert found["shape"].tolist() == approx([5.797, 3.714, 2.696, 2.101, 1.717, 1.258], abs=1e-3)
    assert found["scale"].tolist() == approx([10.80, 11.08, 11.25, 11.29, 11.22, 10.75], abs=0.01)
    madison = MonthlyWeather(wind_speed=4.27, wind_deviation=2.41)
    report = design.wind_yield(madison, hub_height=40, **BETZ).report
    assert report == approx({"power": 87.4e3, "generated": 766e3}, rel=0.005)


@pytest.mark.parametrize(
    ("deviation", "efficiency", "power"), [(None, 0.89, 46.25), (3.5, 1, 46.36)]
)
def test_example_24_4_3_a_power_curve_in_both_of_its_readings(deviation, efficiency, power):
    kilowatts = [5.4, 27.6, 60.3, 97.9, 135.7, 170.3, 199.3, 221.8, 237.6, 247.9, 255, 255]
    curve = {"speeds": [*range(8, 19), 22], "powers": 1e3 * np.array(kilowatts)}
    weather = MonthlyWeather(wind_speed=8.1, wind_deviation=deviation)
    found = design.wind_yield(weather, hub_height=10, efficiency=efficiency, **curve)
    assert found.report["power"] == approx(1e3 * power, rel=0.002)


@pytest.mark.parametrize("file", ["sample:greensboro", "sample:sand_point"])
def test_a_file_gives_what_its_hours_do(file):
    deck = trnpy.Deck().add("weather", "Weather", file=file)
    deck.add("roof", "Surface", inputs_from="weather", tilt=45, sky="isotropic")
    turbine = {"hub_height": 40, "speeds": [3, 12, 25], "powers": [0, 1e4, 1e4]}
    deck.add("mill", "WindTurbine", inputs_from="weather", **turbine)
    deck.report = {"sun": "total(roof.poa_global)", "wind": "total(mill.power)"}
    deck.report["above"] = "total(max(roof.poa_global - 150 W/m2, 0))"
    hours = {name: value / 3.6e6 for name, value in trnpy.run(deck).report.items()}
    weather, plane = MonthlyWeather.read(file), Plane(tilt=45)
    found = {
        "sun": design.tilted_radiation(file, plane).report["plane_irradiation"],
        "wind": design.wind_yield(weather, **turbine).report["generated"],
        "above": design.daily_utilizability(weather, plane, critical=150).report["utilizable"],
    }
    for name, bound in {"sun": 0.006, "above": 0.036, "wind": 0.034}.items():
        assert found[name] == approx(hours[name], rel=bound)
    # The hourly correlation stems from sunnier and lower sites, and is 9 % high in Alaska.
    by_hour = design.hourly_utilizability(weather, plane, critical=150).report["utilizable"]
    assert by_hour == approx(hours["above"], rel=0.025 if file == "sample:greensboro" else 0.095)


def test_no_method_gives_nonsense_in_a_random_climate():
    random = np.random.default_rng(4)
    for _ in range(25):
        latitude = random.uniform(-65, 65)
        ghi = at_clearness(latitude, 0.5).ghi * random.uniform(0.2, 1.6, 12)
        weather = site(latitude, 3.6 * ghi, random.uniform(-25, 35, 12))
        plane = Plane(tilt=random.uniform(0, 90), azimuth=random.uniform(0, 360), b0=0.2)
        area, demand = 10 ** random.uniform(0, 2.5), random.choice([0, 100, 3000], 12)
        field = {"area": area, "eta0": 0.7, "a1": 4}
        room = {"ua": 150, "capacity": 2e7, "swing": 5}
        glass = {"area": area, "tau_alpha": 0.7, "u_value": 2.5, **room}
        for found in (
            design.f_chart_air(weather, plane, **field, demand=demand),
            design.phi_f_chart(weather, plane, **field, demand=demand, temp_min=50, volume=2, ua=5),
            design.active_passive(weather, plane, **field, **room),
            design.direct_gain(weather, plane, **glass),
            design.storage_wall(
                weather, plane, **glass, thickness=0.3, conductivity=1, density=2e3, cp=900
            ),
            design.pv_battery(
                weather, plane, area=area, efficiency=0.2, hourly_demand=300, capacity=5
            ),
        ):
            table = found.monthly
            assert (
                np.isfinite(table.to_numpy()).all() and table["solar_fraction"].between(0, 1).all()
            )
            most = 0.7 * area * design.tilted_radiation(weather, plane).monthly["plane_irradiation"]
            assert found.report["solar"] <= 1.05 * most.sum()


def test_a_warning_names_the_line_of_the_call():
    with pytest.warns(design.RangeWarning) as caught:
        found = design.f_chart_liquid(MADISON, Plane(tilt=10, azimuth=90), **LIQUID, volume=1)
    assert [str(each.message) for each in caught] == found.warnings
    assert {each.filename for each in caught} == {__file__}
    for part in ("'tilt' is outside", "turn from the equator", "'volume' over the standard"):
        assert part in " ".join(found.warnings)


@pytest.mark.parametrize(
    ("weather", "keys", "advice"),
    [
        (site(43, 3.6 * 6.44), {}, "ghi: month 12 has 1.9. of the radiation above the air"),
        (site(70, 1), {}, "need a sunrise"),
        (MonthlyWeather(latitude=43, ghi=1), {}, "temp_air: this method needs it"),
        (MADISON, {"demand": [1, 2, 3]}, "demand: it has 3 values"),
        (MADISON, {"eta0": 74}, "eta0: 74 is out of bounds"),
        (MADISON, {"area": "50 m2"}, "area: give one number"),
        ("nowhere.epw", {}, "nowhere.epw"),
    ],
)
def test_refusals(weather, keys, advice):
    with pytest.raises(trnpy.TrnpyError, match=advice):
        design.f_chart_liquid(weather, ROOF, **LIQUID | keys)


def test_a_larger_collector_beyond_the_chart_never_gives_less():
    keys = AIR | {"eta0": 0.6, "a1": 4}
    found = [design.f_chart_air(MADISON, ROOF, **keys | {"area": a}) for a in (300, 400, 1000)]
    assert (np.diff([each.report["solar_fraction"] for each in found]) > 0).all()


def test_a_turned_plane_gets_the_method_that_suits_it():
    east = {"tilt": 90, "azimuth": 90}
    chosen = daily(MADISON, Plane(**east, method="klein_theilacker"))
    assert daily(MADISON, Plane(**east)) == approx(chosen)
    assert "mornings" in design.tilted_radiation(MADISON, Plane(**east)).warnings[0]


def test_an_inlet_below_the_air_uses_all_the_sun():
    found = design.daily_utilizability(MADISON, ROOF, critical=-20)
    assert found.report["utilizability"] == 1 and "below 0" in found.warnings[0]


def test_a_rotor_with_a_rating_is_the_curve_that_it_traces():
    weather, speeds = MonthlyWeather(wind_speed=7), np.linspace(0, 60, 601)
    rotor = {"hub_height": 10, "diameter": 7}
    powers = np.minimum(0.4 * 1.225 * np.pi / 8 * 49 * speeds**3, 1e4)
    rated = design.wind_yield(weather, **rotor, power_coefficient=0.4, rated_power=1e4)
    traced = design.wind_yield(weather, **rotor, speeds=speeds, powers=powers)
    assert rated.report == approx(traced.report, rel=1e-3)
    for wrong in (1e-3, 10):
        with pytest.raises(trnpy.ParameterError, match="Give them in W"):
            design.wind_yield(weather, **rotor, speeds=speeds, powers=wrong * powers)


def test_slips_of_units_are_refused():
    with pytest.raises(trnpy.ParameterError, match="25 J/K is no building"):
        design.direct_gain(SPRINGFIELD, WALL, **GLASS, **BUILDING, u_value=3, capacity=25)
    array = {"area": 10, "efficiency": 0.2, "hourly_demand": 300}
    with pytest.raises(trnpy.ParameterError, match=r"Did you mean -0\.37"):
        design.pv_battery(MADISON, ROOF, **array, gamma_pmp=-0.0037)


def test_half_a_year_is_refused():
    hours = pd.date_range("2021-01-01 01:00", periods=4000, freq="h")
    table = pd.DataFrame({"ghi": 0.0, "temp_air": 5.0}, hours)
    with pytest.raises(trnpy.TrnpyError, match="need a whole year"):
        MonthlyWeather.read(
            table, site={"latitude": 40, "longitude": 0, "utc_offset": 0}, stamps="end"
        )
