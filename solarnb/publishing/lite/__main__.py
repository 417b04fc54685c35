"""Copies the built site to ``_build/lite``, with notebooks that run in the reader's browser.

Use, in the book's folder: ``python -m solarnb.publishing.lite [--pyodide FOLDER]``
"""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
import zipfile
import zlib
from importlib.metadata import distribution
from pathlib import Path

import nbformat

_HERE = Path(__file__).parent
_SITE, _LITE = Path("_build/html"), Path("_build/lite")
# The chapters that have been seen to run. The others need pvlib, which Pyodide lacks.
_CHAPTERS = "0[1-7]-*.ipynb"
_FROM_PYODIDE = "numpy", "sympy", "matplotlib"
# Pyodide finds a wheel from its worker's script, in extensions/@jupyterlite/NAME/static.
_WHEELS = "../../../../wheels"
_SCRIPT = '<script defer src="../notebook.js"></script>'
_LINK = """<p class="in-browser"><a href="../lite/notebooks/index.html?path={}"><strong>Run
in your browser</strong></a>, with nothing to install. The first start fetches about 50 MB. Your
edits stay in this browser; the notebook's <em>File</em> menu has <em>Download</em> and <em>Fresh
Copy</em> (<a href="run.html#in-your-browser">more</a>).</p>"""


def _repack(name: str, folder: Path) -> None:
    """Make a wheel of an installed library, so that the build needs no network."""
    library = distribution(name)
    with zipfile.ZipFile(folder / f"{name}-{library.version}-py3-none-any.whl", "w") as wheel:
        for file in library.files or ():
            if file.suffix != ".pyc":
                wheel.writestr(zipfile.ZipInfo(str(file)), file.read_binary(), zipfile.ZIP_DEFLATED)


def _stamp(path: Path) -> None:
    """Note the edition in a notebook. A reader's copy keeps it, for ``notebook.js`` to compare."""
    notebook = nbformat.read(path, as_version=4)
    text = "".join(cell.source for cell in notebook.cells)
    notebook.metadata.solarnb_edition = f"{zlib.crc32(text.encode()):08x}"
    # Not nbformat.write, which splits outputs into lines: JupyterLite does not join them again.
    path.write_text(json.dumps(notebook), "utf-8")


def _insert(page: Path, after: str, markup: str) -> None:
    page.write_text(page.read_text("utf-8").replace(after, after + markup, 1), "utf-8")


def _build(scratch: Path, pyodide: Path | None) -> Path:
    site = shutil.copytree(_SITE, scratch / "site")
    settings = shutil.copytree(_HERE, scratch / "settings")
    shutil.unpack_archive(site / "solarnb-notebooks.zip", scratch)
    files = (scratch / "solarnb-notebooks").rename(settings / "files")
    (wheels := scratch / "wheels").mkdir()
    shutil.move(next(files.glob("*.whl")), wheels)
    for name in "ipywidgets", "comm":
        _repack(name, wheels)
    for notebook in files.rglob("*.ipynb"):
        _stamp(notebook)

    packages = [*_FROM_PYODIDE, *(f"{_WHEELS}/{wheel.name}" for wheel in sorted(wheels.iterdir()))]
    kernel = {"loadPyodideOptions": {"packages": packages}, "disablePyPIFallback": bool(pyodide)}
    plugins = {"@jupyterlite/pyodide-kernel-extension:kernel": kernel}
    config = {"exposeAppInBrowser": True, "litePluginSettings": plugins}
    (settings / "jupyter-lite.json").write_text(json.dumps({"jupyter-config-data": config}))
    if pyodide:
        shutil.copytree(pyodide, settings / "static" / "pyodide", copy_function=shutil.copyfile)
    command = sys.executable, "-m", "jupyterlite_core", "build", "--output-dir", str(site / "lite")
    done = subprocess.run(command, cwd=settings, capture_output=True, text=True, errors="replace")
    if done.returncode:
        sys.exit(f"{done.stdout}{done.stderr}JupyterLite's build failed. It needs solarnb[lite].")

    shutil.move(wheels, site / "lite")
    shutil.copy(_HERE / "notebook.js", site / "lite")
    _insert(site / "lite/notebooks/index.html", "</title>", _SCRIPT)
    for chapter in files.glob(_CHAPTERS):
        _insert(site / "book" / f"{chapter.stem}.html", "</a></h1>", _LINK.format(chapter.name))
    return site


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser("python -m solarnb.publishing.lite")
    about = "a Pyodide distribution for the site to carry, in place of the one on the internet"
    parser.add_argument("--pyodide", type=Path, metavar="FOLDER", help=about)
    pyodide = parser.parse_args(arguments).pyodide
    if not (_SITE / "solarnb-notebooks.zip").is_file():
        sys.exit(f"There is no site in {_SITE}: build the book first.")
    if pyodide and (pyodide := pyodide.expanduser()):
        for name in "pyodide.mjs", "pyodide-lock.json", *(f"{n}-*.whl" for n in _FROM_PYODIDE):
            if not any(pyodide.glob(name)):
                sys.exit(f"{pyodide} has no {name}: name the folder of a full Pyodide release.")
    with tempfile.TemporaryDirectory(dir=_SITE.parent) as scratch:
        site = _build(Path(scratch).resolve(), pyodide)
        shutil.rmtree(_LITE, ignore_errors=True)
        site.rename(_LITE)
    print(f"The site is in {_LITE}. It needs a web server: python -m http.server -d {_LITE}")


if __name__ == "__main__":
    main()
