"""Chapter 10's problems, solved from their printed numbers alone."""

import math

from by_hand import cos, sin, solves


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
