"""Turns the notebooks into the book. This is a Sphinx extension, named in ``_config.yml``.

The notebooks hold only plain Markdown and tags, so that they read well in Jupyter. Whatever the
page and the PDF need beyond that is added here, while the book is built.
"""

from typing import Any

from sphinx.application import Sphinx

from . import _cells, _downloads, _launch, _page, _tracker


def setup(app: Sphinx) -> dict[str, Any]:
    """Sphinx's entry point."""
    for part in _page, _cells, _launch, _downloads, _tracker:
        part.setup(app)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
