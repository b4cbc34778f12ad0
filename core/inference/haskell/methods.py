"""The definitions that are not bindings: the methods of instances, the defaults of classes, and selectors."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from functools import partial
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Note, Span, suggest
from aspectfun.core.inference.bindings import signatures_of
from aspectfun.core.inference.clauses import check_function
from aspectfun.core.inference.expressions import annotated
from aspectfun.core.inference.haskell.context import ModuleContext
from aspectfun.core.inference.haskell.heads import Declaration, at, rigid_variables
from aspectfun.core.inference.haskell.interface import Field
from aspectfun.core.inference.names import distinct
from aspectfun.core.inference.scope import Binder, Scope
from aspectfun.core.inference.solver import Rigid
from aspectfun.core.inference.unit import Implementation, Method
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.layout import needs_extension
from aspectfun.core.terms import Lit, Origin, Prim, Term
from aspectfun.core.types import STRING, Constraint, Scheme, Type, substitute, written


class Body(NamedTuple):
    """A definition whose term is not finished yet."""

    name: str
    scheme: Scheme
    term: Term
    origin: Origin
    span: Span | None


class Methods:
    """Infers these definitions, and gathers them in `bodies`."""

    def __init__(self, context: ModuleContext) -> None:
        self._context = context
        self.bodies: list[Body] = []
        self.methods: dict[str, Method] = {}
        self.contexts: dict[str, tuple[Constraint, ...]] = {}
        self.instances: list[Implementation] = []

    def _scope(self, owner: str) -> Scope:
        return Scope(self._context, {}, {}, 1, owner)

    def _binder(self, name: str) -> Binder:
        binder = self._context.values[name]
        assert isinstance(binder, Binder)
        return binder

    def _rigid(self, names: Sequence[str], owner: str, span: Span | None) -> dict[str, Type]:
        return {name: self._context.solver.rigid(1, Rigid(written(name), "signature", owner, span)) for name in names}

    def _add(
        self, name: str, rigid: Sequence[Type], type_: Type, term: Term, origin: Origin, span: Span | None
    ) -> None:
        scheme = Scheme(tuple([variable.name for variable in rigid]), type_)
        self.bodies.append(Body(name, scheme, term, origin if self._context.own else "library", span))

    def _scoped(self, variables: Mapping[str, Type]) -> Mapping[str, Type]:
        return variables if "ScopedTypeVariables" in self._context.extensions else {}

    def of_data(self, item: tree.DataDecl) -> None:
        """A selector for each label."""
        clauses: dict[str, list[tree.Clause]] = {}
        for constructor in item.constructors:
            for label in constructor.labels or ():
                fields = tuple([tree.PVar("x" if each == label else "_") for each in constructor.labels or ()])
                pattern = tree.PCon(tree.own(constructor.name), fields)
                clauses.setdefault(label, []).append(tree.clause((pattern,), tree.Name("x")))
        for label, own in clauses.items():
            field = self._context.values[self._context.qualified(label)]
            if isinstance(field, Field) and (binder := field.selector):
                rigid = self._rigid(binder.scheme.variables, f"the type of `{label}`", item.span)
                type_, scope = (
                    binder.scheme.at(rigid.values()),
                    self._scope(label).assuming(at(binder.context, rigid), {}),
                )
                term = check_function(own, type_, scope, f"`{label}`", item.span)
                self._add(binder.name, list(rigid.values()), type_, term, "derived", item.span)

    def of_class(self, item: tree.ClassDecl) -> None:
        """The class's methods, with their defaults."""
        declared = self._context.types.lookup(tree.TypeName(tree.own(item.name)))
        functions = _functions(item.declarations, item.name, declared.members)
        places = {
            name: each.span for each in item.declarations if isinstance(each, tree.Signature) for name in each.names
        }
        for bare, name in declared.members.items():
            binder, default = self._binder(name), f"{name}%default" if bare in functions else None
            rigid = self._rigid(binder.scheme.variables, f"the signature of `{bare}`", places[bare])
            type_, context = binder.scheme.at(rigid.values()), at(binder.context, rigid)
            self._context.constraints.reject_ambiguous(context, type_, [v.name for v in rigid.values()], places[bare])
            self.methods[name] = Method(declared.name, binder.scheme, default, places[bare], len(item.variables))
            self.contexts[name] = binder.context
            if default:
                scope = self._scope(bare).assuming(
                    context, self._scoped(dict(zip(item.variables, rigid.values(), strict=False)))
                )
                term = _check_method(functions[bare], type_, scope)
                self._add(default, list(rigid.values()), type_, term, "instance", functions[bare].span)

    def of_instance(self, declaration: Declaration) -> None:
        """The instance's methods, and a check that it has its superclasses."""
        context, (name, _, given, head) = self._context, declaration.instance
        class_, members = context.types.class_(name), context.types.declared[name].members
        rigid = rigid_variables(declaration, context)
        head, scoped = substitute(head, rigid), self._scoped(dict(zip(declaration.names, rigid.values(), strict=True)))
        scope = self._scope("").assuming(at(given, rigid), scoped)
        scope.want(
            class_.above(Constraint(name, head)), {}, declaration.span, f"{declaration.title}, for its superclass,"
        )
        functions = _functions(declaration.declarations, written(name), members)
        signatures = signatures_of(declaration.declarations, functions)
        defined = {}
        for bare, method in members.items():
            if bare not in functions and bare in class_.defaults:
                continue
            binder, span = self._binder(method), functions[bare].span if bare in functions else declaration.span
            own = self._rigid(
                binder.scheme.variables[len(class_.variables) :], f"the type of the method `{bare}`", None
            )
            instance = dict(zip(class_.variables, class_.arguments(head), strict=True)) | own
            type_ = substitute(binder.scheme.body, instance)
            inside = scope._replace(owner=bare).assuming(at(binder.context[1:], instance), {})
            if bare in signatures:
                if "InstanceSigs" not in context.extensions:
                    raise needs_extension("InstanceSigs", "a signature in an instance", signatures[bare].span)
                body = partial(_check_method, functions[bare])
                term = annotated(signatures[bare], f"the signature of `{bare}`", body, type_, inside)
            elif bare in functions:
                term = _check_method(functions[bare], type_, inside)
            else:
                message = f"{declaration.title} does not define `{bare}`"
                term = Prim("error", (type_,), (Lit(message, STRING),), type_, span if context.own else None)
                context.warnings.append(Note(message, span))
            defined[method] = context.qualified(f"{bare}%i{len(self.instances)}")
            origin: Origin = "derived" if declaration.derived else "instance"
            self._add(defined[method], [*rigid.values(), *own.values()], type_, term, origin, span or declaration.span)
        self.instances.append(Implementation(declaration.instance, defined))


def _check_method(function: tree.Function, type_: Type, scope: Scope) -> Term:
    return check_function(function.clauses, type_, scope, f"`{function.name}`", function.span)


def _functions(
    declarations: Sequence[tree.Declaration], class_: str, members: Mapping[str, str]
) -> dict[str, tree.Function]:
    functions = [each for each in declarations if isinstance(each, tree.Function)]
    distinct([(each.name, each.span) for each in functions])
    for each in functions:
        if each.name not in members:
            message = f"`{each.name}` is not a method of the class `{class_}`"
            raise AspectFunError("scope", message, each.span, suggest(each.name, members))
    return {each.name: each for each in functions}
