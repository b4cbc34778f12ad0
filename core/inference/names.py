"""The names that parts of the parsed tree bind and use."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import replace

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.syntax import tree
from aspectfun.core.syntax.binders import bound_by, defined_by


def count_of(number: int, noun: str) -> str:
    return f"{number or 'no'} {noun}{'' if number == 1 else 's'}"


def distinct(names: Iterable[tuple[str, Span | None]], kind: str = "", verb: str = "is defined twice") -> None:
    """Raises an error that shows both places, if a name comes twice."""
    seen: dict[str, Span | None] = {}
    for name, span in names:
        if name in seen:
            notes = [Note("the first is here", seen[name])] if seen[name] != span else []
            raise AspectFunError("scope", f"{kind}`{name}` {verb}", span, notes)
        seen[name] = span


def binding_only(name: str, pattern: tree.Pattern) -> tree.Pattern:
    """The pattern with `_` for each of its other variables."""
    match pattern:
        case tree.PVar() if pattern.name != name:
            return tree.PVar("_")
        case tree.PAs():
            inner = binding_only(name, pattern.pattern)
            return tree.PAs(name, inner, span=pattern.span) if pattern.name == name else inner
        case tree.PLazy():
            return tree.PLazy(binding_only(name, pattern.pattern), span=pattern.span)
        case tree.PBang() | tree.PTyped():
            return replace(pattern, pattern=binding_only(name, pattern.pattern))
        case tree.PRecord():
            return replace(pattern, fields=tuple([(x, binding_only(name, inner)) for x, inner in pattern.fields]))
        case tree.PCon():
            return tree.PCon(pattern.name, tuple([binding_only(name, arg) for arg in pattern.args]), span=pattern.span)
        case _:
            return pattern


class FreeNames:
    """Finds the names that a clause uses. It remembers them, since each enclosing `let` asks again."""

    def __init__(self) -> None:
        self._known: dict[int, tuple[tree.Clause, set[str]]] = {}

    def of_clauses(self, clauses: Iterable[tree.Clause]) -> set[str]:
        free: set[str] = set()
        for clause in clauses:
            if id(clause) not in self._known:
                inside: set[str] = set()
                for guards, body in clause.bodies:
                    inside |= self._statements((*guards, body))
                self._hide(clause.where, inside)
                inside.difference_update([name for name, _ in bound_by(*clause.patterns)])
                self._known[id(clause)] = clause, inside
            free |= self._known[id(clause)][1]
        return free

    def _hide(self, declarations: Sequence[tree.Declaration], free: set[str]) -> None:
        for declaration in declarations:
            if isinstance(declaration, tree.Function):
                free |= self.of_clauses(declaration.clauses)
            elif isinstance(declaration, tree.PatternBinding):
                free |= self.of_clauses([declaration.clause])
        free.difference_update([name for declaration in declarations for name, _ in defined_by(declaration)])

    def _statements(self, statements: Sequence[tree.Statement]) -> set[str]:
        free: set[str] = set()
        for statement in reversed(statements):
            match statement:
                case tree.Draw():
                    free.difference_update([name for name, _ in bound_by(statement.pattern)])
                    self._add(statement.source, free)
                case tree.Local():
                    self._hide(statement.declarations, free)
                case _:
                    self._add(statement, free)
        return free

    def _add(self, expression: tree.Expr, free: set[str]) -> None:
        pending = [expression]
        while pending:
            match pending.pop():
                case tree.Name(name):
                    free.add(name)
                case tree.Apply(first, second) | tree.RightSection(first, second) | tree.Sequence(None, first, second):
                    pending += first, second
                case tree.Negate(inner) | tree.Typed(inner):
                    pending.append(inner)
                case tree.Tuple(parts) | tree.List(parts):
                    pending += parts
                case tree.Record(subject, fields):
                    pending += [subject, *[value for _, value in fields]]
                case tree.If(test, then, otherwise):
                    pending += test, then, otherwise
                case tree.Range(start, following, last):
                    pending += [part for part in (start, following, last) if part is not None]
                case tree.Lambda(patterns, body):
                    free |= self._statements([body]).difference([name for name, _ in bound_by(*patterns)])
                case tree.LetIn(declarations, body):
                    free |= self._statements([tree.Local(declarations), body])
                case tree.CaseOf(scrutinee, alternatives):
                    pending.append(scrutinee)
                    free |= self.of_clauses(alternatives)
                case tree.Do(statements):
                    free |= self._statements(statements)
                case tree.Comprehension(element, qualifiers):
                    free |= self._statements((*qualifiers, element))
                case tree.Sequence(bound, first, rest):
                    pending.append(first)
                    free |= self._statements([rest]) - {bound}
