"""Writes F_A in the paper's notation."""

from __future__ import annotations

from collections.abc import Iterable

from aspectfun.calculi.polyaml.fa import terms as t
from aspectfun.calculi.polyaml.primitives import show_constant
from aspectfun.calculi.polyaml.types import Bound, Con, Forall, TVar, Type

_DEEPEST_INDENT = 80


def show_type(type_: Type, tightness: int = 0, bound: tuple[list[str], ...] = ()) -> str:
    """`type_`. A quantified variable is `β` and a number; another is the programmer's name, or `α`, and a number."""
    match type_:
        case TVar(name, serial):
            return f"{name or 'α'}{serial}"
        case Bound(depth, position):
            return bound[depth][position]
        case Con("label" | "pc" as kind, (Forall() as scheme,)):
            return f"({_scheme(scheme, bound)}) {kind}"
        case Con("*", ()):
            return "1"
        case Con("&", components):
            return f"⟪{', '.join([show_type(component, 0, bound) for component in components])}⟫"
        case Con(name, ()):
            return name
        case Con("->", (domain, result)):
            text, own = f"{show_type(domain, 1, bound)} → {show_type(result, 0, bound)}", 0
        case Con(_, components):
            text, own = " × ".join([show_type(component, 2, bound) for component in components]), 1
        case _:
            assert isinstance(type_, Forall)
            text, own = "∀" * (type_.arity > 0) + _scheme(type_, bound), 0
    return f"({text})" if tightness > own else text


def _scheme(scheme: Forall, bound: tuple[list[str], ...] = ()) -> str:
    first = sum(map(len, bound))
    names = [f"β{first + position}" for position in range(scheme.arity)]
    return f"{' '.join(names)}. " * (scheme.arity > 0) + show_type(scheme.body, 0, (names, *bound))


def _types(types: Iterable[Type]) -> str:
    return ", ".join([show_type(type_) for type_ in types])


def show_term(term: t.Term) -> str:
    """`term`, with a line for each `let` and each arm."""
    return _block(term, "\n")


def _block(term: t.Term, line: str) -> str:
    """`term` where it may reach as far right as it likes. `line` starts a new line."""
    inner = line + "  " * (len(line) < _DEEPEST_INDENT)

    def indented(part: t.Term) -> str:
        text = _block(part, inner)
        return inner + text if "\n" in text else " " + text

    rows = []
    while isinstance(term, t.Let | t.Split | t.Store):
        if isinstance(term, t.Store):
            rows.append(f"store {_atom(t.Join(term.label, term.types, term.argument), line)} in")
        else:
            names = term.name if isinstance(term, t.Let) else f"⟨{', '.join(term.names)}⟩"
            rows.append(f"let {names} ={indented(term.bound)} in")
        term = term.body
    match term:
        case t.Lam(name, type_, body):
            last = f"λ{name} : {show_type(type_)}.{indented(body)}"
        case t.Fix(name, type_, body):
            last = f"fix {name} : {show_type(type_)}.{indented(body)}"
        case t.TyLam(variables, body):
            last = f"Λ{_types(variables)}. {_block(body, line)}"
        case t.App(function, argument):
            last = f"{(_block if isinstance(function, t.App) else _atom)(function, line)} {_atom(argument, line)}"
        case t.Prim(name, _, (left, right)):
            last = f"{_atom(left, line)} {name} {_atom(right, line)}"
        case t.Prim(name, types, operands):
            last = " ".join([name + f"[{_types(types)}]" * bool(types), *[_atom(each, line) for each in operands]])
        case t.If(condition, then, otherwise):
            last = f"if {_block(condition, inner)}{line}then{indented(then)}{line}else{indented(otherwise)}"
        case t.New(scheme, parent):
            last = f"new ({_scheme(scheme)}) ≤ {_atom(parent, line)}"
        case t.Labels(scheme, labels):
            last = f"{{{', '.join([_block(label, inner) for label in labels])}}} : ({_scheme(scheme)}) pc"
        case t.Combine(operator, scheme, left, right):
            last = f"{_atom(left, line)} {operator} {_atom(right, line)} : ({_scheme(scheme)}) pc"
        case t.Install(advice):
            last = f"⇑ {_atom(advice, line)}"
        case t.Disable(body):
            last = f"disable {_atom(body, line)}"
        case t.TypeCase(result, subject, _, pattern, then, otherwise):
            arms = f"( {show_type(pattern)} ⇒{indented(then)}{line}, _ ⇒{indented(otherwise)})"
            last = f"typecase[{show_type(result)}] {show_type(subject, 2)}{line}{arms}"
        case t.StkCase(subject, frames, rest, then, other, otherwise):
            shape = " :: ".join([*[f"({_selector(frame, inner)})" if frame else "_" for frame in frames], rest or "•"])
            arms = f"( {shape} ⇒{indented(then)}{line}, {other} ⇒{indented(otherwise)})"
            last = f"stkcase {_atom(subject, line)}{line}{arms}"
        case _:
            last = _atom(term, line)
    return line.join([*rows, last])


def _selector(selector: t.Selector, line: str) -> str:
    pointcut, variables, name, type_ = selector
    return f"{_atom(pointcut, line)}. {_types(variables)}{' ' * bool(variables)}{name} : {show_type(type_)}"


def _atom(term: t.Term, line: str) -> str:
    """`term`, in brackets unless it has its own."""
    inner = line + "  " * (len(line) < _DEEPEST_INDENT)
    match term:
        case t.Const(value):
            return show_constant(value)
        case t.Var(name):
            return name
        case t.Label(position):
            return f"ℓ{position}" if position else "U"
        case t.Tuple(items, sealed):
            text = ", ".join([_block(item, inner) for item in items])
            return f"⟪{text}⟫" if sealed else f"⟨{text}⟩"
        case t.TyApp(function, types):
            return f"{_atom(function, line)}[{_types(types)}]"
        case t.Join(label, types, argument):
            return f"{_atom(label, line)}[{_types(types)}]⟦{_block(argument, line)}⟧"
        case t.Advice(selector, body):
            return f"{{{_selector(selector, line)} →{inner}{_block(body, inner)}}}"
        case t.Stack():
            return "stack"
        case t.Frames(frames):
            return f"({' :: '.join([*[_atom(frame, line) for frame in frames], '•'])})"
    return f"({_block(term, inner)})"
