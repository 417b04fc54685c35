"""Chapter 1: its general sentences, its explorers' instructions, and its checks."""

import numpy as np
from chapters import as_written
from claims import (
    DAYS,
    SEASONS,
    YEAR,
    everywhere,
    says,
    see,
    summer,
)
from pytest import approx
from teeth import every_agree_can_fail

import solarnb as sn
from solarnb import Fixed, facing_equator


@everywhere
@says(1, "faces north like a horizontal surface at $\\phi + \\beta$", "at any slope up to 90°")
def test_a_plane_is_a_horizontal_surface_elsewhere(site):
    slopes = np.arange(0.5, 90)[:, None]
    other = site - np.copysign(slopes, site)
    plane = facing_equator(slopes, site)
    assert sn.cos_incidence(plane, site, SEASONS, 40) == approx(sn.cos_zenith(other, SEASONS, 40))
    rule = np.minimum(sn.sunset_hour_angle(site, SEASONS), sn.sunset_hour_angle(other, SEASONS))
    assert sn.apparent_sunset(plane, site, SEASONS) == approx(rule)


@everywhere
@says(1, "In winter the real sunset comes first, and in summer the plane's own does")
def test_which_sunset_comes_first(site):
    plane = facing_equator(np.arange(0.5, 90), site)
    winter, long_day = -summer(site) / 2, summer(site) / 2
    assert sn.apparent_sunset(plane, site, winter) == approx(sn.sunset_hour_angle(site, winter))
    assert np.all(sn.apparent_sunset(plane, site, long_day) < sn.sunset_hour_angle(site, long_day))


@says(1, "Do not use the rule for a plane that faces the pole")
def test_the_short_rule_fails_facing_the_pole():
    rule = np.degrees(np.arccos(-np.tan(np.radians(-34 - 90)) * np.tan(np.radians(-23.45))))
    assert sn.apparent_sunset(Fixed(90), -34, -23.45) > rule + 50


@says(1, "by as much as 16 minutes", "changes fastest at the equinoxes")
def test_the_year_s_swings():
    assert np.abs(sn.equation_of_time(DAYS)).max() == approx(16, abs=0.5)
    assert abs(YEAR[np.abs(np.diff(YEAR)).argmax()]) < 0.5


@says(1, "stores the whole day's sun, and for that it should face south")
def test_the_morning_s_best_azimuth_is_not_the_day_s():
    turns = np.arange(-60, 61, 10)
    assert turns[sn.daily_tilt_factor(Fixed(45, turns), 22.3, -23.45, 0.3).argmax()] == 0


def test_explorer_1_1():
    assert see("1.1", beta=60, gamma=-45)[-2] > 0.999
    june = see("1.1", delta=23.45)
    assert june[2] == approx(june[0]) and len(june[2][0]) > 190
    # At sunrise, the sun is well behind a south wall.
    assert see("1.1", delta=23.45, omega=-100, beta=90, gamma=0)[-2] < -0.4
    assert len(see("1.1", delta=23.45, phi=67.1)[2][0]) == 361


@says(1, "a plane can have one sunlit period, two, or none")
def test_the_sunlit_periods_are_those_that_a_count_finds():
    """Beyond the polar circles too, where a plane may face the sun all day."""
    periods, hours = as_written("01-sun")["sunlit_periods"], np.arange(-179.995, 180, 0.01)
    cases = np.random.default_rng(1).uniform([-90, -23.45, 0, -180], [90, 23.45, 90, 180], (300, 4))
    for site, today, slope, azimuth in cases:
        facing = sn.cos_incidence(Fixed(slope, azimuth), site, today, hours) > 0
        lit = facing & (sn.cos_zenith(site, today, hours) > 0)
        changes = np.flatnonzero(np.diff(lit, prepend=False, append=False)) / 100 - 180
        assert np.ravel(periods(site, today, slope, azimuth)) == approx(changes, abs=0.01)


def test_every_agree_can_fail():
    guards = (
        "declination equation_of_time hour_angle solar_time solar_azimuth "
        "sunset_hour_angle cos_incidence apparent_sunset"
    )
    every_agree_can_fail("01-sun", guards=guards)
