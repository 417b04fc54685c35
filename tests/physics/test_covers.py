"""The transmittance of glass covers, against tabulated values and a count of the bounces."""

import numpy as np
import pytest
from pvlib import iam
from pytest import approx

from solarnb import cover_transmittance


def bounced(incidence, covers, extinction, index):
    """Follow the light from face to face until none is left between them."""
    outside = np.radians(incidence)
    inside = np.arcsin(np.sin(outside) / index)
    # What survives the crossing from each face to the next: glass and air in turn.
    survives = np.resize([np.exp(-extinction / np.cos(inside)), 1], 2 * covers - 1)
    through = 0
    for function in np.sin, np.tan:
        r = (function(inside - outside) / function(inside + outside)) ** 2
        down, up = np.zeros((2, 2 * covers))
        down[0] = 0.5
        while down.sum() + up.sum() > 1e-13:
            sinking, rising = (1 - r) * down + r * up, r * down + (1 - r) * up
            through += sinking[-1]
            down = np.append(0, survives * sinking[:-1])
            up = np.append(survives * rising[1:], 0)
    return through


@pytest.mark.parametrize(
    "covers, extinction, expected",
    [
        (1, 0, [0.9169, 0.8421, 0.6139]),
        (2, 0, [0.8465, 0.7588, 0.4722]),
        (1, 0.037, [0.8836, 0.8051, 0.5852]),
    ],
)
def test_glass_at_three_angles(covers, extinction, expected):
    assert cover_transmittance([0, 60, 75], covers, extinction) == approx(expected, abs=5e-5)


def test_clear_covers_pass_the_sum_of_the_bounces():
    random = np.random.default_rng(3)
    for _ in range(40):
        case = random.uniform(0.1, 88), random.integers(1, 5), 0, random.uniform(1.1, 2.5)
        assert cover_transmittance(*case) == approx(bounced(*case), abs=1e-10)


@pytest.mark.parametrize("covers", [1, 2, 3])
def test_separate_factors_slightly_overstate_absorbing_glass(covers):
    for incidence in 1, 30, 60, 75, 85:
        case = incidence, covers, 0.037, 1.526
        assert 0 < cover_transmittance(*case) - bounced(*case) < (0.002 if incidence < 60 else 0.03)


def test_absorption_follows_the_refracted_path_as_in_pvlib():
    angles = np.arange(0, 90, 5)
    ours = cover_transmittance(angles, extinction=0.048) / cover_transmittance(angles)
    theirs = iam.physical(angles, K=16, L=0.003) / iam.physical(angles, K=0)
    assert ours / ours[0] == approx(theirs)


@pytest.mark.filterwarnings("error")
def test_the_edges():
    angles = np.array([0, 1e-9, 45, 89.999999, 90, 90.001, 180])[:, None, None, None]
    covers, extinction = np.array([0, 1, 100])[:, None, None], np.array([0, 3])[:, None]
    through = cover_transmittance(angles, covers, extinction, [1, 1.526, 5])
    assert through.shape == (7, 3, 2, 3) and ((through >= 0) & (through <= 1)).all()
    assert (through[4:] == 0).all()
    assert through[:4, 0] == approx(1) and through[:4, :, 0, 0] == approx(1)
    assert through[0] == approx(through[1])
    assert cover_transmittance(-40) == cover_transmittance(40)


@pytest.mark.parametrize(
    "arguments, message",
    [
        (dict(covers=[1, 1.5]), "covers is 1.5, but must be a whole number"),
        (dict(covers=-1), "covers is -1"),
        (dict(extinction=16), "It is KL"),
        (dict(index=0.66), "relative to air"),
    ],
)
def test_impossible_covers(arguments, message):
    with pytest.raises(ValueError, match=message):
        cover_transmittance(30, **arguments)
