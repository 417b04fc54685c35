"""Chapter 8: its general sentences, its explorers' instructions, and its checks."""

import numpy as np
import pvlib
import pytest
from claims import (
    greensboro,
    pvlibs_sun,
    says,
    see,
)
from pytest import approx
from teeth import every_agree_can_fail, working

import solarnb as sn
from solarnb import Fixed, mode
from solarnb.teaching import agree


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


def test_explorer_8_1():
    (hours, late), early = see("8.1")[0], see("8.1", varepsilon=-7.5)[0][1]
    away = np.abs(hours) > 5
    assert np.all((late * hours)[away] > 0) and np.all((early * hours)[away] < 0)
    assert np.abs(see("8.1", phi=85)[0][1]).max() < late.max() / 8


def test_explorer_8_2():
    assert max(range(200, 4001, 100), key=lambda area: see("8.2", A=area)[-1]) == 1300
    assert see("8.2", A=4000)[-3] < 85
    assert np.ptp(see("8.2", n=2)[0][1]) < np.ptp(see("8.2", n=3)[0][1]) / 1.5


@pytest.mark.parametrize(
    "name, fault",
    [
        ("equation_of_time", lambda right: lambda day: -right(day)),
        (
            "solar_time",
            lambda right: lambda clock, day, _, zone: right(clock, day, 15 * zone, zone),
        ),
        ("hour_angle", lambda right: lambda time: right(time) + 1.25),
    ],
    ids=["E negated", "longitude dropped", "five minutes out"],
)
def test_a_misplaced_sun_fails_the_comparison_with_pvlib(name, fault, monkeypatch, recwarn):
    monkeypatch.setattr(sn.sun, name, fault(getattr(sn.sun, name)))
    names = {}
    for source in working("08-weather"):
        if "agree(apart" in source:
            with pytest.raises(AssertionError, match="differ"):
                exec(source, names | {"agree": agree})
            return
        exec(source, names)
        names["agree"] = lambda *_, **__: None
    pytest.fail("Chapter 8 no longer compares its sun with pvlib's.")


def test_every_agree_can_fail():
    slips = [
        ("omega + epsilon))", "omega - epsilon))"),
        ("tracker(0, 90),", "tracker(0, 180),"),
        ("n: sn.monthly_beam(mount, weather)", "n: np.roll(sn.monthly_beam(mount, weather), 1)"),
        ("(psi, -1 / (pi * C), 1 / (pi * C))", "(psi, -1 / C, 1 / C)"),
        ('weather.require("ghi", "dhi")', "weather = weather.shifted(5)"),
    ]
    every_agree_can_fail("08-weather", slips)
