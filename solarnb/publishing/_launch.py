"""Launch buttons for Binder and JupyterHub, which exist only when SOLARNB_LAUNCH is set."""

import os
from typing import Any

from sphinx.application import Sphinx

_SERVICES = {"binder": "binderhub_url", "hub": "jupyterhub_url"}


def add_buttons(theme: dict[str, Any]) -> None:
    """Read a setting such as ``binder=ADDRESS hub=ADDRESS`` into the theme's options."""
    buttons = {}
    for entry in os.environ.get("SOLARNB_LAUNCH", "").split():
        service, _, address = entry.partition("=")
        if service not in _SERVICES or not address.startswith(("https://", "http://")):
            raise ValueError(
                f"SOLARNB_LAUNCH has {entry!r}, but takes binder=https://… and hub=https://…"
            )
        buttons[_SERVICES[service]] = address
    if not buttons:
        return
    if "GITHUB_REPOSITORY" not in os.environ:
        raise ValueError("SOLARNB_LAUNCH needs GITHUB_REPOSITORY (owner/name) to be set as well.")
    server = os.environ.get("GITHUB_SERVER_URL", "https://github.com")
    theme["repository_url"] = f"{server}/{os.environ['GITHUB_REPOSITORY']}"
    theme["repository_branch"] = os.environ.get("GITHUB_REF_NAME", "main")
    theme["launch_buttons"] = buttons | {"notebook_interface": "jupyterlab"}


def setup(app: Sphinx) -> None:
    app.connect("config-inited", lambda _, config: add_buttons(config.html_theme_options))
