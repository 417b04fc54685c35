"""The book as readers get it: built from a student's copy, opened from disk, and printed."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from browser import chromium, lacking
from chapters import CHAPTERS, PAGES, explorers

from solarnb import check
from solarnb._command import main
from solarnb.publishing import tex
from solarnb.teaching._answers import exercises

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS)


def build(folder, *options):
    command = [Path(sys.executable).with_name("jupyter-book"), "build", "-W", *options, "."]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("book")
    main(["copy", str(folder)])
    build(folder)
    return folder


@pytest.fixture(scope="module")
def browser():
    with chromium() as browser:
        yield browser


@pytest.fixture
def visit(browser, built):
    """Opens a page at a phone's width. Any script error, failed load or outside request fails."""
    context = browser.new_context(viewport={"width": 390, "height": 800}, offline=True)
    page, faults = context.new_page(), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.on("console", lambda message: message.type != "error" or faults.append(message.text))
    page.on("requestfailed", lambda request: faults.append(request.url))
    page.on("request", lambda r: r.url.startswith(("file:", "data:")) or faults.append(r.url))

    def visit(name):
        page.goto((built / "_build" / "html" / "book" / f"{name}.html").as_uri())
        page.evaluate("window.MathJax?.startup?.promise")
        return page

    yield visit
    context.close()
    assert not faults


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
def test_a_page_is_light_and_has_no_launch_button(built, chapter):
    page = built / "_build" / "html" / "book" / f"{chapter}.html"
    text = page.read_text("utf-8")
    pictures = [page.parent / name for name in re.findall(r'<img[^>]* src="([^"]+)"', text)]
    assert sum(file.stat().st_size for file in (page, *pictures)) < 1_500_000
    assert "launch-buttons" not in text


@pytest.mark.parametrize("name", CHAPTERS + PAGES)
def test_a_page_is_typeset_and_fits_a_phone(visit, name):
    page = visit(name)
    page.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true)")
    assert page.locator("article .math:not(:has(mjx-container)), mjx-merror").count() == 0
    prose = page.evaluate(
        """() => {
            const copy = document.querySelector('article').cloneNode(true);
            copy.querySelectorAll('pre, code, .sig, script, .math').forEach(e => e.remove());
            return copy.textContent;
        }"""
    )
    assert not re.findall(r".{0,20}(?:\$|\\[a-z(\[]|\*\*|\| :?--).{0,20}", prose)
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    for image in page.locator("article img").all():
        assert len(image.get_attribute("alt").split()) > 8


@each_chapter
def test_the_text_is_light_in_the_dark_theme(visit, chapter):
    colours = visit(chapter).evaluate(
        """() => {
            document.documentElement.dataset.theme = 'dark';
            const text = document.querySelectorAll('article :is(p, li, td, label)');
            return [...new Set([...text].map(element => getComputedStyle(element).color))];
        }"""
    )
    assert min(int(part) for rgb in colours for part in re.findall(r"\d+", rgb)[:3]) > 128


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
            control = root.get_by_role("slider", name=slider.label, exact=True)
            seen = {root.locator("svg").inner_html()}
            for key in "Home", "End":
                control.press(key)
                seen.add(root.locator("svg").inner_html())
            assert len(seen) > 1, slider.label
            assert float(control.input_value()) == slider.high
            control.fill(f"{slider.value:g}")


@each_chapter
def test_the_script_draws_where_matplotlib_does(visit, built, chapter):
    stored = (built / "_build" / "html" / "book" / f"{chapter}.html").read_text("utf-8")
    before = re.findall(r'data-trace="\d+"> <path ([^>]*)', stored)
    for old, new in zip(before, visit(chapter).locator("[data-trace] path").all(), strict=True):
        ours = np.array(re.findall(r"-?[\d.]+", new.get_attribute("d")), float).reshape(-1, 2)
        # matplotlib cuts a line at the figure's edge, and keeps only some of its points.
        start = re.match(r'd="M (\S+) (\S+)', old)
        if start and ours[0].min() > 0 and ours[0].max() < 200:
            assert ours[0] == pytest.approx(np.array(start.groups(), float), abs=0.01)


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


def test_the_pdf_is_whole_and_stays_on_its_pages(request):
    if tex.missing() or not shutil.which("pdftotext"):
        lacking("Needs TeX and pdftotext: `make pdf` names the TeX packages.")
    built = request.getfixturevalue("built")
    build(built, "--builder", "pdflatex")
    made = built / "_build" / "latex" / "solarnb.pdf"
    log = made.with_suffix(".log").read_text(errors="replace")
    assert "Missing character" not in log
    assert all(float(over) < 5 for over in re.findall(r"Overfull \\hbox \(([\d.]+)pt", log))
    text = subprocess.check_output(["pdftotext", made, "-"], text=True)
    assert len(re.findall(r"(?m)^Solution$", text)) == len(exercises())
    assert not re.findall(r"</?(?:details|summary|div|form)>|\$\$|\*\*[A-Z]\w+ \d|```", text)
    pictures = made.with_suffix(".tex").read_text("utf-8").count(r"\sphinxincludegraphics")
    assert pictures == len(set(re.findall(r"(?m)^(?:Figure|Explorer) \d\.\d\.", text)))
