"""Joins compiled modules into one EA program, with only what it can reach of the library.

A module is compiled without a look at any pointcut. So it is here that a pointcut on a library function takes effect.
"""

from __future__ import annotations

from collections.abc import Container, Iterable, Mapping, Sequence
from dataclasses import replace

from aspectfun.core.diagnostics import AspectFunError, Span
from aspectfun.core.inference.unit import Implementation, Unit
from aspectfun.core.modules.methods import dispatch, generality, join_point, without_join_point
from aspectfun.core.modules.packing import Needs, Packed, constructors, needs_of
from aspectfun.core.primitives import MODULE_PRIMITIVES, PRIMITIVES
from aspectfun.core.terms import (
    UNIT_VALUE,
    Advice,
    App,
    Constructor,
    DataType,
    Definition,
    Global,
    Instance,
    Lit,
    Prim,
    Program,
    Term,
    tuple_type,
)
from aspectfun.core.traverse import map_children
from aspectfun.core.types import (
    APPLY,
    STRING,
    UNIT,
    Scheme,
    TCon,
    TVar,
    function,
    io,
    is_function,
    list_of,
    module_of,
    show_type,
    written,
)

_TOP_HANDLER = "Prelude.primMain"
_FAILING = ("Prelude.error", "Prelude.undefined")
_ALWAYS = ("Bool", "[]", "()", "Maybe", "Ordering")


def link(
    library: Sequence[Packed],
    own: Sequence[Packed],
    woven: Sequence[Unit],
    main: str | None,
    files: tuple[str, ...],
    every_instance: bool,
) -> Program:
    """The program of all the `own` modules, with the advice of the `woven` ones in that order."""
    units = [packed.unit for packed in own]
    _check_instances(units)
    linker = _Linker([*library, *own], every_instance)
    advice = [each for unit in woven for each in unit.advice]
    own_methods = {name for unit in units for name in unit.methods}
    linker.reach([name for unit in units for name in (*unit.methods, *unit.definitions)])
    hidden = [name for name in _mentioned(advice) if linker.is_hidden_function(name, own_methods)]
    named = {name: f"{_public(name)}%n{number}" for number, name in enumerate(hidden)}
    linker.reach([name for name in _mentioned(advice) if linker.has(name)])
    main_term = UNIT_VALUE if main is None else _handled(linker.definition(main))
    for term in (main_term, *[each.body for each in advice]):
        linker.need(needs_of(term))
    linker.close()

    definitions = []
    for name in linker.reached:
        if name in linker.methods:
            definitions += linker.method(name, own=name in own_methods, advised=bool(advice))
        elif (definition := linker.definition(name)).origin in ("program", "instance"):
            body = definition.body if advice else without_join_point(definition.body)
            changes = not {*named, *_FAILING}.isdisjoint(linker.names_in(name))
            definitions.append(definition._replace(body=_redirected(body, named) if changes else body))
        else:
            definitions.append(definition)
    definitions += [join_point(new, old, linker.scheme(old), "named", None) for old, new in named.items()]
    advice = [_aimed(each, named) for each in advice]
    if advice:
        from aspectfun.core.inference.advice_typing import check_advice
        from aspectfun.core.inference.calls import spread

        advice = spread(advice, definitions, linker.primitives, {}, haskell=True)
        check_advice(advice, definitions, {}, lambda *_: ())
    scopes = [c.scope for each in advice for p in each.pointcuts for c in p.cflows if c.scope]
    state = {name: type_ for unit in units for name, type_ in unit.state.items()}
    instances = linker.instances_of([class_ for each in advice for class_, _ in each.context])
    annotations = [*scopes, *state.values(), *[each.type for each in advice], *[each.head for each in instances]]
    return Program(
        linker.data_types([*[name for unit in units for name in unit.data_types], *sorted(constructors(annotations))]),
        {name: (PRIMITIVES.get(name) or MODULE_PRIMITIVES[name]).scheme for name in sorted(linker.primitives)},
        state,
        tuple(definitions),
        tuple(advice),
        main_term,
        UNIT if main is None else io(UNIT),
        None if main is None else linker.definition(main).span,
        files,
        haskell=True,
        instances=instances,
        contexts=tuple([pair for unit in units for pair in unit.contexts.items()]),
    )


def _check_instances(units: Sequence[Unit]) -> None:
    """Rejects two instances for one type in modules that do not see each other, since a type can have only one."""
    seen: dict[object, str] = {}
    for unit in units:
        for (class_, quantified, _, head), _ in unit.instances:
            shape = Scheme(quantified, head).at([TVar(str(index)) for index in range(len(quantified))])
            if (first := seen.setdefault((class_, shape), unit.name)) != unit.name:
                instance = f"{written(class_)} {show_type(head, 2)}"
                raise AspectFunError(
                    "type", f"the modules `{first}` and `{unit.name}` both have an instance `{instance}`"
                )


def _handled(main: Definition) -> Term:
    """The action that runs `main` and reports an exception that escapes."""
    types = (UNIT,) * len(main.variables)
    type_ = main.scheme.at(types)
    if not (isinstance(type_, TCon) and type_.name == "IO"):
        raise AspectFunError("type", f"`main` must have a type `IO t`, but has `{show_type(main.type)}`", main.span)
    return App(Global(_TOP_HANDLER, type_.args, function(type_, io(UNIT))), Global(main.name, types, type_))


def _mentioned(advice: Iterable[Advice]) -> list[str]:
    """The names that pointcuts select or watch."""
    pointcuts = [pointcut for each in advice for pointcut in each.pointcuts]
    return list({name: None for p in pointcuts for name in (p.target, *[c.function for c in p.cflows]) if name})


def _public(name: str) -> str:
    """A name without its module, if that is private to the library."""
    return name.removeprefix(f"{module_of(name)}.") if name.startswith("Internal.") else name


def _redirected(term: Term, named: Mapping[str, str]) -> Term:
    """The term with the uses that the user wrote, which have a place, going through the join points.

    A use of `error` or `undefined` that goes through none fails at its own place.
    """
    match term:
        case Global(name, _, _, Span()) if name in named:
            return replace(term, name=named[name])
        case App(Global("Prelude.error" as name, types, _, Span() as span), message) if name not in named:
            return Prim("error", types, (_redirected(message, named),), types[0], span)
        case Global("Prelude.undefined", types, type_, Span() as span):
            return Prim("error", types, (Lit("Prelude.undefined", STRING),), type_, span)
    return map_children(term, lambda child: _redirected(child, named))


def _aimed(advice: Advice, named: Mapping[str, str]) -> Advice:
    pointcuts = [
        pointcut._replace(
            target=pointcut.target and named.get(pointcut.target, pointcut.target),
            cflows=tuple([each._replace(function=named.get(each.function, each.function)) for each in pointcut.cflows]),
        )
        for pointcut in advice.pointcuts
    ]
    return advice._replace(pointcuts=tuple(pointcuts), body=_redirected(advice.body, {} if advice.on_calls else named))


class _Linker:
    """What has been reached. An instance's method is, once the method is and its types could be passed to it."""

    def __init__(self, modules: Sequence[Packed], every_instance: bool) -> None:
        self._units = [packed.unit for packed in modules]
        self._homes = {name: packed for packed in modules for name in packed.needs}
        self.methods = {name: method for unit in self._units for name, method in unit.methods.items()}
        self._instances: dict[str, list[tuple[Implementation, set[str]]]] = {}
        several = {method.class_ for method in self.methods.values() if method.parameters > 1}
        for each in [each for unit in self._units for each in unit.instances]:
            awaited = set() if every_instance else _awaited(each.instance, several)
            self._instances.setdefault(each.instance.class_, []).append((each, awaited))
        self.reached: dict[str, None] = {}
        self.primitives: set[str] = set()
        self._types: set[str] = set()
        self._arguments = {"()"}

    def has(self, name: str) -> bool:
        return name in self.methods or name in self._homes

    def definition(self, name: str) -> Definition:
        return self._homes[name].unit.definitions[name]

    def names_in(self, name: str) -> Sequence[str]:
        return self._homes[name].needs[name].names

    def scheme(self, name: str) -> Scheme:
        return self.methods[name].scheme if name in self.methods else self.definition(name).scheme

    def is_hidden_function(self, name: str, own_methods: set[str]) -> bool:
        """Whether it is a function that is a join point only because a pointcut names it."""
        if not self.has(name) or name in own_methods or not is_function(self.scheme(name).body):
            return False
        return name in self.methods or self.definition(name).origin in ("library", "derived")

    def need(self, needs: Needs) -> None:
        self.reach(self._note(needs))

    def _note(self, needs: Needs) -> Sequence[str]:
        self.primitives.update(needs.primitives)
        self._types.update(needs.types)
        self._arguments.update(needs.arguments)
        return needs.names

    def reach(self, names: Iterable[str]) -> None:
        pending = list(names)
        for name in pending:
            if name not in self.reached:
                self.reached[name] = None
                if name in self.methods:
                    self._types |= constructors([self.methods[name].scheme.body])
                else:
                    pending += self._note(self._homes[name].needs[name])

    def close(self) -> None:
        """Reaches the instances' methods, until no more can be."""
        known = 0
        while known < len(self.reached):
            known = len(self.reached)
            for name in [name for name in self.reached if name in self.methods]:
                bodies = [each.methods.get(name, self.methods[name].default) for each in self._live(name)]
                self.reach(filter(None, bodies))

    def _live(self, method: str) -> list[Implementation]:
        instances = self._instances.get(self.methods[method].class_, ())
        return [each for each, awaited in instances if awaited <= self._arguments]

    def method(self, name: str, own: bool, advised: bool) -> list[Definition]:
        """A method's dispatch, behind a join point if `any` could select it."""
        method, instances = self.methods[name], self._live(name)
        self._types |= constructors([each.instance.head for each in instances])
        if own and advised and is_function(method.scheme.body):
            inner = dispatch(name, method, instances, "derived", f"{name}%dispatch")
            return [join_point(name, inner.name, method.scheme, "program", method.span), inner]
        return [dispatch(name, method, instances, "program" if own else "library", name)]

    def instances_of(self, classes: Iterable[str]) -> tuple[Instance, ...]:
        """The instances of these classes, and of those that their contexts name."""
        pending, found = list(dict.fromkeys(classes)), []
        for class_ in pending:
            for (instance, _), awaited in self._instances.get(class_, ()):
                if awaited <= self._arguments:
                    found.append(instance)
                    pending += sorted({each.class_ for each in instance.context} - set(pending))
        return tuple(sorted(found, key=generality))

    def data_types(self, wanted: Sequence[str]) -> dict[str, DataType]:
        """The wanted data types and those of what has been reached, with the types of their fields."""
        declared = {name: each for unit in self._units for name, each in unit.data_types.items()}
        for added in [each for unit in self._units for each in unit.added]:
            old = declared[added.name]
            declared[added.name] = old._replace(constructors=old.constructors + added.constructors)
        found: dict[str, DataType] = {}
        pending = [*_ALWAYS, *wanted, *sorted(self._types)]
        for name in pending:
            if name not in found and (data_type := declared.get(name) or _built_in(name)):
                found[name] = data_type
                pending += sorted(constructors([field for each in data_type.constructors for field in each.fields]))
        return found


def _awaited(instance: Instance, several: Container[str]) -> set[str]:
    """The constructors without which no type has the instance. The tuple of a class's `several` parameters is none."""
    head = instance.head
    return constructors(head.args if instance.class_ in several and isinstance(head, TCon) else [head]) - {APPLY}


def _built_in(name: str) -> DataType | None:
    if name == "[]":
        cons = Constructor(":", name, (), (TVar("a"), list_of(TVar("a"))), 5)
        return DataType(name, ("a",), (Constructor(name, name, (), ()), cons), library=True)
    return tuple_type(0 if name == "()" else len(name) - 1) if name.startswith("(") else None
