"""Chapter 4: arrays, concentrators and the east-west axis."""

import math

import numpy as np
from sympy import cos, sin

from solarnb import (
    MEAN_DAYS,
    Fixed,
    cos_incidence,
    cos_zenith,
    critical_irradiance,
    daily_diffuse_fraction,
    daily_tau_alpha,
    daily_tilt_factor,
    declination,
    extraterrestrial_daily,
    heat_removal_factor,
    mode,
    monthly_diffuse_fraction,
    orientation,
    outlet_temperature,
    sunset_hour_angle,
    useful_heat,
)
from solarnb.teaching import delta, omega
from solarnb.teaching.exercises import BRANCH, Exercise, Part, Version, posed, require, steps

from .working import EITHER_SEASON, clock, cosd, near, sind, sky_and_ground, three_parts


def exercises() -> dict[str, Exercise]:
    return {
        "4.1": Exercise(
            12_000 * 4186 * 40 / (18e6 * 0.45) / 2,
            "Divide the day's load by what one collector delivers in a day.",
            1,
            " collectors",
            {
                "That is the area in m²; each collector has 2 m².": 12_000 * 4186 * 40 / 8.1e6,
                "That is too few for the load: do not round down.": 123,
            },
            at_least=True,
        ),
        "4.2": Exercise(
            critical_irradiance(0.8, 6, 85 - 25),
            "Find the critical radiation level, at which the useful heat is zero. See Example 4.1.",
            2,
            " W/m²",
            {"The loss depends on T_i − T_a, not on T_i alone.": 6 * 85 / 0.8},
        ),
        "4.3": Exercise(
            (4 / 2) ** 3,
            "The pressure drop goes as the string's length times the square of its flow.",
            0.05,
            slips={
                "That is for laminar flow. A turbulent drop goes as the flow squared.": 4,
                "That follows Blasius's formula: take the friction factor as constant.": 2**2.75,
            },
        ),
        "4.4": Exercise(
            critical_irradiance(0.7, 10, 220) * 0.7 / (750 * (0.7 - 0.6)),
            "Divide the energy balance (4.5) by A_a G_T, and solve for C_r. See Example 4.3.",
            0.3,
            slips={"That gives no heat at all: the efficiency is to be 60%.": 2200 / (750 * 0.7)},
        ),
        "4.5": Exercise(
            -orientation(mode(2), 40, 23.45, 100).slope,
            "Use β = φ − atan2(sin δ, cos δ cos ω). See Example 4.4.",
            0.2,
            "°",
            prone=BRANCH,
        ),
        "4.6": Exercise(
            (sin(delta) * cos(delta) * (1 - cos(omega))) ** 2,
            "Square both expressions, and write sin²ω as 1 − cos²ω.",
            form="square",
        ),
    }


@posed(
    "from a weather record to hot water",
    lat=steps(10, 28, 0.1),
    month=[0, 1, 2, 9, 10, 11],
    H=steps(15, 23, 0.1),
    slope=steps(25, 40, 1),
    area=steps(20, 80, 2),
    normal=steps(0.8, 0.88, 0.01),
    F_R=steps(0.8, 0.92, 0.01),
    U_L=steps(4, 6.5, 0.1),
    inlet=steps(40, 60, 1),
    air=steps(18, 28, 1),
)
def _record_to_heat(
    lat: float,
    month: int,
    H: float,
    slope: float,
    area: float,
    normal: float,
    F_R: float,
    U_L: float,
    inlet: float,
    air: float,
) -> Version:
    day = MEAN_DAYS[month]
    dec, H_0 = declination(day), extraterrestrial_daily(lat, day)
    sunset, clearness = sunset_hour_angle(lat, dec), H / H_0
    require(sunset > 82, 0.45 < clearness < 0.7)
    D_f, daily = (
        monthly_diffuse_fraction(clearness, sunset),
        daily_diffuse_fraction(clearness, sunset),
    )
    R_bt = round(float(daily_tilt_factor(Fixed(slope), lat, dec, D_f)), 2)
    K = round(float(daily_tau_alpha(Fixed(slope), lat, dec, D_f, -0.1)), 3)
    beam, sky, ground = parts = three_parts(H * (1 - D_f), H * D_f, R_bt, slope)
    theta_d, theta_g, K_d, K_g = sky_and_ground(slope, -0.1)
    H_T, S = parts.sum(), normal * parts @ [K, K_d, K_g]
    loss = U_L * (inlet - air) * 8 * 3600 / 1e6
    Q_u = area * F_R * (S - loss)
    return Version(
        locals(),
        r"""At {lat}° N, a month averages $H$ = {H} MJ/m² a day on a horizontal surface, and its
        mean day is day {day}. An array of {area} m² faces south at a slope of {slope}°, so that
        $\bar R_{bt}$ = {R_bt} and the mean modifier is $\bar K_\theta$ = {K}. It has $b_0$ = −0.10,
        $(\tau\alpha)_n$ = {normal}, $F_R$ = {F_R} and $U_L$ = {U_L} W/m²K. The ground reflectance
        is 0.2. The pump runs for 8 hours a day, with water entering at {inlet} °C and the air at
        {air} °C. Assume that all the radiation arrives in those hours.""",
        Part(
            "Find the month's clearness index.",
            near(clearness, 1, "", "Divide H by H₀ for the mean day. See Examples 2.1 and 4.2."),
            r"""On the mean day $\delta$ = {dec:.1f}° and $\omega_s$ = {sunset:.1f}°. By (2.2),
            $H_0$ = {H_0:.2f} MJ/m², so $\bar K_T$ = {clearness:.3f}.""",
        ),
        Part(
            "Estimate its diffuse fraction.",
            Exercise(
                D_f,
                "Use Erbs's monthly correlation, (2.4). See Example 4.2.",
                0.008,
                slips={"That is the daily correlation: use the monthly one.": daily},
            ),
            r"By (2.4), $\bar D_f$ = {D_f:.3f}.",
        ),
        Part(
            r"Find the daily irradiation on the array, $H_T$.",
            near(
                H_T,
                1,
                " MJ/m²",
                "Add the beam, sky and ground terms of (2.12). See Example 4.2.",
                {"The tilt factor multiplies the beam alone.": H * R_bt},
            ),
            r"By (2.12), $H_T$ = {beam:.2f} + {sky:.2f} + {ground:.2f} = {H_T:.1f} MJ/m².",
        ),
        Part(
            r"Find the day's absorbed radiation, $S$.",
            near(
                S,
                1.2,
                " MJ/m²",
                "Give each of the three parts of H_T its own modifier. See Example 4.2.",
                {"That uses (τα)n at every angle: apply the modifiers.": normal * H_T},
            ),
            r"""The effective angles of incidence are {theta_d:.1f}° for the sky and {theta_g:.1f}°
            for the ground, so their modifiers are {K_d:.3f} and {K_g:.3f}. By (3.13), $S$ = {S:.2f}
            MJ/m².""",
        ),
        Part(
            "How much useful heat does the array give in a day?",
            near(
                Q_u,
                2,
                " MJ",
                "Subtract 8 hours' heat loss from S, then multiply by A_c F_R. See Example 4.2.",
                {
                    "You have left out F_R.": Q_u / F_R,
                    "F_R multiplies the loss too.": area * (F_R * S - loss),
                },
            ),
            r"""In 28,800 seconds, $U_L(T_i - T_a)$ comes to {loss:.2f} MJ/m². Summed over the day,
            (4.2) gives {area} × {F_R} × ({S:.2f} − {loss:.2f}) = {Q_u:.0f} MJ.""",
        ),
        follows={
            "beam": "{H}*(1 - b)*{R_bt}",
            "sky": "{H}*b*(1 + cos({slope}))/2",
            "b": "1.311 - 3.022*a + 3.427*a^2 - 1.821*a^3",
            "c": "{beam} + {sky} + {ground}",
            "d": (
                "{normal}*({beam}*{K} + {sky}*{K_d} + {ground}*{K_g})",
                "{normal}*((c - {sky} - {ground})*{K} + {sky}*{K_d} + {ground}*{K_g})",
            ),
            "e": "{area}*{F_R}*(d - {loss})",
        },
    )


@posed(
    "a string of collectors",
    count=[4, 5, 6, 7, 8],
    flow=steps(0.02, 0.06, 0.005),
    plate=steps(0.86, 0.95, 0.01),
    U_L=steps(4.5, 7.5, 0.1),
    eta=steps(0.72, 0.84, 0.01),
    G=steps(650, 950, 10),
    inlet=steps(30, 50, 1),
    air=steps(15, 28, 1),
)
def _string(
    count: int,
    flow: float,
    plate: float,
    U_L: float,
    eta: float,
    G: float,
    inlet: float,
    air: float,
) -> Version:
    area, W, before = 2 * count, 4186 * flow, 2 * (count - 1)
    F_R, F_before, F_one = np.ravel(heat_removal_factor([area, before, 2], W, U_L, plate))
    decay, net = plate * U_L * area / W, useful_heat(G, eta, U_L, inlet - air)
    Q_u = area * F_R * net / 1000
    outlet, last = np.ravel(
        outlet_temperature(
            inlet,
            air,
            G,
            area=[area, before],
            capacity_rate=W,
            optical_efficiency=eta,
            loss_coefficient=U_L,
            efficiency_factor=plate,
        )
    )
    excesses = np.subtract([last, inlet, outlet], air)
    critical, first, beyond = np.ravel(critical_irradiance(eta, U_L, excesses))
    require(outlet < 95)
    return Version(
        locals(),
        r"""A string has {count} collectors of 2 m² in series, with $F'$ = {plate},
        $U_L$ = {U_L} W/m²K and $(\tau\alpha)$ = {eta}. Water enters at {inlet} °C and
        {flow} kg/s, and its specific heat is 4186 J/kg K. The irradiance is {G} W/m², and the air
        is at {air} °C.""",
        Part(
            "Find the heat removal factor of the whole string.",
            near(
                F_R,
                1,
                "",
                "Use (4.3) with the whole string's area. See Example 4.1.",
                {"That is one collector's: use the string's area.": F_one},
            ),
            r"""Here $\dot m c_p$ = {W:.1f} W/K and $A_c$ = {area} m², so
            $A_cF'U_L/(\dot m c_p)$ = {decay:.4f}. By (4.3), $F_R$ = {F_R:.3f}.""",
        ),
        Part(
            "Find its useful heat, in kW.",
            near(
                Q_u,
                1.5,
                " kW",
                "Use the Hottel-Whillier-Bliss equation, (4.2). See Example 4.1.",
                {"With the inlet temperature, the factor is F_R and not F′.": Q_u * plate / F_R},
            ),
            r"""The bracket in (4.2) is {net:.0f} W/m², so $Q_u$ = {area} × {F_R:.3f} × {net:.0f} W,
            or {Q_u:.2f} kW.""",
        ),
        Part(
            "Find the outlet temperature.",
            Exercise(
                outlet,
                "The useful heat is ṁ c_p times the rise in temperature. See Example 4.1.",
                0.7,
                " °C",
                {"That is the rise: add the inlet temperature.": outlet - inlet},
            ),
            r"The outlet is at $T_i + Q_u/(\dot m c_p)$ = {outlet:.1f} °C.",
        ),
        Part(
            r"""A cloud comes suddenly, and for a moment the water entering the last collector is
            as hot as before. Below what irradiance does that collector lose heat?""",
            near(
                critical,
                2,
                " W/m²",
                "Its inlet is the outlet of all the collectors before it. See Example 4.1.",
                {
                    "That is for the first collector.": first,
                    "Use the water that enters the last collector, not what leaves it.": beyond,
                },
            ),
            r"""The {before} m² before it have $F_R$ = {F_before:.3f}, and deliver water at
            {last:.1f} °C. By (4.4), its critical radiation level is $G_c$ = {critical:.0f}
            W/m².""",
        ),
        follows={"b": "{area}*a*{net}/1000", "c": "{inlet} + 1000*b/{W}"},
    )


@posed(
    "steam from an east-west trough",
    lat=steps(15, 40, 0.1),
    dec=EITHER_SEASON,
    time=steps(8.5, 10, 0.25) + steps(14, 15.5, 0.25),
    G=steps(700, 920, 10),
    area=steps(100, 400, 10),
    eta=steps(0.66, 0.76, 0.01),
    C=steps(15, 26, 1),
    U_L=steps(6, 10, 0.5),
    hot=steps(160, 240, 5),
)
def _east_west(
    lat: float,
    dec: float,
    time: float,
    G: float,
    area: float,
    eta: float,
    C: float,
    U_L: float,
    hot: float,
) -> Version:
    at, hour, noon = clock(time), 15 * (time - 12), lat - dec
    lean = math.degrees(math.atan2(sind(dec), cosd(dec) * cosd(hour)))
    slope, cosine = lat - lean, float(cos_incidence(mode(2), lat, dec, hour))
    require(cos_zenith(lat, dec, hour) > 0.3)
    beam, loss = G * cosine, U_L * (hot - 30) / C
    Q_u, square_on = (area * useful_heat(I_T, eta, U_L, hot - 30, C) / 1000 for I_T in (beam, G))
    least = critical_irradiance(eta, U_L, hot - 30, C) / cosine
    return Version(
        locals(),
        r"""A trough at {lat}° N tracks continuously about a horizontal east-west axis. It has
        {area} m² of aperture, $C_r$ = {C} and an optical efficiency of {eta}. Its receiver is at
        {hot} °C, with $U_L$ = {U_L} W/m²K, and the air is at 30 °C. At {at} solar time, with the
        declination at {dec}°, the direct normal irradiance is {G} W/m². Neglect the diffuse
        radiation.""",
        Part(
            "Find the slope of the aperture. A negative slope faces north.",
            Exercise(
                slope,
                "Use β = φ − atan2(sin δ, cos δ cos ω). See Example 4.4.",
                0.3,
                "°",
                {"That is mode 1's slope, which is right only at noon.": noon},
            ),
            r"""With $\omega$ = {hour}°, (4.8) gives $\phi - \beta$ = {lean:.1f}°, so
            $\beta$ = {slope:.1f}°.""",
        ),
        Part(
            r"Find $\cos\theta$.",
            Exercise(
                cosine,
                "Use mode 2's formula, (4.9). See Example 4.4.",
                0.004,
                slips={"That is cos²θ.": cosine**2},
            ),
            r"By (4.9), $\cos\theta$ = {cosine:.3f}.",
        ),
        Part(
            "Find the useful heat.",
            near(
                Q_u,
                1.2,
                " kW",
                "Use (4.5), in which C_r divides the heat loss. See Example 4.3.",
                {"Multiply the direct normal irradiance by cos θ.": square_on},
            ),
            r"""The irradiance on the aperture is $G_T$ = {beam:.0f} W/m². The heat loss is
            $U_L(T_r - T_a)/C_r$ = {loss:.1f} W/m² of aperture. By (4.5), $Q_u$ = {Q_u:.1f} kW.""",
        ),
        Part(
            "Haze gathers. At what direct normal irradiance does the useful heat vanish?",
            near(
                least,
                1.2,
                " W/m²",
                "Set the bracket in (4.5) to zero. See Example 4.3.",
                {"That is on the aperture: divide by cos θ.": least * cosine},
            ),
            r"""The absorbed radiation must equal the loss, so the direct normal irradiance is
            {loss:.1f}/({eta} × {cosine:.3f}) = {least:.0f} W/m².""",
        ),
        follows={
            "b": "sin({lat} - a)*sin({dec}) + cos({lat} - a)*cos({dec})*cos({hour})",
            "c": "{area}*({G}*b*{eta} - {loss})/1000",
            "d": "{loss}/({eta}*b)",
        },
    )


AT_THE_END = {"4.7": _record_to_heat, "4.8": _string, "4.9": _east_west}
