"""What the chapters are written with: symbols, proofs, figures, explorers and exercises."""

from .checks import agree, in_degrees, prove, random_instants
from .exercises import check, problem, worked
from .explorer import Explorer
from .figures import MODE_STYLE, MONTHS, figure, present, table
from .sliders import Slider
from .symbols import beta, delta, gamma, omega, omega_s, phi
from .typeset import show

__all__ = [
    "MODE_STYLE",
    "MONTHS",
    "Explorer",
    "Slider",
    "agree",
    "beta",
    "check",
    "delta",
    "figure",
    "gamma",
    "in_degrees",
    "omega",
    "omega_s",
    "phi",
    "present",
    "problem",
    "prove",
    "random_instants",
    "show",
    "table",
    "worked",
]
