"""HOSC Lemmas 1 and 2 and Corollary 1: the types of `flatten`, `pos` and `neg`, as the type checker finds them."""

from aspectfun.core.checker import check
from aspectfun.core.terms import DataType, Definition, Lam, Lit, Program, Var
from aspectfun.core.traverse import Fresh
from aspectfun.core.types import INT, TVar, function, is_function, monadic, substitute
from aspectfun.monadify.coercions import flatten, neg, pos
from aspectfun.properties.harness import NONTRIVIAL, theorem
from aspectfun.properties.monadify.heaps import instantiations
from aspectfun.properties.monadify.runs import printed_m as M

DATA = {"Bool": DataType("Bool", (), ())}


def assert_takes(source, target, coerce):
    """If `e : source` then `coerce(e) : target`."""
    body = Lam("e", source, coerce(Var("e", (), source), Fresh("m")))
    check(Program(DATA, {}, {}, (Definition("coercion", (), function(source, target), body),), (), Lit(0, INT), INT))


def both_sides(type_, substitution):
    """M(S)M(t) and M(St), the two corners of HOSC Fig. 4."""
    lifted = {name: M(each) if is_function(each) else each for name, each in substitution.items()}
    return substitute(M(type_), lifted), M(substitute(type_, substitution))


@theorem("HOSC Lemma 1", instantiations(), examples=40, floors={NONTRIVIAL: 0.6})
def test_flatten_reconciles_a_variable(case, tally):
    """If e : M(S)M(a) then flatten[Sa](e), which is pos at the variable a, has the type M(Sa)."""
    instance = substitute(*case)
    a, substitution = TVar("a"), {"a": instance}
    tally.mark(NONTRIVIAL, is_function(instance))
    assert_takes(*both_sides(a, substitution), lambda e, fresh: pos(a, substitution, e, fresh))


@theorem("HOSC Corollary 1", instantiations(), examples=40, floors={NONTRIVIAL: 0.6})
def test_flatten_removes_one_level(case, tally):
    """flatten[t] takes M (M(t)) to M(t) for a function type t. At an atomic type no call of it is made."""
    type_ = substitute(*case)
    tally.mark(NONTRIVIAL, is_function(type_))
    assert_takes(monadic(M(type_)), M(type_), lambda e, fresh: flatten(M(type_), e, fresh))


@theorem("HOSC Lemma 2", instantiations(), examples=80, floors={NONTRIVIAL: 0.6})
def test_pos_and_neg_have_their_types(case, tally):
    """pos takes M(S)M(t) to M(St), and neg takes it back."""
    before, after = both_sides(*case)
    tally.mark(NONTRIVIAL, before != after)
    assert_takes(before, after, lambda e, fresh: pos(*case, e, fresh))
    assert_takes(after, before, lambda e, fresh: neg(*case, e, fresh))
