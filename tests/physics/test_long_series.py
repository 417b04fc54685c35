"""The quick ways of finding cos θ lose nothing."""

import numpy as np
import pytest
from independent import on_tracker, sun

from solarnb import Fixed, SingleAxis, cos_incidence, mode

rng = np.random.default_rng(0)
DELTA, OMEGA = rng.uniform(-23.45, 23.45, 40_000), rng.uniform(-60, 60, 40_000)


@pytest.mark.parametrize("tilt, limit", [(20, 180), (20, 30), (np.full(DELTA.size, 20), 30)])
def test_a_long_series_matches_pvlib(tilt, limit):
    ours = cos_incidence(SingleAxis(tilt, 10, limit), 22.3, DELTA, OMEGA)
    theirs = on_tracker(20, 10, limit, *sun(22.3, DELTA, OMEGA))
    np.testing.assert_allclose(ours, theirs, atol=1e-9, rtol=0)


@pytest.mark.parametrize("mount", [Fixed(30, 15), *map(mode, range(1, 6))])
def test_a_long_series_equals_its_pieces_and_keeps_its_gaps(mount):
    delta = np.where(np.arange(DELTA.size) % 999, DELTA, np.nan)
    pieces = [cos_incidence(mount, 22.3, piece, 40) for piece in np.split(delta, 10)]
    np.testing.assert_allclose(cos_incidence(mount, 22.3, delta, 40), np.ravel(pieces), atol=1e-15)


def test_mode_3_is_right_to_the_last_digits_at_every_hour():
    hours = np.r_[-360:361:15, 6 * OMEGA[:1000]]
    phi, delta, omega = np.radians(22.3), np.radians(-10), np.radians(hours)
    up = np.sin(phi) * np.sin(delta) + np.cos(phi) * np.cos(delta) * np.cos(omega)
    lecture = np.hypot(up, np.cos(delta) * np.sin(omega))
    np.testing.assert_allclose(
        cos_incidence(mode(3), 22.3, -10, hours), lecture, atol=1e-15, rtol=0
    )
