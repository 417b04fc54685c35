"""`solarnb mark`, on answers as students give them and as programs save them."""

import csv
import io
import random
import re
import shutil
from pathlib import Path

import pytest

from solarnb._command import main
from solarnb.teaching.exercises import _catalogue, problems

DATA = Path(__file__).parents[1] / "data"
OLD = DATA / "sheets-1.1.0"  # as that release made it, with --seed monsoon 1.7 2.9 6.9 8.8
NOTES = ["total", "carried forward", "blank", "to check"]


def rows_of(path):
    text = path.read_bytes().decode("utf-8-sig")
    separator = ";" if ";total;" in text else ","
    return list(csv.DictReader(io.StringIO(text, newline=""), delimiter=separator))


def key_of(folder):
    key = {}
    for row in rows_of(folder / "key.csv"):
        key.setdefault(row["sheet"], {"sheet": row["sheet"]})
        key[row["sheet"]][row["label"] + row["part"]] = row["answer"]
    return list(key.values())


def saved(rows, encoding="utf-8", **dialect):
    text = io.StringIO()
    writer = csv.DictWriter(text, list(rows[0]), **dialect)
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode(encoding)


@pytest.fixture
def marked(tmp_path):
    def marked(answers, folder=OLD):
        raw = saved(answers) if isinstance(answers, list) else answers
        (tmp_path / "in.csv").write_bytes(raw.encode() if isinstance(raw, str) else raw)
        (tmp_path / "out.csv").unlink(missing_ok=True)
        main(["mark", str(folder), str(tmp_path / "in.csv"), str(tmp_path / "out.csv")])
        return rows_of(tmp_path / "out.csv")

    return marked


@pytest.fixture
def refused(marked, tmp_path, capsys):
    def refused(*arguments):
        with pytest.raises(SystemExit, match="2"):
            marked(*arguments)
        assert not (tmp_path / "out.csv").exists()
        return capsys.readouterr().err

    return refused


@pytest.fixture(scope="module")
def every_problem(tmp_path_factory):
    folder = tmp_path_factory.mktemp("class")
    main(["sheets", str(folder), "--students", "4", "--seed", "x", *problems()])
    return folder


def test_the_key_earns_every_mark_with_no_question_at_hand(every_problem, marked, monkeypatch):
    monkeypatch.setattr(_catalogue, "_chapter", None)
    key, blank = key_of(every_problem), rows_of(every_problem / "answers.csv")
    for row, own in zip(
        marked([a | b for a, b in zip(blank, key, strict=True)], every_problem), key, strict=True
    ):
        assert list(row) == ["sheet", "name", *list(own)[1:], *NOTES]
        assert [row[name] for name in NOTES] == [str(len(own) - 1), "", "", ""]


def test_a_mark_changes_at_the_keys_tolerance(every_problem, marked):
    numbers = [row for row in rows_of(every_problem / "key.csv") if row["tolerance"]]
    for reach, mark in (0.98, "1"), (-0.98, "1"), (1.02, "0"), (-1.02, "0"):
        # One part to a row, so that nothing is carried forward.
        empty = dict.fromkeys(key_of(every_problem)[0], "")
        asked = [(one["label"] + one["part"], one) for one in numbers if one["sheet"] == "3"]
        answers = [
            empty | {"sheet": 3, name: float(one["answer"]) + reach * float(one["tolerance"])}
            for name, one in asked
        ]
        for (name, _), row in zip(asked, marked(answers, every_problem), strict=True):
            assert (row[name], row["total"]) == (mark, mark), name


def test_an_error_carried_forward_earns_its_mark_and_a_second_does_not(every_problem, marked):
    """In 7.7 (b) is (a) over a fraction of the cost."""
    for own in key_of(every_problem):
        a, b = float(own["7.7a"]), float(own["7.7b"])
        rows = [{"sheet": own["sheet"], "7.7a": 1.5 * a, "7.7b": k * b} for k in (1.5, 1.9, 1)]
        carried, second, mended = marked(rows, every_problem)
        assert [carried[name] for name in ("7.7a", "7.7b", "total")] == ["0", "1", "1"]
        assert carried["carried forward"] == "7.7b from 7.7a"
        assert (second["7.7b"], mended["7.7b"]) == ("0", "1")
        assert second["carried forward"] == mended["carried forward"] == ""


def test_a_folder_from_release_1_1_0_is_marked_from_its_key(marked, capsys, monkeypatch):
    monkeypatch.setattr(_catalogue, "_chapter", None)
    one, two, three = key_of(OLD)
    # The second is equal to the key only on a winter's day, which the question specifies.
    one |= {"2.9b": "omega_s tan(delta) / sin omega_s", "1.7a": "−20° 32′"}
    one |= {"2.9c": "2 cos δ sin ωs √(1 + (ωs tan δ/sin ωs)²)", "8.8d": "846600 kWh"}
    two |= {"6.9c": "cos(β + θz)", "1.7a": "21.825", "1.7b": ""}
    three |= {"6.9c": "cos β cos θz", "1.7e": "1/0"}
    rows = marked([one, two, three])
    assert [row["total"] for row in rows] == ["15", "12", "13"]
    assert [row["blank"] + row["to check"] for row in rows] == ["", "1.7b", ""]
    said = capsys.readouterr().out
    assert "parts:\n  6.9c: 1 of 3 earned the mark\n" in said and "no error was carried" in said
    assert "1.7b: 2 of 3 earned the mark, and 1 left it blank" in said


def test_a_folder_in_the_first_format_of_rules_is_still_marked(marked):
    """The folder is as `sheets` made it. Never make it again: later releases must read it."""
    # On sheet 2 the mount is 30% of the cost, and 12/0.3 is 40.
    row = {"sheet": 2, "7.7a": 12, "7.7b": 40, "2.9b": "ωs tan δ/sin ωs", "2.9c": "2 ωs"}
    (row,) = marked([row], DATA / "sheets-1.2.0")
    assert [row[name] for name in ("7.7a", "7.7b", "2.9b", "2.9c")] == ["0", "1", "1", "0"]


GOOGLE = """\
"Timestamp","Username","Total score","Your sheet number","Your sheet number [Score]",\
"1.7 (a) Find the declination, in degrees.","1.7 (a) Find the declination, in degrees. [Score]",\
"Problem 8.8, part C: with 8.8b, find the
efficiency"
"2026/03/02 9:14:07 AM GMT+5:30","a@example.org","0.00 / 0","1","-- / 0","-20.5°","-- / 0","58.8 %"
"2026/03/02 9:15:44 AM GMT+5:30","b@example.org","0.00 / 0","Sheet 2","-- / 0","21.8","-- / 0","{}"
"""
MICROSOFT = """\
ID;Startzeit;Name;Gesamtpunktzahl;Punkte – Sheet;Sheet;Punkte – 1.7a;1.7a\xa0;Feedback – 1.7a;8.8c\r
1;02.03.26 09:14:07;Jürgen, K.;;;1,0;0;-20,54;;58,83%\r
2;02.03.26 09:15:44;"Zoë; M.";;;02;0;'21,8;;{}\r
;;;;;;;;;\r
"""
BY_HAND = """\
Week 3, group B

SHEET_NO , "Q1.7 (A)", 8_8_c,
1.0, "-20,54", =\"58.8\"
#2, 21.8, {}

"""


@pytest.mark.parametrize(
    "text, encoding",
    [(GOOGLE, "utf-8"), (BY_HAND, "utf-8"), (BY_HAND.replace("\n", "\r"), "ascii")]
    + [(MICROSOFT, name) for name in ("utf-8-sig", "cp1252", "utf-16", "utf-16-be")]
    + [("sep=;\n" + MICROSOFT, "utf-8"), (MICROSOFT.replace(";", "\t"), "utf-16")],
    ids=lambda value: value[:9],
)
def test_forms_and_spreadsheets_give_the_same_marks(marked, text, encoding):
    rows = marked(text.format(key_of(OLD)[1]["8.8c"]).encode(encoding))
    marks = [[row[name] for name in ("1.7a", "8.8c", "total")] for row in rows]
    assert marks == [["1", "1", "2"], ["0", "1", "1"]]
    assert all(row["to check"].startswith("no column for 1.7b, 1.7c") for row in rows)
    assert rows[0].get("Name", "Jürgen, K.") == "Jürgen, K."


SPOILT = "01/02/2026", "1/2/26", "2026-01-02", "02.01.2026", "2-Jan", "Jan 20", "02. Jan", "Err:502"
UNREADABLE = "#NAME?", "no idea", "(20.5", "20 or 21", "20Â°", "9" * 500, "__import__('os')"


@pytest.mark.parametrize(
    "name, typed",
    [
        ("1.7a", typed)
        for typed in (*SPOILT, *UNREADABLE, "-2054%", "(20.54)", "2026-01-02 00:00:00")
    ]
    + [("8.8c", "0,588"), ("8.8c", "5883%"), ("8.8a", "6.002"), ("1.7c", "60649")]
    + [("6.9c", "cos(ß - ?z)"), ("6.9c", "cos(ß - qz)"), ("6.9c", "#NAME?")],
    ids=lambda value: value[:12],
)
def test_an_answer_in_doubt_is_reported_and_has_no_mark(marked, capsys, name, typed):
    one, two, _ = key_of(OLD)
    good, row = marked(saved([two, one | {name: typed}], delimiter=";"))
    assert (row[name], row["total"], good["total"]) == ("", "14", "15")
    assert row["to check"].startswith(f"{name} is ") and typed[:20] in row["to check"]
    assert f"Row 3: {name} is " in capsys.readouterr().out


@pytest.mark.parametrize("typed", ["20.54", "(30)", "-2054", "-1/2/3", "1.000", "0"])
def test_a_plain_wrong_answer_is_not_in_doubt(marked, typed):
    (row,) = marked([key_of(OLD)[0] | {"1.7a": typed}])
    assert (row["1.7a"], row["to check"]) == ("0", "")


def test_a_row_in_doubt_is_reported_by_its_number(marked, capsys):
    unknown = "4", "", "-1", "1.5", "1.000", "1 or 2", "01/01/1900"
    lines = [
        "sheet,1.7a,1.7b,4.7a",
        "1,-20.5,48.4,",
        "",
        "1,-20.5,0,",
        "3,,,",
        "x,-21,8,-40,",
        "x,1",
    ]
    rows = marked("\n".join(lines + [f"{sheet},-20.5,48.4," for sheet in unknown]))
    assert [row["total"] for row in rows] == ["2", "1"] + [""] * 10
    assert {row["1.7a"] for row in rows[2:]} == {row["1.7c"] for row in rows} == {""}
    said = capsys.readouterr().out
    for line in (
        *[f"Row {row}: sheet 1 is repeated, in rows 2, 4." for row in (2, 4)],
        "Row 5: no answers.",
        "Row 6: not marked, since it has 5 cells under 4 titles.",
        "Row 7: not marked, since it has 2 cells under 4 titles.",
        *[f"Row {n}: not marked, since there is no sheet '{s}'." for n, s in enumerate(unknown, 8)],
        "Sheets with no row: 2.",
        "No column, and so no mark in any row, for 1.7c, 1.7d,",
        "passed through: 4.7a.",
    ):
        assert line in said


def test_what_a_student_typed_stays_text(marked, tmp_path, capsys):
    formulas = "=1+1", "+1+1", "-1+1", "@SUM(A1)", " =1+1", "\t=1+1", "x;=1+1", 'x,"=1', "x\r=1+1"
    rows = [
        {"sheet": 1, "=A1": text, "1.7a": f"{text}?\x1b[2J", "Total": "-3.5"} for text in formulas
    ]
    for row in marked(rows):
        assert row["Total (yours)"] == "-3.5" and "'" in row["'=A1"]
    for separator in ",;\t":
        with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
            cells = {cell for row in csv.reader(file, delimiter=separator) for cell in row}
        assert {cell for cell in cells if cell.lstrip().startswith(tuple("=+-@"))} <= {"-3.5"}
    assert "\x1b" not in capsys.readouterr().out


def test_any_text_in_any_cell_comes_back_in_its_own_row(marked):
    draw = random.Random(0)
    for separator in ",;\t":
        texts = ["x" + "".join(draw.choices("\"',;\t\n| é१.5", k=8)) + "x" for _ in range(60)]
        answers = [{"name": text, "sheet": 1, "1.7b": text, "1.7a": -20.5} for text in texts]
        rows = marked(saved(answers, delimiter=separator))
        assert [(row["name"], row["1.7a"]) for row in rows] == [(text, "1") for text in texts]


@pytest.mark.parametrize(
    "answers, says",
    [
        ("", "titles such as sheet, 1.7a"),
        ("name,1.7a\nA,1", "titles such as sheet"),
        ("sheet,4.7a\n1,1", "titles such as sheet, 1.7a"),
        ("sheet,1.7a\n,\n", "no rows"),
        ("sheet,1.7a,1.7 (A)\n1,1,2", "could both be 1.7a"),
        ("sheet,1.7a,1.7a.1\n1,1,2", "could both be 1.7a"),
        ('sheet,1.7a\n1,2\n2,"3\n3,4', "row 3 has a stray quote"),
        ("sheet,1.7a,total,carried forward,blank,to check\n1,1,1,,,", "holds marks"),
        (b"PK\x03\x04", "Save the sheet as CSV"),
        ("sheet,1.7a\n" + "1,1\n" * 10_001, "over 10000 rows"),
        ("sheet,1.7a\n1" + "," * 1000, "1000 columns"),
    ],
    ids=lambda value: repr(value[:24]),
)
def test_a_file_that_cannot_be_marked_is_refused_with_the_cause(refused, answers, says):
    assert says in (error := refused(answers)) and "in.csv: " in error


def test_an_oversized_file_is_refused(refused):
    assert "over 20 MB" in refused(b"1" * 20_000_001)


def test_it_overwrites_nothing(tmp_path, capsys):
    (answers := tmp_path / "answers.csv").write_text("sheet,1.7a\n1,2")
    with pytest.raises(SystemExit, match="1"):
        main(["mark", str(OLD), str(answers), str(answers)])
    assert "was kept" in capsys.readouterr().err and answers.read_text() == "sheet,1.7a\n1,2"


@pytest.mark.parametrize(
    "name, old, new, says",
    [
        ("key.csv", "\n1,7.7,a", "\n1,07.Jul,a", "row 5 is not as it was made"),
        ("key.csv", "\n1,7.7,a", "\n1,7.70,a", "row 5 is not as it was made"),
        ("key.csv", "\n1,7.7,a,", "\n1,7.7,a,x", "row 5 is not as it was made"),
        ("key.csv", "\n1,7.7,a.*", "", "no row for 7.7a on sheet 1"),
        ("marking.json", '"format":1', '"format":2', "later release"),
        ("marking.json", "}]}", "", "is damaged"),
    ],
)
def test_a_damaged_folder_is_refused(refused, tmp_path, name, old, new, says):
    path = shutil.copytree(DATA / "sheets-1.2.0", tmp_path / "week") / name
    path.write_text(re.sub(old, new, path.read_text("utf-8")), "utf-8")
    assert says in refused("sheet,7.7a\n1,2", path.parent)


def test_a_folder_with_no_key_is_refused(refused, tmp_path):
    assert "cannot read" in (error := refused("sheet,1.7a\n1,2", tmp_path)) and "key.csv" in error


def test_a_tolerance_widened_in_the_key_is_used(marked, tmp_path):
    path = shutil.copytree(OLD, tmp_path / "week") / "key.csv"
    path.write_bytes(path.read_bytes().replace(b"-20.54,0.2,", b"-20.54,1,"))
    assert [marked("sheet,1.7a\n1,-21", one)[0]["1.7a"] for one in (OLD, path.parent)] == ["0", "1"]
