"""From a parsed module to a self-contained EA program."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from contextlib import suppress
from typing import NamedTuple, TypeVar

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.inference.advice import blame, infer_advice
from aspectfun.core.inference.advice_typing import check_advice
from aspectfun.core.inference.calls import spread
from aspectfun.core.inference.datatypes import TypeScope
from aspectfun.core.inference.lint import descendants, never_run
from aspectfun.core.inference.pointcuts import Targets, parts_of
from aspectfun.core.inference.prelude import load_prelude
from aspectfun.core.inference.scope import is_generated
from aspectfun.core.inference.state import initial_value
from aspectfun.core.inference.toplevel import TopLevel, script
from aspectfun.core.limits import deep
from aspectfun.core.prelude.library import Library, Needs
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.syntax import tree
from aspectfun.core.terms import UNIT_VALUE, DataType, Definition, Global, Origin, Program, Term
from aspectfun.core.types import UNIT, Scheme, TCon, Type, variables

_BARE_MAIN = "main%bare"


W = TypeVar("W")


class Elaborated(NamedTuple):
    """A program with its warnings. `polymorphic` identifies its pattern bindings whose types have variables."""

    program: Program
    warnings: tuple[Note, ...]
    polymorphic: tuple[int, ...]


@deep
def elaborate(module: tree.Module, *, need_main: bool = True) -> Program:
    """The module in EA. Raises `scope`, `type`, `advice-type`, `advice-cycle` and `limit` errors."""
    return _elaborate(module, need_main, ()).program


@deep
def elaborate_and(
    weave: Callable[[Program], W], module: tree.Module, *, need_main: bool = True
) -> tuple[Program, W, tuple[Note, ...]]:
    """The module in EA, what `weave` makes of that, and the front end's warnings.

    A pattern binding is not generalised where that would leave a predicate unresolved, which only the weaver can tell.
    """
    first = _elaborate(module, need_main, ())
    try:
        return first.program, weave(first.program), first.warnings
    except AspectFunError as error:
        if error.code != "unresolved-predicate" or not first.polymorphic:
            raise error.with_nearby(first.warnings) from None
    fixed: set[int] = set()
    clashes: dict[int, AspectFunError] = {}
    for key in first.polymorphic:
        try:
            first = _elaborate(module, need_main, fixed | {key})
            fixed.add(key)
        except AspectFunError as clash:
            clashes[key] = clash
    try:
        result = first.program, weave(first.program), first.warnings
    except AspectFunError as error:
        raise _cause(error, clashes, module) from None
    for key in sorted(fixed, key=first.polymorphic.index):
        with suppress(AspectFunError):
            attempt = _elaborate(module, need_main, fixed - {key})
            result = attempt.program, weave(attempt.program), attempt.warnings
            fixed.remove(key)
    return result


def _cause(error: AspectFunError, clashes: Mapping[int, AspectFunError], module: tree.Module) -> AspectFunError:
    """The weaver's error, or if that is within a pattern binding, the type error that keeps it generalised."""
    for node in descendants([module]):
        outer, inner = node.span, error.span
        within = outer and inner and outer.source == inner.source and outer.start <= inner.start < outer.end
        if within and id(node) in clashes:
            clashes[id(node)].notes += (Note("this binding has one type, since its advice depends on which", outer),)
            return clashes[id(node)]
    return error


def _elaborate(module: tree.Module, need_main: bool, ungeneralised: Collection[int]) -> Elaborated:
    library, warnings = load_prelude(), [*module.warnings]
    bare = [] if module.main is None else [_bare_main(module.main)]
    try:
        top, types = script([*module.items, *bare], library.types, library)
        top.context.ungeneralised, top.context.warnings = ungeneralised, warnings
        program = _program(top, types, library, module, need_main)
    except AspectFunError as error:
        raise error.with_nearby(dict.fromkeys(warnings)) from None
    warnings += never_run(top.context.discarded, top.context.solver)
    return Elaborated(program, tuple(dict.fromkeys(warnings)), tuple(top.context.polymorphic))


def _program(
    top: TopLevel, types: TypeScope, library: Library[TypeScope], module: tree.Module, need_main: bool
) -> Program:
    main = _find_main(top, module, need_main)
    parts = parts_of(top)
    targets = Targets(top, parts)

    inferred = {member.function.name: (member, term, recursive) for member, term, recursive in top.infer()}
    values = [initial_value(state, top.scope(state.aspect, state.declaration.name)) for state in top.state]
    bodies = {part.name: infer_advice(part, top) for own in parts.values() for part in own}
    if main is not None:
        solver, scheme = top.context.solver, inferred[main][0].binder.scheme
        solver.links |= {v: UNIT for v in variables(solver.solved(scheme.body, None)) if not solver.levels[v]}
    definitions = []
    for name in top.members:
        member, term, recursive = inferred[name]
        function, binder, term = member.function, member.binder, top.join_point(member, term)
        if name != main:
            origin: Origin = "derived" if is_generated(name) else "program"
            definitions.append(top.define(name, binder.scheme, term, origin, function.span, recursive))
    for state, value in zip(top.state, values, strict=True):
        definitions.append(top.define(state.initial, Scheme((), state.type), value, "derived", state.declaration.span))
    definitions += targets.named
    advice = [body.finished(targets.pointcuts[name], top)[0] for name, body in bodies.items()]
    advice = spread(advice, definitions, top.needs.primitives, targets.numeric, haskell=False)
    check_advice(
        advice,
        definitions,
        targets.numeric,
        lambda each, needed: blame(bodies[each.name].part, needed, top) if each.name in bodies else (),
    )

    main_term: Term = UNIT_VALUE
    main_type: Type = UNIT
    main_span = None
    if main is not None:
        (function, binder, _, _), term, recursive = inferred[main]
        main_span = function.span
        finisher = top.finisher(main_span, recursive)
        finisher.fix(binder.scheme.variables, UNIT)
        main_term, main_type = finisher.term(term), finisher.type(binder.scheme.body)
        if main in top.needs.definitions:
            definitions.append(top.define(main, binder.scheme, term, "derived", main_span, recursive))
            main_term = Global(main, (UNIT,) * len(binder.scheme.variables), main_type)

    definitions += _needed_definitions(library, top.needs)
    scopes = [cflow.scope for each in advice for p in each.pointcuts for cflow in p.cflows if cflow.scope]
    return Program(
        _needed_types(types, top.needs, scopes),
        {name: PRIMITIVES[name].scheme for name in sorted(top.needs.primitives)},
        {state.key: state.type for state in top.state},
        tuple(definitions),
        tuple(advice),
        main_term,
        main_type,
        main_span,
        tuple(dict.fromkeys(item.span.source.name for item in module.items if item.span)),
    )


def _bare_main(expression: tree.Expr) -> tree.Function:
    return tree.Function(_BARE_MAIN, (tree.clause((), expression),), span=expression.span)


def _find_main(top: TopLevel, module: tree.Module, need_main: bool) -> str | None:
    """The name of the definition that is the main expression."""
    named = top.members.get("main")
    if named and module.main is not None:
        notes = [Note("the first is here", named.function.span)]
        if named.function.span and isinstance(named.function.clauses[0].bodies[0][1], tree.Do):
            notes.append(Note(f"to continue the `do` block of line {named.function.span.line}, indent this line"))
        raise AspectFunError("scope", "the program has two main expressions", module.main.span, notes)
    if named and named.function.clauses[0].patterns:
        raise AspectFunError("type", "`main` is the main expression, so it has no parameters", named.function.span)
    if named or module.main is not None:
        return "main" if named else _BARE_MAIN
    if need_main:
        notes = [Note("end it with an expression, or define `main = ...`")]
        raise AspectFunError("scope", "the program has no main expression", module.span, notes)
    return None


def _needed_definitions(library: Library[TypeScope], needs: Needs) -> list[Definition]:
    """The prelude's definitions that the program can reach. What they need in turn is added to `needs`."""
    found: dict[str, Definition] = {}
    pending = list(needs.definitions)
    while pending:
        name = pending.pop()
        if name.startswith("Prelude.") and name not in found:
            found[name], _, further, _ = library.entry(name.removeprefix("Prelude."))
            pending += further.definitions
            needs.primitives.update(further.primitives)
            needs.types.update(further.types)
    return [found[name] for name in sorted(found)]


def _needed_types(types: TypeScope, needs: Needs, scopes: list[Type]) -> Mapping[str, DataType]:
    """The program's own data types, and the built-in and prelude ones that it mentions."""
    own = [name for name, data_type in types.data_types.items() if not data_type.library]
    names = ["Bool", "[]", "()", "Maybe", "Ordering", *own, *sorted(needs.types)]
    found: dict[str, DataType] = {}
    pending = [*scopes, *[TCon(name) for name in reversed(names)]]
    while pending:
        type_ = pending.pop()
        if isinstance(type_, TCon):
            pending += type_.args
            if type_.name not in found and (data_type := types.data_type(type_.name)):
                found[type_.name] = data_type
                pending += [field for constructor in data_type.constructors for field in constructor.fields]
    return found
