"""Validation and degree conversion: the one door through which numbers enter and leave."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]
# A float for scalar input and an array otherwise; Any spares callers a cast for either.
Values: TypeAlias = Any
# cos 90° comes out as 6e-17, not 0: a sum of such terms below this is no sunshine at all.
NOISE = 1e-14


class Range(NamedTuple):
    """The values that an argument may take, and the likely slip behind one that it may not."""

    low: float
    high: float
    unit: str = ""
    slip: Callable[[float], str] = lambda value: ""


def _if_percentage(value: float) -> str:
    return f"If that is a percentage, give {value / 100:g}." if 1 < value <= 100 else ""


def _if_negative_slope(value: float) -> str:
    return "To face north, keep it positive and set the azimuth to 180." if value < 0 else ""


def _if_bearing(value: float) -> str:
    if not 180 < value <= 360:
        return ""
    return f"South is 0 and west is positive: a compass bearing of {value:g} is {value - 180:g}."


def _if_positive_b0(value: float) -> str:
    return f"The lectures' b0 is negative (pvlib's b is -b0): try {-value:g}." if value > 0 else ""


def _if_day(value: float) -> str:
    return f"If that is a day number, use declination({value:g})." if 1 <= value <= 366 else ""


def _if_coverage(value: float) -> str:
    return f"If that is width over pitch, give {1 / value:.3g}." if 0 < value < 1 else ""


_FRACTION = Range(0, 1, slip=_if_percentage)
_SLOPE = Range(0, 180, "degrees", _if_negative_slope)
_TINY = 1e-12
_LENGTH = Range(_TINY, np.inf)
_COEFFICIENT = Range(-10, 10, slip=lambda value: "It is for an angle in radians.")

RANGES = {
    "latitude": Range(-90, 90, "degrees", lambda value: "Is that the longitude?"),
    "longitude": Range(-180, 180, "degrees", lambda value: "East is positive, west negative."),
    "declination": Range(-24, 24, "degrees", _if_day),
    "hour_angle": Range(-360, 360, "degrees", lambda value: "It is 15 degrees an hour from noon."),
    "sunset_hour_angle": Range(0, 180, "degrees"),
    "day": Range(1, 366, slip=lambda value: "1 January is day 1."),
    "clock_time": Range(0, 24, "hours", lambda value: "Write 10:30 as 10.5."),
    "solar_time": Range(-12, 36, "hours", lambda value: "Write 10:30 as 10.5."),
    "minutes": Range(-1440, 1440),
    "utc_offset": Range(-12, 14, "hours", lambda value: "India is 5.5."),
    "slope": _SLOPE,
    "tilt": _SLOPE,
    "azimuth": Range(-180, 180, "degrees", _if_bearing),
    "limit": Range(0, 180, "degrees", lambda value: "It is the turn allowed to each side."),
    "incidence": Range(-180, 180, "degrees"),
    "covers": Range(0, 100),
    "extinction": Range(0, 3, slip=lambda value: "It is KL: 16 per metre through 3 mm is 0.048."),
    "index": Range(1, 5, slip=lambda value: "It is relative to air: glass has 1.526."),
    "b0": Range(-1, 0, slip=_if_positive_b0),
    "albedo": _FRACTION,
    "clearness": _FRACTION,
    "diffuse_fraction": _FRACTION,
    "efficiency_factor": _FRACTION,
    "optical_efficiency": _FRACTION,
    "ratio": _FRACTION,
    "shape_factor": Range(_TINY, 1, slip=_if_percentage),
    "beam": Range(0, np.inf),
    "diffuse": Range(0, np.inf),
    "tilt_factor": Range(0, np.inf),
    "irradiance": Range(0, np.inf, "W/m²"),
    "receiver_loss": Range(0, np.inf, "W/m²"),
    "loss_coefficient": Range(0, np.inf, "W/m²K"),
    "temperature_excess": Range(-np.inf, np.inf, "K"),
    "inlet": Range(-273.15, np.inf, "°C"),
    "ambient": Range(-273.15, np.inf, "°C"),
    "area": Range(0, np.inf, "m²"),
    "capacity_rate": Range(_TINY, np.inf, "W/K", lambda value: "The fluid must flow."),
    "concentration": Range(1, np.inf, slip=lambda value: "It is aperture over receiver area."),
    "half_angle": Range(_TINY, 90, "degrees", lambda value: "The sun's is 0.2665."),
    "optical_error": Range(_TINY, 90, "degrees"),
    "rim_angle": Range(1, 179, "degrees", lambda value: "It is measured from the vertex."),
    "misaim": Range(-180, 180, "degrees"),
    "width": _LENGTH,
    "focal_length": _LENGTH,
    "length": _LENGTH,
    "linear": _COEFFICIENT,
    "quadratic": _COEFFICIENT,
    "spacing": Range(1, np.inf, slip=_if_coverage),
    "lengthwise_spacing": Range(1, np.inf, slip=lambda value: "It is pitch over length."),
    "daily_heat": Range(0, np.inf, slip=lambda value: "A day that would lose heat gives 0."),
    "daily_load": Range(0, np.inf),
    "cost": Range(0, np.inf),
    "price": Range(0, np.inf),
}


def checked(name: str, value: ArrayLike) -> Array:
    """The argument as a float array, or a ValueError that says what is wrong. NaN passes."""
    try:
        if value is None or isinstance(value, str) or np.iscomplexobj(value):
            raise TypeError
        array = np.asarray(value, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a number or an array of numbers, not {value!r}") from None
    low, high, unit, slip = RANGES[name]
    outside = (array < low) | (array > high) | np.isinf(array)
    if outside.any():
        first = float(array[outside][0])
        allowed = f"from {low:g} to {high:g}" if np.isfinite(high) else f"finite, from {low:g} up"
        rule = f"{name} is {first:.10g}, but must be {allowed} {unit}".rstrip()
        raise ValueError(f"{rule}. {slip(first)}".rstrip())
    return array


def radians(name: str, degrees: ArrayLike) -> Array:
    """A checked angle, in radians."""
    return np.radians(checked(name, degrees))


def site_and_date(latitude: ArrayLike, declination: ArrayLike) -> tuple[Array, Array]:
    """φ and δ, in radians."""
    return radians("latitude", latitude), radians("declination", declination)


def result(value: ArrayLike, *inputs: ArrayLike) -> Values:
    """The value in the inputs' joint shape, NaN where any of them is, and a float if scalar."""
    array = np.asarray(value, dtype=float)
    for one in inputs:
        missing = np.isnan(one)
        if missing.any() or np.broadcast_shapes(missing.shape, array.shape) != array.shape:
            array = np.where(missing, np.nan, array)
    return float(array) if array.ndim == 0 else array


def ratio(top: ArrayLike, bottom: ArrayLike) -> Array:
    """top / bottom, and 0 where the bottom is no more than rounding noise."""
    nothing = np.less_equal(bottom, NOISE)
    return np.where(nothing, 0.0, np.divide(top, np.where(nothing, 1.0, bottom)))
