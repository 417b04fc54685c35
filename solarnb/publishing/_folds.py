"""Folds what a first reading can pass over: cells tagged ``plumbing``, and runs tagged ``slip``."""

from typing import Any

from docutils import nodes
from nbformat import NotebookNode
from nbformat.v4 import new_markdown_cell
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging

from ._tree import containers, html

_END = "end of slip"
_log = logging.getLogger(__name__)


def with_slips_ended(cells: list[NotebookNode]) -> list[NotebookNode]:
    """The cells, with a comment after each slip, because Sphinx drops a Markdown cell's tags."""
    marked, inside = [], False
    for cell in cells:
        slip = "slip" in cell.metadata.get("tags", [])
        starts = slip and cell.cell_type == "markdown" and cell.source.startswith("#")
        if slip and not (inside or starts):
            raise ValueError(f'Cells tagged "slip" must start at a heading: {cell.source[:60]!r}')
        if inside and (starts or not slip):
            marked.append(new_markdown_cell(f"% {_END}"))
        marked.append(cell)
        inside = slip
    return marked + [new_markdown_cell(f"% {_END}")] * inside


def _gather_slips(app: Sphinx, doctree: nodes.document) -> None:
    for end in [node for node in doctree.findall(nodes.comment) if node.astext() == _END]:
        section, stop = end.parent, end.parent.index(end)
        section[1 : stop + 1] = [nodes.container("", *section[1:stop], classes=["slip"])]


def _fold_plumbing(app: Sphinx, doctree: nodes.document) -> None:
    for cell in containers(doctree, "cell_code"):
        if not (output := containers(cell, "cell_code_output")):
            cell["classes"].append("no-output")
        if "tag_plumbing" not in cell["classes"]:
            continue
        what = "the check" if output else "the set-up"
        cell["hide_mode"] = "all"
        cell["prompt_show"], cell["prompt_hide"] = f"Show {what}", f"Hide {what}"
        if any("number" in box for box in cell.findall(nodes.container)):
            _log.warning('A cell tagged "plumbing" hides a numbered equation.', location=cell)


class _FoldSlips(SphinxPostTransform):
    default_priority = 199
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        for slip in list(self.document.findall(nodes.container)):
            if "slip" in slip["classes"]:
                heading = [html("<summary>"), slip.parent[0], html("</summary>")]
                slip.parent[:2] = [
                    html('<details class="fold">'),
                    *heading,
                    slip,
                    html("</details>"),
                ]


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _gather_slips)
    app.connect("doctree-read", _fold_plumbing, priority=600)
    app.add_post_transform(_FoldSlips)
