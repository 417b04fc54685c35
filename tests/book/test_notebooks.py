"""What nbval does not check about the stored notebooks."""

import re

import nbformat
import pytest
from chapters import CHAPTERS, NOTEBOOKS, ROOT, notebook, prose
from nbclient.exceptions import CellExecutionError
from nbformat.v4 import new_code_cell, new_notebook

import solarnb
from solarnb.publishing.refresh import refresh
from solarnb.teaching.exercises import exercises, problems, tasks

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS)
each_notebook = pytest.mark.parametrize("chapter", NOTEBOOKS)


@each_notebook
def test_every_cell_was_saved_executed_in_order(chapter):
    # nbval passes a cell that has no stored run, without comparing it.
    counts = [cell.execution_count for cell in notebook(chapter).cells if cell.cell_type == "code"]
    assert counts == list(range(1, len(counts) + 1)), "run `make refresh`"


@each_notebook
def test_the_stored_outputs_are_clean(chapter):
    stored = nbformat.writes(notebook(chapter))
    for unwanted in "vnd.jupyter.widget", "<svg", '"stderr"', '"execution":', "nbval-":
        assert unwanted not in stored, "run `make refresh`"


@each_notebook
def test_it_reads_well_in_jupyter(chapter):
    assert not re.search(r"```\{|:::|\{\w+\}`", prose(chapter))
    for cell in notebook(chapter).cells:
        if "solution" in cell.metadata.get("tags", []):
            folded = cell.metadata.get("jupyter", {}).get("source_hidden")
            assert folded or cell.source.startswith("<details>")
            assert all("<details>" in out.data["text/html"] for out in cell.get("outputs", []))


@each_chapter
def test_each_exercise_is_set_marked_and_solved(chapter):
    set_here, posed, coded = (
        [label for label in kind() if label.startswith(f"{int(chapter[:2])}.")]
        for kind in (exercises, problems, tasks)
    )
    code = "\n".join(cell.source for cell in notebook(chapter).cells)
    assert len(set_here) >= 5 and len(posed) >= 2
    # A new exercise takes the next free label, wherever it stands.
    in_order = re.findall(r"\*\*Exercise (\S+):", code)
    assert sorted(in_order) == sorted(set_here)
    assert re.findall(r'problem\("(.+?)"', code) == posed
    assert re.findall(r"\*\*Task (\S+):", code) == coded
    assert re.findall(r'check\("(.+?)"', code) == in_order + posed + coded
    assert re.findall(r'worked\("(.+?)"', code) == in_order + coded


@each_chapter
def test_figures_have_captions_numbered_in_order(chapter):
    cells = notebook(chapter).cells
    for cell, after in zip(cells, cells[1:], strict=False):
        if any("image/png" in out.get("data", {}) for out in cell.get("outputs", [])):
            assert re.match(r"\*\*(Figure|Explorer) ", after.source)
    for kind, least in ("Figure", 4), ("Explorer", 1), ("Table", 0):
        numbers = re.findall(rf"\*\*{kind} (\S+)\.\*\*", prose(chapter))
        assert len(numbers) >= least
        assert numbers == [f"{int(chapter[:2])}.{i + 1}" for i in range(len(numbers))]


@each_chapter
def test_the_page_of_corrections_lists_each_and_quotes_its_cells(chapter):
    entries = (ROOT / "book" / "corrections.md").read_text("utf-8").split("\n\n")
    ours = [entry for entry in entries if f"({chapter}.ipynb#correction" in entry]
    assert len(ours) == prose(chapter).count("### Correction")
    code = str([c for c in notebook(chapter).cells if c.cell_type == "code"])
    for number in re.findall(r"\d+\.\d+", "".join(ours)):
        assert number in code


@each_chapter
def test_its_explorers_and_its_checks_are_tested(chapter):
    tests = (ROOT / "tests" / "book" / f"test_chapter_{int(chapter[:2])}.py").read_text("utf-8")
    assert f'every_agree_can_fail("{chapter}"' in tests
    for number in re.findall(r"\*\*Explorer (\d+)\.(\d+)\.", prose(chapter)):
        assert "def test_explorer_{}_{}(".format(*number) in tests


def test_the_reference_lists_every_public_name():
    page = (ROOT / "book" / "api.md").read_text("utf-8")
    for name in *solarnb.__all__, *solarnb.teaching.__all__:
        assert re.search(rf"[.`]{name}\b", page), name


def test_refresh_stores_outputs_but_leaves_a_failing_notebook_alone(tmp_path):
    path = tmp_path / "draft.ipynb"
    nbformat.write(new_notebook(cells=[new_code_cell("6 * 7")]), path)
    refresh(path)
    assert nbformat.read(path, 4).cells[0].outputs[0].data["text/plain"] == "42"
    path.write_text(broken := path.read_text().replace("6 * 7", "1 / 0"))
    with pytest.raises(CellExecutionError):
        refresh(path)
    assert path.read_text() == broken
