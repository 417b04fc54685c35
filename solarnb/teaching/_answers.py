"""The exercises' answers, computed by the package. Each chapter solves its own another way."""

from functools import cache

import numpy as np
from sympy import cos, pi, sin, tan

import solarnb as sn

from ._exercise import Exercise
from .symbols import beta, delta, omega, phi

_Chapter = dict[str, Exercise]


def _incidence(mount: sn.Mount, latitude: float, declination: float, hour_angle: float) -> float:
    return float(np.degrees(np.arccos(sn.cos_incidence(mount, latitude, declination, hour_angle))))


def _sun() -> _Chapter:
    sunset = sn.sunset_hour_angle(28.6, -23.45)
    return {
        "1.1": Exercise(
            sn.hour_angle(sn.solar_time(9, 42, 72.9, 5.5)),
            "Correct the clock for longitude and for E, then count 15° an hour from noon.",
            0.15,
            "°",
            {
                "That takes the clock's time for the sun's.": -45,
                "You have left out the equation of time.": -45 + 72.9 - 82.5,
                "Mumbai is west of the meridian, so its sun is behind the clock.": sn.hour_angle(
                    sn.solar_time(9, 42, 92.1, 5.5)
                ),
            },
        ),
        "1.2": Exercise(
            sunset,
            "Use cos ωs = −tan φ tan δ.",
            0.1,
            "°",
            {"That is midsummer's: mind both minus signs.": 180 - sunset},
        ),
        "1.3": Exercise(
            sn.solar_azimuth(13.1, 23.45, -45),
            "Find the west and south components of s, then the angle between them.",
            0.2,
            "°",
        ),
        "1.4": Exercise(
            _incidence(sn.Fixed(30, -20), 26.5, -10, -45),
            "Find A, B and C, then cos θ = A + B cos ω + C sin ω.",
            0.2,
            "°",
            {
                "East is negative, for γ and for ω.": _incidence(sn.Fixed(30, 20), 26.5, -10, -45),
                "That is cos θ: give the angle.": sn.cos_incidence(
                    sn.Fixed(30, -20), 26.5, -10, -45
                ),
            },
        ),
        "1.5": Exercise(-cos(delta) * sin(omega), "Put β = 90° and γ = −90° into A, B and C."),
        "1.6": Exercise(
            (sn.apparent_sunset(sn.Fixed(90, -45), 28.6, -23.45) + sunset) / 15,
            "Find ω₀ and the half-width of the lit arc, and cut the arc at sunrise.",
            0.05,
            " hours",
        ),
    }


def _radiation() -> _Chapter:
    diffuse = sn.daily_diffuse_fraction(18 / 30, 85)
    facing = sn.cos_incidence(sn.Fixed(60), 40, -11.6, -37.5)
    winter = sn.daily_tilt_factor(sn.Fixed([30, 90]), 43, -23.05)
    return {
        "2.1": Exercise(
            sn.extraterrestrial_daily(22.3, 100),
            "Find δ, ωs and G_on first. The ωs that multiplies sin φ sin δ is in radians.",
            0.15,
            " MJ/m²",
            {"That is in kWh/m².": sn.extraterrestrial_daily(22.3, 100) / 3.6},
        ),
        "2.2": Exercise(
            18 * (1 - diffuse),
            "Find the clearness index, then the diffuse fraction; the beam is the rest.",
            0.1,
            " MJ/m²",
            {"That is the diffuse part.": 18 * diffuse},
        ),
        "2.3": Exercise(
            20 * sn.hourly_total_ratio(0, 0, -22.5),
            "Use the middle of the hour, with ωs = 90°.",
            0.015,
            " MJ/m²",
            {"That uses r_d: multiply by a + b cos ω.": 20 * sn.hourly_diffuse_ratio(0, 0, -22.5)},
        ),
        "2.4": Exercise(
            800 * facing,
            "The instrument faces the sun, so only cos θ is needed.",
            2,
            " W/m²",
            {
                "R_b multiplies the beam on the horizontal, not the normal beam.": 800
                * sn.tilt_factor(sn.Fixed(60), 40, -11.6, -37.5)
            },
        ),
        "2.5": Exercise(cos(phi - beta) / cos(phi), "With δ = 0, both sunsets are at 90°."),
        "2.6": Exercise(
            sn.tilted_radiation(3.3, 2.4, winter, [30, 90], 0.7),
            "Add the beam, sky and ground terms for each slope; give the roof first.",
            0.1,
            " MJ/m²",
            {
                "The ground reflects H, beam and diffuse together, with an albedo of 0.7.": (
                    sn.tilted_radiation(3.3, 2.4, winter, [30, 90], 0)
                )
            },
        ),
    }


def _tau_alpha() -> _Chapter:
    sky, ground = sn.incidence_modifier(
        [sn.effective_sky_angle(30), sn.effective_ground_angle(30)], -0.1
    )
    view = (1 + np.cos(np.radians(30))) / 2
    parts = np.array([12 * 1.3, 5 * view, 0.2 * 17 * (1 - view)])
    kept = 20 * np.array([0.85, 0.77]) * sn.daily_tau_alpha(sn.Fixed(22), 22, 0, 0.3, [-0.1, -0.17])
    return {
        "3.1": Exercise(
            sn.incidence_modifier([45, 75], -0.17),
            "Use the first piece up to 60°, and the second beyond.",
            0.003,
            slips={
                "75° is past 60°, so it takes the second piece.": [
                    1 - 0.17 * (1 / np.cos(np.radians(angle)) - 1) for angle in (45, 75)
                ]
            },
        ),
        "3.2": Exercise(
            np.degrees(np.arccos(0.5 / sn.cos_incidence(sn.Fixed(22.3), 22.3, -23.45, 0))),
            "With β = φ and γ = 0, cos θ is cos δ cos ω.",
            0.1,
            "°",
            {"That holds only at the equinox.": 60},
        ),
        "3.3": Exercise(
            (1 - cos(omega) ** 3) / 3,
            "Substitute u = cos ω.",
            slips={"Subtract the value at the lower limit, 0.": -(cos(omega) ** 3) / 3},
        ),
        "3.4": Exercise(
            sn.effective_beam_angle(0.8, -0.1),
            "Compare the ratio with 1 + b₀ to choose the piece, then invert it.",
            0.15,
            "°",
            {"0.80 is below 1 + b₀, so it lies on the second piece.": np.degrees(np.arccos(1 / 3))},
        ),
        "3.5": Exercise(
            0.85 * parts @ [0.95, sky, ground],
            "Give each of the three parts its own ratio, then multiply by (τα)n.",
            0.05,
            " MJ/m²",
            {"That keeps (τα)n at every angle.": 0.85 * parts.sum()},
        ),
        "3.6": Exercise(
            (kept[0] - kept[1]) * 1e6 / (2.5 * 8 * 3600),
            "Set the radiation that the second cover costs equal to the heat that it saves.",
            0.5,
            " K",
            {"Each cover needs its own daily ratio too.": 20 * 0.08e6 / (2.5 * 8 * 3600)},
        ),
    }


def _concentrators() -> _Chapter:
    return {
        "4.1": Exercise(
            12_000 * 4186 * 40 / (18e6 * 0.45) / 2,
            "Divide the day's load by what one collector delivers in a day.",
            1,
            " collectors",
            {"That is the area in m²; each collector has 2 m².": 12_000 * 4186 * 40 / 8.1e6},
        ),
        "4.2": Exercise(
            sn.critical_irradiance(0.8, 6, 85 - 25),
            "Set the useful heat to zero, with the fluid at its inlet temperature.",
            2,
            " W/m²",
            {"The loss depends on the excess over the air's temperature.": 6 * 85 / 0.8},
        ),
        "4.3": Exercise(
            (4 / 2) ** 3,
            "The pressure drop goes as the string's length times the square of its flow.",
            0.05,
            slips={"The strings are twice as long, as well as carrying twice the flow.": 4},
        ),
        "4.4": Exercise(
            sn.critical_irradiance(0.7, 10, 220) * 0.7 / (750 * (0.7 - 0.6)),
            "Divide the energy balance by A_a I_T, and solve for C_r.",
            0.3,
            slips={"That gives no heat at all: the efficiency is to be 60%.": 2200 / (750 * 0.7)},
        ),
        "4.5": Exercise(
            -sn.orientation(sn.mode(2), 40, 23.45, 100).slope,
            "Use β = φ − atan2(sin δ, cos δ cos ω).",
            0.2,
            "°",
        ),
        "4.6": Exercise(
            (sin(delta) * cos(delta) * (1 - cos(omega))) ** 2,
            "Square both expressions, and write sin²ω as 1 − cos²ω.",
        ),
    }


def _tracking() -> _Chapter:
    areas = [2000 / (0.55 * 4 * sn.daily_tilt_factor(sn.mode(n), 40, -23.45, 0.3)) for n in (2, 3)]
    return {
        "5.1": Exercise(
            sn.orientation(sn.mode(3), 26.5, -15, -45).slope,
            "tan β is the sun's eastward component over its upward one.",
            0.2,
            "°",
        ),
        "5.2": Exercise(cos(phi) * cos(omega), "cos β is the upward component of the normal."),
        "5.3": Exercise(
            sn.orientation(sn.mode(5), 22.3, 23.45, 60),
            "The slope is θz, and the azimuth is the sun's. Give the slope first.",
            0.2,
            "°",
            {
                "The sun is north of west: find the azimuth with atan2.": [
                    _incidence(sn.Fixed(0), 22.3, 23.45, 60),
                    sn.solar_azimuth(22.3, 23.45, 60) - 180,
                ]
            },
        ),
        "5.4": Exercise(
            sn.apparent_sunset(sn.mode(1), 40, [23.45, -23.45]),
            "Take the earlier of ωs and cos⁻¹(−tan²δ) on each day; give June first.",
            0.15,
            "°",
            {
                "In December the sun sets first.": [sn.apparent_sunset(sn.mode(1), 40, 23.45)] * 2,
                "In June the sun goes behind the aperture first.": sn.sunset_hour_angle(
                    40, [23.45, -23.45]
                ),
            },
        ),
        "5.5": Exercise(
            sn.aperture_radiation(13, 6, 1.6, 20),
            "Use H_T = H_b R̄b + H_d/C_r.",
            0.05,
            " MJ/m²",
            {
                "The mirror cannot focus diffuse radiation.": 13 * 1.6 + 6,
                "R̄b multiplies the beam alone, which is H − H_d.": 19 * 1.6 + 0.3,
            },
        ),
        "5.6": Exercise(pi / (2 * cos(phi)), "Put δ = 0 and ωs = π/2 into both integrals."),
        "5.7": Exercise(
            areas[1] - areas[0],
            "Each area is the load over the heat from one square metre.",
            1.5,
            " m²",
            {"That is the better field's area: give the saving.": areas[0]},
        ),
    }


def _any_axis() -> _Chapter:
    free, parked = sn.daily_tilt_factor(sn.SingleAxis(0, 0, [180, 45]), 0, 0)
    dish = dict(irradiance=900, optical_efficiency=0.85, optical_error=0.5, shape_factor=0.25)
    return {
        "6.1": Exercise(
            1 - (sin(phi) * sin(delta) + cos(phi) * cos(delta) * cos(omega)) ** 2,
            "The axis is (0, 0, 1), so s·a is cos θz.",
        ),
        "6.2": Exercise(
            _incidence(sn.SingleAxis(15, 0), 26.5, -23.45, 0),
            "sin θ is the size of the sun's component along the axis.",
            0.09,
            "°",
            {
                "The north end is the raised one.": _incidence(
                    sn.SingleAxis(15, 180), 26.5, -23.45, 0
                )
            },
        ),
        "6.3": Exercise(
            100 * parked / free,
            "Integrate 1 up to the limit, and cos(ω − 45°) from there to sunset, in radians.",
            0.2,
            "%",
            {"A parked aperture still catches some of the beam.": 50},
        ),
        "6.4": Exercise(
            np.diff(sn.solar_azimuth(28.6, 23.45, [-0.001, 0.001]))[0] / 0.002 * 15,
            "The noon rate is 15° an hour, times cos δ / sin(φ − δ).",
            2,
            " degrees an hour",
        ),
        "6.5": Exercise(
            sn.max_concentration(sn.SUN_HALF_ANGLE + 0.5, 2),
            "Add the pointing error to the sun's half-angle.",
            0.4,
            slips={
                "That is for perfect pointing.": sn.max_concentration(sn.SUN_HALF_ANGLE, 2),
                "That is for a dish.": sn.max_concentration(sn.SUN_HALF_ANGLE + 0.5, 3),
            },
        ),
        "6.6": Exercise(
            sn.best_concentration(receiver_loss=60_000, dimensions=3, **dish),
            "Put σ in radians into the formula for the best C.",
            6,
        ),
    }


def _thomas() -> _Chapter:
    noon = sn.cos_incidence(sn.mode(3), 13, [13, -23.5], 0)
    return {
        "7.1": Exercise(
            50 * 800 * sn.cos_incidence(sn.mode(4), 13, 23.5, 0) * 0.9 * 0.95 * 0.9 * 0.92 / 1000,
            "Multiply all seven factors; for the polar axis cos i is cos δ.",
            0.1,
            " kW",
            {"You have left out cos i.": 40 * 0.9 * 0.95 * 0.9 * 0.92},
        ),
        "7.2": Exercise(1 - (sin(phi) * cos(omega)) ** 2, "Put δ = 0 into case 2, and square it."),
        "7.3": Exercise(
            sn.cos_incidence(sn.mode(2), 13, 23.5, -60),
            "At 8 o'clock the hour angle is 60° from noon.",
            0.003,
            slips={"That is cos²i.": sn.cos_incidence(sn.mode(2), 13, 23.5, -60) ** 2},
        ),
        "7.4": Exercise(
            noon[0] - noon[1],
            "At noon cos i = cos(φ − δ). Find its greatest and least values over the year.",
            0.002,
            slips={
                "The sun passes overhead before midsummer: the greatest value is 1.": np.ptp(
                    sn.cos_incidence(sn.mode(3), 13, [23.5, -23.5], 0)
                )
            },
        ),
        "7.5": Exercise(
            100 * (1900 / 1750 - 1) / 0.25,
            "The whole system may cost as much more as it collects; only the mount's cost rises.",
            0.5,
            "%",
            {"That is for the whole system; the mount is a quarter of it.": 100 * 150 / 1750},
        ),
    }


def _weather() -> _Chapter:
    load = 80_000 * 4186 * 50 / 3.6e6

    def hour_angle(clock: float) -> float:
        return sn.hour_angle(sn.solar_time(clock, 172, -79.95, -5))

    return {
        "8.1": Exercise(
            hour_angle(8.5),
            "Go back half an hour from the stamp, then turn clock time into solar time.",
            0.15,
            "°",
            {"The stamp marks the end of the hour: use its middle.": hour_angle(9)},
        ),
        "8.2": Exercise(
            (620 - 140) / sn.cos_zenith(50, 0, 0),
            "Solve GHI = DHI + DNI cos θz for DNI.",
            2,
            " W/m²",
            {"That is the beam on the horizontal.": 620 - 140},
        ),
        "8.3": Exercise(1 / tan(omega), "Differentiate −cos δ sin ω, and divide by it."),
        "8.4": Exercise(
            100 * (45 * sn.daily_tilt_factor(sn.mode(5), 36.1, 0) / 80 - 1),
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
            "An extra square metre earns only on the days when the load is not yet met.",
            6,
            " m²",
            {
                "Beyond that, a square metre still earns 4 × 80 + 2 × 100 kWh a year.": load / 6,
                "The last of that area earns only 2 × 100 kWh a year.": load / 2,
            },
        ),
    }


_CHAPTERS = _sun, _radiation, _tau_alpha, _concentrators, _tracking, _any_axis, _thomas, _weather


@cache
def exercises() -> _Chapter:
    """Every exercise, by its label."""
    return {label: task for chapter in _CHAPTERS for label, task in chapter().items()}


def exercise(label: str) -> Exercise:
    """One exercise, or a ValueError that lists those nearby."""
    known = exercises()
    if str(label) not in known:
        near = [other for other in known if other[0] == str(label)[:1]] or [min(known), max(known)]
        raise ValueError(f"There is no exercise {label!r}: try one from {near[0]} to {near[-1]}.")
    return known[str(label)]
