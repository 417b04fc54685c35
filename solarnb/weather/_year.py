"""A year of weather with the sun placed in it, and sums over that year."""

from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from .. import sun
from .._inputs import Array, Values, checked, result
from ..mounts import Mount, _require_mount, cos_incidence

COLUMNS = {"ghi": "GHI", "dni": "DNI", "dhi": "DHI", "temperature": "the air temperature"}
DOWNLOAD = "Download a typical year (TMY) from PVGIS, or an EPW from Climate.OneBuilding."


@dataclass(frozen=True, eq=False)
class Weather:
    """What ``read_weather`` returns: a site, and arrays with one value for each row of its file.

    ``ghi``, ``dni`` and ``dhi`` are in W/m² and ``temperature`` in °C; a column that the file
    lacks is NaN. ``times`` holds the instant at which the sun belongs for each row, on a clock
    that is ``utc_offset`` hours ahead of UTC. A row lasts ``step`` hours, and the rows cover
    ``years`` whole years.
    """

    name: str
    format: str
    latitude: float
    longitude: float
    utc_offset: float
    step: float
    years: int
    times: pd.DatetimeIndex = field(repr=False)
    ghi: Array = field(repr=False)
    dni: Array = field(repr=False)
    dhi: Array = field(repr=False)
    temperature: Array = field(repr=False)

    @cached_property
    def month(self) -> NDArray[np.int64]:
        """Each row's month, from 1 to 12."""
        return self.times.month.to_numpy()

    @cached_property
    def day(self) -> NDArray[np.int64]:
        """Each row's day of the year."""
        return self.times.day_of_year.to_numpy()

    @cached_property
    def declination(self) -> Array:
        """Each row's declination in degrees, by Spencer's series."""
        return sun.declination(self.day, "spencer")

    @cached_property
    def hour_angle(self) -> Array:
        """Each row's hour angle in degrees."""
        clock = ((self.times - self.times.normalize()) / pd.Timedelta(hours=1)).to_numpy()
        return sun.hour_angle(sun.solar_time(clock, self.day, self.longitude, self.utc_offset))

    @cached_property
    def cos_zenith(self) -> Array:
        """Each row's cos θz, negative at night."""
        return sun.cos_zenith(self.latitude, self.declination, self.hour_angle)

    @cached_property
    def month_of_day(self) -> NDArray[np.int64]:
        """The month, from 1 to 12, of each day that ``daily_sum`` gives."""
        return self._days(0)[0].month.to_numpy()

    def _days(self, minutes: float) -> tuple[pd.DatetimeIndex, NDArray[np.int64], pd.Index]:
        """The file's dates in order; and for each row, some minutes later, which date and clock.

        A typical year joins months of different years. So the day after a date is the file's
        next one, and the day after its last is its first.
        """
        midnight = self.times.normalize()
        dates = midnight.unique().sort_values()
        if self.years == 1:
            dates = dates[np.lexsort((dates.day, dates.month))]
        clock, day = self.times - midnight + pd.Timedelta(minutes=minutes), pd.Timedelta(days=1)
        place = dates.get_indexer(midnight) + (clock // day).to_numpy()
        return dates, place % dates.size, clock % day

    def shifted(self, minutes: float) -> "Weather":
        """The same rows on the same dates, with the sun placed some minutes later."""
        dates, place, clock = self._days(float(checked("minutes", minutes)))
        return replace(self, times=dates[place] + clock)

    def require(self, *columns: str) -> None:
        """Raise ValueError unless each named column, such as "ghi", has a value on every row."""
        for column in columns:
            if column not in COLUMNS:
                raise ValueError(f"column is {column!r}, but must be one of {', '.join(COLUMNS)}.")
        if lacking := [COLUMNS[c] for c in columns if np.isnan(getattr(self, c)).any()]:
            raise ValueError(
                f"This needs {' and '.join(lacking)} on every row, which the file for "
                f"{self.name} does not have. {DOWNLOAD}"
            )

    def closure_error(self) -> Array:
        """GHI - DHI - DNI cos θz for each row, in W/m². It is small if the sun is well placed."""
        return self.ghi - self.dhi - self.dni * np.maximum(self.cos_zenith, 0)

    def beam_on(self, mount: Mount) -> Array:
        """The beam on a mount's aperture in W/m²: the mount's own shape, then an axis of rows."""
        _require_mount(mount)
        rows_first = (-1,) + (1,) * np.broadcast(0, 0, *mount._settings()).ndim
        declination, hour_angle = (
            a.reshape(rows_first) for a in (self.declination, self.hour_angle)
        )
        facing = np.moveaxis(cos_incidence(mount, self.latitude, declination, hour_angle), 0, -1)
        counted = (self.cos_zenith > 0) & (
            np.abs(np.radians(self.hour_angle)) <= mount._closing_time()
        )
        return self.dni * counted * np.maximum(facing, 0)

    def _watts(self, power: ArrayLike) -> Array:
        watts = np.asarray(power, dtype=float)
        if watts.shape[-1:] != self.dni.shape:
            raise ValueError(
                f"power has the shape {watts.shape}, but its last axis must have a value for "
                f"each of the {self.dni.size} rows."
            )
        return watts

    def daily_sum(self, power: ArrayLike) -> Array:
        """Turn W/m² for each row (the last axis) into kWh/m² for each day of the file.

        A day runs from the site's own midnight, even if the file's clock is UTC.
        """
        watts = self._watts(power)
        dates, place, _ = self._days(4 * self.longitude - 60 * self.utc_offset)
        sums = np.apply_along_axis(lambda one: np.bincount(place, one, dates.size), -1, watts)
        return sums * self.step / 1000

    def monthly_sum(self, power: ArrayLike) -> Array:
        """Turn W/m² for each row (the last axis) into kWh/m² for each month of a mean year."""
        watts = self._watts(power)
        sums = [watts[..., self.month == month].sum(axis=-1) for month in range(1, 13)]
        return np.stack(sums, axis=-1) * self.step / (1000 * self.years)


def monthly_beam(mount: Mount, weather: Weather) -> Array:
    """The beam on an aperture in each of the twelve months (the last axis), in kWh/m².

    Beam counts while the sun is above the horizon and in front of the aperture.
    """
    if not isinstance(weather, Weather):
        raise ValueError(f"weather is {weather!r}, but must be what read_weather(path) returns.")
    return weather.monthly_sum(weather.beam_on(mount))


def yearly_beam(mount: Mount, weather: Weather) -> Values:
    """The beam on an aperture over the year, in kWh/m².

    >>> import pvlib
    >>> from solarnb import mode, read_weather
    >>> greensboro = read_weather(pvlib.__path__[0] + "/data/723170TYA.CSV")
    >>> round(yearly_beam(mode(3), greensboro), -1)
    1280.0
    """
    return result(monthly_beam(mount, weather).sum(axis=-1))
