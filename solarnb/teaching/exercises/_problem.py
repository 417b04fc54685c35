"""An examination problem: defined once, and set with any numbers from its ranges."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from hashlib import sha256
from inspect import cleandoc
from itertools import count, islice
from string import ascii_lowercase
from typing import Any, NamedTuple

from ._exercise import Exercise
from ._numbers import slips

VERSIONS = 20

_BLANK = re.compile(r"\$[^$]+\$|\{(\w+)(?::([^}]*))?\}")


class Degenerate(Exception):
    """These numbers do not make the problem that its text describes."""


def require(*conditions: Any) -> None:
    if not all(conditions):
        raise Degenerate


def steps(low: float, high: float, step: float) -> list[float]:
    return [round(low + i * step, 9) for i in range(round((high - low) / step) + 1)]


class Part(NamedTuple):
    question: str
    exercise: Exercise
    solution: str


def _shown(value: Any, style: str) -> str:
    if isinstance(value, str):
        return value
    sign = "+" * style.startswith("+")
    text = format(float(value), f"{sign}z{style.lstrip('+') or 'g'}")
    return (f"{text[0]}\u00a0{text[1:]}" if sign else text).replace("-", "−")


class Version:
    """A problem with its numbers.

    The texts are Markdown. Outside mathematics, ``{name}`` or ``{name:.2f}`` stands for one of
    ``values``; so new numbers never have to be typeset. ``{name:+.2f}`` continues a sum.
    """

    def __init__(self, values: Mapping[str, Any], setting: str, *parts: Part) -> None:
        self.values, self.setting = values, setting
        self.parts = dict(zip(ascii_lowercase, parts, strict=False))

    def filled(self, text: str, dress: Callable[[str], str] = str) -> str:
        def fill(blank: re.Match[str]) -> str:
            return dress(_shown(self.values[blank[1]], blank[2] or "")) if blank[1] else blank[0]

        text = re.sub(r"(?<!\n)\n(?!\n)", " ", cleandoc(text))
        # Keep a number on one line with its symbol and its unit.
        text = re.sub(r"\$ = ", "$\u00a0=\u00a0", text)
        text = re.sub(r"(?<=[}°\d]) (?=(?:[kM]?W|MJ|kg|[cm]?m\b|°C|[KNSEW]\b))", "\u00a0", text)
        return _BLANK.sub(fill, text)

    def question(self, letter: str, dress: Callable[[str], str] = str) -> str:
        return f"**({letter})** {self.filled(self.parts[letter].question, dress)}"

    def solution(self, dress: Callable[[str], str] = str) -> str:
        return "\n\n".join(
            f"**({letter})** {self.filled(part.solution, dress)}"
            for letter, part in self.parts.items()
        )

    def is_fair(self) -> bool:
        """No answer is lost in its tolerance, or within reach of a slip or of another part's."""
        tasks = [part.exercise for part in self.parts.values() if not part.exercise.symbolic]
        for task in tasks:
            within, answer, *_ = key = task.scheme["key"][0]
            if None in key or abs(answer) < 8 * within:
                return False
            wrong = [(value, near) for value, near, _ in slips(task.scheme, key)]
            wrong += [(t.answer, t.within) for t in tasks if t is not task and t.unit == task.unit]
            if any(abs(value - answer) <= within + near for value, near in wrong):
                return False
        return True


@dataclass(frozen=True)
class Problem:
    """``work`` takes one value from each of ``ranges``, by name. A derivation has no ranges."""

    title: str
    work: Callable[..., Version]
    ranges: Mapping[str, Sequence[Any]]
    seed: str = ""

    def drawn(self, seed: str) -> Iterator[Version]:
        """Fair versions without end, no two alike unless there are no ranges to draw from."""
        seen, failures = set(), 0
        for attempt in count():
            given = {}
            for name, choices in self.ranges.items():
                # A hash, because a library's random numbers may change with its version.
                digest = sha256(f"{seed}/{attempt}/{name}".encode(errors="replace")).digest()
                given[name] = choices[int.from_bytes(digest[:8]) % len(choices)]
            try:
                require(not given or repr(given) not in seen)
                version = self.work(**given)
                require(version.is_fair())
            except Degenerate:
                if (failures := failures + 1) > 1000:
                    raise ValueError(
                        f"The ranges of “{self.title}” give no fair version."
                    ) from None
                continue
            seen.add(repr(given))
            failures = 0
            yield version

    def dealt(self, seed: str) -> Iterator[Version]:
        """Versions for a class."""
        return self.drawn(seed)

    def statement(self, label: str, version: Version, dress: Callable[[str], str] = str) -> str:
        """The heading and the setting, which stand above the parts."""
        return f"**Problem {label}: {self.title}.** {version.filled(version.setting, dress)}"

    @cached_property
    def versions(self) -> list[Version]:
        """Those that the book and the notebooks offer."""
        return list(islice(self.drawn(self.seed or self.title), VERSIONS if self.ranges else 1))


def posed(
    title: str, *, seed: str = "", **ranges: Sequence[Any]
) -> Callable[[Callable[..., Version]], Problem]:
    """Make a problem of a function. To keep its numbers under a new title, ``seed`` is the old."""
    return lambda work: Problem(title, work, ranges, seed)
