"""What the names in pointcuts mean, and the definitions that make a named prelude function or setter a join point."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import count
from typing import NamedTuple

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.graphs import components
from aspectfun.core.inference.datatypes import own_variables, written_variables
from aspectfun.core.inference.lint import local_definition, lower_case_types
from aspectfun.core.inference.scope import Accessor, Binder, Meaning, Unusable
from aspectfun.core.inference.toplevel import TopLevel
from aspectfun.core.inference.uses import lambdas, use
from aspectfun.core.syntax import tree
from aspectfun.core.terms import Cflow, Definition, Pointcut
from aspectfun.core.types import Scheme, arrows, variables, written


class Part(NamedTuple):
    """The pointcuts of one advice that bind the same `leading` arguments. It becomes one advice of EA."""

    name: str
    declaration: tree.AdviceDecl
    aspect: str | None
    leading: tuple[str, ...]
    pointcuts: tuple[tree.PointcutDecl, ...]

    @property
    def on_calls(self) -> bool:
        return self.declaration.clause.patterns[0] == tree.PVar(tree.WHOLE_CALL)


def parts_of(top: TopLevel) -> dict[str, list[Part]]:
    """The parts of each advice, in order. One without a name is called `advice1`, `advice2` and so on."""
    declared = [(item, aspect) for item, aspect in top.items if isinstance(item, tree.AdviceDecl)]
    taken = {item.name for item, _ in declared} | set(top.context.top_level)
    numbers = {aspect: count(1) for _, aspect in declared}
    parts = {}
    for item, aspect in declared:
        name = item.name
        while name is None or (item.name is None and name in taken):
            name = f"{aspect}_advice{next(numbers[aspect])}" if aspect else f"advice{next(numbers[aspect])}"
        if item.name:
            top.context.unusable[name] = Unusable("is an advice, which only a pointcut can name", item.span)
        common = set.intersection(*[set(pointcut.leading) for pointcut in item.pointcuts])
        groups: dict[tuple[str, ...], list[tree.PointcutDecl]] = {}
        for pointcut in item.pointcuts:
            groups.setdefault(tuple([x if x in common else "_" for x in pointcut.leading]), []).append(pointcut)
        full = top.context.qualified(name)
        parts[name] = [
            Part(f"{full}%p{index}" if index > 1 else full, item, aspect, leading, tuple(pointcuts))
            for index, (leading, pointcuts) in enumerate(groups.items(), 1)
        ]
    return parts


class Targets:
    """Resolves pointcuts, before inference: it redirects the uses of each name that becomes `named`."""

    def __init__(self, top: TopLevel, parts: dict[str, list[Part]]) -> None:
        self._top = top
        self._advice = {name: [part.name for part in own] for name, own in parts.items() if own[0].declaration.name}
        self.named: list[Definition] = []
        self.numeric: dict[str, tuple[str, ...]] = {}
        self.pointcuts = {
            part.name: tuple([each for pointcut in part.pointcuts for each in self._resolve(pointcut, part.aspect)])
            for own in parts.values()
            for part in own
        }
        reject_cycles(self.pointcuts)

    def _resolve(self, pointcut: tree.PointcutDecl, aspect: str | None) -> list[Pointcut]:
        cflows = tuple([self._cflow(cflow, aspect) for cflow in pointcut.cflows])
        target = pointcut.target
        if target is None:
            for name in pointcut.excluded:
                if name.name not in self._advice:
                    self._meaning(name, aspect)
            excluded = tuple([name.name for name in pointcut.excluded if name.name in self._top.members])
            return [Pointcut(None, excluded, cflows, pointcut.span)]
        names = self._advice.get(target.name) or [self._join_point(target, aspect)]
        return [Pointcut(name, (), cflows, pointcut.span or target.span) for name in names]

    def _cflow(self, cflow: tree.CflowDecl, aspect: str | None) -> Cflow:
        name = cflow.function
        if name.name in self._advice:
            raise AspectFunError("scope", f"`{name.name}` is an advice, but a `cflow` needs a function", name.span)
        scope, context = None, self._top.context
        if cflow.scope is not None:
            context.warnings += lower_case_types(cflow.scope, context.types.names())
            scope = context.types.meaning(cflow.scope, own_variables(written_variables(cflow.scope)))
        return Cflow(cflow.positive, cflow.below, self._join_point(name, aspect), scope)

    def _meaning(self, name: tree.Name, aspect: str | None) -> Meaning:
        if tree.is_constructor(name.name):
            raise AspectFunError("scope", f"`{name.name}` is a constructor, which is no join point", name.span)
        scope = self._top.scope(aspect, "")
        meaning = scope.find(name.name)
        if meaning is None and (local := local_definition(name.name, [item for item, _ in self._top.items])):
            message = f"`{name.name}` is local, and only a top-level function is a join point"
            raise AspectFunError("scope", message, name.span, [Note("move it to the top level", local.span)])
        if meaning is None or isinstance(meaning, Unusable):
            raise scope.undefined(name, meaning, *self._advice)
        return meaning

    def _join_point(self, name: tree.Name, aspect: str | None) -> str:
        """The name of the definition that stands for `name`, which is made now if it is not the program's."""
        top, context = self._top, self._top.context
        meaning = self._meaning(name, aspect)
        if name.name == "main" or (isinstance(meaning, Accessor) and not meaning.writes):
            kind = "the main expression" if name.name == "main" else "a getter"
            raise AspectFunError("advice-type", f"`{name.name}` is {kind}, which is no join point", name.span)
        if isinstance(meaning, Binder) and not meaning.name.startswith("Prelude."):
            return meaning.name
        label, names = name.name, context.top_level
        if label in top.private.get(aspect, {}):
            names = top.private[aspect]
            if label in context.top_level or label in self._advice or any(d.name == label for d in self.named):
                label += f"%s{len(self.named) + 1}"
        used = use(meaning, 0, top.scope(aspect, label).deeper(), None)
        parameters = [context.temporary("x", parameter) for parameter in arrows(used.type)[0]]
        if not parameters:
            raise not_a_function(name.name, name.span)
        names[name.name] = Binder(label, scheme := Scheme(variables(used.type), used.type), top=True)
        body = lambdas(parameters, used.applied(parameters, context), label, label)
        self.named.append(top.define(label, scheme, body, "named", name.span))
        self.numeric[label] = top.numeric(scheme, self.named[-1])
        return label


def reject_cycles(pointcuts: Mapping[str, tuple[Pointcut, ...]]) -> None:
    """Raises `advice-cycle` if, by these pointcuts of each advice, one advises itself."""
    graph = {name: [p.target for p in own if p.target in pointcuts] for name, own in pointcuts.items()}
    for group in components({name: [t for t in targets if t] for name, targets in graph.items()}):
        edges = [(name, p) for name in group for p in pointcuts[name] if p.target in group]
        if edges:
            (first, pointcut), *others = edges
            through = ", ".join(dict.fromkeys(f"`{written(name)}`" for name in group if name != first))
            message = f"the advice `{written(first)}` advises itself" + (f" through {through}" if through else "")
            notes = [Note(f"`{written(name)}` advises `{written(p.target or '')}`", p.span) for name, p in others]
            raise AspectFunError("advice-cycle", message, pointcut.span, notes[:8])


def not_a_function(name: str, span: Span | None, notes: tuple[Note, ...] = ()) -> AspectFunError:
    return AspectFunError("advice-type", f"`{name}` is not a function, so it is no join point", span, notes)
