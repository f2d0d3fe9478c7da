# Every target first makes .venv from requirements.lock. It needs Python 3.11 or later.
# In an environment that is already complete, such as conda's, pass BIN= to use that instead.
PYTHON ?= python3
BIN ?= .venv/bin/
ENV := $(if $(BIN),.venv/ready)
export PATH := $(if $(BIN),$(abspath $(BIN)):)$(PATH)
NUMERICAL := $(addprefix tests/,analysis bifurcations model published soak) notebooks
QUICK := $(addprefix tests/,test_layers.py test_docstrings.py model numerics analysis bifurcations)

.PHONY: book current-book check test test-more lint notebooks proofs pdf benchmark soak lock clean

book: $(ENV)
	$(BIN)python tools/book.py

# Build the book only if it is missing, or a source has changed since.
current-book: $(ENV)
	$(BIN)python tools/book.py --if-stale

# Before a commit: it needs no book, and starts no browser.
check: lint
	$(BIN)pytest -q -n 2 -m "not alone and not thorough" $(QUICK)

test: current-book
	$(BIN)pytest -n 2 -m "not alone and not thorough" tests
	$(BIN)pytest -n 2 notebooks
	$(BIN)pytest -m "alone and not thorough" tests --ignore tests/live
	$(BIN)pytest tests/live

# What CI runs after that: the long tests, and the numerical ones again on the SciPy engine.
test-more: current-book
	$(BIN)pytest -n 2 -m thorough tests
	GAUSE_ENGINE=scipy $(BIN)pytest -n 2 -m "not thorough" $(NUMERICAL)

lint: $(ENV) node_modules/ready
	$(BIN)ruff check .
	$(BIN)ruff format --check .
	$(BIN)mypy
	npm run --silent lint

# Refresh the stored outputs of all chapters, or of ONLY=notebooks/cari/bazykin.py. Read the diff.
notebooks: $(ENV)
	$(BIN)python tools/refresh.py $(ONLY)

# Run every proof, and write the record of what is proved. Read the diff.
proofs: $(ENV)
	$(BIN)python tools/proofs.py

pdf: current-book
	$(BIN)python tools/pdf.py

benchmark: $(ENV)
	$(BIN)python tests/benchmarks/run.py

# A thousand generated models, against algebra and plain SciPy runs; then every figure and every
# chapter with other values; the live plane against the library; and every claim's explanation.
soak: $(ENV)
	$(BIN)python -m tests.soak.run
	$(BIN)python -m tests.figures.sweep
	$(BIN)python -m tests.figures.sweep --chapters
	GAUSE_MODELS=400 $(BIN)pytest tests/live/test_generated.py
	GAUSE_SOAK=1 $(BIN)pytest tests/published/test_explain.py

lock: $(ENV)
	$(BIN)uv pip compile --quiet --universal --python-version 3.11 --all-extras \
		--no-header --no-annotate pyproject.toml -o requirements.lock

clean:
	rm -rf _build

.venv/ready: requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.version_info >= (3, 11) or sys.exit("Python 3.11 or later is needed: pass PYTHON=...")'
	$(PYTHON) -m venv .venv
	.venv/bin/python -m pip install --quiet $$(grep '^uv==' requirements.lock)
	.venv/bin/uv pip sync --quiet --compile-bytecode --python .venv/bin/python requirements.lock
	.venv/bin/uv pip install --quiet --python .venv/bin/python --no-deps --no-build-isolation -e .
	.venv/bin/gause --version
	touch $@

# Only `make lint` needs Node.
node_modules/ready: package.json package-lock.json
	@command -v npm >/dev/null || { echo "The JavaScript checks need Node 18.18 or later, with npm."; exit 1; }
	npm ci --ignore-scripts
	touch $@
