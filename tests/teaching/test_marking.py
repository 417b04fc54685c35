import io
import sys

import numpy as np
import pytest
import sympy as sp
from sympy import cos, sin
from typed import HOSTILE, TYPED, assert_verdict, wording

from solarnb import check
from solarnb.teaching import delta, omega, phi, worked
from solarnb.teaching.exercises import exercises

d, w = sp.symbols("delta omega")  # a student's own, without our assumptions


@pytest.mark.parametrize(
    "label, answer",
    [
        ("1.2", 76.3),
        (1.2, "76.3°"),
        ("1.2", sp.deg(sp.acos(0.2365))),
        ("1.3", "−110.3"),
        ("3.1", np.array([0.93, 0.43])),
        ("3.1", "(0.93, 0.43)"),
        ("1.5", -cos(d) * sin(w)),
        ("1.5", (sin(delta - omega) - sin(delta + omega)) / 2),
        ("1.5", sp.Eq(sp.Symbol("c"), cos(delta) * cos(omega + sp.pi / 2))),
        ("1.5", -cos(delta) * sin(omega) * (sin(phi) ** 2 + cos(phi) ** 2)),
        ("1.5", sp.Piecewise((-cos(d) * sin(w), w > -4), (0, True))),
        ("3.1", ["0,93", "43%"]),
        ("3.3", sp.Integral(cos(d) ** 2 * sin(d), (d, 0, w)).doit()),
        ("4.6", (sin(2 * d) * sin(w / 2) ** 2) ** 2),
    ],
)
def test_a_right_answer_in_any_form(label, answer, capsys):
    assert check(label, answer)
    assert capsys.readouterr().out == f"Exercise {label}: Right.\n"


@pytest.mark.parametrize(
    "label, answer, hint",
    [
        ("1.2", 1.332, "radians"),
        ("1.2", -76.3, "sign"),
        ("1.2", 76, "close"),
        ("1.2", 50, "hint"),
        ("1.3", 69.7, "atan2"),
        ("1.3", -69.7, "atan2"),
        ("4.5", 108.2, "atan2"),
        ("6.3", 0.95, "fraction"),
        ("2.4", 1371, "slip 1"),
        ("1.2", np.nan, "Not yet"),
        ("1.2", [76.3, 76.3], "one number"),
        ("1.2", 76.3 + 1j, "one number"),
        ("1.2", cos(delta), "one number"),
        ("1.2", {"a": 1}, "one number"),
        ("3.1", 0.93, "2 numbers"),
        ("1.5", cos(delta) * sin(omega), "sign"),
        ("1.5", cos(delta) * abs(sin(omega)), "Not yet"),
        ("1.5", -cos(phi) * sin(omega), "without φ"),
        ("1.5", sp.Function("f")(omega), "SymPy expression"),
        ("1.5", [1, 2], "SymPy expression"),
        ("3.3", sp.Integral(cos(d) ** 2 * sin(d), (d, 0, w)), "Work out"),
        ("8.3", sp.Derivative(sin(w), w) / sin(w), "Work out"),
        ("4.6", sp.expand((sin(d) * cos(d) * (1 - cos(w))) ** 2), "perfect square"),
        ("5.2", cos(phi) * abs(cos(w)), "not at ω = 118°"),
        ("1.2", 10**400, "one number"),
        ("1.5", 0, "Not yet"),
        ("1.5", None, "Not answered"),
        ("1.2", ..., "Not answered"),
    ],
)
def test_a_wrong_answer_gets_its_hint(label, answer, hint):
    verdict = check(label, answer)
    assert not verdict and wording(label, hint) in verdict.message


@pytest.mark.parametrize("label", exercises())
def test_every_listed_slip_is_told_apart(label):
    for hint, value in exercises()[label].slips.items():
        assert hint in check(label, value).message
    assert not check(label, np.multiply(exercises()[label].answer, 1.1))


@pytest.mark.parametrize("label", [k for k, task in exercises().items() if not task.symbolic])
def test_three_figures_are_right_with_or_without_the_unit(label):
    task = exercises()[label]
    for unit in "", task.unit:
        assert check(label, "; ".join(f"{x:.3g}{unit}" for x in np.ravel(task.answer)))


@pytest.mark.parametrize("label, typed, verdict, says", TYPED)
def test_an_answer_as_people_type_it(label, typed, verdict, says):
    assert_verdict(check(label, typed).message, verdict, says)


@pytest.mark.parametrize("typed, says", HOSTILE, ids=range(len(HOSTILE)))
@pytest.mark.parametrize("label", ["1.2", "1.5", "2.6"])
def test_a_huge_or_strange_answer_gets_a_message(label, typed, says):
    verdict = check(label, typed)
    assert not verdict and (label == "2.6" or says in verdict.message)


def test_a_hint_reaches_a_console_that_has_no_greek(monkeypatch):
    console = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    monkeypatch.setattr(sys, "stdout", console)
    check("1.5", "-cos φ sin ω")
    check("1.5", "😀")
    console.seek(0)
    assert "without phi" in console.readline() and "“?”" in console.readline()


def test_the_released_paths_still_import():
    from solarnb.teaching import _answers, marking

    assert marking.check is check and marking.worked is worked and "1.1" in _answers.exercises()


def test_an_unknown_label_lists_the_known_ones():
    with pytest.raises(ValueError, match=r"no exercise '1.99': try one from 1.1 to 1.1\d"):
        check("1.99", 3)


def test_a_wrong_worked_solution_stops_the_notebook():
    with pytest.raises(AssertionError, match="solution to 1.2"):
        worked("1.2", 80)
