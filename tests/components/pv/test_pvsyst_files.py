"""Arrays and inverters from PVsyst's files, and the temperature coefficients of a data sheet."""

import hashlib

import pytest
import yaml
from support import refusal, simulate

import trnpy
import trnpy.components

PAN = """PVObject_=pvModule
  Version=7.4.2

  PVObject_Commercial=pvCommercial
    Manufacturer=Süd, Nord & Co
    Width=1.134
    Height=1.762
    Remarks, Count=1
      Str_1=From -40 °C, U=1500 V
    End of Remarks
  End of PVObject pvCommercial

  NCelS=54
  NCelP=2
  NDiode=2
  GRef=1000
  TRef=25.0
  PNom=430.0
  Isc=14.200
  Voc=38.50
  Imp=13.400
  Vmp=32.10
  muISC=7.10
  muVocSpec=-100.1
  muPmpReq=-0.360
End of PVObject pvModule
"""
SHEET = {"v_oc": 38.5, "i_sc": 14.2, "v_mp": 32.1, "i_mp": 13.4}
SHEET |= {"alpha_sc": 0.05, "beta_voc": -0.26, "gamma_pmp": -0.36}


def profile(name, *points):
    rows = [f"Point_{n}={point}" for n, point in enumerate((*points, "7,7", "0,0"), start=1)]
    lines = "".join(f"      {row}\n" for row in (f"NPtsEff={len(points)}", *rows))
    return f"    {name}=TCubicProfile\n{lines}    End of TCubicProfile\n"


ONE = profile("ProfilPIO", "40,0", "1000,930", "8000,7760")
THREE = (
    "    VNomEff=300.0,500.0,700.0,\n"
    + profile("ProfilPIOV1", "20,0", "1000,920", "5000,4750", "12000,11400")
    + profile("ProfilPIOV2", "20,0", "1000,950", "5000,4900", "12000,11760")
    + profile("ProfilPIOV3", "30,0", "2000,1900", "12500,12000")
)


def ond(curves):
    return f"""PVObject_=pvGInverter
  Converter=TConverter
    PNomConv=9.800
    PMaxOUT=11.000
    VMppMin=200
    VMPPMax=800
    EfficMax=98.00
    EfficEuro=97.00
{curves}  End of TConverter
  Night_Loss=2.50
End of PVObject pvGInverter
"""


@pytest.fixture
def saved(tmp_path):
    def save(text, name="maker.PAN", encoding="utf-8"):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return tmp_path / name

    return save


def array(temp=25, **entry):
    light = {"poa_global": 1000, "reflection": "none", "temperature_model": "faiman", "u0": 1e12}
    return {"type": "PVArray", **light, "temp_air": temp, "wind_speed": 1, **entry}


def probe(entry):
    given = dict(entry)
    return trnpy.probe(getattr(trnpy.components, given.pop("type")), **given)


@pytest.mark.parametrize("gamma", [-0.29, -0.36, -0.41])
def test_all_three_coefficients_of_a_data_sheet_hold(gamma):
    def at(temp):
        reading = probe(array(temp, **SHEET | {"gamma_pmp": gamma}))
        assert not reading.warnings
        return reading.outputs

    for temp in (-35, 0, 75):
        found, rise = at(temp), temp - 25
        assert found["open_circuit_voltage"] == pytest.approx(38.5 * (1 - 0.0026 * rise))
        assert found["short_circuit_current"] == pytest.approx(14.2 * (1 + 5e-4 * rise), rel=1e-4)
        assert found["power_dc"] == pytest.approx(430.14 * (1 + gamma / 100 * rise), rel=0.01)
    assert (at(30)["power_dc"] - at(20)["power_dc"]) / 4.3014 == pytest.approx(10 * gamma)


def test_coefficients_that_do_not_go_together_are_announced():
    reading = probe(array(-15, **SHEET | {"gamma_pmp": -0.5}))
    (warning,) = reading.warnings
    used = (reading.outputs["open_circuit_voltage"] / 38.5 - 1) / -0.4
    assert f"the voltage changes by {used:.4g} %/K" in warning


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (PAN, "utf-8"),
        (PAN.replace("\n", "\r\n"), "utf-8-sig"),
        (PAN.replace("\n\n", "\n      \n").rstrip(), "cp1252"),
        (PAN.replace("  ", "\t").replace("Isc", "ISC"), "utf-16"),
    ],
    ids=["plain", "windows", "spaces", "tabs"],
)
def test_a_pan_file_is_its_data_sheet(saved, text, encoding):
    reading = probe(array(-5, module=saved(text, "m.pan", encoding)))
    assert not reading.warnings
    assert reading.outputs == pytest.approx(probe(array(-5, **SHEET)).outputs)
    assert reading.outputs["rating"] == pytest.approx(32.1 * 13.4)


def test_the_deck_wins_over_the_file(saved):
    found = probe(array(-25, module=saved(PAN), beta_voc=-0.28)).outputs
    assert found["open_circuit_voltage"] == pytest.approx(38.5 * 1.14)


def test_a_file_brings_its_efficiency_cells_and_diodes(saved):
    own = {"cells_in_series": 54, "bypass_diodes": 2, "efficiency": 0.43014 / 1.134 / 1.762}
    entry = array(type="ShadedPVArray", poa_direct=900, group_shade=1)
    entry |= {"temperature_model": "noct", "noct": 44}
    del entry["u0"]
    parts = {"read": entry | {"module": saved(PAN)}, "typed": entry | SHEET | own}
    result = simulate(parts, report={name: f"mean({name}.power_dc)" for name in parts})
    assert result.report["read"] == pytest.approx(result.report["typed"])
    assert not result.warnings


def test_a_missing_voltage_coefficient_is_inferred_with_a_warning(saved):
    file = saved(PAN.replace("-100.1", "0.0"))
    hot, cold = (probe(array(temp, module=file)) for temp in (30, 20))
    assert "no muVocSpec" in hot.warnings[0]
    assert (hot.outputs["power_dc"] - cold.outputs["power_dc"]) / 43.014 == pytest.approx(-0.36)


def test_a_rating_that_is_not_the_curves_is_announced(saved):
    (warning,) = probe(array(module=saved(PAN.replace("430.0", "480.0")))).warnings
    assert "PNom=480, but Vmp times Imp is 430.1 W" in warning


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "is not PVsyst's text file"),
        ("\x00\x0c\x81;Maker;\x0d\x02", "binary"),
        (ond(ONE), "describes an inverter"),
        (PAN[: PAN.index(".10\n  muISC")], "cut short"),
        (PAN.replace("  Voc=38.50\n", ""), "has no Voc"),
        (PAN.replace("  muISC=7.10\n", ""), "add alpha_sc"),
        (PAN.replace("38.50", "38,50"), "a comma in Voc"),
        (PAN.replace("38.50", "nan"), "'nan' for Voc"),
        (PAN.replace("TRef=25.0", "TRef=45"), "TRef=45"),
        (PAN.replace("-100.1", "-0.1001"), "beta_voc = -0.00026"),
        (PAN.replace("32.10", "39.10"), "39.1 V does not go with v_oc"),
        (PAN.replace("  ", "    "), "two spaces"),
    ],
    ids=lambda text: text[:20] if len(text) < 40 else "",
)
def test_a_bad_pan_file_is_refused_by_name(saved, text, words):
    message = refusal({"array": array(module=saved(text))})
    assert "array.module" in message
    assert "'maker.PAN'" in message
    assert words in message


def test_a_missing_file_is_not_taken_for_a_product():
    assert "'absent.pan' was not found" in refusal({"array": array(module="absent.pan")})


@pytest.mark.parametrize(
    ("curves", "entry", "power_ac", "clipped"),
    [
        (THREE, {"power_dc": 5000}, 4900, 0),
        (THREE, {"power_dc": 3000, "voltage_dc": 250}, (920 + 4750) / 2, 0),
        (THREE, {"power_dc": 4000, "voltage_dc": 700, "count": 2}, 3800, 0),
        (THREE, {"power_dc": 13000}, 9800, 3000),
        (THREE, {"power_dc": 13000, "voltage_dc": 400}, 9800, 13000 - 4900 / 0.95 - 5000),
        (THREE, {"power_dc": 13000, "rated_power": "11.76 kW"}, 11760, 1000),
        (THREE, {"power_dc": 25, "voltage_dc": 700}, -2.5, 0),
        (THREE, {"power_dc": 0, "night_power": 0}, 0, 0),
        (ONE + THREE, {"power_dc": 1000}, 950, 0),
        (ONE, {"power_dc": 1000, "voltage_dc": 600}, 930, 0),
        (ONE, {"power_dc": 10000}, 9700, 0),
    ],
    ids=lambda value: "" if isinstance(value, str) else None,
)
def test_an_ond_file_is_followed_point_by_point(saved, curves, entry, power_ac, clipped):
    inverter = {"type": "Inverter", "model": saved(ond(curves), "i.OND"), **entry}
    report = {name: f"mean(inverter.{name})" for name in ("power_ac", "clipped")}
    result = simulate({"inverter": inverter}, report=report)
    assert list(result.report.values()) == pytest.approx([power_ac, clipped])
    assert not result.warnings


def test_an_ond_file_warns_of_its_window_and_of_having_no_curve(saved):
    reading = trnpy.probe(
        trnpy.components.Inverter, model=saved(ond(""), "i.ond"), power_dc=2000, voltage_dc=900
    )
    assert reading.outputs["power_ac"] == pytest.approx(1940)
    assert "97 % is taken at every load" in reading.warnings[0]
    assert "tracking window" in reading.warnings[1]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (PAN, "describes a module"),
        (ond(ONE.replace("930", "1030")), "makes 1030 W out of 1000 W"),
        (ond(ONE.replace("8000", "900")), "do not rise"),
        (ond(ONE.replace("930", "930,5")), "not a DC and an AC power"),
        (ond(THREE.replace("700.0,", "")), "VNomEff"),
        (ond(ONE).replace("9.800", "9800"), "That is in kW"),
        (ond("").replace("97.00", "0.97"), "0.97 %"),
    ],
    ids=lambda text: text[:20] if len(text) < 40 else "",
)
def test_a_bad_ond_file_is_refused(saved, text, words):
    inverter = {"type": "Inverter", "model": saved(text, "i.ond"), "power_dc": 1}
    assert words in refusal({"inverter": inverter})


@pytest.fixture
def deck(saved, tmp_path):
    saved(PAN), saved(ond(THREE), "maker.ond")
    inverter = {"type": "Inverter", "model": "maker.ond", "power_dc": "array.power_dc"}
    content = {
        "trnpy": 1,
        "simulation": {"duration": "1 h"},
        "components": {"array": array(module="maker.PAN"), "inverter": inverter},
        "report": {"rating": "mean(array.rating)"},
    }
    return trnpy.load(saved(yaml.safe_dump(content), "deck.yaml"))


def test_the_files_travel_with_a_saved_deck_and_are_hashed(deck, tmp_path):
    (tmp_path / "other").mkdir()
    deck.save(tmp_path / "other" / "deck.yaml")
    moved = trnpy.load(tmp_path / "other" / "deck.yaml")
    assert moved.components["array"]["module"] == "../maker.PAN"
    trnpy.run(moved).save(tmp_path / "out")
    summary = (tmp_path / "out" / "summary.json").read_text(encoding="utf-8")
    for name in ("maker.PAN", "maker.ond"):
        assert hashlib.sha256((tmp_path / name).read_bytes()).hexdigest() in summary


def test_a_sweep_mixes_files_and_listed_modules_and_notices_an_edit(deck, saved, tmp_path):
    cases = [{"array.module": each} for each in ("maker.PAN", "Canadian Solar Inc. CS6K-300MS")]

    def ratings():
        return list(trnpy.sweep(deck, cases, store=tmp_path / "store", workers=1)["rating"])

    assert ratings() == pytest.approx([430.14, 299.92])
    saved(PAN.replace("32.10", "32.20"))
    assert ratings() == pytest.approx([431.48, 299.92])
