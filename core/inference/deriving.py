"""The methods of derived instances, as syntax. Inference finds their contexts, and checks the shape of the type."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from functools import reduce
from typing import TypeAlias

from aspectfun.core.syntax import tree
from aspectfun.core.syntax.tree import ConstructorDecl, DataDecl, Expr, Function, Pattern

_Constructors: TypeAlias = Sequence[ConstructorDecl]
_APPLICATION = 10
"""The precedence of a prefix constructor."""

_ANY = tree.PVar("_")


def derive(class_: str, data: DataDecl) -> Sequence[Function]:
    """The bindings of `deriving class_`, where the class is named bare."""
    return _GENERATORS[class_](data)


# Building syntax


def _apply(function: Expr, *arguments: Expr) -> Expr:
    return reduce(tree.Apply, arguments, function)


def _call(name: str, *arguments: Expr) -> Expr:
    """A value of the library, applied."""
    return _apply(tree.Name(tree.base(name)), *arguments)


def _int(number: int) -> Expr:
    return tree.Typed(tree.Literal("int", number), tree.TypeName(tree.base("Int")))


def _string(text: str) -> Expr:
    return tree.Literal("string", text)


def _pair(first: Expr, second: Expr) -> Expr:
    return tree.Tuple((first, second))


def _fields(constructor: ConstructorDecl, stem: str) -> list[tree.Name]:
    return [tree.Name(f"{stem}{position}") for position in range(len(constructor.fields))]


def _pattern(constructor: ConstructorDecl, stem: str) -> Pattern:
    """The pattern that binds `_fields`."""
    return tree.PCon(tree.own(constructor.name), tuple([tree.PVar(each.name) for each in _fields(constructor, stem)]))


def _built(constructor: ConstructorDecl, *arguments: Expr) -> Expr:
    return _apply(tree.Name(tree.own(constructor.name)), *arguments)


def _case(scrutinee: Expr, alternatives: Iterable[tuple[Pattern, Expr]]) -> Expr:
    clauses = tuple([tree.clause((pattern,), body) for pattern, body in alternatives])
    return tree.CaseOf(scrutinee, clauses) if clauses else _call("seq", scrutinee, _call("undefined"))


def _function(name: str, parameters: str | Sequence[Pattern], body: Expr, *local: Function) -> Function:
    patterns = map(tree.PVar, parameters.split()) if isinstance(parameters, str) else parameters
    return Function(name, (tree.Clause(tuple(patterns), (((), body),), local),))


def _joined(operator: str, operands: Sequence[Expr], otherwise: str) -> Expr:
    """The operands with an operator that groups to the right, or a constant if there are none."""
    return reduce(lambda rest, each: _call(operator, each, rest), operands[::-1]) if operands else _call(otherwise)


_X, _Y, _N, _D, _REST = map(tree.Name, ["x", "y", "n", "d", "rest"])


# The positions of constructors


def _is_enumeration(constructors: _Constructors) -> bool:
    return bool(constructors) and not any(constructor.fields for constructor in constructors)


def _to_tag(name: str, constructors: _Constructors) -> Function:
    return _function(
        name, "v", _case(tree.Name("v"), [(_pattern(c, "f"), _int(n)) for n, c in enumerate(constructors)])
    )


def _from_tag(constructors: _Constructors, first: int = 0) -> Expr:
    """The constructor at position `n`, by binary search."""
    if len(constructors) == 1:
        return _built(constructors[0])
    half = len(constructors) // 2
    lower, upper = _from_tag(constructors[:half], first), _from_tag(constructors[half:], first + half)
    return tree.If(_call("<", _N, _int(first + half)), lower, upper)


def _tag(value: Expr) -> Expr:
    return _apply(tree.Name("tag"), value)


# Eq and Ord


def _fieldwise(
    constructors: _Constructors, method: str, join: tuple[str, str], unlike: Callable[[int], Expr]
) -> list[tuple[Pattern, Expr]]:
    """For each constructor of `x`: the method's results on the fields, joined, or `unlike` if `y` has another."""
    alternatives = []
    for position, constructor in enumerate(constructors):
        results = [
            _call(method, a, b) for a, b in zip(_fields(constructor, "a"), _fields(constructor, "b"), strict=True)
        ]
        inner = [(_pattern(constructor, "b"), _joined(join[0], results, join[1]))]
        if len(constructors) > 1:
            inner.append((_ANY, unlike(position)))
        alternatives.append((_pattern(constructor, "a"), _case(_Y, inner)))
    return alternatives


def _eq(data: DataDecl) -> list[Function]:
    if _is_enumeration(data.constructors):
        return [_function("==", "x y", _call("primEq", _X, _Y))]
    alternatives = _fieldwise(data.constructors, "==", ("&&", "True"), lambda _: _call("False"))
    return [_function("==", "x y", _case(_X, alternatives) if alternatives else _call("True"))]


def _ord(data: DataDecl) -> list[Function]:
    constructors = data.constructors
    if _is_enumeration(constructors):
        primitives = {"compare": "primCompare", "<": "primLess", "<=": "primLessEq"}
        return [_function(method, "x y", _call(primitive, _X, _Y)) for method, primitive in primitives.items()]

    def unlike(position: int) -> Expr:
        if position in (0, len(constructors) - 1):
            return _call("GT" if position else "LT")
        return _call("compare", _int(position), _tag(_Y))

    alternatives = _fieldwise(constructors, "compare", ("thenCompare", "EQ"), unlike)
    local = [_to_tag("tag", constructors)] if len(constructors) > 2 else []
    return [_function("compare", "x y", _case(_X, alternatives) if alternatives else _call("EQ"), *local)]


# Enum, Bounded and Ix


def _enum(data: DataDecl) -> list[Function]:
    constructors, name = data.constructors, _string(data.name)
    first, last, highest = _built(constructors[0]), _built(constructors[-1]), _int(len(constructors) - 1)

    def step(method: str, end: Expr, failure: str, operator: str) -> Function:
        beside = _call("toEnum", _call(operator, _call("fromEnum", _X), _int(1)))
        return _function(method, "x", tree.If(_call("==", _call("fromEnum", _X), end), _call(failure, name), beside))

    valid = _call("&&", _call("<=", _int(0), _N), _call("<=", _N, highest))
    return [
        _to_tag("fromEnum", constructors),
        _function("toEnum", "n", tree.If(valid, _from_tag(constructors), _call("noSuchTag", name, highest, _N))),
        step("succ", highest, "noSuccessor", "+"),
        step("pred", _int(0), "noPredecessor", "-"),
        _function("enumFrom", "x", _call("enumFromTo", _X, last)),
        _function("enumFromThen", "x y", _call("enumBetween", first, last, _X, _Y)),
    ]


def _bounded(data: DataDecl) -> list[Function]:
    ends = {"minBound": data.constructors[0], "maxBound": data.constructors[-1]}
    return [_function(name, "", _built(end, *[_call(name)] * len(end.fields))) for name, end in ends.items()]


def _ix(data: DataDecl) -> list[Function]:
    return _ix_of_tags(data.constructors) if _is_enumeration(data.constructors) else _ix_of_fields(data.constructors[0])


def _ix_of_tags(constructors: _Constructors) -> list[Function]:
    bounds, tag = tree.PCon("(,)", (tree.PVar("x"), tree.PVar("y"))), _to_tag("tag", constructors)
    at_index = (bounds, tree.PVar("n"))
    values = tree.Lambda((tree.PVar("n"),), _from_tag(constructors))
    within = _call("&&", _call("<=", _tag(_X), _tag(_N)), _call("<=", _tag(_N), _tag(_Y)))
    return [
        _function("range", (bounds,), _call("map", values, _call("enumFromTo", _tag(_X), _tag(_Y))), tag),
        _function("unsafeIndex", at_index, _call("-", _tag(_N), _tag(_X)), tag),
        _function("inRange", at_index, within, tag),
    ]


def _ix_of_fields(constructor: ConstructorDecl) -> list[Function]:
    bounds = tree.PCon("(,)", (_pattern(constructor, "low"), _pattern(constructor, "high")))
    at_index, indices = (bounds, _pattern(constructor, "i")), _fields(constructor, "i")
    axes = list(zip(map(_pair, _fields(constructor, "low"), _fields(constructor, "high")), indices, strict=True))
    draws = tuple([tree.Draw(tree.PVar(i.name), _call("range", limits)) for limits, i in axes])
    offset = _call("unsafeIndex", *axes[0])
    for limits, i in axes[1:]:
        offset = _call("+", _call("*", offset, _call("rangeSize", limits)), _call("unsafeIndex", limits, i))
    return [
        _function("range", (bounds,), tree.Comprehension(_built(constructor, *indices), draws)),
        _function("unsafeIndex", at_index, offset),
        _function("inRange", at_index, _joined("&&", [_call("inRange", *axis) for axis in axes], "True")),
    ]


# Show and Read


def _is_symbolic(name: str) -> bool:
    return not (name[0].isalpha() or name[0] == "_")


def _prefix(name: str) -> list[str]:
    return ["(", name, ")"] if _is_symbolic(name) else [name]


def _form(constructor: ConstructorDecl) -> tuple[int, list[str | int]]:
    """How a constructor is written: its precedence, and its tokens and spaces, with the precedence of each field."""
    name, labels = constructor.name, constructor.labels
    parts: list[str | int] = [*_prefix(name)]
    if labels:
        for position, label in enumerate(labels):
            parts += [*([",", " "] if position else [" ", "{"]), *_prefix(label), " ", "=", " ", 0]
        return _APPLICATION, [*parts, "}"]
    if (precedence := constructor.infix) is not None:
        operator = [name] if _is_symbolic(name) else ["`", name, "`"]
        return precedence, [precedence + 1, " ", *operator, " ", precedence + 1]
    for _ in constructor.fields:
        parts += [" ", _APPLICATION + 1]
    return _APPLICATION, parts


def _shown(constructor: ConstructorDecl) -> Expr:
    precedence, parts = _form(constructor)
    fields, text = _fields(constructor, "a"), ""
    result: Expr = _REST
    for part in reversed(parts):
        if isinstance(part, str):
            text = part + text
        else:
            after = _call("++", _string(text), result) if text else result
            result, text = _call("showsPrec", _int(part), fields.pop(), after), ""
    result = _call("++", _string(text), result) if text else result
    if not constructor.fields:
        return result
    return _call("showParen", _call(">", _D, _int(precedence)), tree.Lambda((tree.PVar("rest"),), result), _REST)


def _show(data: DataDecl) -> list[Function]:
    return [_function("showsPrec", "d x rest", _case(_X, [(_pattern(c, "a"), _shown(c)) for c in data.constructors]))]


def _reader(constructor: ConstructorDecl) -> Expr:
    precedence, parts = _form(constructor)
    reader = _call("readsOnly", _built(constructor))
    for part in parts:
        if part != " ":
            reader = (
                _call("andField", reader, _int(part))
                if isinstance(part, int)
                else _call("andToken", reader, _string(part))
            )
    # A record binds as tightly as a name, although `show` brackets it as an argument.
    return _pair(_call("maxBound") if constructor.labels or not constructor.fields else _int(precedence), reader)


def _read(data: DataDecl) -> list[Function]:
    forms = tuple(map(_reader, data.constructors))
    return [_function("readsPrec", "d", _call("readsAmong", tree.List(forms) if forms else tree.Name("[]"), _D))]


_GENERATORS: dict[str, Callable[[DataDecl], list[Function]]] = {
    "Eq": _eq, "Ord": _ord, "Enum": _enum, "Bounded": _bounded, "Ix": _ix, "Show": _show, "Read": _read,
}  # fmt: skip
