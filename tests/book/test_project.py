"""The project, with its inputs set as a student would set them."""

from dataclasses import replace

import numpy as np
import pvlib
import pytest
from chapters import as_written, notebook, prose, run
from pytest import approx
from weather_files import year

import solarnb as sn

ROWS = ["flat plate", "east-west trough", "north-south trough", "polar trough"]
pytestmark = pytest.mark.usefixtures("no_pictures")


@pytest.fixture
def dairy():
    return as_written("project")


def test_every_input_is_in_one_cell(dairy):
    cells = [cell for cell in notebook("project").cells if cell.cell_type == "code"]
    (inputs,) = (cell for cell in cells if "parameters" in cell.metadata.get("tags", []))
    for name in "WEATHER_FILE", "LOAD", "T_IN", "T_OUT", "FUEL_PRICE":
        assert f"\n{name} = " in f"\n{inputs.source}"
    assert list(dairy["designs"].index) == ROWS


def test_warm_water_chooses_plates_and_steam_chooses_troughs(dairy):
    assert dairy["verdict"].startswith("Build the flat plate field")
    steam = run("project", T_IN=170, T_OUT=170)
    assert steam["verdict"].startswith("Build the north-south trough field")
    assert steam["designs"].area["flat plate"] == 0 and "Caution" not in steam["verdict"]


def test_a_thousand_times_the_load_takes_a_thousand_times_the_area(dairy):
    large, small = run("project", LOAD=4651e3)["designs"], dairy["designs"]
    assert (large.area / small.area).tolist() == approx([1000] * 4)
    assert large.levelised_cost.tolist() == approx(small.levelised_cost.tolist())


def test_free_fuel_says_do_not_build(dairy):
    free = run("project", FUEL_PRICE=0, DISCOUNT_RATE=0)
    assert free["verdict"].startswith("Do not build") and not free["designs"].area.any()
    assert np.isfinite(free["designs"].levelised_cost).all()


def test_a_winter_load_wants_a_steeper_plate_and_an_east_west_axis(dairy):
    winter = run("project", LOAD=[900, 800, 400, 0, 0, 0, 0, 0, 0, 0, 500, 900], FUEL_PRICE=0.3)
    slopes = [int(one["designs"].layout["flat plate"][6:-1]) for one in (dairy, winter)]
    saving = winter["designs"].saving
    assert slopes[1] > slopes[0] + 5 and saving["east-west trough"] > saving["north-south trough"]
    assert "mostly in winter" in winter["verdict"] and "winter" not in dairy["verdict"]
    assert winter["designs"].solar_share.between(0.2, 1).all()


def test_a_cheap_plate_or_a_hotter_fluid_changes_the_verdict():
    assert "set `T_IN` and `T_OUT` to 80" in prose("project")
    hotter = run("project", T_IN=80, T_OUT=80)["verdict"]
    assert "north-south trough is in a tie with the flat plate" in hotter and "Build" not in hotter
    plain = run("project", ETA_0=0.72, A_1=5.4, A_2=0)["designs"].saving
    assert plain.idxmax() == "north-south trough"


def test_a_plate_earns_nothing_in_hours_when_it_cannot_reach_the_outlet():
    """The expected heats were worked out separately, with pvlib's sun and sky."""
    book = run("project", T_IN=12, T_OUT=137)
    assert book["verdict"].startswith("Build the north-south trough field")
    assert book["designs"].heat[[ROWS[0], ROWS[2]]].tolist() == approx([441, 823], rel=0.02)
    assert "outlet is at 147 °C" in book["untested"](ROWS[0], book["outlet"])[0]


def test_the_heat_along_the_path_is_chapter_4_s_for_a_linear_loss(dairy):
    gain = np.array([700, 400, 239.0])
    heat = dairy["useful"](gain, lambda temperature: 4 * (temperature - 20))
    rate = heat[:2] / 50  # the capacity rate that warms 1 m²'s fluid from 30 to 80 °C
    reached = sn.outlet_temperature(
        30, 20, gain[:2], area=1, capacity_rate=rate,
        optical_efficiency=1, loss_coefficient=4, efficiency_factor=1,
    )  # fmt: skip
    assert reached == approx(80, abs=0.01) and heat[2] == 0


def test_less_than_one_trough_gets_a_caution():
    kitchen = run("project", LOAD=100, T_IN=120, T_OUT=120)["verdict"]
    assert "less than one trough of 500 m²" in kitchen


def test_a_southern_site_mirrors_a_northern_one(tmp_path):
    heats = []
    for latitude in 34, -34:
        (path := tmp_path / f"{latitude}.epw").write_text(year("EPW", latitude).text)
        heats.append(run("project", WEATHER_FILE=str(path))["designs"].heat.tolist())
    assert heats[0] == approx(heats[1], rel=0.06)


def test_the_prices_in_the_verdict_do_reverse_it(dairy):
    dearer = run("project", PLATE_COST=dairy["low"] + 1)
    assert "the best is the north-south trough field" in dearer["verdict"]
    assert "a tie with the flat plate" in dearer["verdict"] and "tie" not in dairy["verdict"]
    assert "Caution" in dearer["verdict"]
    assert "The north-south trough would take the lead" in dairy["verdict"]
    for change, winner in (-1, ROWS[2]), (1, ROWS[0]):
        rival = run("project", TROUGH_COST=dairy["cuts"][ROWS[2]] + change)
        assert rival["designs"].saving.idxmax() == winner
    cheap = run("project", FUEL_PRICE=0.99 * dairy["floor"])["verdict"]
    assert cheap.startswith("Do not build") and "tie with the boiler" in cheap


def test_the_price_of_both_horizontal_troughs_reverses_a_verdict_for_one():
    steam = dict(T_IN=150, T_OUT=150)
    low = (book := run("project", **steam))["low"]
    assert "Horizontal troughs would lose the lead" in book["verdict"]
    for change, winner in (-1, ROWS[2]), (1, ROWS[3]):
        assert run("project", TROUGH_COST=low + change, **steam)["winner"] == winner


def test_a_winter_saving_within_the_winter_s_error_is_a_tie():
    winter = run("project", LOAD=[4651] * 2 + [0] * 8 + [4651] * 2, FUEL_PRICE=0.17)
    assert "tie with the boiler alone" in winter["verdict"] and winter["top"].saving > 0


def test_preheating_changes_the_choice_over_a_large_rise(dairy):
    """The expected savings were worked out separately, with pvlib's sun and sky."""
    for quote in "12,900 a year, and the plate 6,300", "preheats to 80 °C would save 15,800":
        assert quote in prose("project")
    whole, book = run("project", T_OUT=120), run("project", T_OUT=120, PREHEAT=True)
    assert whole["designs"].saving[[ROWS[2], ROWS[0]]].tolist() == approx([12940, 6336], rel=0.005)
    assert "set PREHEAT to True: the flat plate then saves 15,800" in whole["verdict"]
    assert book["verdict"].startswith("Build the flat plate field: 842 m², slope 34°, as a prehe")
    assert [book["top"].heats_to, book["top"].saving] == approx([80, 15760], rel=0.002)
    assert "PREHEAT" not in book["verdict"] + dairy["verdict"]
    # It is the design for that outlet and that part of the load.
    part = run("project", T_OUT=80, LOAD=4651 * 0.6)["top"]
    assert [book["top"].area, book["top"].solar_share] == approx(
        [part.area, part.solar_share * 0.6]
    )
    dearer = run("project", T_OUT=120, PREHEAT=True, PLATE_COST=book["low"] + 1)
    assert dearer["winner"] == ROWS[2]


@pytest.mark.parametrize(
    "inputs, named",
    [
        (dict(FUEL_PRICE=0.036), True),  # nothing pays over the whole rise
        (dict(FUEL_PRICE=0.05, T_OUT=90), True),  # the plate wins either way
        (dict(T_OUT=150), True),  # the plate, which cannot pay over the whole rise, would tie
        (dict(T_OUT=350), False),  # a preheater leads by less than the models' error
    ],
)
def test_when_the_verdict_points_to_a_preheater(inputs, named):
    assert ("set PREHEAT to True" in run("project", **inputs)["verdict"]) == named


def test_a_preheater_gets_the_same_doubts_and_cautions():
    verdict = run("project", FUEL_PRICE=0.0325, PREHEAT=True)["verdict"]
    assert "tie with the boiler alone" in verdict and "its fluid averages 32.5 °C" in verdict
    assert "the lowest outlet that we tried" in verdict
    assert "less than one trough" in run("project", T_OUT=1500, PREHEAT=True)["verdict"]


def test_a_tie_is_judged_on_the_field_as_built():
    """A smaller field would still pay. The loss was worked out separately, with pvlib."""
    book = run("project", FUEL_PRICE=0.033, PREHEAT=True)
    assert book["cautious"] == approx(-142, abs=3) and "tie with the boiler" in book["verdict"]


def test_an_outlet_set_day_by_day_can_reverse_a_win_over_a_large_rise(dairy):
    """The expected savings were worked out separately, with pvlib's sun and sky."""
    assert "as far as each day allows can beat a trough that wins here" in prose("project")
    book = run("project", T_OUT=183, PREHEAT=True)
    assert book["verdict"].startswith("Build the north-south trough field")
    assert "day by day" in book["verdict"] and "day by day" not in dairy["verdict"]
    parts = np.arange(1, 41) / 40

    def saving(name, layout, installed):
        row = [*book["candidates"][name][0]].index(layout)
        heat = np.array([book["daily"](name, part)[row] for part in parts])
        return max(
            0.07 * np.minimum(area * heat, 4651 * parts[:, None]).max(axis=0).sum()
            - area * (installed + 25) * (book["recovery"] + 0.015)
            for area in range(0, 2500, 10)
        )

    found = saving(ROWS[0], "slope 32°", 300), saving(ROWS[2], "pitch 12.5 m", 400)
    assert found == approx([14970, 12960], rel=0.005)


def test_with_every_row_an_inner_row_graz_s_winter_is_too_low():
    """The expected ratio was worked out separately, with pvlib's sun."""
    assert "about 9% too low over those four months" in prose("project")
    graz = as_written("10-flat-plates")
    spacing, winter = 3.1 / 2.272, graz["winter"]
    beam = (graz["beam"] + graz["circumsolar"]) * sn.sunlit_fraction(
        graz["plane"], *graz["when"], spacing
    )
    sky = (graz["rest"] + graz["ground"]) * sn.sky_view(graz["slope"], spacing) / graz["open_view"]
    heat = graz["predict"](graz["gain"](beam, sky), 0.009)[0]
    assert heat[winter].sum() / graz["heat"][winter].sum() == approx(0.915, abs=0.005)


def test_do_not_build_names_the_cheapest_field():
    verdict = run("project", FUEL_PRICE=0.02, PREHEAT=True)["verdict"]
    assert verdict.startswith("Do not build") and "flat plate, as a preheater to 25 °C" in verdict


def test_the_measured_ranges_are_those_of_the_data(dairy):
    graz, sandia = as_written("10-flat-plates"), as_written("09-troughs")
    ran = graz["data"][graz["running"]]
    rise = ran.heat / ran.w
    plate = (ran.t_in + rise / 2).min(), (ran.t_in + rise).max()
    trough = sandia["fluid"].min(), sandia["sunny"][:, 3].max()
    for (_, *stated), measured in zip(dairy["tested"].values(), (plate, trough), strict=True):
        assert stated == approx(measured, abs=0.5)


def test_a_free_plate_on_free_land_gives_no_warning(recwarn):
    assert run("project", PLATE_COST=0, LAND_PRICE=0)["winner"] == ROWS[0]
    assert not [one for one in recwarn if one.category is RuntimeWarning]


def test_only_the_darkest_months_widen_the_tie():
    heating = dict(LOAD=[4651] * 2 + [0] * 8 + [4651] * 2, T_IN=70)
    cost = run("project", FUEL_PRICE=0, **heating)["cheapest"]
    near = run("project", FUEL_PRICE=0.9 * cost, **heating)["verdict"]
    assert near.startswith("Do not build") and "tie" in near and "mostly in winter" in near
    assert not run("project", LOAD=[0, 0, 900] + [0] * 6 + [900, 0, 0])["in_winter"]


def test_the_money_against_a_cash_flow(dairy):
    for name, installed in zip(ROWS, [300, 400, 400, 480], strict=True):
        row, worth = dairy["designs"].loc[name], 1.06 ** -np.arange(1, 21)
        investment, used = row.area * (installed + 25), row.solar_share * 4651 * 365
        net = (0.07 * used - 0.015 * investment) * worth.sum() - investment
        assert row.saving * worth.sum() == approx(net)
        paid = investment * (1 + 0.015 * worth.sum())
        assert row.levelised_cost == approx(paid / (used * worth.sum()))


def test_the_plate_s_light_is_pvlib_s(dairy):
    """With rows far apart, pvlib's Hay-Davies sky and its own modifiers give the same gain."""
    weather, names = dairy["weather"], dairy | {"LAND": 1e6}
    zenith = np.degrees(np.arccos(weather.cos_zenith))
    bearing = sn.solar_azimuth(*dairy["when"]) + 180
    sky = pvlib.irradiance.haydavies(
        35, 180, weather.dhi, weather.dni, sn.extraterrestrial_normal(weather.day), zenith, bearing,
        return_components=True,
    )  # fmt: skip
    theta = pvlib.irradiance.aoi(35, 180, zenith, bearing)
    certified = [1, 1, 0.99, 0.97, 0.94, 0.90, 0.82, 0.65, 0.32, 0]
    modifier = pvlib.iam.interp(theta, np.arange(0, 91, 10), np.array(certified)) * (zenith < 90)
    around, rest = (sky[next(k for k in sky if part in k)] for part in ("circumsolar", "isotropic"))
    beam = pvlib.irradiance.beam_component(35, 180, zenith, bearing, weather.dni) + around
    diffuse = rest + pvlib.irradiance.get_ground_diffuse(35, weather.ghi, 0.2)
    ours = type(dairy["plate_gain"])(dairy["plate_gain"].__code__, names)(35)
    assert ours.sum() == approx(0.745 * np.sum(beam * modifier + 0.93 * diffuse), rel=0.002)


def test_the_troughs_are_chapter_9_s():
    project = run("project", LAND=3, T_IN=80, T_OUT=80)["designs"].heat
    falls = as_written("09-troughs")["falls"]
    assert project[1:].tolist() == approx([falls[n][-1] for n in (2, 3, 4)], rel=0.003)


@pytest.mark.parametrize(
    "inputs, sentence",
    [
        (dict(LOAD=-5), "LOAD is negative"),
        (dict(LOAD=[100] * 11), "LOAD has 11 values"),
        (dict(LOAD=[0] * 12), "nothing to heat"),
        (dict(LOAD="4651 kWh"), "must be given in numbers"),
        (dict(LOAD=[1, [2, 3]]), "must be given in numbers"),
        (dict(T_IN=70, T_OUT=20), "below T_IN"),
        (dict(T_IN=float("nan")), "T_IN is nan"),
        (dict(DISCOUNT_RATE=6), "for 6%, give 0.06"),
        (dict(ETA_0=74.5), "give 0.745"),
        (dict(PREHEAT="False"), "must be True or False"),
        (dict(MEND_STAMPS="False"), "MEND_STAMPS is 'False', but must be True or False"),
        (dict(FUEL_PRICE=-1), "no less than 0"),
        (dict(LAND=0.4), "no less than 1"),
        (dict(T_OUT=1500), "No candidate reaches 1510 °C"),
    ],
)
def test_an_impossible_input_gets_a_plain_sentence(inputs, sentence):
    with pytest.raises(ValueError, match=sentence):
        run("project", **inputs)


def test_cautions_and_a_file_with_no_diffuse_or_temperature(monkeypatch, capsys):
    read, nothing = sn.read_weather, np.full(8760, np.nan)
    monkeypatch.setattr(
        sn, "read_weather", lambda *a, **k: replace(read(*a, **k), dhi=nothing, temperature=nothing)
    )
    designs = run("project", T_IN=400, T_OUT=420)["designs"]
    said = capsys.readouterr().out
    assert "flat plate never reaches 430 °C" in said and "only up to 398 °C" in said
    assert "taken as 20 °C" in said and designs.heat["flat plate"] == 0 < designs.heat[ROWS[2]]
