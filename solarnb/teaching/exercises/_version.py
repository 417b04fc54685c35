"""A problem with its numbers: its texts, and what marks its parts."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cached_property
from inspect import cleandoc
from string import ascii_lowercase
from typing import Any, NamedTuple

import numpy as np

from ._exercise import Exercise, Scheme
from ._marking import Working, routes
from ._mistakes import Mistake
from ._numbers import slips

_BLANK = re.compile(r"\$[^$]+\$|\{(\w+)(?::([^}]*))?\}")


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

    ``follows`` gives a part's answer, under its letter, as a formula in the earlier answers: see
    "Errors carried forward" in ``book/setting.md``.
    """

    def __init__(
        self,
        values: Mapping[str, Any],
        setting: str,
        *parts: Part,
        follows: Mapping[str, str | Sequence[str]] | None = None,
    ) -> None:
        self.values, self.setting, self.follows = values, setting, follows or {}
        self.parts = dict(zip(ascii_lowercase, parts, strict=False))

    def _value(self, name: str) -> Any:
        if name not in self.values:
            raise Mistake(f"{{{name}}} is not one of the problem's values.", f"{{{name}")
        return self.values[name]

    def _following(self, letter: str) -> Scheme:
        """A part's formulas, with each step written out and each value named x_0, x_1 and so on."""
        names: dict[str, int] = {}

        def written_out(blank: re.Match[str]) -> str:
            if (name := blank[1]) in self.follows and name not in self.parts:
                return f"({_BLANK.sub(written_out, str(self.follows[name]))})"
            return f"x_{names.setdefault(name, len(names))}"

        ways = self.follows[letter]
        formulas = [_BLANK.sub(written_out, w) for w in ([ways] if isinstance(ways, str) else ways)]
        return {"follows": formulas, "given": [float(f"{self._value(x):.5g}") for x in names]}

    @cached_property
    def schemes(self) -> dict[str, Scheme]:
        """All that ``mark_parts`` needs, as plain data. Versions differ in "key" and "given"."""
        return {
            letter: part.exercise.scheme
            | (self._following(letter) if letter in self.follows else {})
            for letter, part in self.parts.items()
        }

    def filled(self, text: str, dress: Callable[[str], str] = str) -> str:
        def fill(blank: re.Match[str]) -> str:
            return dress(_shown(self._value(blank[1]), blank[2] or "")) if blank[1] else blank[0]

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


def _words(version: Version) -> list[Any]:
    """What the page keeps only once."""
    texts = [(part.question, part.solution) for part in version.parts.values()]
    schemes = [scheme | {"key": 0, "given": 0} for scheme in version.schemes.values()]
    return [version.setting, texts, schemes]


def proofread(version: Version, first: Version) -> None:
    """Raise now whatever would otherwise go wrong, or be wrong, only in front of a student."""
    for text in version.setting, *(p.question + p.solution for p in version.parts.values()):
        version.filled(text)
    if not version.parts or any(len(one.get("key", [0])) > 1 for one in version.schemes.values()):
        raise Mistake("A problem needs parts, and each takes one number or one expression.")
    if _words(version) != _words(first):
        raise Mistake("Only the {blanks} may differ between versions, not the words or the hints.")
    for name in version.follows:
        if name not in version.parts and f"{{{name}}}" not in str(version.follows):
            raise Mistake(f"{name} is not a part's letter, nor a step that one uses.", f'"{name}":')
    right: dict[str, Working] = {}
    for letter, scheme in version.schemes.items():
        within, answer = scheme["key"][0][:2] if "key" in scheme else (0, np.nan)
        try:
            for value, *_ in routes(scheme, right):
                if not abs(value - answer) <= max(within / 10, abs(answer) / 1e4):
                    raise ValueError(f"on the right answers it gives {value:g}, not {answer:g}")
        except ValueError as error:
            raise Mistake(f"In the formula for ({letter}): {error}", f'"{letter}":') from None
        right[letter] = Working(answer, answer)
