"""Chapter 7: its general sentences, its explorers' instructions, and its checks."""

import numpy as np
from claims import (
    everywhere,
    losses,
    says,
    see,
    yearly,
)
from pytest import approx
from teeth import every_agree_can_fail

import solarnb as sn
from solarnb import mode


@says(7, "worse in winter at every northern latitude, and at all his hours")
def test_winter_on_a_north_south_axis():
    site, today, hour = np.ix_(np.arange(1, 90), np.arange(1, 24), np.arange(61))
    winter, other = (sn.cos_incidence(mode(3), site, way * today, hour) for way in (-1, 1))
    assert np.all(winter < other)


@everywhere
@says(7, "the best of the three everywhere but the equator", "little left to add: about 4%")
def test_the_polar_aperture_gets_most(site):
    two, three, polar, both = (yearly(mode(n), site) for n in range(2, 6))
    assert polar > two and (polar > three if site else polar == approx(three))
    assert both / polar == approx(1.04, abs=0.005)


@everywhere
@says(7, "The reflection loss favours the polar mount", "The end loss favours the horizontal row")
def test_the_losses_act_in_opposite_directions(site):
    level, polar = losses(3, site), losses(4, site)
    assert level[0] >= polar[0] - 1e-9 and level[1] < polar[1]
    assert min(polar[1:]) > 0.014


@says(7, "the north-south axis looks the steadier of the two until winter is counted")
def test_half_a_year_reverses_a_comparison_at_20_degrees():
    summer, year = np.linspace(0, 23.5, 48), np.linspace(-23.5, 23.5, 95)
    for days, steadier in (summer, 3), (year, 4):
        assert min(3, 4, key=lambda n: np.ptp(sn.cos_incidence(mode(n), 20, days, 0))) == steadier


@says(7, "varies by 0.405 and the east-west axis by 0.500")
def test_the_variation_over_season_and_hour_together():
    when = 30, np.linspace(-23.5, 23.5, 95)[:, None], np.arange(61)
    ranges = [np.ptp(sn.cos_incidence(mode(n), *when)) for n in (3, 2)]
    assert ranges == approx([0.405, 0.5], abs=0.0005)


def test_explorer_7_1():
    _, (today, level), (_, polar), winter = see("7.1")
    assert abs(level[today > 0].mean() - polar[today > 0].mean()) < 0.04 and winter < 0.6
    _, (_, level), (_, polar), winter = see("7.1", phi=13)
    assert winter > 0.8 and np.ptp(level[today > 0]) < np.ptp(polar) < np.ptp(level)
    east_west, *others, _ = see("7.1", phi=13, omega=60)
    assert east_west[1].max() < min(curve[1].min() for curve in others) - 0.2


def test_every_agree_can_fail():
    slips = [("np.arange(48) / 2", "np.arange(-47, 48) / 2")]
    every_agree_can_fail("07-thomas", slips)
