"""Ray traces in three dimensions, which share none of the algebra of solarnb.troughs."""

import numpy as np
from independent import sun


def onto_tube(width, focus, radius, length, incidence=0.0, mean=0.0, spread=0.0, count=200_000):
    """The share of reflected rays that cut a cylinder. y runs along the trough and z is up."""
    rng = np.random.default_rng(0)
    x, y = rng.uniform(-0.5, 0.5, (2, count)) * [[width], [length]]
    start = np.array([x, y, x**2 / (4 * focus) - focus])
    normal = np.array([-x / (2 * focus), 0 * x, 1 + 0 * x])
    normal /= np.linalg.norm(normal, axis=0)
    off, slant = np.radians(rng.normal(mean, spread, count)), np.radians(incidence)
    ray = np.array([np.sin(off), np.tan(slant) + 0 * x, -np.cos(off)])
    ray -= 2 * np.sum(ray * normal, axis=0) * normal
    half = start[0] * ray[0] + start[2] * ray[2]
    room = half**2 - (start[0] ** 2 + start[2] ** 2 - radius**2)
    travel = -half - np.sqrt(np.abs(room))
    return np.mean((room > 0) & (travel > 0) & (np.abs(y + travel * ray[1]) < length / 2))


def _towards(zenith, bearing):
    z, b = np.radians([zenith, bearing])
    return np.array([np.sin(z) * np.sin(b), np.sin(z) * np.cos(b), np.cos(z)])


def aimed(tilt, azimuth, limit, when):
    """The sun, the axis and the best of 36,001 normals, as (east, north, up)."""
    ray, rest = _towards(*sun(*when)), _towards(tilt, azimuth + 180)
    axis = _towards(tilt - 90, azimuth + 180)
    turns = np.radians(np.linspace(-limit, limit, 36_001))[:, None]
    normals = rest * np.cos(turns) + np.cross(axis, rest) * np.sin(turns)
    return ray, axis, normals[np.argmax(normals @ ray)]


def off_the_plane(ray, axis, normal):
    """The angle between the normal and the sun's shadow on the cross-section."""
    flat = ray - (ray @ axis) * axis
    return np.degrees(np.arccos(np.clip(flat @ normal / np.linalg.norm(flat), -1, 1)))


def unshaded(ray, axis, normal, spacing):
    """The share of points across a row of unit width from which no other row hides the sun."""
    if ray[2] <= 0 or ray @ normal <= 0:
        return 0
    wide, level = np.cross(axis, normal), np.cross(axis, [0, 0, 1])
    points = np.outer(np.linspace(-0.5, 0.5, 4001), wide)
    hidden = np.zeros(len(points), bool)
    for row in -3, -2, -1, 1, 2, 3:
        centre = row * spacing * level / np.linalg.norm(level)
        travel = (centre - points) @ normal / (ray @ normal)
        hidden |= (travel > 0) & (np.abs((points + np.outer(travel, ray) - centre) @ wide) < 0.5)
    return 1 - hidden.mean()
