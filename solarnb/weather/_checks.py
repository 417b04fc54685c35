"""Whether the rows make whole years, and whether their stamps fit the sun."""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from ..sun import cos_zenith
from ._year import Weather

_LEAP_YEAR = pd.Timestamp(2000, 1, 1)
_LEAP_DAY = 59
# Published files close within about 3 W/m², and fit best within a few minutes of their stamps.
_POOR_CLOSURE, _SLIP = 15, 15


def step_and_years(times: pd.DatetimeIndex, lines: NDArray[np.int64]) -> tuple[float, int]:
    """A row's length in hours, and the number of years. Each must have every row just once."""
    if (repeats := np.flatnonzero(times.duplicated())).size:
        first = lines[np.argmax(times == times[repeats[0]])]
        raise ValueError(f"line {lines[repeats[0]]} repeats the date and time of line {first}.")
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


def doubts(weather: Weather, lines: NDArray[np.int64]) -> str | None:
    """Raise if the beam cannot be this site's, and say what is odd if it is merely doubtful."""
    if not weather.dni.any():
        raise ValueError(f"its beam is zero on every row, from line {lines[0]} on.")
    # An hour's mean can hold some beam with the sun 7.5° below the horizon at mid-hour.
    at_night = weather.dni * (weather.cos_zenith < -0.14)
    share = at_night.sum() / weather.dni.sum()
    dark = (
        f"its stamps do not fit the sun: {share:.1%} of its beam comes at night, as on line "
        f"{lines[at_night.argmax()]}. Check the time zone, and the signs of latitude and longitude."
    )
    if share > 0.02:
        raise ValueError(dark)
    error = weather.closure_error()
    if np.isnan(error).any():
        return "it lacks the global or the diffuse column, so its timing could not be checked."

    def misfit(minutes: int) -> float:
        height = cos_zenith(weather.latitude, weather.declination, weather.hour_angle + minutes / 4)
        return np.sqrt(np.mean((weather.ghi - weather.dhi - weather.dni * height.clip(0)) ** 2))

    best, worst_line = min(range(-180, 181, 5), key=misfit), lines[np.abs(error).argmax()]
    if abs(best) >= _SLIP:
        return (
            f"its stamps do not fit the sun: GHI - DHI - DNI cos(zenith), worst on line "
            f"{worst_line}, is least with the sun moved {best:+} minutes. If the stamps are at "
            f"fault, use weather.shifted({best})."
        )
    if misfit(0) > _POOR_CLOSURE:
        return (
            f"GHI - DHI - DNI cos(zenith) has an RMS of {misfit(0):.0f} W/m², worst on line "
            f"{worst_line}. Check the latitude, and the columns' order and units."
        )
    if share > 0.002:
        return dark
    if 0 < (gaps := np.isnan(weather.temperature)).sum() < gaps.size:
        return f"the temperature has gaps, left as NaN, the first on line {lines[gaps.argmax()]}."
    return None
