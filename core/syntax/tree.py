"""The tree of a program as written. Equality ignores places.

Operators and backticks are applications of a `Name`, with fixity resolved, and a left section is a partial one.
Lists, tuples and `()` in patterns and types go by their constructors' names: `[]`, `:`, `(,)`, `()`, `->`.
"""

from __future__ import annotations

import re
from dataclasses import field
from typing import Literal as OneOf
from typing import NamedTuple, TypeAlias

from aspectfun.core.diagnostics import Note, Span
from aspectfun.core.records import frozen


@frozen
class Node:
    span: Span | None = field(default=None, compare=False, repr=False, kw_only=True)


@frozen
class TypeVariable(Node):
    name: str
    args: tuple[TypeExpr, ...] = ()


@frozen
class TypeName(Node):
    name: str
    args: tuple[TypeExpr, ...] = ()


TypeExpr: TypeAlias = TypeVariable | TypeName


@frozen
class Quantifier(Node):
    """What a module writes before a type: the `variables` of a `forall`, if it has one, and a context."""

    variables: tuple[str, ...] | None = None
    context: tuple[TypeExpr, ...] = ()


@frozen
class Literal(Node):
    """A literal, as an expression or a pattern. A minus sign directly before a number is part of it.

    `text` is a number as it was written, which is exact where `value` is rounded.
    """

    kind: OneOf["int", "double", "char", "string"]
    value: int | float | str
    text: str = field(default="", compare=False, repr=False)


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


@frozen
class PBang(Node):
    pattern: Pattern


@frozen
class PTyped(Node):
    pattern: Pattern
    type: TypeExpr


@frozen
class PRecord(Node):
    """`name {label = pattern, ...}`"""

    name: str
    fields: tuple[tuple[Name, Pattern], ...] = ()


Pattern: TypeAlias = PVar | PCon | PAs | PLazy | PBang | PTyped | PRecord | Literal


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
    quantifier: Quantifier | None = None


@frozen
class Record(Node):
    """`subject {label = value, ...}`: a construction if the subject is a constructor, and otherwise an update."""

    subject: Expr
    fields: tuple[tuple[Name, Expr], ...]


@frozen
class Sequence(Node):
    """`first; rest`, or with a name `set! name = first; rest` and `let! name = first in rest`."""

    name: str | None
    first: Expr
    rest: Expr


Expr: TypeAlias = (
    Name | Literal | Apply | Negate | RightSection | Lambda | LetIn | If | CaseOf | Do | Tuple | List | Range
    | Comprehension | Typed | Record | Sequence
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
    """`f, g :: t`. In a script, a class context and an outer `forall` are read and dropped."""

    names: tuple[str, ...]
    type: TypeExpr
    quantifier: Quantifier | None = None


@frozen
class Fixity(Node):
    keyword: str
    precedence: int
    operators: tuple[str, ...]


Declaration: TypeAlias = Function | PatternBinding | Signature | Fixity


@frozen
class ConstructorDecl(Node):
    """`strict` holds the positions of fields marked `!`; `infix` is the precedence of one declared infix.

    `labels` has the name of each field, if it is declared with braces.
    """

    name: str
    fields: tuple[TypeExpr, ...] = ()
    hidden: tuple[str, ...] = ()
    strict: tuple[int, ...] = ()
    infix: int | None = None
    labels: tuple[str, ...] | None = None
    context: tuple[TypeExpr, ...] = ()


@frozen
class DataDecl(Node):
    keyword: OneOf["data", "newtype", "data+"]
    name: str
    parameters: tuple[str, ...]
    constructors: tuple[ConstructorDecl, ...]
    deriving: tuple[TypeExpr, ...] = ()
    context: tuple[TypeExpr, ...] = ()


@frozen
class ClassDecl(Node):
    """Only the library's classes may have several variables, and `dependencies` of some on others."""

    name: str
    variables: tuple[str, ...]
    context: tuple[TypeExpr, ...]
    declarations: tuple[Declaration, ...]
    dependencies: tuple[tuple[tuple[str, ...], tuple[str, ...]], ...] = ()


@frozen
class InstanceDecl(Node):
    """`head` is the class applied to its types. `overlap` is the word of its pragma, such as `OVERLAPPING`."""

    head: TypeName
    context: tuple[TypeExpr, ...]
    declarations: tuple[Declaration, ...]
    overlap: str = ""


@frozen
class DefaultDecl(Node):
    types: tuple[TypeExpr, ...]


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
    """`target leading...`, or for no target `any\\[excluded]`. A leading name may be `_`. `M.any` has a `module`."""

    target: Name | None
    leading: tuple[str, ...] = ()
    excluded: tuple[Name, ...] = ()
    cflows: tuple[CflowDecl, ...] = ()
    module: str | None = None


@frozen
class AdviceDecl(Node):
    """The clause has one pattern, the advice's parameter."""

    name: str | None
    pointcuts: tuple[PointcutDecl, ...]
    scope: TypeExpr | None
    clause: Clause
    context: tuple[TypeExpr, ...] = ()


@frozen
class StateDecl(Node):
    name: str
    type: TypeExpr
    initial: Expr | None = None


@frozen
class AspectDecl(Node):
    name: str
    items: tuple[Item, ...]


Item: TypeAlias = (
    Declaration | DataDecl | Synonym | ClassDecl | InstanceDecl | DefaultDecl | AdviceDecl | StateDecl | AspectDecl
)


@frozen
class Module(Node):
    """The items of all files in order, and the main expression if it was written bare and not as `main = e`.

    `span` is the end of the last file.
    """

    items: tuple[Item, ...]
    main: Expr | None = None
    warnings: tuple[Note, ...] = field(default=(), compare=False, repr=False)


class Listed(NamedTuple):
    """An entry of a list of imports or exports: `x`, `T`, `T(members)`, `T(..)` for `all`, or `module M`."""

    name: str
    span: Span | None
    members: tuple[Name, ...] = ()
    form: OneOf["plain", "members", "all", "module"] = "plain"


class Import(NamedTuple):
    """`import qualified module as alias hiding (listed)`"""

    module: str
    alias: str
    span: Span | None
    qualified: bool = False
    listed: tuple[Listed, ...] | None = None
    hiding: bool = False


class NamedModule(NamedTuple):
    """A Haskell module, whose items still have each `Row`: fixities come with the imports, implicit ones included."""

    name: str
    exports: tuple[Listed, ...] | None
    imports: tuple[Import, ...]
    items: tuple[Item, ...]
    extensions: frozenset[str]
    span: Span | None = None


_QUALIFIER = re.compile(r"(?:%?[^\W\d_a-z][\w']*\.(?=.))*")


def bare(name: str) -> str:
    """The name without its qualifier."""
    qualifier = _QUALIFIER.match(name) if "." in name else None
    return name[qualifier.end() :] if qualifier else name


WHOLE_CALL = ".."
"""The variable that is the pattern of an advice on calls."""


def base(name: str) -> str:
    """The name of a value, constructor or type that the library's `Base` declares, or of a primitive, in any scope."""
    return f"%Base.{name}"


def own(name: str) -> str:
    """The name of what the module itself declares, in any scope."""
    return f"%Own.{name}"


def is_constructor(name: str) -> bool:
    initial = bare(name)[0]
    return initial in ":([" or initial.istitle()


def clause(patterns: tuple[Pattern, ...], body: Expr, span: Span | None = None) -> Clause:
    """A clause without guards."""
    return Clause(patterns, (((), body),), span=span)
