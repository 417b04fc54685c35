"""The site's downloads, `solarnb copy`, and the settings that an instructor touches."""

import os
import re
import shutil
import subprocess
import sys
import tomllib
import venv
import zipfile

import nbformat
import pytest
from chapters import CHAPTERS, NOTEBOOKS, ROOT, build
from hatchling.build import build_wheel
from nbclient import NotebookClient
from packaging.requirements import Requirement

import solarnb
from solarnb._command import main
from solarnb.publishing._launch import add_buttons
from solarnb.sources import book_files

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
WHEEL, ZIP = f"solarnb-{solarnb.__version__}-py3-none-any.whl", "solarnb-notebooks.zip"
SET_UP = "requirements.txt", "install.py"
COLAB = {
    "ipykernel": "6.17", "ipython": "7.34", "ipywidgets": "7.7.1", "matplotlib": "3.10",
    "numpy": "2.1", "pandas": "2.2", "scipy": "1.16", "sympy": "1.14",
}  # fmt: skip


def lowest(extra):
    """The lowest version that an extra allows of each library, on this Python."""
    needs = map(Requirement, PROJECT["dependencies"] + PROJECT["optional-dependencies"][extra])
    return {
        need.name: bound.version
        for need in needs
        for bound in need.specifier
        if bound.operator == ">=" and (need.marker is None or need.marker.evaluate())
    }


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, errors="replace")
    assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]
    return done.stdout


def test_the_site_s_zip_runs_beside_colab_s_versions(built, tmp_path, monkeypatch):
    floors = lowest("notebooks")
    assert all(f"{floors[name]}.".startswith(f"{theirs}.") for name, theirs in COLAB.items())
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.setenv("JUPYTER_PATH", str(tmp_path / "share" / "jupyter"))
    zipfile.ZipFile(built / "_build" / "html" / ZIP).extractall(tmp_path)
    folder = tmp_path / "solarnb-notebooks"
    venv.create(tmp_path / "env", with_pip=True)
    programs = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")

    def python(*arguments):
        return run(programs / "python", "-m", *arguments, cwd=folder)

    # Colab has no pvlib, so that must come with the zip's requirements.
    (tmp_path / "pvlib.txt").write_text(f"pvlib=={floors.pop('pvlib')}")
    python("pip", "install", "--no-compile", *(f"{name}=={low}" for name, low in floors.items()))
    before = set(python("pip", "freeze").splitlines())
    python("pip", "install", "--no-compile", "-r", "requirements.txt", "-c", "../pvlib.txt")
    after = set(python("pip", "freeze").splitlines())
    assert before < after and not any(line.startswith("jupyter-book") for line in after)
    assert solarnb.__version__ in run(programs / "solarnb", "--version", cwd=folder)

    python("ipykernel", "install", "--prefix", tmp_path, "--name", "lowest")
    for chapter in NOTEBOOKS:
        book = nbformat.read(folder / f"{chapter}.ipynb", as_version=4)
        book.cells.append(nbformat.v4.new_code_cell("import solarnb; print(solarnb.__file__)"))
        NotebookClient(book, kernel_name="lowest", timeout=300).execute(cwd=folder)
        assert book.cells[-1].outputs[0].text.startswith(str(tmp_path))
        for cell in book.cells:
            # An explorer that cannot be displayed leaves an error output, and stops nothing.
            for output in cell.get("outputs", []):
                assert output.output_type != "error" and output.get("name") != "stderr", output
            if cell.source.endswith("\nexplorer"):
                view = cell.outputs[-1].data["application/vnd.jupyter.widget-view+json"]
                models = book.metadata.widgets["application/vnd.jupyter.widget-state+json"]["state"]
                assert models[view["model_id"]]["model_name"] == "VBoxModel"


def test_the_book_extra_s_lowest_versions_are_the_ones_under_test():
    pins = dict(re.findall(r"(?m)^([\w-]+)==(\S+)", (ROOT / "requirements.txt").read_text()))
    for name, low in lowest("book").items():
        assert name == "numpy" or f"{pins[name]}.".startswith(f"{low}."), name
    assert not {"jupyter-book", "jupyterlab"} & set(lowest("notebooks"))


def test_a_site_built_from_the_wheel_carries_it_again(built, tmp_path, monkeypatch):
    wheel, copy = built / "_build" / "html" / WHEEL, tmp_path / "my book"
    offline = "--no-index", "--no-deps", "--target", "installed"
    run(sys.executable, "-m", "pip", "install", *offline, wheel, cwd=tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "installed"))
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    script = "import solarnb._command as c; c.main(['copy', 'my book']); print(c.__file__)"
    assert str(tmp_path / "installed") in run(sys.executable, "-c", script, cwd=tmp_path)
    assert {path.name for path in copy.iterdir()} == {"book", "_config.yml", "_toc.yml"}
    (copy / "_toc.yml").write_text("format: jb-book\nroot: book/mine\n")
    (copy / "book" / "mine.md").write_text("# My edition")
    (copy / "book" / "exam.md").write_text("# Not for publishing")
    build(copy)
    assert (copy / "_build" / "html" / WHEEL).read_bytes() == wheel.read_bytes()
    packed = zipfile.ZipFile(copy / "_build" / "html" / ZIP).namelist()
    assert {name.split("/")[1] for name in packed} == {"mine.md", "data", WHEEL, *SET_UP}


def test_the_zip_has_the_measurements_with_their_licence(built):
    site = built / "_build" / "html"
    data = zipfile.ZipFile(site / ZIP).read("solarnb-notebooks/data/graz-hourly.csv")
    assert data == (ROOT / "book" / "data" / "graz-hourly.csv").read_bytes()
    assert b"CC BY-SA 4.0" in data[:400]
    wheel, about = zipfile.ZipFile(site / WHEEL), f"solarnb-{solarnb.__version__}.dist-info"
    assert b"License-Expression: MIT AND CC-BY-SA-4.0" in wheel.read(f"{about}/METADATA")
    assert b"graz-hourly.csv" in wheel.read(f"{about}/licenses/NOTICE")


def test_no_stray_file_gets_into_a_wheel(tmp_path, monkeypatch):
    for name in "book", "solarnb":
        shutil.copytree(ROOT / name, tmp_path / name)
    for name in "pyproject.toml", "README.md", "LICENSE", "NOTICE", "_config.yml", "_toc.yml":
        shutil.copy(ROOT / name, tmp_path)
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PYTHONPATH", str(tmp_path))

    def litter(*names):
        for path in (tmp_path / "book" / name for name in names):
            path.parent.mkdir(exist_ok=True)
            path.write_text("# Stray")

    def book_in(wheel):
        names = zipfile.ZipFile(wheel).namelist()
        return {name.removeprefix("solarnb/_book/") for name in names if "_book/book/" in name}

    whole = {place.as_posix() for place in book_files() if place.parts[0] == "book"}
    litter("Untitled.ipynb", "01-sun-Copy1.ipynb", ".ipynb_checkpoints/01-sun.ipynb", "town.epw")
    litter("marks.csv", "questions/__pycache__/working.pyc", "week3/sheets.md", ".draft.md")
    assert book_in(build_wheel(".")) == whole
    # The site's wheel is public, so it also leaves out pages and questions that are not listed.
    litter("exam.md", "questions/ch90_exam.py")
    script = "import solarnb.publishing._downloads as d; print(d._wheel(d._PACKAGE.parent, {}))"
    assert book_in(run(sys.executable, "-c", script, cwd=tmp_path).strip()) == whole


def test_an_instructor_s_questions_reach_students_in_the_wheel_but_an_exam_does_not(tmp_path):
    main(["copy", str(tmp_path)])
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: book/mine\n")
    (tmp_path / "book" / "mine.md").write_text('# Mine\n\nRun `check("1.1", answer)`.')
    changed = tmp_path / "book" / "questions" / "ch1_sun.py"
    changed.write_text(changed.read_text("utf-8") + "# My change\n", "utf-8")
    changed.with_name("ch90_exam.py").write_text("AT_THE_END = {}")
    build(tmp_path)
    wheel = zipfile.ZipFile(tmp_path / "_build" / "html" / WHEEL)
    assert wheel.read("solarnb/_book/book/questions/ch1_sun.py") == changed.read_bytes()
    assert not any("exam." in name for name in wheel.namelist())


def test_binder_gets_what_the_notebooks_need_and_no_more():
    lines = (ROOT / ".binder" / "requirements.txt").read_text().splitlines()
    assert [line for line in lines if not line.startswith(("#", "-c "))] == [".[notebooks]"]


def test_the_download_button_leads_to_the_zip_and_the_guide(visit, built):
    page = visit(CHAPTERS[0])
    page.get_by_role("button", name="Download", exact=True).click()
    offered = page.locator(".dropdown-download-buttons a")
    assert [link.get_attribute("href") for link in offered.all()] == [f"../{ZIP}", "run.html"]
    links = [link.get_attribute("href") for link in visit("run").locator("a[download]").all()]
    assert links == [f"../{ZIP}", f"../{WHEEL}"]
    assert all(zipfile.is_zipfile(built / "_build" / "html" / "book" / link) for link in links)


def test_copy_keeps_a_student_s_work_and_restores_what_is_missing(tmp_path, capsys):
    main(["copy", str(tmp_path)])
    mine, lost, link = (tmp_path / "book" / n for n in ("01-sun.ipynb", "intro.md", "api.md"))
    mine.write_text("my work")
    lost.unlink()
    link.unlink()
    link.symlink_to(tmp_path / "elsewhere")
    capsys.readouterr()
    main(["copy", str(tmp_path)])
    said = capsys.readouterr().out
    assert mine.read_text() == "my work" and f"Kept your {mine}" in said and "2 were kept" in said
    assert lost.read_bytes() == (ROOT / "book" / "intro.md").read_bytes()
    assert not (tmp_path / "elsewhere").exists()


def test_copy_into_a_file_says_why_it_cannot(tmp_path, capsys):
    (tmp_path / "notes").write_text("mine")
    with pytest.raises(SystemExit):
        main(["copy", str(tmp_path / "notes")])
    assert "cannot write" in capsys.readouterr().err and (tmp_path / "notes").read_text() == "mine"


def test_one_setting_switches_on_the_launch_buttons(tmp_path):
    main(["copy", str(tmp_path)])
    (tmp_path / "_toc.yml").write_text("format: jb-book\nroot: book/one\n")
    (tmp_path / "book" / "one.ipynb").write_text(
        '{"nbformat": 4, "nbformat_minor": 4, "metadata": {"kernelspec": {"name": "python3", '
        '"display_name": ""}}, "cells": [{"cell_type": "markdown", "metadata": {}, '
        '"source": "# One"}]}'
    )
    setting = {
        "SOLARNB_LAUNCH": "binder=https://binder.example hub=https://hub.example",
        "GITHUB_REPOSITORY": "owner/name",
        "GITHUB_SERVER_URL": "https://github.com",
        "GITHUB_REF_NAME": "main",
    }
    build = [os.path.join(os.path.dirname(sys.executable), "jupyter-book"), "build", "-W", "."]
    subprocess.run(build, cwd=tmp_path, env=os.environ | setting, check=True)
    page = (tmp_path / "_build" / "html" / "book" / "one.html").read_text("utf-8")
    assert "https://binder.example/v2/gh/owner/name/main?urlpath=lab/tree/book/one.ipynb" in page
    assert "https://hub.example/hub/user-redirect/git-pull?repo=" in page


@pytest.mark.parametrize(
    "setting, message", [("yes", "takes binder="), ("hub=https://hub.example", "GITHUB_REPOSITORY")]
)
def test_a_bad_launch_setting_is_explained(setting, message, monkeypatch):
    monkeypatch.setenv("SOLARNB_LAUNCH", setting)
    monkeypatch.delenv("GITHUB_REPOSITORY", raising=False)
    with pytest.raises(ValueError, match=message):
        add_buttons({})


def test_without_tex_the_pdf_names_what_to_install(tmp_path):
    command = [sys.executable, "-m", "solarnb.publishing.tex"]
    env = os.environ | {"PATH": str(tmp_path)}
    done = subprocess.run(command, env=env, capture_output=True, text=True)
    assert (
        done.returncode == 1 and "lacks xelatex" in done.stderr and "texlive-xetex" in done.stderr
    )
