"""The page's stand-in for ``check``: a box for each answer, and the data that mark it."""

import json
import re
from html import escape
from typing import Any

from ..teaching.exercises import Exercise, Problem, Version
from ..teaching.exercises.page import LANGUAGE

PROGRESS = (
    '<p class="answer-progress" hidden><span></span> Only this browser keeps your answers. '
    '<button type="button">Forget them</button></p>'
)
_OPERATORS = ["sin ", "cos ", "tan ", "²", "√", "π", "(", ")", "/", "−"]


def _data(value: Any, attributes: str = "") -> str:
    text = json.dumps(value, ensure_ascii=False, separators=(",", ":")).replace("<", r"\u003c")
    return f'<script type="application/json"{attributes}>{text}</script>'


def tables() -> str:
    """What the page's parser and marker share with the notebook's."""
    return _data(LANGUAGE, ' id="answer-language"')


def opening(kind: str, label: str) -> str:
    anchor = f"{kind}-{label.replace('.', '-')}"
    return (
        f'<div class="exercise" id="{anchor}" data-question="{label}">'
        f'<a class="question-link" href="#{anchor}" aria-label="Link to {kind} {label}">#</a>'
        '<span class="solved-mark" hidden></span>'
    )


def _key(text: str) -> str:
    face = re.sub("_(.+)", r"<sub>\1</sub>", escape(text.strip()))
    value = text + " " * ("_" in text)
    return f'<button type="button" value="{escape(value)}">{face}</button>'


def box(label: str, task: Exercise, caption: str = "") -> str:
    """A part of a problem has a short ``caption``, and keeps its full name for a screen reader."""
    name, scheme = f"Answer to {label}", task.scheme
    field = 'type="text" autocomplete="off" autocapitalize="off" spellcheck="false"'
    if caption:
        field += f' aria-label="{f"{name}, {task.unit.strip()}".rstrip(", ")}"'
    if task.symbolic:
        field += ' placeholder="the formula alone"'
    elif len(scheme["key"]) > 1:
        ordinals = ", ".join(LANGUAGE["ordinals"][: len(scheme["key"])])
        field += f' placeholder="{ordinals}"'
    inside = f"<label>{caption or name} <input {field}>{escape(task.unit)}</label> "
    if task.symbolic:
        # The usual angles are always offered, so that the keys do not give the answer away.
        usual = ["φ", "δ", "ω"] if set("φδω") & set(scheme["points"]) else []
        keys = "".join(map(_key, dict.fromkeys([*usual, *scheme["points"], *_OPERATORS])))
        inside += f'<div class="keys" role="group" aria-label="Symbols for {label}">{keys}</div>'
        inside += '<p class="preview"></p>'
    return (
        f'<form class="answer-box{" algebra" * task.symbolic}" data-label="{label}">'
        f'{inside}<button>Check</button><p role="status"></p></form>'
    )


def marking(task: Exercise) -> str:
    return _data({"schemes": [task.scheme]})


def _blanks(version: Version) -> list[str]:
    """What fills each blank, in the order of the page."""
    found: list[str] = []

    def note(text: str) -> str:
        found.append(text)
        return text

    version.filled(version.setting, note)
    for letter in version.parts:
        version.question(letter, note)
    version.solution(note)
    return found


def versions(label: str, posed: Problem) -> str:
    """A problem's marking, and the button that changes its numbers."""
    data: dict[str, Any] = {"schemes": list(posed.versions[0].schemes.values())}
    if not posed.ranges:
        return _data(data)
    data["versions"] = [
        {
            "blanks": _blanks(one),
            "keys": [scheme.get("key") for scheme in one.schemes.values()],
            "given": [scheme.get("given", []) for scheme in one.schemes.values()],
        }
        for one in posed.versions
    ]
    options = "".join(f'<option value="{n + 1}">{n + 1}' for n in range(len(posed.versions)))
    return (
        f'{_data(data)}<p class="versions"><button type="button" class="new-numbers">New numbers'
        f'</button> <label>Version <select aria-label="Version of {label}" autocomplete="off">'
        f"{options}</select> of {len(posed.versions)}</label>"
        '<span class="announced visually-hidden" aria-live="polite"></span></p>'
    )
