"""What every page loads, and when it must be built again."""

import re
from pathlib import Path
from typing import Any

from sphinx.application import Sphinx
from sphinx.config import Config

_HERE = Path(__file__).parent
# Only these parts of MathJax: its usual bundle also holds a menu, which is larger than any of them.
_MATHJAX = {
    "loader": {"load": ["input/tex", "[tex]/boldsymbol", "output/chtml", "a11y/assistive-mml"]},
    "tex": {"packages": {"[+]": ["boldsymbol"]}},
    "startup": {"typeset": False},
}
# Jupyter Book's extensions, which a page loads only if it has one of their classes.
_IF_USED = {"sd-": ["sphinx-design", "design-tabs"], "(toggle|dropdown)": ["toggle"]}


def _configure(app: Sphinx, config: Config) -> None:
    config.html_static_path = [*config.html_static_path, str(_HERE / "static")]
    config.templates_path = [*config.templates_path, str(_HERE / "templates")]
    config.mathjax_path = "mathjax/startup.js"
    config.mathjax3_config = _MATHJAX | (config.mathjax3_config or {})


def _read(app: Sphinx, docname: str, source: list[str]) -> None:
    # Sphinx watches the source alone, so a change in the package would leave a stale page.
    for path in (*_HERE.parent.rglob("*.py"), *_HERE.parent.rglob("*.js")):
        app.env.note_dependency(str(path))


def _without(markup: str, *scripts: str) -> str:
    return re.sub(
        rf"<script[^>]*(?:{'|'.join(map(re.escape, scripts))})[^>]*></script>", "", markup
    )


def _lighten(app: Sphinx, page: str, template: str, context: dict[str, Any], _: Any) -> None:
    context["without"] = _without
    # Jupyter Book adds Thebe's scripts even when it is off, and twice, which is a script error.
    unused = ["thebe"]
    for mark, assets in _IF_USED.items():
        if not re.search(rf'class="[^"]*\b{mark}', context.get("body", "")):
            unused += assets
    for kind in "script_files", "css_files":
        context[kind][:] = [
            asset
            for asset in context[kind]
            if not re.search("|".join(unused), f"{asset.filename}{asset.attributes}", re.IGNORECASE)
        ]


def _spare_layout(app: Sphinx, error: Exception | None) -> None:
    """The theme measures every cell to find those that scroll, which lays out the whole page.

    It has no setting for that, so its list of what to measure is emptied. If a later theme words
    the list differently, the page is slower and otherwise the same.
    """
    script = Path(app.outdir, "_static", "scripts", "pydata-sphinx-theme.js")
    if not error and script.exists():
        text = re.sub(r'\["pre",".nboutput[^\]]*\]', '[":not(*)"]', script.read_text("utf-8"))
        script.write_text(text, "utf-8")


def setup(app: Sphinx) -> None:
    app.connect("config-inited", _configure)
    app.connect("source-read", _read)
    app.connect("html-page-context", _lighten, priority=900)
    app.connect("build-finished", _spare_layout)
    app.add_css_file("solarnb.css")
    app.add_js_file("first-load.js")
    app.add_js_file("page.js")
    for script in "line-breaks.js", "equations.js":
        app.add_js_file(script, loading_method="defer")
