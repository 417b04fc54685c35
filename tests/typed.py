"""Answers as people type them, for `check` and the page alike."""

from pathlib import Path

from solarnb.teaching.exercises import Verdict, question

_TABLE = Path(__file__).with_name("data") / "typed-answers.tsv"
_ROWS = [line.split("\t") + ["", ""] for line in _TABLE.read_text("utf-8").splitlines()[1:]]


def asked(label):
    """An exercise, or a part of a problem's first version."""
    if label[-1].isdigit():
        return question(label)
    return question(label[:-1]).versions[0].parts[label[-1]].exercise


def wording(label, says):
    """ "hint" and "slip 1" stand for the question's own words, so that those may change."""
    own = {f"slip {i}": hint for i, hint in enumerate(asked(label).slips, 1)}
    return (own | {"hint": asked(label).hint}).get(says, says)


TYPED = [(label, text, kind, wording(label, says)) for label, text, kind, _, says, *_ in _ROWS]

HOSTILE = [
    ("1+" * 5000 + "1", "too long"),
    ("(" * 5000 + "1" + ")" * 5000, "too long"),
    ("(" * 150 + "1" + ")" * 150, "too deeply"),
    ("-" * 399 + "1", "too deeply"),
    ("9^" * 190 + "9", "too deeply"),
    ("√" * 399 + "2", "too deeply"),
    ("1+" * 199 + "1", "Not yet"),
    ("9^9^9^9", "Not yet"),
    ("1e999", "Not yet"),
    ("0/0", "Not yet"),
    ("x" * 400, ""),
    ("⅓" * 400, ""),
    ("ﷺ" * 400, ""),
    ("__import__('os').getcwd()", ""),
    ("<img src=x onerror=alert(1)>", ""),
    ("constructor", ""),
    ("{0} $& \\1", ""),
    ("=", ""),
    ("😀", ""),
    ("٧٦", ""),
]


def assert_verdict(message, verdict, says):
    """`says` must be in the message, or must not be if it starts with "!"."""
    kinds = ["wrong", "unreadable"] if verdict == "wrong" else [verdict]
    assert Verdict(message).kind in kinds, message
    assert (says.lstrip("!") in message) != says.startswith("!"), message
