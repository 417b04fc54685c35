"""Integrals of cos θ over the sunlit part of a day, in radians (chapters 2, 3 and 5)."""

from collections.abc import Callable, Iterator
from functools import cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ._harmonic import Harmonic, Number, horizontal
from ._inputs import Array, checked, site_and_date
from .mounts import Mount, _require_mount

# A closed form is a difference of terms near 1, so an integral below this has lost its seventh
# digit. Such a sliver of sunshine goes to quadrature, which has no such cancellation.
SLIVER = 1e-6


class Weight(NamedTuple):
    """The weighting function c + b cos ω, counted between the hour angles ±edge."""

    c: Number
    b: Number
    edge: Array


def hourly_shape(sunset: Array) -> tuple[Array, Array]:
    """Collares-Pereira and Rabl's a and b."""
    lean = np.sin(sunset - np.pi / 3)
    return 0.409 + 0.5016 * lean, 0.6609 - 0.4767 * lean


class Day:
    """A mount's day at a site: checked inputs, and the integrals over it."""

    def __init__(
        self,
        mount: Mount,
        latitude: ArrayLike,
        declination: ArrayLike,
        diffuse_fraction: ArrayLike | None = None,
    ) -> None:
        _require_mount(mount)
        self.mount = mount
        self.phi, self.delta = site_and_date(latitude, declination)
        self.inputs = [self.phi, self.delta, *mount._settings()]
        self.flat = horizontal(self.phi, self.delta)
        sunset = self.flat.half_width(0)
        self.sky = Weight(1.0, 0.0, sunset)
        if diffuse_fraction is not None:
            diffuse = checked("diffuse_fraction", diffuse_fraction)
            self.inputs.append(diffuse)
            a, b = hourly_shape(sunset)
            weight_ends = Harmonic(a - diffuse, b, 0.0).half_width(0)
            self.sky = Weight(a - diffuse, b, np.minimum(sunset, weight_ends))
        self.weight = self.sky._replace(edge=np.minimum(self.sky.edge, mount._closing_time()))

    def cosine(self, omega: Array) -> Array:
        return self.mount._cosine(self.phi, self.delta, omega)

    def pieces(self, *others: Array) -> Iterator[tuple[Array, Array]]:
        breaks = self.mount._breaks(self.phi, self.delta)
        return _pieces(breaks, self.weight.edge, *self.inputs, *others)

    def on_horizontal(self) -> Array:
        """∫ weight × cos θz."""
        return _integrate_harmonic(self.flat, self.sky, None)[0]

    def on_aperture(self, b0: Array | None = None) -> tuple[Array, Array]:
        """∫ weight × cos θ, and the same with the incidence modifier for b0 (if given) inside."""
        harmonic = self.mount._harmonic(self.phi, self.delta)
        if harmonic is not None:
            return _integrate_harmonic(harmonic, self.weight, b0)
        pieces = self.pieces() if b0 is None else self.pieces(b0)
        return _quadrature(self.cosine, pieces, self.weight, b0)


def modified_cosine(cosine: Array, b0: Array) -> Array:
    """The incidence modifier times cos θ, for cos θ ≥ 0: a polynomial on each side of 60°."""
    return np.where(cosine >= 0.5, (1 - b0) * cosine + b0, 2 * (1 + b0) * cosine**2)


def _antiderivatives(cosine: Harmonic, weight: Weight, omega: Array) -> Array:
    """Of weight × cosⁿθ for n = 0, 1, 2, as derived in chapter 3."""
    (A, B, C), (c, b, _) = cosine, weight
    sin, cos = np.sin(omega), np.cos(omega)
    # Each is the integral of a weight times the monomial that names it.
    cos2, sin_cos = (omega + sin * cos) / 2, sin * sin / 2
    sin3_third, cos3_third = sin * sin * sin / 3, cos * cos * cos / 3
    of_1 = c * omega + b * sin
    of_cos = c * sin + b * cos2
    of_sin = -c * cos + b * sin_cos
    of_cos2 = c * cos2 + b * (sin - sin3_third)
    of_sin_cos = c * sin_cos - b * cos3_third
    first = A * of_1 + B * of_cos + C * of_sin
    second = (C * C - A * A) * of_1 + 2 * A * first + (B * B - C * C) * of_cos2
    return np.array(np.broadcast_arrays(of_1, first, second + 2 * B * C * of_sin_cos))


def _moments(cosine: Harmonic, weight: Weight, level: float) -> list[Array]:
    """∫ weight × cosⁿθ for n = 0, 1, 2, over the hours with cos θ above a level."""
    spans = [
        _antiderivatives(cosine, weight, end) - _antiderivatives(cosine, weight, start)
        for start, end in cosine.spells(level, weight.edge)
    ]
    return list(spans[0] + spans[1])


def _integrate_harmonic(cosine: Harmonic, weight: Weight, b0: Array | None) -> tuple[Array, Array]:
    lit_weight, plain, lit_square = _moments(cosine, weight, 0)
    modified = plain
    if b0 is not None:
        high = _moments(cosine, weight, 0.5)
        modified = 2 * (1 + b0) * (lit_square - high[2]) + (1 - b0) * high[1] + b0 * high[0]
    plain, modified = (np.array(total) for total in np.broadcast_arrays(plain, modified))
    sliver = (plain < SLIVER) & (lit_weight != 0)
    if sliver.any():

        def pick(value: Number) -> Array:
            return np.broadcast_to(value, sliver.shape)[sliver]

        few, their = Harmonic(*map(pick, cosine)), Weight(*map(pick, weight))
        pieces = _pieces(few.crossings(0) + few.crossings(0.5), their.edge)
        their_b0 = None if b0 is None else pick(b0)
        plain[sliver], modified[sliver] = _quadrature(few.at, pieces, their, their_b0)
    return plain, modified


def _pieces(breaks: list[Array], edge: Array, *others: Array) -> Iterator[tuple[Array, Array]]:
    """The day from -edge to edge, cut at the break points, in the shape of all the inputs."""
    edge = np.broadcast_arrays(edge, *others)[0]
    return pairwise(np.sort([-edge, edge, *(np.clip(one, -edge, edge) for one in breaks)], axis=0))


@cache
def _gauss_legendre() -> tuple[Array, Array]:
    """Nodes and weights on (0, 1), crowded towards the ends, where cos θ may bend sharply."""
    x, w = np.polynomial.legendre.leggauss(40)
    u = (x + 1) / 2
    return u * u * (3 - 2 * u), 3 * w * u * (1 - u)


def _quadrature(
    cosine: Callable[[Array], Array],
    pieces: Iterator[tuple[Array, Array]],
    weight: Weight,
    b0: Array | None,
) -> tuple[Array, Array]:
    nodes, shares = _gauss_legendre()
    plain, modified = np.zeros(()), np.zeros(())
    for start, end in pieces:
        if not np.any(end > start):
            continue
        # A few nodes at a time, so that a million days need little more memory than their inputs.
        batch = max(1, 2**16 // start.size)
        for first in range(0, len(nodes), batch):
            some = slice(first, first + batch)
            omega = start + np.multiply.outer(nodes[some], end - start)
            step = np.multiply.outer(shares[some], end - start)
            step *= weight.c + weight.b * np.cos(omega)
            lit = np.maximum(cosine(omega), 0)
            plain = plain + np.sum(step * lit, axis=0)
            if b0 is not None:
                modified = modified + np.sum(step * modified_cosine(lit, b0), axis=0)
    return plain, modified
