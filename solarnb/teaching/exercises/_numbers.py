"""Marks a number. ``answer-marker.js`` is the page's copy, rule for rule."""

import math
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

from ._exercise import Scheme
from ._language import COMMAS, IN_LISTS, IN_NUMBERS, ORDINALS, SAYS, SEPARATORS
from ._parser import Unreadable, evaluate, match, parse, rewritten, symbols_in, tidied

RIGHT = SAYS["right"]


class Reading(NamedTuple):
    """A number as it may have been meant, and the size and zero of the unit that came with it."""

    number: float
    size: float = 1
    zero: float = 0

    @property
    def value(self) -> float:
        """In the unit asked for."""
        return self.number * self.size + self.zero


def readings(scheme: Scheme, text: str) -> list[Reading]:
    """Each way to take one tidied number: by its commas, and with degrees or radians inside."""
    found = []
    for commas in COMMAS if "," in text else COMMAS[:1]:
        number, unit = rewritten(text, [*commas, *IN_NUMBERS]), (1, 0)
        for pattern, size, _, zero in scheme["units"]:
            if parts := match(rf"(.*?[^a-z])(?:\* ?)?(?:{pattern})$", number):
                number, unit = parts[1], (size, zero)
                break
        try:
            tree = parse(number)
        except Unreadable as error:
            if error.fault in ("open", "deep"):
                raise
            continue
        # A degree sign that is left over at the end is a unit, and not the one asked for.
        if not symbols_in(tree) and not match(r"[-+\d. ]+°$", number):
            found += [Reading(float(evaluate(tree, {}, a)), *unit) for a in (math.pi / 180, 1)]
    return found


def third_figure(answer: float) -> float:
    """The size of one in a number's third significant place."""
    return 10.0 ** (math.floor(math.log10(abs(answer) or 1e-99)) - 2)


def widest_miss(within: float, answer: float) -> float:
    """How far off a number can be and still pass, since three figures always do."""
    return max(within, third_figure(answer) / 2)


def is_right(scheme: Scheme, number: float, within: float, answer: float) -> bool:
    below = abs(answer) / 1000 if scheme["at_least"] else within
    if -below <= number - answer <= within:
        return True
    third = third_figure(answer)
    if not abs(number - answer) <= third * 0.500001:
        return False
    return abs(number / third - round(number / third)) < 1e-6


def slips(scheme: Scheme, key: Sequence[float]) -> list[tuple[float, float, str]]:
    """Each slip: its value, how near counts, and its hint."""
    within, answer, *values = key
    known = list(zip(values, scheme["slips"], strict=True)) + [
        (scale * answer + shift + math.copysign(1, answer) * turn, hint)
        for scale, shift, turn, hint in scheme["habits"]
    ]
    return [
        (value, max(abs(value) / 200, within * min(1, abs(value / (answer or 1)))), hint)
        for value, hint in known
        if value is not None
    ]


def _remark(scheme: Scheme, key: Sequence[float], given: Sequence[Reading]) -> str:
    within, answer = key[:2]
    numbers = [one.value for one in given]
    if any(is_right(scheme, number, within, answer) for number in numbers):
        return RIGHT
    if any(is_right(scheme, one.number, within, answer) for one in given):
        return SAYS["unit"]
    changes = [slip for slip in slips(scheme, key) if abs(slip[0] - answer) > within]
    for value, near, hint in [*changes, (answer, 4 * within, SAYS["close"])]:
        if any(abs(number - value) <= near for number in numbers):
            return hint
    return scheme["hint"]


def mark(scheme: Scheme, given: Sequence[Sequence[Reading]]) -> str:
    """The verdict on the readings of each number in turn."""
    keys = scheme["key"]
    if len(given) != len(keys) or not all(given):
        return scheme["how"]
    remarks, swapped = (
        [_remark(scheme, key, one) for key, one in zip(keys, order, strict=True)]
        for order in (given, given[::-1])
    )
    if set(remarks) == {RIGHT}:
        return RIGHT
    if set(swapped) == {RIGHT}:
        return SAYS["wrong"].format(SAYS["order"])
    if len(set(remarks)) > 1:
        remarks = [
            SAYS["part right" if remark == RIGHT else "part wrong"].format(ordinal, remark)
            for ordinal, remark in zip(ORDINALS, remarks, strict=False)
        ]
    return SAYS["wrong"].format(" ".join(dict.fromkeys(remarks)))


def _read_text(scheme: Scheme, text: str) -> list[list[Reading]]:
    if match(r"-?\d{1,15}(?:\.\d{1,15})?$", text):  # as most of a class's answers are
        return [[Reading(float(text))]]
    text, count = tidied(text), len(scheme["key"])
    if count == 1:
        return [readings(scheme, text)]
    text = rewritten(text, IN_LISTS)
    for separator in SEPARATORS:
        pieces = re.split(separator, text, flags=re.ASCII)
        if len(pieces) == count and all(given := [readings(scheme, one) for one in pieces]):
            return given
    return []


def read(scheme: Scheme, answer: Any) -> list[list[Reading]]:
    """The readings of each number in an answer: a text, a number, or a list of either."""
    if isinstance(answer, str):
        return _read_text(scheme, answer)

    def of(one: Any) -> list[Reading]:
        if isinstance(one, str):
            return readings(scheme, tidied(one))
        return [] if np.iscomplexobj(one) else [Reading(float(one))]

    try:
        return [of(one) for one in np.ravel(np.array(answer, dtype=object))]
    except (TypeError, ValueError, OverflowError):
        return []
