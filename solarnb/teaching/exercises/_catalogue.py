"""Finds a question by its label. Every file here named ``chN_….py`` is chapter N's."""

from functools import cache
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules
from typing import TypeVar

from ._exercise import Exercise
from ._problem import Problem
from ._task import Task

Question = Exercise | Problem | Task
_Kind = TypeVar("_Kind")

_FILES = {
    found.name.partition("_")[0][2:]: found.name
    for found in iter_modules([str(Path(__file__).parent)])
    if found.name.startswith("ch")
}


@cache
def _chapter(number: str) -> dict[str, Question]:
    module = import_module(f".{_FILES[number]}", __package__)
    return module.exercises() | getattr(module, "AT_THE_END", {})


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
