"""The modules' library against GHC's. `NAME.out` is what GHC 9.0 prints for `NAME.hs`, with `NAME.in` as its input."""

import re
import subprocess
from pathlib import Path

import pytest

from aspectfun.core.diagnostics import Source
from aspectfun.core.limits import deep
from aspectfun.core.modules.graph import Graph, library_modules
from aspectfun.core.modules.loader import compile_all
from aspectfun.core.store import Store, default_folder

FOLDER = Path(__file__).parent / "programs"
MANUAL = Path(__file__).parents[2] / "docs/library.md"
RUNS = [*[(path.stem, "python") for path in sorted(FOLDER.glob("*.out"))], ("exceptions", "ea"), ("files", "ea")]
MODULES = sorted(set(library_modules()) - {"AspectFun"})


def input_of(expected):
    path = expected.with_suffix(".in")
    return path.read_text("utf-8") if path.exists() else ""


@pytest.mark.parametrize(("name", "engine"), RUNS)
def test_program_prints_what_ghc_prints(name, engine, cli, tmp_path):
    expected = FOLDER / f"{name}.out"
    result = cli("run", "--engine", engine, expected.with_suffix(".hs"), input=input_of(expected), cwd=tmp_path)
    assert result.returncode == 0, result.stderr
    assert result.stdout.splitlines() == expected.read_text("utf-8").splitlines()


@deep
def exports():
    """The names that each module exports, which compiles them all."""
    store = Store(default_folder())
    graph = Graph([Source("All.hs", "".join([f"import {name} ()\n" for name in MODULES]))], [], store)
    compiled = compile_all(graph, store)
    return {module.name: unit.interface.exports for module, unit in compiled.items() if module.name in MODULES}


def test_every_module_compiles_and_exports_something():
    assert [name for name, names in sorted(exports().items()) if names.values or names.types] == MODULES


@pytest.mark.ghc
def test_no_module_exports_a_name_that_ghc_lacks(tmp_path):
    """Such a name would be ambiguous in a program that defines its own."""
    lines = ["{-# LANGUAGE PatternSynonyms #-}", "module Names where"]
    for module, names in exports().items():
        listed = [*[import_entry(name) for name in names.values], *names.types]
        lines.append(f"import {module} ({', '.join(listed)})")
    (tmp_path / "Names.hs").write_text("\n".join(lines), "utf-8")
    result = subprocess.run(["ghc", "-fno-code", "-w", "Names.hs"], cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def import_entry(value):
    written = value if value[0].isalpha() else f"({value})"
    return f"pattern {written}" if value[0].isupper() or value[0] == ":" else written


def test_the_manual_lists_every_module():
    table = MANUAL.read_text("utf-8").split("## The modules")[1].split("\n## ")[0]
    listed = set()
    for stem, parts in re.findall(r"`([A-Z][\w.]*?)(?:\.\{([\w., ]+)\})?`", table):
        listed |= {f"{stem}.{part}" for part in parts.split(", ")} if parts else {stem}
    assert listed == set(MODULES)
