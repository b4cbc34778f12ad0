"""One program in both PolyAML and AspectFun, on the fragment that they share.

The fragment is pure and first-order, and its advice is installed before any call. `case-advice` is a type scope, before
and after advice are around advice that proceeds once, and a search of the stack is `cflowbelow`.
"""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import NamedTuple

from hypothesis.strategies import SearchStrategy

from aspectfun.properties.polyaml.expressions import Case, FirstOrder
from aspectfun.properties.polyaml.scope import Function, Scope, Ty, replaced, variables, written
from aspectfun.properties.strategies.draws import Drawn


@dataclass(frozen=True)
class Twins:
    """`bare` is the AspectFun program without its advice."""

    polyaml: Case
    aspectfun: str
    bare: str

    def __str__(self) -> str:
        return f"{self.polyaml}\n(* In AspectFun:\n{self.aspectfun} *)"

    @property
    def size(self) -> int:
        return self.polyaml.size


def twins() -> SearchStrategy[Twins]:
    """Programs that should have one value in both languages."""
    return Drawn(lambda draws: _Twins(draws).program())


class _Declaration(NamedTuple):
    """`call` reaches a piece of advice at the type that it selects."""

    polyaml: str
    aspectfun: str
    after: bool = False
    call: str = ""


def _haskell(type_: Ty) -> str:
    if isinstance(type_, str):
        return type_ if variables(type_) else type_.capitalize()
    return f"({_haskell(type_[1])}, {_haskell(type_[2])})"


class _Twins(FirstOrder):
    scope = Scope()

    def program(self) -> Twins:
        functions = self.draws.several(1, 4, 0.75, self.function)
        searches = self.draws.chance(0.35)
        advice = self.draws.several(1, 4, 0.8, lambda: self.advice(searches))
        calls = self.draws.several(
            0, 4, 0.85, lambda: self.call(self.draws.pick(self.scope.functions), None, self.scope, 1)
        )
        main = f"({', '.join(calls + [each.call for each in advice])})"
        # The first after advice to run is the innermost, and AspectFun declares the outermost first.
        ordered = [each for each in advice if not each.after] + [each for each in reversed(advice) if each.after]

        def aspectfun(declarations: list[_Declaration]) -> str:
            text = "\n".join([*[each.aspectfun for each in declarations], main])
            return text.replace("true", "True").replace("false", "False")

        polyaml = "\n".join([*[each.polyaml for each in functions + advice], main])
        return Twins(Case(polyaml), aspectfun(functions + ordered), aspectfun(functions))

    def function(self) -> _Declaration:
        function, parameter, inner = self.signature(self.scope, True)
        name, _, domain, result, _, _ = function
        body, self.scope = self.expression(result, inner, 2), self.scope.declaring(function)
        return _Declaration(
            f"let {name} ({parameter} : {written(domain)}) : {written(result)} = {body} in",
            f"{name} :: {_haskell(domain)} -> {_haskell(result)} in {name} {parameter} = {body}",
        )

    def advice(self, searches: bool) -> _Declaration:
        """Advice aimed at one function. It calls only earlier ones, and none if the program searches stacks."""
        target, after, new = self.draws.pick(self.scope.functions), self.draws.chance(0.4), self.fresh("b")
        side = target.result if after else target.domain
        images = {name: self.shape(["int", "int", "bool", new]) for name in variables(side)}
        type_, everywhere = replaced(side, images), not after and self.draws.chance(0.3)
        earlier = () if everywhere or searches else self.scope.functions[self.scope.functions.index(target) + 1 :]
        pattern, inner = self.pattern(type_, Scope((), earlier))
        changed = self.expression(type_, inner, 2) if self.draws.chance(0.35) else self.nudged(pattern, inner)
        change = f"(let {pattern} = v in {changed})"
        pointcut, guard, body = "any" if everywhere else target.name, "", change
        if searches and self.draws.chance(0.7):
            caller, inside = self.draws.pick(self.scope.functions), self.draws.chance(0.5)
            guard = f" {'+' if inside else '-'} cflowbelow({caller.name})"
            body = f"if {'' if inside else 'not '}({_below(caller)}) then {change} else v"
        domain = replaced(target.domain, images)
        selected = pointcut if everywhere else f"{{{pointcut}}}"
        around = f"let v = proceed w in {change}" if after else f"let v = w in proceed {change}"
        return _Declaration(
            f"let case-advice {'after' if after else 'before'} {selected} (v : {written(type_)}, s, _) = {body} in",
            f"advice around {{{pointcut}{guard}}} (w :: {_haskell(domain)}) = {around}",
            after,
            self.call(target._replace(own=(*target.own, new), domain=domain), None, self.scope, 1),
        )

    def nudged(self, pattern: str, scope: Scope) -> str:
        """The value that `pattern` took, with each number and Boolean changed, in a way whose order shows."""
        step = self.draws.between(1, 9)
        forms: dict[Ty, str] = {"int": f"(2 * {{}} + {step})", "bool": "(not {})"}
        changed = {value.name: forms.get(value.type, "{}").format(value.name) for value in scope.values}
        return re.sub(r"\w+", lambda name: changed[name[0]], pattern)


def _below(caller: Function) -> str:
    """Whether `caller` has a frame under the newest one of the stack `s`."""
    arms = f"_ :: {{{caller.name}}} (_, _) :: _ => true | _ :: r => below r | nil => false"
    return f"let rec below t = stkcase t of {arms} in disable (below s)"
