"""From the files of a program to one EA program. A module is inferred only if the store does not have it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Note, Source
from aspectfun.core.limits import deep
from aspectfun.core.modules.graph import Graph, Module
from aspectfun.core.modules.link import link
from aspectfun.core.modules.packing import Packed, pack
from aspectfun.core.store import Store, default_folder, key
from aspectfun.core.terms import Program


class Loaded(NamedTuple):
    """A linked program, with the warnings of its own modules. Without a `main`, `program.main_span` is None."""

    program: Program
    warnings: tuple[Note, ...]


@deep
def load_program(
    sources: Sequence[Source],
    search: Sequence[str] = (),
    *,
    store: Store | None = None,
    need_main: bool = True,
    every_instance: bool = False,
) -> Loaded:
    """The program of these modules and all that they import, from beside the main file or the `search` folders.

    It has the instances for the types that it mentions or, for a caller that brings other types, `every_instance`.
    """
    store = store or Store(default_folder())
    return load_graph(Graph(sources, search, store), store, need_main=need_main, every_instance=every_instance)


@deep
def load_graph(
    graph: Graph, store: Store, *, need_main: bool = True, every_instance: bool = False, main: str | None = None
) -> Loaded:
    """`main` is the global name of another action to run than `Main.main`."""
    compiled = compile_all(graph, store)
    own = [module for module in graph.all if not module.library]
    if extended := sorted({each.name for module in own for each in compiled[module].unit.added}):
        compiled = compile_all(graph, store, extended)
    _check_names(own, graph.all)
    main = main or _main(graph.given, compiled)
    if main is None and need_main:
        module = next((each for each in graph.given if each.name == "Main"), graph.given[0])
        notes = [Note("define `main :: IO ()`")]
        raise AspectFunError("scope", f"the module `{module.name}` has no `main`", module.start, notes)
    program = link(
        [compiled[module] for module in graph.all if module.library],
        [compiled[module] for module in own],
        [compiled[module].unit for module in graph.given],
        main,
        tuple([module.file for module in own]),
        every_instance,
    )
    return Loaded(
        program, tuple([each for module in own for each in (*module.warnings, *compiled[module].unit.warnings)])
    )


def compile_all(graph: Graph, store: Store, extended: Sequence[str] = ()) -> dict[Module, Packed]:
    """Each module of the graph, compiled. A match on an `extended` type allows for constructors that it cannot see."""
    compiled: dict[Module, Packed] = {}
    closures: dict[Module, set[Module]] = {}
    for module in graph.all:
        below = [each for imported in module.imports.values() for each in (imported, *closures[imported])]
        closures[module] = {graph.all[0], *below} - {module}
        slot = _remembered(module.key) if module.library else []
        if not slot:
            name = key(module.key, *extended) if extended and not module.library else module.key
            if (data := store.get(name)) is None:
                data = _compile(module, [each for each in graph.all if each in closures[module]], compiled, extended)
                store.put(name, data)
            slot.append(Packed(data, module.sources))
        compiled[module] = slot[0]
    return compiled


@lru_cache(256)
def _remembered(key: str) -> list[Packed]:
    """The place where this process keeps a module of the library."""
    return []


def _compile(
    module: Module, closure: Sequence[Module], compiled: Mapping[Module, Packed], extended: Sequence[str]
) -> bytes:
    from aspectfun.core.inference.modules import infer_module

    imports = {name: compiled[imported].interface for name, imported in module.imports.items()}
    unit = infer_module(
        module.tree, imports, [compiled[each].interface for each in closure], library=module.library, extended=extended
    )
    return pack(unit, module.sources)


def _check_names(own: Sequence[Module], modules: Sequence[Module]) -> None:
    """Rejects a module whose global names could be those of a library module that the program also needs."""
    taken = {module.name for module in modules[1:] if module.library} | {"Prelude"}
    for module in own:
        if module.name in taken:
            message = f"the program needs our library's `{module.name}`, so it cannot have a module of that name"
            raise AspectFunError("scope", message, module.start)


def _main(given: Sequence[Module], compiled: Mapping[Module, Packed]) -> str | None:
    """`Main`'s main or, without that module, the first that a given module defines."""
    candidates = [module for module in given if module.name == "Main"] or given
    names = [(f"{module.name}.main", compiled[module].unit) for module in candidates]
    return next((name for name, unit in names if name in unit.definitions), None)
