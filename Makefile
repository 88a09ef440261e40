PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check -c constraints.txt

.PHONY: run test lint docs fleet benchmarks mutation

run: $(VENV)/has-product
	$(BIN)/shipopt optimize vlcc

test: $(VENV)/has-test
	OMP_NUM_THREADS=1 $(BIN)/python -m pytest -q -n auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder

lint: $(VENV)/has-test $(VENV)/has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: $(VENV)/has-product
	$(BIN)/python -m docs.generate

fleet: $(VENV)/has-product
	$(BIN)/python -c "from optimizer.studies.validation import fleet_fit; fleet_fit.write_level_file()"

benchmarks: $(VENV)/has-benchmark
	missed=0; for script in benchmarks/[a-z]*.py; do $(BIN)/python $$script || missed=1; done; exit $$missed

mutation: $(VENV)/has-test
	$(BIN)/python -m tests.mutation $(ONLY)

$(BIN)/python:
	@$(PYTHON) -c "import sys; sys.version_info < (3, 11) and sys.exit('shipopt needs Python 3.11 or later. Name one: make PYTHON=python3.12')"
	$(PYTHON) -m venv $(VENV) || { rm -f $@; exit 1; }

$(VENV)/has-product: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e .
	@touch $@

$(VENV)/has-%: pyproject.toml constraints.txt | $(BIN)/python
	$(INSTALL) -e ".[$*]"
	@touch $@
