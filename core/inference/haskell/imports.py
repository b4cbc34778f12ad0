"""The names that imports bring into a module, and those that it exports (Haskell 2010, chapter 5)."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from aspectfun.core.diagnostics import AspectFunError, Note, suggest
from aspectfun.core.inference.haskell.interface import Declared, Interface, Names, Namespace, Value, ambiguity
from aspectfun.core.inference.scope import is_generated
from aspectfun.core.syntax import tree


def bring(
    module: tree.NamedModule, imports: Mapping[str, Interface], values: Namespace[Value], types: Namespace[Declared]
) -> None:
    """Puts what the module imports in scope."""
    for declaration in module.imports:
        names, prefix = _imported(declaration, imports[declaration.module], types), f"{declaration.alias}."
        spaces: list[tuple[Namespace[Any], Mapping[str, str]]] = [(values, names.values), (types, names.types)]
        for space, table in spaces:
            for bare, name in table.items():
                space.bring(prefix + bare, name)
                if not declaration.qualified:
                    space.bring(bare, name)


def _imported(declaration: tree.Import, interface: Interface, types: Namespace[Declared]) -> Names:
    exports = interface.exports
    if declaration.listed is None:
        return exports
    values: dict[str, str] = {}
    listed_types: dict[str, str] = {}
    for entry in declaration.listed:
        is_type = tree.is_constructor(entry.name)
        if entry.name in exports.values and (not is_type or (declaration.hiding and entry.form == "plain")):
            values[entry.name] = exports.values[entry.name]
        if is_type and entry.name in exports.types:
            listed_types[entry.name] = name = exports.types[entry.name]
            members = {bare: each for bare, each in types[name].members.items() if exports.values.get(bare) == each}
            for member in entry.members:
                if member.name not in members and not declaration.hiding:
                    raise _not_exported(interface, tree.Listed(f"{entry.name}({member.name})", member.span), members)
            wanted = [member.name for member in entry.members]
            values |= {bare: each for bare, each in members.items() if entry.form == "all" or bare in wanted}
        elif (is_type or entry.name not in values) and not declaration.hiding:
            raise _not_exported(interface, entry, exports.types if is_type else exports.values)
    if not declaration.hiding:
        return Names(values, listed_types)
    return Names(
        {bare: name for bare, name in exports.values.items() if bare not in values},
        {bare: name for bare, name in exports.types.items() if bare not in listed_types},
    )


def _not_exported(interface: Interface, entry: tree.Listed, known: Iterable[str]) -> AspectFunError:
    message, notes = f"the module `{interface.name}` does not export `{entry.name}`", suggest(entry.name, known)
    if entry.name in interface.exports.values:
        notes = [Note(f"it is a constructor, which is imported with its type, as in `T({entry.name})`")]
    elif interface.library:
        message = f"`{entry.name}` is missing from our library: the module `{interface.name}` does not export it"
    elif entry.name in interface.declared.values or entry.name in interface.declared.types:
        notes = [Note(f"`{interface.name}` declares it, but leaves it out of its list of exports")]
    return AspectFunError("scope", message, entry.span, notes)


def exports_of(module: tree.NamedModule, values: Namespace[Value], types: Namespace[Declared]) -> Names:
    """What the module exports. `Main` also exports all that it declares, for the sake of aspects."""
    own = Names({bare: name for bare, name in values.own.items() if not is_generated(bare)}, types.own)
    if module.exports is None:
        return own
    found: tuple[dict[str, str], dict[str, str]] = {}, {}
    in_scope = {name for names in values.imported.values() for name in names} | set(values.own.values())
    for entry in module.exports:
        listed = _of_module(entry, module, own, values, types) if entry.form == "module" else None
        for table, more in zip(found, listed or _entry(entry, in_scope, values, types), strict=True):
            for bare, name in more.items():
                if table.setdefault(bare, name) != name:
                    raise AspectFunError("scope", f"the export `{bare}` {ambiguity([table[bare], name])}", entry.span)
    if module.name != "Main":
        return Names(*found)
    if "main" in own.values and "main" not in found[0]:
        raise AspectFunError("scope", "the module `Main` must export `main`", module.span)
    return Names(found[0] | dict(own.values), found[1] | dict(own.types))


def _of_module(entry: tree.Listed, module: tree.NamedModule, own: Names, *spaces: Namespace[Any]) -> Names:
    """What is in scope both bare and qualified by the entry's name."""
    if entry.name != module.name and entry.name not in [each.alias for each in module.imports]:
        raise AspectFunError("scope", f"`module {entry.name}` is exported, but is not imported", entry.span)
    tables = []
    for space, declared in zip(spaces, own, strict=True):
        both = {
            bare: name
            for bare, names in space.imported.items()
            for name in space.imported.get(f"{entry.name}.{bare}", ())
            if name in names
        }
        tables.append(both | dict(declared) if entry.name == module.name else both)
    return Names(*tables)


def _entry(entry: tree.Listed, in_scope: set[str], values: Namespace[Value], types: Namespace[Declared]) -> Names:
    space: Namespace[Any] = types if tree.is_constructor(entry.name) else values
    name, bare = space.resolve(entry.name, entry.span), tree.bare(entry.name)
    if name is None:
        notes = suggest(entry.name, space.visible())
        if values.candidates(entry.name):
            notes = [Note(f"it is a constructor, which is exported with its type, as in `T({entry.name})`")]
        raise AspectFunError("scope", f"`{entry.name}` is exported, but is not defined", entry.span, notes)
    if space is values:
        return Names({bare: name}, {})
    members = {member: each for member, each in types[name].members.items() if each in in_scope}
    wanted = [tree.bare(member.name) for member in entry.members]
    for member in entry.members:
        if tree.bare(member.name) not in members:
            message = f"`{member.name}` is no constructor, field or method of `{bare}` that is in scope"
            raise AspectFunError("scope", message, member.span, suggest(member.name, members))
    return Names({m: each for m, each in members.items() if entry.form == "all" or m in wanted}, {bare: name})
