"""Chapter 4: its general sentences, its explorers' instructions, and its checks."""

import numpy as np
import pytest
from claims import (
    MEAN_DAYS,
    SEASONS,
    by_slope,
    daylight,
    everywhere,
    says,
    see,
    yearly,
)
from pytest import approx
from teeth import every_agree_can_fail

import solarnb as sn
from solarnb import SingleAxis, mode


@everywhere
@says(4, "a few degrees below the latitude", "The optimum is broad", "for the season of the load")
def test_the_best_slope_of_an_even_year(site):
    months = by_slope(site, 0.55)
    year = months @ sn.DAYS_IN_MONTH
    assert 0 <= abs(site) - year.argmax() <= 7 and year[year.argmax() + 5] > 0.99 * year.max()
    assert months.min(axis=1).argmax() >= year.argmax() * 1.5


@pytest.mark.parametrize("site", [22.3, -40, 40, 55])
@says(4, "wants 38° here", "At 40° of latitude and beyond, it is the worst month")
def test_the_worst_month_against_the_winter_half(site):
    months, winter = by_slope(site, 0.55), sn.declination(MEAN_DAYS) * site < 0
    for_worst, for_half = months.min(axis=1).argmax(), months @ (winter * sn.DAYS_IN_MONTH)
    assert (for_worst > for_half.argmax()) == (abs(site) >= 40)
    assert site != 22.3 or (for_worst, for_half.argmax()) == (34, 38)


@says(4, "A faster flow raises it towards $F'$, and no further")
def test_the_heat_removal_factor():
    factors = sn.heat_removal_factor(12, np.geomspace(1, 1e6, 50), 6, 0.9)
    assert np.all(np.diff(factors) > 0) and 0.8999 < factors[-1] < 0.9


@says(4, "The trough pulls ahead as the temperature rises or the sky clears")
def test_a_trough_against_an_evacuated_plate():
    def lead(rise, diffuse):
        trough = sn.useful_heat(800 - 0.9 * diffuse, 0.75, 8, rise, 10)
        return trough - sn.useful_heat(800, 0.75, 2, rise)

    assert lead(100, 240) < 0 < lead(155, 240) < min(lead(200, 240), lead(155, 100))


@everywhere
@says(4, "under twenty minutes", "3.4 hours at a solstice and all day at an equinox")
def test_how_long_a_fixed_trough_holds_its_focus(site):
    def hours(mount):
        when = daylight(site, SEASONS, 10_000)
        return np.mean(sn.misaim(mount, *when) < 2.25, axis=0) * np.ptp(when[2], axis=0) / 15

    assert hours(SingleAxis(0, 0, 0)).max() < 20 / 60
    assert hours(mode(1)) == approx([3.4, 12, 3.4], abs=0.05)


@everywhere
@says(4, "2% to 7% more beam at latitudes up to 55°")
def test_what_mode_2_s_motor_buys(site):
    assert 1.02 < yearly(mode(2), site) / yearly(mode(1), site) < 1.075


@says(4, "turns only 8°, and gains under 0.01")
def test_mode_2_s_middle_hours():
    when = 40, 23.45, np.arange(-45, 46)
    assert np.ptp(sn.orientation(mode(2), *when).slope) == approx(8, abs=0.1)
    assert np.max(sn.cos_incidence(mode(2), *when) - sn.cos_incidence(mode(1), *when)) < 0.01


def test_explorer_4_1():
    assert np.all(np.diff(see("4.1")[0][1], 2) < 0)
    assert 0 < see("4.1", rate=0.005)[-1] < 0.2
    assert see("4.1", T_i=90, G=200)[-2] < 0


def test_explorer_4_2():
    assert see("4.2", varepsilon=0)[-2:] == [0, 0]
    assert see("4.2", varepsilon=2.25)[-1] == approx(4, abs=0.05)


def test_explorer_4_3():
    gaps = [np.diff(see("4.3", omega=hour)[-2:])[0] for hour in (0, 45, 90)]
    assert gaps[0] == approx(0) and gaps == sorted(gaps)
    assert all(np.diff(see("4.3", delta=0, omega=hour)[-2:]) == approx(0) for hour in (-89, 40))
    curve, summit, _, by_arctan, *_ = see("4.3", omega=100)
    assert summit[1][0] == approx(curve[1].max(), abs=1e-4)
    assert by_arctan[1][0] == approx(curve[1].min(), abs=1e-4)


def test_every_agree_can_fail():
    slips = [("np.linspace(-180, 180, 3601)", "np.linspace(0, 180, 3601)")]
    guards = "heat_removal_factor outlet_temperature useful_heat"
    every_agree_can_fail("04-concentrators", slips, guards=guards)
