"""A figure with sliders that works in Jupyter, on the rendered page and, as a still, on paper."""

import html
import io
import json
import re
import zlib
from collections.abc import Callable, Sequence
from importlib.resources import files
from typing import Any, NamedTuple

import ipywidgets
import matplotlib as mpl
import numpy as np
import sympy as sp
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon
from numpy.typing import ArrayLike

from ._sources import Formula, Table
from .figures import add_legend, figure, png, still
from .sliders import Slider
from .symbols import delta, omega, phi

_WIDGET = "application/vnd.jupyter.widget-view+json"
# How long Play takes over a day, and how many pictures the kernel draws in that time.
_SECONDS, _FRAMES = 8, 60


class _Trace(NamedTuple):
    source: Formula | Table
    artist: Line2D | Polygon


class _Readout(NamedTuple):
    source: Formula | Table
    label: str
    unit: str
    digits: int


class Explorer:
    """Draws SymPy expressions under sliders. End a cell on it to display it.

    Draw whatever stays still on ``ax``, and set that axes' limits. ``description`` is for
    readers who cannot see the figure. In each method ``where`` lists expressions that must be
    positive for a point to be drawn, and ``style`` goes to matplotlib. A slider for the hour
    angle brings a Play button, which runs from sunrise to sunset if there are sliders for the
    latitude and declination too, and otherwise from end to end.
    """

    def __init__(self, description: str, *sliders: Slider, height: float = 3.3) -> None:
        self.description, self.sliders = description, sliders
        self._figure, self.ax = figure(height=height)
        self._traces: list[_Trace] = []
        self._readouts: list[_Readout] = []
        self._hour = next((slider for slider in sliders if slider.symbol == omega), None)

    def curve(
        self,
        point: Sequence[Any],
        over: tuple[sp.Symbol, float, float],
        where: Sequence[Any] = (),
        **style: Any,
    ) -> None:
        """The path of a point (x, y) as a symbol runs ``over`` (symbol, low, high)."""
        self._line(Formula(self.sliders, point, where, over, points=361), style)

    def line(
        self, points: Sequence[Sequence[Any]], where: Sequence[Any] = (), **style: Any
    ) -> None:
        """Straight lines through some points."""
        self._line(self._corners(points, where), {"linestyle": "-"} | style)

    def dot(self, point: Sequence[Any], where: Sequence[Any] = (), **style: Any) -> None:
        """One point."""
        # It is a very short, thick line, so that the page has only paths to redraw.
        left, right = self.ax.get_xlim()
        beside = point[0] + (right - left) * 1e-4, point[1]
        look = {"linewidth": 11, "solid_capstyle": "round", "snap": False, "zorder": 5}
        look |= style
        name = look.pop("label", None)
        self.line([point, beside], where, **look)
        color = self.ax.lines[-1].get_color()
        self.ax.plot([], [], "o", linestyle="", ms=look["linewidth"], color=color, label=name)

    def polygon(
        self, points: Sequence[Sequence[Any]], where: Sequence[Any] = (), **style: Any
    ) -> None:
        """A filled shape."""
        style.setdefault("zorder", 2)
        patch = Polygon([(0, 0)] * 3, **style)
        self.ax.add_patch(patch)
        self._traces.append(_Trace(self._corners([*points, points[0]], where), patch))

    def tabulated(self, x: ArrayLike, function: Callable[..., ArrayLike], **style: Any) -> None:
        """A curve with no expression: ``function`` takes the sliders' values and gives its y."""
        self._line(Table(self.sliders, function, np.asarray(x, dtype=float)), style)

    def readout(self, label: str, value: Any, unit: str = "", digits: int = 1) -> None:
        """A number under the figure: an expression, or a function of the sliders' values."""
        tabulate = callable(value) and not isinstance(value, sp.Basic)
        source = Table(self.sliders, value) if tabulate else Formula(self.sliders, [value])
        self._readouts.append(_Readout(source, label, unit, digits))

    def values(self, *settings: float) -> list[list[float | None]]:
        """Every trace's x, y, x, y…, then every read-out, at these slider settings."""
        return [source.at(settings).tolist() for source in self._sources()]

    def widget(self) -> ipywidgets.VBox:
        """The ipywidgets form: the sliders, then the picture, then the read-outs."""
        self._lay_out()
        controls: list[ipywidgets.Widget] = []
        for slider in self.sliders:
            beside = [self._play(slider, controls)] if slider is self._hour else []
            controls.append(slider.widget(*beside))
        picture = ipywidgets.Image(format="png", layout={"width": "560px", "max_width": "100%"})
        numbers = ipywidgets.HTML()

        def redraw(_: object = None) -> None:
            settings = [control.value for control in controls]
            self._move(settings)
            picture.value = png(self._figure, quick=True)
            numbers.value = html.escape(self._text(settings))

        for control in controls:
            control.observe(redraw, "value")
        redraw()
        return ipywidgets.VBox([*controls, picture, numbers])

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        # Written out, because the widgets of ipywidgets 7 have no such method to ask.
        view = {"version_major": 2, "version_minor": 0, "model_id": self.widget().model_id}
        state = [f"{slider.label}: {slider.value:g}{slider.unit}" for slider in self.sliders]
        if self._readouts:
            state.append(self._text([slider.value for slider in self.sliders]))
        # The PDF prints the second line under the still.
        data, metadata = still(self._figure, f"{self.description}\n{';  '.join(state)}")
        return data | {_WIDGET: view, "text/html": self._html()}, metadata

    def _daylight(self, hour: Slider) -> Formula:
        """The hour angle's stops, hidden where the sun is known to be down."""
        known = {phi, delta} <= {slider.symbol for slider in self.sliders}
        height = sp.sin(phi) * sp.sin(delta) + sp.cos(phi) * sp.cos(delta) * sp.cos(omega)
        over = omega, hour.low * hour.scale, hour.high * hour.scale
        return Formula(self.sliders, [omega / hour.scale], [height] * known, over, len(hour.stops))

    def _play(self, hour: Slider, controls: Sequence[ipywidgets.Widget]) -> ipywidgets.Play:
        # It waits on its last frame, so that the first press starts the day.
        play = ipywidgets.Play(value=_FRAMES, max=_FRAMES, interval=1000 * _SECONDS // _FRAMES)
        daylight = self._daylight(hour)

        def advance(_: object) -> None:
            lit = daylight.at([control.value for control in controls]).compressed()
            day = lit if len(lit) > 1 else hour.stops
            now = day[round(play.value / _FRAMES * (len(day) - 1))]
            controls[self.sliders.index(hour)].value = hour.stops[hour.index(now)]

        play.observe(advance, "value")
        return play

    def _sources(self) -> list[Formula | Table]:
        return [trace.source for trace in self._traces] + [r.source for r in self._readouts]

    def _corners(self, points: Sequence[Sequence[Any]], where: Sequence[Any]) -> Formula:
        return Formula(self.sliders, [part for point in points for part in point], where)

    def _line(self, source: Formula | Table, style: dict[str, Any]) -> None:
        self._traces.append(_Trace(source, self.ax.plot([], [], **style)[0]))

    def _lay_out(self) -> None:
        if self.ax.get_autoscalex_on() or self.ax.get_autoscaley_on():
            raise ValueError("An explorer needs fixed limits: call ax.set(xlim=…, ylim=…).")
        if self.ax.get_xscale() != "linear" or self.ax.get_yscale() != "linear":
            raise ValueError("An explorer's axes must be linear: plot the logarithm instead.")
        add_legend(self._figure)
        self._figure.draw_without_rendering()
        self._figure.set_layout_engine("none")

    def _move(self, settings: Sequence[float]) -> None:
        for source, artist in self._traces:
            points = source.at(settings).filled(np.nan).reshape(-1, 2)
            if isinstance(artist, Polygon):
                artist.set_xy(points)
            else:
                artist.set_data(*points.T)

    def _text(self, settings: Sequence[float]) -> str:
        return ";  ".join(
            f"{label}: {source.at(settings)[0]:z.{digits}f}{unit}"
            for source, label, unit, digits in self._readouts
        )

    def _svg(self) -> str:
        for i, trace in enumerate(self._traces):
            trace.artist.set_gid(f"trace-{i}")
        file = io.StringIO()
        with mpl.rc_context({"svg.hashsalt": "solarnb"}):
            self._figure.savefig(file, format="svg")
        svg = file.getvalue().partition("<svg")[2]
        # Its style sheet would apply to the whole page, and its ids would clash with others.
        svg = re.sub(r"(?s)<(metadata|style).*?</\1>|<!--.*?-->", "", svg)
        svg = svg.replace('id="trace-', 'data-trace="')
        svg = re.sub(r'( id="|href="#|url\(#)', rf"\1x{zlib.crc32(self.description.encode())}", svg)
        return " ".join(
            f'<svg role="img" aria-label="{html.escape(self.description)}"{svg}'.split()
        )

    def _html(self) -> str:
        self._lay_out()
        self._move([slider.value for slider in self.sliders])
        svg = self._svg()
        # SVG points are display points at 72 dpi, with y running downwards.
        (x0, y0), (x1, y1) = self.ax.transData.transform([(0, 0), (1, 1)]) * 72 / self._figure.dpi
        setup = {
            "page": [x0, x1 - x0, self._figure.get_figheight() * 72 - y0, y0 - y1],
            "sliders": [{"scale": s.scale, "unit": s.unit, "notes": s.notes} for s in self.sliders],
            "readouts": [readout[1:] for readout in self._readouts],
        }
        sources = ",\n".join(source.javascript() for source in self._sources())
        script = files(__package__).joinpath("explorer.js").read_text("utf-8")
        # Each explorer carries the script, so that it works wherever it is pasted.
        script = re.sub(r"(?m)^\s*(//.*\n\s*)*", "", script)
        settings = json.dumps(setup, separators=(",", ":")).replace("<", r"\u003c")
        script += f"const explorer = explore(document.currentScript.parentElement, {settings}, [\n"
        script += f"{sources}\n]);\n"
        play = ""
        if hour := self._hour:
            play = '<button type="button" class="play">Play</button>'
            day = self._daylight(hour).javascript()
            script += f"player(explorer, {self.sliders.index(hour)}, {day}, {_SECONDS});\n"
        return (
            f'<div class="explorer">{svg}<div class="under">{play}'
            '<p class="readouts" role="status"></p></div>'
            f"{''.join(slider.html() for slider in self.sliders)}"
            f"<script>(() => {{\n{script}}})();</script></div>"
        )
