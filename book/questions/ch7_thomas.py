"""Chapter 7: Thomas's comparison."""

import numpy as np
from sympy import cos, sin

from solarnb import cos_incidence, cos_zenith, mode
from solarnb.teaching import omega, phi
from solarnb.teaching.exercises import Exercise, Part, Version, posed, require, steps

from .working import clock, cosd, near


def exercises() -> dict[str, Exercise]:
    noon = cos_incidence(mode(3), 13, [13, -23.5], 0)
    return {
        "7.1": Exercise(
            50 * 800 * cos_incidence(mode(4), 13, 23.5, 0) * 0.9 * 0.95 * 0.9 * 0.92 / 1000,
            "Multiply all seven factors; for the polar axis cos i is cos δ. See Example 7.1.",
            0.1,
            " kW",
            {"You have left out cos i.": 40 * 0.9 * 0.95 * 0.9 * 0.92},
        ),
        "7.2": Exercise(1 - (sin(phi) * cos(omega)) ** 2, "Put δ = 0 into case 2, and square it."),
        "7.3": Exercise(
            cos_incidence(mode(2), 13, 23.5, -60),
            "At 8 o'clock the hour angle is 60° from noon. See Example 7.1.",
            0.003,
            slips={"That is cos²i.": cos_incidence(mode(2), 13, 23.5, -60) ** 2},
        ),
        "7.4": Exercise(
            noon[0] - noon[1],
            "At noon cos i = cos(φ − δ). Find its greatest and least values over the year. "
            "See Example 7.2.",
            0.002,
            slips={
                "The sun passes overhead before midsummer: the greatest value is 1.": np.ptp(
                    cos_incidence(mode(3), 13, [23.5, -23.5], 0)
                )
            },
        ),
        "7.5": Exercise(
            100 * (1900 / 1750 - 1) / 0.25,
            "Use (7.2) for the whole system, of which only the mount costs more. See Example 7.3.",
            0.5,
            "%",
            {"That is for the whole system; the mount is a quarter of it.": 100 * 150 / 1750},
        ),
    }


@posed(
    "outside Thomas's grid",
    lat=steps(8, 17, 0.1),
    dec=steps(-23.5, -12, 0.5),
    time=steps(8, 10.5, 0.25),
    area=steps(20, 90, 1),
    P=steps(650, 900, 10),
    rho=steps(0.85, 0.94, 0.01),
    caught=steps(0.9, 0.97, 0.01),
    tau=steps(0.88, 0.95, 0.01),
    alpha=steps(0.9, 0.96, 0.01),
)
def _winter_morning(
    lat: float,
    dec: float,
    time: float,
    area: float,
    P: float,
    rho: float,
    caught: float,
    tau: float,
    alpha: float,
) -> Version:
    at, hour, optics = clock(time), 15 * (12 - time), rho * caught * tau * alpha
    whole, up = area * P * optics / 1000, cos_zenith(lat, dec, hour)
    c_1, c_2, c_3 = (cos_incidence(mode(n), lat, dec, hour) for n in (2, 3, 4))
    Q_1, Q_2, Q_3 = whole * c_1, whole * c_2, whole * c_3
    least = cosd(lat + 23.5)
    variation = 1 - least
    return Version(
        locals(),
        r"""A trough at {lat}° N has $A$ = {area} m², $\rho$ = {rho}, $\gamma$ = {caught},
        $\tau$ = {tau} and $\alpha$ = {alpha}, in Thomas's letters. At {at} solar time on a winter
        day, the declination is {dec}° and the direct normal irradiance is $P$ = {P} W/m².""",
        Part(
            r"Find $Q_R$ on an east-west axis.",
            near(
                Q_1,
                1,
                " kW",
                "Multiply all seven factors, with cos i for case 1. See Example 7.1.",
                {"You have left out cos i.": whole},
            ),
            r"""The four optical factors multiply to {optics:.3f}, so (7.1) gives {whole:.2f} kW
            times $\cos i$. The hour angle is {hour}° from noon. In case 1 $\cos i$ = {c_1:.3f}, and
            $Q_R$ = {Q_1:.2f} kW.""",
        ),
        Part(
            r"Find $Q_R$ on a horizontal north-south axis.",
            near(
                Q_2,
                1,
                " kW",
                "Use case 2, which needs cos θz. See Example 7.1.",
                {
                    "That is for summer: keep the sign of δ.": whole
                    * cos_incidence(mode(3), lat, -dec, hour)
                },
            ),
            r"""Here $\cos\theta_z$ = {up:.3f}. Case 2 is (5.2), which gives $\cos i$ = {c_2:.3f},
            so $Q_R$ = {Q_2:.2f} kW.""",
        ),
        Part(
            r"Find $Q_R$ on a polar axis.",
            near(
                Q_3,
                1,
                " kW",
                "For the polar axis cos i is cos δ. See Example 7.1.",
                {"That is for two axes.": whole},
            ),
            r"Now $\cos i = \cos\delta$ = {c_3:.3f}, and $Q_R$ = {Q_3:.2f} kW.",
        ),
        Part(
            r"""By how much does the north-south axis's incidence factor at noon vary, as $\delta$
            runs from −23.5° to 23.5°?""",
            Exercise(
                variation,
                "At noon cos i = cos(φ − δ). Find its greatest and least values. See Example 7.2.",
                0.003,
                slips={
                    "That leaves out the winter, as Thomas did.": 1 - cosd(max(lat, 23.5 - lat)),
                    "The sun passes overhead before midsummer: the greatest value is 1.": (
                        cosd(23.5 - lat) - least
                    ),
                },
            ),
            r"""At noon $\cos i = \cos(\phi - \delta)$. It reaches 1 when the sun passes overhead,
            and falls to {least:.3f} at midwinter. The variation is {variation:.3f}.""",
        ),
        follows={"b": "a*{c_2}/{c_1}", "c": ("a*{c_3}/{c_1}", "b*{c_3}/{c_2}")},
    )


@posed(
    "three quotations",
    level=steps(1000, 1400, 10),
    gain=steps(80, 180, 10),
    share=steps(20, 35, 1),
    polar_extra=steps(20, 70, 5),
    dish_extra=steps(80, 140, 5),
    # Wider, so that no one guess at (c) passes much of a class.
    on_sheets={"gain": steps(70, 200, 10), "polar_extra": steps(10, 75, 5)},
)
def _quotations(
    level: float, gain: float, share: float, polar_extra: float, dish_extra: float
) -> Version:
    polar, x = level + gain, 100 * gain / level
    allowed = 100 * x / share
    cost, dearest = 1 + share * polar_extra / 1e4, 1 + share * dish_extra / 1e4
    ratio = cost * level / polar
    require(abs(ratio - 1) > 0.03)
    winner, best = ("polar", polar / cost) if ratio < 1 else ("horizontal", level)
    needed = dearest * best
    require(needed > 1.08 * polar)
    return Version(
        locals(),
        r"""A trough delivers {level} kWh/m² a year on a horizontal north-south axis, and {polar}
        kWh/m² on a polar one. The mount is {share}% of the horizontal system's cost, and the rest
        costs the same on any mount. A polar mount is quoted at {polar_extra}% more than a
        horizontal mount, and a two-axis mount at {dish_extra}% more than a horizontal mount.""",
        Part(
            r"""By what percentage may the whole polar system cost more than the horizontal one, and
            break even?""",
            Exercise(x, "Use (7.2). See Example 7.3.", 0.6, "%"),
            r"By (7.2), $x$ = {gain}/{level} = {x:.2f}%.",
        ),
        Part(
            "By what percentage may its mount cost more?",
            Exercise(
                allowed,
                "All of the extra cost falls on the mount. See Example 7.3.",
                round(65 / share, 1),
                "%",
                {"That is for the whole system.": x},
            ),
            r"All of it falls on {share}% of the cost, so the mount may cost {allowed:.1f}% more.",
        ),
        Part(
            r"""At the quoted price, find the cost of a unit of heat from the polar system, divided
            by that from the horizontal one.""",
            Exercise(
                ratio,
                "Divide the ratio of the costs by the ratio of the heats. See Example 7.3.",
                0.014,
                slips={
                    "Only the mount costs more.": (1 + polar_extra / 100) * level / polar,
                    "That is the other way up.": 1 / ratio,
                },
            ),
            r"""The polar system costs {cost:.3f} times as much, so the ratio is {cost:.3f} ×
            {level}/{polar} = {ratio:.3f}. The {winner} axis gives the cheaper heat.""",
        ),
        Part(
            r"""How much must the two-axis trough deliver in a year, for its heat to be as cheap as
            the better of those two?""",
            near(
                needed,
                1.4,
                " kWh/m²",
                "Match the heat for each unit of cost. See Example 7.3.",
                {"The other system has the cheaper heat.": dearest * min(level, polar / cost)},
            ),
            r"""For the price of a horizontal system, the {winner} axis gives {best:.0f} kWh/m². Two
            axes cost {dearest:.3f} times that price, and so must give {needed:.0f} kWh/m². But a
            second axis adds only about 4% to the polar mount's heat.""",
        ),
        follows={
            "b": "100*a/{share}",
            "c": "{cost}/(1 + a/100)",
            "d": "{dearest}*{level}/min(1, c)",
        },
    )


AT_THE_END = {"7.6": _winter_morning, "7.7": _quotations}
