"""Marks the exercises."""

import html
import re
from dataclasses import dataclass
from typing import Any

import numpy as np
import sympy as sp
from IPython.display import display

from ._catalogue import exercise
from ._exercise import RIGHT, UNANSWERED, Exercise

# A number as people type it. The page's answer boxes are given the same pattern.
NUMBER = r"^[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?$"


@dataclass(frozen=True)
class Verdict:
    """What ``check`` said. It is true if the answer was right."""

    message: str

    def __bool__(self) -> bool:
        return self.message == RIGHT

    def _ipython_display_(self) -> None:
        """``check`` has already printed it."""


def _numbers(answer: Any) -> np.ndarray:
    if isinstance(answer, str):
        answer = re.sub(r"[°%,;()\[\]]", " ", answer.replace("−", "-")).split()
        if not all(re.match(NUMBER, word) for word in answer):
            raise ValueError
    if np.iscomplexobj(answer):
        raise ValueError
    return np.ravel(np.asarray(answer, dtype=float))


def _mark_numbers(task: Exercise, answer: Any) -> str:
    try:
        given = _numbers(answer)
    except (TypeError, ValueError):
        return task.unreadable
    if given.size != np.size(task.answer):
        return task.unreadable
    matches = (rule for rule in task.rules() if np.all(np.abs(given - rule.value) <= rule.within))
    return next((rule.message for rule in matches), task.otherwise)


def _samples(expr: sp.Expr, positive: set[str]) -> np.ndarray:
    """Values at points that depend on the symbols' names alone, whoever made the symbols."""
    points = {
        symbol: np.random.default_rng(list(symbol.name.encode())).uniform(
            0.1 if symbol.name in positive else -1.3, 1.3, 12
        )
        for symbol in expr.free_symbols
    }
    return np.array(
        [complex(expr.xreplace({s: sp.Float(v[i]) for s, v in points.items()})) for i in range(12)]
    )


def _mark_expression(task: Exercise, answer: Any) -> str:
    given = answer.rhs if isinstance(answer, sp.Eq) else answer
    if not isinstance(given, sp.Expr | int | float) or isinstance(given, sp.MatrixBase):
        return task.unreadable
    given = sp.sympify(given).doit()
    names = {symbol.name for symbol in task.answer.free_symbols}
    positive = {symbol.name for symbol in task.answer.free_symbols if symbol.is_positive}
    try:
        samples = _samples(given, positive)
    except TypeError:
        return task.unreadable
    for rule in task.rules():
        if np.allclose(samples, _samples(sp.sympify(rule.value), positive), 1e-6, rule.within):
            return rule.message
    if spare := sorted({symbol.name for symbol in given.free_symbols} - names):
        return f"Not yet. Write it with {', '.join(sorted(names))} alone, without {spare[0]}."
    return task.otherwise


def _mark(label: str, answer: Any) -> Verdict:
    task = exercise(label)
    if answer is None or answer is ... or (isinstance(answer, str) and not answer.strip()):
        return Verdict(UNANSWERED)
    return Verdict((_mark_expression if task.symbolic else _mark_numbers)(task, answer))


def check(label: str, answer: Any = None) -> Verdict:
    """Mark an exercise: print that the answer is right, or a hint. The result is true if right.

    The answer is a number, a list or array of numbers, or a SymPy expression in any equivalent
    form. ``None`` and ``...`` count as no answer.

    >>> right = check("1.2", 1.332)
    Exercise 1.2: Not yet. That is in radians: give degrees.
    """
    verdict = _mark(label, answer)
    print(f"Exercise {label}: {verdict.message}")
    return verdict


def worked(label: str, answer: Any) -> None:
    """End a solution: raise AssertionError unless it is right, and show its result folded."""
    verdict, task = _mark(label, answer), exercise(label)
    if not verdict:
        raise AssertionError(f"The solution to {label} gives {answer}. {verdict.message}")
    text = str(answer)
    if not task.symbolic:
        digits = max(0, -int(np.floor(np.log10(task.within))))
        text = ", ".join(f"{x:z.{digits}f}" for x in _numbers(answer)) + task.unit
    fold = f"<details><summary>Result</summary><code>{html.escape(text)}</code></details>"
    display({"text/html": fold, "text/plain": text}, raw=True)
