"""The chapters hold at other latitudes, and on other weather."""

import re
from dataclasses import replace

import numpy as np
import pvlib
import pytest
from chapters import CHAPTERS, notebook, run
from weather_files import year

import solarnb

pytestmark = pytest.mark.usefixtures("no_pictures")


@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("latitude", [-34, 0, 70])
@pytest.mark.parametrize("chapter", [name for name in CHAPTERS if name != "10-flat-plates"])
def test_a_chapter_runs_at_another_latitude(chapter, latitude, tmp_path, capsys):
    site = {"LATITUDE": latitude}
    if any(cell.source.startswith("WEATHER_FILE") for cell in notebook(chapter).cells):
        site = {"WEATHER_FILE": tmp_path / "home.epw"}
        site["WEATHER_FILE"].write_text(year("EPW", latitude).text)
    for explorer in run(chapter, **site)["explorers"]:
        print(explorer.values(*(slider.value for slider in explorer.sliders)))
    assert not re.search(r"\b(nan|inf)\b", capsys.readouterr().out)


@pytest.mark.parametrize("chapter", ["08-weather", "09-troughs", "project"])
def test_pvlib_s_other_file_stops_no_check(chapter, capsys):
    run(chapter, WEATHER_FILE=pvlib.__path__[0] + "/data/703165TY.csv")
    assert not re.search(r"\b(nan|inf)\b", capsys.readouterr().out)


def test_a_file_without_diffuse_light_stops_chapter_8_at_once(monkeypatch):
    read = solarnb.read_weather
    monkeypatch.setattr(solarnb, "read_weather", lambda path: replace(read(path), dhi=no_column))
    no_column = np.full(8760, np.nan)
    with pytest.raises(ValueError, match="needs DHI on every row"):
        run("08-weather")


def test_a_file_with_almost_no_beam_stops_chapter_8_at_once(monkeypatch):
    read = solarnb.read_weather

    def in_kilowatts(path):
        weather = read(path)
        return replace(weather, **{k: getattr(weather, k) / 1000 for k in ("ghi", "dhi", "dni")})

    monkeypatch.setattr(solarnb, "read_weather", in_kilowatts)
    with pytest.raises(ValueError, match="almost no beam"):
        run("08-weather")
