"""From a file's bytes to its rows of cells, however it was saved."""

import codecs
import csv
import io
import math
import re
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

_LARGEST = 200_000_000
_PACKED = {
    b"PK\x03\x04": "a zip archive or a workbook. Unzip it, or save the sheet as CSV",
    b"\xd0\xcf\x11\xe0": "an Excel workbook. Save the sheet as CSV",
    b"\x1f\x8b": "compressed with gzip. Unpack it",
}
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
# A decimal comma, a typographic minus, and the no-break spaces that group thousands.
_PLAIN = str.maketrans(",−", ".-", "\xa0\u202f")


class Row(NamedTuple):
    """A line's number in the file, and its cells without the empty ones at the end."""

    line: int
    cells: list[str]

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""

    @property
    def keys(self) -> list[str]:
        """The cells as names: letters and digits only, in lower case."""
        return [re.sub(r"[^a-z0-9]", "", cell.lower().replace("²", "2")) for cell in self.cells]


def read_text(path: Path) -> str:
    """A file's text, with one kind of line ending."""
    too_large = ValueError("it is over 200 MB, and a year of weather is about 2 MB.")
    if path.stat().st_size > _LARGEST:
        raise too_large
    with path.open("rb") as file:
        raw = file.read(-1 if path.is_file() else _LARGEST + 1)  # a pipe has no size to ask for
    if len(raw) > _LARGEST:
        raise too_large
    for start, what in _PACKED.items():
        if raw.startswith(start):
            raise ValueError(f"it is {what}, and read that.")
    return re.sub(r"\r+\n?", "\n", _decoded(raw)).strip("\ufeff\x1a\0")


def _decoded(raw: bytes) -> str:
    for mark, encoding in _MARKS.items():
        if raw.startswith(mark):
            return raw.decode(encoding, errors="replace")
    if raw[:200].count(0) > 50:
        return raw.decode("utf-16-be" if raw[0] == 0 else "utf-16-le", errors="replace")
    try:
        return raw.decode("utf-8")
    except UnicodeDecodeError:
        # Only the place's name can depend on the code page: the numbers are ASCII in all of them.
        return raw.decode("cp1252", errors="replace")


def rows(text: str, separator: str) -> Iterator[Row]:
    """The lines that hold anything. Each is split alone, so a stray quote cannot eat the next."""
    for number, line in enumerate(io.StringIO(text), 1):
        try:
            parts = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
        except csv.Error:
            parts = [line]
        cells = [part.strip() for part in parts]
        while cells and not cells[-1]:
            cells.pop()
        if cells and not cells[0].startswith("#"):
            yield Row(number, cells)


def number(text: str) -> float:
    """A cell's value, with a decimal point or a decimal comma; NaN if it is not a number."""
    try:
        value = float(text.translate(_PLAIN))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan
