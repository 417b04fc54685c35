"""The book as readers get it: built from a student's copy, opened from disk, and printed."""

import re
import shutil
import subprocess

import numpy as np
import pytest
from browser import lacking
from chapters import CHAPTERS, PAGES, build

from solarnb.publishing import tex
from solarnb.teaching._answers import exercises

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS)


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
    assert "Missing character" not in log
    assert all(float(over) < 5 for over in re.findall(r"Overfull \\hbox \(([\d.]+)pt", log))
    text = subprocess.check_output(["pdftotext", made, "-"], text=True)
    assert len(re.findall(r"(?m)^Solution$", text)) == len(exercises())
    assert not re.findall(r"</?(?:details|summary|div|form)>|\$\$|\*\*[A-Z]\w+ \d|```", text)
    pictures = made.with_suffix(".tex").read_text("utf-8").count(r"\sphinxincludegraphics")
    assert pictures == len(set(re.findall(r"(?m)^(?:Figure|Explorer) \d\.\d\.", text)))
