"""Numbers worked out elsewhere.

The examples are from Duffie and Beckman, Solar Engineering of Thermal Processes, as public test
suites (aqreed/solarpy, DrylandEcology/SOILWAT2, ASCEND) quote them. data/daily.csv holds
two-million-step sums over plain vectors.
"""

import csv
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import solarnb as sn
from solarnb import Fixed, declination

with open(Path(__file__).parents[1] / "data" / "daily.csv") as table:
    DAYS = list(csv.DictReader(table))


def incidence(*arguments):
    return np.degrees(np.arccos(sn.cos_incidence(*arguments)))


@pytest.mark.parametrize("row", DAYS, ids=lambda row: f"{row['mount']} {row['latitude']}")
def test_daily_values(row):
    day = eval(row["mount"], vars(sn)), float(row["latitude"]), float(row["declination"])
    diffuse, b0 = float(row["diffuse_fraction"]), float(row["b0"])
    ours = (
        sn.daily_tilt_factor(*day),
        sn.daily_tilt_factor(*day, diffuse),
        sn.daily_tau_alpha(*day, diffuse, b0),
    )
    columns = "tilt_factor_extraterrestrial", "tilt_factor_terrestrial", "tau_alpha_ratio"
    assert ours == approx([float(row[name]) for name in columns], abs=1e-6)


def test_examples_on_the_sun():
    assert round(sn.solar_time(10.5, 34, -89.4, -6) * 60) == 10 * 60 + 19
    assert incidence(Fixed(45, 15), 43, declination(44), -22.5) == approx(35, abs=0.5)
    assert incidence(Fixed(0), 43, declination(44), -37.5) == approx(66.5, abs=0.05)
    assert sn.solar_azimuth(43, declination(44), -37.5) == approx(-40, abs=0.5)
    assert sn.sunset_hour_angle(43, declination(105)) == approx(98.9, abs=0.05)


def test_examples_on_radiation():
    assert sn.tilt_factor(Fixed(30), 40, declination(47), -37.5) == approx(1.61, abs=0.005)
    assert sn.extraterrestrial_daily(43, 105) == approx(33.8, abs=0.05)
    assert sn.hourly_total_ratio(43, declination(235), 22.5) == approx(0.118, abs=0.0005)
    factor = sn.tilt_factor(Fixed(60), 40, declination(51), -37.5)
    assert factor == approx(1.71, abs=0.005)
    assert sn.tilted_radiation(0.244, 0.796, factor, 60, 0.6) == approx(1.17, abs=0.005)


def test_the_sunrise_hour():
    day = 45, declination(63)
    assert sn.tilt_factor(Fixed(60), *day, -82.5) == approx(44, abs=1)
    omega = np.linspace(-sn.sunset_hour_angle(*day), -75, 20001)
    ratio = sn.cos_incidence(Fixed(60), *day, omega).sum() / sn.cos_zenith(*day, omega).sum()
    assert ratio == approx(4.61, abs=0.015)


def test_the_madison_year():
    H = np.array([6.44, 9.89, 12.86, 16.05, 21.36, 23.04, 22.58, 20.33, 14.59, 10.48, 6.37, 5.74])
    albedo = [0.7, 0.7, 0.4, *[0.2] * 8, 0.4]
    delta, clearness = declination(sn.MEAN_DAYS), H / sn.extraterrestrial_daily(43, sn.MEAN_DAYS)
    diffuse = H * sn.monthly_diffuse_fraction(clearness, sn.sunset_hour_angle(43, delta))
    factor = sn.daily_tilt_factor(Fixed(60), 43, delta)
    printed = [13.7, 17.2, 15.8, 14.7, 16.6, 16.5, 16.8, 17.5, 15.6, 15.2, 11.4, 12.7]
    assert sn.tilted_radiation(H - diffuse, diffuse, factor, 60, albedo) == approx(
        printed, abs=0.06
    )


def test_a_plane_aimed_at_the_sun_never_passes_one():
    rng = np.random.default_rng(1)
    when = rng.uniform(-90, 90, 5000), rng.uniform(-23, 23, 5000), rng.uniform(-180, 180, 5000)
    aimed = Fixed(*sn.orientation(sn.mode(5), *when))
    assert incidence(aimed, *when) == approx(0, abs=1e-5)


def test_inputs_that_trip_solar_codes():
    assert incidence(Fixed(90), 40, 23.45, -90) == approx(107.75, abs=0.005)
    assert sn.tilt_factor(Fixed(90), 40, 23.45, -90) == 0
    assert list(sn.sunset_hour_angle(71.32, declination([172, 355]))) == [180, 0]
    assert sn.extraterrestrial_daily(71.32, [172, 355]) == approx([43.08, 0], abs=0.005)
    assert incidence(Fixed(33.9, [180, 0]), -33.9, 23.45, 0) == approx([23.45, 91.25])
    assert sn.solar_azimuth(1.35, [23.45, -23.45], -45) == approx([-120.53, -57.51], abs=0.005)
    assert sn.effective_sky_angle(60) == approx(56.76, abs=0.005)
    assert sn.effective_ground_angle(60) == approx(64.97, abs=0.005)
    assert sn.incidence_modifier([85, 100], -0.1) == approx([0.157, 0], abs=0.0005)
    beam = 800 * sn.cos_incidence(Fixed(60), 40, declination(51), -37.5)
    assert beam == approx(639.2, abs=0.05)
