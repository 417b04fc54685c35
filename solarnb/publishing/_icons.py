"""Cuts the theme's icons down to those that the pages name.

The font falls from 156 kB to about 2, and the style sheet by 20 kB once compressed. The whole
font stays on the site, for the glyphs that the theme's styles use without naming them.
"""

import re
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont
from sphinx.application import Sphinx

_NAME = re.compile(r"\bfa-[\w-]+")
_RULE = re.compile(r'(?<=\})(?:\.fa-[\w-]+:before,?)+\{content:"\\(\w+)"\}')
_FACE = """@font-face {{
  font-family: "Font Awesome 6 Free";
  font-weight: 900;
  font-display: block;
  src: url(icons.woff);
  unicode-range: {codes};
}}
"""


def _cut(app: Sphinx, error: Exception | None) -> None:
    if error or app.builder.format != "html":
        return
    static = Path(app.outdir, "_static")
    users = [*Path(app.outdir).rglob("*.html"), *static.glob("scripts/*-theme.js")]
    names = {name for path in users for name in _NAME.findall(path.read_text("utf-8"))}
    sheet = static / "styles" / "pydata-sphinx-theme.css"
    styles = _RULE.sub(
        lambda rule: rule[0] if names.intersection(_NAME.findall(rule[0])) else "",
        sheet.read_text("utf-8"),
    )
    sheet.write_text(styles, "utf-8")
    # A browser measures a line by the font that has the space.
    codes = {ord(" "), *(int(code, 16) for code in _RULE.findall(styles))}
    font = TTFont(static / "vendor/fontawesome/webfonts/fa-solid-900.ttf", recalcTimestamp=False)
    cutter = subset.Subsetter()
    cutter.populate(unicodes=codes)
    cutter.subset(font)
    font.flavor = "woff"
    font.save(static / "icons.woff")
    ranges = ", ".join(f"U+{code:X}" for code in sorted(codes))
    (static / "icons.css").write_text(_FACE.format(codes=ranges), "utf-8")


def setup(app: Sphinx) -> None:
    app.connect("build-finished", _cut)
    app.add_css_file("icons.css")
