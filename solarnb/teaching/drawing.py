"""The chapters' geometric drawings use these arrows, angle marks and view of the sky."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from numpy.typing import ArrayLike

from .._inputs import Array
from .figures import BLUE, GREEN, GREY, INK, ORANGE, PALE, PURPLE, RED

__all__ = [
    "BLUE", "GREEN", "GREY", "INK", "ORANGE", "PALE", "PURPLE", "RED",
    "Sky", "angle_mark", "arrow", "blank", "label", "line", "unit",
]  # fmt: skip


def blank(ax: Axes, x: tuple[float, float], y: tuple[float, float]) -> None:
    """Turn axes into a sheet of paper with equal scales."""
    ax.set(xlim=x, ylim=y, aspect="equal")
    ax.set_axis_off()


def unit(degrees: ArrayLike) -> Array:
    """The unit vector on the page at an angle anticlockwise from the x axis."""
    return np.stack([np.cos(np.radians(degrees)), np.sin(np.radians(degrees))], axis=-1)


def line(ax: Axes, points: Any, color: str = INK, **style: Any) -> None:
    """Join points."""
    look: dict[str, Any] = {"color": color, "ls": "-", "lw": 1.2}
    ax.plot(*np.transpose(points), **look | style)


def label(ax: Axes, point: Any, text: str, color: str = INK, **style: Any) -> None:
    """Write text centred on a point."""
    style = {"color": color, "ha": "center", "va": "center"} | style
    ax.text(point[0], point[1], text, **style)


def arrow(ax: Axes, start: Any, end: Any, color: str = INK, text: str = "", **style: Any) -> None:
    """An arrow, with any text just beyond its tip."""
    look = {"arrowstyle": "-|>", "color": color, "lw": 1.6, "shrinkA": 0, "shrinkB": 0} | style
    ax.annotate("", tuple(end), tuple(start), arrowprops=look, annotation_clip=False)
    if text:
        way = np.subtract(end, start) / np.linalg.norm(np.subtract(end, start))
        across, up = (int(np.sign(part)) * (abs(part) > 0.4) for part in way)
        ha, va = ("center", "left", "right")[across], ("center", "bottom", "top")[up]
        ax.annotate(text, end, 3 * way, textcoords="offset points", color=color, ha=ha, va=va)


def _label_beyond(ax: Axes, point: Array, way: Array, text: str, color: str) -> None:
    place: dict[str, Any] = {"ha": "center", "va": "center", "textcoords": "offset points"}
    ax.annotate(text, tuple(point), tuple(10 * way), color=color, **place)


def _curved_arrow(ax: Axes, points: Array, color: str) -> None:
    line(ax, points, color)
    arrow(ax, points[-3], points[-1], color, lw=1, mutation_scale=9)


def angle_mark(
    ax: Axes, centre: Any, start: float, end: float, radius: float, text: str, color: str = INK
) -> None:
    """An arc between two directions on the page, whose arrowhead shows the positive sense."""
    _curved_arrow(ax, centre + radius * unit(np.linspace(start, end, 40)), color)
    way = unit((start + end) / 2)
    _label_beyond(ax, centre + radius * way, way, text, color)


class Sky:
    """Draws the horizon on some axes, as seen from a direction given in degrees.

    Calling it takes a (west, south, up) vector, of numbers or SymPy expressions, to the page.
    """

    def __init__(self, ax: Axes, azimuth: float = -65, elevation: float = 22) -> None:
        self.ax = ax
        (cos_a, sin_a), (cos_e, sin_e) = unit(azimuth).tolist(), unit(elevation).tolist()
        self._rows = (-cos_a, sin_a, 0.0), (-sin_e * sin_a, -sin_e * cos_a, cos_e)
        blank(ax, (-1.25, 1.25), (-sin_e - 0.17, 1.12))
        ring = [self((*point, 0)) for point in unit(np.linspace(0, 360, 121))]
        ax.fill(*np.transpose(ring), facecolor="#F3F1EA", edgecolor=GREY, ls="-", lw=0.8)
        for name, (west, south) in zip("WSEN", unit([0, 90, 180, 270]), strict=True):
            tip = np.array(self((west, south, 0)))
            line(ax, [(0, 0), tip], PALE, lw=0.8, zorder=1)
            outward = np.array([tip[0], tip[1] / sin_e**2])
            _label_beyond(ax, tip, outward / np.linalg.norm(outward), name, GREY)

    def dome(self) -> "Sky":
        """Add the outline of the sky."""
        self.ax.fill(*unit(np.linspace(0, 180, 91)).T, color="#E8F1F8", lw=0, zorder=0)
        return self

    def __call__(self, vector: Sequence[Any]) -> tuple[Any, Any]:
        x, y = (sum(a * b for a, b in zip(row, vector, strict=True)) for row in self._rows)
        return x, y

    def arrow(self, vector: Any, text: str, color: str = INK, **style: Any) -> None:
        """An arrow from the observer."""
        arrow(self.ax, (0, 0), self(vector), color, text, **style)

    def angle_mark(self, start: Any, end: Any, radius: float, text: str, color: str = INK) -> None:
        """An arc from one vector to another."""
        between = np.linspace(start / np.linalg.norm(start), end / np.linalg.norm(end), 41)
        points = np.array([self(radius * v / np.linalg.norm(v)) for v in between])
        _curved_arrow(self.ax, points, color)
        label(self.ax, points[20] * (1 + 0.08 / np.linalg.norm(points[20])), text, color)
