"""Marks one answer, or a problem's parts with their errors carried forward.

``answer-marker.js`` is the page's copy.
"""

import math
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, NamedTuple

from . import _algebra, _numbers
from ._exercise import Scheme
from ._language import SAYS
from ._parser import Tree, Unreadable, evaluate, parse, symbols_in

Kind = Literal["right", "follows", "wrong", "unreadable", "blank"]


@dataclass(frozen=True)
class Verdict:
    """What the marker said. It is true if the answer was right."""

    message: str

    @property
    def kind(self) -> Kind:
        kinds: dict[Kind, str] = {
            "right": SAYS["right"],
            "follows": SAYS["follows"],
            "wrong": SAYS["wrong"],
            "blank": SAYS["unanswered"],
        }
        said = (k for k, text in kinds.items() if self.message.startswith(text.partition("{")[0]))
        return next(said, "unreadable")

    @property
    def follows(self) -> tuple[str, ...]:
        """The letters of the wrong parts from which this one follows."""
        letters = re.findall(r"\((\w)\)", self.message) if self.kind == "follows" else []
        return tuple(dict.fromkeys(letters))

    def __bool__(self) -> bool:
        return self.message == SAYS["right"]

    def _ipython_display_(self) -> None:
        """``check`` has already printed it."""


def is_blank(answer: Any) -> bool:
    return answer is None or answer is ... or (isinstance(answer, str) and not answer.strip())


def _marked(scheme: Scheme, answer: Any) -> tuple[str, list[list[_numbers.Reading]]]:
    """What the marker says, and the readings of any numbers that it judged."""
    if is_blank(answer):
        return SAYS["unanswered"], []
    try:
        if "key" in scheme:
            given = _numbers.read(scheme, answer)
            return _numbers.mark(scheme, given), given
        if isinstance(answer, str):
            return _algebra.mark_text(scheme, answer), []
        return _algebra.mark_expression(scheme, answer), []
    except Unreadable as error:
        return str(error), []


def mark(scheme: Scheme, answer: Any) -> str:
    return _marked(scheme, answer)[0]


class Working(NamedTuple):
    """A student's number for a part, the part's key, and the wrong parts behind the number."""

    value: float
    key: float
    faults: tuple[str, ...] = ()


@cache
def _formula(text: str) -> tuple[Tree, frozenset[str]]:
    # As a part's letter, e is not Euler's number.
    return parse(text), frozenset(re.findall(r"\b[a-z]\b", text))


def routes(scheme: Scheme, earlier: Mapping[str, Working]) -> Iterator[Working]:
    """Where the earlier answers lead, by each of a part's formulas."""
    values = {f"x_{i}": number for i, number in enumerate(scheme.get("given", ()))}
    values |= {letter: one.value for letter, one in earlier.items()}
    for tree, letters in map(_formula, scheme.get("follows", ())):
        if unknown := {*letters, *symbols_in(tree)} - set(values):
            raise ValueError(f"{min(unknown)} is not an earlier part's letter")
        faults = sorted({fault for letter in letters for fault in earlier[letter].faults})
        yield Working(
            float(evaluate(tree, values, math.pi / 180)), scheme["key"][0][1], tuple(faults)
        )


def _carried(scheme: Scheme, typed: list[float], earlier: Mapping[str, Working]) -> Working | None:
    """The earlier errors' own result, if that is what was typed, or if nothing was."""
    astray = [one for one in earlier.values() if one.faults]
    if not astray:
        return None
    # One number in every box is not working, though 0 would often follow from 0.
    fresh = [number for number in typed if all(number != one.value for one in astray)]
    for way in routes(scheme, earlier):
        if not way.faults or not math.isfinite(way.value):
            continue
        if not typed:
            return way
        # The tolerance grows with the result. It shrinks if a tiny answer has led to a tiny
        # result, since any small guess would then pass.
        size, least = abs(way.value / way.key), min(abs(one.value / one.key) for one in astray)
        within = scheme["key"][0][0] * min(max(1, size), 4 * max(size, least))
        for number in fresh:
            if _numbers.is_right(scheme, number, within, way.value):
                return way._replace(value=number)
    return None


def mark_parts(schemes: Mapping[str, Scheme], answers: Mapping[str, Any]) -> dict[str, Verdict]:
    """Mark a problem's parts, by letter. A letter that ``answers`` lacks is blank.

    A wrong answer that is what the earlier answers lead to is told so. A part left blank is taken
    to have been worked, without a new error, from those before it.
    """
    verdicts: dict[str, Verdict] = {}
    earlier: dict[str, Working] = {}
    for letter, scheme in schemes.items():
        said, given = _marked(scheme, answers.get(letter))
        verdict = verdicts[letter] = Verdict(said)
        if "key" not in scheme:
            continue
        key, typed = scheme["key"][0][1], []
        if verdict.kind in ("right", "wrong"):
            (readings,) = given
            typed = [one.value for one in readings if math.isfinite(one.value)]
        # A right answer too may carry an error that is within its own tolerance, but not the next.
        way = _carried(scheme, typed, earlier)
        if way and typed and not verdict:
            faults = " and ".join(f"({fault})" for fault in way.faults)
            verdicts[letter] = Verdict(SAYS["follows"].format(faults, way.faults[0]))
        nearest = min(typed, key=lambda x: abs(x - key), default=key)
        earlier[letter] = way or Working(nearest, key, (letter,) if typed and not verdict else ())
    return verdicts
