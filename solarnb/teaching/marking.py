"""The first release's path to the marker, which lives in ``exercises``."""

from .exercises import Verdict, check, worked

__all__ = ["Verdict", "check", "worked"]
