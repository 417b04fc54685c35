"""Chapter 1: the sun and a tilted plane."""

import math

from sympy import Symbol, atan, cos, sin, sqrt

from solarnb import (
    Fixed,
    apparent_sunset,
    cos_incidence,
    declination,
    equation_of_time,
    hour_angle,
    solar_azimuth,
    solar_time,
    sunset_hour_angle,
)
from solarnb.teaching import beta, delta, gamma, omega
from solarnb.teaching.exercises import (
    BRANCH,
    COMPLEMENT,
    Exercise,
    Part,
    Task,
    Version,
    posed,
    require,
    steps,
)

from .working import EITHER_SEASON, acosd, clock, coefficients, cosd, incidence, sun_components


def exercises() -> dict[str, Exercise]:
    sunset = sunset_hour_angle(28.6, -23.45)
    return {
        "1.1": Exercise(
            hour_angle(solar_time(9, 42, 72.9, 5.5)),
            "Correct the clock for longitude and for E to get solar time. See Example 1.1.",
            0.15,
            "°",
            {
                "That uses clock time: convert it to solar time first.": -45,
                "You have left out the equation of time.": -45 + 72.9 - 82.5,
                "Mumbai is west of the meridian, so its sun is behind the clock.": hour_angle(
                    solar_time(9, 42, 92.1, 5.5)
                ),
            },
        ),
        "1.2": Exercise(
            sunset,
            "Use cos ωs = −tan φ tan δ. See Example 1.2.",
            0.1,
            "°",
            {"That is the value for 21 June: mind both minus signs.": 180 - sunset},
        ),
        "1.3": Exercise(
            solar_azimuth(13.1, 23.45, -45),
            "Find the west and south components of s, and use atan2. See Example 1.2.",
            0.2,
            "°",
            prone=BRANCH,
        ),
        "1.4": Exercise(
            incidence(Fixed(30, -20), 26.5, -10, -45),
            "Find A, B and C, then cos θ = A + B cos ω + C sin ω. See Example 1.3.",
            0.2,
            "°",
            {
                "East is negative, for γ and for ω.": incidence(Fixed(30, 20), 26.5, -10, -45),
                "That is cos θ: give the angle.": cos_incidence(Fixed(30, -20), 26.5, -10, -45),
            },
            prone=COMPLEMENT,
        ),
        "1.5": Exercise(
            -cos(delta) * sin(omega), "Put β = 90° and γ = −90° into A, B and C. See Example 1.3."
        ),
        "1.6": Exercise(
            (apparent_sunset(Fixed(90, -45), 28.6, -23.45) + sunset) / 15,
            "Find when the sun is both up and in front of the wall. See Example 1.4.",
            0.05,
            " hours",
        ),
    }


@posed(
    "a roof, by the clock",
    lat=steps(12, 30, 0.1),
    lon=steps(73, 88, 0.1),
    day=steps(1, 365, 1),
    time=steps(8.5, 10.5, 0.25) + steps(14, 16, 0.25),
    slope=steps(15, 45, 1),
    turn=steps(10, 50, 1),
    side=[-1, 1],
)
def _roof(
    lat: float, lon: float, day: float, time: float, slope: float, turn: float, side: float
) -> Version:
    dec, E = float(declination(day)), round(float(equation_of_time(day)), 1)
    at, way, azimuth = clock(time), "west" if side > 0 else "east", side * turn
    ahead = 4 * (lon - 82.5)
    solar = time + (ahead + E) / 60
    hour = 15 * (solar - 12)
    west, south, up = sun_components(lat, dec, hour)
    zenith, bearing = acosd(up), solar_azimuth(lat, dec, hour)
    A, B, C = coefficients(Fixed(slope, azimuth), lat, dec)
    theta, mirrored = (incidence(Fixed(slope, g), lat, dec, hour) for g in (azimuth, -azimuth))
    cosine = cosd(theta)
    require(25 < zenith < 75, 25 < theta < 80)
    return Version(
        locals(),
        r"""A roof at {lat}° N, {lon}° E has a slope of {slope}° and faces {turn}° {way} of south.
        It is {at} on day {day} of the year, by a clock that keeps the time of 82.5° E. The
        equation of time is {E} minutes.""",
        Part(
            "Find the declination.",
            Exercise(
                dec,
                "Use Cooper's formula, with your calculator in degrees. See Example 1.1.",
                0.2,
                "°",
            ),
            r"By (1.1), with $n$ = {day}, $\delta$ = {dec:.2f}°.",
        ),
        Part(
            "Find the hour angle.",
            Exercise(
                hour,
                "Find the solar time, then count 15° an hour from noon. See Example 1.1.",
                0.9,
                "°",
                {
                    "You have left out the equation of time.": hour - E / 4,
                    "East of the meridian, the sun is ahead of the clock.": hour - ahead / 2,
                },
            ),
            r"""By (1.2), add {ahead:.1f} minutes for the longitude and {E} for $E$. The solar time
            is {solar:.3f} hours, so $\omega$ = {hour:.1f}°.""",
        ),
        Part(
            "Find the zenith angle.",
            Exercise(
                zenith, "Put φ, δ and ω into cos θz. See Example 1.2.", 0.9, "°", prone=COMPLEMENT
            ),
            r"By (1.5), $\cos\theta_z$ = {up:.3f}, so $\theta_z$ = {zenith:.1f}°.",
        ),
        Part(
            "Find the solar azimuth, from −180° to 180°.",
            Exercise(
                bearing,
                "Find the west and south components of s. See Example 1.2.",
                1.2,
                "°",
                prone=BRANCH,
            ),
            r"""By (1.4), the sun's west component is {west:.3f} and its south component is
            {south:.3f}. Then atan2 gives $\gamma_s$ = {bearing:.1f}°.""",
        ),
        Part(
            "Find the angle of incidence on the roof.",
            Exercise(
                theta,
                "Find A, B and C, then cos θ. See Example 1.3.",
                1,
                "°",
                {"East is negative, for γ and for ω.": mirrored},
                COMPLEMENT,
            ),
            r"""With $\gamma$ = {azimuth}°, the coefficients of (1.8) are $A$ = {A:.3f},
            $B$ = {B:.3f} and $C$ = {C:.3f}. So $\cos\theta$ = {cosine:.3f}, and
            $\theta$ = {theta:.1f}°.""",
        ),
        follows={
            "up": "sin({lat})*sin(a) + cos({lat})*cos(a)*cos(b)",
            "west": "cos(a)*sin(b)",
            "south": "sin({lat})*cos(a)*cos(b) - cos({lat})*sin(a)",
            "toward": "{west}*sin({azimuth}) + {south}*cos({azimuth})",
            "c": "acos({up})",
            "d": (
                "atan2({west}, {south})",
                "b/abs(b)*acos((cos(c)*sin({lat}) - sin(a))/(sin(c)*cos({lat})))",
            ),
            "e": (
                "acos({up}*cos({slope}) + {toward}*sin({slope}))",
                "acos(cos(c)*cos({slope}) + sin(c)*sin({slope})*cos(d - {azimuth}))",
            ),
        },
    )


@posed(
    "south of the equator",
    south=steps(20, 45, 0.1),
    dec=EITHER_SEASON,
    slope=steps(40, 80, 1),
    turn=steps(25, 70, 1),
    side=[-1, 1],
)
def _southern_roof(south: float, dec: float, slope: float, turn: float, side: float) -> Version:
    lat, way, azimuth = -south, "west" if side > 0 else "east", side * (180 - turn)
    plane, sunset = Fixed(slope, azimuth), float(sunset_hour_angle(lat, dec))
    daylight = 2 * sunset / 15
    A, B, C = coefficients(plane, lat, dec)
    R, peak = math.hypot(B, C), math.degrees(math.atan2(C, B))
    half, noon = acosd(-A / R), incidence(plane, lat, dec, 0)
    early, late = peak - half, peak + half
    start, end = (
        -apparent_sunset(Fixed(slope, -azimuth), lat, dec),
        apparent_sunset(plane, lat, dec),
    )
    lit, at_noon = (end - start) / 15, A + B
    require(25 < noon < 80, abs(peak) + half < 350 - sunset, abs(A / R) < 0.8)
    return Version(
        locals(),
        r"""A collector at {south}° S has a slope of {slope}° and faces {turn}° {way} of north. The
        declination is {dec}°.""",
        Part(
            r"What is its surface azimuth $\gamma$, from −180° to 180°?",
            Exercise(
                azimuth,
                "Measure from south, with west positive. See Example 1.4.",
                0.5,
                "°",
                {"Azimuth is measured from south, in both hemispheres.": side * turn},
            ),
            r"""North is 180° from south, and west is positive, so $\gamma$ = {azimuth}°.""",
        ),
        Part(
            "How long is the day?",
            Exercise(
                daylight,
                "The day is 2ωs, at 15° an hour. See Example 1.2.",
                0.12,
                " hours",
                {"A southern latitude is negative.": 24 - daylight},
            ),
            r"""With $\phi$ = {lat}°, (1.6) gives $\omega_s$ = {sunset:.1f}°. The day lasts
            {daylight:.2f} hours.""",
        ),
        Part(
            "Find the angle of incidence at solar noon.",
            Exercise(
                noon,
                "At noon cos θ = A + B, with φ negative. See Example 1.3.",
                0.5,
                "°",
                prone=COMPLEMENT,
            ),
            r"""The coefficients of (1.8) are $A$ = {A:.3f}, $B$ = {B:.3f} and $C$ = {C:.3f}. At
            noon $\cos\theta = A + B$ = {at_noon:.3f}, so $\theta$ = {noon:.1f}°.""",
        ),
        Part(
            "At what hour angle is the angle of incidence least?",
            Exercise(
                peak,
                "cos θ is greatest at ω₀ = atan2(C, B). See Example 1.4.",
                0.5,
                "°",
                prone=BRANCH,
            ),
            r"$\cos\theta$ is greatest at $\omega_0 = \text{atan2}(C, B)$ = {peak:.1f}°.",
        ),
        Part(
            "For how many hours does the beam reach it?",
            Exercise(
                lit,
                "Find when the sun is both up and in front of the plane. See Example 1.4.",
                0.1,
                " hours",
                {
                    "For part of that time the sun is below the horizon.": 2 * half / 15,
                    "For part of the day the sun is behind the plane.": daylight,
                },
            ),
            r"""Here $R$ = {R:.3f}, so by (1.13) the sun is in front of the plane for {half:.1f}° to
            each side of $\omega_0$, from {early:.1f}° to {late:.1f}°. That range overlaps the day
            from {start:.1f}° to {end:.1f}°, which is {lit:.2f} hours.""",
        ),
        follows={
            "A": "sin({dec})*(sin({lat})*cos({slope}) - cos({lat})*sin({slope})*cos(a))",
            "B": "cos({dec})*(cos({lat})*cos({slope}) + sin({lat})*sin({slope})*cos(a))",
            "C": "cos({dec})*sin({slope})*sin(a)",
            "half": "acos(-{A}/sqrt({B}^2 + {C}^2))",
            "c": "acos({A} + {B})",
            "d": "atan2({C}, {B})",
            "e": "(min(d + {half}, 7.5*b) - max(d - {half}, -7.5*b))/15",
        },
    )


@posed("the best slope for a given azimuth")
def _best_slope() -> Version:
    zenith, bearing = Symbol("theta_z"), Symbol("gamma_s")
    toward = sin(zenith) * cos(bearing - gamma)
    return Version(
        {},
        r"""A panel is hinged along the edge of a roof, so its azimuth $\gamma$ is fixed but its
        slope $\beta$ is free. The sun stands at the zenith angle $\theta_z$ and the azimuth
        $\gamma_s$.""",
        Part(
            r"Write $\cos\theta$ in these four angles.",
            Exercise(
                cos(zenith) * cos(beta) + toward * sin(beta),
                "Write s like n, with θz for β and γs for γ, and take s·n. See Example 1.3.",
            ),
            r"""The sun's vector has the same form as the normal, with $\theta_z$ for $\beta$ and
            $\gamma_s$ for $\gamma$. Their dot product is $\cos\theta = p\cos\beta + q\sin\beta$,
            where $p = \cos\theta_z$ and $q = \sin\theta_z\cos(\gamma_s - \gamma)$.""",
        ),
        Part(
            r"Set a derivative to zero, and find $\tan\beta$ for the best slope.",
            Exercise(
                toward / cos(zenith),
                "Differentiate cos θ with respect to β, then divide by cos β. See Example 1.3.",
                slips={
                    "That is β itself: give its tangent.": atan(toward / cos(zenith)),
                    "That is upside down: it is cot β.": cos(zenith) / toward,
                },
            ),
            r"""The derivative is $q\cos\beta - p\sin\beta$. It is zero when $\tan\beta = q/p$,
            which is $\tan\theta_z\cos(\gamma_s - \gamma)$. The second derivative is $-\cos\theta$,
            so the root that faces the sun is the maximum. If $\beta$ comes out negative, the
            panel should tilt the other way about its hinge.""",
        ),
        Part(
            r"Find $\cos^2\theta$ at that slope, without $\beta$.",
            Exercise(
                cos(zenith) ** 2 + toward**2,
                "The greatest value of p cos β + q sin β is √(p² + q²). See Example 1.3.",
                slips={"That is cos θ: give its square.": sqrt(cos(zenith) ** 2 + toward**2)},
            ),
            r"""At that slope $\cos^2\theta = p^2 + q^2$, which is
            $1 - \sin^2\theta_z\sin^2(\gamma_s - \gamma)$. The term that is subtracted is the square
            of the component of the sun's vector along the hinge. No change of slope can turn the
            normal in that direction.""",
        ),
    )


AT_THE_END = {
    "1.7": _roof,
    "1.8": _southern_roof,
    "1.9": _best_slope,
    "1.10": Task(
        solar_azimuth,
        {
            "Work in radians, return degrees, and count west as positive.": [
                (40, -10, 30),
                (22.3, -23.45, -45),
                (55, 0, 0),
            ],
            "The sun is north of the east-west line: use atan2.": [
                (13.1, 23.45, -45),
                (40, 23.45, 100),
                (-34, 10, 20),
                (-34, -23.45, -110),
            ],
        },
        within=0.01,
    ),
}
