"""Marks a derivation by trying it at many points. The page's copy is in ``answer-marker.js``."""

from collections import Counter
from typing import Any

import numpy as np
import sympy as sp

from ._exercise import Scheme
from ._language import CALCULUS, COMMAS, REMARK, ROUNDING, SAYS, Word, written
from ._parser import Tree, Unreadable, evaluate, match, parse, rewritten, symbols_in, tidied

HOW_TO_ANSWER = "Give a SymPy expression, or the formula as text."


def read(scheme: Scheme, text: str) -> Tree:
    """Of an equation, the last side that is written in the question's symbols."""
    text = rewritten(tidied(text), [(REMARK, "")])
    if not match(".*(?:tan2|max|min)", text):
        text = rewritten(text, COMMAS[0])
    *others, last = text.split("=")
    if match(f".*(?:{CALCULUS})", last):
        raise Unreadable("calculus")
    tree = parse(last, scheme["words"])
    if others and _spare(scheme, tree):
        try:
            first = parse(others[0], scheme["words"])
        except Unreadable:
            return tree
        return tree if _spare(scheme, first) else first
    return tree


def _spare(scheme: Scheme, tree: Tree) -> list[str]:
    return [name for name in symbols_in(tree) if name not in scheme["points"]]


def _points(scheme: Scheme, tree: Tree) -> dict[str, Any]:
    """A symbol that the question lacks gets values too, since it may cancel."""
    steps = np.arange(1, len(scheme["values"][0]) + 1)
    spare = {name: 1.3 * np.sin(steps * (i + 1.5)) for i, name in enumerate(_spare(scheme, tree))}
    return spare | {name: np.array(column) for name, column in scheme["points"].items()}


def _factors(tree: Tree, power: float = 1) -> list[tuple[Tree, float]]:
    match tree:
        case ("*" | "/" as sign, left, right):
            return _factors(left, power) + _factors(right, power if sign == "*" else -power)
        case ("^", base, float(exponent)):
            return _factors(base, power * exponent)
    return [(tree, power)] if symbols_in(tree) else []


def _has_root(tree: Tree) -> bool:
    if not isinstance(tree, tuple) or not symbols_in(tree):
        return False
    whole = tree[0] != "^" or (isinstance(tree[2], float) and tree[2] % 1 == 0)
    return tree[0] == "sqrt" or not whole or any(map(_has_root, tree[1:]))


def _is_square(tree: Tree) -> bool:
    """The square of a root does not count: anything can be written so."""
    powers: Counter[Tree] = Counter()
    for factor, power in _factors(tree):
        powers.update({factor: power})
    return not _has_root(tree) and all(power % 2 == 0 for power in powers.values())


def _mark(scheme: Scheme, tree: Tree, given: Any) -> str:
    answer, *slips = np.array(scheme["values"], dtype=float)

    def agrees(values: np.ndarray, within: float = ROUNDING) -> np.ndarray:
        return np.abs(given - values) <= within * np.maximum(np.abs(values), scheme["typical"])

    if agrees(answer).all():
        if scheme["form"] == "square" and not _is_square(tree):
            return SAYS["wrong"].format(SAYS["square"])
        return SAYS["right"]
    hints = zip([*slips, -answer], [*scheme["slips"], SAYS["sign"]], strict=True)
    if hint := next((hint for values, hint in hints if agrees(values).all()), None):
        return SAYS["wrong"].format(hint)
    if spare := _spare(scheme, tree):
        names = ", ".join(scheme["points"])
        # A Greek letter is one of the book's. A Latin one may be the student's name for anything.
        if latin := [name for name in spare if match("[a-z]", name)]:
            return SAYS["unknown"].format(names, latin[0])
        return SAYS["wrong"].format(SAYS["spare"].format(names, spare[0]))
    if agrees(answer, 4 * ROUNDING).all():
        return SAYS["wrong"].format(SAYS["close"])
    if agrees(answer).mean() < 0.25:
        return SAYS["wrong"].format(scheme["hint"])
    failing = agrees(answer).argmin()
    place = ", ".join(
        f"{name} = {round(np.degrees(column[failing]))}°"
        if name in scheme["angles"]
        else f"{name} = {column[failing]:g}"
        for name, column in scheme["points"].items()
    )
    return SAYS["wrong"].format(SAYS["partly"].format(place.replace("-", "−")))


def mark_text(scheme: Scheme, text: str) -> str:
    tree = read(scheme, text)
    return _mark(scheme, tree, evaluate(tree, _points(scheme, tree)))


def _name(scheme: Scheme, symbol: sp.Symbol) -> str:
    """A student's own symbol counts by its name, whatever its assumptions."""
    name = written(symbol.name)
    own = (Word(*word) for word in scheme["words"] if word[2] in scheme["points"])
    spelt = (word.name for word in own if match(f"{word.pattern}$", name, word.flags))
    return name if name in scheme["points"] else next(spelt, name)


def _shape(scheme: Scheme, expr: sp.Basic) -> Tree:
    """Enough of a tree to show which symbols an expression has, and whether it is a square."""
    if expr.is_Atom:
        return _name(scheme, expr) if expr.is_Symbol else float(expr) if expr.is_Number else "π"
    if expr.is_Mul:
        return "*", *(_shape(scheme, side) for side in expr.as_two_terms())
    return "^" if expr.is_Pow else type(expr).__name__, *(_shape(scheme, a) for a in expr.args)


def mark_expression(scheme: Scheme, answer: Any) -> str:
    given = answer.rhs if isinstance(answer, sp.Eq) else answer
    if not isinstance(given, sp.Expr | int | float) or isinstance(given, sp.MatrixBase):
        return HOW_TO_ANSWER
    expr = sp.sympify(given)
    if expr.has(sp.Integral, sp.Derivative):
        return SAYS["calculus"]
    tree, values = _shape(scheme, expr), []
    points = _points(scheme, tree)
    columns = {symbol: points.get(_name(scheme, symbol)) for symbol in expr.free_symbols}
    try:
        for i in range(len(scheme["values"][0])):
            point = {s: sp.Float(at[i]) for s, at in columns.items() if at is not None}
            values.append(complex(expr.xreplace(point).doit()))
    except TypeError:
        return HOW_TO_ANSWER
    with np.errstate(invalid="ignore"):
        return _mark(scheme, tree, np.array(values))
