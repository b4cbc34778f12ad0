"""The advice of a module: what its pointcuts name, and whether its targets have the classes that it needs."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.inference.advice import Inferred, blame, infer_advice
from aspectfun.core.inference.advice_typing import check_advice
from aspectfun.core.inference.datatypes import own_variables, written_variables
from aspectfun.core.inference.haskell.context import ModuleContext
from aspectfun.core.inference.haskell.heads import at
from aspectfun.core.inference.haskell.interface import Field, Interface
from aspectfun.core.inference.haskell.methods import Body
from aspectfun.core.inference.lint import local_definition, lower_case_types
from aspectfun.core.inference.pointcuts import Part, parts_of, reject_cycles
from aspectfun.core.inference.scope import Accessor, Binder, Unusable
from aspectfun.core.inference.toplevel import TopLevel
from aspectfun.core.inference.unsolved import shown
from aspectfun.core.inference.uses import lambdas, use
from aspectfun.core.syntax import tree
from aspectfun.core.terms import UNIT_VALUE, Advice, Cflow, Definition, Pointcut
from aspectfun.core.types import Constraint, Scheme, written


def define_setters(top: TopLevel, context: ModuleContext) -> list[Body]:
    """Makes each setter a definition, before which the linker can put a join point."""
    bodies: list[Body] = []
    for state in top.state:
        _, (bare, setter) = state.accessors().items()
        used, value = use(setter, 1, top.scope(None, bare), None), context.temporary("x", state.type)
        name = context.qualified(f"{bare}%s{len(bodies)}" if state.aspect else bare)
        binder = Binder(name, Scheme((), used.type), top=True)
        if state.aspect:
            top.private[state.aspect][bare] = binder
            context.values.declare(None, name, binder)
        else:
            context.declare(bare, binder)
        term = lambdas([value], used.applied([value], context))
        bodies.append(Body(name, binder.scheme, term, "derived", state.declaration.span))
    return bodies


class Aspects:
    """Infers a module's advice. `names` has the parts of each that has a name, and `contexts` all that each needs."""

    def __init__(
        self, top: TopLevel, context: ModuleContext, module: tree.NamedModule, closure: Sequence[Interface]
    ) -> None:
        self._top, self._context = top, context
        self._modules = {each.name: each for each in closure if not each.library}
        self._aliases = {each.alias: each.module for each in module.imports if each.module in self._modules}
        self._parts = parts_of(top)
        self.names = {
            n: tuple([part.name for part in own]) for n, own in self._parts.items() if own[0].declaration.name
        }
        self._advice = {f"{module.name}.{name}": parts for name, parts in self.names.items()} | self.names
        for each in module.imports:
            for name, parts in self._modules[each.module].advice.items() if each.module in self._modules else ():
                for spelling in [f"{each.alias}.{name}", *[name] * (not each.qualified)]:
                    self._advice.setdefault(spelling, parts)
        self.contexts: dict[str, tuple[Constraint, ...]] = {}
        self._inferred: list[Inferred] = []
        self._pointcuts: dict[str, tuple[Pointcut, ...]] = {}
        self._targets: dict[str, Binder] = {}

    def infer(self) -> None:
        for part in [part for own in self._parts.values() for part in own]:
            self._pointcuts[part.name] = tuple([each for p in part.pointcuts for each in self._resolve(p, part)])
            self._inferred.append(infer_advice(part, self._top))
        reject_cycles(self._pointcuts)

    def _resolve(self, pointcut: tree.PointcutDecl, part: Part) -> list[Pointcut]:
        cflows, target = tuple([self._cflow(cflow, part) for cflow in pointcut.cflows]), pointcut.target
        if target is None:
            module = pointcut.module and self._aliases.get(pointcut.module, pointcut.module)
            excluded = [
                self._function(name, part, module) for name in pointcut.excluded if name.name not in self._advice
            ]
            if module and module != self._context.name and module not in self._modules:
                message = f"`{pointcut.module}` is not an imported module of the program"
                raise AspectFunError("scope", message, pointcut.span)
            return [Pointcut(None, tuple(excluded), cflows, pointcut.span, module)]
        names = self._advice.get(target.name) or [self._function(target, part)]
        return [Pointcut(name, (), cflows, pointcut.span) for name in names]

    def _cflow(self, cflow: tree.CflowDecl, part: Part) -> Cflow:
        name, scope, types = cflow.function, None, self._context.types
        if name.name in self._advice:
            raise AspectFunError("scope", f"`{name.name}` is an advice, but a `cflow` needs a function", name.span)
        if cflow.scope is not None:
            self._context.warnings += lower_case_types(cflow.scope, types.names())
            scope = types.meaning(cflow.scope, own_variables(written_variables(cflow.scope)))
        return Cflow(cflow.positive, cflow.below, self._function(name, part), scope)

    def _function(self, name: tree.Name, part: Part, within: str | None = None) -> str:
        """The global name of what is in scope, or of what a module of the program declares."""
        if tree.is_constructor(name.name):
            raise AspectFunError("scope", f"`{name.name}` is a constructor, which is no join point", name.span)
        scope, bare = self._top.scope(part.aspect, ""), tree.bare(name.name)
        qualifier = name.name.removesuffix(bare).removesuffix(".") or within or ""
        home = self._modules.get(self._aliases.get(qualifier, qualifier))
        meaning: object = scope.find(name.name)
        if home and bare in home.declared.values:
            meaning = self._context.values[home.declared.values[bare]]
            meaning = meaning.selector if isinstance(meaning, Field) else meaning
        if isinstance(meaning, Binder):
            self._targets[meaning.name] = meaning
            return meaning.name
        if isinstance(meaning, Accessor):
            raise AspectFunError("advice-type", f"`{name.name}` is a getter, which is no join point", name.span)
        if (
            qualifier
            and not home
            and not any(each.startswith(f"{qualifier}.") for each in self._context.values.imported)
        ):
            return name.name  # of a module that is not imported, which the linker may yet have
        if meaning is None and (local := local_definition(name.name, [item for item, _ in self._top.items])):
            message = f"`{name.name}` is local, and only a top-level function is a join point"
            raise AspectFunError("scope", message, name.span, [Note("move it to the top level", local.span)])
        error = scope.undefined(name, meaning if isinstance(meaning, Unusable) else None, *self._advice)
        if owner := next((each.name for each in self._modules.values() if bare in each.declared.values), None):
            error.notes = (Note(f"a pointcut can name it as `{owner}.{bare}`"),)
        raise error

    def finished(self) -> tuple[Advice, ...]:
        """The advice, checked against the targets that it names. The binders of this module must be finished."""
        top, inferred = self._top, {each.part.name: each for each in self._inferred}
        advice, needs = [], {}
        for name, each in inferred.items():
            one, needs[name] = each.finished(self._pointcuts[name], top)
            advice.append(one)
            binder = Binder(name, one.scheme, top=True)
            binder.context = self.contexts[name] = one.context + needs[name]
            self._context.values.declare(None, name, binder)
        for name in [name for parts in self._advice.values() for name in parts]:
            found = self._context.values[name]
            assert isinstance(found, Binder)
            self._targets[name] = found
        known = [a._replace(pointcuts=() if a.on_calls else tuple(filter(self._is_known, a.pointcuts))) for a in advice]
        stubs = [Definition(n, *b.scheme, UNIT_VALUE, "library") for n, b in self._targets.items() if n not in inferred]
        check_advice(known, stubs, {}, lambda each, needed: blame(inferred[each.name].part, needed, top))
        for one in advice:
            for pointcut in one.pointcuts if needs[one.name] else ():
                self._check_needs(one, needs[one.name], pointcut)
        return tuple(advice)

    def _is_known(self, pointcut: Pointcut) -> bool:
        return all(name in self._targets for name in (pointcut.target, *[c.function for c in pointcut.cflows]))

    def _check_needs(self, advice: Advice, needs: Sequence[Constraint], pointcut: Pointcut) -> None:
        """Raises `advice-type` unless every call of the target has the instances that the body uses."""
        solver, constraints, span = self._context.solver, self._context.constraints, pointcut.span
        types, own = solver.instantiate(advice.scheme, 1)
        instance = dict(zip(advice.variables, types, strict=True))
        given, wanted = at(advice.context, instance), at(needs, instance)
        if not advice.on_calls and (target := self._targets.get(pointcut.target or "")):
            types, theirs = solver.instantiate(target.scheme, 1)
            solver.unify(own, theirs, span)
            given += at(target.context, dict(zip(target.scheme.variables, types, strict=True)))
        for need in wanted:
            if not constraints.holds(need, constraints.closure(given)):
                (text,), callee = shown(solver, [need], span), f"`{written(pointcut.target or 'any')}`"
                message = f"the advice `{written(advice.name)}` needs {text}, which not every call of {callee} has"
                note = Note(
                    f"advice that uses a class says so in its scope, as in `(x :: {written(need.class_)} a => a)`"
                )
                raise AspectFunError("advice-type", message, span, [note])
