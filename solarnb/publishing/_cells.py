"""Rewrites an exercise's four cells for the page and the PDF."""

import html
import json
import re

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell
from sphinx.application import Sphinx

from ..teaching.exercises._catalogue import exercise
from ..teaching.exercises._exercise import RIGHT, UNANSWERED
from ..teaching.exercises._marking import NUMBER


def _raw(page: str, paper: str = "") -> NotebookNode:
    blocks = [("html", page), ("latex", paper)]
    return new_markdown_cell(
        "\n".join(f"```{{raw}} {k}\n{text}\n```" for k, text in blocks if text)
    )


def answer_box(label: str) -> str:
    """The page's stand-in for ``check``, carrying the same rules."""
    task = exercise(label)
    if task.symbolic:
        return '<p class="in-notebook">The notebook marks this derivation, in any form.</p>'
    marking = {
        "rules": [[rule.value.tolist(), rule.within, rule.message] for rule in task.rules()],
        "number": NUMBER,
        "right": RIGHT,
        "unanswered": UNANSWERED,
        "unreadable": task.unreadable,
        "otherwise": task.otherwise,
    }
    hint = ' placeholder="first, second"' if len(task.rules()[0].value) > 1 else ""
    return (
        f'<form class="answer-box" data-label="{label}" '
        f'data-marking="{html.escape(json.dumps(marking))}">'
        f'<label>Answer to {label} <input type="text" autocomplete="off" spellcheck="false"{hint}>'
        f'{html.escape(task.unit)}</label> <button>Check</button><p role="status"></p></form>'
    )


def _rewritten(cell: NotebookNode) -> list[NotebookNode]:
    tags = cell.metadata.get("tags", [])
    if "exercise" in tags:
        return [_raw('<div class="exercise">', r"\begin{solarnbexercise}"), cell]
    if "answer" in tags:
        label = re.search(r"""check\(["'](.+?)["']""", cell.source)
        if label is None:
            raise ValueError(f'A cell tagged "answer" must call check("…", …): {cell.source!r}')
        return [_raw(answer_box(label[1]))]
    if "solution" in tags and cell.cell_type == "markdown":
        cell.source = re.sub(r"</?details>|<summary>.*?</summary>", "", cell.source)
        return [_raw("<details><summary>Solution</summary>", r"\solarnbsolution"), cell]
    if "solution" in tags:
        # Its first line is the label that Jupyter shows while the cell is folded.
        cell.source = re.sub(r"\A# Solution.*\n", "", cell.source)
        return [cell, _raw("</details></div>", r"\end{solarnbexercise}")]
    return [cell]


def for_the_book(source: str) -> str:
    """A notebook's JSON, with each exercise in a box, with a form and a folded solution."""
    notebook = nbformat.reads(source, as_version=4)
    notebook.cells = [new for cell in notebook.cells for new in _rewritten(cell)]
    return nbformat.writes(notebook)


def _read(app: Sphinx, docname: str, source: list[str]) -> None:
    if str(app.env.doc2path(docname)).endswith(".ipynb"):
        source[0] = for_the_book(source[0])


def setup(app: Sphinx) -> None:
    app.connect("source-read", _read)
    app.add_css_file("answers.css")
    app.add_js_file("answer-box.js", loading_method="defer")
