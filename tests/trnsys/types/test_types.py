"""Each Type against arithmetic in TRNSYS's own units, or against another tool."""

import math

import numpy as np
import psychrolib
import pvlib
import pytest
from dck import equations, outputs, printed, refused, unit, write
from pytest import approx
from support import shared_file

import trnpy

RAMP = unit(9, 14, "0 0 5 10 10 0")  # up to 10 and down again, by 2 an hour


@pytest.mark.parametrize(("basis", "share"), [(1, 0.0), (2, 0.5), (3, 1.0)])
def test_1_follows_its_curve_at_the_test_flow(tmp_path, basis, share):
    text = unit(1, 1, f"1 2 4 {basis} 50 0.8 14 0 1", "40 100 10 3000")
    [[outlet, flow, gain]] = printed(tmp_path, text, outputs(1, 1, 2, 3))
    assert gain == approx(2 * (0.8 * 3000 - 14 * (30 + share * (outlet - 40))))
    assert (flow, gain) == approx((100, 400 * (outlet - 40)))


def test_1_weights_beam_sky_and_ground(tmp_path):
    text = unit(1, 1, "1 2 4 1 50 0.8 14 0 2 0.2 0", "10 100 10 3000 2500 800 0.2 40 60")
    [[gain]] = printed(tmp_path, text, "1,3")
    parts = [3000 - 600 - 125, 600, 125]
    angles = [40, 59.7 - 0.1388 * 60 + 0.001497 * 3600, 90 - 0.5788 * 60 + 0.002693 * 3600]
    modifiers = 1 - 0.2 * (1 / np.cos(np.radians(angles)) - 1)
    assert gain == approx(2 * 0.8 * modifiers @ parts, rel=0.002)


def test_2_and_165_keep_their_hysteresis_however_it_is_wired(tmp_path):
    text = RAMP + equations(upper="8 + 0*TIME", again="[3,1]")
    text += unit(1, 2, "5 100", "9,1 0 20 1,1 8 2") + unit(2, 165, "5 100", "9,1 0 20 8 2")
    text += unit(3, 2, "5 100", "9,1 0 20 again upper 2") + unit(4, 2, "5 100", "9,1 0 20 0 8 2")
    text += unit(5, 165, "5 8", "9,1 0 9,1 4 2")
    found = printed(tmp_path, text, "1,1 2,1 3,1 4,1 5,1", "0 10 1").T.tolist()
    assert found[0] == found[1] == found[2] == [0, 0, 0, 0, 1, 1, 1, 1, 1, 0]
    assert found[3] == [0, 0, 0, 0, 1, 1, 0, 0, 0, 0]  # without feedback
    assert found[4] == [0, 0, 1, 1, 0, 0, 1, 1, 1, 0]  # with the high limit


def test_thermostats_have_half_their_band_on_either_side(tmp_path):
    text = RAMP + unit(1, 106, "5 4", "9,1 4") + unit(2, 166, "5 4", "9,1 4 6")
    text += unit(3, 108, "5 0 0 0 0 0", "9,1 6 4 2 6.5 8") + unit(
        4, 108, "5 1 1 1 1 0", "9,1 6 4 2 6.5 8"
    )
    found = printed(tmp_path, text, "1,1 2,1 2,2 3,1 3,2 3,3 3,4 3,5 3,6 4,1", "0 10 1")
    assert found[:, 0].tolist() == found[:, 1].tolist() == [1, 1, 1, 0, 0, 0, 0, 0, 0, 1]
    assert found[:, 2].tolist() == [0, 0, 0, 0, 1, 1, 1, 1, 0, 0]
    assert found[:5, 3:8].argmax(axis=1).tolist() == [2, 1, 0, 3, 4]
    assert (found[:, 3:8].sum(axis=1) == found[:, 8]).all()
    assert found[:5, 9].tolist() == [1, 1, 1, 0, 0]


def test_pumps(tmp_path):
    text = unit(1, 3, "100 4 60 0.5", "20 0 0.5") + unit(2, 3, "100 4 60 0 0.1 0 2", "20 0 0.5")
    text += unit(3, 114, "100 4 1000 0.5", "20 0 0.6 0.6 0.9")
    text += unit(4, 110, "100 4 1000 0 2 0.2 0.8", "20 0 0.25 0.6 0.9")
    text += unit(5, 114, "100 4 1000 0", "20 0 0.4 0.6 0.9") + unit(6, 3, "100 4 60 0 1", "20 0 0")
    [found] = printed(tmp_path, text, "1,1 1,2 1,3 2,3 3,1 3,2 3,4 3,5 4,2 4,3 5,2 6,3")
    assert found == approx([20.075, 50, 30, 36, 20.875, 100, 350, 50, 25, 400, 0, 0])


def test_exchangers_and_the_heater(tmp_path):
    text = unit(1, 91, "0.5 4 2", "60 100 20 100") + unit(2, 5, "2 4 4 0", "60 100 20 100 800")
    text += unit(3, 6, "5000 4 10 0.8", "20 100 1 60 10") + unit(
        4, 6, "1e6 4 10 0.8", "20 100 1 60 10"
    )
    shown = "1,1 1,3 2,1 2,5 2,6 3,1 3,3 4,1 4,3 4,4 4,5"
    [found] = printed(tmp_path, text, shown, warns=["output 5", "output 6"])
    limited = (4000 + 400 * 20 + 10 * 10 - 5 * 20) / 405
    assert found[:5] == approx([50, 40, 60 - 80 / 3, 16000 * 2 / 3, 2 / 3])
    assert found[5:] == approx([limited, 5000, 60, 20375, 4375, 16000])


def test_junctions(tmp_path):
    text = unit(1, 11, "1", "10 30 50 10") + unit(2, 11, "2", "10 40 0.25")
    text += unit(3, 11, "3", "10 40 50 80 0.25") + unit(4, 11, "4 7", "10 100 60 40")
    text += unit(5, 11, "5 7", "10 100 5 40") + unit(6, 115, "5", "40 60 10")
    text += unit(7, 647, "2", "30 100 0.2 0.8") + unit(8, 649, "3", "7,1 7,2 80 20 10 60")
    shown = "1,1 1,2 2,2 2,4 3,1 3,2 4,2 4,4 5,2 5,4 6,1 6,2 7,3 7,4 8,1 8,2"
    [found] = printed(tmp_path, text, shown, warns=["mode 4", "mode 5"])
    assert found == approx([20, 40, 30, 10, 26, 50, 60, 40, 0, 100, 0.6, 0.4, 30, 80, 28, 100])


def test_31_delays_a_front_and_cools_it(tmp_path):
    mass = 1000 * 100 * math.pi / 4 * 0.05**2
    text = unit(1, 31, "0.05 100 2 1000 4 10", f"60 {mass / 2} 10")
    inferred = ["output 4", "output 5"]
    found = printed(tmp_path, text, outputs(1, 1, 3, 4, 5), "0 4 1", warns=inferred)
    outlet = 10 + 50 * math.exp(-2 * math.pi * 0.05 * 100 / (mass / 2 * 4))
    assert found[:, 0] == approx([10, 10, outlet, outlet], abs=0.05)
    assert found[:, 3] == approx(np.cumsum(found[:, 2] - found[:, 1]))


def heated_tank(heights="0.4 0.4 0.4", mode=1, inputs="20 0 20 0 20 1 1", u_value=0):
    heaters = f"{mode} 1 1 50 5 4000 3 3 40 5 4000"
    return unit(1, 4, f"1 0.3 4 1000 {u_value} {heights} {heaters} 0 20 100", inputs, "20 20 20")


@pytest.mark.parametrize(("mode", "lower"), [(1, [0, 0, 0, 4000]), (2, [4000] * 4)])
def test_4_lets_the_lower_heater_wait_or_not(tmp_path, mode, lower):
    found = printed(tmp_path, heated_tank(mode=mode), outputs(1, 9, 10, 7, 8), "0 4 1")
    assert found[:, 0] == approx([4000, 4000, 4000, 0], abs=0.1)  # 100 kg by 30 K
    assert found[:, 1] == approx(lower, abs=0.1)
    assert found[:, 2] == approx(np.cumsum(found[:, 3]))


def test_4_takes_the_hot_stream_in_below_its_upper_heater(tmp_path):
    text = heated_tank(inputs="10 100 20 0 20 0 0")
    [[top, middle, bottom, source]] = printed(tmp_path, text, outputs(1, 3, 13, 1, 11))
    # The cold inflow mixes with the bottom node at once, so the two cool as one.
    both = 10 + 10 * 2 * (1 - math.exp(-0.5))
    assert [top, middle, bottom, source] == approx([20, both, both, 400 * (10 - both)], rel=1e-3)


def test_4_leaves_the_hot_inlet_at_the_top_if_a_constant_takes_the_heaters_power(tmp_path):
    text = heated_tank(inputs="60 100 20 0 20 0 0")
    named = equations(rating=4000) + text.replace("4000", "rating")
    for overrides, power in (({}, "4000"), ({"rating": 0}, "0")):
        literal = printed(tmp_path, text.replace("4000", power), outputs(1, 3, 13))
        assert printed(tmp_path, named, outputs(1, 3, 13), overrides=overrides) == approx(literal)


def test_4_loses_heat_through_a_cylinder_and_tells_of_unequal_nodes(tmp_path):
    text = heated_tank("0.2 0.4 0.6", inputs="20 0 20 0 0 0 0", u_value=0.01)
    [[loss]] = printed(tmp_path, text, "1,5", warns=["nodes differ"])
    assert loss == approx(0.01 * 20 * (2 * 0.25 + 2 * math.sqrt(math.pi * 0.25) * 1.2), rel=1e-3)


def test_158_has_its_outputs_in_order(tmp_path):
    parameters = "0.2 1 2 1 2 3 4 1000 0 1 0 0 1 1 0.9 1 0.9"
    text = unit(1, 158, parameters, "70 10 10 20 5 10 15 400", "60 30")
    [found] = printed(tmp_path, text, outputs(1, *range(1, 17)), "0 0.001 0.001")
    losses = [0.2 * 55, 2 * 2 * math.sqrt(math.pi * 0.2) * 35, 3 * 0.2 * 15]
    stored = 1600 - 4000 + 400 - sum(losses)
    expected = [30, 10, 60, 20, 45, -1600, 4000, *losses, 400, stored, 0, 60, 60, 30]
    assert found == approx(expected, rel=0.003)


def test_156_heats_its_tank_through_the_coil(tmp_path):
    coil = "0.5 0.1 0.02 0.022 10 1 1400 0.4 0.03 0.5 0.25 10 3.7 1030 1.5 7"
    text = unit(1, 156, f"0.3 1.2 1 0 0 0 4.19 1000 2.2 3.2 3e-4 1 0 0 1 {coil} 1 0.5 0",
                "20 0 20 0 60 200 20 20 20", "20")  # fmt: skip
    found = printed(tmp_path, text, outputs(1, 5, 6, 16, 17, 21, 22), "0 0.01 0.01")
    [[outlet, flow, given, delivered, thermostat, node]] = found
    assert given == approx(-delivered) == approx(200 * 3.7 * (60 - outlet)) and flow == 200
    assert thermostat == node == approx(20 + given * 0.005 / 1257, abs=1e-4)
    u_value = 200 * 3.7 / 3.6 * math.log(40 / (outlet - 20)) / (math.pi * 0.022 * 10)
    assert 250 < u_value < 450  # W/m2/K, as smooth coils have


@pytest.mark.parametrize(
    ("mode", "temp"), [(1, 80 - 60 * 0.5**1.5 * (1 - math.exp(-0.75)) / 0.75), (2, 80)]
)
def test_39_fills_and_then_spills_or_diverts(tmp_path, mode, temp):
    text = unit(1, 39, f"{mode} 3 1 2 4 1 0 0 4 1000 20 1", "80 1500 500 20")
    found = printed(tmp_path, text, outputs(1, 2, 3, 4, 5, 9), "0 2 1")
    assert found[:, [0, 2, 3, 4]] == approx(
        np.array([[500, 0, 1.5, 0], [500, 1000, 2, 1]]), abs=0.4
    )
    assert found[1, 1] == approx(temp, abs=0.05)


def test_88_settles_where_its_balances_say(tmp_path):
    text = unit(
        1, 88, "2 500 1 1.2 100 100 1 20 0.005 2450", "30 0.01 60 0 0.002 40 100 200 300 0.5"
    )
    found = printed(tmp_path, text, "1,1 1,2", "0 40 20")[-1]
    assert found == approx([(60 * 30 + 600) / 300, (0.6 + 0.08 + 0.5) / 100], rel=1e-3)


@pytest.mark.parametrize(
    ("kind", "more", "warns"), [(22, "0", ["tight PI"]), (23, "0 300 0.5 0 -1 1 0 10", [])]
)
def test_22_and_23_hold_a_house_at_its_set_point(tmp_path, kind, more, warns):
    text = unit(1, 88, "2 500 1 1.2 100 100 1 20 0 2450", "0 0 0 0 0 0 2,1 0 0 0")
    text += unit(2, kind, "0 0", f"21 1,1 1 0 9000 {more}" + " 0" * (kind == 22))
    assert printed(tmp_path, text, "1,1 2,1", "0 20 5", warns=warns)[-1] == approx([21, 4200], 1e-3)


def test_battery_and_inverter(tmp_path):
    text = unit(9, 14, "0 5000 2 5000 2 0 6 0") + unit(1, 47, "1 500 1 2 0.9", "2,2", "250")
    text += unit(2, 48, "1 0.8 0.9 0.9 0.2 0 3600", "9,1 900 1,2")
    found = printed(tmp_path, text, outputs(2, 1, 2, 3, 4, 5, 6) + " 1,6", "0 6 1")
    taken, given = 0.4 * 3600 / 0.9, 0.7 * 3600
    assert found[:, 1] == approx([taken, 0, -1000, -1000, 2000 - given, 0], abs=0.1)
    assert found[:, 2] + found[:, 4] == approx(900) and found[-1, 4:] == approx([900, 0, 200], 1e-3)
    assert found[:, 0] == approx(found[:, [1, 2, 3, 5]].sum(axis=1), abs=1e-6)


def test_48_charges_a_low_battery_before_it_serves_the_load(tmp_path):
    text = unit(1, 47, "1 1000 1 1 1", "2,2", "200") + unit(
        2, 48, "1 1 1 1 0.1 0.6 9000", "720 360 1,2"
    )
    assert printed(tmp_path, text, "2,3", "0 4 1")[:, 0] == approx([0, 0, 360, 360], abs=0.1)


def test_50_without_cells_is_a_flat_plate_and_with_them_splits_the_light(tmp_path):
    text = "".join(
        unit(
            n,
            50,
            f"4 2 0.9 4 0.9 1 0.9 3 45 0.03 0.004 20 {packing}",
            "30 100 10 2400 600 20 2 0.2",
        )
        for n, packing in ((1, 0), (2, 0.5))
    )
    [found] = printed(tmp_path, text, "1,3 1,4 1,5 2,5 2,6 2,7")
    gain, u_loss, tau_alpha, _, power, temp_cell = found
    removal = 400 / (2 * u_loss) * (1 - math.exp(-2 * u_loss * 0.9 / 400))
    assert gain == approx(2 * removal * (tau_alpha * 3000 - u_loss * 20))
    # Klein's fit, Duffie and Beckman's equation 6.4.9, for one cover and a wind of 5.7 + 3.8 V.
    plate, air, wind = 283.15 + (tau_alpha * 3000 - gain / 2) / u_loss, 283.15, 13.3
    f = (1 + 0.089 * wind - 0.1166 * wind * 0.9) * 1.07866
    gap = 520 * (1 - 0.000051 * 45**2) / plate * ((plate - air) / (1 + f)) ** (0.43 - 43 / plate)
    resistance = 1 / (0.9 + 0.00591 * wind) + (1 + f + 0.133 * 0.9) / 0.88 - 1
    top = 1 / (1 / gap + 1 / wind) + 5.67e-8 * (plate + air) * (plate**2 + air**2) / resistance
    assert u_loss == approx(3 + 3.6 * top, rel=0.06) and 0.76 < tau_alpha < 0.8
    assert power == approx(2 * 3000 * tau_alpha / 0.9 * 0.1 * (1 - 0.004 * (temp_cell - 20)))


def test_103_meets_its_data_sheet(tmp_path):
    sheet = "6.5 21.6 25 1000 17 5.9 0.003 -0.079 36 45 0.89 2 3"
    air = 25 - 25 * 1000 / 800 * (1 - 17 * 5.9 / 890 / 0.9)
    text = unit(1, 103, f"1 {sheet}", f"{air} 3600 0 0 0 0")
    text += unit(2, 103, f"0 {sheet}", f"{air} 3600 0 0 0 0 0 0")
    assert printed(tmp_path, text, "1,1 1,2 1,3 2,2")[0] == approx([34, 17.7, 601.8, 19.5], 0.003)


@pytest.mark.parametrize(
    ("mode", "kinds", "expected"),
    [
        (1, "-1 1 0 0", [20, 20, 40, 40]),
        (3, "-1 2 1 0", [21, 21, 41, 41]),
        (2, "1 1 0 1", [12.5, 17.5, 25, 35]),
        (3, "1 1 0 1", [10, 10, 12.5, 17.5]),
        (3, "1 1 0 0", [10, 12.5, 17.5, 25]),
        (5, "-1 1 0 0", [40, 40, 80, 80]),
        (6, "-1 1 0 0", [20, 20, 40, 40]),
        (4, "1 1 0 1", [25, 35, 50, 70]),
    ],
)
def test_9_places_its_rows(tmp_path, mode, kinds, expected):
    (tmp_path / "Data.TXT").write_bytes(
        b"hour value\r\n0 10\r\n1,2.0D1\r\n\r\n2\t40 x\r\n3, 80\r\n"
    )
    text = unit(1, 9, f"{mode} 1 2 1 -1 1 0 0 {kinds} 30 -1") + "ASSIGN data.txt 30\n"
    found = printed(tmp_path, text, "1,2 1,99 1,100", "1 3 0.5")
    assert found[:, 0] == approx(expected)
    assert found[:, 1:].tolist() == [[1, 2], [1, 2], [2, 3], [2, 3]]


@pytest.mark.parametrize(
    ("rows", "advice"),
    [("1\nx\n", "line 2: 'x' is no number"), ("1,5\t2,5\n", "decimal marks"), ("\n", "no rows")],
)
def test_9_names_what_is_wrong_with_its_file(tmp_path, rows, advice):
    (tmp_path / "a.txt").write_text(rows)
    text = unit(1, 9, "3 0 1 1 -1 1 0 0 30 -1") + "ASSIGN a.txt 30\n"
    assert advice in refused(tmp_path, text, "1,1")


def test_14_gives_means_and_instants_and_repeats(tmp_path):
    found = printed(tmp_path, unit(1, 14, "0 0 2 4 2 1 3 1"), "1,1 1,2", "3 7 1")
    assert found.T.tolist() == [[1, 3, 1, 1], [2, 1, 0, 2]]


def test_time_is_the_end_of_the_step(tmp_path):
    text = unit(1, 21, "1 0") + unit(2, 41, "1 1 1 1 1 1 2 2", "5 6")
    found = printed(tmp_path, text, "TIME 1,2 1,3 1,4 1,6 1,11 2,1", "8747 9612 1")
    assert found[0].tolist() == [8748, 12, 365, 12, 31, 12, 5]
    assert found[12:14, 2:6].tolist() == [[365, 12, 31, 24], [366, 1, 1, 1]]
    assert found[-1].tolist() == [9612, 14, 401, 2, 5, 12, 5]
    assert found[::24, 6][:8].tolist() == [5, 5, 5, 5, 5, 6, 6, 5]


def test_24_gives_its_totals_at_the_end_of_each_step_and_starts_again(tmp_path):
    text = unit(1, 24, "2 0", "3") + unit(2, 24, "2 1", "3") + unit(3, 24, "-1 0", "3")
    text += equations(square="[1,1]^2")
    found = printed(tmp_path, text, "1,1 2,1 3,1 square", "741 746 1").T
    expected = [[3, 6, 3, 6, 3], [3, 3, 6, 3, 6], [3, 6, 9, 3, 6], [9, 36, 9, 36, 9]]
    assert found == approx(np.array(expected))


def test_93_and_150_remember_so_that_equations_can_count(tmp_path):
    text = unit(1, 93, "2 3", "TIME count") + unit(2, 150, "1 2 7", "TIME")
    found = printed(tmp_path, text + equations(count="2*[1,5] + 1"), "1,1 1,3 count 2,1", "0 4 1")
    assert approx(np.array([[1, 2, 3, 4], [0, 0, 1, 2], [1, 3, 7, 15], [7, 7, 1, 2]])) == found.T


def test_what_would_recall_nothing_or_never_be_true_is_warned_of(tmp_path):
    text = unit(1, 93, "1 1", "TIME") + equations(begin=2, first="eql(TIME, begin)")
    found = printed(tmp_path, text, "TIME 1,1 first", "2 3 1", warns=["start", "present step"])
    assert found.tolist() == [[3, 3, 0]]
    assert np.loadtxt(tmp_path / "system.out", skiprows=1)[0, :2].tolist() == [2, 2]


def test_a_ratio_of_totals_that_are_reset_is_not_called_final(tmp_path):
    text = unit(1, 24, "2 0", "3") + unit(2, 24, "", "3") + equations(a="2*[1,1]", b="2*[2,1]")
    deck = write(tmp_path, text, "a b", "0 5 1")
    assert trnpy.run(deck, compile=False).report == approx({"last_period_c0": 6, "final_c1": 30})


def test_an_override_with_a_unit_is_refused(tmp_path):
    with pytest.raises(trnpy.DeckError, match=r"override 'area'.* plain numbers"):
        printed(tmp_path, equations(Area=3), "Area", overrides={"area": "4 m2"})


def test_42_interpolates(tmp_path):
    (tmp_path / "table.dat").write_text("0 10 30 ! degC\n1 100\n2 200\n6 0\n")
    text = unit(1, 42, "30 1 2 3", "0.5 15") + "ASSIGN table.dat 30\n"
    assert printed(tmp_path, text, "1,1 1,2")[0] == approx([1.5, 75])


def test_33_agrees_with_psychrolib(tmp_path):
    ratio, wet, dew, *_ = psychrolib.CalcPsychrometricsFromRelHum(25, 0.4, 0.9 * 101325)
    text = unit(1, 33, "2 1 1", "25 40 0.9") + unit(2, 33, "3 1 1", f"25 {dew} 0.9")
    text += unit(3, 33, "4 1 1", f"25 {ratio} 0.9")
    [found] = printed(tmp_path, text, "1,1 1,2 1,7 1,8 2,6 3,6")
    assert found == approx([ratio, wet, 25, dew, 40, 40], rel=1e-4)


def test_69_and_77(tmp_path):
    text = unit(1, 69, "0 0", "20 10 3000 600") + unit(2, 77, "2 10 8 30 8 2000 1 0 3")
    sky, cover, surface, deep = printed(tmp_path, text, "1,1 1,2 2,1 2,2", "720 726 1")[-1]
    assert (sky, cover) == approx((293.15 * (0.711 + 0.056 + 0.0073) ** 0.25 - 273.15, 0), abs=0.01)
    depth = 3 / math.sqrt(8760 * 8 / 2000 / math.pi)
    assert (surface, deep) == approx((2, 10 - 8 * math.exp(-depth) * math.cos(depth)), abs=0.02)


@pytest.mark.parametrize(
    ("name", "south"), [("epw_denver_tmy3.epw", False), ("epw_santiago_south.epw", True)]
)
def test_the_weather_readers_turn_azimuths_from_the_equator(tmp_path, name, south):
    path = shared_file(f"weather/{name}")
    text = unit(1, 15, "3 30 1 0.2 0.2 2 1 30 0 1 90 70") + f'ASSIGN "{path}" 30\n'
    text += unit(2, 109, "2 30 1 1", "0.2 30 0 90 70") + unit(3, 99, "30 1 1", "0.2 90 70")
    shown = "1,1 1,9 1,11 1,16 1,17 1,18 1,25 1,39 1,40 2,24 3,18 2,12"
    found = printed(tmp_path, text, shown, "1912 1913 1", {"unit_1.file": path})
    [[air, wind, cloud, zenith, azimuth, ghi, wall, turned, latitude, *same]] = found
    data, site = pvlib.iotools.read_epw(path, coerce_year=2001)
    row = data.iloc[1912]
    sun = pvlib.solarposition.get_solarposition(
        row.name + np.timedelta64(30, "m"), site["latitude"], site["longitude"]
    ).iloc[0]
    plane = pvlib.irradiance.get_total_irradiance(
        90, 290 if south else 250, sun.apparent_zenith, sun.azimuth, row.dni, row.ghi, row.dhi,
        albedo=0.2,
    )  # fmt: skip
    assert air == approx(data.temp_air.iloc[1911:1913].mean())
    assert [wind, cloud, ghi] == approx(
        [row.wind_direction, 10 * row.total_sky_cover, 3.6 * row.ghi]
    )
    from_equator = 360 - sun.azimuth if south else sun.azimuth - 180
    assert [zenith, azimuth, turned] == approx([sun.apparent_zenith, from_equator, 70], abs=0.3)
    assert wall == approx(3.6 * plane["poa_global"], rel=0.005) and latitude == site["latitude"]
    assert same == [wall, wall, ghi]


def test_15_takes_the_albedo_of_snow_while_the_file_has_some(tmp_path):
    path = shared_file("weather/tmy2_madison_14837.tm2")
    text = unit(1, 15, "2 30 3 0.2 0.7 0") + f'ASSIGN "{path}" 30\n'
    depth = pvlib.iotools.read_tmy2(path)[0]["SnowDepth"].to_numpy()[:3000]
    albedo = printed(tmp_path, text, "1,51", "0 3000 1")[:, 0]
    assert albedo == approx(np.where((depth > 0) & (depth < 999), 0.7, 0.2)) and np.ptp(albedo)


def test_16_gives_the_same_from_each_pair_of_components(tmp_path):
    # Duffie and Beckman's example 1.6.1: 10:30 solar time on 13 February in Madison.
    beam = 2000 * math.cos(math.radians(60.2))
    pairs = {1: (3, beam), 2: (5, beam + 400), 3: (6, 2000)}
    text = "".join(
        unit(n, 16, f"{mode} 1 1 44 43 4871 0 2 -1", f"{first} 400 0 0 0.2 45 15")
        for n, (mode, first) in pairs.items()
    )
    [found] = printed(tmp_path, text, "1,2 1,10 1,7 2,7 3,7", "1042 1043 1")
    assert found[:2] == approx([60.2, 35], abs=0.6)
    assert found[2:] == approx([2000 * 0.817 + 341 + 41] * 3, rel=0.015)


@pytest.mark.parametrize(
    ("text", "shown", "advice"),
    [
        (unit(1, 5, "1 4 4 0", "0 0 0 0 0"), "", "flow arrangement 1 of Type 5"),
        (unit(1, 91, "1 4 4", "0 0 0 0"), "1,5", "unit 1, output 5: trnpy does not give"),
        (unit(1, 1, "1 2 4 1 50 0.8 14 0 3"), "", "optical mode 3 of Type 1"),
        (unit(1, 15, "2 30 3 .2 .7 1 1 4 0 0"), "", "10 parameters, but trnpy knows"),
        (unit(1, 16, "4 1 1 1 43 4871 0 2 -1", "0 0 0 0 0"), "", "radiation mode 4"),
        (unit(1, 16, "5 1 1 9 43 4871 0 2 -1", "0 0 0 0 0"), "", "starts on day 9"),
        (unit(1, 33, "1 1 1", "0 0 1"), "", "mode 1 of Type 33"),
        (unit(1, 42, "30 2 1 2 2", "1 0 0"), "", "several independent variables"),
        (unit(1, 69, "1 0", "0 0 0 0 0"), "", "cloud mode 1"),
        (unit(1, 108, "5 1 0 1 1 2", "0 0 0 0 0 0"), "", "which flag"),
        (unit(1, 150, "2 1 0 1 0", "0 0"), "", "several inputs is not confirmed"),
        (unit(1, 22, "0 0", "0 0 1 -1e20 1e20 0 0"), "", "Give the real limits"),
        (unit(1, 15, "2 30 3 .2 .7 0"), "", "logical unit 30 has no file"),
        (unit(1, 647, "1", "1,1 0 1"), "1,1", "fed by itself"),
        (
            unit(1, 3, "-5 4 60 0", "0 0 0"),
            "",
            "line 4: unit 1, parameter 1 (unit_1.flow): '-5 kg/h'",
        ),
        ("VERSION 15\n", "", "before version 16"),
    ],
)
def test_what_is_not_confirmed_or_not_possible_is_refused_by_name(tmp_path, text, shown, advice):
    assert advice in refused(tmp_path, text, shown or "TIME")
