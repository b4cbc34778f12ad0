"""The woven side of a certificate: what each use of a name has become, and what each binding is passed."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence

from aspectfun.core.terms import (
    App,
    Binding,
    Chain,
    Con,
    Definition,
    Enter,
    Global,
    Lam,
    Let,
    Link,
    Lit,
    Term,
    Var,
    spine,
)
from aspectfun.core.types import UNIT, Type
from aspectfun.weaving.certificate.terms import Json, Misshapen, SourceTerms, paired, types_json
from aspectfun.weaving.lowering.representations import needed_slots
from aspectfun.weaving.rules.advised import Predicate
from aspectfun.weaving.rules.predicates import Predicates
from aspectfun.weaving.rules.selection import Selector
from aspectfun.weaving.rules.weave import Woven
from aspectfun.weaving.types.solver import Unification


class Evidence:
    """What the woven program does not spell out. The checker takes none of it on trust."""

    def __init__(self, woven: Woven) -> None:
        self.predicates = Predicates(woven.source, Selector(woven.source, Unification()))
        self.represented = needed_slots(woven.program)
        written = {d.name for d in woven.source.definitions} | {advice.name for advice in woven.source.advice}
        self.shared = {d.name: d for d in woven.program.definitions if d.name not in written}


def predicate_json(predicate: Predicate) -> Json:
    return {"name": predicate.name, "types": types_json(predicate.types)}


def static_parameters(body: Term) -> tuple[list[str], Term]:
    """The advice parameters of a binding, and what follows them."""
    names = []
    while isinstance(body, Lam) and body.static and body.parameter not in ("tjp", "proceed") and not _is_delay(body):
        names.append(body.parameter)
        body = body.body
    return names, body


def _is_delay(term: Lam) -> bool:
    return term.static and term.parameter_type == UNIT


class WovenTerms(SourceTerms):
    def __init__(self, constants: frozenset[str], top: str, hoisted: Mapping[str, str], evidence: Evidence) -> None:
        super().__init__(constants, top, hoisted)
        self._evidence = evidence

    def binding(
        self, binding: Binding | Definition, names: Sequence[str], predicates: Iterable[Predicate], body: Json
    ) -> Json:
        """A binding whose advice parameters have these names."""
        local = binding.name if isinstance(binding, Binding) else None
        reps = [a for at, a in enumerate(binding.variables) if (self.top, local, at) in self._evidence.represented]
        assumed = [[name, predicate_json(predicate)] for name, predicate in paired(names, list(predicates))]
        return {"name": binding.name, "reps": reps, "predicates": assumed, "body": body}

    def generic(self, binding: Binding, source: Binding) -> Json:
        names, body = static_parameters(binding.body)
        predicates = self._evidence.predicates.of(self.top, source.name)
        return self.binding(binding, names, predicates, self.term(body, source.body))

    def local(self, term: Term, source: Var) -> Json:
        head, arguments = spine(term)
        if not isinstance(head, Var):
            raise self._misshapen()
        return ["var", head.name, self._reps(self.top, head.name, head.types), self._releases(arguments)]

    def named(self, term: Term, source: Global) -> Json:
        return ["release", self.release(term)]

    def release(self, term: Term) -> Json:
        match term:
            case Var():
                return ["param", term.name]
            case Lam() if _is_delay(term):
                return ["delay", self.release(term.body)]
            case App(function, Con("()")):
                return ["force", self.release(function)]
            case Let((knot,), body, True):
                return ["knot", knot.name, self.release(knot.body), self.release(body)]
        head, arguments = spine(term)
        if isinstance(head, Global) and head.name in self._evidence.shared:
            reps = self._reps(head.name, None, head.types)
            return ["shared", head.name, types_json(head.types), reps, self._releases(arguments)]
        if isinstance(head, Global):
            return ["chain", head.name, self._reps(head.name, None, head.types), self._releases(arguments), [], 0, []]
        return self._chain(head, arguments)

    def _chain(self, head: Term, arguments: Sequence[Term]) -> Json:
        """`(λȳ. <f ȳ, {links}>) arguments`, with the arguments put in."""
        names, body = static_parameters(head)
        passed = dict(paired(names, self._releases(arguments)))
        target, links = (body.target, body.links) if isinstance(body, Chain) else (body, ())
        target, marks, more = self._unmarked(target) if isinstance(target, Let) else (target, [], 0)
        function, given = spine(target)
        if not isinstance(function, Global):
            raise self._misshapen()
        releases = [passed[x.name] if isinstance(x, Var) and x.name in passed else self.release(x) for x in given]
        reps = self._reps(function.name, None, function.types)
        return ["chain", function.name, reps, releases, marks, more, [self._link(link) for link in links]]

    def _unmarked(self, term: Let) -> tuple[Term, list[str], int]:
        """The parts of `let g = function in λx more. enter marks (g x more)`."""
        names, marks, body = [binding.name for binding in term.bindings], [], term.body
        while isinstance(body, Lam) and not body.static:
            names.append(body.parameter)
            body = body.body
        while isinstance(body, Enter):
            marks.append(body.mark)
            body = body.body
        head, arguments = spine(body)
        called = [each.name if isinstance(each, Var) else None for each in (head, *arguments)]
        if len(term.bindings) != 1 or not arguments or called != names or len(set(names)) != len(names):
            raise self._misshapen()
        return term.bindings[0].body, marks, len(arguments) - 1

    def _link(self, link: Link) -> Json:
        advice, arguments = spine(link.advice)
        tjp = arguments[-1].value if arguments and isinstance(arguments[-1], Lit) else None
        if not isinstance(advice, Global):
            raise self._misshapen()
        return {
            "advice": advice.name,
            "reps": self._reps(advice.name, None, advice.types),
            "arguments": self._releases(arguments if tjp is None else arguments[:-1]),
            "tjp": tjp,
            "guard": link.guard and {"number": link.guard.number, "condition": link.guard.condition},
            "links": [self._link(inner) for inner in link.links],
        }

    def _releases(self, terms: Sequence[Term]) -> list[Json]:
        return [self.release(term) for term in terms]

    def _reps(self, top: str, local: str | None, types: Sequence[Type]) -> Json:
        return types_json([t for at, t in enumerate(types) if (top, local, at) in self._evidence.represented])

    def _misshapen(self) -> Misshapen:
        return Misshapen(f"in `{self.top}`, a use of a name has become neither an advice parameter nor a chain")


def released(term: Term) -> Predicate:
    """The name and types that a chain is for."""
    match term:
        case Global():
            return Predicate(term.name, term.types)
        case App(inner, _) | Lam(_, _, inner) | Chain(_, inner) | Let((Binding(_, _, _, inner),)):
            return released(inner)
    raise Misshapen("a shared release has no chain under it")
