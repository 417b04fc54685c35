"""Ties each page to its questions: when it is out of date, and what the menu counts."""

import json
import re
from hashlib import sha256
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config
from sphinx.environment import BuildEnvironment

from ..teaching.exercises import Exercise, Problem, question, question_files, use_copy
from ..teaching.exercises.page import SCRIPTS

_INDEX = "answer-index.js"


def label_in(source: str, function: str) -> str:
    label = re.search(rf"""\b{function}\(\s*["'](.+?)["']""", source)
    if label is None:
        raise ValueError(f'With its tags, this cell must call {function}("…"): {source!r}')
    return label[1]


def _labels(env: BuildEnvironment) -> dict[str, list[str]]:
    """The questions of each notebook in the book."""
    found = {}
    for name in sorted(env.found_docs):
        if (path := Path(env.doc2path(name))).suffix == ".ipynb":
            found[name] = [
                label_in("".join(cell["source"]), function)
                for cell in json.loads(path.read_bytes())["cells"]
                for tag, function in [("answer", "check"), ("problem", "problem")]
                if tag in cell["metadata"].get("tags", [])
            ]
    return found


def _outdated(app: Sphinx, env: BuildEnvironment, *_: Any) -> list[str]:
    """By content, since a file may also be new, or stand in for one of the package's."""
    before, now = getattr(env, "solarnb_questions", {}), {}
    for name, labels in _labels(env).items():
        files = question_files({label.partition(".")[0] for label in labels}) if labels else []
        now[name] = sha256(b"".join(path.read_bytes() for path in files)).hexdigest()
    vars(env)["solarnb_questions"] = now
    return [name for name in now if before.get(name) != now[name]]


def _write_index(app: Sphinx, env: BuildEnvironment) -> None:
    """For each question that has a box: its parts' letters, and how many versions it has."""
    if app.builder.format != "html":
        return
    pages: dict[str, dict[str, Any]] = {}
    for name, labels in _labels(env).items():
        for label in labels:
            one = question(label)
            if isinstance(one, Problem):
                parts = "".join(one.versions[0].parts)
                pages.setdefault(name, {})[label] = [parts, len(one.versions)]
            elif isinstance(one, Exercise):
                pages.setdefault(name, {})[label] = ["", 1]
    index = json.dumps({"front": app.config.root_doc, "pages": pages}, separators=(",", ":"))
    (folder := Path(app.outdir, "_static")).mkdir(parents=True, exist_ok=True)
    (folder / _INDEX).write_text(f"const answerIndex = {index};\n", "utf-8")


def _configure(app: Sphinx, config: Config) -> None:
    use_copy(app.srcdir)
    config.html_static_path = [*config.html_static_path, *map(str, SCRIPTS)]


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _configure)
    app.connect("env-get-outdated", _outdated)
    app.connect("env-updated", _write_index)
    app.add_css_file("answers.css")
    for script in *(path.name for path in SCRIPTS), _INDEX, "answer-memory.js", "answer-box.js":
        app.add_js_file(script, loading_method="defer")
