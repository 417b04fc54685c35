"""How far sunlight can be concentrated, and how far it should be (chapter 6)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from ._inputs import Values, checked, radians, result

SUN_HALF_ANGLE = 0.2665


def _directions(dimensions: ArrayLike) -> Values:
    """In how many directions the light is squeezed: two by a dish, one by a trough."""
    given = np.asarray(dimensions)
    if given.dtype.kind not in "iuf" or not np.all(np.isin(given, (2, 3)) | np.isnan(given)):
        raise ValueError(f"dimensions is {dimensions!r}, but must be 3 (a dish) or 2 (a trough).")
    return given - 1.0


def max_concentration(half_angle: ArrayLike, dimensions: ArrayLike = 3) -> Values:
    """The greatest concentration that accepts every ray within a half-angle, in degrees.

    It is 1/sin²θs for a dish (3 dimensions) and 1/sin θs for a trough (2).

    >>> round(max_concentration(0.2665), -2), round(max_concentration(0.2665, dimensions=2))
    (46200.0, 215)
    """
    directions = _directions(dimensions)
    return result(np.sin(radians("half_angle", half_angle)) ** -directions, directions)


def intercept_factor(
    concentration: ArrayLike,
    optical_error: ArrayLike,
    dimensions: ArrayLike = 3,
    shape_factor: ArrayLike = 1,
) -> Values:
    """A cautious lower bound on the share of the reflected beam that meets the receiver.

    Rays stray by a normal error whose standard deviation is ``optical_error`` degrees in each
    direction. The optics reach ``shape_factor`` times the limit of concentration for their
    acceptance angle, which is taken as small. Every ray is given that one angle, which is the
    rim's; the rest of a mirror accepts more. ``trough_intercept`` averages over a trough's
    mirror, and gives 0.968 for the example below.

    >>> round(intercept_factor(30, optical_error=0.4, dimensions=2, shape_factor=1 / np.pi), 3)
    0.871
    """
    directions = _directions(dimensions)
    spread = checked("shape_factor", shape_factor) / checked("concentration", concentration)
    reach = spread ** (1 / directions) / (np.sqrt(2) * radians("optical_error", optical_error))
    with np.errstate(invalid="ignore"):
        trough = np.vectorize(math.erf, otypes=[float])(reach)
    return result(np.where(directions == 2, -np.expm1(-(reach**2)), trough), directions)


def best_concentration(
    irradiance: ArrayLike,
    optical_efficiency: ArrayLike,
    receiver_loss: ArrayLike,
    optical_error: ArrayLike,
    dimensions: ArrayLike = 3,
    shape_factor: ArrayLike = 1,
) -> Values:
    """The concentration that gives the most heat when the intercept follows ``intercept_factor``.

    ``receiver_loss`` is in W/m² of receiver, and ``optical_efficiency`` leaves the intercept
    out. The result lies between 1 and the limit for the sun's disc, and is that limit when no
    concentration gives any heat. Since that intercept is a lower bound, this is a cautious
    choice: the true best is typically a third to a half higher.

    >>> round(best_concentration(800, 0.8, 2000, 0.4, dimensions=2, shape_factor=1 / np.pi), 1)
    20.6
    """
    directions, shape = _directions(dimensions), checked("shape_factor", shape_factor)
    gain = checked("irradiance", irradiance) * checked("optical_efficiency", optical_efficiency)
    loss = checked("receiver_loss", receiver_loss)
    scale = shape / (np.sqrt(2) * radians("optical_error", optical_error)) ** directions
    peak = gain * scale * np.where(directions == 2, 1, 2 / np.sqrt(np.pi))
    with np.errstate(divide="ignore", invalid="ignore"):
        best = np.where(peak > loss, scale / np.log(peak / loss) ** (directions / 2), np.inf)
    limit = shape * max_concentration(SUN_HALF_ANGLE, dimensions)
    return result(np.maximum(np.minimum(best, limit), 1), peak, loss)
