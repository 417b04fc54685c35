"""Where the sun is: declination, solar time, zenith, azimuth and sunset (chapter 1)."""

from typing import Literal

import numpy as np
from numpy.typing import ArrayLike

from ._harmonic import horizontal, sun_vector
from ._inputs import Array, Values, checked, radians, result, site_and_date


def _spencer_series(day: ArrayLike, mean: float, *pairs: tuple[float, float]) -> Array:
    year = 2 * np.pi * (checked("day", day) - 1) / 365
    terms = [c * np.cos(k * year) + s * np.sin(k * year) for k, (c, s) in enumerate(pairs, 1)]
    return mean + np.sum(terms, axis=0)


def declination(day: ArrayLike, method: Literal["cooper", "spencer"] = "cooper") -> Values:
    """The sun's angle north of the equator, in degrees, on a day of the year (1 to 366).

    Cooper's formula, δ = 23.45 sin(360 (284 + n)/365), is the lectures' and can be a degree
    out. Spencer's Fourier series, with the coefficients that pvlib gives, is closer.

    >>> round(declination(172), 2)
    23.45
    """
    if method == "cooper":
        return result(23.45 * np.sin(2 * np.pi * (284 + checked("day", day)) / 365))
    if method == "spencer":
        pairs = (-0.399912, 0.070257), (-0.006758, 0.000907), (-0.002697, 0.00148)
        return result(np.degrees(_spencer_series(day, 0.006918, *pairs)))
    raise ValueError(f"method is {method!r}, but must be 'cooper' or 'spencer'.")


def equation_of_time(day: ArrayLike) -> Values:
    """Minutes by which the sun runs ahead of a steady clock, by Spencer's series.

    >>> round(equation_of_time(34), 1)
    -13.5
    """
    series = _spencer_series(day, 0.0000075, (0.001868, -0.032077), (-0.014615, -0.040849))
    return result(series * 1440 / (2 * np.pi))


def solar_time(
    clock_time: ArrayLike, day: ArrayLike, longitude: ArrayLike, utc_offset: ArrayLike
) -> Values:
    """Solar time in hours, from 0 up to 24, at a clock time in hours.

    Longitude is positive to the east, and ``utc_offset`` is the clock's lead on UTC in hours.

    >>> round(solar_time(10.5, 34, longitude=-89.4, utc_offset=-6), 2)
    10.32
    """
    utc = checked("clock_time", clock_time) - checked("utc_offset", utc_offset)
    return result((utc + checked("longitude", longitude) / 15 + equation_of_time(day) / 60) % 24)


def hour_angle(solar_time: ArrayLike) -> Values:
    """The hour angle in degrees at a solar time in hours: negative in the morning.

    >>> hour_angle(10.5)
    -22.5
    """
    return result(15 * (checked("solar_time", solar_time) - 12))


def cos_zenith(latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike) -> Values:
    """Cosine of the angle between the sun and the vertical; negative at night.

    cos θz = sin φ sin δ + cos φ cos δ cos ω.

    >>> round(cos_zenith(43, declination(44), -37.5), 3)
    0.399
    """
    flat = horizontal(*site_and_date(latitude, declination))
    return result(np.clip(flat.at(radians("hour_angle", hour_angle)), -1, 1))


def solar_azimuth(latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike) -> Values:
    """The sun's bearing in degrees, from -180 to 180: 0 at south, positive to the west.

    >>> round(solar_azimuth(1.35, 23.45, -45), 2)
    -120.53
    """
    phi, delta = site_and_date(latitude, declination)
    west, south, _ = sun_vector(phi, delta, radians("hour_angle", hour_angle))
    return result(np.degrees(np.arctan2(west, south)))


def sunset_hour_angle(latitude: ArrayLike, declination: ArrayLike) -> Values:
    """Hour angle in degrees at which the sun sets on a horizontal plane.

    Solves cos ωs = -tan φ tan δ. Gives 0 in polar night and 180 in polar day.

    >>> round(sunset_hour_angle(43, declination(105)), 1)
    98.9
    >>> sunset_hour_angle(71.32, [-23.45, 23.45]).tolist()
    [0.0, 180.0]
    """
    return result(np.degrees(horizontal(*site_and_date(latitude, declination)).half_width(0)))
