"""What an exercise is, and the rules by which a notebook and the page both mark it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

RIGHT = "Right."
UNANSWERED = "Not answered yet."


class Rule(NamedTuple):
    """An answer that a reader may give, how near counts as giving it, and what to say."""

    value: Any
    within: float
    message: str


@dataclass(frozen=True)
class Exercise:
    """The right answer, a hint for a wrong one, and the slips that deserve their own hint."""

    answer: Any
    hint: str
    within: float = 1e-9
    unit: str = ""
    slips: Mapping[str, Any] = field(default_factory=dict)

    @property
    def symbolic(self) -> bool:
        return isinstance(self.answer, sp.Expr)

    @property
    def unreadable(self) -> str:
        if self.symbolic:
            return "Give a SymPy expression."
        count = np.size(self.answer)
        return "Give one number." if count == 1 else f"Give {count} numbers, with commas between."

    @property
    def otherwise(self) -> str:
        return f"Not yet. {self.hint}"

    def rules(self) -> list[Rule]:
        """In order: the first that matches gives the verdict."""
        right = self.answer if self.symbolic else np.ravel(self.answer).astype(float)
        slips = [(value, self.within, hint) for hint, value in self.slips.items()]
        slips.append((-right, self.within, "The size is right, but check the sign."))
        if self.unit == "°":
            branch = "An inverse sine or tangent gives only one of two possible angles: use atan2."
            slips += [
                (
                    np.radians(right),
                    np.radians(self.within) * 2,
                    "That is in radians: give degrees.",
                ),
                (right - np.copysign(180, right), self.within, f"That is 180° out. {branch}"),
                (np.copysign(180, right) - right, self.within, f"That is 180° minus it. {branch}"),
                (90 - right, self.within, "That is 90° minus it: check what it is measured from."),
            ]
        elif not self.symbolic:
            slips += [
                (right * 100, self.within * 100, "That is 100 times too large: a percentage?"),
                (right / 100, self.within / 100, "That is 100 times too small: a fraction?"),
            ]
        if not self.symbolic:
            slips.append((right, 4 * self.within, "That is close. Carry more digits as you work."))
        return [Rule(right, self.within, RIGHT)] + [
            Rule(value if self.symbolic else np.ravel(value), float(within), f"Not yet. {hint}")
            for value, within, hint in slips
        ]
