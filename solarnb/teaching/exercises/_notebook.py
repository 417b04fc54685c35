"""What a notebook calls: ``check``, ``worked`` and ``problem``."""

import html
import re
import sys
from numbers import Integral
from typing import Any

import numpy as np
from IPython.display import display

from ._catalogue import question
from ._exercise import Exercise
from ._language import GREEK, SAYS
from ._marking import Verdict, is_blank, mark, mark_parts
from ._problem import Problem
from ._task import Task
from ._version import Version

# The version of each problem that a notebook has on show, which is the one to mark.
_on_show: dict[str, int] = {}
# The latest answer to each part of a version, as the page has them in its boxes.
_given: dict[Version, dict[str, Any]] = {}

_IN_PLAIN_LETTERS = {letter: name for name, letter in GREEK.items()} | {"−": "-", "\u0304": "-bar "}


def _say(text: str) -> None:
    """Print, even to a console that has no Greek."""
    encoding = getattr(sys.stdout, "encoding", None) or "utf-8"
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        plain = text.translate(str.maketrans(_IN_PLAIN_LETTERS))
        text = plain.encode(encoding, "replace").decode(encoding)
    print(text)


def _mark(task: Exercise | Task, answer: Any) -> str:
    if isinstance(task, Task):
        return SAYS["unanswered"] if is_blank(answer) else task.mark(answer)
    return mark(task.scheme, answer)


def _version(label: str, posed: Problem, number: Any) -> Version:
    last = len(posed.versions)
    if not isinstance(number, Integral) or not 1 <= int(number) <= last:
        has = f"versions 1 to {last}" if last > 1 else "only version 1"
        raise ValueError(f"version is {number!r}, but problem {label} has {has}.")
    return posed.versions[int(number) - 1]


def _mark_some(version: Version, answers: dict[str, Any]) -> dict[str, str]:
    given = _given[version] = _given.get(version, {}) | answers
    return {letter: said.message for letter, said in mark_parts(version.schemes, given).items()}


def _mark_all(version: Version, answers: Any) -> str:
    if is_blank(answers):
        return SAYS["unanswered"]
    listed = isinstance(answers, list | tuple) or np.ndim(answers) == 1
    if not listed or len(answers) != len(version.parts):
        return f"Give a list of {len(version.parts)} answers, with ... for any that you leave."
    said = _mark_some(version, dict(zip(version.parts, answers, strict=True)))
    if len(alike := set(said.values())) == 1 and alike <= {SAYS["right"], SAYS["unanswered"]}:
        return alike.pop()
    right = list(said.values()).count(SAYS["right"])
    lines = (f"\n  ({letter}) {message}" for letter, message in said.items())
    return f"{right} of {len(said)} parts right.{''.join(lines)}"


def check(label: str, answer: Any = None, version: int | None = None) -> Verdict:
    """Mark an answer: print that it is right, or a hint. The result is true if right.

    The answer is a number, a list of numbers, a SymPy expression, or any of these as text, as you
    would write it on paper. ``None`` and ``...`` count as no answer. A task takes a function.
    A problem takes a list with an answer for each part, or one part under a label such as
    ``"1.7b"``. It is marked in the ``version`` that ``problem`` last showed, unless you name one.
    A wrong part that follows from your latest answers to the earlier ones is told so.

    >>> right = check("1.2", 1.332)
    Exercise 1.2: Not yet. That is in radians: give degrees.
    >>> right = check("1.5", "−cos δ sin ω")
    Exercise 1.5: Right.
    """
    label, letter = re.findall(r"(?s)(.*?)((?<=\d)[a-z]|)$", str(label))[0]
    task = question(label)
    if isinstance(task, Problem):
        number = _on_show.get(label, 1) if version is None else version
        posed = _version(label, task, number)
        if letter and letter not in posed.parts:
            raise ValueError(f"Problem {label} has parts a to {max(posed.parts)}, not {letter}.")
        name = f"Problem {label}{letter}" + f", version {number}" * bool(task.ranges)
        said = _mark_some(posed, {letter: answer})[letter] if letter else _mark_all(posed, answer)
    elif letter or version not in (None, 1):
        raise ValueError(f"{label} has no lettered parts, and only one version.")
    else:
        name, said = f"{type(task).__name__} {label}", _mark(task, answer)
    _say(f"{name}: {said}")
    return Verdict(said)


def worked(label: str, answer: Any) -> None:
    """End a solution: raise AssertionError unless it is right, and show its result folded."""
    task = question(str(label))
    if isinstance(task, Problem):
        raise ValueError(f"Problem {label} carries its own solution: problem() shows it.")
    if (said := _mark(task, answer)) != SAYS["right"]:
        raise AssertionError(f"The solution to {label} gives {answer}. {said}")
    if isinstance(task, Task):
        text = f"Right on all {sum(map(len, task.trials.values()))} trials."
    elif task.symbolic or isinstance(answer, str):
        text = str(answer)
    else:
        digits = max(0, -int(np.floor(np.log10(task.within))))
        text = ", ".join(f"{float(x):z.{digits}f}" for x in np.ravel(answer)) + task.unit
    fold = f"<details><summary>Result</summary><code>{html.escape(text)}</code></details>"
    display({"text/html": fold, "text/plain": text}, raw=True)


def problem(label: str, version: int = 1) -> None:
    """Show a problem, with its solution folded. Each ``version``, 1 to 20, has its own numbers."""
    task = question(label := str(label))
    if not isinstance(task, Problem):
        raise ValueError(f"{label} is not a problem: its question is in the chapter's text.")
    posed = _version(label, task, version)
    _on_show[label] = version
    text = "\n\n".join([task.statement(label, posed), *map(posed.question, posed.parts)])
    fold = f"<details><summary>Solution</summary>\n\n{posed.solution()}\n\n</details>"
    display({"text/markdown": f"{text}\n\n{fold}", "text/plain": text}, raw=True)
