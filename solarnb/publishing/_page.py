"""What every page loads, and when it must be built again."""

from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

from . import _outputs

_PACKAGE = Path(__file__).parents[1]


def _configure(app: Sphinx, config: Config) -> None:
    config.html_static_path = [*config.html_static_path, str(Path(__file__).with_name("static"))]


def _read(app: Sphinx, docname: str, source: list[str]) -> None:
    if not str(app.env.doc2path(docname)).endswith(".ipynb"):
        return
    # Sphinx watches the notebook alone, so a change in the package would leave a stale page.
    for path in (*_PACKAGE.rglob("*.py"), *_PACKAGE.rglob("*.js")):
        app.env.note_dependency(str(path))


def _drop_thebe(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """Jupyter Book adds Thebe's scripts even when it is off, and twice, which is a script error."""
    for kind in "script_files", "css_files":
        context[kind][:] = [
            asset
            for asset in context[kind]
            if "thebe" not in f"{asset.filename}{asset.attributes.get('body')}".lower()
        ]


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _configure)
    app.connect("source-read", _read)
    app.connect("doctree-read", _outputs.tidy)
    app.connect("html-page-context", _drop_thebe, priority=900)
    app.add_post_transform(_outputs.ForPrint)
    app.add_css_file("solarnb.css")
