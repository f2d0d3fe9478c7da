# Every target first makes .venv from requirements.lock. It needs Python 3.11 to 3.14.
# In an environment that is already complete, such as conda's, pass BIN= to use that instead.
PYTHON ?= python3
BIN ?= .venv/bin/
ENV := $(if $(BIN),.venv/ready)
export PATH := $(if $(BIN),$(abspath $(BIN)):)$(PATH)

# The checksums of all that the book is made from.
SOURCES = find _config.yml _toc.yml requirements.lock book gause notebooks -type f \
	! -path '*/.*' ! -path '*/__pycache__/*' ! -name '*.ipynb' -exec cksum {} + | LC_ALL=C sort

.PHONY: book current-book is-current test lint notebooks pdf benchmark lock clean

book: $(ENV)
	rm -rf _build && mkdir _build
	@$(SOURCES) > _build/started
	$(BIN)jupyter-book build . --warningiserror --keep-going --nitpick
	test -s _build/html/index.html
	@mv _build/started _build/sources

# Build the book only if it is missing, or a source has changed since.
current-book: $(ENV)
	@$(MAKE) --silent is-current 2>/dev/null || $(MAKE) book

is-current:
	@$(SOURCES) | cmp -s - _build/sources

test: current-book
	$(BIN)pytest -n 2

lint: $(ENV)
	$(BIN)ruff check .
	$(BIN)ruff format --check .
	$(BIN)mypy

# Refresh the stored outputs of all chapters, or of ONLY=notebooks/cari/bazykin.py. Read the diff.
notebooks: $(ENV)
	$(BIN)python tools/refresh.py $(ONLY)

pdf: current-book
	$(BIN)python tools/pdf.py

benchmark: $(ENV)
	$(BIN)python tests/benchmarks/run.py

lock: $(ENV)
	$(BIN)uv pip compile --quiet --universal --python-version 3.11 --all-extras \
		--no-header --no-annotate pyproject.toml -o requirements.lock

clean:
	rm -rf _build

.venv/ready: requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; (3, 11) <= sys.version_info < (3, 15) or sys.exit("Python 3.11 to 3.14 is needed: pass PYTHON=...")'
	$(PYTHON) -m venv .venv
	.venv/bin/python -m pip install --quiet $$(grep '^uv==' requirements.lock)
	.venv/bin/uv pip sync --quiet --compile-bytecode --python .venv/bin/python requirements.lock
	.venv/bin/uv pip install --quiet --python .venv/bin/python --no-deps --no-build-isolation -e .
	touch $@
