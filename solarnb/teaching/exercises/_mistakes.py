"""Traces a mistake in a file of questions to its line."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from traceback import extract_tb


class Mistake(ValueError):
    """``text`` is what to look for in the file, where a traceback would not point at it."""

    def __init__(self, message: str, text: str = "") -> None:
        super().__init__(message)
        self.text = text


class Located(ValueError):
    """Its message already names a file and a line."""


@contextmanager
def located(file: str | Path, line: int = 1) -> Iterator[None]:
    """Turn any error into a ValueError that names the file, and a line from ``line`` on."""
    folder = Path(file).parent
    try:
        yield
    except Located:
        raise
    except Exception as error:
        said = str(error) if isinstance(error, Mistake) else f"{type(error).__name__}: {error}"
        beside = [f for f in extract_tb(error.__traceback__) if Path(f.filename).parent == folder]
        frames = [frame for frame in beside if frame.filename == str(file)]
        if isinstance(error, SyntaxError) and error.filename and error.lineno:
            file, line, said = error.filename, error.lineno, f"SyntaxError: {error.msg}"
        elif frames:
            line = frames[-1].lineno or line
            if beside[-1] is not frames[-1]:  # in a shared step, whose own fault it may be
                said += f" (at line {beside[-1].lineno} of {Path(beside[-1].filename).name})"
        if isinstance(error, Mistake) and Path(file).is_file():
            lines = enumerate(Path(file).read_text("utf-8").splitlines()[line - 1 :], line)
            line = next((number for number, text in lines if error.text in text), line)
        raise Located(f"{file}, line {line}: {said}") from error
