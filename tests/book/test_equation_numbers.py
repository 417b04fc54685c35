"""The chapters' numbered results, and the formula sheet that repeats them, stay in step."""

import re

import pytest
from chapters import CHAPTERS, ROOT, notebook


def equations(chapter):
    """The number and the LaTeX of each numbered display, whether it is typed or computed."""
    for cell in notebook(chapter).cells:
        shown = [output.get("data", {}).get("text/latex", "") for output in cell.get("outputs", [])]
        for tex in re.findall(r"(?s)\$\$(.*?)\$\$", "".join([cell.source, *shown])):
            yield from ((number, tex) for number in re.findall(r"\\tag\{(.*?)\}", tex))


SHEET = (ROOT / "book" / "formulas.md").read_text("utf-8")
NUMBERED = {number: tex for chapter in CHAPTERS for number, tex in equations(chapter)}
# The sheet only points to these, or puts them in words or in other symbols.
NOT_REPEATED = "1.14 2.3 2.4 2.8 3.3 3.7 5.4"


def ingredients(tex):
    """The letters, functions and constants of a formula, however it is arranged."""
    layout = r"(?:begin|end|text|tag)\{.*?\}|\\\[\w+\]|[,;! \\]"
    layout += r"|[Bb]ig|boxed|left|right|[dt]?frac|quad|checkmark|[lg]e\b|exp"
    tex = re.sub(rf"\\(?:{layout})", " ", tex)
    found = re.findall(r"(?:\\(?:sin|cos|tan) *)?\\[a-z]+|[a-zA-Z]|\d+\.\d+|\d\d+", tex)
    return {one.replace(" ", "") for one in found}


def repeats(line, number):
    stated = " ".join(re.findall(r"\$.*?\$|\d+°", line))
    return ingredients(NUMBERED[number]) <= ingredients(stated)


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_a_chapter_numbers_its_results_in_order_and_sets_off_a_few(chapter):
    numbers, formulas = zip(*equations(chapter), strict=True)
    assert list(numbers) == [f"{int(chapter[:2])}.{i + 1}" for i in range(len(numbers))]
    assert 1 <= sum(r"\boxed" in tex for tex in formulas) <= 5


@pytest.mark.parametrize("chapter", CHAPTERS)
def test_no_proof_hides_what_it_proved(chapter):
    outputs = [output for cell in notebook(chapter).cells for output in cell.get("outputs", [])]
    assert not [output for output in outputs if "Proved." in output.get("text", "")]


def test_the_sheet_has_every_key_result():
    keys = [number for number, tex in NUMBERED.items() if r"\boxed" in tex]
    assert not [number for number in keys if f"({number})" not in SHEET]


def test_each_line_of_the_sheet_holds_the_result_whose_number_it_gives():
    cited = [(line, n) for line in SHEET.splitlines() for n in re.findall(r"\((\d+\.\d+)\)", line)]
    assert {number for line, number in cited if not repeats(line, number)} <= {
        *NOT_REPEATED.split()
    }


def test_a_wrong_number_or_constant_would_be_noticed():
    line = r"$\theta_g = 90 - 0.5788\beta + 0.002693\beta^2$"
    assert [number for number in NUMBERED if repeats(line, number)] == ["3.12"]
    assert not repeats(line.replace("5788", "5778"), "3.12")
