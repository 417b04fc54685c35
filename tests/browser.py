"""Headless Chromium, and a JupyterLab on this machine for it to drive."""

import gzip
import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlsplit
from urllib.request import url2pathname

import pytest
from playwright.sync_api import sync_playwright

QUIET = "disable-gpu disable-quic no-first-run disable-background-networking disable-sync"


def lacking(advice):
    """Skip for want of a program; in CI, where everything is installed, fail."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)


def chromium_options():
    names = "chromium", "chromium-browser", "google-chrome"
    path = os.environ.get("CHROMIUM") or next(filter(None, map(shutil.which, names)), None)
    if not path:
        lacking(
            "Needs Chromium: install it (on Debian, apt-get install chromium), "
            "or set CHROMIUM to the path of any Chrome."
        )
    return {"executable_path": path, "args": [f"--{flag}" for flag in QUIET.split()]}


@contextmanager
def chromium():
    options = chromium_options()
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(**options)


def settle(page):
    """Wait until the page has typeset what is in view, and has its fonts."""
    page.evaluate(
        """async () => {
            await window.MathJax?.startup?.promise;
            for (let i = 0; i < 6; i++) {
                await new Promise(requestAnimationFrame);
                await document.fonts.ready;
            }
        }"""
    )


def lay_out(page):
    """A far section has no text until it is laid out."""
    page.evaluate("document.documentElement.classList.remove('from-the-top')")


def typeset_all(page):
    """Open every fold and typeset the whole page, as if a reader had been through it."""
    page.evaluate("document.querySelectorAll('article details').forEach(fold => fold.open = true)")
    settle(page)
    page.evaluate(
        "for (const name of ['beforeprint', 'afterprint']) dispatchEvent(new Event(name))"
    )
    settle(page)


def displays(page):
    """Each displayed equation: its LaTeX, how much it is shrunk, and how far it still overflows."""
    typeset_all(page)
    return page.evaluate(
        """[...document.querySelectorAll('article div.math')].map(display => ({
            tex: MathJax.startup.document.getMathItemsWithin(display)[0].math.trim(),
            scale: parseFloat(display.style.fontSize || 1),
            over: Math.max(0, display.scrollWidth - display.clientWidth - 1),
            shadow: getComputedStyle(display).backgroundImage !== 'none',
        }))"""
    )


def first_load(browser, file):
    """A first visit on a phone: the bytes fetched, once compressed, and the main thread's time."""
    with browser.new_context(viewport={"width": 390, "height": 800}, offline=True) as context:
        page, fetched = context.new_page(), set()
        page.on("request", lambda request: fetched.add(urlsplit(request.url)))
        tools = context.new_cdp_session(page)
        tools.send("Performance.enable", {"timeDomain": "threadTicks"})
        page.goto(file.as_uri())
        settle(page)
        metrics = {m["name"]: m["value"] for m in tools.send("Performance.getMetrics")["metrics"]}
    files = {Path(url2pathname(url.path)) for url in fetched if url.scheme == "file"}
    return sum(len(gzip.compress(path.read_bytes(), 6)) for path in files), metrics["TaskDuration"]


@contextmanager
def chapter_run_in_jupyterlab(browser, notebook, folder):
    """A page on which a copy of the notebook has been run, and the server's process."""
    shutil.copy(notebook, folder)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port, token = probe.getsockname()[1], secrets.token_hex()
    options = [
        *("--no-browser", "--allow-root", "--expose-app-in-browser", "--ip=127.0.0.1"),
        f"--port={port}",
        f"--IdentityProvider.token={token}",
        "--LabApp.news_url=None",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
    ]
    private = {f"JUPYTER_{k}_DIR": str(folder / f".{k}") for k in ("CONFIG", "DATA", "RUNTIME")}
    log = folder / ".log"
    with log.open("w") as file:
        server = subprocess.Popen(
            [sys.executable, "-m", "jupyterlab", *options],
            cwd=folder,
            env=os.environ | private,
            stdout=file,
            stderr=file,
        )
    try:
        deadline = time.monotonic() + 120
        while "is running at" not in log.read_text():
            assert server.poll() is None and time.monotonic() < deadline, log.read_text()
            time.sleep(0.2)
        # Tall, because JupyterLab draws only the cells that are in view.
        page = browser.new_page(viewport={"width": 1200, "height": 2000})
        page.set_default_timeout(180_000)
        page.goto(f"http://127.0.0.1:{port}/lab/tree/{Path(notebook).name}?token={token}")
        page.wait_for_function(
            """window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status
               === 'idle' && jupyterapp.commands.isEnabled('notebook:run-all-cells')"""
        )
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        yield page, server
    finally:
        server.terminate()
        server.wait(60)


def scroll_to(page, text):
    """Bring the first cell that holds some text into view in JupyterLab."""
    page.evaluate(
        """text => {
            const book = jupyterapp.shell.currentWidget.content;
            const holds = cell => cell.model.sharedModel.getSource().includes(text);
            return book.scrollToItem(book.widgets.findIndex(holds), 'start');
        }""",
        text,
    )
