"""Chapter 2: from daily to hourly radiation."""

from sympy import atan, cos, sin, sqrt, tan

from solarnb import (
    Fixed,
    apparent_sunset,
    cos_incidence,
    cos_zenith,
    daily_diffuse_fraction,
    daily_tilt_factor,
    declination,
    extraterrestrial_daily,
    extraterrestrial_normal,
    hourly_diffuse_ratio,
    hourly_total_ratio,
    monthly_diffuse_fraction,
    sunset_hour_angle,
    tilt_factor,
    tilted_radiation,
)
from solarnb.teaching import beta, delta, omega_s, phi
from solarnb.teaching.exercises import Exercise, Part, Task, Version, posed, require, steps

from .working import coefficients, cosd, from_noon, near, three_parts, weight_fit


def exercises() -> dict[str, Exercise]:
    diffuse = daily_diffuse_fraction(18 / 30, 85)
    facing = cos_incidence(Fixed(60), 40, -11.6, -37.5)
    winter = daily_tilt_factor(Fixed([30, 90]), 43, -23.05)
    return {
        "2.1": Exercise(
            extraterrestrial_daily(22.3, 100),
            "Find δ, ωs and G_on first. Outside a sine, ωs is in radians. See Example 2.1.",
            0.15,
            " MJ/m²",
            {"That is in kWh/m².": extraterrestrial_daily(22.3, 100) / 3.6},
        ),
        "2.2": Exercise(
            18 * (1 - diffuse),
            "Find K_T, then the diffuse fraction; the rest is beam. See Example 2.1.",
            0.1,
            " MJ/m²",
            {"That is the diffuse part.": 18 * diffuse},
        ),
        "2.3": Exercise(
            20 * hourly_total_ratio(0, 0, -22.5),
            "Use the middle of the hour, with ωs = 90°. See Example 2.2.",
            0.015,
            " MJ/m²",
            {"That uses r_d: multiply by a + b cos ω.": 20 * hourly_diffuse_ratio(0, 0, -22.5)},
        ),
        "2.4": Exercise(
            800 * facing,
            "A pyrheliometer faces the sun, so only cos θ is needed. See Example 2.2.",
            2,
            " W/m²",
            {
                "R_b multiplies the beam on the horizontal, not the normal beam.": 800
                * tilt_factor(Fixed(60), 40, -11.6, -37.5)
            },
        ),
        "2.5": Exercise(
            cos(phi - beta) / cos(phi),
            "With δ = 0, both ωs and ωs′ are 90°. See Example 2.3.",
            where=cos(phi - beta),
        ),
        "2.6": Exercise(
            tilted_radiation(3.3, 2.4, winter, [30, 90], 0.7),
            "Add the beam, sky and ground terms; give the roof first. See Example 2.4.",
            0.1,
            " MJ/m²",
            {
                "The ground reflects H, beam and diffuse together, with an albedo of 0.7.": (
                    tilted_radiation(3.3, 2.4, winter, [30, 90], 0)
                )
            },
        ),
    }


@posed(
    "from a day's total to one hour",
    lat=steps(10, 35, 0.1),
    day=steps(1, 365, 1),
    H=steps(12, 27, 0.1),
    start=[8, 9, 10, 13, 14, 15],
    slope=steps(20, 50, 1),
)
def _one_hour(lat: float, day: float, H: float, start: float, slope: float) -> Version:
    dec, normal, H_0 = (
        float(declination(day)),
        extraterrestrial_normal(day),
        extraterrestrial_daily(lat, day),
    )
    sunset, clearness = float(sunset_hour_angle(lat, dec)), H / H_0
    require(sunset > 82, 0.52 < clearness < 0.7)
    end, hour, (a, b) = start + 1, 15 * (start + 0.5 - 12), weight_fit(sunset)
    D_f, monthly = (
        daily_diffuse_fraction(clearness, sunset),
        monthly_diffuse_fraction(clearness, sunset),
    )
    r_d, r_t = hourly_diffuse_ratio(lat, dec, hour), hourly_total_ratio(lat, dec, hour)
    total, I_d = r_t * H, r_d * D_f * H
    I_b, R_b = total - I_d, tilt_factor(Fixed(slope), lat, dec, hour)
    facing, up = cos_incidence(Fixed(slope), lat, dec, hour), cos_zenith(lat, dec, hour)
    beam, sky, ground = three_parts(I_b, I_d, R_b, slope)
    I_T = tilted_radiation(I_b, I_d, R_b, slope)
    return Version(
        locals(),
        r"""On day {day} of the year, a station at {lat}° N records $H$ = {H} MJ/m². A collector
        there faces south at a slope of {slope}°, and the albedo is 0.2. We want the hour from
        {start}:00 to {end}:00, solar time. Take the sun at the middle of the hour.""",
        Part(
            r"Find $H_0$.",
            near(H_0, 1, " MJ/m²", "Outside a sine, ωs is in radians. See Example 2.1."),
            r"""Here $\delta$ = {dec:.2f}°, $\omega_s$ = {sunset:.1f}° and $G_{on}$ = {normal:.0f}
            W/m². By (2.2), $H_0$ = {H_0:.2f} MJ/m².""",
        ),
        Part(
            "Estimate the day's diffuse fraction.",
            Exercise(
                D_f,
                "Find the clearness index, and use Erbs's correlation. See Example 2.1.",
                0.01,
                slips={"That is the correlation for a month: use the one for a day.": monthly},
            ),
            r"The clearness index is {clearness:.3f}, so (2.3) gives $D_f$ = {D_f:.3f}.",
        ),
        Part(
            r"Estimate the hour's beam radiation on a horizontal surface, $I_b$.",
            near(
                I_b,
                3.5,
                " MJ/m²",
                "Subtract the diffuse, r_d H_d, from the global, r_t H. See Example 2.2.",
                {
                    "That is the hour's global radiation: subtract the diffuse.": total,
                    "Use r_t for the global radiation, and r_d for the diffuse.": r_d * H - I_d,
                },
            ),
            r"""At $\omega$ = {hour}°, (2.5) gives $r_d$ = {r_d:.4f}. With $a$ = {a:.3f} and
            $b$ = {b:.3f}, (2.6) gives $r_t$ = {r_t:.4f}. The hour's global radiation is
            $r_t H$ = {total:.3f} MJ/m², and its diffuse radiation is $r_d D_f H$ = {I_d:.3f} MJ/m².
            That leaves $I_b$ = {I_b:.3f} MJ/m².""",
        ),
        Part(
            r"Find the hour's tilt factor, $R_b$.",
            near(
                R_b,
                1,
                "",
                "The plane acts like a horizontal surface at the latitude φ − β. See Example 2.2.",
                {"That is cos θ: divide by cos θz.": facing},
            ),
            r"""By (1.12) and (1.5), $\cos\theta$ = {facing:.3f} and $\cos\theta_z$ = {up:.3f}.
            Their ratio is $R_b$ = {R_b:.3f}.""",
        ),
        Part(
            r"Estimate the hour's radiation on the collector, $I_T$.",
            near(
                I_T,
                2.2,
                " MJ/m²",
                "Add the beam, sky and ground terms. See Example 2.4.",
                {"That is the beam alone: add the sky and the ground.": beam},
            ),
            r"""As in (2.12), add the beam, the sky and the ground: {beam:.3f} + {sky:.3f} +
            {ground:.3f} = {I_T:.2f} MJ/m².""",
        ),
        follows={
            "K": "{H}/a",
            "I_d": "{r_d}*b*{H}",
            "b": "max(0.175, 1 + 0.2832*{K} - 2.5557*{K}^2 + 0.8448*{K}^3)",
            "c": "{total} - {I_d}",
            "e": "c*d + {I_d}*(1 + cos({slope}))/2 + 0.1*(c + {I_d})*(1 - cos({slope}))",
        },
    )


@posed(
    "both tilt factors, by hand",
    lat=steps(20, 45, 0.1),
    dec=steps(12, 23.4, 0.1),
    slope=steps(35, 65, 1),
    H=steps(20, 27, 0.1),
    D_f=steps(0.25, 0.45, 0.01),
)
def _both_factors(lat: float, dec: float, slope: float, H: float, D_f: float) -> Version:
    require(5 < slope - lat < 25)
    plane, sunset = Fixed(slope), float(sunset_hour_angle(lat, dec))
    own, (a, b) = float(apparent_sunset(plane, lat, dec)), weight_fit(sunset)
    (A, B, _), (A_z, B_z, _) = coefficients(plane, lat, dec), coefficients(Fixed(0), lat, dec)
    (P, Q), (P_z, Q_z), c = from_noon(A, B, own), from_noon(A_z, B_z, sunset), a - D_f
    require(c + b * cosd(sunset) > 0)
    top, bottom = c * P + b * Q, c * P_z + b * Q_z
    of_A, of_B = (c * x + b * y for x, y in (from_noon(1, 0, own), from_noon(0, 1, own)))
    R_b, R_bt = daily_tilt_factor(plane, lat, dec), daily_tilt_factor(plane, lat, dec, D_f)
    require(R_bt > R_b)
    overrun = from_noon(A, B, sunset)[0] / P_z
    H_b, H_d = H * (1 - D_f), H * D_f
    beam, sky, ground = three_parts(H_b, H_d, R_bt, slope)
    H_T, airless = (tilted_radiation(H_b, H_d, R, slope) for R in (R_bt, R_b))
    return Version(
        locals(),
        r"""A collector at {lat}° N faces south at a slope of {slope}°. On a summer day the
        declination is {dec}°, $H$ = {H} MJ/m² and $D_f$ = {D_f}. The albedo is 0.2.""",
        Part(
            "Find the hour angle of the apparent sunset on the collector.",
            Exercise(
                own,
                "Take the earlier of the real sunset and the plane's own. See Example 2.3.",
                0.3,
                "°",
                {"That is the real sunset. The sun goes behind the plane first.": sunset},
            ),
            r"""The sun sets at $\omega_s$ = {sunset:.1f}°, but by (1.14) it passes behind the plane
            at $\omega_s'$ = {own:.1f}°.""",
        ),
        Part(
            r"Find $\bar R_b$, the tilt factor with no atmosphere.",
            near(
                R_b,
                1,
                "",
                "Integrate cos θ to ωs′, and cos θz to ωs, in radians. See Example 2.3.",
                {"The numerator's integral stops at the apparent sunset.": overrun},
            ),
            r"""For the collector $A$ = {A:.3f} and $B$ = {B:.3f}. For a horizontal surface they are
            {A_z:.3f} and {B_z:.3f}. The numerator and the denominator of (2.9) are each
            $A\omega + B\sin\omega$. That is {P:.3f} for the collector, at $\omega_s'$, and
            {P_z:.3f} for the horizontal surface, at $\omega_s$. Their ratio is
            $\bar R_b$ = {R_b:.3f}.""",
        ),
        Part(
            r"Find $\bar R_{bt}$.",
            near(
                R_bt,
                1.2,
                "",
                "Put w = a + b cos ω − D_f inside both integrals. See Example 2.3.",
                {"That leaves out the weighting function.": R_b},
            ),
            r"""Here $a$ = {a:.3f}, $b$ = {b:.3f} and $c = a - D_f$ = {c:.3f}, so the weighting
            function is positive all day. For the collector, at $\omega_s'$, the brackets that
            multiply $A$ and $B$ in (2.11) are {of_A:.3f} and {of_B:.3f}, so $J$ = {top:.3f}. For
            the horizontal surface, at $\omega_s$, the same steps give $J$ = {bottom:.3f}. Their
            ratio is $\bar R_{bt}$ = {R_bt:.3f}. It is larger than $\bar R_b$ because the collector
            does worst early and late in the day, when the beam is weak.""",
        ),
        Part(
            r"Make the best estimate that you can of $H_T$.",
            near(
                H_T,
                1,
                " MJ/m²",
                "Add the beam, sky and ground terms. See Example 2.4.",
                {"D_f is known, so use R̄bt.": airless},
            ),
            r"""The beam is {H_b:.2f} MJ/m² and the diffuse {H_d:.2f}. With $\bar R_{bt}$ in (2.12),
            $H_T$ = {beam:.2f} + {sky:.2f} + {ground:.2f} = {H_T:.1f} MJ/m².""",
        ),
        follows={
            "P": "{A}*a*pi/180 + {B}*sin(a)",
            "Q": "{A}*sin(a) + {B}*(a*pi/180 + sin(a)*cos(a))/2",
            "b": "{P}/{P_z}",
            "c": ("({c}*{P} + {b}*{Q})/{bottom}", "({c}*b*{P_z} + {b}*{Q})/{bottom}"),
            "d": "{H_b}*c + {sky} + {ground}",
        },
    )


@posed("the best slope for one day")
def _best_for_a_day() -> Version:
    p, q = 2 * cos(delta) * sin(omega_s), 2 * omega_s * sin(delta)
    winter = {delta: (-23.45, 0), omega_s: (0, 90)}
    return Version(
        {},
        r"""A plane faces south at the latitude $\phi$, and its slope $\beta$ is set once a day.
        Take a day in the northern winter, so that the plane is sunlit from $-\omega_s$ to
        $\omega_s$. Ignore the atmosphere, and keep $\omega_s$ as a symbol.""",
        Part(
            r"""Find $J_\text{sun}$, the integral of $\cos\theta$ over the day, with $\omega$ in
            radians.""",
            Exercise(
                p * cos(phi - beta) + q * sin(phi - beta),
                "Integrate cos θ for a plane that faces south, term by term. See Example 2.3.",
                slips={
                    "That is the afternoon alone.": (p * cos(phi - beta) + q * sin(phi - beta)) / 2
                },
                over=winter,
            ),
            r"""Integrating (1.12) gives $J_\text{sun} = p\cos(\phi - \beta) + q\sin(\phi - \beta)$,
            where $p = 2\cos\delta\sin\omega_s$ and $q = 2\omega_s\sin\delta$.""",
        ),
        Part(
            r"Set a derivative to zero, and find $\tan(\phi - \beta)$ for the best slope.",
            Exercise(
                q / p,
                "Differentiate with respect to β, then divide by cos(φ − β). See Example 1.3.",
                slips={
                    "That is best at noon alone.": tan(delta),
                    "That is φ − β itself: give its tangent.": atan(q / p),
                },
                over=winter,
            ),
            r"""The derivative is $p\sin(\phi - \beta) - q\cos(\phi - \beta)$, so
            $\tan(\phi - \beta) = \omega_s\tan\delta/\sin\omega_s$. The second derivative is
            $-J_\text{sun}$, so this is a maximum. Since $\omega_s > \sin\omega_s$, the plane is
            steeper than one aimed at the noon sun. That is because the sun is lower at every other
            hour.""",
        ),
        Part(
            r"Find $J_\text{sun}$ at that slope, in $\delta$ and $\omega_s$.",
            Exercise(
                sqrt(p**2 + q**2),
                "The greatest value of p cos x + q sin x is √(p² + q²). See Example 1.3.",
                slips={"That is the afternoon alone.": sqrt(p**2 + q**2) / 2},
                over=winter,
            ),
            r"""It is $\sqrt{p^2 + q^2}$, or
            $2\sqrt{\cos^2\delta\sin^2\omega_s + \omega_s^2\sin^2\delta}$.""",
        ),
    )


AT_THE_END = {
    "2.7": _one_hour,
    "2.8": _both_factors,
    "2.9": _best_for_a_day,
    "2.10": Task(
        lambda lat, dec, slope: daily_tilt_factor(Fixed(slope), lat, dec),
        {
            "The plane acts like a horizontal surface at the latitude φ − β. See Example 2.3.": [
                (40, 0, 30),
                (22.3, 0, 0),
            ],
            "Outside a sine, ωs is in radians. In winter the real sunset comes first.": [
                (43, -23.05, 60),
                (22.3, -10, 35),
            ],
            "In summer the sun passes behind the plane before it sets.": [
                (43, 23.09, 60),
                (30, 15, 90),
            ],
            "Here a sunset's cosine passes ±1: clip it.": [(70, 23.45, 45), (10, 23.45, 90)],
        },
        within=0.001,
    ),
}
