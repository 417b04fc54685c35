"""The answer boxes, in a browser."""

import pytest
from chapters import CHAPTERS

from solarnb import check
from solarnb.teaching.exercises import exercises

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS)


def test_a_reader_types_a_wrong_and_a_right_answer(visit):
    page = visit("01-sun")
    box, says = page.get_by_label("Answer to 1.2"), page.locator("[data-label='1.2'] [role=status]")
    for typed, verdict in [("1.332", "radians"), ("<b>76.3</b>", "one number"), ("76.3", "Right")]:
        box.fill(typed)
        box.press("Enter")
        assert verdict in says.inner_text() and box.input_value() == typed
        assert page.locator(".answer-box b").count() == 0
    assert page.locator(".exercise details[open]").count() == 0


@each_chapter
def test_the_answer_boxes_say_what_check_says(visit, chapter):
    page = visit(chapter)
    for label, task in exercises().items():
        if label.startswith(f"{int(chapter[:2])}.") and not task.symbolic:
            tries = [", ".join(map(str, rule.value)) for rule in task.rules()]
            tries += ["", " ", "12345", "1 2 3", "−7°", "0x10", "1e400", "NaN", ",", "1_0"]
            on_page = page.locator(f"form[data-label='{label}']").evaluate(
                """(form, tries) => tries.map(text => {
                    form.querySelector('input').value = text;
                    form.requestSubmit();
                    return form.querySelector('[role=status]').textContent;
                })""",
                tries,
            )
            assert on_page == [check(label, text).message for text in tries]
