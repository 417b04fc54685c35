"""Solar geometry, radiation and collectors: the checked copy of what the book derives.

Angles are in degrees. Every numeric argument takes a number, a list or an array.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .collectors import (
    aperture_radiation,
    best_area,
    critical_irradiance,
    heat_removal_factor,
    outlet_temperature,
    useful_heat,
)
from .concentrators import SUN_HALF_ANGLE, best_concentration, intercept_factor, max_concentration
from .mounts import (
    Fixed,
    Mount,
    Orientation,
    SingleAxis,
    cos_incidence,
    facing_equator,
    mode,
    orientation,
)
from .optics import (
    cover_transmittance,
    daily_tau_alpha,
    effective_beam_angle,
    effective_ground_angle,
    effective_sky_angle,
    incidence_modifier,
)
from .radiation import (
    DAYS_IN_MONTH,
    MEAN_DAYS,
    SOLAR_CONSTANT,
    apparent_sunset,
    daily_diffuse_fraction,
    daily_tilt_factor,
    extraterrestrial_daily,
    extraterrestrial_normal,
    hourly_diffuse_ratio,
    hourly_total_ratio,
    monthly_diffuse_fraction,
    tilt_factor,
    tilted_radiation,
)
from .rows import polar_sunlit_fraction, sky_view, sunlit_fraction
from .sun import (
    cos_zenith,
    declination,
    equation_of_time,
    hour_angle,
    solar_azimuth,
    solar_time,
    sunset_hour_angle,
)
from .troughs import end_factor, misaim, trough_intercept, trough_modifier

if TYPE_CHECKING:
    from .teaching.marking import check
    from .weather import Weather, monthly_beam, read_weather, yearly_beam

__version__ = "1.2.0"

# These load on first use, so that `import solarnb` needs numpy alone.
_LAZY = {
    "check": ".teaching.marking",
    "Weather": ".weather",
    "monthly_beam": ".weather",
    "read_weather": ".weather",
    "yearly_beam": ".weather",
}

__all__ = [
    "DAYS_IN_MONTH",
    "Fixed",
    "MEAN_DAYS",
    "Mount",
    "Orientation",
    "SOLAR_CONSTANT",
    "SUN_HALF_ANGLE",
    "SingleAxis",
    "Weather",
    "aperture_radiation",
    "apparent_sunset",
    "best_area",
    "best_concentration",
    "check",
    "cos_incidence",
    "cos_zenith",
    "cover_transmittance",
    "critical_irradiance",
    "daily_diffuse_fraction",
    "daily_tau_alpha",
    "daily_tilt_factor",
    "declination",
    "effective_beam_angle",
    "effective_ground_angle",
    "effective_sky_angle",
    "end_factor",
    "equation_of_time",
    "extraterrestrial_daily",
    "extraterrestrial_normal",
    "facing_equator",
    "heat_removal_factor",
    "hour_angle",
    "hourly_diffuse_ratio",
    "hourly_total_ratio",
    "incidence_modifier",
    "intercept_factor",
    "max_concentration",
    "misaim",
    "mode",
    "monthly_beam",
    "monthly_diffuse_fraction",
    "orientation",
    "outlet_temperature",
    "polar_sunlit_fraction",
    "read_weather",
    "sky_view",
    "solar_azimuth",
    "solar_time",
    "sunlit_fraction",
    "sunset_hour_angle",
    "tilt_factor",
    "tilted_radiation",
    "trough_intercept",
    "trough_modifier",
    "useful_heat",
    "yearly_beam",
]


def __getattr__(name: str) -> Any:
    if name not in _LAZY:
        raise AttributeError(f"module 'solarnb' has no attribute {name!r}")
    try:
        return getattr(import_module(_LAZY[name], __name__), name)
    except ModuleNotFoundError as missing:
        raise ModuleNotFoundError(
            f"solarnb.{name} needs {missing.name}, which comes with solarnb's [notebooks] extra."
        ) from missing


def __dir__() -> list[str]:
    return sorted({*globals(), *_LAZY})
