"""Chapter 2: from daily to hourly radiation."""

from sympy import cos

from ...mounts import Fixed, cos_incidence
from ...radiation import (
    daily_diffuse_fraction,
    daily_tilt_factor,
    extraterrestrial_daily,
    hourly_diffuse_ratio,
    hourly_total_ratio,
    tilt_factor,
    tilted_radiation,
)
from ..symbols import beta, phi
from ._exercise import Exercise


def exercises() -> dict[str, Exercise]:
    diffuse = daily_diffuse_fraction(18 / 30, 85)
    facing = cos_incidence(Fixed(60), 40, -11.6, -37.5)
    winter = daily_tilt_factor(Fixed([30, 90]), 43, -23.05)
    return {
        "2.1": Exercise(
            extraterrestrial_daily(22.3, 100),
            "Find δ, ωs and G_on first. The ωs that multiplies sin φ sin δ is in radians.",
            0.15,
            " MJ/m²",
            {"That is in kWh/m².": extraterrestrial_daily(22.3, 100) / 3.6},
        ),
        "2.2": Exercise(
            18 * (1 - diffuse),
            "Find the clearness index, then the diffuse fraction; the beam is the rest.",
            0.1,
            " MJ/m²",
            {"That is the diffuse part.": 18 * diffuse},
        ),
        "2.3": Exercise(
            20 * hourly_total_ratio(0, 0, -22.5),
            "Use the middle of the hour, with ωs = 90°.",
            0.015,
            " MJ/m²",
            {"That uses r_d: multiply by a + b cos ω.": 20 * hourly_diffuse_ratio(0, 0, -22.5)},
        ),
        "2.4": Exercise(
            800 * facing,
            "The instrument faces the sun, so only cos θ is needed.",
            2,
            " W/m²",
            {
                "R_b multiplies the beam on the horizontal, not the normal beam.": 800
                * tilt_factor(Fixed(60), 40, -11.6, -37.5)
            },
        ),
        "2.5": Exercise(cos(phi - beta) / cos(phi), "With δ = 0, both sunsets are at 90°."),
        "2.6": Exercise(
            tilted_radiation(3.3, 2.4, winter, [30, 90], 0.7),
            "Add the beam, sky and ground terms for each slope; give the roof first.",
            0.1,
            " MJ/m²",
            {
                "The ground reflects H, beam and diffuse together, with an albedo of 0.7.": (
                    tilted_radiation(3.3, 2.4, winter, [30, 90], 0)
                )
            },
        ),
    }
