"""Patterns, constructions and updates with labels, as ones without (Haskell 2010, section 3.15)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TypeVar

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.inference.datatypes import Variant
from aspectfun.core.inference.haskell.interface import Field, exact
from aspectfun.core.inference.haskell.types import ModuleTypes
from aspectfun.core.inference.names import distinct
from aspectfun.core.syntax import tree
from aspectfun.core.types import written

T = TypeVar("T")


def positional(record: tree.PRecord, types: ModuleTypes) -> tree.PCon:
    variant = types.variant(record.name, record.span)
    given = _by_position(variant, record.fields, types)
    fields = [given.get(position, tree.PVar("_")) for position in range(len(variant.constructor.fields))]
    return tree.PCon(record.name, tuple(fields), span=record.span)


def unfolded(record: tree.Record, types: ModuleTypes, warnings: list[Note]) -> tree.Expr:
    subject, span = record.subject, record.span
    if not (isinstance(subject, tree.Name) and tree.is_constructor(subject.name)):
        return _update(record, types)
    variant = types.variant(subject.name, subject.span)
    given, arguments = _by_position(variant, record.fields, types), []
    for position in range(len(variant.constructor.fields)):
        label = f"`{tree.bare(variant.labels[position])}`" if variant.labels else position + 1
        message = f"this construction of `{subject.name}` lacks the field {label}"
        if position not in given and position in variant.strict and not variant.newtype:
            raise AspectFunError("type", f"{message}, which is strict", span)
        arguments.append(given.get(position) or _failing(message, span))
        warnings += [Note(message, span)] * (position not in given and bool(variant.labels))
    return _applied(subject, arguments, span)


def _failing(message: str, span: Span | None) -> tree.Expr:
    return tree.Apply(tree.Name(tree.base("primError"), span=span), tree.Literal("string", message), span=span)


def _applied(head: tree.Expr, arguments: Sequence[tree.Expr], span: Span | None) -> tree.Expr:
    for argument in arguments:
        head = tree.Apply(head, argument, span=span)
    return head


def _labels(fields: Sequence[tuple[tree.Name, T]], types: ModuleTypes) -> dict[str, tuple[Field, tree.Name, T]]:
    """The fields by the global names of their labels."""
    distinct([(tree.bare(label.name), label.span) for label, _ in fields], "the field ", "is given twice")
    found = {}
    for label, value in fields:
        name = types.values.resolve(label.name, label.span)
        if name is None:
            raise types.undefined("field", label.name, types.values, label.span)
        field = types.values[name]
        if not isinstance(field, Field):
            raise AspectFunError("type", f"`{label.name}` is not the name of a field", label.span)
        found[name] = field, label, value
    return found


def _by_position(variant: Variant, fields: Sequence[tuple[tree.Name, T]], types: ModuleTypes) -> dict[int, T]:
    found = {}
    for name, (_, label, value) in _labels(fields, types).items():
        if name not in variant.labels:
            raise AspectFunError(
                "type", f"`{written(variant.constructor.name)}` has no field `{label.name}`", label.span
            )
        found[variant.labels.index(name)] = value
    return found


def _update(record: tree.Record, types: ModuleTypes) -> tree.Expr:
    """A `case` that builds again each constructor that has all the fields."""
    labels, span = _labels(record.fields, types), record.span
    if not labels:
        raise AspectFunError("parse", "an update needs at least one field", span)
    data_type = types.data_type(next(iter(labels.values()))[0].data_type)
    assert data_type is not None
    variants = [types.variant(exact(constructor.name), span) for constructor in data_type.constructors]
    variants = [variant for variant in variants if labels.keys() <= set(variant.labels)]
    if not variants:
        listed = ", ".join([f"`{label.name}`" for _, label, _ in labels.values()])
        raise AspectFunError("type", f"no constructor has all of the fields {listed}", span)
    shared = {name: f"new%{index}" for index, name in enumerate(labels)} if len(variants) > 1 else {}
    new = {
        name: tree.Name(shared[name], span=value.span) if shared else value for name, (_, _, value) in labels.items()
    }
    alternatives = []
    for variant in variants:
        name, old = exact(variant.constructor.name), [f"old%{index}" for index in range(len(variant.labels))]
        pairs = list(zip(variant.labels, old, strict=True))
        pattern = tree.PCon(name, tuple([tree.PVar("_" if label in new else x) for label, x in pairs]), span=span)
        rebuilt = _applied(
            tree.Name(name, span=span), [new.get(label, tree.Name(x, span=span)) for label, x in pairs], span
        )
        alternatives.append(tree.clause((pattern,), rebuilt))
    result = tree.CaseOf(record.subject, tuple(alternatives), span=span)
    for label, variable in shared.items():
        result = tree.CaseOf(labels[label][2], (tree.clause((tree.PVar(variable),), result),), span=span)
    return result
