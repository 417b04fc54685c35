"""Makes .venv in this folder, and installs requirements.txt and JupyterLab into it.

Use: ``python3 install.py``. Any Python 3.7 or later runs it, if only to say which one to use.
"""

import os
import shutil
import subprocess
import sys

if __name__ == "__main__":
    programs = os.path.join(".venv", "Scripts" if os.name == "nt" else "bin")
    python, is_new = os.path.join(programs, "python"), not os.path.lexists(".venv")
    if not os.path.isfile("requirements.txt"):
        sys.exit("There is no requirements.txt here: open the terminal in the unpacked folder.")
    if not shutil.which("pip", path=programs) and subprocess.call(
        [sys.executable, "-m", "venv", ".venv"]
    ):
        sys.exit(1)
    print("Installing into .venv, which takes a few minutes the first time.", flush=True)
    # Without a wheel pip would try to compile the library, and end in pages of errors.
    pip = "-m pip install -q --disable-pip-version-check --only-binary=:all: -r requirements.txt"
    done = subprocess.run([python, *pip.split(), "jupyterlab"], stderr=subprocess.PIPE)
    if done.returncode:
        ask = "import sys; print('%d.%d' % sys.version_info[:2], end='')"
        version = subprocess.check_output([python, "-c", ask], text=True)
        if is_new:
            shutil.rmtree(".venv")
        advice = f"{'' if is_new else 'delete .venv and '}use a 64-bit Python 3.11 to 3.14."
        if version not in ("3.11", "3.12", "3.13", "3.14"):
            sys.exit(f"The book's libraries could not be installed for Python {version}: {advice}")
        sys.stderr.buffer.write(done.stderr)
        sys.exit(f"The installation failed: check the connection, or else {advice}")
