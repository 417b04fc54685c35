"""Finds a question by its label, in the files ``book/questions/chN_….py``."""

import re
import sys
from collections.abc import Collection
from functools import cache
from importlib import import_module, invalidate_caches
from pathlib import Path
from types import ModuleType
from typing import TypeVar

from ...sources import book_root
from ._exercise import Exercise
from ._mistakes import Mistake, located
from ._problem import Problem
from ._task import Task

Question = Exercise | Problem | Task
_Kind = TypeVar("_Kind")
# Each file with its time of change, so that an edit is seen without restarting a notebook.
_State = tuple[tuple[Path, int], ...]

_copy: Path | None = None


def use_copy(folder: str | Path | None) -> None:
    """Take the questions from this copy of the book, and not from the working directory's."""
    global _copy
    _copy = None if folder is None else Path(folder).resolve()


def question_files(chapters: Collection[str] | None = None) -> list[Path]:
    """The installed book's files, each replaced by any of its name in a copy, and the copy's own.

    With ``chapters``, only theirs and the files of shared steps.

    These are run as Python. So a folder counts as a copy only if it has ``_toc.yml``, and only it
    and its ``book`` folder are places to work from: nothing further up or down is searched.
    """
    here = _copy or Path.cwd()
    copies = [here.parent, here] if here.name == "book" else [here]
    roots = book_root(), *(root for root in copies if (root / "_toc.yml").is_file())
    found = (path for root in roots for path in sorted(root.glob("book/questions/[!._]*.py")))
    files = {path.name: path for path in found}.values()
    return [path for path in files if chapters is None or _number(path) in ("", *chapters)]


def _state() -> _State:
    return tuple((path, path.stat().st_mtime_ns) for path in question_files())


def _number(path: Path) -> str:
    return found[1] if (found := re.match(r"ch0*(\d+)", path.stem)) else ""


@cache
def _package(state: _State) -> str:
    """The files as one package, so that they can import one another."""
    package = ModuleType(f"solarnb_questions_{_package.cache_info().currsize}")
    folders = {str(path.parent) for path, _ in state}
    package.__path__ = sorted(folders, key=lambda folder: Path(folder).parents[1] == book_root())
    sys.modules[package.__name__] = package
    invalidate_caches()
    return package.__name__


@cache
def _chapter(state: _State, number: str) -> dict[str, Question]:
    known: dict[str, Question] = {}
    for path in (path for path, _ in state if _number(path) == number):
        with located(path):
            module = import_module(f".{path.stem}", _package(state))
            found: list[tuple[str, Question]] = [
                *getattr(module, "exercises", dict)().items(),
                *getattr(module, "AT_THE_END", {}).items(),
            ]
            if not found:
                raise Mistake("This file has no questions: list them in AT_THE_END.")
            for label, one in found:
                if not isinstance(label, str) or not re.fullmatch(rf"{number}\.\d+", label):
                    raise Mistake(f'A label here is text such as "{number}.1".', str(label))
                if label in known:
                    raise Mistake(f"The label {label} is taken.", f'"{label}"')
                if not isinstance(one, Question):
                    raise Mistake(f"{label} is no Exercise, Task or @posed problem.", f'"{label}"')
                known[label] = one
    return {k: known[k] for k in sorted(known, key=lambda k: int(k.partition(".")[2]))}


def _all(kind: type[_Kind]) -> dict[str, _Kind]:
    state = _state()
    numbers = sorted({_number(path) for path, _ in state} - {""}, key=int)
    chapters = (_chapter(state, number) for number in numbers)
    return {k: one for chapter in chapters for k, one in chapter.items() if isinstance(one, kind)}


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
    known = _chapter(_state(), number) if number else {}
    if label not in known:
        near = list(known) or [*_all(object)]
        raise ValueError(f"There is no exercise {label!r}: try one from {near[0]} to {near[-1]}.")
    return known[label]
