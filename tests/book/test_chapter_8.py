"""Chapter 8: its general sentences, its explorers' instructions, and its checks."""

import numpy as np
import pvlib
import pytest
from chapters import as_written, prose, run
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


@says(8, "the two agree to within 0.1%", "agrees with precise astronomy")
def test_a_year_beside_pvlib():
    year = greensboro()
    sun = pvlibs_sun(year)
    for slope, azimuth in (36.1, 0), (90, -90), (90, 90):
        cosine = pvlib.irradiance.aoi_projection(slope, azimuth + 180, sun.zenith, sun.azimuth)
        theirs = year.dni @ (np.maximum(cosine, 0) * (sun.zenith < 90)) / 1000
        assert sn.yearly_beam(Fixed(slope, azimuth), year) == approx(theirs, rel=0.001)


@says(8, "each is within 0.5% of ours")
def test_the_months_beside_pvlib():
    year = greensboro()
    sun = pvlibs_sun(year)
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


@pytest.mark.parametrize(
    "edits",
    [
        dict(load=300_000 * 4186 * 115 / 3.6e6, receiver=160),
        dict(load=3, optical_error=0.15, optical_efficiency=0.6, loss_coefficient=2),
        dict(cost={2: 5000, 3: 5000, 4: 6000, 5: 7000}),
    ],
    ids=["a large hot load", "a tiny one", "nothing pays"],
)
def test_any_assumption_can_be_changed(edits):
    assert "you can change any of them" in prose(8)
    book = run("08-weather", **edits)
    for n, area in book["best"].items():
        assert book["saving"](n, area) >= max(book["saving"](n, area * k) for k in (0.9, 1.1, 0))
        assert 1 < book["best_C"][n] < 215
        assert round(book["saving"](n, area), book["places"]) == approx(
            book["saving"](n, area), 0.05
        )
    assert "receiver" not in edits or min(book["best"].values()) > 4000
    assert "cost" not in edits or not any(book["best"].values())


@pytest.mark.parametrize(
    "edit",
    [
        dict(optical_error=0),
        dict(optical_efficiency=75),
        dict(load=0),
        dict(receiver=35),
        dict(delivered=15),
        dict(cost={3: 400, 4: 480, 5: 600}),
        dict(cost={1: 300, 2: 400, 3: 400, 4: 480, 5: 600}),
        dict(receiver=90, delivered=95),
    ],
)
def test_an_impossible_assumption_is_named(edit):
    with pytest.raises(ValueError, match=f"{[*edit][0]} is "):
        run("08-weather", **edit)


@says(8, "A receiver that lost less heat would want a lower ratio still", "leads by only 2%")
def test_the_first_design():
    book = as_written("08-weather")
    light = book["weather"].beam_on(mode(3)), book["weather"].dhi
    heat = book["q_at"](np.arange(1, 30)[:, None], *light, 2, 90, book["air"])
    assert np.maximum(heat, 0).sum(axis=1).argmax() + 1 < book["best_C"][3]
    savings = {n: book["saving"](n, area) for n, area in book["best"].items()}
    assert savings.pop(3) / max(savings.values()) == approx(1.02, abs=0.005)


@says(8, "With $U_L = 1.6$ W/m²K it would do best not to concentrate at all")
def test_the_low_edge_of_the_search_is_not_called_a_peak(capsys):
    assert set(run("08-weather", loss_coefficient=1.6)["best_C"].values()) == {1}
    assert "the edge of the search" in capsys.readouterr().out


@says(8, "here it breaks even at about 18%")
def test_where_the_polar_mount_breaks_even():
    book = as_written("08-weather")
    heat, load = book["daily"][4], book["load"]
    areas = np.arange(500, 2000)
    used = np.minimum(np.outer(areas, heat), load).sum(axis=1)
    cheaper, dearer = (np.max(used - 400 * more * areas) / 1000 for more in (1.175, 1.185))
    assert cheaper > book["saving"](3, book["best"][3]) > dearer


@says(8, "rank mounts that differ by a tenth or more", "the fixed plane, which really gets 11%")
def test_which_mean_day_ranks_the_mounts():
    book = as_written("08-weather")
    mounts = [Fixed(book["weather"].latitude), *map(mode, range(1, 6))]
    true = np.array([sn.monthly_beam(mount, book["weather"]) for mount in mounts])
    airless, weighted, _ = true * (1 + np.stack([book["errors"](mount) for mount in mounts], 1))
    assert np.all((weighted[:, None] > weighted)[true[:, None] > 1.1 * true])
    assert true[0, 10] / true[3, 10] == approx(1.11, abs=0.005) and airless[3, 10] > airless[0, 10]


@says(8, "best slope is 28°", "puts it about two degrees higher")
def test_the_best_slope_depends_on_the_sky():
    year = greensboro()
    sun = pvlibs_sun(year)
    light = sun.zenith.to_numpy(), sun.azimuth.to_numpy(), year.dni, year.ghi, year.dhi

    def collected(slope, model):
        parts = pvlib.irradiance.get_total_irradiance(
            slope, 180, *light, sn.extraterrestrial_normal(year.day), albedo=0.2, model=model
        )
        return parts["poa_global"].sum()

    slopes = np.arange(20, 40)
    totals = [[collected(slope, model) for slope in slopes] for model in ("isotropic", "haydavies")]
    assert slopes[np.argmax(totals, axis=1)].tolist() == [28, 30]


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
        ("[sn.monthly_beam(mount, year) for", "[np.roll(sn.monthly_beam(mount, year), 1) for"),
        ("(e, -1 / (pi * C), 1 / (pi * C))", "(e, -1 / C, 1 / C)"),
        ("agree(offset(greensboro)", "agree(offset(greensboro.shifted(5))"),
        ("cost[n] * weather.years)", "2 * cost[n] * weather.years)"),
    ]
    every_agree_can_fail("08-weather", slips)
