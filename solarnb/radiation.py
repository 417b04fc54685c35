"""How much radiation reaches an aperture, by the hour and by the day (chapters 2 and 5)."""

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from . import sun
from ._daily import Day, hourly_shape
from ._inputs import NOISE, Values, checked, radians, ratio, result
from .mounts import Fixed, Mount, cos_incidence

SOLAR_CONSTANT = 1367.0
MEAN_DAYS = (17, 47, 75, 105, 135, 162, 198, 228, 258, 288, 318, 344)
DAYS_IN_MONTH = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)
_ERBS_WINTER_SUNSET = 81.4


def extraterrestrial_normal(day: ArrayLike) -> Values:
    """Irradiance in W/m² on a plane that faces the sun above the atmosphere.

    G_on = 1367 (1 + 0.033 cos(360 n/365)).

    >>> round(extraterrestrial_normal(1))
    1412
    """
    return result(SOLAR_CONSTANT * (1 + 0.033 * np.cos(2 * np.pi * checked("day", day) / 365)))


def extraterrestrial_daily(latitude: ArrayLike, day: ArrayLike) -> Values:
    """H₀: a day's radiation in MJ/m² on a horizontal plane above the atmosphere.

    >>> round(extraterrestrial_daily(43, 105), 1)
    33.8
    """
    today = Day(Fixed(0), latitude, sun.declination(day))
    seconds_per_radian = 86400 / (2 * np.pi)
    joules = extraterrestrial_normal(day) * seconds_per_radian * today.on_horizontal()
    return result(joules / 1e6, *today.inputs)


def daily_diffuse_fraction(clearness: ArrayLike, sunset_hour_angle: ArrayLike) -> Values:
    """H_d/H for one day, from its clearness index H/H₀, by Erbs's fit, capped at 1.

    >>> round(daily_diffuse_fraction(0.5, 90), 3)
    0.608
    """
    k, sunset = checked("clearness", clearness), checked("sunset_hour_angle", sunset_hour_angle)
    short_day = np.where(k < 0.715, polyval(k, [1, -0.2727, 2.4495, -11.9514, 9.3879]), 0.143)
    long_day = np.where(k < 0.722, polyval(k, [1, 0.2832, -2.5557, 0.8448]), 0.175)
    fraction = np.where(sunset <= _ERBS_WINTER_SUNSET, short_day, long_day)
    return result(np.minimum(fraction, 1), k, sunset)


def monthly_diffuse_fraction(clearness: ArrayLike, sunset_hour_angle: ArrayLike) -> Values:
    """H̄_d/H̄ for a month, from its mean clearness index, by Erbs's fit.

    The fit covers a clearness of 0.3 to 0.8. Beyond that it is extended, within 0 to 1.

    >>> round(monthly_diffuse_fraction(0.5, 90), 3)
    0.429
    """
    k, sunset = checked("clearness", clearness), checked("sunset_hour_angle", sunset_hour_angle)
    short_day = polyval(k, [1.391, -3.560, 4.189, -2.137])
    long_day = polyval(k, [1.311, -3.022, 3.427, -1.821])
    fraction = np.where(sunset <= _ERBS_WINTER_SUNSET, short_day, long_day)
    return result(np.clip(fraction, 0, 1), k, sunset)


def hourly_diffuse_ratio(
    latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> Values:
    """r_d: the share of a day's diffuse radiation in the hour centred on an hour angle.

    Liu and Jordan's rule, that it follows cos θz, in a form that holds in polar day too.

    >>> round(hourly_diffuse_ratio(0, 0, 0), 4)
    0.1309
    """
    height = np.maximum(sun.cos_zenith(latitude, declination, hour_angle), 0)
    whole_day = Day(Fixed(0), latitude, declination).on_horizontal()
    return result(ratio(height * np.pi / 12, whole_day), height)


def hourly_total_ratio(
    latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> Values:
    """r_t = (a + b cos ω) r_d: the same for total radiation, by Collares-Pereira and Rabl.

    >>> from solarnb import declination
    >>> round(hourly_total_ratio(43, declination(235), 22.5), 3)
    0.118
    """
    a, b = hourly_shape(np.radians(sun.sunset_hour_angle(latitude, declination)))
    lean = a + b * np.cos(radians("hour_angle", hour_angle))
    return result(lean * hourly_diffuse_ratio(latitude, declination, hour_angle))


def tilt_factor(
    mount: Mount, latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> Values:
    """R_b = cos θ / cos θz: beam on the aperture over beam on the horizontal, at an instant.

    It is 0 with the sun down or behind the aperture, and has no bound towards sunrise.

    >>> from solarnb import declination
    >>> round(tilt_factor(Fixed(30), 40, declination(47), -37.5), 2)
    1.61
    """
    facing = np.maximum(cos_incidence(mount, latitude, declination, hour_angle), 0)
    return result(ratio(facing, sun.cos_zenith(latitude, declination, hour_angle)), facing)


def apparent_sunset(mount: Mount, latitude: ArrayLike, declination: ArrayLike) -> Values:
    """The last hour angle, in degrees, at which beam reaches the aperture; 0 if none does.

    >>> round(apparent_sunset(Fixed(90), 40, 23.45), 1)
    58.9
    """
    day = Day(mount, latitude, declination)
    last = np.zeros(())
    for start, end in day.pieces():
        lit = (end - start > 1e-12) & (day.cosine((start + end) / 2) > NOISE)
        last = np.where(lit, end, last)
    return result(np.degrees(last), *day.inputs)


def daily_tilt_factor(
    mount: Mount,
    latitude: ArrayLike,
    declination: ArrayLike,
    diffuse_fraction: ArrayLike | None = None,
) -> Values:
    """A day's beam on the aperture over its beam on the horizontal; 0 if none arrives.

    Without a diffuse fraction it is R̄b, for no atmosphere. With one it is the terrestrial R̄bt,
    which weights each hour by a + b cos ω - D_f, clipped at zero.

    >>> round(daily_tilt_factor(Fixed(37.3), 22.3, -23.05), 4)
    1.6111
    >>> round(daily_tilt_factor(Fixed(37.3), 22.3, -23.05, diffuse_fraction=0.3), 4)
    1.5622
    """
    day = Day(mount, latitude, declination, diffuse_fraction)
    return result(ratio(day.on_aperture()[0], day.on_horizontal()), *day.inputs)


def tilted_radiation(
    beam: ArrayLike,
    diffuse: ArrayLike,
    tilt_factor: ArrayLike,
    slope: ArrayLike,
    albedo: ArrayLike = 0.2,
) -> Values:
    """Beam, sky and ground radiation on a flat plate, with an isotropic sky and ground.

    ``beam`` and ``diffuse`` are both on the horizontal, in any one unit; the result shares it.

    >>> round(tilted_radiation(0.244, 0.796, tilt_factor=1.71, slope=60, albedo=0.6), 2)
    1.17
    """
    direct, sky = checked("beam", beam), checked("diffuse", diffuse)
    sky_view = (1 + np.cos(radians("slope", slope))) / 2
    ground = checked("albedo", albedo) * (direct + sky) * (1 - sky_view)
    return result(direct * checked("tilt_factor", tilt_factor) + sky * sky_view + ground)
