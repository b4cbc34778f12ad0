"""The generator's own types and contexts. They share nothing with PolyAML's inference."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple, TypeAlias

Ty: TypeAlias = "str | tuple[str, Ty, Ty]"
"""A base type, a variable, or `*` or `->` with its arguments. A variable that starts with `?` cannot be written."""

BASE = ("int", "bool", "string", "unit")


def variables(type_: Ty) -> list[str]:
    """The variables of `type_`, in order of first appearance."""
    if isinstance(type_, str):
        return [] if type_ in (*BASE, "stack") else [type_]
    return list(dict.fromkeys(variables(type_[1]) + variables(type_[2])))


def writable(*types: Ty) -> bool:
    """Whether an annotation can state each of `types`."""
    return not any(name.startswith("?") for type_ in types for name in variables(type_))


def replaced(type_: Ty, images: Mapping[str, Ty]) -> Ty:
    """`type_` with `images` for its variables."""
    if isinstance(type_, str):
        return images.get(type_, type_)
    return type_[0], replaced(type_[1], images), replaced(type_[2], images)


def fits(pattern: Ty, type_: Ty, free: Sequence[str], images: dict[str, Ty]) -> bool:
    """Whether `pattern` is `type_` for some values of `free`, which are added to `images`."""
    if isinstance(pattern, str):
        return images.setdefault(pattern, type_) == type_ if pattern in free else pattern == type_
    if isinstance(type_, str) or type_[0] != pattern[0]:
        return False
    return fits(pattern[1], type_[1], free, images) and fits(pattern[2], type_[2], free, images)


def written(type_: Ty) -> str:
    """`type_` in PolyAML."""
    return type_ if isinstance(type_, str) else f"({written(type_[1])} {type_[0]} {written(type_[2])})"


class Value(NamedTuple):
    """A monomorphic name. `typecase` refines its type if that is `known`."""

    name: str
    type: Ty
    known: bool = False


class Function(NamedTuple):
    """A named function. Unless `known`, it may be more general than this. Its body sees it as not `finished`."""

    name: str
    own: tuple[str, ...]
    domain: Ty
    result: Ty
    known: bool
    finished: bool = True


class Scope(NamedTuple):
    """What is visible. Code that is `quiet` is in advice and outside `disable`, where a call could recur for ever."""

    values: tuple[Value, ...] = ()
    functions: tuple[Function, ...] = ()
    quiet: bool = False

    def having(self, *values: Value) -> Scope:
        return self._replace(values=(*values, *self.values))

    def declaring(self, function: Function) -> Scope:
        return self._replace(functions=(function, *self.functions))

    def callable(self) -> list[Function]:
        return [] if self.quiet else [function for function in self.functions if function.finished]

    def named(self, type_: Ty) -> list[str]:
        return [value.name for value in self.values if value.type == type_]

    def inhabits(self, type_: Ty) -> bool:
        """Whether some expression here has `type_`."""
        return type_ in BASE or bool(self.named(type_)) or self.builds(type_)

    def builds(self, type_: Ty) -> bool:
        """Whether a pair or an anonymous function here has `type_`."""
        if isinstance(type_, str):
            return False
        return self.inhabits(type_[2]) and (type_[0] == "->" or self.inhabits(type_[1]))

    def refined(self, variable: str, type_: Ty) -> Scope:
        """The scope of a `typecase` arm, without the names whose types it leaves behind."""
        images = {variable: type_}
        values = [
            value._replace(type=replaced(value.type, images))
            for value in self.values
            if value.known or variable not in variables(value.type)
        ]
        functions = [
            each._replace(domain=replaced(each.domain, images), result=replaced(each.result, images))
            for each in self.functions
            if (each.known and each.finished) or variable not in variables(("->", each.domain, each.result))
        ]
        return Scope(tuple(values), tuple(functions), self.quiet)


def common(sides: Sequence[Ty], own: Iterable[str], prefix: str) -> Ty:
    """The least general type that covers `sides`, whose `own` variables are quantified. Its own start with `prefix`."""
    quantified, differences = set(own), list[tuple[Ty, ...]]()

    def cover(column: tuple[Ty, ...]) -> Ty:
        forms = [each for each in column if not isinstance(each, str)]
        if len(forms) == len(column) and len({form[0] for form in forms}) == 1:
            return forms[0][0], cover(tuple(form[1] for form in forms)), cover(tuple(form[2] for form in forms))
        if len(set(column)) == 1 and column[0] not in quantified:
            return column[0]
        if column not in differences:
            differences.append(column)
        return f"{prefix}_{differences.index(column)}"

    return cover(tuple(sides))
