"""A problem's Markdown and mathematics as plain HTML, which needs no script and no font."""

import re
from functools import cache
from html import escape

from matplotlib.mathtext import get_unicode_index

from .._language import GREEK

_TOKEN = re.compile(r"\\(?:text|mathrm|operatorname)\{[^{}]*\}|\\[a-zA-Z]+|\\.|.", re.DOTALL)
_FUNCTION = re.compile(r"\\((?:arc)?(?:sin|cos|tan|cot)h?|sec|csc|exp|ln|log|max|min)")
_FRACTION = '<span class="fraction"><span>{}</span><span>{}</span></span>'
# What each command becomes, with a place for each of its arguments.
_FORMS = {
    **{"_": "<sub>{}</sub>", "^": "<sup>{}</sup>", "-": "−", "'": "′", "~": " ", r"\circ": "°"},
    **dict.fromkeys([r"\frac", r"\tfrac", r"\dfrac"], _FRACTION),
    **dict.fromkeys([r"\bar", r"\overline"], '<span class="bar">{}</span>'),
    **dict.fromkeys([r"\left", r"\right", r"\big", r"\Big", r"\!"], ""),
    **dict.fromkeys([r"\,", r"\;", r"\ ", r"\quad"], "\u2009"),
    r"\sqrt": '√<span class="root">{}</span>',
    r"\dot": '<span class="dot">{}</span>',
    r"\mathbf": '<b class="vector">{}</b>',
    **{r"\le": "≤", r"\ge": "≥", r"\varepsilon": "<i>ε</i>", r"\Delta": "Δ"},
}


def _piece(tokens: list[str]) -> str:
    """Takes one symbol, group, or command with its arguments, from the front of the tokens."""
    token = tokens.pop(0)
    if token == "{":
        inside = ""
        while tokens[0] != "}":
            inside += _piece(tokens)
        tokens.pop(0)
        return inside
    if token in _FORMS:
        return _FORMS[token].format(*[_argument(tokens) for _ in range(_FORMS[token].count("{}"))])
    if token.startswith("\\") and token.endswith("}") and "{" in token:
        return escape(token.partition("{")[2][:-1])
    if _FUNCTION.fullmatch(token):
        return f"\u2009{token[1:]}" + "\u2009" * (tokens[:1] not in (["("], ["^"]))
    letter = GREEK.get(token[1:]) or chr(get_unicode_index(token))
    return f"<i>{letter}</i>" if letter.isalpha() else escape(letter)


def _argument(tokens: list[str]) -> str:
    while tokens[0].isspace():
        tokens.pop(0)
    return _piece(tokens)


@cache
def _math(latex: str) -> str:
    tokens, text = _TOKEN.findall(latex.replace(r"\Delta ", r"\Delta{}")), ""
    try:
        while tokens:
            text += _piece(tokens)
    except (ValueError, IndexError):
        raise ValueError(f"A sheet cannot print ${latex}$: write it more simply.") from None
    text = re.sub(r"(^|[\s(\[/−])\u2009", r"\1", text)
    return f'<span class="math">{text}</span>'


def html(markdown: str) -> str:
    """Bold, italics, paragraphs and mathematics: all that a problem's texts use."""
    pieces = re.split(r"\$+(.+?)\$+", markdown)
    pieces[::2] = [escape(text, quote=False) for text in pieces[::2]]
    pieces[1::2] = map(_math, pieces[1::2])
    text = re.sub(r"\*\*(.+?)\*\*", r"<b>\1</b>", "".join(pieces))
    return re.sub(r"\B\*(\w.*?)\*\B", r"<i>\1</i>", text).replace("\n\n", "</p><p>")
