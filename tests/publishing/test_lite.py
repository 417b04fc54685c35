"""`make lite`. The tests that run Python in the browser need PYODIDE, a distribution's folder."""

import contextlib
import json
import os
import re
import shutil
import zipfile
from pathlib import Path

import nbformat
import pytest
from browser import scroll_to
from chapters import CHAPTERS
from lite import NOTEBOOK, cells, choose, follow_link, opened, reader, run_all
from playwright.sync_api import expect

from solarnb.publishing.lite.__main__ import main
from solarnb.publishing.refresh import joined

IN_BROWSER = CHAPTERS[:7]
ZIP = "solarnb-notebooks.zip"


def make_lite(built, folder, *options, change=None):
    """The lite site of a built book, with each notebook's JSON changed first if wanted."""
    site = shutil.copytree(built / "_build" / "html", folder / "_build" / "html")
    if change:
        old = zipfile.ZipFile(built / "_build" / "html" / ZIP)
        with zipfile.ZipFile(site / ZIP, "w") as new:
            for name in old.namelist():
                new.writestr(name, change(name, old.read(name)))
    with contextlib.chdir(folder):
        main(list(options))
    return folder / "_build" / "lite"


@pytest.fixture(scope="module")
def official(built, tmp_path_factory):
    return make_lite(built, tmp_path_factory.mktemp("official"))


@pytest.fixture(scope="module")
def idle(built, tmp_path_factory):
    """Where no Python is run, an empty distribution will do. It keeps the site off the internet."""
    empty = tmp_path_factory.mktemp("empty")
    for name in "pyodide.mjs", "pyodide-lock.json", "numpy-.whl", "sympy-.whl", "matplotlib-.whl":
        (empty / name).touch()
    return make_lite(built, tmp_path_factory.mktemp("idle"), "--pyodide", str(empty))


@pytest.fixture(scope="module")
def carried(request, tmp_path_factory):
    if not os.environ.get("PYODIDE"):
        pytest.skip("Set PYODIDE to the folder of a Pyodide release, to run Python in the browser.")
    pyodide = str(Path(os.environ["PYODIDE"]).expanduser().resolve())
    folder = tmp_path_factory.mktemp("carried")
    return make_lite(request.getfixturevalue("built"), folder, "--pyodide", pyodide)


def kernel_settings(site):
    config = json.loads((site / "lite" / "jupyter-lite.json").read_text())["jupyter-config-data"]
    return config["litePluginSettings"]["@jupyterlite/pyodide-kernel-extension:kernel"]


def test_the_site_is_the_book_s_with_a_link_in_seven_chapters(built, official):
    book, changed = built / "_build" / "html", []
    for path in (path for path in book.rglob("*") if path.is_file()):
        before, after = path.read_bytes(), (official / path.relative_to(book)).read_bytes()
        if before != after:
            changed.append(path.stem)
            assert re.sub(rb'(?s)<p class="in-browser">.*?</p>', b"", after, count=1) == before
    assert sorted(changed) == IN_BROWSER
    assert not (official.with_name("html") / "lite").exists()
    assert 'id="in-your-browser"' in (book / "book" / "run.html").read_text("utf-8")


def test_by_default_only_pyodide_itself_comes_from_elsewhere(official):
    settings = kernel_settings(official)
    assert "pyodideUrl" not in settings and not any(official.rglob("*.wasm"))
    worker = official / "lite/extensions/@jupyterlite/pyodide-kernel-extension/static"
    schema = json.loads((worker / "schema" / "kernel.v0.schema.json").read_text())
    assert "/pyodide/v314.0." in schema["properties"]["pyodideUrl"]["default"]
    wheels = [name for name in settings["loadPyodideOptions"]["packages"] if "/" in name]
    assert len(wheels) == 3 and all(zipfile.is_zipfile(worker / name) for name in wheels)


def test_a_wrong_folder_is_named_and_the_last_site_is_kept(official, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit, match="build the book first"):
        main([])
    monkeypatch.chdir(official.parents[1])
    with pytest.raises(SystemExit, match="nowhere has no pyodide.mjs"):
        main(["--pyodide", "nowhere"])
    for name in "pyodide.mjs", "pyodide-lock.json":  # as in Pyodide's "core" download
        (tmp_path / name).touch()
    with pytest.raises(SystemExit, match="has no numpy.*full Pyodide"):
        main(["--pyodide", str(tmp_path)])
    assert (official / "lite" / "index.html").is_file()


def test_a_link_to_a_page_opens_it_on_the_site(browser, idle):
    with reader(browser, idle) as (page, server):
        follow_link(page, server, CHAPTERS[0])
        link = "See [the steps](run.md#in-colab)."
        page.evaluate(f"{NOTEBOOK}.model.cells.get(0).sharedModel.source = {link!r}")
        with page.expect_popup() as popup:
            page.locator("a[href*='files/run.md']").click()
        expect(popup.value).to_have_url(f"{server.address}book/run.html#in-colab")


def test_a_new_edition_loses_no_edits_and_can_be_reached(browser, built, idle, tmp_path):
    def revise(name, content):
        if not name.endswith(f"{CHAPTERS[0]}.ipynb"):
            return content
        return content.replace(b"# 1. ", b"# 1. Second edition. ", 1)

    empty = idle / "lite" / "static" / "pyodide"
    second = make_lite(built, tmp_path, "--pyodide", str(empty), change=revise)

    def title():
        return "".join(cells(page)[0]["source"])

    def write(text):
        page.locator(".jp-MarkdownCell .jp-RenderedMarkdown h1").first.dblclick()
        page.locator(".jp-MarkdownCell .cm-content").first.press("Control+End")
        page.keyboard.insert_text(text)
        assert text in title()

    def fresh_copy(click):
        page.once("dialog", lambda dialog: asked.append(dialog.message) or dialog.accept())
        with page.expect_event("load"):
            click()
        opened(page)
        return re.search(r"\S+\.ipynb", asked[-1])[0]

    asked = []
    with reader(browser, idle) as (page, server):
        notice = page.get_by_role("button", name="Open the new edition")
        for chapter in CHAPTERS[1], CHAPTERS[0]:
            follow_link(page, server, chapter)
            write(" My first note.")
            page.wait_for_function(f"!{NOTEBOOK}.model.dirty")  # with no press of Save
        page.evaluate(
            f"""async () => {{
                const saving = {NOTEBOOK}.context.save();
                await new Promise(resolve => setTimeout(resolve));
                {NOTEBOOK}.model.cells.get(0).sharedModel.source += " Typed during a save.";
                await saving;
            }}"""
        )
        page.wait_for_function(f"!{NOTEBOOK}.model.dirty")
        # Readers' work is under this name. A JupyterLite that changed it would hide that work.
        stores = page.evaluate("indexedDB.databases()")
        assert "JupyterLite Storage - /course/lite/" in [store["name"] for store in stores]

        server.folder = second
        follow_link(page, server, CHAPTERS[1])
        assert "My first note." in title()
        page.wait_for_timeout(1000)
        expect(notice).to_be_hidden()
        follow_link(page, server, CHAPTERS[0])
        assert "My first note. Typed during a save." in title() and "Second edition" not in title()
        old = fresh_copy(notice.click)
        assert "My first note." not in title() and "Second edition" in title()

        write(" My second note.")  # and no wait for it to be saved
        newer = fresh_copy(lambda: choose(page, "File", "Fresh Copy…"))
        assert "note." not in title() and "Second edition" in title()

        for name, note in (old, "My first note."), (newer, "My second note."):
            with page.expect_popup() as popup:
                choose(page, "File", "Open…")
            with popup.value.expect_popup() as kept:
                popup.value.locator(".jp-DirListing-item", has_text=name).dblclick()
            opened(kept.value)
            with kept.value.expect_download() as download:
                choose(kept.value, "File", "Download")
            assert note in nbformat.read(download.value.path(), as_version=4).cells[0].source
    assert not server.refused


def shown(cell):
    """A cell's text, Markdown and LaTeX, and whether each output has a PNG."""
    outputs = joined(nbformat.from_dict(cell).get("outputs", []))
    kinds = "text/plain", "text/latex", "text/markdown"
    return [
        (*map(out.data.get, kinds), out.data.get("image/png", "")[:8])
        if "data" in out
        else (out.get("name"), out.get("text") or out.get("traceback"))
        for out in outputs
        if out.get("data") != {}  # which the browser's kernel sends where ipykernel sends nothing
    ]


@pytest.mark.parametrize("chapter", IN_BROWSER)
def test_from_its_link_a_chapter_gives_its_stored_outputs(chapter, carried, browser):
    stored = nbformat.read(carried / "lite" / "files" / f"{chapter}.ipynb", as_version=4)
    # Odd chapters are on a campus server without HTTPS, where a page has no service worker.
    host = "campus.test" if int(chapter[:2]) % 2 else "localhost"
    with reader(browser, carried, host) as (page, server):
        follow_link(page, server, chapter)
        pairs = zip(map(shown, run_all(page)), map(shown, stored.cells), strict=True)
        differences = [pair for pair in pairs if pair[0] != pair[1]]
        assert not differences, str(differences)[:3000]

        explorers = [i for i, cell in enumerate(stored.cells) if cell.source.endswith("\nexplorer")]
        for index in explorers:
            page.evaluate(f"{NOTEBOOK}.content.scrollToItem({index}, 'start')")
            cell = page.evaluate_handle(f"{NOTEBOOK}.content.widgets[{index}].node").as_element()
            picture = cell.wait_for_selector("img.widget-image")
            page.wait_for_function("picture => picture.naturalWidth", arg=picture)
            before, source = picture.screenshot(), picture.get_attribute("src")
            slider = cell.query_selector_all(".noUi-handle")[0]
            low, now = (slider.get_attribute(f"aria-value{end}") for end in ("min", "now"))
            slider.press("End" if now == low else "Home")
            changed = "([picture, source]) => picture.src !== source && picture.complete"
            page.wait_for_function(changed, arg=[picture, source])
            assert picture.screenshot() != before
    assert not server.refused
    assert sum(size for _, size in server.sent) < 55e6, "The pages say that it is about 50 MB."


def test_check_marks_what_a_student_types(carried, browser):
    with reader(browser, carried) as (page, server):
        follow_link(page, server, CHAPTERS[0])
        page.wait_for_function(f"{NOTEBOOK}.sessionContext.session?.kernel")
        scroll_to(page, "import solarnb")
        editor = page.locator(".jp-CodeCell .cm-content").first
        for answer, reply in (30, "Not yet"), (35.8, "Right"):
            editor.fill(f'from solarnb.teaching import check\ncheck("1.4", {answer})')
            editor.press("Control+Enter")
            expect(page.get_by_text(f"Exercise 1.4: {reply}")).to_be_visible(timeout=180_000)
