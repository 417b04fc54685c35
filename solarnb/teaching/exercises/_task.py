"""A task in which the student writes a function, and the marker tries it."""

from collections.abc import Callable, Mapping, Sequence
from copy import deepcopy
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._language import SAYS


@dataclass(frozen=True)
class Task:
    """``trials`` holds groups of arguments, easiest first, each under the hint for failing it."""

    reference: Callable[..., Any]
    trials: Mapping[str, Sequence[tuple[Any, ...]]]
    within: float

    def mark(self, function: Any) -> str:
        if not callable(function):
            return "Give the function itself: its name, with no brackets after it."
        trials = [(one, hint) for hint, group in self.trials.items() for one in group]
        for number, (arguments, hint) in enumerate(trials):
            call = f"{getattr(function, '__name__', 'f')}({', '.join(map(repr, arguments))})"
            try:
                with np.errstate(all="ignore"):
                    given = function(*deepcopy(arguments))
            except Exception as error:
                return SAYS["wrong"].format(f"{call} raises {type(error).__name__}: {error}")
            if given is ... and number == 0:
                return SAYS["unanswered"]
            expected = float(self.reference(*arguments))
            try:
                (value,) = np.ravel(given)
                value = float(value)
            except (TypeError, ValueError):
                return SAYS["wrong"].format(f"{call} gives {given!r}: it must return one number.")
            if not abs(value - expected) <= self.within:
                return SAYS["wrong"].format(
                    f"{call} gives {value:z.5g}, not {expected:z.5g}. {hint}"
                )
        return SAYS["right"]
