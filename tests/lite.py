"""A site with JupyterLite in it, on a web server, and a reader who opens its notebooks.

After `make lite PYODIDE=FOLDER`, `python tests/lite.py 01-sun` measures a cold start.
"""

import gzip
import os
import sys
import threading
import time
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import urlsplit

from browser import chromium

NOTEBOOK = "jupyterapp.shell.currentWidget"


class Site(SimpleHTTPRequestHandler):
    """Serves a folder under /course, as a project's pages are, and refuses any other host."""

    def translate_path(self, path):
        self.directory = str(self.server.folder)
        return super().translate_path(urlsplit(path).path.removeprefix("/course"))

    def do_GET(self):
        if not self.path.startswith(self.server.address):
            return self.refuse()
        super().do_GET()

    def refuse(self):
        # Chromium asks for these two of its own accord, whatever the page.
        if not (self.path.startswith("content-autofill.") or self.path.endswith("/favicon.ico")):
            self.server.refused.append(self.path)
        self.send_error(403)

    do_CONNECT = do_POST = refuse

    def copyfile(self, source, target):
        self.server.sent.append((source.name, os.fstat(source.fileno()).st_size))
        super().copyfile(source, target)

    def log_message(self, *_):
        pass


@contextmanager
def reader(browser, folder, host="localhost"):
    """A new browser profile, and the server. That is also its proxy, so it sees every request."""
    with ThreadingHTTPServer(("127.0.0.1", 0), Site) as server:
        server.address = f"http://{host}:{server.server_port}/course/"
        server.folder, server.sent, server.refused = Path(folder), [], []
        threading.Thread(target=server.serve_forever, daemon=True).start()
        proxy = {"server": f"http://127.0.0.1:{server.server_port}"}
        size = {"width": 1100, "height": 1200}
        try:
            with browser.new_context(proxy=proxy, viewport=size) as context:
                context.set_default_timeout(60_000)
                yield context.new_page(), server
        finally:
            server.shutdown()


def opened(page):
    page.wait_for_function("window.jupyterapp?.commands.hasCommand('solarnb:fresh-copy')")


def follow_link(page, server, chapter):
    page.goto(f"{server.address}book/{chapter}.html")
    page.get_by_role("link", name="Run in your browser").click()
    opened(page)


def choose(page, menu, item):
    page.get_by_role("menuitem", name=menu, exact=True).click()
    page.locator(".lm-Menu").get_by_text(item, exact=True).click()


def cells(page):
    return page.evaluate(f"{NOTEBOOK}.model.toJSON().cells")


def run_all(page):
    """Run the notebook from its menu, with none of the stored outputs left to deceive."""
    page.wait_for_function(f"{NOTEBOOK}.sessionContext.session?.kernel")
    choose(page, "Edit", "Clear Outputs of All Cells")
    choose(page, "Run", "Run All Cells")
    page.wait_for_function(
        f"""() => {{
            const code = [...{NOTEBOOK}.model.cells].filter(cell => cell.type === 'code');
            const failed = cell => cell.outputs.toJSON().some(out => out.output_type === 'error');
            return code.some(failed) || code.every(cell => cell.executionCount);
        }}""",
        polling=500,
        timeout=400_000,
    )
    return cells(page)


if __name__ == "__main__":
    with chromium() as browser, reader(browser, "_build/lite") as (page, server):
        page.goto(f"{server.address}book/{sys.argv[1]}.html")
        server.sent.clear()
        start = time.perf_counter()
        page.get_by_role("link", name="Run in your browser").click()
        opened(page)
        print(f"The notebook is open after {time.perf_counter() - start:.0f} s,")
        idle = f"{NOTEBOOK}.sessionContext.session?.kernel?.status === 'idle'"
        page.wait_for_function(idle, timeout=400_000)
        print(f"Python is ready after {time.perf_counter() - start:.0f} s,")
        run_all(page)
        print(f"and every cell has run after {time.perf_counter() - start:.0f} s.")
    sent = [Path(name).read_bytes() for name, _ in server.sent]
    plain, packed = sum(map(len, sent)), sum(len(gzip.compress(file, 6)) for file in sent)
    print(f"{len(sent)} requests fetched {plain / 1e6:.1f} MB, or {packed / 1e6:.1f} compressed.")
