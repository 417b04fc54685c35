"""The ``solarnb`` command."""

import argparse
import errno
import io
import os
import re
import sys
import warnings
from contextlib import ExitStack
from pathlib import Path

from . import __version__
from .sources import book_files

_MOST_STUDENTS = 2000


def _write_new(target: Path, content: bytes) -> None:
    file = target.open("xb")  # fails, and does not overwrite, if something has appeared there
    try:
        with file:
            file.write(content)
    except OSError:
        target.unlink()  # or the next run would keep half a file as somebody's work
        raise


def _copy(folder: Path) -> None:
    written = same = kept = 0
    for name, source in book_files().items():
        target, content = folder / name, source.read_bytes()
        if not (target.exists() or target.is_symlink()):
            target.parent.mkdir(parents=True, exist_ok=True)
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


def _must_be_new(target: Path) -> None:
    if target.exists() or target.is_symlink():
        raise FileExistsError(errno.EEXIST, "it is there already, and was kept", str(target))


def _sheets(folder: Path, students: int, seed: str, labels: list[str], title: str) -> None:
    from .teaching.exercises.classroom import sheets  # SymPy is slow to load, and is an extra

    if re.fullmatch(r"\d\d?\.\d+", str(folder)) and not folder.is_dir():
        raise ValueError(f"DIR is {folder}, which looks like a label: name a folder first.")
    with warnings.catch_warnings(record=True) as cautions:
        made = sheets(students, seed, labels, title)
    for caution in cautions:
        print(f"solarnb: {caution.message}", file=sys.stderr)
    files = {folder / name: content for name, content in made.items()}
    for target in files:
        _must_be_new(target)
    folder.mkdir(parents=True, exist_ok=True)
    with ExitStack() as undo:  # sheets without their key are no use
        for target, content in files.items():
            _write_new(target, content)
            undo.callback(target.unlink)
        undo.pop_all()
    print(f"Wrote {', '.join(target.name for target in files)} in {folder}.")
    print(
        "Hand out sheets.html. Keep the solutions, the key, marking.json and the seed to yourself."
    )


def _mark(folder: Path, answers: Path, target: Path) -> None:
    from .teaching.exercises.classroom import marks

    _must_be_new(target)
    content, report = marks(folder, answers)
    _write_new(target, content)
    print(*report, f"Wrote {target}.", sep="\n")


def _path(text: str) -> Path:
    return Path(os.path.expanduser(text))  # as a shell does, this leaves an unknown ~name alone


def _class_size(text: str) -> int:
    if not (text.isascii() and text.isdigit() and 1 <= int(text) <= _MOST_STUDENTS):
        raise argparse.ArgumentTypeError(f"{text!r} is not a number from 1 to {_MOST_STUDENTS}")
    return int(text)


def main(arguments: list[str] | None = None) -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):  # a Windows pipe cannot take every name
        sys.stdout.reconfigure(errors="backslashreplace")
    parser = argparse.ArgumentParser(prog="solarnb", description="Solar Collectors, Derived.")
    parser.add_argument("--version", action="version", version=f"solarnb {__version__}")
    commands = parser.add_subparsers(dest="command", required=True)
    about = "write the book's notebooks and pages into a folder, overwriting nothing"
    commands.add_parser("copy", help=about, description=about).add_argument("DIR", type=_path)
    about = "write problem sheets, with new numbers for each student, and their key and solutions"
    sheets = commands.add_parser("sheets", help=about, description=about)
    sheets.add_argument("DIR", type=_path, help="the folder to write them in")
    sheets.add_argument(
        "--students",
        type=_class_size,
        required=True,
        metavar="N",
        help=f"how many sheets, up to {_MOST_STUDENTS}",
    )
    sheets.add_argument(
        "--seed", required=True, metavar="WORD", help="the same word gives the same sheets"
    )
    sheets.add_argument("--title", default="Solar collectors", help="what heads each sheet")
    sheets.add_argument(
        "LABEL",
        nargs="*",
        default=[],
        help="a problem, such as 4.8 (default: one from each chapter)",
    )
    about = "mark a class's answers to its problem sheets"
    mark = commands.add_parser("mark", help=about, description=about)
    mark.add_argument("DIR", type=_path, help="the folder that `solarnb sheets` wrote")
    mark.add_argument("ANSWERS", type=_path, help="a CSV file with columns sheet, 4.7a, 4.7b, ...")
    mark.add_argument("MARKS", type=_path, help="the CSV file to write, which must be new")
    arguments = sys.argv[1:] if arguments is None else arguments
    if arguments[:1] == ["sheets"]:  # only so can the labels follow the options
        given = sheets.parse_intermixed_args(arguments[1:], argparse.Namespace(command="sheets"))
    else:
        given = parser.parse_args(arguments)
    try:
        if given.command == "copy":
            _copy(given.DIR)
        elif given.command == "sheets":
            _sheets(given.DIR, given.students, given.seed, given.LABEL, given.title)
        else:
            _mark(given.DIR, given.ANSWERS, given.MARKS)
    except OSError as error:
        target = error.filename or getattr(given, "MARKS", given.DIR)
        parser.exit(1, f"solarnb: cannot write {target}: {error.strerror}.\n")
    except ModuleNotFoundError as missing:
        parser.exit(1, f"solarnb: this needs {missing.name}, from solarnb's [notebooks] extra.\n")
    except ValueError as error:
        parser.exit(2, f"solarnb: {error}\n")
