"""The look of the book's figures and tables."""

import base64
import io
from collections.abc import Iterable, Sequence
from typing import Any

import matplotlib as mpl
from IPython.display import display
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.rcsetup import cycler
from PIL import Image

# Okabe and Ito's colours, which colour-blind readers can tell apart.
BLUE, ORANGE, GREEN, RED, PURPLE = "#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7"
INK, GREY, PALE = "#222222", "#777777", "#D9D9D9"
_DASHES = ["-", (0, (5, 2)), (0, (6, 1.5, 1, 1.5)), (0, (1, 1.3)), (0, (2.5, 1.5))]

#: One colour and dash for each tracking mode, and for 0, a fixed plane: ``plot(**MODE_STYLE[3])``.
MODE_STYLE: dict[int, dict[str, Any]] = {
    0: {"color": GREY, "linestyle": "-", "linewidth": 1.2, "label": "fixed"},
    1: {"color": PURPLE, "linestyle": _DASHES[3], "linewidth": 2.4, "label": "mode 1"},
    2: {"color": BLUE, "linestyle": _DASHES[1], "label": "mode 2"},
    3: {"color": RED, "linestyle": _DASHES[0], "label": "mode 3"},
    4: {"color": GREEN, "linestyle": _DASHES[2], "label": "mode 4"},
    5: {"color": INK, "linestyle": _DASHES[4], "linewidth": 1.4, "label": "mode 5"},
}

MONTHS = "Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"

# Narrow, with large type, so that a figure shrunk to a phone's width can still be read.
_WIDTH = 5.4
_STYLE: dict[Any, Any] = {
    "font.size": 11,
    "axes.titlesize": 11,
    "legend.fontsize": 10,
    "legend.frameon": False,
    "legend.columnspacing": 1.2,
    "lines.linewidth": 1.9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#EBEBEB",
    "axes.prop_cycle": cycler(
        # No pair here is a tracking mode's.
        color=[BLUE, RED, GREEN, PURPLE],
        linestyle=[_DASHES[i] for i in (0, 1, 3, 2)],
    ),
}


class _Figure(Figure):
    def draw(self, renderer: Any) -> None:
        # ax.fill takes its turn of the cycle's dashes, which matplotlib 3.10 scales by the edge's
        # width, and refuses when that is 0.
        for patch in (patch for ax in self.axes for patch in ax.patches):
            if patch.get_linewidth() == 0:
                patch.set_linestyle("-")
        super().draw(renderer)


def figure(rows: int = 1, columns: int = 1, *, height: float = 3.3, **shared: Any) -> Any:
    """A figure in the book's style, and its axes, as ``plt.subplots`` gives them."""
    mpl.rcParams.update(_STYLE)
    fig = _Figure((_WIDTH, height), facecolor="white", layout="constrained")
    FigureCanvasAgg(fig)
    return fig, fig.subplots(rows, columns, **shared)


def add_legend(fig: Figure) -> None:
    """One legend for all the labelled curves, below the axes, where it can cover nothing."""
    named = {
        label: handle
        for ax in fig.axes
        for handle, label in zip(*ax.get_legend_handles_labels(), strict=True)
    }
    if named and not fig.legends:
        longest = max(map(len, named))
        most = 3 if longest < 16 else 2 if longest < 30 else 1
        columns = 2 if len(named) == 4 and most == 3 else most
        fig.legend(named.values(), named.keys(), loc="outside lower center", ncols=columns)


def png(fig: Any, *, quick: bool = False) -> bytes:
    """The figure as a PNG: quick, to follow a slider, or else sharp and with a palette, to keep."""
    fig.set_dpi(115 if quick else 160)
    fig.canvas.draw()
    picture = Image.frombuffer("RGBA", fig.canvas.get_width_height(), fig.canvas.buffer_rgba())
    file = io.BytesIO()
    if quick:
        picture.convert("RGB").save(file, "png", compress_level=1)
    else:
        picture.convert("RGB").quantize(method=Image.Quantize.MAXCOVERAGE).save(file, "png")
    return file.getvalue()


def still(fig: Figure, description: str) -> tuple[dict[str, Any], dict[str, Any]]:
    """A figure's output and its metadata. The plain text is the page's alt text."""
    # ipykernel would encode the bytes itself, but the kernel in a browser does not.
    picture = base64.b64encode(png(fig)).decode()
    return {"image/png": picture, "text/plain": description}, {"image/png": {"width": 560}}


def present(fig: Figure, description: str) -> None:
    """Display a figure, with a legend, and with a description for readers who cannot see it."""
    add_legend(fig)
    data, metadata = still(fig, description)
    display(data, metadata=metadata, raw=True)


def table(headings: Sequence[str], rows: Iterable[Sequence[Any]], formats: str = "") -> None:
    """Display a table. ``formats`` has a format for each column, such as ``"s .1f .0%"``."""
    specs = formats.split() or ["s"] * len(headings)
    lines = [list(headings), [":--" if spec == "s" else "--:" for spec in specs]]
    lines += [[_cell(*pair) for pair in zip(row, specs, strict=True)] for row in rows]
    text = "\n".join("| " + " | ".join(line) + " |" for line in lines)
    display({"text/markdown": text}, raw=True)


def _cell(value: Any, spec: str) -> str:
    if isinstance(value, str) or spec == "s":
        return str(value)
    # "z" keeps a rounded zero from carrying a sign that differs between machines.
    signed = "+" if spec.startswith("+") else ""
    return format(float(value), f"{signed}z{spec.removeprefix('+')}").replace("-", "−")
