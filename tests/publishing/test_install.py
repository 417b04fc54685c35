"""The script behind `make` and the zip, on a stand-in for the package index."""

import os
import re
import subprocess
import sys
import tarfile
import zipfile

import pytest
import yaml
from chapters import ROOT

SCRIPT = ROOT / "solarnb" / "publishing" / "install.py"
ADVICE = "use a 64-bit Python 3.11 to 3.14."


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """It asks for h5py, which the index has only as source. Building that would leave a mark."""
    (index := tmp_path / "index").mkdir()
    (source := tmp_path / "h5py-1").mkdir()
    (source / "pyproject.toml").write_text(
        '[build-system]\nrequires = []\nbuild-backend = "mark"\nbackend-path = ["."]'
    )
    (source / "mark.py").write_text(f"open({str(tmp_path / 'compiled')!r}, 'w')")
    with tarfile.open(index / "h5py-1.tar.gz", "w:gz") as archive:
        archive.add(source, source.name)
    add_wheel(index, "jupyterlab")
    (tmp_path / "requirements.txt").write_text("h5py")
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(index))
    return tmp_path


def add_wheel(index, name):
    with zipfile.ZipFile(index / f"{name}-1-py3-none-any.whl", "w") as wheel:
        about = f"{name}-1.dist-info"
        wheel.writestr(f"{about}/METADATA", f"Metadata-Version: 2.1\nName: {name}\nVersion: 1\n")
        wheel.writestr(f"{about}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr(f"{about}/RECORD", "")


def install(folder):
    done = subprocess.run([sys.executable, SCRIPT], cwd=folder, capture_output=True, text=True)
    return done.returncode, done.stderr.splitlines()


def test_a_library_with_no_wheel_is_not_compiled_and_leaves_nothing_behind(folder):
    code, said = install(folder)
    assert code == 1 and said[-1].endswith(f"check the connection, or else {ADVICE}")
    assert "h5py" in said[-2]
    assert not (folder / "compiled").exists() and not (folder / ".venv").exists()


def test_it_installs_and_a_later_failure_keeps_the_environment(folder):
    add_wheel(folder / "index", "h5py")
    assert install(folder) == (0, [])
    (packages,) = folder.glob(".venv/**/site-packages")
    assert (packages / "h5py-1.dist-info").is_dir()
    assert (packages / "jupyterlab-1.dist-info").is_dir()

    (folder / "requirements.txt").write_text("h5py>1")
    # From here on, the environment's Python claims to be 3.15 when it is asked.
    (packages / "newer.pth").write_text(
        "import sys; sys.version_info = (3, 15) if sys.argv == ['-c'] else sys.version_info\n"
    )
    sentence = "The book's libraries could not be installed for Python 3.15: delete .venv and"
    assert install(folder) == (1, [f"{sentence} {ADVICE}"]) and packages.is_dir()


def test_in_the_wrong_folder_it_says_so(tmp_path):
    assert "unpacked folder" in install(tmp_path)[1][0] and not os.listdir(tmp_path)


def test_the_pythons_that_it_names_are_those_that_the_workflow_tests():
    jobs = yaml.safe_load((ROOT / ".github" / "workflows" / "book.yml").read_text())["jobs"]
    tested = jobs["test"]["strategy"]["matrix"]["python"]
    assert re.findall(r'"(3\.\d+)"', SCRIPT.read_text()) == tested
    for path in SCRIPT, ROOT / "Makefile", ROOT / "book" / "run.md":
        ranges = set(re.findall(r"3\.\d+ to 3\.\d+", path.read_text("utf-8")))
        assert ranges == {f"{tested[0]} to {tested[-1]}"}, path
