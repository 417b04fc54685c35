"""Chapter 6: its general sentences, its explorers' instructions, and its checks."""

import numpy as np
from claims import (
    DAYS,
    SITES,
    YEAR,
    by_slope,
    everywhere,
    says,
    see,
    yearly,
)
from pytest import approx
from teeth import every_agree_can_fail

import solarnb as sn
from solarnb import Fixed, SingleAxis, mode


@says(6, "chapter 4's search gives 25° at 22.3° N", "the rule seldom costs much over 1%")
def test_a_monsoon_raises_the_best_slope():
    monsoon = np.where(np.isin(np.arange(1, 13), [6, 7, 8, 9]), 0.4, 0.65)
    assert (by_slope(22.3, monsoon) @ sn.DAYS_IN_MONTH).argmax() == 25
    for site in SITES:
        for clearness in 0.55, monsoon:
            year = by_slope(site, clearness) @ sn.DAYS_IN_MONTH
            assert year[round(abs(site))] > 0.988 * year.max()


@everywhere
@says(6, "a flat panel a few percent, and a trough about half of its beam", "at latitude 55°")
def test_a_limit_on_the_turn(site):
    stopped, free = SingleAxis(0, 0, 45), yearly(mode(3), site)
    assert 0.93 < yearly(stopped, site) / free < 0.98
    kept = yearly(stopped, site, lambda *when: sn.misaim(stopped, *when) < 1) / free
    assert 0.33 < kept < 0.4 if site == 55 else 0.4 < kept < 0.65


@everywhere
@says(6, "the best slope shifts towards summer's", "No other azimuth can do better")
def test_the_horizon_lowers_the_best_slope(site):
    slopes, turns = np.arange(60)[:, None, None], np.array([-20, 0, 20])[:, None]
    planes = Fixed(slopes, turns if site >= 0 else turns - np.copysign(180, turns))
    level = sn.extraterrestrial_daily(site, DAYS) / sn.extraterrestrial_normal(DAYS)
    total = sn.daily_tilt_factor(planes, site, YEAR) @ level
    assert total[:, 1].max() == approx(total.max())
    assert 0.9 * abs(site) <= total[:, 1].argmax() <= abs(site)


def test_explorer_6_1():
    limited, free, _ = see("6.1", gamma=0, beta=22.3)
    assert np.ptp(free[1]) < 1e-4
    assert 0 < np.interp(55, limited[0], free[1] - limited[1]) < 0.02
    hours, cosine = see("6.1", beta=0, gamma=20)[1]
    assert abs(hours[cosine.argmin()]) > 30


def test_explorer_6_2():
    def flanks(**moved):
        ratios, efficiency = see("6.2", **moved)[0]
        return ratios[efficiency > 0.4][[0, -1]]

    assert flanks(T_r=1000)[0] > flanks()[0] and flanks(sigma_e=0.6)[1] < flanks()[1]
    assert see("6.2", T_r=1200, sigma_e=1)[0][1].max() < 0.02
    assert see("6.2", sigma_e=0.2)[0][1].max() > see("6.2")[0][1].max()


def test_every_agree_can_fail():
    slips = [
        ("sp.sqrt(k / C))", "k / sp.sqrt(C))"),
        ("ours = float(best_C.subs(design))", "ours = float(scale.subs(design))"),
    ]
    guards = "max_concentration intercept_factor best_concentration"
    every_agree_can_fail("06-any-axis", slips, guards=guards)
