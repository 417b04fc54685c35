"""Sets a class its problem sheets, and marks the answers: what the command's two halves call."""

from ._marks import marks
from ._sheets import sheets

__all__ = ["marks", "sheets"]
