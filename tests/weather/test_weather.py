import io
import re
import subprocess
import sys
import tracemalloc
import warnings
import zipfile
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pvlib
import pytest
from pytest import approx
from weather_files import year

import solarnb as sn
from solarnb import Fixed, mode, yearly_beam

KINDS = ["TMY3", "EPW", "NSRDB", "SAM CSV", "PVGIS CSV", "PVGIS EPW"]
EAST = Fixed(90, -90)
# A clean file must raise no doubt.
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.fixture
def read(tmp_path):
    def read(content, name="weather.TXT", **options):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return sn.read_weather(tmp_path / name, **options)

    return read


@pytest.fixture(scope="module")
def greensboro():
    return sn.read_weather(Path(pvlib.__file__).parent / "data" / "723170TYA.CSV")


def with_line(text, number, change):
    lines = text.split("\n")
    lines[number - 1] = change(lines[number - 1])
    return "\n".join(lines)


def epw(change, **options):
    """The invented EPW after a change to its table of cells, whose columns count from 0."""
    *head, body = year("EPW", **options).text.split("\n", 8)
    cells = pd.read_csv(io.StringIO(body), header=None)
    change(cells)
    return "\n".join([*head, cells.to_csv(header=False, index=False)])


def sam(change, **options):
    """The invented SAM CSV, with the table that a change makes of its own."""
    *head, body = year("SAM CSV", **options).text.split("\n", 2)
    return "\n".join([*head, change(pd.read_csv(io.StringIO(body))).to_csv(index=False)])


def put(column, value, rows=lambda cells: cells.index):
    def change(cells):
        cells.loc[rows(cells), column] = value

    return change


def zipped(files):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return buffer.getvalue()


def assert_is_the_year(weather, kind="EPW", **options):
    assert yearly_beam(EAST, weather) == approx(year(kind, **options).east_wall, rel=0.005)


GHI, DNI, DHI, AIR = 13, 14, 15, 6


def test_greensboro_matches_pvlib_s_totals(greensboro):
    totals = [yearly_beam(mode(n), greensboro) for n in range(2, 6)]
    assert totals == approx([1138, 1277, 1416, 1473], abs=1)


def test_the_last_hour_of_28_february_stays_there(greensboro):
    assert list(np.bincount(greensboro.month)[1:]) == [24 * days for days in sn.DAYS_IN_MONTH]


@pytest.mark.parametrize("minutes", [-1440, -45, 30, 180])
def test_a_shift_keeps_the_file_s_own_whole_days(greensboro, minutes):
    moved = greensboro.shifted(minutes)
    assert sorted(moved.day) == sorted(greensboro.day)
    assert list(moved.times.normalize().value_counts()) == [24] * 365
    in_one_year = pd.date_range("2019-01-01 00:30", periods=8760, freq="h")
    later = in_one_year + pd.Timedelta(minutes=minutes)
    assert list(moved.times.strftime("%m%d %H%M")) == list(later.strftime("%m%d %H%M"))
    assert moved.shifted(-minutes).times.equals(greensboro.times)


def test_daily_sums_run_from_the_site_s_midnight(greensboro):
    by_day = greensboro.dni.reshape(365, 24).sum(axis=1) / 1000
    in_utc = replace(greensboro.shifted(300), utc_offset=0)
    for weather in greensboro, in_utc:
        assert weather.daily_sum([weather.dni, 2 * weather.dni]) == approx(np.outer([1, 2], by_day))
        assert list(np.bincount(weather.month_of_day)[1:]) == list(sn.DAYS_IN_MONTH)


def test_require_names_what_is_missing(greensboro):
    without = replace(greensboro, ghi=greensboro.ghi * np.nan)
    without.require("dni", "dhi", "temperature")
    with pytest.raises(ValueError, match="needs GHI on every row.*GREENSBORO.*Download"):
        without.require("ghi", "dhi")
    with pytest.raises(ValueError, match="'wind', but must be one of ghi"):
        without.require("wind")


def test_mounts_broadcast_and_keep_the_lecture_s_sunset(greensboro):
    grid = sn.monthly_beam(Fixed([[10], [40]], [-30, 0, 30]), greensboro)
    assert grid.shape == (2, 3, 12)
    assert grid[1, 2] == approx(sn.monthly_beam(Fixed(40, 30), greensboro))
    cut = sn.monthly_beam(mode(2, lecture_sunset=True), greensboro)
    whole = sn.monthly_beam(mode(2), greensboro)
    assert cut[5] < whole[5] and cut[11] == whole[11]
    with pytest.raises(ValueError, match="read_weather"):
        yearly_beam(mode(2), "weather.csv")


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "options, days",
    [({}, 365), ({"first": 2020}, 366), ({"step": 30}, 365), ({"latitude": -34}, 365)],
    ids=["plain", "leap", "half-hourly", "southern"],
)
def test_each_format_s_timing_on_an_east_wall(read, kind, options, days):
    if kind == "PVGIS EPW" and "step" in options:
        options = {"latitude": 70}  # PVGIS writes no half-hourly EPW
    text, east_wall = year(kind, **options)
    weather = read(text)
    assert weather.format == kind
    assert yearly_beam(EAST, weather) == approx(east_wall * days / 365, rel=0.005)
    for slip in -30, 30:
        assert yearly_beam(EAST, weather.shifted(slip)) != approx(east_wall, rel=0.05)


@pytest.mark.parametrize("kind", ["TMY3", "NSRDB", "PVGIS CSV"])
def test_several_years_give_their_mean(read, kind):
    text, east_wall = year(kind, years=2)
    weather = read(text)
    assert weather.years == 2 and yearly_beam(EAST, weather) == approx(east_wall, rel=0.005)


def european(text):
    return re.sub(r"(\d)\.(\d)", r"\1,\2", text.replace(",", ";"))


SAVED = {
    "mark and CRLF": lambda t: t.replace("\n", "\r\n").encode("utf-8-sig"),
    "UTF-16 with tabs": lambda t: t.replace(",", "\t").encode("utf-16"),
    "unmarked UTF-16": lambda t: t.encode("utf-16-be"),
    "code page and CR": lambda t: t.replace("KHAR", "KHÄR").replace("\n", "\r").encode("cp1252"),
    "padded": lambda t: t.replace("\n", ",,,\n") + ",,,,\n\n",
    "no leading zeros": lambda t: re.sub(r"(?m)(^|[,/])0(\d[,/:])", r"\1\2", t),
    "grouped thousands": lambda t: re.sub(r",1(0\d\d)\b", ",1\xa0\\1", t),
    "decimal commas": lambda t: "sep=;\n" + european(t),
}


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("way", SAVED)
def test_a_re_saved_file_reads_the_same(read, kind, way):
    text, east_wall = year(kind)
    weather = read(SAVED[way](text))
    assert yearly_beam(EAST, weather) == approx(east_wall, rel=0.005)
    assert (weather.latitude, weather.temperature[0]) == (22.3, 21.5)


@pytest.mark.parametrize(
    "pattern, new",
    [
        (r"(\d\d)/(\d\d)/(\d{4})", r"\2.\1.\3"),
        (r"(\d\d)/(\d\d)/(\d{4})", r"\3-\1-\2"),
        (r"/20(\d\d),(\d\d:00)", r"/\1,\2:00"),
        (",24:00", ",0:00"),
        ('"KHARAGPUR"', "KHARAGPUR, IIT"),
    ],
)
def test_a_spreadsheet_s_dates_read_the_same(read, pattern, new):
    text = year("TMY3").text
    assert list(read(re.sub(pattern, new, text)).times) == list(read(text).times)


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize(
    "spoil, message",
    [
        (lambda t: t[: t.index("\n", len(t) // 2)], r"part of a year.*July.*after line 4\d\d\d"),
        (lambda t: with_line(t, 500, lambda line: ""), "1 of its rows are missing.*after line 499"),
        (lambda t: with_line(t, 500, lambda line: f"{line}\n{line}"), "line 501 repeats.* 500"),
        (lambda t: with_line(t, 500, lambda line: line[:10]), "line 500"),
        (lambda t: with_line(t, 500, lambda line: "77" + line), "line 500.*not a date"),
        (lambda t: t.replace("22.3", "", 1), r"line \d should give the site's latitude"),
        (lambda t: t.replace("87.3", "-87.3", 1), r"do not fit the sun.*line \d+"),
    ],
    ids=["half", "hole", "twice", "cut row", "bad date", "no latitude", "wrong longitude"],
)
def test_an_unusable_file_is_refused_with_its_cause(read, kind, spoil, message):
    with pytest.raises(ValueError, match=f"weather.TXT.*{message}"):
        read(spoil(year(kind).text))


@pytest.mark.parametrize("gap", ["9999", "-999", "-9900", "", "n/a", "inf", '"1,013"'])
def test_a_gap_is_named(read, gap):
    def spoil(line):
        cells = line.split(",")
        return ",".join([*cells[:14], gap, *cells[15:]])

    with pytest.raises(ValueError, match=f"line 500 has '{gap.strip(chr(34))}'"):
        read(with_line(year("EPW").text, 500, spoil))


@pytest.mark.parametrize(
    "content, message",
    [
        (lambda: "", "empty"),
        (lambda: "name,mark\nAsha,9\n", "not a TMY3.*'name,mark'"),
        (lambda: bytes(range(256)) * 999, "not a TMY3"),
        (lambda: b"PK\x03\x04...", "zip that will not open"),
        (lambda: zipped({"a.epw": "", "b.EPW": "", "c.csv": ""}), "files: a.epw, b.EPW. Unzip"),
        (lambda: zipped({"xl/workbook.xml": ""}), "workbook.*as CSV"),
        (lambda: epw(put(DNI, 9999)), "line 15 has '9999' for DNI"),
        (lambda: epw(put(DNI, 0)), "beam is zero"),
        (lambda: epw(put(DNI, 2500, lambda c: c[DNI] > 900)), "'2500' for DNI.* to 1800 W/m²"),
        (lambda: sam(lambda c: c.drop(columns="Day"), first=2020), "no day .*8760 rows, not 8784"),
        (lambda: sam(lambda c: c.replace({"Hour": {23: 24}})), "line 27 has '2019 1 1 24'"),
        (lambda: year("NSRDB").text.replace("5.5,40,6", ",40,"), "line 2 should give.* time zone"),
        (lambda: epw(put(2, 30, lambda c: [800])), "line 809 has '2019 2 30 9 60', not a date"),
        (lambda: with_line(year("EPW").text, 20, lambda t: t.replace(".", ",")), "20 has 36 cells"),
        (lambda: year("EPW").text.replace("5.5", "5:30"), "India's is 5.5.*'5:30'"),
        (lambda: year("NSRDB").text.replace("DHI", "DNI"), "DNI twice"),
        (lambda: year("TMY3").text.partition("\n")[2], "no site"),
        (lambda: year("NSRDB").text.replace("DNI", "Wind"), "line 3 have no beam"),
        (lambda: year("NSRDB").text.partition("2019")[0], "no rows"),
        (lambda: year("NSRDB").text + "2020,1,1,0,0,0,0,0,9", "another year, up to line 8764"),
        (lambda: year("TMY3").text.replace("21.5", "21,5"), "line 3 has 7 cells"),
    ],
)
def test_other_files_are_refused(read, content, message):
    with pytest.raises(ValueError, match=message):
        read(content())


def test_a_huge_file_is_refused_unread(tmp_path, monkeypatch):
    with open(tmp_path / "huge.epw", "wb") as file:
        file.truncate(200_000_001)
    monkeypatch.delattr(Path, "open")
    with pytest.raises(ValueError, match="over 200 MB"):
        sn.read_weather(tmp_path / "huge.epw")


def test_a_small_file_takes_little_memory(read):
    text = year("EPW").text
    tracemalloc.start()
    read(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert peak < 30 * len(text)


def test_a_slipped_clock_warns_and_says_how_to_mend_it(read):
    text, east_wall = year("EPW")
    with pytest.warns(UserWarning, match=r"line \d+.*shifted\(-30\)"):
        weather = read(text.replace("87.3,5.5", "87.3,5.0"))
    assert yearly_beam(EAST, weather.shifted(-30)) == approx(east_wall, rel=0.005)


@pytest.mark.parametrize(
    "old, new, message",
    [
        ("22.3", "12.3", "Check the latitude"),
        ("GHI", "Wind", "lacks"),
        ("21.5", "-999", "temperature.*line 4"),
    ],
)
def test_other_doubts_warn(read, old, new, message):
    with pytest.warns(UserWarning, match=message):
        read(year("NSRDB").text.replace(old, new, 1))


@pytest.mark.parametrize("name", ["723170TYA.CSV", "703165TY.csv"])
def test_published_columns_are_those_that_pvlib_reads(name):
    path = Path(pvlib.__file__).parent / "data" / name
    ours, (theirs, site) = sn.read_weather(path), pvlib.iotools.read_tmy3(path)
    columns = theirs[["ghi", "dni", "dhi", "temp_air"]].T
    np.testing.assert_array_equal([ours.ghi, ours.dni, ours.dhi, ours.temperature], columns)
    assert (ours.latitude, ours.utc_offset) == (site["latitude"], site["TZ"])


def test_reading_needs_no_pvlib(tmp_path):
    (tmp_path / "a.epw").write_text(year("EPW").text)
    code = "import sys, solarnb; sys.modules['pvlib'] = None; solarnb.read_weather(sys.argv[1])"
    subprocess.run([sys.executable, "-c", code, tmp_path / "a.epw"], check=True)


@pytest.mark.parametrize("kind", ["EPW", "TMY3"])
@pytest.mark.parametrize("spare", ["", ",Aw", ',"a note, with a comma"', ",0", ",7,Aw"])
@pytest.mark.parametrize("name", ["KHARAGPUR", "KHARAGPUR, IIT"])
def test_a_site_line_may_have_spare_cells(read, kind, spare, name):
    weather = read(with_line(year(kind).text, 1, lambda t: re.sub('"?KHAR.*R"?', name, t) + spare))
    assert (weather.latitude, weather.longitude, weather.utc_offset) == (22.3, 87.3, 5.5)
    assert weather.name.startswith(name)


def test_sam_s_minutes_may_be_fractions(read):
    lines = year("SAM CSV", step=15).text.splitlines()
    rows = [f"{line},{7.5 + 15 * (i % 4)}" for i, line in enumerate(lines[3:])]
    weather = read("\n".join([*lines[:2], lines[2] + ",Minute", "yr,mo,dy,h,W/m2", *rows]))
    assert weather.times[1] == pd.Timestamp("2019-01-01 00:22:30")
    assert_is_the_year(weather, "SAM CSV", step=15)


def test_a_zip_s_one_epw_is_read(read):
    files = {"a.stat": "", "a.csv": "", "__MACOSX/._a.epw": "", "in/a.epw": year("EPW").text}
    assert_is_the_year(read(zipped(files), "a.zip"))


def test_the_size_limit_is_on_what_a_zip_unpacks_to(read, monkeypatch):
    packed = zipped({"a.epw": year("EPW").text})
    monkeypatch.setattr("solarnb.weather._text._LARGEST", 2 * len(packed))
    with pytest.raises(ValueError, match="over 200 MB"):
        read(packed)


@pytest.mark.parametrize("kind", ["PVGIS EPW", "PVGIS CSV"])
def test_an_older_pvgis_file_is_in_utc_and_its_minute_is_found(read, kind):
    weather = read(re.sub("Irradiance Time.*", "", year(kind).text))
    assert (weather.format, weather.utc_offset) == (kind, 0)
    assert weather.times[0].minute in (10, 11)
    assert yearly_beam(EAST, weather) == approx(year(kind).east_wall, rel=0.01)


def in_the_hour(cells):
    """The middle of each row, as a fraction of its hour."""
    rows = len(cells) // 8760
    return (cells.index % rows + 0.5) / rows


SAM_STAMPS = {
    "hours 1 to 24": lambda c: c.assign(Hour=c.Hour + 1),
    "hours 1 to 24, and minutes": lambda c: c.assign(Hour=c.Hour + 1, Min=60 * in_the_hour(c)),
    "fractional hours": lambda c: c.assign(Hour=(c.Hour + in_the_hour(c)).round(3)),
    "no year": lambda c: c.drop(columns="Year"),
}


@pytest.mark.parametrize("form", SAM_STAMPS)
@pytest.mark.parametrize("step", [60, 20])
def test_sam_s_other_stamps_are_the_same_instants(read, form, step):
    weather, plain = read(sam(SAM_STAMPS[form], step=step)), read(year("SAM CSV", step=step).text)
    assert weather.hour_angle == approx(plain.hour_angle)
    assert_is_the_year(weather, "SAM CSV", step=step)


def test_a_fraction_of_an_hour_is_the_instant_itself(read):
    *head, body = year("NSRDB", step=30).text.split("\n", 2)
    cells = pd.read_csv(io.StringIO(body))
    cells["Hour"] += cells.pop("Minute") / 60
    assert_is_the_year(read("\n".join([*head, cells.to_csv(index=False)])), "NSRDB", step=30)


@pytest.mark.parametrize("absent", ["Month Day", "Year Hour", "Year Month Day Hour"])
def test_sam_s_hourly_rows_need_no_stamps(read, absent):
    text = sam(lambda cells: cells.drop(columns=absent.split()).replace({"Beam": {0: -1}}))
    assert_is_the_year(read(text), "SAM CSV")


def test_a_leap_year_needs_no_year_column(read):
    weather = read(sam(lambda cells: cells.drop(columns="Year"), first=2020))
    assert np.bincount(weather.month_of_day)[2] == 29
    expected = year("SAM CSV", first=2020).east_wall * 366 / 365
    assert yearly_beam(EAST, weather) == approx(expected, rel=0.005)


@pytest.mark.parametrize("title", ["Time Zone", "Other"])
def test_the_local_time_zone_stands_in_for_a_missing_one(read, title):
    text = year("NSRDB").text.replace(",Time Zone", f",{title}").replace("5.5,40,6", ",40,5.5")
    assert_is_the_year(read(text), "NSRDB")


# Those of SAM's own reader (lib_weatherfile.cpp in NREL's ssc), misprint and all, and pvlib's.
TITLES = {
    "Global": "GHI, GH, Global Horizontal, Global Horizontal Irradiance",
    "Beam": "DNI, DN, Direct Normal, Direct Normal Irradiance, Direct (beam) normal irradiance",
    "Diffuse": "DHI, DF, Diffuse Horizontal, Diffuse Horizontal Irradiance",
    "Tdry": "Dry Bulb, Dry Bulb Temp, Dry Bulb Temperature, Temperature, Ambient, Ambient Temp, "
    "Tamb, Air Temperature, Air Temerature, temp_air",
}


@pytest.mark.parametrize("column", TITLES)
def test_every_title_that_sam_knows_is_read(read, column):
    for title in TITLES[column].split(", "):
        weather = read(year("SAM CSV").text.replace(column, title))
        weather.require("ghi", "dni", "dhi", "temperature")
        assert_is_the_year(weather, "SAM CSV")


@pytest.mark.parametrize("column, name", [(GHI, "ghi"), (DHI, "dhi")])
def test_a_gap_by_day_is_filled_from_the_other_two_columns(read, column, name):
    with pytest.warns(UserWarning, match=f"line 20 has '9999' for {name.upper()}.*2 by day"):
        weather = read(epw(put(column, 9999, lambda cells: [1, 11, 4000])))
    assert getattr(weather, name) == approx(getattr(read(year("EPW").text), name), abs=3)


def test_a_gap_in_both_stays_and_hides_no_other_fault(read):
    text = epw(put([GHI, DHI], 9999, lambda cells: [11])).replace("22.3", "32.3")
    with pytest.warns(UserWarning, match="(?s)left as NaN.*Check the latitude"):
        weather = read(text)
    assert list(np.flatnonzero(np.isnan(weather.ghi + weather.dhi))) == [11]


def test_a_spike_is_capped_with_a_warning_that_names_the_limit(read):
    with pytest.warns(UserWarning, match="passes 1800 W/m², first on line 20"):
        weather = read(epw(put(DNI, 1802, lambda cells: [11])))
    assert weather.dni[11] == 1800
    assert_is_the_year(weather)


@pytest.mark.parametrize("step", [15, 30])
def test_an_epw_of_energy_for_each_row_is_turned_into_power(read, step):
    def to_energy(cells):
        cells[[GHI, DNI, DHI]] = cells[[GHI, DNI, DHI]] * step / 60

    with pytest.warns(UserWarning, match="Wh/m² for each row"):
        assert_is_the_year(read(epw(to_energy, step=step)), step=step)


def test_kilowatts_are_noticed(read):
    def to_kilowatts(cells):
        cells[[GHI, DNI, DHI]] = cells[[GHI, DNI, DHI]] / 1000

    with pytest.warns(UserWarning, match="Check that it is in W/m²"):
        read(epw(to_kilowatts))


@pytest.mark.parametrize(
    "change, options",
    [(put(4, 0), {"step": 15}), (put(0, 0), {}), (put(0, 1), {}), (put(35, 0), {})],
    ids=["minute always 0", "year 0", "year 1", "36 cells"],
)
def test_an_odd_epw_reads_as_the_plain_one(read, change, options):
    weather = read(epw(change, **options))
    assert_is_the_year(weather, **options)
    assert weather.day.max() == 365


@pytest.mark.parametrize("kind", ["TMY3", "EPW", "NSRDB", "PVGIS CSV"])
def test_29_february_under_a_common_year_is_kept(read, kind):
    text, east_wall = year(kind, first=2020)
    weather = read(text.replace("2020", "2019"))
    assert np.bincount(weather.month_of_day)[2] == 29
    assert yearly_beam(EAST, weather) == approx(east_wall * 366 / 365, rel=0.005)


def test_beam_that_is_held_all_night_is_dropped(read):
    def hold(cells):
        cells[DNI] = cells[DNI].where(cells[GHI] > 0).ffill().fillna(0)

    with pytest.warns(UserWarning, match="DNI goes on at night while GHI is 0, from line 26"):
        weather = read(epw(hold))
    assert_is_the_year(weather)
    assert weather.dni.sum() == approx(read(year("EPW").text).dni.sum(), rel=0.005)


@pytest.mark.parametrize("column, name", [(GHI, "GHI"), (DNI, "DNI"), (DHI, "DHI")])
def test_gaps_at_night_become_zero(read, column, name):
    with pytest.warns(UserWarning, match=f"{name} has gaps at night.*line 10"):
        weather = read(epw(put(column, 9999, lambda cells: [1, 2, 49])))
    weather.require("ghi", "dni", "dhi")
    assert list(getattr(weather, name.lower())[[1, 2, 49]]) == [0, 0, 0]
    assert_is_the_year(weather)


@pytest.mark.parametrize(
    "change, name",
    [
        (put(GHI, 9999), "ghi"),
        (put(GHI, 0), "ghi"),
        (put(DHI, 9999, lambda cells: cells[DHI] > 0), "dhi"),
        (put(AIR, 99.9), "temperature"),
    ],
)
def test_a_column_of_gaps_warns_and_cannot_be_required(read, change, name):
    with pytest.warns(UserWarning, match=f"(?i)(lacks numbers for|no air) {name}"):
        weather = read(epw(change))
    assert_is_the_year(weather)
    with pytest.raises(ValueError, match=f"(?i){name}.*Download"):
        weather.require("dni", name)


def test_two_faults_are_both_reported(read):
    text = epw(put(AIR, 99.9, lambda cells: [5])).replace("87.3,5.5", "87.3,5.0")
    with pytest.warns(UserWarning, match="(?s)temperature has gaps.*line 14.*-30 minutes"):
        read(text)


@pytest.mark.parametrize("zone, minutes", [(6, 30), (5, -30), (4.5, -60), (8, 150)])
def test_stamps_are_mended_on_request(read, zone, minutes):
    text = year("EPW").text.replace("87.3,5.5", f"87.3,{zone}")
    with pytest.warns(UserWarning, match=re.escape(f"sun was moved {minutes:+} minutes.") + "$"):
        weather = read(text, mend_stamps=True)
    assert_is_the_year(weather)
    assert list(np.bincount(weather.day)[1:]) == [24] * 365
    with pytest.raises((UserWarning, ValueError), match="mend_stamps=True"):
        read(text)


def test_good_stamps_are_left_alone(read):
    text = year("EPW").text
    assert read(text, mend_stamps=True).times.equals(read(text).times)


@pytest.mark.parametrize("rows", [2, 4, 6])
def test_an_hour_s_mean_repeated_on_each_of_its_rows_is_no_slip(read, rows):
    *head, body = year("EPW").text.replace("PERIODS,1,1", f"PERIODS,1,{rows}").split("\n", 8)
    with warnings.catch_warnings(record=True, action="always"):  # it closes less well
        weather = read("\n".join([*head, *np.repeat(body.splitlines(), rows)]), mend_stamps=True)
    assert weather.times[0].minute == 30 // rows


def swap(cells):
    cells[[DNI, DHI]] = cells[[DHI, DNI]]


def summer_time(cells):
    summer, light = cells[1].between(4, 10), [GHI, DNI, DHI]
    cells.loc[summer, light] = cells[light].shift(1, fill_value=0)[summer]


@pytest.mark.parametrize(
    "text, cause",
    [
        (lambda: epw(swap), "DNI and DHI seem to be swapped"),
        (lambda: epw(summer_time), "daylight-saving"),
        (lambda: year("EPW").text.replace("87.3,5.5", "87.3,5.30"), "5.30 hours. Should.* 5.5"),
        (lambda: year("EPW").text.replace("22.3", "32.3"), "Check the latitude"),
    ],
)
def test_other_causes_are_named_and_not_taken_for_a_slip(read, text, cause):
    with pytest.warns(UserWarning, match=cause) as caught:
        weather = read(text(), mend_stamps=True)
    assert "moved" not in str(caught[0].message) and weather.times[0].minute == 30


def test_a_clock_that_goes_back_is_named(read):
    text = year("NSRDB").text.replace("2019,11,03,02,00", "2019,11,03,01,00")
    with pytest.raises(ValueError, match="repeats.*daylight-saving"):
        read(text)


@pytest.mark.parametrize(
    "text, name",
    [
        ('{"inputs": {"location": {"latitude": 22.3}}}', "PVGIS file in JSON"),
        ("Latitude (decimal degrees):\t22.3\nRadiation database:\tX\ntime,G(i)", "PVGIS series"),
        ("-BEGIN HEADER-\nNASA/POWER\n-END HEADER-\nYEAR,MO,DY,HR,T2M\n2019,1,1,0,9", "NASA POWER"),
        ("latitude,longitude,utc_offset_seconds\n22.3,87.3,0\n\ntime,rain\n", "Open-Meteo"),
        ((Path(pvlib.__file__).parent / "data" / "12839.tm2").read_text()[:999], "TMY2"),
    ],
    ids=lambda value: value[:9],
)
def test_other_services_are_refused_by_name(read, text, name):
    with pytest.raises(ValueError, match=f"{name}.*Download a typical year"):
        read(text)


def test_notes_and_stray_quotes_leave_the_line_numbers_right(read):
    text = with_line(year("EPW").text, 20, lambda t: t.replace("?", '"?') + '\n\n# 1\n"note' * 500)
    assert_is_the_year(read(text))
    with pytest.raises(ValueError, match="line 2000 has '772019"):
        read(with_line(text, 2000, lambda line: "77" + line))
