"""Chapter 6: its general sentences, its explorers' instructions, and its checks."""

import numpy as np
import pvlib
import pytest
from claims import (
    DAYS,
    MONSOON,
    SITES,
    YEAR,
    by_slope,
    everywhere,
    pvlibs_sun,
    says,
    see,
    yearly,
)
from pytest import approx
from teeth import every_agree_can_fail

import solarnb as sn
from solarnb import Fixed, SingleAxis, mode


@says(6, "collects most in a year is 25° at 22.3° N", "about 1% or less in a sunny climate")
def test_a_monsoon_raises_the_best_slope():
    assert (by_slope(22.3, MONSOON) @ sn.DAYS_IN_MONTH).argmax() == 25
    for site in SITES:
        for clearness in 0.55, MONSOON:
            year = by_slope(site, clearness) @ sn.DAYS_IN_MONTH
            assert year[round(abs(site))] > 0.988 * year.max()


@pytest.mark.parametrize(("file", "percent"), [("723170TYA.CSV", 0.7), ("703165TY.csv", 2.5)])
@says(6, "0.7% at Greensboro", "2.5% at Sand Point", "more at high latitudes with cloudy winters")
def test_what_a_slope_at_the_latitude_costs_in_real_weather(file, percent):
    year = sn.read_weather(f"{pvlib.__path__[0]}/data/{file}")
    sun = pvlibs_sun(year)
    sky = sun.zenith.to_numpy(), sun.azimuth.to_numpy(), year.dni, year.ghi, year.dhi

    def collected(slope):
        parts = pvlib.irradiance.get_total_irradiance(slope, 180, *sky, albedo=0.2)
        return parts["poa_global"].sum()

    best = max(map(collected, range(60)))
    assert 100 * (1 - collected(year.latitude) / best) == approx(percent, abs=0.05)


@says(6, "falls to a minimum, and after that can only rise", "is well below $4\\cos\\delta$")
def test_the_shape_of_a_pair_of_days():
    places, hours = np.arange(91)[:, None], np.arange(-179.95, 180, 0.1)
    for today in 5, 15, 23.45:
        cosines = [sn.cos_zenith(places, way * today, hours) for way in (1, -1)]
        pair = np.maximum(cosines, 0).sum(axis=(0, 2)) * np.radians(0.1)
        falling = np.diff(pair) < 0
        assert falling[0] and np.all(falling[:-1] >= falling[1:]) and pair[-1] < 0.7 * pair[0]
        assert pair[0] == approx(4 * np.cos(np.radians(today)), rel=1e-5)


@everywhere
@says(6, "a flat panel a few percent, and a trough about half of its beam", "at latitude 55°")
def test_a_rotation_limit(site):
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


@says(6, "A slope to the north would lose two points more")
def test_the_plot_if_it_sloped_the_other_way():
    level, north = (yearly(SingleAxis(tilt, -160, 45), 26.5) for tilt in (0, 5))
    assert (level - north) / yearly(mode(5), 26.5) == approx(0.02, abs=0.004)


def test_explorer_6_1():
    assert np.ptp(see("6.1", phi=-41.3, gamma=180, beta=41.3)[1][1]) < 1e-3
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
