"""Chapter 3: its general sentences, its explorers' instructions, and its checks."""

import numpy as np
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
from teeth import every_agree_can_fail

import solarnb as sn
from solarnb import Fixed, facing_equator


@everywhere
@says(3, "keeps 92% to 98%", "A wall can keep far less", "best hours are the flanks, it falls")
def test_what_a_cover_keeps(site):
    def kept(mount, diffuse=0.3):
        return sn.daily_tau_alpha(mount, site, YEAR, diffuse, -0.1)

    assert kept(at_latitude(site)).min() > 0.92 and kept(at_latitude(site)).max() < 0.98
    assert kept(facing_equator(90, site)).min() < 0.75
    assert np.all(kept(at_latitude(site), 0.7) > kept(at_latitude(site), 0.1))
    assert np.all(kept(Fixed(90, 90), 0.7) < kept(Fixed(90, 90), 0.1))


def mean_day_errors(mount, site):
    clearness = np.random.default_rng(1).uniform(0.25, 0.72, 365)
    total = clearness * sn.extraterrestrial_daily(site, DAYS)
    diffuse = sn.daily_diffuse_fraction(clearness, sn.sunset_hour_angle(site, YEAR))
    beam = total * (1 - diffuse) * sn.daily_tilt_factor(mount, site, YEAR, diffuse)
    kept = beam * sn.daily_tau_alpha(mount, site, YEAR, diffuse, -0.1)
    sums = np.add.reduceat(
        [total, total * diffuse, beam, kept], np.cumsum([0, *sn.DAYS_IN_MONTH[:-1]]), 1
    )
    short = sn.daily_tau_alpha(mount, site, sn.declination(MEAN_DAYS), sums[1] / sums[0], -0.1)
    lit = sums[2] > 1
    return np.abs(short[lit] * sums[2, lit] / sums[3, lit] - 1)


@says(3, "the mean day serves for the month", "such as a tropical wall in spring")
def test_the_mean_day_s_ratio():
    assert all(mean_day_errors(at_latitude(site), site).max() < 0.005 for site in SITES)
    assert mean_day_errors(Fixed(90), 13).max() > 0.2


def test_explorer_3_1():
    (hours, arrives), (_, kept), ratio = see("3.1")
    assert abs(hours[np.argmax(arrives - kept)]) > 60
    assert see("3.1", D_f=0.7)[-1] > ratio
    assert see("3.1", beta=90, gamma=90, D_f=0.7)[-1] < see("3.1", beta=90, gamma=90)[-1]
    assert 0.1 < see("3.1", beta=90, delta=10)[-1] < 0.5
    assert not see("3.1", beta=90, delta=23.45)[0][1].any()


def test_explorer_3_2():
    assert np.ptp(see("3.2")[0][1]) < 0.025
    assert see("3.2", beta=90)[0][1][-1] < 0.1
    assert all(see("3.2", beta=90, gamma=side)[0][1].min() > 0.85 for side in (-90, 90))


def test_every_agree_can_fail():
    slips = [
        ("+ B * C * weighted(2 * sin(omega) * cos(omega)),", "+ 0,"),
        ("weights=cosine * np.cos(eta)", "weights=cosine"),
        ("effective_angle(90 - slope, 90)", "effective_angle(slope - 10, 90)"),
    ]
    guards = "incidence_modifier daily_tau_alpha"
    every_agree_can_fail("03-tau-alpha", slips, guards=guards)
