"""Chapter 6: any axis."""

import numpy as np
from sympy import cos, sin

from ...concentrators import SUN_HALF_ANGLE, best_concentration, max_concentration
from ...mounts import SingleAxis
from ...radiation import daily_tilt_factor
from ...sun import solar_azimuth
from ..symbols import delta, omega, phi
from ._exercise import Exercise
from ._working import incidence


def exercises() -> dict[str, Exercise]:
    free, parked = daily_tilt_factor(SingleAxis(0, 0, [180, 45]), 0, 0)
    dish = dict(irradiance=900, optical_efficiency=0.85, optical_error=0.5, shape_factor=0.25)
    return {
        "6.1": Exercise(
            1 - (sin(phi) * sin(delta) + cos(phi) * cos(delta) * cos(omega)) ** 2,
            "The axis is (0, 0, 1), so s·a is cos θz.",
        ),
        "6.2": Exercise(
            incidence(SingleAxis(15, 0), 26.5, -23.45, 0),
            "sin θ is the size of the sun's component along the axis.",
            0.09,
            "°",
            {"The north end is the raised one.": incidence(SingleAxis(15, 180), 26.5, -23.45, 0)},
        ),
        "6.3": Exercise(
            100 * parked / free,
            "Integrate 1 up to the limit, and cos(ω − 45°) from there to sunset, in radians.",
            0.2,
            "%",
            {
                "50% is right for a trough, which loses its focus when parked. The question asks "
                "about a flat panel, which still catches some of the beam.": 50
            },
        ),
        "6.4": Exercise(
            np.diff(solar_azimuth(28.6, 23.45, [-0.001, 0.001]))[0] / 0.002 * 15,
            "The noon rate is 15° an hour, times cos δ / sin(φ − δ).",
            2,
            " degrees an hour",
        ),
        "6.5": Exercise(
            max_concentration(SUN_HALF_ANGLE + 0.5, 2),
            "Add the pointing error to the sun's half-angle.",
            0.4,
            slips={
                "That is for perfect pointing.": max_concentration(SUN_HALF_ANGLE, 2),
                "That is for a dish.": max_concentration(SUN_HALF_ANGLE + 0.5, 3),
            },
        ),
        "6.6": Exercise(
            best_concentration(receiver_loss=60_000, dimensions=3, **dish),
            "Put σ in radians into the formula for the best C.",
            6,
        ),
    }
