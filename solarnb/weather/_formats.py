"""The file formats: how each is recognised, where its site is, and what its stamps mean.

pvlib's readers parse the tables. They expect a file exactly as published, so each format
writes its columns out afresh for them. The site is read here, because they take neither a
comma in a place's name nor, for NSRDB, a time zone of 5.5 hours.
"""

import io
import math
import re
from abc import ABC, abstractmethod
from datetime import date, datetime
from typing import NamedTuple

import numpy as np
import pandas as pd
from pvlib import iotools

from ._text import Row, number

QUANTITIES = "ghi", "dni", "dhi", "temp_air"


class Site(NamedTuple):
    name: str
    latitude: float
    longitude: float
    utc_offset: float


class Record(NamedTuple):
    """A row of the table: its line, its stamp's cells, and its QUANTITIES as CSV."""

    line: int
    stamp: list[str]
    values: str


def _site(row: Row | None, name: str, *cells: str) -> Site:
    if row is None:
        raise ValueError("it has no site: the header with its latitude and longitude is missing.")
    limits = {"latitude": 90, "longitude": 180, "time zone": 14}
    for (what, limit), cell in zip(limits.items(), cells, strict=True):
        if not abs(number(cell)) <= limit:
            raise ValueError(
                f"line {row.line} should give the site's {what}, from -{limit} to {limit}, "
                f"but has {cell!r}."
            )
    return Site(name, *map(number, cells))


def _bad_stamp(record: Record) -> ValueError:
    return ValueError(f"line {record.line} has {' '.join(record.stamp)!r}, not a date and time.")


def _whole_numbers(record: Record, first_hour: int) -> list[int]:
    """Year, month, day, hour and minute, from a stamp with a cell for each."""
    try:
        year, month, day, hour, minute = (int(number(cell)) for cell in record.stamp)
        datetime(year, month, day, hour - first_hour, minute - 60 * first_hour * (minute == 60))
    except (ValueError, OverflowError):
        raise _bad_stamp(record) from None
    return [year + 2000 * (year < 1000), month, day, hour, minute]


def _minutes(amount: object) -> pd.TimedeltaIndex:
    return pd.to_timedelta(np.asarray(amount, dtype=float), unit="min")


class Format(ABC):
    """A file's header, up to and including the row above the table."""

    name: str
    stamp: tuple[str, ...]
    quantities: tuple[str, ...]
    #: Minutes from the instants that ``table`` gives to those at which the sun belongs.
    offset = 0.0

    def __init__(self, header: list[Row]) -> None:
        self.above, self.titles = header[:-1], self.column_titles(header[-1])
        for key in *self.stamp, self.quantities[1]:
            if key not in self.titles:
                what = key if key in self.stamp else "beam (direct normal irradiance)"
                raise ValueError(f"the titles on line {header[-1].line} have no {what} column.")
        for key in self.quantities:
            if self.titles.count(key) > 1:
                raise ValueError(f"the titles on line {header[-1].line} have {key} twice.")
        self.site = self.read_site()

    def column_titles(self, row: Row) -> list[str]:
        return row.keys

    def find(self, start: str) -> Row | None:
        return next((row for row in self.above if any(k.startswith(start) for k in row.keys)), None)

    def labelled(self, start: str) -> tuple[Row | None, str]:
        """The row that reads ``Label: value``, and its value."""
        row = self.find(start)
        return row, ",".join(row.cells).rpartition(":")[2].strip(" ,") if row else ""

    def stated_offset(self) -> float | None:
        row, hours = self.labelled("irradiancetimeoffset")
        if row and not abs(number(hours)) <= 24:
            raise ValueError(f"line {row.line} should give an offset in hours, not {hours!r}.")
        return 60 * number(hours) if row else None

    @staticmethod
    @abstractmethod
    def ends_header(keys: list[str]) -> bool:
        """Whether a row with these keys is this format's last before the table."""

    @abstractmethod
    def read_site(self) -> Site: ...

    @abstractmethod
    def table(self, records: list[Record]) -> pd.DataFrame:
        """The QUANTITIES, indexed by the middle of the time that each row stands for."""


class Tmy3(Format):
    """A stamp is the end of its interval, in local standard time."""

    name = "TMY3"
    stamp = "date", "time"
    quantities = "ghiwm2", "dniwm2", "dhiwm2", "drybulbc"

    @staticmethod
    def ends_header(keys: list[str]) -> bool:
        return "datemmddyyyy" in keys

    def column_titles(self, row: Row) -> list[str]:
        return [{"datemmddyyyy": "date", "timehhmm": "time"}.get(key, key) for key in row.keys]

    def read_site(self) -> Site:
        row = next((row for row in reversed(self.above) if len(row.cells) > 3), None)
        if row is None:
            return _site(None, "")
        spare = max(len(row.cells) - 7, 0)  # commas in the name
        zone, latitude, longitude = (row.cell(i + spare) for i in (3, 4, 5))
        return _site(row, ", ".join(row.cells[1 : 3 + spare]), latitude, longitude, zone)

    def table(self, records: list[Record]) -> pd.DataFrame:
        parts = [[int(n) for n in re.findall(r"\d{1,4}", r.stamp[0])[:3]] for r in records]
        # A spreadsheet may have rewritten the dates; a whole year of them shows in which order.
        day_first = sum(12 < p[0] <= 31 for p in parts if p) > len(parts) / 10
        days: list[date] = []
        minutes = []
        for record, part in zip(records, parts, strict=True):
            day, minute = self._moment(record, part, day_first)
            # 24:00 may have become 00:00, under either day's date.
            midnight = minute == 0 and bool(days)
            days.append(days[-1] if midnight else day)
            minutes.append(1440 if midnight else minute)
        lines = [
            "0,,,0,0,0,0\nDate (MM/DD/YYYY),Time (HH:MM)," + ",".join(QUANTITIES),
            *(
                f"{day:%m/%d/%Y},{minute // 60:02}:{minute % 60:02},{record.values}"
                for day, minute, record in zip(days, minutes, records, strict=True)
            ),
        ]
        table, _ = iotools.read_tmy3(io.StringIO("\n".join(lines)))
        # pvlib's own index moves 29 February, and the last hour of the 28th, into March.
        per_hour = len({minute % 60 for minute in minutes[:100]})
        return table.set_axis(pd.DatetimeIndex(days) + _minutes(np.array(minutes) - 30 / per_hour))

    @staticmethod
    def _moment(record: Record, part: list[int], day_first: bool) -> tuple[date, int]:
        clock = re.fullmatch(r"(?i)(\d\d?)[:.]([0-5]\d)(?:[:.]00)?\s*([ap]m)?", record.stamp[1])
        if len(part) < 3 or clock is None:
            raise _bad_stamp(record)
        hour = int(clock[1])
        if clock[3]:
            hour = hour % 12 + 12 * (clock[3].lower() == "pm")
        order = (0, 1, 2) if part[0] > 31 else (2, 1, 0) if day_first else (2, 0, 1)
        year, month, day = (part[i] for i in order)
        try:
            if 60 * hour + int(clock[2]) > 1440:
                raise ValueError
            return date(year + 2000 * (year < 100), month, day), 60 * hour + int(clock[2])
        except ValueError:
            raise _bad_stamp(record) from None


class Epw(Format):
    """Hour 1 ends at 01:00, local standard time. PVGIS's EPW is in UTC, with a stated offset."""

    name = "EPW"
    stamp = "0", "1", "2", "3", "4"
    quantities = "13", "14", "15", "6"

    @staticmethod
    def ends_header(keys: list[str]) -> bool:
        return keys[0] == "dataperiods"

    def column_titles(self, row: Row) -> list[str]:
        return [str(i) for i in range(35)]

    def read_site(self) -> Site:
        row = self.find("location")
        if row is None:
            return _site(None, "")
        spare = max(len(row.cells) - 10, 0)
        site = _site(row, row.cell(1), *(row.cell(i + spare) for i in (6, 7, 8)))
        if (offset := self.stated_offset()) is None:
            return site
        self.name, self.offset = "PVGIS EPW", offset + 30
        return site._replace(utc_offset=0)

    def table(self, records: list[Record]) -> pd.DataFrame:
        lines = [",,,,,,0,0,0,0", *["," * 34] * 7]
        for record in records:
            sunlight, _, air = record.values.rpartition(",")
            stamp = ",".join(map(str, _whole_numbers(record, first_hour=1)))
            lines.append(f"{stamp},,{air}{',' * 7}{sunlight}{',' * 19}")
        table, _ = iotools.read_epw(io.StringIO("\n".join(lines)))
        # The minute field is unreliable, so rows that share an hour divide it in their order.
        hours = table.groupby(level=0)
        per_hour = hours.size().median() if table["minute"].nunique() > 1 else 1
        place = hours.cumcount().to_numpy() % per_hour
        return table.set_axis(
            table.index.tz_localize(None) + _minutes((place + 0.5) * 60 / per_hour)
        )


class Nsrdb(Format):
    """A stamp is the instant itself, in the header's "Time Zone"."""

    name = "NSRDB"
    stamp = "year", "month", "day", "hour", "minute"
    quantities = "ghi", "dni", "dhi", "temperature"

    @staticmethod
    def ends_header(keys: list[str]) -> bool:
        return {"year", "month", "day", "hour"} <= set(keys)

    def read_site(self) -> Site:
        titles = self.find("latitude")
        if titles is None or titles is self.above[-1]:
            return _site(None, "")
        row = self.above[self.above.index(titles) + 1]
        given = {key: row.cell(i) for i, key in enumerate(titles.keys)}
        name = given.get("city", "").strip("-") or f"site {given.get('locationid', '')}".strip()
        return _site(row, name, *(given.get(k, "") for k in ("latitude", "longitude", "timezone")))

    def table(self, records: list[Record]) -> pd.DataFrame:
        lines = [
            "Latitude,Longitude,Time Zone,Local Time Zone,Elevation\n0,0,0,0,0",
            "Year,Month,Day,Hour,Minute,GHI,DNI,DHI,Temperature",
            *(f"{','.join(map(str, _whole_numbers(r, 0)))},{r.values}" for r in records),
        ]
        return iotools.read_nsrdb_psm4(io.StringIO("\n".join(lines)))[0].tz_localize(None)


class Pvgis(Format):
    """A stamp is in UTC, and the header gives the offset from it to the sun."""

    name = "PVGIS CSV"
    stamp = ("timeutc",)
    quantities = "gh", "gbn", "gdh", "t2m"

    @staticmethod
    def ends_header(keys: list[str]) -> bool:
        return "timeutc" in keys

    def read_site(self) -> Site:
        self.offset = self.stated_offset() or 0
        (row, latitude), (other, longitude) = self.labelled("latitude"), self.labelled("longitude")
        _site(row, "", latitude, "0", "0")
        return _site(other, "unnamed site", latitude, longitude, "0")

    def table(self, records: list[Record]) -> pd.DataFrame:
        for record in records:
            try:
                datetime.strptime(record.stamp[0], "%Y%m%d:%H%M")
            except ValueError:
                raise _bad_stamp(record) from None
        lines = [f"{record.stamp[0]},{record.values}\n" for record in records]
        header = ":0\n" * 3 + "0,0\n" * 13 + "time(UTC),G(h),Gb(n),Gd(h),T2m\n"
        # pvlib reads exactly 8760 rows, so any other length goes through it in padded pieces.
        lines += lines[-1:] * (math.ceil(len(lines) / 8760) * 8760 - len(lines))
        texts = (header + "".join(lines[i : i + 8760]) for i in range(0, len(lines), 8760))
        pieces = [iotools.read_pvgis_tmy(io.BytesIO(text.encode()), "csv")[0] for text in texts]
        return pd.concat(pieces)[: len(records)].tz_localize(None)


FORMATS: tuple[type[Format], ...] = Tmy3, Epw, Nsrdb, Pvgis
