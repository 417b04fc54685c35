"""What the chapters' tests share, to try a general sentence or follow an explorer's text."""

from functools import cache, wraps

import numpy as np
import pvlib
import pytest
from chapters import CHAPTERS, explorers, prose

import solarnb as sn
from solarnb import facing_equator, mode

SITES = [-34, 0, 13, 22.3, 55]

everywhere = pytest.mark.parametrize("site", SITES)

DAYS = np.arange(1, 366)

YEAR, SEASONS = sn.declination(DAYS), np.array([-23.45, 0, 23.45])

MEAN_DAYS = np.array(sn.MEAN_DAYS)
# Each month's clearness index, with cloud from June to September.
MONSOON = np.where(np.isin(np.arange(1, 13), [6, 7, 8, 9]), 0.4, 0.65)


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


def pvlibs_sun(year):
    """Where pvlib puts the sun in each of a year's hours."""
    utc = year.times - np.timedelta64(round(60 * year.utc_offset), "m")
    return pvlib.solarposition.get_solarposition(utc, year.latitude, year.longitude)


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


def see(number, **moved):
    """An explorer's curves, as (x, y) arrays, then its read-outs, with some sliders moved."""
    chapter, place = map(int, number.split("."))
    explorer = explorers(CHAPTERS[chapter - 1])[place - 1]
    sliders = {slider.symbol.name: slider for slider in explorer.sliders}
    settings = {name: slider.value for name, slider in sliders.items()}
    for name, value in moved.items():
        assert sliders[name].low <= value <= sliders[name].high
        settings[name] = sliders[name].stops[sliders[name].index(value)]
    parts = [[v for v in part if v is not None] for part in explorer.values(*settings.values())]
    return [part[0] if len(part) == 1 else np.reshape(part, (-1, 2)).T for part in parts]
