"""A released problem's versions keep their numbers, however it is reworded."""

from dataclasses import replace
from pathlib import Path

import pytest
from released import digest

from solarnb.teaching.exercises import posed, question

TABLE = Path(__file__).parents[1] / "data" / "released-versions.tsv"
RELEASED = {label: rest for label, *rest in map(str.split, TABLE.read_text().splitlines())}


@pytest.mark.parametrize("label", RELEASED)
def test_each_version_keeps_its_numbers(label):
    assert [digest(version) for version in question(label).versions] == RELEASED[label]


def test_a_new_title_keeps_the_numbers_only_with_the_old_one_as_its_seed():
    old = question("9.7")
    new = posed("another title", seed=old.seed or old.title, **old.ranges)(old.work)
    assert [digest(version) for version in new.versions] == RELEASED["9.7"]
    assert digest(replace(new, seed="").versions[0]) != RELEASED["9.7"][0]
