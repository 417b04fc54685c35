"""`solarnb sheets`, as an instructor uses it."""

import csv
import html
import os
import re
import subprocess
import sys

import by_hand
import pytest

from solarnb import __version__, _command, check
from solarnb._command import main
from solarnb.sources import book_root
from solarnb.teaching.exercises import exercises, problems, tasks
from solarnb.teaching.exercises.classroom._html import html as to_html


def made(folder, students, seed, *labels):
    main(["sheets", str(folder), "--students", str(students), "--seed", seed, *labels])
    with (folder / "key.csv").open(encoding="utf-8-sig", newline="") as file:
        return (folder / "sheets.html").read_text("utf-8"), list(csv.DictReader(file))


def test_the_key_answers_the_numbers_printed_on_each_sheet(tmp_path):
    page, key = made(tmp_path, 30, "monsoon", "4.8")
    assert list(key[0]) == ["sheet", "label", "part", "answer", "tolerance", "unit"]
    statements = re.findall(r"A string has.*?</p>", page)
    assert len(set(statements)) == 30
    for sheet, statement in enumerate(statements, 1):
        count, _, *given = map(float, re.findall(r"\d+(?:\.\d+)?", statement))
        given.remove(4186)
        answers = [float(row["answer"]) for row in key if row["sheet"] == str(sheet)]
        assert by_hand.SOLUTIONS["4.8"](float, count, *given) == pytest.approx(answers, rel=1e-4)
    in_the_book = {f"{one.parts['b'].exercise.answer:.5g}" for one in problems()["4.8"].versions}
    assert not in_the_book & {row["answer"] for row in key}


def test_the_keys_tolerance_passes_its_own_answer_to_three_figures(tmp_path):
    _, key = made(tmp_path, 12, "monsoon", "5.9")
    assert any(float(row["answer"]) > 100 for row in key if row["part"] == "a")
    for row in key:
        answer = float(row["answer"])
        assert abs(float(f"{answer:.3g}") - answer) <= float(row["tolerance"])


def test_a_seed_gives_the_same_sheets_whatever_else_is_asked(tmp_path):
    page, key = made(tmp_path / "a", 3, "monsoon")
    chapters = sorted({int(label.partition(".")[0]) for label in problems()})
    assert [int(float(row["label"])) for row in key if row["part"] == "a"] == chapters * 3
    longer, more = made(tmp_path / "b", 4, "monsoon")
    assert longer.startswith(page) and more[: len(key)] == key
    assert made(tmp_path / "c", 3, "monsoon", "4.7")[1] == [r for r in key if r["label"] == "4.7"]
    assert made(tmp_path / "d", 3, "Monsoon")[1] != key
    # Pinned, so that another machine or a later release cannot change a class's sheets unseen.
    assert "A roof at 17.2° N, 73.4° E has a slope of 41°" in page.replace("\u00a0", " ")
    firsts = [float(row["answer"]) for row in key if row["part"] == "a"][:9]
    assert firsts == [-20.54, 40.632, 57.737, 0.64048, 941.56, 0.49987, 13.306, 27.325, 75.613]


def test_a_sheet_holds_the_statements_and_nothing_else(tmp_path):
    page, key = made(tmp_path, 1, "x", *problems())
    assert not re.search(r"[\\$«»{}^*]|<script|<!--|https?:|src=", page.partition("</style>")[2])
    articles = re.findall(r"<article>.*?</article>", page)
    for (label, posed), article in zip(problems().items(), articles, strict=True):
        version = next(posed.dealt(f"sheets/x/{label}"))
        asked = " ".join([version.filled(version.setting), *map(version.question, version.parts)])
        on_sheet = html.unescape(re.sub("<.*?>", " ", article))
        assert re.findall(r"\d+", on_sheet) == re.findall(r"\d+", f"1 {label} {asked}")
    for row in key:
        assert bool(row["tolerance"]) or check(row["label"] + row["part"], row["answer"])


def test_the_solutions_are_worked_with_each_sheets_own_numbers(tmp_path):
    page, key = made(tmp_path, 2, "x", "--title", "<b>Week 3 & TITLE", *problems())
    solutions = (tmp_path / "solutions.html").read_text("utf-8")
    for text in page, solutions:
        assert text.count("&lt;b&gt;Week 3 &amp; TITLE: ") == 3
    assert not re.search(r"[\\${}^*]|<script|https?:|src=", solutions.partition("</style>")[2])
    statements = [re.findall(r"<article>.*?</p>", text) for text in (page, solutions)]
    assert statements[0] == statements[1]
    workings = re.findall(r'<div class="key">(.*?)</div>', solutions)
    for row, working in zip(key, workings, strict=True):
        if row["tolerance"]:
            numbers = re.findall(r"-?\d+\.?\d*", working.replace("−", "-").replace(",", ""))
            miss = min(abs(float(x) - float(row["answer"])) for x in numbers)
            assert miss <= float(row["tolerance"]), row


@pytest.mark.parametrize(
    "markdown, shown",
    [
        (r"$\sqrt{a^{2} + \sin^2\omega_s}$", "√[a[2] + sin[2]ω[s]]"),
        (r"$\tfrac12c \times \frac{p}{\text{atan2}(C, B)}$", "[[1][2]]c × [[p][atan2(C, B)]]"),
        (r"$\bar R_{bt} < \dot m c_p$ & <b>", "[R][bt] < [m] c[p] & <b>"),
        (r"$\bar{K}_\theta \approx F'(\tau\alpha)_\text{n}$", "[K][θ] ≈ F′(τα)[n]"),
    ],
)
def test_mathematics_is_printed_with_its_grouping(markdown, shown):
    text = re.sub(r'</?i>|^<span class="math">|</span>(?= &amp;|$)', "", to_html(markdown))
    text = re.sub("<.*?>", "[", re.sub("</.*?>", "]", text))
    assert html.unescape(text).replace("\u2009", "") == shown


@pytest.mark.parametrize("latex", [r"\begin{cases}", "x^{2", "x_"])
def test_mathematics_that_cannot_be_printed_is_named(latex):
    with pytest.raises(ValueError, match=re.escape(latex)):
        to_html(f"Find ${latex}$.")


@pytest.mark.parametrize("name", ["sheets.html", "solutions.html"])
def test_each_student_starts_a_new_a4_page(tmp_path, browser, name):
    made(tmp_path, 3, "x", "1.7", "2.9")
    page = browser.new_context(offline=True).new_page()
    page.goto((tmp_path / name).as_uri())
    sizes = re.findall(rb"/MediaBox \[0 0 (\d+)\S* (\d+)", page.pdf(prefer_css_page_size=True))
    assert [(int(w), int(h)) for w, h in sizes] == [pytest.approx((595, 842), abs=1)] * 3


@pytest.mark.parametrize("name", ["sheets.html", "answers.csv", "key.csv", "marking.json"])
def test_it_overwrites_nothing_and_writes_no_half_of_a_folder(tmp_path, capsys, name):
    (tmp_path / name).write_text("mine")
    with pytest.raises(SystemExit, match="1"):
        made(tmp_path, 1, "x")
    assert name in capsys.readouterr().err
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_a_full_disk_leaves_no_sheets_without_their_key(tmp_path, monkeypatch):
    def write(target, content):
        if target.name == "key.csv":
            raise OSError(28, "No space left on device")
        target.write_bytes(content)

    monkeypatch.setattr(_command, "_write_new", write)
    with pytest.raises(SystemExit, match="1"):
        made(tmp_path, 1, "x")
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    "arguments, says",
    [((students, "x"), "from 1 to 2000") for students in (0, -3, 2.5, "many", "²", 10**9)]
    + [((1, "x", label), "Choose from 1.7") for label in ("1.2", "1.10", "12.1", "")]
    + [((1, " "), "seed is empty"), ((1, "x", "1.7", "1.7"), "twice")],
)
def test_a_bad_argument_is_named_and_nothing_is_made(tmp_path, capsys, arguments, says):
    with pytest.raises(SystemExit, match="2"):
        made(tmp_path / "new", *arguments)
    assert says in capsys.readouterr().err and not (tmp_path / "new").exists()


@pytest.mark.parametrize("label", ["4.7", "10.7", "4.10"])
def test_a_label_is_not_taken_for_a_forgotten_folder(tmp_path, capsys, monkeypatch, label):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit, match="2"):
        main(["sheets", "--students", "1", "--seed", "x", label, "4.8"])
    assert "name a folder" in capsys.readouterr().err and not list(tmp_path.iterdir())
    main(["sheets", "~no such user", "--students", "1", "--seed", "x", "4.8"])
    assert (tmp_path / "~no such user" / "key.csv").is_file()


def test_the_command_gives_its_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"solarnb {__version__}\n"


def test_every_command_can_name_a_hindi_folder_to_a_windows_pipe(tmp_path):
    script = """from pathlib import Path
from solarnb._command import main
main(["copy", "सौर"])
main(["sheets", "सौर", "--students", "1", "--seed", "x", "1.7"])
Path("a.csv").write_text("sheet,1.7a\\n1,पता नहीं", "utf-8")
main(["mark", "सौर", "a.csv", "सौर/अंक.csv"])
"""
    windows = os.environ | {"PYTHONIOENCODING": "cp1252"}
    said = subprocess.check_output([sys.executable, "-c", script], cwd=tmp_path, env=windows)
    assert said.count("सौर".encode("unicode_escape")) == 4
    assert "पता नहीं" in (tmp_path / "सौर" / "अंक.csv").read_text("utf-8")


def test_the_class_plan_lists_every_question_under_its_kind():
    plan = (book_root() / "book" / "teaching.md").read_text("utf-8")
    rows = [line.split("|")[4:7] for line in re.findall(r"(?m)^\| \d.*", plan)]
    for cells, kind in zip(zip(*rows, strict=True), (exercises, problems, tasks), strict=True):
        runs = re.findall(r"(\d+)\.(\d+)(?: to \1\.(\d+))?", " ".join(cells))
        listed = [
            f"{n}.{k}" for n, low, high in runs for k in range(int(low), int(high or low) + 1)
        ]
        assert listed == list(kind())
