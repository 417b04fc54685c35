"""What collectors in a field take from one another: sun and sky (chapters 9 and 10)."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._harmonic import sun_vector
from ._inputs import NOISE, Array, Values, checked, radians, ratio, result, site_and_date
from .mounts import Mount, _dot, _require_mount

# The units counted to each side of a polar unit, and to its north and its south.
_REACH = 6


class _CrossSection:
    """The sun as seen along a mount's axis, and the inputs that placed it."""

    def __init__(
        self, mount: Mount, latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
    ) -> None:
        _require_mount(mount)
        angles = *site_and_date(latitude, declination), radians("hour_angle", hour_angle)
        self.inputs: list[Array] = [*angles, *mount._settings()]
        frame, sun, normal = mount._across(angles[0]), sun_vector(*angles), mount._normal(*angles)
        (p, q), (cos_turn, sin_turn) = ([_dot(v, way) for way in frame] for v in (sun, normal))
        self.height, self.over_rows = sun[2], p
        self.ahead, self.aside = p * cos_turn + q * sin_turn, q * cos_turn - p * sin_turn


def sunlit_fraction(
    mount: Mount,
    latitude: ArrayLike,
    declination: ArrayLike,
    hour_angle: ArrayLike,
    spacing: ArrayLike,
) -> Values:
    """The unshaded fraction of an inner row, among endless rows side by side at one height.

    ``spacing`` is the pitch of the rows over their width, or 1/GCR. ``Fixed`` rows run along the
    plane's horizontal edge, and their width is measured up the slope. The result is 0 with the
    sun down or behind the aperture. The mount may be any but mode 5.

    >>> from solarnb import Fixed, mode
    >>> sunlit_fraction(mode(3), 22.3, 0, [-100, -75, -30], spacing=2.5).round(2).tolist()
    [0.0, 0.6, 1.0]
    >>> round(sunlit_fraction(Fixed(30), 47, -23.45, 0, spacing=1.364), 2)
    0.6
    """
    sun = _CrossSection(mount, latitude, declination, hour_angle)
    pitch = checked("spacing", spacing)
    share = np.minimum(ratio(pitch * np.abs(sun.over_rows), sun.ahead), 1)
    return result(np.where(sun.height > NOISE, share, 0), *sun.inputs, pitch)


def sky_view(slope: ArrayLike, spacing: ArrayLike) -> Values:
    """The view factor from an inner fixed row to the sky, by Hottel's crossed strings.

    ``spacing`` is as for ``sunlit_fraction``. Far apart, rows tend to (1 + cos β)/2.

    >>> sky_view(30, [1.364, 1000]).round(3).tolist()
    [0.829, 0.933]
    """
    beta, pitch = radians("slope", slope), checked("spacing", spacing)
    diagonal = np.hypot(pitch - np.cos(beta), np.sin(beta))
    # This is (1 + pitch - diagonal)/2, arranged so that a wide pitch loses no digits.
    return result(pitch * (1 + np.cos(beta)) / (1 + pitch + diagonal))


def _uncovered(across: Array, along: Array, falls: NDArray[np.bool_]) -> Array:
    """What is left of a unit square under copies of it, each moved across and along.

    Every copy covers one corner. So between any two of their edges, the square is covered from
    each end by the deepest of the copies that reach so far across.
    """
    edges = np.where(across < 0, 1 + across, across).clip(0, 1)
    order = np.argsort(edges, axis=-1)
    depth = np.where(falls & (np.abs(across) < 1), np.maximum(1 - np.abs(along), 0), 0)
    depth, edges, across, along = (
        np.take_along_axis(one, order, -1) for one in (depth, edges, across, along)
    )
    clear = np.ones(())
    for end in along < 0, along >= 0:
        from_left = np.insert(depth * (end & (across < 0)), depth.shape[-1], 0, axis=-1)
        from_right = np.insert(depth * (end & (across >= 0)), 0, 0, axis=-1)
        clear = clear - np.maximum(
            np.maximum.accumulate(from_left[..., ::-1], axis=-1)[..., ::-1],
            np.maximum.accumulate(from_right, axis=-1),
        )
    return np.sum(np.maximum(clear, 0) * np.diff(edges, prepend=0, append=1), axis=-1)


def polar_sunlit_fraction(
    latitude: ArrayLike,
    declination: ArrayLike,
    hour_angle: ArrayLike,
    spacing: ArrayLike,
    lengthwise_spacing: ArrayLike,
    width: ArrayLike,
    length: ArrayLike,
) -> Values:
    """The unshaded fraction of one unit in an endless grid of polar-mounted units (mode 4).

    ``spacing`` is the east-west pitch over the ``width``, and ``lengthwise_spacing`` is the
    north-south pitch over the ``length``. The shadows of the 168 nearest units are counted
    exactly. For a sun so low that farther ones matter, the result is also held to the beam that
    falls on the unit's own plot of land.

    >>> round(polar_sunlit_fraction(36, -23.45, 0, 3, 1, width=5, length=12), 3)
    0.554
    """
    phi, delta = site_and_date(latitude, declination)
    omega, aspect = radians("hour_angle", hour_angle), checked("length", length)
    aspect = aspect / checked("width", width)
    pitches = checked("spacing", spacing), checked("lengthwise_spacing", lengthwise_spacing)
    inputs = np.broadcast_arrays(phi, delta, omega, *pitches, aspect)
    p, d, w, east_west, north_south, long = (one[..., None] for one in inputs)
    # Of two opposite neighbours just one is nearer to the sun, so half of the grid will do.
    grid = np.mgrid[: _REACH + 1, -_REACH : _REACH + 1].reshape(2, -1)[:, _REACH + 1 :]
    west, north = grid[0] * east_west, grid[1] * north_south * long
    ahead = west * np.sin(w) - north * np.sin(p) * np.cos(w)
    across = np.sign(ahead) * (west * np.cos(w) + north * np.sin(p) * np.sin(w))
    along = np.sign(ahead) * (north * np.cos(p) - ahead * np.tan(d)) / long
    on_plot = pitches[0] * pitches[1] * sun_vector(phi, delta, omega)[2] / np.cos(delta)
    lit = np.minimum(_uncovered(across, along, np.abs(ahead) > NOISE), on_plot)
    return result(np.where(on_plot > NOISE, np.minimum(lit, 1), 0), *inputs)
