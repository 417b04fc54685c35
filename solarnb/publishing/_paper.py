"""Arranges the book for the PDF. How each part looks is in ``solarnb.sty``."""

import re
from pathlib import Path
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.transforms.post_transforms import SphinxPostTransform

from ._tree import containers, latex, markup, paper_anchor, wrap

START, SOLUTION, END = r"\begin{solarnbexercise}", r"\solarnbsolution", r"\end{solarnbexercise}"


def _leave_out_folded_code(book: nodes.document) -> None:
    for cell in containers(book, "cell_code"):
        if "tag_plumbing" in cell["classes"]:
            cell.parent.remove(cell)
        elif cell.get("hide_mode") == "input":
            for source in containers(cell, "cell_code_source"):
                cell.remove(source)


def _keep_with_table(caption: nodes.container) -> None:
    above = caption.previous_sibling()
    while isinstance(above, nodes.container) and above.children:
        above = above[-1]
    # Sphinx lets a table of more than 30 rows run over pages.
    if isinstance(above, nodes.table) and len(list(above.findall(nodes.row))) <= 30:
        caption.parent.remove(caption)
        wrap(above, "together").append(caption)


def _place_outputs(book: nodes.document) -> None:
    for output in containers(book, "cell_code_output"):
        for image in output.findall(nodes.image):
            image["width"], image["align"] = "64%", "center"
            if settings := image.get("alt", "").partition("\n")[2]:
                line = nodes.paragraph("", "", nodes.emphasis(text=settings))
                image.parent += nodes.container("", line, classes=["settings"])
    for paragraph in list(book.findall(nodes.paragraph)):
        if "book-caption" in paragraph["classes"]:
            _keep_with_table(wrap(paragraph, "book-caption"))
    for block in list(book.findall(nodes.math_block)):
        if any(isinstance(n, nodes.container) for n in (block.parent, block.previous_sibling())):
            wrap(block, "display")


def _fill_empty_cells(book: nodes.document) -> None:
    """Sphinx writes an empty cell as an empty line, which makes its row twice as tall."""
    for entry in book.findall(nodes.entry):
        if not entry.astext():
            entry[:] = [nodes.paragraph("", "", latex(r"\mbox{}"))]


def _anchor_examples(book: nodes.document, env: Any) -> None:
    for box in book.findall(nodes.container):
        if "example" in box["classes"] and box["ids"]:
            box.insert(0, paper_anchor(env, box["ids"][0]))


def _marks(tree: nodes.Element, mark: str) -> list[nodes.raw]:
    return [raw for raw in tree.findall(nodes.raw) if markup(raw) == mark]


def _take_solution(start: nodes.raw) -> list[nodes.Node]:
    """Leave an exercise's question where it is, and return its solution under a heading."""
    parent, first = start.parent, start.parent.index(start)
    rest = parent[first:]
    marks = [markup(node) for node in rest]
    end = marks.index(END)
    middle = marks.index(SOLUTION) if SOLUTION in marks[:end] else end
    question = nodes.container("", *rest[1:middle], classes=["exercise"])
    parent[first : first + end + 1] = [question]
    if middle == end:
        return []
    prose = " ".join(paragraph.astext() for paragraph in question.findall(nodes.paragraph))
    label = re.search(r"(?:Exercise|Problem|Task) \d+\.\d+", prose)
    if label is None:
        raise ValueError(f'An exercise must have a label such as "Exercise 5.1": {prose[:60]!r}')
    question.insert(0, latex(rf"\solarnbquestion{{{label[0]}}}"))
    question += latex(rf"\solarnbseesolution{{{label[0]}}}")
    solution = rest[middle + 1 : end]
    if not label[0].startswith("Task"):  # the words are whole, and the code only checks them
        solution = [node for node in solution if node.get("nb_element") != "cell_code"]
    return [latex(rf"\solarnbsolutionto{{{label[0]}}}"), *solution]


def _move_solutions(book: nodes.document) -> None:
    for file in list(book.findall(addnodes.start_of_file)):
        solutions = [node for start in _marks(file, START) for node in _take_solution(start)]
        if solutions:
            body = nodes.container("", *solutions, classes=["solutions"])
            chapter = next(file.findall(nodes.section))
            chapter += nodes.section("", nodes.title(text="Solutions"), body)


def _gather_introduction(book: nodes.document) -> None:
    """Sphinx would make a chapter of each of the first page's sections."""
    front = next(book.findall(nodes.section))
    own = [node for node in front.children[1:] if not isinstance(node, nodes.compound)]
    for node in own:
        front.remove(node)
    front.insert(1, nodes.section("", nodes.title(text="Introduction"), *own))


class _ForPaper(SphinxPostTransform):
    default_priority = 199
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        _leave_out_folded_code(self.document)
        _place_outputs(self.document)
        _fill_empty_cells(self.document)
        _anchor_examples(self.document, self.env)
        _move_solutions(self.document)
        _gather_introduction(self.document)


def _configure(app: Sphinx, config: Config) -> None:
    style = Path(__file__).with_name("solarnb.sty")
    config.latex_additional_files = [*config.latex_additional_files, str(style)]


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _configure)
    app.add_latex_package("solarnb", after_hyperref=True)
    app.add_post_transform(_ForPaper)
