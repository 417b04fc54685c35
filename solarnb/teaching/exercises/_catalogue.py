"""Finds a question by its label, in the files ``book/questions/chN_….py``."""

import re
import sys
from functools import cache
from importlib import import_module
from types import ModuleType
from typing import TypeVar

from ...sources import book_root
from ._exercise import Exercise
from ._problem import Problem
from ._task import Task

Question = Exercise | Problem | Task
_Kind = TypeVar("_Kind")

_FOLDER = book_root() / "book" / "questions"
_PACKAGE = sys.modules["solarnb_questions"] = ModuleType("solarnb_questions")
_PACKAGE.__path__ = [str(_FOLDER)]
_NAMED = [m for path in _FOLDER.glob("*.py") if (m := re.fullmatch(r"ch(\d+)_\w+", path.stem))]
_FILES = {m[1]: m[0] for m in sorted(_NAMED, key=lambda m: int(m[1]))}


@cache
def _chapter(number: str) -> dict[str, Question]:
    module = import_module(f".{_FILES[number]}", _PACKAGE.__name__)
    return getattr(module, "exercises", dict)() | getattr(module, "AT_THE_END", {})


def _all(kind: type[_Kind]) -> dict[str, _Kind]:
    return {k: one for n in _FILES for k, one in _chapter(n).items() if isinstance(one, kind)}


def exercises() -> dict[str, Exercise]:
    """The exercises that stand in the chapters' text, by label."""
    return _all(Exercise)


def problems() -> dict[str, Problem]:
    """The problems at the chapters' ends, by label."""
    return _all(Problem)


def tasks() -> dict[str, Task]:
    """The tasks that ask for a function, by label."""
    return _all(Task)


def question(label: str) -> Question:
    """One question of any kind, or a ValueError that lists those nearby."""
    number = label.partition(".")[0]
    known = _chapter(number) if number in _FILES else {}
    if label not in known:
        first, *_, last = known or [name for n in _FILES for name in _chapter(n)]
        raise ValueError(f"There is no exercise {label!r}: try one from {first} to {last}.")
    return known[label]
