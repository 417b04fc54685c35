"""The front page's trough, which takes the place of the line ``<!-- live tracker -->``."""

from itertools import pairwise

import matplotlib as mpl
import numpy as np
import sympy as sp
from docutils import nodes
from sphinx.application import Sphinx
from sympy import cos, pi, sin

from ..teaching import drawing as dr
from ..teaching.explorer import Explorer
from ..teaching.sliders import Slider
from ..teaching.symbols import delta, omega, phi
from ._tree import html

_MARK = "<!-- live tracker -->"
_NAMES = "Set daily", "E–W axis", "N–S axis", "Polar axis", "Two axes"
_MODE = sp.Symbol("mode")
# Vectors are (west, south, up), and lengths are in radii of the sky.
_WEST, _SOUTH, _UP = (sp.eye(3).col(i) for i in range(3))
_EQUATOR, _POLE = sp.Matrix([0, sin(phi), cos(phi)]), sp.Matrix([0, -cos(phi), sin(phi)])
_SUN = cos(delta) * (cos(omega) * _EQUATOR + sin(omega) * _WEST) + sin(delta) * _POLE
_HALF_LENGTH, _HALF_WIDTH, _FOCUS = 0.37, 0.22, 0.13


def _by_mode(*vectors: sp.Matrix) -> sp.Matrix:
    cases = [_MODE < 1.5, _MODE < 2.5, _MODE < 3.5, _MODE < 4.5, True]
    return sp.Matrix(
        [sp.Piecewise(*zip(parts, cases, strict=True)) for parts in zip(*vectors, strict=True)]
    )


def _frame() -> tuple[sp.Matrix, sp.Matrix, sp.Matrix]:
    """The trough's axis, the direction across its aperture, and its normal."""
    bearing = sp.atan2(_SUN[0], _SUN[1], evaluate=False)
    level = sp.Matrix([cos(bearing, evaluate=False), -sin(bearing, evaluate=False), 0])
    axis = _by_mode(_WEST, _WEST, _SOUTH, _POLE, level)
    rest = _by_mode(_UP, _UP, _UP, _EQUATOR, _UP)
    aim, side = _by_mode(_SUN.subs(omega, 0), *[_SUN] * 4), axis.cross(rest)
    # With the sun exactly along the axis any turn would do, so the trough stays at rest.
    up, over = aim.dot(rest) + 1e-12, aim.dot(side)
    size = sp.sqrt(up**2 + over**2)
    return axis, (up * side - over * rest) / size, (up * rest + over * side) / size


def _draw_sky(explorer: Explorer) -> dr.Sky:
    sky = dr.Sky(explorer.ax, azimuth=-138, elevation=21)
    explorer.ax.set(xlim=(-1.2, 1.2), ylim=(-0.48, 1.12))
    shades = mpl.colors.LinearSegmentedColormap.from_list("sky", ["#BCDAF0", "#F4F9FD"], 16)
    for i in range(shades.N):
        arc = dr.unit(np.linspace(0, 180, 49)) * (1, 1 - 0.04 * i)
        explorer.ax.fill(*arc.T, color=shades(i), lw=0, zorder=0)
    for solstice in -23.45, 23.45:
        path = _SUN.subs(delta, np.radians(solstice))
        explorer.curve(sky(path), (omega, -pi, pi), [path[2]], color=dr.GREY, lw=0.8, ls=":")
    explorer.curve(sky(_SUN), (omega, -pi, pi), [_SUN[2]], color=dr.ORANGE, ls="-")
    return sky


def tracker() -> Explorer:
    """A parabolic trough that follows the sun in any of the five modes."""
    explorer = Explorer(
        "A parabolic trough turning under the dome of the sky, to follow the sun along its path.",
        Slider(_MODE, 3, (1, 5, 1), "Tracking mode", unit="", buttons=_NAMES),
        Slider(omega, -15, (-150, 150, 1)),
        Slider(delta, 0),
        Slider(phi, 22, (-60, 60, 1)),
        height=3.6,
    )
    sky, daylight = _draw_sky(explorer), [_SUN[2]]
    axis, across, normal = _frame()
    centre = (0.24 + 0.2 * axis[2] ** 2) * _UP

    def place(u: float, end: float, lift: float | None = None) -> sp.Matrix:
        """A point of the mirror, or one lifted from the bottom of it."""
        lift = u**2 / (4 * _FOCUS) if lift is None else lift
        return centre + end * _HALF_LENGTH * axis + u * across + lift * normal

    def strip(left: float, right: float) -> list[sp.Matrix]:
        return [place(left, -1), place(left, 1), place(right, 1), place(right, -1)]

    aperture = strip(-_HALF_WIDTH, _HALF_WIDTH)
    shadow = [sky(corner - corner[2] / (_SUN[2] + 1e-12) * _SUN) for corner in aperture]
    ground = explorer.ax.patches[0]
    explorer.polygon(shadow, daylight, color="#DAD6C8", lw=0, zorder=1.5, clip_path=ground)
    for end in -1, 1:
        top = place(0, sp.Piecewise((0.85 * end, _MODE < 4.5), (0, True)))
        explorer.line([sky(top), sky([top[0], top[1], 0])], color="#666666", lw=3)

    # The mirror's face lies behind the tube, and its back hides them both.
    towards_us = sp.Matrix(np.cross(*sky(list(np.eye(3)))))
    edges = np.linspace(-_HALF_WIDTH, _HALF_WIDTH, 7).round(4).tolist()
    for (left, right), shade in zip(pairwise(edges), np.linspace(0, 1, 6), strict=True):
        seen = (normal - (left + right) / (4 * _FOCUS) * across).dot(towards_us)
        corners, blues = [sky(c) for c in strip(left, right)], mpl.colormaps["Blues"]
        explorer.polygon(corners, color=blues(0.22 + 0.36 * shade), lw=0.6, zorder=3)
        explorer.polygon(corners, [-seen], color=blues(0.9 - 0.2 * shade), lw=0.6, zorder=4)
    ends = [place(0, -1), place(0, -1, _FOCUS), place(0, 1, _FOCUS), place(0, 1)]
    explorer.line([sky(end) for end in ends], color=dr.INK, lw=1, zorder=3.5)
    explorer.line([sky(end) for end in ends[1:3]], color=dr.RED, lw=3, zorder=3.5)

    beam = [sky(ends[1]), sky(_SUN), sky(ends[2])]
    explorer.polygon(beam, daylight, color="#FFD34D", alpha=0.3, lw=0, zorder=3.2)
    explorer.dot(sky(_SUN), daylight, color="#FFD34D", linewidth=32, alpha=0.4)
    explorer.dot(sky(_SUN), daylight, color=dr.ORANGE, linewidth=18)
    caught = sp.Piecewise((100 * sp.Max(normal.dot(_SUN), 0), _SUN[2] > 0), (0, True))
    explorer.readout("Beam caught, cos θ", caught, "%", digits=0)
    return explorer


def _place(app: Sphinx, doctree: nodes.document) -> None:
    for mark in list(doctree.findall(nodes.raw)):
        if mark.astext().strip() == _MARK:
            mark.replace_self(html(f'<div class="live-tracker">{tracker()._html()}</div>'))


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _place)
    app.add_css_file("explorer.css")
