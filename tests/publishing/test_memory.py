"""A reader leaves the book and comes back. Every page here is opened from disk."""

import pytest
from browser import chromium_options
from playwright.sync_api import expect

from solarnb.teaching.exercises import exercises, problems, question

FOLLOWS = "That follows from your (a). Mend (a) first."


def answer(page, label, text):
    box = page.locator(f"[data-label='{label}'] input")
    box.fill(str(text))
    box.press("Enter")


def keys(label, version):
    parts = question(label).versions[version - 1].parts
    return {label + letter: f"{part.exercise.answer:.4g}" for letter, part in parts.items()}


def seen(page, anchor="#problem-4-8"):
    """All that a reader sees of a problem."""
    return page.locator(anchor).evaluate(
        """block => {
            const each = (what, read) => [...block.querySelectorAll(what)].map(read);
            return {
                version: block.querySelector('select')?.value,
                numbers: each('.blank', one => one.textContent),
                typed: each('input', one => one.value),
                said: each('[role=status]', one => one.textContent),
                tick: each('.solved-mark:not([hidden])', one => one.textContent).join(),
            };
        }"""
    )


def tally(chapter, solved):
    count = sum(label.startswith(f"{chapter}.") for label in [*exercises(), *problems()])
    return [str(chapter), f"{solved}/{count} solved"]


def in_menu(page):
    badges = page.locator(".menu-progress")
    return badges.evaluate_all("all => all.map(one => [one.parentNode.text[0], one.textContent])")


def test_a_half_done_problem_survives_a_reload_back_and_a_new_day(visit, browser, tmp_path):
    page = visit("04-concentrators")
    first = seen(page)
    for _ in range(2):
        page.locator("#problem-4-8 .new-numbers").click()
    F_R, Q_u, *_ = map(float, keys("4.8", 3).values())
    answer(page, "4.8a", f"{0.8 * F_R:.3f}")
    answer(page, "4.8b", f"{0.8 * Q_u:.3f} kW")
    page.locator("[data-label='4.8c'] input").fill("<b>6")
    left, address = seen(page), page.url
    assert left["version"] == "3" and left["numbers"] != first["numbers"]
    assert left["said"][1:] == [FOLLOWS, "", ""] and left["typed"][2:] == ["<b>6", ""]
    page.reload()
    assert seen(page) == left
    visit("02-radiation").go_back()
    assert seen(page) == left

    # Mending (a) withdraws what was said of (b), which is then simply wrong.
    answer(page, "4.8a", F_R)
    assert seen(page)["said"][:2] == ["Right.", ""]
    page.locator("[data-label='4.8b'] input").press("Enter")
    assert seen(page)["said"][1].startswith("Not yet")

    # A browser with a profile on disk, closed and started again.
    def a_day():
        return browser.browser_type.launch_persistent_context(
            tmp_path, offline=True, **chromium_options()
        )

    with a_day() as today:
        (page := today.new_page()).goto(address)
        page.locator("#problem-4-8 select").select_option("7")
        answer(page, "4.8a", keys("4.8", 7)["4.8a"])
        left = seen(page)
    with a_day() as tomorrow:
        (page := tomorrow.new_page()).goto(address.replace("04-concentrators", "intro"))
        page.get_by_role("link", name="Continue: problem 4.8").click()
        page.wait_for_url("**/04-concentrators.html#problem-4-8")
        assert seen(page) == left and (left["version"], left["said"][0]) == ("7", "Right.")
        expect(page.locator("#problem-4-8")).to_be_in_viewport()


def test_a_tick_belongs_to_the_version_that_earned_it(visit):
    page = visit("04-concentrators")
    choose = page.locator("#problem-4-8 select").select_option
    *others, last = keys("4.8", 1).items()
    for label, key in others:
        answer(page, label, key)
    choose("2")
    answer(page, last[0], keys("4.8", 2)[last[0]])
    assert seen(page)["tick"] == "" and in_menu(page) == []
    choose("1")
    answer(page, *last)
    assert seen(page)["tick"] == "✓ Solved" and seen(page)["said"] == ["Right."] * 4
    choose("2")
    assert seen(page)["tick"] == "Solved in version 1"
    assert seen(page)["typed"][:3] == [""] * 3
    assert in_menu(page) == in_menu(visit("01-sun")) == [tally(4, 1)]


def test_the_marks_of_release_1_1_0_are_kept(visit):
    page = visit("intro")
    assert page.locator(".continue").count() == 0
    old = ["1.2", "1.9a", "1.9b", "1.9c", "4.1", *keys("4.8", 1), "4.9a", "4.9b", "4.9c"]
    page.evaluate(
        "old => old.forEach(x => localStorage.setItem(`solarnb solved ${x}`, 'yes'))", old
    )
    assert in_menu(visit("intro")) == [tally(1, 2), tally(4, 2)]
    assert seen(visit("01-sun"), "#problem-1-9")["tick"] == "✓ Solved"
    page = visit("04-concentrators")
    assert seen(page, "#exercise-4-1")["tick"] == "✓ Solved"
    assert seen(page)["tick"] == "Solved earlier" and seen(page, "#problem-4-9")["tick"] == ""
    answer(page, "4.9d", keys("4.9", 1)["4.9d"])
    assert "solved 3 of" in page.locator(".answer-progress").text_content()


def test_continue_leads_to_the_last_chapter_opened_and_to_nothing_unknown(visit):
    visit("02-radiation")
    page = visit("intro")
    assert page.locator(".continue").text_content().startswith("Continue: 2. ")
    assert page.locator(".continue a").get_attribute("href").endswith("/book/02-radiation.html")
    for place in "javascript:alert(1)", "constructor", "99.1":
        page.evaluate("place => localStorage.setItem('solarnb place', place)", place)
        assert visit("intro").locator(".continue").count() == 0
    page.evaluate("localStorage.setItem('solarnb version 4.8', '21')")
    assert seen(visit("04-concentrators"))["version"] == "1"


DENIALS = {
    "allowed": "",
    "full": """const allowed = Storage.prototype.setItem;
        Storage.prototype.setItem = function (key, value) {
            if (key.startsWith('solarnb ')) throw new DOMException('Full', 'QuotaExceededError');
            return allowed.call(this, key, value);
        }""",
    "denied": """Object.defineProperty(window, 'localStorage', {
        configurable: true, get() { throw new DOMException('Denied', 'SecurityError'); } })""",
}


@pytest.mark.parametrize("storage", DENIALS)
def test_the_page_remembers_if_it_may_and_forgets_when_asked(visit, storage):
    page = visit("intro")
    page.add_init_script(DENIALS[storage])
    fresh = seen(visit("01-sun"), "#problem-1-7")
    ticks = page.locator(".solved-mark:not([hidden])")

    def work():
        answer(page, "1.2", 76.3)
        answer(page, "1.3", 1)
        page.locator("#problem-1-7 .new-numbers").click()
        answer(page, "1.7a", keys("1.7", 2)["1.7a"])
        assert seen(page, "#problem-1-7")["said"][0] == "Right." and ticks.count() == 1

    work()
    assert "solved 1 of" in page.locator(".answer-progress").text_content()
    page.reload()
    assert ticks.count() == (storage == "allowed")
    if storage != "allowed":
        work()
    page.get_by_role("button", name="Forget them").click()
    for _ in "before", "after":
        assert ticks.count() == 0 and seen(page, "#problem-1-7") == fresh and in_menu(page) == []
        page.reload()
