"""Where an explorer's numbers come from. Each source can be evaluated here or on the page."""

import json
from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import numpy as np
import sympy as sp

from .._inputs import Array
from ._special import MODULES
from .sliders import Slider

# A point on the very edge of a condition must not be shown or hidden by rounding alone.
_MARGIN = 1e-9


class Formula:
    """Expressions in the sliders' symbols, for each value of one more symbol if there is one."""

    def __init__(
        self,
        sliders: Sequence[Slider],
        expressions: Sequence[Any],
        where: Sequence[Any] = (),
        over: tuple[sp.Symbol, float, float] | None = None,
        points: int = 1,
    ) -> None:
        running, low, high = over or (sp.Dummy(), 0, 0)
        # The page's own arithmetic, so that both land on the same side of any jump.
        self.run = float(low), float(high), points
        fractions = np.arange(points) / max(points - 1, 1)
        self.steps = float(low) + (float(high) - float(low)) * fractions
        self.scales, self.count = [slider.scale for slider in sliders], len(expressions)
        # A running symbol takes the place of a slider with the same symbol.
        own = [sp.Dummy() if slider.symbol == running else slider.symbol for slider in sliders]
        self.symbols = [*own, running]
        given = [sp.sympify(one) for one in (*expressions, *where)]
        unknown = set().union(*(one.free_symbols for one in given)) - set(self.symbols)
        if unknown:
            raise ValueError(f"No slider sets {', '.join(sorted(map(str, unknown)))}.")
        self.shared, self.outputs = sp.cse(given, sp.numbered_symbols("_shared"), order="none")
        self.function = sp.lambdify(
            self.symbols, given, MODULES, cse=lambda _: (self.shared, self.outputs)
        )

    def at(self, values: Sequence[float]) -> np.ma.MaskedArray:
        # Piecewise works out the branches that it does not take, too.
        with np.errstate(all="ignore"):
            parts = self.function(*np.multiply(values, self.scales), self.steps)
        rows = np.array(np.broadcast_arrays(self.steps, *parts)[1:], dtype=float).T
        hidden = np.any(rows[:, self.count :] <= _MARGIN, axis=1)
        return np.ma.array(rows[:, : self.count].ravel(), mask=hidden.repeat(self.count))

    def javascript(self) -> str:
        safe = {symbol: sp.Symbol(f"v{i}") for i, symbol in enumerate(self.symbols)}

        def code(expr: sp.Expr) -> str:
            with sp.evaluate(False):
                renamed = expr.xreplace(safe)
            return " ".join(sp.jscode(renamed, user_functions={"erf": "erf"}).split())

        body = "".join(f"const {name} = {code(expr)}; " for name, expr in self.shared)
        body += f"return [{', '.join(map(code, self.outputs))}];"
        function = f"({', '.join(map(str, safe.values()))}) => {{ {body} }}"
        return f"formula({function}, {self.count}, {json.dumps(self.run)}, {_MARGIN})"


class Table:
    """A function's values at every stop of the sliders, paired with fixed x values if given."""

    def __init__(
        self, sliders: Sequence[Slider], function: Callable[..., Any], x: Array | None = None
    ) -> None:
        self.sliders, self.x = sliders, x
        settings = product(*(slider.stops for slider in sliders))
        self.rows = np.array([np.ravel(function(*values)) for values in settings]).round(4)

    def at(self, values: Sequence[float]) -> np.ma.MaskedArray:
        places = [slider.index(value) for slider, value in zip(self.sliders, values, strict=True)]
        row = self.rows[np.ravel_multi_index(places, [len(s.stops) for s in self.sliders])]
        return np.ma.array(row if self.x is None else np.column_stack([self.x, row]).ravel())

    def javascript(self) -> str:
        x = None if self.x is None else self.x.tolist()
        return f"table(...{json.dumps([self.rows.tolist(), x], separators=(',', ':'))})"
