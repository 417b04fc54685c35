"""An explorer's sliders."""

import html
import math
from collections.abc import Sequence
from datetime import date, timedelta

import ipywidgets
import sympy as sp
import traitlets

from .figures import MONTHS
from .symbols import beta, delta, gamma, omega, phi

_USUAL = {
    phi: ("Latitude φ", -90, 90, 0.1),
    delta: ("Declination δ", -23.45, 23.45, 0.35),
    omega: ("Hour angle ω", -180, 180, 1),
    beta: ("Slope β", 0, 90, 1),
    gamma: ("Azimuth γ", -180, 180, 5),
}
_MOST_BUTTONS = 12


def _dates(declination: float) -> str:
    """The days on which Cooper's formula gives a declination: one each side of a solstice."""
    if abs(declination) > 23.5:
        return ""
    from_june = math.acos(max(-1, min(declination / 23.45, 1))) * 365 / (2 * math.pi)
    numbers = {round(round(171.25 + side * from_june, 6)) % 365 for side in (-1, 1)}
    days = [date(2001, 1, 1) + timedelta(number) for number in sorted(numbers)]
    return ", ".join(f"{day.day} {MONTHS[day.month - 1]}" for day in days)


def _solar_time(hour_angle: float) -> str:
    return "{}:{:02}".format(*divmod(round(720 + 4 * hour_angle) % 1440, 60))


_NOTES = {delta: _dates, omega: _solar_time}


class _Row(ipywidgets.HBox):
    """A control with things beside it. Code can read, set and observe it as it would a slider."""

    value = traitlets.Any()

    def __init__(self, slider: "Slider", control: ipywidgets.Widget, *beside: object) -> None:
        super().__init__([control, *beside], layout={"flex_flow": "row wrap"})
        self.min, self.max, self.step = slider.low, slider.high, slider.step
        self.description = slider.label if slider.buttons else control.description
        traitlets.link((control, "value"), (self, "value"))


class Slider:
    """A slider for one symbol. The five shared angles know their own label and span.

    ``span`` is (low, high, step). With the unit "°" the slider shows degrees and the symbol
    receives radians. ``buttons=True`` gives a button for each stop in place of the slider, and a
    list of names labels them. A declination shows its dates, and an hour angle its solar time.
    """

    def __init__(
        self,
        symbol: sp.Symbol,
        value: float,
        span: tuple[float, float, float] | None = None,
        label: str | None = None,
        unit: str = "°",
        *,
        buttons: bool | Sequence[str] = False,
    ) -> None:
        if symbol not in _USUAL and (span is None or label is None):
            raise ValueError(f"The slider for {symbol} needs a span (low, high, step) and a label.")
        self.symbol, self.unit = symbol, unit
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
        self.buttons = (
            [f"{stop:g}{unit}" for stop in self.stops] if buttons is True else list(buttons or ())
        )
        if self.buttons and not len(self.buttons) == len(self.stops) <= _MOST_BUTTONS:
            raise ValueError(
                f"{self.label} has {len(self.stops)} stops. Buttons need at most "
                f"{_MOST_BUTTONS}, and one name for each if they are named."
            )
        note = _NOTES.get(symbol) if unit == "°" else None
        self.notes = [note(stop) for stop in self.stops] if note else []

    def index(self, value: float) -> int:
        """Which of the slider's stops is nearest to a value."""
        return round((value - self.low) / self.step)

    def widget(self, *beside: ipywidgets.Widget) -> ipywidgets.Widget:
        """The control for Jupyter, with any other widgets beside it."""
        if self.buttons:
            control = ipywidgets.ToggleButtons(
                options=list(zip(self.buttons, self.stops, strict=True)),
                value=self.value,
                description=self.label,
                style={"description_width": "13em", "button_width": "auto"},
            )
        else:
            control = ipywidgets.FloatSlider(
                self.value,
                min=self.low,
                max=self.high,
                step=self.step,
                description=f"{self.label} ({self.unit.strip()})" if self.unit else self.label,
                readout_format=f".{len(f'{self.step:g}'.partition('.')[2])}f",
                style={"description_width": "13em"},
                layout={"width": "100%", "max_width": "560px"},
            )
        if self.notes:
            note = ipywidgets.Label(layout={"min_width": "3em"})
            traitlets.dlink(
                (control, "value"), (note, "value"), lambda v: self.notes[self.index(v)]
            )
            beside = note, *beside
        return _Row(self, control, *beside) if beside or self.buttons else control

    def html(self) -> str:
        """The control for the page. Behind a row of buttons, a hidden slider holds the value."""
        label = html.escape(self.label)
        name = f'<span>{label}<small aria-hidden="true"></small></span>'
        slider = (
            f'<input type="range" min="{self.low}" max="{self.high}" step="{self.step}" '
            f'value="{self.value}" autocomplete="off"{" hidden" * bool(self.buttons)}>'
            '<span aria-hidden="true"></span>'
        )
        if not self.buttons:
            return f"<label>{name}{slider}</label>"
        buttons = "".join(
            f'<button type="button" value="{stop}">{html.escape(text)}</button>'
            for text, stop in zip(self.buttons, self.stops, strict=True)
        )
        return f'<div role="group" aria-label="{label}">{name}<div>{buttons}</div>{slider}</div>'
