"""Replaces each `Row` of a parsed tree by applications. A fixity has the scope of the binding that it belongs to."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, TypeAlias, TypeVar, cast

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.syntax import fixity, tree
from aspectfun.core.syntax.binders import bound_by, defined_by
from aspectfun.core.syntax.fixity import Binds, Operator

T = TypeVar("T")
Table: TypeAlias = Mapping[str, Binds]

_HOLE = tree.Name("")
_WITHOUT_ROWS = frozenset([tree.Name, tree.Literal, tree.PVar, tree.TypeName, tree.TypeVariable, tree.Signature])


def under(items: Iterable[tree.Item], table: Table) -> Table:
    """The fixities within a group of declarations."""
    flat = [inner for item in items for inner in (item.items if isinstance(item, tree.AspectDecl) else [item])]
    table = _without([name for item in flat for name, _ in defined_by(item)], table)
    own = {name: Binds(f.keyword, f.precedence) for f in flat if isinstance(f, tree.Fixity) for name in f.operators}
    return {**table, **own} if own else table


def _without(names: Sequence[str], table: Table) -> Table:
    if table.keys().isdisjoint(names):
        return table
    return {name: binds for name, binds in table.items() if name not in names}


def _under_patterns(patterns: Sequence[tree.Pattern], table: Table) -> Table:
    return _without([name for name, _ in bound_by(*patterns)], table) if patterns else table


class Grouper:
    """Groups trees. `strays` gets a note for each local fixity declaration that has no binding beside it."""

    def __init__(self) -> None:
        self.strays: list[Note] = []

    def group(self, node: T, table: Table) -> T:
        """The node, or tuple of nodes, with the rows in it grouped."""
        if type(node) in _WITHOUT_ROWS:
            return node
        if isinstance(node, tuple):
            return cast(T, tuple([self.group(part, table) for part in node]))
        return cast(T, self._node(node, table)) if isinstance(node, tree.Node) else node

    def _node(self, node: tree.Node, table: Table) -> tree.Node:
        group, span = self.group, node.span
        match node:
            case tree.Apply(function, argument):
                return tree.Apply(group(function, table), group(argument, table), span=span)
            case tree.Row():
                return self._row(node, table)
            case tree.Clause(patterns, bodies, where):
                inner = self._local(where, _under_patterns(patterns, table))
                grouped = []
                for guards, body in bodies:
                    tests, guarded = self._statements(guards, inner)
                    grouped.append((tests, group(body, guarded)))
                return tree.Clause(group(patterns, table), tuple(grouped), group(where, inner), span=span)
            case tree.Lambda(patterns, body):
                return tree.Lambda(group(patterns, table), group(body, _under_patterns(patterns, table)), span=span)
            case tree.LetIn(declarations, _):
                table = self._local(declarations, table)
            case tree.Do(statements):
                return tree.Do(self._statements(statements, table)[0], span=span)
            case tree.Comprehension(element, qualifiers):
                qualifiers, table = self._statements(qualifiers, table)
                return tree.Comprehension(group(element, table), qualifiers, span=span)
            case tree.Sequence(str(name), first, rest):
                return tree.Sequence(name, group(first, table), group(rest, _without([name], table)), span=span)
            case tree.AdviceDecl():
                table = _without([name for pointcut in node.pointcuts for name in pointcut.leading], table)
            case tree.ConstructorDecl() if node.infix is not None:
                return replace(node, infix=table.get(node.name, fixity.DEFAULT).precedence)
        make: Any = type(node)
        return cast(tree.Node, make(*[group(getattr(node, name), table) for name in make.__match_args__], span=span))

    def _local(self, declarations: Sequence[tree.Declaration], table: Table) -> Table:
        for declaration in declarations:
            if isinstance(declaration, tree.Fixity):
                defined = {name for each in declarations for name, _ in defined_by(each)}
                self.strays += [
                    Note(f"`{name}` has a fixity declaration but no definition beside it", declaration.span)
                    for name in declaration.operators
                    if name not in defined
                ]
        return under(declarations, table) if declarations else table

    def _statements(
        self, statements: Sequence[tree.Statement], table: Table
    ) -> tuple[tuple[tree.Statement, ...], Table]:
        grouped = []
        for statement in statements:
            if isinstance(statement, tree.Local):
                table = self._local(statement.declarations, table)
            grouped.append(self.group(statement, table))
            if isinstance(statement, tree.Draw):
                table = _under_patterns([statement.pattern], table)
        return tuple(grouped), table

    def _row(self, row: tree.Row, table: Table) -> tree.Node:
        parts: list[Any] = []
        for part in row.parts:
            if not isinstance(part, tree.Sign):
                parts.append(self.group(part, table))
            elif part.prefix:
                parts.append(Operator(part.name, fixity.NEGATION, prefix=True))
            else:
                parts.append(Operator(part.name, table.get(part.name.name, fixity.DEFAULT)))
        match row.form:
            case "pattern":
                return cast(tree.Node, fixity.resolve(parts, _infix_pattern))
            case "expression":
                return cast(tree.Node, fixity.resolve(parts, _combine))
            case "left section":
                return tree.Apply(parts[-1].name, _section([*parts, _HOLE], parts[-1].name), span=row.span)
            case "right section":
                return tree.RightSection(parts[0].name, _section([_HOLE, *parts], parts[0].name), span=row.span)


def _infix_pattern(operator: tree.Name, left: tree.Pattern | None, right: tree.Pattern) -> tree.Pattern:
    assert left is not None
    return tree.PCon(operator.name, (left, right), span=operator.span)


def _combine(operator: tree.Name, left: tree.Expr | None, right: tree.Expr) -> tree.Expr:
    start, end = (left or operator).span or operator.span, right.span or operator.span
    assert start and end and operator.span
    span = Span(start.source, start.start, end.end)
    if left is not None:
        return tree.Apply(tree.Apply(operator, left, span=span), right, span=span)
    bracketed = "(" in span.source.text[operator.span.end : end.start]
    if isinstance(right, tree.Literal) and not isinstance(right.value, str) and not bracketed:
        return tree.Literal(right.kind, -right.value, f"-{right.text}", span=span)
    return tree.Negate(right, span=span)


def _section(row: list[tree.Expr | Operator], operator: tree.Name) -> tree.Expr:
    """The operand of a section, given its row with a hole for the missing one."""
    match fixity.resolve(row, _combine):
        case tree.Apply(tree.Apply(outermost, left), right) if outermost is operator:
            return right if left is _HOLE else left
    raise AspectFunError("parse", f"the operand of this section of `{operator.name}` needs brackets", operator.span)
