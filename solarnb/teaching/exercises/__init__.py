"""What a question is written with, and what reads and marks an answer.

The questions themselves are the book's, in ``book/questions``.
"""

from ._catalogue import exercises, problems, question, question_files, tasks, use_copy
from ._exercise import BRANCH, COMPLEMENT, Exercise
from ._marking import Verdict, mark_parts
from ._notebook import check, problem, worked
from ._problem import Problem, posed, require, steps
from ._task import Task
from ._version import Part, Version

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
    "mark_parts",
    "posed",
    "problem",
    "problems",
    "question",
    "question_files",
    "require",
    "steps",
    "tasks",
    "use_copy",
    "worked",
]
