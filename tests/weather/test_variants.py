"""Files as people save and damage them: the same table, a reported repair, or a clear refusal."""

import numpy as np
import pytest
from support import shared_file

from trnpy import TrnpyError
from trnpy.tabular.formats import files
from trnpy.weather.files import read_weather
from trnpy.weather.samples import sample_path

TEMP_AIR, WIND, GHI, DNI, DHI = 6, 21, 13, 14, 15  # fields of an EPW row
NOON = 8 + 12  # the line of 1 January, 12:00


def lines_of(path):
    return path.read_text(encoding="latin-1").splitlines()


@pytest.fixture
def epw():
    return lines_of(shared_file("weather/epw_denver_tmy3.epw"))


@pytest.fixture
def tmy2():
    return lines_of(sample_path("miami"))


@pytest.fixture
def tmy3():
    return lines_of(sample_path("greensboro"))


@pytest.fixture
def read(tmp_path):
    def read(lines, encoding="utf-8", end="\n"):
        path = tmp_path / "site.dat"
        path.write_bytes((end.join(lines) + end).encode(encoding))
        return read_weather(path)

    return read


def with_field(lines, numbers, index, text):
    changed = list(lines)
    for number in numbers:
        fields = changed[number - 1].split(",")
        fields[index] = text
        changed[number - 1] = ",".join(fields)
    return changed


def assert_same(table, other):
    assert table.site == other.site
    assert table.columns.keys() == other.columns.keys()
    for name, values in other.columns.items():
        np.testing.assert_array_equal(table.columns[name], values)


@pytest.mark.parametrize(
    ("encoding", "end"), [("latin-1", "\r\n"), ("utf-8-sig", "\n"), ("utf-16", "\r")]
)
def test_encodings_and_line_ends(read, epw, encoding, end):
    renamed = [epw[0].replace("Denver", "Zürich"), *epw[1:], "", ""]
    assert_same(read(renamed, encoding, end), read(epw))


@pytest.mark.parametrize(
    "header",
    [
        'LOCATION,"Denver, Intl Ap",CO,USA,TMY3,725650,39.83,-104.65,-7.0,1650.0',
        "LOCATION,Denver, Intl Ap,CO,USA,TMY3,725650,39.83,-104.65,-7.0,1650.0",
        "LOCATION,Denver,CO,USA,TMY3,725650,39.83,-104.65,-7.0,1650.0,a note,,,",
        "LOCATION,Denver,CO,USA,TMY3,725650,39.83,-104.65,-7.0,1650.0,12",
        "Location, Denver, CO, USA, TMY3, 725650, 39.83, -104.65, -7, 1650",
    ],
)
def test_epw_headers(read, epw, header):
    assert read([header, *epw[1:]]).site == read(epw).site


def test_epw_minutes_may_label_the_start_or_the_end(read):
    starts = lines_of(shared_file("weather/epw_ssc_30min.epw"))
    ends = with_field(starts, range(9, len(starts), 2), 4, "30")
    for last in ("60", "0"):
        assert_same(read(with_field(ends, range(10, len(starts) + 1, 2), 4, last)), read(starts))


@pytest.mark.parametrize(
    ("header", "site"),
    [
        (" 0     Lindau                     1  N 47 33 E   9 41   400", (47.55, 9.6833, 1, 400)),
        (
            " 23234 SAN FRANCISCO          CA  -8 N 37 37 W 122 23     5",
            (37.6167, -122.3833, -8, 5),
        ),
        (" 85574 SANTIAGO               CL  -4 S  0 30 W  70 47   -12", (-0.5, -70.7833, -4, -12)),
    ],
)
def test_tmy2_headers(read, tmy2, header, site):
    found = read([header, *tmy2[1:]]).site
    assert tuple(vars(found).values()) == pytest.approx(site, abs=1e-4)


def test_tmy2_with_trimmed_lines(read, tmy2):
    assert_same(read([line.strip() for line in tmy2]), read(tmy2))


def test_tmy2_row_that_is_shifted_inside_is_refused(read, tmy2):
    tmy2[99] = tmy2[99][:30] + tmy2[99][31:]
    with pytest.raises(TrnpyError, match="line 100: this row is 141 characters wide"):
        read(tmy2)


def test_tmy2_nines_are_missing(read, tmy2):
    original = read(tmy2).columns["wind_speed"]
    tmy2[99] = tmy2[99][:95] + "999" + tmy2[99][98:]
    table = read(tmy2)
    assert table.columns["wind_speed"][98] == pytest.approx((original[97] + original[99]) / 2)
    assert "wind_speed is missing or impossible in line 100," in table.repairs[0]


def test_tmy3_as_a_spreadsheet_saves_it(read, tmy3):
    saved = [tmy3[0] + "," * 60, tmy3[1].replace("-", " ").upper()]
    for line in tmy3[2:]:
        date, time, rest = line.split(",", 2)
        date = "/".join(part.lstrip("0") for part in date.split("/"))
        saved.append(f"{date},{'24:00:00' if time == '24:00' else time.removeprefix('0')},{rest}")
    assert_same(read(saved), read(tmy3))


def test_tmy3_with_midnight_as_the_start_of_the_next_day(read, tmy3):
    changed = list(tmy3)
    for index in range(25, len(tmy3), 24):
        tomorrow = tmy3[index + 1 if index + 1 < len(tmy3) else 2][:10]
        changed[index] = f"{tomorrow},00:00{tmy3[index][16:]}"
    assert_same(read(changed), read(tmy3))


@pytest.mark.parametrize(
    ("index", "name", "code"),
    [(DNI, "dni", "9999"), (TEMP_AIR, "temp_air", "99.9"), (WIND, "wind_speed", "")],
)
def test_short_gaps_are_filled_and_reported(read, epw, index, name, code):
    expected = read(epw).columns[name].copy()
    expected[11:13] = np.linspace(expected[10], expected[13], 4)[1:3]
    table = read(with_field(epw, [NOON, NOON + 1], index, code))
    np.testing.assert_allclose(table.columns[name], expected)
    (repair,) = table.repairs
    assert repair.startswith(f"{name} is missing or impossible in lines 20-21,")


@pytest.mark.parametrize(
    ("numbers", "message"),
    [
        (range(NOON, NOON + 4), r"line 20: temp_air is missing or impossible \(99.9\) for 4 h"),
        ([9, 10, 8767, 8768], "line 8767: temp_air .* for 4 h"),
        (range(NOON, 8000, 10), "line 20: temp_air .* in 798 rows"),
    ],
)
def test_long_or_many_gaps_are_refused(read, epw, numbers, message):
    with pytest.raises(TrnpyError, match=message):
        read(with_field(epw, numbers, TEMP_AIR, "99.9"))


def test_a_long_gap_in_wind_costs_only_the_wind(read, epw):
    table = read(with_field(epw, range(NOON, NOON + 10), WIND, "999"))
    assert "wind_speed" not in table.columns
    assert "from line 20" in table.lacking["wind_speed"]


def test_a_file_without_radiation_is_refused(read, epw):
    for index in (GHI, DNI):
        epw = with_field(epw, range(9, 8769), index, "9999")
    with pytest.raises(TrnpyError, match="no row has a valid ghi"):
        read(epw)


def test_leap_day_is_dropped_with_a_warning(read, epw):
    march = 8 + 59 * 24
    leap_day = [line.replace(",2,28,", ",2,29,", 1) for line in epw[march - 24 : march]]
    table = read([*epw[:march], *leap_day, *epw[march:]])
    assert_same(table, read(epw))
    assert table.repairs[0].startswith("29 February (lines 1425-1448) was left out")


@pytest.mark.parametrize(
    ("damage", "message"),
    [
        (lambda x: [*x[:19], x[20], x[19], *x[21:]], "line 21: .* 1 Jan 12:00, but .* 1 Jan 14:00"),
        (lambda x: [*x[:20], *x[19:]], "line 21: .* 1 Jan 12:00, but .* 1 Jan 13:00"),
        (lambda x: [*x[:20], *x[24:]], "line 21: .* 1 Jan 17:00, but .* 1 Jan 13:00"),
        (lambda x: x[:8], "no data follow the header"),
        (lambda x: [*x[:7], *x[8:]], "no line DATA PERIODS"),
        (lambda x: [*x[:-1], x[-1][:80]], "line 8768: this row has .* fields, where 35"),
        (lambda x: with_field(x, [NOON], TEMP_AIR, "3,5"), "line 20: this row has 36 fields"),
        (lambda x: with_field(x, [NOON], GHI, "sunny"), "line 20: ghi is 'sunny'"),
        (lambda x: with_field(x, [NOON], 1, "13"), "line 20: there is no month 13"),
        (lambda x: with_field(x, [1], 6, "139.8"), "line 1: the latitude is '139.8'"),
        (lambda x: with_field(x, [8], 2, "7"), "line 8: DATA PERIODS gives '7' records an hour"),
        (lambda x: ["<html>"], "a web page"),
        (lambda x: x[8:], "none of the known formats .EPW, TMY2, TMY3"),
        (lambda x: [], "the file is empty"),
    ],
)
def test_damaged_files_are_refused_with_file_and_line(read, epw, damage, message):
    with pytest.raises(TrnpyError, match=message) as caught:
        read(damage(epw))
    assert "site.dat" in str(caught.value)


def test_decimal_commas_in_every_row_are_refused(read, epw):
    with pytest.raises(TrnpyError, match=r"line 9: this row has .* decimal comma"):
        read([*epw[:8], *(line.replace(".", ",") for line in epw[8:])])


def test_a_huge_file_is_refused_unread(read, epw, monkeypatch):
    monkeypatch.setattr(files, "MAX_FILE_SIZE", 1_000_000)
    with pytest.raises(TrnpyError, match="too large: the limit is 1 MB"):
        read(epw)


def test_the_cache_goes_by_content_and_cannot_be_spoilt(read, epw):
    first = read(epw)
    assert read(epw) is first
    assert read(with_field(epw, [NOON], DHI, "77")).columns["dhi"][11] == 77
    with pytest.raises(ValueError, match="read-only"):
        first.columns["ghi"][0] = 1.0
