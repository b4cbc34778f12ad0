"""The language that the proofs cover, and the JSON for its types and literals."""

from __future__ import annotations

import struct
from typing import Any, TypeAlias

from aspectfun.core.primitives import OBSERVING, OF_CALLS
from aspectfun.core.terms import Lam, Let, Lit, Prim, Program, Term
from aspectfun.core.traverse import bodies, subterms
from aspectfun.core.types import CHAR, TVar, Type, is_unfixed, written

Json: TypeAlias = Any

_OF_THE_STACK = ("primCaller", "primWithin")


class Outside(Exception):
    """The program is outside the proved language, for the reason in the message."""


class Malformed(Exception):
    """The woven program has a part that no rule of weaving makes."""


def require_proved_language(program: Program) -> None:
    """Raises `Outside` if the program has what Lean's EA lacks."""
    for name in [term.name for body in bodies(program) for term in subterms(body) if isinstance(term, Prim)]:
        _require_expressible(name)
    watched = {cflow.function for advice in program.advice for each in advice.pointcuts for cflow in each.cflows}
    for definition in program.definitions:
        if definition.name in watched and _frame_is_deferred(definition.body):
            raise Outside(
                f"a `cflow` watches `{written(definition.name)}`, whose last lambda follows a pattern or a `where`"
            )


def _frame_is_deferred(body: Term) -> bool:
    """Whether something comes between a join point's parameters. In Lean they are one run of lambdas."""
    body = body.body if isinstance(body, Let) else body
    while isinstance(body, Lam) and body.frame is None:
        body = body.body
    return not isinstance(body, Lam)


def _require_expressible(name: str) -> None:
    """A primitive of Lean's machine sees neither the stack nor whether a cell has been evaluated."""
    spelt = name if name not in OF_CALLS else name[4].lower() + name[5:]
    if name in OBSERVING:
        raise Outside(f"it uses `{spelt}`, which sees what has been evaluated")
    if name in _OF_THE_STACK:
        raise Outside(f"it uses `{spelt}`, which works on the stack")


def type_json(type_: Type) -> Json:
    if isinstance(type_, TVar):
        return ["()"] if is_unfixed(type_.name) else type_.name
    return [type_.name, *[type_json(argument) for argument in type_.args]]


def literal_json(literal: Lit) -> Json:
    """A number or a character, or a packed string."""
    if isinstance(literal.value, float):
        return ["double", int.from_bytes(struct.pack(">d", literal.value))]
    if isinstance(literal.value, int):
        if literal.value.bit_length() > 14_000:  # more than Python's `json` writes
            raise Outside("it has a number of more than 4,000 digits")
        return ["int", literal.value]
    return ["char", ord(literal.value)] if literal.type == CHAR else ["text", literal.value]
