"""Reads arithmetic and algebra as they are written on paper. Nothing typed is ever run.

The result is a tree: a number, a symbol's name, or ``(operation, *operands)``.
``answer-parser.js`` is the page's copy, rule for rule.
"""

import re
import unicodedata
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache
from typing import Any

import numpy as np

from ._language import (
    AFTER_UNICODE,
    BEFORE_UNICODE,
    DEEPEST,
    FUNCTIONS,
    LONGEST,
    SAYS,
    WORDS,
    Word,
)

Tree = Any

_CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_TAKE_TWO = "atan2", "max", "min"


class Unreadable(ValueError):
    """Its message is for the person who typed the text."""

    def __init__(self, fault: str, *details: str) -> None:
        super().__init__(SAYS[fault].format(*details))
        self.fault = fault


@cache
def _compiled(pattern: str, flags: str) -> re.Pattern[str]:
    return re.compile(pattern, re.ASCII | (re.IGNORECASE if flags else 0))


def match(pattern: str, text: str, flags: str = "i") -> re.Match[str] | None:
    return _compiled(pattern, flags).match(text)


def rewritten(text: str, rules: Iterable[tuple[str, str]]) -> str:
    for pattern, replacement in rules:
        text = _compiled(pattern, "i").sub(replacement, text)
    return text


def tidied(text: str) -> str:
    """The same text with one kind of minus sign, power, product and space."""
    if len(text) > LONGEST:
        raise Unreadable("long")
    return rewritten(unicodedata.normalize("NFKC", rewritten(text, BEFORE_UNICODE)), AFTER_UNICODE)


def _tokens(text: str, own: Sequence[Word]) -> list[float | str]:
    tokens: list[float | str] = []
    while text := text.lstrip(" "):
        if number := match(_NUMBER, text):
            tokens.append(float(number[0]))
            text = text[number.end() :]
            continue
        found = [
            (m.end(), name)
            for pattern, flags, name in (*own, *WORDS)
            if (m := match(pattern, text, flags))
        ]
        end, name = max(found, key=lambda one: one[0], default=(1, text[0]))
        if _is_symbol(name) and (subscript := match(r"_\{?([a-z\d]+)\}?", text[end:])):
            end, name = end + subscript.end(), f"{name}_{subscript[1]}"
        tokens.append(name)
        text = text[end:]
    return tokens


def _is_symbol(token: float | str | None) -> bool:
    return isinstance(token, str) and token not in FUNCTIONS and bool(match("[a-zΓα-ωℓ]", token))


class _Parser:
    """One method for each strength of binding, the loosest first."""

    def __init__(self, tokens: list[Any]) -> None:
        self.tokens, self.depth = tokens, 0
        self.open: list[str] = []

    @property
    def next(self) -> Any:
        return self.tokens[0] if self.tokens else None

    def take(self, *wanted: str) -> Any:
        return self.tokens.pop(0) if self.next in wanted else None

    def stuck(self) -> Unreadable:
        if self.tokens:
            return Unreadable("stray", self.next if isinstance(self.next, str) else "a number")
        return Unreadable("open", self.open[-1]) if self.open else Unreadable("unfinished")

    def sum(self) -> Tree:
        tree = self.quotient()
        while sign := self.take("+", "-"):
            tree = sign, tree, self.quotient()
        return tree

    def quotient(self) -> Tree:
        """a/2b is a/(2b), but 1/2 b is half of b."""
        tree = self.product(self.signed())
        while sign := self.take("*", "/"):
            right = self.signed()
            if sign == "/" and _is_numeral(tree) and _is_numeral(right):
                tree = self.product((sign, tree, right))
            else:
                tree = sign, tree, self.product(right)
        return tree

    def product(self, tree: Tree) -> Tree:
        """A number may stand among symbols, as in cos δ 2 sin ω, but 76 3 is not 228."""
        while self.at_factor(0) or (
            isinstance(self.next, float) and self.at_factor(1) and symbols_in(tree)
        ):
            tree = "*", tree, self.signed()
        return tree

    def at_factor(self, ahead: int) -> bool:
        token = self.tokens[ahead] if ahead < len(self.tokens) else None
        closes = token == "|" and self.open[-1:] == ["|"]
        return token in FUNCTIONS or _is_symbol(token) or (token in _CLOSING and not closes)

    def signed(self) -> Tree:
        if sign := self.take("+", "-"):
            tree = self.deeper(self.signed)
            return ("neg", tree) if sign == "-" else tree
        tree = self.atom()
        return ("^", tree, self.deeper(self.signed)) if self.take("^") else tree

    def deeper(self, read: Callable[[], Tree]) -> Tree:
        self.depth += 1
        if self.depth > DEEPEST:
            raise Unreadable("deep")
        tree = read()
        self.depth -= 1
        return tree

    def atom(self) -> Tree:
        if self.next in FUNCTIONS:
            return self.deeper(self.call)
        if self.next in _CLOSING:
            bars = self.next == "|"
            (tree,) = self.bracket()
            tree = ("abs", tree) if bars else tree
        elif isinstance(self.next, float) or _is_symbol(self.next):
            tree = self.tokens.pop(0)
        else:
            raise self.stuck()
        return ("°", tree) if self.take("°") else tree

    def bracket(self, commas: bool = False) -> list[Tree]:
        self.open.append(self.tokens.pop(0))
        inside = [self.deeper(self.sum)]
        while commas and self.take(",", ";"):
            inside.append(self.deeper(self.sum))
        if not self.take(_CLOSING[self.open[-1]]):
            raise self.stuck()
        self.open.pop()
        return inside

    def call(self) -> Tree:
        """With no brackets, a function takes one symbol and the number before it: sin 2ω."""
        name, power = self.tokens.pop(0), None
        if self.take("^"):
            power = ("neg", self.atom()) if self.take("-") else self.atom()
        if power == ("neg", 1) and f"a{name}" in FUNCTIONS:
            name, power = f"a{name}", None
        if self.next in ("(", "[", "{"):
            operands = self.bracket(commas=True)
        else:
            minus, operand = self.take("-"), self.atom()
            multiple = isinstance(operand, float) and name != "sqrt"
            if multiple and (_is_symbol(self.next) or self.next == "("):
                operand = "*", operand, self.atom()
            operands = [("neg", operand) if minus else operand]
        if len(operands) != 1 + (name in _TAKE_TWO):
            raise Unreadable("arguments", name, "two values" if name in _TAKE_TWO else "one value")
        return (name, *operands) if power is None else ("^", (name, *operands), power)


def _is_numeral(tree: Tree) -> bool:
    return isinstance(tree, float) or (tree[0] == "neg" and isinstance(tree[1], float))


def parse(text: str, own: Sequence[Word] = ()) -> Tree:
    """The tree of some tidied text. ``own`` spells the symbols of the question in hand."""
    parser = _Parser(_tokens(text, own))
    tree = parser.sum()
    if parser.tokens:
        raise parser.stuck()
    return tree


def symbols_in(tree: Tree) -> list[str]:
    if isinstance(tree, tuple):
        return [name for operand in tree[1:] for name in symbols_in(operand)]
    return [tree] if isinstance(tree, str) and tree not in ("π", "e") else []


_OPERATIONS: dict[str, Callable[..., Any]] = {
    **{"+": np.add, "-": np.subtract, "*": np.multiply, "/": np.divide, "neg": np.negative},
    "^": lambda base, power: np.power(base, power) + 0 * power,  # 1 to the NaN is NaN
    **dict(sqrt=np.sqrt, exp=np.exp, log=np.log, abs=np.abs, max=np.maximum, min=np.minimum),
}
_OF_AN_ANGLE: dict[str, Callable[..., Any]] = {
    **dict(sin=np.sin, cos=np.cos, tan=np.tan),
    **dict(csc=lambda x: 1 / np.sin(x), sec=lambda x: 1 / np.cos(x), cot=lambda x: 1 / np.tan(x)),
}
_TO_AN_ANGLE: dict[str, Callable[..., Any]] = dict(
    asin=np.arcsin, acos=np.arccos, atan=np.arctan, atan2=np.arctan2
)


def evaluate(tree: Tree, values: Mapping[str, Any], angle: float = 1) -> Any:
    """A tree's value, or NaN where it has none. ``angle`` is the unit of angle, in radians."""
    if not isinstance(tree, tuple):
        return {"π": np.pi, "e": np.e, **values}[tree] if isinstance(tree, str) else tree
    name, operands = tree[0], [evaluate(operand, values, angle) for operand in tree[1:]]
    with np.errstate(all="ignore"):
        if name == "°":
            value = np.radians(operands[0]) / angle
        elif name in _OF_AN_ANGLE:
            value = _OF_AN_ANGLE[name](operands[0] * angle)
        elif name in _TO_AN_ANGLE:
            value = _TO_AN_ANGLE[name](*operands) / angle
        else:
            value = _OPERATIONS[name](*operands)
    return np.where(np.isfinite(value), value, np.nan)
