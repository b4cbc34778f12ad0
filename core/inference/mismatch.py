"""The words of a type error."""

from __future__ import annotations

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.inference.solver import ENUMERABLE, NUMBER, Mismatch, Solver
from aspectfun.core.types import (
    DOUBLE,
    INT,
    INT64,
    INTEGER,
    TCon,
    TVar,
    Type,
    is_function,
    letters,
    show_type,
    substitute,
    variables,
    written,
)

_LONGEST = 400


class Wording:
    """Shows the types of one message, with the user's names for rigid variables and letters for the rest."""

    def __init__(self, solver: Solver, span: Span | None, *types: Type) -> None:
        self._solver, self._span = solver, span
        self.variables = variables(*[solver.solved(type_, span) for type_ in types])
        self._names: dict[str, Type] = {}
        taken: set[str] = set()
        for name in self.variables:
            if name in solver.rigids:
                shown = solver.rigids[name].written
                while shown in taken:
                    shown += "'"
                taken.add(shown)
                self._names[name] = TVar(shown)
        spare = (letter for letter in letters() if letter not in taken)
        self._names |= {name: TVar(next(spare)) for name in self.variables if name not in solver.rigids}

    def __call__(self, type_: Type) -> str:
        text = show_type(substitute(self._solver.solved(type_, self._span), self._names))
        return f"`{text}`" if len(text) <= _LONGEST else f"`{text[:_LONGEST]} ...`"

    def described(self, type_: Type) -> str:
        """The type, or for an overloaded unknown the types that it may be."""
        type_ = self._solver.head(type_)
        class_ = self._solver.classes.get(type_.name)
        return self(type_) if class_ is None else " or ".join(sorted([f"`{t.name}`" for t in class_], reverse=True))


def mismatch_error(
    solver: Solver, mismatch: Mismatch, expected: Type, found: Type, what: str, span: Span | None
) -> AspectFunError:
    """The error for `what`, which has the type `found` where `expected` is needed."""
    show = Wording(solver, span, expected, found)
    culprit, other = mismatch.culprit, mismatch.other
    message = f"expected {show.described(expected)}, but {what} has type {show.described(found)}"
    notes = []
    match mismatch.reason:
        case "infinite":
            message += f"; {show(culprit)} would be the infinite type {show(other)}"
        case "escape":
            rigid = solver.rigids[culprit.name]
            if rigid.binder == "constructor":
                message = f"the type {show(culprit)} that `{rigid.owner}` hides would escape from its match: {message}"
            else:
                message += f"; {show(culprit)} must stand for every type, but here it is tied to one from outside"
        case "class":
            notes += _class_notes(
                solver, show, culprit, other, nested=culprit not in map(solver.head, (expected, found))
            )
        case "clash":
            notes += _clash_notes(solver, culprit, other, expected, found)
    for part in (culprit, other):
        if part.name in solver.rigids:
            notes.append(rigid_note(solver, show, part))
    return AspectFunError("type", message, span, notes)


def _class_notes(solver: Solver, show: Wording, overloaded: Type, other: Type, *, nested: bool) -> list[Note]:
    class_ = solver.classes[overloaded.name]
    notes = [Note(f"{show(overloaded)} can only be {show.described(overloaded)}")] if nested else []
    if class_ == ENUMERABLE:
        notes.append(Note("a range is of `Int` or of `Char`"))
    if class_ == NUMBER and other.name in solver.rigids:
        advice = f"write `Int` or `Double` for {show(other)}"
        notes.append(Note(f"there are no type classes, and a context such as `Num a =>` is ignored: {advice}"))
    return notes


def _clash_notes(solver: Solver, left: Type, right: Type, expected: Type, found: Type) -> list[Note]:
    if isinstance(left, TVar) or isinstance(right, TVar):
        return []
    if left.name != right.name and written(left.name) == written(right.name) and "%" in left.name + right.name:
        homes = [name.partition("%")[2] or "Prelude" for name in (left.name, right.name)]
        return [Note(f"the `{written(left.name)}` of `{homes[0]}` is not that of `{homes[1]}`")]
    if {left, right} in ({INT64, INTEGER}, {INT64, DOUBLE}, {INTEGER, DOUBLE}):
        return [Note("numbers are never converted silently; `fromIntegral` and `round` convert")]
    if {left.name, right.name} == {INT.name, DOUBLE.name}:
        remedy = "arithmetic that this definition leaves undecided is at `Int`; for `Double`, give it a signature"
        notes = [Note(remedy, span) for int_, span in solver.defaulted if int_ is left or int_ is right]
        return [*notes, Note("`1` is always an `Int` and `1.0` a `Double`; `fromIntegral` and `round` convert")]
    if left.name != right.name and left.name.removeprefix("Main.") == right.name.removeprefix("Main."):
        return [Note(f"the program's own `{left.name.removeprefix('Main.')}` is not the prelude's")]
    if not solver.haskell and {left.name, right.name} in ({"IO", "Maybe"}, {"IO", "Either"}):
        return [Note("`do`, `return` and `>>=` are for `IO` alone")]
    result = solver.head(found)
    if is_function(result) and not is_function(solver.head(expected)):
        while isinstance(result, TCon) and is_function(result):
            result = solver.head(result.args[1])
        if result.name == solver.head(expected).name:
            return [Note("is an argument missing?")]
    return []


def rigid_note(solver: Solver, show: Wording, variable: Type) -> Note:
    rigid = solver.rigids[variable.name]
    match rigid.binder:
        case "signature":
            return Note(f"{show(variable)} stands for every type in {rigid.owner}", rigid.span)
        case "scope":
            return Note(f"{show(variable)} stands for every type in the scope of `{rigid.owner}`", rigid.span)
        case "constructor":
            return Note(f"{show(variable)} is the type hidden by this match of `{rigid.owner}`", rigid.span)
