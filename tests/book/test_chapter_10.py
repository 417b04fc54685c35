"""Chapter 10: its general sentences, its explorers' instructions, and its checks.

The expected errors and heats were worked out separately from the same measurements.
"""

import numpy as np
import pytest
from chapters import as_written
from claims import says, see
from pytest import approx
from teeth import every_agree_can_fail

import solarnb as sn


@pytest.fixture
def book():
    return as_written("10-flat-plates")


@says(10, "gives about 5% too little", "within 5% in every month", "total to within 3%")
def test_the_radiation_on_the_slope(book):
    errors = [
        (book["beam"] + sky + book["ground"]).sum() / book["gti"].sum() - 1
        for sky in book["skies"].values()
    ]
    assert errors == approx([-0.044, -0.013], abs=0.001)
    whole, _, beam, measured = (ours / true - 1 for ours, true in book["trials"].values())
    ours, true = book["trials"]["Total, measured $D_f$"]
    assert ours.sum() / true.sum() - 1 == approx(-0.042, abs=0.001)
    assert [whole.min(), whole.max(), beam.min(), beam.max()] == approx(
        [-0.07, 0.18, -0.10, 0.29], abs=0.006
    )
    assert np.abs(measured).max() < 0.0505
    winter = [0, 1, 10, 11]
    assert np.all((book["monthly"](book["dhi"]) / book["GHI"] > book["erbs"])[winter])


@says(10, "22% too high", "still 2% high over all hours, and 4% high in the running hours")
def test_the_heat_step_upon_step(book):
    every, ran = (np.array(part) for part in zip(*book["steps"].values(), strict=True))
    assert every.sum(axis=1) / 1000 == approx([547, 568, 511, 488, 467, 457], abs=1)
    assert ran.sum(axis=1) / 1000 == approx([476, 490, 453, 440, 424, 423], abs=1.5)
    scatter = np.sqrt(np.mean((ran - book["heat"][book["running"]]) ** 2, axis=1))
    assert scatter == approx([59, 66, 42, 30, 23, 17], abs=1.1)
    assert book["heat"].sum() / 1000 == approx(449, abs=0.5) and ran.shape[1] == 1412


@says(10, "in steps of ten minutes", "comes *nearer* to the measured heat")
def test_shorter_steps_and_a_worse_input(book):
    fine, used = (book["with_capacity"](book["in_rows"], parts).sum() for parts in (20, 6))
    assert fine == approx(used, rel=0.003)
    assert book["predict"](book["simple"], 0)[0].sum() / 1000 == approx(512, abs=1.5)


@says(10, "$N$ is about 0.2", "some 55 K above the air")
def test_where_the_field_runs(book):
    ran = book["data"][book["running"]]
    mean = ran.t_in + ran.heat / (2 * ran.w)
    assert (mean - ran.t_air).mean() == approx(55, abs=2)
    assert (2.067 + 0.009 * 55) / ran.w.mean() == approx(0.2, abs=0.03)
    assert [mean.min(), mean.max()] == approx([55, 102], abs=0.5)  # the range that we call tested


@says(10, "That halves the error", "gives only 0.85", "is too high in winter")
def test_what_else_could_explain_the_error(book):
    heat, winter = book["heat"], book["winter"]
    simple = book["predict"](book["lecture_gain"](book["G_Tb"], book["G_Td"]), 0, 2.56)[0]
    assert simple.sum() / heat.sum() == approx(1.105, abs=0.005)
    fuller = book["predict"](book["fuller"], 0.009)[0]
    assert fuller[winter].sum() / heat[winter].sum() > 1.1
    angles = np.arange(0.5, 90)
    modifier = np.interp(angles, range(0, 91, 10), book["certified"])
    assert np.average(modifier, weights=np.sin(np.radians(2 * angles))) == approx(0.85, abs=0.005)


@says(10, "40 to 60% too high, though they give only 2%", "That share falls to about a third")
def test_midwinter_and_the_circumsolar_light(book):
    monthly, gain, midwinter = book["monthly"], book["gain"], [0, 11]
    beam, sky = book["beam"] + book["circumsolar"], book["rest"] + book["ground"]
    alone, shaded, both = (
        book["predict"](one, 0.009)[0]
        for one in (gain(beam, sky), gain(beam * book["sunlit"], sky), book["fuller"])
    )
    assert (shaded - both).sum() / (alone - both).sum() == approx(0.30, abs=0.005)
    heat = monthly(book["heat"])
    assert (monthly(both) / heat)[midwinter] == approx([1.41, 1.57], abs=0.01)
    assert heat[midwinter].sum() / heat.sum() == approx(0.02, abs=0.005)
    assert np.all((monthly(beam + sky) / monthly(book["gti"]))[midwinter] > 1.1)


@says(10, "reads less than the beam alone", "is within 10% in both months", "below about 25°")
def test_the_midwinter_error_follows_a_shaded_pyranometer(book):
    monthly, midwinter = book["monthly"], np.isin(book["month"], [12, 1])
    assert np.degrees(np.arcsin(book["cos_zenith"][midwinter].max())) < 25.5
    shaded = book["gti"] < book["data"].bti.to_numpy()
    assert np.sum(shaded & midwinter) > 40 and not np.any(shaded & book["high"])
    ratios = monthly(book["steps"]["Heat capacity"][0]) / monthly(book["heat"])
    assert ratios[[0, 11]] == approx(1, abs=0.06)


@says(10, "gave 548, 495 and 467", "matches the fuller one's total", "larger error in single hours")
def test_errors_cancel_in_a_total_but_not_in_the_hours(book):
    _, (simple, simple_ran), (fuller, fuller_ran) = book["models"].values()
    measured = book["heat"][book["running"]]
    assert simple.sum() == approx(fuller.sum(), rel=0.005)
    winter = book["winter"]
    assert simple[winter].sum() / book["heat"][winter].sum() == approx(1.60, abs=0.01)
    assert np.linalg.norm(simple_ran - measured) > 1.4 * np.linalg.norm(fuller_ran - measured)


@says(10, "the excess lies in the sunny hours, and is nearly zero under cloud")
def test_where_the_last_error_lies(book):
    running = book["running"]
    error = book["steps"]["Heat capacity"][1] - book["heat"][running]
    share = book["G_Tb"][running] / book["gti"][running]
    assert [error[share < 0.2].mean(), error[share > 0.8].mean()] == approx([0.6, 18.6], abs=1)


def test_explorer_10_1():
    def crossing(**moved):
        (temperature, plate), _, _, (_, trough), *_ = see("10.1", **moved)
        return temperature[np.argmax(trough > plate)]

    assert crossing() == approx(55, abs=3) and crossing(G_b=400, G_d=400) == approx(120, abs=5)
    (plate, trough), (hot_plate, hot_trough) = (see("10.1", T=T)[-2:] for T in (20, 150))
    assert hot_plate < plate / 2 and hot_trough > 0.97 * trough


def test_explorer_10_2():
    def lit(**moved):
        return see("10.2", **moved)[-2]

    assert lit() == approx(0.6, abs=0.005) and lit(P=2.24) < 1 == lit(P=2.3)
    assert np.all(np.greater(see("10.2", beta=20)[-2:], see("10.2")[-2:]))
    assert all(lit(delta=0, omega=hour) == approx(0.969, abs=0.001) for hour in range(-89, 90, 4))
    for today, hour in (-10, 50), (23.45, 80), (-23.45, 80):
        when = 47.0472, today, hour
        assert lit(beta=70, delta=today, omega=hour) == approx(
            sn.sunlit_fraction(sn.Fixed(70), *when, 1.36), abs=0.02
        )


def test_every_agree_can_fail():
    slips = [
        ("dhi * (1 - anisotropy) * open_view", "dhi * open_view"),
        ("sin(alpha_p) / sin(alpha_p + beta)", "sin(alpha_p) / cos(beta)"),
        ("F_sky = (W + P - d.subs(x, W)) / (2 * W)", "F_sky = (1 + cos(beta)) / 2"),
    ]
    every_agree_can_fail("10-flat-plates", slips, guards="sunlit_fraction sky_view")
