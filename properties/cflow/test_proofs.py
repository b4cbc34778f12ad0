"""Z3 proofs, for all stacks, of the desugaring table and of each guard simplification. Each has a wrong twin."""

from itertools import combinations, product

import z3

from aspectfun.core.terms import Cflow, Guard, Pointcut, Var
from aspectfun.core.types import BOOL, INT, function
from aspectfun.properties.harness import proof
from aspectfun.properties.proofs.symbolic import rebound
from aspectfun.semantics.ea import advice as semantics
from aspectfun.weaving.cflow.reader import compile_test
from aspectfun.weaving.cflow.settle import Simplification, residual
from aspectfun.weaving.reports.claims import Claim, prove
from aspectfun.weaving.reports.guard_claims import bit_test_claim, holds, on_stack, simplification_claim
from aspectfun.weaving.rules import desugar

JOIN_POINTS = [semantics.JoinPoint(name, function(type_, INT)) for name, type_ in (("f", INT), ("f", BOOL), ("k", INT))]
STACK = Var("stack", (), INT)


def proved(claims):
    """The number of the claims, which are proved as one."""
    claims = list(claims)
    if prove(Claim("guard", "all", z3.And([claim.formula for claim in claims]))).status != "proved":
        raise AssertionError(next(f"{c.statement}: {prove(c).detail}" for c in claims if prove(c).status != "proved"))
    return len(claims)


def refuted(claims):
    return any(prove(claim).status == "refuted" for claim in claims)


def selects(pointcuts, join_point):
    """JPMatch as a formula. Its own code is run once for each answer that an unknown stack can give its questions."""
    marks = list(dict.fromkeys(desugar.mark_of(cflow) for pointcut in pointcuts for cflow in pointcut.cflows))

    def matches(answers):
        def is_in(cflow, known_frames):
            return semantics.is_in(cflow, known_frames) or answers[desugar.mark_of(cflow)]

        return any(rebound(semantics.jp_match, is_in=is_in)(join_point, pointcut, ()) for pointcut in pointcuts)

    paths = [dict(zip(marks, answers, strict=True)) for answers in product((False, True), repeat=len(marks))]
    return z3.Or([z3.And([on_stack(m) == on for m, on in path.items()]) for path in paths if matches(path)])


def guard_at(pointcuts, join_point, condition):
    """The condition that the weaver gives the pointcuts there."""
    frame = semantics.frame_of(join_point.name, join_point.type)
    own = [desugar.mark_of(c) for pointcut in pointcuts for c in pointcut.cflows if semantics.counts(c, frame)]
    return holds(condition([p for p in pointcuts if semantics.names(p, join_point.name, "program")], own))


def table():
    """TR's six rows and two for `any\\[...]`, each with another condition `o` that may be about the same function."""
    for o in (Cflow(True, False, "g"), Cflow(False, True, "f")):

        def pc(target, *cflows, excluded=(), o=o):
            return Pointcut(target, excluded, (*[Cflow(sign == "+", below, g) for sign, below, g in cflows], o))

        yield [pc("f", ("+", False, "f"))], [pc("f")]
        yield [pc("f", ("+", False, "g"))], [pc("f", ("+", True, "g"))]
        yield [pc(None, ("+", False, "f"))], [pc(None, ("+", True, "f")), pc("f")]
        yield [pc("f", ("-", False, "f"))], []
        yield [pc("f", ("-", False, "g"))], [pc("f", ("-", True, "g"))]
        yield [pc(None, ("-", False, "f"))], [pc(None, ("-", True, "f"), excluded=("f",))]
        yield [pc(None, ("+", False, "f"), excluded=("f",))], [pc(None, ("+", True, "f"), excluded=("f",))]
        yield [pc(None, ("-", False, "f"), excluded=("k",))], [pc(None, ("-", True, "f"), excluded=("f", "k"))]


def desugaring_claims(condition):
    for (original, translated), point in product(table(), JOIN_POINTS[1:]):
        meaning = selects(original, point)
        formula = z3.And(meaning == selects(translated, point), meaning == guard_at(original, point, condition))
        yield Claim("guard", f"{original} at {point}", formula)
    for positive, below, point in product((True, False), (True, False), JOIN_POINTS):
        scoped = [Pointcut(None, (), (Cflow(positive, below, "f", INT),))]
        yield Claim("guard", f"{scoped} at {point}", selects(scoped, point) == guard_at(scoped, point, condition))


@proof("The cflow desugaring table", bound="for every stack, at three fixed function names")
def test_the_desugaring_table_holds_for_all_stacks():
    """Each row's two sides, and the guard that the weaver makes, select the same join points under every stack."""
    assert refuted(desugaring_claims(rebound(desugar.condition, to_cflowbelow=lambda *_: None)))
    return proved(desugaring_claims(desugar.condition))


def conjunctions(marks):
    """Each mark is asked for, forbidden or left out."""
    choices = product((None, True, False), repeat=len(marks))
    return [tuple([(m, on) for m, on in zip(marks, each, strict=True) if on is not None]) for each in choices]


def conditions():
    """Every condition of one or two alternatives over two marks, and some that need more to be constant."""
    f, g, not_f, not_g = ("f", True), ("g", True), ("f", False), ("g", False)
    yield from [each for count in (1, 2) for each in combinations(conjunctions("fg")[1:], count)]
    yield from [((f, not_f),), ((f, f), (not_g, g)), ((f, g), (not_f,), (not_g,)), ((f, g), (not_f, g), (f, not_g))]


def simplification_claims(simplified):
    for condition, known in product(conditions(), conjunctions("fg")):
        yield simplification_claim(Simplification(Guard(condition, 1), known, simplified(condition, known)))


@proof("Guard simplification", bound="for every stack, on a fixed set of guards over two marks")
def test_each_simplification_holds_for_all_stacks():
    """What is left of a guard equals the guard on every stack that has the must marks and only the may marks."""
    assert refuted(simplification_claims(rebound(residual, assume=lambda c, mark, _: desugar.assume(c, mark, True))))
    return proved(simplification_claims(residual))


def bit_test_claims(compiled_with):
    bits = {"f": 1, "g": 2, "h": 4}
    for condition in [*conditions(), *[(each,) for each in conjunctions("fgh")]]:
        yield bit_test_claim(compile_test(condition, bits | compiled_with, STACK), condition, bits)


@proof("A guard's bit test", bound="for every stack, on a fixed set of guards over three marks")
def test_the_bit_test_is_the_condition_for_all_stacks():
    """The code for a guard, run on the bits of any stack, gives the guard's condition."""
    assert refuted(bit_test_claims({"g": 4}))
    return proved(bit_test_claims({}))
