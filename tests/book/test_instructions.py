"""Does to each explorer what its text tells the reader to do, and looks for what it promises."""

import re

import numpy as np
from chapters import CHAPTERS, explorers, prose
from pytest import approx


def see(number, **moved):
    """An explorer's curves, as (x, y) arrays, then its read-outs, with some sliders moved."""
    chapter, place = map(int, number.split("."))
    explorer = explorers(CHAPTERS[chapter - 1])[place - 1]
    sliders = {slider.symbol.name: slider for slider in explorer.sliders}
    settings = {name: slider.value for name, slider in sliders.items()}
    for name, value in moved.items():
        assert sliders[name].low <= value <= sliders[name].high
        settings[name] = sliders[name].stops[sliders[name].index(value)]
    parts = [[v for v in part if v is not None] for part in explorer.values(*settings.values())]
    return [part[0] if len(part) == 1 else np.reshape(part, (-1, 2)).T for part in parts]


def test_every_explorer_has_a_test():
    for chapter in CHAPTERS:
        for number in re.findall(r"\*\*Explorer (\d)\.(\d)\.", prose(chapter)):
            assert "test_explorer_{}_{}".format(*number) in globals()


def test_explorer_1_1():
    assert see("1.1", beta=60, gamma=-45)[-2] > 0.999
    june = see("1.1", delta=23.45)
    assert june[2] == approx(june[0]) and len(june[2][0]) > 190
    # At sunrise, the sun is well behind a south wall.
    assert see("1.1", delta=23.45, omega=-100, beta=90, gamma=0)[-2] < -0.4
    assert len(see("1.1", delta=23.45, phi=67.1)[2][0]) == 361


def test_explorer_2_1():
    assert see("2.1", omega_s=60)[0][1].max() > 1.3 * see("2.1")[0][1].max()
    assert see("2.1", D_f=0.65)[-1] > 0 > see("2.1", D_f=0.67)[-1]
    assert see("2.1", omega_s=60, D_f=0.73)[-1] > 0 > see("2.1", omega_s=60, D_f=0.75)[-1]
    assert np.all(see("2.1", D_f=0.8)[2][1][[5, -5]] < 0)


def test_explorer_3_1():
    (hours, arrives), (_, kept), ratio = see("3.1")
    assert abs(hours[np.argmax(arrives - kept)]) > 60
    assert see("3.1", D_f=0.7)[-1] > ratio
    assert see("3.1", beta=90, gamma=90, D_f=0.7)[-1] < see("3.1", beta=90, gamma=90)[-1]
    assert 0.1 < see("3.1", beta=90, delta=10)[-1] < 0.5
    assert not see("3.1", beta=90, delta=23.45)[0][1].any()


def test_explorer_3_2():
    assert np.ptp(see("3.2")[0][1]) < 0.025
    assert see("3.2", beta=90)[0][1][-1] < 0.1
    assert all(see("3.2", beta=90, gamma=side)[0][1].min() > 0.85 for side in (-90, 90))


def test_explorer_4_1():
    assert np.all(np.diff(see("4.1")[0][1], 2) < 0)
    assert 0 < see("4.1", rate=0.005)[-1] < 0.2
    assert see("4.1", T_i=90, G=200)[-2] < 0


def test_explorer_4_2():
    assert see("4.2", varepsilon=0)[-2:] == [0, 0]
    assert see("4.2", varepsilon=2.25)[-1] == approx(4, abs=0.05)


def test_explorer_4_3():
    gaps = [np.diff(see("4.3", omega=hour)[-2:])[0] for hour in (0, 45, 90)]
    assert gaps[0] == approx(0) and gaps == sorted(gaps)
    assert all(np.diff(see("4.3", delta=0, omega=hour)[-2:]) == approx(0) for hour in (-89, 40))
    curve, summit, _, by_arctan, *_ = see("4.3", omega=100)
    assert summit[1][0] == approx(curve[1].max(), abs=1e-4)
    assert by_arctan[1][0] == approx(curve[1].min(), abs=1e-4)


def test_explorer_5_1():
    day = {n: [see("5.1", mode=n, omega=w)[-1] for w in (-70, -30, 0, 30)] for n in (2, 3, 4, 5)}
    assert day[2][2] == approx(1) and np.argmin(day[3]) == 2
    assert np.ptp(day[4]) == 0 and day[5] == [1] * 4


def test_explorer_5_2():
    _, two, three, *_ = see("5.2")
    assert two[0][two[1].argmax()] == approx(0) == three[0][three[1].argmin()]
    north = see("5.2", phi=50)
    assert north[2][1].min() < 0.3 and north[1][1].max() == approx(1)
    assert len(north[1][0]) < len(two[0])
    assert see("5.2", phi=0)[2] == approx(see("5.2", phi=0)[3])
    *_, (_, level), (_, polar), _ = see("5.2", delta=23.45)
    assert level.argmin() in (0, len(level) - 1) and np.mean(level > polar) > 0.9


def test_explorer_6_1():
    limited, free, _ = see("6.1", gamma=0, beta=22.3)
    assert np.ptp(free[1]) < 1e-4
    assert 0 < np.interp(55, limited[0], free[1] - limited[1]) < 0.02
    hours, cosine = see("6.1", beta=0, gamma=20)[1]
    assert abs(hours[cosine.argmin()]) > 30


def test_explorer_6_2():
    def flanks(**moved):
        ratios, efficiency = see("6.2", **moved)[0]
        return ratios[efficiency > 0.4][[0, -1]]

    assert flanks(T_r=1000)[0] > flanks()[0] and flanks(sigma_e=0.6)[1] < flanks()[1]
    assert see("6.2", T_r=1200, sigma_e=1)[0][1].max() < 0.02
    assert see("6.2", sigma_e=0.2)[0][1].max() > see("6.2")[0][1].max()


def test_explorer_7_1():
    _, (today, level), (_, polar), winter = see("7.1")
    assert abs(level[today > 0].mean() - polar[today > 0].mean()) < 0.04 and winter < 0.6
    assert see("7.1", phi=13)[-1] > 0.8
    east_west, *others, _ = see("7.1", phi=13, omega=60)
    assert east_west[1].max() < min(curve[1].min() for curve in others) - 0.2


def test_explorer_8_1():
    (hours, late), early = see("8.1")[0], see("8.1", varepsilon=-7.5)[0][1]
    away = np.abs(hours) > 5
    assert np.all((late * hours)[away] > 0) and np.all((early * hours)[away] < 0)
    assert np.abs(see("8.1", phi=85)[0][1]).max() < late.max() / 8


def test_explorer_8_2():
    assert max(range(200, 4001, 100), key=lambda area: see("8.2", A=area)[-1]) == 1300
    assert see("8.2", A=4000)[-3] < 85
    assert np.ptp(see("8.2", n=2)[0][1]) < np.ptp(see("8.2", n=3)[0][1]) / 1.5


def test_explorer_9_1():
    def lands(**moved):
        return [ray.size > 0 for ray in see("9.1", **moved)[2:22:3]]

    assert lands() == [False, *[True] * 5, False] and all(lands(varepsilon=0))
    assert see("9.1", varepsilon=0)[-1] == approx(0.97, abs=0.005)
    assert see("9.1", varepsilon=2)[-1] < 0.02 and see("9.1", varepsilon=2, C=10)[-1] > 0.8
    assert see("9.1", varepsilon=0, psi_r=50)[-1] < 0.85


def test_explorer_9_2():
    def lit(**moved):
        return see("9.2", **moved)[-1]

    assert lit() < 1 and lit(omega=-45) == 1 and lit(omega=70) < 1
    assert lit(S=1, omega=-5) < 1 == lit(S=1, omega=0) and lit(S=4, omega=-85) < 1
    assert lit(omega=-50) == 1 > lit(omega=-50, delta=-23.45)
