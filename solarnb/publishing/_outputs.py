"""Adjusts the cells' outputs once they have run: alt text, captions, and what paper leaves out."""

import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform


def _containers(tree: nodes.Element, kind: str) -> list[Any]:
    return [node for node in tree.findall(nodes.container) if node.get("nb_element") == kind]


def _latex(text: str) -> nodes.raw:
    return nodes.raw("", text, format="latex")


def tidy(app: Sphinx, doctree: nodes.document) -> None:
    """Give each picture its description, unfold solutions' results, and mark the captions."""
    for bundle in _containers(doctree, "mime_bundle"):
        forms = {child["mime_type"]: child for child in bundle.children}
        for image in bundle.findall(nodes.image):
            image["alt"] = forms["text/plain"].astext()
        if "text/html" in forms and forms["text/html"].astext().startswith("<details>"):
            bundle.remove(forms["text/html"])
    # Printed text arrives in pieces that depend on timing; myst-nb's own merging reorders outputs.
    for block in list(doctree.findall(nodes.literal_block)):
        before = block.previous_sibling()
        if all(
            isinstance(n, nodes.literal_block) and "stream" in n["classes"] for n in (before, block)
        ):
            before.rawsource += block.rawsource
            before += nodes.Text(block.astext())
            block.parent.remove(block)
    for paragraph in doctree.findall(nodes.paragraph):
        if re.match(r"(Figure|Explorer|Table) \d+\.\d+\. ", paragraph.astext()):
            paragraph["classes"].append("book-caption")
    # The saved widgets hold every explorer's picture again, and no page uses them.
    metadata = getattr(app.env, "nb_metadata", {}).get(app.env.docname, {})
    metadata.get("js_files", {}).pop("ipywidgets_state", None)


class ForPrint(SphinxPostTransform):
    """Leaves out the code that only draws, and puts a still's settings and caption under it."""

    default_priority = 199
    formats = ("latex",)

    def run(self, **kwargs: Any) -> None:
        for cell in _containers(self.document, "cell_code"):
            if cell.get("hide_mode") == "input":
                for source in _containers(cell, "cell_code_source"):
                    cell.remove(source)
            for image in cell.findall(nodes.image):
                image["width"], image["align"] = "64%", "center"
                if settings := image.get("alt", "").partition("\n")[2]:
                    line = nodes.paragraph("", "", nodes.emphasis(text=settings))
                    image.parent += [
                        _latex(r"{\par\nobreak\centering\footnotesize"),
                        line,
                        _latex("}"),
                    ]
            # LaTeX leaves an empty line above an equation that starts a paragraph.
            for output in _containers(cell, "cell_code_output"):
                if output.children and isinstance(output[0], nodes.math_block):
                    output.insert(0, _latex(r"\vspace{-1.3\baselineskip}"))
        for caption in list(self.document.findall(nodes.paragraph)):
            if "book-caption" in caption["classes"]:
                start, end = _latex(r"\begin{solarnbcaption}"), _latex(r"\end{solarnbcaption}")
                caption.replace_self([start, caption.deepcopy(), end])
        self._gather_introduction()

    def _gather_introduction(self) -> None:
        """Sphinx would make a chapter of each of the first page's sections."""
        book = next(self.document.findall(nodes.section))
        own = [node for node in book.children[1:] if not isinstance(node, nodes.compound)]
        for node in own:
            book.remove(node)
        book.insert(1, nodes.section("", nodes.title(text="Introduction"), *own))
