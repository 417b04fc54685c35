"""Prints the figures on the book's page for instructors: `make bench`."""

import contextlib
import io
import statistics
import tempfile
import time
import timeit
import tracemalloc
from pathlib import Path

import numpy as np
import psutil
import pvlib
import pytest
from browser import chapter_run_in_jupyterlab, chromium, scroll_to
from chapters import CHAPTERS, ROOT, explorers, notebook
from weather_files import year

import solarnb as sn
from solarnb.publishing.refresh import run

rng = np.random.default_rng(0)


def best(function, repeat=5):
    return min(timeit.repeat(function, number=1, repeat=repeat))


def peak_megabytes(function):
    tracemalloc.start()
    function()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def pvlib_sun(latitude, declination, hour_angle):
    phi, delta, omega = map(np.radians, (latitude, declination, hour_angle))
    zenith = pvlib.solarposition.solar_zenith_analytical(phi, omega, delta)
    bearing = pvlib.solarposition.solar_azimuth_analytical(phi, omega, delta, zenith)
    return np.degrees(zenith), np.degrees(bearing)


def race(name, ours, theirs):
    np.testing.assert_allclose(ours(), theirs(), atol=1e-3)
    mine, other = best(ours), best(theirs)
    print(f"{name}: {other / mine:.1f} times as fast ({1e3 * mine:.1f} ms, {1e3 * other:.0f} ms)")


def tracking():
    when = 22.3, rng.uniform(-23.45, 23.45, 10**6), rng.uniform(-75, 75, 10**6)

    def theirs():
        turned = pvlib.tracking.singleaxis(*pvlib_sun(*when), 0, 180, 180, backtrack=False)
        return np.cos(np.radians(turned["aoi"]))

    race("Mode 3, a million points", lambda: sn.cos_incidence(sn.mode(3), *when), theirs)


def daily():
    def ours(days):
        return sn.daily_tau_alpha(sn.Fixed(37.3, 20), 22.3, days, 0.3, -0.1)

    def theirs():
        sunset = sn.sunset_hour_angle(22.3, days)[:, None]
        omega = sunset * (np.arange(720) - 359.5) / 360
        sun = pvlib_sun(22.3, days[:, None], omega)
        cosine = np.maximum(pvlib.irradiance.aoi_projection(37.3, 200, *sun), 1e-12)
        lean = np.sin(np.radians(sunset - 60))
        shape = 0.409 + 0.5016 * lean + (0.6609 - 0.4767 * lean) * np.cos(np.radians(omega))
        modifier = np.where(cosine > 0.5, 1.1 - 0.1 / cosine, 1.8 * cosine)
        return np.average(modifier, axis=1, weights=(shape - 0.3) * cosine)

    days, million = rng.uniform(-23.45, 23.45, 5000), rng.uniform(-23.45, 23.45, 10**6)
    race("Daily (τα), 5,000 days", lambda: ours(days), theirs)
    print(f"Daily (τα), a million days: {peak_megabytes(lambda: ours(million)):.0f} MB")


def weather(folder):
    costs = []
    for years in 1, 10:
        path = folder / f"{years}.epw"
        path.write_text(year("EPW", years=years).text)

        def read(path=path):
            return sn.yearly_beam(sn.mode(3), sn.read_weather(path))

        costs.append([best(read, 3), peak_megabytes(read)])
    (seconds, megabytes), (slower, larger) = costs[0], np.divide(costs[1], costs[0])
    print(f"An EPW year: {seconds:.2f} s and {megabytes:.0f} MB")
    print(f"Ten years: {slower:.1f} times the time, {larger:.1f} times the memory")


def chapters():
    for chapter in CHAPTERS:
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


def pages(browser):
    page, redraws, sizes = browser.new_page(), [], []
    for chapter in CHAPTERS:
        file = ROOT / "_build" / "html" / "book" / f"{chapter}.html"
        page.goto(file.as_uri())
        page.evaluate("MathJax.startup.promise")
        pictures = page.evaluate("[...document.querySelectorAll('article img')].map(i => i.src)")
        images = [file.parents[1] / "_images" / Path(name).name for name in pictures]
        sizes.append(sum(path.stat().st_size for path in (file, *images)))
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
    print(f"Largest chapter page, with its pictures: {max(sizes) / 1e6:.2f} MB")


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
        tracking()
        daily()
        weather(Path(scratch))
        chapters()
        widgets()
        try:
            with chromium() as browser:
                pages(browser)
                jupyterlab(browser, Path(scratch))
        except pytest.skip.Exception as reason:
            print(f"The browser's figures were not measured. {reason}")
