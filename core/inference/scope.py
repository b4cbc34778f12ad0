"""What names mean at a place in the program, and the state that one elaboration shares."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping, Sequence
from contextvars import ContextVar
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from aspectfun.core.diagnostics import AspectFunError, Note, Span, suggest
from aspectfun.core.inference.datatypes import Types, TypeScope, Variant
from aspectfun.core.inference.mismatch import mismatch_error
from aspectfun.core.inference.names import FreeNames
from aspectfun.core.inference.solver import Mismatch, Solver
from aspectfun.core.prelude.library import Library, is_hidden
from aspectfun.core.primitives import PRIMITIVES, Primitive
from aspectfun.core.syntax import tree
from aspectfun.core.terms import Term, Var
from aspectfun.core.types import UNIT, Constraint, Scheme, Type, substitute

if TYPE_CHECKING:
    from aspectfun.core.inference.constraints import Constraints

OBSERVED: ContextVar[list[Context]] = ContextVar("observed")
"""For an editor: where to put each new context, which then keeps what it has `seen`."""

UNKNOWN = Scheme((), UNIT)
_FOREIGN = dict.fromkeys(["thisJoinPoint", "joinPoint"], "in an advice, `tjp` is the name of the advised function")


class Binder:
    """A local or `top`-level name as terms have it. Its scheme is filled in before any use is inferred."""

    __slots__ = ("context", "name", "numeric", "scheme", "top")

    def __init__(self, name: str, scheme: Scheme = UNKNOWN, top: bool = False, numeric: tuple[str, ...] = ()) -> None:
        self.name, self.scheme, self.top, self.numeric = name, scheme, top, numeric
        self.context: tuple[Constraint, ...] = ()


class Accessor(NamedTuple):
    """`getX` or `setX` for a state variable, whose first value is the constant `initial`."""

    variable: str
    type: Type
    initial: str
    writes: bool


class Unusable(NamedTuple):
    """A name that exists but has no value here."""

    reason: str
    definition: Span | None = None


Meaning: TypeAlias = Binder | Accessor | Primitive | Variant


class Rules(NamedTuple):
    """The judgements on expressions and on local declarations, which clauses need and which need clauses."""

    check: Callable[[tree.Expr, Type, Scope], Term]
    check_local: Callable[[Sequence[tree.Declaration], Scope], tuple[Scope, Callable[[Term], Term]]]


class Context:
    """One elaboration: of a script, or with no `library` yet, of its prelude. A module's is a subclass.

    Only the user's `own` code has places. Only a module has `constraints`, and there `haskell` is true.
    """

    haskell = False
    extensions: Collection[str] = ()
    extended: Collection[str] = ()  # the data types to which some module of the program adds constructors
    constraints: Constraints

    def __init__(self, types: Types, library: Library[TypeScope] | None, rules: Rules) -> None:
        self.types, self.library, self.rules = types, library, rules
        self.own = library is not None
        self.solver = Solver(overloading=library is None and not self.haskell, haskell=self.haskell)
        self.free_names = FreeNames()
        self.top_level: dict[str, Binder | Accessor] = {}
        self.unusable = {name: Unusable("has a meaning only in an advice") for name in ("proceed", "tjp")}
        self.used_once: set[str] = set()
        self.warnings: list[Note] = []
        self.discarded: list[tuple[tree.Expr, Type]] = []  # what stands before each `;`
        self.pattern_bindings: dict[str, int] = {}  # the identity of the declaration that each name is the whole of
        self.ungeneralised: Collection[int] = ()
        self.polymorphic: list[int] = []
        self.open: dict[str, Type] = {}  # the unfixed variables that ungeneralised top-level bindings leave
        self._names = 0
        self.seen: dict[tuple[str, int], Meaning] | None = None  # by the file and offset of a name
        if (observed := OBSERVED.get(None)) is not None:
            self.seen = {}
            observed.append(self)

    def see(self, span: Span | None, meaning: Meaning) -> None:
        if self.seen is not None and span:
            self.seen.setdefault((span.source.name, span.start), meaning)

    def user_name(self, written: str) -> str:
        """A new name for a binder of the user's, which `finish` turns back into the written one if that is free."""
        self._names += 1
        return f"{written}%u{self._names}"

    def temporary(self, hint: str, type_: Type) -> Var:
        """A new variable that the user did not write."""
        self._names += 1
        return Var(f"{hint}%t{self._names}", (), type_)

    def prelude(self, name: str) -> Binder | Primitive | None:
        """The prelude's own meaning for a name, whatever the program defines."""
        if self.library and name in self.library:
            entry = self.library.entry(name)
            return Binder(f"Prelude.{name}", entry.definition.scheme, True, entry.numeric)
        return PRIMITIVES.get(name)

    def standard(self, name: str) -> Meaning | None:
        """What the name means in the prelude that the program sees, if anything."""
        return None if is_hidden(name) else self.prelude(name)

    def qualified(self, name: str) -> str:
        """The name that terms have for a top-level one."""
        return name if self.own else f"Prelude.{name}"

    def unqualified(self, name: str) -> str:
        """The written name, without a qualifier that says that it is declared here."""
        return name

    def declare(self, name: str, meaning: Binder | Accessor) -> None:
        self.top_level[name] = meaning

    def find(self, name: str) -> Meaning | Unusable | None:
        """What a variable that is not local means."""
        return self.top_level.get(name) or (None if self.library and is_hidden(name) else self.prelude(name))

    def suggestions(self, name: str, also: Sequence[str]) -> list[Note]:
        """Notes for a variable that has no meaning, which may `also` be a slip for one of these."""
        return suggest(name, [known for known in (*also, *self.visible()) if not is_generated(known)])

    def visible(self) -> list[str]:
        """The variables that are in scope everywhere."""
        return [*self.top_level, *[known for known in (*PRIMITIVES, *(self.library or ())) if not is_hidden(known)]]

    def positional(self, record: tree.PRecord) -> tree.PCon:
        """The pattern without labels. Only a module has records."""
        raise NotImplementedError

    def unfolded(self, record: tree.Record) -> tree.Expr:
        """The construction or update without labels."""
        raise NotImplementedError

    def overloaded(self, term: Term) -> Term:
        """What a module's literal, or the test of a literal pattern, is now that its type is known."""
        raise NotImplementedError


class Scope(NamedTuple):
    """The local names and type variables at a place. `owner` is the definition or advice around it."""

    context: Context
    names: Mapping[str, Meaning | Unusable]
    type_variables: Mapping[str, Type]
    level: int
    owner: str
    given: tuple[Constraint, ...] = ()

    def deeper(self) -> Scope:
        return Scope(self.context, self.names, self.type_variables, self.level + 1, self.owner, self.given)

    def extended(self, names: Mapping[str, Meaning | Unusable]) -> Scope:
        if not names:
            return self
        return Scope(self.context, {**self.names, **names}, self.type_variables, self.level, self.owner, self.given)

    def assuming(self, context: Sequence[Constraint], type_variables: Mapping[str, Type]) -> Scope:
        """The scope where these constraints hold, and these written type variables have a meaning."""
        if not context and not type_variables:
            return self
        given = self.given + self.context.constraints.closure(context) if context else self.given
        return self._replace(given=given, type_variables={**self.type_variables, **type_variables})

    def want(self, context: Sequence[Constraint], instance: Mapping[str, Type], span: Span | None, why: str) -> None:
        """Notes that the context must hold at this instance, for the sake of `why`."""
        for class_, type_ in context:
            self.context.constraints.want(Constraint(class_, substitute(type_, instance)), self.given, span, why)

    def check(self, expression: tree.Expr, expected: Type) -> Term:
        return self.context.rules.check(expression, expected, self)

    def check_local(self, declarations: Sequence[tree.Declaration]) -> tuple[Scope, Callable[[Term], Term]]:
        return self.context.rules.check_local(declarations, self)

    def unknown(self) -> Type:
        return self.context.solver.unknown(self.level)

    def expect(self, expected: Type, found: Type, span: Span | None, what: str = "this") -> None:
        """Unifies the types, or raises the `type` error that says how `what` differs."""
        try:
            self.context.solver.unify(expected, found, span)
        except Mismatch as mismatch:
            raise mismatch_error(self.context.solver, mismatch, expected, found, what, span) from None

    def find(self, name: str) -> Meaning | Unusable | None:
        """What a variable means here, if anything."""
        return self.names.get(name) or self.context.find(name) or self.context.unusable.get(name)

    def meaning(self, name: tree.Name) -> Meaning:
        """What a variable or constructor means here."""
        context = self.context
        meaning = (
            context.types.variant(name.name, name.span) if tree.is_constructor(name.name) else self.find(name.name)
        )
        if meaning is None or isinstance(meaning, Unusable):
            raise self.undefined(name, meaning)
        if context.seen is not None and not name.name.startswith(("%Base.", "%Exact.")):  # which nobody wrote
            context.see(name.span, meaning)
        return meaning

    def undefined(self, name: tree.Name, unusable: Unusable | None, *also: str) -> AspectFunError:
        """The error for a name with no meaning; a suggestion may `also` be one of these."""
        if unusable:
            notes = [Note("it is declared here", unusable.definition)] if unusable.definition else []
            return AspectFunError("scope", f"`{name.name}` {unusable.reason}", name.span, notes)
        if name.name == "_":
            return AspectFunError("scope", "`_` is a pattern and has no value", name.span)
        if name.name in _FOREIGN:
            return AspectFunError("scope", f"`{name.name}` is not defined", name.span, [Note(_FOREIGN[name.name])])
        notes = self.context.suggestions(name.name, [*self.names, *also])
        return AspectFunError("scope", f"`{name.name}` is not defined", name.span, notes)


def is_generated(name: str) -> bool:
    """Whether no program could have written this name."""
    return "%" in name and name[-1].isalnum()
