"""Well-typed PolyAML programs, with every form of advice, pointcut and analysis; and near misses of them."""

from __future__ import annotations

from typing import NamedTuple

from hypothesis.strategies import SearchStrategy

from aspectfun.properties.polyaml.expressions import Case, Form, Plain
from aspectfun.properties.polyaml.scope import Scope, Ty, Value, common, replaced, variables, writable, written
from aspectfun.properties.strategies.draws import Drawn


def programs(slips: float = 0) -> SearchStrategy[Case]:
    """Programs with advice. `slips` is the chance of a mistake at each place that could have one."""
    return Drawn(lambda draws: _Aspectual(draws, slips).program())


def plain_programs(slips: float = 0) -> SearchStrategy[Case]:
    """Programs without aspects or annotations."""
    return Drawn(lambda draws: Plain(draws, slips).program())


class _Pointcut(NamedTuple):
    """`side` is the type of the value at one time, over `bound`. `type` is the annotation, if the text has one."""

    text: str
    side: Ty
    bound: list[str]
    type: str | None


class _Aspectual(Plain):
    annotates = True

    def program(self) -> Case:
        lines, scope = self.functions(Scope())
        lines += self.draws.several(1, 3, 0.5, lambda: self.advice(scope, 2))
        if self.draws.chance(0.25):
            line, scope = self.function(scope, 2)
            lines.append(line)
        return Case("\n".join([*lines, f"({', '.join(self.calls(scope))})"]), self.slipped)

    def forms(self, type_: Ty, scope: Scope, depth: int) -> list[Form]:
        stacks = scope.named("stack")
        subjects = [name for value in scope.values if value.known for name in variables(value.type) if writable(name)]
        analysable = bool(subjects) and writable(type_)
        return [
            *super().forms(type_, scope, depth),
            (5 * analysable, lambda: self.typecase(self.draws.pick(subjects), type_, scope, depth)),
            (6 * bool(stacks), lambda: self.stkcase(self.draws.pick(stacks), type_, scope, depth)),
            (1 + 3 * scope.quiet, lambda: f"(disable {self.disabled(type_, scope, depth)})"),
            (1 * (not scope.quiet), lambda: f"({self.advice(scope, depth)} {self.expression(type_, scope, depth)})"),
        ]

    def disabled(self, type_: Ty, scope: Scope, depth: int) -> str:
        """An expression that may call functions. Its value has none, which could be called once advice is on again."""
        return self.expression(type_, scope._replace(quiet=scope.quiet and "->" in written(type_)), depth + 1)

    def type_pattern(self, scope: Scope) -> Ty:
        """A type to select by, which may have new variables."""
        known = [value.type for value in scope.values[:2] if writable(value.type)]
        new = self.fresh("b")
        if not self.draws.chance(0.45):
            return self.shape(["int", "int", "bool", *known])
        if self.draws.chance(0.25):
            return new
        return self.draws.pick(self.constructors), new, self.draws.pick(["int", new, self.fresh("b")])

    def opened(self, name: str, type_: Ty, scope: Scope) -> tuple[str, Scope]:
        """The `let` that takes apart `name`, of the known `type_`, if it is a pair; and the scope after it."""
        scope = scope.having(Value(name, type_, True))
        if isinstance(type_, str) or type_[0] != "*":
            return "", scope
        pattern, scope = self.pattern(type_, scope, True)
        return f"let {pattern} = {name} in ", scope

    def typecase(self, subject: str, type_: Ty, scope: Scope, depth: int) -> str:
        arms = []
        for pattern in self.draws.several(1, 2, 0.4, lambda: self.type_pattern(scope)):
            inner, goal, prefix = scope.refined(subject, pattern), replaced(type_, {subject: pattern}), ""
            for value in [each for each in scope.values if each.known and each.type == subject][:1]:
                prefix, inner = self.opened(value.name, pattern, inner)
            if subject not in variables(pattern) and inner.inhabits(goal):
                arms.append(f"{written(pattern)} => ({prefix}{self.expression(goal, inner, depth)}) | ")
        return f"(typecase[{written(type_)}] {subject} of {''.join(arms)}_ => {self.expression(type_, scope, 0)})"

    def stkcase(self, stack: str, type_: Ty, scope: Scope, depth: int) -> str:
        inner, frames, prefixes = scope, [], ""
        for _ in range(self.draws.pick([1, 1, 2])):
            if self.draws.chance(0.3):
                frames.append("_")
                continue
            pointcut, value, name = self.pointcut(scope, False), self.fresh("x"), self.fresh("n")
            annotation, side = self.binder(pointcut)
            prefix, inner = self.opened(value, side, inner.having(Value(name, "string", True)))
            frames.append(f"{pointcut.text} ({value}{annotation}, {name})")
            prefixes += prefix
        rest = "nil" if self.draws.chance(0.2) else self.fresh("s")
        inner = inner if rest == "nil" else inner.having(Value(rest, "stack", True))
        arm = f'(print "{len(frames)}"; {prefixes}{self.expression(type_, inner, depth)})'
        start, otherwise = f"stkcase {stack} of {' :: '.join([*frames, rest])}", self.expression(type_, scope, 0)
        if self.slip(6):  # nothing else decides the type of the arm
            leak = f"{start} => ({prefixes}{self.draws.pick(inner.values[:3]).name}) | _ => abort ()"
            return f"(let {self.fresh('x')} = {leak} in {otherwise})"
        return f"({start} => {arm} | _ => {otherwise})"

    def pointcut(self, scope: Scope, after: bool) -> _Pointcut:
        prefix = self.fresh("c")
        pointcut = _Pointcut("any", prefix, [prefix], "(T, T)")
        if scope.functions and self.draws.chance(0.65):
            pointcut = self.function_set(scope, after, prefix)
        if scope.functions and self.draws.chance(0.15):
            return pointcut._replace(text=f"({pointcut.text} except {{{self.draws.pick(scope.functions).name}}})")
        return pointcut

    def function_set(self, scope: Scope, after: bool, prefix: str) -> _Pointcut:
        members = list(dict.fromkeys(self.draws.several(1, 3, 0.4, lambda: self.draws.pick(scope.functions))))
        text = f"{{{', '.join(member.name for member in members)}}}"
        sides = [member.result if after else member.domain for member in members]
        side: Ty = prefix
        if all(member.known for member in members):
            side = common(sides, [name for member in members for name in member.own], prefix)
        mistaken = self.slip(4)
        if mistaken:  # true of one function, or only of the call in progress
            own = members[0].own if members[0].finished else ()
            side = replaced(sides[0], {name: self.draws.pick([prefix, "int"]) for name in own})
        side = side if writable(side) else prefix
        bound = [name for name in variables(side) if name.startswith(prefix)]
        if not mistaken and all(member.finished for member in members) and self.draws.chance(0.4):
            return _Pointcut(text, side, bound, None)
        scheme = f"all {' '.join(bound)}. " * bool(bound) + written(side)
        type_ = f"(T, {scheme})" if after else f"({scheme}, T)"
        return _Pointcut(f"({text} : {type_})", side, bound, type_)

    def binder(self, pointcut: _Pointcut) -> tuple[str, Ty]:
        """The annotation on the value, if any, and its type."""
        if pointcut.type and self.draws.chance(0.6):
            return f" : {written(pointcut.side)}", pointcut.side
        return "", replaced(pointcut.side, {name: f"?{name}" for name in pointcut.bound})

    def advice(self, scope: Scope, depth: int) -> str:
        """A declaration of advice, whose pointcut may be named by `let` or passed to a function."""
        time = self.draws.pick(["before", "after"])
        pointcut, value = self.pointcut(scope, time == "after"), self.fresh("x")
        keyword, (annotation, type_) = "advice", self.binder(pointcut)
        if self.draws.chance(0.35):
            type_ = self.type_pattern(scope)
            keyword, annotation = "case-advice", f" : {written(type_)}"
        stack, name, alias = self.fresh("s"), self.fresh("n"), self.fresh("p")
        inner = scope._replace(quiet=True).having(Value(stack, "stack", True), Value(name, "string", True))
        prefix, inner = self.opened(value, type_, inner)
        body = f'print ({name} ^ "{value} "); {prefix}{self.expression(type_, inner, depth)}'

        def declaration(text: str) -> str:
            return f"let {keyword} {time} {text} ({value}{annotation}, {stack}, {name}) = {body} in"

        installer = f"let put{alias} ({alias} : pc {pointcut.type}) = {declaration(alias)} () in"
        return self.draws.weighted(
            (6, declaration(pointcut.text)),
            (1, f"let {alias} = {pointcut.text} in {declaration(alias)}"),
            (1 * bool(pointcut.type), f"{installer} put{alias} {pointcut.text};"),
        )
