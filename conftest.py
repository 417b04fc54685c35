"""Settings that reach every test: the notebooks and the doctests as well as tests/."""

import os

from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")

# Tests run side by side, so threads inside each only get in one another's way.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


def pytest_collectstart(collector):
    # An explorer's HTML holds an SVG that differs between systems. It is not stored; its
    # text/plain is compared, and the browser tests cover the rest.
    if hasattr(collector, "skip_compare"):
        collector.skip_compare += ("text/html",)
