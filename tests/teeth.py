"""Gives each `agree` in a chapter the fault that it is there to catch."""

import re
import sys
from contextlib import suppress

import pytest
from chapters import notebook

import solarnb as sn
from solarnb.teaching import agree


def working(chapter):
    """The cells that calculate, and do not only draw or mark."""
    others = {"hide-input", "exercise", "answer", "solution", "problem"}
    return [
        cell.source
        for cell in notebook(chapter).cells
        if cell.cell_type == "code" and not others & set(cell.metadata.get("tags", []))
    ]


class Run:
    """A chapter's working cells, with the names that each starts from, to be run again."""

    def __init__(self, chapter):
        self.cells = working(chapter)
        self.names, self.before, self.tried, self.stopped = {}, [], set(), set()
        for place, source in enumerate(self.cells):
            self.before.append(dict(self.names))
            self.execute(place, source)
        assert not self.stopped

    def agree(self, *values, **options):
        caller = sys._getframe(1)
        self.tried.add(where := (caller.f_code.co_filename, caller.f_lineno))
        try:
            agree(*values, **options)
        except AssertionError:
            self.stopped.add(where)
            self.caught = True

    def execute(self, place, source):
        self.names["agree"] = self.agree
        exec(compile(source, f"cell {place}", "exec"), self.names)

    def catches(self, first, last, slip=("", "")):
        """Whether an `agree` fails in these cells, with no help from `prove`."""
        self.names.clear()
        self.names.update(self.before[first], prove=lambda *_, **__: None)
        self.caught = False
        for place in range(first, last):
            self.execute(place, self.cells[place].replace(*slip))
            if self.caught:
                return True
        return False


def every_agree_can_fail(chapter, slips=(), guards=""):
    """Each slip is (what is written, what might have been). It must stop the chapter, and so must
    a 1% error in each of the package's functions that `guards` names."""
    run, guarded = Run(chapter), set()
    for place, source in enumerate(run.cells):
        for name in set(re.findall(r"\bsn\.([a-z_]+)\(", source)) if "agree(" in source else ():
            right = getattr(sn, name)
            with pytest.MonkeyPatch.context() as patch, suppress(TypeError):  # not a number
                patch.setattr(sn, name, lambda *a, right=right, **k: 0.99 * right(*a, **k))
                if run.catches(place, place + 1):
                    guarded.add(name)
    for slip in slips:
        (place,) = (i for i, source in enumerate(run.cells) if slip[0] in source)
        assert run.catches(place, len(run.cells), slip), slip
    assert run.stopped == run.tried
    assert guarded >= set(guards.split())
