"""Groups of declarations, local or top-level: dependency order, signatures and generalisation."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, suggest
from aspectfun.core.graphs import components
from aspectfun.core.inference import clauses
from aspectfun.core.inference.datatypes import written_variables
from aspectfun.core.inference.lint import lower_case_types
from aspectfun.core.inference.names import binding_only, distinct
from aspectfun.core.inference.scope import Binder, Context, Scope, is_generated
from aspectfun.core.inference.solver import Rigid
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.binders import bound_by, defined_by
from aspectfun.core.terms import Binding, Let, Seq, Term
from aspectfun.core.types import UNIT, Constraint, Scheme, variables

_NO_QUANTIFIER = tree.Quantifier()


class Member(NamedTuple):
    """A definition to infer, with the scope that it is written in. A join point has a `label`."""

    function: tree.Function
    binder: Binder
    scope: Scope
    label: str | None = None


class Group(NamedTuple):
    """Definitions that use each other, or one alone, with their terms."""

    members: list[tuple[Member, Term]]
    recursive: bool


class Signed(NamedTuple):
    """A written type with its context, and the scope of what must have that type."""

    scheme: Scheme
    context: tuple[Constraint, ...]
    inside: Scope


def signature(node: tree.Signature | tree.Typed, owner: str, scope: Scope) -> Signed:
    """The written type, quantified over rigid variables for those that are not in scope."""
    context, written, quantifier = scope.context, node.type, node.quantifier or _NO_QUANTIFIER
    names = quantifier.variables
    if names is None:
        names = tuple([v for v in written_variables(written, *quantifier.context) if v not in scope.type_variables])
    if not context.haskell:
        context.warnings += lower_case_types(written, ())
    rigid = {
        name: context.solver.rigid(scope.level + 1, Rigid(name, "signature", owner, written.span)) for name in names
    }
    constraints, type_ = context.types.qualified(quantifier.context, written, {**scope.type_variables, **rigid})
    quantified = {variable.name for variable in rigid.values()}
    scoped = rigid if quantifier.variables and "ScopedTypeVariables" in context.extensions else {}
    if constraints:
        context.constraints.reject_ambiguous(constraints, type_, quantified, written.span)
    mentioned = variables(type_, *[each.type for each in constraints], *scoped.values())
    scheme = Scheme(tuple([name for name in mentioned if name in quantified]), type_)
    return Signed(scheme, constraints, scope.assuming(constraints, scoped))


def functions_of(declaration: tree.Item, context: Context) -> list[tree.Function]:
    """The declaration as plain definitions: `(a, b) = e` is `p = e`, `a = case p of ~(a, _) -> a` and so on.

    Evaluating the last of them matches a bang pattern.
    """
    if isinstance(declaration, tree.Function):
        return [declaration]
    if not isinstance(declaration, tree.PatternBinding):
        return []
    pattern, span = declaration.pattern, declaration.pattern.span
    strict = isinstance(pattern, tree.PBang)
    if isinstance(pattern, tree.PBang) and isinstance(pattern.pattern, tree.PVar) and pattern.pattern.name != "_":
        return [tree.Function(pattern.pattern.name, (declaration.clause,), span=pattern.pattern.span)]
    whole = context.temporary("pattern", UNIT).name
    context.pattern_bindings[whole] = id(declaration)
    functions = [tree.Function(whole, (declaration.clause,), span=span)]
    parts = [(name, name, place) for name, place in bound_by(pattern)]
    if strict or not parts:
        parts.append((context.temporary("matched", UNIT).name, "()", span))
    for name, result, place in parts:
        only = binding_only(name, pattern)
        alternative = tree.clause((only if strict else tree.PLazy(only, span=span),), tree.Name(result, span=place))
        selector = tree.CaseOf(tree.Name(whole, span=span), (alternative,), span=span)
        functions.append(tree.Function(name, (tree.clause((), selector),), span=place))
    return functions


def signatures_of(items: Sequence[tree.Item], defined: Mapping[str, object]) -> dict[str, tree.Signature]:
    """The written type of each of the defined names that has one."""
    signed = [(name, item) for item in items if isinstance(item, tree.Signature) for name in item.names]
    distinct([(name, item.span) for name, item in signed], verb="has two signatures")
    for name, item in signed:
        if name not in defined:
            notes = suggest(name, [known for known in defined if not is_generated(known)])
            raise AspectFunError("scope", f"`{name}` has a signature but no definition beside it", item.span, notes)
    return dict(signed)


def infer_groups(members: Mapping[str, Member], signatures: Mapping[str, tree.Signature]) -> Iterator[Group]:
    """The members in groups, each after those it uses, with the binders' schemes filled in."""
    members = dict(members)
    for name, written in signatures.items():
        _, binder, scope, _ = members[name]
        binder.scheme, binder.context, inside = signature(written, f"the signature of `{name}`", scope)
        members[name] = members[name]._replace(scope=inside)
    graph = {}
    for name, (function, binder, scope, _) in members.items():
        scope.context.see(None if is_generated(name) else function.span, binder)
        free = scope.context.free_names.of_clauses(function.clauses)
        graph[name] = sorted(members.keys() & (map(scope.context.unqualified, free) if binder.top else free))
    for names in components(graph):
        # A use of a name that has a signature does not wait for its definition (Haskell 2010, section 4.5.1).
        unsigned = {name: [used for used in graph[name] if used not in signatures] for name in names}
        terms: dict[str, Term] = {}
        for part in components(unsigned) if len(names) > 1 else [names]:
            terms |= _infer_together([members[name] for name in part], signed=part[0] in signatures)
        yield Group([(members[name], terms[name]) for name in names], len(names) > 1 or names[0] in graph[names[0]])


def _infer_together(members: Sequence[Member], *, signed: bool) -> dict[str, Term]:
    context = members[0].scope.context
    mark = context.constraints.mark() if context.haskell else 0
    if not signed:
        for _, binder, scope, _ in members:
            binder.scheme = Scheme((), scope.deeper().unknown())
    terms = {}
    for function, binder, scope, label in members:
        subject = "a pattern binding" if is_generated(function.name) else f"`{function.name}`"
        terms[function.name] = clauses.check_function(
            function.clauses, binder.scheme.body, scope.deeper(), subject, function.span, label, label
        )
    if not signed and context.haskell:
        # The monomorphism restriction (Haskell 2010, section 4.5.5).
        restricted = any(not member.function.clauses[0].patterns for member in members)
        types, (first, _, scope, _) = [member.binder.scheme.body for member in members], members[0]
        found = context.constraints.generalise(mark, types, scope.level, restricted, first.span)
        for member, (scheme, constraints) in zip(members, found, strict=True):
            member.binder.scheme, member.binder.context = scheme, constraints
    elif not signed:
        for function, binder, scope, _ in members:
            binder.scheme = scope.context.solver.generalise(binder.scheme.body, scope.level, function.span)
        _restrict_pattern_bindings(members)
    return terms


def _restrict_pattern_bindings(members: Sequence[Member]) -> None:
    """Takes back the generalisation of a group with a pattern binding that is to have none."""
    context, level = members[0].scope.context, members[0].scope.level
    for function, binder, _, _ in members:
        key = context.pattern_bindings.get(function.name)
        if key is not None and binder.scheme.variables:
            context.polymorphic.append(key)
            if key in context.ungeneralised:
                fixed = binder.scheme.variables
                context.solver.lower(fixed, level)
                for _, other, _, _ in members:
                    other.scheme = Scheme(
                        tuple([v for v in other.scheme.variables if v not in fixed]), other.scheme.body
                    )


def check_local(declarations: Sequence[tree.Declaration], scope: Scope) -> tuple[Scope, Callable[[Term], Term]]:
    """The scope under the declarations, and the function that puts their `Let`s around a term."""
    if not declarations:
        return scope, lambda body: body
    context = scope.context
    distinct([defined for declaration in declarations for defined in defined_by(declaration)])
    functions, strict = [], []
    for declaration in declarations:
        functions += functions_of(declaration, context)
        if isinstance(declaration, tree.PatternBinding) and isinstance(declaration.pattern, tree.PBang):
            strict.append(tree.Name(functions[-1].name))
    binders = {f.name: Binder(f.name if is_generated(f.name) else context.user_name(f.name)) for f in functions}
    scope = scope.extended(binders)
    members = {function.name: Member(function, binders[function.name], scope) for function in functions}
    groups = list(infer_groups(members, signatures_of(declarations, members)))
    forced = [scope.check(name, scope.unknown()) for name in strict]

    def enclose(body: Term) -> Term:
        for value in reversed(forced):
            body = Seq(None, value, body)
        for group, recursive in reversed(groups):
            bound = tuple([Binding(member.binder.name, *member.binder.scheme, term) for member, term in group])
            body = Let(bound, body, recursive)
        return body

    return scope, enclose
