"""The tree of a program as written. Equality ignores places.

Operators and backticks are applications of a `Name`, with fixity resolved, and a left section is a partial one.
Lists, tuples and `()` in patterns and types go by their constructors' names: `[]`, `:`, `(,)`, `()`, `->`.
"""

from __future__ import annotations

from dataclasses import field
from typing import Literal as OneOf
from typing import TypeAlias

from aspectfun.core.diagnostics import Note, Span
from aspectfun.core.records import frozen


@frozen
class Node:
    span: Span | None = field(default=None, compare=False, repr=False, kw_only=True)


@frozen
class TypeVariable(Node):
    name: str


@frozen
class TypeName(Node):
    name: str
    args: tuple[TypeExpr, ...] = ()


TypeExpr: TypeAlias = TypeVariable | TypeName


@frozen
class Literal(Node):
    """A literal, as an expression or a pattern. A minus sign directly before a number is part of it."""

    kind: OneOf["int", "double", "char", "string"]
    value: int | float | str


@frozen
class PVar(Node):
    """A variable, or `_`."""

    name: str


@frozen
class PCon(Node):
    name: str
    args: tuple[Pattern, ...] = ()


@frozen
class PAs(Node):
    name: str
    pattern: Pattern


@frozen
class PLazy(Node):
    pattern: Pattern


Pattern: TypeAlias = PVar | PCon | PAs | PLazy | Literal


@frozen
class Name(Node):
    """A variable, operator or constructor, `proceed` and `tjp` included. `Map.insert` and `(,)` are names."""

    name: str


@frozen
class Apply(Node):
    function: Expr
    argument: Expr


@frozen
class Negate(Node):
    operand: Expr


@frozen
class RightSection(Node):
    operator: Name
    operand: Expr


@frozen
class Lambda(Node):
    patterns: tuple[Pattern, ...]
    body: Expr


@frozen
class LetIn(Node):
    declarations: tuple[Declaration, ...]
    body: Expr


@frozen
class If(Node):
    test: Expr
    then: Expr
    otherwise: Expr


@frozen
class CaseOf(Node):
    """Each alternative is a clause with one pattern."""

    scrutinee: Expr
    alternatives: tuple[Clause, ...]


@frozen
class Do(Node):
    """The last statement is an expression."""

    statements: tuple[Statement, ...]


@frozen
class Tuple(Node):
    """Two or more parts."""

    parts: tuple[Expr, ...]


@frozen
class List(Node):
    """One or more elements."""

    elements: tuple[Expr, ...]


@frozen
class Range(Node):
    first: Expr
    second: Expr | None
    last: Expr | None


@frozen
class Comprehension(Node):
    element: Expr
    qualifiers: tuple[Statement, ...]


@frozen
class Typed(Node):
    expression: Expr
    type: TypeExpr


@frozen
class Sequence(Node):
    """`first; rest`, or with a name `set! name = first; rest` and `let! name = first in rest`."""

    name: str | None
    first: Expr
    rest: Expr


Expr: TypeAlias = (
    Name | Literal | Apply | Negate | RightSection | Lambda | LetIn | If | CaseOf | Do | Tuple | List | Range
    | Comprehension | Typed | Sequence
)  # fmt: skip


@frozen
class Sign(Node):
    """An operator in a row; a `prefix` one is a minus sign before an operand."""

    name: Name
    prefix: bool = False


@frozen
class Row(Node):
    """Operands and operators as they were read. `grouping` replaces it, so no finished tree has one."""

    form: OneOf["expression", "pattern", "left section", "right section"]
    parts: tuple[Expr | Pattern | Sign, ...]


@frozen
class Draw(Node):
    """`pattern <- source`"""

    pattern: Pattern
    source: Expr


@frozen
class Local(Node):
    """`let declarations`, without `in`."""

    declarations: tuple[Declaration, ...]


Statement: TypeAlias = Draw | Local | Expr
"""In a `do` block, a comprehension or a guard."""


@frozen
class Clause(Node):
    """`patterns | guards = body ... where declarations`. An unguarded body has no guards."""

    patterns: tuple[Pattern, ...]
    bodies: tuple[tuple[tuple[Statement, ...], Expr], ...]
    where: tuple[Declaration, ...] = ()


@frozen
class Function(Node):
    """Adjacent clauses for one name, with equally many patterns. With none there is one clause. `span` is the name."""

    name: str
    clauses: tuple[Clause, ...]


@frozen
class PatternBinding(Node):
    """`pattern = ...`; the clause has no patterns."""

    pattern: Pattern
    clause: Clause


@frozen
class Signature(Node):
    """`f, g :: t`. A class context and an outer `forall` are read and dropped."""

    names: tuple[str, ...]
    type: TypeExpr


@frozen
class Fixity(Node):
    keyword: str
    precedence: int
    operators: tuple[str, ...]


Declaration: TypeAlias = Function | PatternBinding | Signature | Fixity


@frozen
class ConstructorDecl(Node):
    """`strict` holds the positions of fields marked `!`; `infix` is the precedence of one declared infix."""

    name: str
    fields: tuple[TypeExpr, ...] = ()
    hidden: tuple[str, ...] = ()
    strict: tuple[int, ...] = ()
    infix: int | None = None


@frozen
class DataDecl(Node):
    keyword: OneOf["data", "newtype", "data+"]
    name: str
    parameters: tuple[str, ...]
    constructors: tuple[ConstructorDecl, ...]


@frozen
class Synonym(Node):
    name: str
    parameters: tuple[str, ...]
    type: TypeExpr


@frozen
class CflowDecl(Node):
    positive: bool
    below: bool
    function: Name
    scope: TypeExpr | None = None


@frozen
class PointcutDecl(Node):
    """`target leading...`, or for no target `any\\[excluded]`. A leading name may be `_`."""

    target: Name | None
    leading: tuple[str, ...] = ()
    excluded: tuple[Name, ...] = ()
    cflows: tuple[CflowDecl, ...] = ()


@frozen
class AdviceDecl(Node):
    """The clause has one pattern, the advice's parameter."""

    name: str | None
    pointcuts: tuple[PointcutDecl, ...]
    scope: TypeExpr | None
    clause: Clause


@frozen
class StateDecl(Node):
    name: str
    type: TypeExpr
    initial: Expr | None = None


@frozen
class AspectDecl(Node):
    name: str
    items: tuple[Item, ...]


Item: TypeAlias = Declaration | DataDecl | Synonym | AdviceDecl | StateDecl | AspectDecl


@frozen
class Module(Node):
    """The items of all files in order, and the main expression if it was written bare and not as `main = e`.

    `span` is the end of the last file.
    """

    items: tuple[Item, ...]
    main: Expr | None = None
    warnings: tuple[Note, ...] = field(default=(), compare=False, repr=False)


def is_constructor(name: str) -> bool:
    return name[0] in ":([" or (name[0].istitle() and "." not in name)


def clause(patterns: tuple[Pattern, ...], body: Expr, span: Span | None = None) -> Clause:
    """A clause without guards."""
    return Clause(patterns, (((), body),), span=span)
