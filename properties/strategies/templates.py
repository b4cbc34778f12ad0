"""Source text from forms with holes.

In a form, `{I}` is an expression of the type called `I`, `{*}` has the type of the whole, and `{?}` one type that is
drawn for the form, which `<?>` writes out. `{I a:L}` has the list `$a` in scope. `{=I}` needs no brackets, and `~=` is
any comparison. A form may have several lines: what fills a hole is indented to the hole's column, which keeps layout.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from aspectfun.properties.strategies.draws import Draws

_COMPARISONS = ("<", "==", "<=", ">", ">=", "/=")
_HOLE = re.compile(r"\{(=?)([A-Z*?]|[a-z]+)((?: \w:[A-Z*?])*)\}")
_ATOM = re.compile(r"""[\w.']+|"[^"]*"|\[[^][]*\]|\([^()]*\)""")


class Known(NamedTuple):
    """A variable, or a call that lacks arguments of these types."""

    text: str
    type: str
    parameters: str = ""


Scope = list[Known]


class Grammar(NamedTuple):
    """By type, its smallest expressions and its operations; and the forms of every type."""

    leaves: Mapping[str, Sequence[str]]
    operations: Mapping[str, Sequence[str]]
    general: Sequence[str]
    names: Mapping[str, str] = {}
    """How each type that `?` may stand for is written."""
    opaque: str = ""
    """The types that `?` does not stand for in a form that uses `show`."""


def joined(*pieces: str) -> str:
    """The pieces one after another, each with its later lines indented to where it starts."""
    text = ""
    for piece in pieces:
        text = placed(text, piece)
    return text


def placed(before: str, piece: str) -> str:
    return before + piece.replace("\n", "\n" + " " * (len(before) - before.rfind("\n") - 1))


def atom(text: str) -> str:
    return text if _ATOM.fullmatch(text) else joined("(", text) + ")"


def bare(text: str) -> str:
    """The text as the whole of a right-hand side, where only a `;` could be misread."""
    return atom(text) if ";" in text else text


def with_declarations(declarations: Mapping[str, str], text: str) -> str:
    """The text after the declarations that it needs. Each goes by a pattern of its uses, and may use earlier ones."""
    for used, declaration in reversed(list(declarations.items())):
        if re.search(used, text):
            text = f"{declaration}\n{text}"
    return text


class Writer:
    """Writes expressions. With the probability `noisiness`, a part is wrapped in one of the forms of `noise`."""

    def __init__(self, draws: Draws, grammar: Grammar, noise: Sequence[str] = ()) -> None:
        self.draws, self.grammar, self.noise = draws, grammar, noise
        self.numbers, self.noisiness = draws.numbers, 0.0
        self.special: dict[str, Callable[[str, str, Scope, int], str]] = {}
        """The holes that go by a word. Each is given the types `*` and `?`."""

    def expression(self, type_: str, scope: Scope, depth: int) -> str:
        return self.draws.part(lambda: self._choose(type_, scope, depth))

    def _choose(self, type_: str, scope: Scope, depth: int) -> str:
        draws = self.draws
        names = [name for name in scope if name.type == type_]
        if self.noisiness and depth >= 0 and draws.chance(self.noisiness):
            return self.filled(draws.pick(self.noise), type_, scope, depth)
        variables, calls = [name.text for name in names if not name.parameters], [n for n in names if n.parameters]
        deep = depth > 0
        weights = [(2, "leaf"), (8 * bool(variables), "variable"), (8 * deep, "own"), (3 * deep, "any")]
        match draws.weighted(*weights, (2 * (deep and bool(calls)), "call")):
            case "leaf":
                return draws.pick(self.grammar.leaves[type_])
            case "variable":
                return draws.pick(variables[::-1])
            case "call":
                return self.call(draws.pick(calls), scope, depth)
            case "own":
                return self.operation(type_, scope, depth)
            case _:
                return self.filled(draws.pick(self.grammar.general), type_, scope, depth)

    def operation(self, type_: str, scope: Scope, depth: int) -> str:
        return self.filled(self.draws.pick(self.grammar.operations[type_]), type_, scope, depth)

    def call(self, function: Known, scope: Scope, depth: int) -> str:
        arguments = [atom(self.expression(type_, scope, depth - 1)) for type_ in function.parameters]
        return joined(function.text, *[piece for argument in arguments for piece in (" ", argument)])

    def filled(self, form: str, type_: str, scope: Scope, depth: int, call: Known | None = None) -> str:
        """The form with its holes filled. `{call}` is the call."""
        number, types = next(self.numbers), {"*": type_, "?": ""}
        if "?" in form:
            types["?"] = self.draws.pick(
                [t for t in self.grammar.names if t not in self.grammar.opaque * ("show" in form)]
            )
            form = form.replace("<?>", self.grammar.names[types["?"]])
        if "~=" in form:
            form = form.replace("~=", self.draws.pick(_COMPARISONS))
        text, *rest = _HOLE.split(re.sub(r"\$([a-z])", rf"\g<1>{number}", form))
        for whole, kind, names, after in zip(*[rest[index::4] for index in range(4)], strict=True):
            inner = scope + [Known(f"{each[0]}{number}", types.get(each[2], each[2])) for each in names.split()]
            if call and kind == "call":
                piece = atom(self.call(call, scope, depth))
            elif kind in self.special:
                piece = self.special[kind](type_, types["?"], inner, depth - 1)
            else:
                piece = (bare if whole else atom)(self.expression(types.get(kind, kind), inner, depth - 1))
            text = placed(text, piece) + after
        return text
