from functools import partial

import numpy as np
import pytest
from hypothesis import example, given
from hypothesis import strategies as st
from independent import (
    axes,
    day_sums,
    declinations,
    fractions,
    hour_angles,
    latitudes,
    mounts,
    on_plane,
    on_tracker,
    planes,
)
from pytest import approx
from scipy.integrate import quad

import solarnb as sn
from solarnb import Fixed, SingleAxis, mode

b0s = st.floats(-1, 0)


def assert_matches_sums(mount, cosine, latitude, delta, diffuse, b0):
    flat, arriving, kept = day_sums(cosine, latitude, delta, diffuse, b0)
    ours = sn.daily_tau_alpha(mount, latitude, delta, diffuse, b0)
    factor = sn.daily_tilt_factor(mount, latitude, delta, diffuse)
    # Multiplied out, so that a day with almost no beam does not magnify the sum's own error.
    if flat > 1e-12:
        assert ours * arriving == approx(kept, abs=1e-7)
        assert factor * flat == approx(arriving, abs=1e-7)
    else:
        assert 0 <= ours <= 1


@given(planes, latitudes, declinations, fractions, b0s)
@example(Fixed(90, 180), 40, 23.45, 0.3, -0.1).via("two sunlit spells")
@example(Fixed(90, 0), 10, 23.45, 0.3, -0.1).via("never lit")
@example(Fixed(0, 0), 55, -23.05, 0.5, -0.1).via("above 60 degrees all day")
@example(Fixed(70, 150), 80, 20, 0.2, -0.17).via("polar day")
@example(Fixed(90, 90), 40, 23.09, 0.97, -0.17).via("overcast")
def test_a_plane_matches_quadrature(plane, latitude, delta, diffuse, b0):
    cosine = partial(on_plane, plane.slope, plane.azimuth)
    assert_matches_sums(plane, cosine, latitude, delta, diffuse, b0)


@given(axes, latitudes, declinations, fractions, b0s)
def test_a_tracker_matches_quadrature(axis, latitude, delta, diffuse, b0):
    cosine = partial(on_tracker, axis.tilt, axis.azimuth, axis.limit)
    assert_matches_sums(axis, cosine, latitude, delta, diffuse, b0)


@given(mounts, latitudes, declinations, fractions, b0s)
def test_daily_values_stay_in_range(mount, latitude, delta, diffuse, b0):
    assert 0 <= sn.daily_tau_alpha(mount, latitude, delta, diffuse, b0) <= 1
    best = sn.daily_tilt_factor(mode(5), latitude, delta, diffuse)
    assert 0 <= sn.daily_tilt_factor(mount, latitude, delta, diffuse) <= best * (1 + 1e-6)


@given(mounts, latitudes, declinations, hour_angles)
def test_no_beam_arrives_after_the_apparent_sunset(mount, latitude, delta, omega):
    last = sn.apparent_sunset(mount, latitude, delta)

    def lit(angle):
        when = latitude, delta, angle
        return min(sn.cos_incidence(mount, *when), sn.cos_zenith(*when))

    assert omega <= last + 1e-4 or lit(omega) < 1e-7
    assert last == 0 or lit(last - 1e-9) > -1e-7


def test_apparent_sunsets_of_lecture_20():
    sunset = sn.sunset_hour_angle(40, 23.45)
    first = np.degrees(np.arccos(-(np.tan(np.radians(23.45)) ** 2)))
    ours = [sn.apparent_sunset(mode(n), 40, 23.45) for n in range(1, 6)]
    assert ours == approx([first, *[sunset] * 4])
    assert sn.apparent_sunset(mode(2, lecture_sunset=True), 40, 23.45) == approx(90)


@pytest.mark.parametrize("latitude, dropped", [(22.3, 0.060), (40, 0.125)])
def test_what_the_lecture_s_sunset_drops(latitude, dropped):
    short = sn.daily_tilt_factor(mode(2, lecture_sunset=True), latitude, 23.45)
    assert 1 - short / sn.daily_tilt_factor(mode(2), latitude, 23.45) == approx(dropped, abs=5e-4)


@pytest.mark.parametrize("mount", [Fixed(50, 30), mode(3), SingleAxis(20, 15, 45)], ids=repr)
def test_an_array_gives_what_its_members_give(mount):
    latitude, delta = np.array([-80, 0, 40.0])[:, None, None], np.array([-23.0, 11])[:, None]
    b0 = np.array([-0.1, -0.17, -0.5])
    one_by_one = np.vectorize(lambda *each: sn.daily_tau_alpha(mount, *each))
    for arguments in (latitude, delta, 0.3, b0), (40, 11, [0.1, 0.9], b0[:, None]):
        assert sn.daily_tau_alpha(mount, *arguments) == approx(one_by_one(*arguments), abs=1e-12)


@pytest.mark.parametrize("latitude, delta", [(0, 0), (43, -20), (-60, -23), (80, 20)])
def test_hourly_shares_add_up_to_the_day(latitude, delta):
    def day(share):
        end = sn.sunset_hour_angle(latitude, delta)
        return quad(partial(share, latitude, delta), -end, end)[0] / 15

    assert day(sn.hourly_diffuse_ratio) == approx(1)
    assert latitude == 80 or 0.97 < day(sn.hourly_total_ratio) < 1.03


def test_the_daily_diffuse_fraction_is_capped():
    fractions = sn.daily_diffuse_fraction([0.05, 0.8, 0.8], [90, 90, 70])
    assert list(fractions) == [1, 0.175, 0.143]


@given(st.floats(1, 89), st.floats(-0.9, -0.01))
def test_the_effective_angle_inverts_the_modifier(angle, b0):
    assert sn.effective_beam_angle(sn.incidence_modifier(angle, b0), b0) == approx(angle, abs=1e-6)
