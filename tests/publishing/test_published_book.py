"""The book as readers get it: built from a student's copy, opened from disk, and printed."""

import json
import re
import shutil
import subprocess

import numpy as np
import pytest
from axe_playwright_python.sync_playwright import Axe
from browser import displays, first_load, lacking, settle, typeset_all
from chapters import CHAPTERS, NOTEBOOKS, PAGES, ROOT, build

from solarnb.publishing import tex
from solarnb.teaching.exercises._catalogue import exercises, problems, tasks

each_chapter = pytest.mark.parametrize("chapter", NOTEBOOKS)


def assert_comes_to_the_top(place):
    """It gets there, however slow the machine, and stays while the page fills in around it."""
    there = "place => (top => top >= 0 && top < 200)(place.getBoundingClientRect().top)"
    place.page.wait_for_function(there, arg=place.element_handle())
    place.page.wait_for_timeout(1500)
    settle(place.page)
    assert place.evaluate(there)


@each_chapter
def test_a_page_is_light_and_has_no_launch_button(browser, built, chapter):
    page = built / "_build" / "html" / "book" / f"{chapter}.html"
    assert first_load(browser, page)[0] < 570_000
    assert "launch-buttons" not in page.read_text("utf-8")


def test_a_far_section_waits_and_its_link_still_lands_on_it(visit):
    page = visit("06-any-axis")
    settle(page)
    last = page.locator("article div.cell:not(.tag_plumbing) pre").last
    assert last.get_attribute("tabindex") is None  # nothing has measured it
    target = page.locator("#what-to-remember h2")
    page.evaluate("document.querySelector('.page-toc [href=\"#what-to-remember\"]').click()")
    assert_comes_to_the_top(target)
    assert page.locator("article pre[tabindex='0']").count() > 5


def test_far_figures_hold_their_places_until_the_reader_moves(visit):
    page = visit("04-concentrators")
    settle(page)
    figure = page.locator("article img").last
    size = "img => [img.naturalWidth > 0, img.offsetHeight]"
    fetched, height = figure.evaluate(size)
    assert not fetched
    page.keyboard.press("Shift")
    page.wait_for_function("[...document.images].every(img => img.naturalWidth)")
    assert figure.evaluate(size) == [True, pytest.approx(height, abs=1)]


@pytest.mark.parametrize("query", ["IAM", "CPC", "Problem 4.8", "Exercise 10.2", "Example 5.1"])
def test_a_search_lands_on_the_place_itself(visit, built, query):
    page = visit("intro")
    page.goto(f"{(built / '_build' / 'html' / 'search.html').as_uri()}?q={query}")
    page.locator("ul.search a").first.click()
    place = page.locator(":target")
    assert query in place.inner_text()[:40]
    assert_comes_to_the_top(place)


def test_every_question_and_term_is_in_the_search_index_once(built):
    script = (built / "_build" / "html" / "searchindex.js").read_text("utf-8")
    index = json.loads(script.partition("(")[2].rstrip(")"))["indexentries"]
    glossary = (ROOT / "book" / "glossary.md").read_text("utf-8").split("```")[1]
    names = re.findall(r"(?m)^\w.*", glossary)
    for kind, labels in ("exercise", exercises()), ("problem", problems()), ("task", tasks()):
        names += [f"{kind} {label}" for label in labels]
    assert not [name for name in names if len(index.get(name.lower(), ())) != 1]


@pytest.mark.parametrize("name", NOTEBOOKS + PAGES)
def test_a_page_is_typeset_and_fits_a_phone(visit, name):
    page = visit(name)
    every = displays(page)
    scrolling = [display for display in every if display["over"]]
    assert len(scrolling) <= 0.03 * len(every) and all(one["shadow"] for one in scrolling)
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


@pytest.mark.parametrize("name", NOTEBOOKS + PAGES)
def test_axe_finds_nothing_serious_in_either_theme(visit, name):
    page = visit(name)
    typeset_all(page)
    # Axe would spend a minute on the insides of the equations, which are MathJax's.
    page.evaluate(
        """[...document.querySelectorAll('mjx-math, mjx-assistive-mml')]
            .map(math => [math, math.offsetWidth])
            .forEach(([math, width]) => {
                math.style.width = `${width}px`;
                math.replaceChildren();
            })"""
    )
    for theme in "light", "dark":
        page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
        # Preloading fetches the style sheets, which a page opened from disk may not do.
        options = {"preload": False, "resultTypes": ["violations"]}
        found = Axe().run(page, context="article", options=options).response["violations"]
        serious = [one for one in found if one["impact"] in ("serious", "critical")]
        assert not [(theme, one["id"], node["html"]) for one in serious for node in one["nodes"]]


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


def test_the_pdf_is_whole_and_stays_on_its_pages(request):
    if tex.missing() or not shutil.which("pdftotext"):
        lacking("Needs TeX and pdftotext: `make pdf` names the TeX packages.")
    built = request.getfixturevalue("built")
    build(built, "--builder", "pdflatex")
    made = built / "_build" / "latex" / "solarnb.pdf"
    log = made.with_suffix(".log").read_text(errors="replace")
    assert "Missing character" not in log and "undefined references" not in log
    assert all(float(over) < 5 for over in re.findall(r"Overfull \\hbox \(([\d.]+)pt", log))
    text = subprocess.check_output(["pdftotext", made, "-"], text=True)
    labels = sorted([*exercises(), *problems(), *tasks()])
    solutions = re.findall(r"(?m)^(?:Exercise|Problem|Task) (\d+\.\d+) \(page \d+\)", text)
    assert sorted(solutions) == labels
    chapters = text[: text.rindex(" (page ")]
    for number in range(1, len(CHAPTERS) + 1):
        asked = [*re.finditer(rf"(?m)^(?:Exercise|Problem|Task) {number}\.\d+:", chapters)]
        assert asked[-1].end() < text.index(f"Exercise {number}.1 (page ")
        head = text[: asked[-1].start()].rpartition("\f")[2].split()[0]
        assert head == f"{number}."
    prose = text[: text.rindex("Numbers, boxes and folds")]  # that section shows markup
    assert not re.findall(r"</?(?:details|summary|div|form)>|\$\$|\*\*[A-Z]\w+ \d|```", prose)
    pictures = made.with_suffix(".tex").read_text("utf-8").count(r"\sphinxincludegraphics")
    assert pictures == len(set(re.findall(r"(?m)^(?:Figure|Explorer) \w+\.\d+\.", text)))
