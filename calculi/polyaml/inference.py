"""Type inference for PolyAML (Figs. 4 and 5). It records at each node what the translation needs."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from aspectfun.calculi.polyaml import syntax as s
from aspectfun.calculi.polyaml.primitives import FUNCTIONS, PRIMITIVES, constant_type
from aspectfun.calculi.polyaml.scopes import Assumption, Scope, TypeScope
from aspectfun.calculi.polyaml.types import (
    BOOL,
    STACK,
    STRING,
    TOP,
    Con,
    Forall,
    Meta,
    TVar,
    Type,
    TypeNames,
    arrow,
    components,
    free_variables,
    instantiate,
    leaves,
    occurring,
    pointcut,
    product,
    quantify,
    sides,
    substitute,
)
from aspectfun.calculi.polyaml.unification import Mismatch, Solver, head, resolve
from aspectfun.core.diagnostics import AspectFunError, Note, Span, suggest

Bindings = dict[str, Assumption]


class Abstraction(NamedTuple):
    """The type variables that a node binds, and a type over them."""

    variables: tuple[TVar, ...]
    type: Type


@dataclass(frozen=True)
class Typing:
    """What inference found, by node. Its types are to be resolved.

    `types` has the program's type, an anonymous function's parameter's, and each pointcut's and case's.
    `instances` has the type arguments of each variable and operator. `functions` has the declaration that a variable
    names, in a pointcut or in that function's own body; `primitives` has the variables that name none.
    `abstractions` has each function's and generalised value's type, each binder's side of its pointcut, and the
    pattern of each `typecase` arm and `case-advice`. `subjects` has the type that each `typecase` analyses, and
    `bindings` what each declaration binds.
    """

    types: dict[s.Expr, Type] = field(default_factory=dict)
    instances: dict[s.Expr, Sequence[Type]] = field(default_factory=dict)
    functions: dict[s.Var, s.Function] = field(default_factory=dict)
    primitives: set[s.Var] = field(default_factory=set)
    abstractions: dict[s.Declaration | s.Binder | s.TypeArm, Abstraction] = field(default_factory=dict)
    subjects: dict[s.TypeCase, Type] = field(default_factory=dict)
    bindings: dict[s.Declaration, Bindings] = field(default_factory=dict)


def infer(program: s.Expr) -> Typing:
    """The typing of `program`; raises a scope, type or limit error."""
    inference = _Inference()
    type_ = inference.infer(program, TypeScope({}, {}))
    inference.typing.types[program] = resolve(type_, program.span)
    return inference.typing


def _is_value(expr: s.Expr) -> bool:
    match expr:
        case s.Tuple(items):
            return all([_is_value(item) for item in items])
        case s.Annotated(subject):
            return _is_value(subject)
    return isinstance(expr, s.Constant | s.Var | s.Lambda | s.AnyFunction | s.FunctionSet)


def _last(expr: s.Expr) -> Span:
    """The place of the expression that gives `expr` its type."""
    while isinstance(expr, s.Let):
        expr = expr.body
    return expr.span


class _Inference:
    def __init__(self) -> None:
        self.typing = Typing()
        self.solver = Solver()
        self.context: Scope[str, Assumption] = Scope()
        # For each function whose body is being inferred, the pointcuts in it that name it.
        self.unfinished: dict[s.Function, list[tuple[s.Var, Type]]] = {}

    def check(self, expr: s.Expr, expected: Type, scope: TypeScope, what: str = "this", note: str = "") -> None:
        found = self.infer_towards(expr, expected, scope)
        self.solver.expect(found, expected, _last(expr), what, [Note(note)] if note else [])

    def infer_towards(self, expr: s.Expr, expected: Type, scope: TypeScope) -> Type:
        """The type of `expr`. A set with no annotation takes the `expected` pointcut type, if that is settled."""
        match expr, head(expected):
            case s.Tuple(items), Con("*", parts) if len(items) == len(parts):
                return product(*[self.infer_towards(*pair, scope) for pair in zip(items, parts, strict=True)])
            case s.FunctionSet(type=None) as functions, Con("pc") as wanted:
                settled = resolve(wanted, expr.span)
                if not any(isinstance(leaf, Meta) for leaf, _ in leaves(settled)):
                    return self.function_set(functions, settled, scope)
        return self.infer(expr, scope)

    def infer(self, expr: s.Expr, scope: TypeScope) -> Type:
        """The type of `expr`."""
        match expr:
            case s.Constant(value):
                return constant_type(value)
            case s.Var():
                return self.variable(expr, scope)
            case s.App(function, argument):
                domain, result = self.function_type(function, scope)
                self.check(argument, domain, scope, "this argument")
                return result
            case s.Operation(operator, operands):
                domains, result = self.primitive(operator, expr)
                for operand, domain in zip(operands, domains, strict=True):
                    self.check(operand, domain, scope, "this operand")
                return result
            case s.Tuple(items):
                return product(*[self.infer(item, scope) for item in items])
            case s.Annotated(subject, written):
                type_ = scope.monotype(written, self.solver)
                self.check(subject, type_, scope)
                return type_
            case s.Lambda(parameter, body):
                domain = self.typing.types[parameter] = self.solver.unknown()
                with self.context.extended(self.pattern(parameter, domain, False, scope)):
                    return arrow(domain, self.infer(body, scope))
            case s.If(condition, then, otherwise):
                self.check(condition, BOOL, scope, "this condition")
                type_ = self.infer(then, scope)
                self.check(otherwise, type_, scope, "the `else` branch")
                return type_
            case s.Let(declaration, body):
                bindings = self.typing.bindings[declaration] = self.declare(declaration, scope)
                with self.context.extended(bindings):
                    return self.infer(body, scope)
            case s.Disable(body):
                return self.infer(body, scope)
            case s.AnyFunction():
                return self.typing.types.setdefault(expr, pointcut(TOP, TOP))
            case s.FunctionSet():
                claimed = scope.monotype(expr.type, self.solver) if expr.type else None
                return self.function_set(expr, claimed, scope)
            case s.Except(kept, removed):
                type_ = self.typing.types[expr] = pointcut(*self.pointcut_sides(kept, scope))
                self.pointcut_sides(removed, scope)
                return type_
            case s.StkCase():
                return self.stkcase(expr, scope)
            case s.TypeCase():
                return self.typecase(expr, scope)

    def variable(self, var: s.Var, scope: TypeScope) -> Type:
        if var.name in FUNCTIONS and var.name not in self.context:
            self.typing.primitives.add(var)
            [domain], result = self.primitive(var.name, var)
            return arrow(domain, result)
        assumption = self.lookup(var, scope)
        if assumption.function is not None and assumption.function in self.unfinished:
            self.typing.functions[var] = assumption.function
        args = self.typing.instances[var] = [self.solver.unknown() for _ in assumption.variables]
        return substitute(assumption.type, dict(zip(assumption.variables, args, strict=True)))

    def lookup(self, var: s.Var, scope: TypeScope) -> Assumption:
        """Γ(var). A `typecase` refines only a known type (§3.3)."""
        if var.name not in self.context:
            notes = suggest(var.name, [*self.context, *FUNCTIONS, "true", "false"])
            if any(function.name.name == var.name for function in self.unfinished):
                notes = [Note("a function that names itself is declared with `let rec`")]
            raise AspectFunError("scope", f"`{var.name}` is not in scope", var.span, notes)
        assumption = self.context[var.name]
        if assumption.known and scope.refinement:
            return assumption._replace(type=substitute(resolve(assumption.type, var.span), scope.refinement))
        return assumption

    def primitive(self, name: str, node: s.Expr) -> tuple[tuple[Type, ...], Type]:
        scheme = PRIMITIVES[name].type
        args = self.typing.instances[node] = [self.solver.unknown() for _ in range(scheme.arity)]
        operands, result = components(instantiate(scheme, args))
        return components(operands), result

    def function_type(self, function: s.Expr, scope: TypeScope) -> tuple[Type, ...]:
        type_ = head(self.infer(function, scope))
        if not (isinstance(type_, Con) and type_.name == "->"):
            wanted = arrow(self.solver.unknown(), self.solver.unknown())
            self.solver.expect(type_, wanted, function.span, "this is applied to an argument and")
            type_ = wanted
        return components(type_)

    def is_local(self, expr: s.Expr) -> bool:
        """Whether the local judgement of Fig. 4 gives `expr` its type."""
        match expr:
            case s.Var(name):
                return name in self.context and self.context[name].known and not self.context[name].variables
            case s.Tuple(items):
                return all([self.is_local(item) for item in items])
        return isinstance(expr, s.Annotated | s.Constant | s.AnyFunction | s.FunctionSet | s.Except)

    def pattern(self, pattern: s.Expr, type_: Type, known: bool, scope: TypeScope) -> Bindings:
        """What `pattern` binds when it takes a value of `type_`."""
        match pattern:
            case s.Annotated(subject, written):
                annotation = scope.monotype(written, self.solver)
                self.solver.expect(annotation, type_, pattern.span, "this pattern")
                return self.pattern(subject, annotation, True, scope)
            case s.Tuple(items):
                parts = [self.solver.unknown() for _ in items]
                self.solver.expect(product(*parts), type_, pattern.span, "this pattern")
                bindings: Bindings = {}
                for item, component in zip(items, parts, strict=True):
                    bindings |= self.pattern(item, component, known, scope)
                return bindings
        return {var.name: Assumption((), type_, known) for var in s.pattern_variables(pattern)}

    def declare(self, declaration: s.Declaration, scope: TypeScope) -> Bindings:
        """What `declaration` binds."""
        match declaration:
            case s.Function():
                return self.function(declaration, scope)
            case s.Advice():
                self.advice(declaration, scope)
                return {}
            case s.Value(pattern, bound) if not _is_value(bound):
                type_ = resolve(self.infer(bound, scope), bound.span)
                return self.pattern(pattern, type_, self.is_local(bound), scope)
        pattern, bound = declaration.pattern, declaration.bound
        with self.solver.deeper():
            inner, _ = scope.binding([*s.pattern_annotations(pattern), *s.parameter_annotations(bound)], self.solver)
            type_ = self.infer(bound, inner)
            bindings = self.pattern(pattern, type_, self.is_local(bound), inner)
        variables = self.solver.generalise(type_, bound.span)
        self.typing.abstractions[declaration] = Abstraction(variables, type_)
        return {
            name: Assumption(variables, resolve(assumption.type, bound.span), assumption.known)
            for name, assumption in bindings.items()
        }

    def function(self, function: s.Function, scope: TypeScope) -> Bindings:
        name, span = function.name.name, function.name.span
        written = [type_ for parameter in function.parameters for type_ in s.pattern_annotations(parameter)]
        known = function.result is not None and all(isinstance(p, s.Annotated) for p in function.parameters)
        self.unfinished[function] = []
        with self.solver.deeper():
            inner, _ = scope.binding([*written, function.result] if function.result else written, self.solver)
            type_ = result = inner.monotype(function.result, self.solver) if function.result else self.solver.unknown()
            parameters: Bindings = {}
            for parameter in reversed(function.parameters):
                domain = self.typing.types[parameter] = self.solver.unknown()
                parameters |= self.pattern(parameter, domain, False, inner)
                type_ = arrow(domain, type_)
            itself = {name: Assumption((), type_, known, function)} if function.recursive else {}
            with self.context.extended(itself | parameters):
                self.check(function.body, result, inner, f"the result of `{name}`")
        assumption = Assumption(self.solver.generalise(type_, span), resolve(type_, span), known, function)
        self.typing.abstractions[function] = Abstraction(assumption.variables, assumption.type)
        # Advice sees the calls at every instance, so a pointcut in the body must cover the generalised type.
        for var, claimed in self.unfinished.pop(function):
            self.covers(claimed, var, assumption)
        return {name: assumption}

    def function_set(self, expr: s.FunctionSet, claimed: Type | None, scope: TypeScope) -> Type:
        """The type of `{f, ...}`: the one `claimed` for it, or else the least general that there is."""
        members = []
        for var in expr.names:
            built_in = var.name in FUNCTIONS and var.name not in self.context
            if built_in or (function := self.lookup(var, scope).function) is None:
                message = f"a pointcut names functions declared as `let f x = ...`, and `{var.name}` is not one"
                raise AspectFunError("scope", message, var.span)
            self.typing.functions[var] = function
            members.append(self.lookup(var, scope))
        if claimed is None and members and not any(member.function in self.unfinished for member in members):
            domains, results = zip(*[_function_sides(member, expr.span) for member in members], strict=True)
            claimed = pointcut(self.solver.anti_unify(domains), self.solver.anti_unify(results))
        type_ = self.typing.types[expr] = claimed or pointcut(TOP, TOP)
        for var, member in zip(expr.names, members, strict=True):
            if member.function is not None and member.function in self.unfinished:
                self.unfinished[member.function].append((var, type_))
            else:
                self.covers(type_, var, member)
        return type_

    def covers(self, claimed: Type, var: s.Var, function: Assumption) -> None:
        """Checks that each side of the pointcut type `claimed` is at least as general as that of `function`."""
        pairs = zip(("argument", "result"), sides(claimed), _function_sides(function, var.span), strict=True)
        for side, general, specific in pairs:
            try:
                self.solver.subsume(general, specific, var.span)
            except Mismatch:
                found, wanted = resolve(specific, var.span), resolve(general, var.span)
                show = TypeNames(found, wanted).show
                message = f"the {side} of `{var.name}` has type `{show(found)}`, which `{show(wanted)}` does not cover"
                note = Note("a pointcut's type covers every call of its functions; `case-advice` selects some calls")
                raise AspectFunError("type", message, var.span, [note]) from None

    def pointcut_sides(self, expr: s.Expr, scope: TypeScope) -> tuple[Forall, ...]:
        """The two polytypes of the pointcut `expr`, whose type must be local."""
        type_ = resolve(self.infer(expr, scope), expr.span)
        is_pointcut = isinstance(type_, Con) and type_.name == "pc"
        if not is_pointcut and not isinstance(type_, Meta):
            message = f"this has type `{TypeNames(type_).show(type_)}`, but a pointcut is expected"
            notes = [Note(f"did you mean `{{{expr.name}}}`?")] if isinstance(expr, s.Var) else []
            raise AspectFunError("type", message, expr.span, notes)
        if not is_pointcut or not self.is_local(expr):
            note = Note("a pointcut's type is never guessed: annotate it, as in `(p : pc (T, T))`")
            raise AspectFunError("type", "the type of this pointcut is not known from an annotation", expr.span, [note])
        return sides(type_)

    def side(self, binder: s.Binder, after: bool, scope: TypeScope) -> Forall:
        """π(time, the type of the binder's pointcut)."""
        return self.pointcut_sides(binder.pointcut, scope)[after]

    def bind(self, binder: s.Binder, after: bool, outer: TypeScope, scope: TypeScope) -> tuple[TypeScope, Type]:
        """`scope` with the variables of the binder's side of its pointcut, and that side's body."""
        if binder.type is None:
            return scope, self.open(binder, self.side(binder, after, outer))
        scope, fresh = scope.binding([binder.type], self.solver)
        type_ = scope.monotype(binder.type, self.solver)
        variables = occurring(fresh, type_)
        scheme = quantify(variables, type_)
        self.agree(binder, after, scheme, outer)
        self.typing.abstractions[binder] = Abstraction(variables, type_)
        return scope, type_

    def agree(self, binder: s.Binder, after: bool, scheme: Forall, scope: TypeScope) -> None:
        """Checks that `scheme`, written on the binder's value, is its side of the pointcut's type."""
        if not set(free_variables(scheme)) <= set(scope.variables.values()):
            message = "each frame binds type variables of its own; give these different names"
            raise AspectFunError("type", message, binder.value.span)
        if isinstance(binder.pointcut, s.FunctionSet) and binder.pointcut.type is None:
            self.function_set(binder.pointcut, pointcut(TOP, scheme) if after else pointcut(scheme, TOP), scope)
            return
        note = Note("an annotation here only names the pointcut's type; `case-advice` and `typecase` select by type")
        side = self.side(binder, after, scope)
        self.solver.expect(scheme, side, binder.value.span, f"`{binder.value.name}`", [note])

    def open(self, binder: s.Binder, side: Forall) -> Type:
        variables = tuple(self.solver.rigid() for _ in range(side.arity))
        type_ = instantiate(side, variables)
        self.typing.abstractions[binder] = Abstraction(variables, type_)
        return type_

    def parameters(self, binder: s.Binder, types: Sequence[Type], scope: TypeScope) -> Bindings:
        bindings: Bindings = {}
        for pattern, type_ in zip((binder.value, *binder.others), types, strict=True):
            bindings |= self.pattern(pattern, type_, True, scope)
        return bindings

    def advice(self, advice: s.Advice, scope: TypeScope) -> None:
        binder, after = advice.binder, advice.time == "after"
        with self.solver.deeper():
            if advice.by_case and binder.type is not None:
                self.open(binder, self.side(binder, after, scope))
                inner, variables = scope.binding([binder.type], self.solver)
                type_ = inner.monotype(binder.type, self.solver)
                self.typing.abstractions[advice] = Abstraction(variables, type_)
            else:
                inner, type_ = self.bind(binder, after, scope, scope)
            with self.context.extended(self.parameters(binder, (type_, STACK, STRING), inner)):
                note = f"advice returns a value to use in place of `{binder.value.name}`"
                self.check(advice.body, type_, inner, "the result of this advice", note)

    def stkcase(self, expr: s.StkCase, scope: TypeScope) -> Type:
        self.check(expr.subject, STACK, scope)
        result = self.typing.types[expr] = self.solver.unknown()
        for arm in expr.arms:
            with self.solver.deeper():
                inner, bindings = scope, self.pattern(arm.rest, STACK, True, scope) if arm.rest else {}
                for frame in filter(None, arm.frames):
                    inner, type_ = self.bind(frame, False, scope, inner)
                    bindings |= self.parameters(frame, (type_, STRING), inner)
                with self.context.extended(bindings):
                    self.check(arm.body, result, inner, "this arm")
        return result

    def typecase(self, expr: s.TypeCase, scope: TypeScope) -> Type:
        subject = self.typing.subjects[expr] = scope.monotype(expr.subject, self.solver)
        if expr.result is None and expr.default is None and len(expr.arms) == 1:
            message = "one arm does not decide the type of a `typecase`; write `typecase[TYPE]` or add a `_` arm"
            raise AspectFunError("type", message, expr.span)
        result = scope.monotype(expr.result, self.solver) if expr.result else self.solver.unknown()
        self.typing.types[expr] = result
        if expr.default is not None:
            self.check(expr.default, result, scope, "this arm")
        for arm in expr.arms:
            with self.solver.deeper():
                inner, variables = scope.binding([arm.pattern], self.solver)
                pattern, expected = inner.monotype(arm.pattern, self.solver), resolve(result, expr.span)
                self.typing.abstractions[arm] = Abstraction(variables, pattern)
                if isinstance(subject, TVar):
                    if subject in free_variables(pattern):
                        message = f"an arm cannot mention `{subject.name}`, the type that it analyses"
                        raise AspectFunError("type", message, arm.pattern.span)
                    inner, expected = inner.refined(subject, pattern), substitute(expected, {subject: pattern})
                    for image in inner.refinement.values():
                        resolve(image, arm.pattern.span)  # nested arms can double a type each
                self.check(arm.body, expected, inner, "this arm")
        return result


def _function_sides(function: Assumption, span: Span) -> tuple[Forall, Forall]:
    domain, result = components(resolve(function.type, span))
    own = set(function.variables)
    return quantify(occurring(own, domain), domain), quantify(occurring(own, result), result)
