"""From a parsed Haskell module, and the interfaces of those that it imports, to its typed definitions."""

from __future__ import annotations

import pickle
from collections.abc import Collection, Mapping, Sequence

from aspectfun.core.diagnostics import AspectFunError
from aspectfun.core.inference.haskell.aspects import Aspects, define_setters
from aspectfun.core.inference.haskell.context import ModuleContext
from aspectfun.core.inference.haskell.declarations import declare_types, members_of
from aspectfun.core.inference.haskell.heads import declare_instances
from aspectfun.core.inference.haskell.imports import bring, exports_of
from aspectfun.core.inference.haskell.interface import Interface, Names
from aspectfun.core.inference.haskell.methods import Body, Methods
from aspectfun.core.inference.lint import never_run
from aspectfun.core.inference.names import distinct
from aspectfun.core.inference.scope import is_generated
from aspectfun.core.inference.state import initial_value
from aspectfun.core.inference.toplevel import TopLevel, flatten
from aspectfun.core.inference.unit import Unit
from aspectfun.core.limits import deep
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.binders import defined_by
from aspectfun.core.syntax.fixity import PRELUDE, Binds
from aspectfun.core.syntax.grouping import Grouper
from aspectfun.core.terms import Definition, Origin
from aspectfun.core.types import APPLY, Constraint, Scheme, io


@deep
def infer_module(
    module: tree.NamedModule,
    imports: Mapping[str, Interface],
    closure: Sequence[Interface],
    *,
    library: bool = False,
    extended: Collection[str] = (),
) -> Unit:
    """The module in EA. `closure` has all that it imports, directly or not, with `Base` first."""
    context = ModuleContext(module, closure, library)
    context.extended = extended
    try:
        return _infer(module, imports, closure, context)
    except AspectFunError as error:
        raise error.with_nearby(dict.fromkeys(context.warnings)) from None


def _infer(
    module: tree.NamedModule, imports: Mapping[str, Interface], closure: Sequence[Interface], context: ModuleContext
) -> Unit:
    types, values, inherited = context.types, context.values, len(context.types.added)
    bring(module, imports, values, types.declared)
    declarations = _fixity_declarations(module.items)
    grouped = _grouped(module, declarations, closure, context)
    items = [item for item, _ in flatten(grouped)]
    distinct([*members_of(items), *[defined for item in items for defined in defined_by(item)]])
    declare_types(items, context)
    instances = declare_instances(items, context)
    _declare_defaults(items, context)
    top = TopLevel(grouped, context)
    bodies = define_setters(top, context)
    aspects = Aspects(top, context, module, closure)
    exports, fixities = exports_of(module, values, types.declared), _fixities(declarations, context)

    inferred = {member.function.name: (member, term, recursive) for member, term, recursive in top.infer()}
    methods = Methods(context)
    for item in items:
        if isinstance(item, tree.DataDecl):
            methods.of_data(item)
        elif isinstance(item, tree.ClassDecl):
            methods.of_class(item)
    for instance in instances:
        methods.of_instance(instance)
    for state in top.state:
        value = initial_value(state, top.scope(state.aspect, state.declaration.name))
        bodies.append(Body(state.initial, Scheme((), state.type), value, "derived", state.declaration.span))
    aspects.infer()
    _check_main(top, module)
    context.constraints.settle()

    definitions: dict[str, Definition] = {}
    contexts = dict(methods.contexts) if context.own else {}
    for bare in top.members:
        member, term, recursive = inferred[bare]
        binder, span = member.binder, member.function.span if context.own else None
        finisher = top.finisher(member.function.span, recursive)
        scheme = Scheme(finisher.quantify(binder.scheme.variables), finisher.type(binder.scheme.body))
        origin: Origin = "library" if not context.own else "derived" if is_generated(bare) else "program"
        definitions[binder.name] = Definition(
            binder.name, *scheme, finisher.term(top.join_point(member, term)), origin, span
        )
        binder.scheme, binder.context = scheme, tuple([Constraint(c, finisher.type(t)) for c, t in binder.context])
        if binder.context and context.own:
            contexts[binder.name] = binder.context
    for name, scheme, term, origin, span in (*methods.bodies, *bodies):
        definitions[name] = top.define(name, scheme, term, origin, span if context.own else None)
    advice = aspects.finished()
    contexts |= aspects.contexts

    rules = {class_: pickle.dumps(own) for class_, own in types.own_rules.items()}
    declared, added = Names(values.own, types.declared.own), tuple(types.added[inherited:])
    interface = Interface(
        module.name,
        not context.own,
        exports,
        declared,
        values.pack(),
        types.declared.pack(),
        rules,
        fixities,
        aspects.names,
        added,
    )
    data_types = {name: each for name in types.declared.declared if (each := types.declared[name].data_type)}
    warnings = tuple(dict.fromkeys([*context.warnings, *never_run(context.discarded, context.solver)]))
    state_types = {state.key: state.type for state in top.state}
    return Unit(
        module.name, interface, definitions, contexts, data_types, methods.methods, tuple(methods.instances),
        advice, state_types, added, warnings,
    )  # fmt: skip


def _fixity_declarations(items: Sequence[tree.Item]) -> list[tree.Fixity]:
    within = [
        each
        for item, _ in flatten(items)
        for each in (item.declarations if isinstance(item, tree.ClassDecl) else [item])
    ]
    declarations = [each for each in within if isinstance(each, tree.Fixity)]
    distinct(
        [(name, each.span) for each in declarations for name in each.operators], verb="has two fixity declarations"
    )
    return declarations


def _grouped(
    module: tree.NamedModule, declarations: Sequence[tree.Fixity], closure: Sequence[Interface], context: ModuleContext
) -> tuple[tree.Item, ...]:
    """The module's items, with operators grouped by the fixities that it imports and declares."""
    known = {name: binds for each in closure for name, binds in each.fixities.items()}
    table = {written: known[name] for written, (name, *_) in context.values.imported.items() if name in known}
    table[":"] = PRELUDE[":"]
    for each in declarations:
        for name in each.operators:
            table[name] = table[f"{module.name}.{name}"] = Binds(each.keyword, each.precedence)
    grouper = Grouper()
    items = grouper.group(module.items, table)
    for message, span in grouper.strays:
        raise AspectFunError("scope", message, span)
    return items


def _fixities(declarations: Sequence[tree.Fixity], context: ModuleContext) -> dict[str, Binds]:
    """The fixities that the module declares, by global name."""
    own = context.values.own
    for each in declarations:
        for name in each.operators:
            if name not in own and name not in context.types.declared.own:
                raise AspectFunError(
                    "scope", f"`{name}` has a fixity declaration but no definition beside it", each.span
                )
    return {own[name]: Binds(f.keyword, f.precedence) for f in declarations for name in f.operators if name in own}


def _declare_defaults(items: Sequence[tree.Item], context: ModuleContext) -> None:
    declarations = [item for item in items if isinstance(item, tree.DefaultDecl)]
    distinct([("default", item.span) for item in declarations], verb="is declared twice")
    for item in declarations:
        context.constraints.defaults = [context.types.meaning(written, {}) for written in item.types]
        for type_, written in zip(context.constraints.defaults, item.types, strict=True):
            context.constraints.want(Constraint("Num%Prelude", type_), (), written.span, "a default type")


def _check_main(top: TopLevel, module: tree.NamedModule) -> None:
    """Makes `main` an action, which may be all that fixes its monad."""
    if "main" in top.members:
        function, binder, scope, _ = top.members["main"]
        solver = top.context.solver
        if module.name == "Main" or solver.head(binder.scheme.body).name == APPLY:
            types, type_ = solver.instantiate(binder.scheme, 0)
            scope.expect(io(scope.unknown()), type_, function.span, "`main`")
            scope.want(binder.context, dict(zip(binder.scheme.variables, types, strict=True)), function.span, "`main`")
