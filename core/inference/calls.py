"""Advice on calls, `advice around {pc} (..) = e`, which stands for one ordinary advice for each function it selects.

Its body is inferred once. `proceed` and `foldArguments` are primitives there, which `spread` replaces.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

from aspectfun.core.diagnostics import AspectFunError, Note
from aspectfun.core.inference.solver import Mismatch, Solver
from aspectfun.core.primitives import PRIMITIVES, Primitive
from aspectfun.core.runtime.signature import show_signature
from aspectfun.core.terms import (
    CALL,
    Advice,
    Binding,
    Case,
    Definition,
    Lam,
    Let,
    Lit,
    Pointcut,
    Prim,
    Seq,
    Term,
    Var,
    apply,
)
from aspectfun.core.traverse import Fresh, map_children, map_types, subterms
from aspectfun.core.types import (
    INT,
    INT64,
    STRING,
    Scheme,
    TCon,
    TVar,
    Type,
    arrows,
    function,
    is_function,
    module_of,
    variables,
    written,
)

_ARGUMENT = TCon("%Argument")
"""The type of the argument within `foldArguments`. Nothing is known of it, so any type can take its place."""

_PROCEED, _FOLD, _SIGNATURE = "%proceed", "%foldArguments", "%signature"
_NAMED = {
    name: f"prim{name[0].upper()}{name[1:]}"
    for name in ("caller", "within", "tally", "tallyUnneeded", "glimpse", "setMsg")
}


def vocabulary(result: Type, haskell: bool) -> dict[str, Primitive]:
    """The names that the body of an advice on calls has, if it gives this type."""
    whole, folded = INT64 if haskell else INT, TVar("b")
    fold = function(function(whole, _ARGUMENT, folded, folded), folded, folded)
    rows = {name: PRIMITIVES[primitive] for name, primitive in _NAMED.items()}
    schemes = {name: Scheme(row.scheme.variables, _with(row.scheme.body, INT, whole)) for name, row in rows.items()}
    return {
        **{name: row._replace(scheme=schemes[name]) for name, row in rows.items()},
        "proceed": Primitive(_PROCEED, Scheme((), result), ""),
        "signature": Primitive(_SIGNATURE, Scheme((), STRING), ""),
        "foldArguments": Primitive(_FOLD, Scheme(("b",), fold), "LL"),
    }


def spread(
    advice: Sequence[Advice],
    definitions: Sequence[Definition],
    primitives: set[str],
    numeric: Mapping[str, tuple[str, ...]],
    haskell: bool,
) -> list[Advice]:
    """The advice, with each on calls replaced by those that it stands for. `primitives` is brought up to date."""
    on_calls = {each.name for each in advice if each.on_calls}
    if not on_calls:
        return list(advice)
    names, functions = {each.name for each in advice}, {each.name: each for each in definitions}
    found: list[Advice] = []
    for each in advice:
        for pointcut in each.pointcuts:
            if pointcut.target in (names if each.on_calls else on_calls):
                message = "advice on calls, with the pattern `(..)`, neither advises advice nor is advised"
                raise AspectFunError("advice-type", message, pointcut.span)
        if not each.on_calls:
            found.append(each)
            continue
        aimed: dict[str, list[Pointcut]] = {}
        for pointcut in each.pointcuts:
            for name in [pointcut.target] if pointcut.target else _any(pointcut, each.scope, definitions, numeric):
                aimed.setdefault(name, []).append(Pointcut(name, (), pointcut.cflows, pointcut.span))
        for name, pointcuts in aimed.items():
            copy = _Copy(each, functions.get(name), haskell).advice(f"{written(each.name)}%{CALL}{len(found)}")
            found.append(copy._replace(pointcuts=tuple(pointcuts)))
            primitives |= {term.name for term in subterms(copy.body) if isinstance(term, Prim)}
    primitives -= {_PROCEED, _FOLD, _SIGNATURE}
    return found


def _any(
    pointcut: Pointcut, scope: Type | None, definitions: Sequence[Definition], numeric: Mapping[str, tuple[str, ...]]
) -> Iterator[str]:
    """The functions that `any` selects, but for those whose first parameter can never be in the scope."""
    for each in definitions:
        selected = each.name not in pointcut.excluded and pointcut.module in (None, module_of(each.name))
        if each.origin == "program" and is_function(each.type) and selected:
            if scope is not None:
                solver = Solver()
                parameter = arrows(solver.instantiate(each.scheme, 0, numeric.get(each.name, ()))[1])[0][0]
                try:
                    solver.unify(solver.instantiate(Scheme(variables(scope), scope), 0)[1], parameter, pointcut.span)
                except Mismatch:
                    continue
            yield each.name


def parameters_of(definition: Definition) -> list[str]:
    """The names of a join point's parameters: those up to the one that puts it on the stack."""
    found, term = [], definition.body
    while isinstance(term, Let):
        term = term.body
    while isinstance(term, Lam):
        found.append(term.parameter)
        if term.frame:
            break
        term = term.body
    return found


def _with(type_: Type, old: Type, new: Type) -> Type:
    if type_ == old or isinstance(type_, TVar):
        return new if type_ == old else type_
    return TCon(type_.name, tuple([_with(argument, old, new) for argument in type_.args]))


class _Copy:
    """An advice on calls, for one target. One that is no function of the program is left to `check_advice`."""

    def __init__(self, source: Advice, target: Definition | None, haskell: bool) -> None:
        self._source, self._target, self._haskell = source, target, haskell
        self._fresh = Fresh("k")
        self._parameters: list[Var] = []
        self._body, result = source.body, source.type
        for _ in range(source.leading + 1):
            assert isinstance(self._body, Lam) and isinstance(result, TCon)
            self._parameters.append(Var(self._body.parameter, (), self._body.parameter_type))
            self._body, result = self._body.body, result.args[1]
        later = parameters_of(target)[len(self._parameters) :] if target else []
        self._added = [self._fresh("t") for _ in later]
        self._parameters += [Var(self._fresh("x"), (), TVar(name)) for name in self._added]
        self._type = function(*[each.type for each in self._parameters], result)

    def advice(self, name: str) -> Advice:
        body = self._term(self._body)
        if map_types(body, lambda type_: _with(type_, _ARGUMENT, INT)) != body:
            note = Note("write the function in place, as in `foldArguments (\\position x rest -> ...) start`")
            message = "an argument is used outside the function that `foldArguments` is given"
            raise AspectFunError("type", message, self._source.span, [note])
        for each in reversed(self._parameters):
            body = Lam(each.name, each.type, body, name if each is self._parameters[0] else None)
        quantified = (*self._source.variables, *self._added)
        return self._source._replace(name=name, variables=quantified, type=self._type, body=body, on_calls=False)

    def _term(self, term: Term) -> Term:
        target = self._target
        name = Lit(written(target.name) if target else "", STRING)
        match term:
            case Var("tjp"):
                return name
            case Prim(name=str(primitive)) if primitive == _PROCEED:
                return apply(Var("proceed", (), self._type), *self._parameters)
            case Prim(name=str(primitive)) if primitive == _SIGNATURE:
                if target and not variables(target.type):
                    return Lit(show_signature(written(target.name), target.type, False), STRING)
                return Prim("primSignature", (self._type,), (Lit(0, INT), name), STRING)
            case Prim(name=str(primitive)) if primitive == _FOLD:
                return self._folded(term)
            case Prim() if term.name in _NAMED.values() and self._haskell:
                return self._in_whole_numbers(replace(term, args=tuple([self._term(each) for each in term.args])))
        return map_children(term, self._term)

    def _folded(self, fold: Prim) -> Term:
        """`f 1 x1 (f 2 x2 ... start)`, with a copy of `f` at each argument's type."""
        step, rest = fold.args
        if any(isinstance(term, Prim) and term.name == _FOLD for term in subterms(step)):
            raise AspectFunError("type", "`foldArguments` cannot be used within its own function", fold.span)
        if _with(fold.type, _ARGUMENT, INT) != fold.type:
            raise AspectFunError("type", "the arguments differ in type, so `foldArguments` cannot give one", fold.span)
        rest = self._term(rest)
        for position, argument in reversed(list(enumerate(self._parameters, 1))):
            typed = map_types(step, lambda type_: _with(type_, _ARGUMENT, argument.type))  # noqa: B023  (used at once)
            given: list[Term] = [Lit(position, INT64 if self._haskell else INT), argument]
            names: dict[str, Term] = {}
            while given and isinstance(typed, Lam):  # a literal and a name may stand for their parameters
                names[typed.parameter], typed = given.pop(0), typed.body
            copy = self._term(self._renamed(typed, names))
            if isinstance(copy, Lam) and not given:
                rest = Let((Binding(copy.parameter, (), copy.parameter_type, rest),), copy.body)
            else:
                rest = apply(copy, *given, rest)
        return rest

    def _renamed(self, term: Term, names: dict[str, Term]) -> Term:
        """The term with new names for its binders. No two of them have one name, so `names` needs no scopes."""

        def new(name: str) -> str:
            names[name] = renamed = Var(self._fresh(name), (), INT)
            return renamed.name

        match term:
            case Var() if term.name in names:
                found = names[term.name]
                return replace(term, name=found.name) if isinstance(found, Var) else found
            case Lam():
                term = replace(term, parameter=new(term.parameter))
            case Seq(str(name)):
                term = replace(term, name=new(name))
            case Let():
                term = replace(term, bindings=tuple([each._replace(name=new(each.name)) for each in term.bindings]))
            case Case():
                rows = [a._replace(fields=tuple([(new(x), t) for x, t in a.fields])) for a in term.alternatives]
                term = replace(term, alternatives=tuple(rows))
        return map_children(term, lambda child: self._renamed(child, names))

    def _in_whole_numbers(self, term: Prim) -> Term:
        """The primitive as a module uses it, whose `Int` is not that of the table."""
        parameters, result = arrows(PRIMITIVES[term.name].scheme.body)
        arguments = [_coerced(a, INT64, INT) if t == INT else a for a, t in zip(term.args, parameters, strict=True)]
        term = replace(term, args=tuple(arguments))
        return _coerced(replace(term, type=INT), INT, INT64) if result == INT else term


def _coerced(term: Term, source: Type, target: Type) -> Term:
    return Lit(term.value, target) if isinstance(term, Lit) else Prim("primCoerce", (source, target), (term,), target)
