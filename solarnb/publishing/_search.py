"""Makes a search for "Problem 4.8", or for a term of the glossary, lead first to that very place.

Sphinx's search puts the main entries of its index above all else, so each place is made one.
"""

import re
from collections.abc import Iterator
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx
from sphinx.transforms.post_transforms import SphinxPostTransform

_LABELLED = re.compile(r"(example|exercise|problem|task)-(\d+)-(\d+)")


def _places(page: nodes.document) -> Iterator[tuple[str, str]]:
    """Each name that a reader may search for, with its anchor."""
    anchors = [anchor for box in page.findall(nodes.container) for anchor in box["ids"]]
    for raw in page.findall(nodes.raw):
        anchors += re.findall(r'<div [^>]*\bid="([^"]+)"', raw.astext())
    for label in filter(None, map(_LABELLED.fullmatch, anchors)):
        yield "{} {}.{}".format(*label.groups()), label[0]
    # "Ground cover ratio (GCR)" is found by either name.
    for term in (term for terms in page.findall(addnodes.glossary) for term in terms.findall()):
        if isinstance(term, nodes.term) and len(names := re.split("[(),]", term.astext())) > 1:
            yield from ((name.strip(), term["ids"][0]) for name in names if name.strip())


class _Entries(SphinxPostTransform):
    default_priority = 199
    formats = ("html",)

    def run(self, **kwargs: Any) -> None:
        entries = [("single", *place, "main", None) for place in _places(self.document)]
        self.document += addnodes.index(entries=entries)


def _name_the_hits(app: Sphinx, page: str, *_: Any) -> None:
    if page == "search":
        app.add_js_file("search-hits.js", loading_method="defer")


def setup(app: Sphinx) -> None:
    app.add_post_transform(_Entries)
    # Sphinx forgets the entries of any page that it does not write again. This runs no notebook.
    app.connect("env-updated", lambda _, env: env.found_docs)
    app.connect("html-page-context", _name_the_hits)
