"""The generators' own reasoning about types. It shares nothing with inference or the weaver, which it is to test."""

from __future__ import annotations

from collections.abc import Collection

from aspectfun.core.syntax.tree import TypeExpr, TypeName, TypeVariable
from aspectfun.core.types import STRING, Substitution, TCon, TVar, Type, lettering, substitute, variables


def head(type_: Type) -> str:
    """The outermost constructor: `(,)` for every tuple, and nothing for a variable."""
    return "" if isinstance(type_, TVar) else "(,)" if type_.name.startswith("(,") else type_.name


def parts(type_: Type) -> tuple[Type, ...]:
    return () if isinstance(type_, TVar) else type_.args


def weight(type_: Type) -> int:
    return 1 + sum(map(weight, parts(type_)))


def mentions(type_: Type, names: Collection[str]) -> bool:
    """Whether any of these constructors or variables occurs in the type."""
    return type_.name in names or any(mentions(part, names) for part in parts(type_))


def match(pattern: Type, target: Type, free: Collection[str], known: Substitution) -> dict[str, Type] | None:
    """`known`, extended at the free variables so that it takes the pattern to the target."""
    found = dict(known)
    pending = [(pattern, target)]
    while pending:
        pattern, target = pending.pop()
        if isinstance(pattern, TVar):
            if (found.setdefault(pattern.name, target) if pattern.name in free else pattern) != target:
                return None
        elif isinstance(target, TCon) and pattern.name == target.name:
            pending += zip(pattern.args, target.args, strict=True)
        else:
            return None
    return found


def unify(left: Type, right: Type) -> dict[str, Type] | None:
    """The most general unifier; between two variables it binds the left."""
    found: dict[str, Type] = {}
    pending = [(left, right)]
    while pending:
        left, right = (substitute(side, found) for side in pending.pop())
        if isinstance(left, TCon) and isinstance(right, TCon):
            if left.name != right.name:
                return None
            pending += zip(left.args, right.args, strict=True)
        elif left != right:
            variable, value = (left, right) if isinstance(left, TVar) else (right, left)
            if variable.name in variables(value):
                return None
            found = {name: substitute(each, {variable.name: value}) for name, each in found.items()}
            found[variable.name] = value
    return found


def read_type(written: TypeExpr) -> Type:
    if isinstance(written, TypeVariable):
        return TVar(written.name)
    return STRING if written.name == "String" else TCon(written.name, tuple(map(read_type, written.args)))


def write_type(type_: Type) -> TypeExpr:
    if isinstance(type_, TVar):
        return TypeVariable(type_.name)
    return TypeName("String") if type_ == STRING else TypeName(type_.name, tuple(map(write_type, type_.args)))


def write_lettered(type_: Type) -> TypeExpr:
    """The type as a signature or scope has it, over a, b, ..."""
    return write_type(substitute(type_, lettering(type_)))
