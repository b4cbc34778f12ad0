"""The small-step semantics of F_A (Figs. 6 and 8), by substitution as the paper gives it.

This is the definition, and what the theorems are about. `machine` runs programs.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from aspectfun.calculi.polyaml.fa import terms as t
from aspectfun.calculi.polyaml.fa.terms import Term, substitute
from aspectfun.calculi.polyaml.primitives import PRIMITIVES
from aspectfun.calculi.polyaml.types import TOP, Forall, TVar, Type, instantiate, match


class Allocation(NamedTuple):
    """`scheme ≤ parent` in Σ. Only U has no parent."""

    scheme: Forall
    parent: int | None


INITIAL_LABELS = (Allocation(TOP, None),)


class Configuration(NamedTuple):
    """Σ; A; e, with the advice oldest first, and the text written so far."""

    labels: tuple[Allocation, ...]
    advice: tuple[t.Advice, ...]
    term: Term
    output: str = ""


class Stuck(Exception):
    """No rule applies to a term that is not a value."""


class Step(NamedTuple):
    """A configuration, and the name of the rule that led to it."""

    rule: str
    state: Configuration


class _Surroundings(NamedTuple):
    """What an evaluation context E tells its hole: data(E), and whether E has a `disable`."""

    frames: tuple[t.Join, ...] = ()
    disabled: bool = False


def is_value(term: Term) -> bool:
    """Whether `term` is a value."""
    match term:
        case t.Const() | t.Lam() | t.TyLam() | t.Label() | t.Frames():
            return True
        case t.Combine("∪", _, t.Labels(), t.Labels()):
            return False
        case t.Tuple() | t.Labels() | t.Combine() | t.Advice():
            return all([is_value(operand) for operand in _operands(term)])
    return False


def step(state: Configuration) -> Step | None:
    """The next configuration, or None after a value. A primitive that fails raises its run-time error."""
    return None if is_value(state.term) else _reduce(state.term, _Surroundings(), state)


def _reduce(term: Term, around: _Surroundings, state: Configuration) -> Step:
    """Finds the redex of `term` by the grammar of E, contracts it, and puts the context back."""
    operands = _operands(term)
    for position, operand in enumerate(operands):
        if not is_value(operand):
            if isinstance(term, t.Store) and position == 2:
                around = around._replace(frames=(t.Join(term.label, term.types, term.argument), *around.frames))
            elif isinstance(term, t.Disable):
                around = around._replace(disabled=True)
            rule, after = _reduce(operand, around, state)
            plugged = _with_operands(term, [*operands[:position], after.term, *operands[position + 1 :]])
            return Step(rule, after._replace(term=plugged))
    return _contract(term, around, state)


_EVALUATED: dict[type[Term], tuple[str, ...]] = {
    t.App: ("function", "argument"),
    t.TyApp: ("function",),
    t.Let: ("bound",),
    t.Split: ("bound",),
    t.If: ("condition",),
    t.New: ("parent",),
    t.Combine: ("left", "right"),
    t.Join: ("label", "argument"),
    t.Store: ("label", "argument", "body"),
    t.Install: ("advice",),
    t.Disable: ("body",),
}


def _operands(term: Term) -> Sequence[Term]:
    """The parts of `term` that are evaluated, left to right, before it is."""
    match term:
        case t.Tuple(operands) | t.Prim(_, _, operands) | t.Labels(_, operands):
            return operands
        case t.Advice(selector):
            return [selector.pointcut]
        case t.StkCase(subject, frames):
            return [subject, *[frame.pointcut for frame in frames if frame]]
    return [getattr(term, field) for field in _EVALUATED.get(type(term), ())]


def _with_operands(term: Term, operands: Sequence[Term]) -> Term:
    match term:
        case t.Tuple():
            return replace(term, items=tuple(operands))
        case t.Prim():
            return replace(term, operands=tuple(operands))
        case t.Labels():
            return replace(term, labels=tuple(operands))
        case t.Advice(selector):
            return replace(term, selector=selector._replace(pointcut=operands[0]))
        case t.StkCase():
            pointcuts = iter(operands[1:])
            frames = tuple([frame and frame._replace(pointcut=next(pointcuts)) for frame in term.frames])
            return replace(term, subject=operands[0], frames=frames)
    return replace(term, **dict(zip(_EVALUATED[type(term)], operands, strict=True)))  # type: ignore[type-var]


def _contract(redex: Term, around: _Surroundings, state: Configuration) -> Step:
    def to(rule: str, term: Term) -> Step:
        return Step(rule, state._replace(term=term))

    match redex:
        case t.App(t.Lam(name, _, body), value) | t.Let(name, value, body):
            return to("beta", substitute(body, {name: value}, {}))
        case t.Split(names, t.Tuple(items), body) if len(names) == len(items):
            return to("split", substitute(body, dict(zip(names, items, strict=True)), {}))
        case t.TyApp(t.TyLam(variables, body), args) if len(variables) == len(args):
            return to("instantiate", substitute(body, {}, dict(zip(variables, args, strict=True))))
        case t.Fix(name, _, body):
            return to("fix", substitute(body, {name: redex}, {}))
        case t.If(t.Const(bool(condition)), then, otherwise):
            return to("if", then if condition else otherwise)
        case t.Prim(name, _, operands):
            result = PRIMITIVES[name].meaning(*[to_python(operand) for operand in operands])
            if PRIMITIVES[name].writes:
                return Step("write", state._replace(term=t.UNIT, output=state.output + result))
            return to("primitive", t.Const(result))
        case t.New(scheme, t.Label(parent)):
            labels = (*state.labels, Allocation(scheme, parent))
            return Step("new", state._replace(labels=labels, term=t.Label(len(state.labels))))
        case t.Combine("∪", scheme, t.Labels(_, left), t.Labels(_, right)):
            return to("union", t.Labels(scheme, left + right))
        case t.Install(t.Advice() as advice):
            return Step("install", state._replace(advice=(*state.advice, advice), term=t.UNIT))
        case t.Join(t.Label(), _, value) if around.disabled:
            return to("disabled", value)
        case t.Join(t.Label(), _, value):
            advised = _advise(redex, state)
            return to("join" if advised is value else "advise", advised)
        case t.TypeCase(_, subject, variables, pattern, then, otherwise):
            images = match(variables, pattern, subject)
            return to("typecase-else", otherwise) if images is None else to("typecase", substitute(then, {}, images))
        case t.Store(t.Label(), _, _, value) | t.Disable(value):
            return to("leave", value)
        case t.Stack():
            return to("stack", t.Frames(around.frames))
        case t.StkCase(t.Frames(frames) as stack):
            matched = _match_stack(frames, redex, state.labels)
            if matched is None:
                return to("stkcase-else", substitute(redex.otherwise, {redex.other: stack}, {}))
            return to("stkcase", matched)
    raise Stuck(f"no rule applies to this {type(redex).__name__}")


def _advise(point: t.Join, state: Configuration) -> Term:
    """The composition of the advice that `point` triggers, oldest innermost, applied to its value."""
    term = point.argument
    for advice in state.advice:
        selected = _select(advice.selector, point, state.labels)
        if selected is not None:
            type_, images = selected
            term = t.App(t.Lam(advice.selector.name, type_, substitute(advice.body, {}, images)), term)
    return term


def _match_stack(stack: tuple[t.Join, ...], case: t.StkCase, labels: Sequence[Allocation]) -> Term | None:
    """Θ(case.then), if Σ ⊢ stack ≃ φ ▷ Θ."""
    depth = len(case.frames)
    if len(stack) < depth or (case.rest is None and len(stack) > depth):
        return None
    values: dict[str, Term] = {}
    images: dict[TVar, Type] = {}
    for pattern, frame in zip(case.frames, stack, strict=False):
        if pattern is not None:
            selected = _select(pattern, frame, labels)
            if selected is None:
                return None
            values[pattern.name] = frame.argument
            images |= selected[1]
    if case.rest is not None:
        values[case.rest] = t.Frames(stack[depth:])
    return substitute(case.then, values, images)


def _select(selector: t.Selector, point: t.Join, labels: Sequence[Allocation]) -> tuple[Type, dict[TVar, Type]] | None:
    """The type at `point` and the types that `selector` binds there, if its pointcut has the label."""
    if not isinstance(point.label, t.Label) or labels[point.label.position].scheme.arity != len(point.types):
        raise Stuck("a label is given the wrong number of types")
    if not _has(selector.pointcut, point.label, labels):
        return None
    type_ = instantiate(labels[point.label.position].scheme, point.types)
    images = match(selector.variables, selector.type, type_)
    if images is None:
        raise Stuck("a pointcut has a label whose type it does not cover")
    return type_, images


def _has(pointcut: Term, label: t.Label, labels: Sequence[Allocation]) -> bool:
    match pointcut:
        case t.Labels(_, members):
            parent = labels[label.position].parent
            return label in members or (parent is not None and _has(pointcut, t.Label(parent), labels))
        case t.Combine("∪", _, left, right):
            return _has(left, label, labels) or _has(right, label, labels)
        case t.Combine("∖", _, left, right):
            return _has(left, label, labels) and not _has(right, label, labels)
    raise Stuck("not a pointcut")


def to_python(value: Term) -> object:
    """`value` as the primitives take it."""
    match value:
        case t.Const(constant):
            return constant
        case t.Tuple(items):
            return tuple([to_python(item) for item in items])
    return value
