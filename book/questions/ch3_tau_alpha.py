"""Chapter 3: what the glass lets in."""

import math

import numpy as np
from sympy import cos

from solarnb import (
    Fixed,
    cos_incidence,
    cover_transmittance,
    daily_tau_alpha,
    effective_beam_angle,
    incidence_modifier,
    sunset_hour_angle,
)
from solarnb.teaching import omega
from solarnb.teaching.exercises import (
    COMPLEMENT,
    Exercise,
    Part,
    Task,
    Version,
    posed,
    require,
    steps,
)

from .working import acosd, cosd, from_noon, near, sind, sky_and_ground, three_parts, weight_fit


def exercises() -> dict[str, Exercise]:
    *_, sky, ground = sky_and_ground(30, -0.1)
    parts = three_parts(12, 5, 1.3, 30)
    kept = 20 * np.array([0.85, 0.77]) * daily_tau_alpha(Fixed(22), 22, 0, 0.3, [-0.1, -0.17])
    covers = cover_transmittance(60, 2, 0.015)
    with_plate = np.array([1, 0.90 / (1 - 0.10 * 0.24)])
    return {
        "3.1": Exercise(
            incidence_modifier([45, 75], -0.17),
            "Use the first piece up to 60°, and the second beyond. See Example 3.1.",
            0.003,
            slips={
                "75° is past 60°, so it takes the second piece.": [
                    1 - 0.17 * (1 / cosd(angle) - 1) for angle in (45, 75)
                ]
            },
        ),
        "3.2": Exercise(
            acosd(0.5 / float(cos_incidence(Fixed(22.3), 22.3, -23.45, 0))),
            "With β = φ and γ = 0, cos θ is cos δ cos ω. See Example 3.2.",
            0.1,
            "°",
            {"That holds only at the equinox.": 60},
        ),
        "3.3": Exercise(
            (1 - cos(omega) ** 3) / 3,
            "Substitute u = cos ω, much as the text does for the integral of cos³ω.",
            slips={"Subtract the value at the lower limit, 0.": -(cos(omega) ** 3) / 3},
        ),
        "3.4": Exercise(
            effective_beam_angle(0.8, -0.1),
            "Choose the piece by comparing with 1 + b₀, and solve for cos θ. See Example 3.3.",
            0.15,
            "°",
            {"0.80 is below 1 + b₀, so it lies on the second piece.": acosd(1 / 3)},
            prone=COMPLEMENT,
        ),
        "3.5": Exercise(
            0.85 * parts @ [0.95, sky, ground],
            "Give each part its own modifier, then multiply by (τα)n. See Example 3.3.",
            0.05,
            " MJ/m²",
            {"That uses (τα)n at every angle of incidence.": 0.85 * parts.sum()},
        ),
        "3.6": Exercise(
            (kept[0] - kept[1]) * 1e6 / (2.5 * 8 * 3600),
            "Set the radiation lost equal to the heat saved. See Example 3.4.",
            0.5,
            " K",
            {"Multiply each (τα)n by its own mean modifier too.": 20 * 0.08e6 / (2.5 * 8 * 3600)},
        ),
        "3.10": Exercise(
            covers * with_plate,
            "Find θr, both reflectances, and then τr and τa with N = 2. See Example 3.1.",
            0.003,
            slips={
                "That is for one cover.": cover_transmittance(60, 1, 0.015) * with_plate,
                "That leaves out absorption in the glass.": cover_transmittance(60, 2) * with_plate,
                "KL is for each cover: multiply it by N.": cover_transmittance(60, 2, 0.0075)
                * with_plate,
                "The covers send back some of what the plate reflects.": [covers, 0.90 * covers],
            },
        ),
    }


@posed(
    "the mean modifier, by hand",
    seed="the daily ratio, by hand",
    lat=steps(10, 35, 0.1),
    dec=steps(-23.4, -3, 0.1),
    D_f=steps(0.15, 0.4, 0.01),
    b0=[-0.1, -0.17],
    # With only two kinds of cover, one guess at (c) or (d) would pass half of a class.
    on_sheets={"lat": steps(10, 48, 0.1), "b0": steps(-0.3, -0.04, 0.01)},
)
def _mean_modifier(lat: float, dec: float, D_f: float, b0: float) -> Version:
    sunset, B = float(sunset_hour_angle(lat, dec)), cosd(dec)
    (a, b), crossing = weight_fit(sunset), acosd(0.5 / B)
    require(crossing < 59.5)
    c = a - D_f

    def antiderivatives(end: float) -> tuple[float, float, float]:
        (sine, square), cube = from_noon(0, 1, end), sind(end) - sind(end) ** 3 / 3
        J_0 = c * math.radians(end) + b * sine
        return J_0, B * (c * sine + b * square), B**2 * (c * square + b * cube)

    (J_0, J_1, J_2), (_, half, J_2_late) = antiderivatives(crossing), antiderivatives(sunset)
    J_day, middle, ends = (
        2 * half,
        (b0 * J_0 + (1 - b0) * J_1) / half,
        2 * (1 + b0) * (J_2_late - J_2) / half,
    )
    ratio = daily_tau_alpha(Fixed(lat), lat, dec, D_f, b0)
    return Version(
        locals(),
        r"""A collector at {lat}° N faces south, with its slope equal to the latitude. Its covers
        have $b_0$ = {b0:.2f}. On a winter day the declination is {dec}° and $D_f$ = {D_f}.""",
        Part(
            r"At what hour angle $\omega_2$ does $\theta$ rise through 60°?",
            Exercise(
                crossing,
                "With β = φ, cos θ is cos δ cos ω. See Example 3.2.",
                0.1,
                "°",
                {"That holds only at the equinox.": 60},
            ),
            r"""Here $A = C = 0$ and $B = \cos\delta$ = {B:.3f}. By (3.8),
            $\omega_2$ = {crossing:.1f}°, and $\omega_1 = -\omega_2$.""",
        ),
        Part(
            r"""Find $J_\text{day}$, the whole day's integral of $w\cos\theta$, with $\omega$ in
            radians.""",
            near(
                J_day,
                1,
                "",
                "Find ωs, a and b, and take J₁ from sunrise to sunset. See Example 3.2.",
                {"That is the afternoon alone.": half},
            ),
            r"""The collector is sunlit until sunset, at {sunset:.1f}°. So $a$ = {a:.3f},
            $b$ = {b:.3f} and $c = a - D_f$ = {c:.3f}. With $A = C = 0$,
            $J_1 = B[c\sin\omega + \tfrac12b(\omega + \sin\omega\cos\omega)]$. It is zero at noon
            and {half:.4f} at sunset. The morning adds as much again, so
            $J_\text{day}$ = {J_day:.3f}.""",
        ),
        Part(
            r"Find $I_2$, the midday part of the mean modifier.",
            Exercise(
                middle,
                "Up to 60°, Kθ cos θ is b₀ + (1 − b₀) cos θ. See Example 3.2.",
                0.004,
                slips={"That takes Kθ as 1 through the middle of the day.": J_1 / half},
            ),
            r"""At $\omega_2$, $J_0 = c\omega + b\sin\omega$ = {J_0:.4f} and $J_1$ = {J_1:.4f}. Put
            these afternoon values into (3.10), with the afternoon's {half:.4f} as the denominator:
            $I_2$ = {middle:.3f}.""",
        ),
        Part(
            r"Find the daily mean modifier $\bar K_\theta$.",
            Exercise(
                ratio,
                "Add the morning and evening, where Kθ is 2(1 + b₀) cos θ. See Example 3.2.",
                0.006,
                slips={
                    "That is the middle of the day alone.": middle,
                    "Count both ends of the day.": middle + ends / 2,
                },
            ),
            r"""Here $J_2/B^2$ is $\tfrac12c(\omega + \sin\omega\cos\omega)$ plus
            $b(\sin\omega - \tfrac13\sin^3\omega)$. So $J_2$ is {J_2:.4f} at $\omega_2$ and
            {J_2_late:.4f} at sunset. By (3.9), $I_1 + I_3$ = {ends:.3f}, and
            $\bar K_\theta$ = {ratio:.3f}.""",
        ),
        follows={
            "square": "(a*pi/180 + sin(a)*cos(a))/2",
            "J_0": "{c}*a*pi/180 + {b}*sin(a)",
            "J_1": "{B}*({c}*sin(a) + {b}*{square})",
            "J_2": "{B}^2*({c}*{square} + {b}*(sin(a) - sin(a)^3/3))",
            "c": "2*({b0}*{J_0} + (1 - {b0})*{J_1})/b",
            "d": "c + 4*(1 + {b0})*({J_2_late} - {J_2})/b",
        },
    )


@posed(
    "an hour under glass",
    slope=steps(30, 60, 1),
    zenith=steps(40, 62, 1),
    theta=steps(40, 76, 1),
    I_b=steps(0.9, 1.6, 0.01),
    I_d=steps(0.4, 0.8, 0.01),
    normal=steps(0.76, 0.88, 0.01),
    b0=[-0.1, -0.17],
)
def _one_hour(
    slope: float, zenith: float, theta: float, I_b: float, I_d: float, normal: float, b0: float
) -> Version:
    # An hour's extraterrestrial radiation is 4.92 cos θz MJ/m², and no sky passes over 80%.
    require(abs(theta - zenith) < slope, I_b + I_d < 0.8 * 4.92 * cosd(zenith))
    R_b, piece = cosd(theta) / cosd(zenith), "first" if theta < 60 else "second"
    beam, sky, ground = parts = three_parts(I_b, I_d, R_b, slope)
    K, first, second = (
        incidence_modifier(theta, b0),
        1 + b0 * (1 / cosd(theta) - 1),
        2 * (1 + b0) * cosd(theta),
    )
    theta_d, theta_g, K_d, K_g = sky_and_ground(slope, b0)
    I_T, kept = parts.sum(), parts @ [K, K_d, K_g]
    S, as_if_normal = normal * kept, I_b * cosd(theta) + sky + ground
    return Version(
        locals(),
        r"""A collector at a slope of {slope}° has $(\tau\alpha)_n$ = {normal} and
        $b_0$ = {b0:.2f}. In one hour, a horizontal surface receives {I_b} MJ/m² of beam and
        {I_d} MJ/m² of diffuse radiation. At the middle of the hour $\theta_z$ = {zenith}°
        and $\theta$ = {theta}°. The albedo is 0.2.""",
        Part(
            "How much radiation arrives on the collector?",
            near(
                I_T,
                1,
                " MJ/m²",
                "Add the beam, sky and ground terms. See Example 2.4.",
                {"The beam was measured on the horizontal: multiply it by R_b.": as_if_normal},
            ),
            r"""By (2.7), $R_b$ = {R_b:.3f}. The beam, the sky and the ground bring {beam:.3f} +
            {sky:.3f} + {ground:.3f} = {I_T:.2f} MJ/m².""",
        ),
        Part(
            "Find the incidence angle modifier for the beam.",
            Exercise(
                K,
                "Compare θ with 60°, to choose the piece. See Example 3.1.",
                0.005,
                slips={"That is the other piece of the law.": second if theta < 60 else first},
            ),
            r"The {piece} piece of (3.6) applies, and gives $K_\theta$ = {K:.3f}.",
        ),
        Part(
            "Find the modifier for the light from the ground.",
            Exercise(
                K_g,
                "Find the ground's effective angle from the slope. See Example 3.3.",
                0.005,
                slips={"That is the modifier for the sky.": K_d},
            ),
            r"""By (3.12), $\theta_g$ = {theta_g:.1f}°. The second piece gives
            $K_\theta$ = {K_g:.3f}.""",
        ),
        Part(
            "How much radiation is absorbed?",
            near(
                S,
                1.2,
                " MJ/m²",
                "Give each of the three parts its own modifier. See Example 3.3.",
                {
                    "That uses (τα)n at every angle of incidence.": normal * I_T,
                    "Multiply by (τα)n too.": kept,
                },
            ),
            r"""By (3.11) the sky's effective angle is {theta_d:.1f}°, where
            $K_\theta$ = {K_d:.3f}. The three parts, each times its modifier, add to {kept:.3f}
            MJ/m². As in (3.13), $S$ = {normal} × {kept:.3f} = {S:.2f} MJ/m².""",
        ),
        follows={
            "d": (
                "{normal}*({beam}*b + {sky}*{K_d} + {ground}*c)",
                "{normal}*((a - {sky} - {ground})*b + {sky}*{K_d} + {ground}*c)",
            )
        },
    )


AT_THE_END = {
    "3.7": _mean_modifier,
    "3.8": _one_hour,
    "3.9": Task(
        lambda lat, dec, slope, azimuth, D_f: daily_tau_alpha(
            Fixed(slope, azimuth), lat, dec, D_f, -0.1
        ),
        {
            "Weight Kθ by w cos θ, where w = a + b cos ω − D_f.": [
                (22.3, 0, 22, 0, 0.3),
                (55, -23.45, 0, 0, 0.2),
            ],
            "Count nothing while the sun is behind the plane.": [
                (40, 23.45, 90, 0, 0.3),
                (22.3, -10, 60, 70, 0.3),
                (40, 23.45, 90, 180, 0.2),
            ],
            "Under this much cloud the weighting function turns negative: clip it.": [
                (22.3, 0, 22, 0, 0.9),
                (40, 23.45, 90, 90, 0.85),
            ],
        },
        within=0.002,
    ),
}
