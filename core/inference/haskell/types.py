"""What a module's written types and contexts mean, and their kinds (Haskell 2010, section 4.6)."""

from __future__ import annotations

import pickle
from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence

from aspectfun.core.diagnostics import AspectFunError, Note, Span, suggest
from aspectfun.core.inference.datatypes import TypeScope, Variant, built_in, within_limit
from aspectfun.core.inference.haskell.interface import Declared, Interface, Namespace, Value
from aspectfun.core.inference.instances import Class, Rule, subject
from aspectfun.core.inference.names import count_of
from aspectfun.core.inference.solver import Mismatch, Solver
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.layout import needs_extension
from aspectfun.core.syntax.printer import show_type as show_written
from aspectfun.core.terms import DataType
from aspectfun.core.types import (
    APPLY,
    Constraint,
    TCon,
    TVar,
    Type,
    applied,
    arrows,
    function,
    show_type,
    substitute,
    variables,
)

STAR, CONSTRAINT = TCon("*"), TCon("Constraint")
_LISTS = TypeScope({}, built_in().variants, built_in().data_types)


class ModuleTypes:
    """A module's types, constructors, classes and instances. `kinds` knows the kinds that are being inferred."""

    def __init__(self, module: tree.NamedModule, closure: Sequence[Interface]) -> None:
        base = closure[0].declared if closure else None
        self.values = Namespace[Value](module.name, base and base.values, [each.values for each in closure])
        self.declared = Namespace[Declared](module.name, base and base.types, [each.types for each in closure])
        self.kinds = Solver()
        self.added = [data_type for each in closure for data_type in each.added]
        self.own_rules: dict[str, list[Rule]] = {}
        self._closure, self._extensions = closure, module.extensions
        self._libraries = {
            each.alias for each in module.imports if each.module in [c.name for c in closure if c.library]
        }
        self._rules: dict[str, dict[str, list[Rule]]] = {}

    def names(self) -> Collection[str]:
        return self.declared.visible()

    def undefined(
        self, what: str, name: str, known: Namespace[Value] | Namespace[Declared], span: Span | None
    ) -> AspectFunError:
        return AspectFunError("scope", f"the {what} `{name}` is not defined", span, self.hints(name, known))

    def hints(self, name: str, known: Namespace[Value] | Namespace[Declared], also: Sequence[str] = ()) -> list[Note]:
        """Notes for a name that is not in scope."""
        bare, index = tree.bare(name), int(known is self.declared)
        qualifier = name.removesuffix(bare).removesuffix(".")
        if others := [each for each in known.imported if tree.bare(each) == bare]:
            return [Note(f"it is in scope as `{others[0]}`")]
        for each in self._closure:
            if not each.library and bare in each.declared[index]:
                reason = "is not imported" if bare in each.exports[index] else "does not export it"
                return [Note(f"`{each.name}` declares `{bare}`, but {reason}")]
        notes = suggest(name, [each for each in (*known.visible(), *also) if "%" not in each[:-1]])
        if qualifier in self._libraries:
            return [*notes, Note(f"unless the import leaves it out, `{name}` is missing from our library")]
        return [
            *notes,
            Note("if GHC's libraries have it, its module is not imported, or it is missing from our library"),
        ]

    # Constructors

    def data_type(self, name: str) -> DataType | None:
        if name[0] in "([":
            return _LISTS.data_type(name)
        found = self.declared[name].data_type
        more = tuple([constructor for each in self.added if each.name == name for constructor in each.constructors])
        return found._replace(constructors=found.constructors + more) if found and more else found

    def variant(self, name: str, span: Span | None) -> Variant:
        if name[0] in "([" or name == ":":
            return _LISTS.variant(name, span)
        found = self.values.resolve(name, span)
        if found is None:
            error = self.undefined("constructor", name, self.values, span)
            error.notes = (Note(f"`{name}` is a type"),) if self.declared.candidates(name) else error.notes
            raise error
        variant = self.values[found]
        assert isinstance(variant, Variant)
        return variant

    # Classes

    def class_(self, name: str) -> Class:
        class_ = self.declared[name].class_
        assert class_ is not None
        return class_

    def rules(self, class_: str, constructor: str) -> Sequence[Rule]:
        if class_ not in self._rules:
            self._rules[class_] = defaultdict(list)
            for packed in [each.instances[class_] for each in self._closure if class_ in each.instances]:
                for rule in pickle.loads(packed):
                    self._index(rule)
        table = self._rules[class_]
        return table[constructor] + table[APPLY] if constructor not in ("", APPLY) else table[constructor]

    def _index(self, rule: Rule) -> None:
        class_, _, _, head = rule.instance
        for key in ("", APPLY if isinstance(head, TVar) else head.name):
            self._rules[class_][key].append(rule)

    def add(self, rule: Rule) -> None:
        self.rules(rule.instance.class_, "")
        self._index(rule)
        self.own_rules.setdefault(rule.instance.class_, []).append(rule)

    def revise(self, old: Rule, new: Rule) -> None:
        """Puts a derived instance with a larger context in the place of the last guess."""
        class_ = old.instance.class_
        for rules in (*self._rules[class_].values(), self.own_rules[class_]):
            rules[:] = [new if rule is old else rule for rule in rules]

    # Written types

    def lookup(self, written: tree.TypeExpr, what: str = "type") -> Declared:
        """The type or class that a written name means."""
        name = written.name
        if name[0] in "([-":
            arity = {"->": 2, "[]": 1, "()": 0}.get(name, len(name) - 1)
            return Declared(name, function(*[STAR] * (arity + 1)))
        found = self.declared.resolve(name, written.span)
        if found is None:
            error = self.undefined(what, name, self.declared, written.span)
            error.notes = (Note(f"`{name}` is a constructor"),) if self.values.candidates(name) else error.notes
            raise error
        return self.declared[found]

    def meaning(self, written: tree.TypeExpr, variables: Mapping[str, Type]) -> Type:
        return self.qualified((), written, variables)[1]

    def qualified(
        self, context: Sequence[tree.TypeExpr], written: tree.TypeExpr, variables: Mapping[str, Type]
    ) -> tuple[tuple[Constraint, ...], Type]:
        """The meaning of a context and of the type of values after it, once their kinds have been checked."""
        kinds = self.new_kinds(variables)
        self.check_kind(written, STAR, kinds)
        for assertion in context:
            self.check_kind(assertion, CONSTRAINT, kinds)
        return self.context(context, variables), self.expand(written, variables)

    def context(self, written: Sequence[tree.TypeExpr], variables: Mapping[str, Type]) -> tuple[Constraint, ...]:
        constraints = tuple([self.constraint(assertion, variables) for assertion in written])
        for (_, type_), assertion in zip(constraints, written, strict=True):
            arguments = type_.args if isinstance(type_, TCon) and len(assertion.args) > 1 else (type_,)
            if "FlexibleContexts" not in self._extensions and any(
                isinstance(t, TCon) and t.name != APPLY for t in arguments
            ):
                what = f"a constraint such as `{show_written(assertion)}`, which is not on a variable,"
                raise needs_extension("FlexibleContexts", what, assertion.span, "type")
        return constraints

    def constraint(self, written: tree.TypeExpr, variables: Mapping[str, Type]) -> Constraint:
        if isinstance(written, tree.TypeVariable):
            raise AspectFunError("type", f"expected a class, but `{written.name}` is a type variable", written.span)
        arguments = [self.expand(argument, variables) for argument in written.args]
        return Constraint(self.lookup(written, "class").name, subject(arguments))

    def expand(self, written: tree.TypeExpr, variables: Mapping[str, Type]) -> Type:
        """The type that was written, with synonyms expanded."""
        arguments = [self.expand(argument, variables) for argument in written.args]
        if isinstance(written, tree.TypeVariable):
            return applied(variables[written.name], *arguments)
        declared = self.lookup(written)
        if declared.synonym is None:
            return TCon(declared.name, tuple(arguments))
        count = len(declared.synonym.variables)
        if len(arguments) < count:
            message = f"the synonym `{written.name}` takes {count_of(count, 'argument')}, but has {len(arguments)}"
            raise AspectFunError("type", message, written.span)
        return within_limit(applied(declared.synonym.at(arguments[:count]), *arguments[count:]), written.span)

    # Kinds

    def new_kinds(self, names: Collection[str]) -> dict[str, Type]:
        return {name: self.kinds.unknown(0) for name in names}

    def settled(self, kind: Type) -> Type:
        """The kind, with `*` for all that is left open."""
        self.kinds.links |= dict.fromkeys(variables(self.kinds.solved(kind, None)), STAR)
        return self.kinds.solved(kind, None)

    def check_kind(self, written: tree.TypeExpr, expected: Type, kinds: Mapping[str, Type]) -> None:
        """Raises an error unless the written type or assertion has this kind, where its variables have those."""
        if isinstance(written, tree.TypeName):
            kind = self.lookup(written, "class" if expected == CONSTRAINT else "type").kind
        elif written.name in kinds:
            kind = kinds[written.name]
        else:
            raise AspectFunError("scope", f"the type variable `{written.name}` is not in scope", written.span)
        parameters: list[Type] = [self.kinds.unknown(0) for _ in written.args]
        try:
            self.kinds.unify(kind, function(*parameters, expected), written.span)
        except Mismatch:
            raise AspectFunError("type", self._complaint(written, kind, expected), written.span) from None
        for argument, parameter in zip(written.args, parameters, strict=True):
            self.check_kind(argument, parameter, kinds)

    def _complaint(self, written: tree.TypeExpr, kind: Type, expected: Type) -> str:
        kind, expected = (self.kinds.solved(each, None) for each in (kind, expected))
        kind, expected = (substitute(each, dict.fromkeys(variables(each), STAR)) for each in (kind, expected))
        (parameters, result), name, count = arrows(kind), written.name, len(written.args)
        if (result == CONSTRAINT) != (expected == CONSTRAINT):
            return f"`{name}` is a class, not a type" if result == CONSTRAINT else f"`{name}` is a type, not a class"
        if count > len(parameters) or (expected in (STAR, CONSTRAINT) and count != len(parameters)):
            what = f"`{name}`, of kind `{show_type(kind)}`,"
            return f"{what} takes {count_of(len(parameters), 'argument')}, but has {count or 'none'}"
        found = show_type(function(*parameters[count:], result))
        return f"expected a type of kind `{show_type(expected)}`, but `{show_written(written)}` has kind `{found}`"
