"""In a browser the chapters have no SciPy, pandas or pvlib."""

import subprocess
import sys

import numpy as np
import sympy as sp
from scipy.special import ellipeinc, erf, j0

from solarnb.teaching import in_degrees

SCRIPT = """
import sys
sys.modules.update(scipy=None, pandas=None, pvlib=None)
import numpy as np, sympy as sp
from solarnb.teaching import Explorer, Slider, delta, in_degrees, omega

angle, m = np.load("given.npy")
elliptic = in_degrees([omega], sp.elliptic_e(omega, delta), [delta])
explorer = Explorer("The error function.", Slider(delta, 0))
explorer.curve((omega, sp.erf(omega)), over=(omega, -3, 3))
np.savez(
    "found", each=elliptic(angle, m), grid=elliptic(angle[:9, None], m[:7]), one=elliptic(90, 1),
    curve=explorer.values(0)[0],
)
"""


def test_the_special_functions_are_scipy_s_without_it(tmp_path):
    rng = np.random.default_rng(0)
    # Mode 2 has m = cos²δ, so values close to 1 matter most.
    angle, m = rng.uniform(-400, 400, 2000), 1 - 10 ** rng.uniform(-14, 0, 2000)
    angle[:4], m[:4] = (0, 90, np.nan, 135), (0, 1, 0.5, 1)
    np.save(tmp_path / "given.npy", [angle, m])
    subprocess.run([sys.executable, "-W", "error::RuntimeWarning", "-c", SCRIPT], cwd=tmp_path)
    found, radians = np.load(tmp_path / "found.npz"), np.radians(angle)
    np.testing.assert_allclose(found["each"], ellipeinc(radians, m), rtol=0, atol=1e-12)
    np.testing.assert_allclose(found["grid"], ellipeinc(radians[:9, None], m[:7]), atol=1e-12)
    np.testing.assert_allclose(found["one"], 1)
    x, y = found["curve"].reshape(-1, 2).T
    np.testing.assert_allclose(y, erf(x), atol=1e-14)


def test_with_scipy_any_of_its_functions_may_be_used():
    x = sp.Symbol("x")
    np.testing.assert_allclose(in_degrees([x], sp.besselj(0, x))([0, 180]), j0([0, np.pi]))
