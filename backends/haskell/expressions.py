"""Terms as Haskell expressions. Every binding gets a signature, and every class constraint a type to be solved at."""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from aspectfun.backends.haskell import names
from aspectfun.backends.haskell.names import is_operator, prefix
from aspectfun.backends.haskell.primitives import spelt
from aspectfun.backends.haskell.syntax import ATOM, OPEN, Code, applied, atom, block, enclosed, infix, opened
from aspectfun.backends.haskell.unit import Unit, context, tuple_size
from aspectfun.core import terms
from aspectfun.core.graphs import components
from aspectfun.core.monadic import CONSTANT, GET, SET
from aspectfun.core.pretty import LINE, NEWLINE, Doc, align, group, join, nest, run
from aspectfun.core.runtime.literals import show_char, show_number, show_string
from aspectfun.core.terms import App, Bind, Binding, Case, Con, Definition, Lam, Let, Prim, Seq, Term, Var
from aspectfun.core.traverse import children, map_children, subterms
from aspectfun.core.types import CHAR, Type, letters


class _Scope(NamedTuple):
    """How each local name and type variable is spelt, and the type variables of each local binding."""

    names: Mapping[str, str]
    taken: frozenset[str]
    types: Mapping[str, str]
    quantified: Mapping[str, Sequence[str]]


def definition(unit: Unit, binding: Binding, name: str, knot: bool) -> Doc:
    """The signature and equation of a top-level binding, under this name."""
    uses = Counter([term.name for term in subterms(binding.body) if isinstance(term, Var)])
    if unit.monadic:
        binding = binding._replace(body=_inlined(binding.body, uses, {}))
    return _Writer(unit, binding.name, uses).binding(binding, name, _Scope({}, frozenset(), {}, {}), knot)


def circular(bindings: Sequence[Binding | Definition]) -> set[str]:
    """The recursive bindings whose value may be that of another, and so on round to their own."""

    def ends(term: Term) -> list[str]:
        match term:
            case Var(name) | terms.Global(name):
                return [name]
            case Let(_, body) | Seq(_, _, body):
                return ends(body)
            case Case():
                return [name for branch in children(term)[1:] for name in ends(branch)]
        return []

    graph = {binding.name: ends(binding.body) for binding in bindings}
    return {name for group in components(graph) for name in group if len(group) > 1 or name in graph[name]} & {*graph}


def _inlined(term: Term, uses: Mapping[str, int], found: dict[str, Term]) -> Term:
    """Monadic code without the names that A-normal form made and that are used once. Its binders are distinct."""
    match term:
        case Var(name) if name in found:
            return found.pop(name)
        case Let((Binding(name, (), _, bound),), body, recursive=False) if "%" in name and uses[name] == 1:
            found[name] = _inlined(bound, uses, found)
            return _inlined(body, uses, found)
    return map_children(term, lambda child: _inlined(child, uses, found))


def _has_anchor(term: Term) -> bool:
    """Whether an action has a step that tells GHC which monad it is in. Its surroundings may not, if it is unused."""
    match terms.spine(term)[0]:
        case terms.Return() | Prim() | terms.Global():
            return True
        case Bind(_, action, rest):
            return _has_anchor(action) or _has_anchor(rest)
        case Let(_, body) | Seq(_, _, body):
            return _has_anchor(body)
        case Case(_, alternatives) as case:
            bodies = [alternative.body for alternative in alternatives]
            return any(map(_has_anchor, [*bodies, case.default] if case.default else bodies))
    return False


class _Writer:
    def __init__(self, unit: Unit, top: str, uses: Mapping[str, int]) -> None:
        self.unit, self.top, self.uses = unit, top, uses

    def bind(self, bound: Sequence[str], scope: _Scope) -> tuple[list[str], _Scope]:
        """Spellings for these binders that hide no other name, and the scope that has them."""
        spellings: list[str] = []
        for name in bound:
            taken = (scope.taken, spellings, self.unit.module.names.taken)
            spellings.append(names.unlike(names.variable(name), *taken))
        inner = {**scope.names, **dict(zip(bound, spellings, strict=True))}
        return spellings, scope._replace(names=inner, taken=scope.taken.union(spellings))

    def patterns(self, bound: Sequence[str], scope: _Scope) -> tuple[list[str], _Scope]:
        """As `bind`, with `_` for a name that is never used."""
        spellings, scope = self.bind([name for name in bound if self.uses[name]], scope)
        remaining = iter(spellings)
        return [next(remaining) if self.uses[name] else "_" for name in bound], scope

    def abstract(self, variables: Sequence[str], scope: _Scope) -> _Scope:
        free = (letter for letter in letters() if letter not in scope.types.values())
        return scope._replace(types={**scope.types, **dict(zip(variables, free, strict=False))})

    def binding(self, binding: Binding, name: str, scope: _Scope, knot: bool) -> Doc:
        """A signature lists its constrained variables first, so a use need give only those."""
        scope = self.abstract(binding.variables, scope)
        classes = {v: found for v in binding.variables if (found := self.unit.constraints.get((self.top, v)))}
        variables = [scope.types[v] for v in sorted(binding.variables, key=lambda v: v not in classes)]
        quantifier = f"forall {' '.join(variables)}. " if variables else ""
        assertions = context([f"{class_} {scope.types[v]}" for v, class_ in classes.items()])
        signature = f"{prefix(name)} :: {quantifier}{assertions}{self.unit.type(binding.type, scope.types)}"
        parameters, body, scope = self.parameters(binding.body, scope)
        code = self.term(body, scope)
        code = applied(atom("knot"), [code]) if knot and not self.unit.monadic else code
        return run(signature, NEWLINE, opened(" ".join([prefix(name), *parameters, "="]), code))

    def parameters(self, term: Term, scope: _Scope) -> tuple[list[str], Term, _Scope]:
        bound = []
        while isinstance(term, Lam):
            bound.append(term.parameter)
            term = term.body
        spellings, scope = self.patterns(bound, scope)
        return spellings, term, scope

    def term(self, term: Term, scope: _Scope) -> Code:
        match term:
            case Var(name, types):
                return self.instance(scope.names[name], self.top, scope.quantified.get(name, ()), types, scope)
            case terms.Global(name, types):
                return self.instance(self.unit.globals[name], name, self.unit.quantified[name], types, scope)
            case terms.Lit():
                return self.literal(term)
            case Con():
                return self.constructor(term, scope)
            case Prim():
                return self.primitive(term, scope)
            case terms.Rep(represented):
                return applied(atom("Rep"), self.type_arguments([represented], scope))
            case Lam():
                parameters, body, scope = self.parameters(term, scope)
                return Code(opened(f"\\ {' '.join(parameters)} ->".replace(" ", "", 1), self.term(body, scope)), OPEN)
            case App():
                head, arguments = terms.spine(term)
                return self.call(self.term(head, scope), [self.term(argument, scope) for argument in arguments])
            case terms.Return(Lam()):
                return self.returned_function(term, scope)
            case terms.Return(value):
                return applied(atom("return"), [self.term(value, scope)])
            case Case():
                return self.case(term, scope)
            case Bind(_, action, App(_, argument)) if self.is_call(term):
                return infix(self.term(action, scope), "@@", self.term(argument, scope))
            case Let() | Seq() | Bind():
                return self.statements(term, scope)
            case _:
                raise ValueError(f"{type(term).__name__} is not a term of plain or monadic code")

    def is_call(self, term: Bind) -> bool:
        """Whether the bind is `action >>= \\f -> f argument`."""
        function = term.rest.function if isinstance(term.rest, App) else None
        return isinstance(function, Var) and function.name == term.name and self.uses[term.name] == 1

    def call(self, head: Code, arguments: Sequence[Code]) -> Code:
        if head.operator and len(arguments) == 2:
            return infix(arguments[0], head.operator, arguments[1])
        return applied(head, arguments)

    def type_arguments(self, types: Sequence[Type], scope: _Scope) -> list[Code]:
        return [Code("@" + self.unit.type(type_, scope.types, 2), ATOM) for type_ in types]

    def instance(self, name: str, owner: str, variables: Sequence[str], types: Sequence[Type], scope: _Scope) -> Code:
        given = [t for variable, t in zip(variables, types, strict=False) if (owner, variable) in self.unit.constraints]
        return applied(atom(name), self.type_arguments(given, scope))

    def literal(self, term: terms.Lit) -> Code:
        value = term.value
        if isinstance(value, str):
            text, wrapper = (show_char(value), "Character") if term.type == CHAR else (show_string(value), "string")
            return applied(atom(wrapper), [Code(text, ATOM)]) if self.unit.monadic else Code(text, ATOM)
        if isinstance(value, float) and not math.isfinite(value):
            return Code(f"({0 if math.isnan(value) else 1 if value > 0 else -1} H./ 0 :: Double)", ATOM)
        return Code(show_number(value, 11), ATOM)

    def constructor(self, term: Con, scope: _Scope) -> Code:
        name = self.unit.constructor(term.name)
        if name == ":":
            return self.list(term, scope)
        fields = [self.term(field, scope) for field in term.args]
        return enclosed("(", fields, ")") if tuple_size(name) else self.call(atom(name), fields)

    def list(self, term: Term, scope: _Scope) -> Code:
        items = []
        while isinstance(term, Con) and term.args:
            items.append(self.term(term.args[0], scope))
            term = term.args[1]
        if isinstance(term, Con):
            return enclosed("[", items, "]")
        code = self.term(term, scope)
        for item in reversed(items):
            code = infix(item, ":", code)
        return code

    def primitive(self, term: Prim, scope: _Scope) -> Code:
        arguments = [self.term(argument, scope) for argument in term.args]
        for mark, accessor in ((GET, "getState"), (SET, "setState")):
            if term.name.startswith(mark):
                return applied(atom(accessor), [atom(self.unit.state[term.name.removeprefix(mark)]), *arguments])
        if term.name == CONSTANT:
            arguments[0] = atom(str(next(self.unit.module.keys)))
        function, classes, explicit, placed, pure = spelt(term, self.unit.monadic)
        first, *rest = map(atom, function.split())
        rest += self.type_arguments(term.types[: len(classes) * explicit], scope)
        head = applied(first, [*rest, *([Code(self.unit.module.place(term.span), ATOM)] if placed else [])])
        if pure and self.unit.monadic:
            return applied(atom(f"lift{len(arguments)}" if arguments else "return"), [head, *arguments])
        return self.call(head, arguments)

    def returned_function(self, term: Term, scope: _Scope) -> Code:
        heads = []
        while isinstance(term, terms.Return) and isinstance(term.value, Lam):
            parameters, term, scope = self.parameters(term.value, scope)
            heads.append(f"return \\{' '.join(parameters)} ->")
        return Code(opened(" ".join(heads), self.term(term, scope)), OPEN, hangs=True)

    def case(self, term: Case, scope: _Scope) -> Code:
        scrutinee = self.term(term.scrutinee, scope)
        branches = {alternative.constructor: alternative.body for alternative in term.alternatives}
        then, otherwise = branches.get("True", term.default), branches.get("False", term.default)
        if branches.keys() & {"True", "False"} and then and otherwise:
            first, second = self.term(then, scope), self.term(otherwise, scope)
            last = run("else ", second.doc) if second.is_conditional else opened("else", second)
            text = group(opened(run("if ", align(scrutinee.at(1)), " then"), first), LINE, last)
            return Code(text, OPEN, is_conditional=True)
        alternatives = [self.alternative(alternative, scope) for alternative in term.alternatives]
        if term.default:
            alternatives.append(opened("_ ->" if alternatives else "!_ ->", self.term(term.default, scope)))
        return block(run("case ", align(scrutinee.at(1)), " of"), alternatives or ["{}"])

    def alternative(self, alternative: terms.Alternative, scope: _Scope) -> Doc:
        """The representation of a hidden type has a signature, which names that type."""
        name = self.unit.constructor(alternative.constructor)
        fields, scope = self.patterns([field for field, _ in alternative.fields], scope)
        scope = self.abstract(alternative.hidden, scope)
        for index, (_, type_) in enumerate(alternative.fields[: len(alternative.hidden)]):
            fields[index] = f"({fields[index]} :: {self.unit.type(type_, scope.types)})"
        if tuple_size(name):
            pattern = f"({', '.join(fields)})"
        elif is_operator(name) and len(fields) == 2:
            pattern = f" {name} ".join(fields)
        else:
            pattern = " ".join([prefix(name), *fields])
        return opened(f"{pattern} ->", self.term(alternative.body, scope))

    def statements(self, term: Term, scope: _Scope) -> Code:
        """A run of bindings: a `do` block if one of them is a bind, and otherwise nested `let`s."""
        lines: list[Doc] = []
        binds, settled = False, not self.unit.monadic or _has_anchor(term)
        while isinstance(term, Let | Seq) or (isinstance(term, Bind) and not self.is_call(term)):
            match term:
                case Let():
                    line, scope = self.let(term, scope)
                    term = term.body
                case Seq(name, first, term):
                    value = self.term(first, scope)
                    (pattern,), scope = self.patterns([name or "%unused"], scope)
                    line = run("let ", align(opened(f"!{pattern} =", value)))
                case Bind(name, first, term):
                    action, binds = self.term(first, scope), True
                    if not settled:
                        annotation = self.unit.type(terms.type_of(first), scope.types)
                        action, settled = Code(run(action.at(1), f" :: {annotation}"), OPEN), True
                    (pattern,), scope = self.patterns([name], scope)
                    line = opened(f"{pattern} <-", action)
            lines.append(line)
        last = self.term(term, scope)
        if binds:
            return block("do", [*lines, last.doc if last.hangs or last.is_conditional else nest(last.doc)])
        return Code(run(*[run(line, " in", NEWLINE) for line in lines], last.doc), OPEN)

    def let(self, term: Let, scope: _Scope) -> tuple[Doc, _Scope]:
        """Haskell's `let` is recursive, but the new names hide none that a right side uses."""
        spellings, inner = self.bind([binding.name for binding in term.bindings], scope)
        if polymorphic := {binding.name: binding.variables for binding in term.bindings if binding.variables}:
            inner = inner._replace(quantified={**inner.quantified, **polymorphic})
        within = inner if term.recursive else scope._replace(taken=inner.taken)
        knots, named = circular(term.bindings) if term.recursive else (), zip(term.bindings, spellings, strict=True)
        bindings = [self.binding(each, name, within, each.name in knots) for each, name in named]
        return run("let ", align(join(NEWLINE, bindings))), inner
