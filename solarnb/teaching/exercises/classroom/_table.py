"""Reads a table as a spreadsheet or an online form saves it, and writes one for a spreadsheet."""

import csv
import io
import re
from collections.abc import Collection, Iterable
from itertools import islice
from pathlib import Path
from statistics import mode
from typing import NamedTuple

from ....decoding import decoded

_MOST_BYTES, _MOST_COLUMNS = 20_000_000, 1000
_TITLES_WITHIN = 20  # rows
_PART = re.compile(r"(?<![\d.])(\d+)[.,_-] ?(\d+)[\W_]*(?:part\W*)?([a-z])(?![a-z\d])")


class Row(NamedTuple):
    number: int  # as a spreadsheet shows it
    cells: list[str]
    fault: str


class Table(NamedTuple):
    """``places`` says which column is ``sheet``, and which is each part that was found."""

    separator: str
    titles: list[str]
    places: dict[str, int]
    rows: list[Row]


def _text(path: Path) -> str:
    with path.open("rb") as file:
        raw = file.read(_MOST_BYTES + 1)
    if len(raw) > _MOST_BYTES:
        raise ValueError(f"it holds over {_MOST_BYTES // 10**6} MB, which is too much for a class.")
    return decoded(raw)


def part_named(title: str) -> str:
    """4.7a, from "4.7 (A)" or "Problem 4.7, part a: find…"; or nothing."""
    found = _PART.search(title[:200].lower())
    return "{}.{}{}".format(*found.groups()) if found else ""


def _columns(titles: list[str], names: Collection[str]) -> dict[str, list[int]]:
    found: dict[str, list[int]] = {}
    for place, title in enumerate(titles[:_MOST_COLUMNS]):
        if (name := part_named(title) or title.strip().lower()) in names:
            found.setdefault(name, []).append(place)
        elif re.search(r"(?<![a-z])sheet(?!s)", title.lower()):
            found.setdefault("sheet", []).append(place)
    return found


def _only(name: str, places: list[int], titles: list[str]) -> int:
    """A quiz adds columns such as "Points - 4.7a", whose titles hold the answer's own."""
    first, *others = sorted(places, key=lambda place: len(titles[place].strip()))
    own = titles[first].strip().lower()
    for other in (titles[place].strip() for place in others):
        if own not in other.lower() or re.fullmatch(rf"{re.escape(own)}[\W\d]*", other.lower()):
            raise ValueError(f"{titles[first]!r} and {other!r} could both be {name}. Retitle one.")
    return first


def _heading(text: str, names: Collection[str]) -> tuple[str, int]:
    """The separator and the row that give the most of the wanted titles."""
    found = {}
    for separator in ",;\t|":
        rows = csv.reader(io.StringIO(text[:100_000]), delimiter=separator, skipinitialspace=True)
        for number, row in enumerate(islice(rows, _TITLES_WITHIN), 1):
            found[separator, number] = len(_columns(row, names))
    return max(found, key=found.__getitem__, default=(",", 1))


def _split(text: str, separator: str, start: int, most_rows: int) -> dict[int, list[str]]:
    """The rows that hold anything, by number. Strict, or a stray quote would swallow rows."""
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True, strict=True)
    rows, number = {}, 0
    try:
        for number, cells in enumerate(reader, 1):
            if number >= start and "".join(cells).strip():
                rows[number] = cells
            if len(rows) > most_rows + 1 or len(cells) > _MOST_COLUMNS:
                raise ValueError(f"it has over {most_rows} rows or {_MOST_COLUMNS} columns.")
    except csv.Error as error:
        raise ValueError(f"row {number + 1} has a stray quote or a huge cell ({error}).") from None
    return rows


def _table(text: str, names: Collection[str], most_rows: int) -> Table:
    separator, start = _heading(text, names)
    below = _split(text, separator, start, most_rows)
    titles = below.pop(start, [])
    places = {name: _only(name, found, titles) for name, found in _columns(titles, names).items()}
    if "sheet" not in places or len(places) < 2:
        raise ValueError(f"it needs a row of titles such as sheet, {', '.join([*names][:5])}.")
    if not below:
        raise ValueError("it has titles, but no rows under them.")
    rows, width, usual = [], len(titles), mode(map(len, below.values()))
    for number, cells in below.items():
        # Some programs end every row, or only the titles, with a separator.
        regular = len(cells) == usual and not any(cells[width:] + titles[len(cells) :])
        fault = "" if len(cells) == width or regular else f"{len(cells)} cells under {width} titles"
        rows.append(Row(number, (cells + [""] * width)[:width], fault))
    return Table(separator, titles, places, rows)


def read_table(path: Path, names: Collection[str], most_rows: int = 10_000) -> Table:
    """The rows under the titles, each as wide as they are. ``names`` are the columns to find."""
    try:
        return _table(_text(path), names, most_rows)
    except OSError as error:
        raise ValueError(f"cannot read {path}: {error.strerror}.") from None
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None


def as_text(cell: str) -> str:
    """With an apostrophe wherever a spreadsheet could start a formula, whichever way it splits."""
    if re.fullmatch(r" *-\d+(?:[.,]\d+)? *", cell):
        return cell
    return re.sub(r'^(?=\s*[-=+@])|(?<=[,;\t\n])(?="*[-=+@])', "'", cell)


def csv_bytes(rows: Iterable[Iterable[object]], separator: str = ",") -> bytes:
    """Excel needs the byte-order mark to read ° and ², and splits only at commas or semicolons."""
    text = io.StringIO()
    csv.writer(text, delimiter=";" if separator == ";" else ",").writerows(rows)
    return text.getvalue().encode("utf-8-sig")
