"""The exercises and problems, one file a chapter, and what reads and marks an answer.

The package computes each answer here. The chapter, or a test, solves it another way.
"""

from ._catalogue import exercises, problems, tasks
from ._marking import Verdict, check, problem, worked

__all__ = ["Verdict", "check", "exercises", "problem", "problems", "tasks", "worked"]
