"""Small tools for the tree of nodes that Sphinx makes of a page."""

from typing import Any

from docutils import nodes


def containers(tree: nodes.Element, kind: str) -> list[Any]:
    """The parts of a notebook that are of one kind, such as ``cell_code_output``."""
    return [node for node in tree.findall(nodes.container) if node.get("nb_element") == kind]


def targets(env: Any) -> dict[str, tuple[str, str]]:
    """Sphinx's own list of targets, which it keeps right when only some pages are built again."""
    return env.get_domain("std").anonlabels


def wrap(node: nodes.Element, *classes: str) -> nodes.container:
    """Put a node in a container, which the page styles by its classes, as the PDF does."""
    box = nodes.container(classes=list(classes))
    node.parent.replace(node, box)
    box += node
    return box


def markup(node: nodes.Node) -> str:
    """A raw node's HTML or LaTeX, and nothing for any other node."""
    return node.astext().strip() if isinstance(node, nodes.raw) else ""


def html(text: str) -> nodes.raw:
    return nodes.raw("", text, format="html")


def latex(text: str) -> nodes.raw:
    return nodes.raw("", text, format="latex")


def paper_anchor(env: Any, anchor: str) -> nodes.raw:
    """Where the PDF's links to one of the ``targets`` land."""
    page = targets(env)[anchor][0]
    return latex(rf"\solarnbanchor{{\detokenize{{{page}:{anchor}}}}}")
