"""What a question is written with, and what reads and marks an answer.

The questions themselves are the book's, in ``book/questions``.
"""

from ._catalogue import exercises, problems, question, tasks
from ._exercise import BRANCH, COMPLEMENT, Exercise
from ._marking import Verdict, check, problem, worked
from ._problem import Part, Problem, Version, posed, require, steps
from ._task import Task

__all__ = [
    "BRANCH",
    "COMPLEMENT",
    "Exercise",
    "Part",
    "Problem",
    "Task",
    "Verdict",
    "Version",
    "check",
    "exercises",
    "posed",
    "problem",
    "problems",
    "question",
    "require",
    "steps",
    "tasks",
    "worked",
]
