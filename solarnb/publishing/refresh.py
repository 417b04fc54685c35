"""Runs notebooks and stores their outputs in a form that diffs well.

Use: ``python -m solarnb.publishing.refresh book/*.ipynb``
"""

import sys
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient
from nbclient.exceptions import CellExecutionError
from nbformat import NotebookNode

_KERNEL = {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"}
_WIDGET = "application/vnd.jupyter.widget-view+json"


def run(notebook: NotebookNode, folder: Path) -> None:
    """Execute a notebook in place, keeping no timings and no widget state."""
    NotebookClient(
        notebook,
        timeout=300,
        record_timing=False,
        store_widget_state=False,
        resources={"metadata": {"path": str(folder)}},
    ).execute()


def joined(outputs: list[NotebookNode]) -> list[NotebookNode]:
    """Printed text arrives in pieces that depend on timing. Join those that are neighbours."""
    kept: list[NotebookNode] = []
    for output in outputs:
        if kept and output.output_type == "stream" and kept[-1].get("name") == output.name:
            kept[-1].text += output.text
        else:
            kept.append(output)
    return kept


def _clean(notebook: NotebookNode) -> None:
    notebook.metadata = {"kernelspec": _KERNEL, "language_info": {"name": "python"}}
    for cell in notebook.cells:
        tags = cell.metadata.get("tags", [])
        cell.metadata = {"tags": tags} if tags else {}
        if cell.cell_type == "code" and {"hide-input", "solution"} & set(tags):
            cell.metadata["jupyter"] = {"source_hidden": True}
        if cell.cell_type == "code":
            cell.outputs = joined(cell.outputs)
        for output in cell.get("outputs", []):
            # An explorer is stored as its still picture: its widgets and its SVG do not keep.
            if output.get("data", {}).pop(_WIDGET, None):
                output.data.pop("text/html", None)


def refresh(path: Path) -> None:
    """Run a notebook and save it. If a cell fails, the file is left as it was."""
    notebook = nbformat.read(path, as_version=4)
    run(notebook, path.parent)
    _clean(notebook)
    draft = path.with_name(f".{path.name}.part")
    draft.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    draft.replace(path)


if __name__ == "__main__":
    for name in sys.argv[1:]:
        start = time.perf_counter()
        try:
            refresh(Path(name))
        except (CellExecutionError, OSError) as error:
            sys.exit(f"{name} was not changed.\n{error}")
        print(f"{name}: {time.perf_counter() - start:.0f} s")
