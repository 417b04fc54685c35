"""From a file's bytes to its lines, and from lines to columns, however it was saved."""

import csv
import io
import math
import zipfile
from collections.abc import Callable
from pathlib import Path
from typing import IO, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .._inputs import Array
from ..decoding import decoded

_LARGEST = 200_000_000
# A decimal comma, a typographic minus, and the no-break spaces that group thousands.
_PLAIN = str.maketrans(",−", ".-", "\xa0\u202f")


def _limited(open_it: Callable[[], IO[bytes]], size: int) -> bytes:
    if size <= _LARGEST:
        with open_it() as file:
            # A read sets aside all that it is asked for, and a pipe states no size.
            if len(raw := file.read((size or _LARGEST) + 1)) <= _LARGEST:
                return raw
    raise ValueError("it holds over 200 MB, and a year of weather is about 2 MB.")


def _unzipped(raw: bytes) -> bytes:
    try:
        archive = zipfile.ZipFile(io.BytesIO(raw))
        names = [name for name in archive.namelist() if not name.startswith("__MACOSX")]
        epw, others = ([n for n in names if n.lower().endswith(end)] for end in (".epw", ".csv"))
        if len(found := epw or others) == 1:
            return _limited(lambda: archive.open(found[0]), archive.getinfo(found[0]).file_size)
    except ValueError:
        raise
    except Exception as error:  # each way of packing has errors of its own
        raise ValueError(f"it is a zip that will not open ({error}). Download it again.") from None
    if found:
        raise ValueError(f"it is a zip of several files: {', '.join(found)}. Unzip and read one.")
    raise ValueError("it is a workbook, or a zip with no EPW or CSV file. Save the sheet as CSV.")


def read_lines(path: Path) -> list[str]:
    raw = _limited(lambda: path.open("rb"), path.stat().st_size)
    return decoded(_unzipped(raw) if raw.startswith(b"PK") else raw).split("\n")


def _bare(line: str, separator: str) -> str:
    """A line with no quotes and no empty cells at its end. A separator in quotes is masked."""
    if '"' in line:  # line by line, so that a stray quote cannot swallow the next row
        parts = line.split('"')
        parts[1:-1:2] = [part.replace(separator, "\x01") for part in parts[1:-1:2]]
        line = "".join(parts)
    return "" if line.lstrip().startswith("#") else line.rstrip(separator + " \t\xa0")


def split(line: str, separator: str) -> list[str]:
    """One line's cells."""
    return [c.replace("\x01", separator).strip() for c in _bare(line, separator).split(separator)]


def number(text: str) -> float:
    """A cell's value, with a decimal point or a decimal comma; NaN if it is not a number."""
    try:
        value = float(text.translate(_PLAIN))
    except ValueError:
        return math.nan
    return value if math.isfinite(value) else math.nan


class Table(NamedTuple):
    """Each row's line and number of cells; each column's distinct cells, and which a row has."""

    lines: NDArray[np.int64]
    widths: NDArray[np.int64]
    texts: dict[str, list[str]]
    codes: dict[str, NDArray[np.int64]]

    def values(self, name: str, meaning: Callable[[str], object] = number) -> Array:
        """A column's meaning, worked out once for each distinct cell. NaN if it is absent."""
        if name not in self.texts:
            return np.full(self.lines.size, np.nan)
        return np.array([meaning(text) for text in self.texts[name]], float)[self.codes[name]]

    def cell(self, name: str, row: int | np.integer) -> str:
        return self.texts[name][self.codes[name][row]]


def read_table(lines: list[str], start: int, separator: str, places: dict[str, int]) -> Table:
    """The named columns below line ``start``, from the rows whose first column is a number."""
    rows = [_bare(line, separator) for line in lines[start:]] or [""]
    widths = np.array([row.count(separator) + 1 for row in rows])
    width = max(int(np.median(widths)), max(places.values()) + 1)
    for i in np.flatnonzero(widths != width):  # pandas can fail on ragged rows
        rows[i] = separator.join((rows[i].split(separator) + [""] * width)[:width])
    frame = pd.read_csv(
        io.BytesIO("\n".join(rows).encode()), sep=separator, header=None, usecols=places.values(),
        dtype=object, na_filter=False, quoting=csv.QUOTE_NONE, skip_blank_lines=False,
    )  # fmt: skip
    codes, texts = pd.factorize(frame[next(iter(places.values()))])
    # The others are notes or repeated titles. If one took a row's place, the count will tell.
    kept = np.array([text.strip().removeprefix("-")[:1].isdecimal() for text in texts])[codes]
    if not kept.any():
        raise ValueError("it has a header, but no rows of weather.")
    table = Table(np.flatnonzero(kept) + start + 1, widths[kept], {}, {})
    for name, place in places.items():
        table.codes[name], texts = pd.factorize(frame[place].to_numpy()[kept])
        table.texts[name] = [text.replace("\x01", separator).strip() for text in texts]
    return table
