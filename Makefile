PYTHON ?= python3
VENV ?= .venv
BIN = $(abspath $(VENV))/bin
FOLDERS = backends calculi core monadify paper properties semantics weaving

.PHONY: demo test proofs thorough mutants mutation bench paper pages playground lint tree

demo: $(VENV)/.base
	cat examples/tracing.af
	$(BIN)/aspectfun types examples/tracing.af
	$(BIN)/aspectfun run examples/tracing.af

test: $(VENV)/.dev
	$(BIN)/pytest -n auto -rfEs

proofs:
	lean/build.sh

thorough: $(VENV)/.base
	$(BIN)/pytest properties --theorem-profile thorough --theorem-json build/thorough.json

mutation: $(VENV)/.base
	$(BIN)/python -m aspectfun.properties.mutation

mutants: $(VENV)/.base
	$(BIN)/python -m aspectfun.properties.mutants

bench: $(VENV)/.dev
	rm -rf build/bench && mkdir -p build/bench
	$(BIN)/pytest benchmarks --benchmark-quiet --benchmark-json build/bench/results.json
	$(BIN)/python -m benchmarks.report build/bench/results.json

paper: $(VENV)/.base
	$(BIN)/python -m aspectfun.paper

pages: $(VENV)/.base
	$(BIN)/python -m aspectfun.paper.pages docs

playground: $(VENV)/.base
	$(BIN)/python playground/build.py

lint: $(VENV)/.dev tree
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	cd build/tree && $(BIN)/mypy --config-file ../../pyproject.toml aspectfun
	cd build/tree && $(BIN)/lint-imports --no-logo ../../pyproject.toml

# Type checkers do not follow setuptools' package-dir, so lay the folders out as they install.
tree:
	@mkdir -p build/tree/aspectfun
	@find build/tree/aspectfun -type l ! -exec test -e {} \; -delete
	@for path in $(FOLDERS) aspectfun/*; do ln -sfn ../../../$$path build/tree/aspectfun/; done

$(VENV)/.base: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable .
	@touch $@

$(VENV)/.dev: $(VENV)/.base
	$(BIN)/pip install --quiet --editable '.[dev]'
	@touch $@
