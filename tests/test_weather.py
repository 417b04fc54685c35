import re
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

KINDS = ["TMY3", "EPW", "NSRDB", "PVGIS CSV", "PVGIS EPW"]
EAST = Fixed(90, -90)
# A clean file must raise no doubt.
pytestmark = pytest.mark.filterwarnings("error::UserWarning")


@pytest.fixture
def read(tmp_path):
    def read(content, name="weather.TXT"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return sn.read_weather(tmp_path / name)

    return read


@pytest.fixture(scope="module")
def greensboro():
    return sn.read_weather(Path(pvlib.__file__).parent / "data" / "723170TYA.CSV")


def with_line(text, number, change):
    lines = text.split("\n")
    lines[number - 1] = change(lines[number - 1])
    return "\n".join(lines)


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
        (lambda t: with_line(t, 500, lambda line: line[:17]), "line 500"),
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
        (lambda: b"PK\x03\x04...", "zip"),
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
