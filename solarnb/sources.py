"""Where the book's own files are: inside an installed wheel, or else in the checkout."""

from pathlib import Path

_PACKAGE = Path(__file__).parent
_KINDS = "*.ipynb", "*.md", "questions/*.py", "data/*.csv"


def book_root() -> Path:
    """The folder that holds ``book`` and its settings."""
    return _PACKAGE / "_book" if (_PACKAGE / "_book").is_dir() else _PACKAGE.parent


def book_files() -> dict[Path, Path]:
    """The book's files, by their places in a copy."""
    root = book_root()
    found = [path for kind in _KINDS for path in sorted(root.glob(f"book/{kind}"))]
    files = root / "_config.yml", root / "_toc.yml", *found
    return {path.relative_to(root): path for path in files if not path.name.startswith(".")}


def data_file(name: str) -> Path:
    """The path of some measurements that come with the book, wherever its notebook is run.

    >>> data_file("graz-hourly.csv").is_file()
    True
    """
    files = {path.name: path for path in (book_root() / "book" / "data").glob("*.csv")}
    if name not in files:
        raise ValueError(f"name is {name!r}, but the book's data are {', '.join(sorted(files))}.")
    return files[name]
