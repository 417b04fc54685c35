"""Chapter 4: its general sentences, its explorers' instructions, and its checks."""

import re

import numpy as np
import pytest
from chapters import as_written
from claims import (
    MEAN_DAYS,
    MONSOON,
    SEASONS,
    by_slope,
    daylight,
    everywhere,
    says,
    see,
    yearly,
)
from pytest import approx
from teeth import every_agree_can_fail, working

import solarnb as sn
from solarnb import SingleAxis, mode


@everywhere
@says(4, "a few degrees below the latitude", "The optimum is broad", "for the season of the load")
def test_the_best_slope_of_an_even_year(site):
    months = by_slope(site, 0.55)
    year = months @ sn.DAYS_IN_MONTH
    assert 0 <= abs(site) - year.argmax() <= 7 and year[year.argmax() + 5] > 0.99 * year.max()
    assert months.min(axis=1).argmax() >= year.argmax() * 1.5


@says(4, "best served by 38°, and December alone by 49°", "beyond 34° June becomes the lowest")
def test_the_slope_for_a_winter_for_december_and_for_the_lowest_month():
    months, winter = by_slope(22.3, 0.55), sn.declination(MEAN_DAYS) < 0
    assert (months @ (winter * sn.DAYS_IN_MONTH)).argmax() == 38 and months[:, 11].argmax() == 49
    assert months.min(axis=1).argmax() == 34
    assert (months[33].argmin(), months[35].argmin()) == (11, 5)


@pytest.mark.parametrize("site", [-70, -34, 0, 13, 70])
def test_no_best_slope_is_the_edge_of_the_search(site, capsys):
    cells, names = working("04-concentrators"), {}
    exec(cells[0], names)
    exec(next(cell for cell in cells if "slopes = " in cell), names | {"LATITUDE": site})
    found = [int(one) for one in re.findall(r"(-?\d+)°", capsys.readouterr().out)]
    assert len(found) == 11 and -45 < min(found) < max(found) < 120


@says(4, "is a straight line", "has the intercept $F_R(\\tau\\alpha)$ and the slope $-F_RU_L$")
def test_the_efficiency_curve():
    inlet, sun = np.random.default_rng(4).uniform([25, 300], [95, 1000], (50, 2)).T
    water, rate = inlet.copy(), 0.02 * 4186
    for _ in range(2000):  # along 2 m² of plate, by the local gain alone
        water += 0.9 * (0.8 * sun - 6 * (water - 25)) * 0.001 / rate
    line = np.polyfit((inlet - 25) / sun, rate * (water - inlet) / (2 * sun), 1)
    assert line == approx(sn.heat_removal_factor(2, rate, 6, 0.9) * np.array([-6, 0.8]), rel=1e-4)


@says(4, "or 67 times the power")
def test_the_pumping_power_when_only_the_series_flow_is_turbulent():
    """Hagen and Poiseuille's pressure gradient, against Darcy's with Blasius's factor."""
    slow, fast = np.array([0.02, 0.12]) / 8 / (1000 * np.pi * 0.005**2)
    laminar = 32 * 0.0007 * slow / 0.01**2
    turbulent = 0.316 * (1000 * fast * 0.01 / 0.0007) ** -0.25 * 1000 * fast**2 / (2 * 0.01)
    assert 6 * turbulent / laminar == approx(67, abs=0.5)


@says(4, "about a tenth above a sum made minute by minute")
def test_the_day_s_heat_of_example_4_2_is_high():
    plane, when = sn.Fixed(35), (26.5, -13.0, np.arange(-89.875, 90, 0.25))
    r_t, r_d = sn.hourly_total_ratio(*when), sn.hourly_diffuse_ratio(*when)
    total, diffuse = 17.5 * r_t / r_t.sum(), 5.44 * r_d / r_d.sum()  # each adds up to its day
    kept = sn.incidence_modifier(np.degrees(np.arccos(sn.cos_incidence(plane, *when))), -0.1)
    beam = (total - diffuse) * sn.tilt_factor(plane, *when) * kept
    S = 0.82 * (beam + diffuse * 0.910 * 0.918 + 0.2 * total * 0.090 * 0.525)
    assert S.sum() == approx(16.79, abs=0.05)
    assert 524 / (50 * 0.84 * (S[np.abs(when[2]) < 60].sum() - 4.32)) == approx(1.1, abs=0.02)


@says(4, "A faster flow raises it towards $F'$, and no further")
def test_the_heat_removal_factor():
    factors = sn.heat_removal_factor(12, np.geomspace(1, 1e6, 50), 6, 0.9)
    assert np.all(np.diff(factors) > 0) and 0.8999 < factors[-1] < 0.9


@says(4, "pulls ahead as the temperature rises or the sky clears", "more than about 35% of the")
def test_a_trough_against_an_evacuated_plate():
    def lead(rise, diffuse):
        trough = sn.useful_heat(800 - 0.9 * diffuse, 0.75, 8, rise, 10)
        return trough - sn.useful_heat(800, 0.75, 2, rise)

    assert lead(100, 240) < 0 < lead(155, 240) < min(lead(200, 240), lead(155, 100))
    assert lead(155, 0.36 * 800) < 0 < lead(155, 0.34 * 800)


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


@says(4, "the lowest month is in summer, and the slope falls to 14°")
def test_the_smallest_field_under_a_monsoon():
    months = by_slope(22.3, MONSOON)
    assert months.min(axis=1).argmax() == 14 and 5 <= months[14].argmin() <= 8


@says(4, "1.1 m apart, they must still hang 3.5 m up")
def test_lamps_a_little_closer_lose_the_gain(capsys):
    cell = next(cell for cell in working("04-concentrators") if "for gap in 0.8, 1.2" in cell)
    exec(cell.replace("0.8, 1.2", "[1.1]"), dict(as_written("04-concentrators")))
    assert "Lamps 1.1 m apart: ±5% at a height of 3.46 m" in capsys.readouterr().out


def test_explorer_4_1():
    assert np.all(np.diff(see("4.1")[0][1], 2) < 0)
    assert 0 < see("4.1", rate=0.005)[-1] < 0.2
    assert see("4.1", T_i=90, G_T=200)[-2] < 0


def test_explorer_4_2():
    assert see("4.2", theta_t=0)[-2:] == [0, 0]
    assert see("4.2", theta_t=2.25)[-1] == approx(4, abs=0.05)


def test_explorer_4_3():
    gaps = [np.diff(see("4.3", omega=hour)[-2:])[0] for hour in (0, 45, 90)]
    assert gaps[0] == approx(0) and gaps == sorted(gaps)
    assert all(np.diff(see("4.3", delta=0, omega=hour)[-2:]) == approx(0) for hour in (-89, 40))
    curve, summit, _, by_arctan, *_ = see("4.3", omega=100)
    assert summit[1][0] == approx(curve[1].max(), abs=1e-4)
    assert by_arctan[1][0] == approx(curve[1].min(), abs=1e-4)
    assert not see("4.3", omega=90)[3].size


def test_every_agree_can_fail():
    slips = [("np.linspace(-180, 180, 3601)", "np.linspace(0, 180, 3601)")]
    guards = "heat_removal_factor outlet_temperature useful_heat"
    every_agree_can_fail("04-concentrators", slips, guards=guards)
