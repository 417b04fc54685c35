"""Chapter 6: any axis."""

import math

import numpy as np
from sympy import Symbol, atan, cos, sin

from solarnb import (
    SUN_HALF_ANGLE,
    Fixed,
    SingleAxis,
    best_concentration,
    cos_incidence,
    daily_tilt_factor,
    intercept_factor,
    max_concentration,
    solar_azimuth,
)
from solarnb.teaching import beta, delta, gamma, omega, phi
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

from .working import EITHER_SEASON, clock, cosd, incidence, near, sind, sun_components


def exercises() -> dict[str, Exercise]:
    free, parked = daily_tilt_factor(SingleAxis(0, 0, [180, 45]), 0, 0)
    dish = dict(irradiance=900, optical_efficiency=0.85, optical_error=0.5, shape_factor=0.25)
    return {
        "6.1": Exercise(
            1 - (sin(phi) * sin(delta) + cos(phi) * cos(delta) * cos(omega)) ** 2,
            "The axis is (0, 0, 1), so s·a is cos θz.",
        ),
        "6.2": Exercise(
            incidence(SingleAxis(15, 0), 26.5, -23.45, 0),
            "By (6.1), sin θ is the size of the sun's component along the axis. See Example 6.1.",
            0.09,
            "°",
            {"The north end is the raised one.": incidence(SingleAxis(15, 180), 26.5, -23.45, 0)},
            prone=COMPLEMENT,
        ),
        "6.3": Exercise(
            100 * parked / free,
            "Integrate 1 up to the limit, and cos(ω − 45°) from there to sunset, in radians.",
            0.2,
            "%",
            {
                "50% is right for a trough, which loses its focus at the limit. The question asks "
                "about a flat panel, which still catches some of the beam.": 50
            },
        ),
        "6.4": Exercise(
            np.diff(solar_azimuth(28.6, 23.45, [-0.001, 0.001]))[0] / 0.002 * 15,
            "The noon rate is 15° an hour, times cos δ / sin(φ − δ).",
            2,
            " degrees an hour",
        ),
        "6.5": Exercise(
            max_concentration(SUN_HALF_ANGLE + 0.5, 2),
            "Add the tracking error to the sun's half-angle. See Example 6.2.",
            0.4,
            slips={
                "That is for perfect tracking.": max_concentration(SUN_HALF_ANGLE, 2),
                "That is for a dish.": max_concentration(SUN_HALF_ANGLE + 0.5, 3),
            },
        ),
        "6.6": Exercise(
            best_concentration(receiver_loss=60_000, dimensions=3, **dish),
            "Put σe in radians into (6.6). See Example 6.3.",
            6,
        ),
    }


@posed(
    "a tracker at its rotation limit",
    seed="a tracker at its stop",
    lat=steps(15, 40, 0.1),
    dec=EITHER_SEASON,
    time=steps(7, 8.5, 0.25) + steps(15.5, 17, 0.25),
    tilt=steps(5, 25, 1),
    azimuth=steps(-30, -10, 1) + steps(10, 30, 1),
    limit=[35, 40, 45, 50],
)
def _at_its_stop(
    lat: float, dec: float, time: float, tilt: float, azimuth: float, limit: float
) -> Version:
    at, hour = clock(time), 15 * (time - 12)
    west, south, up = sun_components(lat, dec, hour)
    p, q = np.ravel(cos_incidence(Fixed([tilt, 90], [azimuth, azimuth + 90]), lat, dec, hour))
    turn = math.degrees(math.atan2(q, p))
    free, parked = np.ravel(cos_incidence(SingleAxis(tilt, azimuth, [180, limit]), lat, dec, hour))
    stop, short = math.copysign(limit, turn), abs(turn) - limit
    require(up > 0.15, short > 10)
    return Version(
        locals(),
        r"""A flat panel at {lat}° N rests at $\beta$ = {tilt}° and $\gamma$ = {azimuth}°. A tracker
        rotates it about the line that runs up its slope, with a rotation limit of {limit}° each
        way. It is {at} solar time, and the declination is {dec}°.""",
        Part(
            r"Find $\cos\theta$ with the panel at rest.",
            Exercise(
                p,
                "At rest, cos θ is p = s·n₀, as for a fixed plane. See Example 6.1.",
                0.005,
                slips={
                    "East is negative, for γ and for ω.": cos_incidence(
                        Fixed(tilt, -azimuth), lat, dec, hour
                    )
                },
            ),
            r"""With $\omega$ = {hour}°, (1.4) gives $\mathbf{s}$ = ({west:.3f}, {south:.3f},
            {up:.3f}). Its dot product with the normal at rest is $p$ = {p:.3f}.""",
        ),
        Part(
            r"""Find the best rotation angle $\rho$, as if there were no limit. Westwards is
            positive.""",
            Exercise(
                turn,
                "Find q = s·e, and then ρ = atan2(q, p). See Example 6.1.",
                0.5,
                "°",
                prone=BRANCH,
            ),
            r"""The horizontal vector at right angles to the axis is
            $\mathbf{e} = (\cos\gamma, -\sin\gamma, 0)$, so $q$ = {q:.3f}. Then
            $\rho = \text{atan2}(q, p)$ = {turn:.1f}°.""",
        ),
        Part(
            r"What would $\cos\theta$ be at that rotation angle?",
            Exercise(
                free,
                "It is √(p² + q²). See Example 6.1.",
                0.005,
                slips={"One axis cannot cancel the sun's component along that axis.": 1},
            ),
            r"It would be $\sqrt{p^2 + q^2}$ = {free:.3f}, as (6.1) also gives.",
        ),
        Part(
            r"Find $\cos\theta$ with the panel at its rotation limit.",
            Exercise(
                parked,
                "Put the limit, with its sign, into p cos ρ + q sin ρ. See Example 6.1.",
                0.005,
                slips={
                    "The panel cannot rotate that far.": free,
                    "It waits at the limit that is nearer to the best angle.": p * cosd(stop)
                    - q * sind(stop),
                },
            ),
            r"""At $\rho$ = {stop}°, $p\cos\rho + q\sin\rho$ = {parked:.3f}. A flat panel loses
            little. A trough would have a tracking error of {short:.0f}°, and would lose its focus
            and all its heat.""",
        ),
        follows={
            "b": "atan2({q}, a)",
            "c": ("sqrt(a^2 + {q}^2)", "a/cos(b)"),
            "d": ("a*cos({limit}) + {q}*sin({limit})*b/abs(b)", "c*cos(abs(b) - {limit})"),
        },
    )


@posed(
    "designing a dish",
    G=steps(780, 960, 10),
    eta=steps(0.78, 0.9, 0.01),
    error=steps(0.3, 0.5, 0.01),
    hot=steps(600, 850, 10),
    pointing=steps(0.1, 0.4, 0.05),
)
def _dish(G: float, eta: float, error: float, hot: float, pointing: float) -> Version:
    accepted = SUN_HALF_ANGLE + pointing
    limit, kelvin, spread = max_concentration(accepted), hot + 273.15, math.radians(error)
    L, scale = 5.67e-11 * kelvin**4, 0.25 / (2 * spread**2)
    C = best_concentration(G, eta, 1000 * L, error, shape_factor=0.25)
    logarithm, caught = scale / C, 100 * intercept_factor(C, error, shape_factor=0.25)
    gain, loss = G * eta * caught / 100, 1000 * L / C
    heat = gain - loss
    return Version(
        locals(),
        r"""A dish has a beam irradiance of {G} W/m² on its aperture, and $\eta_o$ = {eta} without
        the intercept factor. Its receiver is black and at {hot} °C, and loses only what it
        radiates. Take $\sigma$ = 5.67 × 10⁻⁸ W/m²K⁴, and 0.2665° for the sun's half-angle.""",
        Part(
            r"""What is the greatest concentration ratio that any dish could have, if it must catch
            the whole sun with a tracking error of {pointing}°?""",
            near(
                limit,
                1.2,
                "",
                "Add the tracking error to the sun's half-angle. See Example 6.2.",
                {
                    "That is for a trough.": limit**0.5,
                    "That is for perfect tracking.": max_concentration(SUN_HALF_ANGLE),
                },
            ),
            r"Its acceptance half-angle must be {accepted:.4f}°, so (6.3) gives {limit:.0f}.",
        ),
        Part(
            "How much does each square metre of the receiver lose, in kW?",
            near(
                L,
                2,
                " kW/m²",
                "A black surface radiates σT⁴. See Example 6.3.",
                {"The temperature must be in kelvins.": 5.67e-11 * hot**4},
            ),
            r"At {kelvin:.0f} K, $L = \sigma T^4$ = {L:.1f} kW/m².",
        ),
        Part(
            r"""The real dish has $k$ = ¼, and an optical error of {error}° from all causes. Find
            its best concentration ratio, by (6.6).""",
            near(
                C,
                1.5,
                "",
                "Put the optical error in radians, and L in W/m². See Example 6.3.",
                {"That logarithm is a natural one.": C * math.log(10)},
            ),
            r"""The optical error is {spread:.6f} radians, so $k/2\sigma_e^2$ = {scale:.0f}. The
            logarithm in (6.6) is {logarithm:.3f}, and $C$ = {C:.0f}.""",
        ),
        Part(
            "How much heat does each square metre of its aperture then deliver?",
            near(
                heat,
                1,
                " W/m²",
                "Find the intercept factor Γ from (6.5). See Example 6.3.",
                {
                    "Some of the rays miss the receiver.": G * eta - loss,
                    "Take away the receiver's loss, L/C.": gain,
                },
            ),
            r"""The intercept factor is $\Gamma = 1 - \exp(-k/2\sigma_e^2C)$ = {caught:.1f}%. The
            dish gains {gain:.0f} W/m² and loses $L/C$ = {loss:.0f} W/m², which leaves {heat:.0f}
            W/m².""",
        ),
        follows={
            "c": "{scale}/ln({G}*{eta}*{scale}/(1000*b))",
            "d": "{G}*{eta}*(1 - exp(-{scale}/c)) - 1000*b/c",
        },
    )


@posed("the best azimuth for a given slope")
def _best_azimuth() -> Version:
    zenith, west = Symbol("theta_z"), cos(delta) * sin(omega)
    south = sin(phi) * cos(delta) * cos(omega) - cos(phi) * sin(delta)
    return Version(
        {},
        r"""A panel is bolted at the slope $\beta$ to a turntable, so that only its azimuth $\gamma$
        can change. Its normal is not at right angles to its axis, so the rule for any axis does not
        apply.""",
        Part(
            r"""Differentiate $\cos\theta$ with respect to $\gamma$. Use $\phi$, $\delta$, $\omega$,
            $\beta$ and $\gamma$.""",
            Exercise(
                sin(beta) * (west * cos(gamma) - south * sin(gamma)),
                "In cos θ = s·n, only the normal depends on γ. Compare Example 1.3.",
            ),
            r"""Call the sun's westward component $s_w = \cos\delta\sin\omega$, and its southward
            component $s_s = \sin\phi\cos\delta\cos\omega - \cos\phi\sin\delta$. Then $\cos\theta$
            is $\cos\beta\cos\theta_z$ plus $\sin\beta\,(s_w\sin\gamma + s_s\cos\gamma)$. Its
            derivative is $\sin\beta\,(s_w\cos\gamma - s_s\sin\gamma)$.""",
        ),
        Part(
            r"Find $\tan\gamma$ for the best azimuth, in $\phi$, $\delta$ and $\omega$.",
            Exercise(
                west / south,
                "Set the derivative to zero, and divide by cos γ.",
                slips={
                    "That is γ itself: give its tangent.": atan(west / south),
                    "That is upside down: it is cot γ.": south / west,
                },
            ),
            r"""The derivative is zero when $\tan\gamma = s_w/s_s$, whatever the slope. By (1.7) one
            root is the solar azimuth, where the second derivative is negative. The other faces away
            from the sun.""",
        ),
        Part(
            r"Find $\cos\theta$ at that azimuth, in $\beta$ and the zenith angle $\theta_z$.",
            Exercise(
                cos(zenith - beta),
                "The horizontal part of the sun's vector has the length sin θz.",
                slips={"That is the root that faces away.": cos(zenith + beta)},
            ),
            r"""There $s_w\sin\gamma + s_s\cos\gamma$ is $\sqrt{s_w^2 + s_s^2} = \sin\theta_z$. So
            $\cos\theta = \cos(\theta_z - \beta)$. The angle of incidence is just the difference
            between the zenith angle and the slope.""",
        ),
    )


AT_THE_END = {
    "6.7": _at_its_stop,
    "6.8": _dish,
    "6.9": _best_azimuth,
    "6.10": Task(
        lambda lat, dec, hour, limit: cos_incidence(SingleAxis(0, 0, limit), lat, dec, hour),
        {
            "Within its limit, this is mode 3.": [
                (26.5, -15, 0, 45),
                (26.5, 10, -30, 60),
                (-34, 20, 15, 45),
            ],
            "The tracker is at its rotation limit. See Example 6.1.": [
                (0, 0, 75, 45),
                (26.5, -15, 60, 30),
            ],
            "In the morning it waits at the opposite limit.": [
                (26.5, -15, -60, 30),
                (40, 23.45, -100, 60),
            ],
        },
        within=0.001,
    ),
}
