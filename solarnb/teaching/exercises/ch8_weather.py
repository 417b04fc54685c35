"""Chapter 8: real weather."""

from sympy import tan

from ...mounts import mode
from ...radiation import daily_tilt_factor
from ...sun import cos_zenith, hour_angle, solar_time
from ..symbols import omega
from ._exercise import Exercise


def exercises() -> dict[str, Exercise]:
    load = 80_000 * 4186 * 50 / 3.6e6

    def at_clock(clock: float) -> float:
        return hour_angle(solar_time(clock, 172, -79.95, -5))

    return {
        "8.1": Exercise(
            at_clock(8.5),
            "Go back half an hour from the stamp, then turn clock time into solar time.",
            0.15,
            "°",
            {"The stamp marks the end of the hour: use its middle.": at_clock(9)},
        ),
        "8.2": Exercise(
            (620 - 140) / cos_zenith(50, 0, 0),
            "Solve GHI = DHI + DNI cos θz for DNI.",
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
            "An extra square metre earns only on the days when the load is not yet met.",
            6,
            " m²",
            {
                "Beyond that, a square metre still earns 4 × 80 + 2 × 100 kWh a year.": load / 6,
                "The last of that area earns only 2 × 100 kWh a year.": load / 2,
            },
        ),
    }
