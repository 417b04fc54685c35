"""Chapter 4: arrays, concentrators and the east-west axis."""

from sympy import cos, sin

from ...collectors import critical_irradiance
from ...mounts import mode, orientation
from ..symbols import delta, omega
from ._exercise import Exercise


def exercises() -> dict[str, Exercise]:
    return {
        "4.1": Exercise(
            12_000 * 4186 * 40 / (18e6 * 0.45) / 2,
            "Divide the day's load by what one collector delivers in a day.",
            1,
            " collectors",
            {"That is the area in m²; each collector has 2 m².": 12_000 * 4186 * 40 / 8.1e6},
        ),
        "4.2": Exercise(
            critical_irradiance(0.8, 6, 85 - 25),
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
            critical_irradiance(0.7, 10, 220) * 0.7 / (750 * (0.7 - 0.6)),
            "Divide the energy balance by A_a I_T, and solve for C_r.",
            0.3,
            slips={"That gives no heat at all: the efficiency is to be 60%.": 2200 / (750 * 0.7)},
        ),
        "4.5": Exercise(
            -orientation(mode(2), 40, 23.45, 100).slope,
            "Use β = φ − atan2(sin δ, cos δ cos ω).",
            0.2,
            "°",
        ),
        "4.6": Exercise(
            (sin(delta) * cos(delta) * (1 - cos(omega))) ** 2,
            "Square both expressions, and write sin²ω as 1 − cos²ω.",
        ),
    }
