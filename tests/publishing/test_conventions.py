"""What the build makes of numbers, boxes and tags, tried on a small book with hard cases in it."""

import re
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from browser import displays, lacking, lay_out, settle, typeset_all
from chapters import ROOT, build
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from solarnb.publishing import tex
from solarnb.publishing._equations import unboxed
from solarnb.publishing._folds import with_slips_ended

FILLER = "\n\n".join([r"Some words on $\frac{x^2}{y_1}$.", r"$$\int_0^1 \frac{x}{2}\,dx$$"] * 25)
SUM = " + ".join(rf"a_{i}\cos\omega" for i in range(8))
INDEX = """# Front

See (1.2), (1.3) and [the slip](one.ipynb#correction-a-slip); not (0.84), (23.45) or `(1.1)`.
Then (10.12) and Example 10.1; not (11.5), Example 10.1.2 or Example 3.4."""
OPENING = '<div class="example" style="border: 1px solid #888; padding: 0.5em 1em">'
EXAMPLE = f"""{OPENING}

**Example 10.1: a long sum.** Find $t$.

**Solution.** By (10.12),

$$t = {SUM}$$

{FILLER}

**Check.** It is long.

</div>"""


def text(source, *tags):
    return new_markdown_cell(source, metadata={"tags": list(tags)})


def code(source, *tags):
    return new_code_cell(source, metadata={"tags": list(tags)})


CELLS = [
    text("# 1. One\n\nAhead lies (1.2).\n\n$$x = 1 \\tag{1.1}$$"),
    code("from solarnb.teaching import agree, phi, prove, show", "plumbing"),
    code("agree([1, 2], [1, 2])", "plumbing"),
    code(
        "print('fir', end='', flush=True)\nprint('st')\nshow('y', phi)\n"
        "print('second')\nagree(1, 1)"
    ),
    text(f"## Near\n\n{FILLER}\n\n## Far"),
    code("prove(phi + phi, 2 * phi, 'z', number='1.2', key=True)"),
    text(rf"$$s = {SUM}$$" + "\n\n" + rf"$$\sqrt{{{SUM}}}$$" + "\n\n" + r"$$\cancel{q}$$"),
    text("### Correction: a slip\n\nA wrong formula.\n\n$$w = 2 \\tag{1.3}$$", "slip"),
    code("print('the evidence')", "slip"),
    text(f"After the slip.\n\n{FILLER}\n\n$$\\text{{last}}\\;\\Bigg(x\\Bigg)$$"),
]
TEN = [
    text(f"# 10. Ten\n\n## Near\n\n{FILLER}\n\n## Far\n\n$$u = 3 \\tag{{10.12}}$$"),
    text(EXAMPLE, "example"),
    text(f"After the example.\n\n{FILLER}\n\n## Backtracking\n\nAn IAM, a GCR and a problem."),
    *(text(f'<div id="problem-10-{n}">A question.</div>\n\n{FILLER}') for n in (12, 1)),
]
GLOSSARY = f"""# Glossary

```{{glossary}}
backtracking
  Turning away from the sun. See [chapter 10](ten.ipynb#backtracking).

ground cover ratio
GCR
  Width over pitch, $W/P$.

incidence angle modifier (IAM)
  A ratio: (10.12).
```

{FILLER}"""
PROJECT = [
    text("# A project"),
    code(f"LOAD = 400  # {'kWh a day, ' * 7}and no more", "parameters"),
    code("twice = 2 * LOAD"),
    text("**Table 1.** A caption."),
    text("```{dropdown} A card\nInside.\n```\n\n```{note}\n:class: dropdown\nFolded.\n```"),
]


def write_book(folder, index, **pages):
    (folder / "book").mkdir()
    shutil.copy(ROOT / "_config.yml", folder)
    files = "".join(f"- file: book/{name}\n" for name in pages)
    (folder / "_toc.yml").write_text(f"format: jb-book\nroot: book/intro\nchapters:\n{files}")
    (folder / "book" / "intro.md").write_text(index)
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python", "language": "python"}}
    for name, page in pages.items():
        if isinstance(page, str):
            (folder / f"book/{name}.md").write_text(page)
        else:
            nbformat.write(new_notebook(cells=page, metadata=kernel), folder / f"book/{name}.ipynb")
    return folder


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = tmp_path_factory.mktemp("small")
    write_book(folder, INDEX, one=CELLS, ten=TEN, plan=PROJECT, glossary=GLOSSARY)
    build(folder)
    return folder


def in_view(page, selector):
    settle(page)
    box = page.locator(selector).bounding_box()
    return 40 < box["y"] < 400


def shown(page):
    lay_out(page)
    settle(page)
    return page.locator("article").inner_text()


@pytest.mark.parametrize(
    "tex, inside",
    [
        (r"\boxed{x = \frac{1}{2}}", r"x = \frac{1}{2}"),
        (r"\boxed{\left\{x\right.} .", r"\left\{x\right.."),
        (r"\boxed{x} = \boxed{y}", None),
        (r"x = \boxed{y}", None),
    ],
)
def test_only_a_box_round_the_whole_equation_makes_a_key_result(tex, inside):
    assert unboxed(tex) == inside


def test_a_slip_must_start_at_a_heading():
    with pytest.raises(ValueError, match="must start at a heading"):
        with_slips_ended([text("Words.", "slip")])


def test_neighbouring_slips_are_folded_apart():
    cells = with_slips_ended([text("### A", "slip"), text("### B", "slip"), code("1", "slip")])
    assert [cell.source[0] for cell in cells] == ["#", "%", "#", "1", "%"]


def test_a_number_that_is_out_of_step_is_a_warning(tmp_path):
    twice = text("# One\n\n$$x \\tag{1.1}$$\n\n$$y \\tag{1.1}$$")
    example = f"{OPENING}\n\n**Example 1.1: twice.**\n\n</div>"
    faulty = [text(example), text(example), text(example.replace("\n\n</div>", ""))]
    write_book(tmp_path, "# Front\n\nSee (1.4).", one=[twice, *faulty])
    with pytest.raises(AssertionError) as failure:
        build(tmp_path, "--keep-going")
    for warning in "Two equations", "No equation has", "Two examples", "An example must":
        assert warning in str(failure.value)


def test_a_citation_leads_to_its_equation_on_another_page(visit):
    page = visit("intro")
    assert page.locator(".cites-equation").all_inner_texts() == ["(1.2)", "(1.3)", "(10.12)"]
    page.click(".cites-equation")
    page.wait_for_url("**/one.html#equation-1-2")
    assert in_view(page, "#equation-1-2")
    assert page.inner_text("#equation-1-2.key-result .equation-number") == "(1.2)"
    assert page.locator("#equation-1-2 mjx-math").is_visible()
    assert page.locator("#equation-1-2 mjx-menclose, #equation-1-1.key-result").count() == 0


def test_a_citation_reaches_an_equation_that_is_not_yet_typeset(visit):
    page = visit("one")
    settle(page)
    assert page.locator("#equation-1-1 mjx-math").count() == 1
    assert page.locator("#equation-1-2 mjx-math").count() == 0
    page.click(".cites-equation")
    assert in_view(page, "#equation-1-2")


@pytest.mark.parametrize("link", ["the slip", "(1.3)"])
def test_a_slip_is_folded_until_a_link_leads_to_it(visit, link):
    words = shown(visit("one"))
    assert "Correction: a slip" in words and "After the slip" in words
    assert "A wrong formula" not in words and "the evidence" not in words
    page = visit("intro")
    page.get_by_role("link", name=link, exact=True).click()
    page.wait_for_url("**/one.html#*")
    assert "the evidence" in shown(page) and in_view(page, "#equation-1-3")


def test_an_example_is_a_box_that_its_name_leads_to(visit):
    page = visit("intro")
    assert page.locator(".cites-example").all_inner_texts() == ["Example 10.1"]
    page.click(".cites-example")
    page.wait_for_url("**/ten.html#example-10-1")
    assert in_view(page, "#example-10-1")
    box = page.locator("#example-10-1")
    assert re.fullmatch(r"(?s)Example 10.1: .*It is long.", box.inner_text().strip())
    assert box.locator("a").all_inner_texts() == ["(10.12)"]
    assert not any(display["over"] for display in displays(page))
    assert box.locator(".line-break").count() > 0


def test_a_notebook_s_inputs_fit_a_phone_and_outlast_the_switch(visit):
    page = visit("plan")
    assert page.locator(".tag_parameters pre").evaluate("pre => pre.scrollWidth <= pre.clientWidth")
    page.get_by_role("switch").click()
    assert "LOAD = 400" in shown(page) and "twice" not in shown(page)
    assert page.locator(".book-caption").count() == 1


def test_in_the_pdf_an_example_runs_over_pages_and_every_link_has_its_target(tmp_path):
    if tex.missing() or not shutil.which("pdftotext"):
        lacking("Needs TeX and pdftotext: `make pdf` names the TeX packages.")
    front = "# Front\n\nSee (10.12) and Example 10.1."
    write_book(tmp_path, front, ten=TEN, plan=PROJECT, glossary=GLOSSARY)
    build(tmp_path, "--builder", "pdflatex")
    made = tmp_path / "_build" / "latex" / "solarnb.pdf"
    log = made.with_suffix(".log").read_text(errors="replace")
    assert "undefined" not in log and "Overfull \\vbox" not in log
    words = subprocess.check_output(["pdftotext", made, "-"], text=True)
    assert re.search(r"(?s)Example 10.1: a long sum.*\f.*It is long.*LOAD = 400", words)
    assert "(10.12)" in words and "<div" not in words
    assert re.search(r"ground cover ratio\s+GCR\s+Width over pitch", words)


def test_plumbing_is_one_line_with_its_output_inside(visit):
    page = visit("one")
    assert "import" not in shown(page) and "Both pairs" not in shown(page)
    page.get_by_text("Show the check").click()
    assert "Both pairs agree within 10−9." in shown(page)


def test_printed_text_is_joined_and_keeps_its_place(visit):
    outputs = visit("one").locator(".cell:not(.tag_plumbing) .cell_output").first.locator("> *")
    first, equation, second, agreement = outputs.all()
    assert [first.inner_text().strip(), second.inner_text().strip()] == ["first", "second"]
    assert "math" in equation.get_attribute("class")
    assert "agreement" in agreement.get_attribute("class")


def test_the_switch_hides_the_code_leaves_the_outputs_and_is_remembered(visit):
    page = visit("one")
    assert "flush" in shown(page)
    page.get_by_role("switch", checked=True).press("Enter")
    for _ in range(2):
        words = shown(page)
        assert "second" in words and "flush" not in words and "Show the" not in words
        page.reload()
    page.get_by_role("switch", checked=False).click()
    assert "flush" in shown(page)


def test_the_switch_keeps_the_reader_s_place(visit):
    page = visit("one")
    typeset_all(page)
    # As in Safari, which does not hold the place by itself.
    page.add_style_tag(content="* { overflow-anchor: none }")
    line = page.get_by_text("After the slip.")
    line.evaluate("line => line.scrollIntoView({behavior: 'instant'})")
    before = line.bounding_box()["y"]
    page.get_by_role("switch").dispatch_event("click")
    assert line.bounding_box()["y"] == pytest.approx(before, abs=2)


def test_the_switch_the_theme_and_the_menu_work_with_storage_denied(visit):
    page = visit("one")
    page.add_init_script(
        """for (const name of ['localStorage', 'sessionStorage'])
        Object.defineProperty(window, name, {
            configurable: true, get() { throw new DOMException('Denied', 'SecurityError'); }})"""
    )
    page.reload()
    page.get_by_role("switch").click()
    assert "flush" not in shown(page)
    for _ in range(2):
        page.click(".theme-switch-button")
    assert page.evaluate("document.documentElement.dataset.mode") != "auto"
    page.click(".primary-toggle")
    page.click("dialog[open] a[href='ten.html']")
    page.wait_for_url("**/ten.html")


def test_the_menu_and_the_search_open_in_a_browser_without_dialogs(visit):
    page = visit("one")
    page.add_init_script(
        """for (const name of ['showModal', 'close', 'open'])
            delete HTMLDialogElement.prototype[name];
        delete window.HTMLDialogElement"""
    )
    page.reload()
    # A menu that has closed slides away. Slowed, it is still in the way when the next one opens.
    page.add_style_tag(content="div.bd-sidebar-primary { transition-duration: 1000s !important }")
    for menu, outside in (".primary-toggle", 380), (".secondary-toggle", 10):
        page.click(menu)
        page.locator("dialog[open] nav a").first.click(trial=True)
        page.mouse.click(outside, 400)
        assert page.locator("dialog[open], dialog nav, .modal-backdrop").count() == 0
    page.click(".article-header-buttons .search-button")
    page.keyboard.type("slip\n")
    page.wait_for_url("**/search.html?q=slip")


@pytest.mark.parametrize(
    "query, place, name",
    [
        ("IAM", "glossary.html#term-incidence-angle-modifier-IAM", "incidence angle modifier IAM"),
        ("gcr", "glossary.html#term-GCR", "GCR"),
        ("Ground cover ratio", "glossary.html#term-ground-cover-ratio", "ground cover ratio"),
        ("backtracking", "glossary.html#term-backtracking", "backtracking"),
        ("example 10.1", "ten.html#example-10-1", "Example 10.1"),
        ("Problem 10.1", "ten.html#problem-10-1", "Problem 10.1"),
        ("Problem 10.12", "ten.html#problem-10-12", "Problem 10.12"),
    ],
)
def test_a_search_leads_first_to_the_very_place(visit, query, place, name):
    page = visit("one")
    page.click(".article-header-buttons .search-button")
    page.keyboard.type(f"{query}\n")
    hit = page.locator("ul.search a").first
    assert hit.inner_text().endswith(f" > {name}")
    hit.click()
    page.wait_for_url(f"**/{place}")
    assert in_view(page, place[place.index("#") :])


def test_a_long_sum_is_broken_and_what_cannot_be_shows_that_it_scrolls(visit):
    page = visit("one")
    by_start = {display["tex"][:3]: display for display in displays(page)}
    assert by_start["s ="]["over"] == 0 and by_start["s ="]["scale"] > 0.85
    assert not by_start["s ="]["shadow"]
    assert by_start[r"\sq"]["over"] > 0 and by_start[r"\sq"]["shadow"]
    starts = page.locator(".line-break + *")
    assert starts.count() == page.locator(".line-break + mjx-mo .mjx-c2B").count() > 0
    page.set_viewport_size({"width": 1100, "height": 800})
    assert not any(display["over"] for display in displays(page)) and starts.count() == 0


def test_an_equation_that_needs_an_extension_is_set_once(visit):
    page = visit("one")
    typeset_all(page)
    page.wait_for_selector("mjx-menclose")
    assert page.locator("mjx-container").count() == page.locator(".math").count()


def test_mathematics_added_later_is_typeset_on_request(visit):
    assert visit("one").evaluate(
        r"""async () => {
            const late = document.createElement('p');
            late.innerHTML = '<span class="math">\\(x^2\\)</span>';
            document.querySelector('h1').after(late);
            await MathJax.typesetPromise([late]);
            return late.querySelectorAll('mjx-msup').length;
        }"""
    )


def test_printing_from_the_dark_theme_gives_dark_ink_and_every_equation(visit, tmp_path):
    if not shutil.which("pdftotext"):
        lacking("Needs pdftotext and pdftoppm (on Debian, poppler-utils).")
    page = visit("one")
    page.evaluate(
        "MathJax.typesetPromise([]).then(() => MathJax.tex2chtmlPromise('\\\\cancel{q}'))"
    )
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    page.pdf(path=tmp_path / "page.pdf")
    words = subprocess.check_output(["pdftotext", tmp_path / "page.pdf", "-"], text=True)
    assert "last" in words and "\\" not in words
    grey = subprocess.check_output(
        ["pdftoppm", "-gray", "-f", "2", "-l", "2", tmp_path / "page.pdf"]
    )
    pixels = grey.split(b"\n", 3)[3]
    assert min(pixels) < 60 and sum(pixels) / len(pixels) > 240
    assert page.evaluate("document.documentElement.dataset.theme") == "dark"


def test_the_icons_are_drawn_from_the_small_font(visit):
    page, fetched = visit("intro"), []
    page.on("request", lambda request: fetched.append(Path(request.url).name))
    settle(visit("one"))
    page.click(".dropdown-download-buttons button")
    settle(page)
    assert "icons.woff" in fetched
    assert not [name for name in fetched if name.startswith(("fontawesome", "fa-"))]
    tools = page.context.new_cdp_session(page)
    for domain in "DOM", "CSS":
        tools.send(f"{domain}.enable")
    root = tools.send("DOM.getDocument")["root"]["nodeId"]
    for icon in ".fa-bars", ".fa-download", ".fa-angle-left":
        node = tools.send("DOM.querySelector", {"nodeId": root, "selector": icon})
        (glyph,) = tools.send("DOM.describeNode", node)["node"]["pseudoElements"]
        (font,) = tools.send("CSS.getPlatformFontsForNode", {"nodeId": glyph["nodeId"]})["fonts"]
        assert font["familyName"].startswith("Font Awesome")


def test_a_second_build_keeps_the_other_pages_in_the_search(tmp_path):
    write_book(tmp_path, "# Front", glossary=GLOSSARY.replace("(ten.ipynb#backtracking)", ""))
    build(tmp_path)
    (tmp_path / "book" / "intro.md").write_text("# Front\n\nEdited.")
    build(tmp_path)
    assert "term-GCR" in (tmp_path / "_build" / "html" / "searchindex.js").read_text("utf-8")


def test_a_page_loads_an_extension_s_files_only_if_it_uses_them(built):
    plain, rich = (built / "_build" / "html" / "book" / f"{name}.html" for name in ("ten", "plan"))
    for asset in "sphinx-design.min.css", "design-tabs.js", "togglebutton.js":
        assert asset in rich.read_text("utf-8") and asset not in plain.read_text("utf-8")


def test_the_commands_start_without_sphinx_or_sympy():
    script = "import sys, solarnb.publishing.tex, solarnb.publishing.refresh; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"sympy", "sphinx"} & set(loaded)
