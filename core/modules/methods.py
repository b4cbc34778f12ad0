"""The definitions that the linker writes: each method's dispatch, and the join points that stand before a name."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.diagnostics import Span
from aspectfun.core.inference.unit import Implementation, Method
from aspectfun.core.terms import (
    Binding,
    Clause,
    Definition,
    Dispatch,
    Global,
    Instance,
    Lam,
    Let,
    Origin,
    Term,
    Var,
    apply,
    refinement,
    spine,
)
from aspectfun.core.types import Scheme, TCon, TVar, Type, arrows, substitute, tuple_of, variables


def dispatch(name: str, method: Method, instances: Sequence[Implementation], origin: Origin, as_: str) -> Definition:
    """The definition, called `as_`, that looks up a method among these instances."""
    type_, every = method.scheme.body, [TVar(variable) for variable in method.scheme.variables]
    shared, own = every[: method.parameters], every[method.parameters :]
    subject = tuple_of(*shared) if len(shared) > 1 else shared[0]
    clauses = []
    for (_, quantified, _, head), bodies in sorted(instances, key=lambda each: generality(each.instance)):
        renaming: dict[str, Type] = {variable: TVar(f"{variable}%d") for variable in quantified}
        head = substitute(head, renaming)
        refined = refinement(subject, head)
        target, leading = (bodies[name], renaming) if name in bodies else (method.default, refined)
        assert target is not None
        body = Global(target, (*leading.values(), *own), substitute(type_, refined))
        clauses.append(Clause(tuple([each.name for each in renaming.values()]), head, body))
    term = Dispatch(method.class_, subject, tuple(clauses), type_)
    return Definition(as_, method.scheme.variables, type_, term, origin, method.span)


def generality(instance: Instance) -> tuple[int, int]:
    """A rank that is lower for the more specific of two heads that overlap."""
    return -_constructors(instance.head), len(variables(instance.head))


def _constructors(type_: Type) -> int:
    return 1 + sum(map(_constructors, type_.args)) if isinstance(type_, TCon) else 0


def join_point(name: str, target: str, scheme: Scheme, origin: Origin, span: Span | None) -> Definition:
    """`name = let v = target in \\x1 ... xn -> v x1 ... xn`, with the label and the frame of `name`."""
    shared = Var("v%l", (), scheme.body)
    parameters = [Var(f"x%l{index}", (), type_) for index, type_ in enumerate(arrows(scheme.body)[0])]
    body = apply(shared, *parameters)
    for each in reversed(parameters):
        label, frame = (name if each is parameters[end] else None for end in (0, -1))
        body = Lam(each.name, each.type, body, label, frame)
    use = Global(target, tuple(map(TVar, scheme.variables)), scheme.body)
    return Definition(name, *scheme, Let((Binding(shared.name, (), shared.type, use),), body), origin, span)


def without_join_point(body: Term) -> Term:
    """`e` for the body that an alias `g = e` has. GHC shares the work of `g x` between uses, and that body does not."""
    if not (isinstance(body, Let) and len(body.bindings) == 1 and not body.recursive):
        return body
    (binding,), inner, parameters = body.bindings, body.body, []
    while isinstance(inner, Lam):
        parameters.append(inner.parameter)
        inner = inner.body
    head, arguments = spine(inner)
    names = [each.name if isinstance(each, Var) else None for each in (head, *arguments)]
    is_alias = isinstance(body.body, Lam) and body.body.label and names == [binding.name, *parameters]
    return binding.body if is_alias else body
