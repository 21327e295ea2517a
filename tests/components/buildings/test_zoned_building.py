"""Walls, windows, storage walls and zones against exact solutions and the books' examples."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import fsolve
from support import refusal, simulate

import trnpy
from trnpy.physics.buildings import WallLayer, rooms, wall_mesh, windows

DAY = 86400
CONCRETE = {"conductivity": 1.28, "density": 2200, "cp": 879}  # of Eicker's example 7.1
DIFFUSIVITY = 1.28 / 2200 / 879
STILL = {"temp_air": 0, "temp_sky": 0, "wind_speed": 0}
DARK = {"poa_global": 0, "poa_direct": 0, "aoi": 90}
HELD = {"volume": 1, "temp_heating": 20, "temp_venting": 20, "convection": 8}
DAILY = "sin(2 * pi * time / (1 d) * (1 rad))"


def house(zone=HELD, **keys):
    return {"type": "ZonedBuilding", **STILL, "zones": {"room": zone}, **keys}


def slab(thickness, behind="ground", **keys):
    layers = {"concrete": CONCRETE | {"thickness": thickness}}
    return {"area": 1, "behind": behind, "layers": layers, **keys}


def probed(zone=HELD, **keys):
    entry = house(zone, **keys)
    reading = trnpy.probe(entry.pop("type"), **entry)
    assert reading.balance["relative"] < 1e-6
    return reading.outputs


def daily_wave(series):
    """Amplitude and lag in hours behind the sine, over the last day."""
    day = series.to_numpy()[-96:]
    wave = 2j * np.mean(day * np.exp(-2j * np.pi * (np.arange(96) + 0.5) / 96))
    return abs(wave), -np.angle(wave) % (2 * np.pi) * 12 / np.pi


def periodic(entry, *signals):
    found = simulate({"h": entry}, record=list(signals), duration="15 d", step="15 min")
    return [daily_wave(found.series[each]) for each in signals]


def test_eickers_example_7_4_a_daily_wave_in_a_deep_wall():
    wall = slab(0.96, initial={"temp": 30})  # 30 cells of 3.2 cm, so that cell 7 is at 24 cm
    entry = house(walls={"w": wall}, temp_ground=f"30 degC + 20 K * {DAILY}", resolution=1560)
    [(amplitude, lag)] = periodic(entry, "h.w.temp[7]")
    depth = 0.24 * math.sqrt(math.pi / DIFFUSIVITY / DAY)
    print(f"\namplitude ratio {amplitude / 20:.4f} of {math.exp(-depth):.4f}, lag {lag:.2f} h")
    assert (amplitude / 20, lag) == approx((math.exp(-depth), depth * 12 / math.pi), rel=0.02)
    assert (round(amplitude / 20, 2), round(lag, 1)) == (0.17, 6.8)


def test_a_layered_wall_passes_a_daily_wave_as_its_transfer_matrix_says():
    layers = [(0.0006, 50, 7800, 450), (0.06, 0.04, 30, 1400), (0.17, 0.8, 1700, 1000)]
    keys = ("thickness", "conductivity", "density", "cp")
    named = {f"l{n}": dict(zip(keys, each, strict=True)) for n, each in enumerate(layers)}
    wall = {"area": 1, "behind": "ground", "layers": named}
    entry = house(walls={"w": wall}, temp_ground=f"20 degC + 20 K * {DAILY}")
    [(amplitude, lag)] = periodic(entry, "h.w.heat")
    matrix = np.eye(2)
    for thickness, conductivity, density, cp in layers:
        root = np.sqrt(2j * np.pi / DAY * density * cp / conductivity)
        cosh, sinh = np.cosh(root * thickness), np.sinh(root * thickness)
        matrix = matrix @ [[cosh, sinh / (conductivity * root)], [conductivity * root * sinh, cosh]]
    exact = 20 / (matrix @ [[1, 1 / 8], [0, 1]])[0, 1]
    assert amplitude == approx(abs(exact), rel=0.02)
    assert lag == approx(-np.angle(exact) % (2 * np.pi) * 12 / np.pi, abs=0.1)


def test_eickers_example_7_7_night_air_reaches_a_ceiling_damped():
    aired = {"volume": 1, "convection": 8, "ventilation": 0.01, "initial": {"temp": 22}}
    walls = {"w": slab(0.6, "adiabatic", initial={"temp": 22})}
    entry = house(aired | {"volume": 10}, walls=walls, temp_air=f"22 degC + 5 K * {DAILY}")
    air, surface = periodic(entry, "h.room.temp", "h.w.temp_surface")
    assert surface[0] / air[0] == approx(0.40, abs=0.01)
    assert (surface[1] - air[1]) * 15 == approx(28.5, abs=1.5)


@pytest.mark.parametrize(
    ("material", "hours"),
    [(CONCRETE, 18.5), ({"conductivity": 0.2, "density": 700, "cp": 2400}, 102)],
)
def test_eickers_example_7_1_a_step_into_a_floor(material, hours):
    """For wood the book prints 111 h, but its inputs give 102."""
    diffusivity = material["conductivity"] / material["density"] / material["cp"]
    floor = slab(1.0) | {"layers": {"a": material | {"thickness": 1.0}}}
    entry = house(walls={"w": floor}, temp_ground=30, resolution=1.0001 * 0.02**2 / diffusivity)
    report = {"temp": "final(h.w.temp[9]) + (final(h.w.temp[10]) - final(h.w.temp[9])) / 2"}
    found = simulate({"h": entry}, report=report, duration=f"{hours} h").report
    assert found["temp"] == approx(25, abs=0.02)


def test_a_mesh_keeps_resistance_and_capacity_and_has_no_quick_cell():
    random = np.random.default_rng(1)
    for _ in range(200):
        slabs = [
            WallLayer(10 ** random.uniform(-5, 0.5), 10 ** random.uniform(1, 5.5)) for _ in range(4)
        ]
        capacities, links = wall_mesh(slabs, 1800)
        assert [(1 / links).sum(), capacities.sum()] == approx(np.sum(slabs, axis=0))
        links[[0, -1]] = 1 / (1 / links[[0, -1]] + 0.04)
        assert len(capacities) == 1 or (capacities / (links[1:] + links[:-1])).min() > 199


def test_a_roof_in_sun_wind_and_a_cold_sky_settles_at_its_heat_balance():
    roof = slab(0.1, "outdoors", tilt=0, poa_global=600, absorptance=0.7)
    entry = house(walls={"w": roof}, temp_air=10, temp_sky=-10, wind_speed=0)
    found = simulate({"h": entry}, report={"heat": "final(h.w.heat)"}, duration="3 d").report
    inwards = 1 / (0.1 / 1.28 + 1 / 8)

    def surplus(temp):
        radiation = 0.9 * 5.670374e-8 * ((temp + 273.15) ** 4 - 263.15**4)
        return 420 - 5 * (temp - 10) - radiation - inwards * (temp - 20)

    assert found["heat"] == approx(inwards * (fsolve(surplus, 30)[0] - 20), rel=0.005)


def test_two_facing_walls_radiate_as_parallel_plates():
    walls = {
        name: slab(0.001, "adiabatic", initial={"temp": temp}, inner_emittance=emittance)
        for name, temp, emittance in (("a", 22, 0.9), ("b", 18, 0.5))
    }
    found = probed(HELD | {"convection": 1e-9}, walls=walls)
    exact = 5.670374e-8 * (295.15**4 - 291.15**4) / (1 / 0.9 + 1 / 0.5 - 1)
    assert [found["a.heat"], found["b.heat"]] == approx([exact, -exact], rel=0.005)


def test_free_convection_is_brisk_above_a_warm_floor_and_slack_below_a_warm_ceiling():
    """The constants of the ASHRAE Handbook's simple laws, for 8 K."""
    found = [rooms.indoor_convection(*each) for each in ((8, 0), (8, 1), (-8, -1), (8, -1))]
    assert found == approx([2 * 1.31, 2 * 1.52, 2 * 1.52, 2 * 0.76], rel=1e-3)


def test_the_panes_of_example_5_3_1_and_eickers_secondary_heat():
    light = windows.glazing_optics(60, 1, 0.0736)
    assert (light.passed, light.outer + light.inner) == approx((0.768, 0.085), abs=0.001)
    secondary = (
        windows.total_solar_transmittance(light, 1 / windows.TOTAL_FILM_RESISTANCE) - light.passed
    )
    assert secondary == approx(0.085 * 7.7 / (7.7 + 25), abs=3e-4)


def window(**keys):
    return {"area": 4.5, "u_value": 3.2, "g_value": 0.75, **DARK, **keys}


def sunlit(**keys):
    walls = {"w": slab(0.1, "adiabatic", area=80.5, inner_absorptance=0.45)}
    return probed(walls=walls, windows={"g": window(**keys)})


def test_a_window_has_the_angles_of_figure_5_3_1():
    """Two panes with KL = 0.037 pass 0.71 at 57 degrees and 0.70 at 59, by example 14.5.1."""
    g_value = windows.total_solar_transmittance(windows.glazing_optics(0, 2, 0.037), 3.2)
    passed = [
        sunlit(g_value=g_value, poa_global=100, poa_direct=100, aoi=aoi)["g.transmitted"] / 450
        for aoi in (57, 59, 90)
    ]
    assert passed == approx([0.71, 0.70, 0], abs=0.01)


def test_example_5_11_1_a_room_keeps_95_percent_of_the_light():
    g_value = windows.total_solar_transmittance(windows.glazing_optics(0, 2, 0.0125), 3.2)
    found = sunlit(g_value=g_value, poa_global=100, poa_direct=100, aoi=0)
    assert 1 - found["room.escaped"] / found["g.transmitted"] == approx(0.95, abs=0.005)


@pytest.mark.parametrize(
    ("u_value", "g_value", "panes"), [(3.2, 0.75, 2), (7.1, 0.8, 1), (5.6, 0.2, 1), (1.5, 0.04, 2)]
)
def test_under_the_conditions_of_its_data_sheet_a_window_has_its_u_and_g(u_value, g_value, panes):
    """The wind and the wall are set to give the sheet's films of 25 and 7.7 W/m2K."""
    mirror = {"w": slab(0.1, "adiabatic", area=1e4, inner_emittance=1e-9, inner_absorptance=1)}
    wind = ((25 - 4 * 0.84 * 5.67e-8 * 274**3) / 8.6) ** (1 / 0.6)

    def given(**keys):
        zone = HELD | {"convection": 7.7}
        keys |= {"u_value": u_value, "g_value": g_value, "panes": panes}
        found = probed(zone, walls=mirror, windows={"g": window(**keys)}, wind_speed=wind)
        return (found["g.gain"] - found["g.loss"]) / 4.5

    assert given() == approx(-u_value * 20, rel=0.002)
    assert given(poa_global=100, poa_direct=100, aoi=0) - given() == approx(100 * g_value, abs=0.15)
    # Duffie and Beckman's equation 14.5.5; a shutter also keeps out the light.
    shut = given(insulation=1, closed=1, poa_global=100)
    assert shut == approx(-20 * u_value / (1 + u_value), rel=0.002)


@pytest.mark.parametrize("g_value", [0, 0.05, 0.3, 0.6, 0.9])
def test_the_solar_gain_is_that_of_the_g_value(g_value):
    found = sunlit(g_value=g_value, poa_global=500, poa_direct=500, aoi=0)
    assert [found["g.gain"], found["room.solar_gain"]] == approx([g_value * 500 * 4.5] * 2)


def test_a_window_clearer_than_its_panes_is_warned_of():
    entry = house(walls={"w": slab(0.1, "adiabatic")}, windows={"g": window(g_value=0.9)})
    (warning,) = trnpy.probe(entry.pop("type"), **entry).warnings
    assert "g_value: 0.9 is more than the 0.85 of clear glass with 'panes: 2'" in warning


def test_a_room_beyond_reason_is_warned_of():
    entry = house(
        {"volume": 100, "ventilation": 50, "heat": -1e7}, walls={"w": slab(0.1, "adiabatic")}
    )
    found = " ".join(simulate({"h": entry}).warnings)
    assert "over 100 times an hour" in found and "h.room.temp was -90" in found


def store(**keys):
    wall = {k: v for k, v in slab(0.24).items() if k != "behind"}
    lit = {"poa_global": 300, "poa_direct": 300, "aoi": 0}
    return wall | {"u_value": 0.8, "g_value": 0.64, "gap": 0, **lit, **keys}


def settled(wall, **keys):
    names = ("heat", "air_heat", "temp_absorber", "loss")
    entry = house(storage_walls={"s": wall}, **keys)
    report = {name: f"final(h.s.{name})" for name in names}
    return simulate({"h": entry}, report=report, duration="20 d").report


def test_transparent_insulation_has_the_efficiency_of_eickers_equation_7_17():
    found = settled(store(), temp_air=20, temp_sky=20, wind_speed=4)
    inwards, outwards = 1 / (0.24 / 1.28 + 1 / 8), 1 / (1 / 0.8 - 1 / 7.7)
    assert found["heat"] / 300 == approx(0.95 * 0.64 * inwards / (inwards + outwards), rel=0.002)


def test_a_metal_frame_before_a_storage_wall_loses_its_share():
    bare, framed = (
        settled(store(u_value=u_value, panes=1, gap=0.05) | DARK) for u_value in (5.887, 6.887)
    )
    # Of the way from the wall's face to the air, 1 W/m2/K is new.
    conductances = [found["loss"] / found["temp_absorber"] for found in (bare, framed)]
    assert conductances[1] - conductances[0] == approx(1, abs=0.1)


def test_the_vents_of_a_storage_wall_carry_the_flow_of_equation_8_6_2():
    glazed = store(area=10, u_value=2.8, g_value=0.76, gap=0.1, height=2.5)
    shut = settled(glazed | {"vent_area": 0.2, "vents_open": 0})
    assert shut == approx(settled(glazed)) and shut["air_heat"] == 0
    assert settled(glazed | {"vent_area": 0.2} | DARK)["air_heat"] == 0
    # Through pinholes, the air is as warm as the gap all the way up.
    slow = settled(glazed | {"vent_area": 1e-4})
    pane = (
        slow["loss"]
        / 10
        * (1 / 2.8 - windows.TOTAL_FILM_RESISTANCE + 1 / (5 + 4 * 0.84 * 5.67e-8 * 277**3))
    )
    gap = (slow["temp_absorber"] + pane) / 2
    speed = math.sqrt(2 * 9.81 * 2.5 / (8 * (0.4 / 1e-4) ** 2 + 2) * (gap - 20) / (gap + 273.15))
    assert slow["air_heat"] == approx(speed * 0.4 * 1212 * (gap - 20), rel=0.02)
    vented = settled(glazed | {"vent_area": 0.2})
    assert vented["heat"] + vented["air_heat"] > shut["heat"] > vented["heat"]


def joined(**opening):
    zones = {"room": HELD, "porch": {"volume": 30, "heat": 500, "convection": 8}}
    walls = {"w": slab(0.1, "porch", zone="room", area=10)}
    openings = {"door": {"zone": "room", "behind": "porch", **opening}}
    entry = house(walls=walls, openings=openings) | {"zones": zones}
    report = {"porch": "final(h.porch.temp)", "vented": "final(h.room.vented)"}
    found = simulate({"h": entry}, report=report, duration="4 d", tolerance=1e-4).report
    assert found["vented"] == approx(500, rel=1e-3)
    return found["porch"] - 20


def test_zones_are_joined_by_a_wall_a_fan_and_a_doorway():
    wall = 10 / (2 / 8 + 0.1 / 1.28)
    assert joined() == approx(500 / wall, rel=1e-3)
    assert joined(volume_flow=0.05) == approx(500 / (wall + 0.05 * 1212), rel=1e-3)
    excess = joined(area=1.6)
    flow = 0.2 * 1.6 * math.sqrt(9.81 * 2 * excess / (293.15 + excess / 2))
    assert excess * (wall + 1212 * flow) == approx(500, rel=1e-3)


@pytest.mark.parametrize(
    ("keys", "advice"),
    [
        ({}, "no wall bounds it"),
        ({"walls": {"w": slab(0.1, "outdoors")}}, "it faces outdoors"),
        ({"walls": {"w": slab(0.1)}}, "'w' lies on the ground"),
        ({"walls": {"w": slab(0.1, "celar")}}, "no zone 'celar'. Give one of: room, outdoors"),
        ({"walls": {"w": slab(0.1) | {"layers": {}}}}, "needs a layer with mass"),
        ({"walls": {"w": slab(20)}}, "over 500 cells"),
        ({"storage_walls": {"s": store(vent_area=0.1)}}, "need both a 'gap' and a 'height'"),
    ],
)
def test_refusals(keys, advice):
    assert advice in refusal({"h": house(**keys)})


def test_a_part_takes_its_own_surface_and_a_tilt_that_differs_is_told():
    def sun(**keys):
        return {"type": "Surface", "inputs_from": "weather", **keys}

    walls = {"w": slab(0.1, "outdoors", inputs_from="level"), "v": slab(0.1, "outdoors")}
    parts = {"weather": {"type": "Weather", "file": "sample:miami"}, "level": sun(tilt=0)}
    parts |= {"south": sun(tilt=90), "h": house(walls=walls, inputs_from="south")}
    report = {
        "own": "total(h.w.poa_global) / total(level.poa_global)",
        "shared": "total(h.v.poa_global) / total(south.poa_global)",
    }
    result = simulate(parts, report=report, duration="1 d")
    assert result.report == {"own": 1, "shared": 1}
    [warning] = result.warnings
    assert warning.startswith("h.w: its 'tilt' is not that of its Surface")
