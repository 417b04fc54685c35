"""Every number in a worked example is recomputed by the folded cell that follows it."""

import ast
import re

import pytest
from chapters import CHAPTERS, notebook

each_chapter = pytest.mark.parametrize("chapter", CHAPTERS)
OPENING = '<div class="example" style="border: 1px solid #888; padding: 0.5em 1em">\n\n'
NUMBER = re.compile(r"\d+(?:\.\d+)?")
# References, subscripts, powers and typeset fractions such as \tfrac12 are not quantities.
NOT_QUANTITIES = re.compile(
    r"(?:Example|Exercise|Problem|Figure|Table|Explorer|[Cc]hapter|[Ll]ecture)s?\s[\d.]+"
    r"|(?<![\w}])\((?:[1-9]|10)\.\d+\)|\]\(.*?\)|[_^]\{[\d,-]*\}|[_^]\d|frac\d\d|LS-2"
)


def examples(chapter):
    """Each example's text, and the cell after it."""
    cells = notebook(chapter).cells
    pairs = zip(cells, cells[1:], strict=False)
    return [(one.source, two) for one, two in pairs if "example" in one.metadata.get("tags", [])]


def quantities(text):
    """The text with only its quantities left as numbers. A lone digit is part of a formula."""
    text = re.sub(r"(?<=\d)(?:\\,|\u202f|,)(?=\d{3}\b)", "", text.removeprefix(OPENING))
    return re.sub(r"(?<![\d.])\d(?!\.?\d)", "", NOT_QUANTITIES.sub(" ", text))


def unexplained(text, cell):
    """Numbers that the cell neither starts from nor prints, and those that it prints in vain."""
    constants = [n.value for n in ast.walk(ast.parse(cell.source)) if isinstance(n, ast.Constant)]
    given = {float(value) for value in constants if isinstance(value, int | float)}
    printed = set(NUMBER.findall(quantities("".join(out.text for out in cell.outputs))))
    stated = set(NUMBER.findall(text))
    return {one for one in stated - printed if float(one) not in given} | (printed - stated)


@each_chapter
def test_a_chapter_works_examples_in_boxes(chapter):
    found = examples(chapter)
    assert len(found) >= 2
    for number, (text, cell) in enumerate(found, 1):
        assert text.startswith(f"{OPENING}**Example {int(chapter[:2])}.{number}: ")
        assert text.endswith("\n\n</div>") and cell.metadata.tags == ["plumbing"]


@each_chapter
def test_every_number_is_recomputed(chapter):
    for text, cell in examples(chapter):
        assert not unexplained(quantities(text), cell), text[len(OPENING) :][:40]


@each_chapter
def test_a_changed_digit_is_caught(chapter):
    for text, cell in examples(chapter):
        text = quantities(text)
        for number in NUMBER.finditer(text):
            head, last, tail = text[: number.end() - 1], int(number[0][-1]), text[number.end() :]
            changed = [f"{head}{digit}{tail}" for digit in range(10) if digit != last]
            missed = [one for one in changed if not unexplained(one, cell)]
            # A change can escape only by landing on another of the example's own numbers.
            assert len(missed) <= 3, number[0]
