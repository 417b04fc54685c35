"""Chapter 3: what the glass lets in."""

import numpy as np
from sympy import cos

from ...mounts import Fixed, cos_incidence
from ...optics import (
    daily_tau_alpha,
    effective_beam_angle,
    effective_ground_angle,
    effective_sky_angle,
    incidence_modifier,
)
from ..symbols import omega
from ._exercise import Exercise


def exercises() -> dict[str, Exercise]:
    sky, ground = incidence_modifier([effective_sky_angle(30), effective_ground_angle(30)], -0.1)
    view = (1 + np.cos(np.radians(30))) / 2
    parts = np.array([12 * 1.3, 5 * view, 0.2 * 17 * (1 - view)])
    kept = 20 * np.array([0.85, 0.77]) * daily_tau_alpha(Fixed(22), 22, 0, 0.3, [-0.1, -0.17])
    return {
        "3.1": Exercise(
            incidence_modifier([45, 75], -0.17),
            "Use the first piece up to 60°, and the second beyond.",
            0.003,
            slips={
                "75° is past 60°, so it takes the second piece.": [
                    1 - 0.17 * (1 / np.cos(np.radians(angle)) - 1) for angle in (45, 75)
                ]
            },
        ),
        "3.2": Exercise(
            np.degrees(np.arccos(0.5 / cos_incidence(Fixed(22.3), 22.3, -23.45, 0))),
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
            effective_beam_angle(0.8, -0.1),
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
