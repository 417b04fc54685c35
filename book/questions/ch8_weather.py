"""Chapter 8: real weather."""

import numpy as np
from sympy import tan

from solarnb import (
    cos_incidence,
    cos_zenith,
    daily_tilt_factor,
    declination,
    equation_of_time,
    hour_angle,
    mode,
    solar_time,
)
from solarnb.teaching import omega
from solarnb.teaching.exercises import Exercise, Part, Task, Version, posed, require, steps

from .working import clock, near


def exercises() -> dict[str, Exercise]:
    load = 80_000 * 4186 * 50 / 3.6e6

    def at_clock(clock: float) -> float:
        return hour_angle(solar_time(clock, 172, -79.95, -5))

    return {
        "8.1": Exercise(
            at_clock(8.5),
            "Go back half an hour from the stamp, then find the solar time. See Example 8.1.",
            0.15,
            "°",
            {
                "The stamp marks the end of the hour: use its middle.": at_clock(9),
                "You have left out the equation of time.": 15 * (8.5 - 12) + 75 - 79.95,
            },
        ),
        "8.2": Exercise(
            (620 - 140) / cos_zenith(50, 0, 0),
            "Solve GHI = DHI + DNI cos θz for DNI, as in Example 8.1.",
            2,
            " W/m²",
            {"That is the beam on the horizontal.": 620 - 140},
        ),
        "8.3": Exercise(1 / tan(omega), "Differentiate −cos δ sin ω, and divide by it."),
        "8.4": Exercise(
            100 * (45 * daily_tilt_factor(mode(5), 36.1, 0) / 80 - 1),
            "The mean-day method gives H_b R̄b; compare it with the hourly sum.",
            0.2,
            "%",
        ),
        "8.5": Exercise(
            load / 6,
            "No heat is dumped as long as the best day's heat is no more than the load.",
            4,
            " m²",
            {"That area meets the load on a mean day, and overflows on good ones.": load / 2.2},
        ),
        "8.6": Exercise(
            load / 4,
            "An extra square metre earns only while the load is not yet met. See Example 8.2.",
            6,
            " m²",
            {
                "Beyond that, a square metre still earns 4 × 80 + 2 × 100 kWh a year.": load / 6,
                "The last of that area earns only 2 × 100 kWh a year.": load / 2,
            },
        ),
    }


@posed(
    "one row of a weather file",
    lat=steps(31, 44, 0.1),
    lon=steps(84, 97, 0.1),
    day=steps(1, 365, 1),
    stamp=[9, 10, 15, 16, 17],
    GHI=steps(300, 750, 1),
    DHI=steps(70, 160, 1),
)
def _one_row(lat: float, lon: float, day: float, stamp: float, GHI: float, DHI: float) -> Version:
    dec, E = round(float(declination(day)), 1), round(float(equation_of_time(day)), 1)
    middle, ahead = clock(stamp - 0.5), 4 * (90 - lon)
    hour = 15 * (stamp - 0.5 - 12) + (ahead + E) / 4
    stamped, level = hour + 7.5, GHI - DHI
    up, late = np.ravel(cos_zenith(lat, dec, [hour, stamped]))
    require(up > 0.4, 550 < level / up < 920)
    DNI, cosine = level / up, cos_incidence(mode(3), lat, dec, hour)
    beam, residual = DNI * cosine, level - DNI * late
    return Version(
        locals(),
        r"""A station at {lat}° N, {lon}° W keeps the time of 90° W. A row of its TMY3 file is
        stamped {stamp}:00, on a day when $\delta$ = {dec}° and $E$ = {E} minutes. It has a GHI of
        {GHI} W/m² and a DHI of {DHI} W/m², but its DNI is missing.""",
        Part(
            "What hour angle belongs to the row?",
            Exercise(
                hour,
                "Go back half an hour, then turn clock time into solar time. See Example 8.1.",
                0.9,
                "°",
                {
                    "The stamp marks the end of the hour: use its middle.": stamped,
                    "Western longitudes are negative.": hour - ahead / 2,
                    "You have left out the equation of time.": hour - E / 4,
                },
            ),
            r"""The row is centred on {middle}. By (1.2), add {ahead:.1f} minutes for the longitude
            and {E} for $E$. So $\omega$ = {hour:.1f}°.""",
        ),
        Part(
            "Find the DNI.",
            near(
                DNI,
                2.7,
                " W/m²",
                "Solve GHI = DHI + DNI cos θz. See Example 8.1.",
                {
                    "That is the beam on the horizontal.": level,
                    "Take away the diffuse part first.": GHI / up,
                },
            ),
            r"""By (1.5), $\cos\theta_z$ = {up:.3f}. By (8.1), the DNI is {level}/{up:.3f} =
            {DNI:.0f} W/m².""",
        ),
        Part(
            "Find the beam on a trough with a horizontal north-south axis.",
            near(
                beam,
                3,
                " W/m²",
                "Multiply the DNI by mode 3's cos θ.",
                {"cos θ multiplies the DNI, not the beam on the horizontal.": level * cosine},
            ),
            r"By (5.2), $\cos\theta$ = {cosine:.3f}, so the aperture has {beam:.0f} W/m².",
        ),
        Part(
            r"""A program is given this DNI, but places the sun at the stamp. What does it find for
            GHI − DHI − DNI $\cos\theta_z$?""",
            Exercise(residual, "Find cos θz again, 7.5° later. See Example 8.1.", 4, " W/m²"),
            r"""At $\omega$ = {stamped:.1f}°, $\cos\theta_z$ = {late:.3f}, and the residual is
            {residual:.0f} W/m². As (8.2) says, a late sun makes it negative in the morning and
            positive in the afternoon.""",
        ),
        follows={
            "up": "sin({lat})*sin({dec}) + cos({lat})*cos({dec})*cos(a)",
            "late": "sin({lat})*sin({dec}) + cos({lat})*cos({dec})*cos(a + 7.5)",
            "b": "{level}/{up}",
            "c": "b*sqrt({up}^2 + (cos({dec})*sin(a))^2)",
            "d": "{level} - b*{late}",
        },
    )


@posed(
    "sizing a field",
    litres=steps(20_000, 90_000, 1000),
    rise=steps(40, 60, 1),
    clear=steps(50, 90, 5),
    fair=steps(70, 120, 5),
    dull=steps(60, 110, 5),
    best=steps(5.4, 6.6, 0.1),
    middling=steps(3.4, 4.4, 0.1),
    poor=steps(1.2, 2.2, 0.1),
    cost=steps(280, 460, 10),
)
def _field(
    litres: float,
    rise: float,
    clear: float,
    fair: float,
    dull: float,
    best: float,
    middling: float,
    poor: float,
    cost: float,
) -> Version:
    load, last = litres * 4186 * rise / 3.6e6, dull * poor
    second = last + fair * middling
    first, thrifty, area = second + clear * best, load / best, load / middling
    require(last + 30 < cost < second - 30)
    used, full = ((clear + fair) * load + area * last) / 1000, clear + fair
    share, price = 1e5 * used / (365 * load), area * cost / 1000
    saving = used - price
    return Version(
        locals(),
        r"""A laundry heats {litres:,.0f} litres a day through {rise} K, every day of the year, at
        4186 J a litre for each kelvin. A trough there gives {best} kWh/m² a day on {clear} days of
        the year, {middling} kWh/m² on {fair} days, {poor} kWh/m² on {dull} days, and nothing on the
        rest. Heat beyond the day's load is dumped, and a boiler makes up any shortfall. Each year,
        a square metre of trough costs as much as {cost} kWh from the boiler.""",
        Part(
            "Find the daily load.",
            near(load, 1, " kWh", "A kilowatt-hour is 3.6 MJ."),
            r"It is {litres:,.0f} × 4186 × {rise} J, or {load:.0f} kWh.",
        ),
        Part(
            "What area saves the most?",
            near(
                area,
                1,
                " m²",
                "Add area for as long as the last square metre pays for itself. See Example 8.2.",
                {
                    "That field never dumps, but a larger one still pays.": thrifty,
                    "The last of that area earns only on the dullest days.": load / poor,
                },
            ),
            r"""Up to {thrifty:.0f} m², a square metre earns {first:.0f} kWh a year. Then the best
            days are full, and it earns {second:.0f} kWh, which still pays. At {area:.0f} m² the
            middling days fill too, and it earns only {last:.0f} kWh. So stop there.""",
        ),
        Part(
            "Find that field's solar fraction, as a percentage of the year's load.",
            Exercise(
                share,
                "On no day can the laundry use more than its load. See Example 8.2.",
                0.7,
                "%",
                {"That counts the heat that is dumped.": 100 * area * first / (365 * load)},
            ),
            r"""It meets the whole load on {full} days, and the dull days add {last:.0f} kWh for
            each square metre. That makes {used:.1f} MWh, or {share:.1f}% of the year's load.""",
        ),
        Part(
            "Find its net saving in a year, as boiler heat.",
            Exercise(
                saving,
                "Take the field's yearly cost from the heat that is used.",
                float(f"{used / 80:.2g}"),
                " MWh",
                {"Take away the field's cost.": used},
            ),
            r"The field costs {price:.1f} MWh a year, which leaves {saving:.0f} MWh.",
        ),
        follows={
            "sunny": "{clear}*min(a, b*{best}) + {fair}*min(a, b*{middling})",
            "used": "{sunny} + {dull}*min(a, b*{poor})",
            "b": "a/{middling}",
            "c": "100*{used}/(365*a)",
            "d": ("({used} - {cost}*b)/1000", "(3.65*a*c - {cost}*b)/1000"),
        },
    )


def _share_met(daily: list[float], area: float, load: float) -> float:
    return np.clip(area * np.array(daily), 0, load).mean() / load


AT_THE_END = {
    "8.7": _one_row,
    "8.8": _field,
    "8.9": Task(
        _share_met,
        {
            "Divide the heat by the load of all the days.": [
                ([2, 3], 100, 1000),
                ([1, 0, 4, 2], 50, 400),
            ],
            "Heat beyond a day's load is dumped.": [([6, 1], 100, 400), ([6, 4, 2, 0], 1163, 4651)],
            "On a day that would lose heat, the pump stays off.": [
                ([3, -0.5, 2], 100, 400),
                ([-1], 10, 50),
            ],
        },
        within=1e-4,
    ),
}
