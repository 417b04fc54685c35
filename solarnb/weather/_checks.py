"""Whether the rows make whole years, and whether their values and stamps fit the sun."""

from dataclasses import replace

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .._harmonic import horizontal
from .._inputs import Array
from ._text import Table
from ._year import COLUMNS, DOWNLOAD, Weather

# Instruments read a little below zero at night, and cloud edges add to the sun's 1400 W/m².
DARKEST, BRIGHTEST = -50, 1800
_LEAP_YEAR = pd.Timestamp(2000, 1, 1)
_LEAP_DAY = 59
# Published files close within about 3 W/m², and fit best within a few minutes of their stamps.
_POOR_CLOSURE, _SLIP = 15, 15
# An hour's mean can hold some beam with the sun 7.5° below the horizon at mid-hour.
_DARK = -0.14
_SHIFTS = np.arange(-180, 181, 5)
_SUMMER_TIME = "its stamps are in daylight-saving time. Get a file in standard time or UTC."


def step_and_years(times: pd.DatetimeIndex, lines: NDArray[np.int64]) -> tuple[float, int]:
    """A row's length in hours, and the number of years. Each must have every row just once."""
    if (repeats := np.flatnonzero(times.duplicated())).size:
        first = lines[np.argmax(times == times[repeats[0]])]
        clocks_go_back = times[repeats[0]].month in (3, 4, 9, 10, 11) and times[repeats[0]].hour < 4
        raise ValueError(
            f"line {lines[repeats[0]]} repeats the date and time of line {first}."
            + f" If the clocks went back then, {_SUMMER_TIME}" * clocks_go_back
        )
    gaps = np.diff(times.sort_values()) / pd.Timedelta(minutes=1)
    step = round(np.median(gaps)) if gaps.size else 60
    if step < 1 or 60 % step:
        raise ValueError(f"its rows are {step} minutes apart; they must divide an hour evenly.")
    minute = (times - times.normalize()) / pd.Timedelta(minutes=1)
    if (strays := np.flatnonzero(minute % step != np.median(minute % step))).size:
        raise ValueError(f"line {lines[strays[0]]} is out of step with the {step}-minute rows.")

    # Months come from different years, so each row takes its place in one leap year.
    day = times.day_of_year - 1 + (~times.is_leap_year & (times.month > 2))
    slots = ((day * 1440 + minute) // step).to_numpy(dtype=int)
    counts = np.bincount(slots, minlength=366 * 1440 // step).reshape(366, -1)
    years = max(int(np.median(counts)), 1)
    if (spare := np.flatnonzero(counts.ravel()[slots] > years)).size:
        raise ValueError(
            f"it runs part of the way into another year, up to line {lines[spare[-1]]}. "
            "Keep whole years only."
        )
    short = counts < years
    short[_LEAP_DAY] = counts[_LEAP_DAY] < counts[_LEAP_DAY].max()
    if short.any():
        slot = int(np.argmax(short))
        before = np.flatnonzero(slots == slots[slots < slot].max(initial=-1))
        where = f"after line {lines[before[-1]]}" if before.size else f"before line {lines[0]}"
        raise ValueError(
            f"it holds only part of a year: {short.sum()} of its rows are missing, the first at "
            f"{_LEAP_YEAR + pd.Timedelta(minutes=slot * step):%d %B %H:%M}, {where}."
        )
    return step / 60, years


def misfits(weather: Weather, shifts: NDArray[np.int64]) -> Array:
    """The sum of (GHI - DHI - DNI cos θz)² for each shift and month, over a sample of lit rows."""
    rows = np.flatnonzero((weather.ghi > 0) & (weather.dni + weather.dhi > 0))
    # Every nth row could fall always at one end of the hour, and that would look like a slip.
    rows = np.random.default_rng(0).permutation(rows)[:2500]
    phi, delta, omega = weather.latitude, weather.declination[rows], weather.hour_angle[rows]
    a, b, _ = horizontal(np.radians(phi), np.radians(delta))
    omega, turn = np.radians(omega), np.radians(shifts / 4)
    height = a + np.c_[np.cos(turn), np.sin(turn)] @ [b * np.cos(omega), -b * np.sin(omega)]
    error = weather.ghi[rows] - weather.dhi[rows] - weather.dni[rows] * height.clip(0)
    return error**2 @ np.eye(12)[weather.month[rows] - 1]


def _slip(weather: Weather, doubts: list[str]) -> int | None:
    """The minutes by which the stamps are out, or None if no one shift can mend the file."""
    by_month = misfits(weather, _SHIFTS)
    year, own = by_month.sum(axis=1), np.sort(_SHIFTS[by_month.argmin(0)][by_month.any(axis=0)])
    best = int(_SHIFTS[year.argmin()])
    swapped = misfits(replace(weather, dni=weather.dhi, dhi=weather.dni), _SHIFTS[::6])
    if swapped.sum(axis=1).min() < year.min() / 4:
        doubts.append("its DNI and DHI seem to be swapped. Exchange the two columns.")
    elif own.size > 5 and 45 <= own[-3] - own[2] <= 75 and by_month.min(0).sum() < year.min() / 2:
        doubts.append(f"some months are an hour out from the rest, so {_SUMMER_TIME}")
    else:
        return best if _SLIP <= abs(best) < 180 and year.min() < 0.9 * year[_SHIFTS == 0] else 0
    return None


def _fill_gaps(weather: Weather, table: Table, doubts: list[str]) -> None:
    night = weather.cos_zenith <= 0
    for name in "dni", "ghi", "dhi":
        gaps, title = np.isnan(values := getattr(weather, name)), COLUMNS[name]
        if name != "dni" and not (values > 0).any() and (name == "ghi" or gaps.any()):
            values[:] = np.nan
            doubts.append(f"it lacks numbers for {title}, so its timing could not be checked.")
        elif (by_day := gaps & ~night).any():
            fault = (
                f"line {table.lines[by_day.argmax()]} has {table.cell(name, by_day.argmax())!r} "
                f"for {title}, which is not a plain number from {DARKEST} to {BRIGHTEST} W/m²."
            )
            if name == "dni":
                raise ValueError(
                    f"{fault} Remove any units and thousands separators. "
                    "Fill any gaps, or use a typical year, which has none."
                )
            beam = weather.dni * weather.cos_zenith
            closing = weather.dhi + beam if name == "ghi" else (weather.ghi - beam).clip(0)
            values[gaps] = np.where(night, 0, closing)[gaps]
            doubts.append(
                f"{fault} Such gaps ({by_day.sum()} by day) are filled from "
                "GHI = DHI + DNI cos(zenith), or left as NaN if GHI and DHI are both missing."
            )
        elif gaps.any():
            values[gaps], line = 0, table.lines[gaps.argmax()]
            doubts.append(f"{title} has gaps at night, taken as 0, the first on line {line}.")
    if (gaps := np.isnan(weather.temperature)).all():
        doubts.append(f"it has no air temperature in °C, so that is NaN. {DOWNLOAD}")
    elif gaps.any():
        line = table.lines[gaps.argmax()]
        doubts.append(f"the temperature has gaps, left as NaN, the first on line {line}.")


def vetted(weather: Weather, table: Table, mend_stamps: bool, doubts: list[str]) -> Weather:
    """The year, made fit for use. Raise if it cannot be, and add what is odd to ``doubts``."""
    slip, lines, dni = _slip(weather, doubts), table.lines, weather.dni
    fitted = weather.shifted(slip) if slip else weather
    _fill_gaps(fitted, table, doubts)  # it shares its columns with weather
    held = (weather.ghi == 0) & (dni > 0) & (fitted.cos_zenith <= 0)
    if dni[held & (fitted.cos_zenith < _DARK)].sum() > 0.002 * dni.sum():
        dni[held], line = 0, lines[held.argmax()]
        doubts.append(f"DNI goes on at night while GHI is 0, from line {line}. It is taken as 0.")
    if not dni.any():
        raise ValueError(f"its beam is zero on every row, from line {lines[0]} on. {DOWNLOAD}")

    mend = f"read it with mend_stamps=True, or use weather.shifted({slip})."
    if slip and mend_stamps:
        weather = fitted
        doubts.append(f"its stamps did not fit the sun, so the sun was moved {slip:+} minutes.")
    elif slip:
        worst = lines[np.nan_to_num(abs(weather.closure_error())).argmax()]
        doubts.append(
            f"its stamps do not fit the sun: GHI - DHI - DNI cos(zenith), worst on line "
            f"{worst}, is least with the sun moved {slip:+} minutes. To move it, {mend}"
        )
    error = np.nan_to_num(fitted.closure_error())
    if slip is not None and (rms := np.sqrt(np.mean(error**2))) > _POOR_CLOSURE:
        doubts.append(
            f"GHI - DHI - DNI cos(zenith) has an RMS of {rms:.0f} W/m², worst on line "
            f"{lines[np.abs(error).argmax()]}. Check the latitude, and the columns' units."
        )
    at_night = dni * (weather.cos_zenith < _DARK)
    share = at_night.sum() / dni.sum()
    dark = (
        f"its stamps do not fit the sun: {share:.1%} of its beam comes at night, as on line "
        f"{lines[at_night.argmax()]}. Check the time zone, and the signs of latitude and longitude."
    )
    if share > 0.02:
        raise ValueError("\n".join([dark, *doubts]))
    if share > 0.002 and slip == 0:
        doubts.append(dark)
    return weather
