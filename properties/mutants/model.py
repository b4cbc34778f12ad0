"""A seeded fault: a textual rewrite of one module, applied as it is imported."""

from __future__ import annotations

import pkgutil
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import MetaPathFinder
from importlib.machinery import ModuleSpec, SourceFileLoader
from importlib.util import find_spec, spec_from_file_location
from pathlib import Path
from types import CodeType
from typing import NamedTuple


class Mutant(NamedTuple):
    """`module`, by its full name, with `old` replaced by `new`. `theorems` names the rows that should catch it."""

    name: str
    description: str
    module: str
    old: str
    new: str
    theorems: Sequence[str]


class StaleMutant(Exception):
    """A rewrite that does not fit the product as it is now."""


def _path(mutant: Mutant) -> str:
    try:
        spec = find_spec(mutant.module)
    except ModuleNotFoundError:
        spec = None
    if spec is None or spec.origin is None:
        raise StaleMutant(f"there is no module {mutant.module}")
    return spec.origin


def mutated(mutant: Mutant) -> CodeType:
    """The module's code after the rewrite, which must apply exactly once and change something."""
    path = _path(mutant)
    source = Path(path).read_text(encoding="utf-8")
    if (count := source.count(mutant.old)) != 1:
        raise StaleMutant(f"the text to replace occurs {count} times in {mutant.module}, not once")
    if mutant.old == mutant.new:
        raise StaleMutant("the rewrite changes nothing")
    try:
        return compile(source.replace(mutant.old, mutant.new), path, "exec", dont_inherit=True)
    except SyntaxError as error:
        raise StaleMutant(f"the rewritten {mutant.module} does not compile: {error}") from None


def install(mutant: Mutant) -> None:
    """Imports the rewritten module in place of the real one. No bytecode of it is read or written."""
    path, code = _path(mutant), mutated(mutant)
    if mutant.module in sys.modules:
        raise StaleMutant(f"{mutant.module} was imported before it could be rewritten")

    class Loader(SourceFileLoader):
        def get_code(self, fullname: str) -> CodeType:
            return code

    class Finder(MetaPathFinder):
        def find_spec(self, fullname: str, *_: object, **__: object) -> ModuleSpec | None:
            if fullname != mutant.module:
                return None
            return spec_from_file_location(fullname, path, loader=Loader(fullname, path))

    sys.meta_path.insert(0, Finder())
    import_module(mutant.module)


def areas() -> dict[str, Sequence[Mutant]]:
    """Every seeded fault, by the name of its module in `faults`."""
    faults = import_module("aspectfun.properties.mutants.faults")
    names = sorted(module.name for module in pkgutil.iter_modules(faults.__path__))
    return {name: import_module(f"{faults.__name__}.{name}").MUTANTS for name in names}
