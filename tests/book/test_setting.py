"""An instructor adds a problem to a copy of the book, by the steps in setting.md."""

import csv
import json
import os
import re
import shlex
from pathlib import Path

import nbformat
import pytest
from chapters import ROOT, build
from nbformat.v4 import new_code_cell, new_markdown_cell

from solarnb import check
from solarnb._command import main
from solarnb.teaching.exercises import problems, question

GUIDE = (ROOT / "book" / "setting.md").read_text("utf-8")
OURS, PROBLEM_CELL, ANSWER_CELL = re.findall(r"(?s)```python\n(.*?)```", GUIDE)
PLACE = re.search(r"`(course/book/questions/.*?)`", GUIDE)[1]


def edit(file, old, new):
    text, changed = file.read_text("utf-8"), file.stat().st_mtime
    assert old in text
    file.write_text(text.replace(old, new), "utf-8")
    os.utime(file, (changed + 2, changed + 2))  # Python's own cache goes by whole seconds


@pytest.fixture
def ours(tmp_path, monkeypatch):
    """The instructor's file, in a copy that is the working directory."""
    main(["copy", str(tmp_path / "course")])
    (tmp_path / PLACE).write_text(OURS, "utf-8")
    monkeypatch.chdir(tmp_path / "course")
    return tmp_path / PLACE


def by_hand(text):
    """From the numbers as printed: the heat, and the temperature that any heat leads to."""
    found = re.search(r"of ([\d.]+)\sm².*?=\s([\d.]+)\sMJ.*?of (\d+) litres.*?at (\d+)\s°C", text)
    area, H_T, litres, cold = map(float, found.groups())
    return 0.45 * area * H_T, lambda heat: cold + heat / 4.186e-3 / litres


def test_the_problem_is_set_on_sheets_and_marked(ours):
    main(shlex.split(re.search(r"\nsolarnb (sheets .*)", GUIDE)[1]))
    sheets = re.findall(r"(?s)<article.*?</article>", Path("week4/sheets.html").read_text("utf-8"))
    (heat, hot), (second, then), (third, _) = map(by_hand, sheets[:3])
    rows = [[1, heat, hot(heat)], [2, second / 2, then(second / 2)], [3, third, 99]]
    with open("given.csv", "w", newline="") as file:
        csv.writer(file).writerows([["sheet", "4.50a", "4.50b"], *rows])
    main(["mark", "week4", "given.csv", "marks.csv"])
    with open("marks.csv", encoding="utf-8-sig") as file:
        marks = [(row["4.50a"], row["4.50b"]) for row in csv.DictReader(file)]
    assert len(sheets) == 60 and marks == [("1", "1"), ("0", "1"), ("1", "0")]


def test_the_notebook_and_the_site_use_it_and_an_edit_rebuilds_its_page_alone(ours, browser):
    # Two short chapters stand in for the book's, which take minutes to run.
    imports = new_code_cell("from solarnb.teaching import check, problem")
    for name, label in ("one", "1.7"), ("four", "4.50"):
        cells = [
            new_code_cell(source.replace("4.50", label), metadata={"tags": [tag]})
            for source, tag in [(PROBLEM_CELL, "problem"), (ANSWER_CELL, "answer")]
        ]
        # The page replaces those two cells, so this one shows what the notebook's kernel finds.
        cells += [new_code_cell(f'verdict = check("{label}a", 1e9)')]
        notebook = nbformat.v4.new_notebook(cells=[new_markdown_cell(f"# {name}"), imports, *cells])
        notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
        nbformat.write(notebook, f"book/{name}.ipynb")
    Path("_toc.yml").write_text("format: jb-book\nroot: book/one\nchapters:\n- file: book/four\n")
    build(Path.cwd())
    html = Path.cwd() / "_build" / "html" / "book"
    assert (
        "Problem 4.50a, version 1: Not yet. Multiply the area" in (html / "four.html").read_text()
    )

    edit(ours, "Multiply the area, the irradiation and the efficiency.", "Take 45% of it.")
    other = Path("_build/.doctrees/book/one.doctree")
    untouched = other.stat().st_mtime_ns
    build(Path.cwd())
    assert other.stat().st_mtime_ns == untouched
    with browser.new_context(offline=True) as context:
        (page := context.new_page()).goto((html / "four.html").as_uri())
        page.get_by_role("button", name="New numbers").click()
        heat, hot = by_hand(page.locator("#problem-4-50").text_content().replace("\n", " "))
        for box, number in zip(
            page.locator("form.answer-box input").all(), [9, hot(9)], strict=True
        ):
            box.fill(f"{number:.3g}")
            box.press("Enter")
        assert page.locator(".answer-box [role=status]").all_text_contents() == [
            "Not yet. Take 45% of it.",
            "That follows from your (a). Mend (a) first.",
        ]


def test_only_a_copy_being_worked_in_is_read(ours, monkeypatch):
    course, ran = Path.cwd(), Path.cwd() / "ran"
    ours.write_text(f"{OURS}\nopen({json.dumps(str(ran))}, 'w').close()\n", "utf-8")
    (course / "marking").mkdir()
    (course / "_toc.yml").rename("toc")
    assert "4.50" not in problems()
    Path("toc").rename("_toc.yml")
    for elsewhere in course.parent, course / "marking", ours.parent:
        monkeypatch.chdir(elsewhere)
        assert "4.50" not in problems() and check("1.2", 76.3)
    assert not ran.exists()
    monkeypatch.chdir(course / "book")
    assert "4.50" in problems() and ran.exists()


def test_a_copy_changes_the_books_own_questions_and_need_not_hold_them_all(ours):
    for file in ours.parent.glob("*.py"):
        if not file.name.startswith("ch4"):
            file.unlink()
    title = question("4.8").title
    edit(ours.with_name("ch4_concentrators.py"), f'"{title}"', '"ours now"')
    assert question("4.8").title == "ours now" and check("1.2", 76.3)
    labels = [tuple(map(int, label.split("."))) for label in problems()]
    assert labels == sorted(labels) and {(4, 9), (4, 50), (9, 8), (10, 6)} < set(labels)


@pytest.mark.parametrize(
    "old, new, says",
    [
        ("require(hot < 90)", "require(hot < 90):", "SyntaxError"),
        ("import Exercise,", "import Exercize, Exercise,", "cannot import name 'Exercize'"),
        ("0.45 * area * H_T", "0.45 * aera * H_T", "'aera' is not defined"),
        ("{heat:.1f} MJ", "{haet:.1f} MJ", "{haet} is not one of the problem's values"),
        ("Exercise(heat,", 'Exercise("heat",', "not numbers or a SymPy expression"),
        ('0.2, " MJ"', '" MJ", 0.2', "a hint, a tolerance above 0, and a unit"),
        ("a*1e6", "a*1e3", r"formula for \(b\): on the right answers it gives"),
        ("a*1e6", "c*1e6", "c is not an earlier part's letter"),
        ("a*1e6/(", "a*1e6/((", "A bracket is open"),
        ("4186*{litres}", "4186*{liters}", "{liters} is not one"),
        ('{"b":', '{"B":', "B is not a part's letter"),
        ('{"4.50":', '{"4.7":', "label 4.7 is taken"),
        ('{"4.50":', '{"5.50":', 'text such as "4.1"'),
        ('{"4.50":', "{4.50:", 'text such as "4.1"'),
        (": hot_water}", ": hot_water.work}", "no Exercise, Task or @posed problem"),
    ],
)
def test_a_mistake_names_its_file_and_line(ours, capsys, old, new, says):
    edit(ours, old, new)
    line = OURS[: OURS.index(old)].count("\n") + 1
    with pytest.raises(ValueError, match=rf"ch4_ours.py, line {line}: .*{says}"):
        check("4.50", [1, 2])
    with pytest.raises(SystemExit):
        main(["sheets", "week4", "--students", "2", "--seed", "x", "4.50"])
    assert f"ch4_ours.py, line {line}: " in capsys.readouterr().err and not Path("week4").exists()


@pytest.mark.parametrize(
    "old, new, says",
    [
        ("hot < 90", "hot < 0", "no fair version"),
        ("    return Version(", "    Version(", "must return a Version"),
        ('"A litre takes 4186 J/K."', 'f"Start from {cold}."', "not the words or the hints"),
        ("Exercise(heat,", "Exercise([heat, heat],", "one number or one expression"),
        ("steps(10, 25, 1)", "steps(25, 10, 1)", "range of cold is empty"),
    ],
)
def test_a_mistake_in_the_whole_problem_names_its_first_line(ours, old, new, says):
    edit(ours, old, new)
    with pytest.raises(ValueError, match=rf"ch4_ours.py, line 4: .*{says}"):
        check("4.50", [1, 2])


def test_a_mistake_in_a_shared_step_names_both_files(ours):
    ours.with_name("shared.py").write_text("def efficiency():\n    return 0.45 / 0\n")
    edit(ours, "require, steps\n", "require, steps; from .shared import efficiency\n")
    edit(ours, "heat = 0.45", "heat = efficiency()")
    with pytest.raises(ValueError, match=r"ch4_ours.py, line 12: Zero.*at line 2 of shared.py"):
        check("4.50", [1, 2])
