"""Chapter 5: the five tracking modes."""

from sympy import cos, pi

from solarnb import (
    Fixed,
    aperture_radiation,
    apparent_sunset,
    cos_incidence,
    cos_zenith,
    daily_tilt_factor,
    mode,
    orientation,
    sunset_hour_angle,
)
from solarnb.teaching import omega, phi
from solarnb.teaching.exercises import COMPLEMENT, Exercise, Part, Version, posed, require, steps

from .working import EITHER_SEASON, clock, coefficients, cosd, from_noon, near, weight_fit

_MODES = [mode(n) for n in range(1, 6)]


def exercises() -> dict[str, Exercise]:
    areas = [2000 / (0.55 * 4 * daily_tilt_factor(mode(n), 40, -23.45, 0.3)) for n in (2, 3)]
    slope, azimuth = orientation(mode(5), 22.3, 23.45, 60)
    return {
        "5.1": Exercise(
            orientation(mode(3), 26.5, -15, -45).slope,
            "tan β is the sun's eastward component over its upward one. See Example 5.1.",
            0.2,
            "°",
            prone=COMPLEMENT,
        ),
        "5.2": Exercise(cos(phi) * cos(omega), "cos β is the upward component of the normal."),
        "5.3": Exercise(
            [slope, azimuth],
            "The slope is θz, and the azimuth is the solar azimuth. Give the slope first.",
            0.2,
            "°",
            {
                "The sun is north of west: find the azimuth with atan2.": [slope, azimuth - 180],
                "An inverse sine cannot pass 90°, but the sun is north of west: use atan2.": [
                    slope,
                    180 - azimuth,
                ],
                "That is the altitude angle: the slope is 90° minus it.": [90 - slope, azimuth],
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
            "Use H_T = H_b R̄bt + H_d/C_r, as for the hour in Example 5.2.",
            0.05,
            " MJ/m²",
            {
                "The mirror cannot focus diffuse radiation.": 13 * 1.6 + 6,
                "The tilt factor multiplies the beam alone, which is H − H_d.": 19 * 1.6 + 0.3,
            },
        ),
        "5.6": Exercise(
            pi / (2 * cos(phi)),
            "Put δ = 0 and ωs = π/2 into both integrals of (5.7). See Example 5.3.",
        ),
        "5.7": Exercise(
            areas[1] - areas[0],
            "Each area is the load over the heat from one square metre. See Example 5.3.",
            1.5,
            " m²",
            {"That is the better field's area: give the saving.": areas[0]},
        ),
    }


@posed(
    "five modes at one instant",
    lat=steps(10, 40, 0.1),
    # Nearer an equinox or noon, the modes are too alike to tell apart.
    dec=steps(-23.4, -14, 0.1) + steps(14, 23.4, 0.1),
    time=steps(7, 8.75, 0.25) + steps(15.25, 17, 0.25),
    whole=steps(600, 940, 20),
)
def _five_modes(lat: float, dec: float, time: float, whole: float) -> Version:
    at, hour = clock(time), 15 * (time - 12)
    up = float(cos_zenith(lat, dec, hour))
    require(up > 0.3)
    level = 5 * round(whole * up / 5)
    c_1, c_2, c_3, c_4, _ = cosines = [float(cos_incidence(one, lat, dec, hour)) for one in _MODES]
    G_1, G_2, G_3, G_4, G_5 = (level * cosine / up for cosine in cosines)
    turn = orientation(mode(3), lat, dec, hour).slope
    return Version(
        locals(),
        r"""Five flat panels stand at {lat}° N, one in each tracking mode. At {at} solar time, with
        the declination at {dec}°, the beam irradiance on a horizontal surface is {level} W/m².""",
        Part(
            "Find the beam irradiance on the two-axis panel, mode 5.",
            near(
                G_5,
                1,
                " W/m²",
                "Here cos θ = 1, so R_b is 1/cos θz. See Example 5.1.",
                {"Divide by cos θz: a horizontal surface receives less.": level * up},
            ),
            r"""With $\omega$ = {hour}°, (1.5) gives $\cos\theta_z$ = {up:.3f}. Mode 5 receives the
            direct normal irradiance, {level}/{up:.3f} = {G_5:.0f} W/m². Each other mode receives
            this times its $\cos\theta$.""",
        ),
        Part(
            "Find it for mode 1, which is set once a day.",
            near(
                G_1,
                1,
                " W/m²",
                "Multiply your (a) by mode 1's cos θ, from (4.7). See Example 5.1.",
                {"That is mode 2's.": G_2},
            ),
            r"By (4.7), $\cos\theta$ = {c_1:.3f}, which gives {G_1:.0f} W/m².",
        ),
        Part(
            "Find it for mode 2, on an east-west axis.",
            near(
                G_2,
                1,
                " W/m²",
                "Multiply your (a) by mode 2's cos θ, from (4.9). See Example 5.1.",
                {"Take the square root in cos θ.": G_2 * c_2},
            ),
            r"By (4.9), $\cos\theta$ = {c_2:.3f}, which gives {G_2:.0f} W/m².",
        ),
        Part(
            "Find it for mode 3, on a horizontal north-south axis.",
            near(
                G_3,
                1,
                " W/m²",
                "Multiply your (a) by mode 3's cos θ, from (5.2). See Example 5.1.",
                {"That is for the east-west axis.": G_2},
            ),
            r"By (5.2), $\cos\theta$ = {c_3:.3f}, which gives {G_3:.0f} W/m².",
        ),
        Part(
            "Find it for mode 4, on the polar axis.",
            near(
                G_4,
                1,
                " W/m²",
                "On the polar mount, cos θ = cos δ. See Example 5.1.",
                {"That is the direct normal irradiance: multiply by cos δ.": G_5},
            ),
            r"By (5.3), $\cos\theta$ = {c_4:.3f}, which gives {G_4:.0f} W/m².",
        ),
        Part(
            "What is the slope of the mode 3 panel? Give a positive angle.",
            Exercise(
                turn,
                "tan β is the sun's east or west component over its upward one. See Example 5.1.",
                0.3,
                "°",
                prone=COMPLEMENT,
            ),
            r"""By (5.1), $\tan\beta = \cos\delta\,|\sin\omega|/\cos\theta_z$, so
            $\beta$ = {turn:.1f}°.""",
        ),
        follows={
            "across": "cos({dec})*abs(sin({hour}))",
            "b": "a*{c_1}",
            "c": "a*{c_2}",
            "d": ("a*{c_3}", "sqrt({level}^2 + (a*{across})^2)"),
            "e": "a*{c_4}",
            "f": ("atan({across}*a/{level})", "acos({level}/d)"),
        },
    )


@posed(
    "a polar trough in the south",
    south=steps(20, 38, 0.1),
    dec=EITHER_SEASON,
    H=steps(11, 30, 0.1),
    D_f=steps(0.2, 0.4, 0.01),
    load=steps(1000, 5000, 100),
    percent=steps(48, 62, 1),
)
def _southern_trough(
    south: float, dec: float, H: float, D_f: float, load: float, percent: float
) -> Version:
    lat = -south
    sunset, (A_z, B_z, _) = float(sunset_hour_angle(lat, dec)), coefficients(Fixed(0), lat, dec)
    (P, Q), (P_z, Q_z), (a, b) = (
        from_noon(cosd(dec), 0, sunset),
        from_noon(A_z, B_z, sunset),
        weight_fit(sunset),
    )
    # H₀ is about 37.6 P_z MJ/m², so the second condition keeps the clearness index likely.
    require(a + b * cosd(sunset) > D_f, 0.58 < H / (37.6 * P_z) < 0.72)
    top, bottom = (a - D_f) * P + b * Q, (a - D_f) * P_z + b * Q_z
    R_b, R_bt = daily_tilt_factor(mode(4), lat, dec), daily_tilt_factor(mode(4), lat, dec, D_f)
    H_b = H * (1 - D_f)
    beam = H_b * R_bt
    area = load / (beam * percent / 100)
    return Version(
        locals(),
        r"""A cannery at {south}° S needs {load} MJ a day. Its troughs are on polar mounts, and turn
        {percent}% of the beam on their aperture into heat. On the design day the declination is
        {dec}°, $H$ = {H} MJ/m² and $D_f$ = {D_f}. Neglect the diffuse radiation on the troughs.""",
        Part(
            "At what hour angle do the troughs lose the sun?",
            Exercise(
                sunset,
                "A polar mount keeps the sun until it sets. See Example 5.3.",
                0.2,
                "°",
                {"A southern latitude is negative.": 180 - sunset},
            ),
            r"""They keep it until sunset. With $\phi$ = {lat}°, (1.6) gives
            $\omega_s$ = {sunset:.1f}°.""",
        ),
        Part(
            r"Find $\bar R_b$, the tilt factor with no atmosphere.",
            near(
                R_b,
                1.5,
                "",
                "Divide the integral of cos δ by that of cos θz, in radians. See Example 5.3.",
                {"That is for two axes: multiply by cos δ.": R_b / cosd(dec)},
            ),
            r"""At sunset $P_4 = \omega_s\cos\delta$ = {P:.3f} and $P_z$ = {P_z:.3f}. By (5.7),
            $\bar R_b$ = {R_b:.3f}.""",
        ),
        Part(
            r"Find $\bar R_{bt}$.",
            near(
                R_bt,
                1.5,
                "",
                "Each integral in (5.8) is (a − D_f) P + b Q. See Example 5.3.",
                {"That leaves out the weighting function.": R_b},
            ),
            r"""Here $a$ = {a:.3f} and $b$ = {b:.3f}, so the weighting function is positive all day.
            At sunset $Q_4 = \cos\delta\sin\omega_s$ = {Q:.3f} and $Q_z$ = {Q_z:.3f}. By (5.8),
            $\bar R_{bt}$ = {top:.3f}/{bottom:.3f} = {R_bt:.3f}.""",
        ),
        Part(
            "What area of aperture meets the load on that day?",
            near(
                area,
                2,
                " m²",
                "Divide the load by the heat from one square metre. See Example 5.3.",
                {
                    "D_f is known, so use R̄bt.": area * R_bt / R_b,
                    "A trough uses the beam alone.": area * (1 - D_f),
                },
            ),
            r"""A horizontal surface receives {H_b:.2f} MJ/m² of beam, so the aperture receives
            $H_b\bar R_{bt}$ = {beam:.2f} MJ/m². At {percent}% the load takes {area:.0f} m². With
            $\bar R_b$ the field would have been built too small.""",
        ),
        follows={
            "P_z": "{A_z}*a*pi/180 + {B_z}*sin(a)",
            "Q_z": "{A_z}*sin(a) + {B_z}*(a*pi/180 + sin(a)*cos(a))/2",
            "constant": "0.409 + 0.5016*sin(a - 60) - {D_f}",
            "swing": "0.6609 - 0.4767*sin(a - 60)",
            "top": "cos({dec})*({constant}*a*pi/180 + {swing}*sin(a))",
            "b": "cos({dec})*a*pi/180/{P_z}",
            "c": "{top}/({constant}*{P_z} + {swing}*{Q_z})",
            "d": "100*{load}/({H_b}*c*{percent})",
        },
    )


AT_THE_END = {"5.8": _five_modes, "5.9": _southern_trough}
