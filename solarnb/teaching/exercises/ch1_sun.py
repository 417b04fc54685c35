"""Chapter 1: the sun and a tilted plane."""

from sympy import cos, sin

from ...mounts import Fixed, cos_incidence
from ...radiation import apparent_sunset
from ...sun import hour_angle, solar_azimuth, solar_time, sunset_hour_angle
from ..symbols import delta, omega
from ._exercise import Exercise
from ._working import incidence


def exercises() -> dict[str, Exercise]:
    sunset = sunset_hour_angle(28.6, -23.45)
    return {
        "1.1": Exercise(
            hour_angle(solar_time(9, 42, 72.9, 5.5)),
            "Correct the clock for longitude and for E, then count 15° an hour from noon.",
            0.15,
            "°",
            {
                "That takes the clock's time for the sun's.": -45,
                "You have left out the equation of time.": -45 + 72.9 - 82.5,
                "Mumbai is west of the meridian, so its sun is behind the clock.": hour_angle(
                    solar_time(9, 42, 92.1, 5.5)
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
            solar_azimuth(13.1, 23.45, -45),
            "Find the west and south components of s, then the angle between them.",
            0.2,
            "°",
        ),
        "1.4": Exercise(
            incidence(Fixed(30, -20), 26.5, -10, -45),
            "Find A, B and C, then cos θ = A + B cos ω + C sin ω.",
            0.2,
            "°",
            {
                "East is negative, for γ and for ω.": incidence(Fixed(30, 20), 26.5, -10, -45),
                "That is cos θ: give the angle.": cos_incidence(Fixed(30, -20), 26.5, -10, -45),
            },
        ),
        "1.5": Exercise(-cos(delta) * sin(omega), "Put β = 90° and γ = −90° into A, B and C."),
        "1.6": Exercise(
            (apparent_sunset(Fixed(90, -45), 28.6, -23.45) + sunset) / 15,
            "Find ω₀ and the half-width of the lit arc, and cut the arc at sunrise.",
            0.05,
            " hours",
        ),
    }
