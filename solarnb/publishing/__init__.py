"""Turns the notebooks into the book. This is a Sphinx extension, named in ``_config.yml``.

The notebooks hold only plain Markdown and tags, so that they read well in Jupyter. Whatever the
page and the PDF need beyond that is added here, while the book is built.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from sphinx.application import Sphinx

_PARTS = """
    _page _icons _outputs _equations _examples _folds _search _paper
    _cells _launch _downloads _tracker
"""


def setup(app: "Sphinx") -> dict[str, Any]:
    """Sphinx's entry point."""
    # Imported only now, so that the commands in this folder start without Sphinx and SymPy.
    for part in _PARTS.split():
        import_module(f".{part}", __name__).setup(app)
    return {"parallel_read_safe": True, "parallel_write_safe": True}
