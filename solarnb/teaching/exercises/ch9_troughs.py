"""Chapter 9: a real trough."""

import numpy as np
import sympy as sp

from ...concentrators import SUN_HALF_ANGLE
from ...mounts import mode, orientation
from ...troughs import end_factor, misaim, trough_modifier
from ._exercise import Exercise


def exercises() -> dict[str, Exercise]:
    width = sp.Symbol("W", positive=True)
    per_metre = 2000 * np.sin(np.radians(SUN_HALF_ANGLE))
    to_rim = np.hypot(2.88, 1.71 - 2.88**2 / (4 * 1.71))
    slant = np.cos(np.radians(55)), trough_modifier(55), end_factor(55, 2.5, 0.625, 50)
    allowed = (0.733 - 0.65) * 800 * 22.7 / (0.20 * 5.67e-8)
    hottest = (298.15**4 + allowed) ** 0.25
    return {
        "9.1": Exercise(
            per_metre * to_rim,
            "Find the distance from the focus to the rim; the sun's cone widens over it.",
            0.15,
            " mm",
            {
                "That is the radius: give the diameter.": per_metre * to_rim / 2,
                "That catches only the vertex's rays: the rim is farther off.": per_metre * 1.71,
            },
        ),
        "9.2": Exercise(
            misaim(mode(1), 0, 15, -45),
            "Find the sun's angle from the equator's plane as seen along the axis, and take off δ.",
            0.05,
            "°",
            {"That is the sun's own angle: take off δ.": misaim(mode(1), 0, 15, -45) + 15},
        ),
        "9.3": Exercise(width / sp.sqrt(48), "Differentiate f + W²/48f with respect to f."),
        "9.4": Exercise(
            np.prod(slant),
            "Multiply three factors. The θ in the modifier's fit is in radians.",
            0.003,
            slips={
                "The modifier leaves out cos θ itself.": slant[1] * slant[2],
                "You have left out the end loss.": slant[0] * slant[1],
                "You have left out the modifier.": slant[0] * slant[2],
            },
        ),
        "9.5": Exercise(
            1 / np.cos(np.radians(orientation(mode(3), 22.3, 0, -60).slope)),
            "Find the trough's turn at 8:00, and make the sunlit share just reach 1.",
            0.015,
            slips={"The turn is the hour angle only on the equator, or on a polar axis.": 2},
        ),
        "9.6": Exercise(
            hottest - 273.15,
            "Find the loss allowed for each m² of tube, and solve for the temperature in kelvins.",
            2,
            " °C",
            {"That is in kelvins.": hottest},
        ),
    }
