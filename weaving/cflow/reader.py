"""The stack as an argument: TR §6.3's reader monad, over a set of bits.

A function `a -> b` becomes `Int -> a -> b` and takes its caller's stack. A delayed expression captures the stack
where it was written, as it does any other variable. The number that `within` gives is kept above the bits.
"""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import replace

from aspectfun.core.limits import deep
from aspectfun.core.primitives import PRIMITIVES
from aspectfun.core.terms import (
    App,
    Case,
    Con,
    Condition,
    Constructor,
    Enter,
    Global,
    Guard,
    Lam,
    Let,
    Lit,
    Prim,
    Program,
    Rep,
    Seq,
    Term,
    Var,
    conditional,
    spine,
    type_of,
)
from aspectfun.core.traverse import Fresh, bodies, map_bodies, map_children, subterms
from aspectfun.core.types import BOOL, INT, TCon, TVar, Type, applied, is_function
from aspectfun.weaving.rules.desugar import tested_marks

CONTINUED = (">>=", "primCatch", "primCatchError")
"""The primitives that call their second argument."""

EMPTY = Lit(0, INT)
TRUE, FALSE = Con("True", (), (), BOOL), Con("False", (), (), BOOL)


def guards(program: Program) -> list[Guard]:
    """The guards of a woven or guarded program."""
    return [term for body in bodies(program) for term in subterms(body) if isinstance(term, Guard)]


def stack_bits(program: Program) -> dict[str, int]:
    """A bit for each mark that a guard tests."""
    marks = dict.fromkeys(mark for guard in guards(program) for mark in tested_marks(guard.condition))
    return {mark: 1 << position for position, mark in enumerate(marks)}


def is_numbered(program: Program) -> bool:
    """Whether the stack has to hold a number, for `caller`."""
    return "primCaller" in program.primitives


def needs_whole_stack(program: Program) -> bool:
    """Whether every function must take the stack if any does. `signature` has to know which parameters to hide."""
    return is_numbered(program) or "primSignature" in program.primitives


@deep
def pass_stack(guarded_program: Program) -> Program:
    """The expanded stage of a guarded program. If no guard is left, no stack is passed."""
    bits = stack_bits(guarded_program)
    numbered = is_numbered(guarded_program)
    reader = _Reader(bits, numbered)
    needed = ["primOnStack", "primPush"] * bool(bits or numbered) + ["+", "*", "div", "mod"] * numbered
    added = {name: PRIMITIVES[name].scheme for name in needed}
    program = map_bodies(guarded_program, lambda body: reader.term(body, EMPTY))
    return replace(retype_declarations(program, reader.type), primitives={**program.primitives, **added})


def retype_declarations(program: Program, change: Callable[[Type], Type]) -> Program:
    """The program with the types of its fields, state, definitions and `main` changed."""

    def constructor(declared: Constructor) -> Constructor:
        return declared._replace(fields=tuple([change(field) for field in declared.fields]))

    data_types = program.data_types.items()
    return replace(
        program,
        data_types={name: d._replace(constructors=tuple(map(constructor, d.constructors))) for name, d in data_types},
        state={name: change(stored) for name, stored in program.state.items()},
        definitions=tuple([definition._replace(type=change(definition.type)) for definition in program.definitions]),
        main_type=change(program.main_type),
    )


class _Reader:
    def __init__(self, bits: Mapping[str, int], numbered: bool) -> None:
        self._bits, self._numbered, self._passed = bits, numbered, bool(bits) or numbered
        self._unit = Lit(1 << len(bits), INT)
        self._fresh = Fresh("r")
        self._types: dict[Type, Type] = {}

    def type(self, type_: Type) -> Type:
        """The type of translated terms. Different source types stay different, so `cast` is unaffected."""
        if isinstance(type_, TVar) or not (type_.args or is_function(type_)):
            return type_
        result = self._types.get(type_)
        if result is None:
            parts = self.types(type_.args)
            result = TCon("->" if type_.name == "=>" else type_.name, parts)
            if type_.name == "->" and self._passed:
                result = applied(TCon("%Stacked"), *parts)
            self._types[type_] = result
        return result

    def types(self, types: tuple[Type, ...]) -> tuple[Type, ...]:
        return types and tuple([self.type(type_) for type_ in types])

    def term(self, term: Term, stack: Term) -> Term:
        """The term as evaluated under `stack`, an evaluated name or a literal."""
        match term:
            case Var() | Global():
                return type(term)(term.name, self.types(term.types), self.type(term.type))
            case Lit():
                return term
            case Lam() if term.static or not self._passed:
                return self._function(term, stack)
            case Lam():
                callers = Var(self._fresh("stack"), (), INT)
                return Lam(callers.name, INT, self._function(term, callers))
            case App():
                return self._application(term, stack)
            case Enter() if term.mark in self._bits:
                pushed = Var(self._fresh("stack"), (), INT)
                push = Prim("primPush", (), (Lit(self._bits[term.mark], INT), stack), INT)
                return Seq(pushed.name, push, self.term(term.body, pushed))
            case Enter():
                return self.term(term.body, stack)
            case Guard():
                return compile_test(term.condition, self._bits, stack)
            case Prim("primCaller"):
                return _arithmetic("div", stack, self._unit)
            case Prim("primWithin", _, (number, body)):
                number = self.term(number, stack)
                if not self._numbered:
                    return Seq(None, number, self.term(body, stack))
                if self._bits:
                    number = _arithmetic(
                        "+", _arithmetic("*", number, self._unit), _arithmetic("mod", stack, self._unit)
                    )
                numbered = Var(self._fresh("stack"), (), INT)
                return Seq(numbered.name, number, self.term(body, numbered))
            case Prim("primSignature", types, (type_, _, name)):
                stacked = Lit(int(self._passed), INT)
                return Prim(term.name, self.types(types), (self.term(type_, stack), stacked, name), term.type)
            case Prim():
                arguments = [self.term(argument, stack) for argument in term.args]
                # A continuation runs under the stack where the action was made.
                if term.name in CONTINUED and self._passed and type_of(term.args[1]).name == "->":
                    arguments[1] = App(arguments[1], stack)
                    if term.name == "primCatchError":  # whose handler has a second parameter
                        first = Var(self._fresh("x"), (), BOOL)
                        arguments[1] = Lam(first.name, BOOL, App(App(arguments[1], first), stack))
                return Prim(term.name, self.types(term.types), tuple(arguments), self.type(term.type), term.span)
            case Con():
                fields = tuple([self.term(field, stack) for field in term.args])
                return Con(term.name, self.types(term.types), fields, self.type(term.type))
            case Let():
                bindings = [b._replace(type=self.type(b.type), body=self.term(b.body, stack)) for b in term.bindings]
                return Let(tuple(bindings), self.term(term.body, stack), term.recursive)
            case Case():
                alternatives = [
                    a._replace(fields=tuple([(x, self.type(t)) for x, t in a.fields]), body=self.term(a.body, stack))
                    for a in term.alternatives
                ]
                default = None if term.default is None else self.term(term.default, stack)
                return Case(self.term(term.scrutinee, stack), tuple(alternatives), default, self.type(term.type))
            case Rep():
                return Rep(self.type(term.represented), tuple([(a, self.term(part, stack)) for a, part in term.parts]))
        return map_children(term, lambda child: self.term(child, stack))

    def _function(self, term: Lam, stack: Term) -> Lam:
        return Lam(term.parameter, self.type(term.parameter_type), self.term(term.body, stack))

    def _application(self, term: App, stack: Term) -> Term:
        head, arguments = spine(term)
        result = self.term(head, stack)
        remaining = type_of(head) if self._passed else None
        for argument in arguments:
            if isinstance(remaining, TCon):
                result = App(result, stack) if remaining.name == "->" else result
                remaining = remaining.args[1]
            result = App(result, self.term(argument, stack))
        return result


def compile_test(condition: Condition, bits: Mapping[str, int], stack: Term) -> Term:
    """The condition as a `Bool`: each mark that must be on the stack is one test, and all that must not another."""
    result: Term = FALSE
    for tests in reversed(condition):
        forbidden = sum(bits[mark] for mark, on_stack in tests if not on_stack)
        holds: Term = conditional(_any_of(forbidden, stack), FALSE, TRUE) if forbidden else TRUE
        for mark in [mark for mark, on_stack in tests if on_stack]:
            present = _any_of(bits[mark], stack)
            holds = present if holds is TRUE else conditional(present, holds, FALSE)
        result = holds if result is FALSE else conditional(holds, TRUE, result)
    return result


def _any_of(mask: int, stack: Term) -> Term:
    return Prim("primOnStack", (), (Lit(mask, INT), stack), BOOL)


def _arithmetic(name: str, left: Term, right: Term) -> Term:
    return Prim(name, (INT,) * len(PRIMITIVES[name].scheme.variables), (left, right), INT)
