"""Problem sheets for a class, each with its own numbers, and their worked solutions."""

from collections.abc import Sequence
from html import escape

from .._catalogue import problems
from .._problem import Problem, Version
from ._html import html
from ._key import key_cells, key_files
from ._table import csv_bytes

_PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>TITLE</title>
<style>
@page { size: A4; margin: 16mm 18mm; }
body { max-width: 174mm; margin: auto; font: 10.5pt/1.3 "Times New Roman", Times, serif; }
section + section { break-before: page; }
h1 { font-size: 14pt; }
article { margin-top: 1.1em; break-inside: avoid; }
p { margin: 0.35em 0; }
sub, sup { line-height: 0; }
.math { white-space: nowrap; }
.bar { text-decoration: overline; }
.root { border-top: 0.5pt solid; padding-top: 0.15em; }
.dot::after { content: "˙"; display: inline-block; width: 0; position: relative; left: -0.45em; }
.vector i { font-style: normal; }
.fraction { display: inline-grid; vertical-align: middle; text-align: center; font-size: 75%; }
.fraction > span { line-height: 1.1; padding: 0 0.1em; }
.fraction > span + span { border-top: 0.5pt solid; }
.key { margin-left: 1em; }
.part { display: flex; gap: 1em; align-items: end; margin: 0.55em 0 0 1em; }
.part > :first-child { flex: 1; }
.line { width: 28mm; border-bottom: 0.5pt solid; }
.line.long { width: 70mm; }
.unit { width: 15mm; }
.sheet { float: right; margin-left: 1em; font-size: 8pt; }
@media screen { section { padding: 1em 1em 2em; border-bottom: 1px solid; } }
</style>
"""

_RUBRIC = (
    f"<p>Name: {'_' * 40}</p><p>You may use the book's formula sheet. Show your working "
    "separately, and keep at least three figures at each step.</p>"
)


def _article(sheet: int, statement: str, parts: str) -> str:
    # A sheet may run to several pages, and loose pages must find their sheet.
    corner = f'<span class="sheet">Sheet {sheet}</span>'
    return f"<article><p>{corner}{html(statement)}</p>{parts}</article>\n"


def _asked(version: Version) -> str:
    return "".join(
        f'<p class="part"><span>{html(version.question(letter))}</span>'
        f'<span class="line{" long" * part.exercise.symbolic}"></span>'
        f'<span class="unit">{escape(part.exercise.unit.strip())}</span></p>'
        for letter, part in version.parts.items()
    )


def _worked(version: Version) -> str:
    text = ""
    for letter, part in version.parts.items():
        answer, within, unit = key_cells(part.exercise)
        result = f"{answer} ± {within}{' ' * (unit != '°')}{unit}".replace("-", "−").strip()
        key = f' <b class="math">{escape(result)}</b>' if within else ""
        text += f"<p>{html(version.question(letter))}{key}</p>"
        text += f'<div class="key"><p>{html(version.filled(part.solution))}</p></div>'
    return text


def _chosen(labels: Sequence[str]) -> dict[str, Problem]:
    known = problems()
    if not labels:
        firsts: dict[str, str] = {}
        for label in known:
            firsts.setdefault(label.partition(".")[0], label)
        labels = list(firsts.values())
    for label in labels:
        if label not in known:
            raise ValueError(f"{label!r} is not a problem. Choose from {', '.join(known)}.")
        if labels.count(label) > 1:
            raise ValueError(f"Problem {label} is named twice.")
    return {label: known[label] for label in labels}


def sheets(students: int, seed: str, labels: Sequence[str], title: str) -> dict[str, bytes]:
    """The files of a folder, by name. A sheet does not depend on how many follow it."""
    if not seed.strip():
        raise ValueError("The seed is empty: give any word.")
    chosen, title = _chosen(labels), escape(title)
    draws = {label: posed.dealt(f"sheets/{seed}/{label}") for label, posed in chosen.items()}
    asked = [_PAGE.replace("TITLE", f"{title}: problem sheets")]
    worked = [_PAGE.replace("TITLE", f"{title}: solutions")]
    rows, schemes = [], []
    for sheet in range(1, students + 1):
        asked.append(f"<section><h1>{title}: sheet {sheet}</h1>{_RUBRIC}\n")
        worked.append(f"<section><h1>{title}: solutions to sheet {sheet}</h1>\n")
        own = {}
        for label, posed in chosen.items():
            statement = posed.statement(label, version := next(draws[label]))
            asked.append(_article(sheet, statement, _asked(version)))
            worked.append(_article(sheet, statement, _worked(version)))
            for letter, scheme in version.schemes.items():
                rows.append([sheet, label, letter, *key_cells(version.parts[letter].exercise)])
                own[label + letter] = scheme
        asked.append("</section>\n")
        worked.append("</section>\n")
        schemes.append(own)
    names = [*{name: 0 for own in schemes for name in own}]
    blanks = [[sheet, "", *[""] * len(names)] for sheet in range(1, students + 1)]
    return {
        "sheets.html": "".join(asked).encode(errors="replace"),
        "solutions.html": "".join(worked).encode(errors="replace"),
        "answers.csv": csv_bytes([["sheet", "name", *names], *blanks]),
        **key_files(rows, schemes),
    }
