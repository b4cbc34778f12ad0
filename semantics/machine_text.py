"""One step of the machine on one line: `redex |-> result`, then the congruence rules above it, outermost first."""

from __future__ import annotations

from collections.abc import Sequence

from aspectfun.core.printer import show_term
from aspectfun.core.runtime.literals import show_char, show_number, show_string
from aspectfun.core.runtime.maps import Map
from aspectfun.core.runtime.values import Action, Cell, Data, Lazy, Placeholder, Reference
from aspectfun.core.terms import Bind, Case, Seq, Term, Var
from aspectfun.core.traverse import children, map_children
from aspectfun.core.types import UNIT, TCon, show_type, written
from aspectfun.semantics.machine_heap import Argument, Closure, Frame, Operand, Thunk, Update, Waiting

_WIDTH = 60
"""The characters of one term or value."""
_FRAMES = 5
_ELIDED = Var("...", (), UNIT)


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
            return f"set! {name} = {_text(value)}; ..."
        case "OS:Ret", str(name), value:
            return f"return {_argument(value)} >>= \\{name} -> ..."
        case "OS:Getter", str(variable):
            return _accessor("get", variable)
        case "OS:Setter", str(variable), value:
            return f"{_accessor('set', variable)} {_argument(value)}"
        case "OS:Delta", str(name), left, right if not name[0].isalpha():
            return f"{_argument(left)} {name} {_argument(right)}"
        case "OS:Delta" | "OS:Put", str(name), *arguments:
            return " ".join([name, *[_argument(argument) for argument in arguments]])
        case _, Cell() as cell:
            return _name(cell)
        case _:
            return _text(parts[0])


def _accessor(prefix: str, variable: str) -> str:
    name = written(variable)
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
    return cell.name if isinstance(cell, Thunk) and cell.name else "_"


def _argument(lazy: Lazy) -> str:
    text = _text(lazy)
    return f"({text})" if (" " in text and text[0] not in "\"'[(<") or text.startswith("-") else text


def _text(thing: object) -> str:
    text = " ".join(show_term(_pruned(thing, 6)).split()) if isinstance(thing, Term) else _value(thing, 3)
    return text if len(text) <= _WIDTH else text[: _WIDTH - 3] + "..."


def _pruned(term: Term, depth: int) -> Term:
    if depth == 0 and children(term):
        return _ELIDED
    return map_children(term, lambda child: _pruned(child, depth - 1))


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
    if data.name.startswith("("):
        return f"({', '.join(fields)})"
    return " ".join([written(data.name), *[f"({field})" if " " in field else field for field in fields]])
