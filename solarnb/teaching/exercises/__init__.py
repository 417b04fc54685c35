"""The exercises, one file a chapter, and what reads and marks an answer.

The package computes each answer here. The chapter solves the same exercise another way.
"""

from ._catalogue import exercises
from ._marking import Verdict, check, worked

__all__ = ["Verdict", "check", "exercises", "worked"]
