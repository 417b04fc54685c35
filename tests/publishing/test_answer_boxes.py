"""The answer boxes, in a browser."""

import numpy as np
import pytest
from chapters import CHAPTERS
from typed import HOSTILE, TYPED, assert_verdict

from solarnb import check
from solarnb.teaching.exercises import _notebook, exercises, problems, tasks

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS)


def in_chapter(chapter, questions):
    return {k: one for k, one in questions.items() if k.startswith(f"{int(chapter[:2])}.")}


def said_on(page, label, tries):
    return page.locator(f"form[data-label='{label}']").evaluate(
        """(form, tries) => tries.map(text => {
            form.querySelector('input').value = text;
            form.requestSubmit();
            return form.querySelector('[role=status]').textContent;
        })""",
        tries,
    )


def likely_answers(task):
    values = [task.answer, *task.slips.values()]
    if task.symbolic:
        return [*map(str, values), str(-task.answer), "1"]
    values += [np.multiply(task.answer, k) for k in (-1, 1.01, 1.03, 100, 1000, np.pi / 180)]
    return [", ".join(f"{x:.{n}g}" for x in np.ravel(one)) for one in values for n in (3, 6)]


def test_a_reader_types_a_wrong_and_a_right_answer(visit):
    page = visit("01-sun")
    box, says = page.get_by_label("Answer to 1.2"), page.locator("[data-label='1.2'] [role=status]")
    for typed, verdict in [("1.332", "radians"), ("<b>76.3</b>", "one number"), ("76.3", "Right")]:
        box.fill(typed)
        box.press("Enter")
        assert verdict in says.inner_text() and box.input_value() == typed
        assert page.locator(".answer-box b").count() == 0
    assert page.locator(".exercise details[open]").count() == 0


def test_a_derivation_can_be_tapped_in_and_is_shown_before_it_is_marked(visit):
    form = visit("01-sun").locator("[data-label='1.5']")
    for key in "−", "cos", "δ", "sin", "(", "ω":
        form.get_by_role("button", name=key, exact=True).click()
    assert "bracket is open" in form.locator(".preview").inner_text()
    form.get_by_role("button", name=")").click()
    assert form.locator(".preview").inner_text() == "Read as −cos(δ) · sin(ω)"
    assert form.get_by_role("status", include_hidden=True).inner_text() == ""
    form.get_by_role("button", name="Check").click()
    assert form.get_by_role("status").inner_text() == "Right."


@each_chapter
def test_the_answer_boxes_say_what_check_says(visit, chapter):
    page = visit(chapter)
    for label, task in in_chapter(chapter, exercises()).items():
        rows = [row[1:] for row in TYPED if row[0] == label]
        tries = [typed for typed, *_ in rows] + likely_answers(task) + ["", " ", "0x10", "1_0"]
        tries += [typed for typed, _ in HOSTILE if label in ("1.2", "1.5", "2.6")]
        on_page = said_on(page, label, tries)
        assert on_page == [check(label, text).message for text in tries]
        for (_, verdict, says), message in zip(rows, on_page, strict=False):
            assert_verdict(message, verdict, says)


@each_chapter
def test_new_numbers_change_the_question_the_marking_and_the_solution(visit, chapter, monkeypatch):
    monkeypatch.setattr(_notebook, "_given", {})
    page = visit(chapter)
    for label, posed in in_chapter(chapter, problems()).items():
        block = page.locator(f"#problem-{label.replace('.', '-')}")
        for number, version in enumerate(posed.versions, 1):
            blanks = []
            texts = [(part.question, part.solution) for part in version.parts.values()]
            for text in (
                version.setting,
                *(text for one in zip(*texts, strict=True) for text in one),
            ):
                version.filled(text, lambda blank, found=blanks: found.append(blank) or "")
            assert block.locator(".blank").all_text_contents() == blanks
            for letter, part in version.parts.items() if number in (1, 2, 20) else ():
                tries = likely_answers(part.exercise)
                on_page = said_on(page, label + letter, tries)
                assert on_page == [check(label + letter, one, number).message for one in tries]
                assert "Right." in on_page
            if posed.ranges:
                block.locator(".new-numbers").dispatch_event("click")
                assert (block.locator("input").first.input_value() == "") == (number < 20)
        assert block.locator(".solved-mark").is_visible()


@each_chapter
def test_every_question_has_an_anchor(visit, chapter):
    found = visit(chapter).locator(".exercise").evaluate_all("all => all.map(one => one.id)")
    assert sorted(found) == sorted(
        f"{kind.__name__[:-1]}-{label.replace('.', '-')}"
        for kind in (exercises, problems, tasks)
        for label in in_chapter(chapter, kind())
    )
