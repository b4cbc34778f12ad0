"""The elaboration of one module: what its variables mean, and its records and literals."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.diagnostics import Note
from aspectfun.core.inference.constraints import Constraints
from aspectfun.core.inference.expressions import RULES
from aspectfun.core.inference.haskell import literals, records
from aspectfun.core.inference.haskell.interface import Field, Interface, ambiguity
from aspectfun.core.inference.haskell.types import ModuleTypes
from aspectfun.core.inference.scope import Accessor, Binder, Context, Meaning, Unusable
from aspectfun.core.primitives import LIBRARY_PRIMITIVES
from aspectfun.core.syntax import tree
from aspectfun.core.terms import Term

_OF_ASPECTS = ("Prelude.println", "Prelude.putMsg", "Prelude.showLazy", "Prelude.showAny", "Prelude.cast")


class ModuleContext(Context):
    """`home` is the module's part of the global names that it declares."""

    haskell = True
    types: ModuleTypes

    def __init__(self, module: tree.NamedModule, closure: Sequence[Interface], library: bool) -> None:
        super().__init__(ModuleTypes(module, closure), None, RULES)
        self.name, self.home = module.name, module.name if closure else "Prelude"
        self.own, self.extensions, self.is_base = not library, module.extensions, not closure
        self.values = self.types.values
        self.constraints = Constraints(self.solver, self.types)

    def qualified(self, name: str) -> str:
        return f"{self.home}.{name}"

    def tagged(self, name: str) -> str:
        """The global name of a type, class or constructor that is declared here."""
        return f"{name}%{self.home}"

    def unqualified(self, name: str) -> str:
        return name.removeprefix(f"{self.name}.")

    def declare(self, name: str, meaning: Binder | Accessor) -> None:
        self.top_level[name] = meaning
        self.values.declare(name, self.qualified(name), meaning)

    def find(self, name: str) -> Meaning | Unusable | None:
        candidates = self.values.candidates(name)
        if len(candidates) == 2 and candidates[1] in _OF_ASPECTS:  # which nobody asked to import
            candidates = candidates[:1]
        elif len(candidates) == 2 and candidates[0] in _OF_ASPECTS:
            candidates = candidates[1:]
        if len(candidates) > 1:
            return Unusable(f"{ambiguity(candidates)}; qualify it, or leave one out of its import with `hiding`")
        if not candidates:
            bare = tree.bare(name)
            return LIBRARY_PRIMITIVES.get(bare) if name == tree.base(bare) or (name == bare and not self.own) else None
        value = self.values[candidates[0]]
        if isinstance(value, Field):
            return value.selector or Unusable("has a hidden type, so only a pattern can select it")
        return value

    def standard(self, name: str) -> Meaning | None:
        found = self.values[f"Prelude.{name}"] if f"Prelude.{name}" in self.values.candidates(name) else None
        return found if isinstance(found, Binder) else None

    def suggestions(self, name: str, also: Sequence[str]) -> list[Note]:
        return self.types.hints(name, self.values, also)

    def visible(self) -> list[str]:
        return self.values.visible()

    def positional(self, record: tree.PRecord) -> tree.PCon:
        return records.positional(record, self.types)

    def unfolded(self, record: tree.Record) -> tree.Expr:
        return records.unfolded(record, self.types, self.warnings)

    def overloaded(self, term: Term) -> Term:
        return literals.resolved(term, self.types)
