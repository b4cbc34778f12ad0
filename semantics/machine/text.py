"""One step of the machine on one line: `redex |-> result`, then the congruence rules above it, outermost first."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.monadic import CACHE_OPERATIONS, GET, SET, is_action, unlifted
from aspectfun.core.runtime.literals import show_char, show_number, show_string
from aspectfun.core.runtime.maps import Map
from aspectfun.core.runtime.values import Action, Cell, Data, Lazy, Placeholder, Reference
from aspectfun.core.terms import (
    App,
    Bind,
    Case,
    Con,
    Global,
    Lam,
    Let,
    Lit,
    Prim,
    Read,
    Rep,
    Return,
    Seq,
    Term,
    Var,
    Write,
    spine,
)  # fmt: skip
from aspectfun.core.types import STRING, TCon, show_type, written
from aspectfun.semantics.machine.heap import Argument, Closure, Frame, Operand, Thunk, Update, Waiting

_WIDTH = 60
"""The characters of one term or value."""
_FRAMES = 5
_DEPTH = 5


def render(rule: str, redex: Sequence[object], result: object, frames: Sequence[Frame], monadic: bool) -> str:
    """The line for a step by this rule."""
    contractum = _text(result)
    if monadic and rule in ("OS:Delta", "OS:Put", "OS:Setter", "OS:Getter", "OS:Cache", "OS:Cached"):
        contractum = f"return {_argument(result)}"
    above = [name for frame in frames[-_FRAMES:] if (name := _congruence(frame))]
    context = f"   [{', '.join(['...'] * (len(frames) > _FRAMES + 2) + above)}]" if above else ""
    return f"{_redex(rule, redex)}  |->  {contractum}{context}"


def _redex(rule: str, parts: Sequence[object]) -> str:
    match rule, *parts:
        case "OS:App1", function, argument:
            return f"({_text(function)}) {_argument(argument)}"
        case "OS:If1", value:
            return f"if {_text(value)} then ..."
        case "OS:Case1", value:
            return f"case {_text(value)} of ..."
        case "OS:Seq1", value:
            return f"{_text(value)}; ..."
        case "OS:Set1", str(name), value:
            return f"set! {_spelt(name)} = {_text(value)}; ..."
        case "OS:Ret", str(name), value:
            return f"return {_argument(value)} >>= \\{_spelt(name)} -> ..."
        case "OS:Getter", str(variable):
            return _accessor("get", variable)
        case "OS:Setter", str(variable), value:
            return f"{_accessor('set', variable)} {_argument(value)}"
        case "OS:Delta" | "OS:Put", str(name), *arguments:
            return _applied(name, [_argument(argument) for argument in arguments])
        case _, Cell() as cell:
            return _name(cell)
        case _:
            return _text(parts[0])


def _accessor(prefix: str, variable: str) -> str:
    name = written(variable).rpartition(".")[2]
    return prefix + name[:1].upper() + name[1:]


def _congruence(frame: Frame) -> str | None:
    match frame:
        case Argument():
            return "OS:App2"
        case Waiting(Case(_, alternatives)):
            return "OS:If2" if alternatives and alternatives[0].constructor in ("True", "False") else "OS:Case2"
        case Waiting(Seq(name)):
            return "OS:Set2" if name else "OS:Seq2"
        case Waiting(Bind()):
            return "OS:Bind"
        case Operand(name) if name:
            return "OS:Prim"
        case Update(cell) if _name(cell) != "main":
            return f"OS:heval {_name(cell)}"
        case _:
            return None


def _name(cell: Cell) -> str:
    return _spelt(cell.name) if isinstance(cell, Thunk) and cell.name else "_"


def _argument(lazy: Lazy) -> str:
    return _bracketed(_text(lazy))


def _bracketed(text: str) -> str:
    return f"({text})" if (" " in text and text[0] not in "\"'[(<") or text.startswith("-") else text


def _text(thing: object) -> str:
    text = _term(thing, _DEPTH) if isinstance(thing, Term) else _value(thing, 3)
    return text if len(text) <= _WIDTH else text[: _WIDTH - 3] + "..."


def _term(term: Term, depth: int) -> str:
    """A term in the paper's notation, without types, and with `...` for what lies deeper than `depth`."""

    def part(inner: Term) -> str:
        return _term(inner, depth - 1)

    def atom(inner: Term) -> str:
        text = part(inner)
        return text if isinstance(inner, Var | Global | Lit | Rep) or " " not in text else f"({text})"

    def call(head: str, arguments: Sequence[Term]) -> str:
        return _applied(head, [atom(argument) for argument in arguments])

    match term:
        case Var() | Global():
            return _applied(_spelt(term.name), [])
        case Lit(value):
            return show_string(value) if isinstance(value, str) and term.type == STRING else _value(value, 0)
        case Rep():
            return f"<type {show_type(unlifted(term.represented))}>"
        case Read():
            return _accessor("get", term.variable)
        case _ if depth <= 0:
            return "..."
        case Con():
            return call(written(term.name), term.args)
        case Prim(name, _, arguments):
            if name.startswith(GET):
                return _accessor("get", name.removeprefix(GET))
            if name.startswith(SET):
                return call(_accessor("set", name.removeprefix(SET)), arguments)
            if is_action(term.type) and name not in CACHE_OPERATIONS:
                return call(f"liftM{len(arguments)} {_applied(name, [])}", arguments)
            return call(name.removeprefix("%"), arguments)
        case Write():
            return call(_accessor("set", term.variable), [term.value])
        case Return():
            return call("return", [term.value])
        case App():
            head, operands = spine(term)
            return " ".join([atom(each) for each in [head, *operands]])
        case Lam():
            return f"\\{_spelt(term.parameter)} -> {part(term.body)}"
        case Let():
            bindings = "; ".join([f"{_spelt(binding.name)} = {part(binding.body)}" for binding in term.bindings[:3]])
            return f"let {bindings} in {part(term.body)}"
        case Case():
            bodies = {alternative.constructor: alternative.body for alternative in term.alternatives}
            if bodies.keys() == {"True", "False"}:
                return f"if {part(term.scrutinee)} then {part(bodies['True'])} else {part(bodies['False'])}"
            return f"case {part(term.scrutinee)} of ..."
        case Seq(bound, first, rest):
            return (f"set! {_spelt(bound)} = " if bound else "") + f"{atom(first)}; {part(rest)}"
        case Bind():
            return f"{atom(term.action)} >>= \\{_spelt(term.name)} -> {part(term.rest)}"
        case _:
            raise ValueError(f"the machine has no {type(term).__name__}")


def _applied(head: str, arguments: Sequence[str]) -> str:
    """A name with its arguments: between two if it is an operator, and around all if it makes a tuple."""
    if head.startswith("(,"):
        return f"({', '.join(arguments)})"
    if head[0].isalpha() or head[0] in "_([":
        return " ".join([head, *arguments])
    return f" {head} ".join(arguments) if len(arguments) == 2 else " ".join([f"({head})", *arguments])


def _spelt(name: str) -> str:
    """A name as the user wrote it, with its number if A-normalisation (`v3`) or monadification (`f'3`) made it."""
    _, made, tag = name.rpartition("%")
    mark = {"a": "", "m": "'"}.get(tag[:1]) if made and tag[1:].isdigit() else None
    return written(name) if mark is None or written(name) == "_" else written(name) + mark + tag[1:]


def _known(lazy: Lazy) -> Lazy:
    return lazy.value if isinstance(lazy, Cell) and lazy.value is not None else lazy


def _value(lazy: Lazy, depth: int) -> str:
    """A value as far as it is evaluated, with the names of the cells that are not."""
    match value := _known(lazy):
        case Cell():
            return _name(value)
        case int() | float():
            return show_number(value, 0)
        case str():
            return show_char(value)
        case Closure():
            return _text(value.function)
        case TCon():
            return f"<type {show_type(value)}>"
        case Data() if value.fields:
            return _data(value, depth) if depth else "..."
        case Data():
            return written(value.name)
        case _:
            return {Map: "<map>", Action: "<action>", Reference: "<ref>", Placeholder: "<lazy>"}[type(value)]


def _data(data: Data, depth: int) -> str:
    if data.name == ":":
        items: list[Lazy] = []
        rest: Lazy = data
        while isinstance(rest, Data) and rest.fields and len(items) < _WIDTH:
            items.append(_known(rest.fields[0]))
            rest = _known(rest.fields[1])
        if isinstance(rest, Data) and all(isinstance(item, str) for item in items):
            return show_string("".join(items))
        return " : ".join([_value(item, depth - 1) for item in [*items, rest]])
    fields = [_value(field, depth - 1) for field in data.fields]
    return _applied(written(data.name), fields if data.name.startswith("(") else [_bracketed(f) for f in fields])
