"""The numerical problems as a student meets them."""

import re
from functools import cache
from itertools import islice

import pytest

from solarnb.teaching.exercises import mark_parts, problems

NUMERICAL = [label for label, posed in problems().items() if posed.ranges]
each_problem = pytest.mark.parametrize("label", NUMERICAL)


def printed(version):
    """The numbers of the statement, read back as a student sees them."""
    given = {}
    for text in version.setting, *(part.question for part in version.parts.values()):
        for blank in re.finditer(r"\{(\w+)[^}]*\}", re.sub(r"\$.*?\$", "", text, flags=re.S)):
            shown = version.filled(blank[0]).replace("−", "-").replace(",", "")
            hours, _, minutes = shown.partition(":")
            given[blank[1]] = shown if shown.isalpha() else float(hours) + int(minutes or 0) / 60
    return given


@cache
def sheets(label):
    return list(islice(problems()[label].dealt("a class"), 60))


def book_and_sheets(label):
    return problems()[label].versions + sheets(label)


def three_figures(x):
    return float(f"{x:.3g}")


def mark(task, answer):
    """What is said of one answer by itself."""
    return mark_parts({"a": task.scheme}, {"a": answer})["a"].message
