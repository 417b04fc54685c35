"""An error is counted once, and a guess is worth little."""

import json
from itertools import islice

import by_hand
import numpy as np
import pytest
from posing import each_problem, mark, printed, sheets, three_figures

from solarnb import check
from solarnb.teaching.exercises import Exercise, Part, Version, mark_parts, posed, question, steps


def marked(version, answers):
    schemes = json.loads(json.dumps(version.schemes))
    return mark_parts(schemes, dict(zip(version.parts, map(str, answers), strict=True)))


def spoilt(label, version, r=float, **errors):
    """The second solution, with each named part out by so many of its tolerances."""
    letters = list(version.parts)

    def spoil(i, answer):
        within = version.parts[letters[i]].exercise.within
        return r(answer + errors.get(letters[i], 0) * within) if letters[i] in errors else answer

    return by_hand.SOLUTIONS[label](r, spoil=spoil, **printed(version))


@each_problem
@pytest.mark.parametrize("r, error", [(float, 7), (three_figures, -5)])
def test_working_on_from_a_spoilt_part_is_recognised(label, r, error):
    carried = set()
    for version in question(label).versions:
        for letter in version.parts:
            said = marked(version, map(r, spoilt(label, version, r, **{letter: error})))
            assert said.pop(letter).kind == "wrong"
            for later, verdict in said.items():
                where = letter, later, printed(version), verdict.message
                if not verdict:
                    assert later > letter and verdict.follows == (letter,), where
                    carried.add(later)
    assert carried, "no part of this problem was seen to follow from another"


@each_problem
def test_a_second_separate_error_is_not_forgiven(label):
    for version in question(label).versions[:5]:
        for first in version.parts:
            answers = dict(zip(version.parts, spoilt(label, version, **{first: 7}), strict=True))
            for second in (letter for letter in version.parts if letter > first):
                size = abs(answers[second]) / 4 + 3 * version.parts[second].exercise.within
                wrong = answers | {second: answers[second] + size}
                assert marked(version, wrong.values())[second].kind == "wrong", (first, second)


@each_problem
def test_one_number_in_every_box_earns_nothing_as_carried_forward(label):
    for version in question(label).versions[:8]:
        for guess in 0, 1, 0.9, 100:
            said = marked(version, [guess] * len(version.parts))
            assert "follows" not in [verdict.kind for verdict in said.values()], guess


def test_the_verdicts_of_a_script():
    version = question("4.7").versions[0]
    answers = spoilt("4.7", version, a=-9, d=9)
    a, b, c, d, e = marked(version, answers).values()
    assert [one.kind for one in (a, b, c, d, e)] == [
        "wrong",
        "follows",
        "follows",
        "wrong",
        "follows",
    ]
    assert c.message == "That follows from your (a). Mend (a) first." and not c
    assert (a.follows, e.follows) == ((), ("d",))
    # A part left blank, or not understood, does not break the chain.
    for gap, kind in ("", "blank"), ("see my working", "unreadable"):
        _, b, c, *_ = marked(version, [answers[0], gap, *answers[2:]]).values()
        assert (b.kind, c.follows) == (kind, ("a",))
    # With no earlier answer to blame, it is simply wrong.
    assert marked(version, ["", "", *answers[2:]])["c"].kind == "wrong"


def test_two_errors_are_both_named_and_an_earlier_answer_is_read_in_its_own_unit():
    version = question("1.7").versions[0]
    dec, hour, *rest = spoilt("1.7", version, a=20, b=9)
    said = marked(version, [f"δ = {dec}°".replace(".", ","), f"{np.radians(hour)} rad", *rest])
    assert said["c"].message == "That follows from your (a) and (b). Mend (a) first."


def test_a_second_route_is_recognised():
    version = question("1.7").versions[0]
    given, (*_, zenith, bearing, _) = printed(version), (key := spoilt("1.7", version))
    slope, azimuth = given["slope"], given["turn"] * (1 if given["way"] == "west" else -1)
    sin, cos = by_hand.sin, by_hand.cos
    cosine = cos(zenith) * cos(slope) + sin(zenith) * sin(slope) * cos(bearing + 30 - azimuth)
    assert marked(version, [*key[:3], bearing + 30, by_hand.acos(cosine)])["e"].follows == ("d",)


def test_a_wrong_hour_angle_is_one_error_though_no_part_asks_for_it():
    carried = []
    for version in question("9.8").versions:
        given = printed(version)
        given["at"] += 0.25 * np.sign(given["at"] - 12)
        first, *later = marked(version, by_hand.SOLUTIONS["9.8"](float, **given)).values()
        assert first.kind == "wrong" and all(one.kind != "wrong" for one in later), given
        carried += later[0].follows
    assert carried == ["a"] * 20


def test_a_notebook_carries_errors_in_a_list_and_from_one_call_to_the_next():
    version = question("4.8").versions[2]
    answers = spoilt("4.8", version, a=-9)
    assert "(b) That follows from your (a)." in check("4.8", answers, 3).message
    assert check("4.8c", answers[2], 3).follows == ("a",)
    assert check("4.8c", answers[2], 4).follows == ()
    check("4.8", [version.parts["a"].exercise.answer, ..., ..., ...], 3)
    assert check("4.8c", answers[2], 3).kind == "wrong"


def most_passed(versions, letter):
    """By marking: guesses from just inside the edges of each sheet's tolerance, and its key."""
    tasks = [version.parts[letter].exercise for version in versions]
    keys, near = np.array([(task.answer, task.within) for task in tasks], dtype=float).T
    guesses = np.array([*map(three_figures, keys), *(keys - 0.999 * near)])
    nearby = np.abs(guesses[:, None] - keys) <= np.maximum(near, np.abs(keys) / 200)
    likeliest = np.argsort(nearby.sum(axis=1))[-8:]
    return max(
        sum(mark(tasks[j], guesses[i]) == "Right." for j in np.flatnonzero(nearby[i]))
        for i in likeliest
    )


@each_problem
@pytest.mark.parametrize("students", [30, 44, 60])
def test_no_one_guess_passes_more_than_a_fifth_of_a_class(label, students):
    for letter in sheets(label)[0].parts:
        assert 1 <= most_passed(sheets(label)[:students], letter) <= students / 5, letter


def test_drawn_without_that_rule_one_guess_passes_far_more():
    assert most_passed(list(islice(question("3.7").drawn("a class"), 60)), "d") > 24


def test_a_problem_whose_answer_hardly_varies_is_still_dealt_with_one_warning():
    @posed("narrow", x=steps(100, 101, 0.02))
    def narrow(x):
        return Version(locals(), "{x}", Part("", Exercise(x, "", 1), ""))

    with pytest.warns(UserWarning, match=r"One guess passes \(a\) of “narrow”") as warned:
        dealt = list(islice(narrow.dealt("a class"), 40))
    assert len(warned) == 1 and len({version.values["x"] for version in dealt}) == 40
