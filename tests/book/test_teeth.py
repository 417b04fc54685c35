"""Every `agree` in the chapters stops on the fault that it is there to catch."""

import re
import sys
from contextlib import suppress

import pytest
from chapters import CHAPTERS, notebook

import solarnb as sn
from solarnb.teaching import agree

# Slips in a chapter's own working, as (what is written, what might have been).
SLIPS = {
    "02-radiation": [("albedo * measured * (1 - sky)", "albedo * diffuse * (1 - sky)")],
    "03-tau-alpha": [
        ("+ B * C * weighted(2 * sin(omega) * cos(omega)),", "+ 0,"),
        ("weights=cosine * np.cos(eta)", "weights=cosine"),
        ("effective_angle(90 - slope, 90)", "effective_angle(slope - 10, 90)"),
    ],
    "04-concentrators": [("np.linspace(-180, 180, 3601)", "np.linspace(0, 180, 3601)")],
    "06-any-axis": [
        ("sp.sqrt(k / C))", "k / sp.sqrt(C))"),
        ("ours = float(best_C.subs(design))", "ours = float(scale.subs(design))"),
    ],
    "07-thomas": [("np.arange(48) / 2", "np.arange(-47, 48) / 2")],
    "08-weather": [
        ("omega + epsilon))", "omega - epsilon))"),
        ("tracker(0, 90),", "tracker(0, 180),"),
        ("n: sn.monthly_beam(mount, weather)", "n: np.roll(sn.monthly_beam(mount, weather), 1)"),
        ("(psi, -1 / (pi * C), 1 / (pi * C))", "(psi, -1 / C, 1 / C)"),
        ('weather.require("ghi", "dhi")', "weather = weather.shifted(5)"),
    ],
    "09-troughs": [
        ("sp.asin(D / (2 * r))", "sp.asin(D / (2 * f))"),
        ("sun_across = sp.Matrix([cos(delta) * cos(omega),", "sun_across = sp.Matrix([cos(omega),"),
        ("end = 1 - mean_r * tan(theta) / ell", "end = 1 - f * tan(theta) / ell"),
        ("sunlit = S * cos(rho) / cos(epsilon)", "sunlit = S * cos(rho)"),
        ("(hot + 273.15) ** 4 - (cold + 273.15) ** 4", "hot - cold"),
        ("row * (row >= 0.5)", "row"),
        ("abs(across - aside) < 1.25", "abs(across - aside) < 2.5"),
    ],
}


def working(chapter):
    """The cells that calculate, and do not only draw or mark."""
    others = {"hide-input", "exercise", "answer", "solution", "problem"}
    return [
        cell.source
        for cell in notebook(chapter).cells
        if cell.cell_type == "code" and not others & set(cell.metadata.get("tags", []))
    ]


class Run:
    """A chapter's working cells, with the names that each starts from, to be run again."""

    def __init__(self, chapter):
        self.cells = working(chapter)
        self.names, self.before, self.tried, self.stopped = {}, [], set(), set()
        for place, source in enumerate(self.cells):
            self.before.append(dict(self.names))
            self.execute(place, source)
        assert not self.stopped

    def agree(self, *values, **options):
        caller = sys._getframe(1)
        self.tried.add(where := (caller.f_code.co_filename, caller.f_lineno))
        try:
            agree(*values, **options)
        except AssertionError:
            self.stopped.add(where)
            self.caught = True

    def execute(self, place, source):
        self.names["agree"] = self.agree
        exec(compile(source, f"cell {place}", "exec"), self.names)

    def catches(self, first, last, slip=("", "")):
        """Whether an `agree` fails in these cells, with no help from `prove`."""
        self.names.clear()
        self.names.update(self.before[first], prove=lambda *_, **__: None)
        self.caught = False
        for place in range(first, last):
            self.execute(place, self.cells[place].replace(*slip))
            if self.caught:
                return True
        return False


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_every_agree_can_fail(chapter):
    run, guarded = Run(chapter), set()
    for place, source in enumerate(run.cells):
        for name in set(re.findall(r"\bsn\.([a-z_]+)\(", source)) if "agree(" in source else ():
            right = getattr(sn, name)
            with pytest.MonkeyPatch.context() as patch, suppress(TypeError):  # not a number
                patch.setattr(sn, name, lambda *a, right=right, **k: 0.99 * right(*a, **k))
                if run.catches(place, place + 1):
                    guarded.add(name)
    for slip in SLIPS.get(chapter, []):
        (place,) = (i for i, source in enumerate(run.cells) if slip[0] in source)
        assert run.catches(place, len(run.cells), slip), slip
    assert run.stopped == run.tried
    assert guarded >= set(GUARDS.get(chapter, "").split())


# A 1% error in any of these stops its chapter.
GUARDS = {
    "01-sun": "declination equation_of_time hour_angle solar_time solar_azimuth sunset_hour_angle "
    "cos_incidence apparent_sunset",
    "02-radiation": "extraterrestrial_daily extraterrestrial_normal daily_tilt_factor tilt_factor",
    "03-tau-alpha": "incidence_modifier daily_tau_alpha",
    "04-concentrators": "heat_removal_factor outlet_temperature useful_heat",
    "06-any-axis": "max_concentration intercept_factor best_concentration",
    "09-troughs": "trough_intercept misaim end_factor trough_modifier sunlit_fraction",
}


@pytest.mark.parametrize(
    "name, fault",
    [
        ("equation_of_time", lambda right: lambda day: -right(day)),
        (
            "solar_time",
            lambda right: lambda clock, day, _, zone: right(clock, day, 15 * zone, zone),
        ),
        ("hour_angle", lambda right: lambda time: right(time) + 1.25),
    ],
    ids=["E negated", "longitude dropped", "five minutes out"],
)
def test_a_misplaced_sun_fails_the_comparison_with_pvlib(name, fault, monkeypatch, recwarn):
    monkeypatch.setattr(sn.sun, name, fault(getattr(sn.sun, name)))
    names = {}
    for source in working("08-weather"):
        if "agree(apart" in source:
            with pytest.raises(AssertionError, match="differ"):
                exec(source, names | {"agree": agree})
            return
        exec(source, names)
        names["agree"] = lambda *_, **__: None
    pytest.fail("Chapter 8 no longer compares its sun with pvlib's.")
