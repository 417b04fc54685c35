"""The wheel, `solarnb copy`, and the settings that an instructor touches."""

import os
import subprocess
import sys
import venv

import pytest
from chapters import ROOT

from solarnb._command import main
from solarnb.publishing._launch import add_buttons


def test_the_wheel_installs_and_its_copy_of_a_chapter_runs(tmp_path):
    def run(*command, cwd=tmp_path):
        done = subprocess.run(command, cwd=cwd, env=env, capture_output=True, text=True)
        assert done.returncode == 0, done.stdout[-2000:] + done.stderr[-2000:]

    programs = tmp_path / "env" / ("Scripts" if os.name == "nt" else "bin")
    env = os.environ | {"PATH": f"{programs}{os.pathsep}{os.environ['PATH']}", "PYTHONPATH": ""}
    run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
    (wheel,) = tmp_path.glob("*.whl")
    venv.create(tmp_path / "env", with_pip=True)
    pins = "--no-compile", "-c", ROOT / "requirements.txt"
    run(programs / "pip", "install", *pins, f"solarnb[book] @ {wheel.as_uri()}")
    run(programs / "solarnb", "copy", "my book")
    assert {p.name for p in (tmp_path / "my book").iterdir()} == {"book", "_config.yml", "_toc.yml"}
    run(programs / "jupyter", "execute", "--inplace", "my book/book/04-concentrators.ipynb")
    assert "explorer" in (ran := (tmp_path / "my book/book/04-concentrators.ipynb").read_text())
    assert "<svg" in ran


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
