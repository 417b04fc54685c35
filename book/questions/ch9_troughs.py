"""Chapter 9: a real trough."""

import math

import numpy as np
import sympy as sp

from solarnb import (
    SUN_HALF_ANGLE,
    cos_zenith,
    end_factor,
    max_concentration,
    misaim,
    mode,
    orientation,
    sunlit_fraction,
    trough_intercept,
    trough_modifier,
)
from solarnb.teaching.exercises import COMPLEMENT, Exercise, Part, Version, posed, require, steps

from .working import acosd, clock, cosd, incidence, near, sind


def exercises() -> dict[str, Exercise]:
    width = sp.Symbol("W", positive=True)
    per_metre = 2000 * sind(SUN_HALF_ANGLE)
    to_rim = np.hypot(2.88, 1.71 - 2.88**2 / (4 * 1.71))
    factors = cosd(55), trough_modifier(55), end_factor(55, 2.5, 0.625, 50)
    allowed = (0.733 - 0.65) * 800 * 22.7 / (0.20 * 5.67e-8)
    hottest = (298.15**4 + allowed) ** 0.25

    def caught(milliradians: float) -> float:
        rim = 2 * math.degrees(math.atan(3 / (4 * 0.9)))
        return trough_intercept(100 / math.pi, math.degrees(milliradians / 1000), rim)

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
        "9.9": Exercise(
            caught(math.hypot(2.33, 8, 3)),
            "Add the variances, find g for three strips, and use Simpson's rule. See Example 9.2.",
            0.004,
            slips={"A slope error turns the ray twice as far.": caught(math.hypot(2.33, 4, 3))},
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
            np.prod(factors),
            "Multiply three factors. The θ in the modifier's fit is in radians. See Example 9.3.",
            0.003,
            slips={
                "The modifier leaves out cos θ itself.": factors[1] * factors[2],
                "You have left out the end loss.": factors[0] * factors[1],
                "You have left out the modifier.": factors[0] * factors[2],
            },
        ),
        "9.5": Exercise(
            1 / cosd(float(orientation(mode(3), 22.3, 0, -60).slope)),
            "Find the rotation angle at 8:00, and make the sunlit fraction just reach 1.",
            0.015,
            slips={"ρ is the hour angle only on the equator, or on a polar axis.": 2},
        ),
        "9.6": Exercise(
            hottest - 273.15,
            "Find the loss allowed for each m² of tube, and solve for the temperature in kelvins.",
            2,
            " °C",
            {"That is in kelvins.": hottest},
        ),
    }


@posed(
    "a mirror and its tube",
    W=steps(2, 6, 0.1),
    f=steps(0.7, 2, 0.01),
    D=steps(30, 80, 1),
)
def _mirror(W: float, f: float, D: float) -> Version:
    half_tangent, r, C = W / (4 * f), f + W**2 / (16 * f), 1000 * W / (math.pi * D)
    rim = 2 * math.degrees(math.atan(half_tangent))
    require(60 < rim < 110, 20 < C < 32)
    ideal = max_concentration(SUN_HALF_ANGLE, 2)
    limit = sind(rim) / math.pi * ideal
    accepted, at_vertex = (90 - acosd(D / 2000 / far) for far in (r, f))
    spare = accepted - SUN_HALF_ANGLE
    minutes = 2 * spare * 4
    return Version(
        locals(),
        r"""A parabolic trough is {W} m wide, with a focal length of {f} m and a tube {D} mm in
        diameter. The sun's half-angle is 0.2665°.""",
        Part(
            "Find its rim angle.",
            Exercise(
                rim,
                "Use W = 4f tan(ψr/2). See Example 9.1.",
                0.3,
                "°",
                {"That is half of it.": rim / 2},
            ),
            r"By (9.2), $\tan(\psi_r/2)$ = {half_tangent:.3f}, so $\psi_r$ = {rim:.1f}°.",
        ),
        Part(
            "Find its concentration ratio.",
            near(
                C,
                1,
                "",
                "Divide the aperture by the receiver's area, for one metre of length.",
                {"The receiver is the tube's whole surface: use πD.": C * math.pi},
            ),
            r"It is $W/\pi D$ = {C:.1f}.",
        ),
        Part(
            r"""What is the greatest concentration ratio at which a perfect mirror of this shape
            would catch the whole sun on a round tube?""",
            near(
                limit,
                1,
                "",
                "Size the tube for the cone from the rim.",
                {"That is the limit for any trough. A parabola falls short of it.": ideal},
            ),
            r"By (9.3), it is $\sin\psi_r/(\pi\sin\theta_s)$ = {limit:.1f}.",
        ),
        Part(
            "With its own tube, find the acceptance half-angle of a strip at the rim.",
            near(
                accepted,
                1.2,
                "°",
                "The tube's radius, seen from the rim, is the acceptance angle.",
                {
                    "That is for the vertex: the rim is farther off.": at_vertex,
                    "Use the tube's radius, D/2.": 2 * accepted,
                },
            ),
            r"""By (9.1), the rim is {r:.3f} m from the focus. By (9.4), $\theta_a$ =
            {accepted:.3f}°. Every other strip is nearer, and accepts more.""",
        ),
        Part(
            r"""The mirror is perfect, and is on a polar mount at an equinox. Its drive moves in
            steps, each of which may aim ahead of the sun. What is the longest that it can wait
            between steps, if the whole sun must always land on the tube?""",
            near(
                minutes,
                2,
                " minutes",
                "Take the sun's half-angle from the rim's acceptance. The sun moves 15° an hour.",
                {
                    "Each step can aim ahead of the sun, by as much as it will lag.": minutes / 2,
                    "The sun is a disc, and its edge must land too.": 8 * accepted,
                },
            ),
            r"""The sun's own half-angle leaves {spare:.3f}° of tracking error, on each side. So
            each step can aim that far ahead, and wait until the sun is as far past. At 4 minutes a
            degree, that takes {minutes:.2f} minutes.""",
        ),
        follows={
            "c": "{ideal}*sin(a)/pi",
            "d": ("asin({D}*sin(a)/(1000*{W}))", "asin({D}*cos(a/2)^2/(2000*{f}))"),
            "e": "8*(d - 0.2665)",
        },
    )


@posed(
    "from the sky to the tube",
    lat=steps(22, 40, 0.1),
    dec=steps(-23.4, -5, 0.1),
    time=steps(7.5, 9, 0.25) + steps(15, 16.5, 0.25),
    DNI=steps(550, 800, 10),
    length=steps(12, 30, 1),
    spacing=steps(1.6, 2.6, 0.1),
    caught=steps(0.95, 0.99, 0.01),
    hot=steps(90, 150, 5),
    # Wider, so that no one guess at (c) or (d) passes much of a class.
    on_sheets={"lat": steps(22, 48, 0.1), "length": steps(8, 40, 1)},
)
def _waterfall(
    lat: float,
    dec: float,
    time: float,
    DNI: float,
    length: float,
    spacing: float,
    caught: float,
    hot: float,
) -> Version:
    at, hour = clock(time), 15 * (time - 12)
    row = sunlit_fraction(rows := mode(3), lat, dec, hour, spacing)
    require(0.55 < row < 0.93)
    theta, turn = incidence(rows, lat, dec, hour), orientation(rows, lat, dec, hour).slope
    require(theta > 28)
    cosine, radians, up = cosd(theta), math.radians(theta), cos_zenith(lat, dec, hour)
    K = trough_modifier(theta)
    end, loss = end_factor(theta, 2.5, 0.625, length), 8 * (hot - 15) / 24
    gain = 0.75 * DNI * cosine * row * K * end * caught
    q = gain - loss
    return Version(
        locals(),
        r"""A field at {lat}° N has horizontal north-south rows of troughs, with $P/W$ =
        {spacing}. Each is {length} m long and 2.5 m wide, with $f$ = 0.625 m, $C$ = 24 and the
        LS-2's modifier. Their intercept factor is $\Gamma$ = {caught}, and their optical efficiency
        without it is $\eta_o$ = 0.75. The tubes are at {hot} °C, with $U_L$ = 8 W/m²K, and the air
        is at 15 °C. At {at} solar time, with the declination at {dec}°, the DNI is {DNI} W/m².
        Neglect the diffuse radiation.""",
        Part(
            "Find the angle of incidence.",
            Exercise(
                theta,
                "Find the hour angle, and then cos θ for mode 3. See Example 9.3.",
                0.4,
                "°",
                prone=COMPLEMENT,
            ),
            r"""With $\omega$ = {hour}°, $\cos\theta_z$ = {up:.3f}. By (5.2),
            $\cos\theta$ = {cosine:.3f}, so $\theta$ = {theta:.1f}°.""",
        ),
        Part(
            "Find the sunlit fraction of an inner row.",
            Exercise(
                row,
                "Find the rotation angle, and multiply its cosine by P/W. See Example 9.3.",
                0.008,
                slips={"Use ρ, which is the zenith angle as seen along the axis.": spacing * up},
            ),
            r"By (5.1) the rotation angle is {turn:.1f}°, so (9.9) gives {row:.3f}.",
        ),
        Part(
            "Find the incidence angle modifier.",
            Exercise(
                K,
                "The θ in the fit is in radians.",
                0.004,
                slips={"Divide the polynomial by cos θ.": 1 + (K - 1) * cosine},
            ),
            r"With $\theta$ = {radians:.3f} radians, (9.8) gives $K_\theta$ = {K:.3f}.",
        ),
        Part(
            "Find the end-loss factor.",
            Exercise(
                end,
                "A ray moves r tan θ along the tube.",
                0.002,
                slips={"Use the mean distance, f + W²/48f.": 1 - 0.75 * (1 - end)},
            ),
            r"The mean distance to the tube is 0.833 m, so (9.7) gives {end:.3f}.",
        ),
        Part(
            "Find the useful heat from each square metre of an inner row.",
            near(
                q,
                2,
                " W/m²",
                "Multiply the DNI by each factor, and take away the loss. See Example 9.3.",
                {
                    "The modifier leaves out cos θ itself.": gain / cosine - loss,
                    "Take away the tube's loss.": gain,
                },
            ),
            r"""The DNI times $\cos\theta$, those three factors, $\Gamma$ and $\eta_o$ is {gain:.0f}
            W/m². The tube loses {loss:.1f} W/m² of aperture. By (9.11), $q$ = {q:.0f} W/m².""",
        ),
        follows={
            "t": "a*pi/180",
            # The second finds cos θz from (a), for a student whose slip was in the hour angle.
            "b": (
                "{spacing}*{up}/cos(a)",
                "{spacing}*(sin({dec}) + cos({lat})*sin(a))/(sin({lat})*cos(a))",
            ),
            "c": "1 + (0.0506*{t} - 0.1763*{t}^2)/cos(a)",
            "d": "1 - 0.83333*tan(a)/{length}",
            "e": "0.75*{DNI}*cos(a)*b*c*d*{caught} - {loss}",
        },
    )


AT_THE_END = {"9.7": _mirror, "9.8": _waterfall}
