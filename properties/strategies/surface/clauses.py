"""Patterns, and the clauses of functions and of `case`: rows that overlap, with guards and `where`."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence

from aspectfun.properties.strategies.draws import Draws
from aspectfun.properties.strategies.surface import forms
from aspectfun.properties.strategies.templates import Grammar, Known, Scope, Writer, atom, bare, joined

Body = Callable[[Scope], str]


class Clauses(Writer):
    def __init__(self, draws: Draws, noise: Sequence[str], opaque: str) -> None:
        super().__init__(draws, Grammar(forms.LEAVES, forms.OPERATIONS, forms.GENERAL, forms.NAMES, opaque), noise)
        self.special = {"case": self._case, "local": self._local}

    def pattern(self, type_: str, bound: Scope, outer: Scope, tests: float) -> str:
        """A pattern, which tests its value with that probability. Its variables are added to `bound`."""
        draws = self.draws
        if type_ in forms.PATTERNS and draws.chance(tests):
            form = draws.pick(forms.PATTERNS[type_])
            named = self._variable(type_, bound, outer) + "@" if draws.chance(0.1) else ""
            return named + re.sub(r"\{(\w)\}", lambda hole: self.pattern(hole[1], bound, outer, tests / 2), form)
        if type_ == "P" and draws.chance(0.3):
            return f"(~({self._variable('I', bound, outer)}, {self._variable('L', bound, outer)}))"
        return "_" if draws.chance(0.25) else self._variable(type_, bound, outer)

    def _variable(self, type_: str, bound: Scope, outer: Scope) -> str:
        """A new name, or now and then one that hides an outer variable."""
        taken = [each.text for each in bound]
        hidable = [each.text for each in outer if each.text[0] == "v" and each.text not in taken]
        name = self.draws.pick(hidable) if hidable and self.draws.chance(0.15) else self.draws.fresh("v")
        bound.append(Known(name, type_))
        return name

    def rows(self, head: str, types: str, sign: str, scope: Scope, body: Body, most: int) -> list[str]:
        """Clauses that may each fail, and a last one that does not."""

        def row(refutable: bool) -> str:
            bound: Scope = []
            patterns = [self.pattern(type_, bound, scope, 0.75 * refutable) for type_ in types]
            return self.right_side(" ".join([head, *patterns]).strip(), sign, _under(scope, bound), body, refutable)

        return [*self.draws.several(0, most, 0.8, lambda: row(True)), row(False)]

    def right_side(self, left: str, sign: str, scope: Scope, body: Body, refutable: bool) -> str:
        draws, where = self.draws, ""
        if draws.chance(0.2):
            local = Known(self.draws.fresh("w"), draws.pick("IILBF"))
            where = joined(f"  where {local.text} = ", bare(self.expression(local.type, scope, 1)))
            scope = [*scope, local]
        if draws.chance(0.3):
            lines = [left, *draws.several(1, 2, 0.3, lambda: self._guarded(sign, scope, body))]
            if not refutable or draws.chance(0.2):
                lines.append(joined(f"  | otherwise {sign} ", bare(body(scope))))
        else:
            lines = [joined(f"{left} {sign} ", bare(body(scope)))]
        return "\n".join([*lines, where] if where else lines)

    def _guarded(self, sign: str, scope: Scope, body: Body) -> str:
        draws, pieces = self.draws, ["  | "]
        for _ in range(1 + draws.chance(0.3)):
            bound: Scope = []
            type_ = draws.pick([each.type for each in scope if each.type in forms.DATA and not each.parameters] or "M")
            match draws.weighted((5, "test"), (2, "match"), (1, "let")):
                case "test":
                    pieces += [atom(self.operation("B", scope, 1))]
                case "match":
                    pieces += [self.pattern(type_, bound, [], 1.0), " <- ", atom(self.expression(type_, scope, 0))]
                case _:
                    value = atom(self.expression(type_, scope, 1))
                    pieces += ["let { ", self._variable(type_, bound, []), " = ", value, " }"]
            scope = _under(scope, bound)
            pieces.append(", ")
        return joined(*pieces[:-1], f" {sign} ", bare(body(scope)))

    def _case(self, result: str, _: str, scope: Scope, depth: int) -> str:
        held = [each.type for each in scope if each.type in forms.DATA and not each.parameters]
        type_ = self.draws.pick(held if held and self.draws.chance(0.6) else list(forms.DATA))
        subject = atom(self.expression(type_, scope, min(depth, 1)))
        rows = self.rows("", type_, "->", scope, lambda inner: self.expression(result, inner, min(depth, 1)), 2)
        return "\n".join([joined("case ", subject, " of"), joined("  ", "\n".join(rows))])

    def _local(self, result: str, _: str, scope: Scope, depth: int) -> str:
        """A local function by clauses, and its use."""
        types = "".join(self.draws.several(1, 2, 0.4, lambda: self.draws.pick("IILMSF")))
        local = Known(self.draws.fresh("g"), result, types)
        rows = self.rows(local.text, types, "=", scope, lambda inner: self.expression(result, inner, min(depth, 1)), 2)
        return joined("let ", "\n".join(rows)) + "\n" + joined(" in ", self.call(local, scope, 1))


def _under(scope: Scope, bound: Scope) -> Scope:
    hidden = [each.text for each in bound]
    return [*[each for each in scope if each.text not in hidden], *bound]
