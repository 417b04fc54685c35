"""Problem sheets for a class, each with its own numbers, and the key that marks them."""

import csv
import io
import re
from collections.abc import Sequence
from html import escape

import sympy as sp

from ._catalogue import problems
from ._exercise import Exercise
from ._language import GREEK, written
from ._numbers import third_figure
from ._problem import Problem, Version

_PAGE = """<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Solar collectors: problem sheets</title>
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
.part { display: flex; gap: 1em; align-items: end; margin: 0.55em 0 0 1em; }
.part > :first-child { flex: 1; }
.line { width: 28mm; border-bottom: 0.5pt solid; }
.line.long { width: 70mm; }
.unit { width: 15mm; }
.sheet { float: right; margin-left: 1em; font-size: 8pt; }
@media screen { section { padding: 1em 1em 2em; border-bottom: 1px solid; } }
</style>
"""


def _math(latex: str) -> str:
    """Letters, subscripts, powers and bars: all that a statement uses. It saves a typesetter."""

    def piece(found: re.Match[str]) -> str:
        command, rest = found[1], found[2]
        if command in ("sin", "cos", "tan"):
            return f"{command}\u2009"
        letter = GREEK[command] if command else rest
        return f"<i>{letter}</i>"

    text = re.sub(r"\\bar (\w)", r"«\1»", latex).replace("-", "−").replace("'", "′")
    text = re.sub(r"\\([a-zA-Z]+)|([a-zA-Z])", piece, text)
    for mark, tag in ("_", "sub"), (r"\u2009?\^", "sup"):
        text = re.sub(rf"{mark}(?:\{{(.*?)\}}|(<i>.</i>|.))", rf"<{tag}>\1\2</{tag}>", text)
    text = text.replace("«", '<span class="bar">').replace("»", "</span>").replace("\u2009(", "(")
    return f'<span class="math">{text}</span>'


def _html(markdown: str) -> str:
    text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", escape(markdown, quote=False))
    return re.sub(r"\$(.+?)\$", lambda found: _math(found[1]), text)


def _article(sheet: int, label: str, posed: Problem, version: Version) -> str:
    setting = _html(posed.statement(label, version))
    parts = "".join(
        f'<p class="part"><span>{_html(version.question(letter))}</span>'
        f'<span class="line{" long" * task.symbolic}"></span>'
        f'<span class="unit">{task.unit.strip()}</span></p>'
        for letter, (_, task, _) in version.parts.items()
    )
    # A sheet may run to several pages, and loose pages must find their sheet.
    return f'<article><p><span class="sheet">Sheet {sheet}</span>{setting}</p>{parts}</article>\n'


def _key(task: Exercise) -> list[str]:
    if not task.symbolic:
        within = max(task.within, third_figure(task.answer) / 2)  # three figures are always right
        return [f"{task.answer:.5g}", f"{within:g}", task.unit.strip()]
    letters = {symbol: sp.Symbol(written(symbol.name)) for symbol in task.answer.free_symbols}
    # In brackets, or a spreadsheet would take a leading minus for a formula of its own.
    return [f"({task.answer.xreplace(letters)})".replace("**", "^"), "", ""]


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


def sheets(students: int, seed: str, labels: Sequence[str] = ()) -> dict[str, bytes]:
    """The two files, by name. A sheet does not depend on how many follow it."""
    if not seed.strip():
        raise ValueError("The seed is empty: give any word.")
    chosen = _chosen(labels)
    draws = {label: posed.drawn(f"sheets/{seed}/{label}") for label, posed in chosen.items()}
    page, table = [_PAGE], io.StringIO()
    key = csv.writer(table)
    key.writerow(["sheet", "label", "part", "answer", "tolerance", "unit"])
    for sheet in range(1, students + 1):
        page.append(
            f"<section><h1>Solar collectors: sheet {sheet}</h1><p>Name: {'_' * 40}</p>"
            "<p>You may use the book's formula sheet. Show your working separately, and "
            "keep at least three figures at each step.</p>\n"
        )
        for label, posed in chosen.items():
            version = next(draws[label])
            page.append(_article(sheet, label, posed, version))
            for letter, part in version.parts.items():
                key.writerow([sheet, label, letter, *_key(part.exercise)])
        page.append("</section>\n")
    # Excel needs the byte-order mark to read ° and ².
    return {"sheets.html": "".join(page).encode(), "key.csv": table.getvalue().encode("utf-8-sig")}
