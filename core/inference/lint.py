"""Warnings and notes about what is legal, but was probably meant otherwise."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import fields

from aspectfun.core.diagnostics import Note
from aspectfun.core.inference.datatypes import parts
from aspectfun.core.inference.solver import Solver
from aspectfun.core.syntax import tree
from aspectfun.core.types import Type, is_function

_SCALARS = {name.lower(): name for name in ("Int", "Integer", "Double", "Float", "Bool", "Char", "String")}
_ELSEWHERE = {"str": "String", "boolean": "Bool", "long": "Int", "number": "Int", "list": "[a]", "unit": "()"}


def lower_case_types(written: tree.TypeExpr, type_names: Iterable[str]) -> list[Note]:
    """A warning for each variable that is spelt like a basic type or, in a scope, like any of the `type_names`."""
    notes: dict[str, Note] = {}
    for part in parts(written):
        if isinstance(part, tree.TypeVariable) and len(part.name) > 1:
            known = {name.lower(): name for name in type_names}
            if meant := (_ELSEWHERE | known if known else _SCALARS).get(part.name.lower()):
                message = f"`{part.name}` is a type variable, which stands for every type; did you mean `{meant}`?"
                notes.setdefault(part.name, Note(message, part.span))
    return list(notes.values())


def never_run(discarded: Iterable[tuple[tree.Expr, Type]], solver: Solver) -> list[Note]:
    """A warning for each expression before a `;` that evaluating cannot make act."""
    notes = []
    for expression, type_ in discarded:
        if solver.head(type_).name == "IO":
            message = (
                "this `IO` action is never run, since `;` only evaluates it; "
                "`println` writes when it is evaluated, and `>>` or `do` joins actions"
            )
            notes.append(Note(message, expression.span))
        elif is_function(solver.head(type_)) and isinstance(expression, tree.Apply):
            notes.append(Note("this call lacks an argument, so `;` does not make it happen", expression.span))
    return notes


def continued_lines(head: tree.Expr, arguments: Sequence[tree.Expr]) -> tuple[Note, ...]:
    """A note for the first of too many arguments that starts a line."""
    for argument in arguments:
        here, there = argument.span, head.span
        if here and there and here.source.text[here.start - here.column + 1 : here.start].isspace():
            message = f"line {here.line} is indented further than line {there.line}, so it continues that line"
            return (Note(message, here),)
    return ()


def descendants(nodes: Iterable[object]) -> Iterator[tree.Node]:
    """The nodes and all within them, in the order written."""
    pending = [*nodes][::-1]
    while pending:
        node = pending.pop()
        if isinstance(node, tree.Node):
            yield node
            pending += [getattr(node, part.name) for part in reversed(fields(node))]
        elif type(node) is tuple:
            pending += reversed(node)


def local_definition(name: str, items: Iterable[tree.Item]) -> tree.Function | None:
    """The first function of this name within the items."""
    return next((node for node in descendants(items) if isinstance(node, tree.Function) and node.name == name), None)
