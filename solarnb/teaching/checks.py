"""From a derivation to a checked number: prove it, evaluate it, compare it."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import sympy as sp
from numpy.typing import ArrayLike

from .._inputs import Array, result
from ._special import MODULES
from .typeset import show


def _without_sine_squares(polynomial: sp.Expr) -> sp.Expr:
    return sp.expand(
        sp.expand(polynomial).replace(
            lambda e: e.is_Pow and e.base.func is sp.sin and e.exp.is_Integer and e.exp > 1,
            lambda e: (1 - sp.cos(e.base.args[0]) ** 2) ** (e.exp // 2) * e.base ** (e.exp % 2),
        )
    )


def _normal_form(expr: sp.Expr) -> sp.Expr:
    """A polynomial in sines and cosines has just one form with no sine squared in it."""
    expr = sp.expand_trig(expr.replace(sp.tan, lambda x: sp.sin(x) / sp.cos(x)))
    expr = expr.replace(
        lambda e: e.is_Pow and e.exp.is_Rational and not e.exp.is_Integer,
        lambda e: _normal_form(e.base) ** e.exp,
    )
    top, bottom = sp.fraction(sp.together(expr))
    return _without_sine_squares(top) / _without_sine_squares(bottom)


def prove(
    derived: Any,
    stated: Any,
    name: Any = None,
    *,
    terms_per_line: int | None = None,
    number: str | None = None,
    key: bool = False,
) -> None:
    """Show by exact algebra that two expressions or matrices are equal, or raise AssertionError.

    Given a name, it displays ``name = stated`` with a tick, and takes the options of ``show``.
    No numbers are tried.

    >>> x = sp.Symbol("x")
    >>> prove(sp.cos(2 * x), 1 - 2 * sp.sin(x) ** 2)
    Proved.
    """
    if name is None and (number or key):
        raise ValueError("A numbered or key result is displayed, so it needs a name.")
    difference = sp.sympify(derived - stated)
    for entry in difference if isinstance(difference, sp.MatrixBase) else [difference]:
        rest = _normal_form(entry)
        if rest != 0 and (sp.count_ops(rest) > 100 or sp.simplify(rest) != 0):
            raise AssertionError(f"Not proved: the two sides differ by {rest}")
    if name is None:
        print("Proved.")
    else:
        show(name, stated, terms_per_line, after=r"\quad\checkmark", number=number, key=key)


def in_degrees(
    angles: Sequence[sp.Symbol], expr: sp.Expr, others: Sequence[sp.Symbol] = ()
) -> Callable[..., Any]:
    """``sympy.lambdify``, for a function that takes its angles in degrees, then any others.

    >>> x = sp.Symbol("x")
    >>> round(in_degrees([x], sp.cos(x))(60), 6)
    0.5
    """
    in_radians = sp.lambdify([*angles, *others], expr, MODULES, cse=True)

    def function(*values: ArrayLike) -> Any:
        arrays = [np.asarray(value, dtype=float) for value in values]
        turned = [np.radians(angle) for angle in arrays[: len(angles)]]
        return result(in_radians(*turned, *arrays[len(angles) :]), *arrays)

    return function


def agree(ours: ArrayLike, theirs: ArrayLike, within: float = 1e-9) -> None:
    """Say that two sets of numbers agree, or raise AssertionError. NaN agrees with nothing.

    >>> agree([1, 2], [1, 2.0001], within=0.001)
    Both pairs agree within 0.001.
    """
    gaps = np.abs(np.subtract(ours, theirs, dtype=float))
    if gaps.size == 0:
        raise AssertionError("There are no values to compare.")
    if not np.all(gaps <= within):
        raise AssertionError(f"The values differ by up to {gaps.max():.3g}, not {within:g}.")
    which = {1: "The values", 2: "Both pairs"}.get(gaps.size, f"All {gaps.size} pairs")
    print(f"{which} agree within {within:g}.")


def random_instants(count: int = 1000) -> tuple[Array, Array, Array]:
    """Latitudes, declinations and hour angles from all over the globe; the same on every run."""
    rng = np.random.default_rng(0)
    latitude, declination, hour_angle = (rng.uniform(-end, end, count) for end in (90, 23.45, 180))
    return latitude, declination, hour_angle
