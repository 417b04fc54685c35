"""Chapter 5: the five tracking modes."""

from sympy import cos, pi

from ...collectors import aperture_radiation
from ...mounts import Fixed, mode, orientation
from ...radiation import apparent_sunset, daily_tilt_factor
from ...sun import solar_azimuth, sunset_hour_angle
from ..symbols import omega, phi
from ._exercise import Exercise
from ._working import incidence


def exercises() -> dict[str, Exercise]:
    areas = [2000 / (0.55 * 4 * daily_tilt_factor(mode(n), 40, -23.45, 0.3)) for n in (2, 3)]
    return {
        "5.1": Exercise(
            orientation(mode(3), 26.5, -15, -45).slope,
            "tan β is the sun's eastward component over its upward one.",
            0.2,
            "°",
        ),
        "5.2": Exercise(cos(phi) * cos(omega), "cos β is the upward component of the normal."),
        "5.3": Exercise(
            orientation(mode(5), 22.3, 23.45, 60),
            "The slope is θz, and the azimuth is the sun's. Give the slope first.",
            0.2,
            "°",
            {
                "The sun is north of west: find the azimuth with atan2.": [
                    incidence(Fixed(0), 22.3, 23.45, 60),
                    solar_azimuth(22.3, 23.45, 60) - 180,
                ]
            },
        ),
        "5.4": Exercise(
            apparent_sunset(mode(1), 40, [23.45, -23.45]),
            "Take the earlier of ωs and cos⁻¹(−tan²δ) on each day; give June first.",
            0.15,
            "°",
            {
                "In December the sun sets first.": [apparent_sunset(mode(1), 40, 23.45)] * 2,
                "In June the sun goes behind the aperture first.": sunset_hour_angle(
                    40, [23.45, -23.45]
                ),
            },
        ),
        "5.5": Exercise(
            aperture_radiation(13, 6, 1.6, 20),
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
