import numpy as np
import pvlib
import pytest
from hypothesis import given
from independent import declinations, hour_angles, latitudes, mounts, on_plane, on_tracker, sun
from pytest import approx

import solarnb as sn
from solarnb import Fixed, SingleAxis, cos_incidence, mode

instants = given(mounts, latitudes, declinations, hour_angles)


def daylight(latitude, seed=0):
    rng = np.random.default_rng(seed)
    delta, omega = rng.uniform(-23.45, 23.45, 2000), rng.uniform(-180, 180, 2000)
    up = sun(latitude, delta, omega)[0] < 90
    return latitude, delta[up], omega[up]


def test_the_sun_is_where_pvlib_puts_it():
    rng = np.random.default_rng(0)
    when = rng.uniform(-89, 89, 2000), rng.uniform(-23, 23, 2000), rng.uniform(-180, 180, 2000)
    phi, delta, omega = np.radians(when)
    zenith = pvlib.solarposition.solar_zenith_analytical(phi, omega, delta)
    bearing = pvlib.solarposition.solar_azimuth_analytical(phi, omega, delta, zenith)
    assert sn.cos_zenith(*when) == approx(np.cos(zenith), abs=1e-12)
    assert sn.solar_azimuth(*when) + 180 == approx(np.degrees(bearing), abs=0.01)


def test_the_calendar_formulas_are_pvlibs():
    days, theirs = np.arange(1, 366), pvlib.solarposition
    assert sn.declination(days) == approx(np.degrees(theirs.declination_cooper69(days)))
    assert sn.declination(days, "spencer") == approx(np.degrees(theirs.declination_spencer71(days)))
    assert sn.equation_of_time(days) == approx(theirs.equation_of_time_spencer71(days))


@pytest.mark.parametrize("latitude", [-90, -71, -34, -8, 0, 22.3, 45, 66.55, 90])
def test_every_mount_matches_pvlib(latitude):
    when, rng = daylight(latitude), np.random.default_rng(2)
    where = sun(*when)
    cases = [
        (mode(1), on_plane(latitude - when[1], 0, *where)),
        (mode(2), on_tracker(0, 90, 180, *where)),
        (mode(3), on_tracker(0, 0, 180, *where)),
        (mode(4), on_tracker(abs(latitude), 180 * (latitude < 0), 180, *where)),
        (mode(5), on_plane(where[0], where[1] - 180, *where)),
    ]
    for slope, azimuth, limit in rng.uniform([0, -180, 0], [180, 180, 180], (12, 3)):
        cases.append((Fixed(slope, azimuth), on_plane(slope, azimuth, *where)))
        for axis in (slope / 2, azimuth, limit), (slope / 2, azimuth, 180):
            cases.append((SingleAxis(*axis), on_tracker(*axis, *where)))
    for mount, theirs in cases:
        np.testing.assert_allclose(cos_incidence(mount, *when), theirs, atol=1e-9, rtol=0)


@instants
def test_two_axes_beat_any_mount(mount, latitude, delta, omega):
    when = latitude, delta, omega
    assert -1 <= cos_incidence(mount, *when) <= cos_incidence(mode(5), *when) == 1


@given(latitudes, declinations, hour_angles)
def test_mode_2_beats_mode_1(latitude, delta, omega):
    when = latitude, delta, omega
    assert cos_incidence(mode(2), *when) >= cos_incidence(mode(1), *when) - 1e-12


@instants
def test_the_hemispheres_mirror_each_other(mount, latitude, delta, omega):
    twin = mount
    if isinstance(mount, Fixed | SingleAxis):
        twin = type(mount)(**vars(mount) | {"azimuth": (360 - mount.azimuth) % 360 - 180})
    north = cos_incidence(mount, latitude, delta, omega)
    assert cos_incidence(twin, -latitude, -delta, omega) == approx(north, abs=1e-9)


@instants
def test_orientation_fed_to_fixed_gives_the_same_cosine(mount, latitude, delta, omega):
    when = latitude, delta, omega
    frozen = Fixed(*sn.orientation(mount, *when))
    assert cos_incidence(frozen, *when) == approx(cos_incidence(mount, *when), abs=1e-9)


def test_mode_2_keeps_facing_the_sun_past_six_o_clock():
    assert cos_incidence(mode(2), 40, 23.45, 100) == approx(0.429, abs=0.0005)
    assert sn.orientation(mode(2), 40, 23.45, 100).azimuth == 180


def test_a_mount_keeps_its_own_copy_of_an_array():
    slopes = np.array([10.0, 20.0])
    mount = Fixed(slopes)
    slopes[:] = 90
    assert list(mount.slope) == [10, 20]
