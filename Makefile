# Every target creates or refreshes .venv first, and needs only Python 3.11 to 3.14 and make.
# To choose among several: make PYTHON=python3.14
PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.ready
# Notebooks must find this environment's kernel and programs before any other.
export PATH := $(CURDIR)/$(BIN):$(PATH)
export JUPYTER_PREFER_ENV_PATH := 1

.PHONY: book lite test lint lab refresh bench pdf clean

book: $(READY)
	$(BIN)/jupyter-book build -W --keep-going .

# PYODIDE=FOLDER has the site carry that distribution, for readers with no internet.
lite: book
	$(BIN)/python -m solarnb.publishing.lite $(if $(PYODIDE),--pyodide "$(PYODIDE)")

test: lint
	$(BIN)/pytest --nbval -n 2 --dist loadfile

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check --exclude '*.ipynb' --exclude '*.md' .
	$(BIN)/mypy

lab: $(READY)
	$(BIN)/jupyter lab --ServerApp.root_dir=. book/01-sun.ipynb

refresh: $(READY)
	$(BIN)/python -m solarnb.publishing.refresh book/*.ipynb

bench: book
	$(BIN)/python tests/bench.py

pdf: $(READY)
	@$(BIN)/python -m solarnb.publishing.tex
	$(BIN)/jupyter-book build -W --keep-going --builder pdflatex .

clean:
	rm -rf _build

$(READY): requirements.txt pyproject.toml
	$(PYTHON) solarnb/publishing/install.py
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --no-deps -e .
	touch $@
