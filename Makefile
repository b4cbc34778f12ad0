PYTHON ?= python3
VENV ?= .venv
BIN = $(abspath $(VENV))/bin
FOLDERS = backends calculi core monadify paper properties semantics weaving

.PHONY: lint tree

# Type checkers do not follow setuptools' package-dir, so lay the folders out as they install.
tree:
	@mkdir -p build/tree/aspectfun
	@find build/tree/aspectfun -maxdepth 1 -xtype l -delete
	@for path in $(FOLDERS) aspectfun/*; do ln -sfn ../../../$$path build/tree/aspectfun/; done

lint: tree
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	cd build/tree && $(BIN)/mypy --config-file ../../pyproject.toml aspectfun
	cd build/tree && $(BIN)/lint-imports --no-logo ../../pyproject.toml
