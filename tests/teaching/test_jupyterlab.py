from browser import chapter_run_in_jupyterlab, chromium, scroll_to
from chapters import ROOT
from playwright.sync_api import expect


def test_a_student_runs_a_chapter_and_moves_a_slider(tmp_path):
    chapter = ROOT / "book" / "01-sun.ipynb"
    with chromium() as browser, chapter_run_in_jupyterlab(browser, chapter, tmp_path) as (page, _):
        outputs = page.evaluate(
            """jupyterapp.shell.currentWidget.model.toJSON().cells
               .flatMap(cell => cell.outputs ?? []).map(output => output.output_type)"""
        )
        assert "error" not in outputs

        scroll_to(page, "# Explorer 1.1")
        picture = page.locator("img.widget-image")
        before = picture.screenshot()
        source = picture.get_attribute("src")
        page.locator(".widget-slider .noUi-handle").first.press("End")
        expect(picture).not_to_have_attribute("src", source, timeout=60_000)
        assert picture.screenshot() != before

        scroll_to(page, "Exercise 1.4")
        expect(page.get_by_text("Exercise 1.4: Not answered yet.")).to_be_visible()
        expect(page.get_by_text("35.8°", exact=True)).to_be_hidden()
