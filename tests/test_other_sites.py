"""The chapters hold at other latitudes, and stop when the package is wrong."""

import re

import pytest
from chapters import CHAPTERS, notebook, run
from weather_files import year

import solarnb
from solarnb.teaching import figures


@pytest.fixture(autouse=True)
def no_pictures(monkeypatch):
    monkeypatch.setattr(figures, "png", lambda figure: figure.canvas.draw())


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("latitude", [-34, 0, 70])
@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_chapter_runs_at_another_latitude(chapter, latitude, tmp_path, capsys):
    site = {"LATITUDE": latitude}
    if any(cell.source.startswith("WEATHER_FILE") for cell in notebook(chapter).cells):
        site = {"WEATHER_FILE": tmp_path / "home.epw"}
        site["WEATHER_FILE"].write_text(year("EPW", latitude).text)
    for explorer in run(chapter, **site):
        print(explorer.values(*(slider.value for slider in explorer.sliders)))
    assert not re.search(r"\b(nan|inf)\b", capsys.readouterr().out)


@pytest.mark.parametrize(
    "name, chapter",
    [
        ("cos_incidence", "01-sun"),
        ("apparent_sunset", "01-sun"),
        ("daily_tilt_factor", "02-radiation"),
        ("daily_tau_alpha", "03-tau-alpha"),
        ("max_concentration", "06-any-axis"),
    ],
)
def test_a_one_percent_error_stops_a_chapter(name, chapter, monkeypatch):
    right = getattr(solarnb, name)
    monkeypatch.setattr(solarnb, name, lambda *args, **options: 0.99 * right(*args, **options))
    with pytest.raises(AssertionError, match="differ"):
        run(chapter)
