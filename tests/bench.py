"""Prints the figures on the book's page for maintainers: `make bench`."""

import contextlib
import io
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import bench_numbers
import numpy as np
import psutil
import pytest
from bench_numbers import best
from browser import chapter_run_in_jupyterlab, chromium, displays, first_load, scroll_to
from chapters import CHAPTERS, NOTEBOOKS, ROOT, explorers, notebook

from solarnb.publishing.refresh import run

RELEASE, VERSION = "c43a5ad", "1.1.0"  # whose pages these are compared with


def chapters():
    for chapter in NOTEBOOKS:
        start = time.perf_counter()
        run(notebook(chapter), ROOT / "book")
        print(f"{chapter} runs in {time.perf_counter() - start:.1f} s")


def widgets():
    with contextlib.redirect_stdout(io.StringIO()):
        every = [explorer for chapter in CHAPTERS for explorer in explorers(chapter)]
    medians = []
    for explorer in every:
        control, times = explorer.widget().children[0], []
        for value in [control.min, control.max] * 4:
            times.append(best(lambda c=control, v=value: setattr(c, "value", v), repeat=1))
        medians.append(statistics.median(times))
    print(f"Slowest explorer's redraw in the kernel: {1e3 * max(medians):.0f} ms")


def built(chapter, root=ROOT):
    return root / "_build" / "html" / "book" / f"{chapter}.html"


def released_book():
    """The release's own pages, built once from the repository's history and then kept."""
    folder = ROOT / "_build" / RELEASE
    if not (folder / ".done").exists():
        archive = ["git", "archive", "--format=zip", RELEASE]
        packed = shutil.which("git") and subprocess.run(archive, cwd=ROOT, capture_output=True)
        if not packed or packed.returncode:
            return None
        zipfile.ZipFile(io.BytesIO(packed.stdout)).extractall(folder)
        subprocess.run(
            [Path(sys.executable).with_name("jupyter-book"), "build", "."],
            cwd=folder,
            env=os.environ | {"PYTHONPATH": str(folder)},
            capture_output=True,
            check=True,
        )
        (folder / ".done").touch()
    return folder


def first_loads(browser):
    release, ratios = released_book(), []
    if not release:
        print(f"First loads stand alone: comparing them needs git, and commit {RELEASE}.")
    for chapter in NOTEBOOKS:
        files = [built(chapter, root) for root in (ROOT, release) if root]
        # The two take turns, so that a busy spell slows both alike.
        loads = [[first_load(browser, file) for file in files if file.exists()] for _ in range(5)]
        (size, seconds), *before = np.median(loads, axis=0)
        line = f"{chapter}'s first load: {size / 1e3:.0f} kB, {seconds:.2f} s of the main thread"
        for old_size, old_seconds in before:
            ratios.append((size / old_size, seconds / old_seconds))
            line += f"; in {VERSION}, {old_size / 1e3:.0f} kB and {old_seconds:.2f} s"
        print(line)
    for what, each in zip(("Bytes", "Main thread"), np.transpose(ratios), strict=False):
        print(f"{what}, against {VERSION}: {np.median(each):.2f}, at worst {max(each):.2f}")


def phone(browser):
    page, every = browser.new_page(viewport={"width": 390, "height": 800}), []
    for chapter in NOTEBOOKS:
        page.goto(built(chapter).as_uri())
        every += displays(page)
    scrolling = sum(display["over"] > 0 for display in every)
    print(f"Displayed equations that scroll at 390 px: {scrolling} of {len(every)}")
    page.close()


def sliders(browser):
    page, redraws = browser.new_page(), []
    for chapter in CHAPTERS:
        page.goto(built(chapter).as_uri())
        page.evaluate("MathJax.startup.promise")
        redraws += page.evaluate(
            """[...document.querySelectorAll('.explorer input')].map(input => {
                const start = performance.now();
                for (let i = 0; i < 20; i++) {
                    input.value = i % 2 ? input.min : input.defaultValue;
                    input.dispatchEvent(new Event('input', {bubbles: true}));
                    input.getBoundingClientRect();  // forces style and layout
                }
                return (performance.now() - start) / 20;
            })"""
        )
    print(f"Slowest slider's redraw on the page: {max(redraws):.1f} ms")
    page.close()


def jupyterlab(browser, folder):
    chapter = ROOT / "book" / "08-weather.ipynb"
    with chapter_run_in_jupyterlab(browser, chapter, folder) as (page, server):
        process = psutil.Process(server.pid)
        kernel = sum(child.memory_info().rss for child in process.children(recursive=True))
        print(f"JupyterLab's server: {process.memory_info().rss / 1e6:.0f} MB")
        print(f"Its kernel, after chapter 8: {kernel / 1e6:.0f} MB")
        scroll_to(page, "# Explorer 8.1")
        picture, times = page.locator("img.widget-image").first, []
        for key in ["End", "Home"] * 4:
            picture.evaluate(
                """image => { window.delay = new Promise(done => addEventListener('keydown', () => {
                    const start = performance.now();
                    image.onload = () => done(performance.now() - start);
                }, {once: true, capture: true})); }"""
            )
            page.locator(".widget-slider .noUi-handle").first.press(key)
            times.append(page.evaluate("window.delay"))
        print(f"From key to picture in JupyterLab: {statistics.median(times):.0f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        bench_numbers.main()
        chapters()
        widgets()
        try:
            with chromium() as browser:
                sliders(browser)
                phone(browser)
                first_loads(browser)
                jupyterlab(browser, Path(scratch))
        except pytest.skip.Exception as reason:
            print(f"The browser's figures were not measured. {reason}")
