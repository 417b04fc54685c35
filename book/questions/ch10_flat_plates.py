"""Chapter 10: a real flat-plate field."""

import math

import sympy as sp

from solarnb import Fixed, cos_incidence, cos_zenith, sky_view, solar_azimuth, sunlit_fraction
from solarnb.teaching import beta, delta, phi
from solarnb.teaching.exercises import Exercise, Part, Version, posed, require, steps

from .working import acosd, clock, cosd, near, sind


def exercises() -> dict[str, Exercise]:
    index, open_view = 800 / 1400, (1 + cosd(45)) / 2
    stagnant = (math.sqrt(2.067**2 + 4 * 0.009 * 745) - 2.067) / (2 * 0.009)
    return {
        "10.1": Exercise(
            120 * (index * 1.8 + (1 - index) * open_view),
            "Find the anisotropy index, and treat that fraction as beam. See Example 10.1.",
            1,
            " W/m²",
            {
                "That is the isotropic sky.": 120 * open_view,
                "Only the fraction 1 − Ai stays isotropic.": 120 * (index * 1.8 + open_view),
            },
        ),
        "10.2": Exercise(
            30 + stagnant,
            "Set q = 0 in the certificate's equation, and solve the quadratic for ΔT.",
            1,
            " °C",
            {
                "That is the excess over the air.": stagnant,
                "You have left out a2.": 30 + 745 / 2.067,
            },
        ),
        "10.3": Exercise(
            0.81 * 12.4 / 13.6,
            "The heat in watts is the same, whichever area it is divided by.",
            0.002,
            slips={"The larger area gives the smaller efficiency.": 0.81 * 13.6 / 12.4},
        ),
        "10.4": Exercise(
            sp.cos(phi - delta - beta) / sp.cos(phi - delta),
            "At noon the profile angle is the altitude angle. Make the sunlit fraction just 1.",
            slips={
                "That is W/P, the ground cover ratio.": sp.cos(phi - delta)
                / sp.cos(phi - delta - beta)
            },
            over={phi: (5, 60), delta: (-23.45, 0), beta: (5, 90)},
        ),
        "10.5": Exercise(
            100 * (1 - sky_view(45, 2) / open_view),
            "Divide the inner row's view factor by (1 + cos β)/2. See Example 10.3.",
            0.15,
            "%",
            {
                "The front row does not see the whole sky either.": 100 * (1 - sky_view(45, 2)),
                "That is what it keeps.": 100 * sky_view(45, 2) / open_view,
            },
        ),
    }


@posed(
    "reading a certificate",
    peak=steps(0.68, 0.84, 0.001),
    a1=steps(2, 4.4, 0.01),
    a2=steps(0.007, 0.02, 0.001),
    K=steps(0.88, 0.98, 0.01),
    beam=steps(500, 850, 10),
    diffuse=steps(80, 220, 10),
    mean=steps(45, 85, 1),
    air=steps(5, 32, 1),
    flow=steps(10, 24, 1),
)
def _certificate(
    peak: float,
    a1: float,
    a2: float,
    K: float,
    beam: float,
    diffuse: float,
    mean: float,
    air: float,
    flow: float,
) -> Version:
    excess, light = mean - air, beam + diffuse
    gain, U = peak * (K * beam + 0.9 * diffuse), a1 + a2 * excess
    loss = U * excess
    q = gain - loss
    require(excess > 25, q > 220)
    efficiency, rise, divisor = q / light, q / flow, 1 + U / (2 * flow)
    outlet, slope = mean + rise / 2, U / divisor
    return Version(
        locals(),
        r"""A collector's certificate gives, on the gross area, $\eta_0$ = {peak}, $a_1$ = {a1}
        W/m²K, $a_2$ = {a2} W/m²K² and $K_d$ = 0.9. On its plane there are {beam} W/m² of beam,
        for which $K_\theta$ = {K}, and {diffuse} W/m² of diffuse light. The mean fluid temperature
        is steady at {mean} °C, and the air is at {air} °C. The flow gives $\dot m c_p/A_G$ = {flow}
        W/m²K.""",
        Part(
            "Find the heat lost from each square metre.",
            near(
                loss,
                1,
                " W/m²",
                "Use both loss coefficients, with the excess over the air. See Example 10.2.",
                {"You have left out a2.": a1 * excess},
            ),
            r"""With $\Delta T$ = {excess} K, $U = a_1 + a_2\Delta T$ = {U:.3f} W/m²K. The loss is
            $U\Delta T$ = {loss:.1f} W/m².""",
        ),
        Part(
            "Find the useful heat from each square metre.",
            near(
                q,
                1.2,
                " W/m²",
                "Give the beam and the diffuse light each its own modifier. See Example 10.2.",
                {
                    "Take away the loss.": gain,
                    "You have left out the modifiers.": peak * light - loss,
                },
            ),
            r"""The gain in (10.3) is {peak} × ({K} × {beam} + 0.9 × {diffuse}) = {gain:.1f} W/m².
            Less the loss, $q$ = {q:.0f} W/m².""",
        ),
        Part(
            "Find the collector's efficiency.",
            Exercise(
                efficiency,
                "Divide the useful heat by all the light on the plane.",
                0.006,
                slips={"The diffuse light counts too.": q / beam},
            ),
            r"It is {q:.0f}/{light} = {efficiency:.3f}.",
        ),
        Part(
            "Find the outlet temperature.",
            Exercise(
                outlet,
                "Find the fluid's rise in temperature; the mean lies halfway. See Example 10.2.",
                0.4,
                " °C",
                {
                    "The outlet is only half of the rise above the mean.": mean + rise,
                    "That is the inlet.": mean - rise / 2,
                },
            ),
            r"""By (10.1) the fluid warms by {q:.0f}/{flow} = {rise:.1f} K. The outlet is half of
            that above the mean, at {outlet:.1f} °C.""",
        ),
        Part(
            "Find $F_RU_L$ at this temperature and flow.",
            near(
                slope,
                1,
                " W/m²K",
                "Gather both losses into U, and refer it to the inlet. See Example 10.2.",
                {"That is U, which goes with the mean temperature.": U},
            ),
            r"""The divisor in (10.5) is 1 + {U:.3f}/(2 × {flow}) = {divisor:.3f}, so $F_RU_L$ =
            {slope:.2f} W/m²K.""",
        ),
        follows={
            "b": "{gain} - a",
            "c": "b/{light}",
            "d": "{mean} + b/(2*{flow})",
            "e": "a/({excess} + a/(2*{flow}))",
        },
    )


@posed(
    "an inner row in winter",
    lat=steps(30, 52, 0.1),
    dec=steps(-23.4, -12, 0.1),
    time=[9.5, 10, 10.5, 11, 13, 13.5, 14, 14.5],
    slope=steps(25, 55, 1),
    W=steps(1.8, 2.6, 0.1),
    P=steps(2.4, 4.6, 0.1),
    DNI=steps(550, 880, 10),
    DHI=steps(50, 140, 5),
)
def _inner_row(
    lat: float, dec: float, time: float, slope: float, W: float, P: float, DNI: float, DHI: float
) -> Version:
    require(1.15 < P / W < 2.2)
    at, hour, plane = clock(time), 15 * (time - 12), Fixed(slope)
    up, bearing = cos_zenith(lat, dec, hour), solar_azimuth(lat, dec, hour)
    altitude, row = 90 - acosd(up), sunlit_fraction(plane, lat, dec, hour, P / W)
    require(altitude > 14, 0.45 < row < 0.92)
    tangent = sind(altitude) / (cosd(altitude) * cosd(bearing))
    profile, view = math.degrees(math.atan(tangent)), sky_view(slope, P / W)
    cosine, diagonal = cos_incidence(plane, lat, dec, hour), W + P - 2 * W * view
    beam, sky = DNI * cosine * row, DHI * view
    total = beam + sky
    return Version(
        locals(),
        r"""Long rows of flat plates at {lat}° N face south, at a slope of {slope}°. They are {W} m
        wide up the slope, at a pitch of {P} m. At {at} solar time, with the declination at {dec}°,
        the DNI is {DNI} W/m² and the DHI is {DHI} W/m². Take the sky as isotropic, and neglect the
        ground.""",
        Part(
            "Find the sun's profile angle.",
            Exercise(
                profile,
                "Find the altitude angle and the solar azimuth first. See Example 10.3.",
                0.2,
                "°",
                {"That is the altitude angle: look along the rows.": altitude},
            ),
            r"""With $\omega$ = {hour}°, (1.5) gives $\alpha_s$ = {altitude:.1f}°, and (1.7) gives
            $\gamma_s$ = {bearing:.1f}°. By (10.6), $\tan\alpha_p$ = {tangent:.3f}, so $\alpha_p$ =
            {profile:.1f}°.""",
        ),
        Part(
            "Find the sunlit fraction of an inner row.",
            Exercise(
                row,
                "Use the sine rule on the grazing ray. See Example 10.3.",
                0.007,
                slips={"That is the shaded fraction.": 1 - row},
            ),
            r"By (10.7), $\eta_\text{row}$ = {row:.3f}.",
        ),
        Part(
            "Find its view factor to the sky.",
            Exercise(
                view,
                "Find the distance from its foot to the top of the next row. See Example 10.3.",
                0.005,
                slips={"That is for a plane in the open.": (1 + cosd(slope)) / 2},
            ),
            r"""From its foot to the top of the next row is {diagonal:.3f} m. By (10.8),
            $F_\text{sky}$ = {view:.3f}.""",
        ),
        Part(
            "Find the mean irradiance on that row.",
            near(
                total,
                1.5,
                " W/m²",
                "The shade acts on the beam, and the view factor on the DHI. See Example 10.3.",
                {
                    "Only part of the row has the beam.": DNI * cosine + sky,
                    "Add the light from the sky.": beam,
                },
            ),
            r"""By (1.8), $\cos\theta$ = {cosine:.3f}. The beam gives {DNI} × {cosine:.3f} ×
            {row:.3f} = {beam:.0f} W/m², and the sky {DHI} × {view:.3f} = {sky:.0f} W/m². The sum is
            {total:.0f} W/m².""",
        ),
        follows={
            "b": "min(1, {P}/{W}*sin(a)/sin(a + {slope}))",
            "d": "{DNI}*{cosine}*b + {DHI}*c",
        },
    )


AT_THE_END = {"10.6": _certificate, "10.7": _inner_row}
