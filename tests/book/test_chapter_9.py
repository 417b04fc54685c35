"""Chapter 9: its general sentences, its explorers' instructions, and its checks."""

import numpy as np
from chapters import as_written, run
from claims import (
    SEASONS,
    daylight,
    everywhere,
    says,
    see,
)
from pytest import approx
from teeth import every_agree_can_fail
from weather_files import year

import solarnb as sn
from solarnb import SingleAxis, mode


@everywhere
@says(9, "accepts the sun for over five hours even at a solstice")
def test_a_fixed_compound_parabola(site):
    when = daylight(site, SEASONS, 2000)
    wanted = sn.orientation(mode(2), *when)
    off = np.where(wanted.azimuth == 0, wanted.slope, -wanted.slope) - site
    assert np.min(np.mean(np.abs(off) < 30, axis=0) * np.ptp(when[2], axis=0) / 15) > 5


@says(9, "the best rim angle is 90°", "two degrees of tracking error lose nearly everything")
def test_the_rim_and_the_misaim():
    def catches_the_sun(ratio, rim):
        return sn.trough_intercept(ratio, 1e-6, rim, sn.SUN_HALF_ANGLE) > 1 - 1e-9

    assert catches_the_sun(68, [80, 90, 100]).tolist() == [False, True, False]
    assert not catches_the_sun(69, np.arange(10, 170)).any()
    assert sn.trough_intercept(30, 0.4, 90, 2) < 0.05


@says(9, "goes dark within ten minutes of reaching its rotation limit", "at 78° for this trough")
def test_how_soon_the_light_is_lost():
    stop = np.degrees(np.arctan(np.cos(np.radians(22.3))))
    off = sn.misaim(SingleAxis(0, 0, 45), 22.3, 0, [stop, stop + 2.5])
    assert sn.trough_intercept(30, 0.4, misaim=off) == approx([0.968, 0], abs=0.001)
    rule = 1 - (0.625 + 2.5**2 / 30) * np.tan(np.radians([78, 79])) / 6
    assert np.isclose(sn.end_factor([78, 79], 2.5, 0.625, 6), rule).tolist() == [True, False]


@says(9, "Both fits are high at the hot end and low near 300 °C", "gives 301 °C or 279 °C")
def test_what_the_ls2_s_residuals_say():
    book = as_written("09-troughs")
    for fit in "linear fit", "radiative fit":
        residuals = book["models"][fit][2] - book["measured"]
        assert residuals[-1] > 0 > residuals[4:6].max()
    allowed = (0.733 - np.array([0.67, 0.68])) * 800 * 22.7 / (0.20 * 5.67e-8)
    assert (298.15**4 + allowed) ** 0.25 - 273.15 == approx([301, 279], abs=0.5)


@says(9, "For modes 3 and 4 the largest single loss is not geometric", "about half of its")
def test_the_largest_losses():
    falls = as_written("09-troughs")["falls"]
    largest = {n: np.diff(left).argmin() for n, left in falls.items()}
    assert largest[3] == largest[4] == 5 and largest[2] == 0
    assert falls[1][5] / falls[1][4] == approx(0.5, abs=0.03)


@says(9, "at 17° N, the polar field gives 1 to 3% *less* heat than mode 3")
def test_in_the_tropics_the_polar_field_loses_its_lead(tmp_path, no_pictures):
    """On invented weather, since the file for Chad is not ours to keep."""
    (path := tmp_path / "year.epw").write_text(year("EPW", 17).text)
    leads = [row[-1] for row in run("09-troughs", WEATHER_FILE=path)["rows"]]
    assert len(leads) == 3 and -0.04 < min(leads) <= max(leads) < 0


@says(9, "has a standard deviation of half its radius")
def test_the_spread_of_a_disc():
    x, y = np.random.default_rng(0).uniform(-1, 1, (2, 400_000))
    assert x[x**2 + y**2 < 1].std() == approx(0.5, abs=0.002)


@says(9, "the emittance rises with temperature, as the dark tests show")
def test_each_dark_test_s_own_emittance():
    air, inlet, outlet, loss = as_written("09-troughs")["dark"].T
    emittance = (
        22.7 * loss / (5.67e-8 * (((inlet + outlet) / 2 + 273.15) ** 4 - (air + 273.15) ** 4))
    )
    assert np.all(np.diff(emittance) > 0)
    assert emittance == approx([0.01, 0.03, 0.08, 0.13, 0.14, 0.15, 0.16], abs=0.005)


def test_explorer_9_1():
    def lands(**moved):
        return [ray.size > 0 for ray in see("9.1", **moved)[4:36:5]]

    assert lands() == [False, *[True] * 5, False] and all(lands(theta_t=0))
    assert see("9.1", theta_t=0)[-1] == approx(0.97, abs=0.005)
    assert see("9.1", theta_t=2)[-1] < 0.02 and see("9.1", theta_t=2, C=10)[-1] > 0.8
    assert see("9.1", theta_t=0, psi_r=50)[-1] < 0.85


def test_explorer_9_2():
    def lit(**moved):
        return see("9.2", **moved)[-1]

    assert lit() < 1 and lit(omega=-45) == 1 and lit(omega=70) < 1
    assert lit(P=1, omega=-5) < 1 == lit(P=1, omega=0) and lit(P=4, omega=-85) < 1
    assert lit(omega=-50) == 1 > lit(omega=-50, delta=-23.45)


@says(9, "over the other seven alone, its RMS error is 1.78 points", "3 points too high in the")
def test_the_prediction_is_judged_without_the_test_that_set_it():
    book = as_written("09-troughs")
    errors = 100 * (book["models"]["prediction"][2] - book["measured"])
    assert errors[0] == approx(0) and np.sqrt(errors @ errors / 7) == approx(1.78, abs=0.005)
    assert errors.argmax() == 7 and errors[7] == approx(3, abs=0.5)


def test_every_agree_can_fail():
    slips = [
        ("sp.asin(D / (2 * r))", "sp.asin(D / (2 * f))"),
        ("aside = sin(delta) * cos(delta) *", "aside = sin(delta) *"),
        ("end = 1 - mean_r * tan(theta) / ell", "end = 1 - f * tan(theta) / ell"),
        ("sunlit = P * cos(rho) / (W * cos(theta_t))", "sunlit = P * cos(rho) / W"),
        ("(hot + 273.15) ** 4 - (cold + 273.15) ** 4", "hot - cold"),
        ("row * (row >= 0.5)", "row"),
        ("abs(across - aside) < 2.5", "abs(across - aside) < 5"),
    ]
    guards = "trough_intercept misaim end_factor trough_modifier sunlit_fraction"
    guards += " polar_sunlit_fraction"
    every_agree_can_fail("09-troughs", slips, guards=guards)
