"""The explorers, in ipywidgets and on the page."""

import re

import pytest
from chapters import CHAPTERS, explorers

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS)


def settings_to_try(explorer):
    """The start; each slider at each end; then all at their low ends, and all at their high."""
    start = [slider.value for slider in explorer.sliders]
    yield start
    for i, slider in enumerate(explorer.sliders):
        for end in slider.low, slider.high:
            yield [*start[:i], end, *start[i + 1 :]]
    yield [slider.low for slider in explorer.sliders]
    yield [slider.high for slider in explorer.sliders]


@each_chapter
def test_every_ipywidgets_slider_redraws_at_its_ends(chapter):
    for explorer in explorers(chapter):
        *controls, picture, readouts = explorer.widget().children
        for control in controls:
            start, seen = control.value, {bytes(picture.value)}
            for end in control.min, control.max:
                control.value = end
                seen.add(bytes(picture.value))
                assert "nan" not in readouts.value
            assert len(seen) > 1, control.description
            control.value = start


@each_chapter
def test_the_page_s_sliders_give_numpy_s_values(visit, chapter):
    roots = visit(chapter).locator(".explorer").all()
    for root, explorer in zip(roots, explorers(chapter), strict=True):
        for settings in settings_to_try(explorer):
            on_page = root.evaluate(
                """(root, settings) => {
                    root.querySelectorAll('input').forEach((input, i) => input.value = settings[i]);
                    root.dispatchEvent(new Event('input'));
                    return root.values();
                }""",
                settings,
            )
            for theirs, ours in zip(on_page, explorer.values(*settings), strict=True):
                assert theirs == pytest.approx(ours, abs=1e-9), settings
            drawn = root.locator("svg").inner_html() + root.locator(".readouts").inner_text()
            assert not re.search("NaN|Infinity|undefined", drawn)


@each_chapter
def test_every_slider_is_labelled_and_redraws_from_the_keyboard(visit, chapter):
    roots = visit(chapter).locator(".explorer").all()
    for root, explorer in zip(roots, explorers(chapter), strict=True):
        for slider in explorer.sliders:
            if slider.buttons:
                group = root.get_by_role("group", name=slider.label, exact=True)
                seen = set()
                for name in slider.buttons:
                    group.get_by_role("button", name=name, exact=True).press("Enter")
                    assert group.get_by_role("button", pressed=True).all_inner_texts() == [name]
                    seen.add(root.locator("svg").inner_html())
                assert len(seen) > 1, slider.label
                continue
            control = root.get_by_role("slider", name=slider.label, exact=True)
            seen = {root.locator("svg").inner_html()}
            for key in "Home", "End":
                control.press(key)
                seen.add(root.locator("svg").inner_html())
            assert len(seen) > 1, slider.label
            assert float(control.input_value()) == slider.high
            control.fill(f"{slider.value:g}")
