"""Chapter 5: its general sentences, its explorers' instructions, and its checks."""

import numpy as np
import pytest
from chapters import run
from claims import (
    SEASONS,
    SITES,
    YEAR,
    daylight,
    everywhere,
    says,
    see,
    summer,
    yearly,
)
from pytest import approx
from teeth import every_agree_can_fail

import solarnb as sn
from solarnb import mode


@everywhere
@says(5, "The worst moment is a winter noon", "within 9% of the two-axis tracker's beam")
def test_the_worst_moments(site):
    when = daylight(site, YEAR)
    worst = sn.cos_incidence(mode(3), site, -summer(site), 0)
    assert sn.cos_incidence(mode(3), *when).min() == approx(worst, abs=1e-4)
    assert sn.cos_incidence(mode(4), *when).min() > 0.91


@everywhere
@says(5, "only mode 1 can lose the sun before sunset, and only mode 1 loses the focus")
def test_only_mode_1_loses_the_sun(site):
    sunset = sn.sunset_hour_angle(site, YEAR)
    assert all(sn.apparent_sunset(mode(n), site, YEAR) == approx(sunset) for n in (2, 3, 4, 5))
    early = sn.apparent_sunset(mode(1), site, YEAR) < sunset - 1e-6
    assert early.any() == (site != 0) and np.all(YEAR[early] * site > 0)
    loses = [sn.misaim(mode(n), *daylight(site, YEAR)).max() > 0 for n in (1, 2, 3, 4)]
    assert loses == [True, False, False, False]


@pytest.mark.parametrize("site", [*SITES, 17, 19])
@says(5, "north-south gets more beam over the year and in summer", "beyond about 18° of latitude")
def test_the_horizontal_axes(site):
    def lead(today):
        two, three = (sn.daily_tilt_factor(mode(n), site, today, 0.3) for n in (2, 3))
        return three - two

    assert yearly(mode(3), site) > yearly(mode(2), site) and lead(summer(site)) > 0
    assert (lead(-summer(site)) < 0) == (abs(site) > 18)


@everywhere
@says(5, "The atmosphere takes most from modes 3, 4 and 5")
def test_whom_the_atmosphere_costs_most(site):
    days = [(mode(n), site, SEASONS) for n in range(1, 6)]
    left = np.array([sn.daily_tilt_factor(*day, 0.3) / sn.daily_tilt_factor(*day) for day in days])
    assert np.all(left[2:].max(axis=0) < left[:2].min(axis=0))


@says(5, "about 0.6°, and those from its centre at 1.2°", "the diffuse fraction of 0.34")
def test_the_model_year_s_trough():
    caught = sn.trough_intercept(30, 1e-6, 90, [0.6, 0.62, 1.2, 1.22])
    assert caught[0] == approx(1) and 0 < caught[2] < caught[1] < 1 and caught[3] == 0
    assert sn.monthly_diffuse_fraction(0.6, 90) == approx(0.34, abs=0.005)


@says(5, "left out are 3.6% and 8.2%")
def test_what_the_lecture_s_sunset_leaves_out_of_a_real_beam():
    when = daylight(np.array([22.3, 40]), 23.45, 20_000)
    beam = sn.hourly_total_ratio(*when) - 0.3 * sn.hourly_diffuse_ratio(*when)
    beam *= sn.tilt_factor(mode(2), *when)
    late = np.average(np.abs(when[2]) > 90, axis=0, weights=beam)
    assert late == approx([0.036, 0.082], abs=0.0005)


@says(5, "Multiply those seven values by 1, 4, 2, 4, 2, 4 and 1")
@everywhere
def test_simpson_s_rule_will_do_for_mode_3(site):
    hours = np.linspace(0, 1 - 1e-9, 7)[:, None] * sn.sunset_hour_angle(site, SEASONS)
    rule = np.array([1, 4, 2, 4, 2, 4, 1]) @ sn.cos_incidence(mode(3), site, SEASONS, hours) / 18
    assert rule == approx(sn.cos_incidence(mode(3), *daylight(site, SEASONS)).mean(0), rel=0.001)


@pytest.mark.parametrize("site, said", [(63.4, "is down at 8:00"), (70, "does not rise")])
def test_no_cosine_is_printed_for_a_sun_that_is_down(site, said, capsys, no_pictures):
    run("05-tracking", LATITUDE=site)
    assert f"December: the sun {said}" in capsys.readouterr().out


def test_explorer_5_1():
    day = {n: [see("5.1", mode=n, omega=w)[-1] for w in (-70, -30, 0, 30)] for n in (2, 3, 4, 5)}
    assert day[2][2] == approx(1) and np.argmin(day[3]) == 2
    assert np.ptp(day[4]) == 0 and day[5] == [1] * 4
    at_noon = [see("5.1", mode=n, omega=0)[-2] for n in range(1, 6)]
    assert at_noon == approx([0, 0, 22.3 + 23.45, 23.45, 0], abs=1e-4)


def test_explorer_5_2():
    _, two, three, *_ = see("5.2")
    assert two[0][two[1].argmax()] == approx(0) == three[0][three[1].argmin()]
    north = see("5.2", phi=50)
    assert north[2][1].min() < 0.3 and north[1][1].max() == approx(1)
    assert len(north[1][0]) < len(two[0])
    assert see("5.2", phi=0)[2] == approx(see("5.2", phi=0)[3])
    *_, (_, horizontal), (_, polar), _ = see("5.2", delta=23.45)
    assert horizontal.argmin() in (0, len(horizontal) - 1) and np.mean(horizontal > polar) > 0.9


@says(5, "is negative the sun is down")
@says(4, "is negative the sun is down")
def test_the_read_outs_tell_night_from_day():
    for explorer in "5.1", "4.3":
        for hour in 70, 90:
            shown = see(explorer, delta=-23.45, omega=hour)[-3]
            assert shown == approx(sn.cos_zenith(22.3, -23.45, hour)) and (shown < 0) == (hour > 80)


def test_every_agree_can_fail():
    every_agree_can_fail("05-tracking")
