"""How much of the arriving radiation a glazed absorber keeps (chapter 3)."""

import numpy as np
from numpy.polynomial.polynomial import polyval
from numpy.typing import ArrayLike

from . import _inputs
from ._daily import Day, modified_cosine
from ._inputs import Values, checked, radians, result
from .mounts import Mount


def cover_transmittance(
    incidence: ArrayLike, covers: ArrayLike = 1, extinction: ArrayLike = 0, index: ArrayLike = 1.526
) -> Values:
    """τ: the fraction of unpolarised light that passes identical covers, equations (3.1) to (3.4).

    ``incidence`` is in degrees, and τ is 0 from 90° on. ``extinction`` is KL for one cover: its
    extinction coefficient times its thickness. ``index`` is its refractive index, by default
    that of glass. Reflection and absorption are taken as separate factors, which is exact for
    clear covers and slightly overstates τ for absorbing ones.

    >>> cover_transmittance([0, 60, 75, 90]).round(3).tolist()
    [0.917, 0.842, 0.614, 0.0]
    >>> round(cover_transmittance(60, covers=2, extinction=0.037), 3)
    0.694
    """
    cosine, count = np.cos(radians("incidence", incidence)), checked("covers", covers)
    depth, n_g = checked("extinction", extinction), checked("index", index)
    if (split := count[count > np.floor(count)]).size:
        raise ValueError(f"covers is {split[0]:.10g}, but must be a whole number.")
    # The cosines in the air and in the glass. Fresnel's equations, unlike their form in sines
    # and tangents, then have no 0/0 at normal incidence.
    outside = np.maximum(cosine, _inputs.NOISE)
    inside = np.sqrt(n_g**2 - 1 + outside**2) / n_g
    unreflected = np.zeros(())
    for a, b in (outside, n_g * inside), (n_g * outside, inside):
        reflected, passed = ((a - b) / (a + b)) ** 2, 4 * a * b / (a + b) ** 2
        unreflected = unreflected + passed / (passed + 2 * count * reflected) / 2
    through = np.minimum(unreflected, 1) * np.exp(-count * depth / inside)
    return result(np.where(cosine > _inputs.NOISE, through, 0), cosine, count, depth, n_g)


def incidence_modifier(incidence: ArrayLike, b0: ArrayLike) -> Values:
    """(τα)/(τα)n at an angle of incidence in degrees, by lecture 11's two-piece law.

    It is 1 + b₀(1/cos θ - 1) up to 60°, 2(1 + b₀) cos θ from there to 90°, and 0 beyond.
    ``b0`` is negative: -0.10 for one glass cover and -0.17 for two.

    >>> incidence_modifier([0, 60, 85, 100], -0.1).round(3).tolist()
    [1.0, 0.9, 0.157, 0.0]
    """
    cosine, coefficient = np.cos(radians("incidence", incidence)), checked("b0", b0)
    modifier = _inputs.ratio(modified_cosine(cosine, coefficient), cosine)
    return result(np.clip(modifier, 0, 1), cosine, coefficient)


def daily_tau_alpha(
    mount: Mount,
    latitude: ArrayLike,
    declination: ArrayLike,
    diffuse_fraction: ArrayLike,
    b0: ArrayLike,
) -> Values:
    """A day's (τα)b/(τα)n: the incidence modifier, averaged with the beam as its weight.

    This is lecture 11's I₁ + I₂ + I₃, in closed form for a fixed plane and modes 1, 4 and 5.
    It lies from 0 to 1, and is 0 if no beam arrives.

    >>> from solarnb import Fixed
    >>> round(daily_tau_alpha(Fixed(37.3), 22.3, -23.05, diffuse_fraction=0.3, b0=-0.1), 4)
    0.9619
    """
    day, coefficient = Day(mount, latitude, declination, diffuse_fraction), checked("b0", b0)
    arriving, kept = day.on_aperture(coefficient)
    mean = np.where(day.on_horizontal() > _inputs.NOISE, _inputs.ratio(kept, arriving), 0)
    return result(np.clip(mean, 0, 1), *day.inputs, coefficient)


def effective_beam_angle(ratio: ArrayLike, b0: ArrayLike) -> Values:
    """θ̄b: the one angle of incidence, in degrees, at which the modifier has its daily mean.

    >>> round(effective_beam_angle(0.9, -0.1), 6)
    60.0
    """
    modifier, coefficient = checked("ratio", ratio), checked("b0", b0)
    steep = _inputs.ratio(-coefficient, 1 - modifier - coefficient)
    grazing = _inputs.ratio(modifier, 2 * (1 + coefficient))
    cosine = np.where(modifier == 1, 1, np.where(modifier > 1 + coefficient, steep, grazing))
    return result(np.degrees(np.arccos(np.clip(cosine, 0, 1))), modifier, coefficient)


def effective_sky_angle(slope: ArrayLike) -> Values:
    """The angle of incidence that stands for an isotropic sky, by Brandemuehl and Beckman.

    The fit is for slopes up to 90 degrees.

    >>> round(effective_sky_angle(60), 2)
    56.76
    """
    return result(np.minimum(polyval(checked("slope", slope), [59.7, -0.1388, 0.001497]), 90))


def effective_ground_angle(slope: ArrayLike) -> Values:
    """The same for radiation reflected by the ground.

    >>> round(effective_ground_angle(60), 2)
    64.97
    """
    return result(polyval(checked("slope", slope), [90, -0.5788, 0.002693]))
