"""The chapters' general sentences, each quoted, and tried over the range that it claims."""

from functools import cache, wraps

import numpy as np
import pvlib
import pytest
from chapters import prose
from pytest import approx

import solarnb as sn
from solarnb import Fixed, SingleAxis, facing_equator, mode

SITES = [-34, 0, 13, 22.3, 55]
everywhere = pytest.mark.parametrize("site", SITES)
DAYS = np.arange(1, 366)
YEAR, SEASONS = sn.declination(DAYS), np.array([-23.45, 0, 23.45])
MEAN_DAYS = np.array(sn.MEAN_DAYS)


def says(chapter, *quotes):
    """Ties a test to its sentence, so that neither can be changed without the other."""

    def decorate(test):
        @wraps(test)
        def checked(*args, **options):
            assert all(quote in prose(chapter) for quote in quotes)
            test(*args, **options)

        return checked

    return decorate


def summer(site):
    return np.copysign(23.45, site)


def at_latitude(site):
    return facing_equator(abs(site), site)


def daylight(site, declination, steps=360):
    """Site, declination and hour angles, with a row for each step from sunrise to sunset."""
    places = (2 * np.arange(steps)[:, None] + 1) / steps - 1
    return site, declination, places * sn.sunset_hour_angle(site, declination)


def yearly(mount, site, keep=lambda *when: 1):
    """The beam of an evenly clear year, times whatever share an aperture keeps of it."""
    when = daylight(site, YEAR)
    beam = np.maximum(sn.hourly_total_ratio(*when) - 0.3 * sn.hourly_diffuse_ratio(*when), 0)
    kept = (beam * sn.tilt_factor(mount, *when) * keep(*when)).sum(axis=0) / beam.sum(axis=0)
    return kept @ sn.extraterrestrial_daily(site, DAYS)


def by_slope(site, clearness):
    """Each month's radiation on a flat plate, with a row for each degree of slope."""
    slopes, today = np.arange(91)[:, None], sn.declination(MEAN_DAYS)
    total = clearness * sn.extraterrestrial_daily(site, MEAN_DAYS)
    diffuse = sn.monthly_diffuse_fraction(clearness, sn.sunset_hour_angle(site, today))
    factor = sn.daily_tilt_factor(facing_equator(slopes, site), site, today, diffuse)
    return sn.tilted_radiation(total * (1 - diffuse), total * diffuse, factor, slopes)


@cache
def greensboro():
    return sn.read_weather(pvlib.__path__[0] + "/data/723170TYA.CSV")


@cache
def pvlibs_sun():
    """Where pvlib puts the sun in each of Greensboro's hours."""
    year = greensboro()
    utc = year.times - np.timedelta64(round(60 * year.utc_offset), "m")
    return pvlib.solarposition.get_solarposition(utc, year.latitude, year.longitude)


@everywhere
@says(1, "faces north like level ground at $\\phi + \\beta$", "at any slope up to 90°")
def test_a_plane_is_level_ground_elsewhere(site):
    slopes = np.arange(0.5, 90)[:, None]
    other = site - np.copysign(slopes, site)
    plane = facing_equator(slopes, site)
    assert sn.cos_incidence(plane, site, SEASONS, 40) == approx(sn.cos_zenith(other, SEASONS, 40))
    rule = np.minimum(sn.sunset_hour_angle(site, SEASONS), sn.sunset_hour_angle(other, SEASONS))
    assert sn.apparent_sunset(plane, site, SEASONS) == approx(rule)


@says(1, "Do not use the rule for a plane that faces the pole")
def test_the_short_rule_fails_facing_the_pole():
    rule = np.degrees(np.arccos(-np.tan(np.radians(-34 - 90)) * np.tan(np.radians(-23.45))))
    assert sn.apparent_sunset(Fixed(90), -34, -23.45) > rule + 50


@says(1, "by as much as 16 minutes", "changes fastest at the equinoxes")
def test_the_year_s_swings():
    assert np.abs(sn.equation_of_time(DAYS)).max() == approx(16, abs=0.5)
    assert abs(YEAR[np.abs(np.diff(YEAR)).argmax()]) < 0.5


@says(2, "the Arctic receives more than the equator", "Latitude matters most in winter")
def test_latitude_and_season():
    june, december = sn.extraterrestrial_daily([0, 22.3, 45, 70], [[172], [355]])
    assert june[-1] > june[0] and np.ptp(december) > 3 * np.ptp(june)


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


@says(6, "chapter 4's search gives 25° at 22.3° N", "the rule seldom costs much over 1%")
def test_a_monsoon_raises_the_best_slope():
    monsoon = np.where(np.isin(np.arange(1, 13), [6, 7, 8, 9]), 0.4, 0.65)
    assert (by_slope(22.3, monsoon) @ sn.DAYS_IN_MONTH).argmax() == 25
    for site in SITES:
        for clearness in 0.55, monsoon:
            year = by_slope(site, clearness) @ sn.DAYS_IN_MONTH
            assert year[round(abs(site))] > 0.988 * year.max()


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


@everywhere
@says(5, "The worst moment is a winter noon", "within 9% of the whole beam, every day")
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
def test_the_level_axes(site):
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


def slant(mount, *when):
    return np.degrees(np.arccos(sn.cos_incidence(mount, *when)))


def losses(n, site):
    """The shares lost to the modifier, to the ends and to shade, in chapter 9's field."""
    mount, length = mode(n), 6 if n == 4 else 50
    shares = [
        lambda *when: sn.trough_modifier(slant(mount, *when)),
        lambda *when: sn.end_factor(slant(mount, *when), 2.5, 0.625, length),
        lambda *when: sn.sunlit_fraction(mount, *when, 3),
    ]
    return 1 - np.array([yearly(mount, site, share) for share in shares]) / yearly(mount, site)


@everywhere
@says(7, "The glancing loss favours the polar mount, and the end loss favours the long level row")
def test_the_losses_act_in_opposite_directions(site):
    level, polar = losses(3, site), losses(4, site)
    assert level[0] >= polar[0] - 1e-9 and level[1] < polar[1]
    assert min(polar[1:]) > 0.014


@says(8, "The two agree to within 0.1%", "agrees with precise astronomy")
def test_a_year_beside_pvlib():
    year, sun = greensboro(), pvlibs_sun()
    for slope, azimuth in (36.1, 0), (90, -90), (90, 90):
        cosine = pvlib.irradiance.aoi_projection(slope, azimuth + 180, sun.zenith, sun.azimuth)
        theirs = year.dni @ (np.maximum(cosine, 0) * (sun.zenith < 90)) / 1000
        assert sn.yearly_beam(Fixed(slope, azimuth), year) == approx(theirs, rel=0.001)


@says(8, "each is within 0.5% of ours")
def test_the_months_beside_pvlib():
    year, sun = greensboro(), pvlibs_sun()
    sky = sun.zenith.to_numpy(), sun.azimuth.to_numpy()
    planes = [(year.latitude, 180), (year.latitude - year.declination, 180)]
    for axis in (0, 90), (0, 180), (year.latitude, 180):
        turned = pvlib.tracking.singleaxis(*sky, *axis, max_angle=180, backtrack=False)
        planes.append((turned["surface_tilt"], turned["surface_azimuth"]))
    mounts = [Fixed(year.latitude), *map(mode, range(1, 6))]
    for mount, plane in zip(mounts, [*planes, sky], strict=True):
        cosine = np.fmax(pvlib.irradiance.aoi_projection(*plane, *sky), 0) * (sky[0] < 90)
        theirs = np.bincount(year.month, year.dni * cosine)[1:] / 1000
        assert sn.monthly_beam(mount, year) == approx(theirs, rel=0.005)


@everywhere
@says(9, "accepts the sun for over five hours even at a solstice")
def test_a_fixed_compound_parabola(site):
    when = daylight(site, SEASONS, 2000)
    wanted = sn.orientation(mode(2), *when)
    off = np.where(wanted.azimuth == 0, wanted.slope, -wanted.slope) - site
    assert np.min(np.mean(np.abs(off) < 30, axis=0) * np.ptp(when[2], axis=0) / 15) > 5


@says(9, "The best rim angle is 90°", "two degrees of misaim lose nearly everything")
def test_the_rim_and_the_misaim():
    def catches_the_sun(ratio, rim):
        return sn.trough_intercept(ratio, 1e-6, rim, sn.SUN_HALF_ANGLE) > 1 - 1e-9

    assert catches_the_sun(68, [80, 90, 100]).tolist() == [False, True, False]
    assert not catches_the_sun(69, np.arange(10, 170)).any()
    assert sn.trough_intercept(30, 0.4, 90, 2) < 0.05


@says(9, "goes dark within ten minutes of reaching its stop", "at 78° for this trough")
def test_how_soon_the_light_is_lost():
    stop = np.degrees(np.arctan(np.cos(np.radians(22.3))))
    off = sn.misaim(SingleAxis(0, 0, 45), 22.3, 0, [stop, stop + 2.5])
    assert sn.trough_intercept(30, 0.4, misaim=off) == approx([0.968, 0], abs=0.001)
    rule = 1 - (0.625 + 2.5**2 / 30) * np.tan(np.radians([78, 79])) / 6
    assert np.isclose(sn.end_factor([78, 79], 2.5, 0.625, 6), rule).tolist() == [True, False]
