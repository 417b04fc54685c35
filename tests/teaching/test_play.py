"""Play, buttons and dates, in ipywidgets and on the page; and the front page's tracker."""

from datetime import datetime

import ipywidgets
import numpy as np
import pytest
import sympy as sp
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import solarnb as sn
from solarnb.publishing._tracker import tracker
from solarnb.teaching import Explorer, Slider, delta, omega, phi

number = sp.Symbol("n")
# Latitude and declination: an equinox, a long day, a southern winter, polar day, polar night.
DAYS = [(0, 0), (50, 23.45), (-34, 23.45), (80, 23.45), (80, -23.45)]


def clock(*sliders):
    explorer = Explorer("A clock.", *sliders, height=1)
    explorer.ax.set(xlim=(-4, 4), ylim=(-1, 1))
    explorer.dot((omega, 0))
    explorer.readout("Hour", sp.deg(omega), digits=0)
    return explorer


def last_hour(latitude, declination):
    """The last whole degree before sunset. With no sunset or no sunrise, Play runs to the end."""
    sunset = sn.sunset_hour_angle(latitude, declination)
    return 180 if sunset in (0, 180) else np.ceil(sunset - 1e-6) - 1


def played(explorer):
    """The hour angles of the widget's first, middle and last frames."""
    *_, hour, _, readouts = explorer.widget().children
    (play,) = [child for child in hour.children if isinstance(child, ipywidgets.Play)]
    for frame in play.min, play.max // 2, play.max:
        play.value = frame
        assert readouts.value == f"Hour: {hour.value:.0f}"
        yield hour.value


@pytest.mark.parametrize("latitude, declination", DAYS)
def test_the_widget_plays_from_sunrise_to_sunset(latitude, declination):
    explorer = clock(Slider(phi, latitude), Slider(delta, declination), Slider(omega, 10))
    last = last_hour(latitude, declination)
    assert list(played(explorer)) == [-last, 0, last]


def test_without_a_date_the_widget_plays_the_whole_slider():
    assert list(played(clock(Slider(phi, 60), Slider(omega, 10, (0, 160, 2))))) == [0, 80, 160]


def test_a_widget_s_buttons_and_dates_follow_its_value():
    explorer = clock(Slider(delta, 0), Slider(omega, 0, (-30, 30, 30), buttons=True))
    date, hour, _, readouts = explorer.widget().children
    date.value = -23.45
    assert [child.value for child in date.children] == [-23.45, "21 Dec"]
    hour.children[0].label = "-30°"
    assert (hour.value, hour.children[1].value, readouts.value) == (-30, "10:00", "Hour: -30")


def test_each_date_is_the_nearest_day_by_cooper_s_formula():
    slider = Slider(delta, 0)
    for stop, note in zip(slider.stops, slider.notes, strict=True):
        dates = [datetime.strptime(f"{day} 2001", "%d %b %Y") for day in note.split(", ")]
        assert len(dates) == (1 if abs(stop) == 23.45 else 2)
        for date in dates:
            around = (date.timetuple().tm_yday + np.linspace(-0.5, 0.5, 101) - 1) % 365 + 1
            assert np.abs(sn.declination(around) - stop).min() < 0.003, note
    assert Slider(delta, 0, (0, 30, 30)).notes[1] == ""


@pytest.mark.parametrize("span, buttons", [((0, 100, 1), True), ((0, 2, 1), ["one", "two"])])
def test_buttons_that_do_not_fit_the_stops_are_refused(span, buttons):
    with pytest.raises(ValueError, match="Mode has .* stops"):
        Slider(number, 1, span, "Mode", buttons=buttons)


@pytest.fixture
def show(browser):
    """Puts one explorer on a page whose clock moves only when it is told to."""
    page, faults = browser.new_page(), []
    page.on("pageerror", lambda error: faults.append(str(error)))
    page.clock.install(time=0)
    page.clock.pause_at(3600)

    def show(explorer):
        page.set_content(explorer._repr_mimebundle_()[0]["text/html"])
        return page

    yield show
    page.close()
    assert not faults


@pytest.mark.parametrize("latitude, declination", DAYS)
def test_the_page_plays_from_sunrise_to_sunset(show, latitude, declination):
    page = show(clock(Slider(phi, latitude), Slider(delta, declination), Slider(omega, 10)))
    last = last_hour(latitude, declination)
    page.get_by_role("button", name="Play").click()
    page.clock.run_for(16)
    assert page.get_by_role("status").inner_text() == f"Hour: −{last:.0f}"
    page.clock.run_for(9000)
    assert page.get_by_role("status").inner_text() == f"Hour: {last:.0f}"
    assert page.get_by_role("button").inner_text() == "Play"


def test_play_pauses_resumes_keeps_quiet_and_gives_way_to_the_reader(show):
    page = show(clock(Slider(omega, 10)))
    button, hour, status = (page.get_by_role(role) for role in ("button", "slider", "status"))

    def after(seconds):
        page.clock.run_for(1000 * seconds)
        return float(hour.input_value()), button.inner_text(), status.get_attribute("aria-live")

    assert after(2)[:2] == (10, "Play")
    button.click()
    assert after(2) == (pytest.approx(-90, abs=2), "Pause", "off")
    button.click()
    assert after(2) == (pytest.approx(-90, abs=2), "Play", "polite")
    button.click()
    assert after(2) == (pytest.approx(0, abs=3), "Pause", "off")
    hour.fill("45")
    assert after(2) == (45, "Play", "polite")
    assert hour.get_attribute("aria-valuetext") == "45°, 15:00"


def test_a_button_s_name_stays_text(show):
    names = ["<b>one</b>", "</script>"]
    page = show(clock(Slider(number, 1, (1, 2, 1), "Mode", buttons=names), Slider(omega, 0)))
    assert page.get_by_role("group").get_by_role("button").all_inner_texts() == names


def test_the_front_page_s_trough_catches_what_the_package_says():
    trough, random = tracker(), np.random.default_rng(1)
    # The sun overhead, and on the horizon along each level axis; then anywhere.
    awkward = [(0, 0, 0), (90, 0, 0), (0, -23.45, 66.55)]
    for hour, today, latitude in [*awkward, *random.uniform(-1, 1, (20, 3)) * (150, 23.45, 60)]:
        for mode in range(1, 6):
            *drawn, (caught,) = trough.values(mode, hour, today, latitude)
            assert np.isfinite([x for trace in drawn for x in trace if x is not None]).all()
            cosine = max(sn.cos_incidence(sn.mode(mode), latitude, today, hour), 0)
            if abs(height := sn.cos_zenith(latitude, today, hour)) > 1e-9:
                assert caught == pytest.approx(100 * cosine * (height > 0), abs=1e-6)


WATCH = """window.hours = [];
    new MutationObserver(changes => changes.forEach(({target}) =>
        target.matches('[min="-150"]') && hours.push(target.valueAsNumber)
    )).observe(document, {subtree: true, attributeFilter: ['aria-valuetext']});"""


@pytest.mark.parametrize("motion, first", [("no-preference", -89), ("reduce", -15)])
def test_the_front_page_opens_on_a_sunrise_unless_asked_to_keep_still(visit, motion, first):
    page = visit("intro")
    page.emulate_media(reduced_motion=motion)
    page.add_init_script(WATCH)
    page.reload()
    expect(page.locator(".live-tracker .play")).to_have_text("Play", timeout=60_000)
    hours = page.evaluate("hours")
    assert (min(hours), hours[-1]) == (first, -15)


def test_the_front_page_s_tracker_works_and_fits_a_phone(visit):
    page = visit("intro")
    root = page.locator(".live-tracker")
    assert root.bounding_box()["height"] < 520
    assert root.locator("svg").bounding_box()["y"] < 500
    root.get_by_role("slider", name="Hour angle").fill("0")
    root.get_by_role("slider", name="Declination").press("Home")
    expect(root.get_by_text("21 Dec", exact=True)).to_be_visible()
    for name, degrees_off in ("N–S axis", 22 + 23.45), ("Polar axis", 23.45), ("Two axes", 0):
        root.get_by_role("button", name=name).click()
        expect(root.get_by_role("status")).to_contain_text(f"{np.cos(np.radians(degrees_off)):.0%}")
    root.get_by_role("button", name="Play").click()
    expect(root.get_by_role("slider", name="Hour angle")).not_to_have_value("0")
    root.get_by_role("button", name="Pause").click()


@pytest.mark.parametrize("name", ["intro", "05-tracking"])
def test_the_controls_suit_a_thumb_and_pass_axe_in_both_themes(visit, name):
    page = visit(name)
    controls = page.locator(".explorer :is(button, input):visible")
    boxes = controls.evaluate_all("all => all.map(one => one.getBoundingClientRect().toJSON())")
    assert boxes and all(
        b["height"] >= 44 and b["width"] >= 40 and b["right"] <= 390 for b in boxes
    )
    for theme in "light", "dark":
        page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
        # Preloading fetches the style sheets, which a page opened from disk may not do.
        found = Axe().run(page, context=".explorer", options={"preload": False})
        assert found.response["violations"] == [], theme
