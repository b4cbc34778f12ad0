"""A certificate for each round of the cflow analyses: the annotated program, its may and must sets, and the guards.

The optimiser runs the analyses again after it settles guards or copies functions, so each round has its own program.
"""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from itertools import count
from typing import TypeAlias

from aspectfun.core.limits import deep
from aspectfun.core.terms import (
    Alternative,
    App,
    Binding,
    Case,
    Con,
    Definition,
    Enter,
    Global,
    Lam,
    Let,
    Lit,
    Prim,
    Read,
    Rep,
    Seq,
    Term,
    Var,
    Write,
    type_of,
)
from aspectfun.core.types import APPLY, STRING, TCon, TVar, Type
from aspectfun.weaving import pipeline
from aspectfun.weaving.cflow.annotated import Arrow, Function, Test, arrow
from aspectfun.weaving.cflow.constraints import invariant_types
from aspectfun.weaving.cflow.contexts import Contexts
from aspectfun.weaving.cflow.optimise import optimise
from aspectfun.weaving.cflow.settle import Simplification
from aspectfun.weaving.lowering.expand import guarded
from aspectfun.weaving.reports.certificate.language import Json, Outside, literal_json
from aspectfun.weaving.reports.certificate.source import constructors_json
from aspectfun.weaving.rules.weave import Woven

FIRST_ORDER = [
    "main", "unpack", "error", "show", "print", "println", "putMsg", "compare", "==", "/=", "<", "<=", ">", ">=", "+",
    "-", "*", "^", "/", "**", "negate", "abs", "signum", "fromIntegral", "div", "mod", "quot", "rem", "atan2", "sqrt",
    "exp", "log", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
    "floor", "ceiling", "round", "truncate", "isNaN", "isInfinite", "ord", "chr", "toUpper", "toLower",
    "primCategory",
]  # fmt: skip
"""The primitives that the proof covers. None of them hands on what it is given."""
_REP = TCon("%Rep")

_Names: TypeAlias = Mapping[str, str]


@deep
def rounds(woven: Woven) -> list[Json]:
    """The rounds of the default optimisation; none if there is no guard. It may raise `Outside`."""
    found: list[Json] = []
    if pipeline.has_guards(woven):
        optimise(
            guarded(woven.program),
            may=True,
            must=True,
            copy=True,
            on_round=lambda contexts, settled: found.append(_Round(contexts, settled).json()),
        )
    return found


def _annotated_type(term: Term) -> Type:
    """`type_of`, with the contexts of lambdas."""
    match term:
        case Function():
            return arrow(term.context, term.parameter_type, _annotated_type(term.body))
        case Lam():
            return TCon("=>", (term.parameter_type, _annotated_type(term.body)))
        case App():
            return _arguments(_annotated_type(term.function))[1]
        case Let(_, rest) | Enter(_, rest) | Seq(_, _, rest):
            return _annotated_type(rest)
    return type_of(term)


def _arguments(type_: Type) -> tuple[Type, ...]:
    assert isinstance(type_, TCon)
    return type_.args


class _Round:
    """Types and contexts are written once each, in tables. Equal sets must have one entry, for equal types to."""

    def __init__(self, contexts: Contexts, settled: Mapping[Test, Simplification | None]) -> None:
        self._contexts, self._settled, self._program = contexts, settled, contexts.constraints.program
        self._constructors = self._program.constructors()
        self._generic = {definition.name for definition in self._program.definitions if definition.variables}
        self._bounds: dict[tuple[bool, int, int], int] = {(False, 0, 0): 0}
        self._types: dict[tuple[Json, ...], int] = {}
        self._variables: dict[str, int] = {}
        self._numbers = count()
        self._primitives: set[str] = set()
        self._sites: list[Json] = []

    def json(self) -> Json:
        program, marks = self._program, self._contexts.marks
        if program.main_type.name == "IO":
            raise Outside("it uses `IO`")
        shown = [(_REP, self._representation(program.main_type, {})), (program.main_type, self._term(program.main, {}))]
        return {
            "constants": [self._binding(d, d.name, {}) for d in program.definitions if not d.variables],
            "statics": [self._binding(d, d.name, {}) for d in program.definitions if d.variables],
            "main": self._primitive("main", shown),
            "type": self._type(STRING),
            "fields": self._declarations(),
            "invariant": sorted(
                (invariant_types(program) - {_REP.name}) & {*program.data_types, *[entry[1] for entry in self._types]}
            ),
            "primitives": sorted(self._primitives),
            "sites": self._sites,
            "types": list(self._types),
            "contexts": [
                {"reached": reached, "may": sorted(marks(may)), "must": sorted(marks(must))}
                for reached, may, must in self._bounds
            ],
            "constructors": constructors_json(program),
        }

    def _declarations(self) -> Json:
        found = [{"name": _REP.name, "data": _REP.name, "hidden": 0, "fields": self._each([_REP, _REP])}]
        for name, constructor in self._constructors.items():
            variables = constructor.hidden + self._program.data_types[constructor.data_type].parameters
            self._variables = {variable: number for number, variable in enumerate(variables)}
            fields = self._each(constructor.fields)
            found.append(
                {"name": name, "data": constructor.data_type, "hidden": len(constructor.hidden), "fields": fields}
            )
        return found

    def _context(self, context: int) -> int:
        if not self._contexts.is_reached(context):
            return 0
        key = (True, self._contexts.may(context), self._contexts.must(context))
        return self._bounds.setdefault(key, len(self._bounds))

    def _type(self, type_: Type) -> int:
        entry: tuple[Json, ...]
        if isinstance(type_, TVar):
            entry = ("var", self._variables[type_.name])
        elif type_.name == APPLY or (type_.name == "->" and len(type_.args) < 2):
            raise Outside("it has a type that is applied to only some of its arguments")
        elif type_.name in ("->", "=>"):
            calls = self._context(type_.context) if isinstance(type_, Arrow) else 0
            entry = ("fn", self._type(type_.args[0]), calls, self._type(type_.args[1]))
        else:
            entry = ("data", type_.name, () if type_.name == _REP.name else tuple(self._each(type_.args)))
        return self._types.setdefault(entry, len(self._types))

    def _each(self, types: Iterable[Type]) -> list[int]:
        return [self._type(type_) for type_ in types]

    def _number(self, variables: Sequence[str]) -> list[int]:
        """New numbers, in a row, for type variables that are being bound."""
        self._variables.update(zip(variables, self._numbers, strict=False))
        return [self._variables[name] for name in variables]

    def _renamed(self, new: Iterable[str], names: _Names) -> _Names:
        """Lean's `let` is recursive, so no two binders may share a name."""
        return {**names, **{name: f"{name} {next(self._numbers)}" for name in new}}

    def _binding(self, binding: Binding | Definition, name: str, names: _Names) -> Json:
        variables = self._number(binding.variables)
        return {
            "name": name,
            "variables": variables,
            "type": self._type(binding.type),
            "body": self._term(binding.body, names),
        }

    def _primitive(self, name: str, arguments: Iterable[tuple[Type, Json]]) -> Json:
        self._primitives.add(name)
        return ["prim", name, [[self._type(type_), argument] for type_, argument in arguments]]

    def _representation(self, type_: Type, parts: Mapping[str, Json]) -> Json:
        if isinstance(type_, TVar):
            return parts[type_.name]
        result: Json = ["text", type_.name]
        for argument in type_.args:
            result = ["con", _REP.name, [], [], [result, self._representation(argument, parts)]]
        return result

    def _term(self, term: Term, names: _Names) -> Json:
        match term:
            case Var():
                return ["var", names[term.name], self._each(term.types)]
            case Global(name):
                return ["global", name, self._each(term.types)] if name in self._generic else ["constant", name]
            case Lit():
                packed = literal_json(term)
                return self._primitive("unpack", [(STRING, packed)]) if packed[0] == "text" else packed
            case Con():
                known = len(_arguments(term.type))
                fields = [self._term(field, names) for field in term.args]
                return ["con", term.name, self._each(term.types[known:]), self._each(term.types[:known]), fields]
            case Prim(name):
                if name not in FIRST_ORDER:
                    raise Outside(f"it uses the primitive `{name}`, which is not known to be first-order")
                return self._primitive(name, [(_annotated_type(each), self._term(each, names)) for each in term.args])
            case Lam():
                names = self._renamed([term.parameter], names)
                return ["lam", term.static, names[term.parameter], self._term(term.body, names)]
            case App(function, argument):
                type_ = _annotated_type(function)
                parameter = self._type(_arguments(type_)[0])
                return ["app", type_.name == "=>", self._term(function, names), parameter, self._term(argument, names)]
            case Let(bindings):
                inner = self._renamed([binding.name for binding in bindings], names)
                made = [self._binding(each, inner[each.name], inner if term.recursive else names) for each in bindings]
                cells, generic = [x for x in made if not x["variables"]], [x for x in made if x["variables"]]
                return ["let", cells, generic, self._term(term.body, inner)]
            case Case(Test() as test, (then, otherwise)):
                return ["test", self._guard(test), self._term(then.body, names), self._term(otherwise.body, names)]
            case Case(scrutinee):
                matched = _annotated_type(scrutinee)
                branches = [self._alternative(each, names) for each in term.alternatives]
                branches += [] if term.default is None else [[0, [None, [], self._term(term.default, names)]]]
                return ["case", matched.name, self._each(_arguments(matched)), self._term(scrutinee, names), branches]
            case Seq(name, first, rest):
                inner = self._renamed([name or ""], names)
                bound = self._type(_annotated_type(first))
                return ["seq", inner[name or ""], bound, self._term(first, names), self._term(rest, inner)]
            case Enter(mark, body):
                return ["enter", mark, self._term(body, names)]
            case Rep(represented, parts):
                return self._representation(represented, {name: self._term(part, names) for name, part in parts})
            case Read() | Write():
                raise Outside("it has state")
        raise Outside("it has type classes")

    def _alternative(self, alternative: Alternative, names: _Names) -> Json:
        first = min(self._number(alternative.hidden), default=0)
        names = self._renamed([name for name, _ in alternative.fields], names)
        fields = [names[name] for name, _ in alternative.fields]
        return [first, [alternative.constructor, fields, self._term(alternative.body, names)]]

    def _guard(self, test: Test) -> Json:
        """Copies of a guard share its number, so each is numbered anew."""
        simplification = self._settled.get(test, Simplification(test, (), test.condition))
        settled = () if simplification is None else simplification.result
        self._sites.append({"context": self._context(test.context), "settled": settled})
        return {"number": len(self._sites) - 1, "condition": test.condition}
