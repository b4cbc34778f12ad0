"""Whether each advice fits what its pointcuts select: rules (Adv), (Adv-An) and (Adv-C) of SCP and TR."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple, TypeAlias

from aspectfun.core.diagnostics import AspectFunError, Note, Span
from aspectfun.core.inference.names import count_of
from aspectfun.core.inference.pointcuts import not_a_function
from aspectfun.core.inference.solver import Mismatch, Rigid, Solver
from aspectfun.core.syntax.advice import SECOND_ARGUMENT
from aspectfun.core.terms import Advice, Definition, Pointcut
from aspectfun.core.types import (
    APPLY,
    DOUBLE,
    INT,
    Scheme,
    TCon,
    Type,
    arrows,
    is_function,
    lettering,
    module_of,
    show_type,
    substitute,
    variables,
    written,
)

Blame: TypeAlias = Callable[[Advice, Type], Sequence[Note]]
"""Says where the body of an advice keeps it from having this type."""


class Target(NamedTuple):
    """A definition or advice, with its type variables that are `Int` or `Double`."""

    name: str
    scheme: Scheme
    span: Span | None
    numeric: tuple[str, ...] = ()


def check_advice(
    advice: Sequence[Advice],
    definitions: Sequence[Definition],
    numeric: Mapping[str, tuple[str, ...]],
    blame: Blame = lambda _, __: (),
) -> None:
    """Raises `advice-type` unless every advice is at least as general as each of its targets needs."""
    targets = {a.name: Target(a.name, a.scheme, a.span) for a in advice}
    by_type: dict[Scheme, list[Target]] = {}
    for d in definitions:
        span = d.span if d.origin == "program" else None
        targets[d.name] = Target(d.name, d.scheme, span, numeric.get(d.name, ()))
        if d.origin == "program" and is_function(d.type):
            by_type.setdefault(d.scheme, []).append(targets[d.name])
    _check_positions(advice, {target.name for alike in by_type.values() for target in alike})
    passed: dict[tuple[Scheme, Type | None, int], set[str]] = {}
    for each in advice:
        fitting = passed.setdefault((each.scheme, each.scope, each.leading), set())
        for pointcut in each.pointcuts:
            for name in (pointcut.target, *[cflow.function for cflow in pointcut.cflows]):
                if name is not None and name not in targets:
                    raise AspectFunError("scope", f"the program has no function `{name}`", pointcut.span)
                if name is not None and not is_function(targets[name].scheme.body):
                    raise not_a_function(name, pointcut.span, (_declared(targets[name]),))
            for target in [targets[pointcut.target]] if pointcut.target else _any(pointcut, each.scope, by_type):
                if target.name not in fitting and _fits(each, pointcut, target, blame):
                    fitting.add(target.name)


def _any(pointcut: Pointcut, scope: Type | None, by_type: Mapping[Scheme, Sequence[Target]]) -> Iterator[Target]:
    """One selected function of each type, but none whose parameter and the scope differ at the top."""
    for scheme, alike in by_type.items():
        match scope, scheme.body:
            case TCon(wanted), TCon(_, (TCon(found), _)) if wanted != found and APPLY not in (wanted, found):
                continue
        for target in alike:
            if _selects(pointcut, target.name):
                yield target
                break


def _selects(pointcut: Pointcut, name: str) -> bool:
    return name not in pointcut.excluded and pointcut.module in (None, module_of(name))


def _check_positions(advice: Sequence[Advice], functions: set[str]) -> None:
    """Rejects an advice whose parts select one function, since it would then join that function's chain twice."""
    parts: dict[str, list[Advice]] = {}
    for each in advice:
        parts.setdefault(written(each.name), []).append(each)
    for name, own in parts.items():
        seen: dict[str, tuple[str, Pointcut]] = {}
        for part in own if len(own) > 1 else ():
            for pointcut in part.pointcuts:
                for target in (
                    [pointcut.target] if pointcut.target else sorted(f for f in functions if _selects(pointcut, f))
                ):
                    earlier, first = seen.setdefault(target, (part.name, pointcut))
                    if earlier != part.name:
                        message = f"the advice `{name}` selects `{written(target)}` twice, binding different arguments"
                        notes = [Note("the other pointcut is here", first.span), Note("write one advice for each")]
                        raise AspectFunError("advice-type", message, pointcut.span, notes)


def _fits(advice: Advice, pointcut: Pointcut, target: Target, blame: Blame) -> bool:
    """True if the advice is general enough for the target, and False if `any` skips the target. Else it raises."""
    solver, span = Solver(), pointcut.span
    subject, name = f"the advice `{written(advice.name)}`", written(target.name)
    _, needed = solver.instantiate(target.scheme, 0, target.numeric)
    parameters, _ = arrows(needed)
    if len(parameters) <= advice.leading:
        message = (
            f"{subject} binds argument {advice.leading + 1}, but `{name}` has {count_of(len(parameters), 'parameter')}"
        )
        raise AspectFunError("advice-type", message, span, [_declared(target)])
    if advice.scope is not None:
        _, scope = solver.instantiate(Scheme(variables(advice.scope), advice.scope), 0)
        if not _unifies(solver, scope, parameters[advice.leading], span):
            if pointcut.target is None:
                return False
            message = f"{subject} can never apply to `{name}`: its scope `{show_type(advice.scope)}` fits no argument"
            raise AspectFunError("advice-type", message, span, [_declared(target), *_curried(advice, target)])
    needed = solver.solved(needed, span)
    for variable in variables(needed):
        solver.rigids[variable] = Rigid(variable, "signature", name, None)
    if not _unifies(solver, solver.instantiate(advice.scheme, 0)[1], needed, span):
        shown = show_type(substitute(needed, lettering(needed)))
        message = (
            f"{subject} has type `{show_type(advice.type)}`, but `{name}` needs one at least as general as `{shown}`"
        )
        notes = [*blame(advice, needed), _declared(target), *_remedies(advice, pointcut, target)]
        raise AspectFunError("advice-type", message, span, notes)
    return True


def _unifies(solver: Solver, left: Type, right: Type, span: Span | None) -> bool:
    try:
        solver.unify(left, right, span)
    except Mismatch:
        return False
    return True


def _declared(target: Target) -> Note:
    numeric = "".join(f", where `{variable}` is `Int` or `Double`" for variable in target.numeric)
    return Note(f"`{written(target.name)}` has type `{show_type(target.scheme.body)}`{numeric}", target.span)


def _is_narrower(own: Type, theirs: Type) -> bool:
    """Whether an advice's parameter type matches some instances of its target's, but not all."""
    solver = Solver()
    scope, parameter = (solver.instantiate(Scheme(variables(type_), type_), 0)[1] for type_ in (own, theirs))
    if not _unifies(solver, scope, parameter, None):
        return False
    common = solver.solved(parameter, None)
    return substitute(common, lettering(common)) != substitute(theirs, lettering(theirs))


def _curried(advice: Advice, target: Target) -> list[Note]:
    """A note, if the advice's parameter looks meant for a later argument of the target, or for several."""
    own, later = arrows(advice.type)[0][advice.leading], arrows(target.scheme.body)[0][advice.leading + 1 :]
    meant = later and (own.name.startswith("(,") or (advice.scope is not None and own in later))
    return [Note(SECOND_ARGUMENT.format(written(target.name)))] if meant else []


def _remedies(advice: Advice, pointcut: Pointcut, target: Target) -> list[Note]:
    (parameters, result), (wanted, wanted_result) = arrows(advice.type), arrows(target.scheme.body)
    own, theirs, notes = parameters[advice.leading], wanted[advice.leading], []
    if (INT, DOUBLE) in [*zip(parameters, wanted, strict=False), (result, wanted_result)]:
        notes.append(Note("arithmetic that the advice leaves undecided is at `Int`; annotate it with `:: Double`"))
    elif advice.scope is None and variables(theirs) and _is_narrower(own, theirs):
        notes.append(Note(f"to advise only the calls at that type, give the parameter the scope `:: {show_type(own)}`"))
    if pointcut.target is None:
        notes.append(
            Note(f"to leave it out, write `any\\[{', '.join(map(written, [*pointcut.excluded, target.name]))}]`")
        )
    return notes
