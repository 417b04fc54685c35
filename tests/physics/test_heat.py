import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import solarnb as sn


@pytest.mark.parametrize("loss", [0, 6])
def test_outlet_temperature_follows_the_energy_balance(loss):
    def warming(area, fluid):
        return 0.9 * (800 * 0.8 - loss * (fluid - 25)) / 40

    marched = solve_ivp(warming, (0, 12), [30], rtol=1e-10).y[0, -1]
    plate = dict(optical_efficiency=0.8, loss_coefficient=loss, efficiency_factor=0.9)
    assert sn.outlet_temperature(30, 25, 800, area=12, capacity_rate=40, **plate) == approx(marched)
    at_inlet = 12 * (800 * 0.8 - loss * (30 - 25))
    assert sn.heat_removal_factor(12, 40, loss, 0.9) == approx(40 * (marched - 30) / at_inlet)


def test_no_heat_is_left_at_the_critical_irradiance():
    level = sn.critical_irradiance(0.7, 8, [40, 200], [1, 20])
    assert sn.useful_heat(level, 0.7, 8, [40, 200], [1, 20]) == approx([0, 0], abs=1e-10)
    assert sn.critical_irradiance(0, 8, 40) == np.inf


def test_the_limit_is_the_sun_s_distance_over_its_radius():
    distance, radius = 1.496e8, 6.957e5
    assert sn.max_concentration(sn.SUN_HALF_ANGLE) == approx((distance / radius) ** 2, rel=1e-3)
    assert sn.max_concentration(sn.SUN_HALF_ANGLE, 2) == approx(distance / radius, rel=1e-3)


@pytest.mark.parametrize("dimensions, concentration", [(2, 60), (3, 4000)])
def test_the_intercept_factor_counts_random_rays(dimensions, concentration):
    stray = np.random.default_rng(0).normal(0, np.radians(0.4), (dimensions - 1, 400_000))
    caught = np.linalg.norm(stray, axis=0) ** (dimensions - 1) < 0.3 / concentration
    ours = sn.intercept_factor(concentration, 0.4, dimensions, 0.3)
    assert ours == approx(caught.mean(), abs=0.003)


@pytest.mark.parametrize("dimensions", [2, 3])
@pytest.mark.parametrize("loss", [300, 2000, 12000])
def test_no_concentration_beats_the_best(dimensions, loss):
    trials = np.geomspace(1, 0.3 * sn.max_concentration(sn.SUN_HALF_ANGLE, dimensions), 20_000)
    heat = 800 * 0.8 * sn.intercept_factor(trials, 0.4, dimensions, 0.3) - loss / trials
    best = sn.best_concentration(800, 0.8, loss, 0.4, dimensions, 0.3)
    assert best == approx(trials[heat.argmax()], rel=1e-3)
