"""Marks a class's answers. Whatever is in doubt is left for the instructor, and never a zero."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from pathlib import Path

from .._exercise import Scheme
from .._language import SAYS
from .._marking import mark_parts
from ._key import Key, read_key
from ._table import Row, Table, as_text, csv_bytes, part_named, read_table

_ADDED = "total", "carried forward", "blank", "to check"
_EARNS = {"right": 1, "follows": 1, "wrong": 0, "blank": 0}
_SHEET = r"(?:sheet|number|no\.?|[ #:'])*(\d{1,6})(?:[.,]00?)?\.?"
_MONTH = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec"
# The marker would take some of these for arithmetic, or for a number with a word before it.
_SPOILT = re.compile(
    rf"^(?:#|err:)|^(?:\d\d?([-/.]) ?\d\d?\1 ?(?:20)?\d\d|20\d\d([-/.])\d\d?\2\d\d?)(?![\d.])"
    rf"|^(?:\d\d?\W*)?(?:{_MONTH})",
    re.IGNORECASE,
)
# Saved in a Western code page, δ becomes d.
_STRANGE_SYMBOL = SAYS["spare"].partition("{")[0]


def _typed(cell: str) -> str:
    """Without what keeps a cell as text in a spreadsheet: '…, or ="…"."""
    return re.sub(r'^\'|^="(.*)"$', r"\1", cell.strip())


def _reformatted(scheme: Scheme, text: str) -> bool:
    """Would it be right, but for a percentage, a point for thousands, or brackets for a minus?"""
    if "key" not in scheme or not (
        found := re.fullmatch(r"(\()?(-?\d+(?:[.,]\d+)?)\)? ?(%)?", text)
    ):
        return False
    bracket, number, percent = found.groups()
    factors: list[float] = [-1] if bracket else []
    if percent or scheme["units"][0].name == "%":
        factors += [100, 1, 0.01]
    if re.fullmatch(r"-?\d{0,3}\.?\d{3}", number):
        factors += [1000, 0.001]
    within, answer = scheme["key"][0][:2]
    return any(abs(float(number.replace(",", ".")) * k - answer) <= within for k in factors)


class _Script:
    """One row's marks, and its notes. A part that is in doubt has no mark."""

    def __init__(self, row: Row, table: Table, key: Key) -> None:
        self.row, self.marks = row, dict[str, int]()
        self.carried, self.blank, self.doubts = list[str](), list[str](), list[str]()
        typed = {name: _typed(row.cells[place]) for name, place in table.places.items()}
        found = re.fullmatch(_SHEET, named := typed.pop("sheet"), re.IGNORECASE)
        self.sheet = int(found[1]) if found else 0
        if row.fault:
            self.doubts.append(f"not marked, since it has {row.fault}")
        elif self.sheet not in key:
            self.doubts.append(f"not marked, since there is no sheet {named[:40]!r}")
        elif not any(typed.values()):
            self.doubts.append("no answers")
        else:
            for label, schemes in key[self.sheet].items():
                given = {letter: typed.get(label + letter) for letter in schemes}
                self.mark(label, schemes, {k: v for k, v in given.items() if v is not None})

    def mark(self, label: str, schemes: Mapping[str, Scheme], typed: dict[str, str]) -> None:
        verdicts = mark_parts(schemes, typed)
        for letter, text in typed.items():
            name, verdict, doubt = label + letter, verdicts[letter], ""
            if not _EARNS.get(verdict.kind) and _SPOILT.match(text):
                doubt = "It looks like a spreadsheet's date or error."
            elif verdict.kind == "unreadable" or _STRANGE_SYMBOL in verdict.message:
                doubt = verdict.message.removeprefix("Not yet. ")
            elif verdict.kind == "wrong" and _reformatted(schemes[letter], text):
                doubt = "The figures are right: a spreadsheet may have changed the point or sign."
            if doubt:
                self.doubts.append(f"{name} is {text[:60]!r}. {doubt.removesuffix('.')}")
                continue
            self.marks[name] = _EARNS[verdict.kind]
            if verdict.kind == "follows":
                self.carried.append(
                    f"{name} from {' and '.join(label + k for k in verdict.follows)}"
                )
            elif verdict.kind == "blank":
                self.blank.append(name)


def _listed(things: Iterable[object]) -> str:
    return ", ".join(map(str, things))


def _report(scripts: list[_Script], key: Key, names: list[str]) -> list[str]:
    marked = [script for script in scripts if script.marks]
    tried = Counter(name for script in marked for name in script.marks)
    earned = Counter(name for script in marked for name, mark in script.marks.items() if mark)
    blank = Counter(name for script in marked for name in script.blank)
    lines = [f"Row {one.row.number}: {doubt}." for one in scripts for doubt in one.doubts]
    if absent := sorted(key.keys() - {script.sheet for script in scripts}):
        lines.append(f"Sheets with no row: {_listed(absent)}.")
    if hardest := sorted(tried - earned, key=lambda name: earned[name] / tried[name])[:5]:
        lines.append("The hardest parts:")
    for name in hardest:
        left = f", and {blank[name]} left it blank" * bool(blank[name])
        lines.append(f"  {name}: {earned[name]} of {tried[name]} earned the mark{left}")
    lines.append(f"Marked {len(marked)} of {len(scripts)} rows, out of {len(names)}.")
    if doubtful := sum(bool(script.doubts) for script in scripts):
        lines.append(f"Rows to check, whose totals may be short: {doubtful}.")
    return lines


def marks(folder: Path, answers: Path) -> tuple[bytes, list[str]]:
    """The file of marks for the answers to a folder's sheets, and the lines of a report."""
    key = read_key(folder)
    names = [*{label + k: 0 for sheet in key.values() for label in sheet for k in sheet[label]}]
    table = read_table(answers, names)
    if set(_ADDED) <= set(table.titles):
        raise ValueError(f"{answers}: it holds marks, and not answers.")
    scripts = [_Script(row, table, key) for row in table.rows]
    missing = [name for name in names if name not in table.places]
    rows_with = defaultdict(list)
    for script in scripts:
        rows_with[script.sheet].append(script.row.number)
    for script in scripts:
        if script.sheet in key and len(rows := rows_with[script.sheet]) > 1:
            more = " and others" * (len(rows) > 5)
            script.doubts.append(
                f"sheet {script.sheet} is repeated, in rows {_listed(rows[:5])}{more}"
            )

    answered = {table.places.get(name) for name in names}
    kept = [place for place in range(len(table.titles)) if place not in answered]
    titles = [table.titles[place] for place in kept]
    lines = [[*(t + " (yours)" * (t.strip().lower() in _ADDED) for t in titles), *names, *_ADDED]]
    no_column = [f"no column for {_listed(missing)}"] * bool(missing)
    for script in scripts:
        total = sum(script.marks.values()) if script.marks else ""
        notes = script.carried, script.blank, script.doubts + no_column
        cells = [script.row.cells[place] for place in kept]
        cells += [str(script.marks.get(name, "")) for name in names]
        lines.append([*cells, str(total), *map(" | ".join, notes)])

    report = _report(scripts, key, names)
    if missing:
        report.append(f"No column, and so no mark in any row, for {_listed(missing)}.")
    if strange := [name for name in map(part_named, titles) if name and name not in names]:
        report.append(f"Not on these sheets, and passed through: {_listed(strange)}.")
    if not (folder / "marking.json").exists():
        report.append(f"{folder} has no marking.json, so no error was carried forward.")
    return csv_bytes([[*map(as_text, line)] for line in lines], table.separator), report
