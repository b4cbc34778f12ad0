"""HOSC Lemmas 1 and 2: `pos` and `neg` convert between M(S)M(t) and M(St), which can differ.

Each formula comes from running the code of monadify/ on unknown types. Z3 proves the steps; the induction over `t`
that joins them is the paper's.
"""

import pytest
import z3

from aspectfun.core.terms import App, Var
from aspectfun.core.traverse import Fresh
from aspectfun.core.types import INT, TCon, TVar, function, is_function, list_of, monadic
from aspectfun.monadify import coercions
from aspectfun.monadify.lifting import FULL, RESTRICTED
from aspectfun.properties.harness import proof
from aspectfun.properties.proofs.symbolic import ATOMIC, SymbolicOperator, Typing, rebound, substitute, unknown
from aspectfun.weaving.reports.claims import Claim, prove
from aspectfun.weaving.types.solver import Matches

M = SymbolicOperator(*RESTRICTED)
A, T1, T2, S1, S2 = TVar("a"), *map(unknown, ["t1", "t2", "s1", "s2"])
ARROWS = ("->", "=>")
ANY_S = {"a": unknown("s")}
STEPS = {
    "a variable that S takes to an atomic type": (A, {"a": ATOMIC}),
    **{f"a variable that S takes to s1 {arrow} s2": (A, {"a": TCon(arrow, (S1, S2))}) for arrow in ARROWS},
    "a variable that S leaves": (TVar("b"), ANY_S),
    "a constant": (INT, ANY_S),
    **{f"t1 {arrow} t2": (TCon(arrow, (T1, T2)), ANY_S) for arrow in ARROWS},
}


def before(type_, substitution, operator=M):
    """M(S)M(t)"""
    return rebound(coercions.instance, M=operator, substitute=substitute)(type_, substitution)


def after(type_, substitution, operator=M):
    """M(St)"""
    return operator(substitute(type_, substitution))


SIGNATURES = {"pos": (before, after), "neg": (after, before)}


def hypothesis(name):
    """A recursive call, as a constant of the type that the induction hypothesis gives it."""

    def call(type_, substitution, term, fresh):
        assert type_ in (T1, T2), "the hypothesis holds for the parts of the type only"
        return App(Var(name, (), function(*[side(type_, substitution) for side in SIGNATURES[name]])), term)

    return call


def by_lemma_1(target, term, fresh):
    assert isinstance(target, TCon)
    return App(Var("flatten", (), function(monadic(target), target)), term)


class Compared:
    """A type whose comparison takes the branch that it is told to, and notes what that assumes."""

    def __init__(self, type_, branch, typing, assumed):
        self.type, self.branch, self.typing, self.assumed = type_, branch, typing, assumed

    def __eq__(self, other):
        self.assumed.append(self.typing.equal(self.type, other) == self.branch)
        return self.branch


def paths(name, type_, substitution, **twin):
    """For each path through `pos` or `neg` that can be taken, the claim that its result has the promised type."""
    for branch in (True, False):
        typing, assumed = Typing(), []

        def instance(*arguments, branch=branch, typing=typing, assumed=assumed):
            return Compared(before(*arguments), branch, typing, assumed)

        distributes = rebound(coercions.distributes, M=M, substitute=substitute, instance=instance)
        distributes(type_, substitution)
        if prove(Claim("path", name, z3.Not(z3.And(assumed)))).status == "proved":
            continue
        names = {"M": M, "substitute": substitute, "instance": before, "distributes": distributes}
        names |= {"pos": hypothesis("pos"), "neg": hypothesis("neg"), "flatten": by_lemma_1} | twin
        given, promised = (side(type_, substitution) for side in SIGNATURES[name])
        result = rebound(getattr(coercions, name), **names)(type_, substitution, Var("e", (), given), Fresh("p"))
        holds = typing.type_of(result, {}) == typing.term(promised)
        yield Claim("step", name, z3.Implies(z3.And(assumed), z3.And(holds, *typing.premises)))


@proof("HOSC Lemma 2, the inductive steps")
def test_pos_and_neg_have_their_types():
    """If e : M(S)M(t) then pos e : M(St), and if e : M(St) then neg e : M(S)M(t), given both for the parts of t."""
    count = 0
    for step, (type_, substitution) in STEPS.items():
        for name in SIGNATURES:
            answers = [prove(claim) for claim in paths(name, type_, substitution)]
            assert {answer.status for answer in answers} == {"proved"}, f"{name} at {step}: {answers}"
            count += len(answers)
    return count


@pytest.mark.parametrize(
    ("name", "step", "twin"),
    [
        ("pos", "t1 -> t2", {"neg": hypothesis("pos")}),
        ("neg", "t1 -> t2", {"pos": lambda type_, substitution, term, fresh: term}),
        ("pos", "a variable that S takes to s1 -> s2", {"flatten": lambda target, term, fresh: term}),
        ("neg", "a variable that S takes to s1 -> s2", {"Return": lambda term: term}),
    ],
    ids=["pos is covariant", "neg leaves its argument", "pos does not flatten", "neg does not return"],
)
def test_wrong_coercion_has_a_model(name, step, twin):
    assert "refuted" in [prove(claim).status for claim in paths(name, *STEPS[step], **twin)]


def flattening(parameters, flatten):
    typing, target = Typing(), M(function(*[unknown(f"t{n}") for n in range(parameters)], ATOMIC))
    result = typing.type_of(flatten(target, Var("e", (), monadic(target)), Fresh("p")), {})
    return Claim("lemma", "flatten", z3.And(result == typing.term(target), *typing.premises))


@proof("HOSC Lemma 1, up to 8 parameters", bound="for all types of the parameters and result")
def test_flatten_removes_one_layer():
    """If e : M (M(t)) for a function type t, whatever its parameters and result are, then flatten e : M(t)."""
    lengths = range(1, 9)
    for parameters in lengths:
        assert prove(flattening(parameters, coercions.flatten)).status == "proved"
    return len(lengths)


def test_flatten_that_takes_one_argument_has_a_model():
    under_one = rebound(coercions.bind_under_arguments, arrows=lambda type_: ([type_.args[0]], type_.args[1]))
    twin = rebound(coercions.flatten, bind_under_arguments=under_one)
    assert [prove(flattening(parameters, twin)).status for parameters in (1, 2)] == ["proved", "refuted"]


def witness(operator):
    """A type `s` of Z3's choosing for which M([s/a]a) is not M([s/a])M(a), or None if there is none."""
    typing, symbolic, s = Typing(), SymbolicOperator(*operator), TVar("s")
    differs = [
        z3.And(
            typing.equal(s, shape), z3.Not(typing.equal(*[side(A, {"a": shape}, symbolic) for side in (before, after)]))
        )
        for shape in (INT, list_of(S1), function(S1, S2))
    ]
    found = []

    def describe(model):
        found.append(typing.instance(model, Matches(function(INT, list_of(INT)), s))["s"])
        return ""

    assert prove(Claim("witness", "M commutes with S", z3.Not(z3.Or(differs)), None, describe)).status != "unknown"
    return found[0] if found else None


@proof("HOSC §3.1.2, M(St) differs from M(S)M(t)")
def test_the_restricted_operator_does_not_commute_with_substitution():
    """Z3 finds a substitution with M(St) ≠ M(S)M(t), and the operator itself confirms it."""
    found = witness(RESTRICTED)
    assert found is not None and is_function(found)
    assert coercions.instance(A, {"a": found}) != RESTRICTED(found)


def test_the_full_operator_has_no_such_witness():
    assert witness(FULL) is None
