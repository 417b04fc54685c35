"""Reads a weather file: recognises it, checks every value, and places the sun."""

import math
import os
import re
import warnings
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import numpy as np
import pandas as pd

from ._checks import doubts, step_and_years
from ._formats import FORMATS, QUANTITIES, Format, Record
from ._text import Row, number, read_text, rows
from ._year import Weather

_HEADER_ROWS = 100
# Instruments read a little below zero at night, and cloud edges add to the sun's 1400 W/m².
_DARKEST, _BRIGHTEST = -50, 1800
_THOUSANDS = re.compile(r"1[.,]\d{3}")


def _recognise(text: str) -> tuple[Format, Iterator[Row]]:
    # Semicolons go first, because their files have decimal commas.
    for separator in ";\t,|":
        remaining, header = rows(text, separator), []
        for row in islice(remaining, _HEADER_ROWS):
            header.append(row)
            keys = row.keys
            for kind in FORMATS:
                if kind.ends_header(keys):
                    return kind(header), remaining
    start = text.lstrip()[:40].partition("\n")[0]
    raise ValueError(
        "it is not a TMY3, EPW, NSRDB or PVGIS weather file: "
        + (
            f"no header of theirs was found, and line 1 starts {start!r}."
            if start
            else "it is empty."
        )
    )


def _irradiance(row: Row, column: int, quantity: str) -> float:
    value = number(row.cell(column))
    if not _DARKEST <= value <= _BRIGHTEST:
        raise ValueError(
            f"line {row.line} has {row.cell(column)!r} for {quantity.upper()}, which is a gap or "
            f"not an irradiance in W/m². Fill the gaps, or use a typical year, which has none."
        )
    return max(value, 0.0)


def _records(kind: Format, table: Iterator[Row]) -> list[Record]:
    stamp = [kind.titles.index(key) for key in kind.stamp]
    *sunlight, air = (kind.titles.index(k) if k in kind.titles else None for k in kind.quantities)
    records = []
    marks: set[str] = set()  # the decimal marks in use
    grouped: dict[str, tuple[int, str]] = {}  # by its mark, the first cell such as 1,013
    for row in table:
        if not row.cell(stamp[0])[:1].isdigit():
            continue  # a note or a repeated title; if it took a row's place, the count will tell
        if len(row.cells) > len(kind.titles):
            raise ValueError(
                f"line {row.line} has {len(row.cells)} cells, but there are only "
                f"{len(kind.titles)} columns. Are decimal commas splitting its numbers?"
            )
        values = [
            math.nan if column is None else _irradiance(row, column, quantity)
            for column, quantity in zip(sunlight, QUANTITIES, strict=False)
        ]
        temperature = math.nan if air is None else number(row.cell(air))
        values.append(temperature if -90 < temperature < 70 else math.nan)
        records.append(Record(row.line, [row.cell(i) for i in stamp], ",".join(map(str, values))))
        for cell in (row.cell(i) for i in (*sunlight, air) if i is not None):
            if _THOUSANDS.fullmatch(cell):
                grouped.setdefault(cell[1], (row.line, cell))
            else:
                marks.update(mark for mark in ".," if mark in cell)
    for mark, (line, cell) in grouped.items():
        if mark not in marks:
            raise ValueError(
                f"line {line} has {cell!r}, which could be about 1 or about 1000. "
                "Save the file without thousands separators."
            )
    if not records:
        raise ValueError("it has a header, but no rows of weather.")
    return records


def _read(path: Path) -> tuple[Weather, str | None]:
    kind, remaining = _recognise(read_text(path))
    records = _records(kind, remaining)
    table, lines = kind.table(records), np.array([record.line for record in records])
    step, years = step_and_years(table.index, lines)
    name, latitude, longitude, utc_offset = kind.site
    times = table.index + pd.Timedelta(minutes=kind.offset)
    columns = (table[quantity].to_numpy(dtype=float, copy=True) for quantity in QUANTITIES)
    weather = Weather(
        name, kind.name, latitude, longitude, utc_offset, step, years, times, *columns
    )
    return weather, doubts(weather, lines)


def read_weather(path: str | os.PathLike[str]) -> Weather:
    """Read a year of weather from a TMY3, EPW, NSRDB CSV, PVGIS CSV or PVGIS EPW file.

    The format is recognised by the content, in any usual encoding, and after a spreadsheet has
    re-saved it. Rows may be hourly or closer. Sums over several whole years are for their mean.
    A file that cannot be trusted raises ValueError, and a doubtful one warns; both name the
    cause and the line. A file over 200 MB is refused.
    """
    file = Path(path).expanduser()
    try:
        weather, doubt = _read(file)
    except ValueError as error:
        raise ValueError(f"Cannot use {file.name}: {error}") from None
    if doubt:
        warnings.warn(f"Check {file.name}: {doubt}", stacklevel=2)
    return weather
