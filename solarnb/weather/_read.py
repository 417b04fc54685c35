"""Reads a weather file, one way through: bytes, header, columns, checks, and a Weather."""

import os
import re
import warnings
from pathlib import Path

import numpy as np
import pandas as pd

from .._inputs import Array
from ._checks import BRIGHTEST, DARKEST, misfits, step_and_years, vetted
from ._formats import EPW, recognise
from ._text import Table, read_lines, read_table
from ._year import COLUMNS, Weather


def _check_cells(table: Table, columns: int) -> None:
    if (wide := table.widths > columns).any():
        raise ValueError(
            f"line {table.lines[wide.argmax()]} has {table.widths[wide.argmax()]} cells, but "
            f"there are only {columns} columns. Are decimal commas splitting its numbers?"
        )
    for mark in ".,":
        marked = [(n, text) for n in COLUMNS for text in table.texts.get(n, []) if mark in text]
        if marked and all(re.fullmatch(r"1[.,]\d{3}", text) for _, text in marked):
            name, text = marked[0]
            raise ValueError(
                f"line {table.lines[table.values(name, text.__eq__).argmax()]} has {text!r}, which "
                "could be about 1 or about 1000. Save the file without thousands separators."
            )


def _sunlight(table: Table, epw_step: float, doubts: list[str]) -> Array:
    """GHI, DNI and DHI in W/m², with NaN for gaps."""
    light = np.array([table.values(name) for name in ("ghi", "dni", "dhi")])
    # A few spikes are an instrument's. Many mean other units, and 9999 marks a gap.
    spikes = (light > BRIGHTEST) & (light < 9000)
    if 0 < spikes.sum() < 0.001 * table.lines.size:
        light[spikes], line = BRIGHTEST, table.lines[spikes.any(axis=0).argmax()]
        doubts.append(f"its sunlight passes {BRIGHTEST} W/m², first on line {line}, and is capped.")
    light = np.where((light >= DARKEST) & (light <= BRIGHTEST), light.clip(0), np.nan)
    # Somewhere in any year the sun gives over 700 W/m², and it seldom gives 1400.
    peak = np.quantile(np.nan_to_num(light).max(axis=0), 0.999)
    if epw_step < 1 and 400 < peak / epw_step < 1400:
        doubts.append("its sunlight is in Wh/m² for each row, and has been turned into W/m².")
        return light / epw_step
    if peak < 400:
        doubts.append(f"its sunlight hardly passes {peak:.3g}. Check that it is in W/m².")
    return light


def _read(path: Path, mend_stamps: bool, doubts: list[str]) -> Weather:
    lines = read_lines(path)
    kind, header, separator, places = recognise(lines)
    site, table = kind.site(header), read_table(lines, max(header), separator, places)
    del lines
    epw_width = 36 if np.median(table.widths) == 36 else 35  # some programs add a cell
    _check_cells(table, epw_width if kind is EPW else len(header[max(header)]))
    seconds = np.round(60 * kind.stamps(table, header)).astype("datetime64[s]")
    times = pd.DatetimeIndex(seconds.astype("datetime64[ns]"))
    step, years = step_and_years(times, table.lines)

    if (minutes := round(100 * abs(site.utc_offset)) % 100) in (30, 45):
        zone = np.trunc(site.utc_offset) + np.copysign(minutes / 60, site.utc_offset)
        doubts.append(f"its time zone is {site.utc_offset:.2f} hours. Should that be {zone:g}?")
    ghi, dni, dhi = _sunlight(table, step if kind is EPW else 1, doubts)
    air = table.values("temperature")
    air[(air <= -90) | (air >= 70)] = np.nan
    weather = Weather(*site[:5], step, years, times, ghi, dni, dhi, air)
    offset = site.offset
    if offset is None:
        within_hour = np.array(sorted(range(-30, 31), key=abs))  # a tie goes to mid-hour
        offset = within_hour[misfits(weather, within_hour).sum(axis=1).argmin()]
    return vetted(weather.shifted(offset) if offset else weather, table, mend_stamps, doubts)


def read_weather(path: str | os.PathLike[str], *, mend_stamps: bool = False) -> Weather:
    """Read a year of weather from a TMY3, EPW, NSRDB, SAM or PVGIS file, or a zip that holds one.

    The format is recognised by the content, in any usual encoding, and after a spreadsheet has
    re-saved it. Rows may be hourly or closer. Sums over several whole years are for their mean.
    A file that cannot be trusted raises ValueError, and a doubtful one warns; both name the
    cause and the line. A file that holds over 200 MB is refused.

    Many files' stamps are some minutes out. ``mend_stamps=True`` then moves the sun to where
    the file's own columns put it, and the warning says by how much.
    """
    file = Path(path).expanduser()
    doubts: list[str] = []
    try:
        weather = _read(file, mend_stamps, doubts)
    except ValueError as error:
        raise ValueError(f"Cannot use {file.name}: {error}".replace("\n", "\nAlso, ")) from None
    if doubts:
        warnings.warn(f"Check {file.name}: " + "\nAlso, ".join(doubts), stacklevel=2)
    return weather
