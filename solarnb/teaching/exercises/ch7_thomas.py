"""Chapter 7: Thomas's comparison."""

import numpy as np
from sympy import cos, sin

from ...mounts import cos_incidence, mode
from ..symbols import omega, phi
from ._exercise import Exercise


def exercises() -> dict[str, Exercise]:
    noon = cos_incidence(mode(3), 13, [13, -23.5], 0)
    return {
        "7.1": Exercise(
            50 * 800 * cos_incidence(mode(4), 13, 23.5, 0) * 0.9 * 0.95 * 0.9 * 0.92 / 1000,
            "Multiply all seven factors; for the polar axis cos i is cos δ.",
            0.1,
            " kW",
            {"You have left out cos i.": 40 * 0.9 * 0.95 * 0.9 * 0.92},
        ),
        "7.2": Exercise(1 - (sin(phi) * cos(omega)) ** 2, "Put δ = 0 into case 2, and square it."),
        "7.3": Exercise(
            cos_incidence(mode(2), 13, 23.5, -60),
            "At 8 o'clock the hour angle is 60° from noon.",
            0.003,
            slips={"That is cos²i.": cos_incidence(mode(2), 13, 23.5, -60) ** 2},
        ),
        "7.4": Exercise(
            noon[0] - noon[1],
            "At noon cos i = cos(φ − δ). Find its greatest and least values over the year.",
            0.002,
            slips={
                "The sun passes overhead before midsummer: the greatest value is 1.": np.ptp(
                    cos_incidence(mode(3), 13, [23.5, -23.5], 0)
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
