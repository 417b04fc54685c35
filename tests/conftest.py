"""The published book, built once for all the tests, and a browser to read it with."""

import os
from pathlib import Path

import pytest
from browser import chromium
from chapters import build
from filelock import FileLock

from solarnb._command import main
from solarnb.teaching import figures


@pytest.fixture(scope="session")
def built(tmp_path_factory):
    """A student's copy, built. SOLARNB_BUILT names a folder that `make book` has already done."""
    if "SOLARNB_BUILT" in os.environ:
        return Path(os.environ["SOLARNB_BUILT"]).resolve()
    base = tmp_path_factory.getbasetemp()
    folder = (base.parent if "PYTEST_XDIST_WORKER" in os.environ else base) / "book"
    with FileLock(folder.with_suffix(".lock")):
        if not (folder / ".done").exists():
            main(["copy", str(folder)])
            build(folder)
            (folder / ".done").touch()
    return folder


@pytest.fixture
def no_pictures(monkeypatch):
    """Figures are drawn, but not saved."""
    monkeypatch.setattr(figures, "png", lambda figure: figure.canvas.draw() or b"")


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
