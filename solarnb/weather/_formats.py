"""The file formats: how each is recognised, where its site is, and what its stamps mean."""

import re
from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import pandas as pd

from .._inputs import Array
from ._text import Table, number, split
from ._year import COLUMNS, DOWNLOAD

# Every format's titles for each thing, as _key leaves them. Most are those that SAM accepts.
_TITLES = {
    "date": "datemmddyyyy",
    "time": "timehhmm time",
    "utc": "timeutc",
    "year": "year yr",
    "month": "month mo",
    "day": "day",
    "hour": "hour hr",
    "minute": "minute min",
    "ghi": "ghi ghiwm2 gh global globalhorizontal globalhorizontalirradiance",
    "dni": "dni dniwm2 gbn dn beam directnormal directnormalirradiance directbeamnormalirradiance",
    "dhi": "dhi dhiwm2 gdh df diffuse diffusehorizontal diffusehorizontalirradiance",
    "temperature": "temperature drybulbc t2m tdry drybulb drybulbtemp ambient ambienttemp "
    "drybulbtemperature tamb tempair airtemperature airtemerature",
    "latitude": "latitude lat",
    "longitude": "longitude lon long lng",
    "zone": "timezone tz",
}
_STAMP = ["year", "month", "day", "hour"]
_EPW_TITLES = [*_STAMP, "minute", "", "tdry", *[""] * 6, "ghi", "dni", "dhi"]
_LIMITS = {"latitude": 90, "longitude": 180, "time zone in hours (India's is 5.5)": 14}
_OTHERS = {
    "a PVGIS file in JSON": r'"inputs"\s*:',
    "a PVGIS series, not its typical year": r"Radiation database",
    "a NASA POWER table": r"NASA.POWER|ALLSKY_SFC",
    "an Open-Meteo file": r"utc_offset_seconds",
    "a TMY2 file": r"\A ?\d{5} .* [NS] +\d+ +\d+ [EW] +\d+",
}
Header = dict[int, list[str]]  # the cells of each line that has any, by the line's number


class Site(NamedTuple):
    """What a header says. The sun belongs ``offset`` minutes after the stamps, if that is known."""

    name: str
    format: str
    latitude: float
    longitude: float
    utc_offset: float
    offset: float | None = 0


def _key(cell: str) -> str:
    return re.sub(r"[^a-z0-9]", "", cell.lower().replace("²", "2"))


def _places(cells: list[str]) -> dict[str, int]:
    keys = [_key(cell) for cell in cells]
    found = {name: [key for key in known.split() if key in keys] for name, known in _TITLES.items()}
    return {name: keys.index(titles[0]) for name, titles in found.items() if titles}


def _find(header: Header, start: str) -> int:
    return next((n for n, row in header.items() if any(_key(c).startswith(start) for c in row)), 0)


def _labelled(header: Header, start: str) -> tuple[int, str]:
    """The line that reads ``Label: value``, or 0, and its value."""
    line = _find(header, start)
    return line, ",".join(header.get(line, [])).rpartition(":")[2].strip(" ,")


def _position(*cells: tuple[int, str]) -> tuple[float, float, float]:
    for (what, limit), (line, cell) in zip(_LIMITS.items(), cells, strict=True):
        if not line:
            raise ValueError(f"it has no site: the header with its {what} is missing.")
        if not abs(number(cell)) <= limit:
            raise ValueError(
                f"line {line} should give the site's {what}, from -{limit} to {limit}, "
                f"but has {cell!r}."
            )
    return number(cells[0][1]), number(cells[1][1]), number(cells[2][1])


def _site_line(header: Header, line: int, kind: str, named: int, *places: int) -> Site:
    """A name, then latitude, longitude, zone and height: later, if the name has commas in it."""
    cells = header.get(line, [])
    spare = max(len(cells) - places[-1] - 1, 0)  # from such commas, or from notes at the end
    cells = cells + [""] * places[-1] * 2

    def oddness(commas: int) -> tuple[int, float]:
        values = np.array([number(cells[place + commas]) for place in places])
        return -sum(abs(values) <= [*_LIMITS.values(), 9999]), abs(values[1] / 15 - values[2])

    commas = min(range(spare + 1), key=oddness)
    position = _position(*((line, cells[place + commas]) for place in places[:3]))
    return Site(", ".join(cells[1 : 1 + named + commas]), kind, *position)


def _stated_offset(header: Header) -> float | None:
    line, hours = _labelled(header, "irradiancetimeoffset")
    if line and not abs(number(hours)) <= 23:
        raise ValueError(f"line {line} should give an offset in hours, not {hours!r}.")
    return 60 * number(hours) if line else None


def _tmy3_site(header: Header) -> Site:
    line = max((n for n in list(header)[:-1] if len(header[n]) > 3), default=0)
    return _site_line(header, line, "TMY3", 2, 4, 5, 3, 6)


def _epw_site(header: Header) -> Site:
    """PVGIS's EPW is in UTC, whatever zone it states, and its older files state no offset."""
    line, offset = _find(header, "location"), _stated_offset(header)
    site = _site_line(header, line, "EPW", 1, 6, 7, 8, 9)
    if offset is None and "ecmwfera" not in map(_key, header[line]):
        return site
    return site._replace(
        format="PVGIS EPW", utc_offset=0, offset=None if offset is None else offset + 30
    )


def _sam_site(header: Header) -> Site:
    """A line of titles, and a line of their values. NSRDB's files are laid out as SAM's."""
    above = list(header)[:-1]
    pairs = zip(above, above[1:], strict=False)
    top, line = next((pair for pair in pairs if "latitude" in _places(header[pair[0]])), (0, 0))
    titles, cells = header.get(top, []), header.get(line, [])
    given = dict(zip(map(_key, titles), cells, strict=False))
    given |= {name: cells[i] for name, i in _places(titles).items() if i < len(cells)}
    given["zone"] = given.get("zone") or given.get("localtimezone", "")
    name = given.get("city", "").strip("-") or f"site {given.get('locationid', '')}".strip()
    position = _position(*((line, given.get(key, "")) for key in ("latitude", "longitude", "zone")))
    return Site(name, "NSRDB" if _find(header, "nsrdb") else "SAM CSV", *position)


def _pvgis_site(header: Header) -> Site:
    position = _position(_labelled(header, "latitude"), _labelled(header, "longitude"), (1, "0"))
    return Site("unnamed site", "PVGIS CSV", *position, _stated_offset(header))


def _minutes(table: Table, year: Array, month: Array, day: Array, clock: Array) -> Array:
    """Minutes since 1970, from a date and the minutes since its midnight."""
    parts = np.array([year, month, day, clock])
    good = ((parts.T >= [0, 1, 1, 0]) & (parts.T <= [9999, 12, 31, 1440])).all(axis=1)
    year, month, day = np.where(good, parts[:3], 1).astype(int)
    # A typical year's own number means little, so any will do that has the date.
    year = np.where((year < 1700) | (year > 2200), 2000 + year % 100 + (year == 0), year)
    year[(month == 2) & (day == 29) & ((year % 4 > 0) | (year % 100 == 0))] = 2000
    months = (12 * (year - 1970) + month - 1).astype("datetime64[M]")
    dates = months.astype("datetime64[D]") + (day - 1)
    if not (good := good & (dates < months + 1)).all():
        stamp = " ".join(table.cell(n, good.argmin()) for n in table.texts if n not in COLUMNS)
        raise ValueError(f"line {table.lines[good.argmin()]} has {stamp!r}, not a date and time.")
    return 1440.0 * dates.astype(int) + clock


def _calendar(table: Table, name: str) -> Array:
    """A stamp's column. One that SAM's format leaves out follows from the order of the rows."""
    if name in table.texts:
        return table.values(name)
    if name == "year":
        return np.full(table.lines.size, 2001.0)
    if table.lines.size != 8760:
        raise ValueError(f"with no {name} column it must have 8760 rows, not {table.lines.size}.")
    return getattr(pd.date_range("2001", periods=8760, freq="h"), name).to_numpy(float)


def _by_cells(table: Table, first_hour: int, minute: Array | int = 0) -> Array:
    year, month, day, hour = (_calendar(table, name) for name in _STAMP)
    good = (hour - first_hour < 24) & (minute >= 0) & (minute < 60)
    clock = np.where(good, 60 * (np.floor(hour) - first_hour) + minute, np.nan)
    return _minutes(table, year, month, day, clock)


def _mid_step(hours: Array) -> Array:
    """Rows that share an hour divide it in their order."""
    shared = pd.Series(hours).groupby(hours)
    rows = shared.size().median()
    return hours + (shared.cumcount().to_numpy() % rows + 0.5) * 60 / rows


def _clock(text: str) -> float:
    if not (clock := re.fullmatch(r"(?i)(\d\d?)[:.]([0-5]\d)(?:[:.]00)?\s*([ap]m)?", text)):
        return np.nan
    hour = int(clock[1]) % 12 + 12 * (clock[3].lower() == "pm") if clock[3] else int(clock[1])
    return 60 * hour + int(clock[2])


def _tmy3_stamps(table: Table, header: Header) -> Array:
    """A stamp is the end of its interval."""
    a, b, c = table.values("date", lambda text: [*re.findall(r"\d{1,4}", text), -1, -1, -1][:3]).T
    # A spreadsheet may have rewritten the dates; a whole year of them shows in which order.
    day_first = np.mean((a > 12) & (a <= 31)) > 0.1
    year, month, day = np.where(a > 31, (a, b, c), (c, b, a) if day_first else (c, a, b))
    clock = table.values("time", _clock)
    ends = _minutes(table, year + 2000 * (year == 0), month, day, clock)
    midnight = np.flatnonzero(clock[1:] == 0)  # 24:00 may have become 00:00, under either date
    ends[midnight + 1] = (ends - clock)[midnight] + 1440
    return ends - 30 / np.unique(clock[:100] % 60).size


def _epw_stamps(table: Table, header: Header) -> Array:
    """Hour 1 ends at 01:00. The minute is unreliable, and may be 0 on every row."""
    hours, rows_an_hour = _by_cells(table, 1), number([*header[max(header)], "", ""][2])
    return _mid_step(hours) if rows_an_hour > 1 or len(table.texts["minute"]) > 1 else hours + 30


def _sam_stamps(table: Table, header: Header) -> Array:
    """A stamp is the instant itself, if it has a minute or a fraction. Hours start at 0 or 1."""
    hour = table.values("hour")
    first = int(np.sum(hour >= 24) > np.sum(hour < 1))
    if "minute" in table.texts:
        return _by_cells(table, first, table.values("minute"))
    if (hour % 1 > 0).any():
        return _by_cells(table, first, np.round(120 * (hour % 1)) / 2)
    return _mid_step(_by_cells(table, first))


def _pvgis_stamps(table: Table, header: Header) -> Array:
    form = re.compile(r"(\d{4})(\d\d)(\d\d):([01]\d|2[0-3])([0-5]\d)")
    parts = table.values(
        "utc", lambda text: m.groups() if (m := form.fullmatch(text)) else [-1] * 5
    )
    year, month, day, hour, minute = parts.T
    return _minutes(table, year, month, day, 60 * hour + minute)


class Format(NamedTuple):
    """The titles of a stamp's cells, and how to read the site and the stamps."""

    stamp: list[str]
    site: Callable[[Header], Site]
    stamps: Callable[[Table, Header], Array]


EPW = Format([*_STAMP, "minute"], _epw_site, _epw_stamps)
_SAM = Format([*_STAMP, "minute"], _sam_site, _sam_stamps)
_TMY3 = Format(["date", "time"], _tmy3_site, _tmy3_stamps)
_PVGIS = Format(["utc"], _pvgis_site, _pvgis_stamps)


def _titled(places: dict[str, int], two_above: list[str]) -> Format | None:
    """The format whose titles these are. SAM's need no stamp if they stand right under a site."""
    if {*_TMY3.stamp} <= {*places}:
        return _TMY3
    if {"month", "day", "hour"} <= {*places}:
        return _SAM
    if "utc" in places:
        return _PVGIS
    return _SAM if "dni" in places and "latitude" in _places(two_above) else None


def recognise(lines: list[str]) -> tuple[Format, Header, str, dict[str, int]]:
    """A file's format, its header down to the titles, its separator, and its columns' places."""
    for last, line in enumerate(lines[:300], 1):
        for separator in filter(line.__contains__, ";\t,|"):
            titles = split(line, separator)
            epw = _key(titles[0]) == "dataperiods"
            places = _places(_EPW_TITLES if epw else titles)
            if kind := EPW if epw else _titled(places, split(lines[max(last - 3, 0)], separator)):
                rows = enumerate((split(line, separator) for line in lines[:last]), 1)
                wanted = {name: places[name] for name in (*kind.stamp, *COLUMNS) if name in places}
                _check_titles(last, _EPW_TITLES if epw else titles, wanted)
                return kind, {n: cells for n, cells in rows if any(cells)}, separator, wanted
    top = "\n".join(line[:2000] for line in lines[:50]).strip()
    for what, mark in _OTHERS.items():
        if re.search(mark, top):
            raise ValueError(f"it is {what}, which cannot be read here. {DOWNLOAD}")
    start = top[:40].partition("\n")[0]
    why = f"it has no header of theirs, and line 1 starts {start!r}" if top else "it is empty"
    raise ValueError(f"it is not a TMY3, EPW, NSRDB, SAM or PVGIS weather file: {why}. {DOWNLOAD}")


def _check_titles(line: int, titles: list[str], places: dict[str, int]) -> None:
    if "dni" not in places:
        raise ValueError(f"the titles on line {line} have no beam (DNI) column. {DOWNLOAD}")
    keys = [_key(title) for title in titles]
    if twice := [titles[i] for name, i in places.items() if keys.count(keys[i]) > 1]:
        raise ValueError(f"the titles on line {line} have {twice[0]} twice.")
