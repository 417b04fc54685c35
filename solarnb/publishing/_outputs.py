"""Adjusts the cells' outputs once they have run, for the page and the PDF alike."""

import re
from itertools import groupby
from pathlib import Path
from typing import Any

from docutils import nodes
from myst_nb.core import render
from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.util.images import get_image_size

from ._tree import containers
from .refresh import joined

_AGREEMENT = re.compile(r"(The values|Both pairs|All \d+ pairs) agree within \S+\.")


def _join_printed_text(app: Sphinx, config: Config) -> None:
    # myst-nb's own way of joining moves text past the equations and figures among it.
    render.coalesce_streams = joined
    config.nb_merge_streams = True


def _describe_pictures(app: Sphinx, doctree: nodes.document) -> None:
    for bundle in containers(doctree, "mime_bundle"):
        forms = {child["mime_type"]: child for child in bundle.children}
        for image in bundle.findall(nodes.image):
            if "text/plain" in forms:
                image["alt"] = forms["text/plain"].astext()
            image["loading"] = "lazy"


def _keep_room(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """A picture that has not yet come holds its place, so that its coming moves nothing."""
    files = {name: Path(app.srcdir, source) for source, name in app.builder.images.items()}

    def sized(image: re.Match[str]) -> str:
        size = image[1] in files and get_image_size(str(files[image[1]]))
        return f'{image[0]} width="{size[0]}" height="{size[1]}"' if size else image[0]

    if "body" in context:
        context["body"] = re.sub(r'loading="lazy" src="[^"]*/([^"]+)"', sized, context["body"])


def _unfold_results(app: Sphinx, doctree: nodes.document) -> None:
    """A solution's result is folded for Jupyter. In the book the whole solution is."""
    for bundle in containers(doctree, "mime_bundle"):
        for form in list(bundle.children):
            if form["mime_type"] == "text/html" and form.astext().startswith("<details>"):
                bundle.remove(form)


def _with_powers(text: str) -> nodes.paragraph:
    """Python's 1e-09, as a book prints it."""
    paragraph = nodes.paragraph()
    for i, part in enumerate(re.split(r"(?<= )1e-0*(\d+)", text)):
        paragraph += (
            [nodes.Text("10"), nodes.superscript(text=f"−{part}")] if i % 2 else nodes.Text(part)
        )
    return paragraph


def _quieten_agreements(app: Sphinx, doctree: nodes.document) -> None:
    for block in list(doctree.findall(nodes.literal_block)):
        if "stream" not in block["classes"]:
            continue
        parts = []
        lines = block.astext().splitlines()
        for agrees, run in groupby(lines, lambda line: bool(_AGREEMENT.fullmatch(line))):
            text = (" " if agrees else "\n").join(run)
            if agrees:
                parts.append(nodes.container("", _with_powers(text), classes=["agreement"]))
            else:
                parts.append(nodes.literal_block(text, text, **block.attributes))
        block.parent.replace(block, parts)


def _mark_captions(app: Sphinx, doctree: nodes.document) -> None:
    for paragraph in doctree.findall(nodes.paragraph):
        if re.match(r"(Figure|Explorer|Table) (\w+\.)?\d+\. ", paragraph.astext()):
            paragraph["classes"].append("book-caption")


def _drop_saved_widgets(app: Sphinx, doctree: nodes.document) -> None:
    """They hold every explorer's picture again, and no page uses them."""
    metadata = getattr(app.env, "nb_metadata", {}).get(app.env.docname, {})
    metadata.get("js_files", {}).pop("ipywidgets_state", None)


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _join_printed_text)
    app.connect("html-page-context", _keep_room)
    for step in (
        _describe_pictures,
        _unfold_results,
        _quieten_agreements,
        _mark_captions,
        _drop_saved_widgets,
    ):
        app.connect("doctree-read", step)
