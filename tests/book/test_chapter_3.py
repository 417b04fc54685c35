"""Chapter 3: its general sentences, its explorers' instructions, and its checks."""

from functools import partial

import numpy as np
from chapters import as_written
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
from solarnb import Fixed, facing_equator

ANGLES = np.arange(0.05, 90, 0.1)


def glass_alone(angle, covers=1):
    return sn.cover_transmittance(angle, covers, 0.037) / sn.cover_transmittance(0, covers, 0.037)


@says(3, "hardly changes up to 30°", "about a tenth of its value by 60°", "costs about a tenth")
def test_what_the_table_of_transmittance_shows():
    assert np.all(glass_alone(30, [1, 2]) > 0.98)
    assert glass_alone(60, [1, 2]) == approx(0.9, abs=0.02)
    one, two = sn.cover_transmittance(0, [1, 2], 0.037)
    assert two / one == approx(0.9, abs=0.02)


@says(3, "close to the value of $1 - \\tau_r$ at 60°, which is 0.16 for one cover and 0.24 for two")
def test_the_reflectance_for_diffuse_light():
    passed = sn.cover_transmittance(ANGLES, [[1], [2]])
    reflected = 1 - np.average(passed, axis=1, weights=np.sin(np.radians(2 * ANGLES)))
    assert reflected == approx([0.16, 0.24], abs=0.006)


@says(
    3, "stays near the curve for the glass alone up to 60°", "lies well below it at larger angles"
)
def test_the_law_beside_the_glass():
    one, two = glass_alone(ANGLES, [[1], [2]]) - sn.incidence_modifier(ANGLES, [[-0.1], [-0.17]])
    assert min(one.min(), two.min()) > -1e-9
    assert one[ANGLES < 60].max() < 0.025 < two[ANGLES < 60].max() < 0.06
    assert min(one.max(), two.max()) > 0.1


@says(3, "0.04 too low at 75°", "within 0.01 of the law's on all five days", "0.06 too high")
def test_the_law_beside_the_glass_and_the_plate():
    """The expected values were worked out separately."""
    book = as_written("03-tau-alpha")
    assert book["glass_and_plate"](np.array([65, 75, 80])) == approx([0.772, 0.51, 0.312], abs=1e-3)
    assert book["with_plate"] == approx(book["summed"], abs=0.01)
    assert book["with_plate"][3:] == approx([0.287, 0.603], abs=1e-3)
    for day, covers, b0, law, optics in [
        ((22.3, 0, 90, 0), 1, -0.1, 0.557, 0.593),
        ([*book["cases"].values()][3], 2, -0.17, 0.270, 0.210),
    ]:
        modifiers = (
            partial(sn.incidence_modifier, b0=b0),
            partial(book["glass_and_plate"], covers=covers),
        )
        found = [book["by_sum"](*day, 0.3, modifier) for modifier in modifiers]
        assert found == approx([law, optics], abs=1e-3)


@says(3, "lower, by about a sixth")
def test_the_second_cover_in_the_pump_s_hours_alone():
    when = 22.3, -15, np.arange(-52.375, 52.5, 0.25)
    r_t, r_d = sn.hourly_total_ratio(*when) / 60, sn.hourly_diffuse_ratio(*when) / 60
    beam = (19 * r_t - 5.7 * r_d) * sn.tilt_factor(Fixed(22.3), *when)
    angles = np.degrees(np.arccos(sn.cos_incidence(Fixed(22.3), *when))), 57.3, 78.4
    parts = beam, 5.7 * r_d * 0.963, 0.2 * 19 * r_t * 0.037
    one, two = (
        sum(np.sum(x * sn.incidence_modifier(at, b0)) for x, at in zip(parts, angles, strict=True))
        for b0 in (-0.1, -0.17)
    )
    assert (0.85 * one - 0.76 * two) / 0.0554 / 43 == approx(5 / 6, abs=0.02)


@says(3, "The sky's angle is least near a slope of 45°", "the same as a horizontal surface's")
def test_the_dip_in_the_sky_s_angle_is_real():
    # Directions drawn at random in proportion to the light that they send, not the chapter's grid.
    across, turn = np.random.default_rng(0).uniform(size=(2, 200_000))
    incidence = np.arcsin(np.sqrt(across))
    passed, angles = sn.cover_transmittance(np.degrees(incidence)), []
    slopes = [0, 15, 45, 75, 90]
    for slope in np.radians(slopes):
        uphill = np.sin(incidence) * np.cos(2 * np.pi * turn)
        sky = np.cos(incidence) * np.cos(slope) + uphill * np.sin(slope) > 0
        angles.append(np.interp(-passed[sky].mean(), -sn.cover_transmittance(ANGLES), ANGLES))
    assert angles == approx(sn.effective_sky_angle(slopes), abs=0.6)
    assert np.argmin(angles) == 2 and angles[0] == approx(angles[-1], abs=0.2)


@says(3, "With the measured beam it does not rise", "under 2% of the year's beam", "within 0.01")
def test_cloud_raises_the_mean_modifier_only_in_the_model():
    """The expected values were worked out separately, with pandas."""
    share, model, measured = np.transpose([row[1:] for row in as_written("03-tau-alpha")["graz"]])
    assert model == approx([0.937, 0.956, 0.975, 0.941], abs=5e-4)
    assert measured == approx([0.948, 0.947, 0.894, 0.948], abs=5e-4) and share[2] < 0.02


@everywhere
@says(3, "mean modifier of 0.92 to 0.98", "A wall's can be far less", "early or late, it falls")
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
def test_the_mean_day_s_modifier():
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
        ("sp.exp(-N * KL / cos(theta_r))", "sp.exp(-N * KL / cos(theta))"),
        ("(2 * N - 1) * r)\n", "N * r)\n"),
        ("+ B * C * weighted(2 * sin(omega) * cos(omega)),", "+ 0,"),
        ("weights=cosine * np.cos(chi)", "weights=cosine"),
        ("effective_angle(90 - slope, 90)", "effective_angle(slope - 10, 90)"),
    ]
    guards = "cover_transmittance incidence_modifier daily_tau_alpha"
    every_agree_can_fail("03-tau-alpha", slips, guards=guards)
