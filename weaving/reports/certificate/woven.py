"""The woven side of a certificate. It is read back from the terms that the weaver made, and repairs nothing."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from aspectfun.core.terms import (
    UNIT_VALUE,
    App,
    Binding,
    Chain,
    Definition,
    Dispatch,
    Enter,
    Global,
    Lam,
    Let,
    Link,
    Lit,
    Term,
    Var,
    spine,
    type_of,
)
from aspectfun.core.types import UNIT
from aspectfun.weaving.lowering.representations import needed_slots
from aspectfun.weaving.reports.certificate.language import Json, Malformed, Outside, type_json
from aspectfun.weaving.reports.certificate.terms import ADVICE_SCOPE, Scope, Terms, bind, no_instance, types_json
from aspectfun.weaving.rules.advised import MAIN, is_hidden
from aspectfun.weaving.rules.weave import Woven


def woven_json(woven: Woven) -> Json:
    writer = _Woven(woven)
    items = list(writer.items())
    return {"constants": writer.constants, "items": items, "main": writer.main(woven.program)}


def _is_static(term: Term) -> bool:
    """Whether the term passes something that the compiler made."""
    return isinstance(term, App) and type_of(term.function).name == "=>"


def _without_marks(body: Term) -> tuple[list[str], Term]:
    marks: list[str] = []
    while isinstance(body, Enter):
        marks, body = [*marks, body.mark], body.body
    return marks, body


class _Woven(Terms):
    def __init__(self, woven: Woven) -> None:
        super().__init__(woven.source)
        self._program, self._stands_for = woven.program, woven.stands_for
        self._slots = needed_slots(woven.program)
        self._methods = {d.name: d.body for d in woven.source.definitions if isinstance(d.body, Dispatch)}
        self._top = MAIN

    def items(self) -> Iterator[Json]:
        for definition in self._program.definitions:
            self._top = definition.name
            try:
                if definition.name in self.constant_names:
                    self.constants.append([definition.name, self.term(definition.body, {})])
                else:
                    signature, body = self._signature(definition, None)
                    yield {**signature, "body": self._item(definition, body)}
            except Malformed as fault:
                raise Malformed(f"in `{definition.name}`: {fault}") from None
        self._top = MAIN

    def _signature(self, binding: Definition | Binding, local: str | None) -> tuple[Json, Term]:
        """What the binding takes from the compiler, and its body under those parameters."""
        body, predicates = binding.body, []
        while isinstance(body, Lam) and body.static and body.parameter in self._stands_for:
            predicates.append([body.parameter, self._predicate(body.parameter)])
            body = body.body
        reps = [name for at, name in enumerate(binding.variables) if (self._top, local, at) in self._slots]
        return {"name": binding.name, "reps": reps, "predicates": predicates}, body

    def _predicate(self, name: str) -> Json:
        return {"name": self._stands_for[name].name, "types": types_json(self._stands_for[name].types)}

    def _item(self, definition: Definition, body: Term) -> Json:
        if isinstance(body, Dispatch) and definition.name in self._methods:
            return self._method(body, self._methods[definition.name])
        if definition.name in self._stands_for:
            if any(map(is_hidden, definition.variables)):
                raise Outside("a large release at a hidden type is shared")
            return ["shared", definition.variables, self._predicate(definition.name), self._release(body)]
        if definition.origin != "advice":
            cells, parameters, body, scope = self.parts(definition, body)
            marks, body = _without_marks(body) if parameters else ([], body)
            return ["definition", cells, parameters, marks, self.term(body, scope)]
        taken: list[str] = []
        while isinstance(body, Lam) and body.static:
            taken, body = [*taken, body.parameter], body.body
        if taken not in (["proceed"], ["tjp", "proceed"]) or not isinstance(body, Lam):
            raise Malformed("the advice does not take `proceed` and then its argument")
        scope = bind({name: ADVICE_SCOPE[name] for name in taken}, [body.parameter])
        return ["advice", "tjp" in taken, body.parameter, self.term(body.body, scope)]

    def _method(self, dispatch: Dispatch, source: Dispatch) -> Json:
        """Each clause has the place of the source's with its head. The place of one that was left out is empty."""
        kept = list(dispatch.clauses)
        clauses = [self.clause(kept.pop(0)) if kept and kept[0].head == each.head else None for each in source.clauses]
        if kept:
            raise Malformed("the method has a clause that is new or out of place")
        return ["method", type_json(dispatch.subject), clauses, no_instance(dispatch)]

    def generic(self, binding: Binding, scope: Scope) -> Json:
        signature, body = self._signature(binding, binding.name)
        return {**signature, "body": self.term(body, scope)}

    def use(self, name: Var | Global) -> Json:
        return ["var", name.name, self._reps(name), []] if isinstance(name, Var) else ["release", self._release(name)]

    def term(self, term: Term, scope: Scope) -> Json:
        match term:
            case App() if _is_static(term):
                head, arguments = spine(term)
                if isinstance(head, Var) and head.name in scope:
                    return ["var", head.name, self._reps(head), self._releases(arguments)]
            case Chain():
                pass
            case Var(name) | Let((Binding(name),)) if name in self._stands_for:
                pass
            case Let() if self._marked(term):
                pass
            case _:
                return super().term(term, scope)
        return ["release", self._release(term)]

    def _reps(self, name: Var | Global) -> Json:
        owner = (self._top, name.name) if isinstance(name, Var) else (name.name, None)
        return types_json([type_ for at, type_ in enumerate(name.types) if (*owner, at) in self._slots])

    def _releases(self, terms: Sequence[Term]) -> Json:
        return [self._release(term) for term in terms]

    def _release(self, term: Term) -> Json:
        match term:
            case Var(name):
                return ["param", name]
            case App(function, argument) if argument == UNIT_VALUE:
                return ["force", self._release(function)]
            case Lam(_, type_, body, static=True) if type_ == UNIT:
                return ["delay", self._release(body)]
            case Let((Binding(name, (), _, bound),), body, recursive=True):
                return ["knot", name, self._release(bound), self._release(body)]
        head, arguments = spine(term)
        passed = {}
        while isinstance(head, Lam) and head.static and arguments:  # (Var-A)'s λȳ, and (Rel) for each ȳ
            passed[head.parameter], head = arguments.pop(0), head.body
        if isinstance(head, Global) and not passed:
            return self._chain(term, (), {})
        if arguments:
            raise Malformed("a chain is given more arguments than it has advice parameters")
        return (
            self._chain(head.target, head.links, passed) if isinstance(head, Chain) else self._chain(head, (), passed)
        )

    def _chain(self, target: Term, links: Sequence[Link], passed: Mapping[str, Term]) -> Json:
        marked = self._marked(target)
        function, marks, more = marked or (target, [], 0)
        head, arguments = spine(function)
        if not isinstance(head, Global):
            raise Malformed("a release has no top-level name at its head")
        releases = self._releases(
            [passed.get(each.name, each) if isinstance(each, Var) else each for each in arguments]
        )
        if head.name in self._stands_for and not links and not marked:
            return ["shared", head.name, types_json(head.types), self._reps(head), releases]
        more = more if marked else max(self.arities.get(head.name, 0) - 1, 0)
        return ["chain", head.name, self._reps(head), releases, marks, more, [self._link(link) for link in links]]

    def _marked(self, term: Term) -> tuple[Term, list[str], int] | None:
        """For `let g = f in \\x xs -> enter marks (g x xs)`: the `f`, the marks and the number of `xs`."""
        if not isinstance(term, Let) or term.recursive or len(term.bindings) != 1:
            return None
        (binding,), body = term.bindings, term.body
        names = [binding.name]
        while isinstance(body, Lam) and not body.static:
            names, body = [*names, body.parameter], body.body
        marks, call = _without_marks(body)
        head, arguments = spine(call)
        if not marks or len(names) < 2 or [isinstance(x, Var) and x.name for x in (head, *arguments)] != names:
            return None
        return binding.body, marks, len(names) - 2

    def _link(self, link: Link) -> Json:
        head, arguments = spine(link.advice)
        if not isinstance(head, Global):
            raise Malformed(f"the link of `{link.name}` has no advice at its head")
        tjp = arguments.pop() if arguments and isinstance(arguments[-1], Lit) else None
        return {
            "advice": head.name,
            "reps": self._reps(head),
            "arguments": self._releases(arguments),
            "tjp": tjp.value if isinstance(tjp, Lit) else None,
            "guard": link.guard and {"number": link.guard.number, "condition": link.guard.condition},
            "links": [self._link(inner) for inner in link.links],
        }
