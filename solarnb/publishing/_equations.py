r"""Numbered equations, key results, and the links to them and to worked examples.

A notebook writes ``\tag{5.3}``, ``\boxed{…}`` and a plain ``(5.3)``, all of which read well in
Jupyter. Here they become an anchor, a tinted block and a link.
"""

import re
from itertools import accumulate
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform
from sphinx.util import logging
from sphinx.util.nodes import make_refnode

from ._tree import html, paper_anchor, targets, wrap

_TAG = re.compile(r"\\tag\{(\d+\.\d+)\}")
_CITATION = re.compile(r"(\([1-9]\d*\.[1-9]\d*\)|Example\s\d+\.\d+(?!\.?\d))")
_NOT_PROSE = nodes.FixedTextElement, nodes.literal, nodes.math, nodes.reference, nodes.title
_log = logging.getLogger(__name__)


def unboxed(tex: str) -> str | None:
    r"""What is inside a ``\boxed{…}`` that holds the whole equation, if one does."""
    whole = re.fullmatch(r"\\boxed\s*\{(.*)\}\s*([.,;]?)", tex, re.DOTALL)
    if not whole:
        return None
    steps = ({"{": 1, "}": -1}.get(token, 0) for token in re.findall(r"\\.|[{}]", whole[1]))
    return whole[1] + whole[2] if min(accumulate(steps, initial=0)) == 0 else None


def _anchor(number: str) -> str:
    return nodes.make_id(f"equation {number}")


def _register(app: Sphinx, block: nodes.math_block, numbers: list[str]) -> None:
    labels, anchor = targets(app.env), _anchor(numbers[0])
    if len(numbers) > 1:
        _log.warning(f"One display has the numbers {numbers}: split it.", location=block)
    if anchor in labels:
        _log.warning(f"Two equations have the number {numbers[0]}.", location=block)
    labels[anchor] = app.env.docname, anchor


def _find_results(app: Sphinx, doctree: nodes.document) -> None:
    for block in list(doctree.findall(nodes.math_block)):
        numbers, tex = _TAG.findall(block.astext()), _TAG.sub("", block.astext()).strip()
        key = unboxed(tex)
        if not numbers and key is None:
            continue
        block[:] = [nodes.Text(key or tex)]
        box = wrap(block, "result", *(["key-result"] if key else []))
        if numbers:
            box["number"] = numbers[0]
            _register(app, block, numbers)


class _Numbers(SphinxPostTransform):
    """Prints each number beside its equation, and links the citations."""

    default_priority = 190

    def run(self, **kwargs: Any) -> None:
        labels = targets(self.env)
        chapters = [re.fullmatch(r"equation-(\d+)-\d+", label) for label in labels]
        last = max((int(chapter[1]) for chapter in chapters if chapter), default=0)
        for text in list(self.document.findall(nodes.Text)):
            if _CITATION.search(text) and _is_prose(text):
                text.parent.replace(text, self._linked(text, labels, last))
        for box in self.document.findall(nodes.container):
            if "number" in box:
                self._print_number(box, box["number"])

    def _linked(self, text: nodes.Text, labels: dict[str, Any], last: int) -> list[nodes.Node]:
        parts: list[nodes.Node] = []
        for i, part in enumerate(_CITATION.split(text)):
            node, equation = nodes.Text(part), part.startswith("(")
            anchor = _anchor(part) if equation else nodes.make_id(part)
            if i % 2 and anchor in labels:
                page = labels[anchor][0]
                node = make_refnode(self.app.builder, self.env.docname, page, anchor, node)
                node["classes"].append("cites-equation" if equation else "cites-example")
            # Beyond the last chapter, a number in brackets is a value, such as (23.45).
            elif i % 2 and equation and float(part[1:-1]) < last + 1:
                _log.warning(f"No equation has the number {node}.", location=text.parent)
            parts.append(node)
        return parts

    def _print_number(self, box: nodes.container, number: str) -> None:
        anchor, block = _anchor(number), box[0]
        if self.app.builder.format == "latex":
            tex = rf"\begin{{split}}{block.astext()}\end{{split}}\tag{{{number}}}"
            block[:] = [nodes.Text(rf"\begin{{equation*}}{tex}\end{{equation*}}")]
            block["nowrap"] = True
            box.insert(0, paper_anchor(self.env, anchor))
        else:
            box["ids"].append(anchor)
            box["classes"].append("numbered")
            box += html(f'<a class="equation-number" href="#{anchor}">({number})</a>')


def _is_prose(node: nodes.Node) -> bool:
    if isinstance(node, nodes.strong) and node.astext().startswith("Example"):
        return False  # an example's own label
    return node is None or (not isinstance(node, _NOT_PROSE) and _is_prose(node.parent))


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _find_results)
    app.add_post_transform(_Numbers)
