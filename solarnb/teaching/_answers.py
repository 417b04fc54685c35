"""The first release's path to the exercises."""

from .exercises import exercises

__all__ = ["exercises"]
