"""Cuts the theme's font of icons down to those that the pages name: from 156 kB to about 2.

The whole font stays on the site, and a browser turns to it for any other icon.
"""

import re
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont
from sphinx.application import Sphinx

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
    pages = (page.read_text("utf-8") for page in Path(app.outdir).rglob("*.html"))
    names = {name for page in pages for name in re.findall(r"\bfa-[a-z-]+", page)}
    styles = (static / "styles" / "pydata-sphinx-theme.css").read_text("utf-8")
    # A browser measures a line by the font that has the space.
    codes = {ord(" ")} | {
        int(code, 16)
        for selectors, code in re.findall(r'\}([^{}]+)(?=\{content:"\\(\w+)"\})', styles)
        if names.intersection(re.findall(r"fa-[a-z-]+", selectors))
    }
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
