"""Rewrites the cells of an exercise or a problem for the page and the PDF."""

import re

import nbformat
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell
from sphinx.application import Sphinx

from ..teaching.exercises import Exercise, Problem, Task, question
from . import _boxes, _questions
from ._folds import with_slips_ended
from ._paper import END, SOLUTION, START
from ._questions import label_in


def _raw(page: str, paper: str = "") -> NotebookNode:
    blocks = [("html", page), ("latex", paper)]
    return new_markdown_cell(
        "\n".join(f"```{{raw}} {k}\n{text}\n```" for k, text in blocks if text)
    )


def _opening(label: str) -> NotebookNode:
    return _raw(_boxes.opening(type(question(label)).__name__.lower(), label), START)


def _fold() -> NotebookNode:
    return _raw("<details><summary>Solution</summary>", SOLUTION)


def _closing() -> NotebookNode:
    return _raw("</details></div>", END)


def _problem(label: str) -> list[NotebookNode]:
    """The first version, with each number marked so that the page can change it."""
    if not isinstance(posed := question(label), Problem):
        raise ValueError(f"{label} is not a problem, but its cell is tagged as one.")
    first, blank = posed.versions[0], '<span class="blank">{}</span>'.format
    cells = [_opening(label), new_markdown_cell(posed.statement(label, first, blank))]
    for letter, part in first.parts.items():
        box = _boxes.box(label + letter, part.exercise, "Answer")
        cells += [new_markdown_cell(first.question(letter, blank)), _raw(box)]
    solution = new_markdown_cell(first.solution(blank))
    return [*cells, _raw(_boxes.versions(label, posed)), _fold(), solution, _closing()]


def _answer(cell: NotebookNode) -> list[NotebookNode]:
    task = question(label := label_in(cell.source, "check"))
    if isinstance(task, Exercise):
        return [_raw(_boxes.box(label, task) + _boxes.marking(task))]
    if isinstance(task, Task):
        note = '<p class="in-notebook">Write it in the notebook, which tries it and marks it.</p>'
        return [new_markdown_cell(f"```python\n{cell.source}\n```"), _raw(note)]
    return []  # a problem's boxes stand under its parts


def _rewritten(cell: NotebookNode, rest: list[NotebookNode]) -> list[NotebookNode]:
    tags = cell.metadata.get("tags", [])
    if "exercise" in tags:
        answer = next((one for one in rest if "answer" in one.metadata.get("tags", [])), cell)
        return [_opening(label_in(answer.source, "check")), cell]
    if "problem" in tags:
        return _problem(label_in(cell.source, "problem"))
    if "answer" in tags:
        return _answer(cell)
    if "solution" in tags and cell.cell_type == "markdown":
        cell.source = re.sub(r"</?details>|<summary>.*?</summary>", "", cell.source)
        return [_fold(), cell]
    if "solution" in tags:
        # Its first line is the label that Jupyter shows while the cell is folded.
        cell.source = re.sub(r"\A# Solution.*\n", "", cell.source)
        return [cell, _closing()]
    return [cell]


def for_the_book(source: str) -> str:
    """A notebook's JSON, with its slips' ends marked, and each exercise boxed with its form."""
    notebook = nbformat.reads(source, as_version=4)
    cells = list(with_slips_ended(notebook.cells))
    notebook.cells = [new for i, cell in enumerate(cells) for new in _rewritten(cell, cells[i:])]
    notebook.cells.append(_raw(_boxes.PROGRESS + _boxes.tables()))
    return nbformat.writes(notebook)


def _read(app: Sphinx, docname: str, source: list[str]) -> None:
    if str(app.env.doc2path(docname)).endswith(".ipynb"):
        source[0] = for_the_book(source[0])


def setup(app: Sphinx) -> None:
    app.connect("source-read", _read)
    _questions.setup(app)
