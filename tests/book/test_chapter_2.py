"""Chapter 2: its general sentences, its explorers' instructions, and its checks."""

import numpy as np
import pvlib
from claims import (
    DAYS,
    MEAN_DAYS,
    SITES,
    YEAR,
    at_latitude,
    everywhere,
    says,
    see,
)
from pytest import approx
from teeth import every_agree_can_fail

import solarnb as sn
from solarnb import Fixed, mode


@says(2, "the Arctic receives more than the equator", "Latitude matters most in winter")
def test_latitude_and_season():
    june, december = sn.extraterrestrial_daily([0, 22.3, 45, 70], [[172], [355]])
    assert june[-1] > june[0] and np.ptp(december) > 3 * np.ptp(june)


@says(2, "Except near the horizon it is about $1/\\cos\\theta_z$", "through an air mass of 2")
def test_air_mass():
    zenith = np.arange(76)
    curved = pvlib.atmosphere.get_relative_airmass(zenith)
    assert curved == approx(1 / np.cos(np.radians(zenith)), rel=0.015)
    assert curved[60] == approx(2, abs=0.01)


@says(2, "less diffuse than a single day of middling clearness")
def test_a_month_is_not_a_day():
    middling = np.linspace(0.4, 0.6, 21), [[70], [95]]
    assert np.all(sn.monthly_diffuse_fraction(*middling) < sn.daily_diffuse_fraction(*middling))


@says(2, "the answers would be 9.9 and 12.4 MJ/m²")
def test_the_short_cut_in_exercise_2_6():
    december = Fixed([30, 90]), 43, -23.05
    assert sn.daily_tilt_factor(*december) == approx([2.345, 2.959], abs=5e-4)
    better = sn.daily_tilt_factor(*december, 2.4 / 5.7)
    assert sn.tilted_radiation(3.3, 2.4, better, [30, 90], 0.7) == approx([9.9, 12.4], abs=0.05)


@everywhere
@says(2, "the two differ by less than 5%", "a tracker that turns to face the rising sun")
def test_when_the_short_cut_will_do(site):
    def excess(mount):
        day = mount, site, YEAR
        return sn.daily_tilt_factor(*day) / sn.daily_tilt_factor(*day, 0.3) - 1

    assert np.abs(excess(at_latitude(site))).max() < 0.05
    assert all(excess(mount).min() > 0.05 for mount in (Fixed(90, 90), mode(3), mode(4), mode(5)))


@everywhere
@says(2, "is close to its average for the month")
def test_the_mean_day(site):
    months = np.split(sn.extraterrestrial_daily(site, DAYS), np.cumsum(sn.DAYS_IN_MONTH)[:-1])
    means = [month.mean() for month in months]
    assert sn.extraterrestrial_daily(site, MEAN_DAYS) == approx(means, rel=0.025)


@says(2, "to about 10% at $D_f = 0.7$", "by 18% for the wall of Table 2.1")
def test_how_far_out_the_short_cut_can_be():
    def excess(*day, diffuse):
        return sn.daily_tilt_factor(*day) / sn.daily_tilt_factor(*day, diffuse) - 1

    worst = max(np.abs(excess(at_latitude(site), site, YEAR, diffuse=0.7)).max() for site in SITES)
    assert worst == approx(0.1, abs=0.015)
    assert excess(Fixed(90, 90), 40, 23.09, diffuse=0.3) == approx(0.18, abs=0.006)


@says(2, "From October to February $\\omega_s$ is below 81.4°")
def test_madison_s_short_days():
    short = sn.sunset_hour_angle(43, sn.declination(MEAN_DAYS)) < 81.4
    assert (np.flatnonzero(short) + 1).tolist() == [1, 2, 10, 11, 12]


def test_explorer_2_1():
    assert see("2.1", omega_s=60)[0][1].max() > 1.3 * see("2.1")[0][1].max()
    assert see("2.1", D_f=0.65)[-1] > 0 > see("2.1", D_f=0.67)[-1]
    assert see("2.1", omega_s=60, D_f=0.73)[-1] > 0 > see("2.1", omega_s=60, D_f=0.75)[-1]
    assert np.all(see("2.1", D_f=0.8)[2][1][[5, -5]] < 0)


def test_every_agree_can_fail():
    slips = [("albedo * measured * (1 - sky)", "albedo * diffuse * (1 - sky)")]
    guards = "extraterrestrial_daily extraterrestrial_normal daily_tilt_factor tilt_factor"
    every_agree_can_fail("02-radiation", slips, guards=guards)
