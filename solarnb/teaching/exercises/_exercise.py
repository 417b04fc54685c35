"""What an exercise is, and the scheme by which a notebook and the page both mark it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Literal, NamedTuple

import numpy as np
import sympy as sp

from ._language import BEARINGS, SAYS, spellings, units_like, written

# A folder of sheets stores some of a scheme's fields, so each must keep its meaning.
Scheme = dict[str, Any]


class Habit(NamedTuple):
    """A slip that gives ``scale × answer + shift + turn × sign(answer)``, whatever the numbers."""

    scale: float
    shift: float
    turn: float
    hint: str


_ATAN2 = "An inverse sine or tangent gives only one of two possible angles: use atan2."
BRANCH = (
    Habit(1, 0, -180, f"That is 180° out. {_ATAN2}"),
    Habit(-1, 0, 180, f"That is 180° minus it. {_ATAN2}"),
)
COMPLEMENT = (Habit(-1, 90, 0, "That is 90° minus it: check what it is measured from."),)

# In degrees. A derivation is tried over the whole of each.
_ANGLES = {
    **{"φ": (-90, 90), "δ": (-23.45, 23.45), "ω": (-180, 180), "γ": (-180, 180), "β": (0, 180)},
    **{"θ": (0, 90), "ψ": (0, 180), "ρ": (-180, 180), "ε": (-90, 90)},
}
_POINTS = 40


def _short(value: float) -> float | None:
    return float(f"{value:.7g}") if np.isfinite(value) else None


def _in_other_unit(given: str, asked: str) -> str:
    if "%" in (given, asked):
        return (
            "That is a percentage: give a fraction."
            if given
            else "That is a fraction: give a percentage."
        )
    return f"That is in {given}: give {'degrees' if asked == '°' else asked}."


def _how_to_answer(count: int, unit: str) -> str:
    unit = {"": "", "°": ", in degrees", "%": ", as a percentage"}.get(unit, f", in {unit}")
    if count == 1:
        return f"Give one number{unit}."
    return f"Give {count} numbers{unit}, with commas between."


@dataclass(frozen=True)
class Exercise:
    """The right answer, a hint for a wrong one, and the slips that deserve their own hint.

    The answer is a number, a few numbers, or a SymPy expression. For numbers, ``prone`` adds
    ``BRANCH`` or ``COMPLEMENT``, and ``at_least`` allows rounding up but not down. For an
    expression, ``over`` gives a symbol's range (an angle's in degrees), ``where`` is an expression
    that is positive where the answer holds, and ``form`` is a form that the question asks for.
    """

    answer: Any
    hint: str
    within: float = 1e-9
    unit: str = ""
    slips: Mapping[str, Any] = field(default_factory=dict)
    prone: tuple[Habit, ...] = ()
    at_least: bool = False
    over: Mapping[sp.Symbol, tuple[float, float]] = field(default_factory=dict)
    where: sp.Expr = sp.S.One
    form: Literal["square"] | None = None

    def __post_init__(self) -> None:
        if self.symbolic and not self.answer.free_symbols:
            raise TypeError("An answer with no symbols must be a plain number: use float().")
        if not self.symbolic and np.asarray(self.answer).dtype.kind not in "iuf":
            raise TypeError(f"The answer is {self.answer!r}, not numbers or a SymPy expression.")
        if not (isinstance(self.hint, str) and isinstance(self.unit, str)) or self.within < 0:
            raise TypeError("After the answer come a hint, a tolerance above 0, and a unit.")

    @property
    def symbolic(self) -> bool:
        return isinstance(self.answer, sp.Expr)

    @cached_property
    def scheme(self) -> Scheme:
        """All that marking needs, as plain data."""
        common = {"hint": self.hint, "slips": list(self.slips)}
        return common | (self._algebra() if self.symbolic else self._numbers())

    def _numbers(self) -> Scheme:
        asked, *others = units = units_like(self.unit.strip())
        habits = [
            Habit(1 / u.size, -u.zero / u.size, 0, _in_other_unit(u.name, asked.name))
            for u in others
        ]
        habits += [Habit(1, 0, -360, SAYS["turn"])] * (asked.name == "°")
        columns = [np.ravel(value) for value in (self.answer, *self.slips.values())]
        return {
            "how": _how_to_answer(columns[0].size, asked.name),
            "units": units + BEARINGS * (asked.name == "°"),
            "habits": [Habit(-1, 0, 0, SAYS["sign"]), *self.prone, *habits],
            "at_least": self.at_least,
            # For each number asked: its tolerance, its value, and its value after each slip.
            "key": [
                [_short(max(self.within, 1e-6 * abs(row[0]))), *map(_short, row)]
                for row in zip(*np.broadcast_arrays(*columns), strict=True)
            ],
        }

    def _range(self, symbol: sp.Symbol) -> tuple[float, float]:
        usual = _ANGLES.get(written(symbol.name)[0])
        low, high = self.over.get(symbol, usual or (-3, 3))
        low = max(low, high / 50) if symbol.is_positive and low <= 0 else low
        return tuple(np.radians([low, high])) if usual else (low, high)

    def _algebra(self) -> Scheme:
        forms = [sp.sympify(value) for value in (self.answer, *self.slips.values())]
        symbols = sorted(sp.Tuple(*forms, *self.over).free_symbols, key=str)
        # Steps of an irrational size fill a range evenly, and are the same on every machine.
        steps = np.outer(np.sqrt(list(sp.primerange(60))[: len(symbols)]), np.arange(1, 999)) % 1
        low, high = np.transpose([self._range(symbol) for symbol in symbols])[..., None]
        points = np.round(low + (high - low) * steps, 4)
        with np.errstate(all="ignore"):
            holds, *values = np.broadcast_arrays(
                *sp.lambdify(symbols, [self.where, *forms], "numpy")(*points)
            )
        kept = np.flatnonzero((holds > 0) & np.isfinite(values[0]))[:_POINTS]
        names = [written(symbol.name) for symbol in symbols]
        return {
            "words": spellings(names),
            "points": dict(zip(names, points[:, kept].tolist(), strict=True)),
            "angles": [name for name in names if name[0] in _ANGLES],
            "values": [[_short(value) for value in row[kept]] for row in values],
            "typical": _short(np.median(np.abs(values[0][kept]))),
            "form": self.form,
        }
