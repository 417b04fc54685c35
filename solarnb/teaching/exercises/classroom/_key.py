"""What a folder of sheets keeps, so that it is marked without the questions that it came from.

``key.csv`` has each answer and tolerance. ``marking.json`` has the rest: under ``sheets``, a rule
for each part of each sheet, less whatever is the same as on the first. Later releases must read it.
"""

import json
import re
from collections.abc import Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import sympy as sp

from .._exercise import Exercise, Scheme
from .._language import spellings, written
from .._numbers import widest_miss
from .._parser import evaluate, parse, symbols_in, tidied
from ._table import csv_bytes, read_table

_FORMAT = 1
_COLUMNS = "sheet", "label", "part", "answer", "tolerance", "unit"
_RULE = "at_least", "follows", "given", "points", "angles", "values", "typical", "form"
# Release 1.1.0 wrote no rules. This was its one derivation that held over a limited range.
_LIMITED = {"2.9": {"δ": (-23.45, 0), "ω_s": (0, 90)}}

# For each sheet, each problem's label, and each part's letter.
Key = dict[int, dict[str, dict[str, Scheme]]]


def key_cells(task: Exercise) -> list[str]:
    """A part's answer, tolerance and unit."""
    if not task.symbolic:
        within = widest_miss(task.within, task.answer)
        return [f"{task.answer:.5g}", f"{within:g}", task.unit.strip()]
    letters = {symbol: sp.Symbol(written(symbol.name)) for symbol in task.answer.free_symbols}
    # In brackets, or a spreadsheet would take a leading minus for a formula of its own.
    return [f"({task.answer.xreplace(letters)})".replace("**", "^"), "", ""]


def key_files(rows: list[list[Any]], sheets: Sequence[Mapping[str, Scheme]]) -> dict[str, bytes]:
    """The two files, from the key's rows and each sheet's schemes, by names such as 4.7a."""

    def rule(scheme: Scheme, first: Scheme) -> dict[str, Any]:
        return {
            field: scheme.get(field) for field in _RULE if scheme.get(field) != first.get(field)
        }

    rules = [
        {name: rule(one, sheets[0].get(name, {}) if i else {}) for name, one in sheet.items()}
        for i, sheet in enumerate(sheets)
    ]
    text = json.dumps({"format": _FORMAT, "sheets": rules}, separators=(",", ":"))
    return {"key.csv": csv_bytes([_COLUMNS, *rows]), "marking.json": text.encode()}


def _rules(path: Path) -> dict[tuple[int, str], Scheme]:
    try:
        stored = json.loads(path.read_bytes())
        if stored["format"] == _FORMAT:
            return {
                (number, name): stored["sheets"][0].get(name, {}) | rule
                for number, sheet in enumerate(stored["sheets"], 1)
                for name, rule in sheet.items()
            }
    except (ValueError, LookupError, TypeError, AttributeError):
        raise ValueError(f"{path} is damaged. Restore it, or move it away.") from None
    raise ValueError(f"{path} was written by a later release. Upgrade solarnb.")


@cache
def _from_formula(label: str, formula: str) -> Scheme:
    """The rule for a derivation that has none stored. The formula is parsed, and never run."""
    tree = parse(tidied(formula))
    over = {sp.Symbol(name): ends for name, ends in _LIMITED.get(label, {}).items()}
    scheme = Exercise(sp.Add(*map(sp.Symbol, symbols_in(tree))), "", over=over).scheme
    values = evaluate(tree, {name: np.array(at) for name, at in scheme["points"].items()})
    return scheme | {"values": [values.tolist()], "typical": np.median(np.abs(values))}


@cache
def _in_unit(unit: str) -> Scheme:
    return Exercise(1, "", 1, unit).scheme


def _scheme(label: str, answer: str, tolerance: str, unit: str, rule: Scheme) -> Scheme:
    if not answer.startswith("("):
        if not np.isfinite(float(answer)) or not float(tolerance) >= 0:
            raise ValueError
        return _in_unit(unit) | rule | {"key": [[float(tolerance), float(answer)]]}
    rule = {"form": None} | (rule or _from_formula(label, answer))
    words = spellings(list(rule["points"]))
    return rule | {"hint": "", "slips": [], "values": rule["values"][:1], "words": words}


def read_key(folder: Path) -> Key:
    """The schemes by which a folder's sheets are marked."""
    path, stored = folder / "key.csv", folder / "marking.json"
    has_rules = stored.exists()
    rules = _rules(stored) if has_rules else {}
    table, key = read_table(path, _COLUMNS, most_rows=10**6), Key()
    advice = "A spreadsheet may have changed it: restore it, and edit it only as text."
    for row in table.rows:
        try:
            sheet, label, letter, *cells = (row.cells[table.places[name]] for name in _COLUMNS)
            if row.fault or not re.fullmatch(r"\d+\.\d+[a-z]", label + letter):
                raise ValueError
            rule = rules.pop((int(sheet), label + letter)) if has_rules else {}
            parts = key.setdefault(int(sheet), {}).setdefault(label, {})
            parts[letter] = _scheme(label, cells[0], cells[1], cells[2], rule)
        except (ValueError, KeyError):
            raise ValueError(f"{path}: row {row.number} is not as it was made. {advice}") from None
    for number, name in rules:
        raise ValueError(f"{path} has no row for {name} on sheet {number}. {advice}")
    return key
