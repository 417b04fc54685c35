"""Worked examples: each ``<div class="example">`` of a notebook becomes a box with an anchor."""

import re

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util import logging

from ._tree import markup, targets

_log = logging.getLogger(__name__)


def _box_examples(app: Sphinx, doctree: nodes.document) -> None:
    for start in list(doctree.findall(nodes.raw)):
        if not re.fullmatch(r'<div class="example"[^>]*>', markup(start)):
            continue
        parent, first = start.parent, start.parent.index(start)
        rest = parent[first + 1 :]
        end = next((i for i, node in enumerate(rest) if markup(node) == "</div>"), 0)
        label = end and re.match(r"Example\s\d+\.\d+", rest[0].astext())
        if not label:
            _log.warning(
                'An example must start with a label such as "Example 5.1", hold no heading, '
                "and end with an empty line and </div>.",
                location=start,
            )
            continue
        anchor = nodes.make_id(label[0])
        if anchor in targets(app.env):
            _log.warning(f"Two examples have the label {label[0]}.", location=start)
        targets(app.env)[anchor] = app.env.docname, anchor
        box = nodes.container("", *rest[:end], classes=["example"], ids=[anchor])
        parent[first : first + end + 2] = [box]


def setup(app: Sphinx) -> None:
    app.connect("doctree-read", _box_examples)
