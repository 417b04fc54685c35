"""The provers must be able to fail, and the printer must not change what it prints."""

import numpy as np
import pytest
import sympy as sp
from sympy import cos, sin, sqrt, tan

from solarnb.teaching import Explorer, Slider, agree, beta, delta, omega, phi, prove, show, typeset
from solarnb.teaching.typeset import latex


@pytest.mark.parametrize(
    "left, right",
    [
        (sin(phi - beta), sin(beta - phi)),
        (sqrt(1 - sin(delta) ** 2), cos(delta)),  # false where the cosine is negative
        (tan(delta) / cos(omega), tan(delta) * tan(omega)),
        (cos(delta), cos(delta) * sp.Rational(1000001, 1000000)),
        (sp.Matrix([1, sin(phi)]), sp.Matrix([1, cos(phi)])),
        (sp.nan, 0),
    ],
)
def test_a_false_identity_is_not_proved(left, right):
    with pytest.raises(AssertionError, match="Not proved"):
        prove(left, right)


@pytest.mark.parametrize("ours, theirs", [(1, 1 + 1e-8), (np.nan, np.nan), ([], []), ([1, 2], 1)])
def test_numbers_that_differ_do_not_agree(ours, theirs):
    with pytest.raises(AssertionError):
        agree(ours, theirs)


@pytest.mark.parametrize(
    "expr, printed",
    [
        (sin(delta) * sin(phi - beta), r"\sin (\phi - \beta)\,\sin \delta"),
        (sin(beta - phi), r"- \sin (\phi - \beta)"),
        (1 - (cos(delta) * sin(omega)) ** 2, r"1 - \cos^{2} \delta\,\sin^{2} \omega"),
        (-2 * tan(delta) / (3 * cos(omega)), r"- \frac{2\,\tan \delta}{3\,\cos \omega}"),
        ((1 - cos(beta)) / 2, r"\frac{1 - \cos \beta}{2}"),
        (omega * (1 - beta), r"\omega\,\left(1 - \beta\right)"),
    ],
)
def test_equations_are_printed_in_the_lectures_order(expr, printed):
    assert latex(expr) == printed


def test_only_a_sum_is_broken_into_lines():
    assert latex(2 * sin(phi), 1) == r"2\,\sin \phi"
    assert latex(phi - beta, 1) == r"\phi \\ &\quad - \beta"


def test_a_key_result_is_boxed_whole_with_its_number_outside(monkeypatch):
    shown = []
    monkeypatch.setattr(typeset, "display", lambda data, raw: shown.append(data["text/latex"]))
    prove(phi + phi, 2 * phi, "x", number="5.10", key=True)
    assert shown == [r"$$\boxed{x = 2\,\phi\quad\checkmark} \tag{5.10}$$"]


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: show("x", phi, number=5.10), "must be text"),
        (lambda: prove(phi, phi, number="5.1"), "needs a name"),
    ],
)
def test_a_number_that_would_be_lost_is_refused(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def mode_1():
    explorer = Explorer("Mode <1>.", Slider(delta, 0))
    explorer.ax.set(xlim=(-2, 2), ylim=(-1, 1))
    cosine = sin(delta) ** 2 + cos(delta) ** 2 * cos(omega)
    explorer.curve((omega, cosine), (omega, -sp.pi, sp.pi), [cosine])
    return explorer


def test_an_explorer_draws_its_expression_where_it_is_told_to():
    (curve,) = mode_1().values(0)
    points = np.array([value for value in curve if value is not None]).reshape(-1, 2)
    assert np.degrees(points[[0, -1], 0]) == pytest.approx([-89, 89])
    assert points[:, 1] == pytest.approx(np.cos(points[:, 0]))


def test_an_explorer_s_page_is_the_same_every_time():
    first, second = (mode_1()._repr_mimebundle_()[0]["text/html"] for _ in range(2))
    assert first == second and "Mode &lt;1&gt;." in first


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: mode_1().curve((omega, phi), (omega, 0, 1)), "No slider sets phi"),
        (lambda: Explorer("", Slider(phi, 0)).widget(), "fixed limits"),
        (lambda: Slider(phi, 95), "Latitude φ starts at 95"),
        (lambda: Slider(sp.Symbol("x"), 0), "needs a span"),
        (lambda: Slider(phi, 0, (0, 10, 3)), "do not end at 10"),
    ],
)
def test_a_misbuilt_explorer_says_what_is_wrong(call, message):
    with pytest.raises(ValueError, match=message):
        call()
