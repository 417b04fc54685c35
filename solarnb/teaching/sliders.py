"""An explorer's sliders."""

import html
import math

import ipywidgets
import sympy as sp

from .symbols import beta, delta, gamma, omega, phi

_USUAL = {
    phi: ("Latitude φ", -90, 90, 0.1),
    delta: ("Declination δ", -23.45, 23.45, 0.35),
    omega: ("Hour angle ω", -180, 180, 1),
    beta: ("Slope β", 0, 90, 1),
    gamma: ("Azimuth γ", -180, 180, 5),
}


class Slider:
    """A slider for one symbol. The five shared angles know their own label and span.

    ``span`` is (low, high, step). With the unit "°" the slider shows degrees and the symbol
    receives radians. With ``buttons`` there is a button for each stop in place of the slider.
    """

    def __init__(
        self,
        symbol: sp.Symbol,
        value: float,
        span: tuple[float, float, float] | None = None,
        label: str | None = None,
        unit: str = "°",
        *,
        buttons: bool = False,
    ) -> None:
        if symbol not in _USUAL and (span is None or label is None):
            raise ValueError(f"The slider for {symbol} needs a span (low, high, step) and a label.")
        self.symbol, self.unit, self.buttons = symbol, unit, buttons
        self.label = label or _USUAL[symbol][0]
        self.low, self.high, self.step = span or _USUAL[symbol][1:]
        if not (self.low <= value <= self.high and self.step > 0):
            raise ValueError(
                f"{self.label} starts at {value:g}, but must lie from {self.low:g} to "
                f"{self.high:g}, in positive steps."
            )
        self.stops = [round(self.low + i * self.step, 9) for i in range(self.index(self.high) + 1)]
        if not math.isclose(self.stops[-1], self.high, abs_tol=1e-9):
            raise ValueError(f"{self.label}: steps of {self.step:g} do not end at {self.high:g}.")
        self.value = self.stops[self.index(value)]
        self.scale = math.pi / 180 if unit == "°" else 1

    def index(self, value: float) -> int:
        """Which of the slider's stops is nearest to a value."""
        return round((value - self.low) / self.step)

    def widget(self) -> ipywidgets.FloatSlider:
        """The slider for Jupyter."""
        return ipywidgets.FloatSlider(
            self.value,
            min=self.low,
            max=self.high,
            step=self.step,
            description=f"{self.label} ({self.unit.strip()})" if self.unit else self.label,
            readout_format=f".{len(f'{self.step:g}'.partition('.')[2])}f",
            style={"description_width": "13em"},
            layout={"width": "100%", "max_width": "560px"},
        )

    def html(self) -> str:
        """The slider for the page."""
        return (
            f"<label><span>{html.escape(self.label)}</span>"
            f'<input type="range" min="{self.low}" max="{self.high}" step="{self.step}" '
            f'value="{self.value}" autocomplete="off"><span aria-hidden="true"></span></label>'
        )
