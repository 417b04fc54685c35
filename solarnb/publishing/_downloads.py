"""Puts the wheel and a zip of the notebooks on the site, and points the download button at them."""

import contextlib
import re
import shutil
import tempfile
import zipfile
from pathlib import Path
from typing import Any

from hatchling.build import build_wheel
from sphinx.application import Sphinx

from .. import __version__
from ..sources import book_files, book_root

_PACKAGE = Path(__file__).parents[1]
_ZIP = "solarnb-notebooks.zip"
_GUIDE = "book/run"
_SOURCES = "pyproject.toml", "README.md", "LICENSE", "NOTICE"


def _questions(book: Path, pages: list[Path]) -> dict[Path, Path]:
    """A book's questions, by their places, without the file of a chapter that no page asks from."""
    text = "".join(page.read_text("utf-8") for page in pages)
    asked = set(re.findall(r"""\(\\?["'](\d+)\.\d""", text))
    return {
        path.relative_to(book): path
        for path in book.glob("book/questions/*.py")
        if not (chapter := re.match(r"ch0*(\d+)", path.name)) or chapter[1] in asked
    }


def _wheel(folder: Path, own_questions: dict[Path, Path]) -> Path:
    """Build the running package's wheel, with this site's questions in place of its own."""
    root = book_root()
    listed = re.findall(r"book/([^\s.]+)", (root / "_toc.yml").read_text("utf-8"))
    files = {
        place: path
        for place, path in book_files().items()
        if place.suffix in (".yml", ".csv")
        or (place.parent.name == "book" and place.stem in listed)
    }
    files |= _questions(root, list(files.values())) | own_questions
    files |= {Path(name): root / name for name in _SOURCES}
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        shutil.copytree(_PACKAGE, "solarnb", ignore=shutil.ignore_patterns("_book", ".*"))
        for place, path in files.items():
            place.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(path, place)
        return folder / build_wheel(str(folder))


def _pack(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    for earlier in Path(app.outdir).glob("solarnb-*.whl"):
        earlier.unlink()
    # Only what the site publishes, and not whatever else lies beside it, such as an exam.
    pages = sorted(Path(app.env.doc2path(name)) for name in app.env.found_docs)
    wheel = _wheel(Path(app.outdir), _questions(Path(app.srcdir), pages))
    contents = {page.relative_to(app.srcdir).as_posix(): page.read_bytes() for page in pages}
    # The chapters read the wheel's copy of the data. This one is for a student to open.
    for place, path in book_files().items():
        if place.parent.name == "data":
            contents[place.as_posix()] = path.read_bytes()
    contents[wheel.name] = wheel.read_bytes()
    contents["requirements.txt"] = f"./{wheel.name}[notebooks]\n".encode()
    contents["install.py"] = Path(__file__).with_name("install.py").read_bytes()
    with zipfile.ZipFile(Path(app.outdir, _ZIP), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in contents.items():
            archive.writestr(f"solarnb-notebooks/{name.removeprefix('book/')}", content)


def _name_the_wheel(app: Sphinx, docname: str, source: list[str]) -> None:
    source[0] = source[0].replace("solarnb-VERSION-", f"solarnb-{__version__}-")


def _menu(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    """The theme offers the page's own notebook, which cannot run without the package."""
    links = [("Notebooks (.zip)", context["pathto"](_ZIP, 1), "file")]
    if _GUIDE in app.env.found_docs:
        links.append(("How to run them", context["pathto"](_GUIDE), "play"))
    ours = [
        {"type": "link", "text": text, "url": url, "icon": f"fas fa-{icon}", "label": icon}
        for text, url, icon in links
    ]
    for menu in context.get("header_buttons", ()):
        if menu.get("label") == "download-buttons":
            printing = menu["buttons"][-1] | {"text": "Print this page"}
            menu.update(buttons=[*ours, printing], tooltip="Download")


def setup(app: Sphinx) -> None:
    app.connect("source-read", _name_the_wheel)
    app.connect("html-page-context", _menu, priority=600)
    app.connect("build-finished", _pack)
