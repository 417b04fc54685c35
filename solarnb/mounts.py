"""Mounts: where an aperture points, and the angle at which the beam meets it (chapters 4 to 6)."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, fields
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._harmonic import Harmonic, Vector, sun_vector
from ._inputs import Array, Values, checked, radians, result, site_and_date


@dataclass(frozen=True, eq=False)
class Mount(ABC):
    """What ``Fixed``, ``SingleAxis`` and ``mode`` return, and what later functions take.

    Its methods are private, and work in radians.
    """

    def __post_init__(self) -> None:
        for field in fields(self):
            copy = np.array(checked(field.name, getattr(self, field.name)))
            object.__setattr__(self, field.name, result(copy))

    def _settings(self) -> list[Array]:
        return [np.radians(getattr(self, field.name)) for field in fields(self)]

    @abstractmethod
    def _normal(self, phi: Array, delta: Array, omega: Array) -> Vector:
        """The aperture's outward unit normal."""

    def _harmonic(self, phi: Array, delta: Array) -> Harmonic | None:
        """cos θ through the day, if it has the form A + B cos ω + C sin ω."""
        return None

    def _cosine(self, phi: Array, delta: Array, omega: Array) -> Array:
        harmonic = self._harmonic(phi, delta)
        assert harmonic is not None
        return harmonic.at(omega)

    def _breaks(self, phi: Array, delta: Array) -> list[Array]:
        """Hour angles between which cos θ is smooth and crosses neither 0 nor ½."""
        harmonic = self._harmonic(phi, delta)
        assert harmonic is not None
        return harmonic.crossings(0) + harmonic.crossings(0.5)

    def _closing_time(self) -> float:
        """The hour angle, to either side of noon, beyond which no beam is counted."""
        return np.pi

    def _across(self, phi: Array) -> tuple[Vector, Vector]:
        """The two directions across a row: out of the plane of the rows, and to the next row."""
        raise ValueError(
            f"mount is {self!r}, but a row is fixed or turns about one axis: use Fixed, "
            "SingleAxis or modes 1 to 4."
        )


def _plane_normal(slope: Array, azimuth: Array) -> Vector:
    return np.sin(slope) * np.sin(azimuth), np.sin(slope) * np.cos(azimuth), np.cos(slope)


def _dot(u: Vector, v: Vector) -> Array:
    return np.asarray(u[0] * v[0] + u[1] * v[1] + u[2] * v[2])


@dataclass(frozen=True, eq=False)
class Fixed(Mount):
    """A fixed plane. Slope: 0 (face up) to 180 degrees. Azimuth: 0 at south, west positive.

    >>> round(cos_incidence(Fixed(45, 15), 43, -14, -22.5), 3)
    0.817
    """

    slope: ArrayLike
    azimuth: ArrayLike = 0

    def _normal(self, phi: Array, delta: Array, omega: Array) -> Vector:
        return _plane_normal(*self._settings())

    def _harmonic(self, phi: Array, delta: Array) -> Harmonic:
        return Harmonic.towards(_plane_normal(*self._settings()), phi, delta)

    def _across(self, phi: Array) -> tuple[Vector, Vector]:
        azimuth = np.radians(self.azimuth)
        return (0.0, 0.0, 1.0), (np.sin(azimuth), np.cos(azimuth), 0.0)


@dataclass(frozen=True, eq=False)
class SingleAxis(Mount):
    """``Fixed(tilt, azimuth)``, turned about its own up-slope line to the least incidence.

    It turns by at most ``limit`` degrees to each side. ``SingleAxis(0, 0)`` has a
    horizontal north-south axis and ``SingleAxis(0, 90)`` an east-west one.

    >>> round(orientation(SingleAxis(0, 0, limit=45), 22.3, 0, -75).slope, 6)
    45.0
    """

    tilt: ArrayLike
    azimuth: ArrayLike
    limit: ArrayLike = 180

    def _frame(self) -> tuple[Vector, Vector]:
        """The normal at rest, and the level direction towards which it turns."""
        tilt, azimuth, _ = self._settings()
        return _plane_normal(tilt, azimuth), (np.cos(azimuth), -np.sin(azimuth), 0.0)

    def _across(self, phi: Array) -> tuple[Vector, Vector]:
        return self._frame()

    def _turned(self, turn: Array) -> Vector:
        west, south, up = (
            rest * np.cos(turn) + side * np.sin(turn)
            for rest, side in zip(*self._frame(), strict=True)
        )
        return west, south, up

    def _in_frame(self, sun: Vector) -> tuple[Array, Array]:
        rest, side = self._frame()
        return _dot(sun, rest), _dot(sun, side)

    def _turn(self, ahead: Array, aside: Array) -> Array:
        limit = np.radians(self.limit)
        return np.clip(np.arctan2(aside, ahead), -limit, limit)

    def _turns_freely(self) -> bool:
        return bool(np.all(np.equal(self.limit, 180)))

    def _normal(self, phi: Array, delta: Array, omega: Array) -> Vector:
        return self._turned(self._turn(*self._in_frame(sun_vector(phi, delta, omega))))

    def _cosine(self, phi: Array, delta: Array, omega: Array) -> Array:
        ahead, aside = self._in_frame(sun_vector(phi, delta, omega, quick=True))
        if self._turns_freely():
            # Equal to √(1 - (s·a)²), which would lose half its digits with the sun on the axis.
            return np.sqrt(ahead * ahead + aside * aside)
        turn = self._turn(ahead, aside)
        return ahead * np.cos(turn) + aside * np.sin(turn)

    def _breaks(self, phi: Array, delta: Array) -> list[Array]:
        tilt, azimuth, limit = self._settings()
        along = Harmonic.towards(_plane_normal(tilt - np.pi / 2, azimuth), phi, delta)
        # θ = 60° where s·a = ±sin 60°, and cos θ bends sharply where the sun is nearest the axis.
        breaks = [*along.crossings(np.sqrt(0.75)), *along.crossings(-np.sqrt(0.75))]
        breaks += [along.peak(), along.peak() - np.copysign(np.pi, along.peak())]
        if self._turns_freely():
            return breaks
        breaks += Harmonic.towards(self._frame()[1], phi, delta).crossings(0)  # swaps stops
        for stop in (-limit, limit):
            parked = Harmonic.towards(self._turned(stop), phi, delta)
            reaches_stop = Harmonic.towards(self._turned(stop + np.pi / 2), phi, delta)
            breaks += parked.crossings(0) + parked.crossings(0.5) + reaches_stop.crossings(0)
        return breaks


class _ShortDay(SingleAxis):
    def _closing_time(self) -> float:
        return np.pi / 2

    def __repr__(self) -> str:
        return "mode(2, lecture_sunset=True)"


class _SetAtNoon(Mount):
    def _normal(self, phi: Array, delta: Array, omega: Array) -> Vector:
        return 0.0, np.sin(phi - delta), np.cos(phi - delta)

    def _harmonic(self, phi: Array, delta: Array) -> Harmonic:
        return Harmonic(np.sin(delta) ** 2, np.cos(delta) ** 2, 0.0)

    def _across(self, phi: Array) -> tuple[Vector, Vector]:
        return (0.0, 0.0, 1.0), (0.0, 1.0, 0.0)

    def __repr__(self) -> str:
        return "mode(1)"


class _Polar(Mount):
    def _normal(self, phi: Array, delta: Array, omega: Array) -> Vector:
        return sun_vector(phi, np.zeros(()), omega)

    def _harmonic(self, phi: Array, delta: Array) -> Harmonic:
        return Harmonic(np.cos(delta), 0.0, 0.0)

    def _across(self, phi: Array) -> tuple[Vector, Vector]:
        return (0.0, np.sin(phi), np.cos(phi)), (1.0, 0.0, 0.0)

    def __repr__(self) -> str:
        return "mode(4)"


class _TwoAxis(Mount):
    def _normal(self, phi: Array, delta: Array, omega: Array) -> Vector:
        return sun_vector(phi, delta, omega)

    def _harmonic(self, phi: Array, delta: Array) -> Harmonic:
        return Harmonic(1.0, 0.0, 0.0)

    def __repr__(self) -> str:
        return "mode(5)"


def mode(n: int, *, lecture_sunset: bool = False) -> Mount:
    """The lectures' tracking mode ``n``, in either hemisphere.

    1. East-west axis, set once a day to face the noon sun.
    2. East-west axis, turned continuously.
    3. Horizontal north-south axis, turned continuously.
    4. Polar axis.
    5. Two axes.

    Lecture 20 ends mode 2's day at ω = ±90°, although the aperture sees the sun until sunset.
    ``lecture_sunset=True`` follows that rule in ``apparent_sunset`` and in every daily and
    yearly sum. For the other modes the lecture's rule is the geometry, and it changes nothing.

    >>> [round(cos_incidence(mode(n), 22.3, 23.45, -60), 3) for n in range(1, 6)]
    [0.579, 0.607, 0.981, 0.917, 1.0]
    """
    east_west = _ShortDay(0, 90) if lecture_sunset else SingleAxis(0, 90)
    modes = {1: _SetAtNoon(), 2: east_west, 3: SingleAxis(0, 0), 4: _Polar(), 5: _TwoAxis()}
    if isinstance(n, bool) or not isinstance(n, int | float | np.number) or n not in modes:
        raise ValueError(
            f"mode is {n!r}, but must be a whole number from 1 to 5. "
            "For another mount, use Fixed or SingleAxis."
        )
    return modes[n]


def facing_equator(slope: ArrayLike, latitude: ArrayLike) -> Fixed:
    """A fixed plane that faces south in the northern hemisphere and north in the southern.

    >>> facing_equator(30, latitude=-34)
    Fixed(slope=30.0, azimuth=180.0)
    """
    site = checked("latitude", latitude)
    return Fixed(slope, result(np.where(site < 0, 180, 0), site))


def _require_mount(mount: object) -> None:
    if not isinstance(mount, Mount):
        raise ValueError(
            f"mount is {mount!r}, but must be a mount: Fixed(slope), SingleAxis(tilt, azimuth) "
            "or mode(n). It is the first argument."
        )


def _cosine_in_blocks(mount: Mount, *angles: Array) -> Array:
    """A long series goes faster in blocks, whose working arrays stay in the processor's cache."""
    size, block = max(angle.size for angle in angles), 2**14
    series = all(angle.shape in ((), (size,)) for angle in angles)
    if size <= block or not series or any(setting.ndim for setting in mount._settings()):
        return mount._cosine(*angles)
    cosine = np.empty(size)
    for start in range(0, size, block):
        part = slice(start, start + block)
        cosine[part] = mount._cosine(*(angle[part] if angle.ndim else angle for angle in angles))
    return cosine


def cos_incidence(
    mount: Mount, latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> Values:
    """Cosine of the angle θ between the sun and the aperture's normal, from -1 to 1.

    Pure geometry: negative when the sun is behind the aperture, and blind to the horizon.

    >>> round(cos_incidence(mode(2), 40, 23.45, 100), 3)
    0.429
    """
    _require_mount(mount)
    angles = *site_and_date(latitude, declination), radians("hour_angle", hour_angle)
    return result(np.clip(_cosine_in_blocks(mount, *angles), -1, 1), *angles, *mount._settings())


class Orientation(NamedTuple):
    """An aperture's slope (0 to 180 degrees) and azimuth (-180 to 180, 0 at south)."""

    slope: Values
    azimuth: Values


def orientation(
    mount: Mount, latitude: ArrayLike, declination: ArrayLike, hour_angle: ArrayLike
) -> Orientation:
    """The slope and azimuth of the aperture at an instant. A level aperture has azimuth 0.

    >>> slope, azimuth = orientation(mode(1), 8.5, 23.45, 0)
    >>> round(slope, 2), azimuth
    (14.95, 180.0)
    """
    _require_mount(mount)
    angles = *site_and_date(latitude, declination), radians("hour_angle", hour_angle)
    west, south, up = mount._normal(*angles)
    # Rounding noise would otherwise choose between -180 and 180, or any azimuth when level.
    west, south = (np.where(np.abs(part) < 1e-15, 0.0, part) for part in (west, south))
    slope, azimuth = np.arctan2(np.hypot(west, south), up), np.arctan2(west, south)
    inputs = *angles, *mount._settings()
    return Orientation(result(np.degrees(slope), *inputs), result(np.degrees(azimuth), *inputs))
