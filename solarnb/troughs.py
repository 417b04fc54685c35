"""What a built trough loses beyond cos θ: at the tube and at its ends (chapter 9)."""

from itertools import pairwise

import numpy as np
from numpy.typing import ArrayLike

from ._daily import _gauss_legendre
from ._inputs import NOISE, Values, checked, radians, ratio, result
from .mounts import Mount
from .rows import _CrossSection
from .rows import sunlit_fraction as sunlit_fraction  # release 1.1 had it here


def trough_intercept(
    concentration: ArrayLike,
    optical_error: ArrayLike,
    rim_angle: ArrayLike = 90,
    misaim: ArrayLike = 0,
) -> Values:
    """Γ: the share of a parabola's reflected rays that meet its tube.

    The concentration is W/πD. In the cross-section, rays stray by a normal error whose mean is
    ``misaim`` and whose standard deviation is ``optical_error``, both in degrees.

    >>> trough_intercept([18, 30, 50], optical_error=0.4).round(3).tolist()
    [0.999, 0.968, 0.83]
    """
    spread, mean = radians("optical_error", optical_error), np.abs(radians("misaim", misaim))
    rim = np.tan(radians("rim_angle", rim_angle) / 2)
    tube = 2 * rim / (np.pi * checked("concentration", concentration))  # its radius, over f
    # Chapter 9 adds up the errors that each strip of mirror accepts. Adding up the strips that
    # accept each error is the same sum, and needs no error function, which numpy lacks.
    from_rim, from_vertex = (np.arcsin(np.minimum(tube / far, 1)) for far in (1 + rim**2, 1))
    breaks = np.broadcast_arrays(0, from_rim, from_vertex, mean)
    low, high = np.maximum(mean - 7 * spread, 0), np.minimum(mean + 7 * spread, from_vertex)
    caught = np.zeros(())
    for start, end in pairwise(np.sort([np.clip(one, low, high) for one in breaks], axis=0)):
        for node, share in zip(*_gauss_legendre(), strict=True):
            error = start + node * (end - start)
            strips = np.sqrt(np.maximum(tube / np.maximum(np.sin(error), NOISE) - 1, 0)) / rim
            bell = sum(np.exp(-(((error + side * mean) / spread) ** 2) / 2) for side in (1, -1))
            caught = caught + share * (end - start) * bell * np.minimum(strips, 1)
    return result(np.minimum(caught / (spread * np.sqrt(2 * np.pi)), 1))


def end_factor(
    incidence: ArrayLike, width: ArrayLike, focal_length: ArrayLike, length: ArrayLike
) -> Values:
    """The share of the reflected beam that lands on a tube as long as the mirror.

    It is 1 - (f + W²/48f) tan θ / ℓ, until the rim's rays overshoot the whole tube, and 0 from
    90° on. The three lengths are in any one unit.

    >>> round(end_factor(60, width=2, focal_length=0.6, length=6), 4)
    0.7867
    """
    theta, focus = np.abs(radians("incidence", incidence)), checked("focal_length", focal_length)
    rim = checked("width", width) / (4 * focus)
    overshoot = focus * np.tan(np.minimum(theta, np.pi / 2)) / checked("length", length)
    useful = np.minimum(np.sqrt(np.maximum(1 / np.maximum(overshoot, NOISE) - 1, 0)) / rim, 1)
    return result(useful * np.maximum(1 - overshoot * (1 + (rim * useful) ** 2 / 3), 0))


def trough_modifier(
    incidence: ArrayLike, linear: ArrayLike = 0.0506, quadratic: ArrayLike = -0.1763
) -> Values:
    """K = 1 + (linear θ + quadratic θ²)/cos θ, held within 0 to 1; it leaves out cos θ itself.

    ``incidence`` is in degrees, but the coefficients are for radians. The defaults are the LS-2
    collector's, as NREL's System Advisor Model quotes Sandia's tests. It is 0 from 90° on.

    >>> round(trough_modifier(60), 2)
    0.72
    """
    theta = np.abs(radians("incidence", incidence))
    change = checked("linear", linear) * theta + checked("quadratic", quadratic) * theta**2
    return result(np.clip(ratio(np.cos(theta) + change, np.cos(theta)), 0, 1), change)


def misaim(
    mount: Mount, latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> Values:
    """The tracking error: the sun's angle from the trough's plane of symmetry, in cross-section.

    It runs from 0 to 180 degrees, and is 0 while the trough tracks freely. The mount may be any
    but mode 5; a ``Fixed`` trough lies along its plane's horizontal edge.

    >>> from solarnb import mode
    >>> round(misaim(mode(1), 22.3, 23.45, -45), 2)
    8.08
    """
    sun = _CrossSection(mount, latitude, declination, hour_angle)
    aside, ahead = (np.where(np.abs(part) < NOISE, 0.0, part) for part in (sun.aside, sun.ahead))
    return result(np.degrees(np.arctan2(np.abs(aside), ahead)), *sun.inputs)
