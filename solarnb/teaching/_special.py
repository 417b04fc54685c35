"""What ``lambdify`` evaluates with. A browser is spared SciPy's download for two functions."""

import math
from typing import Any

import numpy as np

from .._inputs import Array


def _elliptic_e(angle: Array, m: Array) -> Array:
    """E(angle | m), to 1e-12, by Gauss's quadrature over at most a quarter of a turn."""
    points, weights = np.polynomial.legendre.leggauss(128)
    # This change of variable crowds the points towards 90°, where the integrand has a corner.
    points, weights = 1 - (1 - points) ** 2 / 4, weights * (1 - points) / 2

    def up_to(end: Any) -> Array:
        sines = np.sin(np.multiply.outer(end, points))
        return np.sqrt(1 - np.expand_dims(m, -1) * sines**2) @ weights * end

    half_turns = np.round(angle / np.pi)
    return 2 * half_turns * up_to(np.pi / 2) + up_to(angle - np.pi * half_turns)


try:
    from scipy.special import ellipeinc

    # lambdify has no translation of its own for E(ω | m).
    MODULES: list[Any] = [{"elliptic_e": ellipeinc}, "scipy", "numpy"]
except ImportError:
    MODULES = [{"elliptic_e": _elliptic_e, "erf": np.vectorize(math.erf, otypes=[float])}, "numpy"]
