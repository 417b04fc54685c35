"""Each numerical problem, solved from the chapters' formulas without the package.

A solution is given only the numbers that its statement prints. It passes each step that a student
would write down through `r`, which either leaves it alone or rounds it to three figures. It yields
each part's answer, and works on from what comes back, so that a test can spoil it.
"""

import math
from math import exp, hypot, log, pi, radians, sqrt

SOLUTIONS = {}


def solves(label):
    """`SOLUTIONS[label](r, **printed)` lists the answers. `spoil(i, answer)` may change each."""

    def keep(solution):
        def answers(*numbers, spoil=lambda i, answer: answer, **named):
            working, found = solution(*numbers, **named), []
            try:
                while True:
                    found.append(spoil(len(found), working.send(found[-1] if found else None)))
            except StopIteration:
                return found

        SOLUTIONS[label] = answers

    return keep


def sin(x):
    return math.sin(radians(x))


def cos(x):
    return math.cos(radians(x))


def tan(x):
    return math.tan(radians(x))


def acos(x):
    return math.degrees(math.acos(x))


def atan2(y, x):
    return math.degrees(math.atan2(y, x))


def cooper(day):
    return 23.45 * sin(360 * (284 + day) / 365)


def sunset(lat, dec):
    return acos(-tan(lat) * tan(dec))


def sun(lat, dec, w):
    south = sin(lat) * cos(dec) * cos(w) - cos(lat) * sin(dec)
    return cos(dec) * sin(w), south, sin(lat) * sin(dec) + cos(lat) * cos(dec) * cos(w)


def abc(lat, dec, slope, azimuth):
    return (
        sin(dec) * (sin(lat) * cos(slope) - cos(lat) * sin(slope) * cos(azimuth)),
        cos(dec) * (cos(lat) * cos(slope) + sin(lat) * sin(slope) * cos(azimuth)),
        cos(dec) * sin(slope) * sin(azimuth),
    )


def airless_day(r, lat, day):
    dec = r(cooper(day))
    ws, normal = r(sunset(lat, dec)), r(1367 * (1 + 0.033 * cos(360 * day / 365)))
    bracket = r(cos(lat) * cos(dec) * sin(ws)) + r(radians(ws) * sin(lat) * sin(dec))
    return dec, ws, r(0.0864 / pi * normal * bracket)


def fit(r, ws):
    return r(0.409 + 0.5016 * sin(ws - 60)), r(0.6609 - 0.4767 * sin(ws - 60))


def p_and_q(r, A, B, w):
    A, B, turn = r(A), r(B), r(radians(w))
    return r(A * turn + B * sin(w)), r(A * sin(w) + B * (turn + sin(w) * cos(w)) / 2)


def parts(r, beam, diffuse, factor, slope):
    sky = r((1 + cos(slope)) / 2)
    return r(beam * factor), r(diffuse * sky), r(0.2 * (beam + diffuse) * (1 - sky))


def modifier(theta, b0):
    return 1 + b0 * (1 / cos(theta) - 1) if theta <= 60 else 2 * (1 + b0) * cos(theta)


def diffuse_modifiers(r, slope, b0):
    angles = 59.7 - 0.1388 * slope + 0.001497 * slope**2, 90 - 0.5788 * slope + 0.002693 * slope**2
    return [r(modifier(r(angle), b0)) for angle in angles]


def trackers(r, lat, dec, w):
    """cos θ in modes 1 to 4."""
    across, _, up = map(r, sun(lat, dec, w))
    first = sin(dec) ** 2 + cos(dec) ** 2 * cos(w)
    return r(first), r(sqrt(1 - across**2)), r(hypot(up, across)), r(cos(dec))


@solves("1.7")
def _(r, lat, lon, slope, turn, way, at, day, E):
    dec = yield r(cooper(day))
    w = yield r(15 * (r(at + (4 * (lon - 82.5) + E) / 60) - 12))
    west, south, up = map(r, sun(lat, dec, w))
    yield acos(up)
    yield atan2(west, south)
    A, B, C = map(r, abc(lat, dec, slope, turn if way == "west" else -turn))
    yield acos(r(A + B * cos(w) + C * sin(w)))


@solves("1.8")
def _(r, south, slope, turn, way, dec):
    azimuth = yield 180 - turn if way == "west" else turn - 180
    ws = 15 / 2 * (yield 2 * r(sunset(-south, dec)) / 15)
    A, B, C = map(r, abc(-south, dec, slope, azimuth))
    yield acos(A + B)
    peak = yield r(atan2(C, B))
    half = r(acos(-A / r(hypot(B, C))))
    yield (min(peak + half, ws) - max(peak - half, -ws)) / 15


@solves("2.7")
def _(r, day, lat, H, slope, start, end):
    (dec, ws, H_0), w = airless_day(r, lat, day), 15 * ((start + end) / 2 - 12)
    K, (a, b) = r(H / (yield H_0)), fit(r, ws)
    D_f = yield r(1 + 0.2832 * K - 2.5557 * K**2 + 0.8448 * K**3) if K < 0.722 else 0.175
    r_d = r(pi / 24 * r(cos(w) - cos(ws)) / r(sin(ws) - radians(ws) * cos(ws)))
    I_d = r(r_d * D_f * H)
    I_b = yield r(r((a + b * cos(w)) * r_d) * H) - I_d
    R_b = yield r(r(sun(lat - slope, dec, w)[2]) / r(sun(lat, dec, w)[2]))
    yield sum(parts(r, I_b, I_d, R_b, slope))


@solves("2.8")
def _(r, lat, slope, dec, H, D_f):
    ws = r(sunset(lat, dec))
    own = yield min(ws, r(sunset(lat - slope, dec)))
    P, Q = p_and_q(r, *abc(lat, dec, slope, 0)[:2], own)
    (P_z, Q_z), (a, b) = p_and_q(r, *abc(lat, dec, 0, 0)[:2], ws), fit(r, ws)
    yield P / P_z
    R_bt = yield r(r((a - D_f) * P + b * Q) / r((a - D_f) * P_z + b * Q_z))
    yield sum(parts(r, r(H * (1 - D_f)), r(H * D_f), R_bt, slope))


@solves("3.7")
def _(r, lat, b0, dec, D_f):
    ws, B = r(sunset(lat, dec)), r(cos(dec))
    a, b = fit(r, ws)

    def F(k, w):
        square = r((radians(w) + sin(w) * cos(w)) / 2)
        powers = r(radians(w)), r(sin(w)), square, r(sin(w) - sin(w) ** 3 / 3)
        return r(B**k * ((a - D_f) * powers[k] + b * powers[k + 1]))

    w_2 = yield r(acos(0.5 / B))
    half = (yield 2 * F(1, ws)) / 2
    I_2 = yield r((b0 * F(0, w_2) + (1 - b0) * F(1, w_2)) / half)
    yield I_2 + r(2 * (1 + b0) * (F(2, ws) - F(2, w_2)) / half)


@solves("3.8")
def _(r, slope, normal, b0, I_b, I_d, zenith, theta):
    beam, sky, ground = parts(r, I_b, I_d, r(r(cos(theta)) / r(cos(zenith))), slope)
    yield beam + sky + ground
    K = yield r(modifier(theta, b0))
    K_d, K_g = diffuse_modifiers(r, slope, b0)
    K_g = yield K_g
    yield normal * r(beam * K + sky * K_d + ground * K_g)


@solves("4.7")
def _(r, lat, day, H, area, slope, R_bt, K, normal, F_R, U_L, inlet, air):
    K_T = yield r(H / airless_day(r, lat, day)[2])
    D_f = yield r(1.311 - 3.022 * K_T + 3.427 * K_T**2 - 1.821 * K_T**3)
    beam, sky, ground = parts(r, r(H * (1 - D_f)), r(H * D_f), R_bt, slope)
    yield beam + sky + ground
    K_d, K_g = diffuse_modifiers(r, slope, -0.1)
    S = yield r(normal * r(beam * K + sky * K_d + ground * K_g))
    yield area * F_R * (S - r(U_L * (inlet - air) * 0.0288))


@solves("4.8")
def _(r, count, plate, U_L, eta, inlet, flow, G, air):
    W, hottest = r(4186 * flow), r(air + G * eta / U_L)
    F_R = yield r(W / (2 * count * U_L) * (1 - r(exp(-r(plate * U_L * 2 * count / W)))))
    Q_u = yield r(2 * count * F_R * r(G * eta - U_L * (inlet - air))) / 1000
    yield inlet + 1000 * Q_u / W
    last = r(hottest - (hottest - inlet) * r(exp(-plate * U_L * 2 * (count - 1) / W)))
    yield U_L * (last - air) / eta


@solves("4.9")
def _(r, lat, area, C, eta, hot, U_L, at, dec, G):
    w, loss = r(15 * (at - 12)), r(U_L * (hot - 30) / C)
    slope = yield lat - r(atan2(r(tan(dec)), r(cos(w))))
    cosine = yield r(sun(lat - slope, dec, w)[2])
    yield area * (r(G * cosine * eta) - loss) / 1000
    yield loss / (eta * cosine)


@solves("5.8")
def _(r, lat, at, dec, level):
    w = r(15 * (at - 12))
    across, _, up = map(r, sun(lat, dec, w))
    G = yield r(level / up)
    for cosine in trackers(r, lat, dec, w):
        yield G * cosine
    yield atan2(abs(across), up)


@solves("5.9")
def _(r, south, load, percent, dec, H, D_f):
    ws = yield r(sunset(-south, dec))
    (P, Q), (a, b) = p_and_q(r, cos(dec), 0, ws), fit(r, ws)
    P_z, Q_z = p_and_q(r, *abc(-south, dec, 0, 0)[:2], ws)
    yield P / P_z
    R_bt = yield r(r((a - D_f) * P + b * Q) / r((a - D_f) * P_z + b * Q_z))
    yield load / r(r(H * (1 - D_f)) * R_bt * percent / 100)


@solves("6.7")
def _(r, lat, tilt, azimuth, limit, at, dec):
    west, south, up = map(r, sun(lat, dec, r(15 * (at - 12))))
    toward = r(west * sin(azimuth) + south * cos(azimuth))
    p = yield r(toward * sin(tilt) + up * cos(tilt))
    q, along = r(west * cos(azimuth) - south * sin(azimuth)), r(up * sin(tilt) - toward * cos(tilt))
    stop = math.copysign(limit, (yield atan2(q, p)))
    yield sqrt(1 - along**2)
    yield p * cos(stop) + q * sin(stop)


@solves("6.8")
def _(r, G, eta, hot, pointing, error):
    yield 1 / r(sin(r(0.2665 + pointing))) ** 2
    L = 1000 * (yield r(5.67e-8 * r(hot + 273.15) ** 4) / 1000)
    scale = r(0.25 / (2 * r(radians(error)) ** 2))
    C = yield r(scale / r(log(G * eta * scale / L)))
    yield r(G * eta * r(1 - exp(-scale / C))) - r(L / C)


@solves("7.6")
def _(r, lat, area, rho, caught, tau, alpha, at, dec, P):
    _, first, *others = trackers(r, lat, dec, r(15 * (at - 12)))
    whole = (yield r(area * P * r(rho * caught * tau * alpha) / 1000) * first) / first
    for cosine in others:
        yield whole * cosine
    noon = [r(cos(lat - tenths / 10)) for tenths in range(-235, 236)]
    yield max(noon) - min(noon)


@solves("7.7")
def _(r, level, polar, share, polar_extra, dish_extra):
    x = yield 100 * (r(polar / level) - 1)
    yield x / (share / 100)
    cost, dearest = (
        r(100 - share + share * (1 + more / 100)) for more in (polar_extra, dish_extra)
    )
    ratio = yield r(cost / (100 + x))
    yield dearest / (r(100 / level) * min(1, ratio))


@solves("8.7")
def _(r, lat, lon, stamp, dec, E, GHI, DHI):
    w = yield r(15 * (r(stamp - 0.5 + (4 * (90 - lon) + E) / 60) - 12))
    DNI = yield r((GHI - DHI) / r(sun(lat, dec, w)[2]))
    yield DNI * trackers(r, lat, dec, w)[2]
    yield GHI - DHI - r(DNI * r(sun(lat, dec, w + 7.5)[2]))


@solves("8.8")
def _(r, litres, rise, best, clear, middling, fair, poor, dull, cost):
    load = yield r(litres * 4186 * rise / 3.6e6)
    days = (best, clear), (middling, fair), (poor, dull)

    def used(area):
        return r(sum(min(area * heat, load) * count for heat, count in days))

    area = yield max((r(load / heat) for heat, _ in days), key=lambda one: used(one) - cost * one)
    yield 100 * used(area) / r(365 * load)
    yield (used(area) - r(cost * area)) / 1000


@solves("9.7")
def _(r, W, f, D):
    rim = yield r(2 * atan2(W / 2, 2 * f))
    yield W / (pi * D / 1000)
    far = r(W / (2 * sin(rim)))
    yield W / (pi * r(2 * far * sin(0.2665)))
    forgiven = yield r(90 - acos(r(D / 2000 / far)))
    yield 2 * r(forgiven - 0.2665) / 15 * 60


@solves("9.8")
def _(r, lat, spacing, length, caught, hot, at, dec, DNI):
    across, _, up = map(r, sun(lat, dec, r(15 * (at - 12))))
    theta = yield r(acos(r(hypot(up, across))))
    cosine = r(cos(theta))
    row = yield r(spacing * cos(r(atan2(across, up))))
    K = yield r(1 + (0.0506 * r(radians(theta)) - 0.1763 * r(radians(theta)) ** 2) / cosine)
    end = yield r(1 - r(0.625 + 2.5**2 / (48 * 0.625)) * tan(theta) / length)
    yield r(0.75 * DNI * cosine * row * K * end * caught) - r(8 * (hot - 15) / 24)


@solves("10.6")
def _(r, peak, a1, a2, K, beam, diffuse, mean, air, flow):
    loss = yield r(r(a1 * (mean - air)) + r(a2 * (mean - air) ** 2))
    q = yield r(r(peak * r(K * beam + 0.9 * diffuse)) - loss)
    yield r(q / (beam + diffuse))
    yield r(mean + r(q / flow) / 2)
    U = r(loss / (mean - air))
    yield r(1 / (1 / U + 1 / (2 * flow)))


@solves("10.7")
def _(r, lat, dec, at, slope, W, P, DNI, DHI):
    w = 15 * (at - 12)
    up = r(sin(lat) * sin(dec) + cos(lat) * cos(dec) * cos(w))
    south = r(sin(lat) * cos(dec) * cos(w) - cos(lat) * sin(dec))
    profile = yield r(math.degrees(math.atan2(up, south)))
    # The row's shadow on the ground is W (cos β + sin β cot αp) long, and P of it is its own.
    row = yield r(min(1, P / r(W * (cos(slope) + sin(slope) * cos(profile) / sin(profile)))))
    view = yield r((W + P - r(math.hypot(P - W * cos(slope), W * sin(slope)))) / (2 * W))
    yield r(r(DNI * r(up * cos(slope) + south * sin(slope)) * row) + r(DHI * view))
