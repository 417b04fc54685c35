"""The ``solarnb`` command."""

import argparse
from pathlib import Path

from . import __version__

_PACKAGE = Path(__file__).parent


def _book_files() -> dict[Path, Path]:
    """The book's files, from the wheel or else the checkout, by their places in a copy."""
    root = _PACKAGE / "_book" if (_PACKAGE / "_book").is_dir() else _PACKAGE.parent
    pages = sorted(path for path in (root / "book").iterdir() if path.suffix in (".ipynb", ".md"))
    return {p.relative_to(root): p for p in (root / "_config.yml", root / "_toc.yml", *pages)}


def _write_new(target: Path, content: bytes) -> None:
    file = target.open("xb")  # fails, and does not overwrite, if something has appeared there
    try:
        with file:
            file.write(content)
    except OSError:
        target.unlink()  # or the next run would keep half a file as somebody's work
        raise


def _copy(folder: Path) -> None:
    (folder / "book").mkdir(parents=True, exist_ok=True)
    written = same = kept = 0
    for name, source in _book_files().items():
        target, content = folder / name, source.read_bytes()
        if not (target.exists() or target.is_symlink()):
            _write_new(target, content)
            written += 1
        elif target.is_file() and target.read_bytes() == content:
            same += 1
        else:
            print(f"Kept your {target}, which differs from the book's.")
            kept += 1
    print(f"Wrote {written} files to {folder}; {same} were there already, and {kept} were kept.")
    if kept:
        print("For a fresh copy of a kept file, rename yours and run this again.")
    print(f'To start: jupyter lab "{folder / "book" / "01-sun.ipynb"}"')


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="solarnb", description="Solar Collectors, Derived.")
    parser.add_argument("--version", action="version", version=f"solarnb {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    about = "write the book's notebooks and pages into a folder, overwriting nothing"
    commands.add_parser("copy", help=about, description=about).add_argument("DIR", type=Path)
    folder = parser.parse_args(arguments).DIR.expanduser()
    try:
        _copy(folder)
    except OSError as error:
        parser.exit(1, f"solarnb: cannot write {error.filename or folder}: {error.strerror}.\n")
