"""Steps that the answers of several chapters share. Angles are in degrees."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from solarnb import (
    Fixed,
    Mount,
    cos_incidence,
    effective_ground_angle,
    effective_sky_angle,
    incidence_modifier,
)
from solarnb.teaching.exercises import Exercise, steps

EITHER_SEASON = steps(-23.4, -6, 0.1) + steps(6, 23.4, 0.1)


def sind(angle: float) -> float:
    return math.sin(math.radians(angle))


def cosd(angle: float) -> float:
    return math.cos(math.radians(angle))


def acosd(cosine: float) -> float:
    return math.degrees(math.acos(max(-1, min(cosine, 1))))


def clock(hours: float) -> str:
    return "{}:{:02}".format(*divmod(round(hours * 60), 60))


def near(
    answer: Any, percent: float, unit: str, hint: str, slips: Mapping[str, Any] | None = None
) -> Exercise:
    """An answer whose tolerance is a share of itself."""
    return Exercise(answer, hint, float(f"{abs(answer) * percent / 100:.2g}"), unit, slips or {})


def incidence(mount: Mount, latitude: float, declination: float, hour_angle: float) -> float:
    return acosd(float(cos_incidence(mount, latitude, declination, hour_angle)))


def coefficients(plane: Fixed, latitude: float, declination: float) -> tuple[float, float, float]:
    """A, B and C, from cos θ at noon, at six and at midnight."""
    noon, six, midnight = np.ravel(cos_incidence(plane, latitude, declination, [0, 90, 180]))
    return (noon + midnight) / 2, (noon - midnight) / 2, six - (noon + midnight) / 2


def sun_components(latitude: float, declination: float, hour_angle: float) -> Any:
    """West, south and up: cos θ on two walls and on the ground."""
    return cos_incidence(Fixed([90, 90, 0], [90, 0, 0]), latitude, declination, hour_angle)


def weight_fit(sunset: float) -> tuple[float, float]:
    """The a and b of the weighting function."""
    lean = sind(sunset - 60)
    return 0.409 + 0.5016 * lean, 0.6609 - 0.4767 * lean


def from_noon(A: float, B: float, end: float) -> tuple[float, float]:
    """P and Q: the integrals of A + B cos ω, and of cos ω times it."""
    turn, sine = math.radians(end), sind(end)
    return A * turn + B * sine, A * sine + B * (turn + sine * cosd(end)) / 2


def three_parts(beam: Any, diffuse: Any, factor: Any, slope: float) -> Any:
    """What a plane has from the sun, the sky, and ground with an albedo of 0.2."""
    view = (1 + cosd(slope)) / 2
    return np.array([beam * factor, diffuse * view, 0.2 * (beam + diffuse) * (1 - view)])


def sky_and_ground(slope: float, b0: float) -> Any:
    """The two effective angles, and then their modifiers."""
    angles = effective_sky_angle(slope), effective_ground_angle(slope)
    return *angles, *np.ravel(incidence_modifier(angles, b0))
