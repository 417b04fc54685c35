"""Troughs, against ray traces, pvlib, and NREL's System Advisor Model."""

from pathlib import Path

import numpy as np
import pvlib
import pytest
import rays
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from independent import azimuths, declinations, hour_angles, latitudes, sun
from pytest import approx
from scipy.integrate import quad
from scipy.stats import norm

import solarnb as sn
from solarnb import SingleAxis, mode

few = settings(max_examples=30)
instants = st.tuples(latitudes, declinations, hour_angles)


@pytest.mark.parametrize(
    "ours, traced",
    [
        (sn.trough_intercept([18, 30, 50], 0.4), [0.9987, 0.9679, 0.8303]),
        (sn.trough_intercept(30, 0.4, rim_angle=[70, 120]), [0.9301, 0.9668]),
        (sn.trough_intercept(30, 0.4, misaim=[0.5, 2]), [0.8449, 0.0088]),
        (sn.end_factor([60, 82, 85], 2, 0.6, 6), [0.7867, 0.1469, 0]),
        (sn.misaim(mode(1), 22.3, 23.45, -45), 8.077),
        (sn.misaim(SingleAxis(0, 0, 45), 0, 0, -75), 30),
        (sn.sunlit_fraction(mode(3), 22.3, 0, [-100, -75, -30], 2.5), [0, 0.6016, 1]),
        (sn.sunlit_fraction(mode(2), 40, -23.45, -60, 2.5), 0.3935),
        (sn.sunlit_fraction(mode(1), 22.3, -23.45, -70, 2.5), 0.7804),
        (sn.sunlit_fraction(SingleAxis(0, 0, 45), 0, 0, -75, 2.5), 0.7471),
    ],
)
def test_the_values_of_a_separate_ray_trace(ours, traced):
    assert ours == approx(traced, abs=1e-3)


@few
@given(st.floats(5, 80), st.floats(0.02, 2), st.floats(30, 140), st.floats(-3, 3))
def test_the_intercept_counts_traced_rays(ratio, spread, rim, mean):
    focus = 1 / (4 * np.tan(np.radians(rim / 2)))
    traced = rays.onto_tube(1, focus, 1 / (2 * np.pi * ratio), 1, mean=mean, spread=spread)
    assert sn.trough_intercept(ratio, spread, rim, mean) == approx(traced, abs=0.004)


@given(st.floats(1, 300), st.floats(0.01, 5), st.floats(10, 150), st.floats(0, 5))
def test_the_intercept_is_the_mean_over_the_mirror(ratio, spread, rim, mean):
    def strip(u, t=np.tan(np.radians(rim / 2))):  # noqa: B008
        angle = np.degrees(np.arcsin(min(2 * t / (np.pi * ratio * (1 + (t * u) ** 2)), 1)))
        return norm.cdf(angle, mean, spread) - norm.cdf(-angle, mean, spread)

    assert sn.trough_intercept(ratio, spread, rim, mean) == approx(quad(strip, 0, 1)[0], abs=1e-6)


def test_chapter_6_s_intercept_is_a_lower_bound():
    ratio, spread = np.geomspace(1, 200, 50), np.geomspace(0.05, 3, 20)[:, None]
    bound = sn.intercept_factor(ratio, spread, 2, 1 / np.pi)
    assert np.all(bound <= sn.trough_intercept(ratio, spread) + 1e-7)


@few
@given(st.floats(-88, 88), st.floats(0.5, 8), st.floats(0.2, 3), st.floats(1, 100))
def test_the_end_factor_counts_traced_rays(incidence, width, focus, length):
    traced = rays.onto_tube(width, focus, 1e-4, length, incidence)
    assert sn.end_factor(incidence, width, focus, length) == approx(traced, abs=0.004)


@given(st.floats(0.01, 89), azimuths, st.floats(0, 180), instants, st.floats(1, 5))
def test_misaim_and_shade_match_a_traced_field(tilt, azimuth, limit, when, spacing):
    ray, axis, normal = field = rays.aimed(tilt, azimuth, limit, when)
    assume(abs(ray @ axis) < 0.999 and min(abs(ray[2]), abs(ray @ normal)) > 1e-3)
    mount = SingleAxis(tilt, azimuth, limit)
    assert sn.misaim(mount, *when) == approx(rays.off_the_plane(*field), abs=0.01)
    traced = rays.unshaded(*field, spacing)
    assert sn.sunlit_fraction(mount, *when, spacing) == approx(traced, abs=0.002)


@given(st.floats(-60, 60), declinations, hour_angles)
def test_modes_1_and_4_are_axes_like_any_other(latitude, declination, hour_angle):
    when = latitude, declination, hour_angle
    polar = SingleAxis(abs(latitude), 180 * (latitude < 0))
    assert sn.sunlit_fraction(mode(4), *when, 2) == approx(sn.sunlit_fraction(polar, *when, 2))
    ray, axis, _ = rays.aimed(0, 90, 0, when)
    assume(abs(ray @ axis) < 0.999 and abs(ray[2]) > 1e-3)
    field = ray, axis, rays.aimed(0, 90, 180, (latitude, declination, 0))[2]
    assert sn.misaim(mode(1), *when) == approx(rays.off_the_plane(*field), abs=0.01)
    assume(abs(ray @ field[2]) > 0.05)
    assert sn.sunlit_fraction(mode(1), *when, 2) == approx(rays.unshaded(*field, 2), abs=0.005)


@given(st.sampled_from([2, 3, 4]), instants)
def test_a_free_tracker_has_no_misaim(n, when):
    assert sn.misaim(mode(n), *when) == 0


@pytest.mark.parametrize("tilt, azimuth, limit", [(0, 0, 180), (0, 90, 180), (25, 30, 50)])
def test_the_shade_is_pvlib_s(tilt, azimuth, limit):
    when = np.random.default_rng(0).uniform([-60, -23, -110], [60, 23, 110], (3000, 3)).T
    mount, (zenith, bearing) = SingleAxis(tilt, azimuth, limit), sun(*when)
    turn = pvlib.tracking.singleaxis(zenith, bearing, tilt, azimuth + 180, limit, False)
    shaded = pvlib.shading.shaded_fraction1d(
        zenith, bearing, azimuth + 180, turn["tracker_theta"],
        collector_width=1, pitch=2, axis_tilt=tilt,
    )  # fmt: skip
    # pvlib's rule holds while the sun is above the plane of the axes.
    lit = (zenith < 90) & (sn.cos_incidence(sn.Fixed(tilt, azimuth), *when) > 0)
    assert np.sum(shaded[lit] > 0) > 200
    assert sn.sunlit_fraction(mount, *when, 2)[lit] == approx(1 - shaded[lit], abs=1e-9)


def test_24_hours_of_the_system_advisor_model():
    """From PySAM 7.1.1's physical trough for process heat, which places its sun differently."""
    table = np.loadtxt(
        Path(__file__).parents[1] / "data" / "sam-hours.csv", delimiter=",", skiprows=1
    )
    *when, tilt, azimuth, spacing, cosine, sunlit, modifier = table.T
    mount = SingleAxis(tilt, azimuth)
    assert sn.cos_incidence(mount, *when) == approx(cosine, abs=0.01)
    ours = sn.sunlit_fraction(mount, *when, spacing)
    dark = sunlit == 0  # it counts a row that is over half shaded as dark
    assert ours[~dark] == approx(sunlit[~dark], abs=0.015) and ours[dark] < 0.5
    angle = np.degrees(np.arccos(cosine))
    assert sn.trough_modifier(angle, -0.008, -0.117) == approx(modifier, abs=3e-4)


def test_nothing_is_kept_from_behind_and_nothing_is_gained():
    angles = np.linspace(-180, 180, 721)
    for share in sn.trough_modifier(angles), sn.end_factor(angles, 2, 0.6, 1e4):
        assert share.max() == 1 and share.min() == 0 and not share[np.abs(angles) >= 90].any()
    assert sn.trough_intercept(30, 1e-9, misaim=[0, 180]) == approx([1, 0])
