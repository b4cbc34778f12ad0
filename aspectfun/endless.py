"""Why a run that met a limit may have been endless: advice that reaches what it advises."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from aspectfun.core.diagnostics import Note
from aspectfun.core.terms import Advice, Global, Program
from aspectfun.core.traverse import subterms
from aspectfun.core.types import is_function, written

_MOST_NOTES = 3


def circling_advice(program: Program) -> list[Note]:
    """A note for each advice whose body calls, by any route, a function that it advises. Types are not looked at."""
    if not program.advice:
        return []
    bodies = {each.name: each.body for each in program.definitions} | {each.name: each.body for each in program.advice}
    uses = {name: [term for term in subterms(body) if isinstance(term, Global)] for name, body in bodies.items()}
    advisers: dict[str, list[str]] = {}
    for advice in program.advice:
        for target in _targets(advice, program):
            advisers.setdefault(target, []).append(advice.name)
    notes = []
    for advice in program.advice:
        if circle := _circle(advice.name, uses, advisers):
            first, last = circle
            who = f"the advice `{written(advice.name)}`"
            route = f"`{written(first.name)}`" + f", and so reaches `{written(last)}`" * (last != first.name)
            notes.append(Note(f"{who} calls {route}, which it advises; so it may run again without end", first.span))
            if len(notes) == _MOST_NOTES:
                break
    if notes:
        notes.append(Note("`proceed` runs the advised function without this advice, and `any\\[f]` leaves `f` out"))
    return notes


def _targets(advice: Advice, program: Program) -> Iterator[str]:
    for pointcut in advice.pointcuts:
        if pointcut.target is not None:
            yield pointcut.target
        else:
            functions = [d.name for d in program.definitions if d.origin == "program" and is_function(d.type)]
            yield from (name for name in functions if name not in pointcut.excluded)


def _circle(
    advice: str, uses: Mapping[str, list[Global]], advisers: Mapping[str, list[str]]
) -> tuple[Global, str] | None:
    """A use in the advice's body, and the nearest name that it leads to and that the advice advises."""
    reached, seen = [(use, use.name) for use in uses[advice]], set()
    for first, name in reached:
        if advice in advisers.get(name, ()):
            return first, name
        if name not in seen:
            seen.add(name)
            reached += [(first, each) for each in [*[use.name for use in uses.get(name, ())], *advisers.get(name, ())]]
    return None
