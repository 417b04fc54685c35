"""A + B cos ω + C sin ω: the cosine between the sun and any direction fixed to the ground."""

from typing import NamedTuple, TypeAlias

import numpy as np

from ._inputs import Array

Number: TypeAlias = Array | float
# Components towards the west, the south and the zenith: a right-handed frame.
Vector: TypeAlias = tuple[Number, Number, Number]


class Harmonic(NamedTuple):
    """The coefficients of A + B cos ω + C sin ω (chapter 1). Angles here are in radians."""

    A: Number
    B: Number
    C: Number

    @classmethod
    def towards(cls, direction: Vector, phi: Array, delta: Array) -> "Harmonic":
        """The sun's component along a direction, through the day."""
        west, south, up = direction
        sin_phi, cos_phi, cos_delta = np.sin(phi), np.cos(phi), np.cos(delta)
        return cls(
            np.sin(delta) * (up * sin_phi - south * cos_phi),
            cos_delta * (up * cos_phi + south * sin_phi),
            cos_delta * west,
        )

    def at(self, omega: Array) -> Array:
        return self.A + self.B * np.cos(omega) + self.C * np.sin(omega)

    def peak(self) -> Array:
        """The hour angle of the greatest value."""
        return np.arctan2(self.C, self.B)

    def half_width(self, level: float) -> Array:
        """How far to each side of the peak the value exceeds a level: 0 if never, π if always."""
        swing = np.maximum(np.hypot(self.B, self.C), 1e-300)
        return np.arccos(np.clip((level - self.A) / swing, -1, 1))

    def crossings(self, level: float) -> list[Array]:
        """Both hour angles at which the value meets a level, or comes nearest to it."""
        peak, half = self.peak(), self.half_width(level)
        return [wrapped(peak - half), wrapped(peak + half)]

    def spells(self, level: float, edge: Array) -> list[tuple[Array, Array]]:
        """The two spells within ±edge with the value above a level. Either may be empty.

        The arc above the level can run past midnight and come back in at the other end of
        the day; that is the second spell of a wall that faces the pole.
        """
        peak, half = self.peak(), self.half_width(level)
        return [
            (np.clip(middle - half, -edge, edge), np.clip(middle + half, -edge, edge))
            for middle in (peak, peak - np.copysign(2 * np.pi, peak))
        ]


def wrapped(angle: Array) -> Array:
    """The same angle within ±π."""
    return (angle + np.pi) % (2 * np.pi) - np.pi


def horizontal(phi: Array, delta: Array) -> Harmonic:
    """cos θz through the day."""
    return Harmonic.towards((0.0, 0.0, 1.0), phi, delta)


def _sin_cos(angle: Array, quick: bool) -> tuple[Array, Array]:
    if not quick:
        return np.sin(angle), np.cos(angle)
    half = np.tan(angle / 2)
    square = half * half
    return 2 * half / (1 + square), (1 - square) / (1 + square)


def sun_vector(
    phi: Array, delta: Array, omega: Array, quick: bool = False
) -> tuple[Array, Array, Array]:
    """The unit vector towards the sun.

    ``quick`` takes a sine and its cosine from one tangent. That is as accurate but rounds
    differently, which would show in the direction of an aperture whose axis points at the sun.
    """
    sin_phi, cos_phi = np.sin(phi), np.cos(phi)
    (sin_delta, cos_delta), (sin_omega, cos_omega) = _sin_cos(delta, quick), _sin_cos(omega, quick)
    meridian = cos_delta * cos_omega
    return (
        cos_delta * sin_omega,
        sin_phi * meridian - cos_phi * sin_delta,
        cos_phi * meridian + sin_phi * sin_delta,
    )
