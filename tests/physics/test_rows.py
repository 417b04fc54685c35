"""Fields of collectors, against pvlib, traced rays and brute force."""

import numpy as np
import pvlib
import pytest
from independent import sun
from pytest import approx

import solarnb as sn
from solarnb import Fixed


def test_values_that_pvlib_gives():
    assert sn.sunlit_fraction(Fixed(30), 47, -23.45, [0, -45], 1.364) == approx(
        [0.5998, 0.4097], abs=1e-4
    )
    assert sn.sunlit_fraction(Fixed(40, 150), -34, 23.45, 50, 1.5) == approx(0.5012, abs=1e-4)
    assert sn.sky_view([30, 60], [1.364, 2]) == approx([0.8292, 0.6340], abs=1e-4)


def test_the_shade_of_fixed_rows_is_pvlib_s():
    low, high = [-89, -23, -180, 0, -180, 1], [89, 23, 180, 90, 180, 4]
    *when, slope, azimuth, spacing = np.random.default_rng(0).uniform(low, high, (4000, 6)).T
    plane, (zenith, bearing) = Fixed(slope, azimuth), sun(*when)
    shaded = pvlib.shading.shaded_fraction1d(
        zenith, bearing, azimuth + 90, slope, collector_width=1, pitch=spacing
    )
    lit = (zenith < 90) & (sn.cos_incidence(plane, *when) > 0)
    assert np.sum(shaded[lit] > 0) > 200
    assert sn.sunlit_fraction(plane, *when, spacing) == approx(lit * (1 - shaded), abs=1e-6)


def test_the_view_of_the_sky_is_pvlib_s():
    for slope, spacing in np.random.default_rng(0).uniform([0, 1], [180, 6], (50, 2)):
        theirs = pvlib.bifacial.utils.vf_row_sky_2d_integ(slope, 1 / spacing)
        assert sn.sky_view(slope, spacing) == approx(theirs, abs=1e-9)


def test_the_ends_of_the_ranges():
    assert sn.sky_view([0, 180, 60], [1, 1, 1e300]) == approx([1, 0, 0.75])
    assert sn.sunlit_fraction(Fixed([0, 180]), 40, 0, 80, 1) == approx([1, 0])
    assert sn.sunlit_fraction(Fixed(90), [90, -90], 0, 0, 2).tolist() == [0, 0]
    assert sn.polar_sunlit_fraction([0, 90], [0, -5], 0, 1, 1, 5, 12) == approx([1, 0])


def traced_polar(latitude, declination, hour_angle, spacing, lengthwise, reach):
    """Rays from 900 points of a unit 1 wide and 2.4 long, in (west, south, up)."""
    p, d, w = np.radians([latitude, declination, hour_angle])
    pole, noon = np.array([0, -np.cos(p), np.sin(p)]), np.array([0, np.sin(p), np.cos(p)])
    normal = np.cos(w) * noon + np.sin(w) * np.array([1, 0, 0])
    ray, side = np.cos(d) * normal + np.sin(d) * pole, np.cross(pole, normal)
    place = (np.arange(900)[:, None] + 0.5) / 900
    points = (place - 0.5) * 2.4 * pole + (place * 557 % 1 - 0.5) * side
    i, j = np.mgrid[-reach : reach + 1, -reach : reach + 1].reshape(2, -1)
    offset = np.c_[i * spacing, j * lengthwise * 2.4, 0 * i][:, None] - points
    travel = offset @ normal / (ray @ normal)
    hit = travel[..., None] * ray - offset
    blocked = (travel > 1e-9) & (np.abs(hit @ pole) < 1.2) & (np.abs(hit @ side) < 0.5)
    return (ray[2] > 0) * np.mean(~blocked.any(axis=0))


def test_polar_units_against_traced_rays_in_a_wider_field():
    cases = np.random.default_rng(1).uniform([-65, -23, -100, 1, 1], [65, 23, 100, 3, 2], (60, 5))
    traced = np.array([traced_polar(*case, reach=14) for case in cases])
    assert np.sum((traced > 0) & (traced < 0.95)) > 20
    assert sn.polar_sunlit_fraction(*cases.T, 5, 12) == approx(traced, abs=0.015)


@pytest.mark.parametrize("seed", range(10))
def test_no_area_saves_more_than_the_best(seed):
    rng = np.random.default_rng(seed)
    heat, load = np.maximum(rng.uniform([[-2], [-300]], [[7], [900]], (2, 40)), 0)
    cost, price = rng.uniform(0, 12), 0.1

    def saving(area):
        return price * np.minimum(np.outer(area, heat), load).sum(axis=1) - cost * area

    best = sn.best_area(heat, load, cost, price)
    assert saving(best) >= saving(np.r_[0, np.geomspace(0.1, 1e6, 5000)]).max() - 1e-9
    assert sn.best_area(heat, 1e6 * load, cost, price) == approx(1e6 * best)


def test_the_best_area_broadcasts_and_may_be_nothing():
    assert sn.best_area([6, 4, 2], 12, [0, 1, 5, 11, 12, np.nan]) == approx(
        [6, 6, 3, 2, 0, np.nan], nan_ok=True
    )
    assert sn.best_area([[6, 0], [0, 0]], 12, 1).tolist() == [2, 0]
    assert sn.best_area([6, 4], 12, cost=0, price=0) == 0 == sn.best_area([], 12, 1)
