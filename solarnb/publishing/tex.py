"""Says what to install if the PDF cannot be made here: ``python -m solarnb.publishing.tex``."""

import shutil
import subprocess
import sys

_PROGRAMS = "xelatex", "latexmk", "xindy", "kpsewhich"
_FILES = "fncychap.sty", "tabulary.sty", "wrapfig.sty", "FreeSerif.otf"
_ADVICE = """On Debian or Ubuntu:
  sudo apt-get install --no-install-recommends texlive-xetex texlive-latex-recommended \\
    texlive-latex-extra texlive-fonts-recommended fonts-freefont-otf latexmk xindy tex-gyre
Elsewhere, install the full TeX Live (MacTeX on a Mac)."""


def missing() -> list[str]:
    """The programs, or failing that the TeX files, that are not installed."""
    return [name for name in _PROGRAMS if not shutil.which(name)] or [
        name
        for name in _FILES
        if subprocess.run(["kpsewhich", name], capture_output=True).returncode
    ]


if __name__ == "__main__" and (names := missing()):
    sys.exit(f"The PDF needs TeX, and this machine lacks {', '.join(names)}.\n{_ADVICE}")
