"""Firefox and WebKit read a chapter, and nothing of ours is newer than the oldest browsers.

Neither needs a driver: each opens reader.html, which works the page and posts what it saw.
"""

import json
import os
import queue
import re
import shutil
import signal
import subprocess
import threading
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest
from browser import lacking
from chapters import ROOT

# What Firefox 115, Safari 15 or Chrome 100 lacks, by MDN's tables, and a page would miss.
TOO_NEW = {
    "[1].at(-1)": r"\.(at|findLast(Index)?|to(Sorted|Reversed|Spliced)|with)\(",
    "Object.hasOwn(a, b)": r"\b(Object|Map)\.(hasOwn|groupBy)\b|\bArray\.fromAsync\b",
    "structuredClone(a)": r"\b(structuredClone|requestIdleCallback|Promise\.(try|withResolvers))\b",
    "a.isSubsetOf(b)": r"\.(union|intersection|difference|is(Subset|Superset)Of|isDisjointFrom)\(",
    "a.keys().map(f)": r"(\.(keys|values|entries)\(\)|\.matchAll\([^()]*\))\.(map|filter|some)\b",
    "form.requestSubmit()": r"\.(requestSubmit|checkVisibility|showPopover|showModal)\(",
    "event.submitter": r"\.(submitter|inert|role|aria[A-Z]\w+)\b|\s(inert|popover)[\s>=]",
    "/(?<=a)b/": r"\(\?<[=!]",
    "class A { static { a } }": r"\bstatic\s*\{",
    "a:has(b)": r":(has\(|user-(in)?valid|nth-child\([^)]* of )",
    "a { color: oklch(0 0 0) }": r"\b(color-mix|light-dark|(ok)?l(ab|ch))\(|\(from ",
    "@layer a;": r"@(layer|container|property|scope|starting-style)\b",
    "@media (width < 9px)": r"\((width|height) ?[<>]",
    "a { height: 9dvh }": r"\d([dsl]v[hw]|cq[whib]|r?lh)\b|\bsubgrid\b|overflow[-xy]*: clip",
    "a { translate: 9px }": r"(?m)^[^=(]*[{;] (translate|rotate|scale): .*[;}]$",
}
NESTED = r"(?m)^\s*[^@\s{}][^{}]*\{[^{}]*\{"


def too_new(source, suffix):
    code = re.sub(r"(?s)/\*.*?\*/|(?<!\S)// [^\n]*", "", source)
    patterns = [*TOO_NEW.values(), *[NESTED] * (suffix == ".css")]
    return [found[0] for pattern in patterns for found in re.finditer(pattern, code)]


def test_our_scripts_and_styles_keep_to_the_oldest_browsers():
    files = [path for kind in ("js", "css", "html") for path in ROOT.glob(f"solarnb/**/*.{kind}")]
    assert len(files) > 10
    found = {path.name: too_new(path.read_text("utf-8"), path.suffix) for path in files}
    assert not {name: uses for name, uses in found.items() if uses}


@pytest.mark.parametrize("source", [*TOO_NEW, "a { color: red; b { color: blue } }"])
def test_what_is_too_new_is_caught(source):
    assert too_new(source, ".css")


@contextmanager
def serving(site):
    """The site's port, and a queue for what the reader posts."""
    reports = queue.Queue()
    listen = b"""<head><script>onerror = onunhandledrejection =
        fault => { parent.seen.faults.push(`${fault.reason ?? fault}`); };</script>"""

    class Handler(SimpleHTTPRequestHandler):
        def do_GET(self):
            if self.path not in ("/", "/book/01-sun.html"):
                return super().do_GET()
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()
            if self.path == "/":
                return self.wfile.write(Path(__file__).with_name("reader.html").read_bytes())
            self.wfile.write((site / self.path[1:]).read_bytes().replace(b"<head>", listen, 1))

        def do_POST(self):
            if self.path == "/":
                reports.put(json.loads(self.rfile.read(int(self.headers["Content-Length"]))))
            self.send_error(404)

    with ThreadingHTTPServer(("127.0.0.1", 0), lambda *a: Handler(*a, directory=site)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield server.server_port, reports
        finally:
            server.shutdown()


def firefox(home, port):
    path = os.environ.get("FIREFOX") or shutil.which("firefox-esr") or shutil.which("firefox")
    if not path:
        lacking("Needs Firefox (on Debian, firefox-esr), or FIREFOX set to its path.")
    # Whatever Firefox would still ask of the internet goes to the test's server, and ends there.
    settings = {
        "network.proxy.type": 1,
        **{f"network.proxy.{kind}": "127.0.0.1" for kind in ("http", "ssl")},
        **{f"network.proxy.{kind}_port": port for kind in ("http", "ssl")},
        "network.proxy.allow_bypass": False,
        "network.proxy.failover_direct": False,
        "network.trr.mode": 5,
        "network.dns.disabled": True,
        "network.captive-portal-service.enabled": False,
        "network.connectivity-service.enabled": False,
        "datareporting.policy.dataSubmissionEnabled": False,
        "browser.startup.homepage_override.mstone": "ignore",
    }
    lines = (f'user_pref("{name}", {json.dumps(value)});\n' for name, value in settings.items())
    (home / "user.js").write_text("".join(lines))
    return [path, "--headless", "--no-remote", "--profile", home]


def webkit(home, port):
    path = next(Path("/usr/lib").glob("*/webkit2gtk-4.*/MiniBrowser"), None)
    if not (path and shutil.which("xvfb-run") and shutil.which("dbus-run-session")):
        lacking("Needs WebKitGTK (on Debian, libwebkit2gtk-4.1-0 xvfb xauth dbus-x11).")
    return ["xvfb-run", "--auto-servernum", "dbus-run-session", path]


@pytest.mark.parametrize("program", [firefox, webkit])
def test_a_chapter_works(program, tmp_path, request):
    program(tmp_path, 0)  # skips before the book is built
    with serving(request.getfixturevalue("built") / "_build" / "html") as (port, reports):
        command = [*program(tmp_path, port), f"http://127.0.0.1:{port}/"]
        private = {"HOME": str(tmp_path), "TMPDIR": str(tmp_path)}
        with subprocess.Popen(command, env=os.environ | private, start_new_session=True) as opened:
            try:
                seen = reports.get(timeout=240)
            finally:
                os.killpg(opened.pid, signal.SIGTERM)
    assert seen.pop("faults") == []
    wrong, right = seen.pop("answers")
    assert "radians" in wrong and right == "Right."
    assert seen.pop("box").startswith("rgb(")
    assert seen == dict(mathematics=True, slider=True, link=True, menu=True, untypeset=0, cut=0)
