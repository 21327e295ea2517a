"""Each format's clock, site and units, from published files and from files written in its form."""

import gzip
import json
import zipfile

import numpy as np
import pandas as pd
import pytest
from pvlib import iotools
from support import command, shared_file
from years import assert_is_greensboro, greensboro, run, saved, summary

import trnpy
from trnpy.weather.files import read_weather
from trnpy.weather.samples import sample_path

PUBLISHED = {
    "dwd_try2015_aachen.dat": "DWD TRY",
    "epw_denver_tmy3.epw": "EPW",
    "epw_sanfrancisco_tmy3.epw": "EPW",
    "epw_newdelhi_tz5.5.epw": "EPW",
    "epw_pvgis_45N_8E.epw": "EPW",
    "epw_santiago_south.epw": "EPW",
    "epw_ssc_30min.epw": "EPW",
    "nsrdb_psm3_30min.csv": "SAM CSV",
    "pvgis_tmy_45N_8E.csv": "PVGIS",
    "pvgis_tmy_45N_8E.json": "PVGIS",
    "sam_fargo_tmy.csv": "SAM CSV",
    "tmy2_albuquerque_23050.tm2": "TMY2",
    "tmy2_madison_14837.tm2": "TMY2",
    "tmy2_pueblo_93058.tm2": "TMY2",
    "tmy2_seattle_24233.tm2": "TMY2",
    "sample:greensboro": "TMY3",
    "sample:miami": "TMY2",
    "sample:sand_point": "TMY3",
}


def lines_of(name):
    return shared_file(f"weather/{name}").read_text("latin-1").splitlines()


@pytest.mark.parametrize("name", PUBLISHED)
def test_a_published_file_lines_up_with_the_sun(name):
    found = summary(name if ":" in name else shared_file(f"weather/{name}"))
    assert (found["format"], found["warnings"]) == (PUBLISHED[name], [])
    assert abs(found["sun_lag"]) < 2


def test_one_site_from_pvgis_in_three_formats():
    names = [name for name in PUBLISHED if "pvgis" in name]
    first, *others = (run(shared_file(f"weather/{name}")) for name in names)
    for other in others:
        assert other.report == pytest.approx(first.report, rel=1e-4)
        pd.testing.assert_frame_equal(other.series, first.series, atol=0.01)


@pytest.mark.parametrize("name", ["pvgis_tmy_45N_8E.csv", "epw_pvgis_45N_8E.epw"])
def test_pvgis_from_before_it_stated_its_offset(tmp_path, name):
    older = run(saved(tmp_path, [line for line in lines_of(name) if "Offset" not in line]))
    assert older.report == pytest.approx(run(shared_file(f"weather/{name}")).report, rel=3e-3)
    assert "moved by +11 min" in older.warnings[0]


def test_pvgis_in_another_zone_keeps_its_sun():
    path = shared_file("weather/pvgis_tmy_45N_8E.csv")
    moved = run(path, site={"utc_offset": 2})
    assert (moved.report, moved.warnings) == (pytest.approx(run(path).report, rel=1e-3), [])


def test_the_nsrdb_equals_pvlib_at_its_stamps():
    path = shared_file("weather/nsrdb_psm3_30min.csv")
    data, _ = iotools.read_nsrdb_psm4(path)
    simulation = {"start": "15 min", "duration": "30 d", "step": "30 min"}
    ghi = run(path, simulation).series["w.ghi"]
    np.testing.assert_allclose(ghi, data["ghi"][1 : 1 + len(ghi)], atol=1e-6)
    np.testing.assert_allclose(read_weather(path).columns["pressure"], 100 * data["pressure"])


def test_the_dwd_site_is_that_of_its_published_name_and_b_is_horizontal():
    path = shared_file("weather/dwd_try2015_aachen.dat")
    found, rows = summary(path), np.loadtxt(path, skiprows=34)
    assert (found["latitude"], found["longitude"]) == pytest.approx((50.7931, 6.0546), abs=1e-4)
    assert found["ghi"] == pytest.approx(rows[:, 12:14].sum() / 1000)
    assert found["temp_air"] == pytest.approx(rows[:, 5].mean())


def test_the_older_dwd_layout_with_radiation_that_keeps_standard_time(tmp_path):
    rows = [line.split() for line in lines_of("dwd_try2015_aachen.dat")[34:]]
    order = (2, 3, 4, 9, 7, 8, 5, 6, 10, 11, 16, 12, 13, 16, 14, 15, 16)
    lines = [
        "TRY05   Niederrheinisch-westfaelische Bucht und Emsland (Klimaregion  5)",
        "Lage: 50°48'N <- B.   6°03'O <- L.   186 Meter über NN",
        "RG    IS  MM  DD  HH  N   WR      WG       t        p       x   RF   W     B     D IK"
        "     A      E IL",
        "***",
        *(" 5 1 " + " ".join(row[index] for index in order) for row in rows),
    ]
    expected = run(shared_file("weather/dwd_try2015_aachen.dat")).report
    assert run(saved(tmp_path, lines)).report == pytest.approx(expected, rel=1e-3)


def sam_lines(frame, header, headings, minute=None, shift=-1):
    stamps = frame.index + pd.Timedelta(hours=shift)
    rows = (
        ",".join(map(str, (t.year, t.month, t.day, t.hour, *[minute] * (minute is not None), *row)))
        for t, row in zip(stamps, frame.to_numpy(), strict=True)
    )
    return [*header, *headings, *rows]


SAM_HEADER = ["lat,lon,tz,elev", "36.1,-79.95,-5,273"]
PSM_HEADINGS = ["Year,Month,Day,Hour,Minute,GHI,DNI,DHI,Temperature"]


@pytest.mark.parametrize(
    ("header", "headings", "keys"),
    [
        (SAM_HEADER, ["year,month,day,hour,gh,dn,df,tdry"], {}),
        (SAM_HEADER, PSM_HEADINGS, {"minute": 30}),
        (
            [SAM_HEADER[0] + ",hasunits", SAM_HEADER[1] + ",yes"],
            ["Year,Month,Day,Hour,Global,Beam,Diffuse,Dry Bulb", ",,,,W/m2,W/m2,W/m2,C"],
            {},
        ),
        (
            [
                "Source,City,Latitude,Longitude,Time Zone,Elevation,Local Time Zone,GHI Units",
                'NSRDB,"Greensboro, NC",36.1,-79.95,0,273,-5,w/m2',
            ],
            PSM_HEADINGS,
            {"minute": 30, "shift": 4},
        ),
    ],
)
def test_sam_and_nsrdb_dialects(tmp_path, header, headings, keys):
    path = saved(tmp_path, sam_lines(greensboro(), header, headings, **keys))
    assert assert_is_greensboro(path).warnings == []


def type99_lines(longitude=79.95, first=1, samp=-1):
    frame = greensboro()
    return [
        "<userdefined>",
        f" <longitude> {longitude} ! east of greenwich: negative",
        " <latitude> 36.1",
        " <gmt> -5",
        " <interval> 1",
        f" <firsttime> {first}",
        " <var> IBEAM_H <col> 0 <interp> 0 <add> 0 <mult> 1 <samp> 0",
        f" <var> IGLOB_H <col> 2 <interp> 0 <add> 0 <mult> 1 <samp> {samp}",
        f" <var> IBEAM_N <col> 3 <interp> 0 <add> 0 <mult> 1 <samp> {samp}",
        f" <var> IDIFF_H <col> 4 <interp> 0 <add> 0 <mult> 1 <samp> {samp}",
        f" <var> TAMB <col> 5 <interp> 2 <add> -273 <mult> 0.1 <samp> {samp} ! in tenths",
        "<data>",
        *(
            f"{i}\t{g} {b}  {d}\t{10 * (t + 273):.0f}"
            for i, (g, b, d, t) in enumerate(frame.to_numpy())
        ),
    ]


@pytest.mark.parametrize(("first", "samp"), [(1, -1), (0.5, 0), (0, 1)])
def test_type_99_and_its_three_kinds_of_mean(tmp_path, first, samp):
    path = saved(tmp_path, type99_lines(first=first, samp=samp))
    assert assert_is_greensboro(path).warnings == []


def test_type_99_with_the_wrong_sign_of_longitude(tmp_path):
    (warning,) = assert_is_greensboro(saved(tmp_path, type99_lines(-79.95))).warnings
    assert "79.95 degrees west, which was used" in warning


def test_a_pvgis_hourly_series(tmp_path):
    frame = greensboro()
    beam = (frame["ghi"] - frame["dhi"]).clip(lower=0)
    stamps = (frame.index + pd.Timedelta(hours=4.5)).strftime("%Y%m%d:%H%M")
    rows = zip(stamps, beam, frame["ghi"] - beam, frame["temp_air"], strict=True)
    lines = [
        *("Latitude (decimal degrees):\t36.100", "Longitude (decimal degrees):\t-79.950"),
        *("Elevation (m):\t273", "Radiation database:\tPVGIS-ERA5", "", "", "Slope: 0 deg. "),
        "time,Gb(i),Gd(i),Gr(i),T2m",
        *(f"{stamp},{b},{d},0.0,{t}" for stamp, b, d, t in rows),
        *("", "T2m: 2-m air temperature (degree Celsius)"),
    ]
    assert assert_is_greensboro(saved(tmp_path, lines), rel=0.02).warnings == []
    lines[6] = "Slope: 35 deg. "
    with pytest.raises(trnpy.DeckError, match="with a slope of 0"):
        run(saved(tmp_path, lines))


def test_tmy3_from_another_maker(tmp_path):
    lines = sample_path("greensboro").read_text("latin-1").splitlines()
    lines[0] = '0,Greensboro, Süd,United States,-5,36.1,-79.95,273,"Data Version: 3.6, Type: TMY"'
    assert_is_greensboro(saved(tmp_path, lines), rel=1e-9)


@pytest.mark.parametrize("separator", ";\t")
@pytest.mark.parametrize(
    "name", ["epw_pvgis_45N_8E.epw", "sam_fargo_tmy.csv", "pvgis_tmy_45N_8E.csv"]
)
def test_saved_by_a_european_spreadsheet_under_a_title(tmp_path, name, separator):
    lines = [line.replace(",", separator).replace(".", ",") for line in lines_of(name)]
    assert summary(saved(tmp_path, ["Wetter", "", *lines])) == summary(
        shared_file(f"weather/{name}")
    )


def test_packed_files(tmp_path):
    original = sample_path("miami")
    (tmp_path / "a.gz").write_bytes(gzip.compress(original.read_bytes()))
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.write(original, "miami.tm2")
        archive.writestr("readme.txt", "About")
    assert summary(tmp_path / "a.gz") == summary(tmp_path / "a.zip") == summary(original)


def test_the_command():
    done = command("weather", "sample:greensboro")
    for words in ("36.100 N, 79.950 W", "1 Jan 00:00:00 to 31 Dec 24:00:00", "Dec", "lines up"):
        assert words in done.stdout
    found = json.loads(command("weather", "sample:greensboro", "--json").stdout)
    expected = {"latitude": 36.1, "longitude": -79.95, "rows": 8760, "ghi": 1566.2}
    assert {name: found[name] for name in expected} == pytest.approx(expected, abs=0.01)
    assert found["temp_air"] == pytest.approx(greensboro()["temp_air"].mean())
    failed = command("weather", "no_such.epw")
    assert (failed.returncode, failed.stderr[:30]) == (1, "error: the file 'no_such.epw' ")
