"""Finds an exercise by its label. Every file here named ``chN_….py`` is chapter N's."""

from functools import cache
from importlib import import_module
from pathlib import Path
from pkgutil import iter_modules

from ._exercise import Exercise

_FILES = {
    found.name.partition("_")[0][2:]: found.name
    for found in iter_modules([str(Path(__file__).parent)])
    if found.name.startswith("ch")
}


@cache
def _chapter(number: str) -> dict[str, Exercise]:
    return import_module(f".{_FILES[number]}", __package__).exercises()


def exercises() -> dict[str, Exercise]:
    """The exercises that stand in the chapters' text, by label."""
    return {label: task for number in _FILES for label, task in _chapter(number).items()}


def exercise(label: str) -> Exercise:
    """One exercise, or a ValueError that lists those nearby."""
    number = str(label).partition(".")[0]
    known = _chapter(number) if number in _FILES else exercises()
    if str(label) not in known:
        first, *_, last = known
        raise ValueError(f"There is no exercise {label!r}: try one from {first} to {last}.")
    return known[str(label)]
