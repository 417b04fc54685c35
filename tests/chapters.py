"""The chapters, run in this process so that a test can look inside them."""

import subprocess
import sys
from functools import cache
from pathlib import Path

import nbformat

ROOT = Path(__file__).parents[1]
NOTEBOOKS = sorted(path.stem for path in (ROOT / "book").glob("*.ipynb"))
CHAPTERS = [name for name in NOTEBOOKS if name[0].isdigit()]
PAGES = sorted(path.stem for path in (ROOT / "book").glob("*.md"))


def notebook(chapter):
    return nbformat.read(ROOT / "book" / f"{chapter}.ipynb", as_version=4)


def prose(chapter):
    """A chapter's text, by its name or its number."""
    name = CHAPTERS[chapter - 1] if isinstance(chapter, int) else chapter
    cells = [cell.source for cell in notebook(name).cells if cell.cell_type == "markdown"]
    return "\n".join(cells).replace("\xa0", " ")


def run(chapter, **settings):
    """Run a notebook, with new values for what a reader may set, and return all its names."""
    names, unused = {"explorers": []}, set(settings)
    for cell in notebook(chapter).cells:
        if cell.cell_type != "code":
            continue
        exec(compile(cell.source, f"{chapter}, cell {cell.id}", "exec"), names)
        for name in unused & names.keys():
            names[name] = settings[name]
            unused.remove(name)
        if cell.source.endswith("\nexplorer"):
            names["explorers"].append(names["explorer"])
    assert not unused, f"{chapter} has no cell that sets {unused}"
    return names


as_written = cache(run)


def explorers(chapter):
    return as_written(chapter)["explorers"]


def build(folder, *options):
    command = [Path(sys.executable).with_name("jupyter-book"), "build", "-W", *options, "."]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-3000:] + done.stderr[-3000:]
