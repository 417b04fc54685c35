"""The problems and code tasks: every key is found a second way, and marking is fair."""

import math

import by_hand
import numpy as np
import pytest
import sympy as sp
from posing import book_and_sheets, each_problem, mark, printed, three_figures
from sympy import cos, sin

from solarnb import check
from solarnb.teaching import beta, delta, gamma, omega, omega_s, phi, problem, worked
from solarnb.teaching.exercises import (
    BRANCH,
    Exercise,
    Part,
    Problem,
    Version,
    _notebook,
    problems,
    tasks,
)


@pytest.fixture(autouse=True)
def nothing_on_show(monkeypatch):
    monkeypatch.setattr(_notebook, "_on_show", {})
    monkeypatch.setattr(_notebook, "_given", {})


@each_problem
def test_every_version_is_solved_a_second_way(label):
    for version in book_and_sheets(label):
        key = [part.exercise.answer for part in version.parts.values()]
        assert by_hand.SOLUTIONS[label](float, **printed(version)) == pytest.approx(key, rel=1e-6)


@each_problem
def test_three_figure_working_is_marked_right_and_no_slip_is(label):
    for version in book_and_sheets(label):
        answers = by_hand.SOLUTIONS[label](three_figures, **printed(version))
        for (letter, (_, task, _)), answer in zip(version.parts.items(), answers, strict=True):
            assert mark(task, f"{answer:.3g}{task.unit}") == "Right.", (letter, printed(version))
            others = [t for _, t, _ in version.parts.values() if t is not task]
            copied = [other.answer for other in others if other.unit == task.unit]
            for slip in *task.slips.values(), *copied, 1.15 * task.answer:
                assert mark(task, three_figures(slip)).startswith("Not yet")


@each_problem
def test_the_versions_differ_and_each_solution_reaches_its_key(label):
    versions = problems()[label].versions
    assert len({str(printed(version)) for version in versions}) == len(versions) >= 20
    assert math.prod(map(len, problems()[label].ranges.values())) > 50_000
    for version in versions:
        for _, task, solution in version.parts.values():
            shown = []
            version.filled(solution, lambda blank, shown=shown: shown.append(blank) or "")
            assert "Right." in [mark(task, blank) for blank in shown]


def test_a_version_is_rejected_if_a_slip_would_pass_or_the_answer_is_lost():
    def work(x):
        return Version({"x": x}, "", Part("", Exercise(x, "", 0.5, "°", {"": 30}, BRANCH), ""))

    drawn = Problem("trial", work, {"x": [0.2, 30.4, 89.9, math.nan, 50, 60]}).drawn("")
    assert {next(drawn).values["x"], next(drawn).values["x"]} == {50, 60}
    with pytest.raises(ValueError, match="no fair version"):
        next(drawn)


def best(expression, angle):
    """The tangent at which the derivative vanishes, and the greatest value over the angle."""
    t = sp.Symbol("t", real=True)
    slope = sp.expand(expression).diff(angle)
    (tangent,) = sp.solve(slope.subs({sin(angle): t, cos(angle): 1}), t)
    still = sp.atan(tangent)
    return tangent, sp.Max(
        *(expression.subs(angle, still + turn) for turn in (0, sp.pi)), evaluate=False
    )


def direction(slope, azimuth):
    return sp.Matrix([sin(slope) * sin(azimuth), sin(slope) * cos(azimuth), cos(slope)])


def test_the_derivations_follow_from_a_zero_derivative():
    zenith, bearing, x = sp.symbols("theta_z gamma_s x", real=True)
    facing = direction(zenith, bearing).dot(direction(beta, gamma))
    tangent, greatest = best(facing, beta)
    assert check("1.9", [facing, tangent, greatest**2])

    level = sin(x) * sin(delta) + cos(x) * cos(delta) * cos(omega)
    day = sp.integrate(level, (omega, -omega_s, omega_s))
    assert check("2.9", [day.subs(x, phi - beta), *best(day, x)])

    equator, pole = direction(phi, 0), direction(phi - sp.pi / 2, 0)
    sun = cos(delta) * (cos(omega) * equator + sp.Matrix([sin(omega), 0, 0])) + sin(delta) * pole
    turning = sun.dot(direction(beta, gamma))
    greatest = best(facing.subs(bearing, 0.3), gamma)[1]
    assert check("6.9", [turning.diff(gamma), best(turning, gamma)[0], greatest])


def test_the_derivations_can_be_typed():
    assert check(
        "1.9",
        [
            "cosθz cosβ + sinθz sinβ cos(γs−γ)",
            "tan θ_z cos(γ − γ_s)",
            "1 - sin^2(theta_z) sin^2(gamma_s - gamma)",
        ],
    )
    assert check("2.9b", "tan(φ − β) = ωs tan δ / sin ωs")
    assert check("2.9b", "ws tan delta / sin w_s")
    assert not check("2.9b", "ωs sin δ / sin ωs") and not check("2.9b", "ωs δ / sin ωs")
    slips = problems()["2.9"].versions[0].parts["b"].exercise.slips
    assert any(hint in check("2.9b", "atan(ωs tan δ/sin ωs)").message for hint in slips)
    assert check("6.9b", "sin ω/(sin φ cos ω − cos φ tan δ)")


def test_a_notebook_marks_the_version_on_show_part_by_part(capsys):
    key = [part.exercise.answer for part in problems()["1.7"].versions[6].parts.values()]
    assert check("1.7", key, version=7) and not check("1.7", key)
    problem("1.7", 7)
    assert check("1.7", key) and check("1.7b", key[1])
    capsys.readouterr()
    assert not check("1.7", [key[0], -key[1], ..., None, key[4]])
    assert capsys.readouterr().out.splitlines()[:4] == [
        "Problem 1.7, version 7: 2 of 5 parts right.",
        "  (a) Right.",
        "  (b) Not yet. The size is right, but check the sign.",
        "  (c) Not answered yet.",
    ]
    assert check("1.7", [...] * 5).message == "Not answered yet."
    for answers in 3, "1, 2, 3, 4, 5", key[:2], {"a": 1}:
        assert "list of 5" in check("1.7", answers).message


@pytest.mark.parametrize(
    "call, says",
    [
        (lambda: problem("1.7", 21), "versions 1 to 20"),
        (lambda: problem("1.7", "2"), "versions 1 to 20"),
        (lambda: check("1.7", [], 0), "versions 1 to 20"),
        (lambda: problem("1.9", 2), "only version 1"),
        (lambda: problem("1.2"), "not a problem"),
        (lambda: check("1.7z", 1), "parts a to e"),
        (lambda: check("1.2a", 1), "no lettered parts"),
        (lambda: worked("1.7", []), "its own solution"),
    ],
)
def test_a_misuse_is_named(call, says):
    with pytest.raises(ValueError, match=says):
        call()


def by_arctan(lat, dec, w):
    west, south, _ = by_hand.sun(lat, dec, w)
    return math.degrees(math.atan(west / south))


def one_sunset(lat, dec, slope):
    ws = by_hand.sunset(lat, dec)
    top, bottom = (by_hand.p_and_q(float, *by_hand.abc(lat, dec, b, 0)[:2], ws) for b in (slope, 0))
    return top[0] / bottom[0]


def no_stop(lat, dec, w, limit):
    return by_hand.trackers(float, lat, dec, w)[2]


def never_dumps(daily, area, load):
    return area * np.mean(daily) / load


@pytest.mark.parametrize(
    "label, function, says",
    [
        ("1.10", by_arctan, "by_arctan(13.1, 23.45, -45) gives 69.65"),
        ("2.10", one_sunset, "one_sunset(43, 23.09, 60)"),
        ("6.10", no_stop, "no_stop(0, 0, 75, 45) gives 1, not 0.86603. "),
        ("8.9", never_dumps, "never_dumps([6, 1], 100, 400) gives 0.875, not 0.625"),
        ("1.10", lambda *_: 1 / 0, "(40, -10, 30) raises ZeroDivisionError"),
        ("1.10", lambda: 0, "raises TypeError"),
        ("1.10", lambda *_: None, "gives None"),
        ("1.10", lambda *_: math.nan, "gives nan"),
        ("1.10", lambda *_: ..., "Not answered"),
        ("1.10", 3.2, "the function itself"),
    ],
)
def test_a_task_names_the_input_that_fails(label, function, says):
    verdict = check(label, function)
    assert not verdict and says in verdict.message


def test_a_function_that_changes_its_arguments_spoils_no_later_try():
    check("8.9", lambda daily, area, load: daily.clear())
    assert check("8.9", lambda daily, a, load: np.clip(np.array(daily) * a / load, 0, 1).mean())
    assert len(tasks()) >= 4
