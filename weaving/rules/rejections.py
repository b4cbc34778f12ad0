"""The errors for programs that cannot be woven statically (SCP §4.6 and §4.7)."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from aspectfun.core import limits
from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.terms import Advice
from aspectfun.core.types import UNIT, Substitution, Type, lettering, show_type, substitute, written
from aspectfun.weaving.rules.advised import Predicate, abstract, show_name, show_scope
from aspectfun.weaving.rules.goals import Demand, Place
from aspectfun.weaving.rules.selection import Doubt, parameter
from aspectfun.weaving.types.solver import Solver


class Cause(NamedTuple):
    """Why a predicate is deferred: a doubt about `name` at this type, which it needs `through` this advice.

    Each advice on the way waits for one of the `awaited` predicates.
    """

    name: str
    type: Type
    doubt: Doubt
    through: tuple[Advice, ...]
    awaited: tuple[Predicate, ...]


def unresolved(
    place: Place, name: str, type_: Type, loose: Sequence[str], cause: Cause, solver: Solver
) -> AspectFunError:
    """The error for an undecided predicate with `loose` variables, which no use can fix."""
    renaming, doubt = lettering(type_), cause.doubt
    free = [renaming[variable].name for variable in loose]
    hidden = [renaming[variable].name for variable in loose if variable in place.hidden]
    shown = substitute(type_, renaming)

    def at(instance: Substitution) -> str:
        return f"`{show_name(name)} :: {show_type(substitute(shown, instance))}`"

    advice = f"advice `{written(doubt.advice.name)}`"
    question = f"the call counts for `cflow({doubt.mark})` of {advice}" if doubt.mark else f"{advice} applies"
    letters = ", ".join(f"`{letter}`" for letter in hidden or free)
    why = f"it mentions the hidden type {letters}" if hidden else f"nothing fixes {letters}"
    notes = [
        Note(f"this use runs advice `{written(each.name)}`, which needs `{show_name(cause.name)}`", each.span)
        for each in cause.through[-1:]
    ]
    other: Substitution = {}
    if doubt.about == "instance":
        notes.append(Note(f"that depends on the instance that `{show_name(cause.name)}` has", doubt.advice.span))
    elif doubt.about == "context":
        notes.append(Note(f"it fires only where `{show_scope(doubt.advice)}` holds", doubt.advice.span))
    else:
        argument = parameter(abstract(substitute(cause.type, renaming), hidden), doubt.position)
        assert argument is not None
        matching, other = solver.examples(doubt.scope, argument)
        verb = "count" if doubt.mark else "fire"
        notes.append(Note(f"it would {verb} at {at(matching)}, but not at {at(other)}", doubt.advice.span))
    if hidden:
        notes.append(Note("annotate the other types here so that they decide it, or test the hidden type with `cast`"))
    else:
        example = show_type(substitute(shown, {letter: other.get(letter, UNIT) for letter in free}))
        notes.append(Note(f"add a type annotation that fixes {letters}, so that it is used at, say, `{example}`"))
    message = f"cannot decide whether {question} at {at({})}: {why}"
    return AspectFunError("unresolved-predicate", message, place.span or place.owner.span, notes)


def growing(
    name: str, before: Type, after: Type, cycle: Sequence[Demand], through: Sequence[Advice], span: Span | None
) -> AspectFunError:
    """The error for a cycle of predicates that leads from a type to ever larger ones, `through` this advice."""
    renaming = lettering(before, after)
    first, second = (show_type(substitute(type_, renaming)) for type_ in (before, after))
    message = f"weaving `{show_name(name)}` would never end: at `{first}` it is needed at `{second}`, and so on"
    notes = [
        Note(
            f"`{show_name(d.owner.key[1] or d.owner.name)}` needs the advice of `{show_name(d.predicate.name)}` here",
            d.place.span,
        )
        for d in cycle
    ]
    return AspectFunError("growing-predicate", message, span, [*list(dict.fromkeys(notes))[:5], _remedy(through)])


def _remedy(through: Sequence[Advice]) -> Note:
    """What would end the growth. A scope can only if it is that of an advice on the cycle."""
    remedy = "make the recursion keep or shrink its type"
    if not through:
        return Note(remedy)
    advice = min(through, key=lambda each: each.scope is None)
    name = f"advice `{written(advice.name)}`"
    if advice.scope is None:
        return Note(f"{remedy}, or give {name} a type scope that ends the growth")
    scope = show_scope(advice)
    return Note(f"{remedy}, or narrow the scope `{scope}` of {name}, which the larger types match too")


def too_much(name: str, span: Span | None, one_type: bool) -> AspectFunError:
    """The error for weaving that passes a limit without having been shown to be endless."""
    what = f"a type of more than {limits.TYPE_SIZE} nodes" if one_type else "too many different types"
    note = Note("advice or polymorphic recursion that asks for ever larger types may be the cause")
    return AspectFunError("limit", f"weaving needs `{show_name(name)}` at {what}", span, [note])
